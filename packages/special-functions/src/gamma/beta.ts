/** The complete beta function. */

import { type DoubleDouble, dd, ddSub, sumError, twoSum } from '@abscissa/linalg/internal';
import { real } from '../support/arguments.js';
import { HUGE, log1pMinusX, timesExp } from '../support/exponential.js';
import { running } from '../support/log-product.js';
import { parity } from '../support/trigonometric.js';
import { digamma } from './digamma.js';
import { gamma, gammaByRecurrence, gammaSign, isGammaPole, STIRLING_MIN, stirlingCorrection } from './gamma.js';
import {
  isOrdinaryBeta,
  isShortRatio,
  isTameGamma,
  shortRatio,
  timesBeta,
  timesGammaClosely,
} from './gamma-factors.js';
import { isPrecisePole, logGamma, logGammaRatio, preciseGammaSign, preciseLogGamma } from './log-gamma.js';

/** Below this size the absolute error of the plain logarithm is too much of its value. */
const MIN_PLAIN_LOG = 0.5;
/** The same for the logarithm by `timesGammaClosely`, and the largest argument at which its error is that small. */
const MIN_CLOSE_LOG = 0.004;
const MAX_CLOSE_ARGUMENT = 1000;
/** The terms of the plain logarithm may be this many times its size. */
const MAX_CANCELLATION = 4;

/** log |B(a, b)| away from the poles. */
export function preciseLogBeta(a: number, b: number): DoubleDouble {
  const [small, large] = a < b ? [a, b] : [b, a];
  if (small > HUGE) return { hi: -small * Math.log1p(large / small) - large * Math.log1p(small / large), lo: 0 };
  return ddSub(preciseLogGamma(dd(small)), logGammaRatio(dd(large), small));
}

/** B(a, b) where a, b or a + b is at a pole of Γ or infinite, and undefined elsewhere. */
function exceptionalBeta(a: number, b: number): number | undefined {
  const [small, large] = a < b ? [a, b] : [b, a];
  if (Number.isNaN(a + b) || small === -Infinity) return NaN;
  if (isGammaPole(a) || isGammaPole(b)) {
    const cancels = Number.isInteger(small) && Number.isInteger(large) && large > 0 && a + b <= 0;
    return cancels ? parity(large) * beta(1 - a - b, large) : Infinity;
  }
  if (large === Infinity) return small > 0 ? 0 : gammaSign(small) * Infinity;
  return isPrecisePole(twoSum(a, b)) ? 0 : undefined;
}

/**
 * The beta function B(a, b) = Γ(a) Γ(b)/Γ(a + b).
 * @param a Any real number.
 * @param b Any real number.
 * @returns +∞ at a pole of Γ(a) or Γ(b) that Γ(a + b) does not cancel, and zero where only Γ(a + b) has one.
 * @example beta(2, 3) // 0.08333333333333333
 */
export function beta(a: number, b: number): number {
  a = real('a', a);
  b = real('b', b);
  const small = Math.min(a, b);
  const large = Math.max(a, b);
  if (isShortRatio(large, small)) return gammaByRecurrence(small, 1) / shortRatio(large, small);
  return generalBeta(a, b);
}

function generalBeta(a: number, b: number): number {
  if (isOrdinaryBeta(a, b)) {
    running.start(1);
    timesBeta(a, b, 1);
    return running.value();
  }
  const sum = twoSum(a, b);
  if (isTameGamma(a) && isTameGamma(b) && isTameGamma(sum.hi)) {
    const value = (gamma(a) / gamma(sum.hi)) * gamma(b);
    return sum.lo === 0 ? value : value - value * sum.lo * digamma(sum.hi);
  }
  const sign = a > 0 && b > 0 ? 1 : gammaSign(a) * gammaSign(b) * preciseGammaSign(sum);
  return exceptionalBeta(a, b) ?? timesExp(sign, preciseLogBeta(a, b));
}

/**
 * The logarithm of the size of the beta function, log |B(a, b)|, which stays in range where B does not.
 * @param a Any real number.
 * @param b Any real number.
 * @returns +∞ at the poles of B, and −∞ at its zeros.
 * @example logBeta(1000, 1000) // -1388.4826016359023
 */
export function logBeta(a: number, b: number): number {
  a = real('a', a);
  b = real('b', b);
  const plain = plainLogBeta(Math.min(a, b), Math.max(a, b));
  return Number.isNaN(plain) ? carefulLogBeta(a, b) : plain;
}

/** From Stirling's series for the larger argument, or NaN where that is too small or the terms cancel. */
function plainLogBeta(small: number, large: number): number {
  if (!(small > 0 && large >= STIRLING_MIN && large < HUGE)) return NaN;
  const share = small / large;
  const correction = stirlingCorrection(large + small) - stirlingCorrection(large);
  const rest = (large + small - 0.5) * log1pMinusX(share) + (small - 0.5) * share + correction;
  const power = small * Math.log(large);
  const log = logGamma(small) - power - rest;
  return power < MAX_CANCELLATION * Math.abs(log) && share > 1e-150 ? log : NaN;
}

function carefulLogBeta(a: number, b: number): number {
  if (isOrdinaryBeta(a, b)) {
    running.start(1);
    timesBeta(a, b, 1);
    const log = running.log();
    if (Math.abs(log) > MIN_PLAIN_LOG) return log;
    if (Math.abs(log) > MIN_CLOSE_LOG && a + b < MAX_CLOSE_ARGUMENT) {
      running.start(1);
      timesGammaClosely(Math.min(a, b), 0, 1);
      timesGammaClosely(Math.max(a, b), 0, 1);
      timesGammaClosely(a + b, sumError(a, b, a + b), -1);
      return running.log();
    }
  }
  const exceptional = exceptionalBeta(a, b);
  return exceptional === undefined ? preciseLogBeta(a, b).hi : Math.log(Math.abs(exceptional));
}
