/** Factorials, rising factorials and binomial coefficients: products while short, and quotients of Γ otherwise. */

import {
  type DoubleDouble,
  dd,
  ddAddNumber,
  ddDiv,
  ddSub,
  productError,
  sumError,
  twoSum,
} from '@abscissa/linalg/internal';
import { real } from '../support/arguments.js';
import { HUGE, timesExp } from '../support/exponential.js';
import { running } from '../support/log-product.js';
import { parity } from '../support/trigonometric.js';
import { FACTORIALS } from '../tables/factorial.js';
import { digamma } from './digamma.js';
import { gamma, gammaSign, isGammaPole, reciprocalGamma } from './gamma.js';
import {
  isOrdinaryGamma,
  isOrdinaryRatio,
  isShortRatio,
  isTameGamma,
  shortRatio,
  timesGamma,
  timesGammaRatio,
} from './gamma-factors.js';
import { isPrecisePole, logGammaRatio, preciseGammaSign, preciseLogGamma } from './log-gamma.js';

/** Up to this many factors a compensated product is used, which is correctly rounded for integers. */
const MAX_FACTORS = 60;
/** A plain product of this many factors errs by a few units. */
const MAX_PLAIN_FACTORS = 20;
/** Below this a plain product of integers is exact. */
const EXACT_PRODUCT = 9007199254740992;

/** x(x + step)(x + 2·step)… to `count` factors in double, or NaN where the compensated product must serve. */
function plainProduct(x: number, step: number, count: number): number {
  if (count > MAX_PLAIN_FACTORS) return NaN;
  let value = 1;
  for (let k = 0; k < count; k++) value *= x + k * step;
  const size = Math.abs(value);
  return size < EXACT_PRODUCT || (size < Infinity && !Number.isInteger(x)) ? value + 0 : NaN;
}

/** The same in double-double. */
function compensatedProduct(x: number, step: number, count: number): DoubleDouble {
  let high = 1;
  let low = 0;
  for (let k = 0; k < count; k++) {
    const factor = x + k * step;
    const next = high * factor;
    low = low * factor + (productError(high, factor, next) + high * sumError(x, k * step, factor));
    high = next;
  }
  return dd(high, low);
}

/**
 * The factorial n! = 1·2·…·n, correctly rounded.
 * @param n A whole number. `gamma` takes fractions.
 * @returns +∞ from 171 on, and NaN unless n is whole.
 * @example factorial(10) // 3628800
 */
export function factorial(n: number): number {
  n = real('n', n);
  if (!(n >= 0 && Math.floor(n) === n)) return NaN;
  return n < FACTORIALS.length ? FACTORIALS[n] : Infinity;
}

/** log |Γ(a + step)/Γ(a)| and the sign, taken as a limit in a where both are at poles. A sign of 0 means zero. */
function gammaQuotient(a: DoubleDouble, step: number): { sign: number; log: DoubleDouble } {
  const end = ddAddNumber(a, step);
  if (Number.isInteger(step) && a.hi <= 0 && end.hi <= 0) {
    return { sign: parity(step), log: logGammaRatio(ddSub(dd(1), end), step) };
  }
  if (isPrecisePole(a)) return { sign: 0, log: dd(0) };
  if (isPrecisePole(end)) return { sign: Infinity, log: dd(0) };
  return { sign: preciseGammaSign(a) * preciseGammaSign(end), log: logGammaRatio(a, step) };
}

/**
 * The rising factorial (a)ₙ = a(a + 1)…(a + n − 1), or Γ(a + n)/Γ(a) for any n.
 * @param a The first factor, any real number.
 * @param n The number of factors, any real number.
 * @returns Zero where only Γ(a) has a pole, and ∞ where only Γ(a + n) has.
 * @example pochhammer(3, 4) // 360
 */
export function pochhammer(a: number, n: number): number {
  a = real('a', a);
  n = real('n', n);
  if (!Number.isInteger(n) && isShortRatio(a, n)) return +shortRatio(a, n);
  const plain = n >= 0 && Number.isInteger(n) && !Number.isNaN(a) ? plainProduct(a, 1, n) : NaN;
  return Number.isNaN(plain) ? generalPochhammer(a, n) : plain;
}

function generalPochhammer(a: number, n: number): number {
  if (Number.isNaN(a + n) || n === -Infinity) return NaN;
  if (a === Infinity) return a ** n;
  if (n > HUGE) return isGammaPole(a) ? 0 : gammaSign(a) * Infinity;
  if (Number.isInteger(n) && n >= 0 && n <= MAX_FACTORS) {
    const value = compensatedProduct(a, 1, n).hi;
    if (Number.isFinite(value)) return value + 0;
  }
  if (isOrdinaryRatio(a, n)) {
    running.start(1);
    timesGammaRatio(a, n, 1);
    return running.value();
  }
  const end = a + n;
  if (isTameGamma(a) && isTameGamma(end)) return (gamma(end) / gamma(a)) * (1 + sumError(a, n, end) * digamma(end));
  const { sign, log } = gammaQuotient(dd(a), n);
  return timesExp(sign, log);
}

/**
 * The binomial coefficient "n choose k", Γ(n + 1)/(Γ(k + 1) Γ(n − k + 1)). Exact for integers while it is below 2⁵³.
 * @param n The upper index, any real number.
 * @param k The lower index, any finite number.
 * @returns Zero for a negative integer k, and NaN for a negative integer n with a fractional k.
 * @example binomial(50, 25) // 126410606437752
 */
export function binomial(n: number, k: number): number {
  n = real('n', n);
  k = real('k', k);
  const plain = k > 0 && Number.isInteger(k) ? plainProduct(n, -1, k) : NaN;
  return Number.isNaN(plain) ? generalBinomial(n, k) : plain / FACTORIALS[k];
}

function generalBinomial(n: number, k: number): number {
  if (Number.isNaN(n) || !Number.isFinite(k)) return NaN;
  if (n === Infinity) return k < 0 ? 0 : n ** k;
  if (isGammaPole(k + 1) && Number.isInteger(k)) return 0;
  if (Number.isInteger(n)) {
    if (n < 0 && !Number.isInteger(k)) return NaN;
    if (n >= 0 && Number.isInteger(k) && k > n / 2) return k > n ? 0 : binomial(n, n - k);
  }
  if (k > HUGE) return n > k ? Infinity : n > 0 ? 0 : timesExp(reciprocalGamma(-n), dd(-(n + 1) * Math.log(k)));
  if (Number.isInteger(k) && k <= MAX_FACTORS) {
    const value = ddDiv(compensatedProduct(n, -1, k), compensatedProduct(1, 1, k)).hi;
    if (Number.isFinite(value)) return value + 0;
  }
  const rest = n - k;
  if (isOrdinaryGamma(n) && isOrdinaryGamma(k) && isOrdinaryGamma(rest)) {
    running.start(n / k / rest);
    running.tail -= sumError(n, -k, rest) / rest;
    timesGamma(n, 0, 1);
    timesGamma(k, 0, -1);
    timesGamma(rest, sumError(n, -k, rest), -1);
    return running.value();
  }
  const { sign, log } = gammaQuotient(ddAddNumber(twoSum(n, -k), 1), k);
  const below = twoSum(k, 1);
  return timesExp(sign * preciseGammaSign(below), ddSub(log, preciseLogGamma(below)));
}
