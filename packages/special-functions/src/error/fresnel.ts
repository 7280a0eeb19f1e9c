/** Fresnel integrals: the power series (DLMF §7.6) near 0, and the Faddeeva function on the diagonal beyond. */

import { type Complex, cMul, complex, cSub, twoProduct } from '@abscissa/linalg/internal';
import { real } from '../support/arguments.js';
import { cosPi, sinPi } from '../support/trigonometric.js';
import { SQRT_PI } from '../tables/constants.js';
import { faddeeva } from './faddeeva.js';

const SERIES_LIMIT = 1.2;
/** Past this the oscillation is below the last digit of ½. */
const SATURATES = 1e17;

/** x Σ (−1)ʲ tᵏ/(k! (2k + 1)) over k = first + 2j, with t = πx²/2. */
function series(x: number, first: number): number {
  const t = (Math.PI / 2) * x * x;
  let term = first === 0 ? 1 : t;
  let sum = 0;
  for (let k = first; Math.abs(term) > 1e-17 * sum; k += 2) {
    sum += term / (2 * k + 1);
    term *= (-t * t) / ((k + 1) * (k + 2));
  }
  return x * sum;
}

/** C(x) + iS(x) = (1 + i)/2 · (1 − e^(iπx²/2) w((1 + i)√π x/2)). */
function spiral(x: number): Complex {
  const size = Math.abs(x);
  const corner = complex(Math.sign(x) / 2, Math.sign(x) / 2);
  if (!(size < SATURATES)) return corner;
  const square = twoProduct(size, size / 2);
  const halfTurns = (square.hi % 2) + (square.lo % 2);
  const w = faddeeva(complex((SQRT_PI / 2) * size, (SQRT_PI / 2) * size));
  return cMul(corner, cSub(complex(1), cMul(complex(cosPi(halfTurns), sinPi(halfTurns)), w)));
}

/**
 * The Fresnel sine integral S(x) = ∫₀ˣ sin(πt²/2) dt.
 * @param x Any real number.
 * @returns ±½ at ±∞.
 * @example fresnelS(1) // 0.4382591473903548
 */
export function fresnelS(x: number): number {
  x = real('x', x);
  return Math.abs(x) < SERIES_LIMIT ? series(x, 1) : spiral(x).im;
}

/**
 * The Fresnel cosine integral C(x) = ∫₀ˣ cos(πt²/2) dt.
 * @param x Any real number.
 * @returns ±½ at ±∞.
 * @example fresnelC(1) // 0.7798934003768229
 */
export function fresnelC(x: number): number {
  x = real('x', x);
  return Math.abs(x) < SERIES_LIMIT ? series(x, 0) : spiral(x).re;
}
