/** Solves with the factors that the fronts leave. */

import { Block } from '../blas/block.js';
import { substitute } from '../blas/triangular.js';
import { withWorkspace } from '../blas/workspace.js';
import { solvePair } from '../factor/ldl.js';
import { copyMatrix, Matrix } from '../storage/matrix.js';
import type { Parts } from '../storage/paired.js';

export interface FrontFactors {
  rows: Int32Array;
  cols: Int32Array;
  pivots: number;
  /** The first `pivots` rows of the front, and unless it is symmetric, the rest of its first `pivots` columns. */
  values: Float64Array;
}

/** The two pieces of a front's `values`, when those lie at `at`. */
export function factorBlocks(
  at: number,
  pivots: number,
  order: number,
  parts: Parts,
  symmetric: boolean,
): { upper: Block; lower: Block } {
  const upper = new Block(at, pivots, order, parts * order, 1, (parts - 1) * order);
  const rest = new Block(at + parts * pivots * order, order - pivots, pivots, parts * pivots, 1, (parts - 1) * pivots);
  return { upper, lower: symmetric ? upper.part(0, pivots).T : rest };
}

/** Divides by the D of a symmetric front, which starts at `values[corner]`. Row k of y is at `at + k·down`. */
// biome-ignore format: the front, then the right side.
export function divideByPivots(
  values: Float64Array, corner: number, pivots: number, order: number,
  y: Float64Array, at: number, down: number, cols: number,
): void {
  for (let k = 0, p = corner, row = at; k < pivots; k++, p += order + 1, row += down) {
    const coupling = k + 1 < pivots ? values[p + order] : 0;
    if (coupling === 0) {
      for (let j = row; j < row + cols; j++) y[j] /= values[p];
      continue;
    }
    for (let j = row; j < row + cols; j++) solvePair(values[p], coupling, values[p + order + 1], y, j, j + down);
    k++;
    p += order + 1;
    row += down;
  }
}

export function largestFront(fronts: FrontFactors[]): number {
  return fronts.reduce((most, { rows }) => Math.max(most, rows.length), 0);
}

/** Copies rows `places[from]`, …, `places[to − 1]` of X to the same rows of a block, or back. */
// biome-ignore format: the block, the matrix, the rows.
function moveRows(
  heap: Float64Array, local: Block,
  { cols, data }: Matrix,
  places: Int32Array, from: number, to: number, back: boolean,
): void {
  for (let i = from; i < to; i++) {
    const near = local.index(i, 0);
    const far = places[i] * cols;
    if (back) for (let j = 0; j < cols; j++) data[far + j] = heap[near + j];
    else for (let j = 0; j < cols; j++) heap[near + j] = data[far + j];
  }
}

/** A⁻¹B on the kernels. */
export function solveByFronts(fronts: FrontFactors[], B: Matrix, parts: Parts, symmetric: boolean): Matrix {
  const Y = copyMatrix(B);
  const X = symmetric ? Y : Matrix.zeros(B.rows, B.cols);
  withWorkspace((space) => {
    const local = space.zeros(largestFront(fronts), B.cols / parts);
    const { at } = space.allocate(
      1,
      fronts.reduce((most, { values }) => Math.max(most, values.length), 0),
      1,
    );
    const { heap } = space;
    for (const { rows, pivots, values } of fronts) {
      heap.set(values, at);
      const { upper, lower } = factorBlocks(at, pivots, rows.length, parts, symmetric);
      const [corner, solved] = [upper.part(0, 0, pivots, pivots), local.part(0, 0, pivots)];
      moveRows(heap, local, Y, rows, 0, rows.length, false);
      substitute(space, symmetric ? corner.T : corner, 'unit-lower', solved);
      space.addProduct(local.part(pivots, 0, lower.rows), -1, lower, solved);
      if (symmetric) divideByPivots(heap, at, pivots, rows.length, heap, local.at, local.down, local.cols);
      moveRows(heap, local, Y, rows, 0, rows.length, true);
    }
    for (let index = fronts.length - 1; index >= 0; index--) {
      const { rows, cols, pivots, values } = fronts[index];
      heap.set(values, at);
      const { upper } = factorBlocks(at, pivots, rows.length, parts, symmetric);
      const solved = local.part(0, 0, pivots);
      moveRows(heap, local, Y, rows, 0, pivots, false);
      moveRows(heap, local, X, cols, pivots, cols.length, false);
      space.addProduct(solved, -1, upper.part(0, pivots), local.part(pivots, 0, rows.length - pivots));
      substitute(space, upper.part(0, 0, pivots, pivots), symmetric ? 'unit-upper' : 'upper', solved);
      moveRows(heap, local, X, cols, 0, pivots, true);
    }
  }, parts);
  return X;
}
