/**
 * Solves and eigenvalue counts with A − zI for many shifts z, in the storage of A: what rational filters need.
 * A complex shift x + iy becomes the real system of twice the order whose blocks are [aᵢⱼ − xδᵢⱼ, yδᵢⱼ; −yδᵢⱼ, aᵢⱼ − xδᵢⱼ],
 * in which rows 2i and 2i + 1 hold the real and the imaginary part of entry i.
 */

import { uncheckedBandedInverse, WIDE_BAND } from '../banded/lu.js';
import { denseInertia } from '../factor/ldl.js';
import { uncheckedDenseInverse } from '../factor/lu.js';
import type { Inverse } from '../factor/solver.js';
import { type FrontPlan, planFronts } from '../sparse/analysis.js';
import { sparseInertia, uncheckedSparseInverse } from '../sparse/multifrontal.js';
import { BandEntries, BandedMatrix } from '../storage/banded-matrix.js';
import { DenseEntries, type Entries, forEachNonzero } from '../storage/entries.js';
import { Matrix } from '../storage/matrix.js';
import { findEntry, type SparseMatrix, Triplets } from '../storage/sparse-matrix.js';

/** The pattern of a shifted system with its ordering, which all shifts share. */
interface Pattern {
  matrix: SparseMatrix;
  plans: FrontPlan[];
}

export class ShiftedSystems {
  private readonly patterns: Pattern[] = [];

  /** The systems are those of `factor` times the square matrix A. */
  constructor(
    private readonly A: Entries,
    private readonly factor: number,
  ) {}

  /** (A − (x + iy)I)⁻¹, with no test for singularity. Unless y is 0, it acts on interleaved complex columns. */
  inverse(x: number, y = 0): Inverse {
    const { A } = this;
    const parts = y === 0 ? 1 : 2;
    if (A instanceof DenseEntries) return uncheckedDenseInverse(this.dense(x, y, parts));
    if (!(A instanceof BandEntries) || A.lower + A.upper >= WIDE_BAND) {
      return uncheckedSparseInverse(...this.sparse(x, y, parts));
    }
    const [lower, upper] = [A.lower, A.upper].map((width) => Math.max(parts * width, parts - 1));
    const band = new BandEntries(BandedMatrix.generate(parts * A.rows, parts * A.rows, lower, upper, () => 0));
    const add = (i: number, j: number, value: number): void => {
      band.values[band.origin(i) + j] += value;
    };
    this.addMatrix(parts, add);
    this.addShift(x, y, parts, add);
    return uncheckedBandedInverse(band);
  }

  /** How many eigenvalues of a symmetric A lie below x, by Sylvester's law of inertia. */
  countBelow(x: number): number {
    return (this.A instanceof DenseEntries ? denseInertia(this.dense(x, 0, 1)) : sparseInertia(...this.sparse(x, 0, 1)))
      .negative;
  }

  private addMatrix(parts: number, add: (i: number, j: number, value: number) => void): void {
    forEachNonzero(this.A, (i, j, value) => {
      for (let part = 0; part < parts; part++) add(parts * i + part, parts * j + part, this.factor * value);
    });
  }

  private addShift(x: number, y: number, parts: number, add: (i: number, j: number, value: number) => void): void {
    for (let i = 0; i < parts * this.A.rows; i++) {
      add(i, i, -x);
      if (parts === 2) add(i, i ^ 1, i % 2 === 0 ? y : -y);
    }
  }

  private dense(x: number, y: number, parts: number): Matrix {
    const system = Matrix.zeros(parts * this.A.rows, parts * this.A.rows);
    const add = (i: number, j: number, value: number): void => {
      system.data[i * system.cols + j] += value;
    };
    this.addMatrix(parts, add);
    this.addShift(x, y, parts, add);
    return system;
  }

  private pattern(parts: number): Pattern {
    const triplets = new Triplets();
    // Full blocks make the two parts of an entry twins, which the ordering then treats as one variable.
    this.addMatrix(parts, (i, j, value) => {
      triplets.add(i, j, value);
      if (parts === 2) triplets.add(i, j ^ 1, 0);
    });
    this.addShift(0, 0, parts, (i, j) => triplets.add(i, j, 0));
    const matrix = triplets.toMatrix(parts * this.A.rows, parts * this.A.rows);
    return { matrix, plans: planFronts(matrix) };
  }

  private sparse(x: number, y: number, parts: number): [SparseMatrix, FrontPlan[]] {
    this.patterns[parts] ??= this.pattern(parts);
    const { matrix, plans } = this.patterns[parts];
    const values = matrix.values.slice();
    this.addShift(x, y, parts, (i, j, value) => {
      values[findEntry(matrix, i, j)] += value;
    });
    return [{ ...matrix, values } as SparseMatrix, plans];
  }
}
