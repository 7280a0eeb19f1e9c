/**
 * The incomplete beta function. Below the mean it is the continued fraction of DiDonato and Morris (1992), and above
 * it follows by symmetry. For a < 1 the complement comes from the power series (DLMF 8.17.7), and near the mean of
 * two large parameters Temme's uniform expansion keeps the cost bounded.
 * A small whole b makes it a finite sum (DLMF 8.17.21).
 * The functions here take their point, x and y = 1 − x, from `shares`.
 */

import {
  type DoubleDouble,
  dd,
  ddAdd,
  ddAddNumber,
  ddLog,
  ddLog1p,
  ddMul,
  ddMulNumber,
  ddNeg,
  ddSub,
  productError,
  twoSum,
} from '@abscissa/linalg/internal';
import { erfcInverse } from '../error/inverse-erf.js';
import { real } from '../support/arguments.js';
import { HUGE, isWellScaled, timesExp } from '../support/exponential.js';
import { invertTail, type TailPoint } from '../support/invert-tail.js';
import { MAX_POWER, RememberedProduct, running } from '../support/log-product.js';
import { SQRT_TWO_PI } from '../tables/constants.js';
import { beta, preciseLogBeta } from './beta.js';
import { STIRLING_MIN, stirlingCorrection } from './gamma.js';
import { MIN_ARGUMENT, timesBeta } from './gamma-factors.js';
import { deviance } from './incomplete-gamma.js';
import { logGammaOnePlus, logGammaRatio } from './log-gamma.js';
import { shares } from './shares.js';
import { isUniformBeta, uniformBeta } from './uniform.js';

/** The fraction needs under a tenth as many terms wherever it is used. */
const MAX_DEPTH = 20_000;
/** Below this a the fraction is quick all the way up to the mean, where a small b would otherwise need its series. */
const QUICK_AT_MEAN = 100;

/** The finite sum of this many terms errs by a few units. */
const MAX_FINITE_TERMS = 16;
/** Above this the result is better found as 1 less the other tail. */
const MAX_FINITE_TAIL = 0.999;

/** Up to this whole exponent, squaring is quicker than a logarithm. */
const MAX_WHOLE_POWER = 127;

/** xⁿ for n ≥ 1, by squaring with the rounding errors carried along. */
function wholePower(x: number, n: number): number {
  let power = x;
  let low = 0;
  for (let step = 61 - 2 * Math.clz32(n); step >= 0; step--) {
    // Each bit has two steps: a square, and if the bit is set one more factor.
    const isSquare = (step & 1) === 1;
    if (!isSquare && ((n >> (step >> 1)) & 1) === 0) continue;
    const other = isSquare ? power : x;
    const next = power * other;
    low = productError(power, other, next) + (isSquare ? 2 : 1) * other * low;
    power = next;
  }
  return power + low;
}

function timesRealPower(factor: number, x: number, a: number): number {
  return running.start(factor).timesPower(x, a, 0).value();
}

/** Whether `finiteBetaTail` serves these. */
function isFiniteBeta(a: number, b: number): boolean {
  return b <= MAX_FINITE_TERMS && Number.isInteger(b) && a < MAX_POWER;
}

/** I_x(a, b) as xᵃ Σ (a)ₖ yᵏ/k! over k < b, or NaN near 0 and 1. */
function finiteBetaTail(a: number, b: number): number {
  const { x, xLow, y, yLow } = shares;
  if (!(isWellScaled(x) && y > 0)) return NaN;
  let term = 1;
  let sum = 0;
  let moment = 0;
  for (let k = 1; k < b; k++) {
    term *= (y * a + y * (k - 1)) / k;
    sum += term;
    moment += k * term;
  }
  const factor = 1 + (sum + (moment * (yLow / y) + (1 + sum) * a * (xLow / x)));
  const power = a <= MAX_WHOLE_POWER && Number.isInteger(a) ? wholePower(x, a | 0) : 0;
  const tail = isWellScaled(power) ? factor * power : +timesRealPower(factor, x, a);
  return tail < MAX_FINITE_TAIL ? tail : NaN;
}

/** log(1 − other) where that is more accurate than log(own). */
function logOfShare(own: DoubleDouble, other: DoubleDouble): DoubleDouble {
  return other.hi < 0.25 ? ddLog1p(ddNeg(other)) : ddLog(own);
}

/** 1/B(a, b). */
const overBeta = /* @__PURE__ */ new RememberedProduct((a, b) => {
  running.start(1);
  timesBeta(a, b, -1);
});

/**
 * Whether the tabled logarithm serves for both powers. Beside a small parameter the other may be larger than usual: the
 * kernel underflows unless its base is near 1, where the logarithm has one more digit.
 */
function isOrdinaryKernel(a: number, b: number): boolean {
  const small = Math.min(a, b);
  return small > MIN_ARGUMENT && a + b < (small < 100 ? 20 : 1) * MAX_POWER;
}

/** factor·xᵃyᵇ/B(a, b). */
function timesBetaKernel(factor: number, a: number, b: number): number {
  const { x, xLow, y, yLow } = shares;
  if (!(isOrdinaryKernel(a, b) && isWellScaled(x) && isWellScaled(y))) return +timesFarKernel(factor, a, b);
  overBeta.start(Math.min(a, b), Math.max(a, b)).timesPower(x, a, 0).timesPower(y, b, 0);
  running.tail += (a * xLow) / x + (b * yLow) / y;
  running.factor *= factor;
  return running.value();
}

function timesFarKernel(factor: number, a: number, b: number): number {
  const x = dd(shares.x, shares.xLow);
  const y = dd(shares.y, shares.yLow);
  if (Math.min(a, b) >= STIRLING_MIN && Math.max(a, b) < 1e10 * Math.min(a, b)) {
    const total = twoSum(a, b);
    const correction = stirlingCorrection(a + b) - stirlingCorrection(a) - stirlingCorrection(b);
    const exponent = ddAddNumber(ddAdd(deviance(a, ddMul(total, x)), deviance(b, ddMul(total, y))), correction);
    return timesExp((factor * Math.sqrt((a / (a + b)) * b)) / SQRT_TWO_PI, exponent);
  }
  const logPowers = ddAdd(ddMulNumber(logOfShare(x, y), a), ddMulNumber(logOfShare(y, x), b));
  return timesExp(factor, ddSub(logPowers, preciseLogBeta(a, b)));
}

/**
 * B_x(a, b)/(xᵃyᵇ) for x not far above the mean, where lambda = ay − bx. The fraction is summed by Steed's differences.
 * `kernel` is 0, or xᵃyᵇ/B(a, b) for a tail that is subtracted from 1 and so needs only the digits that show there.
 */
function scaledLowerTail(a: number, b: number, x: number, y: number, lambda: number, kernel: number): number {
  if (isUniformBeta(a, b, lambda)) return uniformBeta(a, b, lambda);
  let inverse = 1 / (a + 1);
  const first = a * inverse * (lambda + 1);
  const tolerance = kernel > 0 && kernel < first ? 2e-17 * (first / kernel) : 2e-17;
  let ratio = 0;
  let change = 0;
  let sum = 0;
  for (let m = 1; m < MAX_DEPTH; m++) {
    const shared = m * ((b - m) * x * inverse);
    const numerator = (a + (m - 1)) * inverse * ((a + b + (m - 1)) * x) * shared;
    inverse = 1 / (a + (2 * m + 1));
    const weight = numerator * ratio;
    ratio = 1 / (m + shared + (a + m) * inverse * (lambda + 1 + m * (1 + y)) + weight);
    change = m === 1 ? numerator * ratio : -change * weight * ratio;
    sum += change;
    if (!(Math.abs(change) > tolerance * Math.abs(first + sum))) return 1 / (first + sum);
  }
  return NaN;
}

/** 1 − I_x(a, b) for a < 1 and x below (a + 1)/(a + b + 2). It is of the order of a. */
function complementBySeries(a: number, b: number, x: DoubleDouble): number {
  let sum = 0;
  for (let n = 1, term = 1; Math.abs(term) > 1e-18; n++) {
    term *= ((n - b) * x.hi) / n;
    sum += term / (a + n);
  }
  const log = ddAddNumber(ddAdd(ddMulNumber(ddLog(x), a), logGammaRatio(dd(b), a)), -logGammaOnePlus(a)).hi;
  return -Math.expm1(log) - Math.exp(log) * a * sum;
}

/** ay − bx, which is (a + b) times the distance of x below the mean. */
function belowMean(a: number, b: number): number {
  const { x, xLow, y, yLow } = shares;
  const left = a * y;
  const right = b * x;
  return left - right + (productError(a, y, left) - productError(b, x, right) + (a * yLow - b * xLow));
}

/** I_x(a, b) for positive a and b, where `kernel` is xᵃyᵇ/B(a, b). */
function tailFromKernel(a: number, b: number, kernel: number): number {
  const { x, y } = shares;
  const lambda = belowMean(a, b);
  const isBelow = lambda >= x - y || (lambda >= 0 && b >= 0.5 && a < QUICK_AT_MEAN);
  const scaled = scaledLowerTail(
    isBelow ? a : b,
    isBelow ? b : a,
    isBelow ? x : y,
    isBelow ? y : x,
    isBelow ? lambda : -lambda,
    isBelow ? 0 : kernel,
  );
  const tail = isWellScaled(kernel) ? scaled * kernel : +timesBetaKernel(scaled, a, b);
  if (isBelow) return Math.min(1, tail);
  return b < 1 && !(tail < 0.7) ? +complementBySeries(b, a, dd(y, shares.yLow)) : 1 - tail;
}

/** I_x(a, b) for a small whole b, or NaN. Well above the mean, it is 1 less the upper tail if that is finite too. */
function byFiniteSum(a: number, b: number): number {
  if (isFiniteBeta(b, a) && b * shares.x > (a + 1) * shares.y) {
    shares.mirror();
    const upper = finiteBetaTail(b, a);
    shares.mirror();
    if (upper < 0.5) return 1 - upper;
  }
  return +finiteBetaTail(a, b);
}

/** I_x(a, b) for positive a and b. */
export function betaTail(a: number, b: number): number {
  if (shares.x === 0 || shares.y === 0) return shares.x === 0 ? 0 : 1;
  const finite = isFiniteBeta(a, b) ? +byFiniteSum(a, b) : NaN;
  return Number.isNaN(finite) ? +tailFromKernel(a, b, timesBetaKernel(1, a, b)) : finite;
}

function isInDomain(a: number, b: number, x: number): boolean {
  return a > 0 && b > 0 && a + b < HUGE && x >= 0 && x <= 1;
}

/**
 * The regularized incomplete beta function I_x(a, b), the beta distribution function.
 * @param a The shape at 0, positive.
 * @param b The shape at 1, positive, with a + b below 10²⁹⁰.
 * @param x The upper limit of the integral, in [0, 1].
 * @returns A probability, or NaN outside the domain.
 * @example betaRegularized(2, 3, 0.5) // 0.6875
 * @see DLMF §8.17
 */
export function betaRegularized(a: number, b: number, x: number): number {
  a = real('a', a);
  b = real('b', b);
  x = real('x', x);
  if (!isInDomain(a, b, x)) return NaN;
  shares.at(x);
  return betaTail(a, b);
}

/**
 * The incomplete beta function B_x(a, b) = ∫₀ˣ tᵃ⁻¹(1 − t)ᵇ⁻¹ dt.
 * @param a The shape at 0, positive.
 * @param b The shape at 1, positive, with a + b below 10²⁹⁰.
 * @param x The upper limit, in [0, 1].
 * @returns NaN outside the domain.
 * @example betaIncomplete(2, 1, 0.5) // 0.125
 */
export function betaIncomplete(a: number, b: number, x: number): number {
  a = real('a', a);
  b = real('b', b);
  x = real('x', x);
  const share = betaRegularized(a, b, x);
  if (!(share < 1e-290 && x > 0 && x < 1)) return share === 0 ? 0 : share * beta(a, b);
  // The share underflows sooner than the integral when B(a, b) is large.
  const { y } = shares.at(x);
  const lambda = belowMean(a, b);
  return lambda > 0 ? scaledLowerTail(a, b, x, y, lambda, 0) * x ** a * y ** b : share * beta(a, b);
}

/** The logarithm of the odds at a normal deviate: Abramowitz and Stegun 26.5.22, or for a small shape a plain normal. */
function logOddsShift(a: number, b: number, deviate: number): number {
  if (!(a > 1 && b > 1)) return deviate * Math.sqrt(1 / a + 1 / b);
  const left = 1 / (2 * a - 1);
  const right = 1 / (2 * b - 1);
  const h = 2 / (left + right);
  const lambda = (deviate * deviate - 3) / 6;
  return 2 * ((deviate * Math.sqrt(h + lambda)) / h + (right - left) * (lambda + 5 / 6 - 2 / (3 * h)));
}

/** The odds x/(1 − x) at which the lower or upper tail is p ≤ ½. */
function oddsAtTail(a: number, b: number, p: number, upper: boolean): number {
  const direction = upper ? -1 : 1;
  const shift = logOddsShift(a, b, -direction * Math.SQRT2 * erfcInverse(2 * p));
  const tail = (odds: number): TailPoint => {
    const { x, y } = odds > HUGE ? shares.at(1 / odds).mirror() : shares.inRatio(odds, 0, 1);
    const density = timesBetaKernel(1, a, b);
    if (upper) shares.mirror();
    const value = tailFromKernel(upper ? b : a, upper ? a : b, density);
    return { value, density, slope: a * y - b * x, bend: -(a + b) * x * y };
  };
  return invertTail(tail, direction, p, (a / b) * Math.exp(Math.max(-30, Math.min(30, shift))));
}

/**
 * The quantile of the beta distribution: the x at which `betaRegularized(a, b, x)` is p.
 * @param a The shape at 0, positive.
 * @param b The shape at 1, positive, with a + b below 10²⁹⁰.
 * @param p The probability below x, in [0, 1].
 * @returns A point of [0, 1], or NaN outside the domain.
 * @example betaRegularizedInverse(2, 3, 0.6875) // 0.5
 */
export function betaRegularizedInverse(a: number, b: number, p: number): number {
  a = real('a', a);
  b = real('b', b);
  p = real('p', p);
  if (!isInDomain(a, b, p)) return NaN;
  if (p === 0 || p === 1) return p;
  const odds = p > 0.5 ? oddsAtTail(a, b, 1 - p, true) : oddsAtTail(a, b, p, false);
  return odds === Infinity ? 1 : odds / (1 + odds);
}
