/** Triangular solves in scratch: halved recursively, so that nearly all the work is matrix products. */

import type { Matrix } from '../storage/matrix.js';
import type { Block } from './block.js';
import { Workspace } from './workspace.js';

export type Triangle = 'lower' | 'unit-lower' | 'upper' | 'unit-upper';

const LEAF_SIZE = 16;

/** B ← T⁻¹B. Only the named triangle of T is read. */
export function substitute(space: Workspace, T: Block, triangle: Triangle, B: Block): void {
  const n = T.rows;
  if (n <= LEAF_SIZE) {
    substituteRows(space, T, triangle, B);
    return;
  }
  const half = (n >> 3) << 2;
  const [first, second, size] = triangle.endsWith('lower') ? [0, half, half] : [half, 0, n - half];
  const solved = B.part(first, 0, size);
  const rest = B.part(second, 0, n - size);
  substitute(space, T.part(first, first, size, size), triangle, solved);
  space.addProduct(rest, -1, T.part(second, first, n - size, size), solved);
  substitute(space, T.part(second, second, n - size, n - size), triangle, rest);
}

function substituteRows(space: Workspace, T: Block, triangle: Triangle, B: Block): void {
  const { heap, kernels } = space;
  const { rows: n, cols, down, right } = B;
  const lower = triangle === 'lower' || triangle === 'unit-lower';
  const unit = triangle === 'unit-lower' || triangle === 'unit-upper';
  for (let done = 0; done < n; done++) {
    const i = lower ? done : n - 1 - done;
    const known = lower ? 0 : i + 1;
    const row = B.index(i, 0);
    const from = B.index(known, 0);
    const factors = T.index(i, known);
    if (right === 1 && cols > 1) {
      kernels.combineRows(done, cols, -1, from, down, factors, T.right, row);
    } else {
      for (let j = 0; j < cols; j++) {
        let sum = 0;
        for (let k = 0; k < done; k++) sum += heap[factors + k * T.right] * heap[from + k * down + j * right];
        heap[row + j * right] -= sum;
      }
    }
    if (unit) continue;
    const pivot = heap[T.index(i, i)];
    for (let j = 0; j < cols; j++) heap[row + j * right] /= pivot;
  }
}

/** T⁻¹B, or T⁻ᵀB, for the named triangle of T. Unchecked. */
export function triangularSolve(T: Matrix, triangle: Triangle, B: Matrix, transposed = false): Matrix {
  const space = new Workspace();
  const block = space.load(T);
  const X = space.load(B);
  const mirror = `${triangle.slice(0, -5)}${triangle.endsWith('lower') ? 'upper' : 'lower'}` as Triangle;
  substitute(space, transposed ? block.T : block, transposed ? mirror : triangle, X);
  return space.store(X);
}
