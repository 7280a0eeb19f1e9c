/** The interface of `minimize`. */
import { counted, type ToleranceOptions } from '@abscissa/differentiation/internal';
import type { MatrixLike } from '@abscissa/linalg';
import {
  checkArray,
  checkChoice,
  checkFinite,
  checkFunction,
  checkLimit,
  checkSize,
  finiteVector,
  readTolerance,
} from '@abscissa/linalg/internal';
import { type ConstrainedMinimum, minimizeLagrangian } from '../constraints/lagrangian.js';
import type { Minimum, Settings } from '../local/objective.js';
import { search } from '../local/search.js';
import { landscapeOf } from '../local/target.js';
import { type BoundOptions, clamp, readBox } from '../support/box.js';
import { MAX_VARIABLES } from '../support/dense.js';

/** Options of `minimize` without constraints. */
export interface MinimizeOptions extends ToleranceOptions {
  /** Default: 'newton' if there is a `hessian`, else 'bfgs'. 'nelder-mead' needs no smoothness. */
  method?: 'bfgs' | 'newton' | 'nelder-mead';
  /** The derivatives of f by each variable. Without it, differences stand in. */
  gradient?: (x: Float64Array) => ArrayLike<number>;
  /** The second derivatives of f, for 'newton'. Without it, or with constraint functions, differences stand in. */
  hessian?: (x: Float64Array) => MatrixLike;
  /** Default 1000 + 200 for each of the first 2000 variables; ten times that for 'nelder-mead', and again with constraint functions. */
  maxIterations?: number;
  /** Steps below this share of x are negligible. Default 1e-12. */
  rtol?: number;
  /** So are steps below this size. Default 0. */
  atol?: number;
}

/** All the options of `minimize`. */
export interface ConstrainedOptions extends Omit<MinimizeOptions, 'method'>, BoundOptions {
  /**
   * Default: 'newton' if there is a `hessian`, else 'bfgs', or 'l-bfgs' for a `gradient` of over 2000 entries.
   * 'l-bfgs' needs memory only
   * in proportion to the variables, and 'nelder-mead' no smoothness. Each serves with bounds and constraints.
   */
  method?: 'bfgs' | 'l-bfgs' | 'newton' | 'nelder-mead';
  /** Smooth functions of x that must each be at most 0. f may be called where they are not. */
  inequalities?: (x: Float64Array) => ArrayLike<number>;
  /** Smooth functions of x that must each be 0. */
  equalities?: (x: Float64Array) => ArrayLike<number>;
}

const MAX_LIMITED_VARIABLES = 10_000_000;
/** Without a gradient each step evaluates f once for each variable, on a copy of them all. */
const MAX_DIFFERENCED_VARIABLES = 20_000;

/**
 * A local minimum of a function of several variables, within any bounds and constraints. The units of the variables do
 * not matter. For a sum of squares, `nonlinearLeastSquares` is faster and surer.
 * @param f The function. It may return NaN outside its domain, but a minimum on a slanted or curved edge of the domain
 * ends not converged: state that edge in `inequalities`.
 * @param x0 The start, which need not be feasible.
 * @param options The method, derivatives, bounds, constraints and tolerances.
 * @returns The point and its value. `converged` means that it is feasible and that no feasible point nearby is lower.
 * @throws `NOT_FINITE` if x0 or a function's value there is not finite; `SHAPE_MISMATCH` for lengths that differ;
 * `INVALID_ARGUMENT` for crossed bounds; `LIMIT_EXCEEDED` past 2000 variables or constraints, except that 'l-bfgs' with
 * only bounds takes 10⁷ variables with a `gradient` and 20,000 without.
 * @example minimize(([x, y]) => (1 - x) ** 2 + 100 * (y - x * x) ** 2, [-1.2, 1]).x // [1, 1]
 * @example minimize(([x, y]) => x + y, [0, 0], { inequalities: ([x, y]) => [x * x + y * y - 2] }).x // [-1, -1]
 */
export function minimize(
  f: (x: Float64Array) => number,
  x0: ArrayLike<number>,
  options?: ConstrainedOptions,
): ConstrainedMinimum;
/**
 * A local minimum of a function of several variables, without bounds or constraints.
 * @param f The function. It may return NaN outside its domain.
 * @param x0 The start.
 * @param options The method, derivatives and tolerances.
 * @returns The point and its value. `converged` means that no point nearby is lower.
 * @throws `NOT_FINITE` if x0 or f(x0) is not finite; `SHAPE_MISMATCH` for a derivative of the wrong shape;
 *   `LIMIT_EXCEEDED` for too many variables.
 */
export function minimize(f: (x: Float64Array) => number, x0: ArrayLike<number>, options?: MinimizeOptions): Minimum;
export function minimize(
  f: (x: Float64Array) => number,
  x0: ArrayLike<number>,
  options: ConstrainedOptions = {},
): ConstrainedMinimum {
  const sample = counted('f', f);
  const n = checkArray('x0', x0, 1).length;
  const tolerance = readTolerance(options, 1e-12);
  const { gradient, hessian, inequalities, equalities } = options;
  for (const [name, given] of Object.entries({ gradient, hessian, inequalities, equalities }))
    if (given !== undefined) checkFunction(name, given);
  const isConstrained = inequalities !== undefined || equalities !== undefined;
  const { method = hessian ? 'newton' : n > MAX_VARIABLES && gradient ? 'l-bfgs' : 'bfgs' } = options;
  checkChoice('method', method, ['bfgs', 'l-bfgs', 'newton', 'nelder-mead']);
  const limit = gradient ? MAX_LIMITED_VARIABLES : MAX_DIFFERENCED_VARIABLES;
  checkLimit('the length of x0', n, method === 'l-bfgs' && !isConstrained ? limit : MAX_VARIABLES);
  const patience = (method === 'nelder-mead' ? 10 : 1) * (isConstrained ? 10 : 1);
  const { maxIterations = (1000 + 200 * Math.min(n, MAX_VARIABLES)) * patience } = options;
  checkSize('maxIterations', maxIterations, 0, Number.MAX_SAFE_INTEGER);
  const box = readBox(options, n);
  const x = clamp(box, finiteVector('x0', x0));

  const floors = x.map((entry) => Math.min(Math.abs(entry) || 1, 1));
  const settings: Settings = { method, tolerance, iterations: maxIterations, floors };
  const target = { f: sample, gradient, hessian };
  const start = { x, value: checkFinite('f(x0)', sample(x.slice())) };
  if (isConstrained) return minimizeLagrangian(target, { inequalities, equalities }, box, settings, start);
  const found = search(landscapeOf(target, box, floors), box, settings, start);
  const multipliers = { inequalities: new Float64Array(0), equalities: new Float64Array(0) };
  return {
    x: found.x,
    value: found.value,
    evaluations: sample.evaluations,
    converged: found.converged,
    multipliers,
    violation: 0,
  };
}
