// The ordinary steps of real Cholesky and QR factorizations. src/factor/real-panel.ts has the contract.
import { addOuter, combineRows, copy, divide, dot, dotRows } from './blas';

export function factorRows(n: usize, at: usize, down: usize): usize {
  for (let i: usize = 0, corner = at; i < n; i++, corner += down + 1) {
    combineRows(i, n - i, -1, at + i, down, at + i, down, corner);
    const pivot = load<f64>(corner * 8);
    if (!(pivot > 0)) return i;
    store<f64>(corner * 8, sqrt(pivot));
    divide(n - i - 1, corner + 1, 1, sqrt(pivot));
  }
  return n;
}

export function reduceColumns(rows: usize, cols: usize, at: usize, right: usize, count: usize, taus: usize): usize {
  const overlaps = taus + count;
  for (let k: usize = 0, v = at; k < count; k++, v += right + 1) {
    const head = load<f64>(v * 8);
    const square = dot(rows - k - 1, v + 1, v + 1);
    const norm = sqrt(head * head + square);
    if (!(square > 1e-280 && norm < Infinity)) return k;
    const sign: f64 = head < 0 ? -1 : 1;
    const tau = (norm + abs(head)) / norm;
    const later = cols - k - 1;
    store<f64>((taus + k) * 8, tau);
    store<f64>(v * 8, 1);
    copy(1, rows - k - 1, sign / (norm + abs(head)), v + 1, 0, 1, v + 1, 0, 1);
    for (let j: usize = 0; j < later; j++) store<f64>((overlaps + j) * 8, 0);
    dotRows(later, rows - k, 1, v + right, right, v, overlaps);
    addOuter(later, rows - k, -tau, overlaps, 1, v, v + right, right);
    store<f64>(v * 8, -sign * norm);
  }
  return count;
}
