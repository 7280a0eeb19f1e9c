/** Checks of large arguments on the kernels, for work that is so cheap that a plain loop over them would show. */

import { scratch } from '../runtime/runtime.js';
import { asMatrix, isMatrix, type Matrix, type MatrixLike } from '../storage/matrix.js';
import { matrixKernels } from './kernels.js';

/** So many entries pass through scratch at a time. */
const PIECE = 4096;
/** Fewer are read faster by a loop. */
const MIN_ENTRIES = 128;

/** As `asMatrix`. */
export function readMatrix(name: string, A: MatrixLike): Matrix {
  if (!isMatrix(A) || A.data.length < MIN_ENTRIES || !(A.data instanceof Float64Array)) return asMatrix(name, A);
  const { data } = A;
  const heap = scratch(PIECE);
  const { absoluteSum } = matrixKernels();
  for (let at = 0; at < data.length; at += PIECE) {
    const piece = data.subarray(at, at + PIECE);
    heap.set(piece);
    if (!(absoluteSum(piece.length, 0) < Infinity)) return asMatrix(name, A);
  }
  return A;
}
