/** The real Schur form of a Hessenberg matrix by the double-shift QR iteration of Francis (1962). */

import type { Block } from '../blas/block.js';
import { rotateStrided } from '../blas/kernels.js';
import type { Workspace } from '../blas/workspace.js';
import type { ComplexVector } from '../core/complex.js';
import { Rotation } from '../core/rotation.js';
import { accumulate, MAX_SWEEPS_PER_VALUE, sweepsExhausted } from './implicit-qr.js';

/** After this many sweeps without a deflation, an arbitrary shift breaks the symmetry that stalls the usual one. */
const STALL_SWEEPS = 10;

/** Subdiagonal entries below this are zero in a matrix scaled to about 1. */
const NEGLIGIBLE = 1e-150;

class FrancisIteration {
  private readonly rotation = new Rotation();
  /** The unreduced block being worked on. */
  low = 0;
  high = 0;

  constructor(
    private readonly space: Workspace,
    private readonly H: Block,
    private readonly Z: Block | undefined,
  ) {}

  at(i: number, j: number): number {
    return this.space.heap[this.H.index(i, j)];
  }

  /** Sets `low` to the start of the unreduced block that ends at `high`. */
  findBlock(): void {
    for (this.low = this.high; this.low > 0; this.low--) {
      const k = this.low;
      const beside = Math.abs(this.at(k - 1, k - 1)) + Math.abs(this.at(k, k));
      const along = (k > 1 ? Math.abs(this.at(k - 1, k - 2)) : 0) + (k < this.high ? Math.abs(this.at(k + 1, k)) : 0);
      if (Math.abs(this.at(k, k - 1)) > NEGLIGIBLE + (Number.EPSILON / 2) * (beside || along)) continue;
      this.space.heap[this.H.index(k, k - 1)] = 0;
      return;
    }
  }

  /** One sweep; a bulge is chased down by two rotations a column. */
  sweep(exceptional: boolean): void {
    const { low, high, H } = this;
    const { heap } = this.space;
    // The shifts are the eigenvalues of [a b; c d].
    const kick = Math.abs(this.at(high, high - 1)) + Math.abs(this.at(high - 1, high - 2));
    const d = this.at(high, high) + (exceptional ? 0.75 * kick : 0);
    const a = exceptional ? d : this.at(high - 1, high - 1);
    const bc = exceptional ? -0.4375 * kick * kick : this.at(high - 1, high) * this.at(high, high - 1);
    const [corner, below] = [this.at(low, low), this.at(low + 1, low)];
    const first = ((corner - a) * (corner - d) - bc) / below + this.at(low, low + 1);
    const second = corner - a + (this.at(low + 1, low + 1) - d);
    this.rotate(low, low, first, this.rotate(low + 1, low, second, this.at(low + 2, low + 1)));
    for (let column = low; column < high - 1; column++) {
      for (let k = Math.min(column + 2, high - 1); k > column; k--) {
        heap[H.index(k, column)] = this.rotate(k, column + 1, this.at(k, column), this.at(k + 1, column));
        heap[H.index(k + 1, column)] = 0;
      }
    }
  }

  /** Splits a final block of order 2 if its eigenvalues are real; otherwise returns their imaginary part. */
  settlePair(): number {
    const { low, high } = this;
    const half = (this.at(low, low) - this.at(high, high)) / 2;
    const discriminant = half * half + this.at(low, high) * this.at(high, low);
    if (discriminant < 0) return Math.sqrt(-discriminant);
    this.rotate(low, low, half + (half < 0 ? -1 : 1) * Math.sqrt(discriminant), this.at(high, low));
    this.space.heap[this.H.index(high, low)] = 0;
    return 0;
  }

  /** The similarity in the plane (k, k + 1) that maps (f, g) to (r, 0), on the rows from `column` on. Returns r. */
  private rotate(k: number, column: number, f: number, g: number): number {
    const { space, H, Z, rotation } = this;
    const r = rotation.aim(f, g);
    // Without vectors, only the unreduced block matters.
    const [top, end] = Z ? [0, H.cols] : [this.low, this.high + 1];
    const bottom = Math.min(k + 2, this.high) + (k === column && k + 3 <= this.high ? 1 : 0);
    space.kernels.rotate(end - column, H.index(k, column), H.index(k + 1, column), rotation.c, rotation.s);
    rotateStrided(bottom - top + 1, H.index(top, k), H.index(top, k + 1), rotation.c, rotation.s, H.down);
    accumulate(space, rotation, Z, k);
    return r;
  }
}

/**
 * The eigenvalues of H, whose rows are contiguous; of a conjugate pair, the one above the axis comes first.
 * Given Z, it is multiplied by the Schur vectors and H becomes the Schur form.
 */
export function reduceToSchur(space: Workspace, H: Block, Z?: Block): ComplexVector {
  const n = H.rows;
  const values = { re: new Float64Array(n), im: new Float64Array(n) };
  const iteration = new FrancisIteration(space, H, Z);
  let budget = MAX_SWEEPS_PER_VALUE * Math.max(n, 10);
  let sweeps = 0;
  for (iteration.high = n - 1; iteration.high >= 0; ) {
    iteration.findBlock();
    const { low, high } = iteration;
    if (high - low > 1) {
      if (budget-- === 0) throw sweepsExhausted();
      iteration.sweep(++sweeps % STALL_SWEEPS === 0);
      continue;
    }
    const im = high > low ? iteration.settlePair() : 0;
    for (let k = low; k <= high; k++) values.re[k] = iteration.at(k, k);
    if (im > 0) {
      values.re[low] = values.re[high] = (values.re[low] + values.re[high]) / 2;
      values.im[low] = im;
      values.im[high] = -im;
    }
    iteration.high = low - 1;
    sweeps = 0;
  }
  return values;
}
