/** Three-term recurrences in double-double, with a separate exponent so that they neither overflow nor underflow. */

import {
  DD_LN2,
  type DoubleDouble,
  dd,
  ddAdd,
  ddDiv,
  ddMul,
  ddMulNumber,
  ddSub,
  ddTimesPowerOfTwo,
} from '@abscissa/linalg/internal';
import { timesExp } from './exponential.js';

/** The most steps that a function of whole degree or order will take. Past it the function gives NaN. */
export const MAX_STEPS = 2_000_000;

/** Two neighbouring terms, each to be multiplied by 2^exponent. */
export interface ScaledPair {
  previous: DoubleDouble;
  current: DoubleDouble;
  exponent: number;
}

export function isDegree(n: number): boolean {
  return Number.isInteger(n) && n >= 0 && n <= MAX_STEPS;
}

export function scaledPair(previous: DoubleDouble, current: DoubleDouble): ScaledPair {
  return { previous, current, exponent: 0 };
}

/** Moves the pair on by one term, next = (a·current − b·previous)/c. The coefficients stay below 1e200. */
export function advance(pair: ScaledPair, a: DoubleDouble, b: DoubleDouble, c: DoubleDouble): void {
  const next = ddDiv(ddSub(ddMul(a, pair.current), ddMul(b, pair.previous)), c);
  pair.previous = pair.current;
  pair.current = next;
  const size = Math.max(Math.abs(next.hi), Math.abs(pair.previous.hi));
  if (size > 1e50 || (size < 1e-50 && size > 0)) {
    const shift = Math.round(Math.log2(size));
    pair.previous = ddTimesPowerOfTwo(pair.previous, -shift);
    pair.current = ddTimesPowerOfTwo(next, -shift);
    pair.exponent += shift;
  }
}

/** The current term times e^log. */
export function currentValue(pair: ScaledPair, log: DoubleDouble = dd(0)): number {
  const { current, exponent } = pair;
  return timesExp(current.hi, exponent === 0 ? log : ddAdd(log, ddMulNumber(DD_LN2, exponent)));
}
