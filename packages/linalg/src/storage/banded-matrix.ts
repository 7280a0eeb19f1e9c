import { checkFunction, checkInteger, checkLimit, checkSize, MAX_ENTRIES } from '../core/checks.js';
import type { Entries } from './entries.js';
import { checkEntry, checkPosition, isCount, isTyped, Matrix } from './matrix.js';
import type { Shaped } from './shape.js';

/**
 * A matrix that is zero outside a band around its diagonal.
 * @example BandedMatrix.generate(3, 3, 1, 1, (i, j) => (i === j ? 2 : -1)).get(0, 2) // 0
 */
export class BandedMatrix {
  private constructor(
    /** How many rows it has. */
    readonly rows: number,
    /** How many columns it has. */
    readonly cols: number,
    /** The number of diagonals below the main one. */
    readonly lower: number,
    /** The number of diagonals above the main one. */
    readonly upper: number,
    /** Entry (i, j) is `band[i * (lower + upper + 1) + lower + j - i]`. */
    readonly band: Float64Array,
  ) {}

  /**
   * The m × n matrix with `entry(i, j)` for −lower ≤ j − i ≤ upper. A band wider than the matrix is trimmed.
   * @param m The number of rows, which may be 0.
   * @param n The number of columns, which may be 0.
   * @param lower How many diagonals lie below the main one.
   * @param upper How many lie above it.
   * @param entry Called once for each place in the band, with indices from 0.
   * @throws `NOT_FINITE` for an entry that is not finite; `LIMIT_EXCEEDED` for a band of over 2²⁷ entries.
   */
  static generate(
    m: number,
    n: number,
    lower: number,
    upper: number,
    entry: (i: number, j: number) => number,
  ): BandedMatrix {
    checkSize('the number of rows', m, 0, MAX_ENTRIES);
    checkSize('the number of columns', n, 0, MAX_ENTRIES);
    const below = Math.min(checkInteger('lower', lower, 0), Math.max(0, m - 1));
    const above = Math.min(checkInteger('upper', upper, 0), Math.max(0, n - 1));
    checkFunction('entry', entry);
    const A = new BandedMatrix(m, n, below, above, bandStorage(m, below + above + 1));
    const entries = new BandEntries(A, A.band);
    for (let i = 0; i < m; i++) {
      for (let k = entries.start(i), end = entries.end(i); k < end; k++) {
        const j = entries.column(i, k);
        A.band[k] = checkEntry('matrix', i, j, entry(i, j));
      }
    }
    return A;
  }

  /**
   * One entry, which is 0 outside the band.
   * @param i The row, counted from 0.
   * @param j The column, counted from 0.
   * @throws `INVALID_ARGUMENT` for a place outside the matrix.
   */
  get(i: number, j: number): number {
    checkPosition(this, i, j);
    return j - i > this.upper || i - j > this.lower ? 0 : this.band[i * (this.lower + this.upper) + this.lower + j];
  }

  /** The rows, with their zeros, as plain arrays. */
  toArray(): number[][] {
    return Matrix.generate(this.rows, this.cols, (i, j) => this.get(i, j)).toArray();
  }
}

export function bandStorage(rows: number, width: number): Float64Array {
  return new Float64Array(checkLimit('the number of entries in a band', rows * width, MAX_ENTRIES));
}

/** Goes by shape, as `isMatrix` does. */
export function isBanded(value: unknown): value is BandedMatrix {
  if (!isTyped((value as BandedMatrix | undefined)?.band, 'Float64Array')) return false;
  const { rows, cols, lower, upper, band } = value as BandedMatrix;
  return [rows, cols, lower, upper].every(isCount) && band.length === rows * (lower + upper + 1);
}

export class BandEntries implements Entries {
  readonly rows: number;
  readonly cols: number;
  readonly lower: number;
  readonly upper: number;

  constructor(
    A: Shaped & { lower: number; upper: number },
    readonly values: Float64Array,
  ) {
    this.rows = A.rows;
    this.cols = A.cols;
    this.lower = A.lower;
    this.upper = A.upper;
  }

  /** Where column 0 of row i would be. */
  origin(i: number): number {
    return i * (this.lower + this.upper) + this.lower;
  }

  start(i: number): number {
    return this.origin(i) + Math.min(this.cols, Math.max(0, i - this.lower));
  }

  end(i: number): number {
    return this.origin(i) + Math.min(this.cols, i + this.upper + 1);
  }

  column(i: number, k: number): number {
    return k - this.origin(i);
  }
}
