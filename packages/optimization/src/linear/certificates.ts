/**
 * Checks each verdict of the simplex method by its certificate. The scaling is by powers of two, so this is the caller's
 * own data. Solves are refined with sums in twice the precision, and a sum counts as zero only within the rounding of
 * its own terms. So a column of 1.7e12 plus small steps is not taken for a constant one.
 */
import { largestMagnitude, productError, sumError } from '@abscissa/linalg/internal';
import type { Lines } from './lines.js';
import type { Tableau } from './tableau.js';

/** A sum within this share of its terms is zero. */
const ROUNDING = 32 * Number.EPSILON;
/** What refinement leaves, as a share of the largest entry, where the true one is zero. */
const REMNANT = 1e-22;
const MAX_REFINEMENTS = 6;

/** start − line·vector, nearly exactly. `terms` gets the sum of the sizes of its terms. */
function remainder(
  { starts, indices, values }: Lines,
  line: number,
  vector: Float64Array,
  start: number,
  terms?: Float64Array,
): number {
  let [high, low, size] = [start, 0, Math.abs(start)];
  for (let k = starts[line]; k < starts[line + 1]; k++) {
    const entry = vector[indices[k]];
    if (entry === 0) continue;
    const product = -values[k] * entry;
    low += productError(-values[k], entry, product) + sumError(high, product, high + product);
    high += product;
    size += Math.abs(product);
  }
  if (terms) terms[line] = size;
  return high + low;
}

/** Adds corrections until they are down to rounding, and then clears what is left of the zeros. */
function refine(vector: Float64Array, correct: (correction: Float64Array) => void): void {
  const correction = new Float64Array(vector.length);
  for (let k = 0; k < MAX_REFINEMENTS; k++) {
    correct(correction);
    for (let i = 0; i < vector.length; i++) vector[i] += correction[i];
    if (k > 1 && largestMagnitude(correction) <= Number.EPSILON * largestMagnitude(vector)) break;
  }
  const least = REMNANT * largestMagnitude(vector);
  for (let i = 0; i < vector.length; i++) if (Math.abs(vector[i]) < least) vector[i] = 0;
}

/**
 * Solves for `basic`, the entries of the basis, so that [A I]·whole = rightSide, and writes them into `whole` too.
 * Returns the size of the terms of each row.
 */
export function refinePoint(
  { problem, basis, work, factors }: Tableau,
  whole: Float64Array,
  basic: Float64Array,
  rightSide?: Float64Array,
): Float64Array {
  const { m, n, rows } = problem;
  const terms = new Float64Array(m);
  basic.fill(0);
  refine(basic, (correction) => {
    for (let place = 0; place < m; place++) whole[basis[place]] = basic[place];
    for (let i = 0; i < m; i++) work[i] = remainder(rows, i, whole, rightSide?.[i] ?? 0, terms) - whole[n + i];
    factors.solve(work, correction);
  });
  for (let place = 0; place < m; place++) whole[basis[place]] = basic[place];
  return terms;
}

/** The prices of a cost, and its reduced costs, which are 0 where they are within rounding. */
export function refinePrices(
  { problem, basis, factors }: Tableau,
  cost: Float64Array,
  reduced: Float64Array,
): Float64Array {
  const { m, columns } = problem;
  const [prices, residual, terms] = [new Float64Array(m), new Float64Array(m), new Float64Array(cost.length)];
  refine(prices, (correction) => {
    for (let place = 0; place < m; place++)
      residual[place] = remainder(columns, basis[place], prices, cost[basis[place]]);
    factors.solveTransposed(residual, correction);
  });
  for (let j = 0; j < cost.length; j++) {
    const value = remainder(columns, j, prices, cost[j], terms);
    reduced[j] = Math.abs(value) > ROUNDING * terms[j] ? value : 0;
  }
  for (let place = 0; place < m; place++) reduced[basis[place]] = 0;
  return prices;
}

/** Makes the loaded row of a place exact, with zeros where it has only rounding. If it then admits no pivot, it proves infeasibility. */
export function sharpenRow(tableau: Tableau, place: number): void {
  const { row, touched } = tableau;
  const cost = new Float64Array(row.length);
  cost[tableau.basis[place]] = -1;
  refinePrices(tableau, cost, row);
  tableau.touchedCount = 0;
  for (let j = 0; j < row.length; j++) if (row[j] !== 0) touched[tableau.touchedCount++] = j;
}

/** Likewise the loaded column of a variable. If no bound then stops it, it is a ray of the feasible set. */
export function sharpenColumn(tableau: Tableau, entering: number): void {
  const { basis } = tableau;
  const column = tableau.column.values;
  const { starts, indices, values } = tableau.problem.columns;
  const direction = new Float64Array(tableau.x.length);
  direction[entering] = -1;
  const terms = refinePoint(tableau, direction, column);
  for (let place = 0; place < basis.length; place++) {
    let matters = false;
    for (let k = starts[basis[place]]; k < starts[basis[place] + 1]; k++)
      matters ||= Math.abs(values[k] * column[place]) > ROUNDING * terms[indices[k]];
    if (!matters) column[place] = 0;
  }
  tableau.column.relist();
}
