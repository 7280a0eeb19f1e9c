/** The stored entries of a matrix, row by row: one form for code that serves dense, banded and sparse storage. */

import { Matrix } from './matrix.js';
import type { Shaped } from './shape.js';

export interface Entries extends Shaped {
  readonly values: Float64Array;
  /** The column of each value. Without it, the columns of a row are consecutive. */
  readonly columns?: Int32Array;
  /** Row i is `values[start(i)]` up to, but without, `values[end(i)]`. */
  start(i: number): number;
  end(i: number): number;
  /** The column of `values[k]`, which lies in row i. Columns ascend along a row. */
  column(i: number, k: number): number;
}

export class DenseEntries implements Entries {
  readonly rows: number;
  readonly cols: number;
  readonly values: Float64Array;

  constructor(A: Matrix) {
    this.rows = A.rows;
    this.cols = A.cols;
    this.values = A.data;
  }

  start(i: number): number {
    return i * this.cols;
  }

  end(i: number): number {
    return (i + 1) * this.cols;
  }

  column(i: number, k: number): number {
    return k - i * this.cols;
  }
}

/** ‖A‖∞, the largest absolute row sum. */
export function largestRowSum(A: Entries): number {
  const { values } = A;
  let largest = 0;
  for (let i = 0; i < A.rows; i++) {
    let sum = 0;
    for (let k = A.start(i), end = A.end(i); k < end; k++) sum += Math.abs(values[k]);
    largest = Math.max(largest, sum);
  }
  return largest;
}

/** ‖A‖₁, the largest absolute column sum. */
export function largestColumnSum(A: Entries): number {
  const sums = new Float64Array(A.cols);
  for (let i = 0; i < A.rows; i++) {
    for (let k = A.start(i), end = A.end(i); k < end; k++) sums[A.column(i, k)] += Math.abs(A.values[k]);
  }
  return sums.reduce((largest, sum) => Math.max(largest, sum), 0);
}

/** Where entry (i, j) is stored, or −1. */
export function findEntry(A: Entries, i: number, j: number): number {
  for (let low = A.start(i), high = A.end(i); low < high; ) {
    const middle = (low + high) >> 1;
    const column = A.column(i, middle);
    if (column === j) return middle;
    if (column < j) low = middle + 1;
    else high = middle;
  }
  return -1;
}

export function entryAt(A: Entries, i: number, j: number): number {
  const k = findEntry(A, i, j);
  return k < 0 ? 0 : A.values[k];
}

export function diagonalOf(A: Entries): Float64Array {
  return new Float64Array(Math.min(A.rows, A.cols)).map((_, i) => entryAt(A, i, i));
}

/** Visits the nonzero entries, row by row. */
export function forEachNonzero(A: Entries, visit: (i: number, j: number, value: number) => void): void {
  for (let i = 0; i < A.rows; i++) {
    for (let k = A.start(i), end = A.end(i); k < end; k++) {
      if (A.values[k] !== 0) visit(i, A.column(i, k), A.values[k]);
    }
  }
}

/** AX, or AᵀX, unchecked. */
export function multiplyColumns(A: Entries, X: Matrix, transposed = false): Matrix {
  const { cols, data } = X;
  const Y = Matrix.zeros(transposed ? A.cols : A.rows, cols);
  const sums = Y.data;
  const { values, columns } = A;
  for (let i = 0; i < A.rows; i++) {
    for (let k = A.start(i), end = A.end(i), shift = columns ? 0 : A.column(i, 0); k < end; k++) {
      const j = columns ? columns[k] : k + shift;
      const value = values[k];
      const from = (transposed ? i : j) * cols;
      const to = (transposed ? j : i) * cols;
      for (let c = 0; c < cols; c++) sums[to + c] += value * data[from + c];
    }
  }
  return Y;
}
