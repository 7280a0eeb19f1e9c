/**
 * Solves and eigenvalue counts with A − zM for many shifts z, which share one pattern and one ordering: what rational
 * filters and shifted Lanczos need. M is the identity unless it is given.
 */

import { uncheckedBandedInverse, WIDE_BAND } from '../banded/lu.js';
import { uncheckedDenseInverse } from '../factor/lu.js';
import type { Inverse } from '../factor/solver.js';
import { type FrontPlan, planFronts } from '../sparse/analysis.js';
import {
  complexSparseInverse,
  factorSymmetric,
  type SymmetricFactors,
  sparseInertia,
  uncheckedSparseInverse,
} from '../sparse/multifrontal.js';
import { BandEntries, bandStorage } from '../storage/banded-matrix.js';
import { DenseEntries, type Entries, forEachNonzero } from '../storage/entries.js';
import { Matrix } from '../storage/matrix.js';
import { type SparseMatrix, sparseOn } from '../storage/sparse-matrix.js';

/** A and M on the union of their patterns. */
interface Pencil {
  pattern: SparseMatrix;
  mass: Float64Array;
}

function joinPatterns(A: Entries, M: Entries): Pencil {
  const rowStarts = new Int32Array(A.rows + 1);
  const room = A.values.length + M.values.length;
  const [columns, values, mass] = [new Int32Array(room), new Float64Array(room), new Float64Array(room)];
  let count = 0;
  for (let i = 0; i < A.rows; rowStarts[++i] = count) {
    for (let p = A.start(i), q = M.start(i); p < A.end(i) || q < M.end(i); ) {
      const inA = p < A.end(i) ? A.column(i, p) : A.cols;
      const inM = q < M.end(i) ? M.column(i, q) : A.cols;
      columns[count] = Math.min(inA, inM);
      values[count] = inA <= inM ? A.values[p++] : 0;
      mass[count] = inM <= inA ? M.values[q++] : 0;
      if (values[count] !== 0 || mass[count] !== 0) count++;
    }
  }
  return {
    pattern: sparseOn(A.rows, A.cols, rowStarts, columns.subarray(0, count), values.subarray(0, count)),
    mass: mass.subarray(0, count),
  };
}

export class ShiftedSystems {
  private readonly M: Entries;
  private joined: Pencil | undefined;
  private planned: FrontPlan | undefined;

  /** The systems are those of `factor` times the square matrix A. */
  constructor(
    private readonly A: Entries,
    private readonly factor: number,
    private readonly symmetric = false,
    M?: Entries,
  ) {
    this.M = M ?? new BandEntries({ rows: A.rows, cols: A.rows, lower: 0, upper: 0 }, new Float64Array(A.rows).fill(1));
  }

  /** (A − (x + iy)M)⁻¹, with no test for singularity. Unless y is 0, it acts on paired columns. */
  inverse(x: number, y = 0): Inverse {
    const { A, M } = this;
    const n = A.rows;
    if (A instanceof DenseEntries) {
      const system = Matrix.zeros(n, y === 0 ? n : 2 * n);
      this.addShifted(x, system.data, (i) => i * system.cols);
      if (y !== 0) forEachNonzero(M, (i, j, value) => system.set(i, n + j, -y * value));
      return uncheckedDenseInverse(system, y === 0 ? 1 : 2);
    }
    if (y !== 0)
      return complexSparseInverse(
        this.plan,
        this.values(x),
        this.pencil.mass.map((value) => -y * value),
      );
    if (A instanceof BandEntries && M instanceof BandEntries) {
      const [lower, upper] = [Math.max(A.lower, M.lower), Math.max(A.upper, M.upper)];
      if (lower + upper < WIDE_BAND) {
        const band = new BandEntries({ rows: n, cols: n, lower, upper }, bandStorage(n, lower + upper + 1));
        this.addShifted(x, band.values, (i) => band.origin(i));
        return uncheckedBandedInverse(band);
      }
    }
    const { rowStarts, columns } = this.pencil.pattern;
    return uncheckedSparseInverse(sparseOn(n, n, rowStarts, columns, this.values(x)), this.plan, this.symmetric);
  }

  /** The factors of a symmetric A − xM. */
  factorAt(x: number): SymmetricFactors {
    return factorSymmetric(this.plan, this.values(x));
  }

  /** How many eigenvalues of a symmetric pencil lie below x, by Sylvester's law of inertia. */
  countBelow(x: number): number {
    return sparseInertia(this.plan, this.values(x)).negative;
  }

  private get pencil(): Pencil {
    this.joined ??= joinPatterns(this.A, this.M);
    return this.joined;
  }

  private get plan(): FrontPlan {
    this.planned ??= planFronts(this.pencil.pattern);
    return this.planned;
  }

  private values(x: number): Float64Array {
    const { pattern, mass } = this.pencil;
    const values = new Float64Array(mass.length);
    for (let k = 0; k < values.length; k++) values[k] = this.factor * pattern.values[k] - x * mass[k];
    return values;
  }

  /** Adds A − xM to storage in which row i would have its column 0 at `origin(i)`. */
  private addShifted(x: number, target: Float64Array, origin: (i: number) => number): void {
    for (const [entries, weight] of [
      [this.A, this.factor],
      [this.M, -x],
    ] as const) {
      forEachNonzero(entries, (i, j, value) => {
        target[origin(i) + j] += weight * value;
      });
    }
  }
}
