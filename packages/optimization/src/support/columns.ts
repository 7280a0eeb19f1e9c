/**
 * The Jacobian of a vector by differences, a column at a time. The size of a parameter says little about its step: a
 * peak's centre may be a timestamp, and an offset may be 0. So each column walks a ladder of steps to where two
 * neighbouring rungs agree best, and starts from there the next time.
 */
import { allFinite, euclideanNorm } from '@abscissa/linalg/internal';
import { type Box, nudged, stepsWithin } from './box.js';

/** Between rungs. It is not a power of two, so that two differences of a few roundings do not agree by chance. */
const RUNG = 7.3;
/** By order of the formula: the best step as a share of the length over which the slope changes. */
const SHARE = [0, 1.5e-8, 2e-6];
/** By order: the disagreement at which the walk ends. */
const GOOD = [0, 1e-5, 2e-9];
/** Rungs that disagree by more than this tell nothing, not even which way to walk. */
const MEANINGLESS = 0.1;
/** Each way. It spans 35 decades. */
const MAX_RUNGS = 40;
/** A parameter that has grown or shrunk by this factor since its last walk takes a new one. */
const STALE = 8;

interface Rung {
  step: number;
  /** Missing where the step is lost in rounding or leaves the function's domain. */
  column?: Float64Array;
}

export class Columns {
  /** For each parameter, the length over which its slope changes. */
  readonly lengths: Float64Array;
  /** The relative error of each column at its last walk; Infinity where no step gave a slope. */
  readonly errors: Float64Array;
  /** Whether a walk goes on for as long as it gains, as nearly dependent columns need. */
  isExacting = false;
  private readonly walkedAt: Float64Array;

  constructor(
    private readonly F: (x: Float64Array) => Float64Array,
    private readonly box: Box,
    start: Float64Array,
  ) {
    this.lengths = start.map((entry) => Math.abs(entry) || 1);
    this.errors = new Float64Array(start.length);
    this.walkedAt = start.map(() => NaN);
  }

  /** Column j at x, where F is `values`, by a formula of order 1 or 2. It is zero where F shows no slope. */
  at(x: Float64Array, values: Float64Array, j: number, order: number, mustWalk = false): Float64Array {
    if (this.box.lower[j] === this.box.upper[j]) return new Float64Array(values.length);
    const now = Math.abs(x[j]);
    const then = this.walkedAt[j];
    const first = this.rung(x, values, j, order, SHARE[order] * this.lengths[j]);
    const isFresh = now <= STALE * then && then <= STALE * now && this.errors[j] < MEANINGLESS;
    if (first.column && isFresh && !mustWalk) return first.column;

    this.walkedAt[j] = now;
    const good = this.isExacting ? 0 : GOOD[order];
    let best = { error: Infinity, rung: first };
    for (const factor of [RUNG, 1 / RUNG]) {
      let last = first;
      for (let count = 0; count < MAX_RUNGS && best.error > good; count++) {
        const next = this.rung(x, values, j, order, last.step * factor);
        const error = disagreement(last, next);
        if (error < best.error) best = { error, rung: factor > 1 ? last : next };
        else if (best.error < MEANINGLESS || (factor < 1 && last.column && !next.column)) break;
        last = next;
      }
    }
    this.errors[j] = best.error;
    if (best.error >= MEANINGLESS) return first.column ?? new Float64Array(values.length);
    this.lengths[j] = best.rung.step / SHARE[order];
    return best.rung.column as Float64Array;
  }

  /** The noise in F that would explain the error of a column of this norm, after a walk of order 2. */
  noiseOf(j: number, norm: number): number {
    return this.errors[j] < MEANINGLESS ? this.errors[j] * SHARE[2] * this.lengths[j] * norm : 0;
  }

  private rung(x: Float64Array, values: Float64Array, j: number, order: number, step: number): Rung {
    const { a, b } = stepsWithin(this.box, x, j, step);
    // A step that the box has cut short would repeat the rung before it.
    if (a === 0 || a === b || Math.abs(a) * RUNG < step * 1.5) return { step };
    let first = a;
    let near = this.F(nudged(this.box, x, j, a));
    const isInside = allFinite(near);
    if (!isInside) {
      first = b;
      near = this.F(nudged(this.box, x, j, b));
    }
    let second = b;
    let far = order === 2 && isInside ? this.F(nudged(this.box, x, j, b)) : undefined;
    if (order === 2 && !(far && allFinite(far))) {
      // On the edge of the domain, both samples lie on one side.
      const at = nudged(this.box, x, j, first / 2);
      [second, far] = [at[j] - x[j], this.F(at)];
    }
    const column = far
      ? difference(values, near, second / first / (second - first), far, -first / second / (second - first))
      : difference(values, near, 1 / first, values, 0);
    const size = euclideanNorm(column);
    return size > 0 && size < Infinity ? { step, column } : { step };
  }
}

function disagreement({ column: a }: Rung, { column: b }: Rung): number {
  if (!a || !b) return Infinity;
  return euclideanNorm(difference(a, b, 1, a, 0)) / Math.min(euclideanNorm(a), euclideanNorm(b));
}

/** p·(near − base) + q·(far − base). */
function difference(base: Float64Array, near: Float64Array, p: number, far: Float64Array, q: number): Float64Array {
  const sum = new Float64Array(base.length);
  for (let i = 0; i < sum.length; i++) sum[i] = (near[i] - base[i]) * p + (far[i] - base[i]) * q;
  return sum;
}
