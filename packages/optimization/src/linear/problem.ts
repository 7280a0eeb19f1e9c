/** A linear program as the simplex methods see it: A·x + slack = b, scaled by powers of two to entries of order 1. */
import { powerOfTwoNear } from '@abscissa/differentiation/internal';
import type { Int } from '@abscissa/linalg/internal';
import { counting, emptyLines, Lines, transposeLines } from './lines.js';

/** A program in the caller's units. The matrix is by rows, and the first `loose` of them are inequalities. */
export interface Program {
  starts: Int32Array;
  indices: Int32Array;
  values: Float64Array;
  loose: Int;
  rightSide: Float64Array;
  cost: Float64Array;
  lower: Float64Array;
  upper: Float64Array;
}

/** The variables beyond `n` are the slacks, one for each row. */
export interface Problem {
  m: Int;
  n: Int;
  /** Those of the slacks too. */
  columns: Lines;
  /** Without the slacks. */
  rows: Lines;
  rightSide: Float64Array;
  cost: Float64Array;
  lower: Float64Array;
  upper: Float64Array;
  /** A scaled variable times its unit is the caller's, and likewise a scaled dual. */
  units: Float64Array;
  dualUnits: Float64Array;
}

const SCALING_PASSES = 4;
/** An entry this far below the largest of its line may be rounding, and must not set the scale. */
const WIDEST_RANGE = 1e-12;

/** Divides each row, or each column, by a power of two near the geometric mean of its extremes, or near its largest. */
function scaleLines(rows: Lines, sizes: Float64Array, byRows: boolean, isLastPass: boolean): void {
  const { starts, indices, values, lines } = rows;
  const smallest = new Float64Array(sizes.length).fill(Infinity);
  const largest = new Float64Array(sizes.length);
  for (let i = 0; i < lines; i++) {
    for (let k = starts[i]; k < starts[i + 1]; k++) {
      const line = byRows ? i : indices[k];
      const size = Math.abs(values[k]);
      if (size < smallest[line]) smallest[line] = size;
      if (size > largest[line]) largest[line] = size;
    }
  }
  for (let line = 0; line < sizes.length; line++) {
    const most = largest[line];
    const mean = Math.sqrt(most) * Math.sqrt(Math.max(smallest[line], WIDEST_RANGE * most));
    largest[line] = powerOfTwoNear(isLastPass ? most : mean);
    sizes[line] *= largest[line];
  }
  for (let i = 0; i < lines; i++)
    for (let k = starts[i]; k < starts[i + 1]; k++) values[k] /= largest[byRows ? i : indices[k]];
}

/** A power of two near the lower quartile of the finite nonzero sizes, or infinity if there are none. */
function smallSize(entries: Float64Array): number {
  const sizes = new Float64Array(entries.length).fill(Infinity);
  let count = 0;
  for (let k = 0; k < entries.length; k++)
    if (entries[k] !== 0 && Number.isFinite(entries[k])) sizes[count++] = Math.abs(entries[k]);
  return count > 0 ? powerOfTwoNear(sizes.sort()[(count - 1) >> 2]) : Infinity;
}

function finiteOrOne(size: number): number {
  return size < Infinity ? size : 1;
}

function withSlacks(rows: Lines, n: Int): Lines {
  const m = rows.lines;
  const columns = emptyLines(n + m);
  columns.reserve(rows.length + m);
  transposeLines(rows, counting(m), n, columns);
  for (let i = 0; i < m; i++) {
    columns.push(i, 1);
    columns.endLine();
  }
  return columns;
}

/** The scaled problem, which takes over the matrix. */
export function scaledProblem(given: Program): Problem {
  const m = given.rightSide.length;
  const n = given.cost.length;
  const rows = new Lines(given.starts, given.indices, given.values);
  rows.lines = m;
  rows.length = given.values.length;
  const rowSizes = new Float64Array(m).fill(1);
  const columnSizes = new Float64Array(n).fill(1);
  for (let pass = 1; pass <= SCALING_PASSES; pass++) {
    scaleLines(rows, rowSizes, true, pass === SCALING_PASSES);
    scaleLines(rows, columnSizes, false, pass === SCALING_PASSES);
  }
  const cost = new Float64Array(n + m);
  const lower = new Float64Array(n + m);
  const upper = new Float64Array(n + m).fill(Infinity, n, n + given.loose);
  const rightSide = new Float64Array(m);
  for (let j = 0; j < n; j++) {
    cost[j] = given.cost[j] / columnSizes[j];
    lower[j] = given.lower[j] * columnSizes[j];
    upper[j] = given.upper[j] * columnSizes[j];
  }
  for (let i = 0; i < m; i++) rightSide[i] = given.rightSide[i] / rowSizes[i];
  const unit = finiteOrOne(Math.min(smallSize(rightSide), smallSize(lower), smallSize(upper)));
  const costUnit = finiteOrOne(smallSize(cost));
  const units = new Float64Array(n);
  const dualUnits = new Float64Array(m);
  for (let j = 0; j < n; j++) {
    cost[j] /= costUnit;
    lower[j] /= unit;
    upper[j] /= unit;
    units[j] = unit / columnSizes[j];
  }
  for (let i = 0; i < m; i++) {
    rightSide[i] /= unit;
    dualUnits[i] = costUnit / rowSizes[i];
  }
  return { m, n, columns: withSlacks(rows, n), rows, rightSide, cost, lower, upper, units, dualUnits };
}
