/**
 * Checks each verdict of the simplex method by its certificate. The scaling is by powers of two, so this is the caller's
 * own data. Solves are refined with sums in twice the precision, and a sum counts as zero only within the rounding of
 * its own terms. So a column of 1.7e12 plus small steps is not taken for a constant one.
 */
import { type Int, largestMagnitude, productError, sumError } from '@abscissa/linalg/internal';
import type { Lines } from './lines.js';
import type { Tableau } from './tableau.js';

/** A sum within this share of its terms is zero. */
const ROUNDING = 32 * Number.EPSILON;
/** What refinement leaves, as a share of the largest entry, where the true one is zero. */
const REMNANT = 1e-22;
const MAX_REFINEMENTS = 6;

export class Certificates {
  /** What `refinePrices` found. */
  readonly prices: Float64Array;
  private readonly residual: Float64Array;
  private readonly correction: Float64Array;
  /** For each line of the last remainders, the sum of the sizes of its terms. */
  private readonly terms: Float64Array;
  /** An entry for each variable. */
  private readonly whole: Float64Array;

  constructor(private readonly tableau: Tableau) {
    const { m, n } = tableau.problem;
    this.prices = new Float64Array(m);
    this.residual = new Float64Array(m);
    this.correction = new Float64Array(m);
    this.terms = new Float64Array(n + m);
    this.whole = new Float64Array(n + m);
  }

  /** start − line·vector, nearly exactly. */
  private remainder({ starts, indices, values }: Lines, line: Int, vector: Float64Array, start: number): number {
    let high = start;
    let low = 0.0;
    let size = Math.abs(start);
    for (let k = starts[line], end = starts[line + 1]; k < end; k++) {
      const entry = vector[indices[k]];
      if (entry === 0) continue;
      const product = -values[k] * entry;
      low += productError(-values[k], entry, product) + sumError(high, product, high + product);
      high += product;
      size += Math.abs(product);
    }
    this.terms[line] = size;
    return high + low;
  }

  /** Adds correction k, and says whether that was the last. It then clears what is left of the zeros. */
  private correct(vector: Float64Array, k: Int): boolean {
    const { correction } = this;
    for (let i = 0; i < vector.length; i++) vector[i] += correction[i];
    const size = largestMagnitude(vector);
    if (k < MAX_REFINEMENTS && !(k > 2 && largestMagnitude(correction) <= Number.EPSILON * size)) return false;
    for (let i = 0; i < vector.length; i++) if (Math.abs(vector[i]) < REMNANT * size) vector[i] = 0;
    return true;
  }

  /** Solves for `basic`, the entries of the basis, so that [A I]·whole = share·rightSide, and writes them into `whole` too. */
  private refineBasic(whole: Float64Array, basic: Float64Array, share: number): void {
    const { residual } = this;
    const { problem, basis, factors, rightSide } = this.tableau;
    const { m, n, rows } = problem;
    basic.fill(0);
    for (let k = 1, isDone = false; ; k++) {
      for (let place = 0; place < m; place++) whole[basis[place]] = basic[place];
      if (isDone) return;
      for (let i = 0; i < m; i++) residual[i] = this.remainder(rows, i, whole, share * rightSide[i]) - whole[n + i];
      factors.solve(residual, this.correction);
      isDone = this.correct(basic, k);
    }
  }

  refinePoint(): void {
    this.refineBasic(this.tableau.x, this.tableau.basic, 1);
  }

  /** The prices of a cost, and its reduced costs, which are 0 where they are within rounding. */
  refinePrices(cost: Float64Array, reduced: Float64Array): void {
    const { prices, residual, terms } = this;
    const { problem, basis, placeOf, factors } = this.tableau;
    const { m, columns } = problem;
    prices.fill(0);
    for (let k = 1; ; k++) {
      for (let place = 0; place < m; place++)
        residual[place] = this.remainder(columns, basis[place], prices, cost[basis[place]]);
      factors.solveTransposed(residual, this.correction);
      if (this.correct(prices, k)) break;
    }
    for (let j = 0; j < cost.length; j++) {
      const value = placeOf[j] < 0 ? this.remainder(columns, j, prices, cost[j]) : 0.0;
      reduced[j] = Math.abs(value) > ROUNDING * terms[j] ? value : 0;
    }
  }

  /** Makes the loaded row of a place exact, with zeros where it has only rounding. If it then admits no pivot, it proves infeasibility. */
  sharpenRow(place: Int): void {
    const { tableau } = this;
    const { row, touched } = tableau;
    const cost = this.whole.fill(0);
    cost[tableau.basis[place]] = -1;
    this.refinePrices(cost, row);
    let count = 0;
    for (let j = 0; j < row.length; j++) if (row[j] !== 0) touched[count++] = j;
    tableau.touchedCount = count;
  }

  /** Likewise the loaded column of a variable. If no bound then stops it, it is a ray of the feasible set. */
  sharpenColumn(entering: Int): void {
    const { tableau, terms } = this;
    const { basis } = tableau;
    const column = tableau.column.values;
    const { starts, indices, values } = tableau.problem.columns;
    const direction = this.whole.fill(0);
    direction[entering] = -1;
    this.refineBasic(direction, column, 0);
    for (let place = 0; place < basis.length; place++) {
      let matters = false;
      for (let k = starts[basis[place]]; k < starts[basis[place] + 1] && !matters; k++)
        matters = Math.abs(values[k] * column[place]) > ROUNDING * terms[indices[k]];
      if (!matters) column[place] = 0;
    }
    tableau.column.gather(column, 0);
  }
}
