/** Checks of shape and symmetry, and the rearrangements that the factorizations share. */

import { isArrayLike } from '../core/checks.js';
import { NumericalError } from '../core/errors.js';
import { largestMagnitude } from '../core/vector.js';
import { asMatrix, Matrix, type MatrixLike } from './matrix.js';

export interface Shaped {
  readonly rows: number;
  readonly cols: number;
}

/** Asymmetry up to this fraction of the largest entry is taken for rounding, and averaged away. */
const SYMMETRY_TOLERANCE = 1e-12;

export function shapeOf(A: Shaped): string {
  return `${A.rows} × ${A.cols}`;
}

export function checkSquare<T extends Shaped>(name: string, A: T): T {
  if (A.rows !== A.cols) throw new NumericalError('SHAPE_MISMATCH', `${name} must be square, got ${shapeOf(A)}`);
  return A;
}

/** Checks entry (i, j) against its mirror image, in a matrix whose largest entry is `size`. */
export function checkMirrored(name: string, i: number, j: number, entry: number, mirror: number, size: number): void {
  if (Math.abs(entry - mirror) <= SYMMETRY_TOLERANCE * size) return;
  const found = `${name}[${i}][${j}] = ${entry} and ${name}[${j}][${i}] = ${mirror}`;
  throw new NumericalError('INVALID_ARGUMENT', `${name} must be symmetric, got ${found}`);
}

/** An exactly symmetric copy of a matrix that is symmetric up to rounding. */
export function symmetricCopy(name: string, A: MatrixLike): Matrix {
  const { data, rows: n } = checkSquare(name, asMatrix(name, A));
  const size = largestMagnitude(data);
  const copy = Matrix.zeros(n, n);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) {
      const entry = data[i * n + j];
      const mirror = data[j * n + i];
      checkMirrored(name, i, j, entry, mirror, size);
      copy.data[i * n + j] = copy.data[j * n + i] = entry + (mirror - entry) / 2;
    }
  }
  return copy;
}

/** Whether an argument that may be a vector or a matrix is a vector. */
export function isVector(value: unknown): value is ArrayLike<number> {
  return isArrayLike(value) && !isArrayLike(value[0]);
}

/** Zeroes, in place, what lies outside the named triangle. */
export function keepTriangle(A: Matrix, triangle: 'lower' | 'upper'): Matrix {
  const { rows, cols, data } = A;
  for (let i = 0; i < rows; i++) {
    if (triangle === 'lower') data.fill(0, i * cols + i + 1, (i + 1) * cols);
    else data.fill(0, i * cols, i * cols + Math.min(i, cols));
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
  return pickColumns(A, identityPermutation(to).subarray(from));
}

/** The matrices side by side. There must be at least one, and all must have as many rows. */
export function joinColumns(parts: readonly Matrix[]): Matrix {
  const joined = Matrix.zeros(
    parts[0].rows,
    parts.reduce((sum, part) => sum + part.cols, 0),
  );
  for (let i = 0, to = 0; i < joined.rows; i++) {
    for (const { cols, data } of parts) {
      for (let j = 0; j < cols; j++) joined.data[to++] = data[i * cols + j];
    }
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
