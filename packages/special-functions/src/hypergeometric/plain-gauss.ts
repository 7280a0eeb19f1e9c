/**
 * ₂F₁ in plain double on the closed upper half-plane, with an estimate of its error.
 *
 * The series of conformal-gauss.ts serves most of the plane. Beside the cut and its ends, Taylor steps of the
 * differential equation carry the function on from a point at which that series is quick.
 * Neither method has a gamma function, so parameters that differ by whole numbers are no special case.
 */

import { type Complex, cAbs, cAdd, cDiv, cMul, complex, cScale, cSub, hypot } from '@abscissa/linalg/internal';
import { conjugated } from '../support/complex.js';
import { isWellScaled } from '../support/exponential.js';
import { conformalRadius, conformalReal, conformalSolution, MAX_RADIUS, type Solution } from './conformal-gauss.js';

/** The series needs 230 terms at this |w|, and is tried before the steps up to MAX_RADIUS. */
const QUICK_RADIUS = 0.85;
/** A Taylor step that needs more terms than this has lost its digits. */
const MAX_TERMS = 600;
/** A result is kept if its estimated error is at most this many units of 2⁻⁵². The estimate is about twice the worst. */
const MAX_ERROR = 24;
/** Steps start at least this angle from the cut, as seen from z = 1, and at a distance from 1 within these bounds. */
const START_ANGLE = 0.9;
const START_DISTANCES = [0.125, 8];
/** A step is this share of the distance to the nearer of the singular points 0 and 1. */
const STEP_SHARE = 0.5;
/** Past this the errors of the steps add up to more than MAX_ERROR. */
const MAX_STEPS = 40;

/** The solution with this value and this h·slope at t, at t + h. Its slope is again times h. */
function taylorStep(a: number, b: number, c: number, t: Complex, h: Complex, value: number, slope: number): Solution {
  const scale = cDiv(cDiv(h, t), complex(1 - t.re, -t.im));
  const q = cMul(scale, h);
  const r = cMul(scale, complex(1 - 2 * t.re, -2 * t.im));
  const s = cMul(scale, complex(c - (a + b + 1) * t.re, -(a + b + 1) * t.im));
  let oldRe = value;
  let oldIm = 0;
  let re = slope;
  let im = 0;
  let sumRe = 0;
  let sumIm = 0;
  let slopeRe = 0;
  let slopeIm = 0;
  let size = 0;
  let slopeSize = 0;
  for (let k = 0, last = 1, before = 1; (k + 2) * (last + before) > 2e-17 * slopeSize; k++) {
    if (k > MAX_TERMS) {
      size = Infinity;
      break;
    }
    const inverse = 1 / (k + 2);
    const weight = ((k + a) * (k + b)) / (k + 1);
    const pullRe = k * r.re + s.re;
    const pullIm = k * r.im + s.im;
    const nextRe = (weight * (q.re * oldRe - q.im * oldIm) - (pullRe * re - pullIm * im)) * inverse;
    const nextIm = (weight * (q.re * oldIm + q.im * oldRe) - (pullRe * im + pullIm * re)) * inverse;
    oldRe = re;
    oldIm = im;
    re = nextRe;
    im = nextIm;
    sumRe += re;
    sumIm += im;
    slopeRe += (k + 2) * re;
    slopeIm += (k + 2) * im;
    before = last;
    last = Math.abs(re) + Math.abs(im);
    size += last;
    slopeSize += (k + 2) * last;
  }
  return {
    value: complex(value + slope + sumRe, sumIm),
    slope: complex(slope + slopeRe, slopeIm),
    valueError: 1 + size + slopeSize / 2,
    slopeError: slope + 3 * slopeSize,
  };
}

/** The next point on the straight way from t to z. */
export function stepToward(t: Complex, z: Complex, share: number): Complex {
  const way = cSub(z, t);
  const part = (share * Math.min(cAbs(t), hypot(1 - t.re, t.im))) / cAbs(way);
  return part >= 1 ? z : cAdd(t, cScale(way, part));
}

function startOfSteps(z: Complex): Complex {
  const distance = Math.min(Math.max(hypot(z.re - 1, z.im), START_DISTANCES[0]), START_DISTANCES[1]);
  if (z.im === 0 && z.re < 1) return complex(1 - distance);
  const angle = Math.max(Math.atan2(z.im, z.re - 1), START_ANGLE);
  return complex(1 + distance * Math.cos(angle), distance * Math.sin(angle));
}

/** The function by Taylor steps. The covariance of the errors in the value and the slope goes through each step with them. */
function bySteps(a: number, b: number, c: number, z: Complex): Solution | undefined {
  let t = startOfSteps(z);
  const start = conformalSolution(a, b, c, t.re, t.im, QUICK_RADIUS);
  if (!start) return undefined;
  let { value, slope } = start;
  let valueVariance = start.valueError ** 2;
  let slopeVariance = start.slopeError ** 2;
  let covariance = complex(0);
  // The rounding of the parameters is the same in every step, so its effect adds up with the change of log ₂F₁.
  let drift = 0;
  for (let steps = 0; t !== z; steps++) {
    if (steps === MAX_STEPS) return undefined;
    const next = stepToward(t, z, STEP_SHARE);
    const h = cSub(next, t);
    const [first, second] = [taylorStep(a, b, c, t, h, 1, 0), taylorStep(a, b, c, t, h, 0, 1)];
    const toValue = [first.value, cMul(second.value, h)];
    const toSlope = [cDiv(first.slope, h), second.slope];
    const moment = (u: Complex[], v: Complex[]): Complex =>
      cAdd(
        cMul(u[0], conjugated(cAdd(cScale(v[0], valueVariance), cMul(v[1], conjugated(covariance))))),
        cMul(u[1], conjugated(cAdd(cMul(v[0], covariance), cScale(v[1], slopeVariance)))),
      );
    const [size, rise] = [cAbs(value), cAbs(slope) * cAbs(h)];
    [valueVariance, slopeVariance, covariance] = [
      moment(toValue, toValue).re + (size * first.valueError + rise * second.valueError) ** 2,
      moment(toSlope, toSlope).re + ((size * first.slopeError + rise * second.slopeError) / cAbs(h)) ** 2,
      moment(toValue, toSlope),
    ];
    [value, slope] = [
      cAdd(cMul(toValue[0], value), cMul(toValue[1], slope)),
      cAdd(cMul(toSlope[0], value), cMul(toSlope[1], slope)),
    ];
    drift += Math.min(1, (cAbs(slope) * cAbs(h)) / cAbs(value));
    t = next;
  }
  const valueError = Math.sqrt(valueVariance) + drift * (Math.abs(a) + Math.abs(b) + Math.abs(c)) * cAbs(value);
  return isWellScaled(valueVariance) ? { value, slope, valueError, slopeError: NaN } : undefined;
}

function isAccurate(solution: Solution): boolean {
  return solution.valueError <= MAX_ERROR * cAbs(solution.value) && isWellScaled(solution.valueError);
}

/** ₂F₁(a, b; c; z) for Im z ≥ 0 and c not at a pole, or NaN where plain double would lose digits. */
export function plainGauss(a: number, b: number, c: number, z: Complex): Complex {
  // The function falls as z to the minus the lesser parameter, and so then does the factor before the series.
  const less = Math.min(a, b);
  const more = Math.max(a, b);
  const series = conformalSolution(less, more, c, z.re, z.im, MAX_RADIUS);
  if (series && isAccurate(series)) return series.value;
  const stepped = series && conformalRadius(z.re, z.im) <= QUICK_RADIUS ? undefined : bySteps(less, more, c, z);
  return stepped && isAccurate(stepped) ? stepped.value : complex(NaN, NaN);
}

/** The same for a real x < 1. */
export function plainRealGauss(a: number, b: number, c: number, x: number): number {
  const value = conformalReal(Math.min(a, b), Math.max(a, b), c, x, MAX_ERROR);
  return Number.isNaN(value) && conformalRadius(x, 0) > QUICK_RADIUS ? plainGauss(a, b, c, complex(x)).re : value;
}
