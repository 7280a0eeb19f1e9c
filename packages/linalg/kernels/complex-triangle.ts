// Substitution with a complex right side. src/blas/triangular.ts has the contract and the twin.
import { combineRows } from './blas';
import { divideLine } from './parts/complex-line';

/** Strides may be negative: addresses wrap around. */
// biome-ignore format: the triangle, then the right side.
export function substitute(
  n: usize, t: usize, tDown: usize, tRight: usize, tImag: usize, sign: f64, unit: bool,
  cols: usize, b: usize, down: usize, imag: usize,
): void {
  for (let i: usize = 0, row = b; i < n; i++, t += tDown, row += down) {
    combineRows(i, cols, -1, b, down, t, tRight, row);
    combineRows(i, cols, -1, b + imag, down, t, tRight, row + imag);
    if (tImag) {
      combineRows(i, cols, sign, b + imag, down, t + tImag, tRight, row);
      combineRows(i, cols, -sign, b, down, t + tImag, tRight, row + imag);
    }
    const pivot = (t + i * tRight) * 8;
    if (!unit) divideLine(cols, row, imag, load<f64>(pivot), tImag ? sign * load<f64>(pivot + tImag * 8) : 0);
  }
}
