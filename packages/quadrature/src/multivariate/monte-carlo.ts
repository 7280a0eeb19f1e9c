/**
 * Monte Carlo and randomized quasi-Monte Carlo integration. Independent replicates grow together, and the spread of
 * their means gives the error (L'Ecuyer and Lemieux 2002).
 */
import type { Estimate } from '@abscissa/linalg';
import { checkChoice, checkSize, createRandom, euclideanNorm, RunningSum } from '@abscissa/linalg/internal';
import { ROUNDING } from '../adaptive/panel.js';
import { conclude, isMet, type Part, readGoal, scalePart, type ToleranceOptions } from '../support/goal.js';
import { Domain, type MultivariateIntegrand } from './domain.js';
import { createSequence, MAX_SEQUENCE_DIMENSION, type Sequence } from './sequences.js';

/** The points that `monteCarlo` samples, and when it stops. */
export interface MonteCarloOptions extends ToleranceOptions {
  /**
   * Scrambled `'sobol'` or `'halton'` points, for up to 1111 variables, or independent `'random'` ones. Default
   * `'sobol'` as far as it goes, and then `'random'`.
   */
  method?: 'sobol' | 'halton' | 'random';
  /** An integer that picks the points: the same one gives the same result. Default 0. */
  seed?: number;
  /** The error allowed, as a share of the value. Default 1e-3. */
  rtol?: number;
  /** The most points, after which the result is not converged. From 32 to 10⁸; default 2²². */
  maxEvaluations?: number;
}

const MAX_DIMENSION = 1e6;
const REPLICATES = 32;
const FIRST_POINTS = 128;
/** A normal mean lies this many estimated standard errors off once in 10⁴ times, and stopping early adds to that. */
const STANDARD_ERRORS = 4.5;
/** An event that no sample met has a probability below this many over their number, as surely. */
const UNSEEN = 10;
/** A constant is believed only after this many equal samples. */
const CONSTANT_SAMPLES = 2 ** 17;

/**
 * The integral of f over a box by sampling, for many variables or a rough f.
 * @param f The integrand. It gets one array, which is reused from call to call.
 * @param lower One limit for each of up to 10⁶ variables, which may be infinite.
 * @param upper As many limits, which may be infinite.
 * @param options The points and the tolerance. By default `rtol` is 1e-3 and `maxEvaluations` is 2²².
 * @returns The integral. Its `error` is statistical, 4.5 standard errors, and needs f² to be integrable.
 * @throws `SHAPE_MISMATCH` if the limits differ in number; `NOT_FINITE` where f is not finite on more than isolated
 *   points; `LIMIT_EXCEEDED` for more variables than the method has.
 * @example monteCarlo((x) => Math.hypot(...x), [0, 0, 0], [1, 1, 1]).value // 0.961
 */
export function monteCarlo(
  f: MultivariateIntegrand,
  lower: ArrayLike<number>,
  upper: ArrayLike<number>,
  options: MonteCarloOptions = {},
): Estimate {
  const domain = new Domain(f, lower, upper, MAX_DIMENSION);
  const { dimension, lo, hi } = domain;
  const goal = readGoal(options, 1e-3, 2 ** 22);
  checkSize('maxEvaluations', goal.maxEvaluations, REPLICATES, Infinity);
  const { method = dimension > MAX_SEQUENCE_DIMENSION ? 'random' : 'sobol', seed = 0 } = options;
  checkChoice('method', method, ['sobol', 'halton', 'random']);
  const random = createRandom(seed);
  if (domain.sign === 0) return { value: 0, error: 0, evaluations: 0, converged: true };
  const independent: Sequence = (point) => {
    for (let i = 0; i < dimension; i++) point[i] = random.uniform();
  };
  const sequences = Array.from({ length: REPLICATES }, () =>
    method === 'random' ? independent : createSequence(method, dimension, random),
  );
  const sums = sequences.map(() => new RunningSum());
  const volume = lo.reduce((product, low, i) => product * (hi[i] - low), domain.sign);
  const point = new Float64Array(dimension);
  let magnitude = 0;

  const extend = (replicate: number, count: number): void => {
    for (let n = 0; n < count; n++) {
      sequences[replicate](point);
      for (let i = 0; i < dimension; i++) point[i] = lo[i] + (hi[i] - lo[i]) * point[i];
      const y = domain.value(point);
      sums[replicate].add(y);
      magnitude += Math.abs(y);
    }
  };
  const summarize = (points: number): Part => {
    const { least, most } = domain;
    const samples = REPLICATES * points;
    const means = Float64Array.from(sums, (sum) => sum.value / points);
    const value = means.reduce((sum, mean) => sum + mean / REPLICATES, 0);
    const spread = euclideanNorm(means.map((mean) => mean - value)) / Math.sqrt(REPLICATES * (REPLICATES - 1));
    const size = magnitude / samples;
    // Replicates of a step function take few values. They can all agree, or nearly, and all be wrong.
    const unseen = new Set(means).size < REPLICATES / 2 ? (UNSEEN * (most - least)) / samples : 0;
    const isBelieved = most > least || samples >= CONSTANT_SAMPLES;
    const error = isBelieved ? STANDARD_ERRORS * spread + unseen + 4 * ROUNDING * size : Infinity;
    return scalePart({ value, error, size }, volume);
  };

  // The points of a replicate double, since Sobol's are balanced only at powers of two.
  const mostPoints = Math.floor(goal.maxEvaluations / REPLICATES);
  let points = 0;
  for (let next = Math.min(FIRST_POINTS, mostPoints); ; next = Math.min(2 * points, mostPoints)) {
    for (let replicate = 0; replicate < REPLICATES; replicate++) extend(replicate, next - points);
    points = next;
    const part = summarize(points);
    if (isMet(goal, part) || points === mostPoints) return conclude(goal, part, domain.evaluations);
  }
}
