/**
 * Bessel functions J and Y of real order.
 *
 * | region                    | method                                                    |
 * |---------------------------|-----------------------------------------------------------|
 * | orders 0 and 1            | fitted polynomials                                        |
 * | x ≥ 20 and x ≥ ν²/2       | Hankel's expansion                                        |
 * | ν ≥ 50                    | Debye's expansions, and Olver's at the turning point      |
 * | x > ν, or Y               | upward recurrence from the two lowest orders              |
 * | J with x² ≤ 4(ν + 1)      | the power series                                          |
 * | J elsewhere               | Miller's backward recurrence                              |
 * | ν < 0                     | reflection, DLMF 10.4.7 and 10.4.8                        |
 */

import { real } from '../support/arguments.js';
import { cosPi, parity, sinPi } from '../support/trigonometric.js';
import { LARGE_ORDER, largeOrderCylinder } from './debye.js';
import { HANKEL_MIN, hankelConverges, hankelCylinder } from './hankel.js';
import { besselJ0, besselJ1, lowOrderY } from './low-order.js';
import { type Cylinder, millerJ, powerSeries, recurUpward, timesSingular } from './recurrence.js';
import { TEMME_SERIES_LIMIT, temmeSeries, temmeY } from './temme.js';

/** J for ν ≥ 0 and finite x > 0. */
function firstKind(nu: number, x: number): number {
  const whole = Math.floor(nu);
  if (nu === whole && x > nu && nu < LARGE_ORDER) return recurUpward(0, nu, x, besselJ0(x), besselJ1(x), -1);
  if (hankelConverges(nu, x)) return hankelCylinder(nu, 0, x, false);
  if (nu >= LARGE_ORDER) return largeOrderCylinder(nu, x, false);
  if (x * x <= 4 * (nu + 1)) return powerSeries(nu, x, -1);
  if (x > nu && (x >= HANKEL_MIN || nu - whole === 0.5)) return hankelCylinder(nu - whole, whole, x, false);
  return millerJ(nu, x);
}

/** Y for ν ≥ 0 and finite x > 0. */
function secondKind(nu: number, x: number): number {
  const steps = Math.round(nu);
  const mu = nu - steps;
  if (mu === 0 && nu < LARGE_ORDER) return recurUpward(0, nu, x, lowOrderY(0, x), lowOrderY(1, x), -1);
  if (hankelConverges(nu, x)) return hankelCylinder(nu, 0, x, true);
  if (nu >= LARGE_ORDER) return largeOrderCylinder(nu, x, true);
  if (x >= HANKEL_MIN) return hankelCylinder(mu, steps, x, true);
  return x <= TEMME_SERIES_LIMIT ? temmeSeries(mu, steps, x, -1) : temmeY(mu, steps, x);
}

/** singular + weight·f(ν, x). A zero weight silences an infinite f, and an infinite singular part prevails. */
export function withRegularPart(singular: number, weight: number, f: Cylinder, nu: number, x: number): number {
  return weight === 0 || !Number.isFinite(singular) ? singular : singular + weight * f(nu, x);
}

/**
 * The Bessel function of the first kind, J_ν(x).
 * @param nu The order, any real number.
 * @param x The argument: zero or positive, or of either sign at an integer order.
 * @returns NaN for x < 0 at a fractional order, where the function is not real.
 * @example besselJ(2.5, 5) // 0.24037720111131736
 * @see DLMF §10.2
 */
export function besselJ(nu: number, x: number): number {
  nu = real('nu', nu);
  x = real('x', x);
  if (x > 0 && x < Infinity) {
    if (nu === 0) return besselJ0(x);
    if (nu === 1) return besselJ1(x);
    if (nu > 0 && nu < Infinity) return firstKind(nu, x);
  }
  return exceptionalJ(nu, x);
}

/** J where the order or the argument is negative, zero or not finite. */
function exceptionalJ(nu: number, x: number): number {
  if (!Number.isFinite(nu) || Number.isNaN(x)) return nu === Infinity && x >= 0 ? 0 : NaN;
  if (x < 0) return Number.isInteger(nu) ? parity(nu) * besselJ(nu, -x) : NaN;
  if (nu < 0) return withRegularPart(timesSingular(sinPi(nu), besselY, -1, -nu, x), cosPi(nu), besselJ, -nu, x);
  return nu === 0 && x === 0 ? 1 : 0;
}

/**
 * The Bessel function of the second kind, Y_ν(x), also called Neumann's function.
 * @param nu The order, any real number.
 * @param x The argument, zero or positive.
 * @returns −∞ at x = 0 for ν ≥ 0, and NaN for x < 0.
 * @example besselY(0, 1) // 0.08825696421567696
 */
export function besselY(nu: number, x: number): number {
  nu = real('nu', nu);
  x = real('x', x);
  if ((nu === 0 || nu === 1) && x > 0 && x < Infinity) return lowOrderY(nu | 0, x);
  if (!(x >= 0 && Number.isFinite(nu))) return nu === Infinity && x >= 0 ? -Infinity : NaN;
  if (nu < 0) return withRegularPart(timesSingular(cosPi(nu), besselY, -1, -nu, x), -sinPi(nu), besselJ, -nu, x);
  if (x === 0) return -Infinity;
  return x === Infinity ? 0 : secondKind(nu + 0, x);
}
