/** The product of a matrix in any storage with a vector, unchecked. */

import { scratch } from '../runtime/runtime.js';
import { DenseEntries, type Entries } from '../storage/entries.js';
import { SparseEntries } from '../storage/sparse-matrix.js';
import { matrixKernels } from './kernels.js';

/** A dense matrix passes through scratch in pieces of about this many entries, which stay in cache. */
const PIECE = 4096;
/** Below this many columns, a plain loop is done before the kernel has its data. */
const MIN_KERNEL_COLUMNS = 24;

function denseTimesVector({ rows, cols, values }: Entries, x: Float64Array, y: Float64Array): void {
  const height = 4 * Math.ceil(PIECE / (4 * cols));
  const piece = cols + rows;
  const heap = scratch(piece + Math.min(height, rows) * cols);
  const { dotRows } = matrixKernels();
  heap.set(x);
  heap.fill(0, cols, piece);
  for (let i = 0; i < rows; i += height) {
    const count = Math.min(height, rows - i);
    heap.set(values.subarray(i * cols, (i + count) * cols), piece);
    dotRows(count, cols, 1, piece, cols, 0, cols + i);
  }
  y.set(heap.subarray(cols, piece));
}

function sparseTimesVector(
  starts: Int32Array,
  columns: Int32Array,
  values: Float64Array,
  x: Float64Array,
  y: Float64Array,
): void {
  for (let i = 0, k = starts[0]; i < y.length; i++) {
    const end = starts[i + 1];
    let sum = 0;
    for (; k + 1 < end; k += 2) sum += values[k] * x[columns[k]] + values[k + 1] * x[columns[k + 1]];
    if (k < end) sum += values[k] * x[columns[k++]];
    y[i] = sum;
  }
}

function linesTimesVector(A: Entries, x: Float64Array, y: Float64Array): void {
  const { values } = A;
  for (let i = 0; i < y.length; i++) {
    let sum = 0;
    for (let k = A.start(i), j = A.column(i, k), end = A.end(i); k < end; k++, j++) sum += values[k] * x[j];
    y[i] = sum;
  }
}

/** y ← Ax */
export function multiplyVector(A: Entries, x: Float64Array, y: Float64Array = new Float64Array(A.rows)): Float64Array {
  if (A instanceof SparseEntries) sparseTimesVector(A.rowStarts, A.columns, A.values, x, y);
  else if (A instanceof DenseEntries && A.cols >= MIN_KERNEL_COLUMNS) denseTimesVector(A, x, y);
  else linesTimesVector(A, x, y);
  return y;
}
