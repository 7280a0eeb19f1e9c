/** The three kinds of storage under one name. */

import { largestMagnitude } from '../core/vector.js';
import { BandEntries, type BandedMatrix, isBanded } from './banded-matrix.js';
import { DenseEntries, type Entries, forEachNonzero } from './entries.js';
import { asMatrix, type MatrixLike } from './matrix.js';
import { checkMirrored, checkSquare } from './shape.js';
import { isSparse, SparseEntries, type SparseMatrix } from './sparse-matrix.js';

/** A dense, banded or sparse matrix. */
export type AnyMatrix = MatrixLike | BandedMatrix | SparseMatrix;

/** The entries of the argument, checked but not copied. */
export function entriesOf(name: string, A: AnyMatrix): Entries {
  if (isBanded(A)) return new BandEntries(A);
  return isSparse(A) ? new SparseEntries(A) : new DenseEntries(asMatrix(name, A));
}

/** Checks that a matrix in any storage is square, and symmetric up to rounding. */
export function checkSymmetric(name: string, A: AnyMatrix): Entries {
  const stored = isBanded(A) || isSparse(A) ? A : asMatrix(name, A);
  const entries = checkSquare(name, entriesOf(name, stored));
  const size = largestMagnitude(entries.values);
  forEachNonzero(entries, (i, j, value) => checkMirrored(name, i, j, value, stored.get(j, i), size));
  return entries;
}
