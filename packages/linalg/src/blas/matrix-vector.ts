/** The product of a matrix in any storage with a vector. */

import { allFinite } from '../core/vector.js';
import { isLastUser, scratch } from '../runtime/runtime.js';
import { DenseEntries, type Entries } from '../storage/entries.js';
import { SparseEntries } from '../storage/sparse-matrix.js';
import { matrixKernels } from './kernels.js';

/** A matrix passes through scratch in pieces of about this many entries, which stay in cache. */
const PIECE = 4096;
/** Below this many columns, a plain loop is done before the kernel has its data. */
const MIN_KERNEL_COLUMNS = 24;

/** The doubles that the pattern of A takes up. */
export function patternRoom({ rows, columns }: SparseEntries): number {
  return 2 * Math.ceil((rows + 1 + columns.length) / 4);
}

/** Copies the row starts, and behind them the columns, to `at` in scratch. */
export function placePattern(heap: Float64Array, at: number, { rows, rowStarts, columns }: SparseEntries): void {
  const integers = new Int32Array(heap.buffer);
  integers.set(rowStarts.subarray(0, rows + 1), 2 * at);
  integers.set(columns, 2 * at + rows + 1);
}

/** A stand-in for each pattern as a user of scratch, so that scratch keeps no matrix alive. */
const patternUsers = /* @__PURE__ */ new WeakMap<Int32Array, { rows: number; columns: Int32Array; user: object }>();

/** These two leave x and then Ax in scratch, and return the address of x. */
function sparseInScratch(A: SparseEntries, vector: Float64Array): number {
  const { rows, cols, rowStarts, columns, values } = A;
  const { sparseRows } = matrixKernels();
  const x = patternRoom(A);
  const piece = x + cols + rows;
  const height = Math.ceil((2 * PIECE * rows) / (values.length + 1));
  const known = patternUsers.get(rowStarts);
  const user = known?.columns === columns && known.rows === rows ? known.user : {};
  // Repeated products find the pattern still in scratch. The values are read anew, since they may have been changed.
  if (!isLastUser(user)) {
    patternUsers.set(rowStarts, { rows, columns, user });
    placePattern(scratch(piece + 1, user), 0, A);
  }
  scratch(0).set(vector, x);
  for (let i = 0; i < rows; i += height) {
    const end = Math.min(rows, i + height);
    scratch(piece + rowStarts[end] - rowStarts[i], user).set(values.subarray(rowStarts[i], rowStarts[end]), piece);
    sparseRows(end - i, i, rows + 1 + rowStarts[i], piece, x, x + cols + i);
  }
  return x;
}

function denseInScratch({ rows, cols, values }: Entries, vector: Float64Array): number {
  const height = 4 * Math.ceil(PIECE / (4 * cols));
  const piece = cols + rows;
  const heap = scratch(piece + Math.min(height, rows) * cols).fill(0, cols, piece);
  const { dotRows } = matrixKernels();
  heap.set(vector);
  for (let i = 0; i < rows; i += height) {
    const count = Math.min(height, rows - i);
    heap.set(values.subarray(i * cols, (i + count) * cols), piece);
    dotRows(count, cols, 1, piece, cols, 0, cols + i);
  }
  return 0;
}

/** y ← Ax in plain loops, which use no scratch. */
export function multiplyInPlace(A: Entries, x: Float64Array, y: Float64Array): Float64Array {
  const { values, columns } = A;
  for (let i = 0; i < y.length; i++) {
    const end = A.end(i);
    let k = A.start(i);
    let sum = 0;
    if (columns) for (; k < end; k++) sum += values[k] * x[columns[k]];
    else for (let j = A.column(i, k); k < end; k++, j++) sum += values[k] * x[j];
    y[i] = sum;
  }
  return y;
}

/** Ax, in y if that is given. `suspect` is called where x or Ax may hold NaN or infinity. */
export function multiplyVector(A: Entries, x: Float64Array, y?: Float64Array, suspect?: () => void): Float64Array {
  const { rows, cols } = A;
  if (cols < MIN_KERNEL_COLUMNS || !(A instanceof SparseEntries || A instanceof DenseEntries)) {
    const image = multiplyInPlace(A, x, y ?? new Float64Array(rows));
    if (suspect && !(allFinite(x) && allFinite(image))) suspect();
    return image;
  }
  const at = A instanceof SparseEntries ? sparseInScratch(A, x) : denseInScratch(A, x);
  const image = scratch(0).subarray(at + cols, at + cols + rows);
  if (suspect && !(matrixKernels().absoluteSum(cols + rows, at) < Infinity)) suspect();
  y?.set(image);
  return y ?? new Float64Array(image);
}
