/** Doubles the collocation points until two solutions agree, and estimates the error from their difference. */
import type { ChebyshevSeries } from '@abscissa/interpolation';
import { createSeries } from '@abscissa/interpolation/internal';
import { NumericalError } from '@abscissa/linalg';
import { allowedError, checkLimit, checkSize, readBounds, refuse } from '@abscissa/linalg/internal';
import { type Interval, type MsnOptions, readDegree, readMethod } from '../core/options.js';
import { solveBanded } from './banded.js';
import { solveDense } from './dense.js';
import { type Collocation, type Problem, Samples } from './problem.js';

/** How `msnSolve` and `msnSolveSystem` discretize an equation, and when they stop. */
export interface SolveOptions extends MsnOptions {
  /** The number of collocation points. By default they double until the tolerance is met. */
  points?: number;
  /** The goal is an error of at most max(atol, rtol · size of the solution). Default 1e-11. */
  rtol?: number;
  /** An error that is small enough whatever the size of the solution. Default 0. */
  atol?: number;
  /**
   * The s of the norm Σ (1 + k)^(2s) aₖ², from 0 to 32. Default 32, since a low one makes the convergence algebraic.
   */
  smoothness?: number;
  /** That of the series, by default twice `points`. Given alone, it fixes `points` at half of it. */
  degree?: number;
  /** Where the equation holds. By default the span of the conditions, or [−1, 1] if they are all at one point. */
  interval?: Interval;
  /**
   * `'fast'` solves a banded system, and `'dense'` a full one. By default the former, unless the coefficients are rough
   * or the conditions too few.
   */
  method?: 'fast' | 'dense';
}

/** A Chebyshev series with an estimate, which errs high, of its largest error on the interval. */
export type Solution = ChebyshevSeries & {
  /** An estimate, which errs high, of the largest absolute error on the interval. */
  readonly error: number;
  /**
   * Whether `error` meets the tolerance. False for rough coefficients, or where the problem amplifies rounding beyond
   * it.
   */
  readonly converged: boolean;
};

export const FIRST_POINTS = 16;
/** The coefficients and right-hand side are first looked at on this many points, so that no detail is skipped. */
export const SURVEY_POINTS = 1024;
/** Refinement stops before the unknowns of the sparse system, or its entries times its bandwidth, exceed these. */
const REFINED_UNKNOWNS = 200_000;
const REFINED_WORK = 1e9;
const REFINED_DENSE_ROWS = 1024;
/** The most entries in the sparse system. */
const MAX_BAND_ENTRIES = 20_000_000;

/** A series whose later terms add up to less than this share of it has all the points it needs. */
export const DECAYED = 1e-10;
/** Surplus conditions that a series of this many points still meets only by wiggling contradict the equation. */
const OVERDETERMINED_POINTS = 2048;

export function noUniqueSolution(): NumericalError {
  return new NumericalError(
    'SINGULAR',
    'the equation and its conditions must have one solution, but to working precision they have none or many; ' +
      'a solution that grows by many orders of magnitude from its conditions is one for solveOde in @abscissa/ode',
  );
}

function bandEntries({ problem: { size, order }, n, bandwidth }: Samples): number {
  return n * size * size * (order + 1) * (4 * bandwidth + 8);
}

function takesDense(samples: Samples, method: MsnOptions['method']): boolean {
  const { size, order, conditions } = samples.problem;
  // With too few conditions, the low weights that the banded form neglects are what picks the solution.
  return method
    ? method === 'dense'
    : 4 * samples.bandwidth > Math.max(samples.n, 64) || conditions.length < size * order;
}

export function collocate(samples: Samples, degree: number, method: MsnOptions['method']): Collocation {
  if (takesDense(samples, method)) return solveDense(samples, degree);
  checkLimit(
    'the number of entries of the banded system',
    (bandEntries(samples) * degree) / (2 * samples.n),
    MAX_BAND_ENTRIES,
  );
  const result = solveBanded([{ samples, degree }]);
  if (Number.isFinite(result.noise)) return result;
  if (!method && samples.problem.size * samples.n <= REFINED_DENSE_ROWS) return solveDense(samples, degree);
  throw noUniqueSolution();
}

/** Whether refinement may go on to the banded system of these pieces. */
export function areAffordable(pieces: Samples[]): boolean {
  const total = (measure: (samples: Samples) => number): number => pieces.reduce((sum, each) => sum + measure(each), 0);
  return (
    total(({ n, problem }) => 2 * n * problem.size * (problem.order + 1)) <=
      REFINED_UNKNOWNS * Math.min(4, pieces.length) &&
    total(bandEntries) <= MAX_BAND_ENTRIES &&
    total((samples) => bandEntries(samples) * samples.bandwidth) <= REFINED_WORK
  );
}

export function affordable(samples: Samples, method: MsnOptions['method']): boolean {
  return takesDense(samples, method)
    ? samples.problem.size * samples.n <= REFINED_DENSE_ROWS
    : areAffordable([samples]);
}

export const sumOfSizes = (series: Float64Array): number => series.reduce((sum, entry) => sum + Math.abs(entry), 0);

/** A bound on the largest difference between two solutions. */
export function distance(fine: Collocation, coarse: Collocation): number {
  return Math.max(
    ...fine.coefficients.map((series, i) =>
      sumOfSizes(series.map((entry, k) => entry - (coarse.coefficients[i][k] ?? 0))),
    ),
  );
}

/** The series without a tail whose sizes add up to at most `allowed`. */
export function trimmed(series: Float64Array, allowed: number): Float64Array {
  let length = series.length;
  for (let dropped = Math.abs(series[length - 1]); length > 1 && dropped <= allowed; )
    dropped += Math.abs(series[--length - 1]);
  return series.slice(0, length);
}

/** Refuses what no further refinement would mend. `noise` is relative to the size of the solution. */
function checkSolvable(
  { n, problem: { size, order, conditions } }: Samples,
  { coefficients }: Collocation,
  noise: number,
): void {
  const decayed = coefficients.every((series) => sumOfSizes(series.subarray(n >> 1)) <= DECAYED * sumOfSizes(series));
  if (decayed && noise > 1) throw noUniqueSolution();
  if (conditions.length > size * order && n >= OVERDETERMINED_POINTS && !decayed) {
    throw new NumericalError(
      'SINGULAR',
      `the ${conditions.length} conditions must be consistent with the equation, which has room for ${size * order}`,
    );
  }
}

export function solveProblem(problem: Problem, options: SolveOptions): Solution[] {
  const { size, order, interval, conditions } = problem;
  const method = readMethod(options.method);
  const bounds = readBounds(options, 1e-11);
  const givenDegree = options.degree === undefined ? undefined : readDegree(options.degree);
  const fixed = options.points ?? (givenDegree === undefined ? undefined : Math.max(1, givenDegree >> 1));
  if (fixed !== undefined)
    checkSize('points', fixed, 1, Math.floor(MAX_BAND_ENTRIES / (12 * size * size * (order + 1))));
  const leastDegree = (n: number): number =>
    n - 1 + Math.max(order, Math.ceil(conditions.length / size), ...conditions.map((each) => each.order));
  const degreeFor = (n: number): number => Math.max(2 * n, leastDegree(n));
  if (fixed !== undefined && givenDegree !== undefined && givenDegree < leastDegree(fixed))
    refuse('degree', givenDegree, `at least ${leastDegree(fixed)} for ${fixed} points and these conditions`);

  const survey = new Samples(problem, SURVEY_POINTS);
  let n = fixed === undefined ? FIRST_POINTS : Math.ceil(fixed / 2);
  let current = collocate(new Samples(problem, n), Math.min(degreeFor(n), givenDegree ?? Infinity), method);
  let samples = new Samples(problem, fixed ?? 2 * n);
  for (let lastChange = fixed === undefined ? Infinity : 0; ; ) {
    const previous = current;
    n = samples.n;
    current = collocate(samples, givenDegree ?? degreeFor(n), method);
    const change = distance(current, previous);
    const magnitude = Math.max(...current.coefficients.map(sumOfSizes));
    const noise = current.noise + 4 * Number.EPSILON * magnitude;
    const smooth = survey.detail < SURVEY_POINTS || (n > SURVEY_POINTS && samples.detail < n);
    // Rough data converges slowly and unevenly, so one small change proves nothing.
    const resolved = n >= Math.min(survey.detail, SURVEY_POINTS / size);
    const error = n < 4 ? Infinity : (smooth && resolved ? change : 2 * Math.max(change, lastChange)) + noise;
    const converged = resolved && error <= allowedError(bounds, magnitude);
    const atFloor = resolved && error <= 16 * noise && noise < 1e-3 * magnitude;
    if (resolved && smooth && !converged) checkSolvable(samples, current, noise / magnitude);
    const next = converged || atFloor || fixed !== undefined ? undefined : new Samples(problem, 2 * n);
    if (next && affordable(next, method)) {
      [samples, lastChange] = [next, change];
      continue;
    }
    const tail = fixed === undefined ? Number.EPSILON * magnitude : -1;
    return current.coefficients.map((series) =>
      createSeries(trimmed(series, tail), interval, {
        error: resolved ? error : Math.max(error, magnitude),
        converged,
      }),
    );
  }
}
