/** Linear programs: checks the problem, and scales it by powers of two to entries of order 1 for the simplex method. */
import { powerOfTwoNear } from '@abscissa/differentiation/internal';
import type { MatrixLike } from '@abscissa/linalg';
import {
  checkLength,
  checkLimit,
  checkNumber,
  checkObject,
  finiteVector,
  innerProduct,
  isArrayLike,
} from '@abscissa/linalg/internal';
import { readMatrix } from '../minima/objective.js';
import { Simplex, type Status } from './simplex.js';

export interface LinearProgram {
  cost: ArrayLike<number>;
  /** matrix·x ≤ bounds. */
  inequalities?: { matrix: MatrixLike; bounds: ArrayLike<number> };
  /** matrix·x = values. */
  equalities?: { matrix: MatrixLike; values: ArrayLike<number> };
  /** One bound for all the variables or one for each, possibly −Infinity. Default 0. */
  lower?: number | ArrayLike<number>;
  /** Default Infinity. */
  upper?: number | ArrayLike<number>;
}

export interface LinearSolution {
  status: Status;
  /** An optimal point; a feasible one if the problem is unbounded; NaN if it is infeasible. */
  x: Float64Array;
  /** cost·x; −Infinity if the problem is unbounded; NaN if it is infeasible. */
  value: number;
}

/** The inverse of the basis is dense. */
const MAX_CONSTRAINTS = 3000;
const MAX_VARIABLES = 20_000;
const SCALING_PASSES = 4;

function readBounds(name: string, bounds: number | ArrayLike<number>, n: number): Float64Array {
  if (!isArrayLike(bounds)) return new Float64Array(n).fill(checkNumber(name, bounds));
  checkLength(name, bounds, n);
  return Float64Array.from(bounds, (bound, j) => checkNumber(`${name}[${j}]`, bound));
}

/** Each constraint as its coefficients followed by its right side. */
function readRows(
  name: string,
  matrix: MatrixLike,
  side: string,
  values: ArrayLike<number>,
  n: number,
): Float64Array[] {
  const rightSide = finiteVector(`${name}.${side}`, values);
  checkLimit(`the number of ${name}`, rightSide.length, MAX_CONSTRAINTS);
  if (rightSide.length === 0 && isArrayLike(matrix) && matrix.length === 0) return [];
  const rows = readMatrix(`${name}.matrix`, matrix, rightSide.length, n).toArray();
  return rows.map((row, i) => Float64Array.from([...row, rightSide[i]]));
}

/** A power of two near the geometric mean of the extreme nonzero sizes, or near the largest in the last pass. */
function middleSize(entries: Float64Array, isLastPass: boolean): number {
  let [smallest, largest] = [Infinity, 0];
  for (const entry of entries) {
    if (entry !== 0) smallest = Math.min(smallest, Math.abs(entry));
    largest = Math.max(largest, Math.abs(entry));
  }
  // An entry far below the largest may be rounding, and must not set the scale.
  return powerOfTwoNear(isLastPass ? largest : Math.sqrt(largest) * Math.sqrt(Math.max(smallest, 1e-12 * largest)));
}

/** A power of two near the lower quartile of the finite nonzero sizes, if there are any. */
function smallSize(entries: Iterable<number>): number | undefined {
  const sizes = Float64Array.from(entries, Math.abs)
    .filter((size) => size > 0 && size < Infinity)
    .sort();
  return sizes.length > 0 ? powerOfTwoNear(sizes[(sizes.length - 1) >> 2]) : undefined;
}

/**
 * Minimizes cost·x under linear constraints, with x ≥ 0 unless `lower` says otherwise.
 * @example linearProgram({ cost: [-1, -2], inequalities: { matrix: [[1, 1]], bounds: [4] } }).x // [0, 4]
 */
export function linearProgram(problem: LinearProgram): LinearSolution {
  const { inequalities, equalities } = checkObject('problem', problem);
  const cost = finiteVector('cost', problem.cost, 1);
  const n = checkLimit('the length of cost', cost.length, MAX_VARIABLES);
  const lower = readBounds('lower', problem.lower ?? 0, n);
  const upper = readBounds('upper', problem.upper ?? Infinity, n);
  const loose =
    inequalities === undefined
      ? []
      : readRows('inequalities', checkObject('inequalities', inequalities).matrix, 'bounds', inequalities.bounds, n);
  const tight =
    equalities === undefined
      ? []
      : readRows('equalities', checkObject('equalities', equalities).matrix, 'values', equalities.values, n);
  const rows = [...loose, ...tight];
  checkLimit('the number of constraints', rows.length, MAX_CONSTRAINTS);
  const infeasible: LinearSolution = { status: 'infeasible', x: new Float64Array(n).fill(NaN), value: NaN };
  if (lower.some((bound, j) => bound > upper[j] || bound === Infinity || upper[j] === -Infinity)) return infeasible;

  const column = (j: number): Float64Array => Float64Array.from(rows, (row) => row[j]);
  // The scaled variable j is x[j]·factors[j].
  const factors = new Float64Array(n).fill(1);
  for (let pass = 1; pass <= SCALING_PASSES; pass++) {
    for (const row of rows) {
      const size = middleSize(row.subarray(0, n), pass === SCALING_PASSES);
      for (let j = 0; j <= n; j++) row[j] /= size;
    }
    for (let j = 0; j < n; j++) {
      const size = middleSize(column(j), pass === SCALING_PASSES);
      factors[j] *= size;
      for (const row of rows) row[j] /= size;
    }
  }
  const scaled = (bounds: Float64Array): Float64Array => bounds.map((bound, j) => bound * factors[j]);
  const unit = Math.min(smallSize(column(n)) ?? Infinity, smallSize([...scaled(lower), ...scaled(upper)]) ?? Infinity);
  if (unit < Infinity) for (let j = 0; j < n; j++) factors[j] /= unit;

  const simplex = new Simplex({
    columns: Array.from(cost, (_, j) => column(j)),
    rightSide: column(n).map((value) => (unit < Infinity ? value / unit : value)),
    cost: Float64Array.from([...cost.map((entry, j) => entry / factors[j]), ...rows.map(() => 0)]),
    lower: Float64Array.from([...scaled(lower), ...rows.map(() => 0)]),
    upper: Float64Array.from([...scaled(upper), ...loose.map(() => Infinity), ...tight.map(() => 0)]),
  });
  const status = simplex.solve();
  if (status === 'infeasible') return infeasible;
  const x = factors.map((factor, j) => Math.max(lower[j], Math.min(upper[j], simplex.x[j] / factor)) + 0);
  return { status, x, value: status === 'optimal' ? innerProduct(cost, x) : -Infinity };
}
