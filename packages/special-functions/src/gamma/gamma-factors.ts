/** Gamma functions as factors of the running product of support/log-product.ts: the plain regime of every quotient. */

import { productError, sumError } from '@abscissa/linalg/internal';
import { expOfSum, HUGE, log1pMinusX } from '../support/exponential.js';
import { MAX_POWER, running } from '../support/log-product.js';
import { LOG_SQRT_TWO_PI, SQRT_TWO_PI } from '../tables/constants.js';
import { digamma } from './digamma.js';
import { gammaByRecurrence, logGammaStep, STIRLING_MIN, stirlingCorrection } from './gamma.js';

/** Three factors Γ(x) = 1/x from here on stay far from overflow. */
export const MIN_ARGUMENT = 1e-50;

/** Whether `timesGamma` serves x. */
export function isOrdinaryGamma(x: number): boolean {
  return x > MIN_ARGUMENT && x < MAX_POWER;
}

/** Whether Γ(x), for x of either sign, is so far from a pole and from overflow that plain quotients of it serve. */
export function isTameGamma(x: number): boolean {
  return Math.abs(x) < 60 && (x > 0.5 || Math.abs(x - Math.round(x)) > 1e-5);
}

/** ψ(x) to within 0.02 for x up to 80, by a rough logarithm. It weighs only a rounding error. */
function roughDigamma(x: number): number {
  if (x < 1) return digamma(x);
  const root = Math.sqrt(Math.sqrt(x - 0.44));
  const s = (root - 1) / (root + 1);
  return s * (8 + 3.1 * s * s);
}

/** Whether `shortRatio` serves these: its factors are few, and the error of its logarithm small. */
export function isShortRatio(x: number, step: number): boolean {
  return x > MIN_ARGUMENT && x < 1e4 && step > 0 && step < 12.5;
}

/** Γ(x + step)/Γ(x), as a step of at most ½ times a few factors. */
export function shortRatio(x: number, step: number): number {
  if (x < STIRLING_MIN + 0.5) {
    const end = x + step;
    return gammaByRecurrence(end, 1) * gammaByRecurrence(x, -1) * (1 + sumError(x, step, end) * roughDigamma(end));
  }
  const count = Math.round(step);
  let factors = 1;
  for (let k = 1; k <= count; k++) factors *= x + (step - k);
  return factors * expOfSum(logGammaStep(x, step - count), 0);
}

/** Multiplies the product by Γ(x + low)^power, for a power of 1 or −1. */
export function timesGamma(x: number, low: number, power: number): void {
  if (x < STIRLING_MIN) {
    running.factor *= gammaByRecurrence(x, power);
    if (low !== 0) running.tail += power * low * roughDigamma(x);
  } else {
    running.factor *= power > 0 ? SQRT_TWO_PI : 1 / SQRT_TWO_PI;
    running.tail += power * (stirlingCorrection(x) - (0.5 * low) / x);
    running.timesPower(x, power * (x - 0.5), power * low).timesExp(-power * x);
  }
}

/** Stirling's series and its rounding err by under 1e-18 from here. */
const CLOSE_STIRLING_MIN = 16;

/** The same as `timesGamma` with all of it in the exponent, whose error is then about 1e-18 for x up to a thousand. */
export function timesGammaClosely(x: number, low: number, power: number): void {
  let shifted = x;
  let shiftedLow = low;
  let product = 1;
  let productLow = 0;
  while (shifted < CLOSE_STIRLING_MIN) {
    const next = product * shifted;
    productLow = productError(product, shifted, next) + (productLow * shifted + product * shiftedLow);
    product = next;
    shiftedLow += sumError(shifted, 1, shifted + 1);
    shifted += 1;
  }
  running
    .timesPower(shifted, power * (shifted - 0.5), power * shiftedLow)
    .timesPower(product, -power, 0)
    .timesExp(-power * shifted)
    .timesExp(power * LOG_SQRT_TWO_PI.hi)
    .timesExp(power * stirlingCorrection(shifted));
  running.tail += power * (LOG_SQRT_TWO_PI.lo - (0.5 * shiftedLow) / shifted - productLow / product);
}

/** Whether Γ(x + step)/Γ(x) is x^step times a factor below e, so that one logarithm gives it. */
function isShortStep(x: number, step: number): boolean {
  return step * step < x && Math.min(x, x + step) >= STIRLING_MIN;
}

/** Whether `timesGammaRatio` serves these. */
export function isOrdinaryRatio(x: number, step: number): boolean {
  if (isOrdinaryGamma(x) && isOrdinaryGamma(x + step)) return true;
  return x < HUGE && Math.abs(step) < MAX_POWER && isShortStep(x, step);
}

/** Multiplies the product by (Γ(x + step)/Γ(x))^power, for a power of 1 or −1. */
export function timesGammaRatio(x: number, step: number, power: number): void {
  const end = x + step;
  if (isShortRatio(x, step)) {
    running.factor *= power > 0 ? shortRatio(x, step) : 1 / shortRatio(x, step);
  } else if (isShortStep(x, step)) {
    const share = step / x;
    const rest = (end - 0.5) * log1pMinusX(share) + (step - 0.5) * share;
    running.tail += power * (stirlingCorrection(end) - stirlingCorrection(x));
    running.timesPower(x, power * step, 0).timesExp(power * rest);
  } else {
    timesGamma(end, sumError(x, step, end), power);
    timesGamma(x, 0, -power);
  }
}

/** Whether `timesBeta` serves these. */
export function isOrdinaryBeta(a: number, b: number): boolean {
  const small = Math.min(a, b);
  return isOrdinaryGamma(small) && isOrdinaryRatio(Math.max(a, b), small);
}

/** Multiplies the product by B(a, b)^power, for a power of 1 or −1. */
export function timesBeta(a: number, b: number, power: number): void {
  const small = Math.min(a, b);
  timesGamma(small, 0, power);
  timesGammaRatio(Math.max(a, b), small, -power);
}
