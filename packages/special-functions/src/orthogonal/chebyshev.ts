/**
 * Chebyshev polynomials: the recurrence at low degrees, and otherwise in O(log n). The formulas for T of twice the
 * degree (DLMF 18.18.21) serve while their errors, which grow as n², stay far below the last digit. Beyond, it is binary
 * powering in double-double of x + √(x² − 1) = T₁ + U₀√(x² − 1).
 */

import {
  dd,
  ddAdd,
  ddMul,
  ddMulNumber,
  ddTimesPowerOfTwo,
  productError,
  sumError,
  twoSum,
} from '@abscissa/linalg/internal';
import { real } from '../support/arguments.js';
import { isPlainPolynomial, MAX_PLAIN_DEGREE, plainChebyshev } from './plain.js';

/** Past this size the pair is rescaled. */
const RESCALE_ABOVE = 1e70;

/** The doubling carries its rounding errors to first order, which leaves (n²·2⁻⁵³)² near x = ±1. */
const MAX_DOUBLED_DEGREE = 4096;
/** U is a difference over 1 − x², which may cancel this far. */
const MIN_SINE_SQUARED = 1e-4;

/** Tₙ(x) if `first`, and otherwise Uₙ₋₁(x), from the pair Tₖ and Tₖ₊₁. NaN on overflow. */
function byDoubling(n: number, x: number, first: boolean): number {
  let t = x;
  let tLow = 0;
  let next = 2 * x * x - 1;
  let nextLow = productError(2 * x, x, 2 * x * x) + sumError(2 * x * x, -1, next);
  for (let bit = 30 - Math.clz32(n); bit >= 0; bit--) {
    const isSet = (n >> bit) & 1;
    const half = isSet ? next : t;
    const square = half * half;
    const product = t * next;
    const even = 2 * square - 1;
    const odd = 2 * product - x;
    const evenLow =
      2 * (productError(half, half, square) + 2 * half * (isSet ? nextLow : tLow)) + sumError(2 * square, -1, even);
    const oddLow = 2 * (productError(t, next, product) + (t * nextLow + tLow * next)) + sumError(2 * product, -x, odd);
    t = isSet ? odd : even;
    tLow = isSet ? oddLow : evenLow;
    next = isSet ? even : odd;
    nextLow = isSet ? evenLow : oddLow;
  }
  if (first) return t + tLow;
  const sineSquared = (1 - x) * (1 + x);
  const difference = x * t - next + (productError(x, t, x * t) + (x * tLow - nextLow));
  return Math.abs(sineSquared) > MIN_SINE_SQUARED ? difference / sineSquared : NaN;
}

/** The same at any degree. */
function ofHighDegree(n: number, x: number, first: boolean): number {
  const value = n > MAX_PLAIN_DEGREE && n <= MAX_DOUBLED_DEGREE ? byDoubling(n | 0, x, first) : NaN;
  return Number.isFinite(value) ? value + 0 : power(n, x, first);
}

/** Tₙ(x) if `first`, and otherwise Uₙ₋₁(x). */
function power(n: number, x: number, first: boolean): number {
  const degree = first ? n : n - 1;
  if (Math.abs(x) > 1e9) return degree === 0 ? 1 : (first ? x : 2 * x) * (2 * x) ** (degree - 1);
  const gap = ddMul(twoSum(x, -1), twoSum(x, 1));
  let t = dd(1);
  let u = dd(0);
  let exponent = 0;
  for (const bit of n.toString(2)) {
    [t, u] = [ddAdd(ddMul(t, t), ddMul(gap, ddMul(u, u))), ddMulNumber(ddMul(t, u), 2)];
    exponent *= 2;
    if (bit === '1') [t, u] = [ddAdd(ddMulNumber(t, x), ddMul(gap, u)), ddAdd(ddMulNumber(u, x), t)];
    if (Math.abs(t.hi) > RESCALE_ABOVE) {
      const shift = Math.floor(Math.log2(Math.abs(t.hi)));
      [t, u] = [ddTimesPowerOfTwo(t, -shift), ddTimesPowerOfTwo(u, -shift)];
      exponent += shift;
    }
  }
  return ddTimesPowerOfTwo(first ? t : u, Math.min(exponent, 2000)).hi + 0;
}

/**
 * The Chebyshev polynomial of the first kind, Tₙ(cos θ) = cos nθ.
 * @param n The degree, a whole number below 2⁵³.
 * @param x Any real number.
 * @returns ±∞ on overflow, and NaN for a degree outside the domain.
 * @example chebyshevT(3, 0.5) // -1
 * @see DLMF §18.3
 */
export function chebyshevT(n: number, x: number): number {
  n = real('n', n);
  x = real('x', x);
  if (isPlainPolynomial(n, x)) return plainChebyshev(n | 0, x, 1);
  return Number.isSafeInteger(n) && n >= 0 ? ofHighDegree(n, x, true) : NaN;
}

/**
 * The Chebyshev polynomial of the second kind, Uₙ(cos θ) = sin((n + 1)θ)/sin θ.
 * @param n The degree, a whole number below 2⁵³.
 * @param x Any real number.
 * @returns ±∞ on overflow, and NaN for a degree outside the domain.
 * @example chebyshevU(2, 2) // 15
 */
export function chebyshevU(n: number, x: number): number {
  n = real('n', n);
  x = real('x', x);
  if (isPlainPolynomial(n, x)) return plainChebyshev(n | 0, x, 2);
  return Number.isSafeInteger(n) && n >= 0 ? ofHighDegree(n + 1, x, false) : NaN;
}
