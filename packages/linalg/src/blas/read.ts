/** Checks of large arguments on the kernels, for work that is so cheap that a plain loop over them would show. */

import { scratch } from '../runtime/runtime.js';
import { asMatrix, asUnreadMatrix, type Matrix, type MatrixLike } from '../storage/matrix.js';
import { matrixKernels } from './kernels.js';

/** So many entries pass through scratch at a time. */
const PIECE = 4096;

/** As `asMatrix`. */
export function readMatrix(name: string, A: MatrixLike): Matrix {
  const matrix = asUnreadMatrix(name, A);
  if (matrix !== A) return matrix;
  const { data } = matrix;
  const heap = scratch(PIECE);
  const { absoluteSum } = matrixKernels();
  for (let at = 0; at < data.length; at += PIECE) {
    const piece = data.subarray(at, at + PIECE);
    heap.set(piece);
    if (!(absoluteSum(piece.length, 0) < Infinity)) return asMatrix(name, A);
  }
  return matrix;
}
