/**
 * The integrals (1) and (2) of Lovat and Celozzi (n.d. b), by their series while those keep their digits, and otherwise by
 * quadrature: v = α ∓ t² removes the branch point, and the rest is an integral of a product of Bessel functions.
 */
import { type Complex, type Estimate, NumericalError } from '@abscissa/linalg';
import {
  allowedError,
  checkChoice,
  checkInteger,
  checkLimit,
  checkNonNegative,
  checkSize,
  hypot,
  refuse,
} from '@abscissa/linalg/internal';
import { goalFor, WaveIntegral } from '../oscillatory/engine.js';
import { Factor } from '../oscillatory/factors.js';
import { Kernel } from '../oscillatory/kernel.js';
import { addParts, Budget, type Goal, isMet, type Part, readGoal, type ToleranceOptions } from '../support/goal.js';
import { integrateBesselProduct } from './product.js';
import { type SeriesSum, sphericalSeries } from './spherical-series.js';

/** Which integral `sphericalBesselIntegral` computes, and how. */
export interface SphericalBesselIntegralOptions extends ToleranceOptions {
  /** 'I', the default, divides by the root, and 'J' multiplies by it. */
  kind?: 'I' | 'J';
  /**
   * By default the series where it meets the tolerance, which is up to about α = 15 at low orders, and quadrature
   * elsewhere.
   */
  method?: 'series' | 'quadrature';
}

const KINDS = ['I', 'J'] as const;
const METHODS = ['series', 'quadrature'] as const;
const MAX_ORDER = 1000;
const MAX_ALPHA = 1e9;
/** Past this α plus half the orders' sum, the series cancel more digits than double-double has. */
const SERIES_REACH = 30;

function bySeries(
  m: number,
  n: number,
  k: number,
  alpha: number,
  isJ: boolean,
  goal: Goal,
  isPrecise: boolean,
): Estimate<Complex> {
  const tolerance = goal.rtol / 256;
  const { re, im, error, terms }: SeriesSum =
    isJ && alpha === 0 ? { re: 0, im: 0, error: 0, terms: 0 } : sphericalSeries(m, n, k, alpha, tolerance, isPrecise);
  const estimate = { value: { re, im }, error, evaluations: terms, converged: false };
  if (isJ) {
    const lower = sphericalSeries(m, n, k - 2, alpha, tolerance, isPrecise);
    const square = alpha * alpha;
    estimate.value = { re: square * re - lower.re, im: square * im - lower.im };
    estimate.error = square * error + lower.error;
    estimate.evaluations += lower.terms;
  }
  const size = hypot(estimate.value.re, estimate.value.im);
  if (!(size + estimate.error < Infinity)) estimate.error = Infinity;
  else estimate.converged = estimate.error <= allowedError(goal, size, 0);
  return estimate;
}

/** The part of the range on one side of α. `side` is −1 below it and 1 above. */
function sidePart(kernel: Kernel, alpha: number, isJ: boolean, side: number, goal: Goal, budget: Budget): Part {
  const integral = new WaveIntegral(kernel, budget);
  const root = (v: number): number => Math.sqrt(Math.abs(alpha - v)) * Math.sqrt(alpha + v);
  const f = isJ ? root : (v: number): number => 1 / root(v);
  // Taken as a difference, the margin is exact.
  const margin = side * (alpha + side * Math.min(2, alpha / 2) - alpha);
  const nearBranch = (t: number): number => {
    const rest = Math.sqrt(2 * alpha + side * t * t);
    return 2 * kernel.at(alpha, side * t * t) * (isJ ? t * t * rest : 1 / rest);
  };
  integral.pieces.push({ f: nearBranch, lo: 0, hi: Math.sqrt(margin), cuts: [] });
  if (side > 0) {
    integral.addTail(f, alpha, margin);
  } else {
    const edges = [alpha - margin];
    for (let distance = 2 * margin; distance < alpha / 2; distance *= 2) edges.push(alpha - distance);
    integral.addPanels(f, [0, ...edges.reverse()]);
  }
  return integral.finish(goal);
}

function byQuadrature(
  m: number,
  n: number,
  k: number,
  alpha: number,
  isJ: boolean,
  plainGoal: Goal,
): Estimate<Complex> {
  const orders = [m + 0.5, n + 0.5];
  const sign = isJ ? -1 : 1;
  if (alpha === 0) {
    const { rtol, atol, maxEvaluations } = plainGoal;
    const estimate = integrateBesselProduct(
      { orders, scales: [1, 1], power: -k - sign },
      { rtol, atol: atol || undefined, maxEvaluations },
    );
    return { ...estimate, value: { re: 0, im: sign * estimate.value } };
  }
  const kernel = new Kernel(
    orders.map((order) => new Factor('bessel', 1, order)),
    -k,
  );
  const goal = goalFor(kernel, plainGoal);
  const budget = new Budget(goal.maxEvaluations);
  const half = { ...goal, rtol: goal.rtol / 2, atol: goal.atol / 2, floor: goal.floor / 2 };
  const [below, above] = [-1, 1].map((side) => sidePart(kernel, alpha, isJ, side, half, budget));
  const whole = { ...addParts(below, above), value: hypot(below.value, above.value) };
  return {
    value: { re: below.value, im: sign * above.value },
    error: whole.error,
    evaluations: budget.used,
    converged: isMet(goal, whole),
  };
}

function diverge(where: string, m: number, n: number, k: number): never {
  throw new NumericalError('DIVERGENT', `the integral diverges at ${where} for m = ${m}, n = ${n} and k = ${k}`);
}

/**
 * I = ∫₀^∞ J_(m+½)(v)·J_(n+½)(v)/(vᵏ·√(α² − v²)) dv, or J, which has the root in the numerator. Beyond α the root is
 * −i√(v² − α²). These integrals arise in scattering by disks and apertures.
 * @param m The first order, a whole number up to 1000.
 * @param n The second order, likewise.
 * @param k A whole number up to m + n + 1, and at least 2 for the kind J.
 * @param alpha The branch point, from 0 to 10⁹.
 * @param options The kind of integral, the method and the tolerance.
 * @returns The integral. `error` bounds the modulus of the error, and for the series `evaluations` counts terms.
 * @throws `DIVERGENT` for a k at which it does not exist; `INVALID_ARGUMENT` or `LIMIT_EXCEEDED` for another argument
 *   outside its domain.
 * @example sphericalBesselIntegral(3, 3, 0, 10).value // { re: 0.0793070522540, im: 0.0418295883476 }
 */
export function sphericalBesselIntegral(
  m: number,
  n: number,
  k: number,
  alpha: number,
  options: SphericalBesselIntegralOptions = {},
): Estimate<Complex> {
  checkSize('m', m, 0, MAX_ORDER);
  checkSize('n', n, 0, MAX_ORDER);
  checkInteger('k', k, 0);
  checkLimit('alpha', checkNonNegative('alpha', alpha), MAX_ALPHA);
  const goal = readGoal(options);
  const { kind = 'I', method } = options;
  const isJ = checkChoice('kind', kind, KINDS) === 'J';
  if (method !== undefined) checkChoice('method', method, METHODS);
  if (isJ && k === 1 && (m + n) % 2 === 1) refuse('k', k, "at least 2 for the kind 'J'");
  if (isJ && k < 2) diverge('infinity', m, n, k);
  if (k > m + n + 1 + (alpha > 0 ? 0 : isJ ? 1 : -1)) diverge('0', m, n, k);

  if (method === 'series' || (method === undefined && alpha < SERIES_REACH + (m + n) / 2)) {
    const quick = bySeries(m, n, k, alpha, isJ, goal, false);
    if (quick.converged) return quick;
    const precise = bySeries(m, n, k, alpha, isJ, goal, true);
    if (precise.converged || method === 'series') return precise;
  }
  return byQuadrature(m, n, k, alpha, isJ, goal);
}
