/** The eigenproblems of dense matrices. */

import { checkObject, refuse } from '../core/checks.js';
import type { ComplexVector } from '../core/complex.js';
import { generalEigen } from '../eigen/general.js';
import { hermitianEigen } from '../eigen/symmetric.js';
import { Matrix, type MatrixLike } from '../storage/matrix.js';
import {
  asDense,
  type ComplexMatrix,
  type ComplexMatrixLike,
  checkSameShape,
  type Dense,
  isComplex,
  type Parts,
  unpaired,
  widened,
} from '../storage/paired.js';
import { checkSquare } from '../storage/shape.js';

/** The solutions of Ax = λx for a general square matrix. */
export interface Eigen {
  /**
   * In no particular order. Of a real matrix, conjugates are neighbours, the one with positive imaginary part first.
   */
  values: ComplexVector;
  /** Column k, of unit length, belongs to value k. */
  vectors: {
    /** The real parts of the entries. */
    re: Matrix;
    /** The imaginary parts, in the shape of `re`. */
    im: Matrix;
  };
}

/** The solutions of Ax = λx, or of Ax = λMx, for real symmetric matrices. */
export interface SymmetricEigen {
  /** Ascending. */
  values: Float64Array;
  /** Orthonormal, or with a mass M such that VᵀMV = I. Column k belongs to `values[k]`. */
  vectors: Matrix;
}

/** The solutions of Ax = λx, or of Ax = λMx, for Hermitian matrices. */
export interface HermitianEigen {
  /** Real and ascending. */
  values: Float64Array;
  /** Orthonormal, or with a mass M such that VᴴMV = I. Column k belongs to `values[k]`. */
  vectors: ComplexMatrix;
}

/**
 * Eigenvalues and right eigenvectors of any square matrix.
 * @param A A square dense matrix, real or complex.
 * @param options `vectors: false` skips the vectors, and about half the work.
 * @returns The values and the vectors, both complex.
 * @throws `SHAPE_MISMATCH` unless A is square; `NOT_FINITE` for NaN or infinity.
 * @example eig([[0, -1], [1, 0]]).values.im // [1, -1]
 */
export function eig(
  A: MatrixLike,
  options?: {
    /** Whether to compute the vectors, which are about half the work. Default true. */
    vectors?: true;
  },
): Eigen;
/**
 * With `vectors: false`, only the eigenvalues.
 * @param A A square dense matrix, real or complex.
 * @param options `vectors: false` skips the vectors, and about half the work.
 * @returns The complex values, and the vectors unless they were turned off.
 * @throws `SHAPE_MISMATCH` unless A is square; `NOT_FINITE` for NaN or infinity.
 */
export function eig(
  A: MatrixLike,
  options: {
    /** Whether to compute the vectors, which are about half the work. Default true. */
    vectors?: boolean;
  },
): Partial<Eigen> & {
  /** In no particular order. Of a real matrix, conjugates are neighbours. */
  values: ComplexVector;
};
/**
 * Eigenvalues and right eigenvectors of a square complex matrix.
 * @param A A square dense matrix, real or complex.
 * @param options `vectors: false` skips the vectors, and about half the work.
 * @returns The values and the vectors, both complex.
 * @throws `SHAPE_MISMATCH` unless A is square; `NOT_FINITE` for NaN or infinity.
 */
export function eig(
  A: ComplexMatrixLike,
  options?: {
    /** Whether to compute the vectors, which are about half the work. Default true. */
    vectors?: true;
  },
): Eigen;
/**
 * With `vectors: false`, only the eigenvalues of a complex matrix.
 * @param A A square dense matrix, real or complex.
 * @param options `vectors: false` skips the vectors, and about half the work.
 * @returns The complex values, and the vectors unless they were turned off.
 * @throws `SHAPE_MISMATCH` unless A is square; `NOT_FINITE` for NaN or infinity.
 */
export function eig(
  A: ComplexMatrixLike,
  options: {
    /** Whether to compute the vectors, which are about half the work. Default true. */
    vectors?: boolean;
  },
): Partial<Eigen> & {
  /** In no particular order. Of a real matrix, conjugates are neighbours. */
  values: ComplexVector;
};
export function eig(A: MatrixLike | ComplexMatrixLike, options: { vectors?: boolean } = {}): Partial<Eigen> {
  const { vectors = true } = checkObject('options', options);
  const { matrix, parts } = checkSquare('A', asDense('A', A));
  return generalEigen(matrix, parts, vectors);
}

/** `read` checks each matrix. The vectors are paired if either is complex. */
function selfAdjointEigen<Given>(
  A: Given,
  options: { vectors?: boolean; mass?: Given },
  read: (name: string, A: Given) => Dense,
): { values: Float64Array; vectors?: Matrix; parts: Parts } {
  const { vectors = true, mass } = checkObject('options', options);
  const stiffness = checkSquare('A', read('A', A));
  const M = mass === undefined ? undefined : read('mass', mass);
  if (M) checkSameShape('mass', M, 'A', stiffness);
  const parts = M?.parts === 2 ? 2 : stiffness.parts;
  const found = hermitianEigen(widened(stiffness, parts), parts, vectors, M && widened(M, parts));
  return { values: found.values, vectors: found.vectors, parts };
}

/**
 * Eigenvalues and eigenvectors of a symmetric matrix, or of Ax = λMx.
 * @param A A real symmetric dense matrix.
 * @param options Whether to compute the vectors, and the `mass` M.
 * @returns The ascending values and their vectors.
 * @throws `INVALID_ARGUMENT` for asymmetry beyond 10⁻¹² of the largest entry; `NOT_POSITIVE_DEFINITE` or
 *   `SHAPE_MISMATCH` for such a `mass`.
 * @example eigSymmetric([[2, 1], [1, 2]]).values // [1, 3]
 */
export function eigSymmetric(
  A: MatrixLike,
  options?: {
    /** Whether to compute the vectors, which are most of the work. Default true. */
    vectors?: true;
    /** A positive definite M, for Ax = λMx. Default the identity. */
    mass?: MatrixLike;
  },
): SymmetricEigen;
/**
 * With `vectors: false`, only the eigenvalues.
 * @param A A real symmetric dense matrix.
 * @param options Whether to compute the vectors, and the `mass` M.
 * @returns The ascending values, and the vectors unless they were turned off.
 * @throws `INVALID_ARGUMENT` for asymmetry beyond 10⁻¹² of the largest entry; `NOT_POSITIVE_DEFINITE` or
 *   `SHAPE_MISMATCH` for such a `mass`.
 */
export function eigSymmetric(
  A: MatrixLike,
  options: {
    /** Whether to compute the vectors, which are most of the work. Default true. */
    vectors?: boolean;
    /** A positive definite M, for Ax = λMx. Default the identity. */
    mass?: MatrixLike;
  },
): {
  /** Real and ascending. */
  values: Float64Array;
  /** Column k belongs to `values[k]`. Absent with `vectors: false`. */
  vectors?: Matrix;
};
export function eigSymmetric(
  A: MatrixLike,
  options: { vectors?: boolean; mass?: MatrixLike } = {},
): { values: Float64Array; vectors?: Matrix } {
  const { values, vectors } = selfAdjointEigen(A, options, (name, given) => {
    if (isComplex(given)) refuse(name, given, 'real (eigHermitian takes a complex matrix)');
    return asDense(name, given);
  });
  return vectors ? { values, vectors } : { values };
}

/**
 * Eigenvalues and eigenvectors of a Hermitian matrix, one that equals its adjoint, or of Ax = λMx.
 * @param A A Hermitian dense matrix. A real symmetric one serves too.
 * @param options Whether to compute the vectors, and the `mass` M.
 * @returns The real, ascending values and their complex vectors.
 * @throws `INVALID_ARGUMENT` for asymmetry beyond 10⁻¹² of the largest entry; `NOT_POSITIVE_DEFINITE` or
 *   `SHAPE_MISMATCH` for such a `mass`.
 * @example eigHermitian({ re: [[2, 0], [0, 2]], im: [[0, 1], [-1, 0]] }).values // [1, 3]
 */
export function eigHermitian(
  A: MatrixLike | ComplexMatrixLike,
  options?: {
    /** Whether to compute the vectors, which are most of the work. Default true. */
    vectors?: true;
    /** A positive definite M, for Ax = λMx. Default the identity. */
    mass?: MatrixLike | ComplexMatrixLike;
  },
): HermitianEigen;
/**
 * With `vectors: false`, only the eigenvalues.
 * @param A A Hermitian dense matrix. A real symmetric one serves too.
 * @param options Whether to compute the vectors, and the `mass` M.
 * @returns The ascending values, and the vectors unless they were turned off.
 * @throws `INVALID_ARGUMENT` for asymmetry beyond 10⁻¹² of the largest entry; `NOT_POSITIVE_DEFINITE` or
 *   `SHAPE_MISMATCH` for such a `mass`.
 */
export function eigHermitian(
  A: MatrixLike | ComplexMatrixLike,
  options: {
    /** Whether to compute the vectors, which are most of the work. Default true. */
    vectors?: boolean;
    /** A positive definite M, for Ax = λMx. Default the identity. */
    mass?: MatrixLike | ComplexMatrixLike;
  },
): {
  /** Real and ascending. */
  values: Float64Array;
  /** Column k belongs to `values[k]`. Absent with `vectors: false`. */
  vectors?: ComplexMatrix;
};
export function eigHermitian(
  A: MatrixLike | ComplexMatrixLike,
  options: { vectors?: boolean; mass?: MatrixLike | ComplexMatrixLike } = {},
): { values: Float64Array; vectors?: ComplexMatrix } {
  const { values, vectors, parts } = selfAdjointEigen(A, options, asDense);
  if (!vectors) return { values };
  const result = unpaired(vectors, parts);
  return { values, vectors: isComplex(result) ? result : { re: result, im: Matrix.zeros(result.rows, result.cols) } };
}
