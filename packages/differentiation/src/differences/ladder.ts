/**
 * One descent of a ladder of steps that shrink geometrically. At each rung, the polynomials through the last few
 * rungs give a row of difference formulas of rising order, which is Richardson extrapolation as Ridders (1982)
 * uses it, on the nodes that floating point really has. Neighbouring formulas estimate the truncation error, and
 * the weights bound the rounding error.
 */

import type { Tolerance } from '@abscissa/linalg/internal';
import { powerOfTwoNear } from '../shared/scaling.js';
import { extendStencil } from './weights.js';

/** Which way the steps go: 0 for both. */
export type Side = -1 | 0 | 1;

export interface Problem {
  readonly f: (x: number) => number;
  readonly x: number;
  /** f(x). */
  readonly centre: number;
  readonly order: number;
  readonly tolerance: Tolerance;
  /** Noise in f beyond the rounding of its value and of x. */
  readonly noise: number;
  /** How many more evaluations are allowed. */
  budget: number;
}

export interface Candidate {
  value: number;
  error: number;
  /** The part of the error that the rounding of f explains. */
  rounding: number;
  /** The size that the derivative would have if it accounted for all of f's variation over the stencil. */
  scale: number;
  /** The largest step in the stencil. */
  step: number;
  /** f′ on this stencil. */
  slope: number;
  /** f does not change beyond rounding over the stencil. */
  flat: boolean;
  /** The estimates went to zero as a power of the step, as those of x·|x| at 0 do. */
  vanishing: boolean;
}

interface Rung {
  step: number;
  offsets: number[];
  values: number[];
  /** By the number of rungs used: the wanted derivative, and the next higher one times the step. */
  wanted: number[];
  higher: number[];
}

const EPS = Number.EPSILON;
const MAX_RUNGS = 64;
const MAX_STENCIL = 15;
/** A relative error that chance agreement among unresolved samples does not reach. */
const RESOLVED = 1e-4;
/** Truncation estimates this close to the rounding bound are rounding themselves. */
const ROUNDING_MARGIN = 8;
/** Where f is not finite, the ladder starts again this much lower. */
const RETREAT = 8;
/** Fractions of the last step at which f is compared with its polynomial. */
const PROBES = [0.0371, 1.37e-6];

export function failure(): Candidate {
  return { value: NaN, error: Infinity, rounding: 0, scale: 0, step: 0, slope: 0, flat: false, vanishing: false };
}

/** No smaller step would do better. */
export function isRoundingLimited(candidate: Candidate): boolean {
  return candidate.error <= ROUNDING_MARGIN * candidate.rounding;
}

export function isTrusted(candidate: Candidate): boolean {
  return isRoundingLimited(candidate) || candidate.error <= RESOLVED * candidate.scale;
}

export function conflict(a: Candidate, b: Candidate): boolean {
  return Math.abs(a.value - b.value) > 2 * (a.error + b.error);
}

/** The better of two candidates, where `fine` comes from the smaller steps. */
export function prefer(coarse: Candidate, fine: Candidate): Candidate {
  if (!(fine.error < Infinity)) return coarse;
  // A function with few digits is a staircase, whose treads say nothing of its slope.
  if (fine.flat && coarse.error < Math.abs(coarse.value) / 10) return coarse;
  if (!isTrusted(coarse))
    return isTrusted(fine) || !(coarse.error < fine.error && !conflict(coarse, fine)) ? fine : coarse;
  if (coarse.flat && !fine.flat) return fine;
  if (!isTrusted(fine)) return coarse;
  if (!conflict(coarse, fine)) return fine.error < coarse.error ? fine : coarse;

  // Structure that is resolved to ten digits is real. Anything finer may be a tread on top of a smooth part.
  if (fine.flat || fine.error <= 1e-10 * fine.scale) return fine;
  return { ...coarse, error: Math.abs(coarse.value - fine.value) + fine.error };
}

function sampleRung(problem: Problem, side: Side, step: number): Rung | undefined {
  const rung: Rung = { step, offsets: [], values: [], wanted: [], higher: [] };
  for (const sign of side === 0 ? [1, -1] : [side]) {
    const point = problem.x + sign * step;
    if (!Number.isFinite(point)) return undefined;
    problem.budget--;
    const value = problem.f(point);
    if (!Number.isFinite(value)) return undefined;
    rung.offsets.push(point - problem.x);
    rung.values.push(value);
  }
  return rung;
}

function perStep(value: number, step: number, order: number): number {
  let result = value;
  for (let k = 0; k < order; k++) result /= step;
  return result;
}

/** The place value of the last nonzero binary digit. */
function lastDigit(value: number): number {
  let place = powerOfTwoNear(value) * EPS * 0.5 || Number.MIN_VALUE;
  for (let k = 0; k < 54 && Number.isInteger(value / place / 2); k++) place *= 2;
  return place;
}

/**
 * The grid that f's latest values lie on. It is coarser than their own rounding where f is in single precision, or
 * ends in a subtraction that cancels. Undefined where there are too few distinct values to tell.
 */
function grainOf(rungs: Rung[]): number | undefined {
  const values = new Set(rungs.slice(-4).flatMap((rung) => rung.values));
  values.delete(0);
  if (values.size < 3) return undefined;
  const grain = Math.min(...Array.from(values, lastDigit));
  // A grid coarser than this is a step function's.
  return grain < 1e-6 * Math.max(1, ...Array.from(values, Math.abs)) ? grain : undefined;
}

/** Fills in the formulas that end on the last rung, and returns the best of them. */
function bestFormula(problem: Problem, rungs: Rung[], side: Side, grain: number): Candidate {
  const { order, centre, x } = problem;
  // One-sided formulas gain little with each node, so their differences understate their errors.
  const safety = side === 0 ? 1 : 1 + order;
  const last = rungs[rungs.length - 1];
  const above = rungs[rungs.length - 2];
  const width = order + 2;
  const nodes = new Float64Array(MAX_STENCIL);
  const values = new Float64Array(MAX_STENCIL);
  const table = new Float64Array(MAX_STENCIL * width);
  extendStencil(table, nodes, 0, 0, order + 1);
  values[0] = centre;

  let best = failure();
  let count = 1;
  let variation = 0;
  for (let used = 1; used <= rungs.length && count < MAX_STENCIL; used++) {
    const rung = rungs[rungs.length - used];
    for (let i = 0; i < rung.offsets.length; i++, count++) {
      nodes[count] = rung.offsets[i] / last.step;
      values[count] = rung.values[i];
      variation = Math.max(variation, Math.abs(rung.values[i] - centre));
      extendStencil(table, nodes, count, 0, order + 1);
    }
    if (count <= order) continue;

    let [wanted, higher, slope, rounding] = [0, 0, 0, 0];
    for (let j = 0; j < count; j++) {
      const change = values[j] - centre;
      const weight = table[j * width + order];
      wanted += weight * change;
      higher += table[j * width + order + 1] * change;
      slope += table[j * width + 1] * change;
      // f is taken to be right to a rounding of its value and a rounding of its argument.
      const steepness = j === 0 ? (values[1] - centre) / nodes[1] : change / nodes[j];
      const shift = EPS * Math.abs(x / last.step) * Math.abs(steepness);
      rounding += Math.abs(weight) * (EPS * Math.abs(values[j]) + shift / 2 + problem.noise + grain);
    }
    const value = perStep(wanted, last.step, order);
    last.wanted[used] = value;
    last.higher[used] = perStep(higher, last.step, order);
    if (above?.wanted[used - 1] === undefined) continue;

    let truncation = Math.max(Math.abs(value - last.wanted[used - 1]), Math.abs(value - above.wanted[used - 1]));
    if (side === 0) {
      // Central formulas are blind to a kink, but it makes the next derivative grow as 1/step.
      const drift = last.higher[used] - (above.higher[used - 1] * last.step) / above.step;
      if (count > order + 3) truncation = Math.max(truncation, Math.abs(drift));
      else continue;
    } else {
      truncation = Math.max(truncation, Math.abs(value - (above.wanted[used] ?? Infinity)));
    }
    rounding = safety * perStep(rounding, last.step, order);
    const error = safety * truncation + rounding;
    if (!(error < best.error)) continue;
    const flat = variation <= 4 * (EPS * Math.abs(centre) + problem.noise);
    const scale = perStep(variation, rung.step, order);
    best = { value, error, rounding, scale, step: rung.step, slope: slope / last.step, flat, vanishing: false };
  }
  return best;
}

/** How far f lies from the polynomial through the last rungs, at points well inside them, in units of rounding. */
function misfit(problem: Problem, rungs: Rung[], side: Side, best: Candidate, grain: number): number {
  const { step } = rungs[rungs.length - 1];
  const nearest = rungs.slice(side === 0 ? -(MAX_STENCIL >> 1) : 1 - MAX_STENCIL).reverse();
  const nodes = Float64Array.from([0, ...nearest.flatMap((rung) => rung.offsets)], (offset) => offset / step);
  const values = [problem.centre, ...nearest.flatMap((rung) => rung.values)];
  const weights = new Float64Array(nodes.length);
  let worst = 0;
  for (const fraction of PROBES) {
    const probe = problem.budget > 0 && sampleRung(problem, side || 1, fraction * step);
    if (!probe) return Infinity;
    let residual = Infinity;
    for (let i = 0; i < nodes.length; i++) {
      extendStencil(weights, nodes, i, probe.offsets[0] / step, 0);
      let change = 0;
      for (let j = 1; j <= i; j++) change += weights[j] * (values[j] - problem.centre);
      residual = Math.min(residual, Math.abs(probe.values[0] - problem.centre - change));
    }
    // A derivative that is right to `error` may miss by this much at the probe.
    const allowed = best.error * Math.abs(probe.offsets[0]) * step ** (problem.order - 1);
    const size = Math.max(Math.abs(problem.centre), Math.abs(probe.values[0])) + Math.abs(problem.x * best.slope);
    worst = Math.max(worst, residual / (4 * EPS * size + problem.noise + (allowed || 0) + 2 * grain));
  }
  return worst;
}

/** Descends from `firstStep` until smaller steps cannot help. */
export function descend(problem: Problem, side: Side, firstStep: number): Candidate {
  // Neither ratio is near a power of two, with which periodic functions alias. High orders need the closer rungs.
  const ratio = problem.order <= 2 ? 1.93 : 1.43;
  const leastStep = Math.max(16 * EPS * Math.abs(problem.x), 1e-307);
  let rungs: Rung[] = [];
  let best = failure();
  let [first, latest] = [best, best];
  let step = firstStep;
  let grain = Number.MIN_VALUE;
  for (let level = 0; level < MAX_RUNGS && step >= leastStep && problem.budget >= 2; level++) {
    const rung = sampleRung(problem, side, step);
    step /= rung ? ratio : RETREAT;
    if (!rung) {
      rungs = [];
      best = failure();
      continue;
    }
    rungs.push(rung);
    const before = latest;
    grain = grainOf(rungs) ?? grain;
    latest = bestFormula(problem, rungs, side, grain);
    if (!(latest.error < Infinity)) continue;
    if (!(first.error < Infinity)) first = latest;
    latest.vanishing =
      Math.abs(latest.value) <= 4 * latest.error &&
      latest.error < Math.min(before.error * 0.9, first.error * problem.tolerance.rtol);

    // While high powers dominate f, its values and their rounding errors fall faster than the step.
    const isShrinking =
      Math.abs(rung.values[0]) * ratio ** (problem.order + 0.5) < Math.abs(rungs[rungs.length - 2].values[0]);
    const gaining = latest.error < best.error / 2 || isShrinking;
    best = prefer(best, latest);
    const finished = isRoundingLimited(latest) && !gaining;
    if (!finished && !(isTrusted(best) && problem.tolerance.suffices(best.error, best.value))) continue;
    const excess = misfit(problem, rungs, side, latest, grain);
    if (excess <= 1) return best;
    // Finer structure, or noise: count it as noise, and look further down for the structure.
    if (!conflict(best, latest)) best = { ...best, error: Math.max(best.error, best.rounding * excess * 4) };
  }
  return best;
}
