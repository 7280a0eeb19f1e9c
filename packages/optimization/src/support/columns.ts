/**
 * The Jacobian of a vector by differences, a column at a time. The size of a parameter says little about its step: a
 * peak's centre may be a timestamp, and an offset may be 0. So each column walks a ladder of steps to where two
 * neighbouring rungs agree best, and starts from there the next time.
 */
import { allFinite, euclideanNorm, type Int } from '@abscissa/linalg/internal';
import { type Box, firstStep, nudge, secondStep } from './box.js';
import { stepInto } from './vectors.js';

/** Between rungs. It is not a power of two, so that two differences of a few roundings do not agree by chance. */
const RUNG = 7.3;
/** By order of the formula: the best step as a share of the length over which the slope changes. */
const FIRST_SHARE = 1.5e-8;
const SECOND_SHARE = 2e-6;
/** By order: the disagreement at which the walk ends. */
const FIRST_GOOD = 1e-5;
const SECOND_GOOD = 2e-9;
/** Rungs that disagree by more than this tell nothing, not even which way to walk. */
const MEANINGLESS = 0.1;
/** Each way. It spans 35 decades. */
const MAX_RUNGS = 40;
/** A parameter that has grown or shrunk by this factor since its last walk takes a new one. */
const STALE = 8;

export interface VectorFunction {
  /** Writes the values at x, which it leaves alone. */
  sample(x: Float64Array, values: Float64Array): void;
}

class Rung {
  step = 0.0;
  /** That of the column; 0 where the step is lost in rounding or leaves the function's domain. */
  norm = 0.0;
  readonly column: Float64Array;

  constructor(m: Int) {
    this.column = new Float64Array(m);
  }
}

export class Columns {
  /** For each parameter, the length over which its slope changes. */
  readonly lengths: Float64Array;
  /** The relative error of each column at its last walk; Infinity where no step gave a slope. */
  readonly errors: Float64Array;
  /** Whether a walk goes on for as long as it gains, as nearly dependent columns need. */
  isExacting = false;
  private readonly walkedAt: Float64Array;
  /** The rung at which a walk starts, and two on which it goes on in turns. */
  private readonly rungs: Rung[];
  private readonly moved: Float64Array;
  private readonly far: Float64Array;

  constructor(
    private readonly F: VectorFunction,
    private readonly box: Box,
    start: Float64Array,
    m: Int,
  ) {
    const lengths = new Float64Array(start.length);
    for (let j = 0; j < start.length; j++) lengths[j] = Math.abs(start[j]) || 1;
    this.lengths = lengths;
    this.errors = new Float64Array(start.length);
    this.walkedAt = new Float64Array(start.length).fill(NaN);
    this.rungs = [new Rung(m), new Rung(m), new Rung(m)];
    this.moved = new Float64Array(start.length);
    this.far = new Float64Array(m);
  }

  /** Column j at x, where F is `values`, by a formula of order 1 or 2. It is zero where F shows no slope. */
  at(x: Float64Array, values: Float64Array, j: Int, order: Int, mustWalk: boolean, out: Float64Array): Float64Array {
    if (this.box.lower[j] === this.box.upper[j]) return out.fill(0);
    const now = Math.abs(x[j]);
    const then = this.walkedAt[j];
    const share = order === 1 ? FIRST_SHARE : SECOND_SHARE;
    const first = this.climb(x, values, j, order, share * this.lengths[j], this.rungs[0]);
    const isFresh = now <= STALE * then && then <= STALE * now && this.errors[j] < MEANINGLESS;
    if (first.norm > 0) out.set(first.column);
    else out.fill(0);
    if (first.norm > 0 && isFresh && !mustWalk) return out;

    this.walkedAt[j] = now;
    const good = this.isExacting ? 0.0 : order === 1 ? FIRST_GOOD : SECOND_GOOD;
    let least = Infinity;
    for (let way = 0; way < 2; way++) {
      const isUpward = way === 0;
      let last = first;
      for (let count = 0; count < MAX_RUNGS && least > good; count++) {
        const next = this.climb(
          x,
          values,
          j,
          order,
          last.step * (isUpward ? RUNG : 1 / RUNG),
          this.rungs[1 + (count & 1)],
        );
        const error = this.disagreement(last, next);
        if (!(error < least) && (least < MEANINGLESS || (!isUpward && last.norm > 0 && next.norm === 0))) break;
        if (error < least) least = error;
        if (error < MEANINGLESS) {
          const shorter = isUpward ? last : next;
          out.set(shorter.column);
          this.lengths[j] = shorter.step / share;
        }
        last = next;
      }
    }
    this.errors[j] = least;
    return out;
  }

  /** The noise in F that would explain the error of a column of this norm, after a walk of order 2. */
  noiseOf(j: Int, norm: number): number {
    return this.errors[j] < MEANINGLESS ? this.errors[j] * SECOND_SHARE * this.lengths[j] * norm : 0;
  }

  private sampleAt(x: Float64Array, j: Int, step: number, values: Float64Array): boolean {
    const { moved } = this;
    moved.set(x);
    this.F.sample(nudge(this.box, moved, j, step), values);
    return allFinite(values);
  }

  private climb(x: Float64Array, values: Float64Array, j: Int, order: Int, step: number, rung: Rung): Rung {
    const { column: near } = rung;
    const a = firstStep(this.box, x, j, step);
    const b = secondStep(this.box, x, j, step);
    rung.step = step;
    rung.norm = 0;
    // A step that the box has cut short would repeat the rung before it.
    if (a === 0 || a === b || Math.abs(a) * RUNG < step * 1.5) return rung;
    const isInside = this.sampleAt(x, j, a, near);
    const first = isInside ? a : b;
    if (!isInside) this.sampleAt(x, j, b, near);
    if (order === 1) {
      combineRises(values, near, 1 / first, values, 0, near);
    } else {
      let second = b;
      if (!(isInside && this.sampleAt(x, j, b, this.far))) {
        // On the edge of the domain, both samples lie on one side.
        this.sampleAt(x, j, first / 2, this.far);
        second = this.moved[j] - x[j];
      }
      combineRises(values, near, second / first / (second - first), this.far, -first / second / (second - first), near);
    }
    const norm = euclideanNorm(near);
    if (norm < Infinity) rung.norm = norm;
    return rung;
  }

  private disagreement(a: Rung, b: Rung): number {
    if (a.norm === 0 || b.norm === 0) return Infinity;
    return euclideanNorm(stepInto(b.column, -1, a.column, this.far)) / Math.min(a.norm, b.norm);
  }
}

/** out = p·(near − base) + q·(far − base). */
function combineRises(
  base: Float64Array,
  near: Float64Array,
  p: number,
  far: Float64Array,
  q: number,
  out: Float64Array,
): void {
  for (let i = 0; i < out.length; i++) out[i] = (near[i] - base[i]) * p + (far[i] - base[i]) * q;
}
