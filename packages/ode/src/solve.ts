/** Initial-value problems: the public function and its result. */
import { checkArray, checkFinite, refuse } from '@abscissa/linalg/internal';
import type { OdeFunction, OdeOptions } from './problem/options.js';
import { type Problem, readProblem } from './problem/problem.js';
import { type Outcome, solveOnce, solveToTolerance } from './span/tighten.js';
import type { OdeOccurrence } from './span/witness.js';

/** The solution of an initial-value problem: a function of time, with its events and its error. */
export interface OdeSolution {
  /**
   * The state at one time, as accurate as at the steps.
   * @param t From t0 to `end`. With `keep: 'end'`, only one of those two.
   * @throws `INVALID_ARGUMENT` for any other time.
   */
  (t: number): Float64Array;
  /**
   * The states at many times: entry k is the state at `ts[k]`.
   * @param ts From t0 to `end`, in any order.
   * @throws `INVALID_ARGUMENT` for a time at which the solution is not stored.
   */
  evaluate(ts: ArrayLike<number>): Float64Array[];
  /** The times of the steps, from t0 to `end`. With `keep: 'end'`, only those two. */
  readonly times: Float64Array;
  /** Where the solution ends: at t1, at a stopping event, or where it could not go on. */
  readonly end: number;
  /** The state at `end`. */
  readonly value: Float64Array;
  /** The events that happened, in the order in which they did. */
  readonly events: OdeOccurrence[];
  /**
   * An estimate, which errs high, of the largest absolute error of any component at any time. It is infinite if the
   * solution broke off, and with `estimateError: false`.
   */
  readonly error: number;
  /** How many times f was called, over all passes. */
  readonly evaluations: number;
  /**
   * Whether the solution reached t1 or a stopping event with each component within `atol`, or within `rtol` of the
   * largest size that it reached.
   */
  readonly converged: boolean;
}

/** A time that was computed to be an end may miss it by so many roundings. */
const END_ROUNDINGS = 4;

function reader({ start, initial, direction }: Problem, { trajectory, y, end }: Outcome): (t: number) => Float64Array {
  const slack = END_ROUNDINGS * Number.EPSILON * Math.max(Math.abs(start), Math.abs(end));
  return (t) => {
    const sinceStart = direction * (checkFinite('t', t) - start);
    const pastEnd = direction * (t - end);
    if (sinceStart < -slack || pastEnd > slack) refuse('t', t, `from ${start} to ${end}, where the solution is known`);
    if (sinceStart <= 0) return initial.slice();
    if (pastEnd >= 0) return y.slice();
    if (!trajectory) return refuse('t', t, `${start} or ${end}, since keep is 'end'`);
    return trajectory.read(t, new Float64Array(y.length));
  };
}

/**
 * Solves y′ = f(t, y), or M y′ = f(t, y), from y(t0) = y0. The tolerance is for the whole span, not for one step: a
 * second solution estimates the global error, and the steps tighten until it is met or cannot be. Stiffness is
 * detected and met with an implicit method.
 * @param f Returns the slope at (t, y), or fills its third argument with it. It may jump.
 * @param span [t0, t1]. Time runs backwards if t1 < t0. With an event that stops, t1 may be infinite.
 * @param y0 The state at t0: from 1 to 2²¹ finite numbers.
 * @param options Tolerances, events, the method, and what is known of the Jacobian.
 * @returns The solution, which is a function of t. After a blow-up, NaN from f or a spent `maxEvaluations` it has
 *   `converged: false` and holds up to `end`.
 * @throws `SHAPE_MISMATCH` if f, `jacobian` or `mass` does not fit y0; `NOT_FINITE` for NaN or infinity in an
 *   argument, a Jacobian or an event's function; `SINGULAR` for a singular `mass` with method 'explicit';
 *   `LIMIT_EXCEEDED` if the stored steps would pass 1 GiB, or an implicit method needs a Jacobian of more than 2²³
 *   entries; `INVALID_ARGUMENT` for any other argument outside its domain.
 * @example solveOde((t, [x, v]) => [v, -x], [0, 10], [0, 1])(2)[0] // 0.90929742682568
 * @example solveOde((t, [h, v]) => [v, -2], [0, Infinity], [9, 0], { events: [{ when: (t, [h]) => h, stop: true }] }).end // 3
 */
export function solveOde(
  f: OdeFunction,
  span: ArrayLike<number>,
  y0: ArrayLike<number>,
  options: OdeOptions = {},
): OdeSolution {
  const problem = readProblem(f, span, y0, options);
  const outcome = problem.estimateError ? solveToTolerance(problem) : solveOnce(problem);
  const { trajectory, occurrences, y, end, error, converged } = outcome;
  const at = reader(problem, outcome);
  return Object.assign(at, {
    evaluate: (ts: ArrayLike<number>) => Array.from(checkArray('ts', ts), at),
    times: trajectory?.times(end) ?? Float64Array.from(new Set([problem.start, end])),
    end,
    value: y.slice(),
    events: occurrences,
    error,
    evaluations: problem.f.evaluations,
    converged,
  });
}
