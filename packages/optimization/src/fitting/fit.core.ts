/** The core of a fit: descents, until one ends at a point that passes its examination or none gains. */
import type { DenseHost } from '../support/triangle.js';
import { type FitHost, Problem, type Settings } from './problem.js';
import { TrustRegion } from './trust-region.js';
import { type Uncertainty, uncertaintyOf } from './uncertainty.js';
import { Examiner } from './verdict.js';

/** A stall is in doubt, though the slopes vanish, if the linear model sees this share of the residual to be gained. */
const FAR_REACH = 1e-3;
const MAX_RESTARTS = 10;

export interface Solution {
  x: Float64Array;
  raw: Float64Array;
  converged: boolean;
  /** The rounding error of the residual's norm. */
  noise: number;
  /** For each parameter, the length over which its slope changes. */
  lengths: Float64Array;
}

export interface Estimation {
  solution: Solution;
  uncertainty: Uncertainty;
}

function converge(problem: Problem, region: TrustRegion): boolean {
  const examiner = new Examiner(problem, region);
  const { tangent } = region;
  let { start } = problem;
  for (let restarts = 0; ; restarts++) {
    const before = start.size;
    const isSettled = region.descend(start);
    if (region.iterations > problem.settings.maxIterations) return false;
    const verdict = examiner.examine(isSettled);
    // A stall may be the fault of stale units, so a descent that gained anything gets a fresh start.
    const isStalled =
      (verdict === 'none' || region.reach > FAR_REACH) && !isSettled && tangent.point.size < before - tangent.noise;
    if (restarts === MAX_RESTARTS || (verdict !== 'lower' && !isStalled)) return verdict === 'minimum';
    start = verdict === 'lower' ? examiner.lower : tangent.point;
  }
}

function solutionOf(problem: Problem, region: TrustRegion): Solution {
  const converged = converge(problem, region);
  const { point, noise } = region.tangent;
  return { x: point.x, raw: point.raw, converged, noise, lengths: problem.differences.lengths };
}

/** Where one descent ends, unexamined. */
export function descend(settings: Settings, host: FitHost, dense: DenseHost): Float64Array {
  const problem = new Problem(settings, host, dense);
  const region = new TrustRegion(problem);
  region.descend(problem.start);
  return region.tangent.point.x;
}

export function solve(settings: Settings, host: FitHost, dense: DenseHost): Solution {
  const problem = new Problem(settings, host, dense);
  return solutionOf(problem, new TrustRegion(problem));
}

export function estimate(settings: Settings, host: FitHost, dense: DenseHost, areErrorsKnown: boolean): Estimation {
  const problem = new Problem(settings, host, dense);
  const region = new TrustRegion(problem);
  const solution = solutionOf(problem, region);
  return { solution, uncertainty: uncertaintyOf(problem, region.tangent, areErrorsKnown) };
}
