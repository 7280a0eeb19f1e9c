/** Derivatives of a function of one variable: where to start the ladders of steps, and what counts as converged. */
import type { Estimate } from '@abscissa/linalg';
import {
  checkChoice,
  checkFinite,
  checkNumber,
  checkSize,
  isArrayLike,
  readTolerance,
  refuse,
  type Tolerance,
} from '@abscissa/linalg/internal';
import { counted, type ToleranceOptions } from '../shared/options.js';
import {
  type Candidate,
  conflict,
  descend,
  failure,
  isRoundingLimited,
  isTrusted,
  type Problem,
  prefer,
  type Side,
} from './ladder.js';
import { finiteDifferenceWeights } from './weights.js';

/** How finite differences sample a function, and when they stop. */
export interface DifferenceOptions extends ToleranceOptions {
  /** Which side of the point is sampled. Default 'central'. */
  method?: 'central' | 'forward' | 'backward';
  /**
   * Default true. False takes one formula at a fixed step. That has no error estimate, so it never counts as converged.
   */
  adaptive?: boolean;
  /** The most evaluations of f, for each partial derivative. Default 600. */
  maxEvaluations?: number;
  /**
   * The relative error that counts as converged, in each entry. Default 1e-8, or 1e-6 for `hessian`, and then it goes
   * on for as long as it gains digits.
   */
  rtol?: number;
}

/** Which derivative `derivative` takes, where it may sample, and when it stops. */
export interface DerivativeOptions extends DifferenceOptions {
  /** Which derivative, from 0 to 6. Default 1. */
  order?: number;
  /**
   * [a, b] with a < b, which holds x and outside which f is never called. The ends may be infinite. Default the whole
   * line.
   */
  interval?: readonly [number, number];
  /**
   * The relative error that counts as converged. By default 1e-8 at order 1, 1e-6 at order 2 and ten times more at each
   * further one, and then it goes on for as long as it gains digits.
   */
  rtol?: number;
}

export interface Settings {
  order: number;
  side: Side;
  adaptive: boolean;
  maxEvaluations: number;
  tolerance: Tolerance;
  interval: readonly [number, number];
}

export interface Outcome extends Candidate {
  converged: boolean;
}

/** Beyond order 6, differences in double precision keep fewer than four digits. */
const MAX_ORDER = 6;
/** By order, the relative error that counts as converged. Results are usually far better. */
const DEFAULT_RTOL = [0, 1e-8, 1e-6, 1e-5, 1e-4, 1e-3, 1e-2];
const SIDES = { central: 0, forward: 1, backward: -1 } as const;
/** The first step, relative to the size of x. Below 1, so that it does not cross zero. */
const FIRST_STEP = 0.4371;
const MAX_ASCENTS = 12;

export function readSettings(options: DifferenceOptions, order: number): Settings {
  const tolerance = readTolerance(options, DEFAULT_RTOL[order]);
  const { method = 'central', adaptive = true, maxEvaluations = 600 } = options;
  return {
    order,
    side: SIDES[checkChoice('method', method, ['central', 'forward', 'backward'] as const)],
    adaptive: checkChoice('adaptive', adaptive, [true, false]),
    maxEvaluations: checkSize('maxEvaluations', maxEvaluations, 1, Number.MAX_SAFE_INTEGER),
    tolerance,
    interval: [-Infinity, Infinity],
  };
}

function hasConverged(candidate: Candidate, tolerance: Tolerance): boolean {
  if (candidate.vanishing) return true;
  if (!isTrusted(candidate)) return false;
  if (tolerance.accepts(candidate.error, candidate.value)) return true;
  // A derivative of zero has no relative error, so it is measured against the variation of f.
  const isZero = Math.abs(candidate.value) <= candidate.error;
  if (candidate.flat) return isRoundingLimited(candidate) && tolerance.rtol >= Number.EPSILON;
  return (isZero || tolerance.automatic) && tolerance.accepts(candidate.error, candidate.scale);
}

/** Tries larger steps where rounding alone limits the result, as for a function that varies slowly. */
function ascend(problem: Problem, side: Side, start: Candidate, firstStep: number, room: number): Candidate {
  const growth = problem.order <= 2 ? 64 : 4;
  let best = start;
  for (let ascent = 0, step = firstStep; ascent < MAX_ASCENTS && step < room; ascent++) {
    const wantsMore = problem.tolerance.automatic
      ? best.error > 1e-4 * problem.tolerance.rtol * Math.max(Math.abs(best.value), best.scale)
      : !problem.tolerance.accepts(best.error, best.value);
    if (!wantsMore || best.flat || !isRoundingLimited(best) || best.step < step / 4) break;
    step = Math.min(room, step * growth);
    const wider = descend(problem, side, step);
    if (!isRoundingLimited(wider) || conflict(best, wider) || !(wider.error < best.error / 2)) break;
    best = wider;
  }
  return best;
}

function searchSide(problem: Problem, side: Side, room: number): Candidate {
  const size = Math.abs(problem.x);
  const firstStep = Math.min(room, FIRST_STEP * Math.max(size, 1));
  const best = descend(problem, side, firstStep);
  // A function such as 1/x changes on the scale of x itself, which the first ladder may not reach.
  if (!isTrusted(best) && size > 0 && size < firstStep) return prefer(best, descend(problem, side, FIRST_STEP * size));
  return ascend(problem, side, best, firstStep, room);
}

/** One formula, at the step that balances truncation and rounding for a function of unit scale. */
function fixedFormula(problem: Problem, side: Side, room: number): Candidate {
  const { order, x } = problem;
  const reach = side === 0 ? Math.ceil(order / 2) : order;
  const balanced = Number.EPSILON ** (1 / (order + (side === 0 ? 2 : 1))) * Math.max(Math.abs(x), 1);
  const step = Math.min(balanced, room / reach);
  const points: number[] = [];
  for (let k = side === 0 ? -reach : 0; k <= reach; k++) points.push(x + k * (side || 1) * step);
  const weights = finiteDifferenceWeights(points, x, { order });
  let value = 0;
  points.forEach((point, i) => {
    if (point !== x) value += weights[i] * (problem.f(point) - problem.centre);
  });
  return { ...failure(), value, step };
}

/** The derivative of f at x, where f(x) = centre is known already. */
export function differentiate(
  f: (x: number) => number,
  x: number,
  centre: number,
  settings: Settings,
  noise = 0,
): Outcome {
  const { order, tolerance, interval } = settings;
  const inside = (t: number): number => f(Math.max(interval[0], Math.min(interval[1], t)));
  const problem: Problem = { f: inside, x, centre, order, tolerance, noise, budget: settings.maxEvaluations - 1 };
  const [below, above] = [x - interval[0], interval[1] - x];
  const roomOn = (side: Side): number => (side === 0 ? Math.min(below, above) : side > 0 ? above : below);
  if (settings.side !== 0 && roomOn(settings.side) === 0)
    refuse('x', x, 'away from the end of the interval that the method steps to');

  // Close to an end of the interval, one-sided steps can be much the longer.
  const roomier: Side = above >= below ? 1 : -1;
  const cramped = 16 * roomOn(0) < Math.min(roomOn(roomier), FIRST_STEP * Math.max(Math.abs(x), 1));
  const side = settings.side === 0 && cramped ? roomier : settings.side;
  if (!settings.adaptive) return { ...fixedFormula(problem, side, roomOn(side)), converged: false };

  let best = searchSide(problem, side, roomOn(side));
  if (side !== settings.side && roomOn(0) > 0 && !hasConverged(best, tolerance)) {
    best = prefer(best, searchSide(problem, 0, roomOn(0)));
  }
  // On the edge of f's domain no central formula is finite.
  if (side === 0 && Number.isNaN(best.value)) best = searchSide(problem, 1, above);
  if (side === 0 && Number.isNaN(best.value)) best = searchSide(problem, -1, below);
  return { ...best, converged: hasConverged(best, tolerance) };
}

function checkDomain(interval: readonly [number, number], x: number): readonly [number, number] {
  if (!isArrayLike(interval) || interval.length !== 2) refuse('interval', interval, 'a pair [a, b]');
  const [a, b] = [checkNumber('interval[0]', interval[0]), checkNumber('interval[1]', interval[1])];
  if (!(a < b)) refuse('interval', interval, 'a pair [a, b] with a < b');
  if (x < a || x > b) refuse('x', x, `within the interval [${a}, ${b}]`);
  return [a, b];
}

/**
 * The derivative of f at x, by finite differences that find their own step. At a kink, a jump or an infinite slope it
 * does not converge; `method: 'forward'` or `'backward'` gives the one-sided derivative there.
 * @param f It may be NaN outside its domain, but must be finite at x.
 * @param x A finite point.
 * @param options The order, the side, the domain of f and the tolerance.
 * @returns The derivative, with its error.
 * @throws `NOT_FINITE` if x or f(x) is not finite; `INVALID_ARGUMENT` for an x outside `interval`; `LIMIT_EXCEEDED`
 *   past order 6.
 * @example derivative(Math.log, 1e-6).value // 1000000
 */
export function derivative(f: (x: number) => number, x: number, options: DerivativeOptions = {}): Estimate {
  const sample = counted('f', f);
  checkFinite('x', x);
  const order = checkSize('order', options?.order ?? 1, 0, MAX_ORDER);
  const settings = readSettings(options, order);
  if (options.interval !== undefined) settings.interval = checkDomain(options.interval, x);
  const centre = checkFinite(`f(${x})`, sample(x));
  if (order === 0) return { value: centre, error: Number.EPSILON * Math.abs(centre), evaluations: 1, converged: true };
  const { value, error, converged } = differentiate(sample, x, centre, settings);
  return { value, error, evaluations: sample.evaluations, converged };
}
