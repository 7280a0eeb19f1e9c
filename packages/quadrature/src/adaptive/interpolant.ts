/**
 * The polynomial through 21 samples at the Gauss–Kronrod nodes, and how well it resolves them. The judgement rests
 * on four pairs of null rules (Berntsen and Espelid 1991), where the difference of two rules would be only one.
 */
import { BARYCENTRIC, NODES, NULL_RULES } from '../tables/kronrod.js';

export const POINTS = 21;
const MIDDLE = 10;

/** Pairs of coefficients that fall by this factor belong to a function that is analytic on the panel. */
const FAST_DECAY = 0.3;
/** A singularity |x − c|^(−0.9) hides about this many times the mass that its samples show. */
const HIDDEN_MASS = 40;
/** Coefficients that stall below this share of the samples are noise or a slight flaw in a smooth function. */
const SLIGHT = 1e-10;
/** Under falling coefficients there may be a kink that is just too slight to show. */
const FALLING_FACTOR = 6;
/** Noise moves the integral by about as much as a coefficient, so this many are rarely passed. */
const NOISE_FACTOR = 3;

export class Interpolant {
  readonly values: Float64Array = new Float64Array(POINTS);
  /** The largest sample in magnitude. */
  height = 0;
  /** The size of the last coefficients. */
  residue = 0;
  /** A bound on ∫|f − p| over [−1, 1]. */
  error = 0;
  /** Whether the coefficients fall fast or have become slight. */
  resolved = false;
  /** Whether the coefficients have stopped falling. */
  stalls = false;

  /** Call when the values have changed. */
  assess(): void {
    const { values } = this;
    let height = 0;
    for (let i = 0; i < POINTS; i++) height = Math.max(height, Math.abs(values[i]));
    const unit = height > 1e-300 ? 1 / height : 1;
    let [last, largest, previous, decay] = [0, 0, 0, 0];
    for (let pair = 0; pair < 4; pair++) {
      const row = 2 * (MIDDLE + 1) * pair;
      let even = NULL_RULES[row + MIDDLE] * values[MIDDLE];
      let odd = 0;
      for (let i = 0; i < MIDDLE; i++) {
        even += NULL_RULES[row + i] * (values[i] + values[POINTS - 1 - i]);
        odd += NULL_RULES[row + MIDDLE + 1 + i] * (values[i] - values[POINTS - 1 - i]);
      }
      const size = Math.sqrt((even * unit) ** 2 + (odd * unit) ** 2);
      if (pair === 0) last = size;
      else if (previous > 4 * Number.EPSILON) decay = Math.max(decay, previous / size);
      if (pair < 3) largest = Math.max(largest, size);
      previous = size;
    }
    const falls = decay < FAST_DECAY;
    this.height = height;
    this.stalls = !falls;
    this.resolved = falls || largest < SLIGHT;
    this.residue = (falls ? last : largest) / unit;
    const isRounding = this.residue <= 4 * Number.EPSILON * height;
    this.error = this.residue * (isRounding ? 1 : falls ? FALLING_FACTOR : HIDDEN_MASS);
  }

  acceptAsNoise(): void {
    this.resolved = true;
    this.error = Math.min(this.error, NOISE_FACTOR * this.residue);
  }

  at(t: number): number {
    const { values } = this;
    let numerator = 0;
    let denominator = 0;
    for (let i = 0; i < POINTS; i++) {
      const weight = BARYCENTRIC[i] / (t - NODES[i]);
      numerator += weight * values[i];
      denominator += weight;
    }
    return Number.isFinite(denominator) ? numerator / denominator : values[NODES.indexOf(t)];
  }

  /** The samples were taken at NODES[i] + offsets[i]. Moves them to the nodes, to first order. */
  recenter(offsets: Float64Array): void {
    const { values } = this;
    const taken = values.slice();
    for (let i = 0; i < POINTS; i++) {
      let slope = 0;
      for (let j = 0; j < POINTS; j++) {
        if (j !== i) slope += (BARYCENTRIC[j] * (taken[j] - taken[i])) / (NODES[i] - NODES[j]);
      }
      values[i] -= (offsets[i] * slope) / BARYCENTRIC[i];
    }
  }
}
