/** What the explicit and the implicit method have in common. */
import { Moment, Segment } from './segment.js';

/** Where an integration stands, and room for the step that it tries next. */
export class Front {
  readonly time: Moment = new Moment();
  readonly y: Float64Array;
  /** f at this time and state. */
  slope: Float64Array;
  /** The step that led here. */
  last: Segment;
  /** A method leaves here the step that it tried, */
  trial: Segment;
  /** and here f at the end of that step. */
  nextSlope: Float64Array;

  constructor(start: number, initial: Float64Array) {
    this.y = initial.slice();
    this.slope = new Float64Array(initial.length);
    this.nextSlope = new Float64Array(initial.length);
    this.last = new Segment(initial.length);
    this.trial = new Segment(initial.length);
    this.time.set(start, 0);
  }
}

export interface Stepper {
  /**
   * Tries a step, and returns its error as a multiple of what is allowed: NaN if there is no step of this length. If
   * that is at most `limit`, it has filled in `trial` and `nextSlope`.
   */
  attempt(h: number, limit: number): number;
  /** After an attempt that was accepted: the length of the next step, given what the error would permit. */
  accept(h: number, permitted: number): number;
  /** |hλ| for the step just accepted and the fastest mode λ. */
  stiffness(h: number): number;
  /** Turns, in place, a disturbance of f over the step last tried into the disturbance of its result. */
  respond(h: number, disturbance: Float64Array): void;
}
