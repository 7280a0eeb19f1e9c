/** Grids, error measures and random data for this package's tests. */
import { createRandom } from '@abscissa/linalg/internal';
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
