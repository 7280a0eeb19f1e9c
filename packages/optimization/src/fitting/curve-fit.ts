/** The interface of `curveFit`. */
import type { Matrix, MatrixLike } from '@abscissa/linalg';
import {
  checkFinite,
  checkFunction,
  checkLength,
  checkObject,
  euclideanNorm,
  finiteVector,
  matrixOn,
} from '@abscissa/linalg/internal';
import type { Box } from '../support/box.js';
import { Columns } from '../support/columns.js';
import { type Data, type Model, misfit, readData } from './data.js';
import type { Solution } from './fit.core.js';
import { type FitOptions, readStart } from './options.js';
import { Task } from './task.js';
import { errorOf, type Uncertainty } from './uncertainty.js';

/** Options of `curveFit`. */
export interface CurveFitOptions<X = number> extends FitOptions {
  /** The known standard deviation of y, one for all or one for each. Without it, one is estimated from the residuals. */
  sigma?: number | ArrayLike<number>;
  /** The derivatives of the model by each parameter, at one x. Without it, differences stand in. */
  jacobian?: (x: X, parameters: Float64Array) => ArrayLike<number>;
}

/** What `curveFit` returns. */
export interface CurveFit<X = number> {
  /** The best found, also when the fit did not converge. */
  parameters: Float64Array;
  /** To first order, and blind to the bounds. Infinity for a parameter that the data cannot determine; 0 if it is fixed. */
  standardErrors: Float64Array;
  /** Of the parameters. The row and column of one that is undetermined are Infinity. */
  covariance: Matrix;
  /** y minus the model, in the units of y. */
  residuals: Float64Array;
  /** The 2-norm of the residuals, each divided by its `sigma`: with `sigma`, its square is χ². */
  residualNorm: number;
  /** The share of the weighted variance of y that the model explains. For constant y, 1 if the fit is exact, else 0. */
  rSquared: number;
  /** How many times the model was evaluated over all the data. */
  evaluations: number;
  /** Whether the parameters are a local minimum. A run to a plateau has not converged. */
  converged: boolean;
  /**
   * The fitted curve at x, with the standard error of the curve. That of a new measurement also includes its noise.
   * @param x A point of the kind that the model takes. It need not be among the data.
   */
  predict(x: X): {
    /** The model at x, with the fitted parameters. */
    value: number;
    /** What the covariance of the parameters makes of that value, to first order. */
    standardError: number;
  };
}

/** Of y about `origin` + `offset`. */
function weightedNorm(y: Float64Array, weights: Float64Array, origin: number, offset: number): number {
  const terms = new Float64Array(y.length);
  for (let i = 0; i < y.length; i++) terms[i] = (y[i] - origin - offset) * weights[i];
  return euclideanNorm(terms);
}

function rSquaredOf({ y, weights }: Data<unknown>, residualNorm: number, noise: number): number {
  const largest = euclideanNorm(weights);
  let mean = 0;
  for (let i = 0; i < y.length; i++) mean += (weights[i] / largest) ** 2 * (y[i] - y[0]);
  const spread = weightedNorm(y, weights, y[0], mean);
  return spread > 0 ? 1 - (residualNorm / spread) ** 2 : Number(residualNorm <= noise);
}

/**
 * Fits the parameters of a model to data by least squares, and says how well the data determine them. The units of the
 * parameters do not matter.
 * @param model Its value at one x. NaN marks parameters outside its domain.
 * @param x Where the data were taken, in any order, with repeats allowed.
 * @param y One measurement for each x.
 * @param initial The start, of up to 2000 parameters. The fit is the local one from there; `initialGuess` finds a start.
 * @param options Known errors, bounds, a robust loss, the model's derivatives, and tolerances.
 * @returns The parameters with their errors, the quality of the fit, and the fitted curve.
 * @throws `SHAPE_MISMATCH` for lengths that differ; `NOT_FINITE` for NaN in the data or from the model at the start;
 * `INVALID_ARGUMENT` for crossed bounds or a `sigma` that is not positive; `LIMIT_EXCEEDED` past 5·10⁷ points times
 * parameters.
 * @example curveFit((x, [a, b]) => a * Math.exp(b * x), [0, 1, 2], [3, 6, 12], [1, 0]).parameters // [3, 0.69314718056]
 */
export function curveFit(
  model: (x: number, parameters: Float64Array) => number,
  x: ArrayLike<number>,
  y: ArrayLike<number>,
  initial: ArrayLike<number>,
  options?: CurveFitOptions,
): CurveFit;
/**
 * Fits the parameters of a model of several variables to data by least squares, and says how well the data determine
 * them.
 * @param model Its value at one x. NaN marks parameters outside its domain.
 * @param x Where the data were taken: a row of the variables for each measurement.
 * @param y One measurement for each x.
 * @param initial The start, of up to 2000 parameters. The fit is the local one from there.
 * @param options Known errors, bounds, a robust loss, the model's derivatives, and tolerances.
 * @returns The parameters with their errors, the quality of the fit, and the fitted curve.
 * @throws `SHAPE_MISMATCH` for lengths that differ; `NOT_FINITE` for NaN in the data or from the model at the start;
 *   `INVALID_ARGUMENT` for crossed bounds or a `sigma` that is not positive; `LIMIT_EXCEEDED` past 5·10⁷ points times
 *   parameters.
 */
export function curveFit(
  model: (x: Float64Array, parameters: Float64Array) => number,
  x: MatrixLike,
  y: ArrayLike<number>,
  initial: ArrayLike<number>,
  options?: CurveFitOptions<Float64Array>,
): CurveFit<ArrayLike<number>>;
export function curveFit<X>(
  model: Model<X>,
  x: ArrayLike<number> | MatrixLike,
  y: ArrayLike<number>,
  initial: ArrayLike<number>,
  options: CurveFitOptions<X> = {},
): CurveFit<X> {
  checkFunction('model', model);
  const { sigma, jacobian } = checkObject('options', options);
  if (jacobian !== undefined) checkFunction('jacobian', jacobian);
  const data = readData<X>(x, y, sigma);
  const start = readStart('initial', initial);
  const { weights } = data;
  const slopesAt = (place: X, parameters: Float64Array): Float64Array => {
    const slopes = jacobian?.(place, parameters) as ArrayLike<number>;
    checkLength('jacobian(x, parameters)', slopes, start.length);
    return finiteVector('jacobian(x, parameters)', slopes);
  };
  const fillColumns = (parameters: Float64Array, columns: Float64Array[]): void => {
    for (let i = 0; i < weights.length; i++) {
      const slopes = slopesAt(data.x[i], parameters);
      for (let j = 0; j < slopes.length; j++) columns[j][i] = slopes[j] * weights[i];
    }
  };
  const task = new Task(
    { residuals: (parameters, out) => misfit(model, data, parameters, out), jacobian: jacobian && fillColumns },
    'model(x, initial)',
    start,
    options,
    weightedNorm(data.y, weights, 0, 0),
  );
  const found = task.estimate(sigma !== undefined);
  const residuals = found.raw;
  const residualNorm = euclideanNorm(residuals);
  for (let i = 0; i < residuals.length; i++) residuals[i] = 0 - residuals[i] / weights[i];
  return {
    parameters: found.x.slice(),
    standardErrors: found.standardErrors,
    covariance: matrixOn(start.length, start.length, found.covariance),
    residuals,
    residualNorm,
    rSquared: rSquaredOf(data, residualNorm, found.noise),
    evaluations: task.evaluations,
    converged: found.converged,
    predict: predictor(model, data.x[0], task.settings.box, found, jacobian && slopesAt),
  };
}

function predictor<X>(
  model: Model<X>,
  sample: X,
  box: Box,
  { x: parameters, lengths, sight }: Solution & Uncertainty,
  slopesAt?: (x: X, parameters: Float64Array) => Float64Array,
): CurveFit<X>['predict'] {
  return (x) => {
    if (typeof sample !== 'number') checkLength('x', x as Float64Array, (sample as Float64Array).length);
    const place = (
      typeof sample === 'number' ? checkFinite('x', x as number) : finiteVector('x', x as Float64Array)
    ) as X;
    const at = (trial: Float64Array): Float64Array => Float64Array.of(model(place, trial));
    const values = at(parameters.slice());
    if (!Number.isFinite(values[0])) return { value: values[0], standardError: NaN };
    const differences = new Columns({ sample: (trial, out) => out.set(at(trial.slice())) }, box, lengths, 1);
    const slopes =
      slopesAt?.(place, parameters.slice()) ??
      parameters.map((_, j) => differences.at(parameters, values, j, 2, false, new Float64Array(1))[0]);
    return { value: values[0], standardError: errorOf(sight, slopes) };
  };
}
