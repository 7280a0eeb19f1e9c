/** Associated Legendre functions of whole degree and order, by the recurrence in the degree (DLMF 14.10.3). */

import {
  checkObject,
  complex,
  type DoubleDouble,
  dd,
  ddAdd,
  ddLog,
  ddMul,
  ddMulNumber,
  ddNeg,
  ddSinCos,
  ddSqrt,
  twoProduct,
  twoSum,
} from '@abscissa/linalg/internal';
import { MAX_PHASE } from '../bessel/debye.js';
import { logGammaRatio } from '../gamma/log-gamma.js';
import { real } from '../support/arguments.js';
import { timesComplexExp } from '../support/complex-exponential.js';
import { HUGE } from '../support/exponential.js';
import { advance, currentValue, isDegree, scaledPair } from '../support/scaled-recurrence.js';
import { parity } from '../support/trigonometric.js';
import { SQRT_PI, SQRT_TWO_PI } from '../tables/constants.js';

/** Options of `associatedLegendreP`. */
export interface AssociatedLegendreOptions {
  /** Scale to unit L² norm on [−1, 1]. Default false. */
  normalized?: boolean;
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
  const sine = ddSqrt(ddMul(twoSum(1, -x), twoSum(1, x)));
  const sign = m > 0 ? parity(m) : 1;
  if (normalized) return sign * unsignedNormalized(l, order, dd(x), sine) + 0;
  return sign * unsigned(l, order, dd(x), sine, m < 0 ? ddNeg(logFactorialRatio(l, order)) : dd(0)) + 0;
}

/**
 * The real spherical harmonic Y_lm, orthonormal on the sphere and without the Condon–Shortley phase.
 * @param l The degree, a whole number up to 2·10⁶.
 * @param m The order, an integer. The harmonic varies as cos mφ for m ≥ 0, and as sin |m|φ for m < 0.
 * @param theta The colatitude in radians, 0 at the north pole.
 * @param phi The longitude in radians.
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
  const { sin, cos } = ddSinCos(dd(theta));
  const wave = timesComplexExp(complex(1 / (m === 0 ? SQRT_TWO_PI : SQRT_PI)), {
    re: dd(0),
    im: twoProduct(order, phi),
  });
  return unsignedNormalized(l, order, cos, sin.hi < 0 ? ddNeg(sin) : sin) * (m < 0 ? wave.im : wave.re);
}
