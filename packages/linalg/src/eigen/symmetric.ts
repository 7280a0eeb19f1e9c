/** The symmetric eigenproblem: Householder tridiagonalization, then implicit QR. */

import { formOrthogonal } from '../blas/householder.js';
import { Workspace } from '../blas/workspace.js';
import { largestMagnitude, unitScale } from '../core/vector.js';
import type { Matrix, MatrixLike } from '../storage/matrix.js';
import { identityPermutation, pickColumns, symmetricCopy } from '../storage/shape.js';
import { diagonalizeTridiagonal } from './implicit-qr.js';
import { tridiagonalize } from './reduce.js';

export interface SymmetricEigen {
  /** Ascending. */
  values: Float64Array;
  /** Orthonormal; column k belongs to `values[k]`. */
  vectors: Matrix;
}

/**
 * Eigenvalues and eigenvectors of a symmetric matrix. `vectors: false` skips the vectors, which are most of the work.
 * @example eigSymmetric([[2, 1], [1, 2]]).values // [1, 3]
 */
export function eigSymmetric(A: MatrixLike, options?: { vectors?: true }): SymmetricEigen;
export function eigSymmetric(A: MatrixLike, options: { vectors?: boolean }): { values: Float64Array; vectors?: Matrix };
export function eigSymmetric(
  A: MatrixLike,
  { vectors = true }: { vectors?: boolean } = {},
): { values: Float64Array; vectors?: Matrix } {
  const matrix = symmetricCopy('A', A);
  const factor = unitScale(largestMagnitude(matrix.data));
  const space = new Workspace();
  const block = space.load(matrix, factor).T;
  const reduced = tridiagonalize(space, block);
  const Z = vectors ? formOrthogonal(space, block, reduced.taus, matrix.rows, 1) : undefined;
  diagonalizeTridiagonal(space, reduced, Z);
  const { diagonal } = reduced;
  const order = identityPermutation(matrix.rows).sort((i, j) => diagonal[i] - diagonal[j]);
  const values = Float64Array.from(order, (i) => diagonal[i] / factor);
  return Z ? { values, vectors: pickColumns(space.store(Z), order) } : { values };
}
