/** Bernoulli numbers and polynomials (DLMF §24.2). */

import { dd, ddAdd, ddMulNumber } from '@abscissa/linalg/internal';
import { real } from '../support/arguments.js';
import { parity } from '../support/trigonometric.js';
import { EVEN_BERNOULLI, PRECISE_BERNOULLI } from '../tables/bernoulli.js';
import { hurwitzZeta } from './hurwitz.js';

/**
 * The Bernoulli number Bₙ, correctly rounded, with B₁ = −½.
 * @param n The index, a whole number.
 * @returns ±∞ for even n from 260 on, and NaN unless n is whole.
 * @example bernoulliNumber(12) // -0.2531135531135531
 */
export function bernoulliNumber(n: number): number {
  n = real('n', n);
  if (!(Number.isInteger(n) && n >= 0)) return NaN;
  if (n % 2 === 1) return n === 1 ? -0.5 : 0;
  return EVEN_BERNOULLI[n / 2] ?? -parity(n / 2) * Infinity;
}

/**
 * The Bernoulli polynomial Bₙ(x), whose value at 0 is the Bernoulli number.
 * @param n The degree, a whole number below 10²⁹⁰.
 * @param x Any real number.
 * @returns NaN unless n is whole.
 * @example bernoulliPolynomial(2, 0.25) // -0.020833333333333332
 */
export function bernoulliPolynomial(n: number, x: number): number {
  n = real('n', n);
  x = real('x', x);
  if (!(Number.isInteger(n) && n >= 0) || Number.isNaN(x)) return NaN;
  if (x === 0 || n === 0) return bernoulliNumber(n);
  if (n % 2 === 1 && (x === 0.5 || (x === 1 && n > 1))) return 0;
  if (Math.abs(x) > 1e17 * n) return x ** n;
  if (n < 2 * PRECISE_BERNOULLI.length) {
    let sum = dd(1);
    for (let k = 1, choose = n; k <= n; choose = (choose * (n - k)) / ++k) {
      const coefficient = k % 2 === 0 ? PRECISE_BERNOULLI[k / 2] : dd(bernoulliNumber(k));
      sum = ddAdd(ddMulNumber(sum, x), ddMulNumber(coefficient, choose));
    }
    if (Number.isFinite(sum.hi)) return sum.hi;
  }
  if (x > 0) return -n * hurwitzZeta(1 - n, x);
  const mirrored = bernoulliPolynomial(n, -x);
  return parity(n) * (Number.isFinite(mirrored) ? mirrored + n * (-x) ** (n - 1) : mirrored);
}
