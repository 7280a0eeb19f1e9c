/** The operations that hypergeometric sums need, so that one formula runs at every precision. */

import { type DoubleDouble, ddAdd, ddDiv, ddExp, ddLog, ddMul, ddSub } from '@abscissa/linalg/internal';
import { preciseGammaSign, preciseLogGamma } from '../gamma/log-gamma.js';

export interface Arithmetic<T> {
  /** The bits that one operation keeps. */
  readonly bits: number;
  /** The longest series that is worth summing at this precision. */
  readonly maxTerms: number;
  from(x: number): T;
  toNumber(x: T): number;
  /** log₂|x|, to within 1. */
  magnitude(x: T): number;
  sign(x: T): number;
  add(x: T, y: T): T;
  sub(x: T, y: T): T;
  mul(x: T, y: T): T;
  div(x: T, y: T): T;
  log(x: T): T;
  exp(x: T): T;
  /** log |Γ(x)| and the sign of Γ(x), for x not at a pole. */
  logGamma(x: T): { log: T; sign: number };
}

export const DOUBLE_DOUBLE: Arithmetic<DoubleDouble> = {
  bits: 102,
  maxTerms: 1_000_000,
  from: (x) => ({ hi: x, lo: 0 }),
  toNumber: (x) => x.hi,
  magnitude: (x) => Math.log2(Math.abs(x.hi)),
  sign: (x) => Math.sign(x.hi),
  add: ddAdd,
  sub: ddSub,
  mul: ddMul,
  div: ddDiv,
  log: ddLog,
  exp: ddExp,
  logGamma: (x) => ({ log: preciseLogGamma(x), sign: preciseGammaSign(x) }),
};
