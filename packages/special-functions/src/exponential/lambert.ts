/**
 * The real branches of Lambert's W: Halley's method in t = 1 + W near the branch point, where 1 + ex is formed in
 * double-double, and elsewhere the iteration of Fritsch, Shafer and Crowley (1973).
 */

import { real } from '../support/arguments.js';
import { expOfSum } from '../support/exponential.js';
import { INVERSE_E } from '../tables/constants.js';

/** Below this x both branches have |1 + W| < 1. */
const NEAR_BRANCH = -0.28;

/** Solves 1 + (t − 1)eᵗ = 1 + ex on the side of t = 0 given by `side`. */
function nearBranchPoint(x: number, side: number): number {
  // The double nearest −1/e lies just outside the domain, and is taken for the branch point.
  if (x <= -INVERSE_E.hi) return x === -INVERSE_E.hi ? -1 : NaN;
  const gap = Math.E * (x + INVERSE_E.hi + INVERSE_E.lo);
  const p = side * Math.sqrt(2 * gap);
  let t = p * (1 - p / 3 + p * p * (11 / 72 - (43 / 540) * p));
  for (let i = 0; i < 4; i++) {
    let sum = 0;
    for (let k = 2, term = (t * t) / 2; Math.abs(term) > 1e-19 * gap; term *= t / ++k) sum += (k - 1) * term;
    const newton = (sum - gap) / (t * expOfSum(t, 0));
    t -= newton / (1 - (newton * (1 + t)) / (2 * t));
    if (Math.abs(newton) < 3e-6 * Math.abs(t)) break;
  }
  return t - 1;
}

/** Steps that each multiply the digits by four, until one is short enough to be the last. */
function refine(x: number, guess: number): number {
  let w = guess;
  for (let i = 0; i < 3; i++) {
    const ratio = x / w;
    const z = (ratio > 1e-300 ? Math.log(ratio) : Math.log(-x) - Math.log(-w)) - w;
    const q = 2 * (1 + w) * (1 + w + (2 / 3) * z);
    const step = (z / (1 + w)) * ((q - z) / (q - 2 * z));
    w += w * step;
    if (Math.abs(step) < 5e-5) break;
  }
  return w;
}

/**
 * The principal branch W₀(x) of Lambert's function, the solution w ≥ −1 of w eʷ = x.
 * @param x A number from −1/e up.
 * @returns NaN below −1/e.
 * @example lambertW(1) // 0.5671432904097838
 * @see DLMF §4.13
 */
export function lambertW(x: number): number {
  x = real('x', x);
  if (x < NEAR_BRANCH) return nearBranchPoint(x, 1);
  if (x === 0 || x === Infinity) return x;
  const log = Math.log1p(x);
  return refine(x, log * (1 - Math.log1p(log) / (2 + log)));
}

/**
 * The lower branch W₋₁(x) of Lambert's function, the solution w ≤ −1 of w eʷ = x.
 * @param x A number in [−1/e, 0].
 * @returns −∞ at 0, and NaN outside the domain.
 * @example lambertWm1(-0.1) // -3.577152063957297
 */
export function lambertWm1(x: number): number {
  x = real('x', x);
  if (x < NEAR_BRANCH) return nearBranchPoint(x, -1);
  if (x === 0) return -Infinity;
  const log = Math.log(-x);
  return refine(x, log - Math.log(-log) + Math.log(-log) / log);
}
