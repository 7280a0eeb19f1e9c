/** A linear program as the simplex methods see it: A·x + slack = b, scaled by powers of two to entries of order 1. */
import { powerOfTwoNear } from '@abscissa/differentiation/internal';
import { type Lines, transposeLines } from './lines.js';

/** The variables beyond `n` are the slacks, one for each row. */
export interface Problem {
  m: number;
  n: number;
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
function scaleLines(
  { starts, indices, values }: Lines,
  sizes: Float64Array,
  byRows: boolean,
  isLastPass: boolean,
): void {
  const smallest = new Float64Array(sizes.length).fill(Infinity);
  const largest = new Float64Array(sizes.length);
  for (let i = 0; i + 1 < starts.length; i++) {
    for (let k = starts[i]; k < starts[i + 1]; k++) {
      const line = byRows ? i : indices[k];
      const size = Math.abs(values[k]);
      if (size < smallest[line]) smallest[line] = size;
      if (size > largest[line]) largest[line] = size;
    }
  }
  for (let line = 0; line < sizes.length; line++) {
    const most = largest[line];
    largest[line] =
      most === 0
        ? 1
        : powerOfTwoNear(
            isLastPass ? most : Math.sqrt(most) * Math.sqrt(Math.max(smallest[line], WIDEST_RANGE * most)),
          );
    sizes[line] *= largest[line];
  }
  for (let i = 0; i + 1 < starts.length; i++)
    for (let k = starts[i]; k < starts[i + 1]; k++) values[k] /= largest[byRows ? i : indices[k]];
}

/** A power of two near the lower quartile of the finite nonzero sizes, or infinity if there are none. */
function smallSize(entries: Float64Array): number {
  const sizes = new Float64Array(entries.length);
  let count = 0;
  for (let k = 0; k < entries.length; k++)
    if (entries[k] !== 0 && Number.isFinite(entries[k])) sizes[count++] = Math.abs(entries[k]);
  return count > 0 ? powerOfTwoNear(sizes.subarray(0, count).sort()[(count - 1) >> 2]) : Infinity;
}

/** The scaled problem, which takes over `rows`. The first `loose` of them are inequalities. */
export function scaledProblem(
  rows: Lines,
  loose: number,
  given: Pick<Problem, 'rightSide' | 'cost' | 'lower' | 'upper'>,
): Problem {
  const [m, n] = [given.rightSide.length, given.cost.length];
  const [rowSizes, columnSizes] = [m, n].map((length) => new Float64Array(length).fill(1));
  for (let pass = 1; pass <= SCALING_PASSES; pass++) {
    scaleLines(rows, rowSizes, true, pass === SCALING_PASSES);
    scaleLines(rows, columnSizes, false, pass === SCALING_PASSES);
  }
  const [cost, lower, upper] = [0, 1, 2].map(() => new Float64Array(n + m));
  for (let j = 0; j < n; j++) {
    cost[j] = given.cost[j] / columnSizes[j];
    lower[j] = given.lower[j] * columnSizes[j];
    upper[j] = given.upper[j] * columnSizes[j];
  }
  upper.fill(Infinity, n, n + loose);
  const rightSide = given.rightSide.map((value, i) => value / rowSizes[i]);
  const [unit, costUnit] = [Math.min(smallSize(rightSide), smallSize(lower), smallSize(upper)), smallSize(cost)].map(
    (size) => (size < Infinity ? size : 1),
  );
  for (let j = 0; j < n; j++) {
    cost[j] /= costUnit;
    lower[j] /= unit;
    upper[j] /= unit;
  }
  const columns = transposeLines(rows, m, n, m);
  for (let i = 0; i < m; i++) {
    rightSide[i] /= unit;
    columns.indices[columns.starts[n + i]] = i;
    columns.values[columns.starts[n + i]] = 1;
  }
  return {
    m,
    n,
    columns,
    rows,
    rightSide,
    cost,
    lower,
    upper,
    units: columnSizes.map((size) => unit / size),
    dualUnits: rowSizes.map((size) => costUnit / size),
  };
}
