/**
 * The eigenvectors of a slice by the Lanczos process on (A − σM)⁻¹M (Ericsson and Ruhe 1980), with full
 * reorthogonalization. One run finds one vector of each eigenvalue, so what has converged is locked and new runs start
 * from random vectors, until the count by inertia is met (Grimes, Lewis and Simon 1994).
 */

import type { Matrix } from '@abscissa/linalg';
import {
  type Block,
  diagonalizeTridiagonal,
  multiplyInPlace,
  type TwoDiagonals,
  type Workspace,
  withWorkspace,
} from '@abscissa/linalg/internal';
import { discOf, type Slice } from './slices.js';
import type { SymmetricProblem } from './symmetric-problem.js';

/** Where the shift is tried, in radii from the centre. The centre itself is too often an eigenvalue. */
const SHIFTS = [0.0137, -0.0713, 0.1931];
/** A pair this many times further from the shift than the nearest has lost digits to it, and waits for a later run. */
const MAX_DOMINANCE = 100;
/** The estimates of residuals aim this far below the tolerance, since the errors of locked vectors add up. */
const MARGIN = 1 / 32;
/** A Ritz vector whose correction is larger would not be orthogonal to the others afterwards. */
const MAX_CORRECTION = 1e-9;
/** Steps between tests for convergence. */
const STRIDE = 4;

/** The vectors of a slice so far, in scratch: first the locked ones, then those of the current run. */
class LanczosBasis {
  locked = 0;
  /** The locked vectors whose values lie in the slice. */
  readonly found: number[] = [];
  private readonly V: Block;
  private readonly weighed: Block;
  private readonly center: number;

  // biome-ignore format: the problem, then the search.
  constructor(
    private readonly space: Workspace, private readonly problem: SymmetricProblem, private readonly slice: Slice,
    private readonly shift: number, private readonly solve: (space: Workspace, x: Block) => void, room: number,
  ) {
    this.V = space.allocate(room + 1, problem.order).T;
    this.weighed = space.allocate(1, problem.order).T;
    this.center = (slice.low + slice.high) / 2;
  }

  store(): Matrix {
    const { space, found } = this;
    const picked = space.allocate(found.length, this.V.rows).T;
    for (const [k, j] of found.entries()) space.copy(this.V.column(j), picked.column(k));
    return space.store(picked);
  }

  /** One run from a random vector. Returns whether it locked anything. */
  run(): boolean {
    const { space, V, locked } = this;
    const limit = Math.min(V.cols - 1, V.rows) - locked;
    const T = { diagonal: new Float64Array(limit), offDiagonal: new Float64Array(limit) };
    for (let i = 0; i < V.rows; i++) space.heap[V.index(i, locked)] = this.problem.normal();
    if (limit === 0 || !(this.append(locked, 0).length > 0)) return false;
    for (let m = 1; m <= limit; m++) {
      space.copy(this.weighed, V.column(locked + m));
      this.solve(space, V.column(locked + m));
      const { overlap, length } = this.append(locked + m, Math.min(m, 2));
      if (!(length < Infinity)) return false;
      T.diagonal[m - 1] = overlap;
      T.offDiagonal[m - 1] = length;
      const isLast = m === limit || length <= Number.EPSILON * Math.abs(overlap);
      if (!isLast && m % STRIDE !== 0) continue;
      const { top } = space;
      const lastRow = space.zeros(m, 1).T;
      space.heap[lastRow.index(0, m - 1)] = 1;
      const { ready, isComplete } = this.judge(this.diagonalize(T, lastRow), lastRow, length);
      space.top = top;
      if (!isLast && !isComplete) continue;
      this.lock(T, m, ready);
      return ready.length > 0;
    }
    return false;
  }

  private entriesOf({ at, rows }: Block): Float64Array {
    return this.space.heap.subarray(at, at + rows);
  }

  /** Puts Mv in `weighed`, and returns the M-norm of v. */
  private weigh(v: Block): number {
    const { space, weighed, problem } = this;
    if (problem.mass) multiplyInPlace(problem.mass, this.entriesOf(v), this.entriesOf(weighed));
    else space.copy(v, weighed);
    return Math.sqrt(Math.max(0, space.kernels.dot(v.rows, v.at, weighed.at)));
  }

  /**
   * Makes column j orthonormal to the earlier ones. It has large parts only along the last `recent`.
   * Returns its overlap with the last, and the length that was left.
   */
  private append(j: number, recent: number): { overlap: number; length: number } {
    const { space, V, weighed } = this;
    const v = V.column(j);
    let overlap = 0;
    let length = this.weigh(v);
    // A pass over all is repeated while it cancels much (Daniel, Gragg, Kaufman and Stewart 1976).
    for (let pass = 0, before = 0; pass < 2 || (pass < 5 && length < 0.7 * before); pass++) {
      const { top } = space;
      const count = pass === 0 ? recent : j;
      const earlier = V.part(0, j - count, V.rows, count);
      const overlaps = space.product(earlier.T, weighed);
      space.addProduct(v, -1, earlier, overlaps);
      if (count > 0) overlap += space.heap[overlaps.at + count - 1];
      space.top = top;
      before = length;
      length = this.weigh(v);
    }
    if (length > 0) for (const line of [v, weighed]) space.copy(line, line, 1 / length);
    return { overlap, length };
  }

  /** The eigenvalues of the leading part of T. Z, which has a column for each, is multiplied by the vectors. */
  private diagonalize(T: TwoDiagonals, Z: Block): Float64Array {
    const diagonal = T.diagonal.slice(0, Z.cols);
    diagonalizeTridiagonal(this.space, { diagonal, offDiagonal: T.offDiagonal.slice(0, Z.cols).fill(0, -1) }, Z);
    return diagonal;
  }

  private isInSlice(theta: number): boolean {
    const value = this.shift + 1 / theta;
    const blur = this.problem.blurAt(this.center) / 4;
    return value >= this.slice.low - blur && value <= this.slice.high + blur;
  }

  /** The Ritz pairs that may be locked, nearest first, and whether more steps would add none that are wanted. */
  private judge(thetas: Float64Array, lastRow: Block, length: number): { ready: number[]; isComplete: boolean } {
    const order = [...thetas.keys()].sort((i, j) => Math.abs(thetas[j]) - Math.abs(thetas[i]));
    const aim = MARGIN * this.problem.tolerance(this.center);
    const trusted = order.filter((k) => MAX_DOMINANCE * Math.abs(thetas[k]) >= Math.abs(thetas[order[0]]));
    const hasConverged = (k: number): boolean => {
      const correction = Math.abs((length * this.space.heap[lastRow.index(0, k)]) / thetas[k]);
      return correction <= Math.min(MAX_CORRECTION, aim * Math.abs(thetas[k]));
    };
    // A pair outside the slice is locked only where it is what keeps others from being trusted.
    const wanted = trusted.filter((k) => this.isInSlice(thetas[k]) || k === order[0]);
    const ready = wanted.filter(hasConverged);
    const missing = this.slice.count - this.found.length;
    return {
      ready,
      isComplete: ready.length === wanted.length || ready.filter((k) => this.isInSlice(thetas[k])).length >= missing,
    };
  }

  /** Replaces the run's vectors with the chosen Ritz vectors, each improved by a free step of inverse iteration. */
  private lock(T: TwoDiagonals, m: number, chosen: number[]): void {
    const { space, V, locked } = this;
    const { top } = space;
    const Z = space.identity(m);
    const thetas = this.diagonalize(T, Z);
    const weights = space.allocate(chosen.length, m + 1).T;
    for (const [j, k] of chosen.entries()) {
      space.copy(Z.column(k), weights.part(0, j, m, 1));
      space.heap[weights.index(m, j)] = (T.offDiagonal[m - 1] * space.heap[Z.index(m - 1, k)]) / thetas[k];
      if (this.isInSlice(thetas[k]) && this.found.length < this.slice.count) this.found.push(locked + j);
    }
    space.copy(
      space.product(weights.T, V.part(0, locked, V.rows, m + 1).T).T,
      V.part(0, locked, V.rows, chosen.length),
    );
    this.locked += chosen.length;
    space.top = top;
  }
}

/** Vectors for all the eigenvalues of a slice, or undefined if they were not found within the steps allowed. */
export function lanczosSearch(problem: SymmetricProblem, slice: Slice): Matrix | undefined {
  const { center, radius } = discOf(problem, slice);
  const shifts = SHIFTS.map((offset) => center + offset * radius);
  for (const shift of shifts) {
    const { inertia, solveInPlace } = problem.systems.factorAt(shift);
    if (inertia.zero > 0) continue;
    return withWorkspace((space) => {
      const room = Math.min(problem.order, 5 * slice.reached + 80);
      const basis = new LanczosBasis(space, problem, slice, shift, solveInPlace, room);
      // A run that locks only what lies outside the slice has not got nearer, and few such are needed.
      while (basis.found.length < slice.count) if (basis.locked > slice.reached + 8 || !basis.run()) return undefined;
      return basis.store();
    });
  }
  return undefined;
}
