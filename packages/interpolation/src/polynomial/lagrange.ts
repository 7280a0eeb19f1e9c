/**
 * Polynomial interpolation in barycentric form (Austin 2016, §1.2). The second form is used wherever the Lebesgue
 * function is small, and elsewhere the first form ℓ(x)·Σ wₖfₖ/(x − xₖ), which is backward stable everywhere
 * (Higham 2004; Webb, Trefethen and Gonnet 2012).
 */
import { checkDistinct, powerOfTwoNear, timesPowerOfTwo } from '@abscissa/differentiation/internal';
import { checkChoice, checkLimit, checkObject, largestMagnitude } from '@abscissa/linalg/internal';
import { createApproximant, type Evaluator, pointwise } from '../approximant/approximant.js';
import { readColumn, readNodes, widened } from '../approximant/data.js';
import type { BarycentricInterpolant } from '../barycentric/interpolant.js';
import { commonScale, nodeProduct } from '../barycentric/scaled-product.js';
import { BarycentricSum } from '../barycentric/sum.js';
import { coefficientsFromValues, sampleCoefficients } from '../chebyshev/coefficients.js';
import { chebyshevKind } from '../chebyshev/points.js';
import { type ChebyshevSeries, createSeries } from '../chebyshev/series.js';

/** How `polynomialInterpolant` evaluates its polynomial. */
export interface PolynomialOptions {
  /**
   * The first barycentric form is stable on any nodes, the second is faster but needs good ones, and `'neville'` takes
   * O(n²) a point. By default, each point gets the barycentric form that is accurate there.
   */
  method?: 'first-form' | 'second-form' | 'neville';
}

/** The polynomial through given points. */
export interface PolynomialInterpolant extends BarycentricInterpolant {
  /** One less than the count of nodes, even if the data lie on a lower polynomial. */
  readonly degree: number;
  /** The same polynomial as a Chebyshev series, which has roots, extrema and arithmetic. */
  toChebyshev(): ChebyshevSeries;
}

/** For work that is quadratic in the count of nodes. */
const MAX_GENERAL_NODES = 2 ** 15;
const MAX_QUADRATIC_SAMPLING = 2 ** 17;
/** Below this count the weights are computed from the nodes as they are, which suits the first form better. */
const CLOSED_FORM_FROM = 256;
/** The second form loses as many digits as the Lebesgue function has. On Chebyshev points that stays below 12. */
const MAX_LEBESGUE = 16;

/** Weights proportional to 1/∏(xₖ − xⱼ), the largest near 1. O(n) on Chebyshev points (Salzer 1972; Henrici 1982). */
export function polynomialWeights(nodes: Float64Array): Float64Array {
  const n = nodes.length;
  const kind = n >= CLOSED_FORM_FROM ? chebyshevKind(nodes) : undefined;
  if (kind === 1)
    return nodes.map((_, k) => (k % 2 === 0 ? 1 : -1) * Math.sin((Math.PI * (Math.min(k, n - 1 - k) + 0.5)) / n));
  if (kind === 2) return nodes.map((_, k) => (k % 2 === 0 ? 1 : -1) * (k === 0 || k === n - 1 ? 0.5 : 1));
  checkLimit('the count of nodes that are not Chebyshev points', n, MAX_GENERAL_NODES);
  const products = Array.from(nodes, (x, k) => nodeProduct(nodes, x, k));
  return commonScale(
    Float64Array.from(products, ({ mantissa }) => 1 / mantissa),
    Float64Array.from(products, ({ exponent }) => -exponent),
  );
}

/** The first form. Without values, it is the Lebesgue function Σ|ℓₖ(x)|. */
export function firstForm(nodes: Float64Array, weights: Float64Array, values?: Float64Array): (x: number) => number {
  // The true weight of the middle node gives the factor that the weights were scaled by.
  const anchor =
    Math.abs(weights[nodes.length >> 1]) > 1e-3 ? nodes.length >> 1 : weights.findIndex((w) => Math.abs(w) > 0.1);
  const scale = nodeProduct(nodes, nodes[anchor], anchor);
  const unit = values ? powerOfTwoNear(largestMagnitude(values)) : 1;
  return (x) => {
    let nearest = 0;
    for (let k = 1; k < nodes.length; k++) if (Math.abs(x - nodes[k]) < Math.abs(x - nodes[nearest])) nearest = k;
    const distance = x - nodes[nearest];
    if (distance === 0 || Number.isNaN(x)) return distance === 0 ? (values?.[nearest] ?? 1) : NaN;
    let sum = 0;
    for (let k = 0; k < nodes.length; k++) {
      const term = weights[k] * (distance / (x - nodes[k]));
      sum += values ? term * (values[k] / unit) : Math.abs(term);
    }
    const product = nodeProduct(nodes, x, nearest);
    const value = (sum / weights[anchor]) * (product.mantissa / scale.mantissa);
    return timesPowerOfTwo(
      values ? value : Math.abs(value),
      product.exponent - scale.exponent + Math.round(Math.log2(unit)),
    );
  };
}

/** Neville's algorithm, O(n²) at each point. */
function neville(nodes: Float64Array, values: Float64Array): (x: number) => number {
  checkLimit("the count of nodes for the method 'neville'", nodes.length, MAX_GENERAL_NODES);
  // It is stable only on nodes in order.
  const order = Array.from(nodes.keys()).sort((i, j) => nodes[i] - nodes[j]);
  const sorted = Float64Array.from(order, (k) => nodes[k]);
  return (x) => {
    if (nodes.includes(x) || Number.isNaN(x)) return values[nodes.indexOf(x)] ?? NaN;
    const p = Float64Array.from(order, (k) => values[k]);
    for (let level = 1; level < p.length; level++) {
      for (let i = 0; i + level < p.length; i++)
        p[i] += ((x - sorted[i]) / (sorted[i + level] - sorted[i])) * (p[i + 1] - p[i]);
    }
    return p[0];
  };
}

/** The interpolant that owns these arrays. Nothing is checked or copied. */
export function createPolynomial(
  x: Float64Array,
  y: Float64Array,
  weights: Float64Array,
  method: PolynomialOptions['method'],
): PolynomialInterpolant {
  const sum = new BarycentricSum(x, y, weights);
  const guard = { limit: MAX_LEBESGUE, instead: firstForm(x, weights, y) };

  let at = (t: number): number => sum.at(t, method === undefined ? guard : undefined);
  let many: Evaluator = (xs, out) => sum.many(xs, out, method === undefined ? guard : undefined);
  if (method === 'first-form' || method === 'neville') {
    at = method === 'neville' ? neville(x, y) : guard.instead;
    many = pointwise(at);
  }

  const { interval } = sum;
  const degree = x.length - 1;
  const coefficients = (): Float64Array => {
    if (chebyshevKind(x) === 2) return coefficientsFromValues(x[0] < x[1] ? y : y.slice().reverse());
    checkLimit('the degree of a polynomial that is resampled', degree, MAX_QUADRATIC_SAMPLING);
    return sampleCoefficients((xs, out) => sum.many(xs, out, guard), degree, widened(interval));
  };
  let series: ChebyshevSeries | undefined;
  const toChebyshev = (): ChebyshevSeries => {
    series ??= createSeries(coefficients(), widened(interval), {});
    return series;
  };
  const state = (): object => ({ count: x.length, nodes: x, values: y, weights, method: method ?? 'automatic' });
  return createApproximant(
    {
      identity: { kind: 'polynomial-interpolant', state },
      interval,
      at,
      many,
      derivative: (order) => toChebyshev().derivative(order),
      integral: (a, b) => toChebyshev().integral(a, b),
    },
    { nodes: x, values: y, weights, degree, toChebyshev },
  );
}

/**
 * The polynomial through the points, whose nodes are distinct and in any order. At a high degree it is of use only on
 * nodes that cluster at the ends, as `chebyshevPoints` do; for equispaced nodes see `floaterHormann`.
 * @param nodes From 1 to 2¹⁵, or to 2²⁴ if they are Chebyshev points.
 * @param values One for each node.
 * @param options The `method` of evaluation.
 * @returns The polynomial, whose interval is the span of the nodes.
 * @throws `INVALID_ARGUMENT` for a repeated node; `SHAPE_MISMATCH` for lengths that differ; `NOT_FINITE` for NaN or
 *   infinity; `LIMIT_EXCEEDED` for too many nodes.
 * @example polynomialInterpolant([0, 1, 3], [0, 1, 9])(2) // 4
 */
export function polynomialInterpolant(
  nodes: ArrayLike<number>,
  values: ArrayLike<number>,
  options: PolynomialOptions = {},
): PolynomialInterpolant {
  const x = readNodes(nodes);
  const y = readColumn('values', values, x);
  const { method } = checkObject('options', options);
  if (method !== undefined) checkChoice('method', method, ['first-form', 'second-form', 'neville']);
  checkDistinct('nodes', x);
  return createPolynomial(x, y, polynomialWeights(x), method);
}
