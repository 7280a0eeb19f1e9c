/**
 * The explicit pair of Dormand and Prince: order 8, an error estimate from orders 5 and 3, and dense output of order 7
 * (Hairer, Nørsett and Wanner 1993, §II.10). The stages are kept as differences from the first. The weights then sum
 * to 1 exactly, and their rounding does not make the solution drift.
 */
import type { Int } from '@abscissa/linalg/internal';
import type { RightSide } from '../problem/right-side.js';
import type { Allowance } from './allowance.js';
import type { Front, Stepper } from './stepper.js';
import { PAIR_DENSE, PAIR_ERRORS, PAIR_MATRIX, PAIR_NODES } from './tables.js';

const STAGES = 16;
/** The stage at the end of the step. */
const END = 12;
/** No weight falls on the stages between the first and this one. */
const FIRST_WEIGHTED = 5;

/** The magnitudes of the weights add up to nearly this. */
const AMPLIFICATION = 16;

/** The peak of θ⁴(1 − θ)³, which the last coefficient of a segment multiplies. */
const LAST_SHAPE = 0.0084;
/** On a smooth solution that term stays below this multiple of the error of order 5. */
const LAST_TERM_LEEWAY = 4;

/** Writes the move from the start of a step h to stage s into `out`, from `to` on. It skips the zeros of the matrix. */
function moveToStage(s: Int, h: number, slope: Float64Array, stages: Float64Array, out: Float64Array, to: Int): void {
  const matrix = PAIR_MATRIX;
  const row = (s * (s - 1)) >> 1;
  const first = s >= END ? FIRST_WEIGHTED : s > FIRST_WEIGHTED ? 3 : 1;
  const node = PAIR_NODES[s];
  for (let i = 0, at = 0, stride = STAGES; i < slope.length; i++, at += stride) {
    let sum = 0.0;
    for (let j = first; j < s; j++) sum += matrix[row + j] * stages[at + j];
    out[to + i] = h * (sum + node * slope[i]);
  }
}

export class ExplicitStepper implements Stepper {
  /** The stages of one component lie together. */
  private readonly stages: Float64Array;
  private readonly work: Float64Array;
  /** The error of the method of order 5 in the last attempt, as a multiple of what is allowed. */
  private fifth = NaN;

  constructor(
    private readonly f: RightSide,
    private readonly front: Front,
    private readonly allowance: Allowance,
    /** Without dense output, only r₀ and r₁ of a segment are set. */
    private readonly isDense: boolean,
  ) {
    this.stages = new Float64Array(STAGES * front.y.length);
    this.work = new Float64Array(front.y.length);
  }

  private evaluateStages(from: Int, to: Int, h: number): void {
    const { f, stages, work } = this;
    const { y, slope, time } = this.front;
    const n = y.length;
    for (let s = from; s < to; s++) {
      moveToStage(s, h, slope, stages, work, 0);
      f.evaluate(time.plus(PAIR_NODES[s] * h), y, work, 0, work, 0);
      for (let i = 0; i < n; i++) stages[STAGES * i + s] = work[i] - slope[i];
    }
  }

  attempt(h: number, limit: number): number {
    const { f, stages } = this;
    const { y, slope, time, trial, nextSlope } = this.front;
    const n = y.length;
    const r = trial.coefficients;
    this.evaluateStages(1, END, h);
    moveToStage(END, h, slope, stages, r, n);
    const error = this.error(h, this.allowance.weigh(y, r, n));
    if (!(error <= limit)) return error;

    const poison = f.evaluate(time.plus(h), y, r, n, nextSlope, 0);
    for (let i = 0; i < n; i++) stages[STAGES * i + END] = nextSlope[i] - slope[i];
    return Math.max(error, this.isDense ? this.interpolate(h) : 0) + poison;
  }

  private error(h: number, allowed: Float64Array): number {
    const { stages } = this;
    let fifth = 0.0;
    let third = 0.0;
    for (let i = 0; i < allowed.length; i++) {
      let a = 0.0;
      let b = 0.0;
      for (let j = FIRST_WEIGHTED; j < END; j++) {
        a += PAIR_ERRORS[j] * stages[STAGES * i + j];
        b += PAIR_ERRORS[END + j] * stages[STAGES * i + j];
      }
      fifth = Math.max(fifth, Math.abs(h * a) / allowed[i]);
      third = Math.max(third, Math.abs(h * b) / allowed[i]);
    }
    this.fifth = fifth;
    const ratio = third / fifth;
    return fifth === 0 ? 0 : fifth / Math.sqrt(1 + 0.01 * (ratio * ratio));
  }

  /**
   * Completes the trial segment, and returns its error as `attempt` does. At rest, a step may be far too long for a
   * fast mode and still be right, while the further stages blow up. The last term then outgrows the error of order 5.
   */
  private interpolate(h: number): number {
    const { stages } = this;
    const { slope, trial } = this.front;
    const { allowed } = this.allowance;
    const n = slope.length;
    const r = trial.coefficients;
    this.evaluateStages(END + 1, STAGES, h);
    let lastTerm = 0.0;
    for (let i = 0; i < n; i++) {
      r[2 * n + i] = h * slope[i] - r[n + i];
      r[3 * n + i] = -2 * r[2 * n + i] - h * stages[STAGES * i + END];
      for (let k = 0; k < 4; k++) {
        let sum = 0.0;
        for (let j = FIRST_WEIGHTED; j < STAGES; j++) sum += PAIR_DENSE[STAGES * k + j] * (h * stages[STAGES * i + j]);
        r[(4 + k) * n + i] = sum;
      }
      lastTerm = Math.max(lastTerm, (LAST_SHAPE * Math.abs(r[7 * n + i])) / allowed[i]);
    }
    return lastTerm / (1 + this.fifth) / LAST_TERM_LEEWAY;
  }

  accept(_: number, permitted: number): number {
    return permitted;
  }

  /** Two stages lie at the end of the step, and their states differ mostly in the fastest mode (Shampine 1977). */
  stiffness(h: number): number {
    const { stages, work } = this;
    const { sizes } = this.allowance;
    const r = this.front.last.coefficients;
    // The step has been accepted, so the slope at its start has changed places.
    moveToStage(END - 1, h, this.front.nextSlope, stages, work, 0);
    let slopes = 0.0;
    let states = 0.0;
    for (let i = 0; i < sizes.length; i++) {
      if (sizes[i] === 0) continue;
      slopes = Math.max(slopes, Math.abs(stages[STAGES * i + END] - stages[STAGES * i + END - 1]) / sizes[i]);
      states = Math.max(states, Math.abs(r[sizes.length + i] - work[i]) / sizes[i]);
    }
    return states > 0 ? (Math.abs(h) * slopes) / states : 0;
  }

  /** |hλ| for the rate λ at which the solution itself changes its slope. */
  pace(h: number): number {
    const { stages } = this;
    const { sizes } = this.allowance;
    const r = this.front.last.coefficients;
    let slopes = 0.0;
    let states = 0.0;
    for (let i = 0, n = sizes.length; i < n; i++) {
      if (sizes[i] === 0) continue;
      slopes = Math.max(slopes, Math.abs(h * stages[STAGES * i + END]) / sizes[i]);
      states = Math.max(states, Math.abs(r[n + i]) / sizes[i]);
    }
    return slopes / states;
  }

  respond(h: number, disturbance: Float64Array): void {
    for (let i = 0; i < disturbance.length; i++) disturbance[i] *= AMPLIFICATION * h;
  }
}
