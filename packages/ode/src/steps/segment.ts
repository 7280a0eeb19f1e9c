/**
 * The solution over one step. Both methods give a polynomial of degree 7 in θ, the share of the step that has passed:
 * r₀ + θ(r₁ + (1 − θ)(r₂ + θ(r₃ + (1 − θ)(r₄ + …)))). So r₀ is the state at the start, and r₁ the increment.
 */

import { type Int, sumError } from '@abscissa/linalg/internal';

export const COEFFICIENTS = 8;

/** A zero that engines hold as a double. A field that began as the integer 0 would undo compiled code on changing. */
export const ZERO = -0.0;

/** Fills `state` from the coefficients that begin at `at`, where those of one index lie together. */
export function stateAt(r: Float64Array, at: Int, theta: number, state: Float64Array): Float64Array {
  const n = state.length;
  for (let i = 0; i < n; i++) state[i] = r[at + i] + riseAt(r, at + i, n, theta);
  return state;
}

/** How far the component whose r₀ is `r[at]` has moved. */
export function riseAt(r: Float64Array, at: Int, n: Int, theta: number): number {
  const rest = 1 - theta;
  const tail = r[at + 4 * n] + theta * (r[at + 5 * n] + rest * (r[at + 6 * n] + theta * r[at + 7 * n]));
  return theta * (r[at + n] + rest * (r[at + 2 * n] + theta * (r[at + 3 * n] + rest * tail)));
}

/**
 * A time as the sum of two doubles. Its rounding then does not add up over the steps, and a transient can be followed
 * that is shorter than the spacing of doubles at that time.
 */
export class Moment {
  high = NaN;
  low = NaN;

  set(high: number, low: number): Moment {
    this.high = high;
    this.low = low;
    return this;
  }

  /** The double nearest to this time plus `lapse`. */
  plus(lapse: number): number {
    return this.high + (this.low + lapse);
  }

  advance(lapse: number): void {
    const sum = this.high + lapse;
    const low = this.low + sumError(this.high, lapse, sum);
    this.high = sum + low;
    this.low = sumError(sum, low, this.high);
  }

  since(other: Moment): number {
    return this.high - other.high + (this.low - other.low);
  }
}

export class Segment {
  readonly start: Moment = new Moment();
  /** Negative if time runs backwards, and 0 before the first step. */
  length = ZERO;
  coefficients: Float64Array;

  constructor(size: Int) {
    this.coefficients = new Float64Array(COEFFICIENTS * size);
  }
}
