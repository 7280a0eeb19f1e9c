/** Checks of shape and symmetry, and the rearrangements that the factorizations share. */

import { isArrayLike } from '../core/checks.js';
import { NumericalError } from '../core/errors.js';
import { Matrix } from './matrix.js';

export interface Shaped {
  readonly rows: number;
  readonly cols: number;
}

/** Asymmetry up to this fraction of the largest entry is taken for rounding, and averaged away. */
const SYMMETRY_TOLERANCE = 1e-12;

/** Rows at least this long are copied natively; for shorter ones, making the view costs more than a loop. */
export const NATIVE_COPY_LENGTH = 48;

export function shapeOf(A: Shaped): string {
  return `${A.rows} × ${A.cols}`;
}

export function checkSquare<T extends Shaped>(name: string, A: T): T {
  if (A.rows !== A.cols) throw new NumericalError('SHAPE_MISMATCH', `${name} must be square, got ${shapeOf(A)}`);
  return A;
}

/** Whether an entry and its mirror image differ by rounding only, in a matrix whose largest entry is `size`. */
export function isMirrored(entry: number, mirror: number, size: number): boolean {
  return Math.abs(entry - mirror) <= SYMMETRY_TOLERANCE * size;
}

/** Refuses a matrix for entry (i, j) and its mirror image. `part` names the part of a complex one. */
export function refuseAsymmetry(name: string, i: number, j: number, entry: number, mirror: number, part = ''): never {
  const found = `${name}${part}[${i}][${j}] = ${entry} and ${name}${part}[${j}][${i}] = ${mirror}`;
  throw new NumericalError('INVALID_ARGUMENT', `${name} must be ${part ? 'Hermitian' : 'symmetric'}, got ${found}`);
}

/** Whether an argument that may be a vector or a matrix is a vector. */
export function isVector(value: unknown): value is ArrayLike<number> {
  return isArrayLike(value) && !isArrayLike(value[0]);
}

/** Zeroes, in place, what lies outside the named triangle of a real or paired matrix. */
export function keepTriangle(A: Matrix, triangle: 'lower' | 'upper', parts = 1): Matrix {
  const { rows, data } = A;
  const cols = A.cols / parts;
  for (let i = 0, at = 0; i < rows; i++) {
    for (let part = 0; part < parts; part++, at += cols) {
      if (triangle === 'lower') data.fill(0, at + i + 1, at + cols);
      else data.fill(0, at, at + Math.min(i, cols));
    }
  }
  return A;
}

export function identityPermutation(n: number): Int32Array {
  const order = new Int32Array(n);
  for (let i = 0; i < n; i++) order[i] = i;
  return order;
}

export function invertPermutation(order: Int32Array): Int32Array {
  const inverse = new Int32Array(order.length);
  for (let i = 0; i < order.length; i++) inverse[order[i]] = i;
  return inverse;
}

export function swapEntries(values: Int32Array | Float64Array, i: number, j: number): void {
  const held = values[i];
  values[i] = values[j];
  values[j] = held;
}

/** The matrix whose row i is row `order[i]` of A. */
export function pickRows(A: Matrix, order: ArrayLike<number>): Matrix {
  const { cols, data } = A;
  const picked = Matrix.zeros(order.length, cols);
  for (let i = 0; i < order.length; i++) {
    for (let j = 0, from = order[i] * cols; j < cols; j++) picked.data[i * cols + j] = data[from + j];
  }
  return picked;
}

/** The matrix whose column j is column `order[j]` of A. */
export function pickColumns(A: Matrix, order: ArrayLike<number>): Matrix {
  const { rows, cols, data } = A;
  const picked = Matrix.zeros(rows, order.length);
  for (let i = 0, to = 0; i < rows; i++) {
    for (let j = 0; j < order.length; j++) picked.data[to++] = data[i * cols + order[j]];
  }
  return picked;
}

/** Columns `from` to `to` − 1 of A. */
export function sliceColumns(A: Matrix, from: number, to = A.cols): Matrix {
  const slice = Matrix.zeros(A.rows, to - from);
  for (let i = 0, k = 0; i < A.rows; i++) {
    if (to - from >= NATIVE_COPY_LENGTH)
      slice.data.set(A.data.subarray(i * A.cols + from, i * A.cols + to), i * slice.cols);
    else for (let j = from; j < to; j++) slice.data[k++] = A.data[i * A.cols + j];
  }
  return slice;
}

function placeColumns({ rows, cols, data }: Matrix, joined: Matrix, first: number): void {
  for (let i = 0, to = first; i < rows; i++, to += joined.cols) {
    if (cols >= NATIVE_COPY_LENGTH) joined.data.set(data.subarray(i * cols, (i + 1) * cols), to);
    else for (let j = 0; j < cols; j++) joined.data[to + j] = data[i * cols + j];
  }
}

/** The matrices side by side. There must be at least one, and all must have as many rows. */
export function joinColumns(parts: readonly Matrix[]): Matrix {
  const joined = Matrix.zeros(
    parts[0].rows,
    parts.reduce((sum, part) => sum + part.cols, 0),
  );
  let first = 0;
  for (const part of parts) {
    placeColumns(part, joined, first);
    first += part.cols;
  }
  return joined;
}

/** Multiplies row i by `factors[i]`, in place. */
export function scaleRows(A: Matrix, factors: ArrayLike<number>): Matrix {
  const { rows, cols, data } = A;
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < cols; j++) data[i * cols + j] *= factors[i];
  }
  return A;
}
