/** Grids, error measures and random data for this package's tests. */
import fc from 'fast-check';
import type { Approximant } from './approximant/approximant.js';

export function grid(a: number, b: number, n: number): Float64Array {
  return Float64Array.from({ length: n }, (_, i) => a + ((b - a) * i) / (n - 1));
}

/** The largest error at the points. */
export function worst(p: Approximant, f: (x: number) => number, xs: ArrayLike<number>): number {
  return p.evaluate(xs).reduce((most, value, i) => Math.max(most, Math.abs(value - f(xs[i]))), 0);
}

/** Increasing, unevenly spaced nodes with values. */
export function points(minLength: number, maxLength: number): fc.Arbitrary<[number[], number[]]> {
  const point = fc.tuple(fc.integer({ min: -3, max: 3 }), fc.integer({ min: -50, max: 50 }));
  return fc
    .array(point, { minLength, maxLength })
    .map((pairs) => [pairs.map(([shift], i) => i + shift / 10), pairs.map(([, value]) => value / 10)]);
}
