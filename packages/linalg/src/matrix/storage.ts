/** The three kinds of storage under one name. */
import { BandEntries, type BandedMatrix, isBanded } from '../banded/banded-matrix.js';
import { isSparse, SparseEntries, type SparseMatrix } from '../sparse/sparse-matrix.js';
import { DenseEntries, type Entries } from './entries.js';
import { asMatrix, type MatrixLike } from './matrix.js';

/** A dense, banded or sparse matrix. */
export type AnyMatrix = MatrixLike | BandedMatrix | SparseMatrix;

/** The entries of the argument, checked but not copied. */
export function entriesOf(name: string, A: AnyMatrix): Entries {
  if (isBanded(A)) return new BandEntries(A);
  return isSparse(A) ? new SparseEntries(A) : new DenseEntries(asMatrix(name, A));
}
