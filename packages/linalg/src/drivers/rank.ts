/** What the singular values tell: norms, condition, rank, null space and pseudoinverse. */

import { multiply, transposed } from '../blas/products.js';
import { checkChoice, checkObject } from '../core/checks.js';
import { hypot } from '../core/complex.js';
import { euclideanNorm } from '../core/vector.js';
import { factorSVD, numericalRank, singularValues } from '../eigen/svd.js';
import { rankRule } from '../factor/rank-rule.js';
import { checkInRange } from '../factor/solver.js';
import { DenseEntries, largestColumnSum, largestRowSum } from '../storage/entries.js';
import { type Matrix, type MatrixLike, matrixOn } from '../storage/matrix.js';
import { asColumns, type Operand } from '../storage/operand.js';
import {
  asDense,
  type ComplexMatrix,
  type ComplexMatrixLike,
  type ComplexVectorLike,
  type Dense,
  pickPairedColumns,
  unpaired,
} from '../storage/paired.js';
import { identityPermutation, type Shaped, scaleRows } from '../storage/shape.js';

/** Where to draw the line between small singular values and zero. */
export interface RankOptions {
  /**
   * Singular values up to this fraction of the largest count as zero. Default max(m, n)·ε, and `lstsq` then evens out
   * the sizes of the columns first.
   */
  rtol?: number;
}

function readRankTolerance(A: Shaped, options: RankOptions): number {
  return rankRule(A, checkObject('options', options).rtol).rtol;
}

/** The moduli of the entries of a paired matrix. A real one stands for its own. */
function moduli({ matrix, parts, rows, cols }: Dense): Matrix {
  if (parts === 1) return matrix;
  return matrixOn(
    rows,
    cols,
    new Float64Array(rows * cols).map((_, k) => {
      const at = k + Math.floor(k / cols) * cols;
      return hypot(matrix.data[at], matrix.data[at + cols]);
    }),
  );
}

/**
 * A norm of a vector, or the matrix norm that it induces, or the Frobenius norm.
 * @param a A vector or a dense matrix, real or complex.
 * @param options `kind` is 1, 2, `Infinity` or `'frobenius'`. Default 2, which for a matrix costs an SVD.
 * @returns The norm, with neither overflow nor underflow in the squares.
 * @throws `INVALID_ARGUMENT` for another kind; `NOT_FINITE` for NaN or infinity.
 * @example norm([3, 4]) // 5
 */
export function norm(
  a: ArrayLike<number> | MatrixLike,
  // biome-ignore format: a trailing comma would alter the released declaration.
  { kind }?: {
    /**
     * 1, 2, `Infinity` or `'frobenius'`. Of a matrix, 1 is the largest column sum and `Infinity` the largest row sum.
     * Default 2.
     */
    kind?: number | 'frobenius';
  },
): number;
/**
 * A norm of a complex vector or matrix.
 * @param a A vector or a dense matrix, real or complex.
 * @param options `kind` is 1, 2, `Infinity` or `'frobenius'`. Default 2, which for a matrix costs an SVD.
 * @returns The norm, with neither overflow nor underflow in the squares.
 * @throws `INVALID_ARGUMENT` for another kind; `NOT_FINITE` for NaN or infinity.
 */
export function norm(
  a: ComplexVectorLike | ComplexMatrixLike,
  options?: {
    /**
     * 1, 2, `Infinity` or `'frobenius'`. Of a matrix, 1 is the largest column sum and `Infinity` the largest row sum.
     * Default 2.
     */
    kind?: number | 'frobenius';
  },
): number;
export function norm(a: Operand, options: { kind?: number | 'frobenius' } = {}): number {
  const { kind = 2 } = checkObject('options', options);
  checkChoice('kind', kind, [1, 2, Infinity, 'frobenius']);
  const A = asColumns('a', a);
  if (kind === 'frobenius' || (kind === 2 && A.vector)) return euclideanNorm(A.matrix.data);
  if (kind === 2) return singularValues(A.matrix, A.parts)[0] ?? 0;
  return (kind === 1 ? largestColumnSum : largestRowSum)(new DenseEntries(moduli(A)));
}

/**
 * The condition number in the 2-norm: the largest singular value over the least.
 * @param A A dense matrix of any shape, real or complex.
 * @returns At least 1, and infinite if a singular value is zero.
 * @throws `NOT_FINITE` for NaN or infinity.
 * @example cond([[2, 0], [0, 8]]) // 4
 */
export function cond(A: MatrixLike): number;
/**
 * The condition number of a complex matrix, in the 2-norm.
 * @param A A dense matrix of any shape, real or complex.
 * @returns At least 1, and infinite if a singular value is zero.
 * @throws `NOT_FINITE` for NaN or infinity.
 */
export function cond(A: ComplexMatrixLike): number;
export function cond(A: MatrixLike | ComplexMatrixLike): number {
  const { matrix, parts } = asDense('A', A);
  const S = singularValues(matrix, parts);
  if (S.length === 0) return 1;
  return S[0] === 0 ? Infinity : S[0] / S[S.length - 1];
}

/**
 * The numerical rank of a matrix as it is given: its columns are not scaled first, as those of `lstsq` are.
 * @param A A dense matrix of any shape, real or complex.
 * @param options `rtol` says which singular values count as zero.
 * @returns How many singular values are above the tolerance.
 * @throws `NOT_FINITE` for NaN or infinity.
 * @example rank([[1, 2], [2, 4]]) // 1
 */
export function rank(A: MatrixLike, { rtol }?: RankOptions): number;
/**
 * The numerical rank of a complex matrix.
 * @param A A dense matrix of any shape, real or complex.
 * @param options `rtol` says which singular values count as zero.
 * @returns How many singular values are above the tolerance.
 * @throws `NOT_FINITE` for NaN or infinity.
 */
export function rank(A: ComplexMatrixLike, options?: RankOptions): number;
export function rank(A: MatrixLike | ComplexMatrixLike, options: RankOptions = {}): number {
  const dense = asDense('A', A);
  return numericalRank(singularValues(dense.matrix, dense.parts), readRankTolerance(dense, options));
}

/**
 * An orthonormal basis of the vectors that A maps to zero.
 * @param A A dense matrix of any shape, real or complex.
 * @param options `rtol` says which singular values count as zero.
 * @returns The basis as columns, of which there may be none.
 * @throws `NOT_FINITE` for NaN or infinity.
 * @example nullSpace([[1, 2], [2, 4]]).cols // 1
 */
export function nullSpace(A: MatrixLike, { rtol }?: RankOptions): Matrix;
/**
 * An orthonormal basis of the null space of a complex matrix, as columns.
 * @param A A dense matrix of any shape, real or complex.
 * @param options `rtol` says which singular values count as zero.
 * @returns The basis as columns, of which there may be none.
 * @throws `NOT_FINITE` for NaN or infinity.
 */
export function nullSpace(A: ComplexMatrixLike, options?: RankOptions): ComplexMatrix;
export function nullSpace(A: MatrixLike | ComplexMatrixLike, options: RankOptions = {}): Matrix | ComplexMatrix {
  const { matrix, parts, rows, cols } = asDense('A', A);
  const rtol = readRankTolerance({ rows, cols }, options);
  const { S, V } = factorSVD(matrix, parts, rows < cols);
  return unpaired(pickPairedColumns(V, identityPermutation(cols).subarray(numericalRank(S, rtol)), parts), parts);
}

/**
 * The Moore–Penrose pseudoinverse. To fit data, `lstsq` is faster, and indifferent to the units of the columns.
 * @param A A dense m × n matrix, real or complex.
 * @param options `rtol` says which singular values count as zero.
 * @returns An n × m matrix.
 * @throws `NOT_FINITE` for NaN or infinity, or a result that overflows.
 * @example pinv([[2, 0]]).get(0, 0) // 0.5
 */
export function pinv(A: MatrixLike, { rtol }?: RankOptions): Matrix;
/**
 * The pseudoinverse of a complex matrix.
 * @param A A dense m × n matrix, real or complex.
 * @param options `rtol` says which singular values count as zero.
 * @returns An n × m matrix.
 * @throws `NOT_FINITE` for NaN or infinity, or a result that overflows.
 */
export function pinv(A: ComplexMatrixLike, options?: RankOptions): ComplexMatrix;
export function pinv(A: MatrixLike | ComplexMatrixLike, options: RankOptions = {}): Matrix | ComplexMatrix {
  const { matrix, parts, rows, cols } = asDense('A', A);
  const rtol = readRankTolerance({ rows, cols }, options);
  const { U, S, V } = factorSVD(matrix, parts);
  const kept = numericalRank(S, rtol);
  const reciprocals = S.map((value, k) => (k < kept ? 1 / value : 0));
  return unpaired(checkInRange(multiply(V, scaleRows(transposed(U, parts), reciprocals), parts)), parts);
}
