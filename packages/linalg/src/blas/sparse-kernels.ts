/**
 * The contract of the kernels for sparse products and conjugate gradients, and their TypeScript twins. Addresses in a
 * pattern count 32-bit integers in scratch, and the others doubles.
 */

import { wasm } from '../generated/sparse.js';
import { lazyKernel, scratch } from '../runtime/runtime.js';

/**
 * For each of m compressed rows: how many rows from it on have the same columns, moved one to the right each time.
 * Stencils and bands consist of such stretches, in which a product needs no gathering and few indices.
 */
function countRepeats(m: number, starts: number, columns: number, repeats: number): void {
  const integers = new Int32Array(scratch(0).buffer);
  for (let i = m - 1, count = 0, below = 0; i >= 0; i--) {
    const length = integers[starts + i + 1] - integers[starts + i];
    const end = columns + integers[starts + i + 1];
    let k = end - length;
    while (length === below && k < end && integers[k] + 1 === integers[k + length]) k++;
    count = k === end && length === below ? count + 1 : 1;
    integers[repeats + i] = count;
    below = length;
  }
}

/** y ← Ax for m compressed rows. All addresses but that of x are those of the first of these rows. */
// biome-ignore format: the pattern, then the numbers.
function multiplyRows(
  m: number, starts: number, _repeats: number, columns: number,
  values: number, x: number, y: number,
): void {
  const heap = scratch(0);
  const integers = new Int32Array(heap.buffer);
  for (let i = 0, k = 0; i < m; i++) {
    let sum = 0;
    for (const end = integers[starts + i + 1] - integers[starts]; k < end; k++)
      sum += heap[values + k] * heap[x + integers[columns + k]];
    heap[y + i] = sum;
  }
}

/** y ← x + βy */
function scaleAndAdd(n: number, beta: number, x: number, y: number): void {
  const heap = scratch(0);
  for (let i = 0; i < n; i++) heap[y + i] = heap[x + i] + beta * heap[y + i];
}

/** y += αx, and returns y·y. */
function addAndSquare(n: number, alpha: number, x: number, y: number): number {
  const heap = scratch(0);
  let sum = 0;
  for (let i = 0; i < n; i++) {
    heap[y + i] += alpha * heap[x + i];
    sum += heap[y + i] * heap[y + i];
  }
  return sum;
}

const twins = { countRepeats, multiplyRows, scaleAndAdd, addAndSquare };
const simd = /* @__PURE__ */ lazyKernel<typeof twins>(wasm);

export function sparseKernels(): typeof twins {
  return simd() ?? twins;
}
