/** Evaluation of the fitted polynomials in tables/. */

/** The polynomial with these ascending coefficients, by Horner's rule. */
export function horner(coefficients: readonly number[], x: number): number {
  let sum = 0;
  for (let k = coefficients.length - 1; k >= 0; k--) sum = sum * x + coefficients[k];
  return sum;
}

/** As `horner` for an even number of coefficients, in two chains that the processor overlaps. */
export function pairedHorner(coefficients: readonly number[], x: number): number {
  const square = x * x;
  let even = 0;
  let odd = 0;
  for (let k = coefficients.length - 2; k > 0; k -= 2) {
    even = even * square + coefficients[k];
    odd = odd * square + coefficients[k + 1];
  }
  return coefficients[0] + x * (coefficients[1] + x * (even + x * odd));
}

/** A piecewise polynomial at `position`, which counts pieces from the start of the first. */
export function piecewise(pieces: readonly (readonly number[])[], position: number): number {
  const index = position | 0;
  return pairedHorner(pieces[index], 2 * (position - index) - 1);
}
