/**
 * One banded system in two passes, where checks, copies and kept multipliers would otherwise cost more than the
 * arithmetic. Pivots are compared relative to their rows, and two random right sides, scaled like the rows, go through
 * the elimination with b to estimate the condition number.
 */

import { avalanche } from '../core/random.js';
import { scratch } from '../runtime/runtime.js';
import type { BandedMatrix } from '../storage/banded-matrix.js';
import { isModerate, MAX_IN_SCRATCH, solveTridiagonal, TO_UNIT } from './tridiagonal.js';

/** Two probes show a condition number a hundred times too low about once in ten thousand matrices. */
const EASY_CONDITION = 1e13;
/** With more diagonals than this below the main one, the general path is faster on its kernels. */
const MAX_LOWER = 14;

/**
 * Each of the lower + 1 waiting rows holds its entries from the current column on, then its two probes, its right side
 * and its size at first. `work` gets each pivot row, divided by its pivot and without that, up to its right side.
 */
function eliminateBand(
  { rows: n, lower, upper, band }: BandedMatrix,
  b: Float64Array,
  x: Float64Array,
  work: Float64Array,
): boolean {
  const width = lower + upper + 1;
  const stride = width + 4;
  const waiting = new Float64Array((lower + 1) * stride);
  const admit = (i: number, row: number): boolean => {
    const first = Math.max(0, i - lower);
    const count = Math.min(n, i + upper + 1) - first;
    let size = 0;
    for (let d = 0, from = i * (width - 1) + lower + first; d < width; d++) {
      const entry = d < count ? band[from + d] : 0;
      waiting[row + d] = entry;
      size += Math.abs(entry);
    }
    const bits = avalanche(i + 1);
    waiting[row + width] = size * bits * TO_UNIT;
    waiting[row + width + 1] = size * (bits << 16) * TO_UNIT;
    waiting[row + width + 2] = b[i];
    waiting[row + width + 3] = size;
    return isModerate(size);
  };
  for (let i = 0; i <= Math.min(lower, n - 1); i++) if (!admit(i, i * stride)) return false;
  for (let k = 0, to = -1; k < n; k++, to += width + 1) {
    let best = 0;
    for (let row = 0, largest = -1; row < waiting.length; row += stride) {
      const share = Math.abs(waiting[row]) / waiting[row + width + 3];
      if (share > largest) {
        largest = share;
        best = row;
      }
    }
    for (let d = 1; d < width + 2; d++) work[to + d] = waiting[best + d] / waiting[best];
    x[k] = waiting[best + width + 2] / waiting[best];
    for (let row = 0; row < waiting.length; row += stride) {
      if (row === best) continue;
      const lead = waiting[row];
      for (let d = 1; d < width; d++) waiting[row + d - 1] = waiting[row + d] - lead * work[to + d];
      waiting[row + width - 1] = 0;
      waiting[row + width] -= lead * work[to + width];
      waiting[row + width + 1] -= lead * work[to + width + 1];
      waiting[row + width + 2] -= lead * x[k];
    }
    // A row of zeros has no size, so it is never taken.
    if (k + lower + 1 >= n) waiting.fill(0, best, best + stride);
    else if (!admit(k + lower + 1, best)) return false;
  }
  return true;
}

/** Finishes x and the two probes, and returns the probes' sum of squares: NaN if x is not finite. */
function finishBand(width: number, x: Float64Array, work: Float64Array): number {
  let squares = 0;
  for (let i = x.length - 1, row = i * (width + 1) - 1; i >= 0; i--, row -= width + 1) {
    let value = x[i];
    let first = work[row + width];
    let second = work[row + width + 1];
    for (let d = Math.min(width, x.length - i) - 1; d > 0; d--) {
      const entry = work[row + d];
      const probes = row + d * (width + 1) + width;
      value -= entry * x[i + d];
      first -= entry * work[probes];
      second -= entry * work[probes + 1];
    }
    x[i] = value;
    work[row + width] = first;
    work[row + width + 1] = second;
    squares += first * first + second * second + 0 * value;
  }
  return squares;
}

/** The solution of a well-formed and well-conditioned system. The general path solves or refuses any other. */
export function solveBandOnce(A: BandedMatrix, b: Float64Array): Float64Array | undefined {
  const width = A.lower + A.upper + 1;
  const room = (width + 1) * A.rows;
  if (A.lower > MAX_LOWER || room === 0) return undefined;
  const x = new Float64Array(A.rows);
  let squares = NaN;
  if (A.lower === 1 && A.upper === 1) {
    squares = solveTridiagonal(A.band, b, x);
  } else {
    const work = room <= MAX_IN_SCRATCH ? scratch(room) : new Float64Array(room);
    if (eliminateBand(A, b, x, work)) squares = finishBand(width, x, work);
  }
  // The two probes have a variance of 1/12 each.
  return 6 * squares < EASY_CONDITION ** 2 ? x : undefined;
}
