/**
 * Complex matrices. Users pass `{ re, im }`. Inside, an m × n complex matrix is *paired*: the real m × 2n matrix
 * [re im]. Whatever acts on rows, such as a real solve or a permutation, then serves it unchanged.
 */

import { NumericalError } from '../core/errors.js';
import { asMatrix, Matrix, type MatrixLike } from './matrix.js';
import { joinColumns, pickColumns, type Shaped, shapeOf, sliceColumns } from './shape.js';

/** A complex matrix, as its real and imaginary parts. */
export interface ComplexMatrix {
  /** The real parts of the entries. */
  re: Matrix;
  /** The imaginary parts, in the shape of `re`. */
  im: Matrix;
}

/** The real and imaginary parts of a complex matrix, each a `Matrix` or its rows, and both of one shape. */
export interface ComplexMatrixLike {
  /** The real parts of the entries. */
  re: MatrixLike;
  /** The imaginary parts, in the shape of `re`. */
  im: MatrixLike;
}

/** The real and imaginary parts of a complex vector, both of one length. */
export interface ComplexVectorLike {
  /** The real parts of the entries. */
  re: ArrayLike<number>;
  /** The imaginary parts, as many as in `re`. */
  im: ArrayLike<number>;
}

/** 1 for real matrices, and 2 for paired ones. */
export type Parts = 1 | 2;

/** A checked dense argument, not to be changed. `cols` counts real or complex columns. */
export interface Dense extends Shaped {
  matrix: Matrix;
  parts: Parts;
}

export function isComplex(value: unknown): value is { re: unknown; im: unknown } {
  return typeof value === 'object' && value !== null && 're' in value;
}

export function checkSameShape(name: string, A: Shaped, otherName: string, other: Shaped): void {
  if (A.rows === other.rows && A.cols === other.cols) return;
  throw new NumericalError('SHAPE_MISMATCH', `${name} must be ${shapeOf(other)} like ${otherName}, got ${shapeOf(A)}`);
}

/** A real or complex dense argument. `read` checks each part. */
export function asDense(name: string, A: MatrixLike | ComplexMatrixLike, read = asMatrix): Dense {
  if (!isComplex(A)) {
    const matrix = read(name, A);
    return { matrix, parts: 1, rows: matrix.rows, cols: matrix.cols };
  }
  const re = read(`${name}.re`, A.re);
  const im = read(`${name}.im`, A.im);
  checkSameShape(`${name}.im`, im, `${name}.re`, re);
  return { matrix: joinColumns([re, im]), parts: 2, rows: re.rows, cols: re.cols };
}

/** The matrix of an argument, paired with zeros if it is real and `parts` is 2. */
export function widened(A: Dense, parts: Parts): Matrix {
  return A.parts < parts ? joinColumns([A.matrix, Matrix.zeros(A.rows, A.cols)]) : A.matrix;
}

/** A matrix as users get it. */
export function unpaired(A: Matrix, parts: Parts): Matrix | ComplexMatrix {
  return parts === 1 ? A : { re: sliceColumns(A, 0, A.cols / 2), im: sliceColumns(A, A.cols / 2) };
}

/** `pickColumns` for a real or paired matrix. */
export function pickPairedColumns(A: Matrix, order: ArrayLike<number>, parts: Parts): Matrix {
  if (parts === 1) return pickColumns(A, order);
  const both = new Int32Array(2 * order.length);
  for (let k = 0; k < order.length; k++) {
    both[k] = order[k];
    both[order.length + k] = order[k] + A.cols / 2;
  }
  return pickColumns(A, both);
}

/** Multiplies column j of a real or paired matrix by `factors[j]`, in place. */
export function scaleColumns(A: Matrix, factors: Float64Array): Matrix {
  const { data } = A;
  for (let at = 0; at < data.length; at += factors.length) {
    for (let j = 0; j < factors.length; j++) data[at + j] *= factors[j];
  }
  return A;
}

/** The largest real or imaginary part in each column, by magnitude. */
export function columnSizes({ data, cols }: Matrix, parts: Parts): Float64Array {
  const sizes = new Float64Array(cols / parts);
  for (let at = 0; at < data.length; at += sizes.length) {
    for (let j = 0; j < sizes.length; j++) if (Math.abs(data[at + j]) > sizes[j]) sizes[j] = Math.abs(data[at + j]);
  }
  return sizes;
}

export function pairedIdentity(n: number, parts: Parts): Matrix {
  const A = Matrix.zeros(n, parts * n);
  for (let i = 0; i < n; i++) A.data[i * A.cols + i] = 1;
  return A;
}

/** Whether a square real or paired matrix is zero below its diagonal. */
export function isUpperTriangular({ rows, data }: Matrix): boolean {
  for (let at = 0, parts = data.length / rows ** 2; at < data.length; at += rows) {
    for (let j = Math.floor(at / (parts * rows)) - 1; j >= 0; j--) if (data[at + j] !== 0) return false;
  }
  return true;
}
