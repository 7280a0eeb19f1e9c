/** The interface of `nonlinearLeastSquares`. */
import type { MatrixLike } from '@abscissa/linalg';
import { checkArray, checkFunction, checkLength, checkObject, euclideanNorm } from '@abscissa/linalg/internal';
import { readMatrix } from '../support/dense.js';
import { type LeastSquaresOptions, readStart } from './options.js';
import { Task } from './task.js';

/** What `nonlinearLeastSquares` returns. */
export interface LeastSquaresSolution {
  /** The best point found, also when the search did not converge. */
  x: Float64Array;
  /** F(x). */
  residuals: Float64Array;
  /** The 2-norm of F(x), whatever the loss. */
  residualNorm: number;
  /** How many times F was called. */
  evaluations: number;
  /** Whether x is a local minimum. A run to a plateau, or along a valley without end, has not converged. */
  converged: boolean;
}

/**
 * Makes a vector of residuals as small as it can, by the method of Levenberg and Marquardt. The units of the variables
 * do not matter. To fit a model to data, `curveFit` also gives the errors of the parameters.
 * @param F The residuals at x, always equally many. NaN marks a point outside its domain.
 * @param x0 The start, of up to 2000 variables. The minimum found is a local one.
 * @param options Bounds, a robust loss, the Jacobian, and tolerances.
 * @returns The x that minimizes Σ Fᵢ(x)², or the sum of the chosen loss.
 * @throws `NOT_FINITE` if x0 or F(x0) is not finite; `SHAPE_MISMATCH` for lengths that differ; `INVALID_ARGUMENT` for
 * crossed bounds; `LIMIT_EXCEEDED` past 5·10⁷ residuals times variables.
 * @example nonlinearLeastSquares(([x, y]) => [x - 1, y - 2, x * y - 2], [0, 0]).x // [1, 2]
 */
export function nonlinearLeastSquares(
  F: (x: Float64Array) => ArrayLike<number>,
  x0: ArrayLike<number>,
  options: LeastSquaresOptions = {},
): LeastSquaresSolution {
  checkFunction('F', F);
  const start = readStart('x0', x0);
  const { jacobian } = checkObject('options', options);
  if (jacobian !== undefined) checkFunction('jacobian', jacobian);
  let count = 0;
  const residuals = (x: Float64Array, out?: Float64Array): Float64Array => {
    const values = checkArray('F(x)', F(x), 1);
    count ||= values.length;
    checkLength('F(x)', values, count);
    out?.set(values);
    return out ?? new Float64Array(values);
  };
  const fillColumns = (x: Float64Array, columns: Float64Array[]): void => {
    const { data } = readMatrix('jacobian(x)', jacobian?.(x) as MatrixLike, count, x.length);
    for (const [j, column] of columns.entries()) for (let i = 0; i < count; i++) column[i] = data[i * x.length + j];
  };
  const task = new Task({ residuals, jacobian: jacobian && fillColumns }, 'F(x0)', start, options);
  const { x, raw, converged } = task.solve();
  return { x, residuals: raw, residualNorm: euclideanNorm(raw), evaluations: task.evaluations, converged };
}
