/** Nonlinear equations. The points double until two solutions agree. */
import { chebyshevPoints } from '@abscissa/interpolation';
import { createSeries } from '@abscissa/interpolation/internal';
import { Matrix } from '@abscissa/linalg';
import {
  allowedError,
  checkFinite,
  checkFunction,
  checkObject,
  checkSize,
  readBounds,
  refuse,
} from '@abscissa/linalg/internal';
import { coefficientsOf } from '../core/chebyshev.js';
import { type Condition, conditionRow } from '../core/condition.js';
import { denseSolver } from '../core/dense.js';
import type { Interval } from '../core/options.js';
import { Iterate, type NonlinearProblem } from './linearize.js';
import { continuation, isRoughlyResolved, newton, plus } from './newton.js';
import { choppedSeries } from './problem.js';
import { DEFAULT_SMOOTHNESS, intervalOf, MAX_ORDER, readConditions, reader, type Varying } from './read.js';
import { FIRST_POINTS, type Solution, SURVEY_POINTS, sumOfSizes, trimmed } from './refine.js';

/** `residual(x, [u, u′, …]) = 0` */
export interface NonlinearEquation {
  /** That of the highest derivative, from 1 to 12. */
  order: number;
  /**
   * The left side of the equation, which is zero at a solution.
   * @param x A point of the interval.
   * @param u Entry k is the k-th derivative there, up to `order`. The array is used again after the call.
   */
  residual(x: number, u: Float64Array): number;
  /** As many as the order. */
  conditions: ArrayLike<Condition>;
}

/** Where `msnSolveNonlinear` solves, what it starts from, and when it stops. */
export interface NonlinearOptions {
  /** Where the equation holds. By default the span of the conditions, or [−1, 1] if they are all at one point. */
  interval?: Interval;
  /**
   * Where the iteration starts, which decides among several solutions: a constant or a function of x. It need not
   * meet the conditions. By default it is the smoothest polynomial that does.
   */
  guess?: Varying<number>;
  /** The goal is an error of at most max(atol, rtol · size of the solution). Default 1e-11. */
  rtol?: number;
  /** An error that is small enough whatever the size of the solution. Default 0. */
  atol?: number;
}

/** Newton's method may fail for want of points, and is tried again on more; but not beyond so many. */
const MAX_RETRY_POINTS = 128;

function firstIterate({ conditions, interval, order }: NonlinearProblem, guess?: Varying<number>): Float64Array {
  if (guess !== undefined) {
    const read = reader('guess', guess, checkFinite);
    const values = chebyshevPoints(SURVEY_POINTS, { kind: 1, interval }).map((x) => read(x));
    const series = choppedSeries(values);
    // A guess with a kink is cut short, since the derivatives of its long series would be wild.
    return series.length < SURVEY_POINTS / 2
      ? plus(series, 0, Float64Array.of(0))
      : coefficientsOf(values).slice(0, FIRST_POINTS);
  }
  const degree = order + Math.max(...conditions.map((condition) => condition.order));
  const rows = Matrix.from(conditions.map((condition) => conditionRow(condition, degree, interval)));
  const freedom = new Float64Array(degree + 1).map((_, k) => (1 + k) ** -DEFAULT_SMOOTHNESS);
  return denseSolver(rows, freedom)(Float64Array.from(conditions, ({ value }) => value));
}

/**
 * Solves a nonlinear differential equation with conditions at any points of an interval.
 * @param equation Its order, its residual and its conditions. The residual should be smooth in x and in u.
 * @param options The interval, a guess at the solution, and the tolerances.
 * @returns The solution as a Chebyshev series. If none is found, it is the guess, with
 *   `converged: false` and an infinite `error`.
 * @throws `NOT_FINITE` if the residual is NaN or infinite at the guess; `SINGULAR` for conditions that contradict each
 *   other; `LIMIT_EXCEEDED` for too high an order; `INVALID_ARGUMENT` for any other argument outside its domain.
 * @example
 * const conditions = [{ x: 0, value: 1 }, { x: 1, value: 0.5 }];
 * msnSolveNonlinear({ order: 2, residual: (x, u) => u[2] - 2 * u[0] ** 3, conditions })(0.25) // 0.8
 */
export function msnSolveNonlinear(equation: NonlinearEquation, options: NonlinearOptions = {}): Solution {
  const order = checkSize('order', checkObject('equation', equation).order, 1, MAX_ORDER);
  const residual = checkFunction('residual', equation.residual).bind(equation);
  const interval = intervalOf(equation.conditions, options);
  const conditions = readConditions(equation.conditions, 1, interval, order);
  const bounds = readBounds(options, 1e-11);
  const problem = { size: 1, order, residual, conditions, interval, smoothness: DEFAULT_SMOOTHNESS };
  const guess = firstIterate(problem, options.guess);
  const undefinedAt = new Iterate(problem, guess, 2 * FIRST_POINTS).defects.find((defect) => !Number.isFinite(defect));
  if (undefinedAt !== undefined)
    refuse('the residual at the guess', -undefinedAt, 'finite; give another guess', 'NOT_FINITE');

  let best = { coefficients: guess, error: Infinity, converged: false };
  let previous: Float64Array | undefined;
  let lastChange = Infinity;
  for (let n = 2 * FIRST_POINTS, start = guess; ; n *= 2) {
    if (start.length > 2 * n + 1) continue;
    const { coefficients, noise } = newton(problem, previous ?? start, n);
    if (noise === Infinity) {
      // Too few points may be why it failed, or why it seemed to succeed before.
      const wantsPoints = previous !== undefined || !isRoughlyResolved(coefficients, n);
      [previous, lastChange] = [undefined, Infinity];
      if (wantsPoints && n < MAX_RETRY_POINTS) continue;
      const isFirstFailure = start === guess && n <= MAX_RETRY_POINTS;
      const continued = isFirstFailure ? continuation(problem, guess, 2 * FIRST_POINTS) : undefined;
      if (!continued) break;
      [start, n] = [continued, FIRST_POINTS];
      continue;
    }
    const magnitude = sumOfSizes(coefficients);
    const change = previous ? sumOfSizes(plus(coefficients, -1, previous)) : Infinity;
    const floor = noise + 4 * Number.EPSILON * magnitude;
    previous = trimmed(coefficients, (Number.EPSILON * magnitude) / n ** order);
    // Between the nodes, the equation may have a feature that no solution so far has felt.
    const surveyed = Math.max(SURVEY_POINTS, 2 * n);
    const detail = new Iterate(problem, coefficients.slice(0, FIRST_POINTS / 4), surveyed).correction()?.detail ?? 0;
    const isResolved = n >= Math.min(detail, SURVEY_POINTS);
    const error = (detail < surveyed ? change : 2 * Math.max(change, lastChange)) + floor;
    const converged = isResolved && error <= allowedError(bounds, magnitude);
    best = { coefficients, error: isResolved ? error : Math.max(error, magnitude), converged };
    if (converged || (isResolved && error <= 16 * floor)) break;
    lastChange = change;
  }
  const { coefficients, error, converged } = best;
  return createSeries(trimmed(coefficients, (Number.EPSILON * sumOfSizes(coefficients)) / 16), interval, {
    error,
    converged,
  });
}
