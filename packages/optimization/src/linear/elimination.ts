/**
 * Sparse Gaussian elimination on a basis (Suhl and Suhl 1990). Most of a basis is triangular, and its singletons cost
 * no arithmetic.
 */
import type { Int } from '@abscissa/linalg/internal';
import { counting, emptyLines, type Lines, transposeLines } from './lines.js';
import { Nucleus } from './nucleus.js';
import type { Triangles } from './triangles.js';

export class Elimination {
  private readonly columns: Lines;
  private readonly rows: Lines;
  /** The entries that each has left, or −1 if it is done. */
  private readonly rowCounts: Int32Array;
  private readonly columnCounts: Int32Array;
  private readonly queue: Int32Array;
  private readonly places: Int32Array;
  private readonly nucleus: Nucleus;

  constructor(
    private readonly m: Int,
    private readonly result: Triangles,
  ) {
    this.columns = emptyLines(m);
    this.rows = emptyLines(m);
    this.rowCounts = new Int32Array(m);
    this.columnCounts = new Int32Array(m);
    this.queue = new Int32Array(m);
    this.places = counting(m);
    this.nucleus = new Nucleus(m, result);
  }

  /**
   * Factors the columns that `basis` names, and returns the number of pivots. If the columns are dependent, the rows
   * and places that got none follow those that did.
   */
  factor(all: Lines, basis: Int32Array): Int {
    const { m, columns, rows, rowCounts, columnCounts, result, nucleus } = this;
    this.gather(all, basis);
    transposeLines(columns, this.places, m, rows);
    for (let k = 0; k < m; k++) {
      rowCounts[k] = rows.starts[k + 1] - rows.starts[k];
      columnCounts[k] = columns.starts[k + 1] - columns.starts[k];
    }
    result.lower.clear();
    result.upper.clear();
    result.lower.reserve(columns.length);
    result.upper.reserve(columns.length);
    // Singleton rows make no more singleton columns.
    this.takeSingletons(true);
    this.takeSingletons(false);
    nucleus.load(columns, rowCounts, columnCounts);
    while (nucleus.step());
    const count = result.lower.lines;
    if (count < m) {
      this.appendMissing(result.rows, count);
      this.appendMissing(result.places, count);
    }
    return count;
  }

  private gather({ starts, indices, values }: Lines, basis: Int32Array): void {
    const { columns } = this;
    columns.clear();
    for (let place = 0; place < basis.length; place++) {
      const end = starts[basis[place] + 1];
      columns.reserve(end - starts[basis[place]]);
      for (let k = starts[basis[place]]; k < end; k++) columns.push(indices[k], values[k]);
      columns.endLine();
    }
  }

  private takeSingletons(ofColumns: boolean): void {
    const { m, queue, result } = this;
    const own = ofColumns ? this.columns : this.rows;
    const other = ofColumns ? this.rows : this.columns;
    const ownCounts = ofColumns ? this.columnCounts : this.rowCounts;
    const otherCounts = ofColumns ? this.rowCounts : this.columnCounts;
    const store = ofColumns ? result.upper : result.lower;
    let end = 0;
    for (let line = 0; line < m; line++) if (ownCounts[line] === 1) queue[end++] = line;
    for (let head = 0; head < end; head++) {
      const line = queue[head];
      if (ownCounts[line] !== 1) continue;
      let at = own.starts[line];
      while (otherCounts[own.indices[at]] < 0) at++;
      const crossing = own.indices[at];
      const pivot = own.values[at];
      ownCounts[line] = -1;
      otherCounts[crossing] = -1;
      for (let k = other.starts[crossing], last = other.starts[crossing + 1]; k < last; k++) {
        const next = other.indices[k];
        if (ownCounts[next] < 0) continue;
        store.push(next, ofColumns ? other.values[k] : other.values[k] / pivot);
        ownCounts[next]--;
        if (ownCounts[next] === 1) queue[end++] = next;
      }
      result.addPivot(ofColumns ? crossing : line, ofColumns ? line : crossing, pivot);
    }
  }

  private appendMissing(taken: Int32Array, count: Int): void {
    const isTaken = this.queue.fill(0);
    for (let k = 0; k < count; k++) isTaken[taken[k]] = 1;
    for (let k = 0, end = count; k < this.m; k++) if (isTaken[k] === 0) taken[end++] = k;
  }
}
