/** The contract of the product kernel, and its TypeScript twin. Addresses and strides count doubles in scratch. */

import { wasm } from '../generated/product.js';
import { lazyKernel, scratch } from '../runtime/runtime.js';

/** `gemm` packs its panels into this many doubles at the start of scratch. */
export const PACKING_SIZE = 81920;

/** Strides that are multiples of 64 doubles would send a whole column to a few cache sets. */
export function paddedStride(length: number): number {
  return length % 64 === 0 ? length + 2 : length;
}

/**
 * C += αAB, with A m × k and B k × n at any strides, and the rows of C contiguous.
 * With `upper`, what lies below the diagonal of C may or may not be updated.
 */
// biome-ignore format: a line for each operand.
function gemm(
  m: number, n: number, k: number, alpha: number,
  a: number, aDown: number, aRight: number,
  b: number, bDown: number, bRight: number,
  c: number, ldc: number, upper: boolean,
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
      for (let i = 0; i < m && !(upper && i >= col + cols); i++) {
        for (let p = 0, to = c + i * ldc + col; p < depth; p++) {
          const factor = alpha * heap[a + i * aDown + (inner + p) * aRight];
          for (let j = 0, from = p * cols; j < cols; j++) heap[to + j] += factor * heap[from + j];
        }
      }
    }
  }
}

const simd = /* @__PURE__ */ lazyKernel<{ gemm: typeof gemm }>(wasm);

export function productKernel(): typeof gemm {
  return simd()?.gemm ?? gemm;
}
