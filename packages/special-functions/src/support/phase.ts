/** The cosine of a large angle plus a small one, for functions that are a fitted modulus times a wave. */

import { QUARTER_PI_HEAD, QUARTER_PI_TAIL } from '../tables/constants.js';
import { SINE_EXCESS } from '../tables/elementary.js';
import { polynomial8 } from './polynomial.js';

/** Below this, multiples of QUARTER_PI_HEAD are exact. */
const EXACT_REDUCTION = 6e6;

function farCosine(x: number, angle: number): number {
  return Math.cos(x) * Math.cos(angle) - Math.sin(x) * Math.sin(angle);
}

/** cos(x − eighths·π/4 + shift), for a positive angle and a whole number of eighths. */
export function shiftedCosine(x: number, eighths: number, shift: number): number {
  if (x >= EXACT_REDUCTION) return +farCosine(x, shift - (eighths * Math.PI) / 4);
  const halfTurns = ((x + shift) * (1 / Math.PI) - eighths / 4) | 0;
  const nearestZero = 4 * halfTurns + eighths + 2;
  const fromZero = x - nearestZero * QUARTER_PI_HEAD + (shift - nearestZero * QUARTER_PI_TAIL);
  const square = fromZero * fromZero;
  return (2 * (halfTurns & 1) - 1) * (fromZero + fromZero * square * polynomial8(SINE_EXCESS, square));
}
