/**
 * Adaptive Chebyshev approximation, as in Chebfun (Austin 2016, §1.5): the grid doubles, keeping its samples, until
 * the coefficients have decayed, and the result is then held against f at points that lie on no grid.
 */
import { counted, maxAbs, type ToleranceOptions } from '@abscissa/differentiation/internal';
import { checkFinite, checkInterval, checkSize, readTolerance, type Tolerance } from '@abscissa/linalg/internal';
import type { Interval } from '../approximant/approximant.js';
import { plateauCut } from './chop.js';
import { seriesEvaluators } from './clenshaw.js';
import { absoluteSum, coefficientsFromValues, valuesFromCoefficients } from './coefficients.js';
import { chebyshevPoints, fromUnit } from './points.js';
import { type ChebyshevSeries, createSeries } from './series.js';

/** Where `approximate` samples, and when it stops. */
export interface ApproximateOptions extends ToleranceOptions {
  /** Where f is approximated: a finite [a, b] with a < b. Default [−1, 1]. */
  interval?: ArrayLike<number>;
  /** Interpolates at this degree, from 0 to 2²², instead of adapting. */
  degree?: number;
  /** The highest degree to try, up to 2²². Default 65,536. */
  maxDegree?: number;
  /** The error allowed, as a share of the largest |f|. By default it goes on to the rounding of f and of x. */
  rtol?: number;
}

/** A Chebyshev series that stands for a function. */
export interface Approximation extends ChebyshevSeries {
  /** An estimate of the largest absolute error on the interval. */
  readonly error: number;
  /** How many times f was called. */
  readonly evaluations: number;
  /** Whether the tolerance was met. If not, the series is the best that was reached. */
  readonly converged: boolean;
}

const EPS = Number.EPSILON;
const MAX_DEGREE = 2 ** 22;
const FIRST_DEGREE = 16;
/** The probes are the fractional parts of multiples of this, which spread evenly and avoid every grid. */
const PROBE_STRIDE = 0.6180339887498949;
const PROBES = 16;
/** A grid on which f is constant says little, since a narrow feature may lie between its points. */
export const CONSTANT_UNTIL = 256;

/** Points at which an approximation is checked against its function. */
export function probePoints(interval: Interval): number[] {
  return Array.from({ length: PROBES }, (_, k) => fromUnit(2 * (((k + 1) * PROBE_STRIDE) % 1) - 1, interval));
}

/** The function f, refusing values that are not finite. */
export function finiteValued(name: string, f: (x: number) => number): (x: number) => number {
  return (x) => {
    const value = f(x);
    return Number.isFinite(value) ? value : checkFinite(`${name}(${x})`, value);
  };
}

/** The fewest coefficients that meet a tolerance which the caller set, if the later half is well within it. */
function toleranceCut(c: Float64Array, tolerance: Tolerance, size: number): number | undefined {
  let cut = c.length >> 1;
  let dropped = absoluteSum(c, cut);
  if (c.length <= FIRST_DEGREE || !tolerance.accepts(16 * dropped, size)) return undefined;
  while (cut > 1 && tolerance.accepts(4 * (dropped + Math.abs(c[cut - 1])), size)) dropped += Math.abs(c[--cut]);
  return cut;
}

/** How far the first `cut` coefficients are from the samples. */
function residual(c: Float64Array, cut: number): number {
  return cut < c.length ? maxAbs(valuesFromCoefficients(c.slice().fill(0, 0, cut), c.length)) : 0;
}

/**
 * A Chebyshev series that matches f on an interval to machine precision, or to `rtol` times its largest value. If f has
 * a kink, a jump, a singularity or a NaN, or the interval is infinite, use `approximatePiecewise`.
 * @param f A smooth function. It is called at both ends, and never outside the interval.
 * @param options The interval, and the tolerance or a fixed degree.
 * @returns The series, with its error. It has not converged if `maxDegree` is too low for f.
 * @throws `NOT_FINITE` where f is not finite; `INVALID_ARGUMENT` or `LIMIT_EXCEEDED` for a bad option.
 * @example approximate(Math.exp, { interval: [0, 1] }).integral() // 1.718281828459045
 */
export function approximate(f: (x: number) => number, options: ApproximateOptions = {}): Approximation {
  const counter = counted('f', f);
  const sample = finiteValued('f', counter);
  const tolerance = readTolerance(options, 0);
  const interval: Interval = checkInterval('interval', options.interval ?? [-1, 1]);
  const isFixed = options.degree !== undefined;
  const lastDegree = checkSize(
    isFixed ? 'degree' : 'maxDegree',
    options.degree ?? options.maxDegree ?? 2 ** 16,
    0,
    MAX_DEGREE,
  );
  // Far from zero, the rounding of the points themselves is the larger noise.
  const noise = Math.min(1e-4, EPS * Math.max(1, maxAbs(interval) / (interval[1] - interval[0])));
  const probes = probePoints(interval);
  const probed = probes.map(sample);

  let values: Float64Array = new Float64Array(0);
  for (
    let degree = isFixed ? lastDegree : Math.min(FIRST_DEGREE, lastDegree);
    ;
    degree = Math.min(2 * degree, lastDegree)
  ) {
    const coarse = values;
    const isNested = degree === 2 * (coarse.length - 1);
    values = chebyshevPoints(degree + 1, { interval }).map((x, k) =>
      isNested && k % 2 === 0 ? coarse[k / 2] : sample(x),
    );
    const c = coefficientsFromValues(values);
    const size = maxAbs(values);
    const cut = toleranceCut(c, tolerance, size) ?? plateauCut(c, noise);
    const isLast = degree === lastDegree;
    if (!isLast && (cut === undefined || (cut === 1 && degree < CONSTANT_UNTIL))) continue;

    const kept = isFixed || cut === undefined ? c : c.slice(0, cut);
    const { at } = seriesEvaluators(kept, interval);
    const miss = maxAbs(probes.map((x, k) => at(x) - probed[k]));
    const rounding = 4 * EPS * absoluteSum(kept) + noise * size;
    const seen = rounding + (cut === undefined ? 2 * absoluteSum(c, c.length >> 1) : 2 * residual(c, cut));
    const isAliased = miss > 16 * seen;
    const error = Math.max(seen, 2 * miss);
    const isAtNoise = cut !== undefined && !isAliased;
    const converged = tolerance.accepts(error, size) || (tolerance.automatic && (isAtNoise || error <= 8 * rounding));
    // A plateau above the tolerance may be slow decay, so it gets a grid four times as long before it is believed.
    if (converged || isLast || (isAtNoise && degree > 4 * kept.length)) {
      return createSeries(kept, interval, { error, evaluations: counter.evaluations, converged }, 'approximation');
    }
  }
}
