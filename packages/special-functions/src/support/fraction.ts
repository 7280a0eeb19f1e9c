/** Continued fractions for the inner loops of this package: the depth is found forward, and the value backward. */

/** No fraction here needs a tenth as many terms inside its own region. */
const MAX_DEPTH = 20_000;

/**
 * first + numerator(1)/(denominator(1) + numerator(2)/(denominator(2) + …)), or NaN if it does not settle.
 * Steed's differences find the depth; going back from there damps the rounding errors that Lentz's method piles up.
 */
export function evaluateFraction(
  first: number,
  numerator: (k: number) => number,
  denominator: (k: number) => number,
): number {
  let ratio = 1 / denominator(1);
  let change = numerator(1) * ratio;
  let value = first + change;
  let depth = 1;
  while (Math.abs(change) > 1e-17 * Math.abs(value)) {
    if (++depth > MAX_DEPTH) return NaN;
    const product = numerator(depth) * ratio;
    ratio = 1 / (denominator(depth) + product);
    change *= -product * ratio;
    value += change;
  }
  let tail = 0;
  for (let k = depth + 2 + (depth >> 3); k >= 1; k--) tail = numerator(k) / (denominator(k) + tail);
  return first + tail;
}
