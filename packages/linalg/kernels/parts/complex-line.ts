import { divide, rotate } from '../blas';

/** Divides n contiguous entries by re + i·im, as `Workspace.divideLine` does. Without `imag` they are real. */
export function divideLine(n: usize, x: usize, imag: usize, re: f64, im: f64): void {
  // The reciprocal of a tiny divisor would overflow, so its direction and its size are taken out in turn.
  const size = im === 0 ? re : max(abs(re), abs(im));
  if (im !== 0) {
    const c = re / size;
    const s = im / size;
    rotate(n, x, x + imag, c / (c * c + s * s), s / (c * c + s * s));
  }
  divide(n, x, 1, size);
  if (imag) divide(n, x + imag, 1, size);
}
