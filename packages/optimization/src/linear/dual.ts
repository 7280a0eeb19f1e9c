/**
 * The dual simplex method. It keeps the signs of the reduced costs right, shifting a cost where it must, and pivots
 * until the point is feasible. The leaving row is that of the steepest edge (Forrest and Goldfarb 1992). The ratio
 * test passes variables that can go to their other bound, and takes a large pivot as Harris (1973) does (Koberstein 2005).
 */
import type { Int } from '@abscissa/linalg/internal';
import type { Certificates } from './certificates.js';
import { ListedVector, Pattern } from './pattern.js';
import { FEASIBILITY, LEAST_PIVOT, OPTIMALITY, type Tableau } from './tableau.js';

/** No row of an inverse is shorter than about this, squared; an update that says so has cancelled. */
const LEAST_WEIGHT = 1e-4;
/** A pivot below this share of the largest that was passed is given up for an earlier one. */
const SMALL_PIVOT = 0.05;
/** The leaving row is the best of at most this many infeasible ones, which take turns. */
const MAX_SCANNED = 500;

export class DualSimplex {
  /** The squared length of each row of the inverse. */
  private readonly weights: Float64Array;
  private readonly spare: ListedVector;
  /** The places that may be infeasible, and where the next scan of them starts. */
  private readonly suspects: Pattern;
  private cursor = 0;
  /** The variables that may enter. Those that the ratio test has passed come first. */
  private readonly candidates: Int32Array;
  private passed = 0;

  constructor(
    private readonly tableau: Tableau,
    private readonly certificates: Certificates,
  ) {
    this.weights = new Float64Array(tableau.basis.length).fill(1);
    this.spare = new ListedVector(tableau.basis.length);
    this.suspects = new Pattern(tableau.basis.length);
    this.candidates = new Int32Array(tableau.x.length);
  }

  /** Computes the prices and the point anew, and mends each wrong sign by the other bound or by a shift of the cost. */
  private restart(): void {
    const { tableau } = this;
    const { reduced, cost, lower, upper, placeOf } = tableau;
    if (tableau.factors.updates > 0) tableau.refactor();
    tableau.solveForPrices();
    for (let j = 0; j < reduced.length; j++) {
      if (placeOf[j] >= 0 || tableau.gain(j) <= OPTIMALITY) continue;
      if (upper[j] - lower[j] < Infinity) {
        tableau.rest(j);
      } else {
        cost[j] -= reduced[j];
        reduced[j] = 0;
      }
    }
    tableau.solveForPoint();
    this.suspects.reset(this.weights.length);
  }

  /** How far the variable at a place is above its upper bound, or if negative below its lower one. */
  private excess(place: Int): number {
    const { basic, basis, lower, upper } = this.tableau;
    const value = basic[place];
    const j = basis[place];
    const gap = value > upper[j] ? value - upper[j] : value < lower[j] ? value - lower[j] : 0;
    return Math.abs(gap) > FEASIBILITY * (1 + Math.abs(value)) ? gap : 0;
  }

  /** Looks again at the places that have moved. */
  private suspect({ places, count }: ListedVector): void {
    const { suspects } = this;
    const { basic, basis, lower, upper } = this.tableau;
    for (let k = 0; k < count; k++) {
      const place = places[k];
      const j = basis[place];
      suspects.put(place, (basic[place] > upper[j] ? 1 : 0) | (basic[place] < lower[j] ? 1 : 0));
    }
  }

  private chooseRow(): Int {
    const { weights, suspects } = this;
    const start = this.cursor;
    let chosen = -1;
    let best = 0.0;
    let scanned = 0;
    for (let lap = 0; lap < 2; lap++) {
      const end = lap === 0 ? weights.length : start;
      for (
        let place = suspects.from(lap === 0 ? start : 0);
        place >= 0 && place < end;
        place = suspects.from(place + 1)
      ) {
        const gap = this.excess(place);
        if (gap === 0) {
          suspects.put(place, 0);
          continue;
        }
        if (gap * gap > best * weights[place]) {
          chosen = place;
          best = (gap * gap) / weights[place];
        }
        if (++scanned < MAX_SCANNED) continue;
        this.cursor = place;
        return chosen;
      }
    }
    return chosen;
  }

  /** The variable to enter, or −1 if none can make up the excess. The `passed` candidates must change their bounds. */
  private chooseColumn(excess: number, leastPivot: number): Int {
    const { candidates } = this;
    const { row, touched, touchedCount, reduced, x, lower, upper } = this.tableau;
    const side = Math.sign(excess);
    let count = 0;
    for (let k = 0; k < touchedCount; k++) {
      const j = touched[k];
      const rate = side * row[j];
      const mayRise = (rate > leastPivot ? 1 : 0) & (x[j] < upper[j] ? 1 : 0);
      const mayFall = (rate < -leastPivot ? 1 : 0) & (x[j] > lower[j] ? 1 : 0);
      candidates[count] = j;
      count += mayRise | mayFall;
    }
    let entering = -1;
    let largest = 0.0;
    let slope = Math.abs(excess);
    // Each round takes those that the longest step within the tolerance would pass.
    for (let from = 0; from < count; ) {
      let reach = Infinity;
      for (let k = from; k < count; k++) {
        const rate = side * row[candidates[k]];
        const ratio = reduced[candidates[k]] / rate;
        if (ratio < reach) reach = Math.min(reach, Math.max(0, ratio) + OPTIMALITY / 2 / Math.abs(rate));
      }
      let to = from;
      let best = -1;
      let size = 0.0;
      for (let k = from; k < count; k++) {
        const j = candidates[k];
        if (reduced[j] / (side * row[j]) > reach) continue;
        candidates[k] = candidates[to];
        candidates[to++] = j;
        slope -= Math.abs(row[j]) * (upper[j] - lower[j]);
        if (Math.abs(row[j]) <= size) continue;
        best = j;
        size = Math.abs(row[j]);
      }
      largest = Math.max(largest, size);
      if (size >= SMALL_PIVOT * Math.min(1, largest)) {
        entering = best;
        this.passed = from;
      }
      if (!(slope > FEASIBILITY)) return entering;
      from = to;
    }
    return -1;
  }

  private flipPassed(): void {
    const { spare } = this;
    const { x, lower, upper, basic, factors, problem } = this.tableau;
    for (let k = 0; k < this.passed; k++) {
      const j = this.candidates[k];
      const other = x[j] === lower[j] ? upper[j] : lower[j];
      factors.load(problem.columns, j, x[j] - other);
      x[j] = other;
    }
    factors.solveLoaded(spare, null);
    for (let k = 0; k < spare.count; k++) basic[spare.places[k]] += spare.values[spare.places[k]];
    this.suspect(spare);
  }

  /** Of the places that the loaded column will move. */
  private updateWeights(place: Int): void {
    const { weights, spare } = this;
    const { inverseRow, column, factors } = this.tableau;
    let weight = 0.0;
    for (let k = 0; k < inverseRow.count; k++) {
      const entry = inverseRow.values[inverseRow.places[k]];
      weight += entry * entry;
    }
    factors.loadVector(inverseRow);
    factors.solveLoaded(spare, null);
    const inverse = 1 / column.values[place];
    for (let k = 0; k < column.count; k++) {
      const i = column.places[k];
      const ratio = column.values[i] * inverse;
      weights[i] = Math.max(LEAST_WEIGHT, weights[i] + ratio * (ratio * weight - 2 * spare.values[i]));
    }
    weights[place] = Math.max(LEAST_WEIGHT, weight * inverse * inverse);
  }

  isFeasible(): boolean {
    this.suspects.reset(this.weights.length);
    return this.chooseRow() < 0;
  }

  /** Pivots, and says whether it reached a feasible point. Unless `isRough`, either answer stands on fresh factors and a refined point. */
  solve(isRough: boolean): boolean {
    const { tableau } = this;
    const { reduced, cost, row, basis, basic } = tableau;
    this.restart();
    for (let isRefined = false; ; tableau.count()) {
      const place = this.chooseRow();
      const excess = place < 0 ? 0.0 : this.excess(place);
      if (place >= 0) tableau.loadRow(place);
      let entering = place < 0 ? -1 : this.chooseColumn(excess, LEAST_PIVOT);
      if (entering < 0) {
        if (isRough) return place < 0;
        if (!isRefined) {
          this.restart();
          this.certificates.refinePoint();
          isRefined = true;
          continue;
        }
        if (place < 0) return true;
        this.certificates.sharpenRow(place);
        entering = this.chooseColumn(excess, 0);
        if (entering < 0) return false;
      }
      isRefined = false;
      tableau.loadColumn(entering);
      if (!tableau.agreesOn(place, entering)) {
        this.restart();
        continue;
      }
      this.updateWeights(place);
      if (this.passed > 0) this.flipPassed();
      // A step backwards is no step, with the cost shifted to match.
      if (reduced[entering] * row[entering] * excess < 0) {
        cost[entering] -= reduced[entering];
        reduced[entering] = 0;
      }
      const bound = excess > 0 ? tableau.upper[basis[place]] : tableau.lower[basis[place]];
      tableau.move(entering, (basic[place] - bound) / tableau.column.values[place]);
      if (tableau.exchange(place, entering, bound)) this.restart();
      else this.suspect(tableau.column);
    }
  }
}
