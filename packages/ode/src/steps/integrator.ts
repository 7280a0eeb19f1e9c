/** Advances one solution a step at a time: chooses the length and the method, and knows when there is no way on. */
import { largestMagnitude, sumError } from '@abscissa/linalg/internal';
import type { Course, Role } from '../problem/course.js';
import type { RightSide } from '../problem/right-side.js';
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
  private readonly explicit: ExplicitStepper;
  private implicit: ImplicitStepper | null = null;
  private stepper: Stepper;
  private isImplicit = false;
  private readonly switching: Switching;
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
    private readonly course: Course,
    private readonly f: RightSide,
    tolerance: StepTolerance,
    private readonly role: Role,
    isDense: boolean,
  ) {
    const { start, initial, method, hasMass } = course;
    const front = new Front(start, initial);
    const allowance = new Allowance(tolerance, initial);
    const explicit = new ExplicitStepper(f, front, allowance, isDense);
    this.front = front;
    this.allowance = allowance;
    this.probe = new NoiseProbe(f, front, hasMass);
    this.carry = new Float64Array(initial.length);
    this.switching = new Switching(course);
    this.explicit = explicit;
    this.stepper = explicit;
    if (method === 'implicit') this.changeMethod();
  }

  private changeMethod(): void {
    this.isImplicit = !this.isImplicit;
    this.lastError = NaN;
    this.stepper = this.explicit;
    if (!this.isImplicit) return;
    let { implicit } = this;
    if (!implicit) implicit = new ImplicitStepper(this.course, this.f, this.role, this.front, this.allowance);
    this.implicit = implicit;
    this.stepper = implicit.resume();
  }

  /** Long steps would pass over a pulse in f. An endless span has only the time so far to go by. */
  private longestStep(): number {
    const { start, end, maxStep } = this.course;
    const span = Math.abs(end - start);
    return (
      Math.min(maxStep, span < Infinity ? span / 32 : Math.max(this.firstStep, this.elapsed / 8)) /
      this.allowance.tolerance.density
    );
  }

  private begin(): boolean {
    const { start, end, direction, hasMass } = this.course;
    const { y, slope } = this.front;
    const poison = this.f.evaluate(start, y, this.carry, 0, slope, 0);
    const natural = (hasMass ? 0.0 : largestMagnitude(y) / largestMagnitude(slope)) || Infinity;
    const guess = Math.min(natural / 100, Math.abs(end - start) / 1000);
    this.firstStep = guess < Infinity ? guess : 1e-6;
    this.h = (direction * this.firstStep) / this.allowance.tolerance.density;
    return poison === 0;
  }

  /** Takes one step, or returns false if there is none. */
  step(): boolean {
    if (Number.isNaN(this.h) && !this.begin()) return false;
    const { allowance, stepper, course, elapsed } = this;
    const { time } = this.front;
    const remaining = Math.abs(course.end - time.high - time.low);
    const least = (course.hasMass ? SHORTEST_WITH_MASS : SHORTEST) * Math.max(elapsed, this.firstStep);
    const shortest = Math.max(least, (SHORTEST / 100) * Math.abs(time.high), Number.MIN_VALUE);
    let size = Math.min(Math.abs(this.h), this.longestStep());
    for (let isRetry = false; ++this.idleAttempts < STALL_ATTEMPTS; isRetry = true) {
      const isShortest = size <= shortest;
      size = Math.max(size, shortest);
      // Sums of equal steps miss the end by rounding, which is not worth a step of its own.
      const isLast = size * (1 + 1e-9) >= remaining;
      if (isLast) size = remaining;
      const h = course.direction * size;
      if (!Number.isFinite(time.plus(h)) || this.isAtPole(size)) return false;
      allowance.choose(this.isImplicit, elapsed < this.roughUntil);
      const error = stepper.attempt(h, isShortest ? Number.MAX_VALUE : 1);
      const isAccepted = error <= 1 || (isShortest && error < Infinity && this.isHarmless());
      // At rest, with no error at all, steps may be far longer than any for which the measurement holds.
      if (!isAccepted || (allowance.isNoisy && error > 0) || course.hasMass)
        this.probe.measure(stepper, h, allowance.noise);
      else for (let i = 0; i < allowance.noise.length; i++) allowance.noise[i] = 0;
      if (this.f.isSpent) return false;
      if (isAccepted) {
        this.commit(h, isLast);
        this.plan(h, error, isRetry, remaining);
        return true;
      }
      if (isShortest) return false;
      if (error > ROUGH_ERROR && elapsed >= this.roughUntil) this.roughUntil = elapsed + size;
      const shrinkage = Number.isNaN(error) ? 0.4 : Math.max(MAX_SHRINKAGE, SAFETY / eighthRoot(error));
      size *= shrinkage;
      // The noise of an explicit step goes with its length. That of one far too long would excuse the steps after it.
      if (!this.isImplicit) for (let i = 0; i < allowance.noise.length; i++) allowance.noise[i] *= shrinkage;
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
    return (
      isBlurred && !this.course.hasMass && !this.isYoung() && this.probe.blur(this.allowance.sizes) > SINGULAR_SHARE
    );
  }

  /**
   * Whether a shortest step may pass in spite of its error. No step across a jump has relative accuracy in a component
   * that is zero before it, or that is algebraic and jumps too.
   */
  private isHarmless(): boolean {
    const { sizes } = this.allowance;
    const r = this.front.trial.coefficients;
    if (this.course.hasMass || this.isYoung()) return true;
    for (let i = 0, n = sizes.length; i < n; i++)
      if (sizes[i] !== 0 && !(Math.abs(r[n + i]) <= Number.EPSILON * sizes[i])) return false;
    return true;
  }

  private commit(h: number, isLast: boolean): void {
    const { front, carry } = this;
    const { y, time, trial, nextSlope } = front;
    const r = trial.coefficients;
    for (let i = 0, n = y.length; i < n; i++) {
      const increment = r[n + i] + carry[i];
      r[i] = y[i];
      y[i] = Math.max(Math.min(y[i] + increment, Number.MAX_VALUE), -Number.MAX_VALUE);
      carry[i] = sumError(r[i], increment, y[i]);
    }
    trial.start.set(time.high, time.low);
    trial.length = h;
    front.trial = front.last;
    front.last = trial;
    front.nextSlope = front.slope;
    front.slope = nextSlope;
    if (isLast) time.set(this.course.end, 0);
    else time.advance(h);
    this.hasArrived = isLast;
    this.elapsed = Math.abs(time.high - this.course.start + time.low);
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
    this.h = stepper.accept(h, h * Math.max(MAX_SHRINKAGE, Math.min(growth, wasRetry ? 1 : MAX_GROWTH)));
    this.lastError = Math.max(error, 0.01);
    if (this.course.method !== 'auto') return;
    if (this.isImplicit ? switching.findsCalm(stepper, h) : switching.findsStiffness(explicit, h, remaining))
      this.changeMethod();
  }
}
