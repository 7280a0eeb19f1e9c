/**
 * Associated Legendre functions of whole degree and order, as a power of the sine times a Gegenbauer polynomial
 * (DLMF 18.11.1). Its recurrence runs in plain double at low degrees, and is otherwise compensated.
 */

import {
  checkObject,
  DD_LN2,
  type DoubleDouble,
  dd,
  ddAdd,
  ddLog,
  ddMul,
  ddMulNumber,
  ddNeg,
  ddSinCos,
  ddSqrt,
  ddSub,
  productError,
  sumError,
  twoSum,
} from '@abscissa/linalg/internal';
import { timesGamma } from '../gamma/gamma-factors.js';
import { preciseLogGamma } from '../gamma/log-gamma.js';
import { gegenbauer } from '../orthogonal/families.js';
import { MAX_PLAIN_DEGREE, plainGegenbauer } from '../orthogonal/plain.js';
import { real } from '../support/arguments.js';
import { MAX_PHASE } from '../support/complex-exponential.js';
import { HUGE, isWellScaled, timesExp } from '../support/exponential.js';
import { MAX_POWER, RememberedProduct, running } from '../support/log-product.js';
import { isDegree } from '../support/scaled-recurrence.js';
import { parity } from '../support/trigonometric.js';
import { SQRT_PI, SQRT_TWO_PI } from '../tables/constants.js';
import { LN2_HEAD, LN2_TAIL } from '../tables/elementary.js';
import { FACTORIALS } from '../tables/factorial.js';

/** Options of `associatedLegendreP`. */
export interface AssociatedLegendreOptions {
  /** Scale to unit L² norm on [−1, 1]. Default false. */
  normalized?: boolean;
}

/** The rounding of cos θ costs about l/3 units, so spherical harmonics leave plain double at a lower degree. */
const MAX_PLAIN_HARMONIC = 25;
/** Powers of a sine from here on do not underflow at a low degree. */
const MIN_PLAIN_SINE = 1e-7;

/** P_l^m(x) without the Condon–Shortley phase, for 0 ≤ m ≤ l, given x, |x| − 1 and √(1 − x²). */
function plainUnsigned(l: number, m: number, x: number, gap: number, sine: number): number {
  let first = 1;
  for (let k = 0; k < m; k++) first *= (2 * k + 1) * sine;
  return first * plainGegenbauer(l - m, m + 0.5, x, gap);
}

function plainAssociated(l: number, m: number, x: number, normalized: boolean): number {
  const order = Math.abs(m);
  const size = Math.abs(x);
  const sine = Math.sqrt((1 - size) * (1 + size));
  let value = plainUnsigned(l, order, x, size - 1, sine);
  if (order > 1) {
    // The power would multiply the rounding error of the sine.
    const xSquared = x * x;
    const square = sine * sine;
    const rest = 1 - xSquared;
    const low = sumError(1, -xSquared, rest) - productError(x, x, xSquared) - productError(sine, sine, square);
    value += (value * order * (rest - square + low)) / (2 * square);
  }
  const ratio = FACTORIALS[l - order] / FACTORIALS[l + order];
  return normalized ? value * Math.sqrt((l + 0.5) * ratio) : m < 0 ? value * ratio : value;
}

/** Y_lm over its factor in φ. */
function plainHarmonic(l: number, m: number, theta: number): number {
  const sine = Math.abs(Math.sin(theta));
  const cosine = Math.cos(theta);
  const value = plainUnsigned(l, m, cosine, (-sine * sine) / (1 + Math.abs(cosine)), sine);
  return sine < MIN_PLAIN_SINE ? NaN : value * Math.sqrt(((l + 0.5) * FACTORIALS[l - m]) / FACTORIALS[l + m]);
}

/** (l + m)!/(l − m)!. */
const factorialRatio = /* @__PURE__ */ new RememberedProduct((l, m) => {
  running.start(1);
  if (m === 0) return;
  timesGamma(l + m + 1, 0, 1);
  timesGamma(l - m + 1, 0, -1);
});

/** (2m − 1)!!·sinᵐθ·((l + m)!/(l − m)!)^power·2^twos times the factor, with logarithms of 21 digits. */
function timesOrdinaryScale(
  factor: number,
  twos: number,
  l: number,
  m: number,
  sine: DoubleDouble,
  power: number,
): number {
  if (power === 0) running.start(1);
  else {
    const ratio = factorialRatio.start(l, m);
    ratio.factor = 1 / (power === -1 ? ratio.factor : Math.sqrt(ratio.factor));
    ratio.head *= power;
    ratio.tail *= power;
  }
  if (m > 0) {
    timesGamma(m + 0.5, 0, 1);
    running.timesPower(2 * sine.hi, m, 0).tail += (m * sine.lo) / sine.hi;
    running.factor /= SQRT_PI;
  }
  running.factor *= factor;
  running.tail += twos * LN2_TAIL;
  return running.timesExp(twos * LN2_HEAD).value();
}

/** The same with logarithms in double-double. */
function timesFarScale(factor: number, twos: number, l: number, m: number, sine: DoubleDouble, power: number): number {
  if (m === 0) return timesExp(factor, ddMulNumber(DD_LN2, twos));
  const ratio = ddMulNumber(ddSub(preciseLogGamma(dd(l + m + 1)), preciseLogGamma(dd(l - m + 1))), power);
  const first = ddAdd(preciseLogGamma(dd(m + 0.5)), ddMulNumber(ddLog(sine), m));
  return timesExp(factor / SQRT_PI, ddAdd(ddAdd(first, ratio), ddMulNumber(DD_LN2, twos + m)));
}

/**
 * P_l^m(x)·((l + m)!/(l − m)!)^power without the Condon–Shortley phase, for 0 ≤ m ≤ l and a power of 0, −½ or −1, given x
 * and √(1 − x²).
 */
function unsigned(l: number, m: number, x: DoubleDouble, sine: DoubleDouble, power: number): number {
  if (m > 0 && sine.hi === 0) return 0;
  const { value, exponent } = l > m ? gegenbauer.at(l - m, m + 0.5, 0, 2 * x.hi, 2 * x.lo) : { value: 1, exponent: 0 };
  const isOrdinary = l + m < MAX_POWER / 10 && (m === 0 || isWellScaled(sine.hi));
  return (isOrdinary ? timesOrdinaryScale : timesFarScale)(value, exponent, l, m, sine, power);
}

function unsignedNormalized(l: number, m: number, x: DoubleDouble, sine: DoubleDouble): number {
  return Math.sqrt(l + 0.5) * unsigned(l, m, x, sine, -0.5);
}

/**
 * The associated Legendre function P_l^m(x), with the Condon–Shortley phase (−1)ᵐ.
 * @param l The degree, a whole number up to 2·10⁶.
 * @param m The order, an integer of either sign.
 * @param x A number in [−1, 1].
 * @param options `normalized` scales to unit L² norm, which also avoids overflow.
 * @returns Zero for |m| > l, and NaN outside the domain.
 * @example associatedLegendreP(1, 1, 0.6) // -0.8
 * @see DLMF §14.6(i)
 */
export function associatedLegendreP(l: number, m: number, x: number, options: AssociatedLegendreOptions = {}): number {
  l = real('l', l);
  m = real('m', m);
  x = real('x', x);
  const { normalized = false } = checkObject('options', options);
  if (!(isDegree(l) && Number.isInteger(m) && Math.abs(x) <= 1)) return NaN;
  const order = Math.abs(m);
  if (order > l) return 0;
  const sign = m > 0 ? parity(m) : 1;
  if (l <= MAX_PLAIN_DEGREE && 1 - x * x > MIN_PLAIN_SINE * MIN_PLAIN_SINE)
    return sign * plainAssociated(l, m, x, normalized) + 0;
  const sine = ddSqrt(ddMul(twoSum(1, -x), twoSum(1, x)));
  if (normalized) return sign * unsignedNormalized(l, order, dd(x), sine) + 0;
  return sign * unsigned(l, order, dd(x), sine, m < 0 ? -1 : 0) + 0;
}

/**
 * The real spherical harmonic Y_lm, orthonormal on the sphere and without the Condon–Shortley phase.
 * @param l The degree, a whole number up to 2·10⁶.
 * @param m The order, an integer. The harmonic varies as cos mφ for m ≥ 0, and as sin |m|φ for m < 0.
 * @param theta The colatitude in radians, 0 at the north pole, and below 10²⁴ in size.
 * @param phi The longitude in radians, below 10²⁹⁰ in size.
 * @returns Zero for |m| > l, and NaN outside the domain.
 * @example sphericalHarmonic(0, 0, 1, 2) // 0.28209479177387814
 */
export function sphericalHarmonic(l: number, m: number, theta: number, phi: number): number {
  l = real('l', l);
  m = real('m', m);
  theta = real('theta', theta);
  phi = real('phi', phi);
  if (!(isDegree(l) && Number.isInteger(m) && Math.abs(theta) < MAX_PHASE && Math.abs(phi) < HUGE)) return NaN;
  const order = Math.abs(m);
  if (order > l) return 0;
  const factor = longitudeFactor(m, phi);
  const plain = l <= MAX_PLAIN_HARMONIC ? plainHarmonic(l, order, theta) : NaN;
  if (!Number.isNaN(plain)) return plain * factor;
  const { sin, cos } = ddSinCos(dd(theta));
  return unsignedNormalized(l, order, cos, sin.hi < 0 ? ddNeg(sin) : sin) * factor;
}

/** cos mφ or sin |m|φ, of unit norm on the circle. The product mφ is not rounded. */
function longitudeFactor(m: number, phi: number): number {
  if (m === 0) return 1 / SQRT_TWO_PI;
  const angle = Math.abs(m) * phi;
  const low = productError(Math.abs(m), phi, angle);
  const sine = Math.sin(angle);
  const cosine = Math.cos(angle);
  const lowSine = Math.abs(low) < 1e-9 ? low : Math.sin(low);
  const lowCosine = Math.abs(low) < 1e-9 ? 1 : Math.cos(low);
  return (m < 0 ? sine * lowCosine + cosine * lowSine : cosine * lowCosine - sine * lowSine) / SQRT_PI;
}
