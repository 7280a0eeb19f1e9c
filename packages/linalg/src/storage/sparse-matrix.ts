import { checkArray, checkEntries, checkInteger, checkLength, checkSize, MAX_ENTRIES } from '../core/checks.js';
import { type Entries, entryAt } from './entries.js';
import { checkEntry, checkPosition, isCount, isTyped, Matrix } from './matrix.js';
import { identityPermutation } from './shape.js';

function checkIndices(name: string, indices: ArrayLike<number>, length: number, bound: number): void {
  checkLength(name, indices, length);
  for (let k = 0; k < length; k++) {
    const index = indices[k];
    if (!(Number.isInteger(index) && index >= 0 && index < bound)) checkInteger(`${name}[${k}]`, index, 0, bound - 1);
  }
}

/** A stable counting sort of `order` by `keys`, each below `bound`. */
function sortedBy(order: Int32Array, keys: ArrayLike<number>, bound: number): Int32Array {
  const next = new Int32Array(bound + 1);
  for (let k = 0; k < order.length; k++) next[keys[k] + 1]++;
  for (let key = 0; key < bound; key++) next[key + 1] += next[key];
  const sorted = new Int32Array(order.length);
  for (let k = 0; k < order.length; k++) sorted[next[keys[order[k]]]++] = order[k];
  return sorted;
}

/**
 * A sparse matrix in compressed rows.
 * @example SparseMatrix.fromTriplets(2, 2, [0, 0], [1, 1], [3, 4]).get(0, 1) // 7
 */
export class SparseMatrix {
  private constructor(
    /** How many rows it has. */
    readonly rows: number,
    /** How many columns it has. */
    readonly cols: number,
    /** Row i is stored from `rowStarts[i]` up to, but without, `rowStarts[i + 1]`. */
    readonly rowStarts: Int32Array,
    /** The column of each stored entry, ascending along a row. Like `rowStarts`, it must not be changed. */
    readonly columns: Int32Array,
    /** The stored entries, row after row. They may be changed in place, to reuse the pattern. */
    readonly values: Float64Array,
  ) {}

  /**
   * The m × n matrix with `values[k]` at (`rows[k]`, `columns[k]`). Values at the same place add up.
   * @param m The number of rows, which may be 0.
   * @param n The number of columns, which may be 0.
   * @param rows The row of each value, counted from 0, in any order.
   * @param columns The column of each value, counted from 0.
   * @param values Finite numbers.
   * @throws `INVALID_ARGUMENT` for a place outside the matrix; `SHAPE_MISMATCH` for lengths that differ; `NOT_FINITE`
   *   for NaN or infinity.
   */
  static fromTriplets(
    m: number,
    n: number,
    rows: ArrayLike<number>,
    columns: ArrayLike<number>,
    values: ArrayLike<number>,
  ): SparseMatrix {
    checkSize('the number of rows', m, 0, MAX_ENTRIES);
    checkSize('the number of columns', n, 0, MAX_ENTRIES);
    checkEntries('values', checkArray('values', values));
    checkIndices('rows', rows, values.length, m);
    checkIndices('columns', columns, values.length, n);
    const order = sortedBy(sortedBy(identityPermutation(values.length), columns, n), rows, m);
    const starts = new Int32Array(m + 1);
    const places = new Int32Array(order.length);
    const sums = new Float64Array(order.length);
    let count = 0;
    for (let i = 0, next = 0; i < m; starts[++i] = count) {
      for (; next < order.length && rows[order[next]] === i; next++) {
        const j = columns[order[next]];
        if (count === starts[i] || places[count - 1] !== j) places[count++] = j;
        sums[count - 1] = checkEntry('matrix', i, j, sums[count - 1] + values[order[next]]);
      }
    }
    return new SparseMatrix(m, n, starts, places.slice(0, count), sums.slice(0, count));
  }

  /**
   * One entry, which is 0 where none is stored.
   * @param i The row, counted from 0.
   * @param j The column, counted from 0.
   * @throws `INVALID_ARGUMENT` for a place outside the matrix.
   */
  get(i: number, j: number): number {
    checkPosition(this, i, j);
    return entryAt(new SparseEntries(this), i, j);
  }

  /** The rows, with their zeros, as plain arrays. */
  toArray(): number[][] {
    return Matrix.generate(this.rows, this.cols, (i, j) => this.get(i, j)).toArray();
  }
}

/** Goes by shape, as `isMatrix` does. */
export function isSparse(value: unknown): value is SparseMatrix {
  const A = value as SparseMatrix | undefined;
  if (!isTyped(A?.rowStarts, 'Int32Array') || !isTyped(A?.columns, 'Int32Array') || !isTyped(A?.values, 'Float64Array'))
    return false;
  const { rows, cols, rowStarts, columns, values } = A as SparseMatrix;
  return (
    isCount(rows) &&
    isCount(cols) &&
    rowStarts[0] === 0 &&
    rowStarts[rows] === values.length &&
    columns.length === values.length
  );
}

/** A sparse matrix that takes over the three arrays, which are not checked. */
export function sparseOn(
  rows: number,
  cols: number,
  rowStarts: Int32Array,
  columns: Int32Array,
  values: Float64Array,
): SparseMatrix {
  return Reflect.construct(SparseMatrix, [rows, cols, rowStarts, columns, values]);
}

export class SparseEntries implements Entries {
  readonly rows: number;
  readonly cols: number;
  readonly rowStarts: Int32Array;
  readonly columns: Int32Array;

  constructor(
    A: SparseMatrix,
    readonly values: Float64Array = A.values,
  ) {
    this.rows = A.rows;
    this.cols = A.cols;
    this.rowStarts = A.rowStarts;
    this.columns = A.columns;
  }

  start(i: number): number {
    return this.rowStarts[i];
  }

  end(i: number): number {
    return this.rowStarts[i + 1];
  }

  column(_: number, k: number): number {
    return this.columns[k];
  }
}

/** The nonzero entries of a matrix in any storage, copied. Row i is row `order[i]` of A, if an order is given. */
export function toSparse(A: Entries, order?: Int32Array): SparseMatrix {
  const rowStarts = new Int32Array(A.rows + 1);
  const columns = new Int32Array(A.values.length);
  const values = new Float64Array(A.values.length);
  let count = 0;
  for (let row = 0; row < A.rows; rowStarts[++row] = count) {
    const i = order ? order[row] : row;
    for (let k = A.start(i), end = A.end(i); k < end; k++) {
      if (A.values[k] === 0) continue;
      columns[count] = A.column(i, k);
      values[count++] = A.values[k];
    }
  }
  return sparseOn(A.rows, A.cols, rowStarts, columns.subarray(0, count), values.subarray(0, count));
}

/** Collects entries one at a time, for a sparse matrix. */
export class Triplets {
  private readonly rows: number[] = [];
  private readonly columns: number[] = [];
  private readonly values: number[] = [];

  add(i: number, j: number, value: number): void {
    this.rows.push(i);
    this.columns.push(j);
    this.values.push(value);
  }

  toMatrix(m: number, n: number): SparseMatrix {
    return SparseMatrix.fromTriplets(m, n, this.rows, this.columns, this.values);
  }
}
