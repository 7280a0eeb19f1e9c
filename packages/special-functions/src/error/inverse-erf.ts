/** Inverse error functions, from fitted pieces: in y² in the middle, and in (−log q)^¼ in the tails. */

import { real } from '../support/arguments.js';
import { onUnitInterval } from '../support/polynomial.js';
import { ERF_INVERSE, ERFC_INVERSE } from '../tables/inverse-error.js';

const MIDDLE = 0.875;

/** The x at which erfc(x) = q, for q ≤ 1 − MIDDLE. */
function inverseOfTail(q: number): number {
  if (!(q > 0)) return q === 0 ? Infinity : NaN;
  const root = Math.sqrt(-Math.log(q));
  return root * onUnitInterval(ERFC_INVERSE, (Math.sqrt(root) - 1.125) / 4.125);
}

/**
 * The inverse error function: the x at which erf(x) = y.
 * @param y A number in [−1, 1].
 * @returns ±∞ at ±1, and NaN beyond.
 * @example erfInverse(0.5) // 0.4769362762044699
 */
export function erfInverse(y: number): number {
  y = real('y', y);
  if (Math.abs(y) < MIDDLE) return y * onUnitInterval(ERF_INVERSE, y * y * (1 / (MIDDLE * MIDDLE)));
  return y > 0 ? inverseOfTail(1 - y) : -inverseOfTail(1 + y);
}

/**
 * The inverse complementary error function: the x at which erfc(x) = q, accurate however small q is.
 * @param q A number in [0, 2].
 * @returns +∞ at 0, −∞ at 2, and NaN beyond.
 * @example erfcInverse(1e-100) // 15.065574702592645
 */
export function erfcInverse(q: number): number {
  q = real('q', q);
  // The fit of the tail reaches 0.2, and the rounding of 1 − q would cost more the smaller q is.
  return q < 0.2 ? inverseOfTail(q) : erfInverse(1 - q);
}
