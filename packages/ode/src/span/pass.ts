/** One solution from the start to wherever it ends, with its events and, if they are wanted, its steps. */
import { checkLimit } from '@abscissa/linalg/internal';
import type { Problem } from '../problem/problem.js';
import { BudgetSpent } from '../problem/right-side.js';
import type { StepTolerance } from '../steps/allowance.js';
import { Integrator } from '../steps/integrator.js';
import { stateAt } from '../steps/segment.js';
import { Watch } from './events.js';
import { Trajectory } from './trajectory.js';

/** The most numbers in the reported events, where the record of one weighs as much as 32. */
const MAX_EVENT_ENTRIES = 2 ** 27;

/** An event that happened. */
export interface OdeOccurrence {
  /** Its place in the option `events`. */
  index: number;
  /** When it happened. */
  t: number;
  /** The state at that time. */
  y: Float64Array;
}

export class Pass {
  /** 'finished' is at the end of the span or at a stopping event; 'stuck' is at a singularity. */
  status: 'running' | 'finished' | 'stuck' | 'spent';
  readonly integrator: Integrator;
  readonly trajectory?: Trajectory;
  readonly occurrences: OdeOccurrence[] = [];
  private readonly watches: Watch[];

  /** A pass that only checks another keeps nothing, and watches only for the events that stop it. */
  constructor(problem: Problem, tolerance: StepTolerance, density: number, role: 'result' | 'check') {
    const { events, start, end, initial, direction } = problem;
    this.watches = events
      .map((event, index) => new Watch(event, index, start, initial.length))
      .filter(({ event }) => role === 'result' || event.stop);
    const isRead = role === 'result' && (problem.keepsSteps || problem.estimateError);
    this.integrator = new Integrator(problem, tolerance, density, isRead || this.watches.length > 0);
    if (role === 'result' && problem.keepsSteps) this.trajectory = new Trajectory(initial.length, direction);
    this.status = start === end ? 'finished' : 'running';
  }

  /** Whether it got to its end, and missed no event on the way. */
  get isComplete(): boolean {
    return this.status === 'finished' && this.watches.every((watch) => watch.isThorough);
  }

  advance(): void {
    const { integrator } = this;
    try {
      if (!integrator.step()) this.status = 'stuck';
    } catch (error) {
      if (!(error instanceof BudgetSpent)) throw error;
      this.status = 'spent';
    }
    if (this.status !== 'running') return;
    this.trajectory?.add(integrator.front.last);
    if (integrator.hasArrived) this.status = 'finished';
    if (this.watches.length > 0) this.reportEvents();
  }

  finish(): this {
    while (this.status === 'running') this.advance();
    return this;
  }

  private reportEvents(): void {
    const { last, time, y } = this.integrator.front;
    const found: { watch: Watch; theta: number }[] = [];
    for (const watch of this.watches) for (const theta of watch.search(last)) found.push({ watch, theta });
    if (found.length === 0) return;
    let stop = Infinity;
    for (const { watch, theta } of found.sort((a, b) => a.theta - b.theta)) {
      if (theta > stop) break;
      const t = theta === 1 ? time.high : last.start.plus(theta * last.length);
      const state = stateAt(last.coefficients, 0, theta, new Float64Array(y.length));
      const count = this.occurrences.push({ index: watch.index, t, y: state });
      checkLimit('the number of events', count, Math.floor(MAX_EVENT_ENTRIES / (y.length + 32)));
      if (watch.event.stop) stop = theta;
    }
    if (stop > 1) return;
    if (stop < 1) time.set(last.start.high, last.start.low).advance(stop * last.length);
    stateAt(last.coefficients, 0, stop, y);
    this.status = 'finished';
  }
}
