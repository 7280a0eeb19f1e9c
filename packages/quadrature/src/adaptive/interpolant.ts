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

const BLANK: number[] = /* @__PURE__ */ Array.from(NODES);

export class Interpolant {
  /** A plain array, since a typed one takes longer to allocate than a small integral takes in all. */
  readonly values: number[] = BLANK.slice();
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
    let last = 0;
    let largest = 0;
    let previous = 0;
    let decay = 0;
    for (let pair = 0; pair < 4; pair++) {
      const row = 2 * (MIDDLE + 1) * pair;
      let even = NULL_RULES[row + MIDDLE] * values[MIDDLE];
      let odd = 0;
      for (let i = 0; i < MIDDLE; i++) {
        even += NULL_RULES[row + i] * (values[i] + values[POINTS - 1 - i]);
        odd += NULL_RULES[row + MIDDLE + 1 + i] * (values[i] - values[POINTS - 1 - i]);
      }
      const size = Math.sqrt(even * unit * (even * unit) + odd * unit * (odd * unit));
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
    let denominator = BARYCENTRIC[MIDDLE] / t;
    let numerator = denominator * values[MIDDLE];
    // Two mirrored nodes share one division.
    for (let i = 0; i < MIDDLE; i++) {
      const below = t - NODES[i];
      const above = t + NODES[i];
      const weight = BARYCENTRIC[i] / (below * above);
      numerator += weight * (values[i] * above + values[POINTS - 1 - i] * below);
      denominator += weight * 2 * t;
    }
    return Number.isFinite(denominator) ? numerator / denominator : values[NODES.indexOf(t)];
  }

  /** The samples were `taken` at NODES[i] + offset(i). Moves them to the nodes, to first order. */
  recenter(taken: number[], offset: (i: number) => number): void {
    const { values } = this;

    // The slopes come from the values so far, so a second call takes out much of what the first leaves.
    const known = values.slice();
    for (let i = 0; i < POINTS; i++) {
      let slope = 0;
      for (let j = 0; j < POINTS; j++) {
        if (j !== i) slope += (BARYCENTRIC[j] * (known[j] - known[i])) / (NODES[i] - NODES[j]);
      }
      values[i] = taken[i] - (offset(i) * slope) / BARYCENTRIC[i];
    }
  }
}
