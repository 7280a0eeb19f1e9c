/**
 * The limit of a sequence whose error is a sum of geometric sequences, as a function's is on geometric steps when
 * it expands in any powers and logarithms. Wynn's algorithm removes growing components as readily as shrinking
 * ones, so its result counts only while the steps shrink and their ratio settles.
 */
import { Convergence } from '../sequences/convergence.js';
import { NonlinearTable } from '../sequences/nonlinear-tables.js';

/** A ratio of steps above this cannot be told from divergence. */
const MAX_RATIO = 0.995;
export const SLOW_RATIO = 0.7;

export class GeometricLimit {
  readonly convergence = new Convergence();

  private table = new NonlinearTable('wynn');
  private previous = NaN;
  private extrapolated = NaN;
  private step = NaN;
  private ratio = NaN;
  private drift = NaN;

  push(value: number, noise = 0): void {
    const step = value - this.previous;
    const ratio = step / this.step;
    const drift = Math.abs(ratio - this.ratio);
    const rounding = 4 * (noise + Number.EPSILON * Math.abs(value));
    const shrinks = Math.abs(ratio) < MAX_RATIO && Math.abs(this.ratio) < MAX_RATIO;
    const isSteady = drift <= this.drift + (16 * rounding) / Math.abs(step) || Math.abs(ratio) < 0.05;
    const isSettling = Math.abs(step) <= rounding || (shrinks && isSteady);
    // Values from before the steps began to shrink would lead the table to their own antilimit.
    if (ratio >= 1 && Math.abs(step) > rounding) this.table = new NonlinearTable('wynn');
    const extrapolant = this.table.push(value, noise);
    // Where slow steps are not geometric, as for 1/log x, the table gains little and its own steps mislead.
    const isUnexplained = Math.abs(extrapolant.value - this.extrapolated) > 1e-3 * Math.abs(step) + extrapolant.noise;
    if (isUnexplained && ratio > SLOW_RATIO && ratio < 1) extrapolant.noise += Math.abs(step) / (1 - ratio);
    this.extrapolated = extrapolant.value;
    this.convergence.push(isSettling ? extrapolant : { value: NaN, noise });
    this.previous = value;
    this.step = step;
    this.ratio = ratio;
    this.drift = drift;
  }
}
