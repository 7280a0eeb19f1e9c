/** The digamma function: a polynomial with the zero factored out on [1, 2], the recurrence, and DLMF 5.11.2. */

import { real } from '../support/arguments.js';
import { pairedHorner } from '../support/polynomial.js';
import { cosPi, sinPi } from '../support/trigonometric.js';
import { DIGAMMA_ROOT } from '../tables/constants.js';
import { DIGAMMA_OVER_ROOT, DIGAMMA_SERIES } from '../tables/gamma.js';
import { STIRLING_MIN } from './gamma.js';

/**
 * The digamma function ψ(x) = Γ′(x)/Γ(x), the derivative of `logGamma`.
 * @param x Any real number.
 * @returns ∓∞ at ±0, and NaN at the negative integers.
 * @example digamma(1) // -0.5772156649015329
 */
export function digamma(x: number): number {
  x = real('x', x);
  if (x === 0) return -1 / x;
  if (x < 0) return Number.isInteger(x) ? NaN : digamma(-x) - 1 / x - (Math.PI * cosPi(x)) / sinPi(x);
  if (!(x < STIRLING_MIN)) return Math.log(x) - 0.5 / x - pairedHorner(DIGAMMA_SERIES, 1 / (x * x)) / (x * x);
  let sum = x < 1 ? -1 / x : 0;
  let reduced = x < 1 ? x + 1 : x;
  while (reduced > 2) sum += 1 / --reduced;
  const fromRoot = reduced - DIGAMMA_ROOT.hi - DIGAMMA_ROOT.lo;
  return sum + (fromRoot * pairedHorner(DIGAMMA_OVER_ROOT, reduced - 1.5)) / reduced;
}
