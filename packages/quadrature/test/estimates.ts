/** What the tests of this package ask of an estimate, and the random numbers that they draw. */
import { readFileSync } from 'node:fs';
import type { Estimate } from '@abscissa/linalg';
import fc from 'fast-check';
import { expect } from 'vitest';

/** Evenly spread over [min, max] on a binary grid, so that sums of parameters in a closed form are exact. */
export function uniform(min: number, max: number, steps = 2 ** 24): fc.Arbitrary<number> {
  return fc.noBias(fc.integer({ min: Math.ceil(min * steps), max: Math.floor(max * steps) })).map((n) => n / steps);
}

/** 10 to a power between the two. */
export function magnitude(least: number, most: number): fc.Arbitrary<number> {
  return uniform(least, most).map((power) => 10 ** power);
}

/** The error covers the true one. `slack` is for rounding in the closed form. */
function expectHonest({ value, error }: Estimate, exact: number, slack = 4e-15 * Math.abs(exact)): void {
  expect(Math.abs(value - exact)).toBeLessThanOrEqual(error + slack);
}

/** For what need not converge: the error covers the true one, and is itself at most `bound`. */
export function expectWithin(estimate: Estimate, exact: number, bound: number, slack?: number): void {
  expectHonest(estimate, exact, slack);
  expect(estimate.error).toBeLessThanOrEqual(bound);
}

export function expectRight(estimate: Estimate, exact: number, slack?: number): void {
  expect(estimate.converged).toBe(true);
  expectHonest(estimate, exact, slack);
}

export function expectRelative(actual: number, expected: number, rtol: number): void {
  expect(Math.abs(actual - expected)).toBeLessThanOrEqual(rtol * Math.abs(expected));
}

export function expectCode(call: () => unknown, code: string): void {
  expect(call).toThrowError(expect.objectContaining({ name: 'NumericalError', code }));
}

export function readReference(url: URL) {
  return JSON.parse(readFileSync(url, 'utf8'));
}
