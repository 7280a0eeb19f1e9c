/**
 * Banded least squares by Givens rotations, a row at a time (George and Heath 1980). A column that depends on the
 * earlier ones leaves an empty row in R (Heath 1982). The shortest solution then comes from a second banded QR, of
 * Rᵀ, so every shape and rank costs O(n·width²).
 */
import { Rotation } from '../core/rotation.js';
import { largestMagnitude, unitScale } from '../core/vector.js';
import { applyScaling } from '../factor/equilibrate.js';
import { isUniform, type RankRule } from '../factor/rank-rule.js';
import { estimateCondition, SINGULAR_CONDITION } from '../factor/solver.js';
import { BandEntries, bandStorage } from '../storage/banded-matrix.js';
import { DenseEntries, largestRowSum } from '../storage/entries.js';
import { copyMatrix, Matrix, matrixOn } from '../storage/matrix.js';
import { scaleRows } from '../storage/shape.js';
import { solveUpperBand, solveUpperBandTransposed } from './triangle.js';

/** A banded upper triangle that absorbs rows. */
class BandTriangle {
  readonly R: Float64Array;
  /** The row to absorb, from its first column on. */
  readonly row: Float64Array;
  /** The cosines and sines that absorbed the last row. */
  readonly turns: Float64Array;
  private readonly rotation = new Rotation();

  constructor(
    order: number,
    readonly width: number,
    /** An entry up to this size, by column, may not start a row of R. */
    private readonly negligible?: Float64Array,
  ) {
    this.R = bandStorage(order, width);
    this.row = new Float64Array(width);
    this.turns = new Float64Array(2 * width);
  }

  /** Absorbs `count` entries of `row`, which start in column `first`. No earlier row may end further right. */
  absorb(first: number, count: number): void {
    const { R, row, turns, rotation, width } = this;
    for (let p = 0, top = first * width; p < count; p++, top += width) {
      R[top] = rotation.aim(
        R[top],
        R[top] === 0 && Math.abs(row[p]) <= (this.negligible?.[first + p] ?? 0) ? 0 : row[p],
      );
      const { c, s } = rotation;
      turns[2 * p] = c;
      turns[2 * p + 1] = s;
      for (let d = 1; p + d < count; d++) {
        const held = R[top + d];
        R[top + d] = c * held + s * row[p + d];
        row[p + d] = c * row[p + d] - s * held;
      }
    }
  }
}

/** The shortest X with RX = C, where R has empty rows; undefined if its other rows are nearly dependent. */
function shortestSolution({ R, width }: BandTriangle, C: Matrix, size: number): Matrix | undefined {
  const { rows: n, cols } = C;
  const second = new BandTriangle(n, width);
  const turns = bandStorage(n, 2 * width);
  for (let i = 0; i < n; i++) {
    const first = Math.max(0, i - width + 1);
    for (let j = first; j <= i; j++) second.row[j - first] = R[j * width + i - j];
    second.absorb(first, i - first + 1);
    turns.set(second.turns, 2 * width * i);
  }
  const substitute = (B: Matrix): Matrix => solveUpperBandTransposed(second.R, width, copyMatrix(B));
  if (estimateCondition(n, size, substitute) >= SINGULAR_CONDITION) return undefined;
  const Y = substitute(C).data;
  const X = Matrix.zeros(n, cols);
  for (let i = n - 1; i >= 0; i--) {
    const first = Math.max(0, i - width + 1);
    for (let j = i; j >= first; j--) {
      const turn = 2 * (width * i + j - first);
      rotateRows(Y, j * cols, X.data, i * cols, cols, turns[turn], -turns[turn + 1]);
    }
  }
  return X;
}

function rotateRows(x: Float64Array, p: number, y: Float64Array, q: number, count: number, c: number, s: number): void {
  for (let j = 0; j < count; j++) {
    const held = x[p + j];
    x[p + j] = c * held + s * y[q + j];
    y[q + j] = c * y[q + j] - s * held;
  }
}

/** Takes the columns of R back to their given units, and evens out the equations RX = C. Returns the new ‖R‖∞. */
function restoreUnits({ R, width }: BandTriangle, C: Matrix, factors: Float64Array): number {
  const rowFactors = factors.map((_, i) => {
    const row = R.subarray(i * width, i * width + Math.min(width, factors.length - i));
    for (let d = 0; d < row.length; d++) row[d] /= factors[i + d];
    const factor = unitScale(largestMagnitude(row));
    for (let d = 0; d < row.length; d++) row[d] *= factor;
    return factor;
  });
  scaleRows(C, rowFactors);
  return largestRowSum(new DenseEntries(matrixOn(factors.length, width, R)));
}

/**
 * The columns are multiplied by `factors` first. Undefined where A is nearly rank-deficient in a way that no single
 * column shows.
 */
// biome-ignore format: the system, then how its rank is decided.
export function bandedLeastSquares(
  A: BandEntries, B: Matrix,
  factors: Float64Array, { rtol, scaled }: RankRule,
): { X: Matrix; rank: number } | undefined {
  const entries = new BandEntries(A, A.values.slice());
  const size = applyScaling(entries, { rows: new Float64Array(A.rows).fill(1), cols: factors });
  const given = rtol * Math.min(largestRowSum(A), Number.MAX_VALUE);
  const width = A.lower + A.upper + 1;
  const triangle = new BandTriangle(A.cols, width, factors.map((factor) => (scaled ? rtol * size : given * factor)));
  const { turns } = triangle;
  const { cols } = B;
  const C = Matrix.zeros(A.cols, cols);
  const side = B.data.slice();
  for (let i = 0; i < A.rows; i++) {
    const start = entries.start(i);
    const first = entries.column(i, start);
    const count = entries.end(i) - start;
    for (let p = 0; p < count; p++) triangle.row[p] = entries.values[start + p];
    triangle.absorb(first, count);
    for (let p = 0; p < count; p++) rotateRows(C.data, (first + p) * cols, side, i * cols, cols, turns[2 * p], turns[2 * p + 1]);
  }

  let rank = 0;
  for (let j = 0; j < A.cols; j++) if (triangle.R[j * width] !== 0) rank++;
  if (rank < A.cols && !isUniform(factors)) {
    const X = shortestSolution(triangle, C, restoreUnits(triangle, C, factors));
    return X && { X, rank };
  }
  const substitute = (Y: Matrix): Matrix => solveUpperBand(triangle.R, width, copyMatrix(Y));
  let X: Matrix | undefined;
  if (rank < A.cols) X = shortestSolution(triangle, C, size);
  else if (estimateCondition(rank, size, substitute) < SINGULAR_CONDITION) X = substitute(C);
  return X && { X: scaleRows(X, factors), rank };
}
