/** The triangular Schur form, by the single-shift QR iteration in complex arithmetic, or from the real Schur form. */

import { Block } from '../blas/block.js';
import { phaseOf } from '../blas/householder.js';
import type { Workspace } from '../blas/workspace.js';
import {
  type Complex,
  type ComplexVector,
  cAbs,
  cAdd,
  cDiv,
  cMul,
  complex,
  cScale,
  cSub,
  hypot,
} from '../core/complex.js';
import { cSqrt } from '../core/complex-elementary.js';
import { MAX_SWEEPS_PER_VALUE, sweepsExhausted } from './implicit-qr.js';
import { isDecoupled, STALL_SWEEPS } from './schur.js';
import { sweepKernels } from './sweep-kernels.js';

/** A complex copy with the two parts of each entry side by side, so that a rotation suits rows and columns alike. */
function interleaved(space: Workspace, A: Block): Block {
  const { at, down } = space.allocate(A.rows, 2 * A.cols, 1);
  const copy = new Block(at, A.rows, A.cols, down, 2, 1);
  space.copy(A, copy);
  return copy;
}

class ComplexIteration {
  private readonly rotateComplex = sweepKernels().rotateComplex;
  readonly H: Block;
  readonly Z: Block | undefined;
  low = 0;
  high = 0;

  constructor(
    private readonly space: Workspace,
    H: Block,
    Z?: Block,
  ) {
    this.H = interleaved(space, H);
    this.Z = Z && interleaved(space, Z.T).T;
  }

  at(i: number, j: number): Complex {
    return this.space.entry(this.H, i, j);
  }

  copyTo(H: Block, Z: Block): void {
    this.space.copy(this.H, H);
    this.space.copy(this.Z as Block, Z);
  }

  /** Sets `low` to the start of the unreduced block that ends at `high`. */
  findBlock(): void {
    const { space, H } = this;
    for (this.low = this.high; this.low > 0; this.low--) {
      const k = this.low;
      const beside = space.magnitude(H, k - 1, k - 1) + space.magnitude(H, k, k);
      const along = beside
        ? 0
        : (k > 1 ? space.magnitude(H, k - 1, k - 2) : 0) + (k < this.high ? space.magnitude(H, k + 1, k) : 0);
      if (!isDecoupled(space.magnitude(H, k, k - 1), beside, along)) continue;
      space.setEntry(H, k, k - 1, 0);
      return;
    }
  }

  /** The eigenvalue of the last block of order 2 that is nearer to the last entry. */
  wilkinsonShift(): Complex {
    const { high } = this;
    const last = this.at(high, high);
    const half = cScale(cSub(this.at(high - 1, high - 1), last), 0.5);
    const product = cMul(this.at(high - 1, high), this.at(high, high - 1));
    const root = cSqrt(cAdd(cMul(half, half), product));
    const far = half.re * root.re + half.im * root.im < 0 ? cSub(half, root) : cAdd(half, root);
    return cAbs(far) === 0 ? last : cSub(last, cDiv(product, far));
  }

  sweep(shift: Complex): void {
    const { space, H, Z, low, high } = this;
    const { chaseComplex } = sweepKernels();
    const chase = (k: number): number =>
      Z
        ? chaseComplex(k, high, H.at, H.down, 0, H.cols, Z.at, Z.right, Z.rows)
        : chaseComplex(k, high, H.at, H.down, low, high + 1, 0, 0, 0);
    this.rotate(low, low, cSub(this.at(low, low), shift), this.at(low + 1, low));
    for (let k = chase(low + 1); k < high; k = chase(k + 1)) {
      this.rotate(k, k - 1, this.at(k, k - 1), this.at(k + 1, k - 1));
      space.setEntry(H, k + 1, k - 1, 0);
    }
  }

  /** The similarity in the plane (k, k + 1) that maps (f, g) to (r, 0), on the rows from `column` on. */
  rotate(k: number, column: number, f: Complex, g: Complex): void {
    const { H, Z, rotateComplex } = this;
    const size = cAbs(f);
    const norm = hypot(size, cAbs(g));
    // A subnormal norm has too few digits for the rotation to be unitary, and what it would zero is negligible.
    if (norm < 1e-250) return;
    const c = size / norm;
    const { re, im } = cMul(phaseOf(f), complex(g.re / norm, -g.im / norm));
    const top = Z ? 0 : this.low;
    rotateComplex((Z ? H.cols : this.high + 1) - column, H.index(k, column), H.index(k + 1, column), 2, c, re, im);
    rotateComplex(Math.min(k + 2, this.high) - top + 1, H.index(top, k), H.index(top, k + 1), H.down, c, re, -im);
    if (Z) rotateComplex(Z.rows, Z.index(0, k), Z.index(0, k + 1), 2, c, re, -im);
  }
}

/** The eigenvalues of a complex Hessenberg block. Given Z, it is multiplied by the Schur vectors and H becomes triangular. */
export function reduceToComplexSchur(space: Workspace, H: Block, Z?: Block): ComplexVector {
  const n = H.rows;
  const { top } = space;
  const values = { re: new Float64Array(n), im: new Float64Array(n) };
  const iteration = new ComplexIteration(space, H, Z);
  let budget = MAX_SWEEPS_PER_VALUE * Math.max(n, 10);
  let sweeps = 0;
  for (iteration.high = n - 1; iteration.high >= 0; ) {
    iteration.findBlock();
    const { low, high } = iteration;
    const last = iteration.at(high, high);
    if (low === high) {
      values.re[high] = last.re;
      values.im[iteration.high--] = last.im;
      sweeps = 0;
    } else if (budget-- === 0) {
      throw sweepsExhausted();
    } else if (++sweeps % STALL_SWEEPS === 0) {
      iteration.sweep(cAdd(last, cScale(complex(0.75, 0.4375), cAbs(iteration.at(high, high - 1)))));
    } else {
      iteration.sweep(iteration.wilkinsonShift());
    }
  }
  if (Z) iteration.copyTo(H, Z);
  space.top = top;
  return values;
}

/** Makes a real Schur form with the given eigenvalues triangular, in place in complex blocks. */
export function splitPairs(space: Workspace, T: Block, Z: Block, { re, im }: ComplexVector): void {
  const { top } = space;
  const iteration = new ComplexIteration(space, T, Z);
  for (let k = 0; k < T.rows; k++) {
    if (!(im[k] > 0)) continue;
    iteration.high = k + 1;
    iteration.rotate(k, k, cSub(complex(re[k], im[k]), iteration.at(k + 1, k + 1)), iteration.at(k + 1, k));
    space.setEntry(iteration.H, k + 1, k, 0);
    for (const i of [k, k + 1]) space.setEntry(iteration.H, i, i, re[i], im[i]);
  }
  iteration.copyTo(T, Z);
  space.top = top;
}

/** Moves the eigenvalues of a triangular Schur form that are exactly zero to its end, in place in complex blocks. */
export function moveZerosLast(space: Workspace, T: Block, Z: Block): void {
  const { top } = space;
  const iteration = new ComplexIteration(space, T, Z);
  for (let i = T.rows - 1, end = i; i >= 0; i--) {
    if (cAbs(iteration.at(i, i)) > 0) continue;
    for (let k = i; k < end; k++) {
      const { re, im } = iteration.at(k + 1, k + 1);
      iteration.high = k + 1;
      iteration.rotate(k, k, iteration.at(k, k + 1), complex(re, im));
      space.setEntry(iteration.H, k, k, re, im);
      for (const j of [k, k + 1]) space.setEntry(iteration.H, k + 1, j, 0);
    }
    end--;
  }
  iteration.copyTo(T, Z);
  space.top = top;
}
