/**
 * Solves with one vector through symmetric fronts. Most fronts are tiny, so runs of them go to the kernel together.
 * A run's list of 32-bit integers has for each front its order, its number of pivots, its variables, and its order
 * again, so that it can be read from either end.
 */

import type { Block } from '../blas/block.js';
import type { Workspace } from '../blas/workspace.js';
import { wasm } from '../generated/fronts.js';
import { lazyKernel, scratch } from '../runtime/runtime.js';
import { divideByPivots, type FrontFactors, largestFront } from './substitution.js';

/** A run holds about this many numbers at most, so that it stays in cache between its copy and its use. */
const RUN = 16384;

interface Run {
  list: Int32Array;
  values: Float64Array;
}

/** x ← D⁻¹L⁻¹x for the fronts from `list` to `end`, whose numbers start at `values`. `local` is room for one front. */
function forward(list: number, end: number, values: number, x: number, local: number): void {
  const heap = scratch(0);
  const integers = new Int32Array(heap.buffer);
  for (let at = list, row = values; at < end; at += integers[at] + 3) {
    const order = integers[at];
    const pivots = integers[at + 1];
    const corner = row;
    for (let j = 0; j < order; j++) heap[local + j] = heap[x + integers[at + 2 + j]];
    for (let k = 0; k < pivots; k++, row += order) {
      for (let j = k + 1; j < order; j++) heap[local + j] -= heap[row + j] * heap[local + k];
    }
    divideByPivots(heap, corner, pivots, order, heap, local, 1, 1);
    for (let j = 0; j < order; j++) heap[x + integers[at + 2 + j]] = heap[local + j];
  }
}

/** x ← L⁻ᵀx for the fronts from `list` back to `start`, whose numbers end at `values`. */
function backward(start: number, list: number, values: number, x: number, local: number): void {
  const heap = scratch(0);
  const integers = new Int32Array(heap.buffer);
  for (let at = list, row = values; at > start; ) {
    const order = integers[at - 1];
    at -= order + 3;
    for (let j = 0; j < order; j++) heap[local + j] = heap[x + integers[at + 2 + j]];
    for (let k = integers[at + 1] - 1; k >= 0; k--) {
      row -= order;
      for (let j = k + 1; j < order; j++) heap[local + k] -= heap[row + j] * heap[local + j];
      heap[x + integers[at + 2 + k]] = heap[local + k];
    }
  }
}

const twins = { forward, backward };
const simd = /* @__PURE__ */ lazyKernel<typeof twins>(wasm);

/** Groups fronts whose numbers follow each other in one array. */
function runsOf(fronts: FrontFactors[]): Run[] {
  const runs: Run[] = [];
  for (let first = 0, end = 0; first < fronts.length; first = end) {
    const { buffer, byteOffset } = fronts[first].values;
    let [count, listed] = [0, 0];
    for (; end < fronts.length && count < RUN; end++) {
      const { rows, values } = fronts[end];
      if (values.buffer !== buffer || values.byteOffset !== byteOffset + 8 * count) break;
      count += values.length;
      listed += rows.length + 3;
    }
    const list = new Int32Array(listed);
    for (let k = first, at = 0; k < end; at += list[at] + 3, k++) {
      const { rows, pivots } = fronts[k];
      list[at] = list[at + rows.length + 2] = rows.length;
      list[at + 1] = pivots;
      list.set(rows, at + 2);
    }
    runs.push({ list, values: new Float64Array(buffer, byteOffset, count) });
  }
  return runs;
}

/** x ← A⁻¹x for contiguous columns of a workspace. */
export function vectorSolver(fronts: FrontFactors[]): (space: Workspace, x: Block) => void {
  const runs = runsOf(fronts);
  const room = runs.reduce((most, { list, values }) => Math.max(most, list.length + values.length), 0);
  const order = largestFront(fronts);
  return (space, x) => {
    const { top } = space;
    const [local, { at }] = [space.allocate(1, order + 1).at, space.allocate(1, room)];
    const { heap } = space;
    const integers = new Int32Array(heap.buffer);
    const kernels = simd() ?? twins;
    for (let k = 0; k < 2 * runs.length; k++) {
      const { list, values } = runs[k < runs.length ? k : 2 * runs.length - 1 - k];
      const end = at + values.length;
      heap.set(values, at);
      integers.set(list, 2 * end);
      for (let j = 0; j < x.cols; j++) {
        if (k < runs.length) kernels.forward(2 * end, 2 * end + list.length, at, x.index(0, j), local);
        else kernels.backward(2 * end, 2 * end + list.length, end, x.index(0, j), local);
      }
    }
    space.top = top;
  };
}
