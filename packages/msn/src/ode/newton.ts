/**
 * Damped Newton steps on n points, each a linear problem as `msnSolve` takes it. A step is accepted when the next
 * correction, with the same linearization, is smaller (Deuflhard 2004); that test does not depend on how the equation
 * is scaled.
 */
import { NumericalError } from '@abscissa/linalg';
import { addMultiple } from '@abscissa/linalg/internal';
import { Iterate, type NonlinearProblem } from './linearize.js';
import type { Samples } from './problem.js';
import { affordable, collocate, sumOfSizes } from './refine.js';

/** A correction below this share of the solution is in the range of quadratic convergence, and needs no test. */
const SMALL = 1e-6;

/** How hard to try. Steps that need more damping than `least` are closing in on a singular linearization. */
const TO_THE_END = { steps: 50, least: 2 ** -10, enough: 4 * Number.EPSILON };
/** A stage of the continuation need only start the next, and is shortened if it is hard. */
const ON_THE_WAY = { steps: 8, least: 1 / 2, enough: 1e-3 };
/** The continuation looks for its start in steps of this factor, and no further down than `WEAKEST`. */
const RETREAT = 16;
const WEAKEST = 1e-12;
/** It has come to a fold when its stages are shorter than this factor. */
const SHORTEST_STAGE = 1.02;

/** Beyond this many points it does not go. */
const MAX_STAGE_POINTS = 256;
/** A series on n points is roughly resolved if its terms from 3n/4 on add up to less than this share of it. */
const ROUGHLY = 1e-4;
/** The dense solver is the faster one for a band wider than this, and than the number of points over `DENSE_RATIO`. */
const NARROW_BAND = 6;
const DENSE_RATIO = 24;

interface Attempt {
  coefficients: Float64Array;
  /** What rounding and the end of the iteration leave; infinite if it failed. */
  noise: number;
}

export function isRoughlyResolved(coefficients: Float64Array, n: number): boolean {
  return sumOfSizes(coefficients.subarray(0.75 * n)) <= ROUGHLY * sumOfSizes(coefficients);
}

export function plus(u: Float64Array, factor: number, correction: Float64Array): Float64Array {
  const sum = new Float64Array(Math.max(u.length, correction.length));
  sum.set(u);
  addMultiple(sum.subarray(0, correction.length), factor, correction);
  return sum;
}

/** Undefined where the linear problem is singular or too large. */
function solveLinear(samples: Samples | undefined): Attempt | undefined {
  try {
    if (!samples) return undefined;
    const { n, bandwidth } = samples;
    const method =
      bandwidth > Math.max(NARROW_BAND, n / DENSE_RATIO) && affordable(samples, 'dense') ? 'dense' : 'fast';
    if (!affordable(samples, method)) return undefined;
    const { coefficients, noise } = collocate(samples, 2 * n, method);
    return Number.isFinite(sumOfSizes(coefficients[0])) ? { coefficients: coefficients[0], noise } : undefined;
  } catch (error) {
    if (error instanceof NumericalError) return undefined;
    throw error;
  }
}

export function newton(problem: NonlinearProblem, start: Float64Array, n: number, effort = TO_THE_END): Attempt {
  let u = new Iterate(problem, start, n);
  for (let step = 0, damping = 1, lastSize = Infinity; step < effort.steps; step++) {
    const linearization = u.linearization();
    const correction = solveLinear(u.correction(linearization));
    if (!correction) break;
    const size = sumOfSizes(correction.coefficients);
    const magnitude = sumOfSizes(u.coefficients);
    const moved = (factor: number): Iterate =>
      new Iterate(problem, plus(u.coefficients, factor, correction.coefficients), n);
    if (size <= Math.max(SMALL, effort.enough) * magnitude || magnitude + size < Number.MIN_VALUE / Number.EPSILON) {
      // Once the corrections stop shrinking they are rounding, and so measure it.
      const isDone = size <= Math.max(effort.enough * magnitude, correction.noise) || size > 0.9 * lastSize;
      u = moved(1);
      if (isDone) return { coefficients: u.coefficients, noise: 2 * size + correction.noise };
      lastSize = size;
      continue;
    }
    for (damping = Math.min(1, 4 * damping); damping >= effort.least; damping /= 2) {
      const trial = moved(damping);
      const next = solveLinear(trial.correction(linearization));
      if (!next || sumOfSizes(next.coefficients) > (1 - damping / 4) * size) continue;
      u = trial;
      break;
    }
    if (damping < effort.least) break;
    // Towards the zero solution no correction is ever small beside the iterate.
    if (sumOfSizes(u.coefficients) < Number.EPSILON * sumOfSizes(start))
      u = new Iterate(problem, Float64Array.of(0), n);
  }
  return { coefficients: u.coefficients, noise: Infinity };
}

/**
 * Continuation, for where Newton's method fails. With the highest derivative divided by a small s, the equation is
 * nearly linear and its layers are thick. Each solution then starts the next, as s grows to 1. Returns the
 * last, to a few digits, or undefined if it does not get there.
 */
export function continuation(problem: NonlinearProblem, start: Float64Array, points: number): Float64Array | undefined {
  let n = points;
  const stage = (s: number, from: Float64Array): Attempt => {
    const residual = (x: number, u: Float64Array): number => {
      u[problem.order] /= s;
      return problem.residual(x, u);
    };
    return newton({ ...problem, residual }, from, n, ON_THE_WAY);
  };
  let s = 1;
  let reached: Attempt = { coefficients: start, noise: Infinity };
  while (reached.noise === Infinity && s > WEAKEST) {
    s /= RETREAT;
    reached = stage(s, start);
  }
  for (let factor = 4; reached.noise < Infinity && factor > SHORTEST_STAGE; ) {
    if (s === 1) return reached.coefficients;
    if (!isRoughlyResolved(reached.coefficients, n)) n *= 2;
    if (n > MAX_STAGE_POINTS) break;
    const goal = Math.min(1, factor * s);
    const next = stage(goal, reached.coefficients);
    if (next.noise === Infinity) factor = Math.sqrt(goal / s);
    else [s, reached, factor] = [goal, next, factor ** 1.25];
  }
  return undefined;
}
