/**
 * Matrices in scratch memory, and the operations that blocked algorithms are written in.
 * Only one workspace is alive at a time: making another, or calling the user's code, ends it.
 */

import { scratch } from '../runtime/runtime.js';
import { Matrix } from '../storage/matrix.js';
import { Block } from './block.js';
import { type Kernels, matrixKernels, PACKING_SIZE } from './kernels.js';

/** Rows at least this long are copied natively; for shorter ones, making the view costs more than a loop. */
const NATIVE_COPY_LENGTH = 48;

/** Strides that are multiples of 64 doubles would send a whole column to a few cache sets. */
function paddedStride(length: number): number {
  return length % 64 === 0 ? length + 2 : length;
}

export class Workspace {
  readonly kernels: Kernels = matrixKernels();
  /** All of scratch. An allocation may replace it, so read it after allocating. */
  heap: Float64Array = scratch(PACKING_SIZE);
  /** The first free address. Setting it back frees what was allocated since. */
  top: number = PACKING_SIZE;

  /** A new block of zeros with contiguous rows. Its `.T` serves where columns should be contiguous. */
  zeros(rows: number, cols: number): Block {
    const block = this.allocate(rows, cols);
    this.heap.fill(0, block.at, this.top);
    return block;
  }

  /** The first `cols` columns of the identity, each contiguous. */
  identity(rows: number, cols = rows): Block {
    const block = this.zeros(cols, rows).T;
    for (let i = 0; i < Math.min(rows, cols); i++) this.heap[block.index(i, i)] = 1;
    return block;
  }

  /** A copy of `factor` times A with contiguous rows. */
  load(A: Matrix, factor = 1): Block {
    const block = this.allocate(A.rows, A.cols);
    const { data, rows, cols } = A;
    if (factor !== 1) copyStrided(data, 0, cols, 1, this.heap, block, factor);
    else if (block.down === cols) this.heap.set(data, block.at);
    else for (let i = 0; i < rows; i++) this.heap.set(data.subarray(i * cols, (i + 1) * cols), block.index(i, 0));
    return block;
  }

  /** A copy of `factor` times A with contiguous columns. */
  loadColumns(A: Matrix, factor = 1): Block {
    const block = this.allocate(A.cols, A.rows).T;
    copyStrided(A.data, 0, A.cols, 1, this.heap, block, factor);
    return block;
  }

  /** `factor` times the block, as a matrix of its own. */
  store(block: Block, factor = 1): Matrix {
    const { at, rows, cols, down, right } = block;
    const A = Matrix.zeros(rows, cols);
    if (factor !== 1 || right !== 1 || cols < NATIVE_COPY_LENGTH) {
      copyStrided(this.heap, at, down, right, A.data, new Block(0, rows, cols, cols, 1), factor);
    } else {
      for (let i = 0; i < rows; i++) A.data.set(this.heap.subarray(at + i * down, at + i * down + cols), i * cols);
    }
    return A;
  }

  /** to ← factor · from. The two may be the same block. */
  copy(from: Block, to: Block, factor = 1): void {
    copyStrided(this.heap, from.at, from.down, from.right, this.heap, to, factor);
  }

  /** Swaps rows i and j; on `block.T`, columns. */
  swapRows(block: Block, i: number, j: number): void {
    if (i === j) return;
    const { heap } = this;
    const { cols, right } = block;
    for (let k = 0, p = block.index(i, 0), q = block.index(j, 0); k < cols; k++, p += right, q += right) {
      const held = heap[p];
      heap[p] = heap[q];
      heap[q] = held;
    }
  }

  /** The row in [from, to), other than `skip`, with the largest entry in column j; −1 if there is none. */
  largestInColumn(block: Block, j: number, from: number, to = block.rows, skip = -1): number {
    const { heap } = this;
    let best = -1;
    let largest = -1;
    for (let i = from, p = block.index(from, j); i < to; i++, p += block.down) {
      if (Math.abs(heap[p]) > largest && i !== skip) {
        best = i;
        largest = Math.abs(heap[p]);
      }
    }
    return best;
  }

  /** C += αAB, by the kernel that suits the shapes and strides. */
  addProduct(C: Block, alpha: number, A: Block, B: Block): void {
    const { rows: m, cols: n } = C;
    const k = A.cols;
    const { kernels } = this;
    if (m === 0 || n === 0 || k === 0) return;
    if (C.right !== 1 || (n === 1 && m > 1 && C.down === 1)) this.addProduct(C.T, alpha, B.T, A.T);
    else if (m === 1 && B.down === 1 && A.right === 1) kernels.dotRows(n, k, alpha, B.at, B.right, A.at, C.at);
    else if (m === 1 && B.right === 1) kernels.combineRows(k, n, alpha, B.at, B.down, A.at, A.right, C.at);
    else if (k === 1 && B.right === 1) kernels.addOuter(m, n, alpha, A.at, A.down, B.at, C.at, C.down);
    else kernels.gemm(m, n, k, alpha, A.at, A.down, A.right, B.at, B.down, B.right, C.at, C.down);
  }

  /** AB, in a new block with contiguous rows. */
  product(A: Block, B: Block): Block {
    const C = this.zeros(A.rows, B.cols);
    this.addProduct(C, 1, A, B);
    return C;
  }

  /** C += αA(BX), which never forms AB. */
  addChain(C: Block, alpha: number, A: Block, B: Block, X: Block): void {
    const { top } = this;
    this.addProduct(C, alpha, A, this.product(B, X));
    this.top = top;
  }

  private allocate(rows: number, cols: number): Block {
    const block = new Block(this.top, rows, cols, Math.max(1, paddedStride(cols)), 1);
    this.top += rows * block.down;
    // Kernels may read one double past a row. Growing by an eighth more keeps repeated growth linear.
    if (this.top + 2 > this.heap.length) this.heap = scratch(this.top + 2 + Math.min(this.top >> 3, 2 ** 22));
    return block;
  }
}

/** Copies in strips of the target, so that a transposing copy stays in cache too. */
// biome-ignore format: source, then target.
export function copyStrided(
  source: Float64Array, at: number, down: number, right: number,
  target: Float64Array, to: Block, factor: number,
): void {
  const { rows, cols, right: step } = to;
  if (rows > 1 && (cols === 1 || step > to.down)) {
    copyStrided(source, at, right, down, target, to.T, factor);
    return;
  }
  const strip = right === 1 ? cols : 16;
  for (let first = 0; first < cols; first += strip) {
    const count = Math.min(strip, cols - first);
    for (let i = 0; i < rows; i++) {
      let p = at + i * down + first * right;
      for (let j = 0, q = to.index(i, first); j < count; j++, p += right, q += step) target[q] = factor * source[p];
    }
  }
}
