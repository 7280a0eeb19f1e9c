/** Advances one solution a step at a time: chooses the length and the method, and knows when there is no way on. */
import { largestMagnitude, sumError } from '@abscissa/linalg/internal';
import type { Problem } from '../problem/problem.js';
import { Allowance, type StepTolerance } from './allowance.js';
import { ExplicitStepper } from './explicit.js';
import { ImplicitStepper } from './implicit.js';
import { NoiseProbe } from './noise.js';
import { ZERO } from './segment.js';
import { Front, type Stepper } from './stepper.js';
import { Switching } from './switching.js';

const SAFETY = 0.85;
const MAX_GROWTH = 8;
const MAX_SHRINKAGE = 0.1;
/** A smooth f seldom makes a step miss by this factor. A jump or a kink within the step does. */
const ROUGH_ERROR = 30;
/** The shortest step, as a share of the time so far: near what a `Moment` resolves. */
const SHORTEST = 1e-28;
/** With shorter steps than this, a singular M/h − J would lose J to rounding. */
const SHORTEST_WITH_MASS = 1e-13;
/** So many attempts within `STALL_SHARE` of the time so far mean a singularity, or chatter along a jump. */
const STALL_ATTEMPTS = 20_000;
const STALL_SHARE = 1e-10;
/** A change by this share of a component's size, within the least time that can be told apart, is a singularity. */
const SINGULAR_SHARE = 1e-4;
/** For so many roundings of the time after a component leaves zero, such changes are natural. */
const YOUTH = 1e6;

/** Both error estimates go as h⁸. */
function eighthRoot(x: number): number {
  return Math.sqrt(Math.sqrt(Math.sqrt(x)));
}

export class Integrator {
  readonly front: Front;
  readonly allowance: Allowance;
  readonly probe: NoiseProbe;
  hasArrived = false;
  private readonly explicit?: ExplicitStepper;
  private implicit?: ImplicitStepper;
  private stepper: Stepper;
  private readonly switching?: Switching;
  /** What rounding has kept out of the state so far. */
  private readonly carry: Float64Array;
  /** The next step, with its sign; NaN before the first. */
  private h = NaN;
  private firstStep = NaN;
  private lastError = NaN;
  /** The time so far, and in the same measure where a rough stretch ends, and the last birth and progress were. */
  private elapsed = ZERO;
  private roughUntil = ZERO;
  private lastBirth = ZERO;
  private lastProgress = ZERO;
  private idleAttempts = 0;

  constructor(
    private readonly problem: Problem,
    tolerance: StepTolerance,
    /** The least number of steps over the span, as a multiple of the usual one. */
    private readonly density: number,
    isDense: boolean,
  ) {
    const { f, start, initial, method } = problem;
    this.front = new Front(start, initial);
    this.allowance = new Allowance(tolerance, initial);
    this.probe = new NoiseProbe(f, this.front, problem.mass !== undefined);
    this.carry = new Float64Array(initial.length);
    if (method !== 'implicit') this.explicit = new ExplicitStepper(f, this.front, this.allowance, isDense);
    if (method === 'auto') this.switching = new Switching(problem);
    this.stepper = this.explicit ?? this.implicitStepper();
  }

  private implicitStepper(): Stepper {
    this.implicit ??= new ImplicitStepper(this.problem, this.front, this.allowance);
    return this.implicit.resume();
  }

  /** Long steps would pass over a pulse in f. An endless span has only the time so far to go by. */
  private longestStep(): number {
    const { start, end, maxStep } = this.problem;
    const span = Math.abs(end - start);
    return Math.min(maxStep, span < Infinity ? span / 32 : Math.max(this.firstStep, this.elapsed / 8)) / this.density;
  }

  private begin(): boolean {
    const { f, start, end, direction, mass } = this.problem;
    const { y, slope } = this.front;
    const poison = f.evaluate(start, y, this.carry, 0, slope, 0);
    const natural = (mass ? 0 : largestMagnitude(y) / largestMagnitude(slope)) || Infinity;
    const guess = Math.min(natural / 100, Math.abs(end - start) / 1000);
    this.firstStep = guess < Infinity ? guess : 1e-6;
    this.h = (direction * this.firstStep) / this.density;
    return poison === 0;
  }

  /** Takes one step, or returns false if there is none. */
  step(): boolean {
    if (Number.isNaN(this.h) && !this.begin()) return false;
    const { allowance, stepper, problem, elapsed } = this;
    const { time } = this.front;
    const remaining = Math.abs(problem.end - time.high - time.low);
    const least = (problem.mass ? SHORTEST_WITH_MASS : SHORTEST) * Math.max(elapsed, this.firstStep);
    const shortest = Math.max(least, (SHORTEST / 100) * Math.abs(time.high), Number.MIN_VALUE);
    let size = Math.min(Math.abs(this.h), this.longestStep());
    for (let isRetry = false; ++this.idleAttempts < STALL_ATTEMPTS; isRetry = true) {
      const isShortest = size <= shortest;
      size = Math.max(size, shortest);
      // Sums of equal steps miss the end by rounding, which is not worth a step of its own.
      const isLast = size * (1 + 1e-9) >= remaining;
      if (isLast) size = remaining;
      const h = problem.direction * size;
      if (!Number.isFinite(time.plus(h)) || this.isAtPole(size)) return false;
      allowance.choose(stepper !== this.explicit, elapsed < this.roughUntil);
      const error = stepper.attempt(h, isShortest ? Number.MAX_VALUE : 1);
      const isAccepted = error <= 1 || (isShortest && error < Infinity && this.isHarmless());
      // At rest, with no error at all, steps may be far longer than any for which the measurement holds.
      if (!isAccepted || (allowance.isNoisy && error > 0) || problem.mass)
        this.probe.measure(stepper, h, allowance.noise);
      else for (let i = 0; i < allowance.noise.length; i++) allowance.noise[i] = 0;
      if (isAccepted) {
        this.commit(h, isLast);
        this.plan(h, error, isRetry, remaining);
        return true;
      }
      if (isShortest) return false;
      if (error > ROUGH_ERROR && elapsed >= this.roughUntil) this.roughUntil = elapsed + size;
      size *= Number.isNaN(error) ? 0.4 : Math.max(MAX_SHRINKAGE, SAFETY / eighthRoot(error));
    }
    return false;
  }

  private isYoung(): boolean {
    const { high } = this.front.time;
    return this.elapsed - this.lastBirth <= YOUTH * Number.EPSILON * Math.max(Math.abs(high), this.firstStep);
  }

  /** Near a pole of f in t, rounding turns f into a staircase, which short steps would climb and pass. */
  private isAtPole(size: number): boolean {
    const isBlurred = size * SINGULAR_SHARE < Number.EPSILON * Math.abs(this.front.time.high);
    return isBlurred && !this.problem.mass && !this.isYoung() && this.probe.blur(this.allowance.sizes) > SINGULAR_SHARE;
  }

  /**
   * Whether a shortest step may pass in spite of its error. No step across a jump has relative accuracy in a component
   * that is zero before it, or that is algebraic and jumps too.
   */
  private isHarmless(): boolean {
    const { sizes } = this.allowance;
    const r = this.front.trial.coefficients;
    const isSmall = (size: number, i: number): boolean =>
      size === 0 || Math.abs(r[sizes.length + i]) <= Number.EPSILON * size;
    return this.problem.mass !== undefined || this.isYoung() || sizes.every(isSmall);
  }

  private commit(h: number, isLast: boolean): void {
    const { front, carry } = this;
    const { y, time, trial, nextSlope } = front;
    const r = trial.coefficients;
    for (let i = 0, n = y.length; i < n; i++) {
      const increment = r[n + i] + carry[i];
      r[i] = y[i];
      y[i] = Math.max(-Number.MAX_VALUE, Math.min(Number.MAX_VALUE, y[i] + increment));
      carry[i] = sumError(r[i], increment, y[i]);
    }
    trial.start.set(time.high, time.low);
    trial.length = h;
    front.trial = front.last;
    front.last = trial;
    front.nextSlope = front.slope;
    front.slope = nextSlope;
    if (isLast) time.set(this.problem.end, 0);
    else time.advance(h);
    this.hasArrived = isLast;
    this.elapsed = Math.abs(time.high - this.problem.start + time.low);
    if (this.allowance.record(y)) this.lastBirth = this.elapsed;
    if (this.elapsed > this.lastProgress * (1 + STALL_SHARE)) {
      this.lastProgress = this.elapsed;
      this.idleAttempts = 0;
    }
  }

  /** Chooses the next step. An error that is on the rise is expected to go on rising (Gustafsson 1994). */
  private plan(h: number, error: number, wasRetry: boolean, remaining: number): void {
    const { stepper, explicit, switching } = this;
    const trend = (h / this.front.trial.length) * eighthRoot(this.lastError / error);
    const growth = (SAFETY / eighthRoot(error)) * (trend < 1 ? Math.max(0.5, trend) : 1);
    this.h = stepper.accept(h, h * Math.max(MAX_SHRINKAGE, Math.min(wasRetry ? 1 : MAX_GROWTH, growth)));
    this.lastError = Math.max(error, 0.01);
    if (!explicit || !switching) return;
    if (stepper !== explicit) {
      if (switching.findsCalm(stepper, h)) this.stepper = explicit;
    } else if (switching.findsStiffness(explicit, h, remaining)) {
      this.stepper = this.implicitStepper();
    }
    if (this.stepper !== stepper) this.lastError = NaN;
  }
}
