/** The rational interpolant with given barycentric weights. */
import { checkDistinct } from '@abscissa/differentiation/internal';
import { refuse } from '@abscissa/linalg/internal';
import { type Approximant, createApproximant, derivativeByPoints, type Evaluator } from '../approximant/approximant.js';
import { readColumn, readNodes } from '../approximant/data.js';
import { integrateSmooth } from '../approximant/integrate.js';
import { BarycentricSum } from './sum.js';

/** An interpolant in barycentric form. */
export interface BarycentricInterpolant extends Approximant {
  readonly nodes: Float64Array;
  readonly values: Float64Array;
  /** Only their ratios matter. */
  readonly weights: Float64Array;
}

/** The interpolant that owns these arrays, with any further fields. Nothing is checked or copied. */
export function createBarycentric<Fields extends object>(
  nodes: Float64Array,
  values: Float64Array,
  weights: Float64Array,
  fields: Fields,
): BarycentricInterpolant & Readonly<Fields> {
  const sum = new BarycentricSum(nodes, values, weights);
  const many: Evaluator = (xs, out) => sum.many(xs, out);
  const base = {
    interval: sum.interval,
    at: (x: number): number => sum.at(x),
    many,
    integral: (a: number, b: number): number => integrateSmooth(many, a, b),
  };
  const derivative = (order: number): Approximant => derivativeByPoints(base, (x, k) => sum.derivativeAt(x, k), order);
  return createApproximant({ ...base, derivative }, { nodes, values, weights, ...fields });
}

/**
 * The rational function Σ wₖfₖ/(x − xₖ) / Σ wₖ/(x − xₖ), on distinct nodes in any order. At a node it is the value
 * there, even if the weight is zero.
 * @example barycentricInterpolant([0, 1, 2], [0, 1, 4], [1, -2, 1])(1.5) // 2.25
 */
export function barycentricInterpolant(
  nodes: ArrayLike<number>,
  values: ArrayLike<number>,
  weights: ArrayLike<number>,
): BarycentricInterpolant {
  const x = readNodes(nodes);
  const [y, w] = [readColumn('values', values, x), readColumn('weights', weights, x)];
  checkDistinct('nodes', x);
  if (w.every((weight) => weight === 0)) refuse('weights', w, 'not all zero');
  return createBarycentric(x, y, w, {});
}
