/**
 * Unitary reductions to tridiagonal, bidiagonal and Hessenberg form, in place on real or complex blocks with
 * contiguous columns. Each puts off the updates of a panel and makes them in matrix products (Dongarra, Sorensen and
 * Hammarling 1989). The reflectors stay in the entries that they zero.
 */

import { Block } from '../blas/block.js';
import {
  applyReflectors,
  formOrthogonal,
  makeReflector,
  PANEL_WIDTH,
  phaseOf,
  realDot,
  reflect,
} from '../blas/householder.js';
import type { Workspace } from '../blas/workspace.js';
import { type Complex, cAbs, cMul, complex } from '../core/complex.js';

/** A real tridiagonal or upper bidiagonal matrix. `offDiagonal[i]` joins i and i + 1; its last entry is zero. */
export interface TwoDiagonals {
  diagonal: Float64Array;
  offDiagonal: Float64Array;
}

/** The unitary factor of a reduction: reflectors, times the diagonal of `phases` that makes the reduced matrix real. */
export interface Transformation {
  taus: Float64Array;
  phases: Complex[];
}

/** Appends the direction of `previous`·β to the phases, and returns |β|. */
function takePhase(phases: Complex[], previous: Complex, beta: Complex): number {
  phases.push(phaseOf(cMul(previous, phaseOf(beta))));
  return cAbs(beta);
}

/** Reads only the lower triangle of a Hermitian A. */
export function tridiagonalize(space: Workspace, A: Block): TwoDiagonals & Transformation {
  const n = A.rows;
  const diagonal = new Float64Array(n);
  const offDiagonal = new Float64Array(n);
  const taus = new Float64Array(Math.max(0, n - 1));
  const phases = [complex(1)];
  const { top } = space;
  for (let start = 0; start < n; start += PANEL_WIDTH) {
    const width = Math.min(PANEL_WIDTH, n - start);
    // The up-to-date matrix is A − VWᴴ − WVᴴ.
    const V = A.part(0, start, n, width);
    const W = space.zeros(width, n).T;
    for (let j = 0, k = start; j < width; j++, k++) {
      space.addProduct(A.column(k, k), -1, V.part(k, 0, n - k, j), W.part(k, 0, 1, j).H);
      space.addProduct(A.column(k, k), -1, W.part(k, 0, n - k, j), V.part(k, 0, 1, j).H);
      diagonal[k] = space.heap[A.index(k, k)];
      if (k === n - 1) break;
      const [v, w] = [A.column(k, k + 1), W.column(j, k + 1)];
      const [oldV, oldW] = [V.part(k + 1, 0, v.rows, j), W.part(k + 1, 0, v.rows, j)];
      offDiagonal[k] = takePhase(phases, phases[k], makeReflector(space, v, taus, k));
      const tau = taus[k];
      space.addHermitianProduct(w, tau, A.part(k + 1, k + 1), v);
      space.addChain(w, -tau, oldV, oldW.H, v);
      space.addChain(w, -tau, oldW, oldV.H, v);
      const overlap = (-tau / 2) * realDot(space, w, v);
      for (let part = 0; part < space.parts; part++)
        space.kernels.axpy(v.rows, overlap, v.plane(part).at, w.plane(part).at);
    }
    const next = start + width;
    space.addProduct(A.part(next, next), -1, V.part(next, 0), W.part(next, 0).H, true);
    space.addProduct(A.part(next, next), -1, W.part(next, 0), V.part(next, 0).H, true);
    space.top = top;
  }
  return { diagonal, offDiagonal, taus, phases };
}

/** For A with at least as many rows as columns. The right reflectors stay in the columns of Aᴴ. */
export function bidiagonalize(
  space: Workspace,
  A: Block,
): TwoDiagonals & { left: Transformation; right: Transformation } {
  const { rows: m, cols: n } = A;
  const [diagonal, offDiagonal] = [new Float64Array(n), new Float64Array(n)];
  const left: Transformation = { taus: new Float64Array(n), phases: [] };
  const right = { taus: new Float64Array(Math.max(0, n - 1)), phases: [complex(1)] };
  const { top } = space;
  for (let start = 0; start < n; start += PANEL_WIDTH) {
    const width = Math.min(PANEL_WIDTH, n - start);
    // The up-to-date matrix is A − UYᴴ − XVᴴ.
    const U = A.part(0, start, m, width);
    const [X, Y, V] = [m, n, n].map((length) => space.zeros(width, length).T);
    for (let j = 0, k = start; j < width; j++, k++) {
      const u = A.column(k, k);
      const [oldU, oldX] = [U.part(k, 0, u.rows, j), X.part(k, 0, u.rows, j)];
      space.addProduct(u, -1, oldU, Y.part(k, 0, 1, j).H);
      space.addProduct(u, -1, oldX, V.part(k, 0, 1, j).H);
      diagonal[k] = takePhase(left.phases, right.phases[k], makeReflector(space, u, left.taus, k));
      if (k === n - 1) break;

      const [y, v, x] = [Y.column(j, k + 1), V.column(j, k + 1), X.column(j, k + 1)];
      const [oldV, newY] = [V.part(k + 1, 0, v.rows, j), Y.part(k + 1, 0, v.rows, j + 1)];
      space.addProduct(y, left.taus[k], A.part(k, k + 1).H, u);
      space.addChain(y, -left.taus[k], newY.part(0, 0, v.rows, j), oldU.H, u);
      space.addChain(y, -left.taus[k], oldV, oldX.H, u);

      space.copy(A.row(k, k + 1).H, v);
      space.addProduct(v, -1, newY, U.part(k, 0, 1, j + 1).H);
      space.addProduct(v, -1, oldV, X.part(k, 0, 1, j).H);
      offDiagonal[k] = takePhase(right.phases, left.phases[k], makeReflector(space, v, right.taus, k));
      space.copy(v, A.row(k, k + 1).H);
      space.addProduct(x, right.taus[k], A.part(k + 1, k + 1), v);
      space.addChain(x, -right.taus[k], U.part(k + 1, 0, x.rows, j + 1), newY.H, v);
      space.addChain(x, -right.taus[k], oldX.part(1, 0), oldV.H, v);
    }
    const next = start + width;
    space.addProduct(A.part(next, next), -1, U.part(next, 0), Y.part(next, 0).H);
    space.addProduct(A.part(next, next), -1, X.part(next, 0), V.part(next, 0).H);
    space.top = top;
  }
  return { diagonal, offDiagonal, left, right };
}

/**
 * The vectors of the original matrix, from the real vectors Z of the reduced one, taken in the given order.
 * The reflectors start `offset` rows below the diagonal of V. Columns past those of Z complete the basis.
 */
// biome-ignore format: the transformation, then the vectors.
export function transformBack(
  space: Workspace, V: Block, offset: number, { taus, phases }: Transformation,
  Z: Block, order: Int32Array, cols = Z.cols,
): Block {
  const vectors = space.identity(V.rows, cols);
  const { heap } = space;
  const { imag } = vectors;
  for (let j = 0; j < Z.cols; j++) {
    for (let i = 0, from = Z.index(0, order[j]), to = vectors.index(0, j); i < Z.rows; i++) {
      heap[to + i] = phases[i].re * heap[from + i];
      if (imag) heap[to + imag + i] = phases[i].im * heap[from + i];
    }
  }
  applyReflectors(space, V.part(offset, 0), taus, vectors.part(offset, 0), false);
  return vectors;
}

/** The first `cols` columns of the transformation, whose reflectors start `offset` rows below the diagonal of V. */
export function formBasis(
  space: Workspace,
  V: Block,
  offset: number,
  { taus, phases }: Transformation,
  cols: number,
): Block {
  const Q = formOrthogonal(space, V, taus, cols, offset);
  for (let j = 0; j < Math.min(cols, phases.length); j++)
    if (phases[j].re !== 1 || phases[j].im !== 0) space.multiplyLine(Q.column(j), phases[j]);
  return Q;
}

/** Whole complex columns as real ones of twice the length, which is how a real rotation sees them. */
export function stackedParts({ at, rows, imag, right }: Block, cols: number): Block {
  return new Block(at, rows + imag, cols, 1, right);
}

/** A copy of Q whose leading columns are in the given order. */
export function reordered(space: Workspace, Q: Block, order: Int32Array): Block {
  const copy = space.allocate(Q.cols, Q.rows).T;
  for (let j = 0; j < Q.cols; j++) space.copy(Q.column(j < order.length ? order[j] : j), copy.column(j));
  return copy;
}

export function reduceToHessenberg(space: Workspace, A: Block): Float64Array {
  const n = A.rows;
  const taus = new Float64Array(Math.max(0, n - 2));
  const { top } = space;
  if (n < 2 * PANEL_WIDTH) {
    for (let k = 0; k < taus.length; k++) {
      const v = A.column(k, k + 1);
      const { re, im } = makeReflector(space, v, taus, k);
      reflect(space, v, taus[k], A.part(k + 1, k + 1));
      reflect(space, v.H.T, taus[k], A.part(0, k + 1).T);
      space.setEntry(A, k + 1, k, re, im);
    }
    return taus;
  }
  for (let start = 0; start < taus.length; start += PANEL_WIDTH) {
    const width = Math.min(PANEL_WIDTH, taus.length - start);
    // The panel's reflectors are I − WVᴴ on the indices from `first` on, and Y = AW.
    const first = start + 1;
    const [V, W, Y] = [n - first, n - first, n].map((length) => space.zeros(width, length).T);
    const leading = (block: Block, count: number): Block => block.part(0, 0, block.rows, count);
    const update = (from: number, cols: number, count: number): void => {
      const lower = A.part(first, from, n - first, cols);
      space.addProduct(A.part(0, from, n, cols), -1, leading(Y, count), V.part(from - first, 0, cols, count).H);
      space.addChain(lower, -1, leading(V, count), leading(W, count).H, lower);
    };
    for (let j = 0, k = start; j < width; j++, k++) {
      if (j > 0) update(k, 1, j);
      const v = V.column(j, j);
      const { re, im } = makeReflector(space, A.column(k, k + 1), taus, k);
      space.copy(A.column(k, k + 1), v);
      space.setEntry(A, k + 1, k, re, im);
      const overlaps = space.product(V.part(j, 0, v.rows, j).H, v);
      space.copy(v, W.column(j, j), taus[k]);
      space.addProduct(W.column(j), -taus[k], leading(W, j), overlaps);
      space.addProduct(Y.column(j), taus[k], A.part(0, k + 1), v);
      space.addProduct(Y.column(j), -taus[k], leading(Y, j), overlaps);
    }
    update(start + width, n - start - width, width);
    space.top = top;
  }
  return taus;
}
