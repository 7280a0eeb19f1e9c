/** Complex logarithms and exponentials whose exponent is known to more digits than a double holds. */

import {
  type Complex,
  cDiv,
  cMul,
  complex,
  cScale,
  DD_PI,
  type DoubleDouble,
  dd,
  ddAdd,
  ddAddNumber,
  ddAtan2,
  ddDiv,
  ddLog,
  ddLog1p,
  ddMul,
  ddMulNumber,
  ddNeg,
  productError,
  sumError,
  twoSum,
} from '@abscissa/linalg/internal';
import { ATAN_NODES } from '../tables/elementary.js';
import { turn } from './angle.js';
import { EXP_RANGE, expOfSum, HUGE, isWellScaled, timesExp } from './exponential.js';
import { MAX_POWER, running } from './log-product.js';

/** A double-double phase beyond this has lost half the digits of its sine. */
export const MAX_PHASE = 1e24;

/** A complex number whose two parts are double-doubles. */
export interface PreciseComplex {
  re: DoubleDouble;
  im: DoubleDouble;
}

/** The principal logarithm of x + iy. */
function preciseComplexLog(x: DoubleDouble, y: number): PreciseComplex {
  const [small, large] = Math.abs(x.hi) < Math.abs(y) ? [x, dd(y)] : [dd(y), x];
  const ratio = Math.abs(large.hi) < HUGE ? ddDiv(small, large) : dd(small.hi / large.hi);
  const re = ddAdd(ddLog(large.hi < 0 ? ddNeg(large) : large), ddMulNumber(ddLog1p(ddMul(ratio, ratio)), 0.5));
  return { re, im: ddAtan2({ hi: y, lo: 0 }, x) };
}

/** The angle of the point (x, y) in the first octant, with an error of 1e-21, from a table. */
export function tabledAngle(x: number, y: number): DoubleDouble {
  const node = Math.round((32 * y) / x) | 0;
  const slope = node / 32;
  // The tangent of what is left is (y − slope·x)/(x + slope·y), and the difference above is exact.
  const drop = slope * x;
  const rise = slope * y;
  const below = x + rise;
  const t = (y - drop) / below;
  const back = t * below;
  const belowLow = sumError(x, rise, below) + productError(slope, y, rise);
  const low = (y - drop - back - productError(t, below, back) - productError(slope, x, drop) - t * belowLow) / below;
  const s = t * t;
  const rest = low * (1 - s) - s * t * (1 / 3 - s * (0.2 - s * (1 / 7 - s * (1 / 9 - s * (1 / 11)))));
  const head = ATAN_NODES[2 * node] + t;
  return dd(head, sumError(ATAN_NODES[2 * node], t, head) + (ATAN_NODES[2 * node + 1] + rest));
}

/** The principal logarithm of x + iy, to enough digits that it may be multiplied by `weight`. */
export function complexLogFor(weight: number, x: DoubleDouble, y: DoubleDouble): PreciseComplex {
  const u = Math.abs(x.hi);
  const v = Math.abs(y.hi);
  const square = u * u + v * v;
  if (!(Math.abs(weight) < MAX_POWER && isWellScaled(square))) {
    const { re, im } = preciseComplexLog(x, y.hi);
    const rest = cDiv(complex(0, y.lo), complex(x.hi, y.hi));
    return y.lo === 0 ? { re, im } : { re: ddAddNumber(re, rest.re), im: ddAddNumber(im, rest.im) };
  }
  const squareLow = productError(u, u, u * u) + productError(v, v, v * v) + sumError(u * u, v * v, square);
  running.start(1).timesPower(square, 0.5, 0);
  const re = twoSum(running.head, running.tail + (squareLow / 2 + x.hi * x.lo + y.hi * y.lo) / square);
  // The angle is a multiple of π/2 plus or minus that in the octant.
  const octant = v > u ? tabledAngle(v, u) : tabledAngle(u, v);
  const share = v > u ? 0.5 : x.hi < 0 ? 1 : 0;
  const sign = v > u === x.hi < 0 ? 1 : -1;
  const side = y.hi < 0 || Object.is(y.hi, -0) ? -1 : 1;
  const head = share * Math.PI + sign * octant.hi;
  const low = sumError(share * Math.PI, sign * octant.hi, head) + (share * DD_PI.lo + sign * octant.lo);
  return { re, im: twoSum(side * head, side * low + (x.hi * y.lo - y.hi * x.lo) / square) };
}

/** Below this, e^(iθ) is 1 + iθ to the last digit. */
export const SMALL_ANGLE = 1e-9;

/** factor·e^log. */
export function timesComplexExp(factor: Complex, log: PreciseComplex): Complex {
  turn.to(log.im.hi, log.im.lo);
  const turned = cMul(factor, complex(turn.cos, turn.sin));
  if (Math.abs(log.re.hi) < EXP_RANGE) return cScale(turned, expOfSum(log.re.hi, log.re.lo));
  return complex(timesExp(turned.re, log.re), timesExp(turned.im, log.re));
}
