/** One tridiagonal system in two passes, which go through scratch in pieces. Addresses count doubles there. */

import { avalanche } from '../core/random.js';
import { wasm } from '../generated/tridiagonal.js';
import { lazyKernel, scratch } from '../runtime/runtime.js';

/** Takes a 32-bit integer into (−½, ½). The two halves of one hash serve the two probes. */
export const TO_UNIT = 2.3283064365386963e-10;

/** So many numbers fit in the scratch memory that is there anyway; a larger system brings its own. */
export const MAX_IN_SCRATCH = 16_000_000;
/** So many rows stay in cache between their copy and their use. */
const PIECE = 1024;

/** Whether the size of a row is far from the ends of the range of doubles. NaN is not. */
export function isModerate(size: number): boolean {
  return size > 1e-100 && size < 1e100;
}

/**
 * Eliminates with `count` more rows, the first of which is row `index`. Returns false at one that is not moderate.
 * `state` holds the row that is waiting to be a pivot: its first entry, its size at first, its second entry, and its
 * three right sides. `work` gets each pivot row over its pivot: the next entry, the right side, the entry after that,
 * and the two probes, for which single precision is enough.
 */
function eliminate(count: number, index: number, band: number, b: number, state: number, work: number): boolean {
  const heap = scratch(0);
  const singles = new Float32Array(heap.buffer);
  for (let i = 0, at = work; i < count; i++, at += 4) {
    const lead = heap[state];
    const below = heap[band + 3 * i];
    const middle = heap[band + 3 * i + 1];
    const above = heap[band + 3 * i + 2];
    const size = Math.abs(below) + Math.abs(middle) + Math.abs(above);
    if (!isModerate(size)) return false;
    const bits = avalanche(index + i + 1);
    const first = size * TO_UNIT * bits;
    const second = size * TO_UNIT * (bits << 16);
    const swaps = Math.abs(below) * heap[state + 1] > Math.abs(lead) * size;
    const pivot = swaps ? below : lead;
    const other = swaps ? lead : below;
    const firstSolved = (swaps ? first : heap[state + 4]) / pivot;
    const secondSolved = (swaps ? second : heap[state + 5]) / pivot;
    heap[at] = (swaps ? middle : heap[state + 2]) / pivot;
    heap[at + 1] = (swaps ? heap[b + i] : heap[state + 3]) / pivot;
    heap[at + 2] = swaps ? above / pivot : 0;
    singles[2 * at + 6] = firstSolved;
    singles[2 * at + 7] = secondSolved;
    heap[state] = (swaps ? heap[state + 2] : middle) - other * heap[at];
    if (!swaps) heap[state + 1] = size;
    heap[state + 2] = swaps ? -other * heap[at + 2] : above;
    heap[state + 3] = (swaps ? heap[state + 3] : heap[b + i]) - other * heap[at + 1];
    heap[state + 4] = (swaps ? heap[state + 4] : first) - other * firstSolved;
    heap[state + 5] = (swaps ? heap[state + 5] : second) - other * secondSolved;
  }
  return true;
}

/**
 * Writes `count` more entries of x from the last on, and returns their probes' sum of squares: NaN if x is not finite.
 * `state` holds the two entries of x that follow, then the two probes at the first of them, and then at the second.
 */
function substitute(count: number, work: number, state: number, x: number): number {
  const heap = scratch(0);
  const singles = new Float32Array(heap.buffer);
  let squares = 0;
  for (let i = count - 1, at = work + 4 * i; i >= 0; i--, at -= 4) {
    heap[x + i] = heap[at + 1] - heap[at + 2] * heap[state + 1] - heap[at] * heap[state];
    heap[state + 1] = heap[state];
    heap[state] = heap[x + i];
    for (let k = 0; k < 2; k++) {
      const probe = singles[2 * at + 6 + k] - heap[at + 2] * heap[state + 4 + k] - heap[at] * heap[state + 2 + k];
      heap[state + 4 + k] = heap[state + 2 + k];
      heap[state + 2 + k] = probe;
      squares += probe * probe + 0 * heap[state];
    }
  }
  return squares;
}

const twins = { eliminate, substitute };
const simd = /* @__PURE__ */ lazyKernel<typeof twins>(wasm);

/** Writes x, and returns the sum of the squares of the probes' solutions, or NaN. `limit` is the room in scratch. */
export function solveTridiagonal(band: Float64Array, b: Float64Array, x: Float64Array, limit = MAX_IN_SCRATCH): number {
  const n = b.length;
  const kernels = simd() ?? twins;
  const [state, rows, sides, work] = [0, 8, 8 + 3 * PIECE, 8 + 4 * PIECE];
  const kept = 4 * n > limit ? new Float64Array(4 * n) : undefined;
  const heap = scratch(work + 4 * (kept ? PIECE : n));
  const size = Math.abs(band[1]) + Math.abs(band[2]);
  if (!isModerate(size)) return NaN;
  heap.set([band[1], size, band[2], b[0], 0.31 * size, -0.27 * size], state);
  for (let first = 0; first < n; first += PIECE) {
    const count = Math.min(PIECE, n - first);
    heap.set(band.subarray(3 * (first + 1), 3 * (first + 1 + count)), rows);
    heap.set(b.subarray(first + 1, first + 1 + count), sides);
    // The last row ends at the diagonal, and a row of the identity after it makes it a pivot.
    const last = n - 2 - first;
    if (last >= 0 && last < count) heap[rows + 3 * last + 2] = 0;
    if (last + 1 < count) heap.fill(0, sides + last + 1, sides + count).set([0, 1, 0], rows + 3 * (last + 1));
    if (!kernels.eliminate(count, first + 1, rows, sides, state, kept ? work : work + 4 * first)) return NaN;
    kept?.set(heap.subarray(work, work + 4 * count), 4 * first);
  }
  let squares = 0;
  heap.fill(0, state, rows);
  for (let end = n; end > 0; end -= PIECE) {
    const first = Math.max(0, end - PIECE);
    if (kept) heap.set(kept.subarray(4 * first, 4 * end), work);
    squares += kernels.substitute(end - first, kept ? work : work + 4 * first, state, sides);
    x.set(heap.subarray(sides, sides + end - first), first);
  }
  return squares;
}
