/** Gaussian elimination for tiny systems, where set-up would cost more than the arithmetic. */

import { scratch } from '../runtime/runtime.js';
import { isMatrix, type MatrixLike } from '../storage/matrix.js';

const MAX_ORDER = 8;

/** Above this bound on the condition number, scaling and the test for singularity may matter. */
const EASY_CONDITION = 1e6;

/** Copies [A b] into `work` and returns ‖A‖∞, or NaN unless A is square and all entries are numbers. */
function loadSystem(work: Float64Array, n: number, A: MatrixLike, b: ArrayLike<number>): number {
  const dense = isMatrix(A);
  if (dense ? A.rows !== n || A.cols !== n : A?.length !== n) return NaN;
  let size = 0;
  for (let i = 0, to = 0; i < n; i++) {
    const row = dense ? A.data : A[i];
    if ((!dense && row?.length !== n) || typeof b[i] !== 'number') return NaN;
    let sum = 0;
    for (let j = 0, from = dense ? i * n : 0; j < n; j++) {
      const entry = row[from + j];
      if (typeof entry !== 'number') return NaN;
      work[to++] = entry;
      sum += Math.abs(entry);
    }
    work[to++] = b[i];
    work[to++] = 1;
    size = Math.max(size, sum);
  }
  return size;
}

/**
 * The solution of a tiny, well-formed and well-conditioned system; undefined for any other, which the general path
 * then solves or refuses. A last column goes through the elimination in absolute values, and so bounds ‖A⁻¹‖∞.
 */
export function solveSmall(A: MatrixLike, b: ArrayLike<number>): Float64Array | undefined {
  const n = b?.length;
  if (!(Number.isInteger(n) && n <= MAX_ORDER && n > 0)) return undefined;
  const width = n + 2;
  const work = scratch(n * width);
  const size = loadSystem(work, n, A, b);
  if (!(size > 1e-100 && size < 1e100)) return undefined;

  const end = n * width;
  for (let k = 0, top = 0; k < n; k++, top += width) {
    let best = top;
    for (let row = top + width; row < end; row += width) {
      if (Math.abs(work[row + k]) > Math.abs(work[best + k])) best = row;
    }
    for (let j = k; best !== top && j < width; j++) {
      const held = work[top + j];
      work[top + j] = work[best + j];
      work[best + j] = held;
    }
    for (let row = top + width; row < end; row += width) {
      const multiplier = work[row + k] / work[top + k];
      for (let j = k + 1; j <= n; j++) work[row + j] -= multiplier * work[top + j];
      work[row + n + 1] += Math.abs(multiplier) * work[top + n + 1];
    }
  }

  const x = new Float64Array(n);
  for (let i = n - 1, row = end - width; i >= 0; i--, row -= width) {
    let value = work[row + n];
    let bound = work[row + n + 1];
    for (let j = i + 1; j < n; j++) {
      value -= work[row + j] * x[j];
      bound += Math.abs(work[row + j]) * work[j * width + n + 1];
    }
    x[i] = value / work[row + i];
    work[row + n + 1] = bound / Math.abs(work[row + i]);
    if (!(size * work[row + n + 1] < EASY_CONDITION && Number.isFinite(x[i]))) return undefined;
  }
  return x;
}
