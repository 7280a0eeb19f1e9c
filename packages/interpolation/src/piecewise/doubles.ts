/** The grid of doubles, on which breakpoints are placed. */
import type { Interval } from '../approximant/approximant.js';

/** Decimals longer than this are no likelier to be meant than their neighbours. */
const MAX_ROUND_DIGITS = 14;

/** The distance from |x| to the next larger double. */
export function spacingAt(x: number): number {
  const size = Math.abs(x);
  const exponent = Math.floor(Math.log2(size));
  // The logarithm of the doubles just below a power of two rounds up.
  return Math.max(Number.MIN_VALUE, 2 ** (exponent - (2 ** exponent > size ? 53 : 52)));
}

/** The widest spacing of the doubles in a finite interval. */
export function spacingOn([a, b]: Interval): number {
  return spacingAt(Math.max(-a, b));
}

/** The double next to x, above it for direction 1 and below it for −1. */
export function neighbour(x: number, direction: number): number {
  const near = x + (direction * spacingAt(x)) / 2;
  return Math.abs(near - x) === spacingAt(x) / 2 && near !== x ? near : x + direction * spacingAt(x);
}

/** Zero, or else the shortest decimal near x, that passes the test; x itself if none does. */
export function roundest(x: number, passes: (candidate: number) => boolean): number {
  for (let digits = 0; digits <= MAX_ROUND_DIGITS; digits++) {
    const candidate = digits === 0 ? 0 : Number(x.toPrecision(digits));
    if (passes(candidate)) return candidate;
  }
  return x;
}
