/** Substitution with a banded upper triangle whose row i, from the diagonal on, starts at `R[i * width]`. */
import type { Matrix } from '../storage/matrix.js';

/** X ← R⁻¹X */
export function solveUpperBand(R: Float64Array, width: number, X: Matrix): Matrix {
  const { rows: n, cols, data } = X;
  for (let i = n - 1; i >= 0; i--) {
    const reach = Math.min(width, n - i);
    for (let to = i * cols; to < (i + 1) * cols; to++) {
      let value = data[to];
      for (let d = 1; d < reach; d++) value -= R[i * width + d] * data[to + d * cols];
      data[to] = value / R[i * width];
    }
  }
  return X;
}

/** X ← R⁻ᵀX. Unknowns whose row of R is empty become zero. */
export function solveUpperBandTransposed(R: Float64Array, width: number, X: Matrix): Matrix {
  const { rows: n, cols, data } = X;
  for (let i = 0; i < n; i++) {
    const reach = Math.min(width, n - i);
    for (let from = i * cols; from < (i + 1) * cols; from++) {
      data[from] = R[i * width] === 0 ? 0 : data[from] / R[i * width];
      for (let d = 1; d < reach; d++) data[from + d * cols] -= R[i * width + d] * data[from];
    }
  }
  return X;
}
