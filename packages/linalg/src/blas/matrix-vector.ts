/** The product of a matrix in any storage with a vector. */

import { allFinite } from '../core/vector.js';
import { isLastUser, scratch } from '../runtime/runtime.js';
import { DenseEntries, type Entries } from '../storage/entries.js';
import { SparseEntries } from '../storage/sparse-matrix.js';
import { matrixKernels } from './kernels.js';
import { sparseKernels } from './sparse-kernels.js';

/** A matrix passes through scratch in pieces of about this many entries, which stay in cache. */
const PIECE = 4096;
/** Below this many columns, a plain loop is done before the kernel has its data. */
const MIN_KERNEL_COLUMNS = 24;

/** The doubles that the pattern of A takes up. */
export function patternRoom({ rows, columns }: SparseEntries): number {
  return 2 * Math.ceil((2 * rows + 1 + columns.length) / 4);
}

/** What is known of a pattern, which may not be changed. `user` stands in for it, so that scratch keeps no matrix alive. */
interface Known {
  rows: number;
  columns: Int32Array;
  user: object;
  repeats?: Int32Array;
}

const patterns = /* @__PURE__ */ new WeakMap<Int32Array, Known>();

function knownOf({ rows, rowStarts, columns }: SparseEntries): Known {
  const found = patterns.get(rowStarts);
  if (found?.columns === columns && found.rows === rows) return found;
  const known = { rows, columns, user: {} };
  patterns.set(rowStarts, known);
  return known;
}

/** Puts the row starts, the counts of repeats and the columns one after another at `at` in scratch. */
export function placePattern(heap: Float64Array, at: number, A: SparseEntries): void {
  const { rows, rowStarts } = A;
  const integers = new Int32Array(heap.buffer);
  const repeats = 2 * at + rows + 1;
  const columns = repeats + rows;
  integers.set(rowStarts.subarray(0, rows + 1), 2 * at);
  integers.set(A.columns, columns);
  const known = knownOf(A);
  if (known.repeats) {
    integers.set(known.repeats, repeats);
    return;
  }
  // In pieces, since a kernel is optimized only between its calls.
  const { countRepeats } = sparseKernels();
  for (let i = 0; i < rows; i += PIECE) countRepeats(Math.min(PIECE, rows - i), 2 * at + i, columns, repeats + i);
  known.repeats = integers.slice(repeats, columns);
}

/** Entries `first` to `end` of y ← Ax in scratch, where `values` and y are the addresses for row `first`. */
// biome-ignore format: the matrix, the rows, the numbers.
export function multiplyPlaced(
  { rows, rowStarts }: SparseEntries, pattern: number,
  first: number, end: number,
  values: number, x: number, y: number,
): void {
  const starts = 2 * pattern + first;
  const columns = 2 * (pattern + rows) + 1 + rowStarts[first];
  sparseKernels().multiplyRows(end - first, starts, starts + rows + 1, columns, values, x, y);
}

/** These two write y, and return ‖x‖₁ + ‖y‖₁. */
function multiplySparse(A: SparseEntries, vector: Float64Array, y: Float64Array): number {
  const { rows, cols, rowStarts, values } = A;
  const { absoluteSum } = matrixKernels();
  const height = Math.min(PIECE, 4 * Math.ceil((PIECE * rows) / (2 * values.length + 1)));
  const x = patternRoom(A);
  const image = x + cols;
  const piece = image + height;
  const { user } = knownOf(A);
  // Repeated products find the pattern still in scratch. The values are read anew, since they may have been changed.
  if (!isLastUser(user)) placePattern(scratch(piece, user), 0, A);
  let size = 0;
  for (let j = 0; j < cols; j += PIECE) {
    scratch(0).set(vector.subarray(j, j + PIECE), x + j);
    size += absoluteSum(Math.min(PIECE, cols - j), x + j);
  }
  for (let i = 0; i < rows; i += height) {
    const end = Math.min(rows, i + height);
    const heap = scratch(piece + rowStarts[end] - rowStarts[i], user);
    heap.set(values.subarray(rowStarts[i], rowStarts[end]), piece);
    multiplyPlaced(A, 0, i, end, piece, x, image);
    size += absoluteSum(end - i, image);
    y.set(heap.subarray(image, image + end - i), i);
  }
  return size;
}

function multiplyDense({ rows, cols, values }: Entries, vector: Float64Array, y: Float64Array): number {
  const height = 4 * Math.ceil(PIECE / (4 * cols));
  const piece = cols + rows;
  const heap = scratch(piece + Math.min(height, rows) * cols).fill(0, cols, piece);
  const { dotRows, absoluteSum } = matrixKernels();
  heap.set(vector);
  for (let i = 0; i < rows; i += height) {
    const count = Math.min(height, rows - i);
    heap.set(values.subarray(i * cols, (i + count) * cols), piece);
    dotRows(count, cols, 1, piece, cols, 0, cols + i);
  }
  y.set(heap.subarray(cols, piece));
  return absoluteSum(piece, 0);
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
export function multiplyVector(
  A: Entries,
  x: Float64Array,
  y: Float64Array = new Float64Array(A.rows),
  suspect?: () => void,
): Float64Array {
  if (A.cols < MIN_KERNEL_COLUMNS || !(A instanceof SparseEntries || A instanceof DenseEntries)) {
    multiplyInPlace(A, x, y);
    if (suspect && !(allFinite(x) && allFinite(y))) suspect();
  } else if (!((A instanceof SparseEntries ? multiplySparse(A, x, y) : multiplyDense(A, x, y)) < Infinity)) {
    suspect?.();
  }
  return y;
}
