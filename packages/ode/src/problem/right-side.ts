/** The caller's f: counted, checked, and never asked about a time outside the span. */
import { checkFinite, checkLength, isArrayLike, largestMagnitude, refuse } from '@abscissa/linalg/internal';
import type { OdeFunction } from './options.js';

/** Thrown in place of a call of f beyond `maxEvaluations`. It never leaves the package. */
export class BudgetSpent {}

export class RightSide {
  evaluations = 0;
  /** The arrays that f gets, and may spoil. */
  private readonly state: Float64Array;
  private readonly slope: Float64Array;

  constructor(
    private readonly f: OdeFunction,
    size: number,
    private readonly earliest: number,
    private readonly latest: number,
    private readonly budget: number,
    /** Turns f into the slope in place, where an explicit method meets a mass matrix. */
    private readonly divide?: (slope: Float64Array) => void,
  ) {
    this.state = new Float64Array(size);
    this.slope = new Float64Array(size);
  }

  /**
   * Evaluates f at the state y + `moves`, read from `from` on, and writes it into `out` from `to` on. Returns 0, or
   * NaN unless both the state and f are finite.
   */
  evaluate(t: number, y: Float64Array, moves: Float64Array, from: number, out: Float64Array, to: number): number {
    if (this.evaluations >= this.budget) throw new BudgetSpent();
    this.evaluations++;
    const { f, state, slope } = this;
    const n = slope.length;
    let poison = 0;
    for (let i = 0; i < n; i++) {
      state[i] = y[i] + moves[from + i];
      slope[i] = 0;
      poison += 0 * state[i];
    }
    const isInside = t >= this.earliest && t <= this.latest;
    const result = f(isInside ? t : Math.max(this.earliest, Math.min(this.latest, t)), state, slope);
    if (typeof result === 'object' && result !== null && result.length === n) {
      for (let i = 0; i < n; i++) {
        const entry = result[i];
        out[to + i] = typeof entry === 'number' ? entry : checkFinite(`f(${t}, y)[${i}]`, entry);
        poison += 0 * entry;
      }
    } else {
      if (result !== undefined || this.evaluations === 1) {
        if (isArrayLike(result)) checkLength(`f(${t}, y)`, result, n);
        // A function that neither returns a slope nor takes a third argument would pass for y′ = 0.
        if (f.length < 3 && largestMagnitude(slope) === 0) {
          refuse(`f(${t}, y)`, result, `an array of length ${n}, unless f fills its third argument`);
        }
      }
      for (let i = 0; i < n; i++) {
        out[to + i] = slope[i];
        poison += 0 * slope[i];
      }
    }
    this.divide?.(out.subarray(to, to + n));
    return poison;
  }
}
