/**
 * Every branch of Lambert's W, numbered as by Corless, Gonnet, Hare, Jeffrey and Knuth (1996). The methods are those of
 * lambert.ts, in the upper half-plane. The iteration is on w + log w = log z + 2πik, which only branch k satisfies.
 */

import {
  type Complex,
  cAbs,
  cAdd,
  cDiv,
  cExp,
  checkObject,
  cLog,
  cMul,
  complex,
  cQuotient,
  cScale,
  cSqrt,
  cSub,
} from '@abscissa/linalg/internal';
import { complexArgument, real } from '../support/arguments.js';
import { complexHorner, conjugated, isBelowAxis, isFiniteComplex } from '../support/complex.js';
import { INVERSE_E } from '../tables/constants.js';
import { lambertW, lambertWm1 } from './lambert.js';

/** Options of `lambertWComplex`. */
export interface LambertWComplexOptions {
  /**
   * The branch k, any integer. Far from the origin the imaginary part is about 2πk. Branch −1 is `lambertWm1` on
   * [−1/e, 0). Default 0, the principal branch.
   */
  branch?: number;
}

/** Within this |1 + ez| the branches that meet at −1/e have |1 + W| < 1. */
const NEAR_BRANCH = 0.25;
/** Three steps do from every guess here. */
const MAX_STEPS = 8;

/** Solves 1 + (t − 1)eᵗ = gap for t = 1 + W, by Newton's method from the series in p = ±√(2·gap). */
function nearBranchPoint(gap: Complex, side: number): Complex {
  const p = cScale(cSqrt(cScale(gap, 2)), side);
  let t = complexHorner([0, 1, -1 / 3, 11 / 72, -43 / 540, 769 / 17280], p.re, p.im);
  for (let step = 0; step < MAX_STEPS; step++) {
    let sum = complex(0);
    for (let k = 20; k >= 2; k--) sum = cMul(complex(sum.re + k - 1, sum.im), cScale(t, 1 / k));
    const change = cDiv(cSub(cMul(sum, t), gap), cMul(t, cExp(t)));
    t = cSub(t, change);
    if (!(cAbs(change) > 1e-9 * cAbs(t))) break;
  }
  return complex(t.re - 1, t.im);
}

/** The iteration of Fritsch, Shafer and Crowley (1973), where `residual` is log z + 2πik − log w − w. */
function refine(guess: Complex, residual: (w: Complex) => Complex): Complex {
  let w = guess;
  for (let step = 0; step < MAX_STEPS; step++) {
    const r = residual(w);
    const above = complex(1 + w.re, w.im);
    const newton = cDiv(r, above);
    const share = cDiv(newton, cAdd(cScale(above, 2), cScale(r, 4 / 3)));
    const change = cMul(newton, cDiv(complex(1 - share.re, -share.im), complex(1 - 2 * share.re, -2 * share.im)));
    w = cAdd(w, cMul(w, change));
    if (!(cAbs(change) > 2e-5)) break;
  }
  return w;
}

/** The principal branch, from the approximation of Winitzki (2003), which holds to 1% on the whole plane. */
function principal(z: Complex, gap: Complex): Complex {
  if (cAbs(z) < 1e-9) return cMul(z, complex(1 - z.re, -z.im));
  let guess: Complex;
  if (cAbs(z) < 0.2) guess = complexHorner([0, 1, -1, 1.5, -8 / 3], z.re, z.im);
  else if (cAbs(z) > 20) guess = cSub(cLog(z), cLog(cLog(z)));
  else {
    const logOfOnePlus = (u: Complex, weight: number): Complex => cLog(complex(1 + weight * u.re, weight * u.im));
    const root = cSqrt(cScale(gap, 2));
    const log = cScale(logOfOnePlus(root, 0.8842), 2);
    const top = cSub(complex(log.re - 1.213, log.im), logOfOnePlus(logOfOnePlus(root, 0.5106), 0.9294));
    guess = cMul(top, cDiv(complex(log.re + 4.688, log.im), complex(log.re + 5.688, log.im)));
  }
  return refine(guess, (w) => cSub(cLog(cQuotient(z, w)), w));
}

/** Another branch. Its values keep to one side of the real axis, so −w is clear of the cut of the logarithm. */
function outer(z: Complex, branch: number): Complex {
  const log = cLog(complex(-z.re, -z.im));
  const target = complex(log.re, log.im + 2 * Math.PI * (branch < 0 ? branch + 1 : branch));
  const logOfNegative = (w: Complex): Complex => cLog(complex(-w.re, -w.im));
  const second = logOfNegative(target);
  const guess = cAdd(cSub(target, second), cDiv(second, target));
  // The series diverges toward the branch point, where a start beyond W = −1 serves.
  return refine(cAbs(target) < 2 ? complex(target.re - 0.9, 1.6 * target.im - 0.3) : guess, (w) =>
    cSub(cSub(target, w), logOfNegative(w)),
  );
}

function inUpperHalf(z: Complex, branch: number): Complex {
  if (z.im === 0 && z.re >= -INVERSE_E.hi) {
    if (branch === 0) return complex(lambertW(z.re));
    if (branch === -1 && z.re <= 0) return complex(lambertWm1(z.re));
    if (z.re === 0) return complex(-Infinity);
  }
  if (!isFiniteComplex(z)) return complex(Infinity, Math.atan2(z.im, z.re) + 2 * Math.PI * branch);
  const gap = complex(Math.E * (z.re + INVERSE_E.hi + INVERSE_E.lo), Math.E * z.im);
  if ((branch === 0 || branch === -1) && cAbs(gap) < NEAR_BRANCH) return nearBranchPoint(gap, branch === 0 ? 1 : -1);
  return branch === 0 ? principal(z, gap) : outer(z, branch);
}

/**
 * Any branch of Lambert's function, the solution w of w eʷ = z.
 * @param z Any complex number. On the negative real axis, `im: 0` takes the upper side of the cut and `im: -0` the
 *   lower.
 * @param options `branch` picks the branch, by default the principal one.
 * @returns A real part of −∞ at z = 0 on any other branch than the principal. NaN unless the branch is an integer.
 * @example lambertWComplex(-1).im // 1.3372357014306895
 * @example lambertWComplex(-0.1, { branch: -1 }).re // -3.577152063957297
 * @see DLMF §4.13
 */
export function lambertWComplex(z: Complex | number, options: LambertWComplexOptions = {}): Complex {
  z = complexArgument('z', z);
  const { branch: given = 0 } = checkObject('options', options);
  const branch = real('branch', given);
  if (!Number.isInteger(branch) || Number.isNaN(z.re) || Number.isNaN(z.im)) return complex(NaN, NaN);
  return isBelowAxis(z) ? conjugated(inUpperHalf(conjugated(z), -branch)) : inUpperHalf(z, branch);
}
