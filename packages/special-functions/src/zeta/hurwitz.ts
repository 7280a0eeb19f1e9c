/**
 * The Hurwitz and Riemann zeta functions, by Euler–Maclaurin summation (DLMF §25.11(iii)). For s < 1 its terms
 * cancel, so it runs in double-double; for very negative s and small q, Hurwitz's Fourier series (DLMF 25.11.9) serves.
 * Riemann's function is fitted pieces, and the functional equation for s < 0.
 */

import {
  DD_PI,
  type DoubleDouble,
  dd,
  ddAdd,
  ddAddNumber,
  ddDiv,
  ddDivNumber,
  ddExp,
  ddLog,
  ddMul,
  ddMulNumber,
  ddSub,
  productError,
  sumError,
  twoSum,
} from '@abscissa/linalg/internal';
import { isOrdinaryGamma, timesGamma } from '../gamma/gamma-factors.js';
import { preciseLogGamma } from '../gamma/log-gamma.js';
import { real } from '../support/arguments.js';
import { HUGE, preciseLog, timesExp } from '../support/exponential.js';
import { raise, running } from '../support/log-product.js';
import { onUnitInterval } from '../support/polynomial.js';
import { cosPi, sinPi } from '../support/trigonometric.js';
import { EVEN_BERNOULLI, PRECISE_BERNOULLI } from '../tables/bernoulli.js';
import { LOG_SQRT_TWO_PI } from '../tables/constants.js';
import { ZETA_FAR, ZETA_NEAR } from '../tables/zeta.js';

/** Below this s the Fourier series needs under a hundred terms. */
const FOURIER_BELOW = -8;
/** For q ≥ 1 and s below this the value overflows, unless the Fourier series vanishes. */
const ALWAYS_OVERFLOWS = -2000;

/** Up to this whole s, repeated products are quicker than a logarithm, and as accurate. */
const MAX_WHOLE_EXPONENT = 5;

/** (q/(q + k))ˢ. */
function relativeTerm(s: number, q: number, k: number): number {
  const base = q + k;
  const share = q / base;
  if (s <= MAX_WHOLE_EXPONENT && Number.isInteger(s)) {
    let power = share;
    for (let j = 1; j < s; j++) power *= share;
    return power;
  }
  if (!(q > 1e-100 && q < HUGE && s < 1e10)) return Math.exp(-s * Math.log1p(k / q));
  const back = share * base;
  const low = (q - back - productError(share, base, back)) / q - sumError(q, k, base) / base;
  return raise(share, s) * (1 + s * low);
}

/** qˢ ζ(s, q) for s > 1. */
export function scaledHurwitz(s: number, q: number): number {
  const pole = s - 1;
  // Twenty Bernoulli terms reach full precision from here.
  const start = 7 + s / 2;
  let sum = 0;
  let count = 0;
  let term = 1;
  for (; q + count < start; term = relativeTerm(s, q, ++count)) {
    sum += term;
    if (term * (q + count + 1) < 1e-17 * pole * sum) return sum;
  }
  const x = q + count;
  let tail = 0;
  let factor = s / (2 * x);
  const inverseSquare = 1 / (x * x);
  for (let k = 1; k <= 20 && Math.abs(factor * EVEN_BERNOULLI[k]) > 1e-18; k++) {
    tail += factor * EVEN_BERNOULLI[k];
    factor *= ((s + 2 * k - 1) * inverseSquare * (s + 2 * k)) / ((2 * k + 1) * (2 * k + 2));
  }
  return sum + term * (x / pole + (0.5 + tail));
}

/** Σ (q + k)^(−s) over k < count, times e^(−logScale). */
function precisePowerSum(s: number, q: number, count: number, logScale: DoubleDouble): DoubleDouble {
  let sum = dd(0);
  for (let k = 0; k < count; k++) sum = ddAdd(sum, ddExp(ddSub(ddMulNumber(ddLog(twoSum(q, k)), -s), logScale)));
  return sum;
}

function byPreciseSummation(s: number, q: number): number {
  const count = s < FOURIER_BELOW ? 0 : Math.max(0, Math.ceil((s > -2 ? 9 : 18) - q));
  const x = twoSum(q, count);
  const logScale = ddMulNumber(ddLog(x), -s);
  if (q > HUGE) return timesExp(q / (s - 1), logScale);
  let sum = ddAddNumber(ddDiv(x, twoSum(s, -1)), 0.5);
  let factor = ddDiv(dd(s / 2), x);
  for (let k = 1; k < PRECISE_BERNOULLI.length; k++) {
    sum = ddAdd(sum, ddMul(factor, PRECISE_BERNOULLI[k]));
    const growth = ddDivNumber(ddMul(twoSum(s, 2 * k - 1), twoSum(s, 2 * k)), (2 * k + 1) * (2 * k + 2));
    factor = ddDiv(ddDiv(ddMul(factor, growth), x), x);
  }
  return timesExp(ddAdd(sum, precisePowerSum(s, q, count, logScale)).hi, logScale);
}

/** log(2 Γ(1 − s)/(2π)^(1 − s)), the factor of the functional equation. */
function logReflectionFactor(s: number): DoubleDouble {
  const power = twoSum(1, -s);
  return ddAdd(ddSub(preciseLogGamma(power), ddMul(power, ddMulNumber(LOG_SQRT_TWO_PI, 2))), preciseLog(2));
}

function byFourierSeries(s: number, q: number): number {
  const count = Math.ceil(q) - 1;
  const fraction = q - count;
  const [sine, cosine] = [sinPi(s / 2), cosPi(s / 2)];
  let sum = 0;
  for (let k = Math.ceil(1e17 ** (1 / (1 - s))) + 1; k >= 1; k--) {
    sum += (sine * cosPi(2 * k * fraction) + cosine * sinPi(2 * k * fraction)) * k ** (s - 1);
  }
  if (s < ALWAYS_OVERFLOWS) return sum === 0 ? (q > 2 ? -Infinity : 0 - count * fraction ** -s) : sum * Infinity;
  const periodic = timesExp(sum, logReflectionFactor(s));
  if (count === 0) return periodic;
  const logScale = ddMulNumber(preciseLog(q - 1), -s);
  const powers = precisePowerSum(s, fraction, count, logScale).hi;
  const value = periodic - timesExp(powers, logScale);
  if (!Number.isNaN(value)) return value;
  return logReflectionFactor(s).hi > logScale.hi ? periodic : -Infinity;
}

/**
 * The Hurwitz zeta function ζ(s, q) = Σ (q + k)^(−s) over k ≥ 0, continued to all real s.
 * @param s The exponent, any real number.
 * @param q The offset, positive.
 * @returns +∞ at the pole s = 1, and NaN for q ≤ 0.
 * @example hurwitzZeta(2, 0.5) // 4.934802200544679
 * @see DLMF §25.11
 */
export function hurwitzZeta(s: number, q: number): number {
  s = real('s', s);
  q = real('q', q);
  if (!(q > 0 && s > -Infinity)) return NaN;
  if (s === 1) return Infinity;
  if (q === Infinity) return s > 1 ? 0 : -Infinity;
  if (s === Infinity) return q === 1 ? 1 : q ** -s;
  if (s > 1) {
    const half = raise(q, -s / 2);
    return half * scaledHurwitz(s, q) * half;
  }
  if (s < -HUGE) return NaN;
  return s < FOURIER_BELOW && q < 10 - s / 2 ? byFourierSeries(s, q) : byPreciseSummation(s, q);
}

/**
 * The Riemann zeta function ζ(s) = Σ n^(−s), continued to the whole real line.
 * @param s Any real number.
 * @returns +∞ at the pole s = 1, and zero at −2, −4, ….
 * @example zeta(2) // 1.6449340668482264
 */
export function zeta(s: number): number {
  s = real('s', s);
  if (s > 1e-17) return fittedZeta(s, s - 1);
  if (s > -1e-17) return -0.5;
  if (Number.isInteger(s / 2)) return 0;
  const power = 1 - s;
  const factor = sinPi(s / 2) * fittedZeta(power, -s);
  if (!isOrdinaryGamma(power)) return timesExp(factor, logReflectionFactor(s));
  const low = sumError(1, -s, power);
  running.start(2 * factor).timesPower(2 * Math.PI, -power, -low);
  running.tail -= (power * DD_PI.lo) / Math.PI;
  timesGamma(power, low, 1);
  return running.value();
}

/** ζ(s) for s > 0, where `pole` is s − 1 without rounding. It rounds to 1 from s = 54. */
function fittedZeta(s: number, pole: number): number {
  if (s < 8) return 1 / pole + onUnitInterval(ZETA_NEAR, s / 8);
  return s < 56 ? 1 + onUnitInterval(ZETA_FAR, (s - 8) / 48) : 1;
}
