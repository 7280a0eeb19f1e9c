/** Minimum Sobolev norm interpolation in one variable. */
import type { ChebyshevSeries } from '@abscissa/interpolation';
import { createSeries } from '@abscissa/interpolation/internal';
import { NumericalError } from '@abscissa/linalg';
import { checkArray, checkEntries, checkLength, finiteVector, identityPermutation } from '@abscissa/linalg/internal';
import { type Condition, type PointCondition, readCondition } from '../core/condition.js';
import type { MsnOptions } from '../core/options.js';
import type { Sites } from './layout.js';
import { lineSolver } from './solver.js';

/** Sorts the conditions and drops exact repeats. `name` is the argument that a contradiction is reported in. */
function arrange(name: string, { x, orders }: Sites, values: Float64Array): Sites & { values: Float64Array } {
  const compare = (i: number, j: number): number => orders[i] - orders[j] || x[i] - x[j];
  let ordered = 1;
  while (ordered < x.length && compare(ordered - 1, ordered) < 0) ordered++;
  if (ordered === x.length) return { x, orders, values };
  const kept = identityPermutation(x.length)
    .sort(compare)
    .filter((i, place, sorted) => {
      const before = sorted[place - 1];
      if (place === 0 || compare(before, i) !== 0) return true;
      if (values[before] === values[i]) return false;
      const found = `${name}[${before}] and ${name}[${i}] ask for ${values[before]} and ${values[i]} at x = ${x[i]}`;
      throw new NumericalError('SINGULAR', `the conditions must be consistent, but ${found}`);
    });
  return {
    x: Float64Array.from(kept, (i) => x[i]),
    orders: kept.map((i) => orders[i]),
    values: Float64Array.from(kept, (i) => values[i]),
  };
}

function interpolate(name: string, sites: Sites, values: Float64Array, options: MsnOptions): ChebyshevSeries {
  const conditions = arrange(name, sites, values);
  const { interval, solve } = lineSolver(conditions, options);
  const coefficients = solve(conditions.values);
  checkEntries('coefficients', coefficients);
  return createSeries(coefficients, interval, {});
}

/** Combinations of derivatives fit no pattern, and their repeats are left to the dense solver. */
function interpolateCombinations(list: PointCondition[], options: MsnOptions): ChebyshevSeries {
  const sorted = list.sort((a, b) => a.order - b.order || a.x - b.x);
  const { interval, solve } = lineSolver(sitesOf(sorted), options, sorted);
  const coefficients = solve(Float64Array.from(sorted, ({ value }) => value));
  checkEntries('coefficients', coefficients);
  return createSeries(coefficients, interval, {});
}

function sitesOf(list: PointCondition[]): Sites {
  return { x: Float64Array.from(list, ({ x }) => x), orders: Int32Array.from(list, ({ order }) => order) };
}

/**
 * Of all Chebyshev series of a degree that pass through the points, the one with the least Σ (1 + k)^(2s) aₖ². It
 * converges on any nodes, and takes O(n log n) on first-kind Chebyshev points, with or without the two ends.
 * @param nodes In any order. One may repeat, with the same value.
 * @param values One for each node.
 * @param options The smoothness, and the degree and interval of the series.
 * @returns A Chebyshev series, with its calculus, roots and extrema.
 * @throws `SINGULAR` for two values at one node; `SHAPE_MISMATCH` for lengths that differ; `NOT_FINITE` for NaN or
 *   infinity; `INVALID_ARGUMENT` for too low a degree or a node outside `interval`; `LIMIT_EXCEEDED` for more than
 *   a few thousand that do not take the fast path.
 * @example msnInterpolant([0, 1, 2, 4], [1, 3, 2, 5])(2) // 2
 */
export function msnInterpolant(
  nodes: ArrayLike<number>,
  values: ArrayLike<number>,
  options: MsnOptions = {},
): ChebyshevSeries {
  const x = finiteVector('nodes', nodes, 1);
  checkLength('values', values, x.length);
  return interpolate('nodes', { x, orders: new Int32Array(x.length) }, finiteVector('values', values), options);
}

/**
 * The smoothest Chebyshev series that meets any mix of values and derivatives, even where no polynomial of the least
 * degree does. Values or slopes, or both, at all the first-kind Chebyshev points, with up to eight other conditions,
 * take O(n log n).
 * @param conditions At least one, in any order.
 * @param options The smoothness, and the degree and interval of the series.
 * @returns A Chebyshev series, with its calculus, roots and extrema.
 * @throws `SINGULAR` for conditions that contradict each other; `NOT_FINITE` for NaN or infinity; `INVALID_ARGUMENT`
 *   for too low a degree or a point outside `interval`; `LIMIT_EXCEEDED` for more than a few thousand that do not take the
 *   fast path.
 * @example msnBirkhoff([{ x: 0, value: 1 }, { x: 1, order: 1, value: 3 }]).derivative()(1) // 3
 */
export function msnBirkhoff(conditions: ArrayLike<Condition>, options: MsnOptions = {}): ChebyshevSeries {
  const list = Array.from(checkArray('conditions', conditions, 1), readCondition);
  if (list.some(({ weights }) => weights)) return interpolateCombinations(list, options);
  return interpolate(
    'conditions',
    sitesOf(list),
    Float64Array.from(list, ({ value }) => value),
    options,
  );
}
