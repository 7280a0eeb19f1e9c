import {
  checkArray,
  checkFinite,
  checkFunction,
  checkInteger,
  checkLength,
  checkLimit,
  checkSize,
  isArrayLike,
  MAX_ENTRIES,
  refuse,
} from '../core/checks.js';
import { allFinite } from '../core/vector.js';
import { formatRows, printAsString } from './format.js';

/** A dense matrix, or its rows. */
export type MatrixLike = Matrix | ArrayLike<ArrayLike<number>>;

/** Checks the indices of an entry of any kind of matrix. */
export function checkPosition(A: { rows: number; cols: number }, i: number, j: number): void {
  checkInteger('the row index', i, 0, A.rows - 1);
  checkInteger('the column index', j, 0, A.cols - 1);
}

/** The value of an entry, which must be finite. */
export function checkEntry(name: string, i: number, j: number, value: number): number {
  return Number.isFinite(value) ? value : checkFinite(`${name}[${i}][${j}]`, value);
}

/**
 * A dense real matrix.
 * @example Matrix.from([[1, 2], [3, 4]]).get(1, 0) // 3
 */
export class Matrix {
  private constructor(
    /** How many rows it has. */
    readonly rows: number,
    /** How many columns it has. */
    readonly cols: number,
    /** The entries, row after row. */
    readonly data: Float64Array,
  ) {
    printAsString(Matrix.prototype);
  }

  /**
   * An m × n matrix of zeros.
   * @param m The number of rows, which may be 0.
   * @param n The number of columns, which may be 0.
   * @throws `INVALID_ARGUMENT` unless both are whole numbers; `LIMIT_EXCEEDED` past 2²⁷ entries.
   */
  static zeros(m: number, n: number): Matrix {
    checkSize('the number of rows', m, 0, MAX_ENTRIES);
    checkSize('the number of columns', n, 0, MAX_ENTRIES);
    return new Matrix(
      m,
      n,
      new Float64Array(checkLimit('the number of entries of a dense matrix', m * n, MAX_ENTRIES)),
    );
  }

  /**
   * The n × n identity.
   * @param n The order, up to 11585.
   * @throws `INVALID_ARGUMENT` unless it is a whole number; `LIMIT_EXCEEDED` past the limit.
   */
  static identity(n: number): Matrix {
    const A = Matrix.zeros(n, n);
    for (let i = 0; i < n; i++) A.data[i * n + i] = 1;
    return A;
  }

  /**
   * The m × n matrix whose entry (i, j) is `entry(i, j)`.
   * @param m The number of rows, which may be 0.
   * @param n The number of columns, which may be 0.
   * @param entry Called row after row, with indices from 0.
   * @throws `NOT_FINITE` for an entry that is not finite; `LIMIT_EXCEEDED` past 2²⁷ entries.
   */
  static generate(m: number, n: number, entry: (i: number, j: number) => number): Matrix {
    checkFunction('entry', entry);
    const A = Matrix.zeros(m, n);
    for (let i = 0; i < m; i++) {
      for (let j = 0; j < n; j++) A.data[i * n + j] = checkEntry('matrix', i, j, entry(i, j));
    }
    return A;
  }

  /**
   * A copy of the given rows, or of another matrix.
   * @param rows Arrays or typed arrays of one length, or a `Matrix`.
   * @throws `SHAPE_MISMATCH` for rows of unequal length; `NOT_FINITE` for NaN or infinity.
   */
  static from(rows: MatrixLike): Matrix {
    return isMatrix(rows) ? copyMatrix(asMatrix('rows', rows)) : asMatrix('rows', rows);
  }

  /**
   * One entry.
   * @param i The row, counted from 0.
   * @param j The column, counted from 0.
   * @throws `INVALID_ARGUMENT` for a place outside the matrix.
   */
  get(i: number, j: number): number {
    checkPosition(this, i, j);
    return this.data[i * this.cols + j];
  }

  /**
   * Changes one entry in place.
   * @param i The row, counted from 0.
   * @param j The column, counted from 0.
   * @param value A finite number.
   * @throws `INVALID_ARGUMENT` for a place outside the matrix; `NOT_FINITE` for NaN or infinity.
   */
  set(i: number, j: number, value: number): void {
    checkPosition(this, i, j);
    this.data[i * this.cols + j] = checkEntry('matrix', i, j, value);
  }

  /**
   * The shape and the rows, as `console.log` shows them too. Past ten rows or columns, the middle ones are left out.
   * @returns Lines of aligned entries, each rounded to six digits.
   * @example String(Matrix.identity(2)).split('\n')[0] // 'Matrix 2 × 2'
   */
  toString(): string {
    return formatRows(this);
  }

  /** The rows, as plain arrays. */
  toArray(): number[][] {
    const { rows, cols, data } = this;
    return Array.from({ length: rows }, (_, i) => Array.from(data.subarray(i * cols, (i + 1) * cols)));
  }
}

/** Whether a value is a typed array of the named kind, from this realm or another. */
export function isTyped(value: unknown, kind: 'Float64Array' | 'Int32Array'): boolean {
  return ArrayBuffer.isView(value) && (value as Float64Array)[Symbol.toStringTag] === kind;
}

export function isCount(value: number): boolean {
  return Number.isInteger(value) && value >= 0 && value <= MAX_ENTRIES;
}

/** Goes by shape, so that a matrix from another copy of this package, or from a worker's message, counts too. */
export function isMatrix(value: unknown): value is Matrix {
  const A = value as Matrix | undefined;
  return (
    A?.data !== undefined &&
    ArrayBuffer.isView(A.data) &&
    isCount(A.rows) &&
    isCount(A.cols) &&
    A.data.length === A.rows * A.cols
  );
}

/** An m × n matrix that takes over `data`. */
export function matrixOn(m: number, n: number, data: Float64Array): Matrix {
  return new (Matrix as unknown as new (m: number, n: number, data: Float64Array) => Matrix)(m, n, data);
}

/** An m × n matrix with a copy of `entries`, which are not checked. */
export function matrixOf(m: number, n: number, entries: ArrayLike<number>): Matrix {
  const A = Matrix.zeros(m, n);
  A.data.set(entries);
  return A;
}

export function copyMatrix(A: Matrix): Matrix {
  return matrixOn(A.rows, A.cols, new Float64Array(A.data));
}

/** As `asMatrix`, but the entries of a `Matrix` are not read: for work whose result shows NaN and infinity. */
export function asUnreadMatrix(name: string, A: MatrixLike): Matrix {
  return isMatrix(A) && A.data instanceof Float64Array ? A : asMatrix(name, A);
}

/** The argument as a checked `Matrix`. A `Matrix` is not copied, so the caller must neither change nor keep it. */
export function asMatrix(name: string, A: MatrixLike): Matrix {
  if (isMatrix(A)) {
    const { data, rows, cols } = A;
    if (data instanceof Float64Array && allFinite(data)) return A;
    for (let k = 0; k < data.length; k++) checkEntry(name, Math.floor(k / cols), k % cols, data[k]);
    return matrixOf(rows, cols, data);
  }
  if (!isArrayLike(A)) refuse(name, A, 'a dense Matrix or an array of rows');
  const cols = A.length === 0 ? 0 : checkArray(`${name}[0]`, A[0]).length;
  const result = Matrix.zeros(A.length, cols);
  const { data } = result;
  for (let i = 0; i < A.length; i++) {
    const row = A[i];
    if (row?.length !== cols) checkLength(`${name}[${i}]`, row, cols);
    for (let j = 0; j < cols; j++) data[i * cols + j] = checkEntry(name, i, j, row[j]);
  }
  return result;
}
