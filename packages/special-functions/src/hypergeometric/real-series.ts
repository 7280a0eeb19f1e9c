/** The hypergeometric series at a real argument: in plain double, and compensated where that would lose digits. */

import { type DoubleDouble, productError, sumError } from '@abscissa/linalg/internal';
import { HUGE } from '../support/exponential.js';
import { MAX_CANCELLATION } from './compensated-series.js';
import { MAX_TERMS, type TermRatios, termRatios } from './term-ratios.js';

/** The likely error of a plain sum is about half its spread, in units of 2⁻⁵². */
const MAX_SPREAD = 7.5;
/** A longer sum has too wide a spread. */
const MAX_PLAIN_TERMS = 400;

/** Terms that fall at this rate leave a tail of a hundred times the last. */
const MAX_LAST_RATIO = 0.99;

function plainSum(ratios: TermRatios, z: number): number {
  const { parts } = ratios;
  let term = 1;
  let sum = 1;
  let carry = 0;
  // The sums of the partial sums and of their squares.
  let first = 0;
  let second = 0;
  for (let k = 0; k < MAX_PLAIN_TERMS; k++) {
    if (k === ratios.count) ratios.extend();
    const ratio = parts[2 * k] * z;
    term *= ratio;
    first += sum;
    second += sum * sum;
    const next = sum + term;
    carry += sumError(sum, term, next);
    sum = next;
    if (Math.abs(term) > 4e-18 * Math.abs(sum) || Math.abs(ratio) > 0.9) continue;
    const rest = parts[2 * k] === 0 ? 0 : Math.abs(term) * ratios.growthAfter(k + 1, Math.abs(z));
    // A rounding error in term k is shared by the whole tail from there, so the spread is the norm of the tails.
    const spreadSquared = (k + 1) * sum * sum - 2 * sum * first + second;
    return rest < 1e-17 * Math.abs(sum) && spreadSquared < MAX_SPREAD * MAX_SPREAD * sum * sum ? sum + carry : NaN;
  }
  return NaN;
}

function compensatedSum(ratios: TermRatios, z: number, zLow: number): number {
  const { parts } = ratios;
  let term = 1;
  let termLow = 0;
  let sum = 1;
  let carry = 0;
  let largest = 1;
  for (let k = 0; k < MAX_TERMS && largest < HUGE; k++) {
    if (k === ratios.count) ratios.extend();
    const head = parts[2 * k];
    const ratio = head * z;
    const ratioLow = productError(head, z, ratio) + (head * zLow + parts[2 * k + 1] * z);
    const next = term * ratio;
    termLow = productError(term, ratio, next) + term * ratioLow + termLow * ratio;
    term = next;
    carry += sumError(sum, term, sum + term) + termLow;
    sum += term;
    const size = Math.abs(term);
    const total = Math.abs(sum + carry);
    if (size > largest) largest = size;
    if (head === 0 || (size < 3e-19 * total && Math.abs(ratio) < MAX_LAST_RATIO && k > 2)) {
      const isSettled = head === 0 || size * ratios.growthAfter(k + 1, Math.abs(z)) < 1e-17 * total;
      return isSettled && largest < MAX_CANCELLATION * total ? sum + carry : NaN;
    }
  }
  return NaN;
}

/** The sum, or NaN where it cancels too far, leaves the range of doubles, or diverges before its terms are negligible. */
export function realSeries(
  upper: readonly DoubleDouble[],
  lower: readonly DoubleDouble[],
  z: number,
  zLow = 0,
): number {
  const ratios = termRatios(upper, lower);
  const plain = zLow === 0 ? plainSum(ratios, z) : NaN;
  return Number.isNaN(plain) ? compensatedSum(ratios, z, zLow) : plain;
}

/** The same without the attempt in plain double, which errs by a few units. */
export function compensatedRealSeries(
  upper: readonly DoubleDouble[],
  lower: readonly DoubleDouble[],
  z: DoubleDouble,
): number {
  return compensatedSum(termRatios(upper, lower), z.hi, z.lo);
}
