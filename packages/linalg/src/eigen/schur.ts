/**
 * The real Schur form of a Hessenberg matrix. Small blocks take the double shifts of Francis (1962). Large ones take
 * many shifts at a time, from a window at their end in which eigenvalues deflate early (Braman, Byers and Mathias 2002).
 */

import type { Block } from '../blas/block.js';
import { formOrthogonal } from '../blas/householder.js';
import { rotateStrided } from '../blas/kernels.js';
import { upperPart } from '../blas/triangular.js';
import type { Workspace } from '../blas/workspace.js';
import { type ComplexVector, hypot } from '../core/complex.js';
import { Rotation } from '../core/rotation.js';
import { type ActiveBlock, chaseBulges, type ShiftPair } from './bulges.js';
import { accumulate, MAX_SWEEPS_PER_VALUE, sweepsExhausted } from './implicit-qr.js';
import { reduceToHessenberg } from './reduce.js';

/** After this many sweeps without a deflation, arbitrary shifts break the symmetry that stalls the usual ones. */
export const STALL_SWEEPS = 10;

/** Subdiagonal entries below this are zero in a matrix scaled to about 1. */
const NEGLIGIBLE = 1e-150;
/** From this order on, a block repays the work on a window. */
const MIN_WINDOWED = 64;
/** A window in which this share deflates is tried again at once, with no sweep between. */
const FRUITFUL = 0.2;

/** Whether a subdiagonal entry is rounding beside its diagonal neighbours, or where those vanish, its subdiagonal ones. */
export function isDecoupled(entry: number, beside: number, along: number): boolean {
  return entry <= NEGLIGIBLE + (Number.EPSILON / 2) * (beside || along);
}

class SchurIteration implements ActiveBlock {
  private readonly rotation = new Rotation();
  low = 0;
  high = 0;

  constructor(
    private readonly space: Workspace,
    readonly H: Block,
    readonly Z: Block | undefined,
  ) {}

  at(i: number, j: number): number {
    return this.space.heap[this.H.index(i, j)];
  }

  /** Sets `low` to the start of the unreduced block that ends at `high`. */
  findBlock(): void {
    for (this.low = this.high; this.low > 0; this.low--) {
      const k = this.low;
      const beside = Math.abs(this.at(k - 1, k - 1)) + Math.abs(this.at(k, k));
      const along = beside
        ? 0
        : (k > 1 ? Math.abs(this.at(k - 1, k - 2)) : 0) + (k < this.high ? Math.abs(this.at(k + 1, k)) : 0);
      if (!isDecoupled(Math.abs(this.at(k, k - 1)), beside, along)) continue;
      this.space.heap[this.H.index(k, k - 1)] = 0;
      return;
    }
  }

  /** Brings the block nearer to triangular form. */
  step(exceptional: boolean): void {
    const { low, high } = this;
    const order = high - low + 1;
    let shifts = [
      { a: this.at(high - 1, high - 1), d: this.at(high, high), bc: this.at(high - 1, high) * this.at(high, high - 1) },
    ];
    if (exceptional) {
      const kick = Math.abs(this.at(high, high - 1)) + Math.abs(this.at(high - 1, high - 2));
      const centre = this.at(high, high) + 0.75 * kick;
      shifts = [{ a: centre, d: centre, bc: -0.4375 * kick * kick }];
    } else if (order >= MIN_WINDOWED) {
      const size = Math.round(2 * Math.sqrt(order));
      const { re, im } = this.deflateWindow(size);
      if (re.length <= (1 - FRUITFUL) * size) return;
      shifts = pairShifts(re, im, Math.round(size / 3));
    }
    chaseBulges(this.space, this, shifts);
  }

  /**
   * Brings the last `size` rows to Schur form, and decouples those at the end whose link to the rest has become
   * negligible. Returns the eigenvalues of the other rows.
   */
  private deflateWindow(size: number): ComplexVector {
    const { space, H, Z, low, high } = this;
    const { top } = space;
    const first = high - size + 1;
    const link = this.at(first, first - 1);
    const T = space.clone(H.part(first, first, size, size));
    const V = space.identity(size);
    const { re, im } = reduceToSchur(space, T, V);
    let coupled = size;
    while (coupled > 0) {
      const start = coupled - (im[coupled - 1] === 0 ? 1 : 2);
      const spike = Math.abs(link) * space.largest(V.part(0, start, 1, coupled - start));
      if (!isDecoupled(spike, 2 * hypot(re[start], im[start]), Math.abs(link))) break;
      coupled = start;
    }
    if (coupled < size) {
      // The links of the coupled rows form a first column, with which they go back to Hessenberg form.
      const bordered = space.zeros(coupled + 1, coupled + 1).T;
      space.copy(V.part(0, 0, 1, coupled).T, bordered.column(0, 1), link);
      space.copy(T.part(0, 0, coupled, coupled), bordered.part(1, 1));
      const Q = formOrthogonal(space, bordered, reduceToHessenberg(space, bordered), coupled + 1, 1).part(1, 1);
      const turn = (block: Block, by: Block): void => space.copy(space.product(block, by), block);
      turn(T.part(0, coupled, coupled).T, Q);
      turn(V.part(0, 0, size, coupled), Q);
      space.copy(T, H.part(first, first, size, size));
      space.heap[H.index(first, first - 1)] = 0;
      space.copy(upperPart(space, bordered, 1).part(1, 0), H.part(first, first - 1, coupled, coupled + 1));
      turn(H.part(low, first, first - low, size), V);
      if (Z) {
        for (const block of [
          H.part(0, first, low, size),
          H.part(first, high + 1, size).T,
          Z.part(0, first, Z.rows, size),
        ])
          turn(block, V);
      }
      this.high = first + coupled - 1;
    }
    space.top = top;
    return { re: re.subarray(0, coupled), im: im.subarray(0, coupled) };
  }

  /** Splits a final block of order 2 if its eigenvalues are real; otherwise returns their imaginary part. */
  settlePair(): number {
    const { space, H, Z, rotation, low, high } = this;
    const half = (this.at(low, low) - this.at(high, high)) / 2;
    const discriminant = half * half + this.at(low, high) * this.at(high, low);
    if (discriminant < 0) return Math.sqrt(-discriminant);
    rotation.aim(half + (half < 0 ? -1 : 1) * Math.sqrt(discriminant), this.at(high, low));
    const [top, end] = Z ? [0, H.cols] : [low, high + 1];
    space.kernels.rotate(end - low, H.index(low, low), H.index(high, low), rotation.c, rotation.s);
    rotateStrided(high - top + 1, H.index(top, low), H.index(top, high), rotation.c, rotation.s, H.down);
    accumulate(space, rotation, Z, low);
    space.heap[H.index(high, low)] = 0;
    return 0;
  }
}

/** Up to `count` pairs from the end of a list of eigenvalues. Real ones pair with each other. */
function pairShifts(re: Float64Array, im: Float64Array, count: number): ShiftPair[] {
  const shifts: ShiftPair[] = [];
  for (let k = re.length - 1, waiting = -1; k >= 0 && shifts.length < count; k--) {
    if (im[k] > 0) shifts.push({ a: re[k], d: re[k], bc: -(im[k] ** 2) });
    if (im[k] !== 0) continue;
    if (waiting >= 0) shifts.push({ a: re[waiting], d: re[k], bc: 0 });
    waiting = waiting < 0 ? k : -1;
  }
  return shifts;
}

/**
 * The eigenvalues of H, whose rows are contiguous; of a conjugate pair, the one above the axis comes first.
 * Given Z, it is multiplied by the Schur vectors and H becomes the Schur form.
 */
export function reduceToSchur(space: Workspace, H: Block, Z?: Block): ComplexVector {
  const n = H.rows;
  const values = { re: new Float64Array(n), im: new Float64Array(n) };
  const iteration = new SchurIteration(space, H, Z);
  let budget = MAX_SWEEPS_PER_VALUE * Math.max(n, 10);
  let sweeps = 0;
  for (let high = n - 1; high >= 0; ) {
    iteration.high = high;
    iteration.findBlock();
    const { low } = iteration;
    if (high - low > 1) {
      if (budget-- === 0) throw sweepsExhausted();
      iteration.step(++sweeps % STALL_SWEEPS === 0);
      continue;
    }
    const im = high > low ? iteration.settlePair() : 0;
    for (let k = low; k <= high; k++) values.re[k] = iteration.at(k, k);
    if (im > 0) {
      values.re[low] = values.re[high] = (values.re[low] + values.re[high]) / 2;
      values.im[low] = im;
      values.im[high] = -im;
    }
    high = low - 1;
    sweeps = 0;
  }
  return values;
}
