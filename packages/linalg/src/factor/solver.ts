/** What every direct solver shares: right-hand sides as vectors or matrices, and the test for singularity. */

import { checkEntries, checkLength, refuse } from '../core/checks.js';
import { NumericalError } from '../core/errors.js';
import { createRandom } from '../core/random.js';
import { allFinite, euclideanNorm, unitScale } from '../core/vector.js';
import { asMatrix, Matrix, type MatrixLike, matrixOf } from '../storage/matrix.js';
import { isVector } from '../storage/shape.js';

export type RightSide = ArrayLike<number> | MatrixLike;

/** Solves for a vector, or for each column of a matrix. */
export interface Solve {
  (b: ArrayLike<number>): Float64Array;
  (b: MatrixLike): Matrix;
}

/** B ↦ A⁻¹B, unchecked, leaving B as it is. */
export type Inverse = (B: Matrix) => Matrix;

/** Beyond this condition number, rounding the entries of a singular matrix could have given A. */
export const SINGULAR_CONDITION = 2 ** 50;

/** With three probes, the estimate is ten times too low about once in a thousand matrices. */
const PROBES = 3;

/** The argument as a checked matrix with the given number of rows, not to be changed. */
export function asRightSide(b: RightSide, rows: number): Matrix {
  if (isVector(b)) {
    checkLength('b', b, rows);
    checkEntries('b', b);
    return matrixOf(rows, 1, b);
  }
  const B = asMatrix('b', b);
  if (B.rows !== rows) refuse('the number of rows of b', B.rows, String(rows), 'SHAPE_MISMATCH');
  return B;
}

/** The solution in the form of the right-hand side. */
export function shapedLike(b: RightSide, X: Matrix): Float64Array | Matrix {
  if (!allFinite(X.data)) {
    throw new NumericalError('NOT_FINITE', 'the solution is beyond the range of doubles: scale A or b');
  }
  return isVector(b) ? X.data : X;
}

/** A `solve` method. `prepare` runs at the first call, and may refuse a singular matrix. */
export function solveMethod(rows: number, prepare: () => Inverse): Solve {
  let inverse: Inverse | undefined;
  return ((b: RightSide) => {
    const B = asRightSide(b, rows);
    inverse ??= prepare();
    return shapedLike(b, inverse(B));
  }) as Solve;
}

/**
 * Estimates ‖A‖·‖A⁻¹‖ from `size`, a norm of A, and a few solves: for x with independent entries of variance 1,
 * the mean of ‖A⁻¹x‖² is the squared Frobenius norm of A⁻¹ (Gudmundsson, Kenney and Laub 1995).
 */
export function estimateCondition(n: number, size: number, inverse: Inverse): number {
  const { uint32 } = createRandom(0);
  const probes = Matrix.zeros(n, PROBES);
  // Probes of the size of √‖A‖ keep both them and their images in range.
  const factor = unitScale(Math.sqrt(size));
  const spread = Math.sqrt(12 / PROBES) / factor;
  for (let k = 0; k < probes.data.length; k++) probes.data[k] = spread * (uint32() / 2 ** 32 - 0.5);
  const condition = size * factor * euclideanNorm(inverse(probes).data);
  return Number.isNaN(condition) ? Infinity : condition;
}

export function singular(detail: string): NumericalError {
  return new NumericalError('SINGULAR', `A must be nonsingular, but ${detail}; lstsq gives a least-squares solution`);
}

/** Hands `inverse` back unless its matrix is singular to working precision. */
export function checkNonsingular(n: number, size: number, inverse: Inverse): Inverse {
  const condition = estimateCondition(n, size, inverse);
  if (condition < SINGULAR_CONDITION) return inverse;
  throw singular(
    `its condition number is ${condition < Infinity ? `about ${condition.toExponential(0)}` : 'infinite'}`,
  );
}
