import { checkChoice, checkLimit, checkNonNegative, checkSize } from '@abscissa/linalg/internal';

export type Interval = readonly [number, number];

export interface MsnOptions {
  /** The s of the norm Σ (1 + k)^(2s) aₖ², any real number from 0 to 32. Default 4. */
  smoothness?: number;
  /** The degree of the series. */
  degree?: number;
  interval?: Interval;
  /** By default the fast path wherever the nodes allow it. Asking for it elsewhere is an error. */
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
