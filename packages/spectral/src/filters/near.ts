/** The eigenvalues nearest a point: counts by inertia find an interval that holds them and few more. */

import type { AnyMatrix } from '@abscissa/linalg';
import { checkInteger, checkNumber, refuse, sliceColumns } from '@abscissa/linalg/internal';
import type { IntervalEigenOptions } from './interval.js';
import { type IntervalEigen, REACH, searchSlices } from './search.js';
import { type Slice, sliceSpectrum } from './slices.js';
import { SymmetricProblem } from './symmetric-problem.js';

/** An interval around the target, with the numbers of eigenvalues below its ends. */
interface Window {
  radius: number;
  low: number;
  high: number;
  before: number;
  through: number;
}

const sizeOf = ({ before, through }: Window): number => through - before;

/** Slices that hold the `count` eigenvalues nearest to a point within the bounds, and at most half as many more. */
function slicesNear(problem: SymmetricProblem, center: number, count: number): Slice[] {
  const windowOf = (radius: number): Window => {
    const [low, high] = [center - radius, center + radius];
    return { radius, low, high, before: problem.below(low), through: problem.below(high) };
  };
  const most = 1.5 * count + 4;
  const aim = (count + most) / 2;
  let inner: Window | undefined;
  let outer = windowOf(2 * (problem.bounds[1] - problem.bounds[0]));
  let radius = (problem.norm * aim) / (2 * problem.order);
  for (let step = 0; sizeOf(outer) > most; step++) {
    const least = inner?.radius ?? 0;
    if (outer.radius - least <= problem.blurAt(Math.abs(center) + least))
      return slicesOfTie(problem, inner, outer, count);
    if (!(radius > least && radius < outer.radius)) radius = (least + outer.radius) / 2;
    const window = windowOf(radius);
    if (sizeOf(window) < count) inner = window;
    else outer = window;
    // An even density suggests the next radius. Bisection takes its turns too, for spectra that are nothing like even.
    if (!inner || step % 2 === 0) radius *= Math.min(aim / sizeOf(window), 8);
    else
      radius =
        outer.radius > 4 * inner.radius ? Math.sqrt(inner.radius * outer.radius) : (inner.radius + outer.radius) / 2;
  }
  return sliceSpectrum(problem, outer.low, outer.high, REACH.chebyshev);
}

/** Where many eigenvalues are equally far away, any of them will do, so only as many as are missing are looked for. */
function slicesOfTie(problem: SymmetricProblem, inner: Window | undefined, outer: Window, count: number): Slice[] {
  const some = (low: number, high: number, wanted: number): Slice[] =>
    wanted > 0 ? [{ low, high, count: wanted, reached: wanted }] : [];
  if (!inner) return some(outer.low, outer.high, count);
  const missing = count - sizeOf(inner);
  const left = Math.max(0, Math.min(missing, inner.before - outer.before));
  return [
    ...some(outer.low, inner.low, left),
    ...sliceSpectrum(problem, inner.low, inner.high, REACH.chebyshev),
    ...some(inner.high, outer.high, missing - left),
  ];
}

/**
 * Some eigenvalues of a large symmetric matrix, with their vectors: those nearest a point, or at one end of the
 * spectrum. They are counted by inertia, so none is missed, multiple ones included.
 * @param A A real symmetric dense, banded or sparse matrix. Solves keep its structure.
 * @param target A number, or `'smallest'` or `'largest'`, which go by value and not by magnitude.
 * @param count How many, from 0 to the order of A. Of values equally far from the target, any may be the last.
 * @param options The `mass`, the tolerance and the seed, as in `eigenvaluesInInterval`.
 * @returns The pairs by ascending value, and whether all that were counted met the tolerance.
 * @throws `INVALID_ARGUMENT` for a matrix that is not symmetric; `NOT_POSITIVE_DEFINITE` for such a `mass`;
 *   `LIMIT_EXCEEDED` where the order times the number of vectors passes 2²⁵.
 * @example eigenvaluesNear([[2, 1], [1, 2]], 'largest', 1).values // [3]
 */
export function eigenvaluesNear(
  A: AnyMatrix,
  target: number | 'smallest' | 'largest',
  count: number,
  options: Omit<IntervalEigenOptions, 'method'> = {},
): IntervalEigen {
  if (typeof target !== 'number' && target !== 'smallest' && target !== 'largest')
    refuse('target', target, "a number, 'smallest' or 'largest'");
  const point = checkNumber('target', target === 'smallest' ? -Infinity : target === 'largest' ? Infinity : target);
  const problem = SymmetricProblem.from(A, options);
  problem.checkSubspace(checkInteger('count', count, 0, problem.order));
  const { bounds, factor } = problem;
  const center = Math.max(bounds[0], Math.min(bounds[1], factor * point));
  const { values, vectors, residuals, converged } = searchSlices(
    problem,
    count === 0 ? [] : slicesNear(problem, center, count),
  );
  // The nearest are a run of the ascending values, so the further end gives way until few enough are left.
  let [first, end] = [0, values.length];
  while (end - first > count) {
    if (point - values[first] > values[end - 1] - point) first++;
    else end--;
  }
  return {
    values: values.slice(first, end),
    vectors: sliceColumns(vectors, first, end),
    residuals: residuals.slice(first, end),
    converged,
  };
}
