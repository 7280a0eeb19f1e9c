/** The Lebesgue constant. Its function has one peak between neighbouring nodes, and grows outside them. */
import { checkDistinct } from '@abscissa/differentiation/internal';
import { checkInterval, checkObject } from '@abscissa/linalg/internal';
import { readNodes, spanOf } from '../approximant/data.js';
import { maximumBetweenNodes } from '../approximant/maximum.js';
import { firstForm, polynomialWeights } from './lagrange.js';

const MAX_NODES = 8192;

/**
 * The most by which polynomial interpolation on these nodes magnifies errors in the values.
 * @param nodes Distinct and in any order, from 1 to 8192.
 * @param options The `interval` to look over.
 * @returns The largest value of Σ|ℓₖ(x)|, for the Lagrange polynomials ℓₖ.
 * @throws `INVALID_ARGUMENT` for a repeated node; `NOT_FINITE` for NaN or infinity; `LIMIT_EXCEEDED` for too many
 *   nodes.
 * @example lebesgueConstant([-1, 0, 1]) // 1.25
 */
export function lebesgueConstant(
  nodes: ArrayLike<number>,
  options: {
    /** A finite [a, b] with a < b. Default the span of the nodes. */
    interval?: ArrayLike<number>;
  } = {},
): number {
  const x = readNodes(nodes, 1, MAX_NODES);
  checkDistinct('nodes', x);
  const { interval } = checkObject('options', options);
  return maximumBetweenNodes(
    firstForm(x, polynomialWeights(x)),
    x,
    interval === undefined ? spanOf(x) : checkInterval('interval', interval),
  );
}
