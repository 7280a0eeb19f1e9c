/**
 * The rational interpolants of Floater and Hormann (2007), which blend the polynomials through each d + 1 successive
 * nodes. They have no real poles, and converge as h^(d + 1) on any spacing.
 */
import { checkIncreasing, timesPowerOfTwo } from '@abscissa/differentiation/internal';
import { checkInteger, checkLimit, checkObject } from '@abscissa/linalg/internal';
import { readColumn, readNodes } from '../approximant/data.js';
import { type BarycentricInterpolant, createBarycentric } from './interpolant.js';
import { commonScale, ScaledProduct } from './scaled-product.js';

export interface FloaterHormannOptions {
  /** The degree d of the blended polynomials, below the count of nodes. Default 3, or less on fewer nodes. */
  degree?: number;
}

/** Rounding errors on equispaced nodes grow as 2^degree. */
const MAX_DEGREE = 200;

/**
 * The weights (18): wₖ is ±Σᵢ 1/∏ⱼ|xₖ − xⱼ| over the windows i … i + d that hold k. Each window's product follows
 * from the one before, so they cost O(n·d).
 */
export function floaterHormannWeights(x: Float64Array, d: number): Float64Array {
  const mantissas = new Float64Array(x.length);
  const exponents = new Float64Array(x.length);
  for (let k = 0; k < x.length; k++) {
    const first = Math.max(0, k - d);
    const product = new ScaledProduct();
    for (let j = first; j <= first + d; j++) if (j !== k) product.times(Math.abs(x[k] - x[j]));
    const relative = new ScaledProduct();
    let [sum, exponent] = [1, 0];
    for (let i = first + 1; i <= k && i + d < x.length; i++) {
      relative.times((x[k] - x[i - 1]) / (x[i + d] - x[k]));
      const top = Math.max(exponent, relative.exponent);
      sum = timesPowerOfTwo(sum, exponent - top) + timesPowerOfTwo(relative.mantissa, relative.exponent - top);
      exponent = top;
    }
    mantissas[k] = ((k + d) % 2 === 0 ? sum : -sum) / product.mantissa;
    exponents[k] = exponent - product.exponent;
  }
  return commonScale(mantissas, exponents);
}

/**
 * A smooth interpolant on increasing nodes, equispaced ones included, without Runge's oscillations.
 * @example floaterHormann([0, 1, 2, 3, 4], [0, 1, 8, 27, 64])(2.5) // 15.625
 */
export function floaterHormann(
  nodes: ArrayLike<number>,
  values: ArrayLike<number>,
  options: FloaterHormannOptions = {},
): BarycentricInterpolant {
  const x = readNodes(nodes);
  const y = readColumn('values', values, x);
  checkIncreasing('nodes', x);
  const { degree = Math.min(3, x.length - 1) } = checkObject('options', options);
  checkLimit('degree', checkInteger('degree', degree, 0, x.length - 1), MAX_DEGREE);
  return createBarycentric(x, y, floaterHormannWeights(x, degree), {});
}
