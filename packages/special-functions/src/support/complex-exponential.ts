/** Complex logarithms and exponentials whose exponent is known to more digits than a double holds. */

import {
  type Complex,
  cExp,
  cMul,
  complex,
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
import { HUGE, timesExp } from './exponential.js';

/** A logarithm whose two parts are double-doubles. */
export interface PreciseLogarithm {
  re: DoubleDouble;
  im: DoubleDouble;
}

/** The principal logarithm of x + iy. */
export function preciseComplexLog(x: DoubleDouble, y: number): PreciseLogarithm {
  const [small, large] = Math.abs(x.hi) < Math.abs(y) ? [x, dd(y)] : [dd(y), x];
  const ratio = Math.abs(large.hi) < HUGE ? ddDiv(small, large) : dd(small.hi / large.hi);
  const re = ddAdd(ddLog(large.hi < 0 ? ddNeg(large) : large), ddMulNumber(ddLog1p(ddMul(ratio, ratio)), 0.5));
  return { re, im: ddAtan2({ hi: y, lo: 0 }, x) };
}

/** factor·e^log. */
export function timesComplexExp(factor: Complex, log: PreciseLogarithm): Complex {
  const turned = cMul(cMul(factor, cExp(complex(0, log.im.hi))), cExp(complex(0, log.im.lo)));
  return complex(timesExp(turned.re, log.re), timesExp(turned.im, log.re));
}
