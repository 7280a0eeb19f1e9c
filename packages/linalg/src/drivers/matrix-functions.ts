/** Functions of a matrix. */

import { transposed } from '../blas/products.js';
import { checkLimit } from '../core/checks.js';
import { checkInRange } from '../factor/solver.js';
import { exponential } from '../functions/exponential.js';
import { logarithm } from '../functions/logarithm.js';
import { squareRoot } from '../functions/square-root.js';
import type { Matrix, MatrixLike } from '../storage/matrix.js';
import {
  asDense,
  type ComplexMatrix,
  type ComplexMatrixLike,
  isComplex,
  isUpperTriangular,
  type Parts,
  unpaired,
} from '../storage/paired.js';
import { checkSquare, joinColumns } from '../storage/shape.js';

/** Past this order, a dozen complex working copies do not fit in the working memory. */
const MAX_ORDER = 4096;

function evaluate(
  f: (A: Matrix, parts: Parts) => Matrix,
  what: string,
  A: MatrixLike | ComplexMatrixLike,
): Matrix | ComplexMatrix {
  const { matrix, parts, rows } = checkSquare('A', asDense('A', A));
  checkLimit('the order of A', rows, MAX_ORDER);
  // Triangles have exact formulas for their leading diagonals, and a lower one is the transpose of an upper one.
  const flip = (X: Matrix): Matrix => {
    const given = unpaired(X, parts);
    return isComplex(given) ? joinColumns([transposed(given.re), transposed(given.im)]) : transposed(given);
  };
  const flipped = rows > 1 && matrix.data[1] === 0 && !isUpperTriangular(matrix) ? flip(matrix) : undefined;
  const result = flipped && isUpperTriangular(flipped) ? flip(f(flipped, parts)) : f(matrix, parts);
  return unpaired(checkInRange(result, `the ${what}`, ''), parts);
}

/**
 * The exponential of a matrix, I + A + A²/2 + …, which solves y′ = Ay.
 * @param A A square dense matrix, real or complex.
 * @returns eᴬ, complex if A is.
 * @throws `NOT_FINITE` for NaN or infinity, or a result that overflows; `LIMIT_EXCEEDED` past order 4096.
 * @example matrixExp([[0, 1], [0, 0]]).toArray() // [[1, 1], [0, 1]]
 */
export function matrixExp(A: MatrixLike): Matrix;
/**
 * The exponential of a square complex matrix.
 * @param A A square dense matrix, real or complex.
 * @returns eᴬ, complex if A is.
 * @throws `NOT_FINITE` for NaN or infinity, or a result that overflows; `LIMIT_EXCEEDED` past order 4096.
 */
export function matrixExp(A: ComplexMatrixLike): ComplexMatrix;
export function matrixExp(A: MatrixLike | ComplexMatrixLike): Matrix | ComplexMatrix {
  return evaluate(exponential, 'exponential', A);
}

/**
 * The principal square root of a matrix: the X with X² = A whose eigenvalues lie in the right half-plane.
 * @param A A square dense matrix, real or complex.
 * @returns X, complex if A is. A negative eigenvalue of a complex A gets the root above the axis.
 * @throws `INVALID_ARGUMENT` for a real A with a negative eigenvalue, which must be passed as complex; `SINGULAR`
 *   where a defective zero eigenvalue leaves no root; `LIMIT_EXCEEDED` past order 4096.
 * @example matrixSqrt([[4, 5], [0, 9]]).toArray() // [[2, 1], [0, 3]]
 */
export function matrixSqrt(A: MatrixLike): Matrix;
/**
 * The principal square root of a square complex matrix.
 * @param A A square dense complex matrix.
 * @returns X, complex if A is. A negative eigenvalue of a complex A gets the root above the axis.
 * @throws `SINGULAR` where a defective zero eigenvalue leaves no root; `LIMIT_EXCEEDED` past order 4096.
 */
export function matrixSqrt(A: ComplexMatrixLike): ComplexMatrix;
export function matrixSqrt(A: MatrixLike | ComplexMatrixLike): Matrix | ComplexMatrix {
  return evaluate(squareRoot, 'square root', A);
}

/**
 * The principal logarithm of a matrix: the X with eˣ = A whose eigenvalues have imaginary parts in (−π, π].
 * @param A A square dense matrix, real or complex.
 * @returns X, complex if A is.
 * @throws `INVALID_ARGUMENT` for a real A with a negative eigenvalue, which must be passed as complex; `SINGULAR`
 *   for an eigenvalue that is zero to rounding; `LIMIT_EXCEEDED` past order 4096.
 * @example matrixLog([[1, 1], [0, 1]]).toArray() // [[0, 1], [0, 0]]
 */
export function matrixLog(A: MatrixLike): Matrix;
/**
 * The principal logarithm of a square complex matrix.
 * @param A A square dense complex matrix.
 * @returns X, complex if A is.
 * @throws `SINGULAR` for an eigenvalue that is zero to rounding; `LIMIT_EXCEEDED` past order 4096.
 */
export function matrixLog(A: ComplexMatrixLike): ComplexMatrix;
export function matrixLog(A: MatrixLike | ComplexMatrixLike): Matrix | ComplexMatrix {
  return evaluate(logarithm, 'logarithm', A);
}
