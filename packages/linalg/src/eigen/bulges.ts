/**
 * One QR sweep over a real Hessenberg matrix with several pairs of shifts, as a chain of small bulges (Braman, Byers
 * and Mathias 2002). The chain moves a stretch at a time near the diagonal; the rest of the matrix then takes all the
 * reflectors of that stretch in one pass.
 */
import type { Block } from '../blas/block.js';
import type { Workspace } from '../blas/workspace.js';
import { reflectAcross, sweepKernels } from './sweep-kernels.js';

/** Two shifts, as the eigenvalues of [a b; c d]. */
export interface ShiftPair {
  a: number;
  d: number;
  bc: number;
}

/** The unreduced block from `low` to `high` of H, whose rows are contiguous. Without Z, only that block matters. */
export interface ActiveBlock {
  H: Block;
  Z: Block | undefined;
  low: number;
  high: number;
}

/** How far the chain moves between passes over the rest. */
const STRETCH = 24;
/** Columns are brought into contiguous order this many entries at a time. */
const STRIP = 64;

/** Writes τ, v₁ and v₂ after `entry` for the reflector that maps (x, y, z) to (β, 0, 0), and returns β. */
function recordReflector(heap: Float64Array, entry: number, x: number, y: number, z: number): number {
  const square = x * x + y * y + z * z;
  const norm = square > 1e-280 && square < Infinity ? Math.sqrt(square) : Math.hypot(x, y, z);
  // A subnormal norm has too few digits for the reflector to be orthogonal, and what it would zero is negligible.
  const isIdle = (y === 0 && z === 0) || norm < 1e-290;
  const beta = x < 0 ? norm : -norm;
  heap[entry + 1] = isIdle ? 0 : (beta - x) / beta;
  heap[entry + 2] = isIdle ? 0 : y / (x - beta);
  heap[entry + 3] = isIdle ? 0 : z / (x - beta);
  return isIdle ? x : beta;
}

/** The reflector for the first column of (H − s₁)(H − s₂), scaled against underflow. */
function startBulge(heap: Float64Array, entry: number, corner: number, down: number, { a, d, bc }: ShiftPair): void {
  const first = heap[corner];
  const scale = Math.abs(first - d) + Math.sqrt(Math.abs(bc)) + Math.abs(heap[corner + down]) || 1;
  const below = heap[corner + down] / scale;
  const x = (first - a) * ((first - d) / scale) - bc / scale + heap[corner + 1] * below;
  recordReflector(
    heap,
    entry,
    x,
    below * (first - a + (heap[corner + down + 1] - d)),
    below * heap[corner + 2 * down + 1],
  );
}

export function chaseBulges(space: Workspace, { H, Z, low, high }: ActiveBlock, shifts: ShiftPair[]): void {
  const { top } = space;
  const { reflectLines } = sweepKernels();
  const tail = 3 * (shifts.length - 1);
  const list = space.allocate(1, 4 * STRETCH * shifts.length).at;
  const strip = space.allocate(STRETCH + tail + 2, STRIP).T;
  const { heap } = space;
  const { down } = H;
  for (let lead = low; lead < high + tail; lead += STRETCH) {
    const first = Math.max(low, lead - tail);
    const last = Math.min(high, lead + STRETCH + 1);
    let count = 0;
    for (let front = lead; front < Math.min(lead + STRETCH, high + tail); front++) {
      for (let bulge = 0, k = front; bulge < shifts.length && k >= low; bulge++, k -= 3) {
        if (k >= high) continue;
        const entry = list + 4 * count++;
        const corner = H.index(k, k);
        heap[entry] = k - first;
        if (k === low) {
          startBulge(heap, entry, corner, down, shifts[bulge]);
        } else {
          const p = corner - 1;
          heap[p] = recordReflector(heap, entry, heap[p], heap[p + down], k + 2 > high ? 0 : heap[p + 2 * down]);
          heap[p + down] = 0;
          if (k + 2 <= high) heap[p + 2 * down] = 0;
        }
        reflectLines(1, entry, H.index(first, k), down, last - k + 1);
        reflectAcross(heap, entry, H.index(first, k), 1, Math.min(k + 3, high) - first + 1, down);
      }
    }
    reflectLines(count, list, H.index(first, last + 1), down, (Z ? H.cols - 1 : high) - last);
    if (Z) reflectLines(count, list, Z.index(0, first), Z.right, Z.rows);
    for (let i = Z ? 0 : low; i < first; i += STRIP) {
      const above = H.part(i, first, Math.min(STRIP, first - i), last - first + 1);
      const copy = strip.part(0, 0, above.rows, above.cols);
      space.copy(above, copy);
      reflectLines(count, list, strip.at, strip.right, above.rows);
      space.copy(copy, above);
    }
  }
  space.top = top;
}
