/** Dense least squares: QR where the rank is clearly full, otherwise the SVD. */

import { triangularSolve } from '../blas/triangular.js';
import { Workspace } from '../blas/workspace.js';
import { largestMagnitude, unitScale } from '../core/vector.js';
import { reduceToTriangle } from '../factor/qr.js';
import { estimateCondition } from '../factor/solver.js';
import { DenseEntries, largestRowSum } from '../storage/entries.js';
import type { Matrix } from '../storage/matrix.js';
import { keepTriangle } from '../storage/shape.js';
import { numericalRank, svd, truncatedInverse } from './svd.js';

/** The condition estimate must clear the rank tolerance by this margin before it is trusted over the SVD. */
const SAFETY = 1e4;

export function denseLeastSquares(A: Matrix, B: Matrix, rtol: number): { X: Matrix; rank: number } {
  const n = A.cols;
  let [system, side] = [A, B];
  if (A.rows >= n) {
    const [matrixFactor, sideFactor] = [A, B].map(({ data }) => unitScale(largestMagnitude(data)));
    const space = new Workspace();
    const joined = space.zeros(n + B.cols, A.rows).T;
    space.copy(space.load(A), joined.part(0, 0, A.rows, n), matrixFactor);
    space.copy(space.load(B), joined.part(0, n), sideFactor);
    reduceToTriangle(space, joined, n);
    const R = keepTriangle(space.store(joined.part(0, 0, n, n), 1 / matrixFactor), 'upper');
    [system, side] = [R, space.store(joined.part(0, n, n), 1 / sideFactor)];
    const condition = estimateCondition(n, largestRowSum(new DenseEntries(R)), (Y) => triangularSolve(R, 'upper', Y));
    if (condition * SAFETY * Math.max(rtol, Number.EPSILON) < 1)
      return { X: triangularSolve(R, 'upper', side), rank: n };
  }
  const factors = svd(system);
  const rank = numericalRank(A, factors.S, rtol);
  return { X: truncatedInverse(factors, rank)(side), rank };
}
