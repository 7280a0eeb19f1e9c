/**
 * The global error of a pass, from a second one whose steps are less accurate. The two advance side by side and are
 * compared at the end of every coarse step, so nothing need be stored. What they differ by is about the error of the
 * coarse pass, and so errs high for the fine one.
 */
import type { Course } from '../problem/course.js';
import { stateAt } from '../steps/segment.js';
import type { Pass } from './pass.js';

/** Where rounding is all that is left, both passes are equally wrong, and their difference may be less than either. */
const MARGIN = 2;
/** A step across a kink may err by this many times its allowance, just where the coarse pass is right by chance. */
const UNDERESTIMATE = 8;
/** A coarse pass that runs on by this share of the time past the end of the fine one has missed its event. */
const OVERRUN = 0.01;
/** A component is rounding through and through if the noise measured along the way comes to this share of its size. */
const ALL_NOISE = 0.01;
/** Passes that get stuck within this share of the time of each other have met the same singularity. */
const SAME_PLACE = 1e-3;

export class Comparison {
  /** The largest estimated error of any component at any time. */
  error = 0.0;
  /** For each component, the largest error that a slip of the time does not explain. */
  private readonly gaps: Float64Array;
  private readonly state: Float64Array;

  constructor(
    private readonly course: Course,
    private readonly fine: Pass,
    private readonly coarse: Pass,
  ) {
    this.gaps = new Float64Array(course.initial.length);
    this.state = new Float64Array(course.initial.length);
  }

  /** `slip` is the share of the time so far by which the solution may be early or late, except at its end. */
  run(slip: number): void {
    const { fine, coarse } = this;
    const { start, direction } = this.course;
    const ahead = fine.integrator.front;
    const { time } = coarse.integrator.front;
    while (coarse.status === 'running') {
      coarse.advance();
      while (fine.status === 'running' && direction * time.since(ahead.time) > 0) fine.advance();
      const overrun = direction * time.since(ahead.time);
      if (overrun > OVERRUN * Math.abs(ahead.time.high - start)) {
        fine.finish();
        return;
      }
      if (overrun > 0 || coarse.status !== 'running') continue;
      const { last } = ahead;
      this.compare(stateAt(last.coefficients, 0, time.since(last.start) / last.length, this.state), slip);
    }
    fine.finish();
    if (fine.status !== 'finished' || ahead.last.length === 0) return;
    // The rounding of the time does not reach the state at an event.
    this.compare(ahead.y, ahead.time.high === this.course.end ? 0 : Number.EPSILON);
  }

  private compare(state: Float64Array, slip: number): void {
    const { gaps } = this;
    const { y, time, last: coarse } = this.coarse.integrator.front;
    const { front, allowance } = this.fine.integrator;
    const fine = front.last;
    const elapsed = Math.min(Math.abs(time.high - this.course.start), Math.abs(time.high));
    const coarseSteps = elapsed / Math.abs(coarse.length || Infinity);
    const fineSteps = elapsed / Math.abs(fine.length);
    for (let i = 0, n = y.length; i < n; i++) {
      // How far the component would move at its present speed in the time so far. At a jump, one pass may be at rest.
      const travel = Math.max(
        fineSteps * Math.abs(fine.coefficients[n + i]),
        coarseSteps * Math.abs(coarse.coefficients[n + i]),
      );
      // Both passes share the rounding of f's constants, which acts like an error in the time.
      const unseen = allowance.allowed[i] + Number.EPSILON * (Math.abs(y[i]) + travel);
      const gap = MARGIN * Math.abs(state[i] - y[i]) + unseen;
      this.error = Math.max(this.error, gap + UNDERESTIMATE * allowance.allowed[i]);
      gaps[i] = Math.max(gaps[i], gap - slip * travel);
    }
  }

  areStuckTogether(): boolean {
    const { time } = this.fine.integrator.front;
    const distance = Math.abs(time.since(this.coarse.integrator.front.time));
    return this.fine.status === 'stuck' && distance <= SAME_PLACE * Math.abs(time.high - this.course.start);
  }

  /** The largest error as a multiple of the tolerance: of a component, or of the time of a stopping event. */
  excess(): number {
    const { fine, coarse, gaps } = this;
    const { rtol, atol, forgivesNoise, start } = this.course;
    const { allowance, probe, front } = fine.integrator;
    const lag = MARGIN * Math.abs(front.time.since(coarse.integrator.front.time));
    let excess = lag && lag / Math.max(atol, rtol * Math.abs(front.time.high - start));
    for (let i = 0; i < gaps.length; i++) {
      const size = allowance.sizes[i];
      if (size === 0 && coarse.integrator.allowance.sizes[i] === 0) continue;
      const isNoise = forgivesNoise && probe.total[i] > ALL_NOISE * size;
      excess = Math.max(excess, gaps[i] / Math.max(atol, rtol * (isNoise ? allowance.largest : size)));
    }
    return excess;
  }
}
