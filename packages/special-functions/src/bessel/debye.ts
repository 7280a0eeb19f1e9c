/**
 * Expansions for large orders: Debye's (DLMF §10.19(ii), §10.41(ii)), and near the turning point x = ν Olver's in Airy
 * functions (DLMF §10.20). Exponents and phases are formed in double-double, since they are as large as the order.
 */

import {
  type Complex,
  cExp,
  cMul,
  complex,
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
  twoProduct,
  twoSum,
} from '@abscissa/linalg/internal';
import { MAX_PHASE, timesComplexExp } from '../support/complex-exponential.js';
import { HUGE, isWellScaled, preciseLog, timesExp } from '../support/exponential.js';
import { MAX_POWER, running } from '../support/log-product.js';
import { horner } from '../support/polynomial.js';
import { cosPi, sinPi } from '../support/trigonometric.js';
import { DEBYE, OLVER_A, OLVER_B } from '../tables/bessel-large-order.js';
import { SQRT_TWO_PI } from '../tables/constants.js';
import { airyPair } from './airy.js';

/** Olver's fitted coefficients cover the turning region from this order. */
export const LARGE_ORDER = 50;
/** Debye's expansions of I and K reach full precision from this value of √(ν² + x²). */
export const DEBYE_MIN_RADIUS = 35;
/** Debye's expansions of J and Y reach full precision where the exponent or phase from the turning point passes this. */
export const TURNING_REGION = 30;

/** Σ u_k(t)/t^k · stepᵏ, with the powers of step times `twist` per two terms: the even and the odd part. */
function debyeSums(tSquared: number, step: number, twist: number): { even: number; odd: number } {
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
  return { even: 1 + even, odd };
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

/**
 * A logarithm that may be multiplied by this order. That of the table errs by 1e-21, which is magnified beside the
 * turning point, where `root` is small.
 */
function logFor(nu: number, root: number, x: DoubleDouble): DoubleDouble {
  if (!(nu < MAX_POWER / 10 && root > 0.01)) return ddLog(x);
  running.start(1).timesPower(x.hi, 1, 0);
  return twoSum(running.head, running.tail + x.lo / x.hi);
}

/** The polynomial in `outer` whose coefficients are these polynomials in `inner`. */
function nestedHorner(rows: readonly (readonly number[])[], inner: number, outer: number): number {
  let sum = 0;
  for (let k = rows.length - 1; k >= 0; k--) sum = sum * outer + horner(rows[k], inner);
  return sum;
}

/** J or Y by Olver's expansion, where `distance` is (2/3) ν |ζ|^(3/2) and `root` is √|1 − (x/ν)²|. */
function olver(nu: number, x: number, distance: DoubleDouble, root: number, second: boolean): number {
  const side = x < nu ? 1 : -1;
  const square = ddMulNumber(ddMul(distance, distance), 2.25);
  const size = Math.cbrt(square.hi);
  const sizeError = size === 0 ? 0 : ddSub(square, ddMulNumber(twoProduct(size, size), size)).hi / (3 * size * size);
  const cubeRoot = Math.cbrt(nu);
  const zeta = (side * size) / (cubeRoot * cubeRoot);
  const inverseSquare = 1 / (nu * nu);
  const a = nestedHorner(OLVER_A, zeta, inverseSquare) * inverseSquare + 1;
  const b = nestedHorner(OLVER_B, zeta, inverseSquare);
  const { value, slope } = airyPair(side * size, second, false);
  const factor = size === 0 ? Math.cbrt(2) : Math.sqrt((2 * Math.sqrt(Math.abs(zeta))) / root);
  return ((second ? -factor : factor) / cubeRoot) * (a * value + slope * (b / (nu * cubeRoot) + side * sizeError));
}

/** J or Y for x < ν. */
function belowTurningPoint(nu: number, x: number, second: boolean): number {
  if (nu > HUGE || x < 1e-9 * nu) return second ? -Infinity : 0;
  const s = cofactor(x, nu);
  const excess =
    s.hi < 1e-4 ? leadingCubic(s, 1) : ddSub(logFor(nu, s.hi, ddDiv(ddAddNumber(s, 1), quotient(x, nu))), s);
  const distance = ddMulNumber(excess, nu);
  if (distance.hi < TURNING_REGION) return olver(nu, x, distance, s.hi, second);
  const radius = nu * s.hi;
  const { even, odd } = debyeSums(1 / s.hi ** 2, 1 / radius, 1);
  const scale = SQRT_TWO_PI * Math.sqrt(radius);
  return second ? timesExp((-2 * (even - odd)) / scale, distance) : timesExp((even + odd) / scale, ddNeg(distance));
}

/** J or Y for x > ν. */
function aboveTurningPoint(nu: number, x: number, second: boolean): number {
  const sine = quotient(nu, x);
  const cosine = cofactor(nu, x);
  const tangent = cosine.hi / sine.hi;
  let wave: Complex;
  let phase: DoubleDouble;
  if (tangent < 2) {
    const precise = ddDiv(cosine, sine);
    phase = ddMulNumber(tangent < 1e-4 ? leadingCubic(precise, -1) : ddSub(precise, ddAtan2(cosine, sine)), nu);
    if (phase.hi < TURNING_REGION) return olver(nu, x, phase, tangent, second);
    wave = complex(Math.SQRT1_2, -Math.SQRT1_2);
  } else {
    // x and νπ/2 are reduced exactly, which leaves a phase of about ν²/(2x).
    phase = ddMulNumber(ddSub(ddAtan2(sine, cosine), ddDiv(sine, ddAddNumber(cosine, 1))), nu);
    const turn = (nu % 4) / 2 + 0.25;
    wave = cMul(cExp(complex(0, x)), complex(cosPi(turn), -sinPi(turn)));
  }
  if (!(phase.hi < MAX_PHASE)) return NaN;
  const radius = x * cosine.hi;
  const { even, odd } = debyeSums(-1 / tangent ** 2, 1 / radius, -1);
  const hankel = timesComplexExp(cMul(wave, complex(even, -odd)), { re: dd(0), im: phase });
  return ((second ? hankel.im : hankel.re) * (2 / SQRT_TWO_PI)) / Math.sqrt(radius);
}

/** J (or Y, if `second`) for ν ≥ LARGE_ORDER. */
export function largeOrderCylinder(nu: number, x: number, second: boolean): number {
  if (x === nu) return olver(nu, x, dd(0), 0, second);
  return x < nu ? belowTurningPoint(nu, x, second) : aboveTurningPoint(nu, x, second);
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
  const { even, odd } = debyeSums((nu / radius) ** 2, 1 / radius, 1);
  const factor = ((even + direction * odd) * (direction > 0 ? 1 : Math.PI)) / (SQRT_TWO_PI * Math.sqrt(radius));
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
