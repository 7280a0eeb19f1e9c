/**
 * Orthogonal reductions to tridiagonal, bidiagonal and Hessenberg form, in place on blocks with contiguous columns.
 * The first two put off the updates of a panel and make them in matrix products (Dongarra, Sorensen and
 * Hammarling 1989). The reflectors stay in the entries that they zero.
 */

import type { Block } from '../blas/block.js';
import { makeReflector, PANEL_WIDTH, reflect } from '../blas/householder.js';
import type { Workspace } from '../blas/workspace.js';

/** A tridiagonal or upper bidiagonal matrix. `offDiagonal[i]` joins i and i + 1; its last entry is zero. */
export interface TwoDiagonals {
  diagonal: Float64Array;
  offDiagonal: Float64Array;
}

export function tridiagonalize(space: Workspace, A: Block): TwoDiagonals & { taus: Float64Array } {
  const n = A.rows;
  const diagonal = new Float64Array(n);
  const offDiagonal = new Float64Array(n);
  const taus = new Float64Array(Math.max(0, n - 1));
  const { top } = space;
  for (let start = 0; start < n; start += PANEL_WIDTH) {
    const width = Math.min(PANEL_WIDTH, n - start);
    // The up-to-date matrix is A − VWᵀ − WVᵀ.
    const V = A.part(0, start, n, width);
    const W = space.zeros(width, n).T;
    for (let j = 0, k = start; j < width; j++, k++) {
      space.addProduct(A.column(k, k), -1, V.part(k, 0, n - k, j), W.part(k, 0, 1, j).T);
      space.addProduct(A.column(k, k), -1, W.part(k, 0, n - k, j), V.part(k, 0, 1, j).T);
      diagonal[k] = space.heap[A.index(k, k)];
      if (k === n - 1) break;
      const [v, w] = [A.column(k, k + 1), W.column(j, k + 1)];
      const [oldV, oldW] = [V.part(k + 1, 0, v.rows, j), W.part(k + 1, 0, v.rows, j)];
      offDiagonal[k] = makeReflector(space, v, taus, k);
      const tau = taus[k];
      space.addProduct(w, tau, A.part(k + 1, k + 1), v);
      space.addChain(w, -tau, oldV, oldW.T, v);
      space.addChain(w, -tau, oldW, oldV.T, v);
      space.kernels.axpy(v.rows, (-tau / 2) * space.kernels.dot(v.rows, w.at, v.at), v.at, w.at);
    }
    const next = start + width;
    space.addProduct(A.part(next, next), -1, V.part(next, 0), W.part(next, 0).T);
    space.addProduct(A.part(next, next), -1, W.part(next, 0), V.part(next, 0).T);
    space.top = top;
  }
  return { diagonal, offDiagonal, taus };
}

export interface Bidiagonal extends TwoDiagonals {
  leftTaus: Float64Array;
  rightTaus: Float64Array;
}

/** For A with at least as many rows as columns. The right reflectors stay in the rows of A. */
export function bidiagonalize(space: Workspace, A: Block): Bidiagonal {
  const { rows: m, cols: n } = A;
  const [diagonal, offDiagonal, leftTaus] = [new Float64Array(n), new Float64Array(n), new Float64Array(n)];
  const rightTaus = new Float64Array(Math.max(0, n - 1));
  const { top } = space;
  for (let start = 0; start < n; start += PANEL_WIDTH) {
    const width = Math.min(PANEL_WIDTH, n - start);
    // The up-to-date matrix is A − UYᵀ − XVᵀ.
    const U = A.part(0, start, m, width);
    const [X, Y, V] = [m, n, n].map((length) => space.zeros(width, length).T);
    for (let j = 0, k = start; j < width; j++, k++) {
      const u = A.column(k, k);
      const [oldU, oldX] = [U.part(k, 0, u.rows, j), X.part(k, 0, u.rows, j)];
      space.addProduct(u, -1, oldU, Y.part(k, 0, 1, j).T);
      space.addProduct(u, -1, oldX, V.part(k, 0, 1, j).T);
      diagonal[k] = makeReflector(space, u, leftTaus, k);
      if (k === n - 1) break;

      const [y, v, x] = [Y.column(j, k + 1), V.column(j, k + 1), X.column(j, k + 1)];
      const [oldV, newY] = [V.part(k + 1, 0, v.rows, j), Y.part(k + 1, 0, v.rows, j + 1)];
      space.addProduct(y, leftTaus[k], A.part(k, k + 1).T, u);
      space.addChain(y, -leftTaus[k], newY.part(0, 0, v.rows, j), oldU.T, u);
      space.addChain(y, -leftTaus[k], oldV, oldX.T, u);

      space.copy(A.row(k, k + 1).T, v);
      space.addProduct(v, -1, newY, U.part(k, 0, 1, j + 1).T);
      space.addProduct(v, -1, oldV, X.part(k, 0, 1, j).T);
      offDiagonal[k] = makeReflector(space, v, rightTaus, k);
      space.copy(v, A.row(k, k + 1).T);
      space.addProduct(x, rightTaus[k], A.part(k + 1, k + 1), v);
      space.addChain(x, -rightTaus[k], U.part(k + 1, 0, x.rows, j + 1), newY.T, v);
      space.addChain(x, -rightTaus[k], oldX.part(1, 0), oldV.T, v);
    }
    const next = start + width;
    space.addProduct(A.part(next, next), -1, U.part(next, 0), Y.part(next, 0).T);
    space.addProduct(A.part(next, next), -1, X.part(next, 0), V.part(next, 0).T);
    space.top = top;
  }
  return { diagonal, offDiagonal, leftTaus, rightTaus };
}

export function reduceToHessenberg(space: Workspace, A: Block): Float64Array {
  const taus = new Float64Array(Math.max(0, A.rows - 2));
  for (let k = 0; k < taus.length; k++) {
    const v = A.column(k, k + 1);
    const beta = makeReflector(space, v, taus, k);
    reflect(space, v, taus[k], A.part(k + 1, k + 1));
    reflect(space, v, taus[k], A.part(0, k + 1).T);
    space.heap[v.at] = beta;
  }
  return taus;
}
