/** The covariance (JᵀJ)⁻¹ of fitted parameters, from the singular values of J with columns of unit length. */
import { Matrix } from '@abscissa/linalg';
import { euclideanNorm, innerProduct } from '@abscissa/linalg/internal';
import { LinearModel } from '../support/linear-model.js';
import type { Problem } from './problem.js';
import { spread, type Tangent } from './trust-region.js';

/** A singular value within this factor of the columns' own error is zero. */
const MARGIN = 2;
/** The least error of a column by differences, which two rungs that agree by chance would hide. */
const DIFFERENCE_ERROR = 1e-10;
/** A quantity is undetermined if this share of its gradient lies along a direction that the data do not see. */
const UNSEEN_SHARE = 1e-5;

export interface Uncertainty {
  covariance: Matrix;
  standardErrors: Float64Array;
  /** The standard error of a quantity with this gradient in the parameters. */
  errorOf(gradient: Float64Array): number;
}

/** With `areErrorsKnown` the residuals have variance 1. Otherwise it is estimated from them. */
export function uncertaintyOf(problem: Problem, tangent: Tangent, areErrorsKnown: boolean): Uncertainty {
  const { point, columns, norms } = tangent;
  const n = norms.length;
  const { lower, upper } = problem.box;
  const errors = problem.jacobian ? new Float64Array(n) : problem.differences.errors;
  const movable = Array.from(norms.keys()).filter((j) => lower[j] < upper[j]);
  const seen = movable.filter((j) => norms[j] > 0 && errors[j] < 1 / MARGIN);
  const ignored = movable.filter((j) => !seen.includes(j));
  const [axes, blind]: Float64Array[][] = [[], []];
  if (seen.length > 0) {
    const units = seen.map((j) => norms[j]);
    const { S, V } = new LinearModel(
      seen.map((j) => columns[j]),
      units,
      point.residual,
    ).spectrum();
    const least = problem.jacobian ? 16 * Number.EPSILON : DIFFERENCE_ERROR;
    for (let k = 0; k < seen.length; k++) {
      const error = seen.reduce((sum, j, i) => sum + Math.abs(V.get(i, k)) * Math.max(least, errors[j]), 0);
      const isSeen = S[k] > MARGIN * error;
      const axis = units.map((unit, i) => V.get(i, k) / unit / (isSeen ? S[k] : 1));
      (isSeen ? axes : blind).push(spread(seen, axis, n));
    }
  }
  const freedom = point.residual.length - axes.length;
  const deviation = areErrorsKnown ? 1 : freedom > 0 ? point.size / Math.sqrt(freedom) : Infinity;
  const errorOf = (gradient: Float64Array): number => {
    const length = euclideanNorm(seen.map((j) => gradient[j] / norms[j]));
    const isUnseen = (axis: Float64Array): boolean => Math.abs(innerProduct(axis, gradient)) > UNSEEN_SHARE * length;
    if (ignored.some((j) => gradient[j] !== 0) || blind.some(isUnseen)) return Infinity;
    return length === 0 ? 0 : deviation * euclideanNorm(axes.map((axis) => innerProduct(axis, gradient)));
  };
  const standardErrors = norms.map((_, j) => errorOf(spread([j], [1], n)));
  const rows = Array.from(norms, (_, j) => Float64Array.from(axes, (axis) => deviation * axis[j]));
  const covariance = Matrix.zeros(n, n);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) {
      const bound = standardErrors[i] && standardErrors[j] && standardErrors[i] * standardErrors[j];
      covariance.data[i * n + j] = bound === 0 || bound === Infinity ? bound : innerProduct(rows[i], rows[j]);
    }
  }
  return { covariance, standardErrors, errorOf };
}
