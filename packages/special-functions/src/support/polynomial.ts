/**
 * Evaluation of the fitted polynomials in tables/.
 *
 * A `+` before a call, here and in the functions that choose a regime, tells the engine that the result is a number even
 * if it does not inline the call. Without it, the results of all the other branches are allocated too.
 */

/** The polynomial with these ascending coefficients, by Horner's rule. */
export function horner(coefficients: readonly number[], x: number): number {
  let sum = 0;
  for (let k = coefficients.length - 1; k >= 0; k--) sum = sum * x + coefficients[k];
  return sum;
}

/** The polynomial with eight coefficients, by Estrin's scheme, whose products do not wait for one another. */
export function polynomial8(c: readonly number[], x: number): number {
  const square = x * x;
  return c[0] + (x * c[1] + square * (c[2] + x * c[3] + square * (c[4] + x * c[5] + square * (c[6] + x * c[7]))));
}

/** The same for the twelve coefficients from index `at`. */
export function polynomial12(c: readonly number[], at: number, x: number): number {
  const square = x * x;
  const fourth = square * square;
  const high = c[at + 4] + x * c[at + 5] + square * (c[at + 6] + x * c[at + 7]);
  const highest = c[at + 8] + x * c[at + 9] + square * (c[at + 10] + x * c[at + 11]);
  return c[at] + (x * c[at + 1] + (square * (c[at + 2] + x * c[at + 3]) + fourth * (high + fourth * highest)));
}

/**
 * A table of pieces of twelve terms at `position`, which counts pieces from the start of the first.
 * No table has more than 64, and the mask that says so spares the engine a check for overflow at each coefficient.
 */
export function piecewise(table: readonly number[], position: number): number {
  const index = position | 0;
  return +polynomial12(table, 12 * (index & 63), position - index - 0.5);
}

/** A table whose pieces divide [0, 1] evenly, at t in that interval. */
export function onUnitInterval(table: readonly number[], t: number): number {
  const count = (table.length / 12) | 0;
  const position = t * count;
  const index = Math.min(position | 0, count - 1);
  return +polynomial12(table, 12 * (index & 63), position - index - 0.5);
}
