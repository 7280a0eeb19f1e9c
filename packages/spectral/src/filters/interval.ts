import type { AnyMatrix } from '@abscissa/linalg';
import { checkArray, checkChoice, checkNumber, checkObject, refuse } from '@abscissa/linalg/internal';
import type { FilterOptions } from './problem.js';
import { type IntervalEigen, REACH, searchSlices } from './search.js';
import { sliceSpectrum } from './slices.js';
import { SymmetricProblem } from './symmetric-problem.js';
/** The mass matrix of a symmetric eigenproblem, and how its pairs are searched for. */
export interface IntervalEigenOptions extends FilterOptions {
  /**
   * A rational filter to use in place of shift-and-invert Lanczos, the default. `'chebyshev'` has real poles in the
   * interval, and `'contour'` complex ones on a circle.
   */
  method?: 'chebyshev' | 'contour';
  /** A symmetric positive definite M in any storage, for Ax = λMx. Default the identity. */
  mass?: AnyMatrix;
}

/**
 * The eigenvalues of a large symmetric matrix in an interval, with their vectors. They are counted by inertia, so
 * none is missed, multiple ones included.
 * @param A A real symmetric dense, banded or sparse matrix. Solves keep its structure.
 * @param interval The closed [a, b], with a < b. The ends may be infinite.
 * @param options The `mass`, the tolerance and the method.
 * @returns The ascending pairs, and whether all that were counted met the tolerance.
 * @throws `INVALID_ARGUMENT` for a matrix that is not symmetric; `NOT_POSITIVE_DEFINITE` for such a `mass`;
 *   `LIMIT_EXCEEDED` where the order times the number of vectors passes 2²⁵.
 * @example eigenvaluesInInterval([[2, 1], [1, 2]], [0, 2]).values // [1]
 */
export function eigenvaluesInInterval(
  A: AnyMatrix,
  interval: ArrayLike<number>,
  options: IntervalEigenOptions = {},
): IntervalEigen {
  if (checkArray('interval', interval).length !== 2) refuse('interval', interval, 'a pair [a, b] with a < b');
  const [a, b] = Array.from(interval, (end, k) => checkNumber(`interval[${k}]`, end));
  if (!(a < b)) refuse('interval', interval, 'a pair [a, b] with a < b');
  const method = checkObject('options', options).method ?? undefined;
  if (method !== undefined) checkChoice('method', method, ['chebyshev', 'contour']);
  const problem = SymmetricProblem.from(A, options);
  const [low, high] = [problem.factor * a, problem.factor * b];
  const slices = sliceSpectrum(
    problem,
    low - problem.blurAt(low),
    high + problem.blurAt(high),
    REACH[method ?? 'chebyshev'],
  );
  return searchSlices(problem, slices, method);
}
