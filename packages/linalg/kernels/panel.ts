// LU of a narrow panel. src/factor/lu.ts has the contract and the twin.
import { addOuter, swap } from './blas';
import { divideLine } from './parts/complex-line';

/** The first of n entries with the largest |re| + |im|, counted from x. */
export function findPivot(n: usize, x: usize, imag: usize): usize {
  let best: usize = 0;
  let largest: f64 = -1;
  for (let i: usize = 0; i < n; i++) {
    const size = abs(load<f64>((x + i) * 8)) + (imag ? abs(load<f64>((x + i + imag) * 8)) : 0);
    if (size > largest) {
      best = i;
      largest = size;
    }
  }
  return best;
}

function swapParts(n: usize, x: usize, y: usize, step: usize, imag: usize): void {
  swap(n, x, y, step);
  if (imag) swap(n, x + imag, y + imag, step);
}

// biome-ignore format: the panel, the rows of its matrix, the result.
export function factorPanel(
  rows: usize, cols: usize, at: usize, right: usize, imag: usize,
  width: usize, home: usize, homeDown: usize, homeImag: usize,
  pivots: usize,
): void {
  for (let k: usize = 0; k < cols; k++) {
    const corner = at + k * right + k;
    const row = k + findPivot(rows - k, corner, imag);
    store<f64>((pivots + k) * 8, <f64>row);
    if (row !== k) {
      swapParts(cols, at + k, at + row, right, imag);
      swapParts(width, home + k * homeDown, home + row * homeDown, 1, homeImag);
    }
    const re = load<f64>(corner * 8);
    const im = imag ? load<f64>((corner + imag) * 8) : 0;
    if (re === 0 && im === 0) continue;
    const below = rows - k - 1;
    const column = corner + 1;
    divideLine(below, column, imag, re, im);
    const beside = corner + right;
    addOuter(cols - k - 1, below, -1, beside, right, column, beside + 1, right);
    if (!imag) continue;
    addOuter(cols - k - 1, below, 1, beside + imag, right, column + imag, beside + 1, right);
    addOuter(cols - k - 1, below, -1, beside + imag, right, column, beside + 1 + imag, right);
    addOuter(cols - k - 1, below, -1, beside, right, column + imag, beside + 1 + imag, right);
  }
}
