/** The rational interpolant with given barycentric weights. */
import { checkDistinct } from '@abscissa/differentiation/internal';
import { refuse } from '@abscissa/linalg/internal';
import type { Approximant, Interval } from '../approximant/approximant.js';
import { readColumn, readNodes } from '../approximant/data.js';
import type { Identity } from '../approximant/identity.js';
import { createFromFormula } from '../chebyshev/formula.js';
import { BarycentricSum } from './sum.js';

/** An interpolant in barycentric form. */
export interface BarycentricInterpolant extends Approximant {
  /** The points at which it takes the `values`. */
  readonly nodes: Float64Array;
  /** The datum at each node. */
  readonly values: Float64Array;
  /** Only their ratios matter. */
  readonly weights: Float64Array;
}

/** The interpolant that owns these arrays, with any further fields and further state. Nothing is checked or copied. */
export function createBarycentric<Fields extends object>(
  nodes: Float64Array,
  values: Float64Array,
  weights: Float64Array,
  fields: Fields,
  { kind, state }: Identity,
  interval?: Interval,
): BarycentricInterpolant & Readonly<Fields> {
  const sum = new BarycentricSum(nodes, values, weights);
  const identity = { kind, state: () => ({ count: nodes.length, nodes, values, weights, ...state() }) };
  return createFromFormula(sum, interval ?? sum.interval, { nodes, values, weights, ...fields }, identity);
}

/**
 * The rational function Σ wₖfₖ/(x − xₖ) / Σ wₖ/(x − xₖ), on distinct nodes in any order. At a node it is the value
 * there, even if the weight is zero.
 * @param nodes The xₖ, from 1 to 2²⁴.
 * @param values The fₖ, one for each node.
 * @param weights The wₖ, one for each node and not all zero. Unless their signs alternate along the axis, there are
 *   poles between nodes.
 * @returns The function, whose interval is the span of the nodes.
 * @throws `INVALID_ARGUMENT` for a repeated node or weights that are all zero; `SHAPE_MISMATCH` for lengths that
 *   differ; `NOT_FINITE` for NaN or infinity.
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
  return createBarycentric(x, y, w, {}, { kind: 'barycentric', state: () => ({}) });
}
