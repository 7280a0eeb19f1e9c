/** What the eigenvalue methods share: the scaled matrices, random starting vectors, and bases of filtered vectors. */

import { Matrix, svd } from '@abscissa/linalg';
import {
  checkLimit,
  checkObject,
  checkPositive,
  createRandom,
  DenseEntries,
  type Entries,
  largestMagnitude,
  largestRowSum,
  MAX_ENTRIES,
  matrixOn,
  multiply,
  multiplyColumns,
  ShiftedSystems,
  sliceColumns,
  unitScale,
} from '@abscissa/linalg/internal';

/** How accurate an eigenpair must be, and where its search starts. */
export interface FilterOptions {
  /** A pair counts as found when ‖Av − λv‖ ≤ rtol·‖A‖∞ for its unit vector v. Positive; default 1e-12. */
  rtol?: number;
  /** Picks the random starting vectors. Default 0. */
  seed?: number;
}

/** The factors of all poles are kept between passes while they hold no more numbers than this. */
const MAX_KEPT = 2 * MAX_ENTRIES;
/** A pass holds a dozen blocks of vectors. */
const MAX_BLOCK = MAX_ENTRIES / 4;

/** An eigenproblem, scaled by the power of two `factor` so that its entries are about 1. */
export class Problem {
  readonly order: number;
  readonly factor: number;
  /** ‖A‖∞. Without a mass, it bounds the eigenvalues. */
  readonly norm: number;
  readonly rtol: number;
  readonly systems: ShiftedSystems;
  readonly normal: () => number;
  private readonly dense: Matrix | undefined;

  /** A `mass` has a diagonal near 1. */
  constructor(
    readonly entries: Entries,
    options: FilterOptions,
    symmetric = false,
    readonly mass?: Entries,
  ) {
    const { rtol = 1e-12, seed = 0 } = checkObject('options', options);
    this.order = entries.rows;
    this.factor = unitScale(largestMagnitude(entries.values));
    this.norm = this.factor * Math.min(largestRowSum(entries), Number.MAX_VALUE) || 1;
    this.rtol = checkPositive('rtol', rtol);
    this.systems = new ShiftedSystems(entries, this.factor, symmetric, mass);
    this.normal = createRandom(seed).normal;
    this.dense = entries instanceof DenseEntries ? matrixOn(this.order, this.order, entries.values) : undefined;
  }

  /** The size of A − xM, which rounding errors near x are relative to. */
  sizeAt(x: number): number {
    return Math.max(this.norm, Math.abs(x));
  }

  /** The largest residual that counts as converged for an eigenvalue x. */
  tolerance(x = 0): number {
    return this.rtol * this.sizeAt(x);
  }

  multiply(X: Matrix): Matrix {
    const Y = this.dense ? multiply(this.dense, X) : multiplyColumns(this.entries, X);
    for (let k = 0; k < Y.data.length; k++) Y.data[k] *= this.factor;
    return Y;
  }

  /** MX, which is X itself where there is no mass. */
  weigh(X: Matrix): Matrix {
    return this.mass ? multiplyColumns(this.mass, X) : X;
  }

  random(count: number): Matrix {
    return Matrix.generate(this.order, count, this.normal);
  }

  checkSubspace(dimension: number): void {
    checkLimit('the order of A times the dimension of the search space', this.order * dimension, MAX_BLOCK);
  }

  /** B ↦ (A − zM)⁻¹MB for one of `poles` poles z = x + iy. Large dense factors are made anew for each use. */
  solver(x: number, y: number, poles: number): (B: Matrix) => Matrix {
    const size = this.dense ? poles * (y === 0 ? 1 : 2) * this.order ** 2 : 0;
    const kept = size <= MAX_KEPT ? this.systems.inverse(x, y) : undefined;
    return (B) => (kept ?? this.systems.inverse(x, y))(this.weigh(B));
  }
}

/** The left singular vectors whose singular values exceed `rtol` times the larger of the first and `size`. */
export function significantBasis(R: Matrix, rtol: number, size = 0): Matrix {
  const { U, S } = svd(R);
  return sliceColumns(U, 0, S.filter((value) => value > rtol * Math.max(S[0], size)).length);
}

export function columnNorms({ cols, data }: Matrix): Float64Array {
  const squares = new Float64Array(cols);
  for (let row = 0; row < data.length; row += cols) {
    for (let j = 0; j < cols; j++) squares[j] += data[row + j] * data[row + j];
  }
  return squares.map(Math.sqrt);
}

/** Y − X·diag(values), in place. */
export function subtractScaled(Y: Matrix, X: Matrix, values: Float64Array): Matrix {
  for (let row = 0; row < Y.data.length; row += Y.cols) {
    for (let j = 0; j < Y.cols; j++) Y.data[row + j] -= X.data[row + j] * values[j];
  }
  return Y;
}
