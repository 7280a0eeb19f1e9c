/**
 * Associated Legendre functions of whole degree and order, by the recurrence in the degree (DLMF 14.10.3): in plain
 * double at low degrees, as a Gegenbauer polynomial (DLMF 18.11.1), and otherwise in double-double.
 */

import {
  checkObject,
  type DoubleDouble,
  dd,
  ddAdd,
  ddLog,
  ddMul,
  ddMulNumber,
  ddNeg,
  ddSinCos,
  ddSqrt,
  productError,
  sumError,
  twoSum,
} from '@abscissa/linalg/internal';
import { logGammaRatio } from '../gamma/log-gamma.js';
import { MAX_PLAIN_DEGREE, plainGegenbauer } from '../orthogonal/plain.js';
import { real } from '../support/arguments.js';
import { MAX_PHASE } from '../support/complex-exponential.js';
import { HUGE } from '../support/exponential.js';
import { advance, currentValue, isDegree, scaledPair } from '../support/scaled-recurrence.js';
import { parity } from '../support/trigonometric.js';
import { SQRT_PI, SQRT_TWO_PI } from '../tables/constants.js';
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

/** log((l + m)!/(l − m)!). */
function logFactorialRatio(l: number, m: number): DoubleDouble {
  return m === 0 ? dd(0) : logGammaRatio(dd(l - m + 1), 2 * m);
}

/** P_l^m(x)·e^log without the Condon–Shortley phase, for 0 ≤ m ≤ l, given x and √(1 − x²). */
function unsigned(l: number, m: number, x: DoubleDouble, sine: DoubleDouble, log: DoubleDouble): number {
  if (m > 0 && sine.hi === 0) return 0;
  // A pair that starts at 1 stands for P_m^m = (2m − 1)!! sinᵐθ. The double factorial is built first.
  const pair = scaledPair(dd(0), dd(1));
  for (let k = 1; k < m; k++) advance(pair, dd(2 * k + 1), dd(0), dd(1));
  pair.previous = dd(0);
  for (let k = m; k < l; k++) advance(pair, ddMulNumber(x, 2 * k + 1), dd(k + m), dd(k - m + 1));
  return currentValue(pair, m === 0 ? log : ddAdd(log, ddMulNumber(ddLog(sine), m)));
}

function unsignedNormalized(l: number, m: number, x: DoubleDouble, sine: DoubleDouble): number {
  return Math.sqrt(l + 0.5) * unsigned(l, m, x, sine, ddMulNumber(logFactorialRatio(l, m), -0.5));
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
  return sign * unsigned(l, order, dd(x), sine, m < 0 ? ddNeg(logFactorialRatio(l, order)) : dd(0)) + 0;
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
