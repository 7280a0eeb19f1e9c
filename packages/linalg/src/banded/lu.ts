/** Banded LU with partial pivoting, which widens the upper band by the lower one (Golub and Van Loan 2013, §4.3). */

import { equilibratedInverse } from '../factor/equilibrate.js';
import type { Inverse } from '../factor/solver.js';
import { type BandEntries, bandStorage } from '../storage/banded-matrix.js';
import { copyMatrix } from '../storage/matrix.js';
import { swapEntries } from '../storage/shape.js';
import { solveUpperBand } from './triangle.js';

/** From this bandwidth on, sparse fronts on the SIMD kernels are faster. */
export const WIDE_BAND = 40;

/** Overwrites the band with U. Each row is kept shifted so that it starts at the column being eliminated. */
export function uncheckedBandedInverse({ rows: n, lower, upper, values: U }: BandEntries): Inverse {
  const width = lower + upper + 1;
  const multipliers = bandStorage(n, lower);
  const pivots = new Int32Array(n);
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
