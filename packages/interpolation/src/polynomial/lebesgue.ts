/** The Lebesgue constant. Its function has one peak between neighbouring nodes, and grows outside them. */
import { checkDistinct } from '@abscissa/differentiation/internal';
import { checkInterval, checkObject } from '@abscissa/linalg/internal';
import type { Interval } from '../approximant/approximant.js';
import { readNodes, spanOf } from '../approximant/data.js';
import { goldenSection } from '../approximant/golden-section.js';
import { firstForm, polynomialWeights } from './lagrange.js';

const MAX_NODES = 8192;
/** A smooth peak that is located to 1e-8 has its height to rounding. */
const SECTIONS = 40;

/** The maximum on an interval of a function with at most one peak between neighbouring nodes. */
export function maximumBetweenNodes(f: (x: number) => number, nodes: Float64Array, [a, b]: Interval): number {
  const edges = [a, ...nodes.filter((x) => x > a && x < b).sort(), b];
  // A rough pass over all the gaps leaves few that need the full search.
  const rough = edges.slice(1).map((edge, k) => goldenSection(f, edges[k], edge, 6).value);
  let largest = rough.reduce((most, value) => Math.max(most, value), Math.max(f(a), f(b)));
  rough.forEach((value, k) => {
    if (value > 0.98 * largest) largest = Math.max(largest, goldenSection(f, edges[k], edges[k + 1], SECTIONS).value);
  });
  return largest;
}

/**
 * The most by which polynomial interpolation on these nodes magnifies errors in the values, over `interval`, which
 * defaults to the nodes' span.
 * @example lebesgueConstant([-1, 0, 1]) // 1.25
 */
export function lebesgueConstant(nodes: ArrayLike<number>, options: { interval?: ArrayLike<number> } = {}): number {
  const x = readNodes(nodes, 1, MAX_NODES);
  checkDistinct('nodes', x);
  const { interval } = checkObject('options', options);
  return maximumBetweenNodes(
    firstForm(x, polynomialWeights(x)),
    x,
    interval === undefined ? spanOf(x) : checkInterval('interval', interval),
  );
}
