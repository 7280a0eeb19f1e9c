/**
 * Banded least squares by Givens rotations, a row at a time (George and Heath 1980). A column that depends on the
 * earlier ones leaves an empty row in R (Heath 1982). The shortest solution then comes from a second banded QR, of
 * Rᵀ, so every shape and rank costs O(n·width²).
 */
import { Rotation } from '../core/rotation.js';
import { largestMagnitude, unitScale } from '../core/vector.js';
import { estimateCondition, SINGULAR_CONDITION } from '../factor/solver.js';
import { BandEntries, type BandedMatrix, bandStorage } from '../storage/banded-matrix.js';
import { largestRowSum } from '../storage/entries.js';
import { copyMatrix, Matrix } from '../storage/matrix.js';
import { solveUpperBand, solveUpperBandTransposed } from './triangle.js';

/** A banded upper triangle that absorbs rows. */
class Triangle {
  readonly R: Float64Array;
  /** The row to absorb, from its first column on. */
  readonly row: Float64Array;
  /** The cosines and sines that absorbed the last row. */
  readonly turns: Float64Array;
  private readonly rotation = new Rotation();

  constructor(
    order: number,
    readonly width: number,
    /** An entry up to this size may not start a row of R. */
    private readonly negligible: number,
  ) {
    this.R = bandStorage(order, width);
    this.row = new Float64Array(width);
    this.turns = new Float64Array(2 * width);
  }

  /** Absorbs `count` entries of `row`, which start in column `first`. No earlier row may end further right. */
  absorb(first: number, count: number): void {
    const { R, row, turns, rotation, width } = this;
    for (let p = 0, top = first * width; p < count; p++, top += width) {
      R[top] = rotation.aim(R[top], R[top] === 0 && Math.abs(row[p]) <= this.negligible ? 0 : row[p]);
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
function shortestSolution({ R, width }: Triangle, C: Matrix, size: number): Matrix | undefined {
  const { rows: n, cols } = C;
  const second = new Triangle(n, width, 0);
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

/** Undefined where A is nearly rank-deficient in a way that no single column shows. */
export function bandedLeastSquares(A: BandedMatrix, B: Matrix, rtol: number): { X: Matrix; rank: number } | undefined {
  const entries = new BandEntries(A);
  const factor = unitScale(largestMagnitude(A.band));
  const size = factor * Math.min(largestRowSum(entries), Number.MAX_VALUE);
  const width = A.lower + A.upper + 1;
  const triangle = new Triangle(A.cols, width, rtol * size);
  const C = Matrix.zeros(A.cols, B.cols);
  const side = B.data.slice();
  for (let i = 0; i < A.rows; i++) {
    const start = entries.start(i);
    const first = entries.column(i, start);
    const count = entries.end(i) - start;
    for (let p = 0; p < count; p++) triangle.row[p] = factor * A.band[start + p];
    triangle.absorb(first, count);
    for (let p = 0; p < count; p++) {
      rotateRows(
        C.data,
        (first + p) * B.cols,
        side,
        i * B.cols,
        B.cols,
        triangle.turns[2 * p],
        triangle.turns[2 * p + 1],
      );
    }
  }

  let rank = 0;
  for (let j = 0; j < A.cols; j++) if (triangle.R[j * width] !== 0) rank++;
  const substitute = (Y: Matrix): Matrix => solveUpperBand(triangle.R, width, copyMatrix(Y));
  let X: Matrix | undefined;
  if (rank < A.cols) X = shortestSolution(triangle, C, size);
  else if (estimateCondition(rank, size, substitute) < SINGULAR_CONDITION) X = substitute(C);
  if (!X) return undefined;
  for (let k = 0; k < X.data.length; k++) X.data[k] *= factor;
  return { X, rank };
}
