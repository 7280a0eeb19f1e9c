/** The error function and its real relatives, from piecewise polynomials. */

import { real } from '../support/arguments.js';
import { exactSquare, timesExp } from '../support/exponential.js';
import { pairedHorner, piecewise } from '../support/polynomial.js';
import { DAWSON_PIECES, ERF_NEAR_ZERO, ERF_PIECES, ERFCX_PIECES } from '../tables/error.js';

/** erf rounds to 1 from here. */
const ERF_SATURATES = 6;
/** From here the asymptotic series of Dawson's integral reaches full precision. */
const DAWSON_ASYMPTOTIC = 7;

/**
 * The error function, (2/√π) ∫₀ˣ e^(−t²) dt.
 * @param x Any real number.
 * @returns A value in [−1, 1].
 * @example erf(1) // 0.8427007929497149
 * @see DLMF §7.2
 */
export function erf(x: number): number {
  x = real('x', x);
  const size = Math.abs(x);
  if (size < 1) return x * pairedHorner(ERF_NEAR_ZERO, x * x);
  if (!(size < ERF_SATURATES)) return Math.sign(x);
  const value = piecewise(ERF_PIECES, 4 * (size - 1));
  return x < 0 ? -value : value;
}

/**
 * The complementary error function 1 − erf(x), to relative accuracy however small.
 * @param x Any real number.
 * @returns A value in [0, 2], which underflows to zero from 27.3 on.
 * @example erfc(10) // 2.088487583762545e-45
 */
export function erfc(x: number): number {
  x = real('x', x);
  return x >= 0.5 ? timesExp(erfcx(x), exactSquare(x, -1)) : 1 - erf(x);
}

/**
 * The scaled complementary error function e^(x²) erfc(x), which falls only as 1/(x√π).
 * @param x Any real number.
 * @returns +∞ below −26.7, where it overflows.
 * @example erfcx(100) // 0.005641613782989433
 */
export function erfcx(x: number): number {
  x = real('x', x);
  if (x >= 0.5) return piecewise(ERFCX_PIECES, 16 / (2 + x)) / (2 + x);
  return timesExp(1 - erf(x), exactSquare(x, 1));
}

/**
 * Dawson's integral, e^(−x²) ∫₀ˣ e^(t²) dt.
 * @param x Any real number.
 * @returns Zero at ±∞.
 * @example dawson(1) // 0.5380795069127684
 */
export function dawson(x: number): number {
  x = real('x', x);
  if (Math.abs(x) < DAWSON_ASYMPTOTIC) return x * piecewise(DAWSON_PIECES, 2 * Math.abs(x));
  let sum = 0;
  for (let k = 0.5, term = 1; term > 1e-17; k++) {
    term *= k / (x * x);
    sum += term;
  }
  return (0.5 * (1 + sum)) / x;
}
