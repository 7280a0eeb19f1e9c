/**
 * The vectors of a tridiagonal or bidiagonal matrix by divide and conquer (Cuppen 1981; Gu and Eisenstat 1995). Two
 * solved halves are joined through a secular equation, so that nearly all the work is matrix products.
 * All blocks here are real, have contiguous columns, and start as the identity.
 */

import type { Block } from '../blas/block.js';
import { columnNorm } from '../blas/householder.js';
import { transposed } from '../blas/products.js';
import type { Workspace } from '../blas/workspace.js';
import { Rotation } from '../core/rotation.js';
import { largestMagnitude, multiplyEntriesBy, unitScale } from '../core/vector.js';
import { columnFactors, isUniform } from '../factor/rank-rule.js';
import type { Matrix } from '../storage/matrix.js';
import { columnSizes, type Parts } from '../storage/paired.js';
import { identityPermutation } from '../storage/shape.js';
import { diagonalizeBidiagonal, diagonalizeTridiagonal } from './implicit-qr.js';
import type { TwoDiagonals } from './reduce.js';
import { SecularEquation } from './secular.js';

/** A piece up to this order is left to the QR iteration. */
const MAX_UNDIVIDED = 24;
/** What is dropped in a merge, in a problem scaled to about 1. */
const NEGLIGIBLE = 4 * Number.EPSILON;

/** Values below this fraction of the largest have vectors of which such drops take half the digits. */
const TINY_VALUE = 1e-8;

/**
 * Whether the vectors should come from here. A merge drops what is rounding beside the largest value, and so has
 * the reduction, unless the matrix was `graded`: then the QR iteration keeps the vectors of tiny values more accurate.
 */
export function suitsDivision(values: Float64Array, isGraded: () => boolean): boolean {
  const floor = TINY_VALUE * largestMagnitude(values);
  return !(values.some((value) => Math.abs(value) < floor) && isGraded());
}

/** Whether the rows or the columns of a real or paired matrix are of unlike sizes. */
export function hasGrading(A: Matrix, parts: Parts): boolean {
  return [A, transposed(A, parts)].some((M) => !isUniform(columnFactors(columnSizes(M, parts))));
}

/** In which rows a column of two joined halves is not zero. Columns in this order make two dense blocks. */
const UPPER = 0;
const BOTH = 1;
const LOWER = 2;

/** The values d and the weights z of a merge, and the half that each column belongs to. */
interface Merge {
  d: Float64Array;
  z: Float64Array;
  extents: Uint8Array;
}

function section({ diagonal, offDiagonal }: TwoDiagonals, from: number, to: number): TwoDiagonals {
  return { diagonal: diagonal.subarray(from, to), offDiagonal: offDiagonal.subarray(from, to) };
}

/** Runs `iterate` on a leaf that is scaled to about 1: the leaves of a graded matrix may be tiny. */
function solveLeaf({ diagonal, offDiagonal }: TwoDiagonals, iterate: (leaf: TwoDiagonals) => void): void {
  const leaf = { diagonal, offDiagonal: offDiagonal.at(-1) === 0 ? offDiagonal : offDiagonal.slice().fill(0, -1) };
  const factor = unitScale(Math.max(largestMagnitude(diagonal), largestMagnitude(leaf.offDiagonal)));
  multiplyEntriesBy(diagonal, factor);
  multiplyEntriesBy(leaf.offDiagonal, factor);
  iterate(leaf);
  multiplyEntriesBy(diagonal, 1 / factor);
}

/**
 * The columns that the secular equation must move, by ascending value. The others have a negligible weight, or hand
 * theirs by a rotation to a neighbour of the same value. Column `fixed`, if any, comes first and always stays.
 */
function coupledColumns(space: Workspace, { d, z, extents }: Merge, bases: Block[], fixed = -1): number[] {
  const kept = fixed < 0 ? [] : [fixed];
  const rotation = new Rotation();
  for (const j of identityPermutation(d.length).sort((p, q) => d[p] - d[q])) {
    if (j === fixed || Math.abs(z[j]) <= NEGLIGIBLE) continue;
    const previous = kept.at(-1) ?? fixed;
    if (previous !== fixed && d[j] - d[previous] <= NEGLIGIBLE) {
      z[j] = rotation.aim(z[j], z[previous]);
      for (const Q of bases) space.kernels.rotate(Q.rows, Q.index(0, j), Q.index(0, previous), rotation.c, rotation.s);
      if (extents[j] !== extents[previous]) extents[j] = BOTH;
      kept.pop();
    }
    kept.push(j);
  }
  return kept;
}

/**
 * Replaces the kept columns of Q, whose upper half has `split` rows, with combinations of them. The weights are the
 * vectors of the equation, or its `left` ones.
 */
// biome-ignore format: the basis, then what becomes of it.
function recombine(
  space: Workspace, Q: Block, split: number, extents: Uint8Array,
  kept: number[], equation: SecularEquation, left: boolean,
): void {
  const { top } = space;
  const k = kept.length;
  const [old, W, result] = [space.allocate(k, Q.rows, 1).T, space.allocate(k, k, 1).T, space.zeros(k, Q.rows, 1).T];
  const order = identityPermutation(k).sort((p, q) => extents[kept[p]] - extents[kept[q]] || p - q);
  equation.writeVectors(space, W, order, left);
  for (let i = 0; i < k; i++) {
    space.copy(Q.column(kept[order[i]]), old.column(i));
    space.copy(W.column(i), W.column(i), 1 / columnNorm(space, W.column(i)));
  }
  const upper = kept.filter((j) => extents[j] !== LOWER).length;
  const skipped = kept.filter((j) => extents[j] === UPPER).length;
  space.addProduct(result.part(0, 0, split), 1, old.part(0, 0, split, upper), W.part(0, 0, upper));
  space.addProduct(result.part(split, 0), 1, old.part(split, skipped), W.part(skipped, 0));
  for (let i = 0; i < k; i++) space.copy(result.column(i), Q.column(kept[i]));
  space.top = top;
}

/** Writes the roots over the kept values, and returns their equation. */
function solveMerge(space: Workspace, { d, z }: Merge, kept: number[], squared: boolean): SecularEquation {
  const [poles, weights] = [d, z].map((values) => Float64Array.from(kept, (j) => values[j]));
  const equation = new SecularEquation(space, poles, weights, squared);
  for (let i = 0; i < kept.length; i++) d[kept[i]] = equation.root(i);
  return equation;
}

/** Leaves the eigenvalues on the diagonal, in no order, and the eigenvectors in Q. */
export function divideTridiagonal(space: Workspace, T: TwoDiagonals, Q: Block): void {
  const { diagonal: d, offDiagonal: e } = T;
  const n = d.length;
  if (n <= MAX_UNDIVIDED) {
    solveLeaf(T, (leaf) => diagonalizeTridiagonal(space, leaf, Q));
    return;
  }
  const half = n >> 1;
  const coupling = e[half - 1];
  d[half - 1] -= Math.abs(coupling);
  d[half] -= Math.abs(coupling);
  divideTridiagonal(space, section(T, 0, half), Q.part(0, 0, half, half));
  divideTridiagonal(space, section(T, half, n), Q.part(half, half));

  const factor = unitScale(Math.max(largestMagnitude(d), Math.abs(coupling)));
  const size = Math.sqrt(factor * Math.abs(coupling));
  const z = d.map(
    (_, j) => size * (j < half ? Math.sign(coupling) * space.heap[Q.index(half - 1, j)] : space.heap[Q.index(half, j)]),
  );
  const merge = { d, z, extents: new Uint8Array(n).fill(LOWER, half) };
  multiplyEntriesBy(d, factor);
  const kept = coupledColumns(space, merge, [Q]);
  recombine(space, Q, half, merge.extents, kept, solveMerge(space, merge, kept, false), false);
  multiplyEntriesBy(d, 1 / factor);
}

/** As `divideBidiagonal`, by the QR iteration alone. A column more than there are rows is first rotated to zero. */
export function iterateBidiagonal(space: Workspace, B: TwoDiagonals, U: Block, V: Block): void {
  const { diagonal: d, offDiagonal: e } = B;
  const n = d.length;
  const rotation = new Rotation();
  for (let i = n - 1, bulge = e[i]; V.cols > n && i >= 0; i--) {
    d[i] = rotation.aim(d[i], bulge);
    space.kernels.rotate(V.rows, V.index(0, i), V.index(0, n), rotation.c, rotation.s);
    if (i === 0) break;
    bulge = -rotation.s * e[i - 1];
    e[i - 1] *= rotation.c;
  }
  solveLeaf(B, (leaf) => diagonalizeBidiagonal(space, leaf, U, V));
  for (let j = 0; j < n; j++) {
    if (d[j] < 0) space.copy(V.column(j), V.column(j), -1);
    d[j] = Math.abs(d[j]);
  }
}

/**
 * Leaves the singular values on the diagonal, in no order, and the singular vectors in U and V. Where V is larger by
 * one, so is the number of columns of B, and the last column of V spans its null space.
 */
export function divideBidiagonal(space: Workspace, B: TwoDiagonals, U: Block, V: Block): void {
  const { diagonal: d, offDiagonal: e } = B;
  const n = d.length;
  if (n <= MAX_UNDIVIDED) {
    iterateBidiagonal(space, B, U, V);
    return;
  }
  const middle = n >> 1;
  const split = middle + 1;
  const [alpha, beta] = [d[middle], e[middle]];
  divideBidiagonal(space, section(B, 0, middle), U.part(0, 0, middle, middle), V.part(0, 0, split, split));
  divideBidiagonal(space, section(B, split, n), U.part(split, split), V.part(split, split));

  // In the new bases, the matrix is diag(d) with the middle row replaced by z.
  const factor = unitScale(Math.max(largestMagnitude(d), Math.abs(beta)));
  const z = Float64Array.from({ length: V.cols }, (_, j) =>
    j < split ? factor * alpha * space.heap[V.index(middle, j)] : factor * beta * space.heap[V.index(split, j)],
  );
  const merge = { d, z, extents: new Uint8Array(n).fill(LOWER, split) };
  if (V.cols > n) {
    const rotation = new Rotation();
    z[middle] = rotation.aim(z[middle], z[n]);
    space.kernels.rotate(V.rows, V.index(0, middle), V.index(0, n), rotation.c, rotation.s);
    merge.extents[middle] = BOTH;
  }
  if (alpha === 0 && beta === 0) return;
  // The pole at zero cannot be dropped, so its weight and its distance from the others are kept above rounding.
  if (Math.abs(z[middle]) < NEGLIGIBLE) z[middle] = NEGLIGIBLE;
  for (let j = 0; j < n; j++) d[j] = j === middle ? 0 : Math.max(factor * d[j], NEGLIGIBLE / 2);
  const kept = coupledColumns(space, merge, [U, V], middle);
  const equation = solveMerge(space, merge, kept, true);
  recombine(space, V, split, merge.extents, kept, equation, false);
  recombine(space, U, split, merge.extents, kept, equation, true);
  multiplyEntriesBy(d, 1 / factor);
}
