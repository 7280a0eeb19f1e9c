/** The covariance (JᵀJ)⁻¹ of fitted parameters, from the singular values of J with columns of unit length. */
import { euclideanNorm, type Int, innerProduct } from '@abscissa/linalg/internal';
import { vectors } from '../support/vectors.js';
import type { Problem } from './problem.js';
import type { Tangent } from './trust-region.js';

/** A singular value within this factor of the columns' own error is zero. */
const MARGIN = 2;
/** The least error of a column by differences, which two rungs that agree by chance would hide. */
const DIFFERENCE_ERROR = 1e-10;
/** A quantity is undetermined if this share of its gradient lies along a direction that the data do not see. */
const UNSEEN_SHARE = 1e-5;

/** What the data see of the parameters. */
export interface Sight {
  /** That of each column that is seen; 0 for one that is not, and Infinity for a fixed parameter. */
  norms: Float64Array;
  /** The directions that are seen, each as long as its standard error for residuals of variance 1, and the others. */
  axes: Float64Array[];
  blind: Float64Array[];
  /** The standard deviation of a residual. */
  deviation: number;
}

export interface Uncertainty {
  sight: Sight;
  standardErrors: Float64Array;
  /** By rows. */
  covariance: Float64Array;
}

function sightOf({ box, settings, differences, model }: Problem, tangent: Tangent, areErrorsKnown: boolean): Sight {
  const { point, columns } = tangent;
  const { errors } = differences;
  const n = columns.length;
  const norms = new Float64Array(n);
  const isSeen = new Uint8Array(n);
  for (let j = 0; j < n; j++) {
    const isFixed = box.lower[j] === box.upper[j];
    isSeen[j] = !isFixed && tangent.norms[j] > 0 && errors[j] < 1.0 / MARGIN ? 1 : 0;
    norms[j] = isFixed ? Infinity : isSeen[j] === 0 ? 0 : tangent.norms[j];
  }
  model.load(columns, isSeen, norms, point.residual);
  const least = settings.hasJacobian ? 16 * Number.EPSILON : DIFFERENCE_ERROR;
  const axes: Float64Array[] = [];
  const blind: Float64Array[] = [];
  for (let k = 0; k < model.count; k++) {
    const axis = model.singularVector(k, new Float64Array(n));
    const value = model.singularValue(k);
    let error = 0.0;
    for (let j = 0; j < n; j++) if (isSeen[j] !== 0) error += Math.abs(axis[j]) * Math.max(least, errors[j]);
    const isAxis = value > MARGIN * error;
    for (let j = 0; j < n; j++) if (isSeen[j] !== 0) axis[j] = axis[j] / norms[j] / (isAxis ? value : 1);
    (isAxis ? axes : blind).push(axis);
  }
  const freedom: Int = point.residual.length - axes.length;
  const deviation = areErrorsKnown ? 1.0 : freedom > 0 ? point.size / Math.sqrt(freedom) : Infinity;
  return { norms, axes, blind, deviation };
}

/** The standard error of a quantity with this gradient in the parameters. */
export function errorOf({ norms, axes, blind, deviation }: Sight, gradient: Float64Array): number {
  const parts = new Float64Array(gradient.length);
  for (let j = 0; j < gradient.length; j++) {
    if (norms[j] === 0 && gradient[j] !== 0) return Infinity;
    if (norms[j] > 0) parts[j] = gradient[j] / norms[j];
  }
  const length = euclideanNorm(parts);
  for (let k = 0; k < blind.length; k++)
    if (Math.abs(innerProduct(blind[k], gradient)) > UNSEEN_SHARE * length) return Infinity;
  for (let k = 0; k < parts.length; k++) parts[k] = k < axes.length ? innerProduct(axes[k], gradient) : 0;
  return length === 0 ? 0 : deviation * euclideanNorm(parts);
}

/** With `areErrorsKnown` the residuals have variance 1. Otherwise it is estimated from them. */
export function uncertaintyOf(problem: Problem, tangent: Tangent, areErrorsKnown: boolean): Uncertainty {
  const sight = sightOf(problem, tangent, areErrorsKnown);
  const { axes, deviation } = sight;
  const n = tangent.norms.length;
  const standardErrors = new Float64Array(n);
  const unit = new Float64Array(n);
  const rows = vectors(n, axes.length);
  for (let j = 0; j < n; j++) {
    unit.fill(0)[j] = 1;
    standardErrors[j] = errorOf(sight, unit);
    for (let k = 0; k < axes.length; k++) rows[j][k] = deviation * axes[k][j];
  }
  const covariance = new Float64Array(n * n);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) {
      const bound = standardErrors[i] && standardErrors[j] && standardErrors[i] * standardErrors[j];
      covariance[i * n + j] = bound === 0 || bound === Infinity ? bound : innerProduct(rows[i], rows[j]);
    }
  }
  return { sight, standardErrors, covariance };
}
