/** Products and transposes of whole matrices, unchecked. */
import { Matrix } from '../storage/matrix.js';
import { Block } from './block.js';
import { copyStrided, Workspace } from './workspace.js';

/** AB, unchecked. */
export function multiply(A: Matrix, B: Matrix): Matrix {
  const space = new Workspace();
  return space.store(space.product(space.load(A), space.load(B)));
}

/** AᵀB, unchecked. */
export function multiplyTransposed(A: Matrix, B: Matrix): Matrix {
  const space = new Workspace();
  return space.store(space.product(space.load(A).T, space.load(B)));
}

/** Aᵀ, unchecked. */
export function transposed(A: Matrix): Matrix {
  const result = Matrix.zeros(A.cols, A.rows);
  copyStrided(A.data, 0, 1, A.cols, result.data, new Block(0, A.cols, A.rows, A.rows, 1), 1);
  return result;
}
