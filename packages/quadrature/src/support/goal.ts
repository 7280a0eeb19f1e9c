/** Tolerances and budgets, as every adaptive routine of this package reads and applies them. */
import type { Estimate } from '@abscissa/linalg';
import {
  allowedError,
  checkArray,
  checkFunction,
  checkLimit,
  checkNumber,
  checkSize,
  type ErrorBounds,
  readBounds,
  refuse,
} from '@abscissa/linalg/internal';

/** A real function of one variable. */
export type Integrand = (x: number) => number;

/**
 * When an adaptive integral stops. It has converged once its error is within the larger of `atol` and `rtol·|value|`.
 */
export interface ToleranceOptions {
  /**
   * The error allowed, as a share of the value. Default 1e-12 in one variable; `cubature` and `monteCarlo` have their
   * own.
   */
  rtol?: number;
  /**
   * An error that is small enough whatever the value. By default the level of rounding, about 1e-14·∫|f|, so that an
   * integral that cancels to zero converges. A given one replaces that.
   */
  atol?: number;
  /**
   * The most calls of f, after which the result is not converged. At most 10⁸. In one variable the default is 10⁶, and
   * 500 more for each break point.
   */
  maxEvaluations?: number;
}

export interface Goal extends ErrorBounds {
  maxEvaluations: number;
}

/** Part of an integral. */
export interface Part {
  value: number;
  error: number;
  /** About ∫|f|: what the rounding errors are in proportion to. */
  size: number;
}

/** An adaptive routine keeps about ten bytes for each evaluation. */
const EVALUATION_LIMIT = 1e8;

export function readGoal(options: ToleranceOptions, defaultRtol = 1e-12, defaultEvaluations = 1e6): Goal {
  const { rtol, atol, floor } = readBounds(options, defaultRtol);
  const { maxEvaluations = defaultEvaluations } = options;
  return { rtol, atol, floor, maxEvaluations: checkSize('maxEvaluations', maxEvaluations, 1, EVALUATION_LIMIT) };
}

/** f, refusing a result that is not a number before any arithmetic meets it. */
export function numeric(name: string, f: Integrand): Integrand {
  checkFunction(name, f);
  return (x) => {
    const y = f(x);
    return typeof y === 'number' ? y : refuse(`${name}(${x})`, y, 'a number');
  };
}

/** A limit of integration, which may be infinite. */
export function checkEnd(name: string, value: number): number {
  if (Number.isNaN(value)) refuse(name, value, 'a number or an infinity');
  return checkNumber(name, value);
}

export function isMet(goal: Goal, { value, error, size }: Part): boolean {
  return Number.isFinite(value + error) && error <= allowedError(goal, value, size);
}

export function conclude(goal: Goal, part: Part, evaluations: number): Estimate {
  const error = Number.isFinite(part.value + part.error) ? part.error : Infinity;
  return { value: part.value + 0, error, evaluations, converged: isMet(goal, part) };
}

export function addParts(first: Part, second: Part): Part {
  return { value: first.value + second.value, error: first.error + second.error, size: first.size + second.size };
}

export function scalePart({ value, error, size }: Part, factor: number): Part {
  return { value: factor * value, error: Math.abs(factor) * error, size: Math.abs(factor) * size };
}

/** What the components of one integrand have in common. */
export interface Shared {
  /** Where any of them has cut a panel, the others do too. */
  mesh: Set<number>;
  /** Whether one that has shown only zeros is searched before that is believed. */
  searches: boolean;
  /** The rounding of the largest of them at a point that has been sampled. */
  roundingAt(x: number): number;
}

/** Counts evaluations against a limit. */
export class Budget {
  used = 0;

  constructor(
    private readonly limit: number,
    readonly shared?: Shared,
  ) {}

  get left(): number {
    return this.limit - this.used;
  }
}

/** An integral whose limits and options have been read, and that waits for its integrand. */
export interface Plan {
  goal: Goal;
  run(f: Integrand, goal: Goal, budget: Budget): Part;
}

export function carryOut({ goal, run }: Plan, f: Integrand): Estimate {
  const budget = new Budget(goal.maxEvaluations);
  return conclude(goal, run(f, goal, budget), budget.used);
}

export const MAX_POINTS = 100_000;
/** What the default budget grows by for each break point. */
const EVALUATIONS_PER_POINT = 500;

export function readPoints(points: ArrayLike<number> = []): number[] {
  checkLimit('the length of points', checkArray('points', points).length, MAX_POINTS);
  return Array.from(points, (x, i) => checkEnd(`points[${i}]`, x));
}

/** The goal, with room in its default budget for so many break points. */
export function withRoomFor(points: number, goal: Goal, { maxEvaluations }: ToleranceOptions): Goal {
  if (points === 0 || maxEvaluations !== undefined) return goal;
  return { ...goal, maxEvaluations: goal.maxEvaluations + EVALUATIONS_PER_POINT * points };
}
