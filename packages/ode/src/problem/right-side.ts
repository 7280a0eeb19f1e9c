/** f as the steps see it: within a budget, and never asked about a time outside the span. */
import type { Int } from '@abscissa/linalg/internal';
import type { Course, Host } from './course.js';

export class RightSide {
  /** Whether a call beyond the budget was wanted. Such a call gives NaN. */
  isSpent = false;
  private readonly state: Float64Array;
  private readonly slope: Float64Array;
  private readonly earliest: number;
  private readonly latest: number;

  constructor(
    { initial, start, end }: Course,
    readonly host: Host,
    private budget: number,
  ) {
    this.state = new Float64Array(initial.length);
    this.slope = new Float64Array(initial.length);
    this.earliest = Math.min(start, end);
    this.latest = Math.max(start, end);
    host.connect(this.state, this.slope);
  }

  /**
   * Evaluates f at the state y + `moves`, read from `from` on, and writes it into `out` from `to` on. Returns 0, or
   * NaN unless both the state and f are finite.
   */
  evaluate(t: number, y: Float64Array, moves: Float64Array, from: Int, out: Float64Array, to: Int): number {
    const { state, slope, earliest, latest } = this;
    const n = slope.length;
    if (this.budget <= 0) {
      this.isSpent = true;
      out.fill(NaN, to, to + n);
      return NaN;
    }
    this.budget--;
    for (let i = 0; i < n; i++) state[i] = y[i] + moves[from + i];
    this.host.findSlope(Math.max(earliest, Math.min(latest, t)));
    let poison = 0.0;
    for (let i = 0; i < n; i++) {
      out[to + i] = slope[i];
      poison += 0 * state[i] + 0 * slope[i];
    }
    return poison;
  }
}
