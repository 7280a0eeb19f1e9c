/** The interface of `integrate`: it reads the options, cuts the range into pieces, and hands them to a method. */
import type { Estimate } from '@abscissa/linalg';
import { checkChoice, checkFinite, checkFunction, checkLength, refuse } from '@abscissa/linalg/internal';
import { type Features, piecesOf } from '../adaptive/pieces.js';
import { withSearch } from '../adaptive/search.js';
import { byClenshawCurtis } from '../methods/clenshaw-curtis.js';
import { refineLevels } from '../methods/levels.js';
import { byRomberg } from '../methods/romberg.js';
import { byTanhSinh } from '../methods/tanh-sinh.js';
import { checkExponent } from '../rules/classical.js';
import {
  type Budget,
  carryOut,
  checkEnd,
  type Goal,
  type Integrand,
  numeric,
  type Part,
  type Plan,
  readGoal,
  readPoints,
  scalePart,
  type ToleranceOptions,
  withRoomFor,
} from '../support/goal.js';
import { integratePieces } from './default-method.js';

/** What is known of an integrand's trouble spots, the method, and the tolerance. */
export interface IntegrateOptions extends ToleranceOptions {
  /**
   * Where the integrand has a peak, a jump or a singularity: up to 100,000 places in any order, which are never
   * sampled. Default none.
   */
  points?: ArrayLike<number>;
  /** [p, q] integrates |x − a|^p·|b − x|^q·f(x). Both are above −1, and 0 at an infinite end. Default [0, 0]. */
  endpointPowers?: ArrayLike<number>;
  /**
   * c integrates f(x)/(x − c), as a Cauchy principal value if c is inside the range. It may not be a limit. Default
   * none.
   */
  pole?: number;
  /**
   * Default `'gauss-kronrod'`, the only one that subdivides. `'clenshaw-curtis'` and `'romberg'` need a finite range,
   * and sample its ends.
   */
  method?: 'gauss-kronrod' | 'tanh-sinh' | 'clenshaw-curtis' | 'romberg';
}

const METHODS = ['gauss-kronrod', 'tanh-sinh', 'clenshaw-curtis', 'romberg'] as const;
/** Every method cuts a range this wide at 0. */
const WIDE = 1000;

function readFeatures(a: number, b: number, options: IntegrateOptions, cutAtZero: boolean): Features {
  const { endpointPowers = [0, 0], pole } = options;
  if (options.points === undefined && options.endpointPowers === undefined && pole === undefined)
    return { points: [], powers: [0, 0], pole, cutAtZero };
  const points = readPoints(options.points);
  checkLength('endpointPowers', endpointPowers, 2);
  const [p, q] = [a, b].map((end, i) => {
    const power = checkExponent(`endpointPowers[${i}]`, endpointPowers[i]);
    if (power !== 0 && !Number.isFinite(end)) refuse(`endpointPowers[${i}]`, power, '0 at an infinite end');
    return power;
  });
  if (pole !== undefined && (checkFinite('pole', pole) === a || pole === b)) refuse('pole', pole, 'other than a and b');
  return {
    points,
    powers: a < b ? [p, q] : [q, p],
    pole,
    cutAtZero,
  };
}

export function planIntegral(a: number, b: number, options: IntegrateOptions): Plan {
  const lo = Math.min(checkEnd('a', a), checkEnd('b', b));
  const hi = Math.max(a, b);
  const plainGoal = readGoal(options);
  const method = checkChoice('method', options.method ?? 'gauss-kronrod', METHODS);
  const isBounded = Number.isFinite(lo) && Number.isFinite(hi);
  if (!isBounded && (method === 'romberg' || method === 'clenshaw-curtis')) {
    refuse('the range', [a, b], `finite for the method '${method}'`);
  }
  const features = readFeatures(a, b, options, method === 'gauss-kronrod' || hi - lo > WIDE);
  const run = (f: Integrand, goal: Goal, budget: Budget): Part => {
    if (a === b) return { value: 0, error: 0, size: 0 };
    const isBare = features.pole === undefined && features.powers[0] === 0 && features.powers[1] === 0;
    const pieces = piecesOf(isBare ? f : numeric('f', f), lo, hi, features);
    if (method === 'gauss-kronrod') return scalePart(integratePieces(pieces, goal, budget), a < b ? 1 : -1);
    const levels = method === 'tanh-sinh' ? byTanhSinh : method === 'romberg' ? byRomberg : byClenshawCurtis;
    return scalePart(
      withSearch((list) => refineLevels(levels, list, goal, budget), pieces, budget),
      a < b ? 1 : -1,
    );
  };
  return { goal: withRoomFor(features.points.length, plainGoal, options), run };
}

/**
 * The integral of f from a to b. The default method needs no hints for singular ends, jumps, very wide ranges, isolated
 * NaNs, or an end at which f oscillates without stopping, such as sin x/x at infinity.
 * @param f The integrand. The default method never calls it at a limit or at one of `points`.
 * @param a The lower limit, which may be infinite.
 * @param b The upper limit, which may be infinite. Below a, it changes the sign.
 * @param options Break points, a weight or a pole, the method and the tolerance.
 * @returns The integral, with its error. A divergent one is not converged.
 * @throws `NOT_FINITE` where f is not finite on more than isolated points, and `INVALID_ARGUMENT` for a NaN limit.
 * @example integrate((x) => Math.exp(-x * x), -Infinity, Infinity).value // 1.772453850905516
 */
export function integrate(f: Integrand, a: number, b: number, options: IntegrateOptions = {}): Estimate {
  checkFunction('f', f);
  return carryOut(planIntegral(a, b, options), f);
}
