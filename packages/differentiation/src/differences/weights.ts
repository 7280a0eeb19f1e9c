/**
 * Finite-difference weights on any nodes, by the recurrence of Fornberg (1988). The products of node differences
 * enter only as ratios, and the nodes are taken nearest first, so that long stencils stay in range.
 */
import {
  checkFinite,
  checkInteger,
  checkLength,
  checkLimit,
  checkObject,
  checkSize,
  finiteVector,
} from '@abscissa/linalg/internal';
import { checkDistinct, checkIncreasing } from '../shared/nodes.js';

const MAX_NODES = 4096;
const MAX_ORDER = 128;
const MAX_SAMPLE_STENCIL = 64;

/**
 * Takes node `i` into the stencil. Before, `table[j·(order + 1) + k]` is the weight of node j < i for the k-th
 * derivative at x; after, the same holds for j ≤ i.
 */
export function extendStencil(table: Float64Array, nodes: Float64Array, i: number, x: number, order: number): void {
  const width = order + 1;
  if (i === 0) {
    table.fill(0, 0, width)[0] = 1;
    return;
  }
  let ratio = 1 / (nodes[i] - nodes[i - 1]);
  for (let j = 0; j < i - 1; j++) ratio *= (nodes[i - 1] - nodes[j]) / (nodes[i] - nodes[j]);
  const previous = (i - 1) * width;
  for (let k = order; k >= 0; k--) {
    const lower = k > 0 ? k * table[previous + k - 1] : 0;
    table[i * width + k] = ratio * (lower - (nodes[i - 1] - x) * table[previous + k]);
  }
  for (let j = 0; j < i; j++) {
    for (let k = order; k >= 0; k--) {
      const lower = k > 0 ? k * table[j * width + k - 1] : 0;
      table[j * width + k] = ((nodes[i] - x) * table[j * width + k] - lower) / (nodes[i] - nodes[j]);
    }
  }
}

/**
 * The finite-difference formula on any nodes: the derivative at x of the polynomial through the values there.
 * @param nodes Distinct, in any order: more than `order`, and at most 4096.
 * @param x Where the derivative is wanted. It need not be a node.
 * @param options The `order` of the derivative.
 * @returns Weights w, in the order of the nodes, for Σ w[i]·f(nodes[i]).
 * @throws `INVALID_ARGUMENT` for too few nodes or a repeated one; `NOT_FINITE` for NaN or infinity; `LIMIT_EXCEEDED`
 *   past 4096 nodes or order 128.
 * @example finiteDifferenceWeights([-1, 0, 1], 0, { order: 2 }) // [1, -2, 1]
 */
export function finiteDifferenceWeights(
  nodes: ArrayLike<number>,
  x: number,
  options: {
    /** Which derivative, from 0, which interpolates, to 128. Default 1. */
    order?: number;
  } = {},
): Float64Array {
  const { order = 1 } = checkObject('options', options);
  checkSize('order', order, 0, MAX_ORDER);
  checkFinite('x', x);
  const given = finiteVector('nodes', nodes, order + 1);
  const count = checkLimit('the length of nodes', given.length, MAX_NODES);
  checkDistinct('nodes', given);

  const nearestFirst = Array.from(given.keys()).sort((i, j) => Math.abs(given[i] - x) - Math.abs(given[j] - x));
  const sorted = Float64Array.from(nearestFirst, (i) => given[i]);
  const table = new Float64Array(count * (order + 1));
  for (let i = 0; i < count; i++) extendStencil(table, sorted, i, x, order);
  const weights = new Float64Array(count);
  for (let i = 0; i < count; i++) weights[nearestFirst[i]] = table[i * (order + 1) + order] + 0;
  return weights;
}

/** Which derivative `differentiateSamples` takes, and from how many samples. */
export interface SampleOptions {
  /** Which derivative, from 0 to 59. Default 1. */
  order?: number;
  /**
   * Samples in each stencil: more than `order`, and at most 64. Default: the least odd number from order + 4, or all
   * the samples if fewer.
   */
  points?: number;
}

/**
 * The derivative of sampled data at each of its increasing nodes. Stencils are centred where they fit, and keep their
 * length at the ends, so that polynomials of degree `points` − 1 are exact everywhere.
 * @param nodes Strictly increasing, evenly or not, and more than `order`.
 * @param values One for each node. Their noise is magnified, not smoothed.
 * @param options The order, and the length of a stencil.
 * @returns The derivative at each node, with no estimate of its error.
 * @throws `INVALID_ARGUMENT` for nodes that are too few or do not increase; `SHAPE_MISMATCH` for lengths that differ;
 *   `NOT_FINITE` for NaN or infinity.
 * @example differentiateSamples([0, 1, 2, 4], [0, 1, 4, 16]) // [0, 2, 4, 8]
 */
export function differentiateSamples(
  nodes: ArrayLike<number>,
  values: ArrayLike<number>,
  options: SampleOptions = {},
): Float64Array {
  const { order = 1 } = checkObject('options', options);
  checkSize('order', order, 0, MAX_SAMPLE_STENCIL - 5);
  const x = finiteVector('nodes', nodes, order + 1);
  checkLength('values', values, x.length);
  const y = finiteVector('values', values);
  checkIncreasing('nodes', x);
  const { points = Math.min(x.length, (order + 4) | 1) } = options;
  checkLimit('points', checkInteger('points', points, order + 1, x.length), MAX_SAMPLE_STENCIL);
  if (order === 0) return y;

  const stencil = new Float64Array(points);
  const table = new Float64Array(points * (order + 1));
  const result = new Float64Array(x.length);
  for (let i = 0; i < x.length; i++) {
    const first = Math.max(0, Math.min(x.length - points, i - (points >> 1)));
    const span = x[first + points - 1] - x[first];
    for (let j = 0; j < points; j++) {
      stencil[j] = (x[first + j] - x[i]) / span;
      extendStencil(table, stencil, j, 0, order);
    }
    // The weights add up to zero, so taking y[i] off changes nothing but the rounding error.
    let sum = 0;
    for (let j = 0; j < points; j++) sum += table[j * (order + 1) + order] * (y[first + j] - y[i]);
    for (let k = 0; k < order; k++) sum /= span;
    result[i] = sum;
  }
  return result;
}
