/**
 * Householder reflectors I − τvvᴴ in scratch. Each v is a contiguous column that starts with 1, and τ is real.
 * Runs of them are applied at once in the compact WY form (Schreiber and Van Loan 1989).
 */

import { type Complex, cAbs, complex, cScale, hypot } from '../core/complex.js';
import { euclideanNorm } from '../core/vector.js';
import type { Block } from './block.js';
import type { Workspace } from './workspace.js';

/** Reflectors in one panel: wide enough for the product kernel, narrow enough that the panel work stays small. */
export const PANEL_WIDTH = 32;

/** Fewer columns than this take the reflectors one at a time faster than the compact form is built. */
const MIN_BLOCKED_COLUMNS = 48;

/** Columns below this norm, in a matrix scaled to about 1, count as zero: their reciprocals could overflow. */
const NEGLIGIBLE = 1e-280;

/** Re xᴴy, for contiguous columns. */
export function realDot({ kernels }: Workspace, x: Block, y: Block): number {
  return kernels.dot(x.rows, x.at, y.at) + (x.imag ? kernels.dot(x.rows, x.at + x.imag, y.at + y.imag) : 0);
}

export function columnNorm(space: Workspace, x: Block): number {
  const square = realDot(space, x, x);
  if (x.rows === 0 || (square > 1e-280 && square < Infinity)) return Math.sqrt(square);
  const normAt = (at: number): number => euclideanNorm(space.heap.subarray(at, at + x.rows));
  return hypot(normAt(x.at), x.imag ? normAt(x.at + x.imag) : 0);
}

/** z/|z|, or 1 where z is too small to have a direction. */
export function phaseOf(z: Complex): Complex {
  const size = cAbs(z);
  return size < NEGLIGIBLE ? complex(1) : complex(z.re / size, z.im / size);
}

/** Turns the column x into the v whose reflector maps x to βe₁, records τ in `taus[k]`, and returns β. */
export function makeReflector(space: Workspace, x: Block, taus: Float64Array, k: number): Complex {
  const tail = x.part(1, 0);
  const head = space.entry(x, 0, 0);
  const tailNorm = columnNorm(space, tail);
  space.setEntry(x, 0, 0, 1);
  taus[k] = 0;
  if (tailNorm < NEGLIGIBLE) return head;
  const size = cAbs(head);
  const norm = Math.hypot(size, tailNorm);
  const phase = phaseOf(head);
  taus[k] = (norm + size) / norm;
  space.multiplyLine(tail, complex(phase.re / (norm + size), -phase.im / (norm + size)));
  return cScale(phase, -norm);
}

/** C ← (I − τvvᴴ)C */
export function reflect(space: Workspace, v: Block, tau: number, C: Block): void {
  if (tau !== 0 && C.cols > 0) space.addChain(C, -tau, v, v.H, C);
}

/** C ← QC or QᴴC, where Q is the product of the reflectors stored below the diagonal of one panel. */
export function reflectPanel(space: Workspace, panel: Block, taus: Float64Array, C: Block, adjoint: boolean): void {
  if (C.cols === 0) return;
  const { top } = space;
  const width = panel.cols;
  if (C.cols < MIN_BLOCKED_COLUMNS) {
    const V = panel.down === 1 ? panel : space.clone(panel.T).T;
    for (let done = 0; done < width; done++) {
      const j = adjoint ? done : width - 1 - done;
      const { re, im } = space.entry(V, j, j);
      space.setEntry(V, j, j, 1);
      reflect(space, V.column(j, j), taus[j], C.part(j, 0));
      space.setEntry(V, j, j, re, im);
    }
    space.top = top;
    return;
  }
  const V = space.clone(panel.T).T;
  for (let j = 0; j < width; j++) {
    const at = V.index(0, j);
    if (V.imag) space.heap.fill(0, at + V.imag, at + V.imag + j + 1);
    space.heap.fill(0, at, at + j)[at + j] = 1;
  }
  const gram = space.zeros(width, width);
  space.addProduct(gram, 1, V.H, V, true);
  const T = space.zeros(width, width).T;
  for (let j = 0; j < width; j++) {
    space.addProduct(T.part(0, j, j, 1), -taus[j], T.part(0, 0, j, j), gram.part(0, j, j, 1));
    space.heap[T.index(j, j)] = taus[j];
  }
  space.addChain(C, -1, V, adjoint ? T.H : T, space.product(V.H, C));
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

/** The first `cols` columns of the unitary matrix whose reflectors start `offset` rows below the diagonal of A. */
export function formOrthogonal(space: Workspace, A: Block, taus: Float64Array, cols: number, offset = 0): Block {
  const Q = space.identity(A.rows, cols);
  applyReflectors(space, A.part(offset, 0), taus, Q.part(offset, offset), true);
  return Q;
}
