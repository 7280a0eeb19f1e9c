import { checkObject } from '../core/checks.js';
import { leastSquaresInverse } from '../eigen/least-squares.js';
import { factorSVD, numericalRank, singularValues, truncatedInverse } from '../eigen/svd.js';
import { columnFactors, isUniform, rankRule } from '../factor/rank-rule.js';
import { type ComplexSolve, type Inverse, type Solve, solveMethod } from '../factor/solver.js';
import { copyMatrix, type Matrix, type MatrixLike } from '../storage/matrix.js';
import { asDense, type ComplexMatrix, type ComplexMatrixLike, columnSizes, unpaired } from '../storage/paired.js';
/** How much of the singular value decomposition to compute. */
export interface SVDOptions {
  /** Make U and V square. By default they have min(m, n) columns. */
  full?: boolean;
  /** Whether to compute U and V, which are most of the work. Default true. */
  vectors?: boolean;
}

/** A = U·diag(S)·Vᵀ. */
export interface SVD {
  /** The left singular vectors, as columns. */
  U: Matrix;
  /** The min(m, n) singular values, descending. */
  S: Float64Array;
  /** The right singular vectors, as columns. */
  V: Matrix;
  /** The shortest least-squares solution, as `lstsq` finds it. */
  solve: Solve;
}

/** A = U·diag(S)·Vᴴ. */
export interface ComplexSVD {
  /** The left singular vectors, as columns. */
  U: ComplexMatrix;
  /** The min(m, n) singular values, descending. */
  S: Float64Array;
  /** The right singular vectors, as columns. */
  V: ComplexMatrix;
  /** The shortest least-squares solution, as `lstsq` finds it. */
  solve: ComplexSolve;
}

/**
 * The singular value decomposition.
 * @param A A dense matrix of any shape and rank, real or complex.
 * @param options Whether to compute the vectors, and whether to complete them to square matrices.
 * @returns The singular values, both sets of vectors, and a `solve`.
 * @throws `NOT_FINITE` for NaN or infinity; `LIMIT_EXCEEDED` for a full factor of over 2²⁷ entries.
 * @example svd([[3, 0], [0, -4]]).S // [4, 3]
 */
export function svd(
  A: MatrixLike,
  options?: SVDOptions & {
    /** Whether to compute U and V, which are most of the work. Default true. */
    vectors?: true;
  },
): SVD;
/**
 * With `vectors: false`, only the singular values.
 * @param A A dense matrix of any shape and rank, real or complex.
 * @param options Whether to compute the vectors, and whether to complete them to square matrices.
 * @returns The singular values; and unless the vectors were turned off, those and a `solve`.
 * @throws `NOT_FINITE` for NaN or infinity; `LIMIT_EXCEEDED` for a full factor of over 2²⁷ entries.
 */
export function svd(
  A: MatrixLike,
  options: SVDOptions,
): Partial<SVD> & {
  /** The min(m, n) singular values, descending. */
  S: Float64Array;
};
/**
 * The singular value decomposition of a complex matrix.
 * @param A A dense matrix of any shape and rank, real or complex.
 * @param options Whether to compute the vectors, and whether to complete them to square matrices.
 * @returns The singular values, both sets of vectors, and a `solve`.
 * @throws `NOT_FINITE` for NaN or infinity; `LIMIT_EXCEEDED` for a full factor of over 2²⁷ entries.
 */
export function svd(
  A: ComplexMatrixLike,
  options?: SVDOptions & {
    /** Whether to compute U and V, which are most of the work. Default true. */
    vectors?: true;
  },
): ComplexSVD;
/**
 * With `vectors: false`, only the singular values of a complex matrix.
 * @param A A dense matrix of any shape and rank, real or complex.
 * @param options Whether to compute the vectors, and whether to complete them to square matrices.
 * @returns The singular values; and unless the vectors were turned off, those and a `solve`.
 * @throws `NOT_FINITE` for NaN or infinity; `LIMIT_EXCEEDED` for a full factor of over 2²⁷ entries.
 */
export function svd(
  A: ComplexMatrixLike,
  options: SVDOptions,
): Partial<ComplexSVD> & {
  /** The min(m, n) singular values, descending. */
  S: Float64Array;
};
export function svd(A: MatrixLike | ComplexMatrixLike, options: SVDOptions = {}): Partial<SVD | ComplexSVD> {
  const { full = false, vectors = true } = checkObject('options', options);
  const { matrix, parts, rows, cols } = asDense('A', A);
  if (!vectors) return { S: singularValues(matrix, parts) };
  const factors = factorSVD(matrix, parts, full);
  const rule = rankRule({ rows, cols });
  // These factors have lost what lies in columns of small units, so the solves then need A itself.
  const graded = isUniform(columnFactors(columnSizes(matrix, parts))) ? undefined : copyMatrix(matrix);
  const prepare = (): Inverse =>
    graded
      ? leastSquaresInverse(graded, parts, rule).inverse
      : truncatedInverse(factors, numericalRank(factors.S, rule.rtol), parts);
  const [U, V] = [unpaired(factors.U, parts), unpaired(factors.V, parts)];
  return { U, S: factors.S, V, solve: solveMethod(rows, prepare, parts) } as SVD | ComplexSVD;
}
