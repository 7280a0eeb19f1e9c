/**
 * Radau IIA with seven stages (Hairer and Wanner 1996, §IV.8). A simplified Newton iteration finds the increments Z
 * of the stages from MZ = hAF(y + Z); in the eigenvectors of A it falls into one real and three complex systems.
 *
 * The error is judged by the defect of the collocation polynomial at two points. That at the start is the usual
 * estimate. It vanishes for stiff and algebraic components, which are right at the nodes however long the step is; so
 * the defect between two nodes is tested too, and the dense output is as good as the tolerance.
 */
import type { Int } from '@abscissa/linalg/internal';
import { Linearization } from '../linear/linearization.js';
import { type ShiftedSystem, shiftedSystem } from '../linear/shifted.js';
import type { Course, Role } from '../problem/course.js';
import type { RightSide } from '../problem/right-side.js';
import type { Allowance } from './allowance.js';
import { riseAt, ZERO } from './segment.js';
import type { Front, Stepper } from './stepper.js';
import {
  RADAU_DEFECT,
  RADAU_DENSE,
  RADAU_FROM_MODES,
  RADAU_INTO_MODES,
  RADAU_MATRIX,
  RADAU_NODES,
  RADAU_PROBE,
  RADAU_SHIFTS,
} from './tables.js';

const STAGES = 7;
const SYSTEMS = 4;
const MAX_ITERATIONS = 12;
/** Newton's error has one sign step after step, where that of the method is far below its estimate: so it gets little. */
const NEWTON_SHARE = 3e-4;
/** After so many iterations, a longer step would cost more than it gains. */
const LABORIOUS = 7;
/** A Jacobian is renewed after so many steps at the latest: one that is far too large hides errors. */
const MAX_AGE = 20;
/** Extrapolation of the last step, which starts the iteration, is of no use much further out. */
const MAX_GROWTH = 4;
/** The defect at the start overstates the error of the dense output about tenfold. */
const START_WEIGHT = 0.25;
const ROOT_EPSILON = 1.4901161193847656e-8;
/** A difference for the Jacobian must stand clear of the noise, or a constraint would not feel it. */
const NUDGE_OVER_NOISE = 1000;

/** Applies a table with seven columns to seven vectors of length n, and writes a vector for each row from `at` on. */
function mix(table: Float64Array, x: Float64Array, n: Int, to: Float64Array, at: Int): void {
  for (let i = 0; i < n; i++) {
    const x0 = x[i];
    const x1 = x[n + i];
    const x2 = x[2 * n + i];
    const x3 = x[3 * n + i];
    const x4 = x[4 * n + i];
    const x5 = x[5 * n + i];
    const x6 = x[6 * n + i];
    for (let k = 0, place = at + i; k < table.length; k += STAGES, place += n) {
      const first = table[k] * x0 + table[k + 1] * x1 + table[k + 2] * x2 + table[k + 3] * x3;
      to[place] = first + (table[k + 4] * x4 + table[k + 5] * x5 + table[k + 6] * x6);
    }
  }
}

export class ImplicitStepper implements Stepper {
  private readonly linear: Linearization;
  private readonly systems: ShiftedSystem[];
  private readonly increments: Float64Array;
  /** Seven vectors, and an eighth for the imaginary part of the real mode. */
  private readonly work: Float64Array;
  /** The largest change of each component in this iteration and in the one before. */
  private change: Float64Array;
  private lastChange: Float64Array;
  /** The steps since the Jacobian was found; infinite if it is due. */
  private age = Infinity;
  private factoredFor = NaN;
  private iterations = 0;
  private rate = ZERO;
  /** Whether the last step may be extrapolated. */
  private canPredict = false;

  constructor(
    private readonly course: Course,
    private readonly f: RightSide,
    role: Role,
    private readonly front: Front,
    private readonly allowance: Allowance,
  ) {
    const n = front.y.length;
    const linear = new Linearization(course, f);
    const systems: ShiftedSystem[] = [];
    for (let k = 0; k < SYSTEMS; k++)
      systems.push(shiftedSystem(linear.band, f.host, role === 'result' ? k : SYSTEMS + k));
    this.linear = linear;
    this.systems = systems;
    this.increments = new Float64Array(STAGES * n);
    this.work = new Float64Array((STAGES + 1) * n);
    this.change = new Float64Array(n);
    this.lastChange = new Float64Array(n);
  }

  /** Forgets what other steps have outdated. */
  resume(): ImplicitStepper {
    this.age = Infinity;
    this.canPredict = false;
    return this;
  }

  attempt(h: number, limit: number): number {
    const { front, increments, f } = this;
    const { y, time, trial, nextSlope } = front;
    const n = y.length;
    if (this.age >= MAX_AGE) this.linearize(h);
    if (h !== this.factoredFor) this.factor(h);
    this.predict(h);
    if (!this.iterate(h)) {
      if (this.age > 0) this.age = Infinity;
      else this.canPredict = false;
      return NaN;
    }
    const error = this.error(h);
    if (!(error <= limit)) return error;

    mix(RADAU_DENSE, increments, n, trial.coefficients, n);
    return error + f.evaluate(time.plus(h), y, increments, (STAGES - 1) * n, nextSlope, 0);
  }

  private linearize(h: number): void {
    const { y, slope, time } = this.front;
    const { sizes, noise, largest } = this.allowance;
    const nudges = this.change;
    for (let j = 0; j < y.length; j++) {
      // With a mass matrix, f is not the slope and need not have its units.
      const move = this.course.hasMass ? 0.0 : Math.min(Math.abs(h * slope[j]), sizes[j] || Infinity);
      const size = Math.max(Math.abs(y[j]), move) || sizes[j] || largest || 1;
      nudges[j] = (y[j] < 0 ? -1 : 1) * Math.max(ROOT_EPSILON * size, NUDGE_OVER_NOISE * noise[j], 1e-300);
    }
    this.linear.update(time.high, y, slope, nudges);
    this.age = 0;
    this.factoredFor = NaN;
  }

  private factor(h: number): void {
    const { mass, jacobian } = this.linear;
    for (let k = 0; k < this.systems.length; k++) {
      this.systems[k].factor(RADAU_SHIFTS[2 * k] / h, RADAU_SHIFTS[2 * k + 1] / h, mass, jacobian);
    }
    this.factoredFor = h;
  }

  private predict(h: number): void {
    const { increments } = this;
    const { y, last } = this.front;
    const n = y.length;
    const r = last.coefficients;
    if (!this.canPredict) increments.fill(0);
    for (let s = 0; this.canPredict && s < STAGES; s++) {
      const theta = 1 + (RADAU_NODES[s] * h) / last.length;
      for (let i = 0; i < n; i++) increments[s * n + i] = riseAt(r, i, n, theta) - r[n + i];
    }
  }

  /** Solves with the real shift, for the vector of `work` that starts at `at`. */
  private solveReal(at: Int): void {
    const { work } = this;
    const spare = STAGES * this.change.length;
    for (let i = spare; i < work.length; i++) work[i] = 0;
    this.systems[0].solve(work, at, spare);
  }

  /** One step of Newton's method. */
  private correct(h: number): void {
    const { increments, work, linear, systems } = this;
    const { y, time } = this.front;
    const { f } = this;
    const n = y.length;
    for (let s = 0; s < STAGES; s++) f.evaluate(time.plus(RADAU_NODES[s] * h), y, increments, s * n, work, s * n);
    // The residual is formed with A itself, so the rounding of its ill-conditioned eigenvectors does not reach Z.
    mix(RADAU_MATRIX, work, n, work, 0);
    for (let s = 0; s < STAGES; s++) linear.addMassTimes(-1 / h, increments, s * n, work, s * n);
    mix(RADAU_INTO_MODES, work, n, work, 0);
    this.solveReal(0);
    for (let k = 1; k < systems.length; k++) systems[k].solve(work, (2 * k - 1) * n, 2 * k * n);
    mix(RADAU_FROM_MODES, work, n, work, 0);

    const change = this.lastChange;
    this.lastChange = this.change;
    this.change = change;
    for (let i = 0; i < n; i++) {
      let largest = 0.0;
      for (let at = i; at < increments.length; at += n) {
        increments[at] += work[at];
        largest = Math.max(largest, Math.abs(work[at]));
      }
      change[i] = largest;
    }
  }

  private iterate(h: number): boolean {
    const { increments, allowance } = this;
    const { y } = this.front;
    const last = (STAGES - 1) * y.length;
    this.rate = 0;
    for (let k = 1; k <= MAX_ITERATIONS; k++) {
      this.correct(h);
      this.iterations = k;
      const allowed = allowance.weigh(y, increments, last);
      let now = 0.0;
      let before = 0.0;
      for (let i = 0; i < y.length; i++) {
        const rounding = 2 * Number.EPSILON * (Math.abs(y[i]) + Math.abs(increments[last + i])) + allowance.noise[i];
        const aim = NEWTON_SHARE * allowed[i] + rounding;
        now = Math.max(now, this.change[i] / aim);
        before = Math.max(before, this.lastChange[i] / aim);
      }
      if (!(now < Infinity)) return false;
      if (k === 1) continue;
      const rate = now / before;
      if (before > 1) this.rate = rate;
      if (now <= 1 || (k > 2 && rate < 1 && (now * rate) / (1 - rate) <= 1)) return true;
      // The second change may exceed the first: a component can owe all its motion to terms that J does not hold.
      for (let left = MAX_ITERATIONS - k; left > 0; left--) now *= rate;
      if (k > 2 && now > 1) return false;
    }
    return false;
  }

  private error(h: number): number {
    const { increments, work, linear } = this;
    const { y, slope, time } = this.front;
    const { f } = this;
    const { allowed } = this.allowance;
    const n = y.length;
    const rough = 3 * n;
    const atStart = 4 * n;
    const inside = 5 * n;
    mix(RADAU_DEFECT, increments, n, work, 0);
    f.evaluate(time.plus(RADAU_PROBE * h), y, work, 2 * n, work, inside);
    for (let i = 0; i < n; i++) {
      work[rough + i] = slope[i];
      work[atStart + i] = 0;
    }
    linear.addMassTimes(-1 / h, work, 0, work, rough);
    linear.addMassTimes(-1 / h, work, n, work, inside);
    this.solveReal(rough);
    this.solveReal(inside);
    // A second solve removes what the last step left in the stiff components, which no shorter step could mend.
    linear.addMassTimes(RADAU_SHIFTS[0] / h, work, rough, work, atStart);
    this.solveReal(atStart);
    let error = 0.0;
    for (let i = 0; i < n; i++) {
      const defect = Math.max(START_WEIGHT * Math.abs(work[atStart + i]), Math.abs(work[inside + i]));
      error = Math.max(error, defect / allowed[i]);
    }
    return error;
  }

  accept(h: number, permitted: number): number {
    // The dearer a Jacobian and its factors are, the slower a convergence and the shorter a step we put up with.
    const dearness = Math.min(1, this.linear.groups / 100.0);
    this.canPredict = true;
    this.age = this.rate > 0.05 * dearness ? Infinity : this.age + 1;
    const growth = Math.min(permitted / h, this.iterations >= LABORIOUS ? 1 : MAX_GROWTH);
    return this.age < MAX_AGE && growth > 0.95 && growth < 1.2 + dearness ? h : growth * h;
  }

  stiffness(h: number): number {
    return Math.abs(h) * this.linear.spectralRadius(this.change, this.lastChange);
  }

  respond(_: number, disturbance: Float64Array): void {
    const { work } = this;
    for (let i = 0; i < disturbance.length; i++) work[i] = disturbance[i];
    this.solveReal(0);
    // The stages lie closer than a step, and for stiff components the response does not shrink with it.
    for (let i = 0; i < disturbance.length; i++) disturbance[i] = 4 * work[i];
  }
}
