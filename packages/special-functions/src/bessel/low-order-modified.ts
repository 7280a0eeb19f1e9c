/** I and K of orders 0 and 1, from fitted pieces: in x² near 0, less the logarithm of K, and in 1/x beyond. */

import { timesPlainExp } from '../support/exponential.js';
import { onUnitInterval } from '../support/polynomial.js';
import { I_FAR, I_NEAR, K_FAR, K_NEAR } from '../tables/bessel-modified.js';

const I_SEAM = 8;

/** I(x)·e^(shift − x) for finite x > 0, where the shift is x or 0. */
export function lowOrderI(order: number, x: number, shift: number): number {
  const isNear = x < I_SEAM;
  const value = isNear ? nearI(order, x) : onUnitInterval(I_FAR[order], I_SEAM / x) / Math.sqrt(x);
  const exponent = isNear ? shift - x : shift;
  return exponent === 0 ? value : timesPlainExp(value, exponent);
}

function nearI(order: number, x: number): number {
  // The fit need not round to the exact leading term.
  const series = x < 1e-8 ? 1 - order / 2 : onUnitInterval(I_NEAR[order], (x * x) / (I_SEAM * I_SEAM));
  return order === 0 ? series : x * series;
}

/** K(x)·e^(x + shift) for finite x > 0. */
export function lowOrderK(order: number, x: number, shift: number): number {
  if (x >= 1) {
    const root = 1 / Math.sqrt(x);
    return timesPlainExp(onUnitInterval(K_FAR[order], root) * root, shift);
  }
  const regular = onUnitInterval(K_NEAR[order], x * x);
  const singular = Math.log(x) * nearI(order, x);
  return timesPlainExp(order === 0 ? regular - singular : 1 / x + (singular + x * regular), x + shift);
}
