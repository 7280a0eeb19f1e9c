/** The data of a fit, checked and copied, and a model's values on them. */
import type { Matrix } from '@abscissa/linalg';
import {
  asMatrix,
  checkArray,
  checkLength,
  checkPositive,
  finiteVector,
  isArrayLike,
  refuse,
} from '@abscissa/linalg/internal';

export type Model<X> = (x: X, parameters: Float64Array) => number;

export interface Data<X> {
  x: ArrayLike<X>;
  y: Float64Array;
  /** 1/sigma. */
  weights: Float64Array;
}

type Places = ArrayLike<number> | ArrayLike<ArrayLike<number>> | Matrix;

function readPlaces(x: Places): Float64Array | Float64Array[] {
  if (isArrayLike(x) && !isArrayLike(checkArray('x', x, 1)[0])) return finiteVector('x', x as ArrayLike<number>);
  const { rows, cols, data } = asMatrix('x', x as number[][]);
  return Array.from({ length: rows }, (_, i) => data.slice(i * cols, (i + 1) * cols));
}

export function readData<X>(places: Places, values: ArrayLike<number>, sigma: number | ArrayLike<number> = 1): Data<X> {
  const x = readPlaces(places);
  checkLength('y', values, x.length);
  const y = finiteVector('y', values, 1);
  if (isArrayLike(sigma)) checkLength('sigma', sigma, y.length);
  const weights = isArrayLike(sigma)
    ? y.map(
        (_, i) => 1 / (sigma[i] > 0 && Number.isFinite(sigma[i]) ? sigma[i] : checkPositive(`sigma[${i}]`, sigma[i])),
      )
    : new Float64Array(y.length).fill(1 / checkPositive('sigma', sigma));
  return { x: x as ArrayLike<unknown> as ArrayLike<X>, y, weights };
}

/** (model − y)/sigma. */
export function misfit<X>(
  model: Model<X>,
  { x, y, weights }: Data<X>,
  parameters: Float64Array,
  residuals: Float64Array = new Float64Array(y.length),
): Float64Array {
  for (let i = 0; i < y.length; i++) {
    const value = model(x[i], parameters);
    if (typeof value !== 'number') refuse('the result of model', value, 'a number');
    residuals[i] = (value - y[i]) * weights[i];
  }
  return residuals;
}
