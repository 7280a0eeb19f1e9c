/**
 * The gamma function: a polynomial for 1/Γ near 1 and the recurrence for |x| < 24, Stirling's series (DLMF 5.11.1)
 * above, and the reflection formula (DLMF 5.5.3) below.
 */

import { real } from '../support/arguments.js';
import { running } from '../support/log-product.js';
import { polynomial8, polynomial12 } from '../support/polynomial.js';
import { parity, sinPi } from '../support/trigonometric.js';
import { SQRT_TWO_PI } from '../tables/constants.js';
import { RECIPROCAL_GAMMA, STIRLING } from '../tables/gamma.js';

/** Up to here the recurrence is quicker than Stirling's series, and exact wherever (x − 1)! is a double. */
const RECURRENCE_LIMIT = 24;
/** From here eight terms of Stirling's series give full precision. */
export const STIRLING_MIN = 10;
/** Past this, Γ(x) and 1/Γ(−x) overflow and their reciprocals underflow. */
const OUT_OF_RANGE = 200;

/** (1/Γ(1 + z) − 1)/z for |z| ≤ ½. */
export function reciprocalGammaSlope(z: number): number {
  const square = z * z;
  const fourth = square * square;
  const last =
    RECIPROCAL_GAMMA[12] + z * RECIPROCAL_GAMMA[13] + square * (RECIPROCAL_GAMMA[14] + z * RECIPROCAL_GAMMA[15]);
  return polynomial12(RECIPROCAL_GAMMA, 0, z) + fourth * fourth * fourth * last;
}

/** log Γ(x) − (x − ½) log x + x − log √(2π), for x ≥ STIRLING_MIN. */
export function stirlingCorrection(x: number): number {
  const inverse = 1 / x;
  return polynomial8(STIRLING, inverse * inverse) * inverse;
}

/** Γ(x)^power for a power of 1 or −1 and |x| < RECURRENCE_LIMIT. */
export function gammaByRecurrence(x: number, power: number): number {
  const nearest = Math.floor(x + 0.5);
  const z = x - nearest;
  let above = 1;
  let below = 1 + z * reciprocalGammaSlope(z);
  // Two factors at a time halves the chain of dependent products.
  let factor = x - 1;
  for (; factor >= 1.5; factor -= 2) above *= factor * (factor - 1);
  if (factor >= 0.5) above *= factor;
  for (let k = 0; k >= nearest; k--) below *= z + k;
  return power > 0 ? above / below : below / above;
}

/** Γ(x)^power for a power of 1 or −1 and |x| ≥ RECURRENCE_LIMIT. */
function gammaByStirling(x: number, power: number): number {
  const size = Math.min(Math.abs(x), OUT_OF_RANGE);
  if (!(size > 0)) return NaN;
  const rest = x > 0 ? SQRT_TWO_PI : (SQRT_TWO_PI / Math.PI) * size * sinPi(x);
  const direction = x > 0 ? power : -power;
  running.start(direction > 0 ? rest : 1 / rest).timesPower(size, direction * (size - 0.5), 0);
  running.tail += direction * stirlingCorrection(size);
  return running.timesExp(-direction * size).value();
}

/** Whether x is one of 0, −1, −2, …, where Γ has its poles. */
export function isGammaPole(x: number): boolean {
  return x <= 0 && Number.isInteger(x);
}

/**
 * The gamma function Γ(x), which extends the factorial: Γ(n + 1) = n!.
 * @param x Any real number.
 * @returns ±∞ at ±0, and +∞ from 171.7 on. NaN at the negative integers, where the sign of the pole is undecided.
 * @example gamma(0.5) // 1.772453850905516
 * @see DLMF §5.2
 */
export function gamma(x: number): number {
  x = real('x', x);
  if (x < 0 && Number.isInteger(x)) return NaN;
  if (x === 0) return 1 / x;
  return Math.abs(x) < RECURRENCE_LIMIT ? gammaByRecurrence(x, 1) : gammaByStirling(x, 1);
}

/**
 * The reciprocal of the gamma function, 1/Γ(x), which has no poles.
 * @param x Any real number.
 * @returns Zero at 0, −1, −2, …, and NaN at −∞.
 * @example reciprocalGamma(-3) // 0
 */
export function reciprocalGamma(x: number): number {
  x = real('x', x);
  if (isGammaPole(x)) return 0;
  return Math.abs(x) < RECURRENCE_LIMIT ? gammaByRecurrence(x, -1) : gammaByStirling(x, -1);
}

/**
 * The sign of the gamma function, to go with `logGamma`.
 * @param x Any real number.
 * @returns 1 or −1, and the sign of the zero at ±0. NaN at the negative integers.
 * @example gammaSign(-0.5) // -1
 */
export function gammaSign(x: number): number {
  x = real('x', x);
  if (x === 0) return Math.sign(1 / x);
  if (x > 0) return 1;
  return Number.isFinite(x) && !Number.isInteger(x) ? parity(Math.floor(x)) : NaN;
}

/** Γ(1 + x) for x ≥ −½, without rounding 1 + x. */
export function gammaOnePlus(x: number): number {
  return x <= 0.5 ? 1 / (1 + x * reciprocalGammaSlope(x)) : x * gamma(x);
}
