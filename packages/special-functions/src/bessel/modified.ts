/**
 * Modified Bessel functions I and K of real order. Hankel's expansions serve for x ≥ max(20, ν²), and Debye's
 * for √(ν² + x²) ≥ 35. Inside that circle
 * I is its power series, and K comes from Temme's methods and the upward recurrence. Orders 0 and 1 are fitted,
 * and start that recurrence for whole orders. Negative orders are DLMF 10.27.2.
 */

import { hypot } from '@abscissa/linalg/internal';
import { real } from '../support/arguments.js';
import { HUGE, timesPlainExp } from '../support/exponential.js';
import { parity, sinPi } from '../support/trigonometric.js';
import { SQRT_TWO_PI } from '../tables/constants.js';
import { DEBYE_MIN_RADIUS, debyeModified } from './debye.js';
import { hankelModified, modifiedHankelConverges } from './hankel.js';
import { lowOrderI, lowOrderK } from './low-order-modified.js';
import { type Cylinder, powerSeries, recurUpward, timesSingular } from './recurrence.js';
import { TEMME_SERIES_LIMIT, temmeScaledK, temmeSeries } from './temme.js';

function isLowOrder(nu: number, x: number): boolean {
  return (nu === 0 || nu === 1) && x > 0 && x < Infinity;
}

/** K_ν(x)·e^(x + shift) for finite ν ≥ 0 and x > 0. */
function shiftedK(nu: number, x: number, shift: number): number {
  if (modifiedHankelConverges(nu, x)) return timesPlainExp(Math.PI * hankelModified(nu, x, 1), shift);
  if (hypot(nu, x) >= DEBYE_MIN_RADIUS) return debyeModified(nu, x, -1, shift);
  const steps = Math.round(nu);
  if (nu === steps) return recurUpward(0, nu, x, lowOrderK(0, x, shift), lowOrderK(1, x, shift), 1);
  if (steps - nu === 0.5) {
    const lowest = timesPlainExp(SQRT_TWO_PI / 2 / Math.sqrt(x), shift); // DLMF 10.39.2
    return recurUpward(0.5, steps - 1, x, lowest, lowest + lowest / x, 1);
  }
  if (x > TEMME_SERIES_LIMIT) return timesPlainExp(temmeScaledK(nu - steps, steps, x), shift);
  return temmeSeries(nu - steps, steps, x, 1) * Math.exp(x + shift);
}

function firstKind(nu: number, x: number, scaled: boolean): number {
  if (!Number.isFinite(nu) || Number.isNaN(x)) return nu === Infinity && Number.isFinite(x) && x >= 0 ? 0 : NaN;
  if (x < 0) return Number.isInteger(nu) ? parity(nu) * firstKind(nu, -x, scaled) : NaN;
  if (x === Infinity) return scaled ? 0 : Infinity;
  if (nu < 0) {
    const regular = firstKind(-nu, x, scaled);
    if (Number.isInteger(nu)) return regular;
    const k: Cylinder = (order) => (x === 0 ? Infinity : shiftedK(order, x, scaled ? -2 * Math.min(x, HUGE) : -x));
    return regular + timesSingular((-2 / Math.PI) * sinPi(nu), k, 1, -nu, x);
  }
  if (x === 0) return nu === 0 ? 1 : 0;
  if (isLowOrder(nu, x)) return lowOrderI(nu | 0, x, scaled ? 0 : x);
  if (modifiedHankelConverges(nu, x)) return timesPlainExp(hankelModified(nu, x, -1), scaled ? 0 : x);
  if (hypot(nu, x) >= DEBYE_MIN_RADIUS) return debyeModified(nu, x, 1, scaled ? 0 : x);
  return powerSeries(nu, x, 1) * (scaled ? Math.exp(-x) : 1);
}

function secondKind(nu: number, x: number, scaled: boolean): number {
  if (!(x >= 0) || Number.isNaN(nu)) return NaN;
  if (x === 0 || Math.abs(nu) === Infinity) return Infinity;
  return x === Infinity ? 0 : shiftedK(Math.abs(nu), x, scaled ? 0 : -x);
}

/**
 * The modified Bessel function of the first kind, I_ν(x), which grows as eˣ.
 * @param nu The order, any real number.
 * @param x The argument: zero or positive, or of either sign at an integer order.
 * @returns ±∞ on overflow, which `besselIScaled` avoids. NaN for x < 0 at a fractional order.
 * @example besselI(0, 1) // 1.2660658777520084
 * @see DLMF §10.25
 */
export function besselI(nu: number, x: number): number {
  nu = real('nu', nu);
  x = real('x', x);
  return isLowOrder(nu, x) ? lowOrderI(nu | 0, x, x) : firstKind(nu, x, false);
}

/**
 * The modified Bessel function of the first kind without its growth, e^(−|x|) I_ν(x).
 * @param nu The order, any real number.
 * @param x The argument: zero or positive, or of either sign at an integer order.
 * @returns NaN for x < 0 at a fractional order, where the function is not real.
 * @example besselIScaled(0, 1000) // 0.012617240455891257
 */
export function besselIScaled(nu: number, x: number): number {
  nu = real('nu', nu);
  x = real('x', x);
  return isLowOrder(nu, x) ? lowOrderI(nu | 0, x, 0) : firstKind(nu, x, true);
}

/**
 * The modified Bessel function of the second kind, K_ν(x), which decays as e⁻ˣ.
 * @param nu The order, any real number.
 * @param x The argument, zero or positive.
 * @returns +∞ at 0, and NaN for x < 0. Zero on underflow, which `besselKScaled` avoids.
 * @example besselK(0.5, 1) // 0.46106850444789454
 */
export function besselK(nu: number, x: number): number {
  nu = real('nu', nu);
  x = real('x', x);
  return isLowOrder(nu, x) ? lowOrderK(nu | 0, x, -x) : secondKind(nu, x, false);
}

/**
 * The modified Bessel function of the second kind without its decay, eˣ K_ν(x).
 * @param nu The order, any real number.
 * @param x The argument, zero or positive.
 * @returns +∞ at 0, and NaN for x < 0.
 * @example besselKScaled(0, 1000) // 0.03962832160075422
 */
export function besselKScaled(nu: number, x: number): number {
  nu = real('nu', nu);
  x = real('x', x);
  return isLowOrder(nu, x) ? lowOrderK(nu | 0, x, 0) : secondKind(nu, x, true);
}
