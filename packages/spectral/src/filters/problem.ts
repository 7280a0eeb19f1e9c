/** What the filter methods share: the scaled matrix, random starting vectors, and bases of filtered vectors. */
import { Matrix, svd } from '@abscissa/linalg';
import {
  checkLimit,
  checkPositive,
  createRandom,
  DenseEntries,
  type Entries,
  largestMagnitude,
  largestRowSum,
  MAX_ENTRIES,
  matrixOf,
  multiply,
  multiplyColumns,
  ShiftedSystems,
  sliceColumns,
  unitScale,
} from '@abscissa/linalg/internal';

export interface FilterOptions {
  /** A pair counts as found when ‖Av − λv‖ ≤ rtol·‖A‖∞ for its unit vector v. Default 1e-12. */
  rtol?: number;
  /** Default 0. */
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
  /** ‖A‖∞, which bounds the eigenvalues. */
  readonly norm: number;
  /** The largest residual that counts as converged. */
  readonly tolerance: number;
  readonly systems: ShiftedSystems;
  private readonly normal: () => number;
  private readonly dense: Matrix | undefined;

  constructor(
    private readonly entries: Entries,
    { rtol = 1e-12, seed = 0 }: FilterOptions,
  ) {
    this.order = entries.rows;
    this.factor = unitScale(largestMagnitude(entries.values));
    this.norm = this.factor * Math.min(largestRowSum(entries), Number.MAX_VALUE) || 1;
    this.tolerance = checkPositive('rtol', rtol) * this.norm;
    this.systems = new ShiftedSystems(entries, this.factor);
    this.normal = createRandom(seed).normal;
    this.dense = entries instanceof DenseEntries ? matrixOf(this.order, this.order, entries.values) : undefined;
  }

  multiply(X: Matrix): Matrix {
    const Y = this.dense ? multiply(this.dense, X) : multiplyColumns(this.entries, X);
    for (let k = 0; k < Y.data.length; k++) Y.data[k] *= this.factor;
    return Y;
  }

  random(count: number): Matrix {
    return Matrix.generate(this.order, count, this.normal);
  }

  checkSubspace(dimension: number): void {
    checkLimit('the order of A times the dimension of the search space', this.order * dimension, MAX_BLOCK);
  }

  /** The solver for a shift, for one of `poles` poles. Large dense factors are made anew for each use. */
  solver(x: number, y: number, poles: number): (B: Matrix) => Matrix {
    const size = this.dense ? poles * (y === 0 ? 1 : 4) * this.order ** 2 : 0;
    return size <= MAX_KEPT ? this.systems.inverse(x, y) : (B) => this.systems.inverse(x, y)(B);
  }
}

/** The left singular vectors whose singular values exceed `rtol` times the larger of the first and `size`. */
export function significantBasis(R: Matrix, rtol: number, size = 0): Matrix {
  const { U, S } = svd(R);
  return sliceColumns(U, 0, S.filter((value) => value > rtol * Math.max(S[0], size)).length);
}

export function columnNorms({ cols, data }: Matrix): Float64Array {
  const squares = new Float64Array(cols);
  for (let k = 0; k < data.length; k++) squares[k % cols] += data[k] ** 2;
  return squares.map(Math.sqrt);
}

/** Y − X·diag(values), in place. */
export function subtractScaled(Y: Matrix, X: Matrix, values: Float64Array): Matrix {
  for (let k = 0; k < Y.data.length; k++) Y.data[k] -= X.data[k] * values[k % Y.cols];
  return Y;
}
