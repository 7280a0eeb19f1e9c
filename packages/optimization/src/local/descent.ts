/**
 * Line-search descent (Nocedal and Wright 2006, chapter 3), projected onto the bounds in the manner of Bertsekas (1982):
 * a variable that its own slope would carry to a bound goes straight there, and the others take the curved step.
 * Differences begin cheap, and are taken with more care each time the descent stalls.
 */
import { allFinite, euclideanNorm, innerProduct } from '@abscissa/linalg/internal';
import { isBlocked } from '../support/box.js';
import { stepped } from '../support/vectors.js';
import type { Curvature } from './curvature.js';
import type { Care, Objective, Sample } from './objective.js';

interface Iterate extends Sample {
  gradient: Float64Array;
}

/** The constants of the Wolfe conditions: sufficient decrease, and a flatter slope. */
const DECREASE = 1e-4;
const CURVATURE = 0.9;
const MAX_TRIALS = 80;
/** Without curvature, a first step goes this share of the scales. */
const FIRST_STEP = 0.25;
/** The first steps after a start may be short only because the curvature is not yet known. */
const MAX_IDLE = 3;
/** Steps that lower neither f nor the least gradient so far are wandering in rounding. */
const MAX_WANDERING = 12;
/** One-sided differences cannot place a minimum more closely than this share of the scales. */
const FORWARD_LIMIT = 1e-6;

/** The slope along the move between two points, for the variables that still move beyond the second. */
function slopeAlong(
  objective: Objective,
  gradient: Float64Array,
  from: Float64Array,
  to: Float64Array,
  onward: boolean,
): number {
  let slope = 0;
  for (let j = 0; j < from.length; j++) {
    const move = to[j] - from[j];
    if (!onward || !isBlocked(objective.box, to, j, move)) slope += gradient[j] * move;
  }
  return slope;
}

/** The norm of the gradient in units of the scales, without the parts that press on bounds. */
function steepness({ box, scales }: Objective, { x, gradient }: Iterate): number {
  const parts = new Float64Array(x.length);
  for (let j = 0; j < x.length; j++) if (!isBlocked(box, x, j, -gradient[j])) parts[j] = gradient[j] * scales[j];
  return euclideanNorm(parts);
}

/** A point along `direction` that meets the weak Wolfe conditions, or at least is lower. */
function lineSearch(objective: Objective, from: Iterate, direction: Float64Array, care: Care): Iterate | undefined {
  const rounding = objective.roundingOf(from.value);
  let best: Iterate | undefined;
  let low = 0;
  let high = Infinity;
  let length = 1;
  const slope = innerProduct(from.gradient, direction);
  for (let trial = 0; trial < MAX_TRIALS && slope <= 0; trial++) {
    const { x, value } = objective.at(stepped(from.x, length, direction));
    if (value === -Infinity) return { x, value, gradient: from.gradient };
    const forecast = Math.min(0, slopeAlong(objective, from.gradient, from.x, x, false));
    const rise = value - from.value;
    const isLower = rise < 0 && rise <= DECREASE * forecast;
    // Near the minimum f changes by less than its rounding, and only the gradient can still show progress.
    const isLevel = Math.abs(rise) <= rounding && -forecast <= rounding && care !== 'forward' && trial < 3;
    if (isLower || isLevel) {
      const next = { x, value, gradient: objective.gradient({ x, value }, care) };
      const onward = slopeAlong(objective, next.gradient, from.x, x, true);
      if (!isLower && Math.abs(onward) < -CURVATURE * forecast) return next;
      if (isLower) best = next;
      if (isLower && !(onward < CURVATURE * forecast)) return best;
      if (!isLower && !(forecast < 0 && objective.landscape.isExact)) return best;
      if (onward < 0) low = length;
      else high = length;
    } else if (objective.isNegligible(best?.x ?? from.x, x) || -slope * length < rounding / 8) {
      return best;
    } else {
      high = length;
    }
    const parabola = (-slope * length * length) / (2 * (rise - slope * length));
    if (high === Infinity) length *= 4;
    else length = low > 0 ? (low + high) / 2 : Math.min(length / 2, Math.max(length / 16, parabola || 0));
  }
  return best;
}

function teach({ box, scales }: Objective, curvature: Curvature, previous: Iterate, { x, gradient }: Iterate): void {
  const s = new Float64Array(x.length);
  const y = new Float64Array(x.length);
  for (let j = 0; j < x.length; j++) {
    s[j] = (x[j] - previous.x[j]) / scales[j];
    const isInside = x[j] > box.lower[j] && x[j] < box.upper[j];
    y[j] = isInside || s[j] !== 0 ? (gradient[j] - previous.gradient[j]) * scales[j] : 0;
  }
  if (innerProduct(s, y) > Number.EPSILON * euclideanNorm(s) * euclideanNorm(y)) curvature.learn(s, y);
}

/** Marks the variables that their own slopes carry to a bound, and returns the scaled gradient of the others. */
function freeSlopes({ box, scales }: Objective, curvature: Curvature, at: Iterate, isHeld: Uint8Array): Float64Array {
  const { x, gradient } = at;
  const free = new Float64Array(x.length);
  for (let j = 0; j < x.length; j++) {
    const slope = gradient[j] * scales[j];
    const alone = x[j] - curvature.diagonal(j) * scales[j] * slope;
    if (gradient[j] > 0 ? alone <= box.lower[j] : gradient[j] < 0 && alone >= box.upper[j]) isHeld[j] = 1;
    else free[j] = slope;
  }
  return free;
}

function firstDirection(slopes: Float64Array): Float64Array {
  const size = euclideanNorm(slopes) || 1;
  return slopes.map((slope) => -(slope / size) * FIRST_STEP * Math.sqrt(slopes.length));
}

/** Turns a step of the free variables, in their scales, into the move of all. */
function moveOf(
  { box, scales }: Objective,
  { x, gradient }: Iterate,
  isHeld: Uint8Array,
  step: Float64Array,
): Float64Array {
  for (let j = 0; j < x.length; j++) {
    if (isHeld[j]) step[j] = (gradient[j] > 0 ? box.lower[j] : box.upper[j]) - x[j];
    else step[j] = isBlocked(box, x, j, step[j]) ? 0 : step[j] * scales[j];
  }
  return step;
}

/** Teaches `curvature` the last step, and returns the next. */
function directionFrom(objective: Objective, curvature: Curvature, current: Iterate, previous?: Iterate): Float64Array {
  if (previous) teach(objective, curvature, previous, current);
  const isHeld = new Uint8Array(current.x.length);
  const free = freeSlopes(objective, curvature, current, isHeld);
  return moveOf(objective, current, isHeld, curvature.step(free, current, isHeld) ?? firstDirection(free));
}

function isShortMove(from: Float64Array, to: Float64Array, scales: Float64Array): boolean {
  for (let j = 0; j < from.length; j++) if (!(Math.abs(from[j] - to[j]) < FORWARD_LIMIT * scales[j])) return false;
  return true;
}

/** Follows the directions that `curvature` gives until they stop leading anywhere. */
function follow(objective: Objective, curvature: Curvature, start: Sample, care: Care): Sample {
  let current: Iterate = { x: start.x, value: start.value, gradient: objective.gradient(start, care) };
  let previous: Iterate | undefined;
  // Fixed differences that are poor make for a crawl, so they get only so long.
  let remaining = care === 'adaptive' ? Infinity : 300 + 50 * start.x.length;
  let idle = 0;
  let wandering = 0;
  let least = Infinity;
  const { scales } = objective;
  while (remaining-- > 0 && allFinite(current.gradient) && objective.mayContinue(current)) {
    const next = lineSearch(objective, current, directionFrom(objective, curvature, current, previous), care);
    if (!next) break;
    const { x } = current;
    previous = current;
    current = next;
    idle = (care === 'forward' && isShortMove(x, next.x, scales)) || objective.isNegligible(x, next.x) ? idle + 1 : 0;
    const hasFallen = next.value < previous.value - objective.roundingOf(next.value);
    const steep = hasFallen ? Infinity : steepness(objective, next);
    if (hasFallen || steep < CURVATURE * least) {
      wandering = 0;
      least = steep;
    } else wandering += objective.landscape.isExact ? 1 : MAX_WANDERING / 3;
    if (idle >= MAX_IDLE || wandering >= MAX_WANDERING) break;
  }
  return current;
}

const CARES: Care[] = ['forward', 'central', 'adaptive'];

export function descend(objective: Objective, curvature: Curvature, start: Sample): Sample {
  let current = start;
  for (const care of CARES.slice(CARES.indexOf(objective.careAt(start.x))))
    if (!objective.isStopped && current.value > -Infinity) current = follow(objective, curvature, current, care);
  return current;
}
