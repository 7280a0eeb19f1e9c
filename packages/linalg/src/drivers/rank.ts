/** What the singular values tell: norms, condition, rank, null space and pseudoinverse. */

import { multiply, transposed } from '../blas/products.js';
import { checkChoice, finiteVector } from '../core/checks.js';
import { euclideanNorm, largestMagnitude } from '../core/vector.js';
import { numericalRank, svd } from '../eigen/svd.js';
import { shapedLike } from '../factor/solver.js';
import { DenseEntries, largestColumnSum, largestRowSum } from '../storage/entries.js';
import { asMatrix, type Matrix, type MatrixLike } from '../storage/matrix.js';
import { isVector, scaleRows, sliceColumns } from '../storage/shape.js';

export interface RankOptions {
  /** Singular values up to this fraction of the largest count as zero. Default max(m, n)·ε. */
  rtol?: number;
}

/**
 * A norm of a vector, or the matrix norm that it induces, or the Frobenius norm. `kind` is 2 by default.
 * @example norm([3, 4]) // 5
 */
export function norm(a: ArrayLike<number> | MatrixLike, { kind = 2 }: { kind?: number | 'frobenius' } = {}): number {
  checkChoice('kind', kind, [1, 2, Infinity, 'frobenius']);
  if (isVector(a)) {
    const x = finiteVector('a', a);
    if (kind === 1) return x.reduce((total, entry) => total + Math.abs(entry), 0);
    return kind === Infinity ? largestMagnitude(x) : euclideanNorm(x);
  }
  const A = asMatrix('a', a);
  if (kind === 'frobenius') return euclideanNorm(A.data);
  if (kind === 2) return svd(A, { vectors: false }).S[0] ?? 0;
  return (kind === 1 ? largestColumnSum : largestRowSum)(new DenseEntries(A));
}

/**
 * The condition number in the 2-norm: the largest singular value over the least. Infinite if that is zero.
 * @example cond([[2, 0], [0, 8]]) // 4
 */
export function cond(A: MatrixLike): number {
  const { S } = svd(A, { vectors: false });
  if (S.length === 0) return 1;
  return S[0] === 0 ? Infinity : S[0] / S[S.length - 1];
}

/**
 * The numerical rank.
 * @example rank([[1, 2], [2, 4]]) // 1
 */
export function rank(A: MatrixLike, { rtol }: RankOptions = {}): number {
  const matrix = asMatrix('A', A);
  return numericalRank(matrix, svd(matrix, { vectors: false }).S, rtol);
}

/**
 * An orthonormal basis of the null space, as columns.
 * @example nullSpace([[1, 2], [2, 4]]).cols // 1
 */
export function nullSpace(A: MatrixLike, { rtol }: RankOptions = {}): Matrix {
  const matrix = asMatrix('A', A);
  const { S, V } = svd(matrix, { full: matrix.rows < matrix.cols });
  return sliceColumns(V, numericalRank(matrix, S, rtol));
}

/**
 * The Moore–Penrose pseudoinverse.
 * @example pinv([[2, 0]]).get(0, 0) // 0.5
 */
export function pinv(A: MatrixLike, { rtol }: RankOptions = {}): Matrix {
  const matrix = asMatrix('A', A);
  const { U, S, V } = svd(matrix);
  const kept = numericalRank(matrix, S, rtol);
  const reciprocals = S.map((value, k) => (k < kept ? 1 / value : 0));
  return shapedLike(matrix, multiply(V, scaleRows(transposed(U), reciprocals))) as Matrix;
}
