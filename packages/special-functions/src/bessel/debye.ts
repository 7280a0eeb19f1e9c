/**
 * Expansions for large orders: Debye's (DLMF §10.19(ii), §10.41(ii)), and near the turning point x = ν Olver's in Airy
 * functions (DLMF §10.20). Exponents and phases are as large as the order, so they are formed in two parts: from the
 * tabled logarithm and angle of 21 digits at ordinary orders, and in double-double beyond.
 */

import {
  DD_PI,
  type DoubleDouble,
  dd,
  ddAddNumber,
  ddAtan2,
  ddDiv,
  ddDivNumber,
  ddLog,
  ddLog1p,
  ddMul,
  ddMulNumber,
  ddNeg,
  ddSqrt,
  ddSub,
  hypot,
  productError,
  sumError,
} from '@abscissa/linalg/internal';
import { turn } from '../support/angle.js';
import { MAX_PHASE, tabledAngle } from '../support/complex-exponential.js';
import { EXP_RANGE, expOfSum, HUGE, isWellScaled, preciseLog, timesExp } from '../support/exponential.js';
import { MAX_POWER, running } from '../support/log-product.js';
import { horner } from '../support/polynomial.js';
import { DEBYE, OLVER_A, OLVER_B } from '../tables/bessel-large-order.js';
import { SQRT_PI, SQRT_TWO_PI } from '../tables/constants.js';
import { airy, exponentError } from './airy.js';

/** Olver's fitted coefficients cover the turning region from this order. */
export const LARGE_ORDER = 50;
/** Debye's expansions of I and K reach full precision from this value of √(ν² + x²). */
export const DEBYE_MIN_RADIUS = 35;
/** Debye's expansions of J and Y reach full precision where the exponent or phase from the turning point passes this. */
export const TURNING_REGION = 30;

/** Below this order, the 21 digits of the tabled logarithm and angle leave a full double after the point. */
const MAX_ORDINARY_ORDER = 5000;
/** Below this value of √|1 − (x/ν)²| they cancel, and five terms of a series serve. */
const BESIDE_TURNING_POINT = 0.02;

/** Σ u_k(t)/t^k · stepᵏ, with the powers of step times `twist` per two terms, and a weight for the even and the odd part. */
function debyeSum(tSquared: number, step: number, twist: number, ofEven: number, ofOdd: number): number {
  let even = 0;
  let odd = 0;
  let power = 1;
  // The terms are at most about k!·(growth/2)ᵏ.
  const growth = Math.abs(step) * Math.max(1, Math.abs(tSquared) + 1) * 0.75;
  for (let k = 1, bound = 1; k + 1 < DEBYE.length && bound > 1e-17; k += 2) {
    power *= step;
    odd += power * horner(DEBYE[k], tSquared);
    power *= twist * step;
    even += power * horner(DEBYE[k + 1], tSquared);
    bound *= growth * growth * k * (k + 1);
  }
  return ofEven + (ofEven * even + ofOdd * odd);
}

/** a/b where b may be too large for double-double products. */
function quotient(a: number, b: number): DoubleDouble {
  return b < HUGE ? ddDivNumber(dd(a), b) : ddDivNumber(dd(a * 2 ** -128), b * 2 ** -128);
}

/** √(1 − (small/large)²), with no cancellation where the two are close. */
function cofactor(small: number, large: number): DoubleDouble {
  const ratio = quotient(small, large);
  const gap = small > large / 2 ? quotient(large - small, large) : ddSub(dd(1), ratio);
  return ddSqrt(ddMul(gap, ddAddNumber(ratio, 1)));
}

/** s³/3 + sign·s⁵/5, which is atanh s − s or s − atan s where s is tiny. */
function leadingCubic(s: DoubleDouble, sign: number): DoubleDouble {
  return ddMul(ddMul(ddMul(s, s), s), ddAddNumber(ddDivNumber(dd(1), 3), sign * 0.2 * s.hi ** 2 + s.hi ** 4 / 7));
}

/** The polynomial in `outer` whose coefficients are these polynomials in `inner`. */
function nestedHorner(rows: readonly (readonly number[])[], inner: number, outer: number): number {
  let sum = 0;
  for (let k = rows.length - 1; k >= 0; k--) sum = sum * outer + horner(rows[k], inner);
  return sum;
}

/** J or Y by Olver's expansion, where distance + low is (2/3) ν |ζ|^(3/2) and `root` is √|1 − (x/ν)²|. */
function olver(nu: number, x: number, distance: number, low: number, root: number, second: boolean): number {
  const side = x < nu ? 1 : -1;
  const size = Math.cbrt(2.25 * distance * distance);
  const sizeRoot = Math.sqrt(size);
  const back = (sizeRoot * size) / 1.5;
  const sizeError = size === 0 ? 0 : (distance - back + (low - exponentError(size, sizeRoot, back))) / sizeRoot;
  const cubeRoot = Math.cbrt(nu);
  const zeta = (side * size) / (cubeRoot * cubeRoot);
  const inverseSquare = 1 / (nu * nu);
  const a = nestedHorner(OLVER_A, zeta, inverseSquare) * inverseSquare + 1;
  const b = nestedHorner(OLVER_B, zeta, inverseSquare);
  const factor = size === 0 ? Math.cbrt(2) : Math.sqrt((2 * Math.sqrt(Math.abs(zeta))) / root);
  return (
    ((second ? -factor : factor) / cubeRoot) * airy(side * size, second, a, b / (nu * cubeRoot) + side * sizeError)
  );
}

/** J or Y for x < ν, from the exponent distance + low and from √(1 − (x/ν)²). */
function fromExponent(nu: number, x: number, distance: number, low: number, root: number, second: boolean): number {
  if (distance < TURNING_REGION) return olver(nu, x, distance, low, root, second);
  const radius = nu * root;
  const sign = second ? 1 : -1;
  const sum = debyeSum(1 / (root * root), 1 / radius, 1, second ? -2 : 1, second ? 2 : 1);
  const factor = sum / (SQRT_TWO_PI * Math.sqrt(radius));
  if (distance < EXP_RANGE) return factor * expOfSum(sign * distance, sign * low);
  return timesExp(factor, { hi: sign * distance, lo: sign * low });
}

/** J or Y well above x = ν, from √(x² − ν²) and from the cosine and sine of the phase less π/4, each times √2. */
function fromWave(nu: number, radius: number, cosine: number, sine: number, second: boolean): number {
  const cotangent = nu / radius;
  const sum = debyeSum(-cotangent * cotangent, 1 / radius, -1, second ? sine : cosine, second ? -cosine : sine);
  return sum / (SQRT_PI * Math.sqrt(radius));
}

/** J or Y for x > ν, from the phase and its low part and from √(x² − ν²). */
function fromPhase(nu: number, x: number, phase: number, low: number, radius: number, second: boolean): number {
  if (phase < TURNING_REGION) return olver(nu, x, phase, low, radius / nu, second);
  const { cos, sin } = turn.to(phase, low);
  return fromWave(nu, radius, cos + sin, sin - cos, second);
}

/** J or Y for x < ν at any order. */
function belowTurningPoint(nu: number, x: number, second: boolean): number {
  if (nu > HUGE || x < 1e-9 * nu) return second ? -Infinity : 0;
  const s = cofactor(x, nu);
  const excess = s.hi < 1e-4 ? leadingCubic(s, 1) : ddSub(ddLog(ddDiv(ddAddNumber(s, 1), quotient(x, nu))), s);
  const { hi, lo } = ddMulNumber(excess, nu);
  return fromExponent(nu, x, hi, lo, s.hi, second);
}

/** J or Y for x > ν at any order. */
function aboveTurningPoint(nu: number, x: number, second: boolean): number {
  const sine = quotient(nu, x);
  const cosine = cofactor(nu, x);
  const tangent = cosine.hi / sine.hi;
  const radius = x * cosine.hi;
  if (tangent < 2) {
    const precise = ddDiv(cosine, sine);
    const { hi, lo } = ddMulNumber(
      tangent < 1e-4 ? leadingCubic(precise, -1) : ddSub(precise, ddAtan2(cosine, sine)),
      nu,
    );
    return hi < MAX_PHASE ? fromPhase(nu, x, hi, lo, radius, second) : NaN;
  }
  // x and νπ/2 are reduced exactly, which leaves a phase of about ν²/(2x).
  const phase = ddMulNumber(ddSub(ddAtan2(sine, cosine), ddDiv(sine, ddAddNumber(cosine, 1))), nu);
  if (!(phase.hi < MAX_PHASE)) return NaN;
  const { cos, sin } = turn.toShifted(x, -(nu % 4) / 2 - 0.25);
  turn.to(phase.hi, phase.lo);
  const along = Math.SQRT2 * (cos * turn.cos - sin * turn.sin);
  return fromWave(nu, radius, along, Math.SQRT2 * (sin * turn.cos + cos * turn.sin), second);
}

/** What √|ν² − x²| exceeds its rounded value by. */
function radiusError(nu: number, x: number, radius: number): number {
  const large = Math.max(nu, x);
  const small = Math.min(nu, x);
  const gap = large - small;
  const sum = large + small;
  const square = radius * radius;
  const rounding = productError(gap, sum, gap * sum) - productError(radius, radius, square);
  const ofFactors = (large - gap - small) * sum + (large - sum + small) * gap;
  return (gap * sum - square + (rounding + ofFactors)) / (2 * radius);
}

/** J or Y for x < ν at an ordinary order, where the exponent is ν log((ν + radius)/x) − radius. */
function ordinaryBelow(nu: number, x: number, radius: number, radiusLow: number, second: boolean): number {
  const sum = nu + radius;
  const ratio = sum / x;
  const back = ratio * x;
  const ratioLow = sum - back - productError(ratio, x, back) + (nu - sum + radius + radiusLow);
  const { head, tail } = running.start(1).timesPower(ratio, nu, 0).timesExp(-radius);
  const low = tail + ((nu * ratioLow) / sum - radiusLow);
  const distance = head + low;
  return fromExponent(nu, x, distance, head - distance + low, radius / nu, second);
}

/** J or Y for x > ν at an ordinary order, where the phase is radius − ν atan(radius/ν). */
function ordinaryAbove(nu: number, x: number, radius: number, radiusLow: number, second: boolean): number {
  const isSteep = radius > nu;
  const { hi, lo } = tabledAngle(Math.max(radius, nu), Math.min(radius, nu));
  const angle = isSteep ? Math.PI / 2 - hi : hi;
  const angleLow = isSteep ? Math.PI / 2 - angle - hi + (DD_PI.lo / 2 - lo) : lo;
  const arc = nu * angle;
  const head = radius - arc;
  const cosine = radius / x;
  const low = radius - head - arc - productError(nu, angle, arc) + (radiusLow * cosine * cosine - nu * angleLow);
  const phase = head + low;
  return fromPhase(nu, x, phase, head - phase + low, radius, second);
}

/** J (or Y, if `second`) for ν ≥ LARGE_ORDER, where Hankel's expansion does not converge. */
export function largeOrderCylinder(nu: number, x: number, second: boolean): number {
  if (x === nu) return olver(nu, x, 0, 0, 0, second);
  if (!(nu < MAX_ORDINARY_ORDER && x > 1e-9 * nu))
    return x < nu ? belowTurningPoint(nu, x, second) : aboveTurningPoint(nu, x, second);
  const radius = Math.sqrt(Math.abs(nu - x) * (nu + x));
  const root = radius / nu;
  if (root < BESIDE_TURNING_POINT) {
    const s = (x < nu ? root : -root) * root;
    const series = 1 / 3 + s * (0.2 + s * (1 / 7 + s * (1 / 9 + s / 11)));
    return olver(nu, x, radius * root * root * series, 0, root, second);
  }
  const radiusLow = radiusError(nu, x, radius);
  return x < nu ? ordinaryBelow(nu, x, radius, radiusLow, second) : ordinaryAbove(nu, x, radius, radiusLow, second);
}

/** √(ν² + x²) − x − ν asinh(ν/x), the exponent of e⁻ˣ I_ν(x). */
function modifiedExponent(nu: number, x: number): DoubleDouble {
  if (nu > HUGE) return dd(-HUGE);
  if (nu * (nu / x) < 0.25 && nu < 1e-4 * x) return dd(nu * (nu / x) * ((nu / x) ** 2 / 24 - 0.5));
  if (x < 1e-17 * nu) return ddAddNumber(ddMulNumber(ddAddNumber(ddSub(preciseLog(x), preciseLog(2 * nu)), 1), nu), -x);
  const ratio = quotient(nu, x);
  const rise = ddDiv(ratio, ddAddNumber(ddSqrt(ddAddNumber(ddMul(ratio, ratio), 1)), 1));
  return ddMulNumber(ddSub(rise, ddLog1p(ddMul(ratio, ddAddNumber(rise, 1)))), nu);
}

/** e^shift·e⁻ˣ I_ν(x) for direction 1, or e^shift·eˣ K_ν(x) for −1, where √(ν² + x²) ≥ DEBYE_MIN_RADIUS. */
export function debyeModified(nu: number, x: number, direction: number, shift: number): number {
  const radius = hypot(nu, x);
  const weight = direction > 0 ? 1 : Math.PI;
  const sine = nu / radius;
  const factor = debyeSum(sine * sine, 1 / radius, 1, weight, direction * weight) / (SQRT_TWO_PI * Math.sqrt(radius));
  if (nu > HUGE && shift !== 0) return factor * Math.exp(direction * (radius - nu * Math.asinh(nu / x)));
  if (radius < MAX_POWER && isWellScaled(x)) {
    // The exponent is radius − x − ν log((ν + radius)/x), with the rounding errors of the radius and the sum undone.
    const nuSquared = nu * nu;
    const xSquared = x * x;
    const square = radius * radius;
    const total = nuSquared + xSquared;
    const squaresLow =
      productError(nu, nu, nuSquared) + productError(x, x, xSquared) - productError(radius, radius, square);
    const radiusLow = (total - square + (sumError(nuSquared, xSquared, total) + squaresLow)) / (2 * radius);
    const sum = nu + radius;
    running
      .start(factor)
      .timesPower(x, direction * nu, 0)
      .timesPower(sum, -direction * nu, 0);
    running.tail += direction * (radiusLow - (nu * (radiusLow + sumError(nu, radius, sum))) / sum);
    return running
      .timesExp(direction * radius)
      .timesExp(-direction * x)
      .timesExp(shift)
      .value();
  }
  const exponent = modifiedExponent(nu, x);
  return timesExp(factor, ddAddNumber(direction > 0 ? exponent : ddNeg(exponent), shift));
}
