import { triangularSolve } from '../blas/triangular.js';
import { checkChoice, checkObject, refuse } from '../core/checks.js';
import { singular, solveFor } from '../factor/solver.js';
import { DenseEntries, diagonalOf } from '../storage/entries.js';
import { asMatrix, type Matrix, type MatrixLike } from '../storage/matrix.js';
import { asColumns, type Operand, type Result } from '../storage/operand.js';
import { checkSquare } from '../storage/shape.js';

function isLowerTriangular({ data, rows: n }: Matrix): boolean {
  const above = data.findIndex((entry, k) => entry !== 0 && k % n > k / n);
  if (above < 0) return true;
  const below = data.findIndex((entry, k) => entry !== 0 && k % n < Math.floor(k / n));
  if (below < 0) return false;
  const name = `T[${Math.floor(below / n)}][${below % n}]`;
  return refuse(name, data[below], 'zero in an upper triangular matrix (the option lower picks one triangle)');
}

/** Which triangle of a matrix to solve with. */
export interface TriangularOptions {
  /** Read only the lower triangle, or only the upper. By default T must be triangular, and shows which it is. */
  lower?: boolean;
}

/**
 * Solves Tx = b by substitution.
 * @param T A square dense triangular matrix.
 * @param b A vector, or a matrix with a right side in each column.
 * @param options `lower` picks one triangle of a full matrix.
 * @returns x in the form of b.
 * @throws `SINGULAR` for a zero on the diagonal; `INVALID_ARGUMENT` for a T that is not triangular, unless `lower`
 *   is given.
 * @example solveTriangular([[2, 1], [0, 4]], [4, 8]) // [1, 2]
 */
export function solveTriangular(T: MatrixLike, b: ArrayLike<number>, options?: TriangularOptions): Float64Array;
/**
 * Solves TX = B by substitution, for each column of B.
 * @param T A square dense triangular matrix.
 * @param b A vector, or a matrix with a right side in each column.
 * @param options `lower` picks one triangle of a full matrix.
 * @returns x in the form of b.
 * @throws `SINGULAR` for a zero on the diagonal; `INVALID_ARGUMENT` for a T that is not triangular, unless `lower` is
 *   given.
 */
export function solveTriangular(T: MatrixLike, b: MatrixLike, options?: TriangularOptions): Matrix;
export function solveTriangular(T: MatrixLike, b: Operand, options: TriangularOptions = {}): Result {
  const matrix = checkSquare('T', asMatrix('T', T));
  const side = asColumns('b', b, matrix.rows);
  const lower = checkChoice('lower', checkObject('options', options).lower ?? isLowerTriangular(matrix), [true, false]);
  const zero = diagonalOf(new DenseEntries(matrix)).indexOf(0);
  if (zero >= 0) throw singular(`entry ${zero} of the triangle's diagonal is zero`);
  return solveFor(side, 1, (B) => triangularSolve(matrix, lower ? 'lower' : 'upper', B));
}
