/**
 * The hypergeometric series at a complex argument, with every rounding error carried along: the step between the plain
 * sum and the general arithmetic of combination.ts, at a tenth of the cost of the latter.
 */

import { type Complex, complex, type DoubleDouble, hypot, productError, sumError } from '@abscissa/linalg/internal';
import type { PreciseComplex } from '../support/complex-exponential.js';
import { HUGE } from '../support/exponential.js';
import { MAX_TERMS, termRatios } from './term-ratios.js';

/** The terms may be this much larger than their sum. Each has about 30 digits. */
export const MAX_CANCELLATION = 1e14;

/** The sum, or NaN where it cancels too far, leaves the range of doubles, or diverges before its terms are negligible. */
export function compensatedSeries(
  upper: readonly DoubleDouble[],
  lower: readonly DoubleDouble[],
  z: PreciseComplex,
): Complex {
  const { hi: x, lo: xLow } = z.re;
  const { hi: y, lo: yLow } = z.im;
  const ratios = termRatios(upper, lower);
  const { parts } = ratios;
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
    if (k === ratios.count) ratios.extend();
    const ratio = parts[2 * k];
    const ratioLow = parts[2 * k + 1];
    const u = re * ratio;
    const uLow = productError(re, ratio, u) + (re * ratioLow + reLow * ratio);
    const ux = u * x;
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
    carryRe += sumError(sumRe, re, sumRe + re) + reLow;
    sumRe += re;
    const size = Math.abs(re) + Math.abs(im);
    const total = Math.abs(sumRe + carryRe) + Math.abs(sumIm + carryIm);
    if (size > largest) largest = size;
    if (ratio === 0 || (size < 1e-18 * total && Math.abs(ratio) * radius < 0.95 && k > 2)) {
      const isSettled = ratio === 0 || size * ratios.growthAfter(k + 1, radius) < 1e-17 * total;
      return isSettled && largest < MAX_CANCELLATION * total
        ? complex(sumRe + carryRe, sumIm + carryIm)
        : complex(NaN, NaN);
    }
  }
  return complex(NaN, NaN);
}
