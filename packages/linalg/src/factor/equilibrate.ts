/**
 * Scaling of rows, then columns, by powers of two. It makes pivoting and the test for singularity independent
 * of the units of the equations and unknowns (Higham 2002, §7.3 and §9.8).
 */

import type { Block } from '../blas/block.js';
import type { Workspace } from '../blas/workspace.js';
import { unitScale } from '../core/vector.js';
import { DenseEntries, type Entries, largestRowSum } from '../storage/entries.js';
import { copyMatrix, type Matrix } from '../storage/matrix.js';
import { scaleRows } from '../storage/shape.js';
import { checkNonsingular, type Inverse } from './solver.js';

/** The scaled matrix is diag(rows)·A·diag(cols). */
export interface Scaling {
  rows: Float64Array;
  cols: Float64Array;
}

/** Sizes within this ratio of each other need no scaling. */
export const EVEN_RATIO = 16;

/** Whether sizes are alike, and far from the ends of the range of doubles. */
export function isEven(sizes: Float64Array): boolean {
  let least = Infinity;
  let most = 0;
  for (let i = 0; i < sizes.length; i++) {
    if (sizes[i] < least) least = sizes[i];
    if (sizes[i] > most) most = sizes[i];
  }
  return most <= EVEN_RATIO * least && least > 1e-100 && most < 1e100;
}

/** Writes the largest entry of each row and column of diag(factors)·A, and returns its largest row sum. */
function survey(A: Entries, factors: Float64Array | undefined, rows: Float64Array, cols: Float64Array): number {
  const { values, columns } = A;
  const n = cols.length;
  let norm = 0;
  for (let i = 0; i < A.rows; i++) {
    const factor = factors ? factors[i] : 1;
    let largest = 0;
    let sum = 0;
    for (let k = A.start(i), end = A.end(i), shift = columns ? 0 : A.column(i, 0); k < end; k++) {
      const stored = columns ? columns[k] : k + shift;
      const j = stored < n ? stored : stored - n;
      const size = factor * Math.abs(values[k]);
      sum += size;
      if (size > largest) largest = size;
      if (size > cols[j]) cols[j] = size;
    }
    rows[i] = largest;
    norm = Math.max(norm, sum);
  }
  return norm;
}

/** The scaling that a square real or paired matrix needs, if any, and ‖A‖∞ as it stands. */
export function findScaling(A: Entries): { scaling?: Scaling; size: number } {
  const sizes = new Float64Array(2 * A.rows);
  const [rows, cols] = [sizes.subarray(0, A.rows), sizes.subarray(A.rows)];
  const size = survey(A, undefined, rows, cols);
  if (isEven(rows))
    return isEven(cols) ? { size } : { size, scaling: { rows: rows.fill(1), cols: cols.map(unitScale) } };
  const factors = rows.map(unitScale);
  survey(A, factors, rows, cols.fill(0));
  return { size, scaling: { rows: factors, cols: isEven(cols) ? cols.fill(1) : cols.map(unitScale) } };
}

/** Scales A in place, and returns its new ‖A‖∞. */
export function applyScaling(A: Entries, { rows, cols }: Scaling): number {
  const { values } = A;
  for (let i = 0; i < A.rows; i++) {
    for (let k = A.start(i), end = A.end(i); k < end; k++)
      values[k] = rows[i] * values[k] * cols[A.column(i, k) % cols.length];
  }
  return largestRowSum(A);
}

/** Whether a square block with contiguous rows needs no scaling, as `findScaling` judges it. */
export function isEvenBlock(space: Workspace, { at, rows: n, down, imag }: Block): boolean {
  const { top, kernels } = space;
  const rows = space.zeros(1, 2 * n, 1).at;
  const { heap } = space;
  for (let i = 0, line = at; i < n; i++, line += down) {
    heap[rows + i] = Math.max(kernels.largest(n, line), imag ? kernels.largest(n, line + imag) : 0);
    kernels.keepLarger(n, line, rows + n);
    if (imag) kernels.keepLarger(n, line + imag, rows + n);
  }
  space.top = top;
  return isEven(heap.subarray(rows, rows + n)) && isEven(heap.subarray(rows + n, rows + 2 * n));
}

/** A dense matrix evenly scaled, which is a copy only if it had to be scaled, with its ‖A‖∞. */
export function evenlyScaled(A: Matrix): { scaled: Matrix; scaling?: Scaling; size: number } {
  const { scaling, size } = findScaling(new DenseEntries(A));
  if (!scaling) return { scaled: A, size };
  const scaled = copyMatrix(A);
  return { scaled, scaling, size: applyScaling(new DenseEntries(scaled), scaling) };
}

/** The inverse of a matrix, from that of the scaled one. */
export function unscaledInverse(inverse: Inverse, scaling?: Scaling): Inverse {
  return scaling ? (B) => scaleRows(inverse(scaleRows(copyMatrix(B), scaling.rows)), scaling.cols) : inverse;
}

/** Scales A in place, lets `factor` factorize it, refuses it if singular, and returns the inverse of the original. */
export function equilibratedInverse(A: Entries, factor: () => Inverse): Inverse {
  const { scaling, size } = findScaling(A);
  return unscaledInverse(checkNonsingular(A.rows, scaling ? applyScaling(A, scaling) : size, factor()), scaling);
}
