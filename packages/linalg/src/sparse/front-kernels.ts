/** The contract of the kernels that work inside a front, and their TypeScript twins. Addresses count doubles in scratch. */

import { wasm } from '../generated/assembly.js';
import { lazyKernel, scratch } from '../runtime/runtime.js';

/**
 * Adds entry (i, j) of a square, or of its upper triangle, to entry (`places[i]`, `places[j]`) of a larger one. The
 * places ascend, and their address counts 32-bit integers.
 */
// biome-ignore format: the source, then the target.
function extendAdd(
  order: number, upper: boolean, from: number, down: number,
  places: number, to: number, toDown: number,
): void {
  const heap = scratch(0);
  const integers = new Int32Array(heap.buffer);
  for (let i = 0; i < order; i++) {
    const row = to + integers[places + i] * toDown;
    for (let j = upper ? i : 0; j < order; j++) heap[row + integers[places + j]] += heap[from + i * down + j];
  }
}

/** Copies a block, or its upper triangle, row after row. The two may overlap if no entry moves up. */
// biome-ignore format: the shape, the source, the target.
function moveDown(
  rows: number, cols: number, upper: boolean,
  from: number, down: number,
  to: number, toDown: number,
): void {
  const heap = scratch(0);
  for (let i = 0; i < rows; i++) {
    for (let j = upper ? i : 0; j < cols; j++) heap[to + i * toDown + j] = heap[from + i * down + j];
  }
}

/**
 * Takes the diagonal entries of a symmetric front from `first` to `ready` as pivots, for as long as each is at least
 * `threshold` times the rest of its row, or with a threshold of 0 positive. Returns the first that it leaves. Its twin
 * is the search in `SymmetricFront`, which would take the same, and so this one leaves them all.
 */
// biome-ignore format: the front, the panel, the test.
function takePlainPivots(
  _order: number, _at: number, _down: number,
  first: number, _ready: number, _unscaled: number,
  _threshold: number,
): number {
  return first;
}

const twins = { extendAdd, moveDown, takePlainPivots };
const simd = /* @__PURE__ */ lazyKernel<typeof twins>(wasm);

export function frontKernels(): typeof twins {
  return simd() ?? twins;
}
