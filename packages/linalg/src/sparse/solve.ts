/** The sparse direct solve: scaling, a zero-free diagonal, multifrontal LU, and a step of iterative refinement. */

import { bandedInverse, WIDE_BAND } from '../banded/lu.js';
import { MAX_ENTRIES } from '../core/checks.js';
import { createRandom } from '../core/random.js';
import { addMultiple, allFinite, euclideanNorm } from '../core/vector.js';
import { equilibratedInverse } from '../factor/equilibrate.js';
import type { Inverse } from '../factor/solver.js';
import { BandedMatrix } from '../storage/banded-matrix.js';
import { forEachNonzero, largestRowSum, multiplyColumns } from '../storage/entries.js';
import { Matrix, matrixOf } from '../storage/matrix.js';
import { checkSquare, invertPermutation, pickRows } from '../storage/shape.js';
import { findEntry, SparseEntries, type SparseMatrix, Triplets } from '../storage/sparse-matrix.js';
import { planFronts } from './analysis.js';
import { matchRows } from './matching.js';
import { uncheckedSparseInverse } from './multifrontal.js';

/** A copy without stored zeros, with row i moved to `destination[i]`. */
function rearranged(A: SparseMatrix, destination?: Int32Array): SparseMatrix {
  const triplets = new Triplets();
  forEachNonzero(new SparseEntries(A), (i, j, value) => triplets.add(destination?.[i] ?? i, j, value));
  return triplets.toMatrix(A.rows, A.cols);
}

/** Ordering on A + Aᵀ suits a matrix whose pattern is symmetric or whose diagonal is full; others need new rows. */
function needsMatching(A: SparseMatrix): boolean {
  let onDiagonal = 0;
  let symmetric = true;
  forEachNonzero(new SparseEntries(A), (i, j) => {
    if (i === j) onDiagonal++;
    else symmetric &&= findEntry(A, j, i) >= 0;
  });
  return onDiagonal < A.rows && !symmetric;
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

function factorize(A: SparseMatrix): Inverse {
  if (!needsMatching(A)) return stableInverse(A);
  const destination = matchRows(A);
  const inverse = stableInverse(rearranged(A, destination));
  const order = invertPermutation(destination);
  return (B) => inverse(pickRows(B, order));
}

/** A as a banded matrix, if its entries fill a good part of a narrow band: that needs no ordering and no fronts. */
function asBand(A: SparseMatrix): BandedMatrix | undefined {
  let [lower, upper] = [0, 0];
  forEachNonzero(new SparseEntries(A), (i, j) => {
    lower = Math.max(lower, i - j);
    upper = Math.max(upper, j - i);
  });
  const width = lower + upper + 1;
  if (width >= WIDE_BAND || width * A.rows > Math.min(MAX_ENTRIES, 4 * A.values.length)) return undefined;
  return BandedMatrix.generate(A.rows, A.cols, lower, upper, (i, j) => A.values[findEntry(A, i, j)] ?? 0);
}

export function sparseInverse(A: SparseMatrix): Inverse {
  const band = asBand(A);
  if (band) return bandedInverse(band);
  const scaled = rearranged(checkSquare('A', A));
  const inverse = equilibratedInverse(new SparseEntries(scaled), () => factorize(scaled));
  // Threshold pivoting allows more growth than partial pivoting; one correction wins the digits back (Skeel 1980).
  return (B) => {
    const X = inverse(B);
    const excess = multiplyColumns(new SparseEntries(A), X);
    addMultiple(excess.data, -1, B.data);
    if (allFinite(excess.data)) addMultiple(X.data, -1, inverse(excess).data);
    return X;
  };
}
