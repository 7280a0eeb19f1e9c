/**
 * The primal simplex method, from a feasible point, with Devex pricing and the ratio test of Harris (1973). It finishes
 * what the dual method leaves when the true costs come back, and finds the ray of an unbounded problem.
 */
import type { Int } from '@abscissa/linalg/internal';
import type { Certificates } from './certificates.js';
import { FEASIBILITY, LEAST_PIVOT, OPTIMALITY, type Tableau } from './tableau.js';

/** Devex weights that have grown this far no longer stand for the lengths of the edges. */
const STALE_WEIGHT = 1e6;
/** After this many pivots without progress they follow the rule of Bland (1977), which cannot cycle. */
const PIVOTS_BEFORE_BLAND = 200;
/** A ray along which the cost changes by less than this share of its terms is level, but for the rounding of the data. */
const LEVEL = 1e-11;

export class PrimalSimplex {
  private readonly weights: Float64Array;
  /** Marks the variables whose gain is only rounding. */
  private readonly level: Uint8Array;
  private idle = 0;

  constructor(
    private readonly tableau: Tableau,
    private readonly certificates: Certificates,
  ) {
    this.level = new Uint8Array(tableau.x.length);
    this.weights = new Float64Array(tableau.x.length).fill(1);
  }

  private chooseColumn(least: number): Int {
    const { tableau, weights } = this;
    let chosen = -1;
    let best = 0.0;
    for (let j = 0; j < weights.length; j++) {
      const gain = tableau.reduced[j] === 0 ? 0.0 : tableau.gain(j);
      if (gain <= least || gain <= best * weights[j] || this.level[j] !== 0) continue;
      if (this.idle > PIVOTS_BEFORE_BLAND) return j;
      chosen = j;
      best = gain / weights[j];
    }
    return chosen;
  }

  /** How far a move in a direction can go before the variable at a place meets a bound. */
  private distanceAt(place: Int, direction: number): number {
    const { basic, basis, lower, upper, column } = this.tableau;
    const rate = -direction * column.values[place];
    return ((rate > 0 ? upper : lower)[basis[place]] - basic[place]) / rate;
  }

  /** The place that stops a move of up to `most` in a direction, or −1. */
  private chooseRow(direction: number, most: number, leastPivot: number): Int {
    const { basis } = this.tableau;
    const { values: column, places, count } = this.tableau.column;
    let reach = Infinity;
    for (let k = 0; k < count; k++) {
      const place = places[k];
      const size = Math.abs(column[place]);
      if (size > leastPivot)
        reach = Math.min(reach, Math.max(0, this.distanceAt(place, direction) + FEASIBILITY / 2 / size));
    }
    let chosen = -1;
    let best = 0.0;
    for (let k = 0; k < count && reach < most; k++) {
      const place = places[k];
      const size = Math.abs(column[place]);
      const merit = this.idle > PIVOTS_BEFORE_BLAND ? 1.0 / (1 + basis[place]) : size;
      if (size > leastPivot && merit > best && this.distanceAt(place, direction) <= reach) {
        chosen = place;
        best = merit;
      }
    }
    return chosen;
  }

  private isLevel(entering: Int): boolean {
    const { basis, cost } = this.tableau;
    const column = this.tableau.column.values;
    let slope = cost[entering];
    let terms = Math.abs(cost[entering]);
    for (let place = 0; place < basis.length; place++) {
      slope -= cost[basis[place]] * column[place];
      terms += Math.abs(cost[basis[place]] * column[place]);
    }
    return Math.abs(slope) <= LEVEL * terms;
  }

  private restart(isExact: boolean): void {
    const { tableau } = this;
    if (tableau.factors.updates > 0) tableau.refactor();
    if (isExact) {
      this.certificates.refinePoint();
      this.certificates.refinePrices(tableau.cost, tableau.reduced);
    } else {
      tableau.solveForPoint();
      tableau.solveForPrices();
    }
  }

  /**
   * Pivots while the cost falls: 'kept' if it never did, and 'unbounded' if it does without end. With `isExact`, every
   * step is on refined solves, and no gain above rounding is too small.
   */
  solve(isExact: boolean): 'kept' | 'moved' | 'unbounded' {
    const { tableau, weights } = this;
    const { reduced, x, lower, upper, basis, basic, row, touched } = tableau;
    const column = tableau.column.values;
    const level = this.level.fill(0);
    let outcome: 'kept' | 'moved' = 'kept';
    this.restart(isExact);
    for (; ; tableau.count()) {
      const entering = this.chooseColumn(isExact ? 0 : OPTIMALITY);
      if (entering < 0) return outcome;
      const direction = -Math.sign(reduced[entering]);
      const range = upper[entering] - lower[entering];
      tableau.loadColumn(entering);
      if (isExact) this.certificates.sharpenColumn(entering);
      const place = this.chooseRow(direction, range, isExact ? 0 : LEAST_PIVOT);
      // Only exact steps may call a ray unbounded, or a gain rounding.
      if (place < 0 && range === Infinity && !isExact) return outcome;
      if (isExact && this.isLevel(entering)) {
        level[entering] = 1;
        continue;
      }
      if (place < 0 && range === Infinity) return 'unbounded';
      outcome = 'moved';
      if (place < 0) {
        tableau.move(entering, direction * range);
        x[entering] = direction > 0 ? upper[entering] : lower[entering];
        continue;
      }
      tableau.loadRow(place);
      if (!tableau.agreesOn(place, entering)) {
        this.restart(isExact);
        continue;
      }
      const leaving = basis[place];
      const bound = direction * column[place] < 0 ? upper[leaving] : lower[leaving];
      const distance = Math.max(0, (basic[place] - bound) / (direction * column[place]));
      this.idle = distance > 0 ? 0 : this.idle + 1;
      const weight = weights[entering] / Math.abs(column[place]);
      for (let k = 0; k < tableau.touchedCount; k++)
        weights[touched[k]] = Math.max(weights[touched[k]], weight * Math.abs(row[touched[k]]));
      weights[leaving] = Math.max(1, weight);
      if (weight > STALE_WEIGHT) weights.fill(1);
      tableau.move(entering, direction * distance);
      if (tableau.exchange(place, entering, bound) || isExact) this.restart(isExact);
    }
  }
}
