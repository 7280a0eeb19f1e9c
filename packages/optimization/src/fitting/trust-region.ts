/**
 * Levenberg and Marquardt's method in the trust-region form of Moré (1978), whose units are the largest norms that the
 * Jacobian's columns have lately had. Each step is bent by the geodesic acceleration of Transtrum and Sethna (2012).
 * Parameters that press on a bound are left out of the step, and the others are cut off at the bounds.
 */
import { addMultiple, euclideanNorm, type Int, innerProduct } from '@abscissa/linalg/internal';
import { clamp, isBlocked } from '../support/box.js';
import { stepInto, vectors } from '../support/vectors.js';
import { Point, type Problem, type Settings } from './problem.js';

/** The second derivative along a step is taken at this share of it. */
const PROBE = 0.1;
/** A step is too long if twice its acceleration exceeds this share of it, however much it gains. */
const MAX_BEND = 0.75;
/** A step that gains this share of the forecast is taken; at `POOR` the region shrinks, and at `GOOD` it grows. */
const ACCEPTED = 1e-4;
const POOR = 0.25;
const GOOD = 0.75;
/** One-sided differences are trusted until a step could remove no more than this share of the residual. */
const ROUGH_REACH = 1e-6;
/** Or until the columns are so nearly dependent that their errors would steer the step. */
const ROUGH_PIVOT = 1e-5;
/** A residual this far below its start is gone, whatever the units. */
const VANISHED = 1e-45;
const MAX_TRIALS = 200;

/** The problem linearized at a point. */
export class Tangent {
  readonly point: Point;
  readonly columns: Float64Array[];
  readonly norms: Float64Array;
  /** Jᵀr/|r|. */
  readonly slopes: Float64Array;
  /** Marks the parameters that have a slope and that no bound holds. */
  readonly isFree: Uint8Array;
  freeCount = 0;
  /** The rounding error of the residual's norm. */
  noise = 0.0;

  constructor(settings: Settings) {
    const n = settings.x.length;
    this.point = new Point(settings);
    this.columns = vectors(n, settings.raw.length);
    this.norms = new Float64Array(n);
    this.slopes = new Float64Array(n);
    this.isFree = new Uint8Array(n);
  }
}

export class TrustRegion {
  iterations = 0.0;
  /** Where the descent stands, and the share of the residual that an undamped step from there would remove. */
  readonly tangent: Tangent;
  reach = 0.0;
  /** The largest norm of each column so far. */
  readonly largest: Float64Array;
  /** How independent the columns have been at best, by `LinearModel.weakestPivot`. */
  bestPivot = 0.0;
  private readonly units: Float64Array;
  private radius = 0.0;
  private lastSize = Infinity;
  /** Whether the last step was undamped and went as forecast, so that the next needs no acceleration. */
  private isStraight = false;
  /** Of the step being tried: its parameters, itself as the model has it and within the box, and half its acceleration. */
  private readonly isMoving: Uint8Array;
  private readonly velocity: Float64Array;
  private readonly move: Float64Array;
  private readonly half: Float64Array;
  /** The change of the residual that the model forecasts, and what the true one has beyond that. */
  private readonly change: Float64Array;
  private readonly curve: Float64Array;

  constructor(private readonly problem: Problem) {
    const { x, raw } = problem.settings;
    this.tangent = new Tangent(problem.settings);
    this.largest = new Float64Array(x.length);
    this.units = new Float64Array(x.length);
    this.isMoving = new Uint8Array(x.length);
    this.velocity = new Float64Array(x.length);
    this.move = new Float64Array(x.length);
    this.half = new Float64Array(x.length);
    this.change = new Float64Array(raw.length);
    this.curve = new Float64Array(raw.length);
  }

  /** Steps from `start` until nothing is gained, and says whether the last step was negligible. */
  descend(start: Point): boolean {
    const { problem, tangent, velocity } = this;
    const { point } = tangent;
    const { model, settings } = problem;
    let order = settings.hasJacobian ? 2 : 1;
    this.units.fill(0);
    this.radius = start.size;
    this.linearize(start, order, false);
    for (let lastReach = Infinity; ; ) {
      const hasModel = tangent.freeCount > 0 && point.size > 0;
      if (hasModel) model.load(tangent.columns, tangent.isFree, this.units, point.residual);
      const reach = hasModel ? model.reach() : 0.0;
      const pivot = hasModel ? model.weakestPivot : 0.0;
      const isSettled = !hasModel || this.isNegligible(model.step(0, velocity));
      this.reach = reach;
      if (tangent.freeCount === point.x.length) this.bestPivot = Math.max(this.bestPivot, pivot);
      if (isSettled && order === 2) return true;
      if (this.iterations++ >= settings.maxIterations) return false;
      // A gain below the rounding of the norm cannot be seen, but the steps lead on for as long as their reach falls.
      const isBlind = reach * reach * point.size <= tangent.noise;
      const leadsOn =
        !isSettled &&
        isBlind &&
        reach < lastReach &&
        !(problem.tryStep(point.x, 1, velocity).size > point.size + 2 * tangent.noise);
      const hasMoved = leadsOn || (!isSettled && this.improve());
      if (!hasMoved && order === 2) return false;
      const mustWalk = order === 1 && (!hasMoved || isBlind || reach < ROUGH_REACH || pivot < ROUGH_PIVOT);
      lastReach = mustWalk ? Infinity : (isBlind && !leadsOn) || lastReach === 0 ? 0 : reach;
      if (mustWalk) order = 2;
      problem.differences.isExacting = order === 2 && pivot < Math.sqrt(ROUGH_PIVOT);
      if (!hasMoved) this.radius = Math.max(this.radius, point.size);
      this.linearize(hasMoved ? problem.trial : point, order, mustWalk);
    }
  }

  private linearize(point: Point, order: Int, mustWalk: boolean): void {
    const { problem, units, tangent } = this;
    const { columns, norms, slopes, isFree } = tangent;
    const { x, residual, size } = point;
    tangent.point.copy(point);
    problem.findColumns(point, order, mustWalk, columns);
    const direction = addMultiple(this.change.fill(0), 1 / size, residual);
    // Units fade as the residual falls. Those of a far start would otherwise freeze a parameter for good.
    const fading = Math.min(1, size / this.lastSize) || 0;
    this.lastSize = size;
    let terms = size + problem.settings.magnitude;
    tangent.freeCount = 0;
    for (let j = 0; j < x.length; j++) {
      norms[j] = euclideanNorm(columns[j]);
      units[j] = Math.max(fading * units[j], norms[j]);
      this.largest[j] = Math.max(this.largest[j], norms[j]);
      slopes[j] = innerProduct(columns[j], direction) || 0;
      terms += Math.abs(x[j]) * norms[j];
      isFree[j] = norms[j] > 0 && !isBlocked(problem.box, x, j, -slopes[j]) ? 1 : 0;
      tangent.freeCount += isFree[j];
    }
    tangent.noise = 2 * Number.EPSILON * terms;
  }

  /** A step is measured against the parameter, or the length over which its slope changes if that is shorter. */
  private isNegligible(step: Float64Array): boolean {
    const { point, isFree, norms, noise } = this.tangent;
    const { settings, start } = this.problem;
    // At a multiple zero in the origin the steps only ever halve, so there they are measured against the start.
    const least = point.size <= VANISHED * start.size ? Number.EPSILON : 0;
    for (let j = 0; j < step.length; j++) {
      const size = Math.min(Math.abs(point.x[j]), settings.isAutomatic ? point.size / norms[j] : Infinity);
      const allowed = Math.max(settings.atol, settings.rtol * size, least * (Math.abs(start.x[j]) || 1));
      const move = Math.abs(step[j]);
      if (isFree[j] !== 0 && !(move <= allowed || move * norms[j] <= noise / 8)) return false;
    }
    return true;
  }

  /** Leaves out the parameters that the velocity presses on their bounds, unless that is all, and says if there were any. */
  private holdBlocked(): boolean {
    const { problem, tangent, isMoving, velocity } = this;
    const { x, residual } = tangent.point;
    let count = 0;
    for (let j = 0; j < x.length; j++) if (isMoving[j] !== 0 && isBlocked(problem.box, x, j, velocity[j])) count++;
    if (count === 0 || count === problem.model.count) return false;
    for (let j = 0; j < x.length; j++) if (isBlocked(problem.box, x, j, velocity[j])) isMoving[j] = 0;
    problem.model.load(tangent.columns, isMoving, this.units, residual);
    return true;
  }

  /** Adds the acceleration to the move, where the box has not cut that short, and returns the length of half of it. */
  private accelerate(damping: number): number {
    const { problem, isMoving, velocity, move, half, curve } = this;
    const { point, columns } = this.tangent;
    const { x, residual } = point;
    stepInto(problem.tryStep(x, PROBE, move).residual, -1, residual, curve);
    addMultiple(curve, -PROBE, this.change);
    for (let j = 0; j < x.length; j++) if (isMoving[j] !== 0) half[j] = innerProduct(columns[j], curve) / PROBE ** 2;
    problem.model.stepFromSlopes(half, damping);
    for (let j = 0; j < x.length; j++) if (x[j] + move[j] === x[j] + velocity[j]) move[j] += half[j];
    return problem.model.lengthOf(half);
  }

  /** Makes the problem's trial a lower point, after as many shrinkings of the region as that takes, or returns false. */
  private improve(): boolean {
    const { problem, tangent, isMoving, velocity, move, change } = this;
    const { model, box } = problem;
    const { x, size } = tangent.point;
    const leastGain = Number.EPSILON * (size + problem.settings.magnitude);
    isMoving.set(tangent.isFree);
    for (let trial = 0; trial < MAX_TRIALS; trial++) {
      const damping = model.stepWithin(this.radius, velocity);
      if (this.holdBlocked()) continue;
      const length = model.lengthOf(velocity);
      if (!(length > leastGain)) return false;
      stepInto(clamp(box, stepInto(x, 1, velocity, move)), -1, x, move);
      change.fill(0);
      for (let j = 0; j < x.length; j++) if (isMoving[j] !== 0) addMultiple(change, move[j], tangent.columns[j]);
      const forecast = -2 * (innerProduct(tangent.slopes, move) / size) - (euclideanNorm(change) / size) ** 2;
      const isCurved = forecast > 0 && !(this.isStraight && damping === 0) && length * PROBE ** 2 > 1e4 * tangent.noise;
      const bend = isCurved ? (4 * this.accelerate(damping)) / length : 0;
      let ratio = -1.0;
      if (forecast > 0 && bend <= MAX_BEND) {
        const next = problem.tryStep(x, 1, move).size;
        ratio = ((size - next) / size) * ((1 + next / size) / forecast);
      }
      this.isStraight = damping === 0 && Math.abs(ratio - 1) < POOR;
      if (!(ratio >= POOR)) this.radius = Math.min(this.radius, length) * (bend < Infinity ? 0.5 : 0.1);
      else if (ratio > GOOD) this.radius = Math.max(this.radius, (bend < MAX_BEND / 10 ? 10 : 2) * length);
      if (ratio > ACCEPTED) return true;
      if (forecast > 0 && forecast * size < leastGain) return false;
    }
    return false;
  }
}
