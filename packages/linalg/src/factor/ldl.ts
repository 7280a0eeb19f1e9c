/**
 * LDLᵀ of a symmetric indefinite matrix with the pivoting of Bunch and Kaufman (1977), in the form that also bounds
 * L (Ashcraft, Grimes and Lewis 1998). Within a panel, a column is brought up to date only when the pivot search
 * needs it; the rest is updated by one product for each panel.
 */

import type { Block } from '../blas/block.js';
import { PANEL_WIDTH } from '../blas/householder.js';
import { triangularSolve } from '../blas/triangular.js';
import { type Workspace, withWorkspace } from '../blas/workspace.js';
import { largestMagnitude, unitScale } from '../core/vector.js';
import { Matrix } from '../storage/matrix.js';
import { identityPermutation, invertPermutation, keepTriangle, pickRows, swapEntries } from '../storage/shape.js';
import { solveWithFactors } from './lu.js';
import type { Solve } from './solver.js';

/** How many eigenvalues are positive, negative and zero. */
export interface Inertia {
  /** How many are above zero. All are, if the matrix is positive definite. */
  positive: number;
  /** How many are below zero. */
  negative: number;
  /** How many vanish to rounding: the dimension of the null space. */
  zero: number;
}

/** The factors of PAPᵀ = LDLᵀ, for a symmetric matrix that may be indefinite. */
export interface LDL {
  /** Unit lower triangular. */
  L: Matrix;
  /** Block diagonal, with blocks of order 1 and 2. */
  D: Matrix;
  /** Entry (i, j) of LDLᵀ is entry (`permutation[i]`, `permutation[j]`) of A. */
  permutation: Int32Array;
  /** The signs of the eigenvalues of A. Pivots at the level of rounding count as zero. */
  inertia: Inertia;
  /** Solves Ax = b, unless A is singular to working precision. */
  solve: Solve;
}

/** (1 + √17)/8 makes the bound on growth the same for two single pivots as for one double. */
const ALPHA = 0.6403882032022076;

/** How many roundings a step of elimination may leave in a pivot that should be zero. */
const ROUNDINGS = 16;

interface Factors {
  L: Matrix;
  diagonal: Float64Array;
  /** D[k][k + 1], nonzero exactly where a block of order 2 starts. */
  coupling: Float64Array;
  permutation: Int32Array;
}

/** Solves [a b; b c]·x = y in place, for the entries of y at p and q, where b is the largest entry. */
export function solvePair(a: number, b: number, c: number, y: Float64Array, p: number, q: number): void {
  const scaledDeterminant = (a / b) * (c / b) - 1;
  const first = y[p] / b;
  const second = y[q] / b;
  y[p] = ((c / b) * first - second) / scaledDeterminant;
  y[q] = ((a / b) * second - first) / scaledDeterminant;
}

/** Factors about one panel of columns from `start`, with W as room for LD, and returns the next column. */
function factorPanel(space: Workspace, A: Block, W: Block, start: number, factors: Omit<Factors, 'L'>): number {
  const { heap } = space;
  const n = A.rows;
  let k = start;
  const fetchColumn = (source: number, slot: number): void => {
    const done = k - start;
    space.copy(A.column(source, k), W.column(slot, k));
    space.addProduct(W.column(slot, k), -1, A.part(k, start, n - k, done), W.part(source, 0, 1, done).T);
  };
  const size = (i: number, slot: number): number => (i < 0 ? 0 : Math.abs(heap[W.index(i, slot)]));
  const interchange = (i: number, j: number): void => {
    for (const block of [A, A.part(k, 0).T, W]) space.swapRows(block, i, j);
    swapEntries(factors.permutation, i, j);
  };
  /** Moves the pivot into place and returns its order. */
  const choosePivot = (slot: number): number => {
    fetchColumn(k, slot);
    let rival = space.largestInColumn(W, slot, k + 1);
    if (size(k, slot) >= ALPHA * size(rival, slot)) return 1;
    // Each turn moves to a strictly larger entry, so the search ends.
    for (let candidate = k; ; ) {
      fetchColumn(rival, slot + 1);
      const next = space.largestInColumn(W, slot + 1, k, n, rival);
      const single = size(rival, slot + 1) >= ALPHA * size(next, slot + 1);
      if (!single && (next === candidate || !(size(next, slot + 1) > size(rival, slot)))) {
        interchange(k, candidate);
        interchange(k + 1, rival === k ? candidate : rival);
        return 2;
      }
      space.copy(W.column(slot + 1, k), W.column(slot, k));
      if (single) break;
      [candidate, rival] = [rival, next];
    }
    interchange(k, rival);
    return 1;
  };

  while (k < n && k - start < PANEL_WIDTH) {
    const slot = k - start;
    const order = choosePivot(slot);
    space.copy(W.part(k, slot, n - k, order), A.part(k, k, n - k, order));
    const a = heap[A.index(k, k)];
    factors.diagonal[k] = a;
    if (order === 2) {
      const b = heap[A.index(k + 1, k)];
      const c = heap[A.index(k + 1, k + 1)];
      factors.coupling[k] = b;
      factors.diagonal[k + 1] = c;
      heap[A.index(k + 1, k)] = 0;
      for (let i = k + 2; i < n; i++) solvePair(a, b, c, heap, A.index(i, k), A.index(i, k + 1));
    } else if (a !== 0) {
      for (let i = k + 1; i < n; i++) heap[A.index(i, k)] /= a;
    }
    k += order;
  }
  space.addProduct(A.part(k, k), -1, A.part(k, start, n - k, k - start), W.part(k, 0, n - k, k - start).T);
  return k;
}

function factorize(matrix: Matrix, factor: number): Factors {
  const n = matrix.rows;
  return withWorkspace((space) => {
    const A = space.load(matrix, factor).T;
    const W = space.zeros(PANEL_WIDTH + 1, n).T;
    const factors = {
      diagonal: new Float64Array(n),
      coupling: new Float64Array(n),
      permutation: identityPermutation(n),
    };
    for (let k = 0; k < n; ) k = factorPanel(space, A, W, k, factors);
    const L = keepTriangle(space.store(A), 'lower');
    for (let i = 0; i < n; i++) L.data[i * n + i] = 1;
    return { L, ...factors };
  });
}

/** A pivot counts as zero below `rtol` times the size of the terms that cancelled in it. */
function countInertia({ L, diagonal, coupling }: Factors, rtol: number): Inertia {
  const inertia = { positive: 0, negative: 0, zero: 0 };
  const sizes = diagonal.map((entry, k) => Math.abs(entry) + Math.abs(coupling[k] || (coupling[k - 1] ?? 0)));
  const cancelledIn = (k: number): number =>
    sizes.reduce((sum, size, j) => sum + size * L.data[k * L.cols + j] ** 2, 0);
  const count = (value: number, cancelled: number): void => {
    inertia[Math.abs(value) <= rtol * cancelled ? 'zero' : value > 0 ? 'positive' : 'negative']++;
  };
  for (let k = 0; k < diagonal.length; k++) {
    if (coupling[k] === 0) {
      count(diagonal[k], cancelledIn(k));
      continue;
    }
    const mean = (diagonal[k] + diagonal[k + 1]) / 2;
    const radius = Math.hypot(diagonal[k] - mean, coupling[k]);
    for (const value of [mean + radius, mean - radius]) count(value, cancelledIn(k) + cancelledIn(k + 1));
    k++;
  }
  return inertia;
}

function applyInverse({ L, diagonal, coupling, permutation }: Factors, factor: number, B: Matrix): Matrix {
  const Y = triangularSolve(L, 'unit-lower', pickRows(B, permutation));
  const { data, cols } = Y;
  for (let k = 0; k < Y.rows; k += coupling[k] === 0 ? 1 : 2) {
    for (let p = k * cols; p < (k + 1) * cols; p++) {
      if (coupling[k] === 0) data[p] /= diagonal[k] / factor;
      else solvePair(diagonal[k] / factor, coupling[k] / factor, diagonal[k + 1] / factor, data, p, p + cols);
    }
  }
  return pickRows(triangularSolve(L, 'unit-lower', Y, true), invertPermutation(permutation));
}

/** The factors of an exactly symmetric matrix, which it keeps. */
export function factorLDL(matrix: Matrix): LDL {
  const n = matrix.rows;
  const factor = unitScale(largestMagnitude(matrix.data));
  const factors = factorize(matrix, factor);
  const D = Matrix.zeros(n, n);
  for (let k = 0; k < n; k++) {
    D.data[k * n + k] = factors.diagonal[k] / factor;
    if (k + 1 < n) D.data[k * n + k + 1] = D.data[(k + 1) * n + k] = factors.coupling[k] / factor;
  }
  return {
    L: factors.L,
    D,
    permutation: factors.permutation,
    inertia: countInertia(factors, ROUNDINGS * n * Number.EPSILON),
    solve: solveWithFactors(matrix, () => (B) => applyInverse(factors, factor, B)),
  };
}
