/**
 * Airy functions: for |x| ≤ 10 a Taylor step of the equation y″ = xy from the nearest tabulated point, and beyond
 * the asymptotic expansions (DLMF §9.7), with ξ = (2/3)|x|^(3/2) in double-double.
 */

import { productError } from '@abscissa/linalg/internal';
import { turn } from '../support/angle.js';
import { real } from '../support/arguments.js';
import { EXP_RANGE, expOfSum, timesExp } from '../support/exponential.js';
import { AI_NODES, BI_NODES } from '../tables/airy.js';
import { SQRT_PI, SQRT_TWO_PI } from '../tables/constants.js';

const TABLE_END = 10;
/** From x = 10, where ξ = 21, the smallest term of the expansions is below 1e-18. */
const MAX_TERMS = 40;
/** A double-double phase has lost half the digits of its sine at this |x|. */
const MAX_OSCILLATING = 1e16;

/** What ξ = (2/3) size^(3/2) exceeds its rounded value `xi` by, where `root` is the rounded √size. */
export function exponentError(size: number, root: number, xi: number): number {
  if (size > 1e100) return 0;
  const square = root * root;
  const cube = root * size;
  const cubeLow = productError(root, size, cube) + 0.5 * root * (size - square - productError(root, root, square));
  return (cube - xi - 0.5 * xi + cubeLow) / 1.5;
}

function taylorStep(x: number, second: boolean, ofValue: number, ofSlope: number): number {
  const index = (2 * (x + TABLE_END) + 0.5) | 0;
  const centre = index / 2 - TABLE_END;
  const h = x - centre;
  const node = (second ? BI_NODES : AI_NODES)[index];
  const start = node[0];
  const startSlope = node[1];
  let older = 0;
  let old = start;
  let current = startSlope;
  let value = 0;
  let slope = 0;
  for (let k = 2, power = h; k <= 18; k++, power *= h) {
    const next = (centre * old + older) * (1 / (k * (k - 1)));
    const term = next * power;
    slope += k * term;
    value += term;
    older = old;
    old = current;
    current = next;
  }
  return ofValue * (start + (startSlope + value) * h) + ofSlope * (startSlope + slope);
}

/**
 * Σ (ofU·uₖ + ofV·vₖ) stepᵏ of DLMF 9.7.2 over the even k, plus the same with the weights `oddU` and `oddV` over the odd.
 * Each pair of terms has a further factor `twist`.
 */
function asymptoticSum(step: number, twist: number, ofU: number, ofV: number, oddU: number, oddV: number): number {
  let sum = 0;
  for (let k = 6, term = 1; k < 6 * MAX_TERMS && Math.abs(term) > 1e-17; k += 12) {
    term *= ((k - 5) * (k - 1) * step) / (12 * k);
    sum += term * (oddU - (oddV * (k + 1)) / (k - 1));
    term *= ((k + 1) * (k + 5) * step * twist) / (12 * (k + 6));
    sum += term * (ofU - (ofV * (k + 7)) / (k + 5));
  }
  return ofU + ofV + sum;
}

/** For x < −TABLE_END, where Ai(x) − i Bi(x) is a single wave. */
function oscillating(x: number, second: boolean, ofValue: number, ofSlope: number): number {
  if (!(x > -MAX_OSCILLATING)) return x === -Infinity && ofSlope === 0 ? 0 : NaN;
  const root = Math.sqrt(-x);
  const xi = (root * -x) / 1.5;
  const { cos, sin } = turn.to(xi, exponentError(-x, root, xi));
  // √2 times the cosine and sine of ξ − π/4 for Ai, and of ξ + π/4 for Bi.
  const along = second ? cos - sin : cos + sin;
  const across = second ? cos + sin : sin - cos;
  const weight = ofSlope * root;
  const sum = asymptoticSum(1 / xi, -1, ofValue * along, weight * across, ofValue * across, -weight * along);
  return sum / (SQRT_TWO_PI * Math.sqrt(root));
}

/** For x > 0, where the functions grow or decay as e^(±ξ). `scaled` removes that factor. */
function monotonic(x: number, second: boolean, scaled: boolean, ofValue: number, ofSlope: number): number {
  if (x === Infinity) return second && !scaled ? x : 0;
  const growth = second ? 1 : -1;
  const root = Math.sqrt(x);
  const xi = (root * x) / 1.5;
  const weight = growth * ofSlope * root;
  const factor =
    x <= TABLE_END
      ? taylorStep(x, second, ofValue, ofSlope)
      : asymptoticSum(growth / xi, 1, ofValue, weight, ofValue, weight) /
        ((second ? 1 : 2) * SQRT_PI * Math.sqrt(root));
  if (scaled && x > TABLE_END) return factor;
  const sign = scaled ? -growth : growth;
  const low = sign * exponentError(x, root, xi);
  return xi < EXP_RANGE ? factor * expOfSum(sign * xi, low) : timesExp(factor, { hi: sign * xi, lo: low });
}

/** ofValue·Ai(x) + ofSlope·Ai′(x), or the same of Bi if `second`. */
export function airy(x: number, second: boolean, ofValue: number, ofSlope: number): number {
  if (Math.abs(x) <= TABLE_END) return taylorStep(x, second, ofValue, ofSlope);
  return x > 0 ? monotonic(x, second, false, ofValue, ofSlope) : oscillating(x, second, ofValue, ofSlope);
}

/**
 * The Airy function Ai(x), the solution of y″ = xy that decays for x > 0.
 * @param x Any real number.
 * @returns Zero on underflow. NaN below −10¹⁶, where the phase is lost.
 * @example airyAi(0) // 0.3550280538878172
 * @see DLMF §9.2
 */
export function airyAi(x: number): number {
  x = real('x', x);
  return airy(x, false, 1, 0);
}

/**
 * The Airy function Bi(x), the solution of y″ = xy that grows for x > 0.
 * @param x Any real number.
 * @returns +∞ on overflow. NaN below −10¹⁶, where the phase is lost.
 * @example airyBi(0) // 0.6149266274460007
 */
export function airyBi(x: number): number {
  x = real('x', x);
  return airy(x, true, 1, 0);
}

/**
 * The derivative of the Airy function Ai.
 * @param x Any real number.
 * @returns Zero on underflow. NaN below −10¹⁶, where the phase is lost.
 * @example airyAiPrime(0) // -0.2588194037928068
 */
export function airyAiPrime(x: number): number {
  x = real('x', x);
  return airy(x, false, 0, 1);
}

/**
 * The derivative of the Airy function Bi.
 * @param x Any real number.
 * @returns +∞ on overflow. NaN below −10¹⁶, where the phase is lost.
 * @example airyBiPrime(0) // 0.4482883573538264
 */
export function airyBiPrime(x: number): number {
  x = real('x', x);
  return airy(x, true, 0, 1);
}

/**
 * The Airy function Ai without its decay: Ai(x)·exp((2/3) x^(3/2)) for x > 0, and Ai(x) itself otherwise.
 * @param x Any real number.
 * @returns NaN below −10¹⁶, where the phase is lost.
 * @example airyAiScaled(100) // 0.0891969209363304
 */
export function airyAiScaled(x: number): number {
  x = real('x', x);
  return x > 0 ? monotonic(x, false, true, 1, 0) : airy(x, false, 1, 0);
}

/**
 * The Airy function Bi without its growth: Bi(x)·exp(−(2/3) x^(3/2)) for x > 0, and Bi(x) itself otherwise.
 * @param x Any real number.
 * @returns NaN below −10¹⁶, where the phase is lost.
 * @example airyBiScaled(100) // 0.1784310111708354
 */
export function airyBiScaled(x: number): number {
  x = real('x', x);
  return x > 0 ? monotonic(x, true, true, 1, 0) : airy(x, true, 1, 0);
}
