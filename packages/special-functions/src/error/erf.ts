/** The error function and its real relatives, from piecewise polynomials. */

import { real } from '../support/arguments.js';
import { exactSquare, expOfSum, timesExp } from '../support/exponential.js';
import { onUnitInterval, piecewise, polynomial12 } from '../support/polynomial.js';
import { DAWSON_FAR, DAWSON_NEAR, ERF_NEAR_ZERO, ERF_PIECES, ERFCX_PIECES } from '../tables/error.js';
import { GAUSSIAN_END, GAUSSIAN_START, GaussianPieces } from './gaussian-pieces.js';

/** erf rounds to 1 from here. */
const ERF_SATURATES = 6;
/** Dawson's integral is fitted in x below this, and in 1/x² above. */
const DAWSON_SEAM = 8;
/** x² is within the range of `expOfSum` below this. */
const PLAIN_SQUARE = 26;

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
  if (size < 1) return x * polynomial12(ERF_NEAR_ZERO, 0, x * x);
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
  if (!(x > GAUSSIAN_START && x < GAUSSIAN_END)) return +fittedErfc(x);
  const index = ((x - GAUSSIAN_START) * erfcPieces.density + 0.5) | 0;
  return erfcPieces.at(index, x - (GAUSSIAN_START + index / erfcPieces.density));
}

function fittedErfc(x: number): number {
  return x >= 0.5 ? timesExpOfSquare(fittedErfcx(x), x, -1) : 1 - erf(x);
}

const erfcPieces = /* @__PURE__ */ new GaussianPieces(1, fittedErfc);

/** factor·e^(weight·x²), for a weight that is a power of two of size at most 1. */
export function timesExpOfSquare(factor: number, x: number, weight: number): number {
  if (!(Math.abs(x) < PLAIN_SQUARE)) return timesExp(factor, exactSquare(x, weight));
  // The square of the leading 24 bits is exact.
  const short = Math.fround(x);
  return factor * expOfSum(weight * short * short, weight * (x - short) * (x + short));
}

/** erfcx(x) for x ≥ 0. */
function fittedErfcx(x: number): number {
  const inverse = 1 / (2 + x);
  return onUnitInterval(ERFCX_PIECES, 2 * inverse) * inverse;
}

/**
 * The scaled complementary error function e^(x²) erfc(x), which falls only as 1/(x√π).
 * @param x Any real number.
 * @returns +∞ below −26.7, where it overflows.
 * @example erfcx(100) // 0.005641613782989433
 */
export function erfcx(x: number): number {
  x = real('x', x);
  return x >= 0.125 ? fittedErfcx(x) : timesExpOfSquare(1 - erf(x), x, 1);
}

/**
 * Dawson's integral, e^(−x²) ∫₀ˣ e^(t²) dt.
 * @param x Any real number.
 * @returns Zero at ±∞.
 * @example dawson(1) // 0.5380795069127684
 */
export function dawson(x: number): number {
  x = real('x', x);
  const size = Math.abs(x);
  if (size < DAWSON_SEAM) return x * onUnitInterval(DAWSON_NEAR, size / DAWSON_SEAM);
  return onUnitInterval(DAWSON_FAR, (DAWSON_SEAM * DAWSON_SEAM) / (x * x)) / x;
}
