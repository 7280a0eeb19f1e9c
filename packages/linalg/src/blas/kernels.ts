/** The matrix kernels' contract and their TypeScript twins. Addresses and strides count doubles in scratch. */

import { wasm } from '../generated/blas.js';
import { lazyKernel, scratch } from '../runtime/runtime.js';

/** `gemm` packs its panels into this many doubles at the start of scratch. */
export const PACKING_SIZE = 81920;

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

/** C += αAB, with A m × k and B k × n at any strides, and the rows of C contiguous. */
// biome-ignore format: a line for each operand.
function gemm(
  m: number, n: number, k: number, alpha: number,
  a: number, aDown: number, aRight: number,
  b: number, bDown: number, bRight: number,
  c: number, ldc: number,
): void {
  const heap = scratch(0);
  // Panels of B are copied to the packing area, where their rows are contiguous and stay in cache.
  const side = 128;
  for (let col = 0; col < n; col += side) {
    const cols = Math.min(side, n - col);
    for (let inner = 0; inner < k; inner += side) {
      const depth = Math.min(side, k - inner);
      for (let p = 0; p < depth; p++) {
        for (let j = 0; j < cols; j++) heap[p * cols + j] = heap[b + (inner + p) * bDown + (col + j) * bRight];
      }
      for (let i = 0; i < m; i++) {
        combineRows(depth, cols, alpha, 0, cols, a + i * aDown + inner * aRight, aRight, c + i * ldc + col);
      }
    }
  }
}

export interface Kernels {
  dot: typeof dot;
  axpy: typeof axpy;
  dotRows: typeof dotRows;
  combineRows: typeof combineRows;
  addOuter: typeof addOuter;
  rotate(n: number, x: number, y: number, c: number, s: number): void;
  gemm: typeof gemm;
}

const twins: Kernels = { dot, axpy, dotRows, combineRows, addOuter, rotate: rotateStrided, gemm };
const simd = /* @__PURE__ */ lazyKernel<Kernels>(wasm);

export function matrixKernels(): Kernels {
  return simd() ?? twins;
}
