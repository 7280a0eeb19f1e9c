/** Linear equations on several pieces at once. The solution and its derivatives below the highest are continuous. */
import type { PiecewiseApproximant } from '@abscissa/interpolation';
import { piecewiseFromCoefficients } from '@abscissa/interpolation/internal';
import { allowedError, checkLimit, checkObject, finiteVector, readBounds, refuse } from '@abscissa/linalg/internal';
import type { Interval } from '../core/options.js';
import { solveBanded } from './banded.js';
import { type Collocation, type Problem, Samples } from './problem.js';
import { DEFAULT_SMOOTHNESS, type Equation, readConditions, readEquation } from './read.js';
import {
  areAffordable,
  DECAYED,
  distance,
  FIRST_POINTS,
  noUniqueSolution,
  SURVEY_POINTS,
  sumOfSizes,
  trimmed,
} from './refine.js';

/** The pieces of `msnSolvePiecewise`, and when it stops. */
export interface PiecewiseOptions {
  /** Both ends of the interval, and between them each jump of a coefficient and each edge of a layer, ascending. */
  breakpoints: ArrayLike<number>;
  /** The goal is an error of at most max(atol, rtol · size of the solution). Default 1e-11. */
  rtol?: number;
  /** An error that is small enough whatever the size of the solution. Default 0. */
  atol?: number;
}

const MAX_PIECES = 1000;
/** Every piece is surveyed on at least so many points, and all together on 16 times those of a single one. */
const LEAST_SURVEY = 64;
/** A piece gets no more points once the upper half of its series is below this share of the whole solution. */
const SETTLED = 4 * Number.EPSILON;

function readBreakpoints(options: PiecewiseOptions): Float64Array {
  const points = finiteVector('breakpoints', checkObject('options', options).breakpoints, 2);
  checkLimit('the number of pieces', points.length - 1, MAX_PIECES);
  for (let k = 1; k < points.length; k++) {
    if (!(points[k] > points[k - 1])) refuse(`breakpoints[${k}]`, points[k], `above ${points[k - 1]}, the one before`);
  }
  return points;
}

function collocate(pieces: Samples[]): Collocation {
  const result = solveBanded(pieces.map((samples) => ({ samples, degree: 2 * samples.n })));
  if (!Number.isFinite(result.noise)) throw noUniqueSolution();
  return result;
}

/**
 * Solves a linear differential equation whose coefficients or right side jump, or whose solution has thin layers, with
 * a Chebyshev series on each piece. Below the order of the equation, the derivatives are continuous at the breakpoints.
 * @param equation As for `msnSolve`, with exactly as many conditions as its order. It is sampled inside the pieces only.
 * @param options The `breakpoints`, which make up to 1000 pieces, and the tolerances.
 * @returns The solution, whose `error` estimates its largest error, and whose `evaluations` count the points at which
 *   the equation was sampled.
 * @throws `SINGULAR` if there is no solution or there are many; `NOT_FINITE` for NaN or infinity; `LIMIT_EXCEEDED`
 *   for too many pieces or too high an order; `INVALID_ARGUMENT` for any other argument outside its domain.
 * @example
 * const conditions = [{ x: -1, value: 0 }, { x: 1, value: 0 }];
 * msnSolvePiecewise({ coefficients: [0, 0, 1], rhs: Math.sign, conditions }, { breakpoints: [-1, 0, 1] })(0.5) // -0.125
 */
export function msnSolvePiecewise(equation: Equation, options: PiecewiseOptions): PiecewiseApproximant {
  const { order, sample } = readEquation(equation);
  const breakpoints = readBreakpoints(options);
  const bounds = readBounds(options, 1e-11);
  const count = breakpoints.length - 1;
  const conditions = readConditions(equation.conditions, 1, [breakpoints[0], breakpoints[count]], order);
  // A condition at a breakpoint belongs to the piece that starts there.
  const pieceOf = (x: number): number => breakpoints.subarray(1, count).filter((point) => point <= x).length;
  let evaluations = 0;
  const problems = Array.from({ length: count }, (_, k): Problem => {
    const interval: Interval = [breakpoints[k], breakpoints[k + 1]];
    const own = conditions.filter(({ x }) => pieceOf(x) === k);
    return { size: 1, order, sample, conditions: own, interval, smoothness: DEFAULT_SMOOTHNESS };
  });
  const sampled = (problem: Problem, n: number): Samples => {
    evaluations += n;
    return new Samples(problem, n);
  };
  const surveyed = Math.max(
    LEAST_SURVEY,
    Math.min(SURVEY_POINTS, 2 ** Math.floor(Math.log2((16 * SURVEY_POINTS) / count))),
  );
  const details = problems.map((problem) => sampled(problem, surveyed).detail);

  let pieces = problems.map((problem) => sampled(problem, FIRST_POINTS));
  let current = collocate(pieces);
  let estimate = { error: Infinity, converged: false };
  let magnitude = 0;
  for (let lastChange = Infinity, isSettled = pieces.map(() => false); ; ) {
    const next = pieces.map((samples, k) => (isSettled[k] ? samples : sampled(samples.problem, 2 * samples.n)));
    if (!areAffordable(next)) break;
    const previous = current;
    pieces = next;
    current = collocate(pieces);
    const change = distance(current, previous);
    magnitude = Math.max(...current.coefficients.map(sumOfSizes));
    const noise = current.noise + 4 * Number.EPSILON * magnitude;
    const tails = current.coefficients.map(
      (series, k) => sumOfSizes(series.subarray(pieces[k].n >> 1)) / magnitude || 0,
    );
    const isSmooth = pieces.every(({ n, detail }, k) => details[k] < surveyed || (n > surveyed && detail < n));
    const isResolved = pieces.every(({ n }, k) => n >= details[k]);
    // Rough data converges slowly and unevenly, so one small change proves nothing.
    const error = (isSmooth ? change : 2 * Math.max(change, lastChange)) + noise;
    estimate = isResolved
      ? { error, converged: error <= allowedError(bounds, magnitude) }
      : { error: Math.max(error, magnitude), converged: false };
    if (estimate.converged || (isResolved && error <= 16 * noise && noise < 1e-3 * magnitude)) break;
    if (isResolved && noise > magnitude && tails.every((tail) => tail <= DECAYED)) throw noUniqueSolution();
    lastChange = change;
    isSettled = pieces.map(({ n }, k) => n >= details[k] && tails[k] <= SETTLED);
    if (isSettled.every(Boolean)) isSettled.fill(false);
  }
  const series = current.coefficients.map((coefficients) => trimmed(coefficients, Number.EPSILON * magnitude));
  return piecewiseFromCoefficients(breakpoints, series, { ...estimate, evaluations });
}
