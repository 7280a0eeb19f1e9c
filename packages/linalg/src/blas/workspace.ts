/**
 * Matrices in scratch memory, and the operations that blocked algorithms are written in. Each serves real and complex
 * blocks alike, so an algorithm that says `.H` for the transpose is written once for both.
 */

import { type Complex, cDiv, complex } from '../core/complex.js';
import { holdScratch, isLastUser, scratch } from '../runtime/runtime.js';
import { Matrix, matrixOn } from '../storage/matrix.js';
import type { Parts } from '../storage/paired.js';
import { NATIVE_COPY_LENGTH } from '../storage/shape.js';
import { Block, copyStrided } from './block.js';
import { PACKING_SIZE, paddedStride, productKernel } from './gemm.js';
import { type Kernels, matrixKernels, rotateStrided } from './kernels.js';
import { putRows, takeRows } from './products.js';

/** Fewer entries than this are copied in a plain loop before a strip is set up. */
const MIN_STAGED = 256;

/** The rows of a strip that stays in cache, and yet has whole cache lines in each column. */
function stripHeight({ rows, cols }: Block): number {
  return Math.min(rows, Math.max(16, Math.floor(4096 / cols)));
}

/** Runs `work` on a workspace that lives until it returns. Meanwhile any other use of scratch throws. */
export function withWorkspace<Result>(work: (space: Workspace) => Result, parts: Parts = 1): Result {
  const space = new Workspace(parts);
  try {
    return work(space);
  } finally {
    space.release();
  }
}

/** A workspace is alive from its first block until `release`, which `withWorkspace` never forgets. */
export class Workspace {
  readonly kernels: Kernels = matrixKernels();
  private readonly gemm = productKernel();
  /** All of scratch. An allocation may replace it, so read it after allocating. */
  heap: Float64Array = scratch(PACKING_SIZE, this);
  /** The first free address. Setting it back frees what was allocated since. */
  top: number = PACKING_SIZE;

  /** With two parts, new blocks are complex, and the matrices that are loaded and stored are paired. */
  constructor(readonly parts: Parts = 1) {}

  release(): void {
    if (isLastUser(this)) holdScratch(false);
  }

  /** A new block with contiguous rows and any contents. Its `.T` serves where columns should be contiguous. */
  allocate(rows: number, cols: number, parts = this.parts): Block {
    const block = new Block(this.top, rows, cols, paddedStride(parts * cols), 1, (parts - 1) * cols);
    const top = this.top + rows * block.down;
    // Kernels may read one double past a row. Growing by an eighth more keeps repeated growth linear.
    this.heap = scratch(top + 2 + (top + 2 > this.heap.length ? Math.min(top >> 3, 2 ** 22) : 0), this);
    this.top = top;
    holdScratch(true);
    return block;
  }

  /** A new block of zeros with contiguous rows. */
  zeros(rows: number, cols: number, parts = this.parts): Block {
    const block = this.allocate(rows, cols, parts);
    const { heap, top } = this;
    if (top - block.at >= NATIVE_COPY_LENGTH) heap.fill(0, block.at, top);
    else for (let p = block.at; p < top; p++) heap[p] = 0;
    return block;
  }

  /** The first `cols` columns of the identity, each contiguous. */
  identity(rows: number, cols = rows, parts = this.parts): Block {
    const block = this.zeros(cols, rows, parts).T;
    for (let i = 0; i < Math.min(rows, cols); i++) this.heap[block.index(i, i)] = 1;
    return block;
  }

  /** A copy of `factor` times A with contiguous rows. */
  load(A: Matrix, factor = 1): Block {
    const block = this.allocate(A.rows, A.cols / this.parts);
    putRows(this.heap, block.at, block.down, A);
    if (factor !== 1) this.copy(block, block, factor);
    return block;
  }

  /** A copy of `factor` times A with contiguous columns. */
  loadColumns(A: Matrix, factor = 1): Block {
    const block = this.allocate(A.cols / this.parts, A.rows).T;
    this.write(A, block, factor);
    return block;
  }

  /** Copies `factor` times A into a block of its shape. Strips of rows are copied natively, then turned by the kernel. */
  write(A: Matrix, to: Block, factor = 1): void {
    if (A.data.length < MIN_STAGED && this.parts === 1) {
      copyStrided(A.data, 0, A.cols, 1, this.heap, to, factor);
      return;
    }
    const { top } = this;
    const strip = this.allocate(stripHeight(to), to.cols);
    for (let i = 0; i < to.rows; i += strip.rows) {
      const rows = Math.min(strip.rows, to.rows - i);
      putRows(
        this.heap,
        strip.at,
        strip.down,
        matrixOn(rows, A.cols, A.data.subarray(i * A.cols, (i + rows) * A.cols)),
      );
      this.copy(strip.part(0, 0, rows), to.part(i, 0, rows), factor);
    }
    this.top = top;
  }

  /** `factor` times the block, as a matrix of its own. */
  store(block: Block, factor = 1): Matrix {
    const { at, rows, cols, down, right, imag, sign } = block;
    const width = this.parts * cols;
    if (factor === 1 && width === 1 && down === 1) return takeRows(this.heap, at, 1, rows, 1);
    const isPlain = factor === 1 && right === 1 && (this.parts === 1 || (imag === cols && sign === 1));
    if (isPlain && (down === width || width >= NATIVE_COPY_LENGTH)) return takeRows(this.heap, at, down, rows, width);
    const { top } = this;
    const A = Matrix.zeros(rows, width);
    if (A.data.length < MIN_STAGED && this.parts === 1) {
      copyStrided(this.heap, at, down, right, A.data, new Block(0, rows, cols, cols, 1), factor);
      return A;
    }
    const height = stripHeight(block);
    const strip = new Block(this.allocate(height, cols).at, height, cols, width, 1, width - cols);
    for (let i = 0; i < rows; i += height) {
      const count = Math.min(height, rows - i);
      this.copy(block.part(i, 0, count), strip.part(0, 0, count), factor);
      A.data.set(this.heap.subarray(strip.at, strip.at + count * width), i * width);
    }
    this.top = top;
    return A;
  }

  /** to ← factor · from. The two may be the same block. */
  copy(from: Block, to: Block, factor = 1): void {
    const { rows, cols } = to;
    if (rows > 1 && (cols === 1 || to.right > to.down)) {
      this.copy(from.T, to.T, factor);
      return;
    }
    this.kernels.copy(rows, cols, factor, from.at, from.down, from.right, to.at, to.down, to.right);
    if (to.imag) this.copy(from.plane(1), to.plane(1), from.imag ? factor * from.sign * to.sign : 0);
  }

  /** A copy of the block with contiguous rows. */
  clone(block: Block): Block {
    const copy = this.allocate(block.rows, block.cols);
    this.copy(block, copy);
    return copy;
  }

  /** Swaps rows i and j; on `block.T`, columns. */
  swapRows(block: Block, i: number, j: number): void {
    if (i === j) return;
    const { cols, right, imag } = block;
    this.kernels.swap(cols, block.index(i, 0), block.index(j, 0), right);
    if (imag) this.kernels.swap(cols, block.index(i, 0) + imag, block.index(j, 0) + imag, right);
  }

  entry(block: Block, i: number, j: number): Complex {
    const at = block.index(i, j);
    return { re: this.heap[at], im: block.imag ? block.sign * this.heap[at + block.imag] : 0 };
  }

  setEntry(block: Block, i: number, j: number, re: number, im = 0): void {
    const at = block.index(i, j);
    this.heap[at] = re;
    if (block.imag) this.heap[at + block.imag] = block.sign * im;
  }

  /** |re| + |im| of an entry. */
  magnitude(block: Block, i: number, j: number): number {
    const at = block.index(i, j);
    return Math.abs(this.heap[at]) + (block.imag ? Math.abs(this.heap[at + block.imag]) : 0);
  }

  /** The largest real or imaginary part in a block, by magnitude. */
  largest(block: Block): number {
    const { at, rows, cols, down, imag } = block.right === 1 && (block.cols > 1 || block.down > 1) ? block : block.T;
    const { largestInRows } = this.kernels;
    return Math.max(largestInRows(rows, cols, at, down, 0), imag ? largestInRows(rows, cols, at + imag, down, 0) : 0);
  }

  /** ‖A‖∞ of a block with contiguous rows, where a complex entry counts as |re| + |im|. */
  largestRowSum({ at, rows, cols, down, imag }: Block): number {
    return this.kernels.largestRowSum(rows, cols, at, down, imag);
  }

  /** The row in [from, to), other than `skip`, with the largest entry in column j; −1 if there is none. */
  largestInColumn(block: Block, j: number, from: number, to = block.rows, skip = -1): number {
    const { heap } = this;
    const { down, imag } = block;
    let best = -1;
    let largest = -1;
    for (let i = from, p = block.index(from, j); i < to; i++, p += down) {
      const size = imag ? Math.abs(heap[p]) + Math.abs(heap[p + imag]) : Math.abs(heap[p]);
      if (size > largest && i !== skip) {
        best = i;
        largest = size;
      }
    }
    return best;
  }

  /** Multiplies a row or a column by a number, which is real if the block is. */
  multiplyLine(line: Block, { re, im }: Complex): void {
    const { at, rows, cols, imag, sign } = line;
    const step = cols === 1 ? line.down : line.right;
    if (im === 0) this.copy(line, line, re);
    else if (step === 1) this.kernels.rotate(rows * cols, at, at + imag, re, -sign * im);
    else rotateStrided(rows * cols, at, at + imag, re, -sign * im, step);
  }

  /** Divides a row or a column by a number, which is real if the block is. */
  divideLine(line: Block, { re, im }: Complex): void {
    const { at, rows, cols, imag } = line;
    const step = cols === 1 ? line.down : line.right;
    // The reciprocal of a tiny divisor would overflow, so its direction and its size are taken out in turn.
    const size = im === 0 ? re : Math.max(Math.abs(re), Math.abs(im));
    if (im !== 0) this.multiplyLine(line, cDiv(complex(1), complex(re / size, im / size)));
    this.kernels.divide(rows * cols, at, step, size);
    if (imag) this.kernels.divide(rows * cols, at + imag, step, size);
  }

  /**
   * C += αAB, by the kernel that suits the shapes and strides. With `half`, only the triangle in which the contiguous
   * lines of C start at the diagonal is sure to be updated.
   */
  addProduct(C: Block, alpha: number, A: Block, B: Block, half = false): void {
    const k = A.cols;
    if (C.rows === 0 || C.cols === 0 || k === 0) return;
    // The kernels run along the rows of C, so where those are not contiguous, the product is that of the transposes.
    const isTurned = C.right !== 1 || (C.cols === 1 && C.rows > 1 && C.down === 1);
    const first = isTurned ? B : A;
    const second = isTurned ? A : B;
    const m = isTurned ? C.cols : C.rows;
    const n = isTurned ? C.rows : C.cols;
    const aDown = isTurned ? first.right : first.down;
    const aRight = isTurned ? first.down : first.right;
    const bDown = isTurned ? second.right : second.down;
    const bRight = isTurned ? second.down : second.right;
    const ldc = isTurned ? C.right : C.down;
    const { kernels } = this;
    // A complex product is four real ones, or two where a factor is real.
    for (let term = 0; term < (C.imag ? 4 : 1); term++) {
      const p = term & 1;
      const q = term >> 1;
      if ((p && !first.imag) || (q && !second.imag)) continue;
      const factor = alpha * (p ? first.sign : 1) * (q ? second.sign : 1) * (p !== q ? C.sign : 1 - 2 * p);
      const a = first.at + p * first.imag;
      const b = second.at + q * second.imag;
      const c = C.at + (p ^ q) * C.imag;
      if (m === 1 && bDown === 1 && aRight === 1) kernels.dotRows(n, k, factor, b, bRight, a, c);
      else if (m === 1 && bRight === 1) kernels.combineRows(k, n, factor, b, bDown, a, aRight, c);
      else if (k === 1 && bRight === 1) kernels.addOuter(m, n, factor, a, aDown, b, c, ldc);
      else this.gemm(m, n, k, factor, a, aDown, aRight, b, bDown, bRight, c, ldc, half);
    }
  }

  /** y += αAx for a Hermitian A with contiguous columns, of which only the lower triangle is read. */
  addHermitianProduct(y: Block, alpha: number, A: Block, x: Block): void {
    const { addSymmetric } = this.kernels;
    const { at, rows: n, right, imag } = A;
    addSymmetric(n, alpha, at, right, x.at, y.at, 1);
    if (!imag) return;
    addSymmetric(n, alpha, at, right, x.at + x.imag, y.at + y.imag, 1);
    addSymmetric(n, alpha, at + imag, right, x.at, y.at + y.imag, -1);
    addSymmetric(n, -alpha, at + imag, right, x.at + x.imag, y.at, -1);
  }

  /** AB, in a new block with contiguous rows; a single column is contiguous too. */
  product(A: Block, B: Block): Block {
    const C = B.cols === 1 && A.rows > 1 ? this.zeros(1, A.rows).T : this.zeros(A.rows, B.cols);
    this.addProduct(C, 1, A, B);
    return C;
  }

  /** C += αA(BX), which never forms AB. */
  addChain(C: Block, alpha: number, A: Block, B: Block, X: Block): void {
    if (A.cols === 0) return;
    const { top } = this;
    this.addProduct(C, alpha, A, this.product(B, X));
    this.top = top;
  }
}
