/** Quantiles of distributions on (0, ∞) whose tails are log-concave in log x, as the gamma and beta-prime ones are. */

/** Enough to bisect the whole range of doubles to the last bit. Newton's method usually needs five. */
const MAX_ITERATIONS = 120;

/**
 * Solves tail(x) = target by Newton's method on log tail against log x, inside a bracket.
 * `slope(x)` is x times the density, and `direction` is 1 for a lower tail and −1 for an upper one.
 */
export function invertTail(
  tail: (x: number) => number,
  slope: (x: number) => number,
  direction: number,
  target: number,
  guess: number,
): number {
  let low = Number.MIN_VALUE;
  let high = Number.MAX_VALUE;
  let x = Math.min(Math.max(guess, low), high);
  for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    const value = tail(x);
    if (Number.isNaN(value)) return NaN;
    const gap = direction * Math.log(value / target);
    if (gap === 0) return x;
    if (gap > 0) high = x;
    else low = x;
    if (high === Number.MIN_VALUE) return 0;
    if (low === Number.MAX_VALUE) return Infinity;
    const step = (-gap * value) / slope(x);
    const next = Math.abs(step) < 0.5 ? x + x * Math.expm1(step) : x * Math.exp(step);
    // The next error is of the order of gap·step.
    if (Math.abs(gap) < 1e-7 && Math.abs(step) < 1e-10) return next;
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
