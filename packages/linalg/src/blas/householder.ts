/**
 * Householder reflectors I − τvvᵀ in scratch. Each v is a contiguous column that starts with 1.
 * Runs of them are applied at once in the compact WY form (Schreiber and Van Loan 1989).
 */

import { euclideanNorm } from '../core/vector.js';
import type { Block } from './block.js';
import type { Workspace } from './workspace.js';

/** Reflectors in one panel: wide enough for the product kernel, narrow enough that the panel work stays small. */
export const PANEL_WIDTH = 32;

/** Columns below this norm, in a matrix scaled to about 1, count as zero: their reciprocals could overflow. */
const NEGLIGIBLE = 1e-280;

export function columnNorm(space: Workspace, x: Block): number {
  const square = space.kernels.dot(x.rows, x.at, x.at);
  return square > 1e-280 ? Math.sqrt(square) : euclideanNorm(space.heap.subarray(x.at, x.at + x.rows));
}

/** Turns the column x into the v whose reflector maps x to βe₁, records τ in `taus[k]`, and returns β. */
export function makeReflector(space: Workspace, x: Block, taus: Float64Array, k: number): number {
  const tail = x.part(1, 0);
  const head = space.heap[x.at];
  const tailNorm = columnNorm(space, tail);
  space.heap[x.at] = 1;
  taus[k] = 0;
  if (tailNorm < NEGLIGIBLE) return head;
  const beta = (head < 0 ? 1 : -1) * Math.hypot(head, tailNorm);
  taus[k] = (beta - head) / beta;
  space.copy(tail, tail, 1 / (head - beta));
  return beta;
}

/** C ← (I − τvvᵀ)C */
export function reflect(space: Workspace, v: Block, tau: number, C: Block): void {
  if (tau !== 0) space.addChain(C, -tau, v, v.T, C);
}

/** C ← QC or QᵀC, where Q is the product of the reflectors stored below the diagonal of one panel. */
export function reflectPanel(space: Workspace, panel: Block, taus: Float64Array, C: Block, transposed: boolean): void {
  if (C.cols === 0) return;
  const { top } = space;
  const width = panel.cols;
  const V = space.identity(panel.rows, width);
  for (let j = 0; j < width; j++) space.copy(panel.column(j, j + 1), V.column(j, j + 1));
  const gram = space.product(V.T, V);
  const T = space.zeros(width, width).T;
  for (let j = 0; j < width; j++) {
    space.addProduct(T.part(0, j, j, 1), -taus[j], T.part(0, 0, j, j), gram.part(j, 0, 1, j).T);
    space.heap[T.index(j, j)] = taus[j];
  }
  space.addChain(C, -1, V, transposed ? T.T : T, space.product(V.T, C));
  space.top = top;
}

/**
 * C ← QC for all the reflectors below the diagonal of V, one for each τ.
 * Where C starts as the identity, the columns that a panel cannot change are skipped.
 */
export function applyReflectors(space: Workspace, V: Block, taus: Float64Array, C: Block, fromIdentity: boolean): void {
  for (let end = taus.length; end > 0; end -= PANEL_WIDTH) {
    const k = Math.max(0, end - PANEL_WIDTH);
    const panel = V.part(k, k, V.rows - k, end - k);
    reflectPanel(space, panel, taus.subarray(k, end), C.part(k, fromIdentity ? k : 0), false);
  }
}

/** The first `cols` columns of the orthogonal matrix whose reflectors start `offset` rows below the diagonal of A. */
export function formOrthogonal(space: Workspace, A: Block, taus: Float64Array, cols: number, offset = 0): Block {
  const Q = space.identity(A.rows, cols);
  applyReflectors(space, A.part(offset, 0), taus, Q.part(offset, offset), true);
  return Q;
}
