/** The options of a nonlinear least-squares problem. */
import type { MatrixLike } from '@abscissa/linalg';
import { checkLimit, finiteVector } from '@abscissa/linalg/internal';
import type { BoundOptions } from '../support/box.js';
import { MAX_VARIABLES } from '../support/dense.js';
import type { Loss } from './loss.js';

/** What `nonlinearLeastSquares` and `curveFit` both take. */
export interface FitOptions extends BoundOptions {
  /** Default 'squares'. The others are SciPy's, and give outliers less weight. */
  loss?: Loss;
  /** The size of residual, after division by any `sigma`, from which `loss` takes it for an outlier. Default 1. */
  lossScale?: number;
  /** It stops once the next step would change no parameter by more than this share of it. Default 1e-10. */
  rtol?: number;
  /** Or by more than this much. Default 0. */
  atol?: number;
  /** The most Jacobians to form. Default 2000. */
  maxIterations?: number;
}

/** Options of `nonlinearLeastSquares`. */
export interface LeastSquaresOptions extends FitOptions {
  /** The matrix of ∂Fᵢ/∂xⱼ. Without it, differences stand in. */
  jacobian?: (x: Float64Array) => MatrixLike;
}

export function readStart(name: string, values: ArrayLike<number>): Float64Array {
  const start = finiteVector(name, values, 1);
  checkLimit(`the length of ${name}`, start.length, MAX_VARIABLES);
  return start;
}
