/**
 * Chebyshev polynomials: the recurrence at low degrees, and otherwise in O(log n), by binary powering in double-double
 * of x + √(x² − 1) = T₁ + U₀√(x² − 1).
 */

import { dd, ddAdd, ddMul, ddMulNumber, ddTimesPowerOfTwo, twoSum } from '@abscissa/linalg/internal';
import { real } from '../support/arguments.js';
import { isPlainPolynomial, plainChebyshev } from './plain.js';

/** Past this size the pair is rescaled. */
const RESCALE_ABOVE = 1e70;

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
  return Number.isSafeInteger(n) && n >= 0 ? power(n, x, true) : NaN;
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
  return Number.isSafeInteger(n) && n >= 0 ? power(n + 1, x, false) : NaN;
}
