/** The least-squares spline on given knots. */
import { NumericalError } from '@abscissa/linalg';
import { checkObject, checkSize, finiteVector, refuse } from '@abscissa/linalg/internal';
import { readColumn, readNodes, readWeights, spanOf } from '../approximant/data.js';
import { Locator } from '../approximant/locate.js';
import { type BSpline, checkNonDecreasing, clampedBasis, createBSpline, MAX_SPLINE_DEGREE } from './b-spline.js';
import { type ExtrapolateOption, readOutside } from './spline.js';
import { Staircase } from './staircase.js';

/** The degree of `splineFit`, and how much each datum counts. */
export interface SplineFitOptions extends ExtrapolateOption {
  /** That of the pieces, from 0 to 50. Default 3. */
  degree?: number;
  /** One for each node, zero or positive. Each multiplies its squared residual, so it is 1/σ². Default 1. */
  weights?: ArrayLike<number>;
}

/** A fitted spline. */
export interface SplineFit extends BSpline {
  /** The square root of the weighted sum of squared residuals. */
  readonly residualNorm: number;
}

/**
 * The spline on given knots that is nearest to the data in least squares.
 * @param nodes In any order, and they may repeat. At least two must differ.
 * @param values One for each node.
 * @param knots The inner knots, ascending and strictly between the least node and the greatest. Each repeat costs a
 *   continuous derivative.
 * @param options The degree, the weights, and what happens outside the nodes.
 * @returns The spline, with its B-spline coefficients and the norm of its residuals.
 * @throws `SINGULAR` where knots have too few nodes between them; `INVALID_ARGUMENT` for a knot out of place;
 *   `SHAPE_MISMATCH` for lengths that differ; `NOT_FINITE` for NaN or infinity.
 * @example splineFit([0, 1, 2, 3, 4], [2, 1, 0, 1, 2], [2], { degree: 1 }).coefficients // [2, 0, 2]
 */
export function splineFit(
  nodes: ArrayLike<number>,
  values: ArrayLike<number>,
  knots: ArrayLike<number>,
  options: SplineFitOptions = {},
): SplineFit {
  const x = readNodes(nodes, 2);
  const y = readColumn('values', values, x);
  const { degree = 3 } = checkObject('options', options);
  checkSize('degree', degree, 0, MAX_SPLINE_DEGREE);
  const weights = readWeights(options.weights, x).map(Math.sqrt);
  const outside = readOutside(options);
  const [a, b] = spanOf(x);
  if (a === b) refuse('nodes', x, 'not all equal');
  const inner = finiteVector('knots', knots);
  checkNonDecreasing('knots', inner);
  const stray = inner.findIndex((knot) => knot <= a || knot >= b);
  if (stray >= 0) refuse(`knots[${stray}]`, inner[stray], `strictly between the end nodes ${a} and ${b}`);

  const basis = clampedBasis(a, inner, b, degree);
  const count = inner.length + degree + 1;
  const system = new Staircase(count, degree + 1);
  // The condition of Schoenberg and Whitney (1953): each B-spline in turn needs a node of its own where it is nonzero.
  let [served, lastUsed, piece] = [0, NaN, 0];
  const locator = new Locator(basis.breakpoints);
  for (const i of Uint32Array.from(x.keys()).sort((p, q) => x[p] - x[q])) {
    piece = locator.locate(x[i], piece);
    const [first, row] = [basis.firsts[piece], basis.at(piece, x[i])];
    if (weights[i] > 0 && x[i] !== lastUsed && row[served - first] > 0) [served, lastUsed] = [served + 1, x[i]];
    system.add(first, row, 0, y[i], weights[i]);
  }
  if (served < count) {
    const support = `${basis.knots[served]} and ${basis.knots[served + degree + 1]}`;
    throw new NumericalError('SINGULAR', `the knots leave too few nodes between ${support} to determine the spline`);
  }
  return createBSpline(basis, system.solve(), outside, { residualNorm: system.residualNorm }, 'spline-fit');
}
