/** The sparse direct solve: scaling, a zero-free diagonal, multifrontal LU, and a step of iterative refinement. */
import { addMultiple } from '../dense/vector.js';
import { forEachNonzero, multiplyColumns } from '../matrix/entries.js';
import { checkSquare, invertPermutation, pickRows } from '../matrix/shape.js';
import { equilibratedInverse } from '../solve/equilibrate.js';
import type { Inverse } from '../solve/solver.js';
import { planFronts } from './analysis.js';
import { matchRows } from './matching.js';
import { uncheckedSparseInverse } from './multifrontal.js';
import { findEntry, SparseEntries, type SparseMatrix, Triplets } from './sparse-matrix.js';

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

function factorize(A: SparseMatrix): Inverse {
  if (!needsMatching(A)) return uncheckedSparseInverse(A, planFronts(A));
  const destination = matchRows(A);
  const matched = rearranged(A, destination);
  const inverse = uncheckedSparseInverse(matched, planFronts(matched));
  const order = invertPermutation(destination);
  return (B) => inverse(pickRows(B, order));
}

export function sparseInverse(A: SparseMatrix): Inverse {
  const scaled = rearranged(checkSquare('A', A));
  const inverse = equilibratedInverse(new SparseEntries(scaled), () => factorize(scaled));
  // Threshold pivoting allows more growth than partial pivoting; one correction wins the digits back (Skeel 1980).
  return (B) => {
    const X = inverse(B);
    const excess = multiplyColumns(new SparseEntries(A), X);
    addMultiple(excess.data, -1, B.data);
    if (excess.data.every(Number.isFinite)) addMultiple(X.data, -1, inverse(excess).data);
    return X;
  };
}
