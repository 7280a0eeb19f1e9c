/** The hypergeometric series at a real argument: in plain double, and compensated where that would lose digits. */

import { type DoubleDouble, productError, sumError } from '@abscissa/linalg/internal';
import { HUGE } from '../support/exponential.js';
import { MAX_CANCELLATION } from './compensated-series.js';
import { MAX_TERMS, type TermRatios, termRatios } from './term-ratios.js';

/** The likely error of a plain sum is about half its spread, in units of 2⁻⁵². */
const MAX_SPREAD = 7.5;
/** A longer sum has too wide a spread. */
export const MAX_PLAIN_TERMS = 400;

/** Terms that fall at this rate leave a tail of a hundred times the last. */
const MAX_LAST_RATIO = 0.99;

/**
 * Whether a sum of `count` pairs of terms is accurate. A rounding error in a term is shared by the whole tail from there,
 * so the spread is the norm of the tails. It follows from the sums of the partial sums before each pair (`first`), of their
 * squares (`second`), and of the squares of each pair's later term (`skipped`).
 */
export function isNarrow(count: number, sum: number, first: number, second: number, skipped: number): boolean {
  return 2 * (count * sum * sum - 2 * sum * first + second) + skipped < MAX_SPREAD * MAX_SPREAD * sum * sum;
}

function plainSum(ratios: TermRatios, z: number): number {
  const { parts } = ratios;
  let term = 1;
  let sum = 1;
  let carry = 0;
  let first = 0;
  let second = 0;
  let skipped = 0;
  for (let k = 0; k < MAX_PLAIN_TERMS; k += 2) {
    if (k === ratios.count) ratios.extend();
    const ratio = parts[2 * k + 2] * z;
    const before = term * (parts[2 * k] * z);
    term = before * ratio;
    first += sum;
    second += sum * sum;
    skipped += term * term;
    const pair = before + term;
    const next = sum + pair;
    carry += sumError(sum, pair, next);
    sum = next;
    if (Math.abs(term) > 4e-18 * Math.abs(sum) || Math.abs(ratio) > 0.9) continue;
    const hasEnded = parts[2 * k] === 0 || parts[2 * k + 2] === 0;
    const rest = hasEnded ? 0 : Math.abs(term) * ratios.growthAfter(k + 2, Math.abs(z));
    return rest < 1e-17 * Math.abs(sum) && isNarrow(k / 2 + 1, sum, first, second, skipped) ? sum + carry : NaN;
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
