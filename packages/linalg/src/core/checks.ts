/** Argument checks for every package. Each message names the argument, its value and what is allowed. */
import { type ErrorCode, NumericalError } from './errors.js';

/** The most entries in one vector or dense matrix: 1 GiB of doubles. */
export const MAX_ENTRIES = 134217728;

/** A short rendering of any value for a message. */
export function show(value: unknown): string {
  if (typeof value === 'string') return `'${value.slice(0, 40)}'`;
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value !== 'object' || value === null) return String(value);
  if (!isArrayLike(value)) return 'an object';
  const short = value.length <= 4 && Array.from(value).every((entry) => typeof entry === 'number');
  return short ? `[${Array.from(value).join(', ')}]` : `an array of length ${value.length}`;
}

/** Throws "NAME must be ALLOWED, got VALUE". */
export function refuse(name: string, value: unknown, allowed: string, code: ErrorCode = 'INVALID_ARGUMENT'): never {
  throw new NumericalError(code, `${name} must be ${allowed}, got ${show(value)}`);
}

export function isArrayLike(value: unknown): value is ArrayLike<unknown> {
  return typeof value === 'object' && value !== null && Number.isInteger((value as ArrayLike<unknown>).length);
}

/** A number that may be infinite but not NaN. */
export function checkNumber(name: string, value: number): number {
  if (typeof value !== 'number') refuse(name, value, 'a number');
  if (Number.isNaN(value)) refuse(name, value, 'a number', 'NOT_FINITE');
  return value;
}

export function checkFinite(name: string, value: number): number {
  if (typeof value !== 'number') refuse(name, value, 'a number');
  if (!Number.isFinite(value)) refuse(name, value, 'finite', 'NOT_FINITE');
  return value;
}

export function checkPositive(name: string, value: number): number {
  if (checkFinite(name, value) <= 0) refuse(name, value, 'positive');
  return value;
}

export function checkNonNegative(name: string, value: number): number {
  if (checkFinite(name, value) < 0) refuse(name, value, 'zero or positive');
  return value;
}

/** An integer in [min, max]. For a size whose upper bound is a limit of ours, use `checkSize`. */
export function checkInteger(name: string, value: number, min = -Infinity, max = Infinity): number {
  if (Number.isInteger(value) && value >= min && value <= max) return value;
  if (max < Infinity) refuse(name, value, `an integer from ${min} to ${max}`);
  return refuse(name, value, min > -Infinity ? `an integer of at least ${min}` : 'an integer');
}

export function checkLimit(name: string, value: number, limit: number): number {
  if (value > limit) refuse(name, value, `at most ${limit}`, 'LIMIT_EXCEEDED');
  return value;
}

/** An integer of at least `min` (else INVALID_ARGUMENT) and at most `limit` (else LIMIT_EXCEEDED). */
export function checkSize(name: string, value: number, min: number, limit: number): number {
  return checkLimit(name, checkInteger(name, value, min), limit);
}

export function checkChoice<T>(name: string, value: T, choices: readonly T[]): T {
  if (!choices.includes(value)) refuse(name, value, `one of ${choices.map(show).join(', ')}`);
  return value;
}

export function checkFunction<T>(name: string, value: T): T {
  if (typeof value !== 'function') refuse(name, value, 'a function');
  return value;
}

export function checkObject<T>(name: string, value: T): T {
  if (typeof value !== 'object' || value === null) refuse(name, value, 'an object');
  return value;
}

/** A finite [a, b] with a < b, copied. */
export function checkInterval(name: string, interval: ArrayLike<number>): [number, number] {
  if (!isArrayLike(interval) || interval.length !== 2) refuse(name, interval, 'a pair [a, b]');
  const a = checkFinite(`${name}[0]`, interval[0]);
  const b = checkFinite(`${name}[1]`, interval[1]);
  if (!(a < b)) refuse(name, interval, 'a pair [a, b] with a < b');
  return [a, b];
}

/** An array or typed array of an allowed length; its entries are not read. */
export function checkArray<T extends ArrayLike<unknown>>(name: string, values: T, minLength = 0): T {
  if (!isArrayLike(values)) refuse(name, values, 'an array');
  if (values.length < minLength) refuse(`the length of ${name}`, values.length, `at least ${minLength}`);
  if (values.length > MAX_ENTRIES) checkLimit(`the length of ${name}`, values.length, MAX_ENTRIES);
  return values;
}

export function checkLength(name: string, values: ArrayLike<unknown>, length: number): void {
  if (checkArray(name, values).length !== length) {
    refuse(`the length of ${name}`, values.length, String(length), 'SHAPE_MISMATCH');
  }
}

/** Checks, without a copy, that every entry is a finite number. */
export function checkEntries(name: string, values: ArrayLike<number>): void {
  for (let i = 0; i < values.length; i++) {
    if (!Number.isFinite(values[i])) checkFinite(`${name}[${i}]`, values[i]);
  }
}

/** A checked copy of a vector of finite numbers. */
export function finiteVector(name: string, values: ArrayLike<number>, minLength = 0): Float64Array {
  checkEntries(name, checkArray(name, values, minLength));
  return new Float64Array(values);
}
