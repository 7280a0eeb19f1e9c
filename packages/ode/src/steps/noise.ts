/**
 * Measures how much of f is rounding, by moving its arguments a little. No step can be more accurate than that: not
 * for a component that is the difference of larger ones, nor at a time like 1.7e9 that has few digits left.
 */
import { uniformAt } from '@abscissa/linalg/internal';
import type { RightSide } from '../problem/right-side.js';
import type { Front, Stepper } from './stepper.js';

/** The state moves by this many times its rounding, so that the change of f is not itself rounded away. */
const MAGNIFICATION = 256;
/** The rounding of the state and of the operations in f, relative to the state. */
const ROUNDING = 4 * Number.EPSILON;
/** A constraint that is a difference of rows of M y′ = f feels the rounding of Newton's residual, relative to f. */
const RESIDUAL_ROUNDING = 64 * Number.EPSILON;
/** One measurement may be small by chance, so each keeps this share of the one before. */
const MEMORY = 0.7;

export class NoiseProbe {
  /** The sum of all measurements, for each component. */
  readonly total: Float64Array;
  private draws = 0;
  private readonly moves: Float64Array;
  private readonly moved: Float64Array;
  private readonly change: Float64Array;

  constructor(
    private readonly f: RightSide,
    private readonly front: Front,
    private readonly hasMass: boolean,
  ) {
    this.total = new Float64Array(front.y.length);
    this.moves = new Float64Array(front.y.length);
    this.moved = new Float64Array(front.y.length);
    this.change = new Float64Array(front.y.length);
  }

  private random(): number {
    return uniformAt(this.draws++);
  }

  /** The change of f when the state moves by `moves` and the time by `lapse`. A jump lies to one side, and is left out. */
  private changeOnBothSides(lapse: number): Float64Array {
    const { f, moves, change, moved } = this;
    const { y, slope, time } = this.front;
    for (let side = 1; side >= -1; side -= 2) {
      f.evaluate(time.high + side * lapse, y, moves, 0, moved, 0);
      for (let i = 0; i < y.length; i++) {
        change[i] = Math.min(Math.abs(moved[i] - slope[i]), side === 1 ? Infinity : change[i]);
        moves[i] = -moves[i];
      }
    }
    return change;
  }

  /** Updates `noise` for steps like the one that `stepper` has just tried. */
  measure(stepper: Stepper, h: number, noise: Float64Array): void {
    const { moves, total } = this;
    const { y, slope, time } = this.front;
    for (let i = 0; i < y.length; i++) moves[i] = MAGNIFICATION * ROUNDING * (2 * this.random() - 1) * y[i];
    const change = this.changeOnBothSides(MAGNIFICATION * Number.EPSILON * time.high);
    for (let i = 0; i < y.length; i++) {
      if (this.hasMass) change[i] += MAGNIFICATION * RESIDUAL_ROUNDING * this.random() * Math.abs(slope[i]);
      change[i] = change[i] < Infinity ? change[i] * (this.random() < 0.5 ? -1 : 1) : 0;
    }
    stepper.respond(h, change);
    for (let i = 0; i < y.length; i++) {
      const size = Math.abs(change[i]) / MAGNIFICATION;
      noise[i] = Math.max(MEMORY * noise[i], size < Infinity ? size : 0);
      total[i] += noise[i];
    }
  }

  /** The largest share of its size by which a component is uncertain over one rounding of the time. */
  blur(sizes: Float64Array): number {
    const lapse = Number.EPSILON * Math.abs(this.front.time.high);
    this.moves.fill(0);
    const change = this.changeOnBothSides(lapse);
    let most = 0.0;
    for (let i = 0; i < change.length; i++) most = Math.max(most, (lapse * change[i]) / sizes[i] || 0);
    return most;
  }
}
