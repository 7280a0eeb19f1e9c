/** The sparse direct solve: scaling, a zero-free diagonal, multifrontal LU or LDLᵀ, and a step of iterative refinement. */

import { bandedCholesky } from '../banded/cholesky.js';
import { bandedInverse, WIDE_BAND } from '../banded/lu.js';
import { MAX_ENTRIES } from '../core/checks.js';
import { createRandom } from '../core/random.js';
import { addMultiple, allFinite, euclideanNorm } from '../core/vector.js';
import { diagonalScaling } from '../factor/cholesky.js';
import { applyScaling, findScaling, type Scaling, unscaledInverse } from '../factor/equilibrate.js';
import { checkNonsingular, estimateCondition, type Inverse, SINGULAR_CONDITION } from '../factor/solver.js';
import { BandEntries, bandStorage } from '../storage/banded-matrix.js';
import { diagonalOf, type Entries, forEachNonzero, largestRowSum, multiplyColumns } from '../storage/entries.js';
import { Matrix, matrixOf } from '../storage/matrix.js';
import { invertPermutation, pickRows } from '../storage/shape.js';
import { SparseEntries, type SparseMatrix, Triplets, toSparse } from '../storage/sparse-matrix.js';
import { planFronts } from './analysis.js';
import { matchRows } from './matching.js';
import { factorSymmetric, uncheckedSparseInverse } from './multifrontal.js';

/** Whether the pattern is symmetric, and whether the values are too. Each row is read once, by a cursor. */
function symmetryOf({ rows: n, rowStarts, columns, values }: SparseMatrix): { pattern: boolean; values: boolean } {
  const cursors = rowStarts.slice(0, n);
  let equal = true;
  for (let i = 0; i < n; i++) {
    for (let k = rowStarts[i]; k < rowStarts[i + 1]; k++) {
      const mirror = cursors[columns[k]]++;
      if (mirror >= rowStarts[columns[k] + 1] || columns[mirror] !== i) return { pattern: false, values: false };
      equal &&= values[mirror] === values[k];
    }
  }
  return { pattern: true, values: equal };
}

/** A solve that leaves a larger relative residual has lost more digits to growth than refinement wins back. */
const STABLE = 1e-10;

function isStable(A: SparseMatrix, inverse: Inverse): boolean {
  const entries = new SparseEntries(A);
  const b = Matrix.generate(A.rows, 1, createRandom(0).uniform);
  const x = inverse(b);
  const excess = euclideanNorm(addMultiple(multiplyColumns(entries, x).data, -1, b.data));
  return excess <= STABLE * largestRowSum(entries) * euclideanNorm(x.data);
}

/** Solves through the symmetric [0 A; Aᵀ 0], whose pivots are large in both their row and their column. */
function augmentedInverse(A: SparseMatrix): Inverse {
  const n = A.rows;
  const triplets = new Triplets();
  forEachNonzero(new SparseEntries(A), (i, j, value) => {
    // The zeros make i and n + i twins in the ordering, so that they meet in one front.
    for (const [row, column, entry] of [
      [i, n + j, value],
      [i, j, 0],
      [n + i, n + j, 0],
      [j, n + i, 0],
    ]) {
      triplets.add(row, column, entry);
      triplets.add(column, row, entry);
    }
  });
  const augmented = triplets.toMatrix(2 * n, 2 * n);
  const inverse = uncheckedSparseInverse(augmented, planFronts(augmented), true);
  return (B) => matrixOf(n, B.cols, inverse(matrixOf(2 * n, B.cols, B.data)).data.subarray(n * B.cols));
}

function stableInverse(A: SparseMatrix): Inverse {
  const inverse = uncheckedSparseInverse(A, planFronts(A));
  return isStable(A, inverse) ? inverse : augmentedInverse(A);
}

/** Ordering on A + Aᵀ suits a matrix whose pattern is symmetric or whose diagonal is full; others need new rows. */
function generalInverse(A: SparseMatrix): Inverse {
  const entries = new SparseEntries(A);
  if (symmetryOf(A).pattern || !diagonalOf(entries).includes(0)) return stableInverse(A);
  const order = invertPermutation(matchRows(A));
  const inverse = stableInverse(toSparse(entries, order));
  return (B) => inverse(pickRows(B, order));
}

/** Threshold pivoting allows more growth than partial pivoting; one correction wins the digits back (Skeel 1980). */
function refined(A: Entries, inverse: Inverse): Inverse {
  return (B) => {
    const X = inverse(B);
    const excess = multiplyColumns(A, X);
    addMultiple(excess.data, -1, B.data);
    if (allFinite(excess.data)) addMultiple(X.data, -1, inverse(excess).data);
    return X;
  };
}

/** Each pass of symmetric scaling halves the exponents, which span 2¹¹ at most (Ruiz 2001). */
const MAX_SCALING_PASSES = 12;

/** Scales rows and columns alike, in place, until their largest entries are even. */
function scaleSymmetrically(A: SparseEntries): Scaling | undefined {
  let total: Float64Array | undefined;
  for (let pass = 0; pass < MAX_SCALING_PASSES; pass++) {
    const sizes = new Float64Array(A.rows);
    for (let i = 0; i < A.rows; i++) {
      for (let k = A.start(i), end = A.end(i); k < end; k++) sizes[i] = Math.max(sizes[i], Math.abs(A.values[k]));
    }
    const factors = diagonalScaling(sizes);
    if (!factors) break;
    applyScaling(A, { rows: factors, cols: factors });
    total = total ? total.map((factor, i) => factor * factors[i]) : factors;
  }
  return total && { rows: total, cols: total };
}

/** Undefined where the matrix seems singular, but might not with its rows and columns scaled apart. */
function symmetricInverse(A: SparseMatrix): Inverse | undefined {
  const scaled = new SparseEntries(A, A.values.slice());
  const scaling = scaleSymmetrically(scaled);
  const { inverse } = factorSymmetric(planFronts(A, true), scaled.values);
  const size = largestRowSum(scaled);
  if (!scaling) return refined(scaled, checkNonsingular(A.rows, size, inverse));
  return estimateCondition(A.rows, size, inverse) < SINGULAR_CONDITION
    ? unscaledInverse(refined(scaled, inverse), scaling)
    : undefined;
}

/** A copy in band storage, if the entries fill a good part of a narrow band: that needs no ordering and no fronts. */
function asBand(A: Entries): BandEntries | undefined {
  let [lower, upper] = [0, 0];
  for (let i = 0; i < A.rows; i++) {
    if (A.start(i) === A.end(i)) continue;
    lower = Math.max(lower, i - A.column(i, A.start(i)));
    upper = Math.max(upper, A.column(i, A.end(i) - 1) - i);
  }
  const width = lower + upper + 1;
  if (width >= WIDE_BAND || width * A.rows > Math.min(MAX_ENTRIES, 4 * A.values.length)) return undefined;
  const band = new BandEntries({ rows: A.rows, cols: A.cols, lower, upper }, bandStorage(A.rows, width));
  forEachNonzero(A, (i, j, value) => {
    band.values[band.origin(i) + j] = value;
  });
  return band;
}

/** The inverse of a square sparse matrix, which is refused if it is singular. */
export function sparseInverse(entries: Entries): Inverse {
  const A = toSparse(entries);
  const own = new SparseEntries(A);
  const band = asBand(own);
  if (band) return bandedInverse(band);
  const symmetric = symmetryOf(A).values && symmetricInverse(A);
  if (symmetric) return symmetric;
  const { scaling, size } = findScaling(own);
  const norm = scaling ? applyScaling(own, scaling) : size;
  return unscaledInverse(refined(own, checkNonsingular(A.rows, norm, generalInverse(A))), scaling);
}

/** Factors a symmetric banded or sparse matrix that must be definite, and returns how to get its checked inverse. */
export function definiteInverse(entries: Entries): () => Inverse {
  const A = toSparse(entries);
  const own = new SparseEntries(A);
  const factors = diagonalScaling(diagonalOf(own));
  const scaling = factors && { rows: factors, cols: factors };
  const size = scaling ? applyScaling(own, scaling) : largestRowSum(own);
  const band = asBand(own);
  const inverse = band ? bandedCholesky(band) : factorSymmetric(planFronts(A), A.values, true).inverse;
  return () => unscaledInverse(checkNonsingular(A.rows, size, inverse), scaling);
}
