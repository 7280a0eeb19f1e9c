/**
 * The SVD of Golub and Kahan (1965), real or complex. A tall matrix is first reduced to its triangular factor (Chan
 * 1982). The values come from implicit QR, which keeps tiny ones accurate, and the vectors from divide and conquer.
 */

import type { Block } from '../blas/block.js';
import { applyReflectors } from '../blas/householder.js';
import { multiply, multiplyTransposed } from '../blas/products.js';
import { upperPart } from '../blas/triangular.js';
import { type Workspace, withWorkspace } from '../blas/workspace.js';
import { checkLimit, MAX_ENTRIES } from '../core/checks.js';
import { largestMagnitude, multiplyEntriesBy, unitScale } from '../core/vector.js';
import { reduceToTriangle } from '../factor/qr.js';
import type { Inverse } from '../factor/solver.js';
import type { Matrix } from '../storage/matrix.js';
import { type Parts, pickPairedColumns } from '../storage/paired.js';
import { identityPermutation } from '../storage/shape.js';
import { divideBidiagonal, hasGrading, iterateBidiagonal, suitsDivision } from './divide-and-conquer.js';
import { diagonalizeBidiagonal } from './implicit-qr.js';
import { bidiagonalize, formBasis, reordered, stackedParts, type TwoDiagonals, transformBack } from './reduce.js';

export interface SVDFactors {
  U: Matrix;
  S: Float64Array;
  V: Matrix;
}

/** From this ratio of rows to columns on, a QR factorization first saves work. */
const TALL_RATIO = 1.5;

/** From this order on, dividing repays the separate iteration for the values. */
const MIN_DIVIDED = 128;

/** Descending singular values of a block no wider than tall, and its vectors if U is to have columns. */
function decompose(
  space: Workspace,
  A: Block,
  isGraded: () => boolean,
  uCols?: number,
): { values: Float64Array; U?: Block; V?: Block } {
  const { rows: m, cols: n } = A;
  if (m > TALL_RATIO * n) {
    const taus = reduceToTriangle(space, A);
    const inner = decompose(space, upperPart(space, A.part(0, 0, n)), isGraded, uCols === undefined ? undefined : n);
    if (!inner.U) return inner;
    const U = space.identity(m, uCols);
    space.copy(inner.U, U.part(0, 0, n, n));
    applyReflectors(space, A, taus, U, false);
    return { values: inner.values, U, V: inner.V };
  }
  const reduced = bidiagonalize(space, A);
  const { diagonal, offDiagonal } = reduced;
  const valuesOf = ({ diagonal: d }: TwoDiagonals): Float64Array => {
    for (let i = 0; i < n; i++) d[i] = Math.abs(d[i]);
    return d.sort().reverse();
  };
  let values: Float64Array | undefined;
  if (uCols === undefined || n >= MIN_DIVIDED) {
    const found = uCols === undefined ? reduced : { diagonal: diagonal.slice(), offDiagonal: offDiagonal.slice() };
    diagonalizeBidiagonal(space, found);
    values = valuesOf(found);
    if (uCols === undefined) return { values };
  }
  const descending = (): Int32Array => identityPermutation(n).sort((i, j) => diagonal[j] - diagonal[i]);
  if (values && suitsDivision(values, isGraded)) {
    const [left, right] = [space.identity(n, n, 1), space.identity(n, n, 1)];
    divideBidiagonal(space, reduced, left, right);
    const order = descending();
    const U = transformBack(space, A, 0, reduced.left, left, order, uCols);
    return { values, U, V: transformBack(space, A.H, 1, reduced.right, right, order) };
  }
  const [U, V] = [formBasis(space, A, 0, reduced.left, uCols), formBasis(space, A.H, 1, reduced.right, n)];
  iterateBidiagonal(space, reduced, stackedParts(U, n), stackedParts(V, n));
  const order = descending();
  return { values: values ?? valuesOf(reduced), U: reordered(space, U, order), V: reordered(space, V, order) };
}

function run(A: Matrix, parts: Parts, uCols?: number): Partial<SVDFactors> & { S: Float64Array } {
  const wide = A.rows < A.cols / parts;
  const factor = unitScale(largestMagnitude(A.data));
  return withWorkspace((space) => {
    const block = wide ? space.load(A).T : space.loadColumns(A, factor);
    // A wide matrix is replaced with its adjoint.
    if (wide) space.copy(block.T.H, block, factor);
    const { values, U, V } = decompose(space, block, () => hasGrading(A, parts), uCols);
    const S = multiplyEntriesBy(values, 1 / factor);
    return U && V ? { U: space.store(wide ? V : U), S, V: space.store(wide ? U : V) } : { S };
  }, parts);
}

export function singularValues(A: Matrix, parts: Parts = 1): Float64Array {
  return run(A, parts).S;
}

export function factorSVD(A: Matrix, parts: Parts = 1, full = false): SVDFactors {
  const size = (full ? Math.max : Math.min)(A.rows, A.cols / parts);
  checkLimit('the number of entries of a full factor', parts * size * size, MAX_ENTRIES);
  return run(A, parts, size) as SVDFactors;
}

/** How many singular values exceed `rtol` times the largest. */
export function numericalRank(S: Float64Array, rtol: number): number {
  return S.filter((value) => value > rtol * S[0]).length;
}

/** B ↦ A⁺B, on the leading `rank` singular triplets. */
export function truncatedInverse({ U, S, V }: SVDFactors, rank: number, parts: Parts = 1): Inverse {
  const [left, right] = [U, V].map((factor) => pickPairedColumns(factor, identityPermutation(rank), parts));
  return (B) => {
    const C = multiplyTransposed(left, B, parts);
    for (let k = 0; k < C.data.length; k++) C.data[k] /= S[Math.floor(k / C.cols)];
    return multiply(right, C, parts);
  };
}
