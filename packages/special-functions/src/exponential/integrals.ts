/** Exponential, sine and cosine integrals: power series near 0, and incomplete gamma functions beyond (DLMF ch. 6). */

import { type Complex, cExp, cMul, complex, dd, ddMul, ddSub, twoSum } from '@abscissa/linalg/internal';
import { gammaUpperComplex } from '../gamma/complex-incomplete-gamma.js';
import { gammaQ, scaledUpper } from '../gamma/incomplete-gamma.js';
import { preciseLogGamma } from '../gamma/log-gamma.js';
import { real } from '../support/arguments.js';
import { HUGE, preciseLog, timesExp } from '../support/exponential.js';
import { EI_ROOT, EULER_GAMMA } from '../tables/constants.js';

/** From here the asymptotic series of Ei reaches full precision. */
const EI_ASYMPTOTIC = 42;
/** The series of Si and Ci cancel little up to here. */
const TRIGONOMETRIC_SERIES_LIMIT = 2;

/**
 * The generalized exponential integral E_ν(x) = ∫₁^∞ t^(−ν) e^(−xt) dt.
 * @param nu The order, any real number.
 * @param x The argument, zero or positive.
 * @returns +∞ at x = 0 for ν ≤ 1, and NaN for x < 0.
 * @example expintE(1, 1) // 0.21938393439552029
 * @see DLMF §8.19
 */
export function expintE(nu: number, x: number): number {
  nu = real('nu', nu);
  x = real('x', x);
  if (!(x >= 0 && nu > -Infinity)) return NaN;
  if (x === Infinity || nu === Infinity) return 0;
  if (x === 0) return nu > 1 ? 1 / (nu - 1) : Infinity;
  const a = twoSum(1, -nu);
  if (nu >= 0.5 || x > Math.max(1, a.hi)) return timesExp(scaledUpper(a.hi, x), dd(-x));
  if (a.hi > HUGE) return Infinity;
  return timesExp(gammaQ(a.hi, x), ddSub(preciseLogGamma(a), ddMul(a, preciseLog(x))));
}

/** Ei(x) − Ei(root) term by term, so that every term has the sign of x − root. */
function eiBySeries(x: number): number {
  const root = EI_ROOT.hi;
  const distance = x - root - EI_ROOT.lo;
  let sum = 0;
  // `quotient` is (xᵏ − rootᵏ)/((x − root) k!), and `power` is rootᵏ⁻¹/k!.
  for (let k = 1, quotient = 1, power = 1; quotient > 1e-17 * sum; k++) {
    sum += quotient / k;
    power *= root / (k + 1);
    quotient = (quotient * x) / (k + 1) + power;
  }
  return (x < root / 2 ? Math.log(x) - Math.log(root) : Math.log1p(distance / root)) + distance * sum;
}

/**
 * The exponential integral Ei(x), the principal value of the integral of eᵗ/t from −∞ to x.
 * @param x Any real number.
 * @returns −∞ at 0, and +∞ from 716.4 on.
 * @example expintEi(1) // 1.8951178163559368
 */
export function expintEi(x: number): number {
  x = real('x', x);
  if (x <= 0) return -expintE(1, -x);
  if (x < EI_ASYMPTOTIC) return eiBySeries(x);
  if (!(x < Infinity)) return x;
  let sum = 0;
  for (let k = 1, term = 1; term > 1e-17 && k < x; k++) {
    term *= k / x;
    sum += term;
  }
  return timesExp((1 + sum) / x, dd(x));
}

/** Σ ±xᵏ/(k·k!) over k = first, first + 2, …, starting with a plus. */
function alternatingSeries(x: number, first: number): number {
  let sum = 0;
  for (let k = first, term = x ** first / first; Math.abs(term) > 1e-17 * Math.abs(sum); k += 2) {
    sum += term / k;
    term *= (-x * x) / ((k + 1) * (k + 2));
  }
  return sum;
}

/** E₁(ix) = −Ci(x) + i(Si(x) − π/2). */
function onImaginaryAxis(x: number): Complex {
  if (x === Infinity) return complex(0);
  return cMul(gammaUpperComplex(0, complex(0, x), { scaled: true }), cExp(complex(0, -x)));
}

/**
 * The sine integral Si(x) = ∫₀ˣ sin(t)/t dt.
 * @param x Any real number.
 * @returns ±π/2 at ±∞.
 * @example sinIntegral(1) // 0.946083070367183
 */
export function sinIntegral(x: number): number {
  x = real('x', x);
  if (Math.abs(x) <= TRIGONOMETRIC_SERIES_LIMIT) return x === 0 ? x : alternatingSeries(x, 1);
  return Math.sign(x) * (Math.PI / 2 + onImaginaryAxis(Math.abs(x)).im);
}

/**
 * The cosine integral Ci(x) = −∫ₓ^∞ cos(t)/t dt.
 * @param x The argument, zero or positive.
 * @returns −∞ at 0, and NaN for x < 0.
 * @example cosIntegral(1) // 0.3374039229009681
 */
export function cosIntegral(x: number): number {
  x = real('x', x);
  if (x <= TRIGONOMETRIC_SERIES_LIMIT) return EULER_GAMMA + Math.log(x) - alternatingSeries(Math.max(x, 0), 2);
  return 0 - onImaginaryAxis(x).re;
}
