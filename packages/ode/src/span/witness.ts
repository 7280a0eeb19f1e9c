/** The side of a round that faces the caller: it calls their functions for the core, and keeps the steps and the events. */
import { checkLimit, forEachNonzero } from '@abscissa/linalg/internal';
import { Band } from '../linear/band.js';
import { BlockedSystem } from '../linear/blocked.js';
import type { Host, Role } from '../problem/course.js';
import type { Problem } from '../problem/problem.js';
import type { CheckedSlope } from '../problem/slope.js';
import { Segment, stateAt } from '../steps/segment.js';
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

export class Witness implements Host {
  readonly trajectory?: Trajectory;
  readonly occurrences: OdeOccurrence[] = [];
  private readonly f: CheckedSlope;
  private state: Float64Array;
  private slope: Float64Array;
  private readonly watches: Record<Role, Watch[]>;
  private readonly step = new Segment(0);
  private readonly systems: BlockedSystem[] = [];

  constructor(private readonly problem: Problem) {
    const { f, events, start, initial, direction, keepsSteps } = problem;
    const watches = (): Watch[] => events.map((event, index) => new Watch(event, index, start, initial.length));
    this.f = f;
    this.state = this.slope = initial;
    this.watches = { result: watches(), check: watches().filter(({ event }) => event.stop) };
    this.trajectory = keepsSteps ? new Trajectory(initial.length, direction) : undefined;
  }

  /** Whether no event can have been missed. */
  get isThorough(): boolean {
    return this.watches.result.every((watch) => watch.isThorough);
  }

  connect(state: Float64Array, slope: Float64Array): void {
    this.state = state;
    this.slope = slope;
  }

  findSlope(t: number): void {
    this.f.find(t, this.state, this.slope);
  }

  findJacobian(t: number, y: Float64Array, jacobian: Float64Array): void {
    const { problem } = this;
    const band = new Band(y.length, problem.lower, problem.upper);
    jacobian.fill(0);
    if (!problem.jacobian) return;
    forEachNonzero(problem.jacobian(t, y.slice()), (i, j, value) => {
      jacobian[band.origin(i) + j] = value;
    });
  }

  factor(system: number, shiftRe: number, shiftIm: number, mass: Float64Array, jacobian: Float64Array): void {
    this.systems[system] ??= new BlockedSystem(this.problem.initial.length);
    this.systems[system].factor(shiftRe, shiftIm, mass, jacobian);
  }

  solve(system: number, x: Float64Array, re: number, im: number): void {
    this.systems[system].solve(x, re, im);
  }

  keep(block: Float64Array, count: number): void {
    this.trajectory?.add(block, count);
  }

  watch(role: Role, high: number, low: number, length: number, end: number, coefficients: Float64Array): number {
    const { step, occurrences } = this;
    const size = this.problem.initial.length;
    step.start.set(high, low);
    step.length = length;
    step.coefficients = coefficients;
    const found: { watch: Watch; theta: number }[] = [];
    for (const watch of this.watches[role]) for (const theta of watch.search(step)) found.push({ watch, theta });
    let stop = Infinity;
    for (const { watch, theta } of found.sort((a, b) => a.theta - b.theta)) {
      if (theta > stop) break;
      if (watch.event.stop) stop = theta;
      if (role === 'check') continue;
      const t = theta === 1 ? end : step.start.plus(theta * length);
      occurrences.push({ index: watch.index, t, y: stateAt(coefficients, 0, theta, new Float64Array(size)) });
      checkLimit('the number of events', occurrences.length, Math.floor(MAX_EVENT_ENTRIES / (size + 32)));
    }
    return stop;
  }
}
