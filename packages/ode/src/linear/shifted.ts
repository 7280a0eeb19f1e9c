/**
 * The complex systems (σM − J)x = b of an implicit step. They are factored and solved thousands of times, mostly
 * for a few unknowns or a narrow band, so the elimination works in place and allocates nothing.
 */
import type { Int } from '@abscissa/linalg/internal';
import type { Host } from '../problem/course.js';
import { Band } from './band.js';

/** From this order on, the blocked LU of `linalg` repays the copies that it needs, if the matrix is mostly band. */
const BLOCKED_ORDER = 56;

export interface ShiftedSystem {
  /** Factors σM − J, where both matrices are laid out as its band, with zeros outside it. */
  factor(shiftRe: number, shiftIm: number, mass: Float64Array, jacobian: Float64Array): void;
  /** Solves in place, for the vector whose two parts start at `re` and `im` in x. A singular matrix gives NaN. */
  solve(x: Float64Array, re: Int, im: Int): void;
}

/** LU with partial pivoting, which widens the upper band by the lower (Golub and Van Loan 2013, §4.3). */
class BandSystem implements ShiftedSystem {
  private readonly filled: Band;
  private readonly re: Float64Array;
  private readonly im: Float64Array;
  private readonly pivots: Int32Array;

  constructor(private readonly band: Band) {
    const filled = new Band(band.size, band.lower, band.lower + band.upper);
    this.filled = filled;
    this.re = new Float64Array(filled.length);
    this.im = new Float64Array(filled.length);
    this.pivots = new Int32Array(band.size);
  }

  factor(shiftRe: number, shiftIm: number, mass: Float64Array, jacobian: Float64Array): void {
    const { band, filled, re, im } = this;
    for (let i = 0; i < band.size; i++) {
      const from = band.origin(i);
      const to = filled.origin(i);
      for (let j = band.first(i), given = band.last(i), last = filled.last(i); j <= last; j++) {
        re[to + j] = j > given ? 0 : shiftRe * mass[from + j] - jacobian[from + j];
        im[to + j] = j > given ? 0 : shiftIm * mass[from + j];
      }
    }
    for (let k = 0, reach = 0; k < band.size; k++) {
      const bottom = Math.min(band.size - 1, k + band.lower);
      reach = Math.max(reach, band.last(this.choosePivot(k, bottom)));
      this.eliminate(k, bottom, reach);
    }
  }

  private choosePivot(k: Int, bottom: Int): Int {
    const { filled, re, im, pivots } = this;
    pivots[k] = k;
    for (let i = k, largest = 0.0; i <= bottom; i++) {
      const size = Math.abs(re[filled.origin(i) + k]) + Math.abs(im[filled.origin(i) + k]);
      if (size > largest) {
        largest = size;
        pivots[k] = i;
      }
    }
    return pivots[k];
  }

  /** Leaves the reciprocal of the pivot on the diagonal, and the multipliers below it. */
  private eliminate(k: Int, bottom: Int, reach: Int): void {
    const { filled, re, im } = this;
    const top = filled.origin(k);
    const other = filled.origin(this.pivots[k]);
    for (let j = k; other !== top && j <= reach; j++) {
      swap(re, top + j, other + j);
      swap(im, top + j, other + j);
    }
    const scale = 1 / (Math.abs(re[top + k]) + Math.abs(im[top + k]));
    const a = scale * re[top + k];
    const b = scale * im[top + k];
    const norm = scale / (a * a + b * b);
    re[top + k] = a * norm;
    im[top + k] = -b * norm;
    for (let i = k + 1; i <= bottom; i++) {
      const row = filled.origin(i);
      const p = (re[row + k] * a + im[row + k] * b) * norm;
      const q = (im[row + k] * a - re[row + k] * b) * norm;
      re[row + k] = p;
      im[row + k] = q;
      for (let j = k + 1; j <= reach; j++) {
        re[row + j] -= p * re[top + j] - q * im[top + j];
        im[row + j] -= p * im[top + j] + q * re[top + j];
      }
    }
  }

  solve(x: Float64Array, xRe: Int, xIm: Int): void {
    const { filled, re, im, pivots } = this;
    const { size, lower, stride } = filled;
    for (let k = 0; k < size; k++) {
      if (pivots[k] !== k) {
        swap(x, xRe + k, xRe + pivots[k]);
        swap(x, xIm + k, xIm + pivots[k]);
      }
      const p = x[xRe + k];
      const q = x[xIm + k];
      const bottom = Math.min(size - 1, k + lower);
      for (let i = k + 1, at = filled.origin(i) + k; i <= bottom; i++, at += stride) {
        x[xRe + i] -= re[at] * p - im[at] * q;
        x[xIm + i] -= re[at] * q + im[at] * p;
      }
    }
    for (let i = size - 1; i >= 0; i--) {
      const row = filled.origin(i);
      let p = x[xRe + i];
      let q = x[xIm + i];
      for (let j = filled.last(i); j > i; j--) {
        p -= re[row + j] * x[xRe + j] - im[row + j] * x[xIm + j];
        q -= re[row + j] * x[xIm + j] + im[row + j] * x[xRe + j];
      }
      x[xRe + i] = p * re[row + i] - q * im[row + i];
      x[xIm + i] = p * im[row + i] + q * re[row + i];
    }
  }
}

function swap(x: Float64Array, i: Int, j: Int): void {
  const held = x[i];
  x[i] = x[j];
  x[j] = held;
}

class HostedSystem implements ShiftedSystem {
  constructor(
    private readonly host: Host,
    private readonly index: Int,
  ) {}

  factor(shiftRe: number, shiftIm: number, mass: Float64Array, jacobian: Float64Array): void {
    this.host.factor(this.index, shiftRe, shiftIm, mass, jacobian);
  }

  solve(x: Float64Array, re: Int, im: Int): void {
    this.host.solve(this.index, x, re, im);
  }
}

export function isBlocked(band: Band): boolean {
  return band.size >= BLOCKED_ORDER && band.stride === band.size;
}

/** `index` tells it apart from the others of its host. */
export function shiftedSystem(band: Band, host: Host, index: Int): ShiftedSystem {
  if (isBlocked(band)) return new HostedSystem(host, index);
  return new BandSystem(band);
}
