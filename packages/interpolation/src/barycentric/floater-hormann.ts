/**
 * The rational interpolants of Floater and Hormann (2007), which blend the polynomials through each d + 1 successive
 * nodes. They have no real poles, and converge as h^(d + 1) on any spacing. End blends are in end-blends.ts.
 */
import { checkIncreasing, timesPowerOfTwo } from '@abscissa/differentiation/internal';
import { checkInteger, checkLimit, checkObject } from '@abscissa/linalg/internal';
import { readColumn, readNodes } from '../approximant/data.js';
import { maximumBetweenNodes } from '../approximant/maximum.js';
import { createFromFormula } from '../chebyshev/formula.js';
import { EndBlendedSum } from './end-blends.js';
import type { BarycentricInterpolant } from './interpolant.js';
import { commonScale, ScaledProduct } from './scaled-product.js';
import { BarycentricSum } from './sum.js';

/** The local polynomials that `floaterHormann` blends. */
export interface FloaterHormannOptions {
  /**
   * The degree d of the blended polynomials, below the count of nodes and at most 200. The error falls as h^(d + 1).
   * Default 3, or less on fewer nodes.
   */
  degree?: number;
  /**
   * How many polynomials of lower degree to blend in at each end, at most `degree`. They make a high degree far less
   * sensitive to errors in the values; 4 suits degrees from 8 to 14. Default 0.
   */
  endBlends?: number;
}

/** With end blends, `weights` are those of the blend of full degree alone. */
export interface FloaterHormannInterpolant extends BarycentricInterpolant {
  /**
   * The most by which errors in the values are magnified between the first node and the last.
   * @throws `LIMIT_EXCEEDED` past 2¹⁴ nodes.
   */
  lebesgueConstant(): number;
}

/** Rounding errors on equispaced nodes grow as 2^degree. */
export const MAX_BLEND_DEGREE = 200;
/** The Lebesgue constant takes time quadratic in the count of nodes. */
const MAX_LEBESGUE_NODES = 2 ** 14;

/** The degree of the blended polynomials on this many nodes. */
export function readDegree(count: number, degree = Math.min(3, count - 1)): number {
  return checkLimit('degree', checkInteger('degree', degree, 0, count - 1), MAX_BLEND_DEGREE);
}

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

/** The interpolant that owns these arrays. Nothing is checked or copied. */
export function createFloaterHormann(
  x: Float64Array,
  y: Float64Array,
  weights: Float64Array,
  degree: number,
  endBlends: number,
): FloaterHormannInterpolant {
  const sum = endBlends === 0 ? new BarycentricSum(x, y, weights) : new EndBlendedSum(x, y, weights, degree, endBlends);
  const lebesgueConstant = (): number => {
    checkLimit('the count of nodes for a Lebesgue constant', x.length, MAX_LEBESGUE_NODES);
    return maximumBetweenNodes((point) => sum.lebesgueAt(point), x, sum.interval);
  };
  const form = { nodes: x, values: y, weights };
  const state = (): object => ({ count: x.length, ...form, degree, endBlends });
  return createFromFormula(sum, sum.interval, { ...form, lebesgueConstant }, { kind: 'floater-hormann', state });
}

/**
 * A smooth interpolant on increasing nodes, equispaced ones included, without Runge's oscillations.
 * @param nodes Strictly increasing, from 1 to 2²⁴.
 * @param values One for each node.
 * @param options The degree, and the blends at the ends.
 * @returns A rational function with no real poles. Each value costs time in proportion to the nodes.
 * @throws `INVALID_ARGUMENT` for nodes that do not increase, or too high a degree for them; `SHAPE_MISMATCH` for
 *   lengths that differ; `NOT_FINITE` for NaN or infinity; `LIMIT_EXCEEDED` past the limits.
 * @example floaterHormann([0, 1, 2, 3, 4], [0, 1, 8, 27, 64])(2.5) // 15.625
 */
export function floaterHormann(
  nodes: ArrayLike<number>,
  values: ArrayLike<number>,
  options: FloaterHormannOptions = {},
): FloaterHormannInterpolant {
  const x = readNodes(nodes);
  const y = readColumn('values', values, x);
  checkIncreasing('nodes', x);
  const degree = readDegree(x.length, checkObject('options', options).degree);
  const { endBlends = 0 } = options;
  checkInteger('endBlends', endBlends, 0, degree);
  return createFloaterHormann(x, y, floaterHormannWeights(x, degree), degree, endBlends);
}
