/** The hypergeometric series Σ ∏(a)ₖ/∏(b)ₖ · zᵏ/k!, with a bound on what cancellation and truncation cost. */

import { isGammaPole } from '../gamma/gamma.js';
import type { Arithmetic } from './arithmetic.js';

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
