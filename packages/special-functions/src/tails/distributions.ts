/**
 * Upper tail probabilities, to relative accuracy. A tail of 1e-300 magnifies the rounding of its argument a
 * thousandfold, so each standardized argument is formed in double-double.
 */

import {
  type DoubleDouble,
  dd,
  ddAdd,
  ddDivNumber,
  ddMul,
  ddMulNumber,
  ddSqrt,
  ddSub,
  productError,
  sumError,
  twoProduct,
  twoSum,
} from '@abscissa/linalg/internal';
import { erf, erfcx } from '../error/erf.js';
import { GAUSSIAN_END, GAUSSIAN_START, GaussianPieces } from '../error/gaussian-pieces.js';
import { preciseLogBeta } from '../gamma/beta.js';
import { betaTail } from '../gamma/incomplete-beta.js';
import { gammaP, gammaQ, gammaShare, timesPoisson } from '../gamma/incomplete-gamma.js';
import { shares } from '../gamma/shares.js';
import { real } from '../support/arguments.js';
import { HUGE, isWellScaled, preciseLog, timesExp } from '../support/exponential.js';
import { onUnitInterval } from '../support/polynomial.js';
import { SQRT_PI } from '../tables/constants.js';
import { ERFCX_DESCENT } from '../tables/error.js';
import { GAUSS_NODES, GAUSS_WEIGHTS } from '../tables/gauss.js';

/** Beyond this many standard deviations a normal tail underflows. */
const NORMAL_RANGE = 40;
/** From this many degrees of freedom, χ²/dof is 1 to every digit that a tail shows. */
const LIMITING_DOF = 1e24;
/** Below this shape, all the mass of a beta variable is at its two ends. */
const MIN_SHAPE = 1e-300;

function isPositive(x: number): boolean {
  return x > 0 && x < Infinity;
}

/** a/b, with its low part where double-double has the range for it. */
function preciseQuotient(a: DoubleDouble, b: number): DoubleDouble {
  const quotient = ddDivNumber(a, b);
  return Number.isNaN(quotient.hi) ? { hi: a.hi / b, lo: 0 } : quotient;
}

/** factor·e^(−z²/2). */
function timesGaussian(factor: number, z: DoubleDouble): number {
  return timesExp(factor, ddMulNumber(ddMul(z, z), -0.5));
}

function standardNormalTail(z: DoubleDouble): number {
  if (!(z.hi > 1 && z.hi < NORMAL_RANGE)) return z.hi > 1 ? 0 : 0.5 - 0.5 * erf(z.hi * Math.SQRT1_2);
  return timesGaussian(erfcx(z.hi * Math.SQRT1_2) / 2, z);
}

/**
 * The probability that a normal variable exceeds x.
 * @param mean The centre of the distribution.
 * @param sd The standard deviation, positive and finite.
 * @param x The threshold, any real number.
 * @returns The upper tail, to relative accuracy down to 1e-300. NaN for a parameter outside its domain.
 * @example normalTail(0, 1, 10) // 7.619853024160525e-24
 */
export function normalTail(mean: number, sd: number, x: number): number {
  mean = real('mean', mean);
  sd = real('sd', sd);
  x = real('x', x);
  const distance = x - mean;
  const inverse = 1 / sd;
  const z = distance * inverse;
  if (!(z > GAUSSIAN_START && z < GAUSSIAN_END && isWellScaled(sd))) return +farNormalTail(mean, sd, x);
  const index = ((z - GAUSSIAN_START) * normalPieces.density + 0.5) | 0;
  const node = GAUSSIAN_START + index / normalPieces.density;
  // The node is short, so that its products with the two halves of sd are exact.
  const split = 134217729 * sd;
  const leading = split - (split - sd);
  const offset = distance - node * leading - node * (sd - leading) + sumError(x, -mean, distance);
  return normalPieces.at(index, offset * inverse);
}

function farNormalTail(mean: number, sd: number, x: number): number {
  if (!isPositive(sd)) return NaN;
  const z = (x - mean) / sd;
  return standardNormalTail(z > 1 ? preciseQuotient(twoSum(x, -mean), sd) : dd(z));
}

const normalPieces = /* @__PURE__ */ new GaussianPieces(0.5, (z) => standardNormalTail(dd(z)));

/** Q(shape, z), with a first-order correction for the low part of z. */
function standardGammaTail(shape: number, z: DoubleDouble): number {
  if (z.lo === 0 || !isPositive(z.hi)) return gammaQ(shape, z.hi);
  const poisson = timesPoisson(1, shape, z.hi);
  const tail = gammaShare(shape, z.hi, true, poisson);
  const change = tail === 0 ? 0 : shape * (z.lo / z.hi) * poisson;
  return change === 0 ? tail : Math.min(1, tail * Math.exp(-change / tail));
}

/**
 * The probability that a gamma variable exceeds x. χ² with k degrees of freedom has shape k/2 and scale 2.
 * @param shape Positive and finite.
 * @param scale The reciprocal of the rate, positive and finite.
 * @param x The threshold, any real number.
 * @returns The upper tail, to relative accuracy down to 1e-300. NaN for a parameter outside its domain.
 * @example gammaTail(1, 2, 100) // 1.9287498479639178e-22
 */
export function gammaTail(shape: number, scale: number, x: number): number {
  shape = real('shape', shape);
  scale = real('scale', scale);
  x = real('x', x);
  return isPositive(shape) && isPositive(scale)
    ? standardGammaTail(shape, preciseQuotient(dd(Math.max(x, 0)), scale))
    : NaN;
}

/** Whether odds of part to rest, and both of them, are well scaled. */
function areOrdinaryOdds(part: number, rest: number): boolean {
  return part > 1e-140 && part < 1e140 && rest > 1e-140 && rest < 1e140;
}

/** The probability that a beta-prime variable exceeds odds that are well scaled. */
function oddsTail(a: number, b: number, odds: DoubleDouble): number {
  if (Math.min(a, b) < MIN_SHAPE) return b / (a + b);
  shares.inRatio(odds.hi, odds.lo, 1).mirror();
  return betaTail(b, a);
}

/** The same from the logarithm of odds that are not, where only the first term of the series is left. */
function farOddsTail(a: number, b: number, log: DoubleDouble): number {
  if (Math.min(a, b) < MIN_SHAPE) return b / (a + b);
  const power = log.hi > 0 ? b : a;
  const exponent = ddSub(ddMulNumber(log, log.hi > 0 ? -b : a), ddAdd(preciseLogBeta(a, b), preciseLog(power)));
  return log.hi > 0 ? Math.min(1, timesExp(1, exponent)) : Math.max(0, -Math.expm1(exponent.hi));
}

/**
 * The probability that Student's t exceeds x: the one-sided p-value.
 * @param dof The degrees of freedom, any positive number or ∞.
 * @param x The threshold, any real number.
 * @returns The upper tail, to relative accuracy down to 1e-300. NaN for a parameter outside its domain.
 * @example studentTTail(1, 1) // 0.25
 */
export function studentTTail(dof: number, x: number): number {
  dof = real('dof', dof);
  x = real('x', x);
  const square = x * x;
  if (!(areOrdinaryOdds(square, dof) && dof < LIMITING_DOF)) return +farStudentTail(dof, x);
  shares.inRatio(square, productError(x, x, square), dof).mirror();
  const tail = betaTail(dof / 2, 0.5) / 2;
  return x < 0 ? 1 - tail : tail;
}

function farStudentTail(dof: number, x: number): number {
  if (!(dof > 0) || Number.isNaN(x)) return NaN;
  if (x < 0) return 1 - farStudentTail(dof, -x);
  if (x === 0 || x === Infinity) return x === 0 ? 0.5 : 0;
  if (dof > LIMITING_DOF) return normalTail(0, 1, x);
  const odds = ddMulNumber(preciseQuotient(dd(x), dof), x);
  if (isWellScaled(odds.hi)) return oddsTail(0.5, dof / 2, odds) / 2;
  return farOddsTail(0.5, dof / 2, ddSub(ddMulNumber(preciseLog(x), 2), preciseLog(dof))) / 2;
}

/**
 * The probability that Fisher's F exceeds x.
 * @param d1 The degrees of freedom of the numerator, positive.
 * @param d2 The degrees of freedom of the denominator, positive.
 * @param x The threshold, any real number.
 * @returns The upper tail, to relative accuracy down to 1e-300. NaN for a parameter outside its domain.
 * @example fisherFTail(2, 2, 3) // 0.25
 */
export function fisherFTail(d1: number, d2: number, x: number): number {
  d1 = real('d1', d1);
  d2 = real('d2', d2);
  x = real('x', x);
  const part = d1 * x;
  if (!(areOrdinaryOdds(part, d2) && d1 > 1e-140 && Math.max(d1, d2) < LIMITING_DOF)) return +farFisherTail(d1, d2, x);
  shares.inRatio(part, productError(d1, x, part), d2).mirror();
  return betaTail(d2 / 2, d1 / 2);
}

function farFisherTail(d1: number, d2: number, x: number): number {
  if (!(d1 > 0 && d2 > 0) || Number.isNaN(x)) return NaN;
  if (x <= 0 || x === Infinity) return x <= 0 ? 1 : 0;
  if (Math.min(d1, d2) > LIMITING_DOF * 1e16) return x === 1 ? 0.5 : Number(x < 1);
  if (d2 > LIMITING_DOF * Math.max(1, d1))
    return Math.max(x, x * d1) > HUGE ? gammaQ(d1 / 2, (x * d1) / 2) : standardGammaTail(d1 / 2, twoProduct(x, d1 / 2));
  if (d1 > LIMITING_DOF * Math.max(1, d2)) return gammaP(d2 / 2, d2 / 2 / x);
  const odds = ddMulNumber(preciseQuotient(dd(d1), d2), x);
  if (isWellScaled(odds.hi)) return oddsTail(d1 / 2, d2 / 2, odds);
  return farOddsTail(d1 / 2, d2 / 2, ddSub(ddAdd(preciseLog(x), preciseLog(d1)), preciseLog(d2)));
}

/** −erfcx′(t) = 2/√π − 2t·erfcx(t), which would cancel for t > 0. */
function erfcxDescent(t: number): number {
  if (t < 0) return 2 / SQRT_PI - 2 * t * erfcx(t);
  const inverse = 1 / (2 + t);
  return onUnitInterval(ERFCX_DESCENT, 2 * inverse) * inverse * inverse;
}

/**
 * The probability that an inverse Gaussian (Wald) variable exceeds x.
 * @param mean Positive, or ∞ for Lévy's distribution.
 * @param shape λ, positive and finite. The variance is mean³/λ.
 * @param x The threshold, any real number.
 * @returns The upper tail, to relative accuracy down to 1e-300. NaN for a parameter outside its domain.
 * @example inverseGaussianTail(1, 1, 1) // 0.3318979987768294
 */
export function inverseGaussianTail(mean: number, shape: number, x: number): number {
  mean = real('mean', mean);
  shape = real('shape', shape);
  x = real('x', x);
  if (!(mean > 0 && isPositive(shape)) || Number.isNaN(x)) return NaN;
  if (x <= 0 || x === Infinity) return x <= 0 ? 1 : 0;
  const root = Math.sqrt(shape) / Math.sqrt(x);
  const excess = mean === Infinity ? dd(-1) : preciseQuotient(twoSum(x, -mean), mean);
  if (!(Math.abs(root * excess.hi) < NORMAL_RANGE)) return x === mean ? 0.5 : Number(x < mean);
  const z =
    isWellScaled(shape / x) && x < HUGE && shape < HUGE
      ? ddMul(ddSqrt(ddDivNumber(dd(shape), x)), excess)
      : dd(root * excess.hi);
  // The tail is e^(−z²/2) (erfcx(start) − erfcx(start + length))/2.
  const start = z.hi * Math.SQRT1_2;
  const length = root * Math.SQRT2;
  if (length > Math.max(1, start)) return standardNormalTail(z) - timesGaussian(erfcx(start + length) / 2, z);
  // Over a short interval the difference would cancel, and is the integral of the derivative instead.
  const descent = GAUSS_NODES.reduce((sum, node, k) => sum + GAUSS_WEIGHTS[k] * erfcxDescent(start + length * node), 0);
  return timesGaussian((length * descent) / 2, z);
}
