/** The caller's f, counted and checked. It gets arrays of its own, which it may spoil. */
import { checkFinite, checkLength, isArrayLike, largestMagnitude, refuse } from '@abscissa/linalg/internal';
import type { OdeFunction } from './options.js';

export class CheckedSlope {
  evaluations = 0;
  private readonly state: Float64Array;
  private readonly slope: Float64Array;

  constructor(
    private readonly f: OdeFunction,
    size: number,
    /** Turns f into the slope in place, where an explicit method meets a mass matrix. */
    private readonly divide?: (slope: Float64Array) => void,
  ) {
    this.state = new Float64Array(size);
    this.slope = new Float64Array(size);
  }

  find(t: number, y: Float64Array, out: Float64Array): void {
    const { f, state, slope } = this;
    const n = slope.length;
    for (let i = 0; i < n; i++) {
      state[i] = y[i];
      slope[i] = 0;
    }
    this.evaluations++;
    const result = f(t, state, slope);
    const entries =
      typeof result === 'object' && result !== null && result.length === n ? result : this.filled(t, result);
    for (let i = 0; i < n; i++) {
      const entry = entries[i];
      out[i] = typeof entry === 'number' ? entry : checkFinite(`f(${t}, y)[${i}]`, entry);
    }
    this.divide?.(out);
  }

  /** The third argument, after f has returned something else than a slope. */
  private filled(t: number, result: unknown): Float64Array {
    const { slope } = this;
    if (result === undefined && this.evaluations > 1) return slope;
    if (isArrayLike(result)) checkLength(`f(${t}, y)`, result, slope.length);
    // A function that neither returns a slope nor takes a third argument would pass for y′ = 0.
    if (this.f.length < 3 && largestMagnitude(slope) === 0)
      refuse(`f(${t}, y)`, result, `an array of length ${slope.length}, unless f fills its third argument`);
    return slope;
  }
}
