/** Least squares in the Chebyshev basis of the nodes' span, which is as well conditioned far from zero as near it. */
import { lstsq, Matrix } from '@abscissa/linalg';
import { checkInteger, checkLimit, checkObject, refuse } from '@abscissa/linalg/internal';
import type { Interval } from '../approximant/approximant.js';
import { readColumn, readNodes, readWeights, spanOf, widened } from '../approximant/data.js';
import { type ChebyshevSeries, createSeries } from '../chebyshev/series.js';
import { fitByMoments, type Solution } from './moments.js';

/** A fitted polynomial. */
export interface PolynomialFit extends ChebyshevSeries {
  /** The square root of the minimized sum. */
  readonly residualNorm: number;
}

const MAX_DEGREE = 2000;

function fitByQR(x: Float64Array, y: Float64Array, weights: Float64Array, degree: number, [a, b]: Interval): Solution {
  const distinct = x
    .filter((_, i) => weights[i] > 0)
    .sort()
    .filter((node, i, sorted) => node !== sorted[i - 1]).length;
  if (degree >= distinct) refuse('degree', degree, `below ${distinct}, the count of distinct nodes with a weight`);
  const columns = checkLimit('degree', degree, MAX_DEGREE) + 1;

  const roots = weights.map(Math.sqrt);
  const design = Matrix.zeros(x.length, columns);
  const { data } = design;
  for (let i = 0, at = 0; i < x.length; i++) {
    const t = (x[i] - (a / 2 + b / 2)) / (b / 2 - a / 2);
    for (let k = 0; k < columns; k++, at++)
      data[at] = k < 2 ? roots[i] * (k === 0 ? 1 : t) : 2 * t * data[at - 1] - data[at - 2];
  }
  return lstsq(
    design,
    y.map((value, i) => value * roots[i]),
  );
}

/**
 * The least-squares polynomial of a given degree, which minimizes Σ weights[i]·(p(nodes[i]) − values[i])².
 * @param nodes In any order, and they may repeat. At most 2²⁴.
 * @param values One for each node.
 * @param degree From 0 to 2000, and below the count of distinct nodes that have a weight.
 * @param options The `weights`.
 * @returns A Chebyshev series on the span of the nodes. `monomialCoefficients()` gives it in powers of x.
 * @throws `INVALID_ARGUMENT` for too high a degree or a negative weight; `SHAPE_MISMATCH` for lengths that differ;
 *   `NOT_FINITE` for NaN or infinity; `LIMIT_EXCEEDED` past the limits.
 * @example polynomialFit([0, 1, 2], [0, 2, 1], 1)(2) // 1.5
 */
export function polynomialFit(
  nodes: ArrayLike<number>,
  values: ArrayLike<number>,
  degree: number,
  options: {
    /** One for each node, zero or positive. Each multiplies its squared residual, so it is 1/σ². Default 1. */
    weights?: ArrayLike<number>;
  } = {},
): PolynomialFit {
  const x = readNodes(nodes);
  const y = readColumn('values', values, x);
  const weights = readWeights(checkObject('options', options).weights, x);
  const interval = widened(spanOf(x));
  const quick =
    checkInteger('degree', degree, 0) <= MAX_DEGREE ? fitByMoments(x, y, weights, degree, interval) : undefined;
  const { solution, residualNorm } = quick ?? fitByQR(x, y, weights, degree, interval);
  return createSeries(solution, interval, { residualNorm }, 'polynomial-fit');
}
