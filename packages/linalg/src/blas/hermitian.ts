/** Symmetric and Hermitian matrices on their way into scratch. */

import type { Matrix } from '../storage/matrix.js';
import { isMirrored, refuseAsymmetry } from '../storage/shape.js';
import type { Block } from './block.js';
import type { Workspace } from './workspace.js';

/** Mirror images are compared in strips this wide, so that both stay in cache. */
const STRIP = 32;

/** Averages each entry with `sign` times its mirror image. Returns the address of one that is too far off, or −1. */
function average(heap: Float64Array, { at, rows: n, down }: Block, sign: number, size: number): number {
  for (let first = 0; first < n; first += STRIP) {
    for (let i = first; i < n; i++) {
      const end = at + i * down + Math.min(i + 1, first + STRIP);
      for (let p = at + i * down + first, q = at + first * down + i; p < end; p++, q += down) {
        const entry = heap[p];
        const mirror = sign * heap[q];
        if (entry === mirror) continue;
        if (!isMirrored(entry, mirror, size)) return p;
        heap[p] = entry + (mirror - entry) / 2;
        heap[q] = sign * heap[p];
      }
    }
  }
  return -1;
}

/** An exactly Hermitian copy, with contiguous rows, of a square matrix that is so up to rounding. */
export function loadHermitian(space: Workspace, name: string, A: Matrix): Block {
  const block = space.load(A);
  for (let part = 0; part < space.parts; part++) {
    const plane = block.plane(part);
    if (space.kernels.isMirror(plane.rows, plane.at, plane.down, 1 - 2 * part)) continue;
    const fault = average(space.heap, plane, 1 - 2 * part, space.largest(block));
    if (fault < 0) continue;
    const [i, j] = [Math.floor((fault - plane.at) / plane.down), (fault - plane.at) % plane.down];
    const partName = space.parts === 1 ? '' : ['.re', '.im'][part];
    refuseAsymmetry(name, i, j, space.heap[fault], space.heap[plane.index(j, i)], partName);
  }
  return block;
}
