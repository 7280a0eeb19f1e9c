/** The SVD of Golub and Kahan (1965). A tall matrix is first reduced to its triangular factor (Chan 1982). */

import type { Block } from '../blas/block.js';
import { applyReflectors, formOrthogonal } from '../blas/householder.js';
import { multiply, multiplyTransposed } from '../blas/products.js';
import { Workspace } from '../blas/workspace.js';
import { checkLimit, checkNonNegative, MAX_ENTRIES } from '../core/checks.js';
import { largestMagnitude, unitScale } from '../core/vector.js';
import { reduceToTriangle } from '../factor/qr.js';
import { type Inverse, type Solve, solveMethod } from '../factor/solver.js';
import { asMatrix, type Matrix, type MatrixLike } from '../storage/matrix.js';
import { identityPermutation, pickColumns, type Shaped, sliceColumns } from '../storage/shape.js';
import { diagonalizeBidiagonal } from './implicit-qr.js';
import { bidiagonalize } from './reduce.js';

export interface SVDOptions {
  /** Make U and V square. By default they have min(m, n) columns. */
  full?: boolean;
  /** Whether to compute U and V, which are most of the work. Default true. */
  vectors?: boolean;
}

/** A = U·diag(S)·Vᵀ. */
export interface SVD {
  U: Matrix;
  /** Descending. */
  S: Float64Array;
  V: Matrix;
  /** The shortest least-squares solution. */
  solve: Solve;
}

/** From this ratio of rows to columns on, a QR factorization first saves work. */
const TALL_RATIO = 1.5;

/** Unsorted signed singular values of a block no wider than tall, and its vectors if U is to have columns. */
function decompose(space: Workspace, A: Block, uCols?: number): { values: Float64Array; U?: Block; V?: Block } {
  const { rows: m, cols: n } = A;
  if (m > TALL_RATIO * n) {
    const taus = reduceToTriangle(space, A);
    const R = space.zeros(n, n).T;
    for (let j = 0; j < n; j++) space.copy(A.part(0, j, j + 1, 1), R.part(0, j, j + 1, 1));
    const inner = decompose(space, R, uCols === undefined ? undefined : n);
    if (!inner.U) return inner;
    const U = space.identity(m, uCols);
    space.copy(inner.U, U.part(0, 0, n, n));
    applyReflectors(space, A, taus, U, false);
    return { ...inner, U };
  }
  const reduced = bidiagonalize(space, A);
  const U = uCols === undefined ? undefined : formOrthogonal(space, A, reduced.leftTaus, uCols);
  const V = U && formOrthogonal(space, A.T, reduced.rightTaus, n, 1);
  diagonalizeBidiagonal(space, reduced, U, V);
  return { values: reduced.diagonal, U, V };
}

/** How many singular values exceed `rtol` times the largest; by default `rtol` is max(m, n)·ε. */
export function numericalRank(A: Shaped, S: Float64Array, rtol = Math.max(A.rows, A.cols) * Number.EPSILON): number {
  const floor = checkNonNegative('rtol', rtol) * S[0];
  return S.filter((value) => value > floor).length;
}

/** B ↦ A⁺B, on the leading `rank` singular triplets. */
export function truncatedInverse({ U, S, V }: Omit<SVD, 'solve'>, rank: number): Inverse {
  const [left, right] = [sliceColumns(U, 0, rank), sliceColumns(V, 0, rank)];
  return (B) => {
    const C = multiplyTransposed(left, B);
    for (let k = 0; k < C.data.length; k++) C.data[k] /= S[Math.floor(k / C.cols)];
    return multiply(right, C);
  };
}

/**
 * The singular value decomposition, of any shape and rank.
 * @example svd([[3, 0], [0, -4]]).S // [4, 3]
 */
export function svd(A: MatrixLike, options?: SVDOptions & { vectors?: true }): SVD;
export function svd(A: MatrixLike, options: SVDOptions): Partial<SVD> & { S: Float64Array };
export function svd(
  A: MatrixLike,
  { full = false, vectors = true }: SVDOptions = {},
): Partial<SVD> & { S: Float64Array } {
  const matrix = asMatrix('A', A);
  const shape = { rows: matrix.rows, cols: matrix.cols };
  const wide = shape.rows < shape.cols;
  const [long, short] = wide ? [shape.cols, shape.rows] : [shape.rows, shape.cols];
  if (full && vectors) checkLimit('the number of entries of a full factor', long * long, MAX_ENTRIES);
  const factor = unitScale(largestMagnitude(matrix.data));
  const space = new Workspace();
  const block = wide ? space.load(matrix, factor).T : space.loadColumns(matrix, factor);
  const { values, U, V } = decompose(space, block, vectors ? (full ? long : short) : undefined);

  const order = identityPermutation(U?.cols ?? short);
  const leading = order.subarray(0, short).sort((i, j) => Math.abs(values[j]) - Math.abs(values[i]));
  const S = Float64Array.from(leading, (i) => Math.abs(values[i]) / factor);
  if (!U || !V) return { S };
  for (let j = 0; j < short; j++) if (values[j] < 0) space.copy(V.column(j), V.column(j), -1);
  const [left, right] = [pickColumns(space.store(U), order), pickColumns(space.store(V), leading)];
  const factors = wide ? { U: right, S, V: left } : { U: left, S, V: right };
  return { ...factors, solve: solveMethod(shape.rows, () => truncatedInverse(factors, numericalRank(shape, S))) };
}
