/**
 * What is known of I(ω) = ∫₀^∞ f(x)·e^(−x)·J_ν(ωx) dx at small ω. With u = 1/√(1 + ω²) and t = ωu/(1 + u), the reduced
 * transform G = I/(u·tᵛ) is rational in t when f is a polynomial (Assoudi et al. 2022, Theorem 1, for ν = 0). It is then a
 * polynomial in u = (1 − t²)/(1 + t²), which is the better conditioned form, and ω = ∞ lies at u = 0.
 */
import { besselJ } from '@abscissa/special-functions';
import { integrate } from '../general/integrate.js';
import type { Integrand } from '../support/goal.js';
import { integrateOscillatory } from './oscillatory.js';

const RTOL = 1e-15;

/** f(x)·e^(−x), which is zero wherever the exponential is. */
function damped(f: Integrand): Integrand {
  return (x) => (x > 745 ? 0 : f(x) * Math.exp(-x));
}

/** G at u, and its error. */
export function reducedTransform(f: Integrand, order: number, u: number): { value: number; error: number } {
  const omega = Math.sqrt((1 - u) * (1 + u)) / u;
  const { value, error } = integrateOscillatory(damped(f), 0, Infinity, { kernel: 'bessel', omega, order, rtol: RTOL });
  const factor = u * ((1 - u) / (1 + u)) ** (order / 2);
  return { value: value / factor, error: error / factor };
}

function multiply(first: Float64Array, second: Float64Array): Float64Array {
  return first.map((_, k) => first.subarray(0, k + 1).reduce((sum, entry, j) => sum + entry * second[k - j], 0));
}

/** The Taylor series of (1 + slope·s)^power. */
function binomialSeries(slope: number, power: number, count: number): Float64Array {
  const series = new Float64Array(count);
  series[0] = 1;
  for (let k = 1; k < count; k++) series[k] = (series[k - 1] * slope * (power - k + 1)) / k;
  return series;
}

/** The Taylor series in h of J_ν(z·(1 + h)), from Bessel's equation. */
function besselSeries(order: number, z: number, count: number): number[] {
  const value = besselJ(order, z);
  const c = [value, order * value - z * besselJ(order + 1, z)];
  for (let j = 0; j + 2 < count; j++) {
    const shifted = z * z * (c[j] + 2 * (c[j - 1] ?? 0) + (c[j - 2] ?? 0));
    c.push(-((j + 1) * (2 * j + 1) * c[j + 1] + (j * j - order * order) * c[j] + shifted) / ((j + 1) * (j + 2)));
  }
  return c;
}

/**
 * The Taylor coefficients of G in s, where u = center·(1 + s). The kernel is expanded under the integral sign, so
 * that each coefficient is one integral and none is a difference of others.
 */
export function reducedTaylor(f: Integrand, order: number, center: number, count: number): Float64Array {
  const omega = Math.sqrt((1 - center) * (1 + center)) / center;
  const ofOneMinus = (power: number): Float64Array => binomialSeries(-center / (1 - center), power, count);
  const ofOnePlus = (power: number): Float64Array => binomialSeries(center / (1 + center), power, count);
  const reciprocal = binomialSeries(1, -1, count);
  const h = multiply(multiply(ofOneMinus(0.5), ofOnePlus(0.5)), reciprocal);
  h[0] = 0;
  // Row j is the series of hʲ/(u·tᵛ), but for a constant.
  const rows = [multiply(multiply(ofOneMinus(-order / 2), ofOnePlus(order / 2)), reciprocal)];
  while (rows.length < count) rows.push(multiply(rows[rows.length - 1], h));
  const constant = 1 / (center * ((1 - center) / (1 + center)) ** (order / 2));

  const amplitude = damped(f);
  const cache = new Map<number, Float64Array>();
  const integrands = (x: number): Float64Array => {
    const known = cache.get(x);
    if (known) return known;
    const y = constant * amplitude(x);
    const series = y === 0 ? [] : besselSeries(order, omega * x, count);
    const values = h.map((_, k) => y * series.reduce((sum, entry, j) => sum + entry * rows[j][k], 0));
    cache.set(x, values);
    return values;
  };
  return h.map((_, k) => integrate((x) => integrands(x)[k], 0, Infinity, { rtol: RTOL, maxEvaluations: 20000 }).value);
}
