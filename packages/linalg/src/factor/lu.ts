/** LU with partial pivoting, recursive in the columns (Toledo 1997), and what follows from it. */

import type { Block } from '../blas/block.js';
import { multiplyTransposed } from '../blas/products.js';
import { substitute, triangularSolve } from '../blas/triangular.js';
import { Workspace } from '../blas/workspace.js';
import { largestMagnitude, unitScale } from '../core/vector.js';
import { DenseEntries, diagonalOf, largestRowSum } from '../storage/entries.js';
import { asMatrix, copyMatrix, Matrix, type MatrixLike, matrixOf } from '../storage/matrix.js';
import {
  checkSquare,
  identityPermutation,
  keepTriangle,
  pickRows,
  sliceColumns,
  swapEntries,
} from '../storage/shape.js';
import { equilibrate, equilibratedInverse } from './equilibrate.js';
import { qr } from './qr.js';
import { checkNonsingular, type Inverse, type Solve, shapedLike, solveMethod } from './solver.js';

export interface LU {
  /** Unit lower triangular. */
  L: Matrix;
  U: Matrix;
  /** Row i of LU is row `permutation[i]` of A. */
  permutation: Int32Array;
  solve: Solve;
}

interface PackedLU {
  /** L below the diagonal, U on and above it. */
  packed: Matrix;
  permutation: Int32Array;
  sign: number;
}

const LEAF_WIDTH = 8;
/** Random matrices grow by about √n; some from boundary value problems grow exponentially (Wright 1993). */
const MAX_GROWTH = 1000;

/** Turns column k below the diagonal into multipliers, and updates the columns after it, up to `end`. */
export function eliminateColumn(space: Workspace, A: Block, k: number, end: number): void {
  const { heap } = space;
  const corner = A.index(k, k);
  const pivot = heap[corner];
  const below = A.rows - k - 1;
  if (pivot === 0) return;
  for (let i = 1; i <= below; i++) heap[corner + i * A.down] /= pivot;
  space.kernels.addOuter(below, end - k - 1, -1, corner + A.down, A.down, corner + 1, corner + A.down + 1, A.down);
}

/** Carries the eliminations of columns [from, to) over to the columns [next, end). */
export function updateColumns(space: Workspace, A: Block, from: number, to: number, next: number, end: number): void {
  const width = to - from;
  const upper = A.part(from, next, width, end - next);
  substitute(space, A.part(from, from, width, width), 'unit-lower', upper);
  space.addProduct(A.part(to, next, A.rows - to, end - next), -1, A.part(to, from, A.rows - to, width), upper);
}

function factorize(matrix: Matrix): PackedLU {
  const space = new Workspace();
  const A = space.load(matrix);
  const permutation = identityPermutation(A.rows);
  let sign = 1;
  const factorColumns = (from: number, to: number): void => {
    if (to - from > LEAF_WIDTH) {
      const middle = from + (((to - from) >> 3) << 2);
      factorColumns(from, middle);
      updateColumns(space, A, from, middle, middle, to);
      factorColumns(middle, to);
      return;
    }
    for (let k = from; k < to; k++) {
      const pivotRow = Math.max(k, space.largestInColumn(A, k, k));
      if (pivotRow !== k) sign = -sign;
      space.swapRows(A, k, pivotRow);
      swapEntries(permutation, k, pivotRow);
      eliminateColumn(space, A, k, to);
    }
  };
  const steps = Math.min(A.rows, A.cols);
  factorColumns(0, steps);
  updateColumns(space, A, 0, steps, steps, A.cols);
  return { packed: space.store(A), permutation, sign };
}

/** From the factors of A; or, in the rare case that their entries grew too much to be accurate, from QR. */
function inverseFrom(A: Matrix, { packed, permutation }: PackedLU): Inverse {
  const n = A.rows;
  const limit = MAX_GROWTH * largestMagnitude(A.data);
  let grown = false;
  for (let i = 0; i < n && !grown; i++) grown = largestMagnitude(packed.data.subarray(i * n + i, (i + 1) * n)) > limit;
  if (grown) {
    const { Q, R } = qr(A);
    return (B) => triangularSolve(R, 'upper', multiplyTransposed(Q, B));
  }
  return (B) => {
    const space = new Workspace();
    const factors = space.load(packed);
    const X = space.load(pickRows(B, permutation));
    substitute(space, factors, 'unit-lower', X);
    substitute(space, factors, 'upper', X);
    return space.store(X);
  };
}

/** The inverse of a square matrix with no test for singularity, as inverse iteration wants it. */
export function uncheckedDenseInverse(A: Matrix): Inverse {
  return inverseFrom(A, factorize(A));
}

export function denseInverse(A: Matrix): Inverse {
  const scaled = copyMatrix(checkSquare('A', A));
  return equilibratedInverse(new DenseEntries(scaled), () => uncheckedDenseInverse(scaled));
}

/** The `solve` of a pivoted factorization of A. In a badly scaled A its pivots are not safe, and scaled LU takes over. */
export function solveWithFactors(A: Matrix, fromFactors: () => Inverse): Solve {
  return solveMethod(A.rows, () => {
    const entries = new DenseEntries(copyMatrix(checkSquare('A', A)));
    return equilibrate(entries) ? denseInverse(A) : checkNonsingular(A.rows, largestRowSum(entries), fromFactors());
  });
}

/**
 * The LU factorization with partial pivoting, of any shape and rank. Its `solve` needs A square and nonsingular.
 * @example lu([[1, 2], [4, 4]]).permutation // [1, 0]
 */
export function lu(A: MatrixLike): LU {
  const matrix = copyMatrix(asMatrix('A', A));
  const factors = factorize(matrix);
  const { packed } = factors;
  const steps = Math.min(matrix.rows, matrix.cols);
  const L = keepTriangle(sliceColumns(packed, 0, steps), 'lower');
  for (let i = 0; i < steps; i++) L.data[i * steps + i] = 1;
  const U = keepTriangle(matrixOf(steps, matrix.cols, packed.data.subarray(0, steps * matrix.cols)), 'upper');
  const solve = solveWithFactors(matrix, () => inverseFrom(matrix, factors));
  return { L, U, permutation: factors.permutation.slice(), solve };
}

/**
 * The inverse of a square matrix. To solve a system, `solve` is faster and more accurate.
 * @example inverse([[2, 0], [0, 4]]).get(1, 1) // 0.25
 */
export function inverse(A: MatrixLike): Matrix {
  const matrix = asMatrix('A', A);
  return shapedLike(matrix, denseInverse(matrix)(Matrix.identity(matrix.rows))) as Matrix;
}

/**
 * The determinant of a square matrix. It overflows or underflows only if the result itself does.
 * @example determinant([[2, 1], [4, 5]]) // 6
 */
export function determinant(A: MatrixLike): number {
  const scaled = copyMatrix(checkSquare('A', asMatrix('A', A)));
  const scaling = equilibrate(new DenseEntries(scaled));
  const { packed, sign } = factorize(scaled);
  let mantissa = sign;
  let exponent = 0;
  for (const pivot of diagonalOf(new DenseEntries(packed))) {
    if (pivot === 0) return 0;
    const factor = unitScale(Math.abs(mantissa * pivot));
    mantissa *= pivot * factor;
    exponent -= Math.round(Math.log2(factor));
  }
  for (const factor of scaling ? [...scaling.rows, ...scaling.cols] : []) exponent -= Math.round(Math.log2(factor));
  const half = Math.trunc(exponent / 2);
  return mantissa * 2 ** half * 2 ** (exponent - half);
}
