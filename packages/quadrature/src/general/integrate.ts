/** The interface of `integrate`: it reads the options, cuts the range into pieces, and hands them to a method. */
import type { Estimate } from '@abscissa/linalg';
import {
  checkArray,
  checkChoice,
  checkFinite,
  checkFunction,
  checkLength,
  checkLimit,
  refuse,
} from '@abscissa/linalg/internal';
import type { Piece } from '../adaptive/layout.js';
import { type Features, piecesOf } from '../adaptive/pieces.js';
import { withSearch } from '../adaptive/search.js';
import { byClenshawCurtis } from '../methods/clenshaw-curtis.js';
import { refineLevels } from '../methods/levels.js';
import { byRomberg } from '../methods/romberg.js';
import { byTanhSinh } from '../methods/tanh-sinh.js';
import { checkExponent } from '../rules/classical.js';
import {
  Budget,
  checkEnd,
  conclude,
  type Integrand,
  type Part,
  readGoal,
  scalePart,
  type ToleranceOptions,
} from '../support/goal.js';
import { integratePieces } from './default-method.js';

export interface IntegrateOptions extends ToleranceOptions {
  /** Where the integrand has a peak, a jump or a singularity. They are never sampled, and may come in any order. */
  points?: ArrayLike<number>;
  /** [p, q] integrates |x − a|^p·|b − x|^q·f(x). Both are above −1, and 0 at an infinite end. */
  endpointPowers?: ArrayLike<number>;
  /** c integrates f(x)/(x − c), as a Cauchy principal value if c is inside the range. */
  pole?: number;
  /** Default 'gauss-kronrod', the only one that subdivides. The last two need a finite range, and sample its ends. */
  method?: 'gauss-kronrod' | 'tanh-sinh' | 'clenshaw-curtis' | 'romberg';
}

const METHODS = ['gauss-kronrod', 'tanh-sinh', 'clenshaw-curtis', 'romberg'] as const;
/** Every method cuts a range this wide at 0. */
const WIDE = 1000;
const MAX_POINTS = 100_000;
/** What the default budget grows by for each break point. */
const EVALUATIONS_PER_POINT = 500;

function readFeatures(a: number, b: number, options: IntegrateOptions, cutAtZero: boolean): Features {
  const { points = [], endpointPowers = [0, 0], pole } = options;
  if (options.points === undefined && options.endpointPowers === undefined && pole === undefined)
    return { points: [], powers: [0, 0], pole, cutAtZero };
  checkLimit('the length of points', checkArray('points', points).length, MAX_POINTS);
  checkLength('endpointPowers', endpointPowers, 2);
  const [p, q] = [a, b].map((end, i) => {
    const power = checkExponent(`endpointPowers[${i}]`, endpointPowers[i]);
    if (power !== 0 && !Number.isFinite(end)) refuse(`endpointPowers[${i}]`, power, '0 at an infinite end');
    return power;
  });
  if (pole !== undefined && (checkFinite('pole', pole) === a || pole === b)) refuse('pole', pole, 'other than a and b');
  return {
    points: Array.from(points, (x, i) => checkEnd(`points[${i}]`, x)),
    powers: a < b ? [p, q] : [q, p],
    pole,
    cutAtZero,
  };
}

/**
 * ∫ₐᵇ f(x) dx. Either limit may be infinite. The default method copes with singularities at the ends, jumps, very
 * wide ranges and isolated NaNs, and reports a divergent integral as not converged.
 * @example integrate((x) => Math.exp(-x * x), -Infinity, Infinity).value // 1.772453850905516
 */
export function integrate(f: Integrand, a: number, b: number, options: IntegrateOptions = {}): Estimate {
  checkFunction('f', f);
  const [lo, hi] = [Math.min(checkEnd('a', a), checkEnd('b', b)), Math.max(a, b)];
  const goal = readGoal(options);
  const method = checkChoice('method', options.method ?? 'gauss-kronrod', METHODS);
  const isBounded = Number.isFinite(lo) && Number.isFinite(hi);
  if (!isBounded && (method === 'romberg' || method === 'clenshaw-curtis')) {
    refuse('the range', [a, b], `finite for the method '${method}'`);
  }
  const features = readFeatures(a, b, options, method === 'gauss-kronrod' || hi - lo > WIDE);
  if (a === b) return { value: 0, error: 0, evaluations: 0, converged: true };

  const pieces = piecesOf(f, lo, hi, features);
  const budget = new Budget(
    options.maxEvaluations ?? goal.maxEvaluations + EVALUATIONS_PER_POINT * features.points.length,
  );
  const levels = method === 'tanh-sinh' ? byTanhSinh : method === 'romberg' ? byRomberg : byClenshawCurtis;
  const byLevels = (list: Piece[]): Part => refineLevels(levels, list, goal, budget);
  const part =
    method === 'gauss-kronrod' ? integratePieces(pieces, goal, budget) : withSearch(byLevels, pieces, budget);
  return conclude(goal, scalePart(part, a < b ? 1 : -1), budget.used);
}
