/** Quantiles of distributions on (0, ∞) whose tails are log-concave in log x, as the gamma and beta-prime ones are. */

/** Enough to bisect the whole range of doubles to the last bit. Two steps usually do. */
const MAX_ITERATIONS = 120;
/** The higher derivatives are trusted while they change the step by less than this share. */
const MAX_CORRECTION = 0.5;
/** A fourth-order step this short, on the scale on which the tail bends, leaves less than a rounding error. */
const LAST_STEP = 1e-4;

/** A tail at one point. Derivatives are in log x. */
export interface TailPoint {
  value: number;
  /** The size of its derivative: x times the density. */
  density: number;
  /** The first two derivatives of the logarithm of that. */
  slope: number;
  bend: number;
}

/**
 * Solves tail(x) = target inside a bracket, by Householder's method of order four on log tail against log x.
 * `direction` is 1 for a lower tail and −1 for an upper one.
 */
export function invertTail(tail: (x: number) => TailPoint, direction: number, target: number, guess: number): number {
  let low = Number.MIN_VALUE;
  let high = Number.MAX_VALUE;
  let x = Math.min(Math.max(guess, low), high);
  for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    const { value, density, slope, bend } = tail(x);
    if (Number.isNaN(value)) return NaN;
    const gap = direction * Math.log(value / target);
    if (gap === 0) return x;
    if (gap > 0) high = x;
    else low = x;
    if (high === Number.MIN_VALUE) return 0;
    if (low === Number.MAX_VALUE) return Infinity;
    const rate = density / value;
    const newton = -gap / rate;
    // The second and third derivatives of log tail over the first.
    const second = slope - direction * rate;
    const third = second * (second - direction * rate) + bend;
    const reach = Math.abs(newton) * (1 + Math.abs(second) + Math.sqrt(Math.abs(third)));
    const step =
      reach < MAX_CORRECTION
        ? (newton * (1 + (second * newton) / 2)) / (1 + newton * (second + (third * newton) / 6))
        : newton;
    const next = Math.abs(step) < 0.5 ? x + x * Math.expm1(step) : x * Math.exp(step);
    if (reach + Math.abs(gap) * 0.01 < LAST_STEP) return next;
    if (next === x && Math.abs(gap) < 1) return x;
    if (next > low && next < high) x = next;
    else if (next === 0 && low === Number.MIN_VALUE && x > low && iteration < 3) x = low;
    else if (next === Infinity && high === Number.MAX_VALUE && x < high && iteration < 3) x = high;
    else {
      const middle = high < 2 * low ? low + (high - low) / 2 : Math.sqrt(low) * Math.sqrt(high);
      if (middle <= low || middle >= high) return x;
      x = middle;
    }
  }
  return x;
}
