/** Inverse error functions, by Halley's method from the first terms of a series. */

import { real } from '../support/arguments.js';
import { SQRT_PI } from '../tables/constants.js';
import { erf, erfcx } from './erf.js';

/** Each step triples the digits, and the first guesses have at least one. */
const HALLEY_STEPS = 3;

/** The x at which erfc(x) = q ≤ ½. The iteration is on log erfc, which is nearly −x². */
function inverseOfTail(q: number): number {
  if (q === 0) return Infinity;
  const log = -Math.log(q);
  let x = Math.sqrt(log - 0.5 * Math.log(1 + 2.2 * log));
  for (let i = 0; i < HALLEY_STEPS; i++) {
    const scaled = erfcx(x);
    const slope = 2 / (SQRT_PI * scaled);
    const step = (Math.log(scaled) - x * x + log) / slope;
    x += step / (1 + (step * (slope - 2 * x)) / 2);
  }
  return x;
}

/**
 * The inverse error function: the x at which erf(x) = y.
 * @param y A number in [−1, 1].
 * @returns ±∞ at ±1, and NaN beyond.
 * @example erfInverse(0.5) // 0.4769362762044699
 */
export function erfInverse(y: number): number {
  y = real('y', y);
  if (!(Math.abs(y) <= 0.75)) return Math.sign(y) * erfcInverse(1 - Math.abs(y));
  const first = (SQRT_PI / 2) * y;
  let x = first * (1 + first ** 2 / 3 + (7 / 30) * first ** 4);
  for (let i = 0; i < HALLEY_STEPS && x !== first; i++) {
    const step = (SQRT_PI / 2) * (y - erf(x)) * Math.exp(x * x);
    x += step / (1 - x * step);
  }
  return x;
}

/**
 * The inverse complementary error function: the x at which erfc(x) = q, accurate however small q is.
 * @param q A number in [0, 2].
 * @returns +∞ at 0, −∞ at 2, and NaN beyond.
 * @example erfcInverse(1e-100) // 15.065574702592645
 */
export function erfcInverse(q: number): number {
  q = real('q', q);
  if (!(q >= 0 && q <= 2)) return NaN;
  return q < 0.5 ? inverseOfTail(q) : erfInverse(1 - q);
}
