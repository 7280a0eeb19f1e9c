import { checkArray, checkEntries, checkInteger, checkLength, checkSize, MAX_ENTRIES } from '../core/checks.js';
import type { Entries } from './entries.js';
import { checkEntry, checkPosition, Matrix } from './matrix.js';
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
    readonly rows: number,
    readonly cols: number,
    /** Row i is stored from `rowStarts[i]` up to, but without, `rowStarts[i + 1]`. */
    readonly rowStarts: Int32Array,
    /** The column of each stored entry, ascending along a row. */
    readonly columns: Int32Array,
    readonly values: Float64Array,
  ) {}

  /** The m × n matrix with `values[k]` at (`rows[k]`, `columns[k]`). Values at the same place add up. */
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

  get(i: number, j: number): number {
    checkPosition(this, i, j);
    const k = findEntry(this, i, j);
    return k < 0 ? 0 : this.values[k];
  }

  /** The rows, with their zeros, as plain arrays. */
  toArray(): number[][] {
    return Matrix.generate(this.rows, this.cols, (i, j) => this.get(i, j)).toArray();
  }
}

export function isSparse(value: unknown): value is SparseMatrix {
  return ArrayBuffer.isView((value as SparseMatrix | undefined)?.rowStarts);
}

/** Where entry (i, j) is stored, or −1. */
export function findEntry({ rowStarts, columns }: SparseMatrix, i: number, j: number): number {
  for (let low = rowStarts[i], high = rowStarts[i + 1]; low < high; ) {
    const middle = (low + high) >> 1;
    if (columns[middle] === j) return middle;
    if (columns[middle] < j) low = middle + 1;
    else high = middle;
  }
  return -1;
}

export class SparseEntries implements Entries {
  readonly rows: number;
  readonly cols: number;
  readonly values: Float64Array;

  constructor(private readonly A: SparseMatrix) {
    this.rows = A.rows;
    this.cols = A.cols;
    this.values = A.values;
  }

  start(i: number): number {
    return this.A.rowStarts[i];
  }

  end(i: number): number {
    return this.A.rowStarts[i + 1];
  }

  column(_: number, k: number): number {
    return this.A.columns[k];
  }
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
