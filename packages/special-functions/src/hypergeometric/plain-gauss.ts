/**
 * ₂F₁ in plain double on the closed upper half-plane, with an estimate of its error.
 *
 * The map z = 4w/(1 + w)² takes the unit disc onto the plane cut along [1, ∞). There ₂F₁ is (1 + w)^(2a) times a power
 * series in w, whose coefficients obey a three-term recurrence by the differential equation. Where |w| nears 1, beside
 * the cut and its ends, Taylor steps of that equation carry the function on from a point at which the series is quick.
 * Neither method has a gamma function, so parameters that differ by whole numbers are no special case.
 */

import { type Complex, cAbs, cAdd, cDiv, cMul, complex, cScale, cSqrt, cSub, hypot } from '@abscissa/linalg/internal';
import { conjugated } from '../support/complex.js';
import { isWellScaled } from '../support/exponential.js';
import { raise } from '../support/log-product.js';

/** The series needs 230 terms at this |w|. */
const MAX_RADIUS = 0.85;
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

/** A solution of the equation at one point, with the absolute errors of both parts in units of 2⁻⁵². */
interface Solution {
  value: Complex;
  slope: Complex;
  valueError: number;
  slopeError: number;
}

/** The function by the series in w, or undefined where |w| is too large. */
function byConformalSeries(a: number, b: number, c: number, x: number, y: number): Solution | undefined {
  const root = cSqrt(complex(1 - x, -y));
  const half = complex((1 + root.re) / 2, root.im / 2);
  const halfSquared = half.re * half.re + half.im * half.im;
  const radius = hypot(x, y) / (4 * halfSquared);
  if (!(radius <= MAX_RADIUS)) return undefined;
  const { re: wRe, im: wIm } = cDiv(complex(x, y), complex(2 + 2 * root.re - x, 2 * root.im - y));
  const linear = 2 * (2 * b - c);
  const offset = 2 * a - c;
  // The coefficients, and bounds on them in which nothing cancels.
  let previous = 0;
  let current = 1;
  let previousBound = 0;
  let bound = 1;
  let powerRe = 1;
  let powerIm = 0;
  let power = 1;
  let re = 0;
  let im = 0;
  let slopeRe = 0;
  let slopeIm = 0;
  let noise = 0;
  let slopeNoise = 0;
  for (let k = 0; k <= -c + 2 || (bound + previousBound) * power > 1e-17 * (1 - radius) * noise; k++) {
    if (k > MAX_TERMS) return undefined;
    const inverse = 1 / ((k + 1) * (k + c));
    const first = linear * (k + a) * inverse;
    const second = (k - 1 + 2 * a) * (k + offset) * inverse;
    const next = first * current + second * previous;
    const nextBound = Math.abs(first) * bound + Math.abs(second) * previousBound;
    previous = current;
    current = next;
    previousBound = bound;
    bound = nextBound;
    slopeRe += (k + 1) * next * powerRe;
    slopeIm += (k + 1) * next * powerIm;
    slopeNoise += (k + 1) * bound * power;
    const turned = powerRe * wRe - powerIm * wIm;
    powerIm = powerRe * wIm + powerIm * wRe;
    powerRe = turned;
    power *= radius;
    re += next * powerRe;
    im += next * powerIm;
    noise += bound * power;
  }
  // (1 + w)^(2a) is half^(−2a), and dw/dz is (1 + w)²/(4 root).
  const size = raise(halfSquared, -a);
  const angle = y === 0 ? 0 : -2 * a * Math.atan2(half.im, half.re);
  const factor = y === 0 ? complex(size) : complex(size * Math.cos(angle), size * Math.sin(angle));
  const sum = complex(1 + re, im);
  const inner = cAdd(complex(slopeRe, slopeIm), cScale(cMul(sum, half), 2 * a));
  const scale = cDiv(factor, cScale(cMul(cMul(half, half), root), 4));
  const shared = 1 + 2 * Math.abs(a) + Math.abs(angle);
  return {
    value: cMul(factor, sum),
    slope: cMul(scale, inner),
    valueError: size * (shared * cAbs(sum) + 2 * noise + radius * (slopeNoise / 2 + 2 * hypot(slopeRe, slopeIm))),
    slopeError: cAbs(scale) * (shared * cAbs(inner) + 4 * slopeNoise + 2 * Math.abs(a) * cAbs(half) * (1 + noise)),
  };
}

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
  const start = byConformalSeries(a, b, c, t.re, t.im);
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

/** ₂F₁(a, b; c; z) for Im z ≥ 0 and c not at a pole, or NaN where plain double would lose digits. */
export function plainGauss(a: number, b: number, c: number, z: Complex): Complex {
  // The function falls as z to the minus the lesser parameter, and so then does the factor before the series.
  const [less, more] = a < b ? [a, b] : [b, a];
  const solution = byConformalSeries(less, more, c, z.re, z.im) ?? bySteps(less, more, c, z);
  const isAccurate =
    solution && solution.valueError <= MAX_ERROR * cAbs(solution.value) && isWellScaled(solution.valueError);
  return isAccurate ? solution.value : complex(NaN, NaN);
}
