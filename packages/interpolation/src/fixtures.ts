/** Grids, error measures and random data for this package's tests. */
import { createRandom, largestMagnitude } from '@abscissa/linalg/internal';
import type { Approximant } from './approximant/approximant.js';

export function grid(a: number, b: number, n: number): Float64Array {
  return Float64Array.from({ length: n }, (_, i) => a + ((b - a) * i) / (n - 1));
}

/** The largest error at the points. */
export function worst(p: Approximant, f: (x: number) => number, xs: ArrayLike<number>): number {
  return p.evaluate(xs).reduce((most, value, i) => Math.max(most, Math.abs(value - f(xs[i]))), 0);
}

/** Increasing, unevenly spaced nodes, with values from so few that level stretches and zeros occur. */
export function points(seed: number, minLength: number, maxLength: number): [number[], number[]] {
  const random = createRandom(seed);
  const between = (min: number, max: number): number => min + (random.uint32() % (max - min + 1));
  const nodes = Array.from({ length: between(minLength, maxLength) }, (_, i) => i + between(-3, 3) / 10);
  return [nodes, nodes.map(() => between(-8, 8) * 0.6)];
}

/** The largest difference, relative to the largest expected magnitude. */
export function discrepancy(got: ArrayLike<number>, expected: ArrayLike<number>): number {
  if (got.length !== expected.length) return Infinity;
  const differences = Array.from(expected, (value, k) => Math.abs(got[k] - value));
  return Math.max(0, ...differences) / (largestMagnitude(expected) || 1);
}

/** The worst discrepancy from reference values of the derivatives of orders 0, 1, …. */
export function calculusError(p: Approximant, { at, expected }: { at: number[]; expected: number[][] }): number {
  return Math.max(...expected.map((row, order) => discrepancy(p.derivative(order).evaluate(at), row)));
}

/** The code of the error that the call throws. */
export function codeOf(call: () => unknown): string | undefined {
  try {
    call();
  } catch (error) {
    return (error as { code?: string }).code;
  }
  return undefined;
}
