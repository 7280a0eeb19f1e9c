/** Products of whole matrices, unchecked. They go straight to the kernel, since small ones must be cheap too. */

import { checkLimit, MAX_ENTRIES } from '../core/checks.js';
import { scratch } from '../runtime/runtime.js';
import { Matrix, matrixOn } from '../storage/matrix.js';
import type { Parts } from '../storage/paired.js';
import { Block, copyStrided } from './block.js';
import { PACKING_SIZE, paddedStride, productKernel } from './gemm.js';

/** Copies the rows of A into scratch, `down` apart. */
export function putRows(heap: Float64Array, at: number, down: number, { rows, cols, data }: Matrix): void {
  if (down === cols) heap.set(data, at);
  else for (let i = 0; i < rows; i++) heap.set(data.subarray(i * cols, (i + 1) * cols), at + i * down);
}

/** A matrix of the rows that lie `down` apart in scratch. */
export function takeRows(heap: Float64Array, at: number, down: number, rows: number, cols: number): Matrix {
  if (down === cols) return matrixOn(rows, cols, new Float64Array(heap.subarray(at, at + rows * cols)));
  const A = Matrix.zeros(rows, cols);
  for (let i = 0; i < rows; i++) A.data.set(heap.subarray(at + i * down, at + i * down + cols), i * cols);
  return A;
}

function product(A: Matrix, adjoint: boolean, B: Matrix, parts: Parts): Matrix {
  const width = A.cols / parts;
  const m = adjoint ? width : A.rows;
  const n = B.cols / parts;
  checkLimit('the number of entries of AB', m * B.cols, MAX_ENTRIES);
  const lda = paddedStride(A.cols);
  const ldb = paddedStride(B.cols);
  const b = PACKING_SIZE + A.rows * lda;
  const c = b + B.rows * ldb;
  const heap = scratch(c + m * ldb + 2);
  putRows(heap, PACKING_SIZE, lda, A);
  putRows(heap, b, ldb, B);
  heap.fill(0, c, c + m * ldb);
  const add = (alpha: number, a: number, from: number, to: number, cols: number): void =>
    productKernel()(m, cols, B.rows, alpha, a, adjoint ? 1 : lda, adjoint ? lda : 1, from, ldb, 1, to, ldb, false);
  add(1, PACKING_SIZE, b, c, B.cols);
  if (parts === 2) {
    add(adjoint ? -1 : 1, PACKING_SIZE + width, b, c + n, n);
    add(adjoint ? 1 : -1, PACKING_SIZE + width, b + n, c, n);
  }
  return takeRows(heap, c, ldb, m, B.cols);
}

/** AB. With two parts, both are paired; with one, B may be. */
export function multiply(A: Matrix, B: Matrix, parts: Parts = 1): Matrix {
  return product(A, false, B, parts);
}

/** AᵀB, or AᴴB for paired matrices. */
export function multiplyTransposed(A: Matrix, B: Matrix, parts: Parts = 1): Matrix {
  return product(A, true, B, parts);
}

/** Aᵀ, or Aᴴ for a paired matrix. */
export function transposed(A: Matrix, parts: Parts = 1): Matrix {
  const { rows } = A;
  const cols = A.cols / parts;
  const result = Matrix.zeros(cols, parts * rows);
  for (let part = 0; part < parts; part++) {
    copyStrided(
      A.data,
      part * cols,
      1,
      A.cols,
      result.data,
      new Block(part * rows, cols, rows, result.cols, 1),
      1 - 2 * part,
    );
  }
  return result;
}
