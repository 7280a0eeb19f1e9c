/**
 * Elimination inside one dense frontal matrix. Only its first `summed` rows and columns are complete, so only they
 * can hold pivots. Those that fail the threshold test are left for the parent front (Duff and Reid 1983).
 */

import { Block } from '../blas/block.js';
import { PANEL_WIDTH } from '../blas/householder.js';
import type { Workspace } from '../blas/workspace.js';
import { notDefinite } from '../factor/cholesky.js';
import { type Inertia, solvePair } from '../factor/ldl.js';
import { eliminateColumn, updateColumns } from '../factor/lu.js';
import { swapEntries } from '../storage/shape.js';
import { frontKernels } from './front-kernels.js';

/** A pivot must be at least this fraction of the largest entry in its column. */
const THRESHOLD = 0.1;

export abstract class Front {
  /** The number of pivots taken. */
  done = 0;
  /** The candidates before this are updated with every pivot, and all else after each panel. */
  protected ready = 0;
  /** The first pivot of the current panel. */
  protected first = 0;

  constructor(
    protected readonly space: Workspace,
    readonly F: Block,
    /** The equation of each row and the unknown of each column. */
    readonly rows: Int32Array,
    readonly cols: Int32Array,
    readonly summed: number,
  ) {}

  /** Takes all the pivots that it can. */
  eliminate(): void {
    while (this.ready < this.summed) {
      this.first = this.done;
      this.ready = Math.min(this.summed, this.ready + PANEL_WIDTH);
      this.openPanel();
      // The search goes round the candidates, and ends when it has tried all since its last success.
      for (let j = this.first, failures = 0; failures < this.ready - this.done; j++) {
        if (j < this.done || j >= this.ready) j = this.done;
        failures = this.tryPivot(j) ? 0 : failures + 1;
      }
      this.closePanel();
    }
  }

  protected openPanel(): void {}
  protected abstract tryPivot(j: number): boolean;
  protected abstract closePanel(): void;
}

/** LU, real or complex. */
export class GeneralFront extends Front {
  /** In a root front the test always passes, at worst on a zero pivot, which the condition estimate then finds. */
  protected tryPivot(j: number): boolean {
    const { space, F, done } = this;
    const i = Math.max(done, space.largestInColumn(F, j, done, this.summed));
    const rival = space.largestInColumn(F, j, this.summed);
    if (rival >= 0 && space.magnitude(F, i, j) < THRESHOLD * space.magnitude(F, rival, j)) return false;
    space.swapRows(F, done, i);
    space.swapRows(F.T, done, j);
    swapEntries(this.rows, done, i);
    swapEntries(this.cols, done, j);
    eliminateColumn(space, F, this.done++, this.ready);
    return true;
  }

  protected closePanel(): void {
    updateColumns(this.space, this.F, this.first, this.done, this.ready, this.F.cols);
  }
}

/**
 * LDLᵀ on the upper triangle, with pivots of order 1 and 2. The rows of the pivots become those of Lᵀ, with D on the
 * diagonal and, for a pivot of order 2, just below it.
 */
export class SymmetricFront extends Front {
  /** Where the panel's rows of DLᵀ are kept for the update of the rest. */
  private unscaled = 0;

  /** A `definite` matrix needs no search, and is refused at the first pivot that is not positive. */
  // biome-ignore format: as a front, then its own.
  constructor(
    space: Workspace, F: Block, variables: Int32Array, summed: number,
    private readonly inertia: Inertia, private readonly definite: boolean,
  ) {
    super(space, F, variables, variables, summed);
  }

  /** Among the candidates, both triangles are kept, so that each has its whole column in its row. Most need no search. */
  protected override openPanel(): void {
    const { space, F, first, ready } = this;
    this.unscaled = space.allocate(ready - first, F.cols).at;
    const { heap } = space;
    for (let i = first + 1; i < ready; i++) {
      for (let j = first; j < i; j++) heap[F.index(i, j)] = heap[F.index(j, i)];
    }
    const threshold = this.definite ? 0 : THRESHOLD;
    this.done = frontKernels().takePlainPivots(F.cols, F.at, F.down, first, ready, this.unscaled, threshold);
    for (let k = first; k < this.done; k++) {
      if (heap[F.index(k, k)] > 0) this.inertia.positive++;
      else this.inertia.negative++;
    }
  }

  protected tryPivot(j: number): boolean {
    const { space, F, done, inertia } = this;
    const a = space.heap[F.index(j, j)];
    if (this.definite && !(a > 0)) throw notDefinite('A', `its pivot in row ${this.rows[j]} is not positive`);
    const firstMax = this.definite ? 0 : this.largestBeside(j);
    if (!(Math.abs(a) < THRESHOLD * firstMax)) {
      if (a > 0) inertia.positive++;
      else if (a < 0) inertia.negative++;
      else inertia.zero++;
      this.move(j, done);
      this.take(1);
      return true;
    }
    const rival = space.largestInColumn(F, j, done, this.ready, j);
    if (rival < 0) return false;
    const b = space.heap[F.index(j, rival)];
    const c = space.heap[F.index(rival, rival)];
    const determinant = a * c - b * b;
    const secondMax = this.largestBeside(rival);
    const growth = Math.max(
      Math.abs(c) * firstMax + Math.abs(b) * secondMax,
      Math.abs(b) * firstMax + Math.abs(a) * secondMax,
    );
    if (b === 0 || determinant === 0 || Math.abs(determinant) < THRESHOLD * growth) return false;
    inertia[a > 0 ? 'positive' : 'negative']++;
    inertia[a > 0 === determinant > 0 ? 'positive' : 'negative']++;
    this.move(Math.min(j, rival), done);
    this.move(Math.max(j, rival), done + 1);
    this.take(2);
    return true;
  }

  protected closePanel(): void {
    const { space, F, first, done, ready } = this;
    const unscaled = new Block(this.unscaled + ready, done - first, F.cols - ready, F.down, 1);
    space.addProduct(F.part(ready, ready), -1, F.part(first, ready, done - first).T, unscaled, true);
    space.top = this.unscaled;
  }

  /** The largest magnitude in what is left of row j, off the diagonal. */
  private largestBeside(j: number): number {
    const { F, done } = this;
    const { largest } = this.space.kernels;
    return Math.max(largest(j - done, F.index(j, done)), largest(F.cols - j - 1, F.index(j, j + 1)));
  }

  private move(j: number, to: number): void {
    if (j === to) return;
    const { F, done } = this;
    const { swap } = this.space.kernels;
    swap(F.cols - done, F.index(j, done), F.index(to, done), 1);
    swap(this.ready, F.index(0, j), F.index(0, to), F.down);
    swapEntries(this.rows, j, to);
  }

  /** Eliminates with the pivot of the given order that is in place. */
  private take(order: number): void {
    const { F, done: k, ready } = this;
    const { heap, kernels } = this.space;
    const { down } = F;
    const next = k + order;
    const length = F.cols - next;
    const corner = F.index(k, k);
    const row = corner + order;
    const kept = this.unscaled + (k - this.first) * down + next;
    kernels.copy(order, length, 1, row, down, 1, kept, down, 1);
    if (order === 2) {
      const b = heap[corner + 1];
      for (let p = row; p < row + length; p++) solvePair(heap[corner], b, heap[corner + down + 1], heap, p, p + down);
      heap[corner + down] = b;
      heap[corner + 1] = 0;
    } else if (heap[corner] !== 0) {
      kernels.divide(length, row, 1, heap[corner]);
    }
    if (k > 0) heap[corner - 1] = 0;
    for (let p = 0; p < order; p++) {
      kernels.addOuter(ready - next, length, -1, row + p * down, 1, kept + p * down, F.index(next, next), down);
    }
    this.done = next;
  }
}
