/** What a cubature rule reports of one box. */
import type { Part } from '../support/goal.js';

export interface Bounds {
  lo: Float64Array;
  hi: Float64Array;
}

/** The value, error and size are means over the box. */
export interface Measurement extends Part {
  /** The variable in which the integrand is least resolved. */
  axis: number;
}

/** `sample` takes a point in [−1, 1]ᵈ. `glance` does too, for a point on a face, and may give NaN. */
export interface BoxRule {
  readonly points: number;
  measure(sample: (t: Float64Array) => number, glance: (t: Float64Array) => number): Measurement;
}
