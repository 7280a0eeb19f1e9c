/**
 * log |Γ|, in double and in double-double. Products and quotients of large gamma functions are taken as sums of the
 * double-double logarithms, so that the exponential of the sum still has every digit.
 */

import {
  DD_PI,
  type DoubleDouble,
  dd,
  ddAdd,
  ddAddNumber,
  ddDiv,
  ddDivNumber,
  ddLog,
  ddLog1p,
  ddMul,
  ddMulNumber,
  ddNeg,
  ddSinCos,
  ddSub,
} from '@abscissa/linalg/internal';
import { real } from '../support/arguments.js';
import { HUGE, preciseLog } from '../support/exponential.js';
import { onUnitInterval } from '../support/polynomial.js';
import { parity, sinPi } from '../support/trigonometric.js';
import { PRECISE_BERNOULLI } from '../tables/bernoulli.js';
import { LOG_SQRT_TWO_PI } from '../tables/constants.js';
import { LOG_GAMMA_PIECES } from '../tables/gamma.js';
import { digamma } from './digamma.js';
import { gamma, isGammaPole, reciprocalGammaSlope, STIRLING_MIN, stirlingCorrection } from './gamma.js';

/** From here ten terms of Stirling's series give 31 digits. */
const PRECISE_STIRLING_MIN = 40;
/** Fitted pieces serve from this zero of log Γ to STIRLING_MIN. */
const LOG_GAMMA_FIT_START = 2;

/** log Γ(1 + z) for z ≥ −½, to relative accuracy near z = 0. */
export function logGammaOnePlus(z: number): number {
  return z <= 0.5 ? -Math.log1p(z * reciprocalGammaSlope(z)) : logGamma(1 + z);
}

/**
 * The logarithm of the size of the gamma function, log |Γ(x)|, to relative accuracy also near its zeros.
 * @param x Any real number.
 * @returns +∞ at the poles 0, −1, −2, …. `gammaSign` gives the sign that is left out.
 * @example logGamma(1000) // 5905.220423209181
 */
export function logGamma(x: number): number {
  x = real('x', x);
  if (x >= STIRLING_MIN) return (x - 0.5) * (Math.log(x) - 1) + (LOG_SQRT_TWO_PI.hi - 0.5 + stirlingCorrection(x));
  if (x >= LOG_GAMMA_FIT_START) return (x - 2) * onUnitInterval(LOG_GAMMA_PIECES, (x - LOG_GAMMA_FIT_START) / 8);
  return +belowStirling(x);
}

function belowStirling(x: number): number {
  if (isGammaPole(x) || x === -Infinity) return Infinity;
  if (Math.abs(x) < 0.5) return logGammaOnePlus(x) - Math.log(Math.abs(x));
  if (x > 0 && x <= 1.5) return 0 + logGammaOnePlus(x - 1);
  if (x > 0) {
    const z = x - 2;
    const slope = reciprocalGammaSlope(z);
    return Math.log1p((z * (1 - slope)) / (1 + z * slope));
  }
  if (x < -20) return Math.log(Math.PI / Math.abs(x * sinPi(x))) - logGamma(-x);
  const value = Math.log(Math.abs(gamma(x)));
  return x < 0 && Math.abs(value) < 0.25 ? preciseLogGamma(dd(x)).hi : value;
}

function preciseStirlingCorrection(x: DoubleDouble): DoubleDouble {
  const inverse = ddDiv(dd(1), x);
  const square = ddMul(inverse, inverse);
  let tail = 0;
  for (let k = 10; k > 4; k--) tail = tail * square.hi + PRECISE_BERNOULLI[k].hi / (2 * k * (2 * k - 1));
  let sum = dd(tail);
  for (let k = 4; k > 0; k--) sum = ddAdd(ddMul(sum, square), ddDivNumber(PRECISE_BERNOULLI[k], 2 * k * (2 * k - 1)));
  return ddMul(sum, inverse);
}

/** The nearest integer to x, and what is left. */
export function splitInteger(x: DoubleDouble): { whole: number; rest: DoubleDouble } {
  const whole = Math.round(x.hi);
  return { whole, rest: ddAddNumber(x, -whole) };
}

export function isPrecisePole(x: DoubleDouble): boolean {
  return isGammaPole(x.hi) && Number.isInteger(x.lo);
}

export function preciseGammaSign(x: DoubleDouble): number {
  if (x.hi > 0) return 1;
  const { whole, rest } = splitInteger(x);
  return parity(whole) * Math.sign(sinPi(rest.hi));
}

/** log |Γ(x)| away from the poles, with an absolute error of about 1e-30 or a relative one of 1e-31. */
export function preciseLogGamma(x: DoubleDouble): DoubleDouble {
  if (!(x.hi < HUGE)) return { hi: logGamma(x.hi), lo: 0 };
  if (Math.abs(x.hi) < 1e-40) return ddNeg(preciseLog(Math.abs(x.hi)));
  if (x.hi < -PRECISE_STIRLING_MIN) {
    const product = ddDiv(ddMul(ddSinCos(ddMul(splitInteger(x).rest, DD_PI)).sin, x), DD_PI);
    return ddNeg(ddAdd(logOfSize(product), preciseLogGamma(ddNeg(x))));
  }
  let shifted = x;
  let product = dd(1);
  for (; shifted.hi < PRECISE_STIRLING_MIN; shifted = ddAddNumber(shifted, 1)) product = ddMul(product, shifted);
  const leading = ddSub(ddMul(ddAddNumber(shifted, -0.5), ddLog(shifted)), shifted);
  const value = ddAdd(leading, ddAdd(LOG_SQRT_TWO_PI, preciseStirlingCorrection(shifted)));
  return shifted === x ? value : ddSub(value, logOfSize(product));
}

function logOfSize(x: DoubleDouble): DoubleDouble {
  return ddLog(x.hi < 0 ? ddNeg(x) : x);
}

/** log |Γ(a + step)/Γ(a)|, which keeps its digits where the step is small beside a. */
export function logGammaRatio(a: DoubleDouble, step: number): DoubleDouble {
  if (a.hi > 1e-290 && Math.abs(step) < 1e-10 * Math.min(1, a.hi)) return dd(step * digamma(a.hi + step / 2));
  if (a.hi >= HUGE) return Math.abs(step) < HUGE ? ddMulNumber(ddLog(a), step) : { hi: step * Infinity, lo: 0 };
  const end = ddAddNumber(a, step);
  if (Math.min(a.hi, end.hi) < PRECISE_STIRLING_MIN) return ddSub(preciseLogGamma(end), preciseLogGamma(a));
  const leading = ddMul(ddAddNumber(a, -0.5), ddLog1p(ddDiv(dd(step), a)));
  const correction = ddSub(preciseStirlingCorrection(end), preciseStirlingCorrection(a));
  return ddAdd(ddAdd(leading, correction), ddMulNumber(ddAddNumber(ddLog(end), -1), step));
}
