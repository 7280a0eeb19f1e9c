/**
 * The Newton form, for values and for derivatives. It is stable at high degree with the nodes in Leja order and the
 * factors scaled to the interval's capacity, a quarter of its length (Reichel 1990). The scales here are powers of two.
 */
import { checkDistinct, derivativeFromCoefficient, timesPowerOfTwo } from '@abscissa/differentiation/internal';
import {
  checkChoice,
  checkFinite,
  checkLength,
  checkLimit,
  checkObject,
  finiteVector,
  refuse,
} from '@abscissa/linalg/internal';
import {
  type Approximant,
  createApproximant,
  derivativeByPoints,
  type Interval,
  pointwise,
} from '../approximant/approximant.js';
import { readColumn, readNodes, spanOf, widened } from '../approximant/data.js';
import { sampleCoefficients } from '../chebyshev/coefficients.js';
import { type ChebyshevSeries, createSeries } from '../chebyshev/series.js';

/** Σ coefficients[k]·(x − nodes[0])⋯(x − nodes[k − 1]). */
export interface NewtonForm extends Approximant {
  /** In the order used. A node with derivatives appears once for each condition. */
  readonly nodes: Float64Array;
  /** The divided differences. At high degree they may overflow or underflow, though the polynomial does not. */
  readonly coefficients: Float64Array;
  /** One less than the count of conditions that it meets. */
  readonly degree: number;
  /**
   * The polynomial through one more point, in O(n) time. This one is left as it is.
   * @param node Distinct from the others. It comes last in `nodes`.
   * @param value The datum there.
   * @throws `INVALID_ARGUMENT` for a repeated node; `NOT_FINITE` for NaN or infinity; `LIMIT_EXCEEDED` past 10,000
   *   conditions.
   */
  append(node: number, value: number): NewtonForm;
  /** The same polynomial as a Chebyshev series. */
  toChebyshev(): ChebyshevSeries;
}

export const MAX_CONDITIONS = 10_000;

/** The binary exponent that scales the product of the first k factors. */
type Scaling = (k: number) => number;

function scalingFor([a, b]: Interval): Scaling {
  const logCapacity = a < b ? Math.log2(b - a) - 2 : 0;
  return (k) => Math.round(k * logCapacity);
}

/** Each node in turn is the one with the largest product of distances to those before it. */
function lejaOrder(nodes: Float64Array): number[] {
  const order: number[] = [];
  const logProducts = new Float64Array(nodes.length);
  for (let next = nodes.indexOf(spanOf(nodes)[1]); order.length < nodes.length; ) {
    order.push(next);
    const chosen = nodes[next];
    for (let k = 0; k < nodes.length; k++) logProducts[k] += Math.log(Math.abs(nodes[k] - chosen));
    for (let k = 0; k < nodes.length; k++) if (logProducts[k] > logProducts[next]) next = k;
  }
  return order;
}

export function createNewton(centres: Float64Array, scaled: Float64Array, scaling: Scaling): NewtonForm {
  const degree = centres.length - 1;
  const interval = spanOf(centres);
  const units = centres.map((_, k) => 2 ** (scaling(k + 1) - scaling(k)));
  const at = (x: number): number => {
    let value = Number.isNaN(x) ? NaN : scaled[degree];
    for (let k = degree - 1; k >= 0; k--) value = scaled[k] + ((x - centres[k]) / units[k]) * value;
    return value;
  };
  const derivativeAt = (x: number, order: number): number => {
    if (order > degree) return Number.isNaN(x) ? NaN : 0;
    const taylor = new Float64Array(order + 1);
    for (let k = degree; k >= 0; k--) {
      for (let j = order; j >= 0; j--) {
        taylor[j] =
          ((x - centres[k]) / units[k]) * taylor[j] + (j > 0 ? (units[0] / units[k]) * taylor[j - 1] : scaled[k]);
      }
    }
    return derivativeFromCoefficient(taylor[order], order, units[0]);
  };
  const seriesOn = (span: Interval): ChebyshevSeries =>
    createSeries(sampleCoefficients(pointwise(at), degree, span), span, {});
  const append = (node: number, value: number): NewtonForm => {
    checkLimit('the count of conditions', centres.length + 1, MAX_CONDITIONS);
    const longer = Float64Array.from([...centres, checkFinite('node', node)]);
    if (centres.includes(node)) refuse('node', node, `distinct from nodes[${centres.indexOf(node)}]`);
    // The scales follow the interval as it grows.
    const rescaling = scalingFor(spanOf(longer));
    const terms = Array.from(scaled, (c, k) => timesPowerOfTwo(c, rescaling(k) - scaling(k)));
    const divide = (rest: number, c: number, k: number): number =>
      (rest - c) / ((node - centres[k]) / 2 ** (rescaling(k + 1) - rescaling(k)));
    return createNewton(
      longer,
      Float64Array.from([...terms, terms.reduce(divide, checkFinite('value', value))]),
      rescaling,
    );
  };
  const state = (): object => ({
    count: centres.length,
    nodes: centres,
    scaled,
    exponents: Array.from({ length: centres.length + 1 }, (_, k) => scaling(k) + 0),
  });
  const base = {
    identity: { kind: 'newton-form', state },
    interval,
    at,
    integral: (a: number, b: number): number => seriesOn([a, b]).integral(),
  };
  const coefficients = scaled.map((c, k) => timesPowerOfTwo(c, -scaling(k)));
  return createApproximant(
    { ...base, derivative: (order) => derivativeByPoints(base, derivativeAt, order) },
    { nodes: centres, coefficients, degree, append, toChebyshev: () => seriesOn(widened(interval)) },
  );
}

/**
 * `rows[i]` holds f and its derivatives at node i. Each step takes a centre z, and replaces the Taylor series of the
 * remainder g at every node by that of (g − g(z))/(x − z). The nodes are visited in rounds, one condition at a time.
 */
function interpolate(nodes: Float64Array, rows: Float64Array[], order: number[]): NewtonForm {
  const scaling = scalingFor(spanOf(nodes));
  const step = 2 ** scaling(1);
  const taylor = (derivative: number, k: number): number =>
    derivative === 0 ? 0 : 1 / derivativeFromCoefficient(1 / derivative, k, step);
  const series = rows.map((row) => Array.from(row, (entry, k) => (k === 0 ? entry : taylor(entry, k))));
  const centres: number[] = [];
  const scaled: number[] = [];
  for (let active = order; active.length > 0; active = active.filter((i) => series[i].length > 0)) {
    for (const chosen of active) {
      const unit = 2 ** (scaling(centres.length + 1) - scaling(centres.length));
      const [coefficient] = series[chosen];
      series[chosen] = series[chosen].slice(1).map((entry) => entry * (unit / step));
      centres.push(nodes[chosen]);
      scaled.push(coefficient);
      for (const i of active) {
        if (i === chosen) continue;
        const g = series[i];
        const distance = (nodes[i] - nodes[chosen]) / unit;
        for (let j = 0; j < g.length; j++)
          g[j] = (g[j] - (j === 0 ? coefficient : (step / unit) * g[j - 1])) / distance;
      }
    }
  }
  return createNewton(Float64Array.from(centres), Float64Array.from(scaled), scaling);
}

/**
 * The polynomial through the points in Newton's form, to which more can be appended.
 * @param nodes Distinct and in any order, from 1 to 10,000.
 * @param values One for each node.
 * @param options The `ordering` of the nodes.
 * @returns The polynomial, with its divided differences.
 * @throws `INVALID_ARGUMENT` for a repeated node; `SHAPE_MISMATCH` for lengths that differ; `NOT_FINITE` for NaN or
 *   infinity; `LIMIT_EXCEEDED` for too many nodes.
 * @example newtonInterpolant([0, 1], [0, 1]).append(3, 9)(2) // 4
 */
export function newtonInterpolant(
  nodes: ArrayLike<number>,
  values: ArrayLike<number>,
  options: {
    /**
     * `'leja'`, the default, reorders the nodes so that the form is stable. `'given'` keeps their order, as a
     * textbook's table does.
     */
    ordering?: 'leja' | 'given';
  } = {},
): NewtonForm {
  const x = readNodes(nodes, 1, MAX_CONDITIONS);
  const rows = Array.from(readColumn('values', values, x), (value) => Float64Array.of(value));
  const { ordering = 'leja' } = checkObject('options', options);
  checkDistinct('nodes', x);
  return interpolate(
    x,
    rows,
    checkChoice('ordering', ordering, ['leja', 'given']) === 'leja' ? lejaOrder(x) : [...x.keys()],
  );
}

/**
 * The polynomial with given values and derivatives.
 * @param nodes Distinct and in any order.
 * @param rows [f, f′, f″, …] at each node, of any length from 1. At most 10,000 entries in all.
 * @returns The polynomial in Newton's form, of degree one less than the count of entries.
 * @throws `INVALID_ARGUMENT` for a repeated node or an empty row; `SHAPE_MISMATCH` unless there is a row for each node;
 *   `NOT_FINITE` for NaN or infinity; `LIMIT_EXCEEDED` for too many entries.
 * @example hermiteInterpolant([0, 1], [[0, 0], [1, 0]])(0.25) // 0.15625
 */
export function hermiteInterpolant(nodes: ArrayLike<number>, rows: ArrayLike<ArrayLike<number>>): NewtonForm {
  const x = readNodes(nodes, 1, MAX_CONDITIONS);
  checkLength('rows', rows, x.length);
  const data = Array.from(rows, (row, i) => finiteVector(`rows[${i}]`, row, 1));
  checkLimit(
    'the count of conditions',
    data.reduce((count, row) => count + row.length, 0),
    MAX_CONDITIONS,
  );
  checkDistinct('nodes', x);
  return interpolate(x, data, lejaOrder(x));
}
