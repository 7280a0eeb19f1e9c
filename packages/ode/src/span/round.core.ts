/** The core of the solver: one pass over the span, or two that are compared. */
import type { Course, Host } from '../problem/course.js';
import { RightSide } from '../problem/right-side.js';
import type { StepTolerance } from '../steps/allowance.js';
import { Comparison } from './comparison.js';
import { Pass, type Status } from './pass.js';

/** Where the pass that is the result came to. */
export interface Arrival {
  status: Status;
  end: number;
  y: Float64Array;
  /** The largest magnitude of each component on the way. */
  sizes: Float64Array;
  /** Whether either pass wanted more evaluations than the budget. */
  isSpent: boolean;
  /** The estimate of the global error, and that as a multiple of the tolerance. Both are infinite without a comparison. */
  error: number;
  excess: number;
  /** Whether both passes have met the same singularity. */
  isSingular: boolean;
}

function arrivalOf({ status, integrator }: Pass, { isSpent }: RightSide): Arrival {
  const { y, time } = integrator.front;
  const { sizes } = integrator.allowance;
  return { status, end: time.high, y, sizes, isSpent, error: Infinity, excess: Infinity, isSingular: false };
}

export function passOnce(course: Course, host: Host, budget: number, tolerance: StepTolerance): Arrival {
  const f = new RightSide(course, host, budget);
  const pass = new Pass(course, f, tolerance, 'result', false);
  pass.finish();
  return arrivalOf(pass, f);
}

/** `slip` is the share of the time so far by which the solution may be early or late, except at its end. */
export function passTwice(
  course: Course,
  host: Host,
  budget: number,
  tolerance: StepTolerance,
  checkTolerance: StepTolerance,
  slip: number,
): Arrival {
  const f = new RightSide(course, host, budget);
  const fine = new Pass(course, f, tolerance, 'result', true);
  const coarse = new Pass(course, f, checkTolerance, 'check', false);
  const comparison = new Comparison(course, fine, coarse);
  comparison.run(slip);
  const arrival = arrivalOf(fine, f);
  arrival.isSingular = comparison.areStuckTogether();
  if (fine.status === 'finished' && coarse.status === 'finished') {
    arrival.error = comparison.error;
    arrival.excess = comparison.excess();
  }
  return arrival;
}
