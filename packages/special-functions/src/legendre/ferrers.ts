/**
 * Legendre functions of real degree on the cut, and their phase function.
 *
 * | region, for θ ≤ π/2      | method                                                  |
 * |--------------------------|---------------------------------------------------------|
 * | ν ≤ 40, given cos θ      | the series at the lowest degrees, and the recurrence    |
 * | (ν + 1) sin θ ≥ 19       | Stieltjes's series, with the phase in double-double     |
 * | nearer the pole, ν ≥ 600 | the expansion of Bremer and Rokhlin (2017)              |
 * | nearer the pole, ν < 600 | the series in sin²(θ/2) (DLMF 14.3.1), in double-double |
 *
 * The other half follows by reflection (DLMF 14.9.8, 14.9.10).
 */

import {
  DD_PI,
  type DoubleDouble,
  dd,
  ddAdd,
  ddAddNumber,
  ddAtan2,
  ddDivNumber,
  ddMul,
  ddMulNumber,
  ddSinCos,
  ddSqrt,
  ddSub,
  twoSum,
} from '@abscissa/linalg/internal';
import { digamma } from '../gamma/digamma.js';
import { MAX_PLAIN_DEGREE } from '../orthogonal/plain.js';
import { real } from '../support/arguments.js';
import { MAX_PHASE, timesComplexExp } from '../support/complex-exponential.js';
import { HUGE } from '../support/exponential.js';
import { cosPi, parity, sinPi } from '../support/trigonometric.js';
import { EULER_GAMMA } from '../tables/constants.js';
import { byRecurrence, type LegendrePair } from './low-degree.js';
import { BREMER_ROKHLIN_MIN_DEGREE, bremerRokhlinFactor, STIELTJES_MIN, stieltjesFactor } from './nonoscillatory.js';

/** The Legendre functions at cos θ, and the phase of P − (2/π)iQ with its derivative in θ. */
export interface LegendrePhase extends LegendrePair {
  /** The continuous argument α, in radians, with P = M cos α and Q = −(π/2) M sin α for a positive M. */
  phase: number;
  /** dα/dθ, which is positive, and near ν + ½ away from the ends. */
  phaseDerivative: number;
}

/** Both functions by their series in s = (1 − x)/2. `logRatio` is ½ log |(1 + x)/(1 − x)|. */
function bySeries(nu: number, s: DoubleDouble, logRatio: number): LegendrePair {
  const eigenvalue = ddMulNumber(twoSum(nu, 1), nu);
  let term = dd(1);
  let first = term;
  let second = dd(0);
  let harmonic = dd(0);
  for (let k = 1; Math.abs(term.hi) > 1e-19; k++) {
    term = ddDivNumber(ddMul(ddMul(term, s), ddSub(dd(k * (k - 1)), eigenvalue)), k * k);
    harmonic = ddAdd(harmonic, ddDivNumber(dd(1), k));
    first = ddAdd(first, term);
    second = ddAdd(second, ddMul(term, harmonic));
  }
  const shift = nu === 0 ? 0 : EULER_GAMMA + digamma(nu + 1);
  return { P: first.hi, Q: ddAdd(ddMulNumber(first, logRatio - shift), second).hi };
}

/** Whether the series serves at an angle with this sine. */
function needsSeries(nu: number, sine: number): boolean {
  return nu < BREMER_ROKHLIN_MIN_DEGREE && (nu + 1) * sine < STIELTJES_MIN;
}

/** Both functions from the nonoscillatory factor, for θ ≤ π/2. */
function byPhase(nu: number, theta: DoubleDouble, sine: number, cosine: number): LegendrePair {
  const nearPole = (nu + 1) * sine < STIELTJES_MIN;
  const factor = nearPole ? bremerRokhlinFactor(nu, sine, cosine) : stieltjesFactor(nu, sine, cosine);
  const turn = ddMul(twoSum(nu, nearPole ? 1 : 0.5), theta);
  if (!(turn.hi < MAX_PHASE)) return { P: NaN, Q: NaN };
  const psi = timesComplexExp(factor, { re: dd(0), im: nearPole ? turn : ddSub(turn, ddMulNumber(DD_PI, 0.25)) });
  return { P: psi.re, Q: (-Math.PI / 2) * psi.im };
}

/** The functions at −x from those at x. */
function mirrored(nu: number, { P, Q }: LegendrePair): LegendrePair {
  const [cosine, sine] = [cosPi(nu), sinPi(nu)];
  return {
    P: cosine * P - (sine === 0 ? 0 : (2 / Math.PI) * sine * Q),
    Q: (cosine === 0 ? 0 : -cosine * Q) - (Math.PI / 2) * sine * P,
  };
}

function ofHighDegree(nu: number, x: number): LegendrePair {
  const sine = ddSqrt(ddMul(twoSum(1, -x), twoSum(1, x)));
  return needsSeries(nu, sine.hi)
    ? bySeries(nu, ddMulNumber(twoSum(1, -x), 0.5), Math.atanh(x))
    : byPhase(nu, ddAtan2(sine, dd(x)), sine.hi, x);
}

/** Both functions for ν ≥ −½ and x in [−1, 1]. */
export function ferrers(nu: number, x: number): LegendrePair {
  if (x < 0) return mirrored(nu, ferrers(nu, -x));
  if (x === 1) return { P: 1, Q: Infinity };
  const pair = nu <= MAX_PLAIN_DEGREE ? byRecurrence(nu, x) : ofHighDegree(nu, x);
  // At a whole degree one of the two is odd.
  if (x === 0 && Number.isInteger(nu)) pair[parity(nu) > 0 ? 'Q' : 'P'] = 0;
  return pair;
}

function atAcuteAngle(nu: number, theta: DoubleDouble): LegendrePhase {
  if (theta.hi === 0) return { P: 1, Q: Infinity, phase: -Math.PI / 2, phaseDerivative: Infinity };
  const sine = Math.sin(theta.hi);
  let pair: LegendrePair;
  if (needsSeries(nu, sine)) {
    const half = ddSinCos(ddMulNumber(theta, 0.5)).sin;
    pair = bySeries(nu, ddMul(half, half), Math.log1p(Math.cos(theta.hi)) - Math.log(sine));
  } else pair = byPhase(nu, theta, sine, Math.cos(theta.hi));
  const { P, Q } = pair;
  const imaginary = (-2 / Math.PI) * Q;
  const principal = Math.atan2(imaginary, P);
  // The phase stays within π/4 of this line, which fixes the number of whole turns.
  const turns = Math.round(((nu + 0.5) * theta.hi - Math.PI / 4 - principal) / (2 * Math.PI));
  // The derivative follows from the Wronskian.
  return {
    P,
    Q,
    phase: principal + 2 * Math.PI * turns,
    phaseDerivative: 2 / (Math.PI * sine * (P * P + imaginary * imaginary)),
  };
}

/**
 * The Legendre functions P_ν and Q_ν at cos θ, with the phase of P − (2/π)iQ and its derivative in θ. The cost does not
 * grow with the degree, and no digits are lost to the size of νθ.
 * @param nu The degree, above −1.
 * @param theta The angle, in [0, π].
 * @returns Both functions and the phase, which rises from −π/2 at θ = 0. Every field is NaN outside the domain.
 * @example legendrePhase(1e9, 1).phaseDerivative // 1000000000.5
 */
export function legendrePhase(nu: number, theta: number): LegendrePhase {
  nu = real('nu', nu);
  theta = real('theta', theta);
  if (!(nu > -1 && nu < HUGE && theta >= 0 && theta <= Math.PI))
    return { P: NaN, Q: NaN, phase: NaN, phaseDerivative: NaN };
  if (theta <= Math.PI / 2) return atAcuteAngle(nu, dd(theta));
  const acute = atAcuteAngle(nu, ddAddNumber(DD_PI, -theta));
  const { P, Q } = mirrored(nu, acute);
  return { P, Q, phase: Math.PI * nu - acute.phase, phaseDerivative: acute.phaseDerivative };
}
