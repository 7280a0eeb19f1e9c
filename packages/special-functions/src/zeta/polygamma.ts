/** Polygamma functions, as ψ⁽ⁿ⁾(x) = (−1)ⁿ⁺¹ n! ζ(n + 1, x) (DLMF 25.11.12). */

import { ddMul, ddSub, twoSum } from '@abscissa/linalg/internal';
import { digamma } from '../gamma/digamma.js';
import { isGammaPole } from '../gamma/gamma.js';
import { preciseLogGamma } from '../gamma/log-gamma.js';
import { real } from '../support/arguments.js';
import { isWellScaled, preciseLog, timesExp } from '../support/exponential.js';
import { raise } from '../support/log-product.js';
import { parity } from '../support/trigonometric.js';
import { FACTORIALS } from '../tables/factorial.js';
import { scaledHurwitz } from './hurwitz.js';

/** factor·n!/x^(n + 1). */
function timesLeadingTerm(factor: number, n: number, x: number): number {
  const power = raise(x, n + 1);
  if (n < FACTORIALS.length && isWellScaled(power) && isWellScaled(FACTORIALS[n] / power))
    return factor * (FACTORIALS[n] / power);
  return timesExp(factor, ddSub(preciseLogGamma(twoSum(n, 1)), ddMul(preciseLog(x), twoSum(n, 1))));
}

/**
 * The polygamma function ψ⁽ⁿ⁾(x), the nth derivative of `digamma`.
 * @param n The order of the derivative, a whole number below 2⁵³.
 * @param x Any real number.
 * @returns NaN for another n. At the negative integers, +∞ for odd n and NaN for even n.
 * @example polygamma(1, 1) // 1.6449340668482264
 */
export function polygamma(n: number, x: number): number {
  n = real('n', n);
  x = real('x', x);
  if (!(Number.isSafeInteger(n) && n >= 0 && x > -Infinity)) return NaN;
  if (n === 0) return digamma(x);
  const sign = -parity(n);
  if (x === Infinity) return 0;
  if (x > 0) return timesLeadingTerm(sign * scaledHurwitz(n + 1, x), n, x);
  if (isGammaPole(x)) return sign > 0 ? Infinity : x === 0 ? -1 / x : NaN;
  // The poles to the left of x, then those to its right, less those beyond 0; all relative to the nearest.
  const left = x - Math.floor(x);
  const right = Math.ceil(x) - x;
  const beyond = timesLeadingTerm(scaledHurwitz(n + 1, 1 - x), n, 1 - x);
  if (left === right && sign < 0) return -beyond;
  const nearest = Math.min(left, right);
  const side = (q: number): number => raise(nearest / q, n + 1) * scaledHurwitz(n + 1, q);
  const poles = timesLeadingTerm(sign * side(left) + side(right), n, nearest);
  return Number.isFinite(poles) ? poles - beyond : poles;
}
