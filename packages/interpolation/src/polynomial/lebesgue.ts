/** The Lebesgue constant. Its function has one peak between neighbouring nodes, and grows outside them. */
import { checkDistinct } from '@abscissa/differentiation/internal';
import { checkInterval, checkObject } from '@abscissa/linalg/internal';
import { readNodes, spanOf } from '../approximant/data.js';
import { maximumBetweenNodes } from '../approximant/maximum.js';
import { firstForm, polynomialWeights } from './lagrange.js';

const MAX_NODES = 8192;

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
