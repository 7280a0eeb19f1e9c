/**
 * Transformations for sums Sₙ = S + ωₙ·zₙ, where ωₙ estimates the remainder and a linear operator annihilates zₙ.
 * The operator is applied to Sₙ/ωₙ and to 1/ωₙ by a two-term recurrence, and S is the ratio:
 *
 *   'power'       zₙ is a polynomial in tₙ: the W algorithm of Sidi (1982), Levin (1973), Richardson
 *   'factorial'   zₙ is a factorial series in tₙ = n + β: Weniger (1989)
 *   'polynomial'  zₙ is a polynomial in n: Drummond (1972), and Euler's transformation
 *
 * The same recurrence on absolute values gives the growth of rounding errors (Sidi 2003, §7.2).
 */
import { powerOfTwoNear } from '@abscissa/differentiation/internal';
import type { Extrapolant } from './convergence.js';
import { DipWatch } from './dip.js';

export type Correction = 'power' | 'factorial' | 'polynomial';

/** Higher orders gain nothing in double precision. Later sums slide the window. */
const DEFAULT_DEPTH = 40;

export class RemainderTable {
  private readonly correction: Correction;
  private readonly depth: number;
  /** For each order, the entry that ends on the latest sum: numerator, denominator and rounding bound. */
  private readonly entries: number[] = [];
  private readonly abscissae: number[] = [];
  private sumUnit = 1;
  private remainderUnit = 1;
  private abscissaUnit = 1;
  private readonly dips = new DipWatch();

  constructor(correction: Correction = 'power', depth = DEFAULT_DEPTH) {
    this.correction = correction;
    this.depth = depth;
  }

  /**
   * Takes the next partial sum in O(depth) time, and returns the extrapolant of the highest order. A sum whose
   * remainder estimate is zero or not finite is left out, and NaN comes back. `noise` is the sum's own error.
   */
  push(t: number, sum: number, remainder: number, noise = 0): Extrapolant {
    const { entries, abscissae } = this;
    if (this.dips.hasPassed(remainder)) abscissae.length = 0;
    if (abscissae.length === 0) {
      this.sumUnit = powerOfTwoNear(sum || remainder);
      this.remainderUnit = powerOfTwoNear(remainder);
      if (this.correction === 'power') this.abscissaUnit = powerOfTwoNear(t);
    }
    let denominator = this.remainderUnit / remainder;
    if (denominator === 0 || !Number.isFinite(denominator)) return { value: NaN, noise: Infinity };
    let numerator = (sum / this.sumUnit) * denominator;
    let bound = Number.EPSILON * Math.abs(numerator) + Math.abs((noise / this.sumUnit) * denominator);

    const latest = abscissae.push(t / this.abscissaUnit) - 1;
    const top = Math.min(latest, this.depth);
    const result = { value: sum, noise: Number.EPSILON * Math.abs(sum) + noise };
    for (let order = 0; ; order++) {
      const at = 3 * order;
      const olderNumerator = entries[at];
      const olderDenominator = entries[at + 1];
      const olderBound = entries[at + 2];
      entries[at] = numerator;
      entries[at + 1] = denominator;
      entries[at + 2] = bound;
      const value = (numerator / denominator) * this.sumUnit;
      if (order > 0 && Number.isFinite(value) && Number.isFinite(denominator)) {
        result.value = value;
        result.noise = 2 * (bound / Math.abs(denominator)) * this.sumUnit;
      }
      if (order === top) return result;

      const end = abscissae[latest];
      const factor = this.correction === 'power' ? 1 / (end - abscissae[latest - order - 1]) : 1;
      const weight =
        this.correction === 'factorial' && order > 0
          ? ((end - 1) * (end - 2)) / ((end + order - 1) * (end + order - 2))
          : 1;
      numerator = (numerator - weight * olderNumerator) * factor;
      denominator = (denominator - weight * olderDenominator) * factor;
      bound = (bound + weight * olderBound) * Math.abs(factor);
    }
  }
}
