/** The digamma function: fitted pieces with two poles and the zero factored out below 10, and DLMF 5.11.2 above. */

import { real } from '../support/arguments.js';
import { onUnitInterval, polynomial8 } from '../support/polynomial.js';
import { cosPi, sinPi } from '../support/trigonometric.js';
import { DIGAMMA_ROOT } from '../tables/constants.js';
import { DIGAMMA_PIECES, DIGAMMA_SERIES } from '../tables/gamma.js';
import { STIRLING_MIN } from './gamma.js';

/**
 * The digamma function ψ(x) = Γ′(x)/Γ(x), the derivative of `logGamma`.
 * @param x Any real number.
 * @returns ∓∞ at ±0, and NaN at the negative integers.
 * @example digamma(1) // -0.5772156649015329
 */
export function digamma(x: number): number {
  x = real('x', x);
  if (x > 0) return ofPositive(x);
  if (x === 0) return -1 / x;
  return Number.isInteger(x) ? NaN : ofPositive(-x) - 1 / x - (Math.PI * cosPi(x)) / sinPi(x);
}

function ofPositive(x: number): number {
  if (x < STIRLING_MIN)
    return (
      ((x - DIGAMMA_ROOT.hi - DIGAMMA_ROOT.lo) * onUnitInterval(DIGAMMA_PIECES, x * (1 / STIRLING_MIN))) / (x + x * x)
    );
  const inverse = 1 / x;
  return Math.log(x) - inverse * (0.5 + inverse * polynomial8(DIGAMMA_SERIES, inverse * inverse));
}
