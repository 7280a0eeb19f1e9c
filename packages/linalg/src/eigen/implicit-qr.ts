/**
 * Implicit QR iterations that diagonalize a tridiagonal or a bidiagonal matrix in place (Golub and Van Loan 2013,
 * §8.3 and §8.6), with the zero-shift sweep of Demmel and Kahan (1990) for tiny singular values.
 */

import type { Block } from '../blas/block.js';
import type { Workspace } from '../blas/workspace.js';
import { hypot } from '../core/complex.js';
import { NumericalError } from '../core/errors.js';
import { Rotation } from '../core/rotation.js';
import { largestMagnitude } from '../core/vector.js';
import type { TwoDiagonals } from './reduce.js';

/** Two or three sweeps for each value are usual. */
export const MAX_SWEEPS_PER_VALUE = 60;

export function sweepsExhausted(): NumericalError {
  return new NumericalError('NO_CONVERGENCE', `the QR iteration took over ${MAX_SWEEPS_PER_VALUE} sweeps a value`);
}

/** Rotates the contiguous columns k and k + 1 of Z, if there is a Z. */
export function accumulate(space: Workspace, { c, s }: Rotation, Z: Block | undefined, k: number): void {
  if (Z) space.kernels.rotate(Z.rows, Z.index(0, k), Z.index(0, k + 1), c, s);
}

/** Calls `sweep` on the last unreduced block [low, high] until no block is left. */
function deflate({ diagonal: d, offDiagonal: e }: TwoDiagonals, sweep: (low: number, high: number) => void): void {
  const floor = Number.EPSILON ** 2 * Math.max(largestMagnitude(d), largestMagnitude(e));
  const splits = (i: number): boolean =>
    Math.abs(e[i]) <= floor + (Number.EPSILON / 2) * (Math.abs(d[i]) + Math.abs(d[i + 1]));
  for (let high = d.length - 1, budget = MAX_SWEEPS_PER_VALUE * d.length; high > 0; ) {
    let low = high;
    while (low > 0 && !splits(low - 1)) low--;
    if (low > 0) e[low - 1] = 0;
    if (low === high) high--;
    else if (budget-- > 0) sweep(low, high);
    else throw sweepsExhausted();
  }
}

/** The eigenvalue of [a b; b c] nearer to c. */
function wilkinsonShift(a: number, b: number, c: number): number {
  const half = (a - c) / 2;
  return b === 0 ? c : c - b * (b / (half + (half < 0 ? -1 : 1) * hypot(half, b)));
}

/** Leaves the eigenvalues on the diagonal, and multiplies Z by the eigenvectors. */
export function diagonalizeTridiagonal(space: Workspace, T: TwoDiagonals, Z?: Block): void {
  const { diagonal: d, offDiagonal: e } = T;
  const rotation = new Rotation();
  deflate(T, (low, high) => {
    let lead = d[low] - wilkinsonShift(d[high - 1], e[high - 1], d[high]);
    let bulge = e[low];
    for (let k = low; k < high; k++) {
      const r = rotation.aim(lead, bulge);
      const { c, s } = rotation;
      if (k > low) e[k - 1] = r;
      const mixed = s * (d[k + 1] - d[k]) + 2 * c * e[k];
      d[k] += s * mixed;
      d[k + 1] -= s * mixed;
      lead = e[k] = c * mixed - e[k];
      bulge = s * e[k + 1];
      e[k + 1] *= c;
      accumulate(space, rotation, Z, k);
    }
  });
}

/** Leaves the singular values, with signs, on the diagonal, and multiplies U and V by the singular vectors. */
export function diagonalizeBidiagonal(space: Workspace, B: TwoDiagonals, U?: Block, V?: Block): void {
  const { diagonal: d, offDiagonal: e } = B;
  const left = new Rotation();
  const right = new Rotation();

  const shiftedSweep = (low: number, high: number): void => {
    const shift = wilkinsonShift(d[high - 1] ** 2 + e[high - 1] ** 2, d[high] * e[high - 1], d[high] ** 2);
    let lead = d[low] ** 2 - shift;
    let bulge = d[low] * e[low];
    for (let k = low; k < high; k++) {
      const r = right.aim(lead, bulge);
      if (k > low) e[k - 1] = r;
      const above = right.c * e[k] - right.s * d[k];
      const below = right.c * d[k + 1];
      d[k] = left.aim(right.c * d[k] + right.s * e[k], right.s * d[k + 1]);
      lead = e[k] = left.c * above + left.s * below;
      d[k + 1] = left.c * below - left.s * above;
      bulge = left.s * e[k + 1];
      e[k + 1] *= left.c;
      accumulate(space, right, V, k);
      accumulate(space, left, U, k);
    }
  };

  const zeroShiftSweep = (low: number, high: number): void => {
    right.aim(1, 0);
    left.aim(1, 0);
    for (let k = low; k < high; k++) {
      const r = right.aim(d[k] * right.c, e[k]);
      if (k > low) e[k - 1] = left.s * r;
      d[k] = left.aim(left.c * r, d[k + 1] * right.s);
      accumulate(space, right, V, k);
      accumulate(space, left, U, k);
    }
    const last = d[high] * right.c;
    d[high] = last * left.c;
    e[high - 1] = last * left.s;
  };

  deflate(B, (low, high) => {
    let least = Infinity;
    let most = 0;
    for (let k = low; k <= high; k++) {
      least = Math.min(least, Math.abs(d[k]));
      most = Math.max(most, Math.abs(d[k]), Math.abs(e[k]));
    }
    // A shift cannot travel past a diagonal entry that is zero to working precision.
    if (least <= Number.EPSILON * most) zeroShiftSweep(low, high);
    else shiftedSweep(low, high);
  });
}
