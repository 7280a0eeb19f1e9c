/**
 * The revised simplex method with bounded variables (Chvátal 1983, chapters 7 and 8), for A·x + slack = b.
 * Phase one minimizes the sum of the violations of the bounds, and phase two the cost. Pivots follow Devex weights
 * and the ratio test of Harris (1973). While no pivot makes progress they follow the rule of Bland (1977), which
 * cannot cycle.
 */
import { inverse, Matrix, NumericalError } from '@abscissa/linalg';
import { innerProduct } from '@abscissa/linalg/internal';

export type Status = 'optimal' | 'infeasible' | 'unbounded';

/** A problem whose entries are of order 1. Variables beyond `columns` are the slacks, one for each row. */
export interface StandardForm {
  columns: Float64Array[];
  rightSide: Float64Array;
  cost: Float64Array;
  lower: Float64Array;
  upper: Float64Array;
}

const FEASIBILITY = 1e-9;
const OPTIMALITY = 1e-10;
/** Smaller pivots, relative to their column, are zeros that rounding has disturbed. */
const LEAST_PIVOT = 1e-10;
const PIVOTS_BEFORE_BLAND = 30;

function slack(bound: number): number {
  return Number.isFinite(bound) ? FEASIBILITY * (1 + Math.abs(bound)) : 0;
}

export class Simplex {
  readonly x: Float64Array;
  private readonly form: StandardForm;
  /** The variable that each row solves for. */
  private readonly basis: Int32Array;
  private readonly isBasic: Uint8Array;
  private readonly weights: Float64Array;
  /** The rows of the inverse of the basis. */
  private inverse: Float64Array[];
  private pivotsSinceRefresh = 0;

  constructor(form: StandardForm) {
    const { columns, rightSide, lower, upper } = form;
    this.form = form;
    this.x = lower.map((bound, j) => Math.max(bound, Math.min(upper[j], 0)));
    this.basis = Int32Array.from(rightSide, (_, i) => columns.length + i);
    this.isBasic = new Uint8Array(lower.length).fill(1, columns.length);
    this.weights = new Float64Array(lower.length).fill(1);
    this.inverse = Array.from(rightSide, (_, i) => new Float64Array(rightSide.length).fill(1, i, i + 1));
    this.correctBasicValues();
  }

  solve(): Status {
    const maxPivots = 10_000 + 200 * this.x.length;
    for (let pivots = 0, idle = 0; pivots < maxPivots; pivots++) {
      const violations = Float64Array.from(this.basis, (j) => this.violation(j));
      const isFeasible = violations.every((sign) => sign === 0);
      const useBland = idle > PIVOTS_BEFORE_BLAND;
      const entering = this.price(isFeasible ? undefined : violations, useBland);
      const distance = entering ? this.move(entering.variable, entering.direction, violations, useBland) : Infinity;
      if (distance < Infinity) {
        idle = distance > FEASIBILITY ? 0 : idle + 1;
        if (this.pivotsSinceRefresh > Math.max(100, this.basis.length)) this.refresh();
      } else if (this.pivotsSinceRefresh > 0) {
        // A verdict is given only on a fresh inverse.
        this.refresh();
      } else {
        return isFeasible ? (entering ? 'unbounded' : 'optimal') : 'infeasible';
      }
    }
    throw new NumericalError('NO_CONVERGENCE', `the simplex method did not finish in ${maxPivots} pivots`);
  }

  /** −1 below the lower bound, 1 above the upper, else 0. */
  private violation(j: number): number {
    const { lower, upper } = this.form;
    if (this.x[j] < lower[j] - 2 * slack(lower[j])) return -1;
    return this.x[j] > upper[j] + 2 * slack(upper[j]) ? 1 : 0;
  }

  private timesColumn(row: Float64Array, j: number): number {
    const { columns } = this.form;
    return j < columns.length ? innerProduct(row, columns[j]) : row[j - columns.length];
  }

  /** The variable to bring in and the way it moves. With `violations`, their sum is the cost. */
  private price(
    violations: Float64Array | undefined,
    useBland: boolean,
  ): { variable: number; direction: number } | undefined {
    const { cost, lower, upper } = this.form;
    const prices = new Float64Array(this.basis.length);
    let largest = 0;
    this.inverse.forEach((row, i) => {
      const weight = violations ? violations[i] : cost[this.basis[i]];
      largest = Math.max(largest, Math.abs(weight));
      if (weight !== 0) for (let k = 0; k < row.length; k++) prices[k] += weight * row[k];
    });
    const noise = 1e-3 * OPTIMALITY * prices.reduce((size, price) => Math.max(size, Math.abs(price)), largest);
    let best: { variable: number; direction: number } | undefined;
    let bestGain = 0;
    for (let j = 0; j < this.x.length && !(useBland && best); j++) {
      if (this.isBasic[j]) continue;
      const own = violations ? 0 : cost[j];
      const reduced = own - this.timesColumn(prices, j);
      const canMove = reduced < 0 ? this.x[j] < upper[j] : this.x[j] > lower[j];
      if (!canMove || Math.abs(reduced) <= OPTIMALITY * (violations ? 1 : Math.abs(own)) + 10 * noise) continue;
      const gain = Math.abs(reduced) / this.weights[j];
      if (gain > bestGain) [best, bestGain] = [{ variable: j, direction: -Math.sign(reduced) }, gain];
    }
    return best;
  }

  /** Moves a variable until it or a basic one meets a bound, and returns how far. Nothing moves if none does. */
  private move(entering: number, direction: number, violations: Float64Array, useBland: boolean): number {
    const { x, basis } = this;
    const { lower, upper } = this.form;
    const column = Float64Array.from(this.inverse, (row) => this.timesColumn(row, entering));
    const least = LEAST_PIVOT * column.reduce((size, entry) => Math.max(size, Math.abs(entry)), 1e-2);
    const blocks: { row: number; bound: number; distance: number }[] = [];
    const ownBound = direction > 0 ? upper[entering] : lower[entering];
    const ownDistance = Math.abs(ownBound - x[entering]);
    let reach = ownDistance;
    basis.forEach((j, row) => {
      const rate = -direction * column[row];
      if (Math.abs(rate) <= least || violations[row] * rate > 0) return;
      // A variable outside its bounds is stopped where it comes inside.
      const bound = (violations[row] || rate) > 0 ? upper[j] : lower[j];
      const distance = (bound - x[j]) / rate;
      if (distance === Infinity) return;
      blocks.push({ row, bound, distance });
      reach = Math.min(reach, Math.max(0, distance + slack(bound) / Math.abs(rate)));
    });
    if (reach === Infinity) return Infinity;

    let candidates = reach === ownDistance ? [] : blocks.filter(({ distance }) => distance <= reach);
    const size = ({ row }: { row: number }): number => Math.abs(column[row]);
    candidates.sort((a, b) => size(b) - size(a));
    if (useBland)
      candidates = candidates
        .filter((block) => size(block) >= 1e-6 * size(candidates[0]))
        .sort((a, b) => basis[a.row] - basis[b.row]);
    const [leaving] = candidates;
    const distance = leaving ? Math.max(0, leaving.distance) : ownDistance;
    basis.forEach((j, row) => {
      x[j] -= direction * distance * column[row];
    });
    x[entering] = leaving ? x[entering] + direction * distance : ownBound;
    if (leaving) {
      x[basis[leaving.row]] = leaving.bound;
      this.pivot(leaving.row, entering, column);
    }
    return distance;
  }

  private pivot(row: number, entering: number, column: Float64Array): void {
    const pivotRow = this.inverse[row];
    for (let k = 0; k < pivotRow.length; k++) pivotRow[k] /= column[row];
    this.inverse.forEach((other, i) => {
      const factor = column[i];
      if (i !== row && factor !== 0) for (let k = 0; k < other.length; k++) other[k] -= factor * pivotRow[k];
    });
    this.isBasic[this.basis[row]] = 0;
    this.isBasic[entering] = 1;
    this.basis[row] = entering;
    const weight = this.weights[entering];
    for (let j = 0; j < this.x.length; j++) {
      if (!this.isBasic[j])
        this.weights[j] = Math.max(this.weights[j], weight * Math.abs(this.timesColumn(pivotRow, j)));
    }
    if (weight > 1e6) this.weights.fill(1);
    this.pivotsSinceRefresh++;
  }

  /** Inverts the basis anew, which clears the rounding errors of the updates. */
  private refresh(): void {
    const { columns } = this.form;
    const entry = (i: number, k: number): number => {
      const j = this.basis[k];
      return j < columns.length ? columns[j][i] : Number(j - columns.length === i);
    };
    const rows = inverse(Matrix.generate(this.basis.length, this.basis.length, entry)).toArray();
    this.inverse = rows.map((row) => Float64Array.from(row));
    this.pivotsSinceRefresh = 0;
    this.correctBasicValues();
    this.correctBasicValues();
  }

  /** One step of iterative refinement on A·x + slack = b. */
  private correctBasicValues(): void {
    const { columns, rightSide } = this.form;
    const residual = rightSide.map((value, i) => value - this.x[columns.length + i]);
    columns.forEach((column, j) => {
      if (this.x[j] !== 0) for (let i = 0; i < column.length; i++) residual[i] -= column[i] * this.x[j];
    });
    this.basis.forEach((j, i) => {
      this.x[j] += innerProduct(this.inverse[i], residual);
    });
  }
}
