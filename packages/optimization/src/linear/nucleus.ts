/** What is left of a basis after its singletons, with room to fill in. Pivots follow Markowitz's count among the shortest columns. */
import type { Int } from '@abscissa/linalg/internal';
import { type Lines, longerDoubles, longerIntegers } from './lines.js';
import type { Triangles } from './triangles.js';

/** A pivot is at least this share of the largest entry of its column, and larger than the second. */
const THRESHOLD = 0.1;
const LEAST_PIVOT = 1e-15;
/** A sum this far below its terms has cancelled. */
const CANCELLED = 4 * Number.EPSILON;
const SEARCHED_COLUMNS = 3;

/** Lines that change their lengths. One that outgrows its room moves to the end, with twice as much. */
class Pool {
  readonly starts: Int32Array;
  readonly counts: Int32Array;
  indices: Int32Array = new Int32Array(0);
  values: Float64Array = new Float64Array(0);
  used = 0;
  private readonly rooms: Int32Array;

  constructor(
    size: Int,
    private readonly hasValues: boolean,
  ) {
    this.starts = new Int32Array(size);
    this.counts = new Int32Array(size);
    this.rooms = new Int32Array(size);
  }

  /** Starts an empty line that is about to get so many entries. */
  open(line: Int, count: Int): void {
    this.counts[line] = 0;
    this.move(line, 2 * count);
  }

  reserve(line: Int, more: Int): void {
    if (this.counts[line] + more > this.rooms[line]) this.move(line, 2 * (this.counts[line] + more));
  }

  private move(line: Int, room: Int): void {
    const { used, hasValues } = this;
    if (used + room > this.indices.length) {
      this.indices = longerIntegers(this.indices, used + room);
      if (hasValues) this.values = longerDoubles(this.values, used + room);
    }
    const { indices, values } = this;
    for (let k = 0, from = this.starts[line], count = this.counts[line]; k < count; k++) {
      indices[used + k] = indices[from + k];
      if (hasValues) values[used + k] = values[from + k];
    }
    this.starts[line] = used;
    this.rooms[line] = room;
    this.used = used + room;
  }

  /** Adds an index to a line that has room, and returns where its value goes. */
  append(line: Int, index: Int): Int {
    const at = this.starts[line] + this.counts[line];
    this.indices[at] = index;
    this.counts[line]++;
    return at;
  }

  find(line: Int, index: Int): Int {
    const { indices } = this;
    let at = this.starts[line];
    while (indices[at] !== index) at++;
    return at;
  }

  removeAt(line: Int, at: Int): void {
    this.counts[line]--;
    const last = this.starts[line] + this.counts[line];
    this.indices[at] = this.indices[last];
    if (this.hasValues) this.values[at] = this.values[last];
  }
}

/** The columns, in lists by their length. */
class ByLength {
  private readonly first: Int32Array;
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  private shortest = 1;

  constructor(size: Int) {
    this.first = new Int32Array(size + 2).fill(-1);
    this.next = new Int32Array(size);
    this.previous = new Int32Array(size);
  }

  /** An empty column is on no list. */
  add(column: Int, length: Int): void {
    if (length === 0) return;
    const head = this.first[length];
    this.next[column] = head;
    this.previous[column] = -1;
    if (head >= 0) this.previous[head] = column;
    this.first[length] = column;
    if (length < this.shortest) this.shortest = length;
  }

  remove(column: Int, length: Int): void {
    const before = this.previous[column];
    const after = this.next[column];
    if (before >= 0) this.next[before] = after;
    else this.first[length] = after;
    if (after >= 0) this.previous[after] = before;
  }

  /** Fills `found` with the shortest columns, and returns how many. */
  collect(found: Int32Array): Int {
    const { first, next } = this;
    const longest = next.length;
    let count = 0;
    while (this.shortest <= longest && first[this.shortest] < 0) this.shortest++;
    for (let length = this.shortest; length <= Math.min(longest, this.shortest + 2); length++)
      for (let column = first[length]; column >= 0 && count < found.length; column = next[column])
        found[count++] = column;
    return count;
  }
}

export class Nucleus {
  private readonly columns: Pool;
  private readonly rows: Pool;
  private readonly byLength: ByLength;
  private readonly found = new Int32Array(SEARCHED_COLUMNS);
  /** For each row, its multiplier in the current step, and the last column in which that was used. */
  private readonly multipliers: Float64Array;
  private readonly usedIn: Int32Array;

  constructor(
    m: Int,
    private readonly result: Triangles,
  ) {
    this.columns = new Pool(m, true);
    this.rows = new Pool(m, false);
    this.byLength = new ByLength(m);
    this.multipliers = new Float64Array(m);
    this.usedIn = new Int32Array(m);
  }

  /** Takes the rows and columns whose counts are not −1. */
  load({ starts, indices, values }: Lines, rowCounts: Int32Array, columnCounts: Int32Array): void {
    const { columns, rows } = this;
    columns.used = 0;
    rows.used = 0;
    for (let i = 0; i < rowCounts.length; i++) if (rowCounts[i] >= 0) rows.open(i, rowCounts[i]);
    for (let place = 0; place < columnCounts.length; place++) {
      if (columnCounts[place] < 0) continue;
      columns.open(place, columnCounts[place]);
      for (let k = starts[place], end = starts[place + 1]; k < end; k++) {
        if (rowCounts[indices[k]] < 0) continue;
        columns.values[columns.append(place, indices[k])] = values[k];
        rows.append(indices[k], place);
      }
      this.byLength.add(place, columns.counts[place]);
    }
  }

  /** Takes one column, and says whether there was any. */
  step(): boolean {
    const { columns, rows, found } = this;
    const { starts, counts, indices, values } = columns;
    const count = this.byLength.collect(found);
    if (count === 0) return false;
    let place = found[0];
    let at = -1;
    let least = Infinity;
    let best = 0.0;
    for (let c = 0; c < count && least > 0; c++) {
      const start = starts[found[c]];
      const end = start + counts[found[c]];
      const others: number = end - start - 1;
      let largest = 0.0;
      for (let k = start; k < end; k++) if (Math.abs(values[k]) > largest) largest = Math.abs(values[k]);
      for (let k = start; k < end && largest > LEAST_PIVOT; k++) {
        const fill = others * (rows.counts[indices[k]] - 1);
        if (fill > least) continue;
        const share = Math.abs(values[k]) / largest;
        if (share < THRESHOLD || (fill === least && share <= best)) continue;
        place = found[c];
        at = k;
        least = fill;
        best = share;
      }
    }
    this.byLength.remove(place, counts[place]);
    for (let k = starts[place], end = k + counts[place]; k < end; k++)
      rows.removeAt(indices[k], rows.find(indices[k], place));
    // A column without a pivot depends on the others, and is left out.
    if (at >= 0) this.pivotOn(place, at);
    return true;
  }

  private pivotOn(place: Int, at: Int): void {
    const { columns, rows, multipliers, usedIn, byLength, result } = this;
    const { lower, upper } = result;
    const row = columns.indices[at];
    const pivot = columns.values[at];
    const first = lower.length;
    columns.removeAt(place, at);
    lower.reserve(columns.counts[place]);
    upper.reserve(rows.counts[row]);
    for (let k = columns.starts[place], end = k + columns.counts[place]; k < end; k++) {
      const below = columns.indices[k];
      multipliers[below] = columns.values[k] / pivot;
      usedIn[below] = -1;
      if (multipliers[below] !== 0) lower.push(below, multipliers[below]);
    }
    for (let k = 0; k < rows.counts[row]; k++) {
      const other = rows.indices[rows.starts[row] + k];
      byLength.remove(other, columns.counts[other]);
      const top = columns.find(other, row);
      const factor = columns.values[top];
      columns.removeAt(other, top);
      if (factor !== 0) upper.push(other, factor);
      if (factor !== 0 && lower.length > first) this.subtract(other, factor, first);
      byLength.add(other, columns.counts[other]);
    }
    for (let k = first; k < lower.length; k++) multipliers[lower.indices[k]] = 0;
    result.addPivot(row, place, pivot);
  }

  /** Takes `factor` times the multipliers, which are in L from `first` on, from a column. */
  private subtract(column: Int, factor: number, first: Int): void {
    const { columns, rows, multipliers, usedIn } = this;
    const { indices: below, length: last } = this.result.lower;
    const { indices, values } = columns;
    let missing = last - first;
    for (let k = columns.starts[column], end = k + columns.counts[column]; k < end; k++) {
      const multiplier = multipliers[indices[k]];
      if (multiplier === 0) continue;
      const sum = values[k] - factor * multiplier;
      values[k] = Math.abs(sum) > CANCELLED * Math.abs(values[k]) ? sum : 0;
      usedIn[indices[k]] = column;
      missing--;
    }
    columns.reserve(column, missing);
    for (let k = first; missing > 0; k++) {
      const row = below[k];
      if (usedIn[row] === column) continue;
      columns.values[columns.append(column, row)] = -factor * multipliers[row];
      rows.reserve(row, 1);
      rows.append(row, column);
      missing--;
    }
  }
}
