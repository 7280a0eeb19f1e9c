import { checkChoice, checkLimit, checkNonNegative, checkSize } from '@abscissa/linalg/internal';

/** A finite range [a, b], with a < b. */
export type Interval = readonly [number, number];

/** The series that an interpolant is chosen from, and how it is found. */
export interface MsnOptions {
  /**
   * The s of the norm Σ (1 + k)^(2s) aₖ², any real number from 0 to 32. A higher one converges faster on smooth data,
   * and amplifies noise more. Default 4 for an interpolant.
   */
  smoothness?: number;
  /**
   * That of the series, up to 2²⁴. By default twice the count of conditions on Chebyshev points, and on other nodes
   * more the closer they are.
   */
  degree?: number;
  /**
   * That of the series, which must hold the nodes. By default their span, or for Chebyshev points the interval that
   * they belong to.
   */
  interval?: Interval;
  /**
   * `'fast'` needs Chebyshev points, and is an error elsewhere; `'dense'` takes any. By default the fast path wherever
   * the data allow it.
   */
  method?: 'fast' | 'dense';
}

/** Beyond this the weights of a long series leave the range of doubles. */
const MAX_SMOOTHNESS = 32;
const MAX_DEGREE = 16777216;

export function readSmoothness(smoothness = 4): number {
  return checkLimit('smoothness', checkNonNegative('smoothness', smoothness), MAX_SMOOTHNESS);
}

export function readMethod(method: MsnOptions['method']): MsnOptions['method'] {
  return method === undefined ? undefined : checkChoice('method', method, ['fast', 'dense'] as const);
}

export function readDegree(degree: number): number {
  return checkSize('degree', degree, 0, MAX_DEGREE);
}

/** xˢ, by squaring where s is whole, which is several times faster than `**`. */
export function power(x: number, s: number): number {
  if (!Number.isInteger(s)) return x ** s;
  let result = 1;
  for (let bits = s, square = x; bits > 0; bits >>= 1, square *= square) if (bits & 1) result *= square;
  return result;
}
