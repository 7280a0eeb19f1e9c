/** Three-term recurrences in double-double, with a separate exponent so that they neither overflow nor underflow. */

import {
  DD_LN2,
  type DoubleDouble,
  dd,
  ddAdd,
  ddMulNumber,
  ddTimesPowerOfTwo,
  productError,
  sumError,
} from '@abscissa/linalg/internal';
import { timesExp } from './exponential.js';

/** The most steps that a function of whole degree or order will take. Past it the function gives NaN. */
export const MAX_STEPS = 2_000_000;

export function isDegree(n: number): boolean {
  return Number.isInteger(n) && n >= 0 && n <= MAX_STEPS;
}

/** Two neighbouring terms, each to be multiplied by 2^exponent. `advance` changes them in place. */
export interface ScaledPair {
  previous: { hi: number; lo: number };
  current: { hi: number; lo: number };
  exponent: number;
}

export function scaledPair(previous: DoubleDouble, current: DoubleDouble): ScaledPair {
  return { previous: { hi: previous.hi, lo: previous.lo }, current: { hi: current.hi, lo: current.lo }, exponent: 0 };
}

function rescale(pair: ScaledPair, size: number): void {
  const shift = Math.round(Math.log2(size));
  pair.previous = ddTimesPowerOfTwo(pair.previous, -shift);
  pair.current = ddTimesPowerOfTwo(pair.current, -shift);
  pair.exponent += shift;
}

/** Moves the pair on by one term, next = (a·current − b·previous)/c. The coefficients stay below 1e200. */
export function advance(pair: ScaledPair, a: DoubleDouble, b: DoubleDouble, c: DoubleDouble): void {
  const { previous, current } = pair;
  const first = a.hi * current.hi;
  const second = -b.hi * previous.hi;
  const sum = first + second;
  const firstLow = productError(a.hi, current.hi, first) + (a.hi * current.lo + a.lo * current.hi);
  const secondLow = productError(-b.hi, previous.hi, second) - (b.hi * previous.lo + b.lo * previous.hi);
  const low = sumError(first, second, sum) + (firstLow + secondLow);
  const quotient = (sum + low) / c.hi;
  const product = quotient * c.hi;
  const correction = (sum - product + low - productError(quotient, c.hi, product) - quotient * c.lo) / c.hi;
  previous.hi = current.hi;
  previous.lo = current.lo;
  current.hi = quotient + correction;
  current.lo = correction - (current.hi - quotient);
  const size = Math.max(Math.abs(quotient), Math.abs(previous.hi));
  if (size > 1e50 || (size < 1e-50 && size > 0)) rescale(pair, size);
}

/** The current term times e^log. */
export function currentValue(pair: ScaledPair, log: DoubleDouble = dd(0)): number {
  const { current, exponent } = pair;
  return timesExp(current.hi, exponent === 0 ? log : ddAdd(log, ddMulNumber(DD_LN2, exponent)));
}
