/**
 * Adaptive randomized QB factorization: Algorithm 8 of Gorman (n.d.). Gaussian samples of the range are drawn in
 * blocks until a block adds nothing above the tolerance; a pivoted QR of all the samples then gives the basis.
 *
 * That criterion is statistical. Here it aims below the tolerance, the error is then measured, and the slack is
 * spent on dropping the least singular directions of B.
 */

import { multiply, multiplyTransposed, transposed } from '../blas/products.js';
import { checkFunction, checkNonNegative, checkObject, checkSize, MAX_ENTRIES, refuse } from '../core/checks.js';
import { createRandom } from '../core/random.js';
import { addMultiple, euclideanNorm } from '../core/vector.js';
import { factorSVD } from '../eigen/svd.js';
import { factorQR } from '../factor/qr.js';
import { type AnyMatrix, entriesOf } from '../storage/any-matrix.js';
import { DenseEntries, diagonalOf, multiplyColumns } from '../storage/entries.js';
import { asMatrix, copyMatrix, Matrix, type MatrixLike, matrixOf } from '../storage/matrix.js';
import { joinColumns, type Shaped, shapeOf, sliceColumns } from '../storage/shape.js';

/** A matrix given by its products with blocks of columns. */
export interface LinearOperator {
  /** The length of a column of AX. */
  rows: number;
  /** The length of a column of AᵀX. */
  cols: number;
  /**
   * The product AX.
   * @param X A block of `cols` rows, which may be changed or kept.
   */
  multiply(X: Matrix): MatrixLike;
  /**
   * The product AᵀX.
   * @param X A block of `rows` rows, which may be changed or kept.
   */
  multiplyTransposed(X: Matrix): MatrixLike;
}

/** The accuracy of `lowRank`, and its random samples. */
export interface LowRankOptions {
  /** The goal is ‖A − QB‖ ≤ max(atol, rtol·‖A‖) in the Frobenius norm. Default 1e-14. */
  rtol?: number;
  /** An error that is small enough whatever the size of A. Default 0. */
  atol?: number;
  /** How many samples are drawn at a time, from 1 to 65536. Default 16. */
  blockSize?: number;
  /** An integer that picks the samples: the same one gives the same factors. Default 0. */
  seed?: number;
}

/** A ≈ QB, with few columns in Q. */
export interface LowRank {
  /** `rank` orthonormal columns. */
  Q: Matrix;
  /** QᵀA. */
  B: Matrix;
  /** How many columns the tolerance needed. It is 0 for a matrix within the tolerance of zero. */
  rank: number;
  /** ‖A − QB‖ in the Frobenius norm: measured for a dense A, and otherwise estimated so as to err high. */
  error: number;
  /** How many random vectors A was multiplied with. */
  samples: number;
}

interface Products extends Shaped {
  apply(X: Matrix, transpose: boolean): Matrix;
  dense?: Matrix;
}

/** The mean square of 32 Gaussian samples is below a quarter of its expectation with probability under 1e-5. */
const CHECK_SAMPLES = 32;
const CHECK_MARGIN = 2;
/** The sampling aims at this fraction of the tolerance, and at that fraction again whenever the check fails. */
const AIM = 0.25;

function productsOf(A: AnyMatrix | LinearOperator): Products {
  if (typeof A === 'object' && A !== null && 'multiply' in A) {
    const rows = checkSize('A.rows', A.rows, 0, MAX_ENTRIES);
    const cols = checkSize('A.cols', A.cols, 0, MAX_ENTRIES);
    for (const name of ['multiply', 'multiplyTransposed'] as const) checkFunction(`A.${name}`, A[name]);
    const apply = (X: Matrix, transpose: boolean): Matrix => {
      const name = transpose ? 'multiplyTransposed' : 'multiply';
      const expected = Matrix.zeros(transpose ? cols : rows, X.cols);
      if (expected.data.length === 0) return expected;
      const Y = copyMatrix(asMatrix(`A.${name}(X)`, A[name](copyMatrix(X))));
      if (shapeOf(Y) !== shapeOf(expected)) refuse(`A.${name}(X)`, shapeOf(Y), shapeOf(expected), 'SHAPE_MISMATCH');
      return Y;
    };
    return { rows, cols, apply };
  }
  const entries = entriesOf('A', A);
  const { rows, cols } = entries;
  if (!(entries instanceof DenseEntries))
    return { rows, cols, apply: (X, transpose) => multiplyColumns(entries, X, transpose) };
  const dense = matrixOf(rows, cols, entries.values);
  return { rows, cols, dense, apply: (X, transpose) => (transpose ? multiplyTransposed : multiply)(dense, X) };
}

/** (I − QQᵀ)S */
function project(Q: Matrix, S: Matrix): Matrix {
  const rest = copyMatrix(S);
  addMultiple(rest.data, -1, multiply(Q, multiplyTransposed(Q, S)).data);
  return rest;
}

/** The Frobenius norm of the matrix that S holds Gaussian samples of, estimated. */
function sampledNorm(S: Matrix): number {
  return euclideanNorm(S.data) / Math.sqrt(S.cols);
}

/** Draws blocks until they show the range to within `tolerance`, and returns an orthonormal basis of all of them. */
function findRange(blocks: Matrix[], draw: () => Matrix, tolerance: number, maxRank: number): Matrix {
  let Q = Matrix.zeros(blocks[0].rows, 0);
  for (let k = 0; Q.cols < maxRank; k++) {
    const fresh = project(Q, project(Q, blocks[k]));
    if (sampledNorm(fresh) <= tolerance) break;
    blocks[k + 1] ??= draw();
    const factors = factorQR(fresh);
    if (diagonalOf(new DenseEntries(factors.R)).some((pivot) => Math.abs(pivot) <= tolerance)) break;
    Q = joinColumns([Q, factors.Q]);
  }
  const { Q: basis, R } = factorQR(joinColumns(blocks), 1, true);
  const significant = diagonalOf(new DenseEntries(R)).filter((pivot) => Math.abs(pivot) > AIM * tolerance);
  return sliceColumns(basis, 0, Math.min(maxRank, significant.length));
}

/**
 * A ≈ QB with few orthonormal columns in Q, to a tolerance in the Frobenius norm, from products with A alone.
 * @param A A matrix in any storage, or an object that multiplies blocks of columns.
 * @param options The tolerance, and how the random samples are drawn.
 * @returns The two factors, their rank, and the error in the Frobenius norm.
 * @throws `SHAPE_MISMATCH` or `NOT_FINITE` for a product of the wrong shape, or with NaN.
 * @example lowRank([[1, 2], [2, 4], [3, 6]]).rank // 1
 */
export function lowRank(A: AnyMatrix | LinearOperator, options: LowRankOptions = {}): LowRank {
  const { rtol = 1e-14, atol = 0, blockSize = 16, seed = 0 } = checkObject('options', options);
  const { rows, cols, apply, dense } = productsOf(A);
  const maxRank = Math.min(rows, cols);
  checkSize('blockSize', blockSize, 1, 65536);
  const { normal } = createRandom(seed);
  let samples = 0;
  const draw = (count = blockSize): Matrix => {
    samples += count;
    return apply(Matrix.generate(cols, count, normal), false);
  };
  const errorOf = (Q: Matrix): number =>
    dense ? euclideanNorm(project(Q, dense).data) : CHECK_MARGIN * sampledNorm(project(Q, draw(CHECK_SAMPLES)));

  const blocks = [draw()];
  const size = dense ? euclideanNorm(dense.data) : sampledNorm(blocks[0]);
  const goalFor = (norm: number): number =>
    Math.max(checkNonNegative('atol', atol), checkNonNegative('rtol', rtol) * norm);
  const rounding = Number.EPSILON * size;
  for (let aim = AIM * goalFor(size); ; aim *= AIM) {
    const Q = findRange(blocks, draw, Math.max(aim, rounding), maxRank);
    const B = transposed(apply(Q, true));
    const goal = goalFor(euclideanNorm(B.data));
    let error = errorOf(Q);
    if (error > goal && aim > rounding) {
      blocks.push(draw());
      continue;
    }
    // What truncation drops is orthogonal to the error so far, and the rotation of Q adds a few roundings.
    const { U, S } = factorSVD(B);
    let rank = S.length;
    while (rank > 0 && Math.hypot(error, S[rank - 1]) + 4 * rounding <= goal) error = Math.hypot(error, S[--rank]);
    if (rank === S.length) return { Q, B, rank, error, samples };
    const leading = sliceColumns(U, 0, rank);
    return { Q: multiply(Q, leading), B: multiplyTransposed(leading, B), rank, error: error + 4 * rounding, samples };
  }
}
