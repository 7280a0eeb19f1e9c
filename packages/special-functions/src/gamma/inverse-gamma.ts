/** Inverses of the regularized incomplete gamma functions, by Newton's method on the smaller tail. */
import { erfcInverse } from '../error/inverse-erf.js';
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
 * The x at which `gammaP(a, x)` is p.
 * @example gammaPInverse(1, 0.5) // 0.6931471805599453
 */
export function gammaPInverse(a: number, p: number): number {
  return inverse(a, p, false);
}

/**
 * The x at which `gammaQ(a, x)` is q.
 * @example gammaQInverse(1, 1e-100) // 230.25850929940458
 */
export function gammaQInverse(a: number, q: number): number {
  return inverse(a, q, true);
}
