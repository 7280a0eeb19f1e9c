/** The state that the dual and the primal simplex method share: a basis, its point and prices, and one row and column. */
import type { Int } from '@abscissa/linalg/internal';
import { BasisFactors, DENSE } from './basis-factors.js';
import { lineTimes, subtractLine } from './lines.js';
import { ListedVector, Pattern } from './pattern.js';
import type { Problem } from './problem.js';

/** In the scaled problem, a bound or the sign of a reduced cost may be missed by this much. */
export const FEASIBILITY = 1e-9;
export const OPTIMALITY = 1e-9;
/** A smaller pivot is taken only when a certificate shows that it is no rounding error. */
export const LEAST_PIVOT = 1e-7;
/** If a pivot from its row and from its column differ by more than this share, the factors have lost their digits. */
const DRIFT = 1e-7;
/** Smaller entries of a row of the inverse are left out of the pivot row. */
const NEGLIGIBLE = 1e-14;

export interface Host {
  /** Throws, since the pivots have reached their limit. */
  giveUp(): void;
}

export class Tableau {
  readonly factors: BasisFactors;
  /** The variable at each place, and the place of each variable, or −1. */
  readonly basis: Int32Array;
  readonly placeOf: Int32Array;
  /** These stand in for the problem's own while they are perturbed or shifted. */
  readonly cost: Float64Array;
  lower: Float64Array;
  upper: Float64Array;
  rightSide: Float64Array;
  /** The values of the variables outside the basis, and by place those in it. */
  readonly x: Float64Array;
  readonly basic: Float64Array;
  readonly reduced: Float64Array;
  /** A row of the inverse, that times each column, and the variables outside the basis at which this is not zero. */
  readonly inverseRow: ListedVector;
  readonly row: Float64Array;
  readonly touched: Int32Array;
  touchedCount = 0;
  /** The inverse times a column. */
  readonly column: ListedVector;
  private readonly work: Float64Array;
  private readonly spike: ListedVector;
  private readonly partial: ListedVector;
  private readonly reached: Pattern;
  private pivotsLeft: Int;

  constructor(
    readonly problem: Problem,
    private readonly host: Host,
  ) {
    const { m, n } = problem;
    this.factors = new BasisFactors(m);
    this.basis = new Int32Array(m);
    this.placeOf = new Int32Array(n + m).fill(-1);
    this.cost = problem.cost.slice();
    this.lower = problem.lower;
    this.upper = problem.upper;
    this.rightSide = problem.rightSide;
    this.x = new Float64Array(n + m);
    this.reduced = new Float64Array(n + m);
    this.row = new Float64Array(n + m);
    this.basic = new Float64Array(m);
    this.work = new Float64Array(m);
    this.inverseRow = new ListedVector(m);
    this.column = new ListedVector(m);
    this.spike = new ListedVector(m);
    this.partial = new ListedVector(m);
    this.reached = new Pattern(n + m);
    this.touched = new Int32Array(n + m + 1);
    this.pivotsLeft = 10_000 + 50 * (n + m);
    for (let i = 0; i < m; i++) this.seat(n + i, i);
  }

  private seat(j: Int, place: Int): void {
    this.basis[place] = j;
    this.placeOf[j] = place;
  }

  /** Counts a step against the limit. */
  count(): void {
    if (this.pivotsLeft-- <= 0) this.host.giveUp();
  }

  /** Puts a variable on the bound that its reduced cost prefers, or on one that it has, or at 0. */
  rest(j: Int): void {
    const lower = this.lower[j];
    const upper = this.upper[j];
    this.x[j] =
      upper < Infinity && (this.reduced[j] < 0 || lower === -Infinity) ? upper : lower > -Infinity ? lower : 0;
  }

  /** Factors the basis anew. Slacks stand in for columns that have become dependent. */
  refactor(): void {
    const { basis, placeOf, factors } = this;
    const { m, n, columns } = this.problem;
    const { places, rows } = factors.triangles;
    for (let rank = factors.factor(columns, basis); rank < m; rank = factors.factor(columns, basis)) {
      this.count();
      for (let k = rank; k < m; k++) {
        placeOf[basis[places[k]]] = -1;
        this.rest(basis[places[k]]);
      }
      for (let k = rank; k < m; k++) this.seat(n + rows[k], places[k]);
    }
  }

  solveForPoint(): void {
    const { work, x, placeOf } = this;
    work.set(this.rightSide);
    for (let j = 0; j < x.length; j++)
      if (x[j] !== 0 && placeOf[j] < 0) subtractLine(this.problem.columns, j, x[j], work);
    this.factors.solve(work, this.basic);
  }

  solveForPrices(): void {
    const { cost, basis, placeOf, reduced, work: prices } = this;
    for (let place = 0; place < basis.length; place++) prices[place] = cost[basis[place]];
    this.factors.solveTransposed(prices, prices);
    for (let j = 0; j < cost.length; j++)
      reduced[j] = placeOf[j] < 0 ? cost[j] - lineTimes(this.problem.columns, j, prices) : 0;
  }

  /** How fast the cost falls if a variable outside the basis moves the way that it may. */
  gain(j: Int): number {
    const reduced = this.reduced[j];
    return reduced < 0 ? (this.x[j] < this.upper[j] ? -reduced : 0) : this.x[j] > this.lower[j] ? reduced : 0;
  }

  loadRow(place: Int): void {
    const { row, touched, inverseRow, placeOf, reached } = this;
    const { m, n, rows } = this.problem;
    this.factors.solveForRow(place, inverseRow, this.partial);
    const { places, values, count: length } = inverseRow;
    const isDense = length > DENSE * m;
    if (isDense) row.fill(0);
    else for (let k = 0; k < this.touchedCount; k++) row[touched[k]] = 0;
    reached.reset(0);
    let count = 0;
    for (let k = 0; k < length; k++) {
      const i = places[k];
      if (placeOf[n + i] < 0) {
        row[n + i] = values[i];
        touched[count++] = n + i;
      }
      if (Math.abs(values[i]) <= NEGLIGIBLE) continue;
      subtractLine(rows, i, -values[i], row);
      if (!isDense) reached.addLine(rows, i);
    }
    for (let j = 0; j >= 0 && j < n; j = isDense ? j + 1 : reached.from(j + 1)) {
      const isOutside = placeOf[j] < 0 ? 1 : 0;
      row[j] *= isOutside;
      touched[count] = j;
      count += row[j] !== 0 ? 1 : 0;
    }
    this.touchedCount = count;
  }

  loadColumn(j: Int): void {
    this.factors.load(this.problem.columns, j, 1);
    this.factors.solveLoaded(this.column, this.spike);
  }

  /** Whether the loaded row and column agree on their pivot, as far as fresh factors would. */
  agreesOn(place: Int, entering: Int): boolean {
    const pivot = this.column.values[place];
    return (
      pivot !== 0 && (this.factors.updates === 0 || Math.abs(pivot - this.row[entering]) <= DRIFT * Math.abs(pivot))
    );
  }

  /** Moves a variable outside the basis along the loaded column. */
  move(j: Int, distance: number): void {
    const { basic, column } = this;
    for (let k = 0; k < column.count; k++) basic[column.places[k]] -= distance * column.values[column.places[k]];
    this.x[j] += distance;
  }

  /** Brings a variable in at a place, whose own stays at `bound`. Its row and column must be loaded. Says if the factors are due. */
  exchange(place: Int, entering: Int, bound: number): boolean {
    const { reduced, row, touched, basis, placeOf } = this;
    const leaving = basis[place];
    const step = reduced[entering] / this.column.values[place];
    for (let k = 0; k < this.touchedCount && step !== 0; k++) reduced[touched[k]] -= step * row[touched[k]];
    reduced[entering] = 0;
    reduced[leaving] = -step;
    this.basic[place] = this.x[entering];
    this.x[leaving] = bound;
    this.seat(entering, place);
    placeOf[leaving] = -1;
    this.factors.update(place, this.column.values[place], this.spike, this.partial);
    return this.factors.isDue();
  }
}
