/** Operations on the coefficients of a Chebyshev series on [−1, 1] (Trefethen 2013; Mason and Handscomb 2003). */

import { powerOfTwoNear } from '@abscissa/differentiation/internal';
import { dct } from '@abscissa/linalg';
import { largestMagnitude } from '@abscissa/linalg/internal';
import type { Evaluator, Interval } from '../approximant/approximant.js';
import { chebyshevPoints } from './points.js';

/** Up to this length of the shorter factor, a direct product is the quicker and the more accurate. */
const DIRECT_PRODUCT = 64;

/** From the values at ascending Chebyshev points of the second kind. All NaN if any value is not finite. */
export function coefficientsFromValues(values: Float64Array): Float64Array {
  const degree = values.length - 1;
  const size = largestMagnitude(values);
  if (degree === 0 || !Number.isFinite(size)) return degree === 0 ? values.slice() : values.map(() => NaN);
  const unit = powerOfTwoNear(size);
  const c = dct(
    values.map((_, k) => values[degree - k] / unit),
    { type: 1 },
  );
  for (let k = 0; k <= degree; k++) c[k] = (c[k] / (k === 0 || k === degree ? 2 * degree : degree)) * unit;
  return c;
}

/** The values at `count` ascending Chebyshev points of the second kind, where count is at least c's length and 2. */
export function valuesFromCoefficients(c: Float64Array, count: number): Float64Array {
  const padded = new Float64Array(count);
  for (let k = 0; k < c.length; k++) padded[k] = k === 0 || k === count - 1 ? c[k] : c[k] / 2;
  return dct(padded, { type: 1 }).reverse();
}

/** The coefficients of the interpolant of this degree to a function on an interval. */
export function sampleCoefficients(many: Evaluator, degree: number, interval: Interval): Float64Array {
  const values = chebyshevPoints(degree + 1, { interval });
  many(values, values);
  return coefficientsFromValues(values);
}

/** The derivative, with respect to a variable that is `radius` times as long. */
export function differentiate(c: Float64Array, radius: number): Float64Array {
  const result = new Float64Array(Math.max(1, c.length - 1));
  for (let k = c.length - 1; k >= 1; k--)
    result[k - 1] = (k + 1 < result.length ? result[k + 1] : 0) + 2 * k * (c[k] / radius);
  result[0] /= 2;
  return result;
}

/** The antiderivative that is zero at −1, with respect to a variable that is `radius` times as long. */
export function antidifferentiate(c: Float64Array, radius: number): Float64Array {
  const result = new Float64Array(c.length + 1);
  for (let k = c.length; k >= 1; k--) {
    result[k] = (((k === 1 ? 2 : 1) * c[k - 1] - (k + 1 < c.length ? c[k + 1] : 0)) / (2 * k)) * radius;
    result[0] += k % 2 === 1 ? result[k] : -result[k];
  }
  return result;
}

/** The integral over [−1, 1]. */
export function integralOfUnit(c: Float64Array): number {
  let sum = 0;
  for (let k = (c.length - 1) & ~1; k >= 0; k -= 2) sum += c[k] * (2 / (1 - k * k));
  return sum;
}

export function multiply(a: Float64Array, b: Float64Array): Float64Array {
  const length = a.length + b.length - 1;
  if (Math.min(a.length, b.length) > DIRECT_PRODUCT) {
    const count = 2 ** Math.ceil(Math.log2(length - 1)) + 1;
    const other = valuesFromCoefficients(b, count);
    return coefficientsFromValues(valuesFromCoefficients(a, count).map((value, k) => value * other[k])).slice(
      0,
      length,
    );
  }
  const result = new Float64Array(length);
  for (let i = 0; i < a.length; i++) {
    for (let j = 0; j < b.length; j++) {
      const half = (a[i] * b[j]) / 2;
      result[i + j] += half;
      result[Math.abs(i - j)] += half;
    }
  }
  return result;
}

/** Without the trailing coefficients that are no larger than `threshold`. */
export function trimmed(c: Float64Array, threshold: number): Float64Array {
  let length = c.length;
  while (length > 1 && Math.abs(c[length - 1]) <= threshold) length--;
  return c.subarray(0, length);
}

/** Σ|cₖ| from index `from`, which bounds that part of the series. */
export function absoluteSum(c: Float64Array, from = 0): number {
  let sum = 0;
  for (let k = from; k < c.length; k++) sum += Math.abs(c[k]);
  return sum;
}
