import { triangularSolve } from '../blas/triangular.js';
import { checkChoice, refuse } from '../core/checks.js';
import { asRightSide, type RightSide, shapedLike, singular } from '../factor/solver.js';
import { DenseEntries, diagonalOf } from '../storage/entries.js';
import { asMatrix, type Matrix, type MatrixLike } from '../storage/matrix.js';
import { checkSquare } from '../storage/shape.js';

function isLowerTriangular({ data, rows: n }: Matrix): boolean {
  const above = data.findIndex((entry, k) => entry !== 0 && k % n > k / n);
  if (above < 0) return true;
  const below = data.findIndex((entry, k) => entry !== 0 && k % n < Math.floor(k / n));
  if (below < 0) return false;
  const name = `T[${Math.floor(below / n)}][${below % n}]`;
  return refuse(name, data[below], 'zero in an upper triangular matrix (the option lower picks one triangle)');
}

export interface TriangularOptions {
  /** Read only the lower triangle, or only the upper. By default T must be triangular, and shows which it is. */
  lower?: boolean;
}

/**
 * Solves Tx = b by substitution. A zero on the diagonal gives `SINGULAR`.
 * @example solveTriangular([[2, 1], [0, 4]], [4, 8]) // [1, 2]
 */
export function solveTriangular(T: MatrixLike, b: ArrayLike<number>, options?: TriangularOptions): Float64Array;
export function solveTriangular(T: MatrixLike, b: MatrixLike, options?: TriangularOptions): Matrix;
export function solveTriangular(T: MatrixLike, b: RightSide, options: TriangularOptions = {}): Float64Array | Matrix {
  const matrix = checkSquare('T', asMatrix('T', T));
  const B = asRightSide(b, matrix.rows);
  const lower = checkChoice('lower', options.lower ?? isLowerTriangular(matrix), [true, false]);
  const zero = diagonalOf(new DenseEntries(matrix)).indexOf(0);
  if (zero >= 0) throw singular(`entry ${zero} of the triangle's diagonal is zero`);
  return shapedLike(b, triangularSolve(matrix, lower ? 'lower' : 'upper', B));
}
