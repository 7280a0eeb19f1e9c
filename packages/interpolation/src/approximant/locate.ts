/**
 * Finds the piece that holds a point. Ordered points are found from the previous one, and others by bisection. Once
 * bisection has cost as much as a table would, a table of equal cells narrows it to the few pieces in one cell.
 */

/** Building the table costs about as much for each piece as this share of a bisection. */
const TABLE_COST = 1 / 8;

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

export class Locator {
  private readonly breakpoints: Float64Array;
  private readonly cellsPerUnit: number;
  private bisections = 0;
  /** For each cell, the count of inner breakpoints in the cells before it. */
  private table: Int32Array | undefined;

  constructor(breakpoints: Float64Array) {
    this.breakpoints = breakpoints;
    const pieces = breakpoints.length - 1;
    this.cellsPerUnit = pieces / (breakpoints[pieces] - breakpoints[0]);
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

  /** Monotone in x, also where it rounds, which is all that the table relies on. */
  private cellOf(x: number): number {
    return Math.min((x - this.breakpoints[0]) * this.cellsPerUnit, this.breakpoints.length - 2) | 0;
  }

  private countCells(): Int32Array {
    const table = new Int32Array(this.breakpoints.length);
    for (let k = 1; k + 1 < table.length; k++) table[this.cellOf(this.breakpoints[k]) + 1]++;
    for (let cell = 1; cell < table.length; cell++) table[cell] += table[cell - 1];
    return table;
  }
}
