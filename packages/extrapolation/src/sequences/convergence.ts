/** Judges a sequence of extrapolated values: which is the best so far, and how far off it may be. */

/** One extrapolated value, with a bound on what rounding has done to it. */
export interface Extrapolant {
  value: number;
  noise: number;
}

/** The most that a step is multiplied by, to stand for all the steps that remain. */
const MAX_TAIL_FACTOR = 200;

export class Convergence {
  /** The value with the least error so far. */
  value = NaN;
  error = Infinity;
  /** The part of `error` that is put down to rounding. */
  noise = 0;
  /** How many values have come since the error last fell by half. */
  stalled = 0;
  private milestone = Infinity;
  private latest = NaN;
  private latestError = Infinity;
  private latestNoise = 0;
  private step = Infinity;

  /** Takes the next value. One that is not finite counts as no progress. */
  push({ value, noise }: Extrapolant): void {
    this.stalled++;
    if (!Number.isFinite(value + noise)) return;
    const step = Number.isNaN(this.latest) ? Infinity : Math.abs(value - this.latest);
    // Two values can agree by chance, so two steps count. Steps that shrink by q add up to step/(1 − q), and to
    // twice that where the convergence is logarithmic.
    let error = Math.max(step, this.step) + noise;
    if (step > noise && step < Infinity) {
      error = Math.max(error, step * Math.min(MAX_TAIL_FACTOR, 3 / Math.max(0, 1 - step / this.step)));
    }
    const departure = Math.abs(value - this.value);
    if (departure > this.error + error) this.error = departure;
    if (error <= this.error) {
      this.value = value;
      this.error = error;
      this.noise = noise;
    }
    if (this.error < this.milestone / 2) this.stalled = 0;
    if (this.stalled === 0 || this.error > this.milestone) this.milestone = this.error;
    this.latest = value;
    this.latestError = error;
    this.latestNoise = noise;
    this.step = step;
  }

  /** For data that has run out: the value that uses all of it, unless rounding has spoilt that one. */
  conclude(): { value: number; error: number } {
    const departure = Math.abs(this.latest - this.value);
    if (this.latestNoise > this.error / 4 || !(departure > 0)) return { value: this.value, error: this.error };
    return { value: this.latest, error: Math.min(this.latestError, this.error + departure) };
  }
}
