/**
 * Legendre functions of real degree. On [−1, 1] see ferrers.ts. For x > 1 they are the integrals of Laplace and Heine
 * (DLMF §14.12(ii)), whose integrands are positive, so that the cost is bounded and nothing cancels at any degree.
 */

import {
  DD_LN2,
  type DoubleDouble,
  dd,
  ddAdd,
  ddAddNumber,
  ddLog1p,
  ddMul,
  ddMulNumber,
  ddSqrt,
  hypot,
  twoSum,
} from '@abscissa/linalg/internal';
import { gegenbauerC } from '../orthogonal/classical.js';
import { isPlainPolynomial, plainGegenbauer } from '../orthogonal/plain.js';
import { real } from '../support/arguments.js';
import { integrateDecay } from '../support/decaying-integral.js';
import { HUGE, preciseLog, timesExp } from '../support/exponential.js';
import { cosPi, parity, sinPi } from '../support/trigonometric.js';
import { ferrers } from './ferrers.js';

/** Laplace's integrand is analytic in a strip of half-width π/4, so the trapezoidal rule errs by e^(−π²/(2·STEP)). */
const STEP = 0.125;
/** Up to these whole degrees the recurrence is the quicker, on [−1, 1] and outside it. */
const RECURRED_INSIDE = 80;
const RECURRED_OUTSIDE = 400;

/** ξ with x = cosh ξ. */
function preciseAcosh(x: number): DoubleDouble {
  if (x > 1e17) return ddAdd(preciseLog(x), DD_LN2);
  const excess = twoSum(x, -1);
  return ddLog1p(ddAdd(excess, ddSqrt(ddMul(excess, twoSum(x, 1)))));
}

/** P_ν(cosh ξ) = e^(νξ) (2/π) ∫₀^∞ ((1 + e^(−2ξ)t²)/(1 + t²))^ν dt/(1 + t²), with t = width·sinh v. */
function laplace(nu: number, x: number): number {
  const xi = preciseAcosh(x);
  const gap = -Math.expm1(-2 * xi.hi);
  const shrink = Math.exp(-xi.hi);
  const width = 1 / Math.sqrt(1 + gap * Math.max(0, nu));
  let sum = dd(0.5);
  for (let k = 1, term = 1; term > 1e-18 * sum.hi; k++) {
    const t = width * Math.sinh(k * STEP);
    if (t === Infinity) break;
    const secant = hypot(1, t);
    const drop = gap * (t / secant) ** 2;
    const power = drop < 0.5 ? Math.exp(nu * Math.log1p(-drop)) : (hypot(1, shrink * t) / secant) ** (2 * nu);
    term = (Math.cosh(k * STEP) / secant) * (power / secant);
    sum = ddAddNumber(sum, term);
  }
  return timesExp((2 / Math.PI) * STEP * width * sum.hi, ddMulNumber(xi, nu));
}

/** Q_ν(cosh ξ) = e^(−(ν + 1)ξ) ∫₀^∞ (1 + (1 − e^(−2ξ)) sinh²(t/2))^(−ν−1) dt. */
function heine(nu: number, x: number): number {
  const xi = preciseAcosh(x);
  const gap = -Math.expm1(-2 * xi.hi);
  const exponent = (t: number): number => -(nu + 1) * Math.log1p(gap * Math.sinh(t / 2) ** 2);
  const integral = integrateDecay(exponent, 4 / Math.sqrt((nu + 1) * gap), 2.5);
  return timesExp(integral, ddMul(xi, twoSum(-nu, -1)));
}

/**
 * The Legendre function of the first kind P_ν(x), a polynomial at whole degrees. Its cost is bounded at any degree.
 * @param nu The degree, any real number of size below 10²⁹⁰.
 * @param x The argument: from −1 up, or any number at a whole degree.
 * @returns NaN for x < −1 at a fractional degree.
 * @example legendreP(2, 0.5) // -0.125
 * @see DLMF §14.3
 */
export function legendreP(nu: number, x: number): number {
  nu = real('nu', nu);
  x = real('x', x);
  return isPlainPolynomial(nu, x) ? plainGegenbauer(nu | 0, 0.5, x, Math.abs(x) - 1) : generalP(nu, x);
}

function generalP(nu: number, x: number): number {
  if (!(Math.abs(nu) < HUGE) || Number.isNaN(x)) return NaN;
  if (nu < -0.5) return legendreP(-1 - nu, x);
  const isWhole = Number.isInteger(nu);
  if (isWhole && nu <= (Math.abs(x) <= 1 ? RECURRED_INSIDE : RECURRED_OUTSIDE)) return gegenbauerC(nu, 0.5, x);
  if (Math.abs(x) <= 1) return ferrers(nu, x).P;
  if (x < 0) return isWhole ? parity(nu) * legendreP(nu, -x) : NaN;
  return x === Infinity ? x ** nu : laplace(nu, x);
}

/**
 * The Legendre function of the second kind Q_ν(x): Ferrers's function on [−1, 1], and the usual one beyond.
 * @param nu The degree, any real number of size below 10²⁹⁰.
 * @param x The argument: from −1 up, or any number at a whole degree.
 * @returns +∞ at x = 1. NaN at the degrees −1, −2, …, and for x < −1 at a fractional degree.
 * @example legendreQ(0, 0.5) // 0.5493061443340548
 */
export function legendreQ(nu: number, x: number): number {
  nu = real('nu', nu);
  x = real('x', x);
  if (!(Math.abs(nu) < HUGE) || Number.isNaN(x) || (nu < 0 && Number.isInteger(nu))) return NaN;
  if (x < -1) return Number.isInteger(nu) ? -parity(nu) * legendreQ(nu, -x) : NaN;
  if (nu < -0.5) {
    if (x === -1) return cosPi(nu) === 0 ? (-Math.PI / 2) * sinPi(nu) : -cosPi(nu) * Infinity;
    const weight = (Math.PI * cosPi(nu)) / sinPi(nu);
    return legendreQ(-1 - nu, x) + (weight === 0 ? 0 : weight * legendreP(nu, x));
  }
  if (x <= 1) return ferrers(nu, x).Q;
  return x === Infinity ? 0 : heine(nu, x);
}
