/** The Cholesky factorization of a band, which stays inside it (Golub and Van Loan 2013, §4.3.5). */

import { notDefinite } from '../factor/cholesky.js';
import type { Inverse } from '../factor/solver.js';
import { type BandEntries, bandStorage } from '../storage/banded-matrix.js';
import { copyMatrix } from '../storage/matrix.js';
import { solveUpperBand, solveUpperBandTransposed } from './triangle.js';

/** The inverse of a symmetric band, with no test for singularity. It is refused unless it is positive definite. */
export function bandedCholesky(A: BandEntries): Inverse {
  const n = A.rows;
  const width = Math.min(A.lower, A.upper) + 1;
  const R = bandStorage(n, width);
  for (let i = 0; i < n; i++) {
    for (let j = i; j < Math.min(n, i + width); j++)
      R[i * width + j - i] = (A.values[A.origin(i) + j] + A.values[A.origin(j) + i]) / 2;
  }
  for (let k = 0, top = 0; k < n; k++, top += width) {
    if (!(R[top] > 0)) throw notDefinite('A', `its leading ${k + 1} × ${k + 1} block is not`);
    const reach = Math.min(width, n - k);
    R[top] = Math.sqrt(R[top]);
    for (let d = 1; d < reach; d++) R[top + d] /= R[top];
    for (let d = 1, row = top + width; d < reach; d++, row += width) {
      for (let e = d; e < reach; e++) R[row + e - d] -= R[top + d] * R[top + e];
    }
  }
  return (B) => solveUpperBand(R, width, solveUpperBandTransposed(R, width, copyMatrix(B)));
}
