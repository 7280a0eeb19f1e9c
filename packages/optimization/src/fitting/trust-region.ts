/**
 * Levenberg and Marquardt's method in the trust-region form of Moré (1978), whose units are the largest norms that the
 * Jacobian's columns have lately had. Each step is bent by the geodesic acceleration of Transtrum and Sethna (2012).
 * Parameters that press on a bound are left out of the step, and the others are cut off at the bounds.
 */
import { addMultiple, euclideanNorm, innerProduct } from '@abscissa/linalg/internal';
import { clamp, isBlocked } from '../support/box.js';
import { stepped } from '../support/dense.js';
import { LinearModel } from '../support/linear-model.js';
import type { Point, Problem } from './problem.js';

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
export interface Tangent {
  point: Point;
  columns: Float64Array[];
  norms: Float64Array;
  /** Jᵀr/|r|. */
  slopes: Float64Array;
  /** The parameters that have a slope and that no bound holds. */
  free: number[];
  /** The rounding error of the residual's norm. */
  noise: number;
}

export class TrustRegion {
  iterations = 0;
  /** The largest norm of each column so far. */
  readonly largest: Float64Array;
  /** How independent the columns have been at best, by `LinearModel.weakestPivot`. */
  bestPivot = 0;
  private readonly units: Float64Array;
  private radius = 0;
  private lastSize = Infinity;
  /** Whether the last step was undamped and went as forecast, so that the next needs no acceleration. */
  private isStraight = false;

  constructor(private readonly problem: Problem) {
    this.units = new Float64Array(problem.start.x.length);
    this.largest = this.units.slice();
  }

  /** Steps from `start` until nothing is gained. `isSettled` says that the last step was negligible. */
  descend(start: Point): { tangent: Tangent; isSettled: boolean; reach: number } {
    const { problem } = this;
    let order = problem.jacobian ? 2 : 1;
    this.units.fill(0);
    let tangent = this.linearize(start, order);
    let lastReach = Infinity;
    this.radius = start.size;
    while (true) {
      const { point, free } = tangent;
      const model = free.length > 0 && point.size > 0 ? this.modelOf(tangent, free) : undefined;
      const reach = model?.reach() ?? 0;
      const isSettled = !model || this.isNegligible(tangent, model.step(0));
      const pivot = model?.weakestPivot() ?? 0;
      if (free.length === point.x.length) this.bestPivot = Math.max(this.bestPivot, pivot);
      if (isSettled && order === 2) return { tangent, isSettled, reach };
      if (this.iterations++ >= problem.maxIterations) return { tangent, isSettled: false, reach };
      // A gain below the rounding of the norm cannot be seen, but the steps lead on for as long as their reach falls.
      const isBlind = reach * reach * point.size <= tangent.noise;
      let next: Point | undefined;
      if (model && !isSettled && isBlind && reach < lastReach) {
        next = problem.at(stepped(point.x, 1, spread(free, model.step(0), point.x.length)));
        if (next.size > point.size + 2 * tangent.noise) next = undefined;
      }
      const hasFailed = isBlind && !next;
      if (model && !isSettled && !next) next = this.improve(tangent, model);
      if (!next && order === 2) return { tangent, isSettled: false, reach };
      const mustWalk = order === 1 && (!next || isBlind || reach < ROUGH_REACH || pivot < ROUGH_PIVOT);
      lastReach = mustWalk ? Infinity : hasFailed || lastReach === 0 ? 0 : reach;
      if (mustWalk) order = 2;
      problem.differences.isExacting = order === 2 && pivot < Math.sqrt(ROUGH_PIVOT);
      if (!next) this.radius = Math.max(this.radius, point.size);
      tangent = this.linearize(next ?? point, order, mustWalk);
    }
  }

  private linearize(point: Point, order: number, mustWalk = false): Tangent {
    const { problem, units } = this;
    const { x, residual, size } = point;
    const columns = problem.columnsAt(point, order, mustWalk);
    const norms = new Float64Array(x.length);
    const slopes = new Float64Array(x.length);
    const free: number[] = [];
    const direction = addMultiple(new Float64Array(residual.length), 1 / size, residual);
    // Units fade as the residual falls. Those of a far start would otherwise freeze a parameter for good.
    const fading = Math.min(1, size / this.lastSize) || 0;
    this.lastSize = size;
    let terms = size + problem.magnitude;
    for (let j = 0; j < x.length; j++) {
      norms[j] = euclideanNorm(columns[j]);
      units[j] = Math.max(fading * units[j], norms[j]);
      this.largest[j] = Math.max(this.largest[j], norms[j]);
      slopes[j] = innerProduct(columns[j], direction) || 0;
      terms += Math.abs(x[j]) * norms[j];
      if (norms[j] > 0 && !isBlocked(problem.box, x, j, -slopes[j])) free.push(j);
    }
    return { point, columns, norms, slopes, free, noise: 2 * Number.EPSILON * terms };
  }

  private modelOf({ columns, point }: Tangent, free: number[]): LinearModel {
    const units = free.map((j) => this.units[j]);
    return new LinearModel(
      free.map((j) => columns[j]),
      units,
      point.residual,
    );
  }

  /** A step is measured against the parameter, or the length over which its slope changes if that is shorter. */
  private isNegligible({ point, free, norms, noise }: Tangent, step: Float64Array): boolean {
    const { tolerance, start } = this.problem;
    // At a multiple zero in the origin the steps only ever halve, so there they are measured against the start.
    const least = point.size <= VANISHED * start.size ? Number.EPSILON : 0;
    return free.every((j, k) => {
      const size = Math.min(Math.abs(point.x[j]), tolerance.automatic ? point.size / norms[j] : Infinity);
      const move = Math.abs(step[k]);
      return (
        tolerance.accepts(move, size) || move * norms[j] <= noise / 8 || move <= least * (Math.abs(start.x[j]) || 1)
      );
    });
  }

  /** A lower point, after as many shrinkings of the region as that takes. */
  private improve(tangent: Tangent, whole: LinearModel): Point | undefined {
    const { point, columns } = tangent;
    const { problem } = this;
    const { x, residual, size } = point;
    const leastGain = Number.EPSILON * (size + problem.magnitude);
    let model = whole;
    let free = tangent.free;
    for (let trial = 0; trial < MAX_TRIALS; trial++) {
      const damping = model.dampingFor(this.radius);
      const velocity = model.step(damping);
      const movable = free.filter((j, k) => !isBlocked(problem.box, x, j, velocity[k]));
      if (movable.length < free.length && movable.length > 0) {
        [model, free] = [this.modelOf(tangent, movable), movable];
        continue;
      }
      const length = model.lengthOf(velocity);
      if (!(length > leastGain)) return undefined;
      const move = stepped(clamp(problem.box, stepped(x, 1, spread(free, velocity, x.length))), -1, x);
      const change = new Float64Array(residual.length);
      for (const j of free) addMultiple(change, move[j], columns[j]);
      const forecast = -2 * (innerProduct(tangent.slopes, move) / size) - (euclideanNorm(change) / size) ** 2;

      let bend = 0;
      if (forecast > 0 && !(this.isStraight && damping === 0) && length * PROBE ** 2 > 1e4 * tangent.noise) {
        const curve = stepped(problem.at(stepped(x, PROBE, move)).residual, -1, residual);
        addMultiple(curve, -PROBE, change);
        const half = model.stepFromSlopes(
          Float64Array.from(free, (j) => innerProduct(columns[j], curve) / PROBE ** 2),
          damping,
        );
        bend = (4 * model.lengthOf(half)) / length;
        for (const [k, j] of free.entries()) if (x[j] + move[j] === x[j] + velocity[k]) move[j] += half[k];
      }
      const next = forecast > 0 && bend <= MAX_BEND ? problem.at(stepped(x, 1, move)) : undefined;
      const ratio = next ? ((size - next.size) / size) * ((1 + next.size / size) / forecast) : -1;
      this.isStraight = damping === 0 && Math.abs(ratio - 1) < POOR;
      if (!(ratio >= POOR)) this.radius = Math.min(this.radius, length) * (bend < Infinity ? 0.5 : 0.1);
      else if (ratio > GOOD) this.radius = Math.max(this.radius, (bend < MAX_BEND / 10 ? 10 : 2) * length);
      if (ratio > ACCEPTED) return next;
      if (forecast > 0 && forecast * size < leastGain) return undefined;
    }
    return undefined;
  }
}

/** A vector of length n with the given entries at `places`. */
export function spread(places: number[], entries: ArrayLike<number>, n: number): Float64Array {
  const whole = new Float64Array(n);
  for (let k = 0; k < places.length; k++) whole[places[k]] = entries[k];
  return whole;
}
