/** Fresnel integrals: fitted polynomials near 0, and beyond them the fitted auxiliary functions of DLMF 7.5.3 and 7.5.4. */

import { productError } from '@abscissa/linalg/internal';
import { turn } from '../support/angle.js';
import { real } from '../support/arguments.js';
import { onUnitInterval } from '../support/polynomial.js';
import { FRESNEL_C_NEAR, FRESNEL_F, FRESNEL_G, FRESNEL_S_NEAR } from '../tables/fresnel.js';

const SEAM = 1.5;
/** Past this the oscillation is below the last digit of ½. */
const SATURATES = 1e17;

/** x less the nearest even number toward 0, which is exact. */
function moduloTwo(x: number): number {
  return x - 2 * Math.trunc(x * 0.5);
}

/** ½ − f cos φ − g sin φ with the sign of x, where φ = π(x²/2 + shift). */
function beyondSeam(x: number, shift: number): number {
  const size = Math.abs(x);
  if (!(size < SATURATES)) return Math.sign(x) / 2;
  const square = size * (size / 2);
  const low = moduloTwo(productError(size, size / 2, square));
  const { cos, sin } = turn.toShifted(Math.PI * low, moduloTwo(square) + shift);
  const t = SEAM / size;
  const wave = onUnitInterval(FRESNEL_F, t) * cos + onUnitInterval(FRESNEL_G, t) * sin;
  return Math.sign(x) * (0.5 - wave / size);
}

function fourthPower(x: number): number {
  const square = (x * x) / (SEAM * SEAM);
  return square * square;
}

/**
 * The Fresnel sine integral S(x) = ∫₀ˣ sin(πt²/2) dt.
 * @param x Any real number.
 * @returns ±½ at ±∞.
 * @example fresnelS(1) // 0.4382591473903548
 */
export function fresnelS(x: number): number {
  x = real('x', x);
  return Math.abs(x) < SEAM ? x * x * x * onUnitInterval(FRESNEL_S_NEAR, fourthPower(x)) : beyondSeam(x, 0);
}

/**
 * The Fresnel cosine integral C(x) = ∫₀ˣ cos(πt²/2) dt.
 * @param x Any real number.
 * @returns ±½ at ±∞.
 * @example fresnelC(1) // 0.7798934003768229
 */
export function fresnelC(x: number): number {
  x = real('x', x);
  return Math.abs(x) < SEAM ? x * onUnitInterval(FRESNEL_C_NEAR, fourthPower(x)) : beyondSeam(x, 0.5);
}
