/** Exponentials whose exponent is known to more digits than a double holds, or lies beyond its range. */

import { type DoubleDouble, ddLog, twoProduct } from '@abscissa/linalg/internal';
import { ATANH_EXCESS, COARSE_POWERS, EXP_NODES, FINE_POWERS, LN2_HEAD, LN2_TAIL } from '../tables/elementary.js';
import { polynomial12 } from './polynomial.js';

/** Double-double products overflow above this, so larger arguments take a plain formula. */
export const HUGE = 1e290;

/** Whether x is positive and far enough from overflow and underflow to carry all its digits through a product. */
export function isWellScaled(x: number): boolean {
  return x > 1e-290 && x < HUGE;
}

/** `expOfSum` serves exponents of up to this size. */
export const EXP_RANGE = 700;

/** e^(head + tail) for |head| < EXP_RANGE and |tail| < 1, from a table (Tang 1989), in half the time of `Math.exp`. */
export function expOfSum(head: number, tail: number): number {
  const k = Math.floor((head + tail) * (32 / Math.LN2) + 0.5) | 0;
  const r = head - k * (LN2_HEAD / 32) + (tail - k * (LN2_TAIL / 32));
  const s = r * r;
  const node = EXP_NODES[k & 31];
  const scale = COARSE_POWERS[(k >> 13) + 4] * FINE_POWERS[(k >> 10) & 7] * ((1 << (k >> 5)) >>> 0);
  return (node + node * (r + s * (0.5 + r * (1 / 6) + s * (1 / 24 + r * (1 / 120) + s * (1 / 720))))) * scale;
}

/** factor·eˣ, which overflows or underflows only if the product does. */
export function timesPlainExp(factor: number, x: number): number {
  return Math.abs(x) < EXP_RANGE ? factor * expOfSum(x, 0) : timesExp(factor, { hi: x, lo: 0 });
}

/** The same for an exponent in double-double. */
export function timesExp(factor: number, exponent: DoubleDouble): number {
  if (Math.abs(exponent.hi) < EXP_RANGE) return factor * expOfSum(exponent.hi, exponent.lo);
  if (factor === 0) return factor;
  if (!(Math.abs(exponent.hi) < 1500)) return factor * Math.exp(exponent.hi);
  const quarter = Math.exp(exponent.hi / 4);
  return factor * (1 + exponent.lo) * quarter * quarter * quarter * quarter;
}

/** log x in double-double. */
export function preciseLog(x: number): DoubleDouble {
  return ddLog({ hi: x, lo: 0 });
}

/** x²·factor, exactly for a factor that is a power of two. Where x² is out of any exponent's range, roughly. */
export function exactSquare(x: number, factor: number): DoubleDouble {
  return Math.abs(x) < 1e100 ? twoProduct(x, factor * x) : { hi: factor * x * x, lo: 0 };
}

/** log(1 + x) − x, without cancellation. */
export function log1pMinusX(x: number): number {
  if (!(x > -0.6 && x < 1.5)) return Math.log1p(x) - x;
  const s = x / (2 + x);
  return s * (s * s * polynomial12(ATANH_EXCESS, 0, s * s) - x);
}

/** (eˣ − 1)/x. */
export function relativeExpm1(x: number): number {
  return x === 0 ? 1 : Math.expm1(x) / x;
}
