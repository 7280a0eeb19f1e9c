/** The three kinds of storage under one name. */

import { checkInteger } from '../core/checks.js';
import { allFinite, largestMagnitude } from '../core/vector.js';
import { BandEntries, type BandedMatrix, isBanded } from './banded-matrix.js';
import { DenseEntries, type Entries, entryAt, forEachNonzero } from './entries.js';
import { asUnreadMatrix, checkEntry, Matrix, type MatrixLike, matrixOf } from './matrix.js';
import { checkSquare, isMirrored, refuseAsymmetry } from './shape.js';
import { isSparse, SparseEntries, type SparseMatrix } from './sparse-matrix.js';

/** A dense, banded or sparse matrix. */
export type AnyMatrix = MatrixLike | BandedMatrix | SparseMatrix;

/** The patterns that have passed, by their `columns`. Values may be changed later, but patterns may not. */
const soundPatterns = /* @__PURE__ */ new WeakMap<Int32Array, { rows: number; cols: number; rowStarts: Int32Array }>();

/** The arrays of a sparse matrix may have come through a message or a file. */
function checkPattern(name: string, A: SparseMatrix): SparseMatrix {
  const { rows, cols, rowStarts, columns } = A;
  const known = soundPatterns.get(columns);
  if (known?.rowStarts === rowStarts && known.rows === rows && known.cols === cols) return A;
  for (let i = 0; i < rows; i++) {
    const end = rowStarts[i + 1];
    if (end < rowStarts[i] || end > columns.length)
      checkInteger(`${name}.rowStarts[${i + 1}]`, end, rowStarts[i], columns.length);
    for (let k = rowStarts[i], least = 0; k < end; least = columns[k++] + 1) {
      if (columns[k] < least || columns[k] >= cols) checkInteger(`${name}.columns[${k}]`, columns[k], least, cols - 1);
    }
  }
  soundPatterns.set(columns, { rows, cols, rowStarts });
  return A;
}

/** As `entriesOf`, but stored numbers are not read: for work whose result shows NaN and infinity. */
export function unreadEntriesOf(name: string, A: AnyMatrix): Entries {
  if (isBanded(A)) return new BandEntries(A, A.band);
  return isSparse(A) ? new SparseEntries(checkPattern(name, A)) : new DenseEntries(asUnreadMatrix(name, A));
}

/** The entries of the argument, checked but not copied. */
export function entriesOf(name: string, A: AnyMatrix): Entries {
  const entries = unreadEntriesOf(name, A);
  if (!allFinite(entries.values)) forEachNonzero(entries, (i, j, value) => checkEntry(name, i, j, value));
  return entries;
}

/** Checks that a matrix in any storage is square, and symmetric up to rounding. */
export function checkSymmetric(name: string, A: AnyMatrix): Entries {
  const entries = checkSquare(name, entriesOf(name, A));
  const size = largestMagnitude(entries.values);
  forEachNonzero(entries, (i, j, value) => {
    const mirror = entryAt(entries, j, i);
    if (!isMirrored(value, mirror, size)) refuseAsymmetry(name, i, j, value, mirror);
  });
  return entries;
}

/** A dense copy of a matrix in any storage. */
export function toDense(A: Entries): Matrix {
  if (A instanceof DenseEntries) return matrixOf(A.rows, A.cols, A.values);
  const dense = Matrix.zeros(A.rows, A.cols);
  forEachNonzero(A, (i, j, value) => {
    dense.data[i * A.cols + j] = value;
  });
  return dense;
}
