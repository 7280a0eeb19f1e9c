/**
 * Best uniform approximation by the exchange algorithm of Remez, in the barycentric form of Pachón and Trefethen
 * (2009). The peaks of the error are found by sampling and golden section, so f need only be continuous.
 */
import { counted, maxAbs, type ToleranceOptions } from '@abscissa/differentiation/internal';
import { checkInterval, checkPositive, checkSize, innerProduct, readTolerance } from '@abscissa/linalg/internal';
import type { Interval } from '../approximant/approximant.js';
import { goldenSection, type Peak } from '../approximant/golden-section.js';
import { BarycentricSum } from '../barycentric/sum.js';
import { type Approximation, finiteValued } from '../chebyshev/approximate.js';
import { seriesEvaluators } from '../chebyshev/clenshaw.js';
import { sampleCoefficients } from '../chebyshev/coefficients.js';
import { chebyshevPoints } from '../chebyshev/points.js';
import { createSeries } from '../chebyshev/series.js';
import { polynomialWeights } from './lagrange.js';

/** The error that `minimax` makes least, and when it stops. */
export interface MinimaxOptions extends ToleranceOptions {
  /** Where f is approximated: a finite [a, b] with a < b. Default [−1, 1]. */
  interval?: ArrayLike<number>;
  /** A positive function that multiplies the error. 1/|f| makes the error relative. Default 1. */
  weight?: (x: number) => number;
  /** The most exchanges of the reference, from 1 to 100,000. Default 100. */
  maxIterations?: number;
  /**
   * How far `error` may be above the least that is possible, as a share of itself. Default 1e-11, and then it goes on
   * for as long as it gains digits.
   */
  rtol?: number;
}

/** A best approximation. Its `error` is the largest weighted error, and the tolerances apply to how near the least that is. */
export interface Minimax extends Approximation {
  /** The degree + 2 points at which the error takes its extreme value, with alternating signs. */
  readonly reference: Float64Array;
}

/** A real function of one variable. */
type RealFunction = (x: number) => number;

const MAX_DEGREE = 1000;
const SAMPLES_PER_GAP = 8;
/** A fixed grid as well, for functions that vary much faster than the polynomial. */
const BACKGROUND_SAMPLES = 2049;
/** Enough to locate a cusp to neighbouring doubles. */
const SECTIONS = 90;

/** The polynomial whose weighted error on the reference is ±level in turn. */
function levelled(
  f: RealFunction,
  weight: RealFunction,
  reference: Float64Array,
): { polynomial: BarycentricSum; level: number } {
  const weights = polynomialWeights(reference);
  const values = reference.map(f);
  const swings = reference.map((x, k) => (k % 2 === 0 ? 1 : -1) / weight(x));
  const level = innerProduct(weights, values) / innerProduct(weights, swings);
  return {
    polynomial: new BarycentricSum(
      reference,
      values.map((value, k) => value - level * swings[k]),
      weights,
    ),
    level: Math.abs(level),
  };
}

/** The highest peak of each stretch over which the error keeps its sign. */
function alternatingPeaks(
  error: RealFunction,
  reference: Float64Array,
  background: Float64Array,
  noise: number,
): Peak[] {
  const points = [...background, ...reference];
  for (let k = 1; k < reference.length; k++) {
    for (let j = 1; j < SAMPLES_PER_GAP; j++)
      points.push(reference[k - 1] + (j / SAMPLES_PER_GAP) * (reference[k] - reference[k - 1]));
  }
  const grid = Float64Array.from(new Set(points)).sort();
  const errors = grid.map(error);
  const peaks: Peak[] = [];
  errors.forEach((value, k) => {
    const sign = Math.sign(value);
    const [left, right] = [Math.max(0, k - 1), Math.min(grid.length - 1, k + 1)];
    if (sign === 0 || sign * errors[left] > sign * value || sign * errors[right] > sign * value) return;
    let peak = { x: grid[k], value };
    if (Math.abs(value) > noise) {
      // Each side is searched alone, since a neighbour may be so close that rounding decided between them.
      for (const [from, to] of [
        [Math.max(0, k - 2), k],
        [k, Math.min(grid.length - 1, k + 2)],
      ]) {
        const top = goldenSection((x) => sign * error(x), grid[from], grid[to], SECTIONS);
        if (top.value > sign * peak.value) peak = { x: top.x, value: sign * top.value };
      }
    }
    peaks.push(peak);
  });
  const alternating: Peak[] = [];
  for (const peak of peaks.sort((p, q) => p.x - q.x)) {
    const last = alternating[alternating.length - 1];
    if (!last || last.value > 0 !== peak.value > 0) alternating.push(peak);
    else if (Math.abs(peak.value) > Math.abs(last.value)) alternating[alternating.length - 1] = peak;
  }
  return alternating;
}

/** Drops the lowest peaks until they are as many as the reference, keeping the signs alternate. */
function exchange(peaks: Peak[], reference: Float64Array): Float64Array {
  const height = (k: number): number => Math.abs(peaks[k].value);
  if (peaks.length < reference.length) {
    // A level of zero leaves too few changes of sign. The highest peak then replaces its nearest point.
    const { x } = peaks.reduce((p, q) => (Math.abs(q.value) > Math.abs(p.value) ? q : p));
    const nearest = reference.reduce(
      (best, point, k) => (Math.abs(point - x) < Math.abs(reference[best] - x) ? k : best),
      0,
    );
    return reference.map((point, k) => (k === nearest ? x : point));
  }
  while (peaks.length > reference.length) {
    const last = peaks.length - 1;
    const lowest = peaks.reduce((best, _, k) => (height(k) < height(best) ? k : best), 0);
    if (peaks.length === reference.length + 1 || lowest === 0 || lowest === last)
      peaks.splice(height(0) < height(last) ? 0 : last, 1);
    else peaks.splice(height(lowest - 1) < height(lowest + 1) ? lowest - 1 : lowest, 2);
  }
  return Float64Array.from(peaks, ({ x }) => x);
}

/**
 * The polynomial of this degree with the least largest error from a continuous f on an interval.
 * @param f Continuous on the closed interval. It need not be smooth.
 * @param degree From 0 to 1000.
 * @param options The interval, a weight on the error, and the tolerance.
 * @returns A Chebyshev series, with its largest error and the points at which it is taken.
 * @throws `NOT_FINITE` where f is not finite; `INVALID_ARGUMENT` for a weight that is not positive; `LIMIT_EXCEEDED`
 *   past degree 1000.
 * @example minimax(Math.abs, 2).error // 0.125
 */
export function minimax(f: RealFunction, degree: number, options: MinimaxOptions = {}): Minimax {
  const counter = counted('f', f);
  const target = finiteValued('f', counter);
  checkSize('degree', degree, 0, MAX_DEGREE);
  const tolerance = readTolerance(options, 1e-11);
  const interval: Interval = checkInterval('interval', options.interval ?? [-1, 1]);
  const maxIterations = checkSize('maxIterations', options.maxIterations ?? 100, 1, 100_000);
  const given = counted('weight', options.weight ?? (() => 1));
  const weight = (x: number): number => {
    const value = given(x);
    return value > 0 && value < Infinity ? value : checkPositive(`weight(${x})`, value);
  };

  const background = chebyshevPoints(BACKGROUND_SAMPLES, { interval });
  const noise = 4 * Number.EPSILON * maxAbs(background.map((x) => weight(x) * target(x)));
  const peaksOf = (p: RealFunction, points: Float64Array): Peak[] =>
    alternatingPeaks((x) => weight(x) * (target(x) - p(x)), points, background, 4 * noise);
  const highest = (peaks: Peak[]): number => maxAbs(peaks.map(({ value }) => value));
  // A symmetric reference would level an even or odd f to zero, so one point of a longer set is left out.
  let reference: Float64Array = chebyshevPoints(degree + 3, { interval }).slice(0, degree + 2);
  let best: { polynomial: BarycentricSum; error: number; reference: Float64Array } | undefined;
  // By de la Vallée Poussin's theorem, no polynomial has an error below any level.
  let lowerBound = 0;
  for (let iteration = 0, idle = 0; iteration < maxIterations && idle < 4; iteration++) {
    const { polynomial, level } = levelled(target, weight, reference);
    const peaks = peaksOf((x) => polynomial.at(x), reference);
    const error = highest(peaks);
    idle = level > lowerBound + noise || error < (best?.error ?? Infinity) - noise ? 0 : idle + 1;
    lowerBound = Math.max(lowerBound, level || 0);
    if (!best || error < best.error) best = { polynomial, error, reference };
    if (error - lowerBound <= 2 * noise || tolerance.suffices(error - lowerBound, error) || !(error < Infinity)) break;
    reference = exchange(peaks, reference);
  }

  const { polynomial, reference: final } = best as NonNullable<typeof best>;
  const coefficients = sampleCoefficients((xs, out) => polynomial.many(xs, out), degree, interval);
  const error = highest(peaksOf(seriesEvaluators(coefficients, interval).at, final));
  // Rounding in f, and in the points where f is steep, limits how level the error can be made.
  const spread = Math.max(1, maxAbs(interval) / (interval[1] - interval[0]));
  const converged = error - lowerBound <= noise * (8 + degree) * spread || tolerance.accepts(error - lowerBound, error);
  return createSeries(
    coefficients,
    interval,
    { error, reference: final, evaluations: counter.evaluations, converged },
    'minimax',
  );
}
