/** The product of a matrix in any storage with a vector. */

import { allFinite } from '../core/vector.js';
import { scratch } from '../runtime/runtime.js';
import { DenseEntries, type Entries } from '../storage/entries.js';
import { SparseEntries } from '../storage/sparse-matrix.js';
import { matrixKernels } from './kernels.js';

/** A matrix passes through scratch in pieces of about this many entries, which stay in cache. */
const PIECE = 4096;
/** Below this many columns, a plain loop is done before the kernel has its data. */
const MIN_KERNEL_COLUMNS = 24;

/** Copies rows [from, to) of A to `at` in scratch, and returns the kernel that multiplies with them. */
export function placeSparseRows(
  heap: Float64Array,
  at: number,
  A: SparseEntries,
  from: number,
  to: number,
): (x: number, y: number) => void {
  const { sparseRows } = matrixKernels();
  const first = A.rowStarts[from];
  const end = A.rowStarts[to];
  const columns = 2 * (at + end - first);
  const starts = columns + end - first;
  const integers = new Int32Array(heap.buffer);
  heap.set(A.values.subarray(first, end), at);
  integers.set(A.columns.subarray(first, end), columns);
  integers.set(A.rowStarts.subarray(from, to + 1), starts);
  return (x, y) => sparseRows(to - from, A.cols, starts, columns, at, x, y);
}

/** The doubles that `placeSparseRows` needs. */
export function sparseRoom(rows: number, entries: number): number {
  return entries + Math.ceil((entries + rows + 1) / 2);
}

/** These two take x from the start of scratch, and leave Ax at `y`. They may use what lies behind that. */
function sparseInScratch(A: SparseEntries, y: number): void {
  const { rows, rowStarts, values } = A;
  const height = Math.ceil(Math.min(PIECE, (2 * PIECE * rows) / (values.length + 1)));
  for (let i = 0; i < rows; i += height) {
    const end = Math.min(rows, i + height);
    const entries = rowStarts[end] - rowStarts[i];
    if (entries < 0 || rowStarts[i] < 0 || rowStarts[end] > values.length) scratch(0)[y] = NaN;
    else placeSparseRows(scratch(y + rows + sparseRoom(height, entries)), y + rows, A, i, end)(0, y + i);
  }
}

function denseInScratch({ rows, cols, values }: Entries, y: number): void {
  const height = 4 * Math.ceil(PIECE / (4 * cols));
  const heap = scratch(y + rows + Math.min(height, rows) * cols).fill(0, y, y + rows);
  const { dotRows } = matrixKernels();
  for (let i = 0; i < rows; i += height) {
    const count = Math.min(height, rows - i);
    heap.set(values.subarray(i * cols, (i + count) * cols), y + rows);
    dotRows(count, cols, 1, y + rows, cols, 0, y + i);
  }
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
  if (!(A instanceof SparseEntries || (A instanceof DenseEntries && cols >= MIN_KERNEL_COLUMNS))) {
    const image = multiplyInPlace(A, x, y ?? new Float64Array(rows));
    if (suspect && !(allFinite(x) && allFinite(image))) suspect();
    return image;
  }
  const at = cols + 1;
  scratch(at + rows)
    .fill(NaN, cols, at)
    .set(x);
  if (A instanceof SparseEntries) sparseInScratch(A, at);
  else denseInScratch(A, at);
  const image = scratch(0).subarray(at, at + rows);
  const { absoluteSum } = matrixKernels();
  if (suspect && !(absoluteSum(cols, 0) + absoluteSum(rows, at) < Infinity)) suspect();
  y?.set(image);
  return y ?? new Float64Array(image);
}
