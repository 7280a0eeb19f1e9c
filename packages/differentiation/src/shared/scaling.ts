/** Exact scaling by powers of two, which keeps intermediate results inside the range of doubles. */
import { unitScale } from '@abscissa/linalg/internal';

/** A power of two within a factor 2 of |size|, whose reciprocal is finite too. 1 for zero, NaN and infinity. */
export function powerOfTwoNear(size: number): number {
  return Number.isFinite(size) ? 1 / unitScale(Math.abs(size)) : 1;
}

/** value · 2^exponent, for exponents beyond those of a double too. */
export function timesPowerOfTwo(value: number, exponent: number): number {
  if (exponent === 0) return value;
  const clamped = Math.max(-2400, Math.min(2400, exponent));
  const third = Math.trunc(clamped / 3);
  return value * 2 ** third * 2 ** third * 2 ** (clamped - 2 * third);
}

/** The derivative c · order! / step^order that belongs to a Taylor coefficient c in the variable (t − x)/step. */
export function derivativeFromCoefficient(coefficient: number, order: number, step: number): number {
  const unit = powerOfTwoNear(step);
  let exponent = -order * Math.round(Math.log2(unit));
  let factor = 1;
  for (let k = 1; k <= order; k++) {
    factor *= k / (step / unit);
    if (factor > 2 ** 64) {
      factor *= 2 ** -64;
      exponent += 64;
    }
  }
  const size = powerOfTwoNear(coefficient);
  return timesPowerOfTwo((coefficient / size) * factor, exponent + Math.round(Math.log2(size)));
}

/**
 * The largest |entry| from index `from` up to `to`, and NaN if one of them is, so that a failed computation cannot
 * pass for a small residual. For the size of a whole vector of data, linalg's `largestMagnitude` serves.
 */
export function maxAbs(values: ArrayLike<number>, from = 0, to = values.length): number {
  let largest = 0;
  for (let i = from; i < to; i++) largest = Math.max(largest, Math.abs(values[i]));
  return largest;
}
