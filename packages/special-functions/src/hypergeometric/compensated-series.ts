/**
 * The hypergeometric series at a complex argument, with every rounding error carried along: the step between the plain
 * sum and the general arithmetic of combination.ts, at a tenth of the cost of the latter.
 */

import {
  type Complex,
  complex,
  type DoubleDouble,
  dd,
  ddAddNumber,
  ddDiv,
  ddMul,
  hypot,
  productError,
  sumError,
} from '@abscissa/linalg/internal';
import type { PreciseComplex } from '../support/complex-exponential.js';
import { HUGE } from '../support/exponential.js';
import { laterGrowth } from './series.js';

/** The terms may be this much larger than their sum. Each has about 30 digits. */
const MAX_CANCELLATION = 1e14;
const MAX_TERMS = 3000;

/** Term k + 1 over term k, without the argument. */
function coefficientRatio(upper: readonly DoubleDouble[], lower: readonly DoubleDouble[], k: number): DoubleDouble {
  let above = upper.length > 0 ? ddAddNumber(upper[0], k) : dd(1);
  for (let j = 1; j < upper.length; j++) above = ddMul(above, ddAddNumber(upper[j], k));
  let below = dd(k + 1);
  for (let j = 0; j < lower.length; j++) below = ddMul(below, ddAddNumber(lower[j], k));
  return above.hi === 0 ? above : ddDiv(above, below);
}

/** The sum, or NaN where it cancels too far, leaves the range of doubles, or diverges before its terms are negligible. */
export function compensatedSeries(
  upper: readonly DoubleDouble[],
  lower: readonly DoubleDouble[],
  z: PreciseComplex,
): Complex {
  const { hi: x, lo: xLow } = z.re;
  const { hi: y, lo: yLow } = z.im;
  const radius = hypot(x, y);
  let re = 1;
  let im = 0;
  let reLow = 0;
  let imLow = 0;
  let sumRe = 1;
  let sumIm = 0;
  let carryRe = 0;
  let carryIm = 0;
  let largest = 1;
  for (let k = 0; k < MAX_TERMS && largest < HUGE; k++) {
    const { hi: ratio, lo: ratioLow } = coefficientRatio(upper, lower, k);
    const u = re * ratio;
    const uLow = productError(re, ratio, u) + (re * ratioLow + reLow * ratio);
    const ux = u * x;
    if (y === 0) {
      re = ux;
      reLow = productError(u, x, ux) + (u * xLow + uLow * x);
    } else {
      const v = im * ratio;
      const vLow = productError(im, ratio, v) + (im * ratioLow + imLow * ratio);
      const vy = v * y;
      const uy = u * y;
      const vx = v * x;
      re = ux - vy;
      im = uy + vx;
      reLow =
        productError(u, x, ux) -
        productError(v, y, vy) +
        sumError(ux, -vy, re) +
        (u * xLow + uLow * x - v * yLow - vLow * y);
      imLow =
        productError(u, y, uy) +
        productError(v, x, vx) +
        sumError(uy, vx, im) +
        (u * yLow + uLow * y + v * xLow + vLow * x);
      carryIm += sumError(sumIm, im, sumIm + im) + imLow;
      sumIm += im;
    }
    carryRe += sumError(sumRe, re, sumRe + re) + reLow;
    sumRe += re;
    const size = Math.abs(re) + Math.abs(im);
    const total = Math.abs(sumRe + carryRe) + Math.abs(sumIm + carryIm);
    largest = Math.max(largest, size);
    if (ratio === 0 || (size < 1e-18 * total && Math.abs(ratio) * radius < 0.95 && k > 2)) {
      const heads = (list: readonly DoubleDouble[]): number[] => list.map(({ hi }) => hi);
      const isSettled =
        ratio === 0 || size * 2 ** laterGrowth(heads(upper), heads(lower), radius, k + 1, MAX_TERMS) < 1e-17 * total;
      return isSettled && largest < MAX_CANCELLATION * total
        ? complex(sumRe + carryRe, sumIm + carryIm)
        : complex(NaN, NaN);
    }
  }
  return complex(NaN, NaN);
}

/** The same at a real argument. */
export function compensatedRealSeries(
  upper: readonly DoubleDouble[],
  lower: readonly DoubleDouble[],
  z: DoubleDouble,
): number {
  return compensatedSeries(upper, lower, { re: z, im: dd(0) }).re;
}
