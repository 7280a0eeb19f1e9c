/** The symmetric problem Ax = λMx: its scaling, the bounds of its spectrum, counts, and Rayleigh–Ritz. */
import { type AnyMatrix, eigSymmetric, Matrix, NumericalError } from '@abscissa/linalg';
import {
  applyScaling,
  checkObject,
  checkSameShape,
  checkSymmetric,
  diagonalOf,
  type Entries,
  multiply,
  multiplyTransposed,
  notDefinite,
  ShiftedSystems,
  SparseEntries,
  toSparse,
  unitScale,
} from '@abscissa/linalg/internal';
import { columnNorms, type FilterOptions, Problem, subtractScaled } from './problem.js';

/** Eigenvalues within this fraction of ‖A‖ of a point cannot be told from it by a count. */
const COUNT_BLUR = 1e-13;
/** A mass with a diagonal near 1 and an eigenvalue below this is singular to working precision. */
const LEAST_MASS = 1e-14;

/** Eigenpairs of the scaled problem. */
export interface Pairs {
  values: Float64Array;
  vectors: Matrix;
  /** Av − λMv for each pair. */
  excess: Matrix;
  /** ‖Av − λMv‖/‖v‖. */
  residuals: Float64Array;
}

/** The interval that holds Gershgorin's discs of `factor` times A. */
function discBounds(A: Entries, factor: number): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (let i = 0; i < A.rows; i++) {
    let [centre, radius] = [0, 0];
    for (let k = A.start(i), end = A.end(i); k < end; k++) {
      if (A.column(i, k) === i) centre = factor * A.values[k];
      else radius += factor * Math.abs(A.values[k]);
    }
    low = Math.min(low, centre - radius);
    high = Math.max(high, centre + radius);
  }
  return [low, high];
}

/** Positive bounds on the eigenvalues of a mass matrix, which is refused if it has none. */
function massBounds(M: Entries): [number, number] {
  const [low, high] = discBounds(M, 1);
  const systems = new ShiftedSystems(M, 1, true);
  let least = Math.max(low, 1 / 64);
  for (; least > low && systems.countBelow(least) > 0; least /= 256) {
    if (least < 256 * LEAST_MASS)
      throw notDefinite('mass', 'it has an eigenvalue that is negative or zero to rounding');
  }
  return [Math.max(least, low), high];
}

export class SymmetricProblem extends Problem {
  /** An interval that holds all eigenvalues, with room for the blur of a count. */
  readonly bounds: [number, number];
  private readonly counts = new Map<number, number>();

  /** With a mass, both matrices have had their rows and columns multiplied by `units`. */
  private constructor(
    A: Entries,
    options: FilterOptions,
    M?: Entries,
    readonly units?: Float64Array,
  ) {
    super(A, options, true, M);
    const [low, high] = discBounds(A, this.factor);
    const [light, heavy] = M ? massBounds(M) : [1, 1];
    const [least, most] = [low / (low < 0 ? light : heavy), high / (high > 0 ? light : heavy)];
    this.bounds = [least - 2 * this.blurAt(least), most + 2 * this.blurAt(most)];
  }

  static from(A: AnyMatrix, options: FilterOptions & { mass?: AnyMatrix }): SymmetricProblem {
    const { mass } = checkObject('options', options);
    const stiffness = checkSymmetric('A', A);
    if (mass === undefined) return new SymmetricProblem(stiffness, options);
    const given = checkSymmetric('mass', mass);
    checkSameShape('mass', given, 'A', stiffness);
    const units = diagonalOf(given).map((entry, i) => {
      if (!(entry > 0)) throw notDefinite('mass', `mass[${i}][${i}] is ${entry}`);
      return unitScale(Math.sqrt(entry));
    });
    const [K, M] = [stiffness, given].map((entries) => {
      const copy = new SparseEntries(toSparse(entries));
      if (applyScaling(copy, { rows: units, cols: units }) < Infinity) return copy;
      throw new NumericalError('NOT_FINITE', 'the eigenvalues are beyond the range of doubles: scale A or mass');
    });
    return new SymmetricProblem(K, options, M, units);
  }

  blurAt(x: number): number {
    return COUNT_BLUR * this.sizeAt(x);
  }

  /** How many eigenvalues lie below x. */
  below(x: number): number {
    if (x <= this.bounds[0]) return 0;
    if (x >= this.bounds[1]) return this.order;
    const count = this.counts.get(x) ?? this.systems.countBelow(x);
    this.counts.set(x, count);
    return count;
  }

  /** The best pairs in the span of Q, whose columns are orthonormal or nearly so. */
  rayleighRitz(Q: Matrix): Pairs {
    const [image, weighed] = [this.multiply(Q), this.weigh(Q)];
    const [projected, mass] = [image, weighed].map((Y) => {
      const { data } = multiplyTransposed(Q, Y);
      return Matrix.generate(Q.cols, Q.cols, (i, j) => (data[i * Q.cols + j] + data[j * Q.cols + i]) / 2);
    });
    const { values, vectors: Y } = eigSymmetric(projected, { mass });
    const vectors = multiply(Q, Y);
    const excess = subtractScaled(multiply(image, Y), this.weigh(vectors), values);
    const lengths = columnNorms(vectors);
    return { values, vectors, excess, residuals: columnNorms(excess).map((size, k) => size / lengths[k]) };
  }
}
