/** Sums and norms of vectors. */
import { checkArray, checkEntries, checkFinite, checkLength } from './checks.js';
import { RunningSum } from './sum.js';

export function largestMagnitude(x: ArrayLike<number>): number {
  let largest = 0.0;
  for (let i = 0; i < x.length; i++) {
    const size = Math.abs(x[i]);
    if (size > largest) largest = size;
  }
  return largest;
}

export function allFinite(x: Float64Array): boolean {
  // Zero times an entry is NaN exactly where the entry is not finite, and sums of such need no branch.
  let first = 0.0;
  let second = 0.0;
  let i = 0;
  for (; i + 3 < x.length; i += 4) {
    first += 0 * x[i] + 0 * x[i + 1];
    second += 0 * x[i + 2] + 0 * x[i + 3];
  }
  for (; i < x.length; i++) first += 0 * x[i];
  return first + second === 0;
}

/** A power of two that brings `size` near 1. Its reciprocal is finite too, so scaling by either is exact. */
export function unitScale(size: number): number {
  return size === 0 ? 1 : 2 ** Math.max(-1022, Math.min(1022, -Math.round(Math.log2(size))));
}

/** ‖x‖₂, with neither overflow nor underflow in the squares. */
export function euclideanNorm(x: ArrayLike<number>): number {
  const square = innerProduct(x, x);
  if (square > 1e-280 && square < Infinity) return Math.sqrt(square);
  const factor = unitScale(largestMagnitude(x));
  let scaled = 0.0;
  for (let i = 0; i < x.length; i++) scaled += (factor * x[i]) ** 2;
  return Math.sqrt(scaled) / factor;
}

/** x·y, unchecked. */
export function innerProduct(x: ArrayLike<number>, y: ArrayLike<number>): number {
  let total = 0.0;
  for (let i = 0; i < x.length; i++) total += x[i] * y[i];
  return total;
}

/** x ← factor·x */
export function multiplyEntriesBy(x: Float64Array, factor: number): Float64Array {
  for (let i = 0; i < x.length; i++) x[i] *= factor;
  return x;
}

/** y += αx, unchecked. */
export function addMultiple(y: Float64Array, alpha: number, x: ArrayLike<number>): Float64Array {
  for (let i = 0; i < y.length; i++) y[i] += alpha * x[i];
  return y;
}

/**
 * The inner product of two vectors.
 * @param x A real vector.
 * @param y Another of the same length.
 * @returns Σ x[i]·y[i].
 * @throws `SHAPE_MISMATCH` for lengths that differ; `NOT_FINITE` for NaN or infinity.
 * @example dot([1, 2, 3], [4, 5, 6]) // 32
 */
export function dot(x: ArrayLike<number>, y: ArrayLike<number>): number {
  checkLength('y', y, checkArray('x', x).length);
  checkEntries('x', x);
  checkEntries('y', y);
  return innerProduct(x, y);
}

/**
 * The sum of a vector, as accurate as if it were formed in twice the precision (Ogita, Rump and Oishi 2005).
 * @param x The terms. There may be none.
 * @returns Their sum, which overflows only if its own value does.
 * @throws `NOT_FINITE` for NaN or infinity.
 * @example sum([1e100, 1, -1e100]) // 1
 */
export function sum(x: ArrayLike<number>): number {
  checkEntries('x', checkArray('x', x));
  const total = compensatedSum(x, 1);
  // Where a partial sum overflowed, the whole may still be in range.
  return Number.isFinite(total) ? total : compensatedSum(x, 2 ** -32) * 2 ** 32;
}

function compensatedSum(x: ArrayLike<number>, factor: number): number {
  const total = new RunningSum();
  for (let i = 0; i < x.length; i++) total.add(factor * x[i]);
  return total.value;
}

/**
 * The polynomial with the given ascending coefficients, at x, by Horner's rule.
 * @param coefficients That of x⁰ first. None give the polynomial 0.
 * @param x A real point.
 * @returns Σ coefficients[k]·xᵏ.
 * @throws `NOT_FINITE` for NaN or infinity.
 * @example horner([1, 2, 3], 2) // 17
 */
export function horner(coefficients: ArrayLike<number>, x: number): number {
  checkEntries('coefficients', checkArray('coefficients', coefficients));
  checkFinite('x', x);
  let value = 0;
  for (let k = coefficients.length - 1; k >= 0; k--) value = value * x + coefficients[k];
  return value;
}
