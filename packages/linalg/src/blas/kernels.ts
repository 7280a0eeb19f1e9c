/** The contract of the kernels on vectors, and their TypeScript twins. Addresses and strides count doubles in scratch. */

import { largestMagnitude } from '../core/vector.js';
import { wasm } from '../generated/blas.js';
import { lazyKernel, scratch } from '../runtime/runtime.js';
import { swapEntries } from '../storage/shape.js';
import { Block, copyStrided } from './block.js';

/** x·y */
function dot(n: number, x: number, y: number): number {
  const heap = scratch(0);
  let sum = 0;
  for (let i = 0; i < n; i++) sum += heap[x + i] * heap[y + i];
  return sum;
}

/** y += αx */
function axpy(n: number, alpha: number, x: number, y: number): void {
  const heap = scratch(0);
  for (let i = 0; i < n; i++) heap[y + i] += alpha * heap[x + i];
}

/** y += αAx, for an m × n matrix A whose rows lie `lda` apart. */
function dotRows(m: number, n: number, alpha: number, a: number, lda: number, x: number, y: number): void {
  const heap = scratch(0);
  for (let i = 0; i < m; i++) heap[y + i] += alpha * dot(n, a + i * lda, x);
}

/** y += αAᵀx, where the entries of x lie `step` apart. */
function combineRows(
  m: number,
  n: number,
  alpha: number,
  a: number,
  lda: number,
  x: number,
  step: number,
  y: number,
): void {
  const heap = scratch(0);
  for (let i = 0; i < m; i++) axpy(n, alpha * heap[x + i * step], a + i * lda, y);
}

/** A += αxyᵀ, where the entries of x lie `step` apart. */
function addOuter(
  m: number,
  n: number,
  alpha: number,
  x: number,
  step: number,
  y: number,
  a: number,
  lda: number,
): void {
  const heap = scratch(0);
  for (let i = 0; i < m; i++) axpy(n, alpha * heap[x + i * step], y, a + i * lda);
}

/**
 * y += αAx, where line j of A is stored from its diagonal on and holds column j. Row j is `mirror` times that:
 * with 1 the matrix is symmetric, and with −1 it is skew and its diagonal is not read.
 */
function addSymmetric(n: number, alpha: number, a: number, lda: number, x: number, y: number, mirror: number): void {
  const heap = scratch(0);
  for (let j = 0, corner = a; j < n; j++, corner += lda + 1) {
    if (mirror > 0) heap[y + j] += alpha * heap[x + j] * heap[corner];
    heap[y + j] += alpha * mirror * dot(n - j - 1, corner + 1, x + j + 1);
    axpy(n - j - 1, alpha * heap[x + j], corner + 1, y + j + 1);
  }
}

/** (x, y) ← (cx + sy, cy − sx), on entries that lie `step` apart. The SIMD kernel has no `step`. */
export function rotateStrided(n: number, x: number, y: number, c: number, s: number, step = 1): void {
  const heap = scratch(0);
  for (let i = 0, end = n * step; i < end; i += step) {
    const u = heap[x + i];
    const v = heap[y + i];
    heap[x + i] = c * u + s * v;
    heap[y + i] = c * v - s * u;
  }
}

/** An m × n block times `factor` goes to another place, or stays in its own. */
// biome-ignore format: the shape, the source, the target.
function copy(
  m: number, n: number, factor: number,
  from: number, down: number, right: number,
  to: number, toDown: number, toRight: number,
): void {
  const heap = scratch(0);
  copyStrided(heap, from, down, right, heap, new Block(to, m, n, toDown, toRight), factor);
}

/** Swaps two vectors whose entries lie `step` apart. */
function swap(n: number, x: number, y: number, step: number): void {
  const heap = scratch(0);
  for (let i = 0, end = n * step; i < end; i += step) swapEntries(heap, x + i, y + i);
}

/** Divides entries that lie `step` apart. */
function divide(n: number, x: number, step: number, divisor: number): void {
  const heap = scratch(0);
  for (let i = 0, end = n * step; i < end; i += step) heap[x + i] /= divisor;
}

/** The largest magnitude. NaN is passed over. */
function largest(n: number, x: number): number {
  return largestMagnitude(scratch(0).subarray(x, x + n));
}

/** ‖x‖₁ */
function absoluteSum(n: number, x: number): number {
  const heap = scratch(0);
  let sum = 0;
  for (let i = 0; i < n; i++) sum += Math.abs(heap[x + i]);
  return sum;
}

/** y ← max(y, |x|) */
function keepLarger(n: number, x: number, y: number): void {
  const heap = scratch(0);
  for (let i = 0; i < n; i++) if (Math.abs(heap[x + i]) > heap[y + i]) heap[y + i] = Math.abs(heap[x + i]);
}

/** Whether A, of order n, is exactly `sign` times its transpose. */
function isMirror(n: number, a: number, lda: number, sign: number): boolean {
  const heap = scratch(0);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) if (heap[a + i * lda + j] !== sign * heap[a + j * lda + i]) return false;
  }
  return true;
}

/** B ← T⁻¹B for a lower triangle of order n and contiguous rows of B. Negative strides serve an upper triangle. */
// biome-ignore format: the triangle, then the right side.
function substitute(
  n: number, t: number, tDown: number, tRight: number, unit: boolean,
  cols: number, b: number, down: number,
): void {
  for (let i = 0; i < n; i++) {
    combineRows(i, cols, -1, b, down, t + i * tDown, tRight, b + i * down);
    if (!unit) divide(cols, b + i * down, 1, scratch(0)[t + i * (tDown + tRight)]);
  }
}

/** The largest magnitude in m rows, or with `shrink` 1 in their upper triangle. */
function largestInRows(m: number, n: number, a: number, lda: number, shrink: number): number {
  let size = 0;
  for (let i = 0; i < m; i++) size = Math.max(size, largest(n - i * shrink, a + i * (lda + shrink)));
  return size;
}

/** ‖A‖∞. With `imag`, the distance to imaginary parts, an entry counts as |re| + |im|. */
function largestRowSum(m: number, n: number, a: number, lda: number, imag: number): number {
  let norm = 0;
  for (let i = 0, line = a; i < m; i++, line += lda) {
    norm = Math.max(norm, absoluteSum(n, line) + (imag ? absoluteSum(n, line + imag) : 0));
  }
  return norm;
}

/** Writes those sizes of the entries of A, over a divisor. */
// biome-ignore format: the source, then the target.
function magnitudes(
  m: number, n: number, a: number, lda: number, imag: number, divisor: number,
  to: number, toDown: number,
): void {
  const heap = scratch(0);
  for (let i = 0; i < m; i++) {
    for (let j = 0, p = a + i * lda; j < n; j++, p++) {
      heap[to + i * toDown + j] = (Math.abs(heap[p]) + (imag ? Math.abs(heap[p + imag]) : 0)) / divisor;
    }
  }
}

const rotate: (n: number, x: number, y: number, c: number, s: number) => void = rotateStrided;
const twins = {
  dot,
  axpy,
  dotRows,
  combineRows,
  addOuter,
  addSymmetric,
  rotate,
  copy,
  swap,
  divide,
  largest,
  absoluteSum,
  keepLarger,
  isMirror,
  substitute,
  largestInRows,
  largestRowSum,
  magnitudes,
};
const simd = /* @__PURE__ */ lazyKernel<Kernels>(wasm);

export type Kernels = typeof twins;

export function matrixKernels(): Kernels {
  return simd() ?? twins;
}
