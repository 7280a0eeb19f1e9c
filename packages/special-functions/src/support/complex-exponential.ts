/** Complex logarithms and exponentials whose exponent is known to more digits than a double holds. */

import {
  type Complex,
  cMul,
  complex,
  cScale,
  type DoubleDouble,
  dd,
  ddAdd,
  ddAtan2,
  ddDiv,
  ddLog,
  ddLog1p,
  ddMul,
  ddMulNumber,
  ddNeg,
} from '@abscissa/linalg/internal';
import { EXP_RANGE, expOfSum, HUGE, timesExp } from './exponential.js';

/** A complex number whose two parts are double-doubles. */
export interface PreciseComplex {
  re: DoubleDouble;
  im: DoubleDouble;
}

/** The principal logarithm of x + iy. */
export function preciseComplexLog(x: DoubleDouble, y: number): PreciseComplex {
  const [small, large] = Math.abs(x.hi) < Math.abs(y) ? [x, dd(y)] : [dd(y), x];
  const ratio = Math.abs(large.hi) < HUGE ? ddDiv(small, large) : dd(small.hi / large.hi);
  const re = ddAdd(ddLog(large.hi < 0 ? ddNeg(large) : large), ddMulNumber(ddLog1p(ddMul(ratio, ratio)), 0.5));
  return { re, im: ddAtan2({ hi: y, lo: 0 }, x) };
}

/** Below this, e^(iθ) is 1 + iθ to the last digit. */
const SMALL_ANGLE = 1e-9;

/** factor·e^log. */
export function timesComplexExp(factor: Complex, log: PreciseComplex): Complex {
  const { hi, lo } = log.im;
  const rest = Math.abs(lo) < SMALL_ANGLE ? complex(1, lo) : complex(Math.cos(lo), Math.sin(lo));
  const turned = cMul(factor, cMul(complex(Math.cos(hi), Math.sin(hi)), rest));
  if (Math.abs(log.re.hi) < EXP_RANGE) return cScale(turned, expOfSum(log.re.hi, log.re.lo));
  return complex(timesExp(turned.re, log.re), timesExp(turned.im, log.re));
}
