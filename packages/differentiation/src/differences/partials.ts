/** Gradients, Jacobians and Hessians, from adaptive derivatives along lines. Each coordinate finds its own step. */
import { type Estimate, Matrix } from '@abscissa/linalg';
import {
  checkArray,
  checkFinite,
  checkFunction,
  checkLength,
  checkLimit,
  finiteVector,
} from '@abscissa/linalg/internal';
import { counted } from '../shared/options.js';
import { type DifferenceOptions, differentiate, type Outcome, readSettings } from './derivative.js';

/** A gradient calls f, on a copy of the point, some tens of times for each variable. */
const MAX_VARIABLES = 100_000;
const MAX_HESSIAN_VARIABLES = 2000;

/** A checked copy of the point, with the limit on its length for derivatives of this order. */
export function readPoint(x: ArrayLike<number>, order: 1 | 2): Float64Array {
  checkLimit('the length of x', checkArray('x', x).length, order === 1 ? MAX_VARIABLES : MAX_HESSIAN_VARIABLES);
  return finiteVector('x', x, 1);
}

/** Unlike `Matrix.set` it takes NaN, which stands for a derivative that does not exist. */
export function setSymmetric({ data, cols }: Matrix, i: number, j: number, value: number): void {
  data[i * cols + j] = value;
  data[j * cols + i] = value;
}

function moved(point: Float64Array, index: number, coordinate: number): Float64Array {
  const copy = point.slice();
  copy[index] = coordinate;
  return copy;
}

function summary<Value>(value: Value, parts: Outcome[], evaluations: number): Estimate<Value> {
  const error = parts.reduce((largest, part) => Math.max(largest, part.error), 0);
  return { value, error, evaluations, converged: parts.every((part) => part.converged) };
}

/**
 * The partial derivatives of a function of several variables, by finite differences that find their own steps.
 * @param f It gets a new array at each call, and may be NaN outside its domain.
 * @param x The point, of 1 to 100,000 variables.
 * @param options The side to sample, the tolerance, and the budget of each entry.
 * @returns ∂f/∂xᵢ at index i, with the error of the worst entry. It has converged only if all have.
 * @throws `NOT_FINITE` if x or f(x) is not finite; `LIMIT_EXCEEDED` for too many variables.
 * @example gradient(([x, y]) => x * x * y, [3, 2]).value // [12, 9]
 */
export function gradient(
  f: (x: Float64Array) => number,
  x: ArrayLike<number>,
  options: DifferenceOptions = {},
): Estimate<Float64Array> {
  const sample = counted('f', f);
  const point = readPoint(x, 1);
  const settings = readSettings(options, 1);
  const centre = checkFinite('f(x)', sample(point.slice()));
  const parts = Array.from(point, (at, i) => differentiate((t) => sample(moved(point, i, t)), at, centre, settings));
  return summary(
    Float64Array.from(parts, (part) => part.value),
    parts,
    sample.evaluations,
  );
}

/**
 * The first derivatives of a vector function, by finite differences that find their own steps.
 * @param f It gets a new array at each call, and returns equally many values each time.
 * @param x The point, of 1 to 100,000 variables.
 * @param options The side to sample, the tolerance, and the budget of each entry.
 * @returns ∂fᵢ/∂xⱼ at (i, j), with the error of the worst entry. It has converged only if all have.
 * @throws `NOT_FINITE` if x or f(x) is not finite; `SHAPE_MISMATCH` if f changes its length; `LIMIT_EXCEEDED` for too
 *   many variables.
 * @example jacobian(([x, y]) => [x * y, x - y], [2, 3]).value.toArray() // [[3, 2], [1, -1]]
 */
export function jacobian(
  f: (x: Float64Array) => ArrayLike<number>,
  x: ArrayLike<number>,
  options: DifferenceOptions = {},
): Estimate<Matrix> {
  checkFunction('f', f);
  const point = readPoint(x, 1);
  const settings = readSettings(options, 1);
  const centre = finiteVector('f(x)', f(point.slice()), 1);
  const result = Matrix.zeros(centre.length, point.length);
  const total = summary(result, [], 1);
  for (let j = 0; j < point.length; j++) {
    // The rows of one column walk the same ladders, so they share their samples.
    const samples = new Map<number, Float64Array>();
    const sample = (t: number): Float64Array => {
      const known = samples.get(t);
      if (known) return known;
      const values = f(moved(point, j, t));
      checkLength('f(x)', values, centre.length);
      const copy = new Float64Array(values);
      samples.set(t, copy);
      return copy;
    };
    for (let i = 0; i < centre.length; i++) {
      const part = differentiate((t) => sample(t)[i], point[j], centre[i], settings);
      result.data[i * result.cols + j] = part.value;
      total.error = Math.max(total.error, part.error);
      total.converged &&= part.converged;
    }
    total.evaluations += samples.size;
  }
  return total;
}

/**
 * The second derivatives of a function of several variables, by finite differences that find their own steps.
 * @param f It gets a new array at each call, and may be NaN outside its domain.
 * @param x The point, of 1 to 2000 variables.
 * @param options The side to sample, the tolerance, and the budget of each entry.
 * @returns An exactly symmetric matrix, with the error of the worst entry. It has converged only if all have.
 * @throws `NOT_FINITE` if x or f(x) is not finite; `LIMIT_EXCEEDED` for too many variables.
 * @example hessian(([x, y]) => x * x * y, [3, 2]).value.toArray() // [[4, 6], [6, 0]]
 */
export function hessian(
  f: (x: Float64Array) => number,
  x: ArrayLike<number>,
  options: DifferenceOptions = {},
): Estimate<Matrix> {
  const sample = counted('f', f);
  const point = readPoint(x, 2);
  const settings = readSettings(options, 2);
  const centre = checkFinite('f(x)', sample(point.slice()));
  const diagonal = Array.from(point, (at, i) => differentiate((t) => sample(moved(point, i, t)), at, centre, settings));
  // Steps in t of about this size then move each coordinate as far as suited it alone.
  const natural = settings.adaptive ? 0.5 : Number.EPSILON ** (settings.side === 0 ? 1 / 4 : 1 / 3);
  const scales = diagonal.map(({ step }) => step / natural);
  const noises = diagonal.map(({ slope }, i) => Number.EPSILON * Math.abs(point[i] * slope));

  const result = Matrix.zeros(point.length, point.length);
  const total = summary(result, diagonal, 0);
  for (let i = 0; i < point.length; i++) {
    setSymmetric(result, i, i, diagonal[i].value);
    for (let j = 0; j < i; j++) {
      // Along sᵢeᵢ + sⱼeⱼ the second derivative is sᵢ²Hᵢᵢ + 2sᵢsⱼHᵢⱼ + sⱼ²Hⱼⱼ.
      const along = (t: number): number => {
        const at = moved(point, i, point[i] + t * scales[i]);
        at[j] += t * scales[j];
        return sample(at);
      };
      const both = differentiate(along, 0, centre, settings, noises[i] + noises[j]);
      const ratio = scales[i] / scales[j];
      const mixed = (both.value / scales[i] / scales[j] - ratio * diagonal[i].value - diagonal[j].value / ratio) / 2;
      const error = (both.error / scales[i] / scales[j] + ratio * diagonal[i].error + diagonal[j].error / ratio) / 2;
      setSymmetric(result, i, j, mixed);
      total.error = Math.max(total.error, Number.isNaN(error) ? Infinity : error);
      total.converged &&= both.converged;
    }
  }
  total.evaluations = sample.evaluations;
  return total;
}
