/** Inverses of the regularized incomplete gamma functions, by a high-order iteration on the smaller tail. */

import { erfcInverse } from '../error/inverse-erf.js';
import { real } from '../support/arguments.js';
import { HUGE, isWellScaled } from '../support/exponential.js';
import { invertTail, type TailPoint } from '../support/invert-tail.js';
import { gammaShare, timesPoisson } from './incomplete-gamma.js';
import { logGammaOnePlus } from './log-gamma.js';

/**
 * The first guess is the cube of Wilson and Hilferty (1931), or the first terms of the series where they are the better.
 * As one function this is too long to inline, and so is compiled once and not again with each caller.
 */
function inverse(a: number, given: number, isAbove: boolean): number {
  a = real('a', a);
  given = real(isAbove ? 'q' : 'p', given);
  if (!(a > 0 && a < Infinity && given >= 0 && given <= 1)) return NaN;
  const upper = given > 0.5 !== isAbove;
  const probability = Math.min(given, 1 - given);
  if (probability === 0) return upper ? Infinity : 0;
  const deviate = (upper ? Math.SQRT2 : -Math.SQRT2) * erfcInverse(2 * probability);
  const root = 1 - 1 / (9 * a) + deviate / (3 * Math.sqrt(a));
  let guess = a * root * root * root;
  if (!(a > 1 && root > 0.6)) {
    const logLower = upper ? Math.log1p(-probability) : Math.log(probability);
    const first = a < HUGE ? Math.exp((logLower + logGammaOnePlus(a)) / a) : 0;
    const share = first / (a + 1);
    guess = share < 0.3 ? first * (1 + share * (1 + (share * (3 * a + 5)) / (2 * a + 4))) : Math.max(guess || 0, first);
  }
  const tail = (x: number): TailPoint => {
    const poisson = timesPoisson(1, a, x);
    const density = isWellScaled(poisson) ? a * poisson : timesPoisson(a, a, x);
    return { value: gammaShare(a, x, upper, poisson), density, slope: a - x, bend: -x };
  };
  return invertTail(tail, upper ? -1 : 1, probability, guess);
}

/**
 * The quantile of the gamma distribution: the x at which `gammaP(a, x)` is p.
 * @param a The shape, positive.
 * @param p The probability below x, in [0, 1].
 * @returns 0 at p = 0 and +∞ at p = 1. NaN outside the domain.
 * @example gammaPInverse(1, 0.5) // 0.6931471805599453
 */
export function gammaPInverse(a: number, p: number): number {
  return inverse(a, p, false);
}

/**
 * The upper quantile of the gamma distribution: the x at which `gammaQ(a, x)` is q.
 * @param a The shape, positive.
 * @param q The probability above x, in [0, 1].
 * @returns +∞ at q = 0 and 0 at q = 1. NaN outside the domain.
 * @example gammaQInverse(1, 1e-100) // 230.25850929940458
 */
export function gammaQInverse(a: number, q: number): number {
  return inverse(a, q, true);
}
