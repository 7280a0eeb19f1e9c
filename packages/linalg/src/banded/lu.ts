/** Banded LU with partial pivoting, which widens the upper band by the lower one (Golub and Van Loan 2013, §4.3). */

import { Block } from '../blas/block.js';
import { type Workspace, withWorkspace } from '../blas/workspace.js';
import { equilibratedInverse } from '../factor/equilibrate.js';
import { eliminateColumn } from '../factor/lu.js';
import type { Inverse } from '../factor/solver.js';
import { type BandEntries, bandStorage } from '../storage/banded-matrix.js';
import { copyMatrix } from '../storage/matrix.js';
import { swapEntries } from '../storage/shape.js';
import { solveUpperBand } from './triangle.js';

/** From this bandwidth on, sparse fronts on the SIMD kernels are faster. */
export const WIDE_BAND = 40;

/** With so many diagonals below the main one, the kernels repay a copy of the band with room for its fill. */
const MIN_KERNEL_LOWER = 8;

/** These two overwrite the band with U, each row from its diagonal on. This one shifts each row as it goes. */
function eliminateInPlace(
  { rows: n, lower, upper, values: U }: BandEntries,
  multipliers: Float64Array,
  pivots: Int32Array,
): void {
  const width = lower + upper + 1;
  for (let i = 0; i < lower; i++) {
    U.copyWithin(i * width, i * width + lower - i, (i + 1) * width);
    U.fill(0, (i + 1) * width - (lower - i), (i + 1) * width);
  }
  for (let k = 0, top = 0; k < n; k++, top += width) {
    const last = Math.min(n - 1, k + lower);
    let best = k;
    for (let i = k + 1; i <= last; i++) if (Math.abs(U[i * width]) > Math.abs(U[best * width])) best = i;
    pivots[k] = best;
    for (let d = 0; best !== k && d < width; d++) swapEntries(U, top + d, best * width + d);
    for (let i = k + 1, row = top + width; i <= last; i++, row += width) {
      const multiplier = U[row] / U[top];
      multipliers[k * lower + i - k - 1] = multiplier;
      for (let d = 1; d < width; d++) U[row + d - 1] = U[row + d] - multiplier * U[top + d];
      U[row + width - 1] = 0;
    }
  }
}

function eliminateInScratch(space: Workspace, A: BandEntries, multipliers: Float64Array, pivots: Int32Array): void {
  const { rows: n, lower, upper, values } = A;
  const width = lower + upper + 1;
  // With rows one closer than they are long, the band is a view of the whole matrix.
  const whole = new Block(space.zeros(1, n * (width + lower)).at + lower, n, n, width + lower - 1, 1);
  const { heap } = space;
  for (let i = 0; i < n; i++) heap.set(values.subarray(A.start(i), A.end(i)), whole.index(i, A.column(i, A.start(i))));
  for (let k = 0, end = 0; k < n; k++) {
    const height = Math.min(lower + 1, n - k);
    pivots[k] = Math.max(k, space.largestInColumn(whole, k, k, k + height));
    end = Math.max(end, Math.min(n, pivots[k] + upper + 1));
    const window = whole.part(k, k, height, end - k);
    space.swapRows(window, 0, pivots[k] - k);
    eliminateColumn(space, window, 0, window.cols);
    for (let d = 1; d < height; d++) multipliers[k * lower + d - 1] = heap[window.index(d, 0)];
    values.set(heap.subarray(window.at, window.at + width), k * width);
  }
}

/** The inverse of a square band, which is used up, with no test for singularity. */
export function uncheckedBandedInverse(A: BandEntries): Inverse {
  const { rows: n, lower, upper, values: U } = A;
  const width = lower + upper + 1;
  const multipliers = bandStorage(n, lower);
  const pivots = new Int32Array(n);
  if (lower < MIN_KERNEL_LOWER) eliminateInPlace(A, multipliers, pivots);
  else withWorkspace((space) => eliminateInScratch(space, A, multipliers, pivots));
  return (B) => {
    const X = copyMatrix(B);
    const { cols, data } = X;
    for (let k = 0; k < n; k++) {
      const reach = Math.min(lower, n - 1 - k);
      for (let j = 0; j < cols; j++) {
        const from = k * cols + j;
        swapEntries(data, from, pivots[k] * cols + j);
        for (let d = 1; d <= reach; d++) data[from + d * cols] -= multipliers[k * lower + d - 1] * data[from];
      }
    }
    return solveUpperBand(U, width, X);
  };
}

/** The inverse of a square band, which is used up, and refused if it is singular. */
export function bandedInverse(A: BandEntries): Inverse {
  return equilibratedInverse(A, () => uncheckedBandedInverse(A));
}
