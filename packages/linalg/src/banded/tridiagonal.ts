/** One tridiagonal system in two passes. */

import { avalanche } from '../core/random.js';

/** Takes a 32-bit integer into (−½, ½). The two halves of one hash serve the two probes. */
export const TO_UNIT = 2.3283064365386963e-10;

/** Whether the size of a row is far from the ends of the range of doubles. NaN is not. */
export function isModerate(size: number): boolean {
  return size > 1e-100 && size < 1e100;
}

/** Writes x, and returns the sum of the squares of the probes' solutions, or NaN. `work` has room for 4n numbers. */
export function solveTridiagonal(band: Float64Array, b: Float64Array, x: Float64Array, work: Float64Array): number {
  const n = b.length;
  // The row that is waiting to be a pivot: its two entries, its size at first, and its three right sides.
  let lead = band[1];
  let next = band[2];
  let size = Math.abs(lead) + Math.abs(next);
  let side = b[0];
  let first = 0.31 * size;
  let second = -0.27 * size;
  for (let i = 1, at = 0; i <= n; i++, at += 4) {
    const below = i < n ? band[3 * i] : 0;
    const middle = i < n ? band[3 * i + 1] : 0;
    const above = i + 1 < n ? band[3 * i + 2] : 0;
    const newSize = Math.abs(below) + Math.abs(middle) + Math.abs(above);
    const newSide = i < n ? b[i] : 0;
    const bits = avalanche(i + 1);
    const newFirst = newSize * bits * TO_UNIT;
    const newSecond = newSize * (bits << 16) * TO_UNIT;
    if (!isModerate(size)) return NaN;
    if (Math.abs(below) * size > Math.abs(lead) * newSize) {
      work[at] = middle / below;
      work[at + 1] = above / below;
      work[at + 2] = newFirst / below;
      work[at + 3] = newSecond / below;
      x[i - 1] = newSide / below;
      first -= lead * work[at + 2];
      second -= lead * work[at + 3];
      side -= lead * x[i - 1];
      const remaining = next - lead * work[at];
      next = -lead * work[at + 1];
      lead = remaining;
      if (!isModerate(newSize)) return NaN;
    } else {
      work[at] = next / lead;
      work[at + 1] = 0;
      work[at + 2] = first / lead;
      work[at + 3] = second / lead;
      x[i - 1] = side / lead;
      first = newFirst - below * work[at + 2];
      second = newSecond - below * work[at + 3];
      side = newSide - below * x[i - 1];
      lead = middle - below * work[at];
      next = above;
      size = newSize;
    }
  }
  return substituteBack(work, x);
}

/** Finishes x and the two probes, and returns the probes' sum of squares: NaN if x is not finite. */
function substituteBack(work: Float64Array, x: Float64Array): number {
  let squares = 0;
  let value = 0;
  let first = 0;
  let second = 0;
  for (let i = x.length - 1, farValue = 0, farFirst = 0, farSecond = 0; i >= 0; i--) {
    const near = work[4 * i];
    const far = work[4 * i + 1];
    const newValue = x[i] - far * farValue - near * value;
    const newFirst = work[4 * i + 2] - far * farFirst - near * first;
    const newSecond = work[4 * i + 3] - far * farSecond - near * second;
    farValue = value;
    farFirst = first;
    farSecond = second;
    x[i] = value = newValue;
    first = newFirst;
    second = newSecond;
    squares += first * first + second * second + 0 * value;
  }
  return squares;
}
