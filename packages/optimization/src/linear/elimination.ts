/**
 * Sparse Gaussian elimination on a basis (Suhl and Suhl 1990). Most of a basis is triangular, and its singletons cost
 * no arithmetic. In the nucleus that is left, pivots follow Markowitz's count among the shortest columns.
 */
import { type Lines, transposeLines } from './lines.js';

/** Pivot k is at a row and at a place of the basis. Line k of `lower` has its multipliers by row, and of `upper` the rest of its row by place. */
export interface Triangles {
  rows: Int32Array;
  places: Int32Array;
  diagonal: Float64Array;
  lower: Lines;
  upper: Lines;
}

/** A pivot is at least this share of the largest entry of its column, and larger than the second. */
const THRESHOLD = 0.1;
const LEAST_PIVOT = 1e-15;
/** A sum this far below its terms has cancelled. */
const CANCELLED = 4 * Number.EPSILON;
const SEARCHED_COLUMNS = 3;

/** The columns of the nucleus, in lists by their length. */
class ByLength {
  private readonly first: Int32Array;
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  private shortest = 1;

  constructor(size: number) {
    this.first = new Int32Array(size + 2).fill(-1);
    this.next = new Int32Array(size);
    this.previous = new Int32Array(size);
  }

  add(column: number, length: number): void {
    const head = this.first[length];
    this.next[column] = head;
    this.previous[column] = -1;
    if (head >= 0) this.previous[head] = column;
    this.first[length] = column;
    if (length > 0 && length < this.shortest) this.shortest = length;
  }

  remove(column: number, length: number): void {
    const before = this.previous[column];
    const after = this.next[column];
    if (before >= 0) this.next[before] = after;
    else this.first[length] = after;
    if (after >= 0) this.previous[after] = before;
  }

  /** Fills `found` with the shortest columns that are not empty, and returns how many. */
  collect(found: Int32Array, left: number): number {
    let count = 0;
    while (this.shortest <= left && this.first[this.shortest] < 0) this.shortest++;
    for (let length = this.shortest; length <= Math.min(left, this.shortest + 2) && count < found.length; length++)
      for (let column = this.first[length]; column >= 0 && count < found.length; column = this.next[column])
        found[count++] = column;
    return count;
  }
}

function addPivot(
  { rows, places, diagonal, lower, upper }: Triangles,
  row: number,
  place: number,
  value: number,
): void {
  rows[lower.lines] = row;
  places[lower.lines] = place;
  diagonal[lower.lines] = value;
  lower.endLine();
  upper.endLine();
}

/** Takes the singletons. A row or a place that is done has the count −1. */
function takeSingletons(
  columns: Lines,
  rows: Lines,
  rowCounts: Int32Array,
  columnCounts: Int32Array,
  result: Triangles,
): void {
  const m = rowCounts.length;
  const queue = new Int32Array(m);
  // Singleton columns first, and then singleton rows, which make no more of the former.
  for (let side = 0; side < 2; side++) {
    const [own, other] = side === 0 ? [columns, rows] : [rows, columns];
    const [ownCounts, otherCounts] = side === 0 ? [columnCounts, rowCounts] : [rowCounts, columnCounts];
    const store = side === 0 ? result.upper : result.lower;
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
      for (let k = other.starts[crossing]; k < other.starts[crossing + 1]; k++) {
        const next = other.indices[k];
        if (ownCounts[next] < 0) continue;
        store.push(next, side === 0 ? other.values[k] : other.values[k] / pivot);
        if (--ownCounts[next] === 1) queue[end++] = next;
      }
      addPivot(result, side === 0 ? crossing : line, side === 0 ? line : crossing, pivot);
    }
  }
}

function removeAt(list: number[], at: number): void {
  list[at] = list[list.length - 1];
  list.pop();
}

class Nucleus {
  private readonly rowsOf: number[][];
  private readonly valuesOf: number[][];
  private readonly placesOf: number[][];
  private readonly byLength: ByLength;
  /** For each row, its multiplier in the current step, and the last column in which that was used. */
  private readonly multipliers: Float64Array;
  private readonly usedIn: Int32Array;
  private stamp = 0;

  constructor({ starts, indices, values }: Lines, rowCounts: Int32Array, columnCounts: Int32Array) {
    const m = rowCounts.length;
    [this.rowsOf, this.valuesOf, this.placesOf] = [new Array(m), new Array(m), new Array(m)];
    this.byLength = new ByLength(m);
    this.multipliers = new Float64Array(m);
    this.usedIn = new Int32Array(m);
    for (let i = 0; i < m; i++) if (rowCounts[i] >= 0) this.placesOf[i] = [];
    for (let place = 0; place < m; place++) {
      if (columnCounts[place] < 0) continue;
      const rows: number[] = [];
      const entries = [0.5];
      entries.pop();
      for (let k = starts[place]; k < starts[place + 1]; k++) {
        if (rowCounts[indices[k]] < 0) continue;
        rows.push(indices[k]);
        entries.push(values[k]);
        this.placesOf[indices[k]].push(place);
      }
      this.rowsOf[place] = rows;
      this.valuesOf[place] = entries;
      this.byLength.add(place, rows.length);
    }
  }

  eliminate(result: Triangles): void {
    const { rowsOf, valuesOf, placesOf } = this;
    const found = new Int32Array(SEARCHED_COLUMNS);
    for (
      let count = this.byLength.collect(found, rowsOf.length);
      count > 0;
      count = this.byLength.collect(found, rowsOf.length)
    ) {
      let place = found[0];
      let at = -1;
      let least = Infinity;
      let best = 0;
      for (let c = 0; c < count && least > 0; c++) {
        const rows = rowsOf[found[c]];
        const values = valuesOf[found[c]];
        let largest = 0;
        for (let k = 0; k < values.length; k++) largest = Math.max(largest, Math.abs(values[k]));
        for (let k = 0; k < values.length && largest > LEAST_PIVOT; k++) {
          const share = Math.abs(values[k]) / largest;
          const fill = (rows.length - 1) * (placesOf[rows[k]].length - 1);
          if (share < THRESHOLD || fill > least || (fill === least && share <= best)) continue;
          place = found[c];
          at = k;
          least = fill;
          best = share;
        }
      }
      this.byLength.remove(place, rowsOf[place].length);
      for (const row of rowsOf[place]) removeAt(placesOf[row], placesOf[row].indexOf(place));
      // A column without a pivot depends on the others, and is left out.
      if (at >= 0) this.pivotOn(place, at, result);
    }
  }

  private pivotOn(place: number, at: number, result: Triangles): void {
    const { rowsOf, valuesOf, placesOf, multipliers, usedIn, byLength } = this;
    const below = rowsOf[place];
    const row = below[at];
    const pivot = valuesOf[place][at];
    removeAt(below, at);
    removeAt(valuesOf[place], at);
    for (let k = 0; k < below.length; k++) {
      multipliers[below[k]] = valuesOf[place][k] / pivot;
      result.lower.push(below[k], multipliers[below[k]]);
    }
    for (const other of placesOf[row]) {
      const rows = rowsOf[other];
      const values = valuesOf[other];
      byLength.remove(other, rows.length);
      const top = rows.indexOf(row);
      const factor = values[top];
      removeAt(rows, top);
      removeAt(values, top);
      if (factor !== 0) result.upper.push(other, factor);
      const stamp = ++this.stamp;
      for (let k = 0; k < rows.length && factor !== 0; k++) {
        if (multipliers[rows[k]] === 0) continue;
        const sum = values[k] - factor * multipliers[rows[k]];
        values[k] = Math.abs(sum) > CANCELLED * Math.abs(values[k]) ? sum : 0;
        usedIn[rows[k]] = stamp;
      }
      for (let k = 0; k < below.length && factor !== 0; k++) {
        if (usedIn[below[k]] === stamp || multipliers[below[k]] === 0) continue;
        rows.push(below[k]);
        values.push(-factor * multipliers[below[k]]);
        placesOf[below[k]].push(other);
      }
      byLength.add(other, rows.length);
    }
    for (let k = 0; k < below.length; k++) multipliers[below[k]] = 0;
    addPivot(result, row, place, pivot);
  }
}

/** Factors the m columns into `result`, and returns the number of pivots, which is less than m if they are dependent. */
export function eliminate(columns: Lines, m: number, result: Triangles): number {
  const rows = transposeLines(columns, m, m);
  const rowCounts = new Int32Array(m);
  const columnCounts = new Int32Array(m);
  for (let k = 0; k < m; k++) {
    rowCounts[k] = rows.starts[k + 1] - rows.starts[k];
    columnCounts[k] = columns.starts[k + 1] - columns.starts[k];
  }
  result.lower.clear();
  result.upper.clear();
  takeSingletons(columns, rows, rowCounts, columnCounts, result);
  if (result.lower.lines < m) new Nucleus(columns, rowCounts, columnCounts).eliminate(result);
  return result.lower.lines;
}
