/** What every direct solver shares: right-hand sides as vectors or matrices, and the test for singularity. */

import type { ComplexVector } from '../core/complex.js';
import { NumericalError } from '../core/errors.js';
import { avalanche } from '../core/random.js';
import { allFinite, euclideanNorm, unitScale } from '../core/vector.js';
import { Matrix, type MatrixLike } from '../storage/matrix.js';
import { asColumns, asResult, type Columns, type Operand, type Result } from '../storage/operand.js';
import {
  type ComplexMatrix,
  type ComplexMatrixLike,
  type ComplexVectorLike,
  type Parts,
  widened,
} from '../storage/paired.js';

/** Solves for a vector, or for each column of a matrix. A complex right side has a complex solution. */
export interface Solve {
  /**
   * Solves for one real vector, with the stored factors.
   * @param b The right side, with an entry for each row of A.
   * @throws `SHAPE_MISMATCH` for another number of rows; `NOT_FINITE` for NaN, infinity or overflow; `SINGULAR` where
   *   the factorization needs a full rank that A lacks.
   */
  (b: ArrayLike<number>): Float64Array;
  /**
   * Solves for each column of a real matrix, with the stored factors.
   * @param b A right side in each column, with as many rows as A.
   * @throws `SHAPE_MISMATCH` for another number of rows; `NOT_FINITE` for NaN, infinity or overflow; `SINGULAR` where
   *   the factorization needs a full rank that A lacks.
   */
  (b: MatrixLike): Matrix;
  /**
   * Solves for one complex vector, with the stored real factors.
   * @param b The right side, with an entry for each row of A.
   * @throws `SHAPE_MISMATCH` for another number of rows; `NOT_FINITE` for NaN, infinity or overflow; `SINGULAR` where
   *   the factorization needs a full rank that A lacks.
   */
  (b: ComplexVectorLike): ComplexVector;
  /**
   * Solves for each column of a complex matrix, with the stored real factors.
   * @param b A right side in each column, with as many rows as A.
   * @throws `SHAPE_MISMATCH` for another number of rows; `NOT_FINITE` for NaN, infinity or overflow; `SINGULAR` where
   *   the factorization needs a full rank that A lacks.
   */
  (b: ComplexMatrixLike): ComplexMatrix;
}

/** Solves a complex system for a vector, or for each column of a matrix. */
export interface ComplexSolve {
  /**
   * Solves for one real or complex vector, with the stored factors.
   * @param b The right side, with an entry for each row of A.
   * @throws `SHAPE_MISMATCH` for another number of rows; `NOT_FINITE` for NaN, infinity or overflow; `SINGULAR` where
   *   the factorization needs a full rank that A lacks.
   */
  (b: ArrayLike<number> | ComplexVectorLike): ComplexVector;
  /**
   * Solves for each column of a real or complex matrix, with the stored factors.
   * @param b A right side in each column, with as many rows as A.
   * @throws `SHAPE_MISMATCH` for another number of rows; `NOT_FINITE` for NaN, infinity or overflow; `SINGULAR` where
   *   the factorization needs a full rank that A lacks.
   */
  (b: MatrixLike | ComplexMatrixLike): ComplexMatrix;
}

/** B ↦ A⁻¹B, unchecked, leaving B as it is. For a complex A, B and the result are paired. */
export type Inverse = (B: Matrix) => Matrix;

/** Beyond this condition number, rounding the entries of a singular matrix could have given A. */
export const SINGULAR_CONDITION = 2 ** 50;

/** With three probes, the estimate is ten times too low about once in a thousand matrices. */
const PROBES = 3;

export function checkInRange(X: Matrix, what = 'the solution', advice = ': scale A or b'): Matrix {
  if (allFinite(X.data)) return X;
  throw new NumericalError('NOT_FINITE', `${what} is beyond the range of doubles${advice}`);
}

/** The solution for a matrix of so many parts, in the form of the right-hand side. */
export function solveFor(b: Columns, parts: Parts, inverse: Inverse): Result {
  return asResult(checkInRange(inverse(widened(b, parts))), parts === 2 ? 2 : b.parts, b.vector);
}

/** A `solve` method. `prepare` runs at the first call, and may refuse a singular matrix. */
export function solveMethod(rows: number, prepare: () => Inverse, parts: Parts = 1): Solve & ComplexSolve {
  let inverse: Inverse | undefined;
  return ((b: Operand) => {
    const side = asColumns('b', b, rows);
    inverse ??= prepare();
    return solveFor(side, parts, inverse);
  }) as Solve & ComplexSolve;
}

/** Entry k of a fixed sequence that is uniform on (−½, ½). */
function probeEntry(k: number): number {
  return avalanche(k + 0x2545f491) / 2 ** 32;
}

/**
 * Estimates ‖A‖·‖A⁻¹‖ from `size`, a norm of A, and a few solves: for x with independent entries of variance 1,
 * the mean of ‖A⁻¹x‖² is the squared Frobenius norm of A⁻¹ (Gudmundsson, Kenney and Laub 1995).
 */
export function estimateCondition(n: number, size: number, inverse: Inverse, parts: Parts = 1): number {
  const probes = Matrix.zeros(n, parts * PROBES);
  // Probes of the size of √‖A‖ keep both them and their images in range.
  const factor = unitScale(Math.sqrt(size));
  const spread = Math.sqrt(12 / probes.cols) / factor;
  for (let k = 0, { data } = probes; k < data.length; k++) data[k] = spread * probeEntry(k);
  const condition = size * factor * euclideanNorm(inverse(probes).data);
  return Number.isNaN(condition) ? Infinity : condition;
}

export function singular(detail: string): NumericalError {
  return new NumericalError('SINGULAR', `A must be nonsingular, but ${detail}; lstsq gives a least-squares solution`);
}

/** Hands `inverse` back unless its matrix is singular to working precision. */
export function checkNonsingular(n: number, size: number, inverse: Inverse, parts: Parts = 1): Inverse {
  const condition = estimateCondition(n, size, inverse, parts);
  if (condition < SINGULAR_CONDITION) return inverse;
  throw singular(
    `its condition number is ${condition < Infinity ? `about ${condition.toExponential(0)}` : 'infinite'}`,
  );
}
