/** The next row of the table of Romberg (1955), from the last row and the trapezoidal sum at half its step. */
export function nextRombergRow(row: number[], trapezoid: number): number[] {
  const next = [trapezoid];
  for (let k = 0; k < row.length; k++) next.push(next[k] + (next[k] - row[k]) / (4 ** (k + 1) - 1));
  return next;
}
