/**
 * The error that one step may make in each component. It is relative, so that units do not matter, and gives way in
 * three places where relative accuracy is out of reach or of no use: a component that has all but died out, one that
 * is just rising from zero, and one that is lost in the rounding of f.
 */
import type { Int } from '@abscissa/linalg/internal';
import { ZERO } from './segment.js';

/** A component keeps its relative accuracy down to this share of its largest size, */
const DEPTH = Number.EPSILON;
/** and then loses at most this factor, so that the steps still follow it if it grows again. */
const LEEWAY = 1e6;
/** Where a first pass has failed, such a trough may be why. */
const LATER_LEEWAY = 10;
/** No component is followed more loosely than this, relative to its size. */
export const LOOSEST = 1e-3;
/** A component that starts at zero is measured, while it rises, against this share of the size expected of it. */
const INFANCY = 1e-6;
/** Below this share of its largest size a component is let go, and so is one this close to underflow. */
const EXTINCT = 1e-200;
const NEGLIGIBLE = 1e-305;
/** An explicit step can be this accurate, since only its increment is rounded. */
export const TIGHTEST = 1e-16;
/** The estimate of an implicit step's error holds the rounding of the state several times over. */
const TIGHTEST_IMPLICIT = 3e-15;
/** Across a jump in f, a method may underestimate its error some hundredfold; so there we ask for this much less. */
const ROUGH_SHARE = 1e-4;

/** How accurate the steps of one pass are to be. */
export interface StepTolerance {
  readonly relative: number;
  readonly absolute: number;
  /** `absolute` counts for at most this share of a component's size, which may be tiny now and matter later. */
  readonly loosest: number;
  /** Multiplies all that is allowed, the floors too, so that two passes never make the same error. */
  readonly laxity: number;
  /** Multiplies the tolerances for implicit steps. Their estimate is for the dense output; their ends are far better. */
  readonly implicitEase: number;
  /** The largest sizes that an earlier pass found. If it is empty, each component expects to be like the largest. */
  readonly expected: Float64Array;
  /** The least number of steps over the span, as a multiple of the usual one. */
  readonly density: number;
}

export class Allowance {
  /** What `weigh` found. */
  readonly allowed: Float64Array;
  /** The largest magnitude that each component has had. */
  readonly sizes: Float64Array;
  /** What the rounding of f does to each component in a step, where that has been measured. */
  readonly noise: Float64Array;
  /** The largest of `sizes`. */
  largest = ZERO;
  /** Whether the noise exceeded the tolerance of some component, at the last `weigh`. */
  isNoisy = false;
  private readonly isRising: Uint8Array;
  private relative = NaN;
  private absolute = NaN;
  private leeway = NaN;
  /** The size expected of each component, or 0 for that of the largest. */
  private readonly expected: Float64Array;

  constructor(
    readonly tolerance: StepTolerance,
    initial: Float64Array,
  ) {
    const n = initial.length;
    this.allowed = new Float64Array(n);
    this.sizes = new Float64Array(n);
    this.noise = new Float64Array(n);
    this.isRising = new Uint8Array(n);
    this.expected = tolerance.expected.length > 0 ? tolerance.expected : new Float64Array(n);
    for (let i = 0; i < n; i++) this.isRising[i] = initial[i] === 0 ? 1 : 0;
    this.record(initial);
  }

  /** Sets the tolerances for the steps to come. */
  choose(isImplicit: boolean, isRough: boolean): void {
    const { relative, absolute, implicitEase, expected } = this.tolerance;
    const factor = (isImplicit ? implicitEase : 1) * (isRough ? ROUGH_SHARE : 1);
    this.relative = Math.max(factor * relative, isImplicit ? TIGHTEST_IMPLICIT : TIGHTEST);
    this.absolute = factor * absolute;
    this.leeway = Math.max(1, Math.min(LOOSEST / this.relative, expected.length > 0 ? LATER_LEEWAY : LEEWAY));
  }

  /** Fills `allowed` for a step from y whose increment starts at `increments[at]`. */
  weigh(y: Float64Array, increments: Float64Array, at: Int): Float64Array {
    const { allowed, sizes, noise, isRising, relative, absolute } = this;
    const { expected, largest, leeway } = this;
    const { laxity, loosest } = this.tolerance;
    // The noise is measured generously already, and a lax pass that used all its share would hide a good result.
    const noiseLaxity = Math.sqrt(laxity);
    let isNoisy = false;
    for (let i = 0; i < y.length; i++) {
      const size = Math.max(Math.abs(y[i]), Math.abs(y[i] + increments[at + i]));
      const rising = absolute + relative * (size + INFANCY * (expected[i] || largest));
      const scale = Math.max(size, Math.min(DEPTH * sizes[i], leeway * size));
      const own = isRising[i] ? rising : Math.min(absolute, loosest * sizes[i]) + relative * scale;
      if (noise[i] > own) isNoisy = true;
      allowed[i] = laxity * (own + EXTINCT * sizes[i] + NEGLIGIBLE) + noiseLaxity * noise[i];
    }
    this.isNoisy = isNoisy;
    return allowed;
  }

  /** Takes note of a new state, and says whether a component has left zero for the first time. */
  record(y: Float64Array): boolean {
    const { sizes, isRising, allowed } = this;
    let isBorn = false;
    for (let i = 0; i < y.length; i++) {
      const size = Math.abs(y[i]);
      if (size > sizes[i]) {
        if (sizes[i] === 0) isBorn = true;
        sizes[i] = size;
        if (size > this.largest) this.largest = size;
      } else if (isRising[i] && 2 * size < sizes[i] && LOOSEST * sizes[i] > allowed[i]) {
        isRising[i] = 0;
      }
    }
    return isBorn;
  }
}
