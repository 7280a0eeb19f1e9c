/**
 * Whether a descent has ended at a minimum. The slopes must vanish. Where the Jacobian is blind, along a parameter or a
 * combination of them, that proves nothing: the residual is then probed, and must turn upward on both sides.
 */
import { euclideanNorm, innerProduct } from '@abscissa/linalg/internal';
import { isBlocked } from '../support/box.js';
import { stepped } from '../support/dense.js';
import { LinearModel } from '../support/linear-model.js';
import type { Point, Problem } from './problem.js';
import { spread, type Tangent, TrustRegion } from './trust-region.js';

/** The cosine between the residual and a column that passes for a right angle. */
const STATIONARY = 1e-6;
/** Noise in the model may excuse a step of at most this many standard errors. */
const MOST_HIDDEN = 0.03;
/** A direction is blind if the Jacobian's effect along it is below this share of the usual. */
const BLIND = 1e-6;
/** A probe goes out until the residual has changed by this share of itself. */
const VISIBLE = 1e-5;
/** It has turned upward if the change has at least this cosine with the residual. In a curved valley that is 0. */
const UPWARD = 1e-2;
const PROBE_GROWTH = 4;
const MAX_PROBES = 40;
/** A stall is in doubt, though the slopes vanish, if the linear model sees this share of the residual to be gained. */
const FAR_REACH = 1e-3;
const MAX_RESTARTS = 10;

type Side = 'level' | 'valley' | 'rises' | Point;

function probe(problem: Problem, { point, noise }: Tangent, direction: Float64Array): Side {
  const { x, residual, size } = point;
  if (direction.every((entry, j) => entry === 0 || isBlocked(problem.box, x, j, entry))) return 'rises';
  for (let count = 0, level = 0, outside = Infinity; count < MAX_PROBES; count++) {
    // A stride can pass from no change at all to an overflow, and is then halved.
    const distance = outside < Infinity ? (level + outside) / 2 : VISIBLE * PROBE_GROWTH ** count;
    const next = problem.at(stepped(x, distance, direction));
    if (next.size === Infinity) {
      outside = distance;
      continue;
    }
    level = distance;
    if (next.size < size * (1 - VISIBLE ** 2) - noise) return next;
    const change = stepped(next.residual, -1, residual);
    const length = euclideanNorm(change);
    if (length > VISIBLE * size + noise)
      return innerProduct(change, residual) > UPWARD * length * size ? 'rises' : 'valley';
  }
  return 'level';
}

/** True at a minimum, false on a plateau or a slope, or else a lower point. */
function examine(problem: Problem, region: TrustRegion, tangent: Tangent, isSettled: boolean): boolean | Point {
  const { point, norms, slopes, columns, noise } = tangent;
  const { x, size } = point;
  if (size <= 4 * noise) return true;
  const { lower, upper } = problem.box;
  const lengths = x.map((entry, j) => Math.max(Math.abs(entry), Math.abs(entry - problem.start.x[j])) || 1);
  const movable = Array.from(x.keys()).filter((j) => lower[j] < upper[j]);
  const level = STATIONARY + 2 * Math.sqrt(noise / size);
  const isSloping = (j: number): boolean =>
    !isSettled && tangent.free.includes(j) && Math.abs(slopes[j]) > level * norms[j];
  // The direction of a column that has all but vanished means nothing.
  const isFaint = (j: number): boolean =>
    norms[j] * lengths[j] <= BLIND * size || (isSloping(j) && norms[j] <= BLIND * region.largest[j]);
  const seen = tangent.free.filter((j) => !isFaint(j));

  const bothSides = (direction: Float64Array): Side[] =>
    [direction, direction.map((entry) => -entry)].map((way) => probe(problem, tangent, way));
  const faint = movable.filter(isFaint);
  const axes = faint.map((j) => bothSides(spread([j], [lengths[j]], x.length)));
  const model = new LinearModel(
    seen.map((j) => columns[j]),
    seen.map((j) => norms[j]),
    point.residual,
  );
  // A model that is noisy in itself, such as one that solves an equation, hides the gain of a short enough step.
  const measured = problem.jacobian ? 0 : Math.max(...norms.map((norm, j) => problem.differences.noiseOf(j, norm)));
  const hidden = Math.min(2 * Math.sqrt(measured / size), MOST_HIDDEN / Math.sqrt(point.residual.length));
  if (seen.some(isSloping) && !(model.reach() <= hidden)) return false;
  const combinations: Side[] = [];
  if (model.weakestPivot() < Math.sqrt(BLIND) && seen.length > 0) {
    const { S, V } = model.spectrum();
    for (let k = seen.length - 1; S[k] < BLIND; k--) {
      const direction = seen.map((j, i) => V.get(i, k) / norms[j]);
      const stretch = Math.max(...seen.map((j, i) => Math.abs(direction[i]) / lengths[j]));
      combinations.push(...bothSides(spread(seen, direction, x.length).map((entry) => entry / stretch)));
    }
  }
  const lowerPoint = [...axes.flat(), ...combinations].find((side) => typeof side === 'object');
  if (lowerPoint) return lowerPoint;
  // Parameters that the model never used, or never told apart, are no plateau: the fit is as good as it can be.
  const areUnused =
    seen.length > 0 && faint.every((j, k) => region.largest[j] === 0 && axes[k].every((side) => side === 'level'));
  const wereNeverApart = region.bestPivot < 10 * Math.max(BLIND, model.weakestPivot());
  // A faint parameter that is merely near 0 has its own slope to answer for it.
  const isSound = (j: number, k: number): boolean =>
    axes[k].every((side) => side === 'rises' || (side === 'valley' && norms[j] > BLIND * region.largest[j]));
  return (areUnused || faint.every(isSound)) && (wereNeverApart || combinations.every((side) => side === 'rises'));
}

export function solve(problem: Problem): { tangent: Tangent; converged: boolean } {
  const region = new TrustRegion(problem);
  let start = problem.start;
  for (let restarts = 0; ; restarts++) {
    const { tangent, isSettled, reach } = region.descend(start);
    const isSpent = region.iterations > problem.maxIterations;
    const verdict = !isSpent && examine(problem, region, tangent, isSettled);
    // A stall may be the fault of stale units, so a descent that gained anything gets a fresh start.
    const isStalled =
      (!verdict || reach > FAR_REACH) && !isSettled && !isSpent && tangent.point.size < start.size - tangent.noise;
    if (restarts === MAX_RESTARTS || (typeof verdict === 'boolean' && !isStalled))
      return { tangent, converged: verdict === true };
    start = typeof verdict === 'boolean' ? tangent.point : verdict;
  }
}
