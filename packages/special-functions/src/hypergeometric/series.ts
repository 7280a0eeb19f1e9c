/** The hypergeometric series Σ ∏(a)ₖ/∏(b)ₖ · zᵏ/k!, with a bound on what cancellation and truncation cost. */

import { sumError } from '@abscissa/linalg/internal';
import { isGammaPole } from '../gamma/gamma.js';
import { isWellScaled } from '../support/exponential.js';
import type { Arithmetic } from './arithmetic.js';

/** The plain sum is kept if the likely rounding errors of its terms come to no more than this many units. */
const MAX_PLAIN_ERROR = 6;
const MAX_PLAIN_TERMS = 400;
/** Larger parameters make every operation long, and products of them overflow. */
const MAX_PARAMETER = 1e50;
/** log₂ of a fall from which no terms recover once the poles are behind. */
const FAR_DOWN = -3000;

/** A sum, and log₂ of its absolute error. An infinite error means that no precision would help. */
export interface Bounded<T> {
  value: T;
  error: number;
}

/** How many terms follow the first in a series that terminates, or Infinity. */
export function terminatingDegree(upper: readonly number[]): number {
  return upper.reduce((least, a) => (isGammaPole(a) ? Math.min(least, -a) : least), Infinity);
}

/** Whether a denominator vanishes before the series ends. */
export function hitsPole(upper: readonly number[], lower: readonly number[]): boolean {
  return terminatingDegree(lower) < terminatingDegree(upper);
}

/**
 * log₂ of the most by which the terms can grow again after term k. They dip where an upper parameter passes near zero
 * and leap where a lower one does, so this runs through the ratios, in double, until both are behind.
 */
export function laterGrowth(
  upper: readonly number[],
  lower: readonly number[],
  z: number,
  k: number,
  limit: number,
): number {
  const lastPole = -Math.min(0, ...lower);
  const lastZero = -Math.min(0, ...upper);
  let level = 0;
  let highest = 0;
  for (let j = k; j < k + limit; j++) {
    let ratio = z / (j + 1);
    for (const a of upper) ratio *= a + j || 1e-17 * a;
    for (const b of lower) ratio /= b + j || 1e-40;
    level += Math.log2(Math.abs(ratio));
    highest = Math.max(highest, level);
    if (j <= lastPole) continue;
    if (level < FAR_DOWN || (j > lastZero && (Math.abs(ratio) < 1 || upper.length > lower.length + 1))) return highest;
  }
  // A pole beyond reach counts only if the terms are not far down by then.
  return level < -limit ? highest : Infinity;
}

/** The sum in double, or NaN where that would lose digits. */
export function plainSeries(upper: readonly number[], lower: readonly number[], z: number): number {
  let term = 1;
  let sum = 1;
  let carry = 0;
  let noise = 0;
  // A parameter plus k rounds the same way for many k in a row, so that error is tracked and undone.
  let drift = 0;
  for (let k = 0; k < MAX_PLAIN_TERMS; k++) {
    let above = z;
    let below = k + 1;
    for (const a of upper) {
      above *= a + k;
      drift += sumError(a, k, a + k) / (a + k);
    }
    for (const b of lower) {
      below *= b + k;
      drift -= sumError(b, k, b + k) / (b + k);
    }
    if (above === 0) return noise <= MAX_PLAIN_ERROR * Math.abs(sum) && upper.includes(-k) ? sum + carry : NaN;
    term *= above / below;
    const next = sum + term;
    carry += sumError(sum, term, next) + term * drift;
    sum = next;
    noise += Math.abs(term) * Math.sqrt(k + 1);
    if (Math.abs(term) < 1e-18 * Math.abs(sum) && Math.abs(above) < 0.9 * Math.abs(below) && k > 2) {
      const isSettled =
        Math.abs(term) * 2 ** laterGrowth(upper, lower, z, k + 1, MAX_PLAIN_TERMS) < 1e-17 * Math.abs(sum);
      return isSettled && noise <= MAX_PLAIN_ERROR * Math.abs(sum) && isWellScaled(noise + 1) ? sum + carry : NaN;
    }
  }
  return NaN;
}

/** The sum in any arithmetic. A divergent series is cut at its smallest term, which then counts as error. */
export function sumSeries<T>(arithmetic: Arithmetic<T>, upper: readonly T[], lower: readonly T[], z: T): Bounded<T> {
  const { add, mul, div, from, magnitude, toNumber, bits, maxTerms } = arithmetic;
  const [roughUpper, roughLower] = [upper.map(toNumber), lower.map(toNumber)];
  if (!(Math.max(...roughUpper.map(Math.abs), ...roughLower.map(Math.abs)) < MAX_PARAMETER))
    return { value: from(0), error: Infinity };
  const degree = terminatingDegree(roughUpper);
  const diverges = upper.length > lower.length + 1 && degree > maxTerms;
  // From here the ratio of terms changes monotonically.
  const steady = Math.max(2, -Math.min(0, ...roughUpper));
  let term = from(1);
  let sum = term;
  let size = 0;
  let largest = 0;
  let resume = 0;
  for (let k = 0; k < maxTerms; k++) {
    const index = from(k);
    let above = z;
    let below = from(k + 1);
    for (const a of upper) above = mul(above, add(a, index));
    for (const b of lower) below = mul(below, add(b, index));
    const rounding = largest - bits + Math.log2(k + 1) / 2;
    if (arithmetic.sign(above) === 0) return { value: sum, error: rounding };
    if (arithmetic.sign(below) === 0) break;
    term = mul(term, div(above, below));
    const previous = size;
    size = magnitude(term);
    // Overflow and underflow call for the wider range of the next arithmetic.
    if (!Number.isFinite(size) || (bits < 128 && size < -900 && k < -Math.min(0, ...roughLower))) {
      return { value: sum, error: size === -Infinity && Math.min(0, ...roughLower) > -k ? rounding : NaN };
    }
    if (
      diverges &&
      k > steady &&
      magnitude(above) > magnitude(below) + 1 &&
      k * k > Math.abs(roughUpper.reduce((p, a) => p * a))
    )
      break;
    sum = add(sum, term);
    largest = Math.max(largest, size);
    const target = diverges ? Math.max(rounding, magnitude(sum) - 62) : rounding - 8;
    if (size < target && size <= previous && k >= resume) {
      if (size + laterGrowth(roughUpper, roughLower, toNumber(z), k + 1, maxTerms) < target)
        return { value: sum, error: Math.max(rounding, size) };
      resume = 2 * k;
    }
  }
  return { value: sum, error: Infinity };
}
