/**
 * Elimination inside one dense frontal matrix. Only its first `summed` rows and columns are complete, so only they
 * can hold pivots. Those that fail the threshold test are left for the parent front (Duff and Reid 1983).
 */

import type { Block } from '../blas/block.js';
import { PANEL_WIDTH } from '../blas/householder.js';
import type { Workspace } from '../blas/workspace.js';
import type { Inertia } from '../factor/ldl.js';
import { eliminateColumn, updateColumns } from '../factor/lu.js';
import { swapEntries } from '../storage/shape.js';

/** A pivot must be at least this fraction of the largest entry in its column. */
const THRESHOLD = 0.1;

export class Front {
  /** The number of pivots taken. */
  done = 0;
  /** The columns before this are updated with every pivot, and the others after each panel. */
  private ready = 0;

  constructor(
    private readonly space: Workspace,
    readonly F: Block,
    /** The equation of each row and the unknown of each column. */
    readonly rows: Int32Array,
    readonly cols: Int32Array,
    readonly summed: number,
  ) {}

  /** Takes all the pivots that it can. Given `inertia`, they are symmetric, and their signs are counted. */
  eliminate(inertia?: Inertia): void {
    while (this.ready < this.summed) {
      const first = this.done;
      this.ready = Math.min(this.summed, this.ready + PANEL_WIDTH);
      // The search goes round the columns, and ends when it has tried all since its last success.
      for (let j = first, failures = 0; failures < this.ready - this.done; j++) {
        if (j < this.done || j >= this.ready) j = this.done;
        const taken = inertia ? this.trySymmetric(j, inertia) : this.tryColumn(j);
        failures = taken ? 0 : failures + 1;
      }
      updateColumns(this.space, this.F, first, this.done, this.ready, this.F.cols);
    }
  }

  private at(i: number, j: number): number {
    return i < 0 ? 0 : this.space.heap[this.F.index(i, j)];
  }

  /** The largest magnitude in column j among the rows that are left, but for row `skip`. */
  private columnMax(j: number, skip: number): number {
    return Math.abs(this.at(this.space.largestInColumn(this.F, j, this.done, this.F.rows, skip), j));
  }

  private move(i: number, j: number, to: number): void {
    this.space.swapRows(this.F, to, i);
    this.space.swapRows(this.F.T, to, j);
    swapEntries(this.rows, to, i);
    swapEntries(this.cols, to, j);
  }

  private take(i: number, j: number): void {
    this.move(i, j, this.done);
    eliminateColumn(this.space, this.F, this.done++, this.ready);
  }

  /** In a root front the test always passes, at worst on a zero pivot, which the condition estimate then finds. */
  private tryColumn(j: number): boolean {
    const i = Math.max(this.done, this.space.largestInColumn(this.F, j, this.done, this.summed));
    if (Math.abs(this.at(i, j)) < THRESHOLD * this.columnMax(j, i)) return false;
    this.take(i, j);
    return true;
  }

  private trySymmetric(j: number, inertia: Inertia): boolean {
    const a = this.at(j, j);
    const firstMax = this.columnMax(j, j);
    if (!(Math.abs(a) < THRESHOLD * firstMax)) {
      inertia[a > 0 ? 'positive' : a < 0 ? 'negative' : 'zero']++;
      this.take(j, j);
      return true;
    }
    const rival = this.space.largestInColumn(this.F, j, this.done, this.ready, j);
    if (rival < 0) return false;
    const [b, c] = [this.at(rival, j), this.at(rival, rival)];
    const determinant = a * c - b * b;
    const secondMax = this.columnMax(rival, rival);
    const growth = Math.max(
      Math.abs(c) * firstMax + Math.abs(b) * secondMax,
      Math.abs(b) * firstMax + Math.abs(a) * secondMax,
    );
    if (determinant === 0 || Math.abs(determinant) < THRESHOLD * growth) return false;
    inertia[a > 0 ? 'positive' : 'negative']++;
    inertia[a > 0 === determinant > 0 ? 'positive' : 'negative']++;
    // Two steps of LU with the rows in the safer order leave the same Schur complement as a block pivot.
    const k = this.done;
    const [first, second] = j < rival ? [j, rival] : [rival, j];
    this.move(first, first, k);
    this.move(second, second, k + 1);
    this.take(Math.abs(this.at(k + 1, k)) > Math.abs(this.at(k, k)) ? k + 1 : k, k);
    this.take(k + 1, k + 1);
    return true;
  }
}
