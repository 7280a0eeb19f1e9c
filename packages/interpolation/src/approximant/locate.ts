/**
 * Finds the piece that holds a point. Ordered points are found from the previous one, and others by bisection. Once
 * bisection has cost as much as a table would, a table of equal cells narrows it to the few pieces in one cell.
 */

/** Building the table costs about as much for each piece as this share of a bisection. */
const TABLE_COST = 1 / 8;

/** With this many cells for each piece, a cell of fairly even pieces seldom holds two breakpoints. */
const CELLS_PER_PIECE = 3;

/** The last breakpoint from `low` that is at most x and before `high`, or else `low`. */
export function bisect(breakpoints: Float64Array, x: number, low = 0, high = breakpoints.length - 1): number {
  let below = low;
  let above = high;
  while (above - below > 1) {
    const middle = (below + above) >>> 1;
    if (x >= breakpoints[middle]) below = middle;
    else above = middle;
  }
  return below;
}

function lookUp(
  breakpoints: Float64Array,
  table: Int32Array,
  cellsPerUnit: number,
  xs: Float64Array,
  from: number,
  first: number,
  count: number,
  pieces: Int32Array,
): void {
  const origin = breakpoints[0];
  const lastCell = table.length - 2;
  for (let i = first; i < count; i++) {
    const x = xs[from + i];
    const place = (x - origin) * cellsPerUnit;
    const cell = place > 0 ? (place < lastCell ? place | 0 : lastCell) : 0;
    const low = table[cell];
    const inside = table[cell + 1] - low;
    pieces[i] =
      inside > 1 ? bisect(breakpoints, x, low, low + inside + 1) : low + (inside & +(x >= breakpoints[low + 1]));
  }
}

export class Locator {
  private readonly breakpoints: Float64Array;
  private readonly cells: number;
  private readonly cellsPerUnit: number;
  private bisections = 0;
  /** For each cell, the count of inner breakpoints in the cells before it. */
  private table: Int32Array | undefined;

  constructor(breakpoints: Float64Array) {
    this.breakpoints = breakpoints;
    const pieces = breakpoints.length - 1;
    this.cells = CELLS_PER_PIECE * pieces;
    this.cellsPerUnit = this.cells / (breakpoints[pieces] - breakpoints[0]);
  }

  /** For x from the first breakpoint to the last. `hint` and the piece after it are tried first. */
  locate(x: number, hint: number): number {
    const { breakpoints, table } = this;
    // One test that points in no order seldom pass is cheaper than two that they pass half the time.
    const left = breakpoints[hint];
    const right = breakpoints[Math.min(hint + 2, breakpoints.length - 1)];
    if (Math.abs(x - left - (right - x)) <= right - left && x >= left && x < right)
      return x < breakpoints[hint + 1] ? hint : hint + 1;
    if (table) {
      const cell = this.cellOf(x);
      return bisect(breakpoints, x, table[cell], table[cell + 1] + 1);
    }
    if (++this.bisections > TABLE_COST * breakpoints.length) this.table = this.countCells();
    return bisect(breakpoints, x);
  }

  /** As `locate`, for any x: one outside belongs to the piece at that end. */
  nearest(x: number, hint: number): number {
    const last = this.breakpoints.length - 1;
    if (x >= this.breakpoints[last]) return last - 1;
    return x > this.breakpoints[0] ? this.locate(x, hint) : 0;
  }

  /** `nearest` for xs[from] and the `count` − 1 after it, in any order, with no branch that their order decides. */
  locateAll(xs: Float64Array, from: number, count: number, pieces: Int32Array): void {
    let i = 0;
    for (; i < count && !this.table; i++) pieces[i] = this.nearest(xs[from + i], i > 0 ? pieces[i - 1] : 0);
    if (this.table) lookUp(this.breakpoints, this.table, this.cellsPerUnit, xs, from, i, count, pieces);
  }

  /** Monotone in x, also where it rounds, which is all that the table relies on. */
  private cellOf(x: number): number {
    return Math.min((x - this.breakpoints[0]) * this.cellsPerUnit, this.cells - 1) | 0;
  }

  private countCells(): Int32Array {
    const table = new Int32Array(this.cells + 1);
    for (let k = 1; k + 1 < this.breakpoints.length; k++) table[this.cellOf(this.breakpoints[k]) + 1]++;
    for (let cell = 1; cell < table.length; cell++) table[cell] += table[cell - 1];
    return table;
  }
}
