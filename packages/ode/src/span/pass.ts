/** One solution from the start to wherever it ends. It hands its steps to the host, to be stored and searched for events. */
import type { Course, Role } from '../problem/course.js';
import type { RightSide } from '../problem/right-side.js';
import type { StepTolerance } from '../steps/allowance.js';
import { Integrator } from '../steps/integrator.js';
import { stateAt } from '../steps/segment.js';
import { Recorder } from './recorder.js';

/** 'finished' is at the end of the span or at a stopping event; 'stuck' is at a singularity. */
export type Status = 'running' | 'finished' | 'stuck' | 'spent';

export class Pass {
  status: Status;
  readonly integrator: Integrator;
  private readonly recorder: Recorder | null;
  private readonly isWatched: boolean;

  constructor(
    course: Course,
    private readonly f: RightSide,
    tolerance: StepTolerance,
    private readonly role: Role,
    /** Whether another pass is compared with its dense output. */
    isCompared: boolean,
  ) {
    const isKept = role === 'result' && course.keepsSteps;
    const isWatched = role === 'result' ? course.hasEvents : course.hasStop;
    this.isWatched = isWatched;
    this.integrator = new Integrator(course, f, tolerance, role, isKept || isCompared || isWatched);
    this.recorder = isKept ? new Recorder(course.initial.length, f.host) : null;
    this.status = course.start === course.end ? 'finished' : 'running';
  }

  advance(): void {
    const { integrator, recorder } = this;
    if (!integrator.step()) {
      this.status = this.f.isSpent ? 'spent' : 'stuck';
      return;
    }
    if (recorder) recorder.add(integrator.front.last);
    if (integrator.hasArrived) this.status = 'finished';
    if (this.isWatched) this.watch();
  }

  finish(): void {
    const { recorder } = this;
    while (this.status === 'running') this.advance();
    if (recorder) recorder.flush();
  }

  private watch(): void {
    const { last, time, y } = this.integrator.front;
    const { start, length, coefficients } = last;
    const stop = this.f.host.watch(this.role, start.high, start.low, length, time.high, coefficients);
    if (stop > 1) return;
    if (stop < 1) time.set(start.high, start.low).advance(stop * length);
    stateAt(coefficients, 0, stop, y);
    this.status = 'finished';
  }
}
