/**
 * Least squares for rows that each have a few successive nonzero entries, and that come in the order of their first
 * column. Givens rotations fold each into a banded triangle R at once, so the tall matrix is never stored (de Boor
 * 2001, chapter 14; Dierckx 1993, §4.1).
 */
import { hypot } from '@abscissa/linalg/internal';

export class Staircase {
  /** The 2-norm of the residual. */
  residualNorm = 0;
  private readonly width: number;
  /** Entry (j, j + k) of R is at j·width + k. */
  private readonly band: Float64Array;
  private readonly rightSide: Float64Array;
  private readonly row: Float64Array;

  constructor(columns: number, width: number) {
    this.width = width;
    this.band = new Float64Array(columns * width);
    this.rightSide = new Float64Array(columns);
    this.row = new Float64Array(width);
  }

  /** Adds the equation entries[offset…]·c[first…] = value, times `weight`. */
  add(first: number, entries: Float64Array, offset: number, value: number, weight: number): void {
    const { width, band, rightSide, row } = this;
    for (let k = 0; k < width; k++) row[k] = weight * entries[offset + k];
    let rest = weight * value;
    for (let k = 0; k < width; k++) {
      if (row[k] === 0) continue;
      const at = (first + k) * width;
      const length = hypot(band[at], row[k]);
      const cosine = band[at] / length;
      const sine = row[k] / length;
      band[at] = length;
      for (let j = 1; k + j < width; j++) {
        const upper = band[at + j];
        band[at + j] = cosine * upper + sine * row[k + j];
        row[k + j] = cosine * row[k + j] - sine * upper;
      }
      const upper = rightSide[first + k];
      rightSide[first + k] = cosine * upper + sine * rest;
      rest = cosine * rest - sine * upper;
    }
    this.residualNorm = hypot(this.residualNorm, rest);
  }

  solve(): Float64Array {
    const { width, band } = this;
    const c = this.rightSide.slice();
    for (let j = c.length - 1; j >= 0; j--) {
      for (let k = 1; k < width && j + k < c.length; k++) c[j] -= band[j * width + k] * c[j + k];
      c[j] /= band[j * width];
    }
    return c;
  }

  /** The band of (RᵀR)⁻¹, laid out as R is, in linear time (Hutchinson and de Hoog 1985). */
  covariance(): Float64Array {
    const { width, band } = this;
    const columns = this.rightSide.length;
    const result = new Float64Array(band.length);
    for (let i = columns - 1; i >= 0; i--) {
      const reach = Math.min(width, columns - i);
      for (let j = reach - 1; j >= 0; j--) {
        let sum = j === 0 ? 1 / band[i * width] : 0;
        for (let k = 1; k < reach; k++)
          sum -= band[i * width + k] * result[(i + Math.min(j, k)) * width + Math.abs(j - k)];
        result[i * width + j] = sum / band[i * width];
      }
    }
    return result;
  }
}
