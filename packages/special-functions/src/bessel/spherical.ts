/** Spherical Bessel functions of whole order n, as √(π/(2x)) times the function of order n + ½ (DLMF §10.47). */

import { real } from '../support/arguments.js';
import { HUGE } from '../support/exponential.js';
import { parity } from '../support/trigonometric.js';
import { SQRT_TWO_PI } from '../tables/constants.js';
import { besselJ, besselY } from './cylinder.js';
import { debyeModified, LARGE_ORDER } from './debye.js';
import { besselI, besselK } from './modified.js';
import { recurUpward } from './recurrence.js';

/** Below this x the first term of each series is exact, and outlasts the function of order n + ½. */
const FIRST_TERM_ONLY = 1e-9;

function isOrder(n: number): boolean {
  return Number.isSafeInteger(2 * n + 1) && Number.isInteger(n) && n >= 0;
}

function toSpherical(value: number, x: number): number {
  return (value * (SQRT_TWO_PI / 2)) / Math.sqrt(x);
}

/** xⁿ/(2n + 1)!!. */
function firstTerm(n: number, x: number): number {
  let term = 1;
  for (let k = 1; k <= n && term !== 0; k++) term *= x / (2 * k + 1);
  return term;
}

/**
 * The spherical Bessel function of the first kind jₙ(x), with j₀(x) = sin(x)/x.
 * @param n The order, a whole number below 2⁵².
 * @param x Any real number.
 * @returns NaN for another order.
 * @example sphericalBesselJ(1, 1) // 0.3011686789397568
 */
export function sphericalBesselJ(n: number, x: number): number {
  n = real('n', n);
  x = real('x', x);
  if (!isOrder(n)) return NaN;
  if (x < 0) return parity(n) * sphericalBesselJ(n, -x);
  if (x < FIRST_TERM_ONLY) return firstTerm(n, x);
  if (n < LARGE_ORDER && x > n + 0.5 && x < Infinity) {
    const first = Math.sin(x) / x;
    return n === 0 ? first : recurUpward(0.5, n, x, first, (first - Math.cos(x)) / x, -1);
  }
  return toSpherical(besselJ(n + 0.5, x), x);
}

/**
 * The spherical Bessel function of the second kind yₙ(x), with y₀(x) = −cos(x)/x.
 * @param n The order, a whole number below 2⁵².
 * @param x Any real number.
 * @returns −∞ at 0, and NaN for another order.
 * @example sphericalBesselY(0, 1) // -0.5403023058681398
 */
export function sphericalBesselY(n: number, x: number): number {
  n = real('n', n);
  x = real('x', x);
  if (!isOrder(n)) return NaN;
  if (x < 0) return -parity(n) * sphericalBesselY(n, -x);
  if (x === 0) return -Infinity;
  if (n < LARGE_ORDER && x < Infinity) {
    const first = -Math.cos(x) / x;
    return recurUpward(0.5, n, x, first, (first - Math.sin(x)) / x, -1);
  }
  return toSpherical(besselY(n + 0.5, x), x);
}

/**
 * The modified spherical Bessel function of the first kind iₙ(x), with i₀(x) = sinh(x)/x.
 * @param n The order, a whole number below 2⁵².
 * @param x Any real number.
 * @returns ±∞ on overflow, and NaN for another order.
 * @example sphericalBesselI(0, 1) // 1.1752011936438014
 */
export function sphericalBesselI(n: number, x: number): number {
  n = real('n', n);
  x = real('x', x);
  if (!isOrder(n)) return NaN;
  if (x < 0) return parity(n) * sphericalBesselI(n, -x);
  if (x < FIRST_TERM_ONLY) return firstTerm(n, x);
  const value = besselI(n + 0.5, x);
  if (value !== Infinity) return toSpherical(value, x);
  // The factor may bring an overflowing I back into range.
  return x < HUGE ? toSpherical(debyeModified(n + 0.5, x, 1, x - 32), x) * Math.exp(32) : value;
}

/**
 * The modified spherical Bessel function of the second kind kₙ(x), with k₀(x) = (π/2) e⁻ˣ/x.
 * @param n The order, a whole number below 2⁵².
 * @param x The argument, zero or positive.
 * @returns +∞ at 0, and NaN outside the domain.
 * @example sphericalBesselK(0, 1) // 0.5778636748954609
 */
export function sphericalBesselK(n: number, x: number): number {
  n = real('n', n);
  x = real('x', x);
  return isOrder(n) ? toSpherical(besselK(n + 0.5, x), Math.abs(x)) : NaN;
}

/**
 * The derivative of the spherical Bessel function of the first kind, j′ₙ(x).
 * @param n The order, a whole number below 2⁵².
 * @param x Any real number.
 * @returns NaN for another order.
 * @example sphericalBesselJPrime(0, 1) // -0.3011686789397568
 */
export function sphericalBesselJPrime(n: number, x: number): number {
  n = real('n', n);
  x = real('x', x);
  if (n === 0) return 0 - sphericalBesselJ(1, x);
  return (n * sphericalBesselJ(n - 1, x) - (n + 1) * sphericalBesselJ(n + 1, x)) / (2 * n + 1);
}

/**
 * The derivative of the spherical Bessel function of the second kind, y′ₙ(x).
 * @param n The order, a whole number below 2⁵².
 * @param x Any real number.
 * @returns +∞ at 0, and NaN for another order.
 * @example sphericalBesselYPrime(0, 1) // 1.3817732906760363
 */
export function sphericalBesselYPrime(n: number, x: number): number {
  n = real('n', n);
  x = real('x', x);
  const next = sphericalBesselY(n + 1, x);
  if (!isOrder(n)) return NaN;
  if (n === 0 || !Number.isFinite(next)) return -next;
  return (n / (2 * n + 1)) * sphericalBesselY(n - 1, x) - ((n + 1) / (2 * n + 1)) * next;
}
