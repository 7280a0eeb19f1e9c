/**
 * Lyness's (1974, II.4) automatic construction of the Lanczos representation. The grid is doubled until his observed
 * error estimate meets the tolerance. It is taken here at all the midpoints, which the next grid needs anyway.
 */
import { counted, type ToleranceOptions } from '@abscissa/differentiation/internal';
import { checkInterval, checkSize, largestMagnitude, readTolerance } from '@abscissa/linalg/internal';
import { CONSTANT_UNTIL, finiteValued, probePoints } from '../chebyshev/approximate.js';
import { fromUnit } from '../chebyshev/points.js';
import { type AcceleratedInterpolant, prepareAccelerated } from './accelerated.js';

/** Where `lanczosRepresentation` samples, and when it stops. */
export interface LanczosOptions extends ToleranceOptions {
  /** Where f is approximated: a finite [a, b] with a < b. Default [−1, 1]. */
  interval?: ArrayLike<number>;
  /** The most steps that the grid may have, from 32 to 2²². Default 65,536. */
  maxSteps?: number;
  /**
   * The error allowed, as a share of the largest |f|. Default 1e-12, and then it goes on for as long as it gains
   * digits.
   */
  rtol?: number;
}

/** An accelerated trigonometric interpolant that stands for a function. */
export interface LanczosRepresentation extends AcceleratedInterpolant {
  /** An estimate of the largest absolute error on the interval. */
  readonly error: number;
  /** How many times f was called. */
  readonly evaluations: number;
  /** Whether `error` meets the tolerance. False if `maxSteps` came first. */
  readonly converged: boolean;
}

const DEFAULT_RTOL = 1e-12;
const FIRST_STEPS = 32;
const MAX_STEPS = 2 ** 22;
/** Beside a singular end the error peaks well before the first midpoint, so it is also observed at these steps. */
const END_PROBES = [1 / 4, 1 / 16, 1 / 1024];
/** Between two observations beside a kink or a jump, the error can be a few times the larger of them. */
const SAFETY = 4;

/**
 * A polynomial correction plus a trigonometric polynomial that matches a smooth function, periodic or not.
 * @param f It is sampled on an even grid and at a few probes, never outside the interval.
 * @param options The interval, the tolerance and the finest grid.
 * @returns The approximant, with its error and its Fourier coefficients.
 * @throws `NOT_FINITE` where f is not finite; `INVALID_ARGUMENT` or `LIMIT_EXCEEDED` for a bad option.
 * @example lanczosRepresentation(Math.exp, { interval: [0, 1] }).fourierCoefficient(0).re // 1.718281828459045
 */
export function lanczosRepresentation(f: (x: number) => number, options: LanczosOptions = {}): LanczosRepresentation {
  const counter = counted('f', f);
  const sample = finiteValued('f', counter);
  const tolerance = readTolerance(options, DEFAULT_RTOL);
  const { interval: ends = [-1, 1], maxSteps = 2 ** 16 } = options;
  const interval = checkInterval('interval', ends);
  checkSize('maxSteps', maxSteps, FIRST_STEPS, MAX_STEPS);
  const point = (u: number, steps: number): number => fromUnit((2 * u) / steps - 1, interval);
  const probes = probePoints(interval);
  const probed = probes.map(sample);

  let values = new Float64Array(FIRST_STEPS + 1).map((_, k) => sample(point(k, FIRST_STEPS)));
  let previousError = Infinity;
  for (let steps = FIRST_STEPS; ; steps *= 2) {
    const coarse = values;
    const create = prepareAccelerated(coarse, { interval });
    const candidate = create({});
    values = new Float64Array(2 * steps + 1).map((_, k) => (k % 2 === 0 ? coarse[k / 2] : sample(point(k / 2, steps))));
    const nearEnds = END_PROBES.flatMap((u) => [point(u, steps), point(steps - u, steps)]);
    const observed = Math.max(
      largestMagnitude(coarse.subarray(1).map((_, k) => candidate(point(k + 0.5, steps)) - values[2 * k + 1])),
      largestMagnitude(probes.map((x, k) => candidate(x) - probed[k])),
      largestMagnitude(nearEnds.map((x) => candidate(x) - sample(x))),
    );
    const size = largestMagnitude(values);
    // The rounding of x, which a grid of short binary fractions hides.
    const fine = values;
    const rise = largestMagnitude(fine.subarray(1).map((next, k) => next - fine[k]));
    const jitter = Number.EPSILON * (largestMagnitude(interval) / (interval[1] - interval[0])) * 4 * steps * rise;
    const error = SAFETY * (observed + 2 * Number.EPSILON * size) + jitter;
    const hasStalled = error > previousError / 2 && tolerance.accepts(error, size);
    previousError = error;
    const mayHideFeature = steps < CONSTANT_UNTIL && values.every((value) => value === values[0]);
    const isDone = (tolerance.suffices(error, size) || hasStalled) && !mayHideFeature;
    if (isDone || 2 * steps > maxSteps)
      return create(
        { error, evaluations: counter.evaluations, converged: tolerance.accepts(error, size) },
        'lanczos-representation',
      );
  }
}
