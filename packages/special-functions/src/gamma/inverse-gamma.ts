/** Inverses of the regularized incomplete gamma functions, by Newton's method on the smaller tail. */

import { erfcInverse } from '../error/inverse-erf.js';
import { real } from '../support/arguments.js';
import { HUGE } from '../support/exponential.js';
import { invertTail } from '../support/invert-tail.js';
import { gammaP, gammaQ, timesPoisson } from './incomplete-gamma.js';
import { logGammaOnePlus } from './log-gamma.js';

/** The cube of Wilson and Hilferty (1931), or the first term of the series where that is larger. */
function firstGuess(a: number, probability: number, upper: boolean): number {
  const deviate = (upper ? Math.SQRT2 : -Math.SQRT2) * erfcInverse(2 * probability);
  const cube = a * (1 - 1 / (9 * a) + deviate / (3 * Math.sqrt(a))) ** 3;
  const logLower = upper ? Math.log1p(-probability) : Math.log(probability);
  const fromSeries = a < HUGE ? Math.exp((logLower + logGammaOnePlus(a)) / a) : 0;
  return Math.max(cube || 0, fromSeries);
}

function inverse(a: number, probability: number, upper: boolean): number {
  if (!(a > 0 && a < Infinity && probability >= 0 && probability <= 1)) return NaN;
  if (probability > 0.5) return inverse(a, 1 - probability, !upper);
  if (probability === 0) return upper ? Infinity : 0;
  const tail = upper ? gammaQ : gammaP;
  return invertTail(
    (x) => tail(a, x),
    (x) => timesPoisson(a, a, x),
    upper ? -1 : 1,
    probability,
    firstGuess(a, probability, upper),
  );
}

/**
 * The quantile of the gamma distribution: the x at which `gammaP(a, x)` is p.
 * @param a The shape, positive.
 * @param p The probability below x, in [0, 1].
 * @returns 0 at p = 0 and +∞ at p = 1. NaN outside the domain.
 * @example gammaPInverse(1, 0.5) // 0.6931471805599453
 */
export function gammaPInverse(a: number, p: number): number {
  a = real('a', a);
  p = real('p', p);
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
  a = real('a', a);
  q = real('q', q);
  return inverse(a, q, true);
}
