/** Any function as a piecewise Chebyshev approximant: the options and their checks. The method is in subdivide.ts. */
import { counted } from '@abscissa/differentiation/internal';
import {
  checkArray,
  checkLimit,
  checkNumber,
  checkSize,
  isArrayLike,
  readTolerance,
  refuse,
} from '@abscissa/linalg/internal';
import { createPiecewise, type PiecewiseApproximant } from './piecewise.js';
import { DEFAULT_MAX_PIECES, FARTHEST, subdivide } from './subdivide.js';

/** Where `approximatePiecewise` samples, what is known of the breakpoints, and when it stops. */
export interface PiecewiseOptions {
  /** [a, b] with a < b, either of which may be infinite. Default [−1, 1]. */
  interval?: ArrayLike<number>;
  /**
   * Points of the interval, in any order, that are to be breakpoints. Kinks and jumps are found without them; give
   * one at a feature so narrow that no sample might meet it.
   */
  breakpoints?: ArrayLike<number>;
  /** The error allowed, as a share of the largest |f|. By default it goes on to the rounding of f and of x. */
  rtol?: number;
  /** The absolute error allowed. Default 0. */
  atol?: number;
  /** The count of pieces at which it stops cutting, at most 2¹⁸. Default 2048, plus one for each of `breakpoints`. */
  maxPieces?: number;
}

const MAX_PIECES = 2 ** 18;

function readBreakpoints({ interval: ends = [-1, 1], breakpoints = [] }: PiecewiseOptions): number[] {
  checkLimit('the length of breakpoints', checkArray('breakpoints', breakpoints).length, MAX_PIECES);
  const given = Array.from(breakpoints, (x, k) => checkNumber(`breakpoints[${k}]`, x) + 0);
  const sorted = Array.from(new Set(Float64Array.from(given).sort()));
  if (!isArrayLike(ends) || ends.length !== 2) refuse('interval', ends, 'a pair [a, b]');
  const [a, b] = [checkNumber('interval[0]', ends[0]), checkNumber('interval[1]', ends[1])];
  if (!(a / 2 < b / 2)) refuse('interval', ends, 'a pair [a, b] with a < b');
  const stray = given.findIndex((x) => x < a || x > b);
  if (stray >= 0) refuse(`breakpoints[${stray}]`, given[stray], `in the interval [${a}, ${b}]`);
  const points = [a, ...sorted.filter((x) => x > a && x < b), b];
  for (const [end, start] of [
    [a, points[1]],
    [b, points[points.length - 2]],
  ]) {
    if (!Number.isFinite(end) && Number.isFinite(start))
      checkLimit('the size of the start of a half-line', Math.abs(start), FARTHEST);
  }
  return points;
}

/**
 * A function with kinks, jumps, singular points or an infinite interval, as Chebyshev series on pieces. It finds the
 * breakpoints itself, each to the last bit that f determines, and grades the pieces towards a singularity.
 * @param f May be NaN at isolated points, as sin x/x is at 0. Towards an infinite end it must have a limit.
 * @param options The interval, known breakpoints, the tolerance and the most pieces.
 * @returns The approximant. For noise, a pole, or a function that needs too many pieces, `converged` is false.
 * @throws `NOT_FINITE` if f is NaN or infinite along a stretch; `INVALID_ARGUMENT` or `LIMIT_EXCEEDED` for a bad
 *   option.
 * @example approximatePiecewise((x) => Math.abs(x - 0.3)).breakpoints // [-1, 0.3, 1]
 */
export function approximatePiecewise(f: (x: number) => number, options: PiecewiseOptions = {}): PiecewiseApproximant {
  const counter = counted('f', f);
  const tolerance = readTolerance(options, 0);
  const breakpoints = readBreakpoints(options);
  const { maxPieces = Math.min(MAX_PIECES, DEFAULT_MAX_PIECES + breakpoints.length - 2) } = options;
  checkSize('maxPieces', maxPieces, 1, MAX_PIECES);
  const partition = subdivide({ f: counter, breakpoints, tolerance, maxPieces });
  return createPiecewise({ ...partition, evaluations: counter.evaluations });
}
