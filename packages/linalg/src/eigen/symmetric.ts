/**
 * The Hermitian eigenproblem: Householder tridiagonalization, the values by implicit QR, and the vectors by divide and
 * conquer. A mass matrix is divided out by its Cholesky factor (Martin and Wilkinson 1968).
 */

import type { Block } from '../blas/block.js';
import { loadHermitian } from '../blas/hermitian.js';
import { substitute } from '../blas/triangular.js';
import { type Workspace, withWorkspace } from '../blas/workspace.js';
import { NumericalError } from '../core/errors.js';
import { multiplyEntriesBy, unitScale } from '../core/vector.js';
import { choleskyInScratch, scaleBothSides } from '../factor/cholesky.js';
import type { Matrix } from '../storage/matrix.js';
import type { Parts } from '../storage/paired.js';
import { identityPermutation, scaleRows } from '../storage/shape.js';
import { divideTridiagonal, hasGrading, suitsDivision } from './divide-and-conquer.js';
import { diagonalizeTridiagonal } from './implicit-qr.js';
import { formBasis, reordered, stackedParts, transformBack, tridiagonalize } from './reduce.js';

/** From this order on, dividing repays the separate iteration for the values. */
const MIN_DIVIDED = 220;

/** Ascending values of a Hermitian block with contiguous rows, which is used up, and its vectors if they are wanted. */
function decompose(
  space: Workspace,
  rows: Block,
  vectors: boolean,
  isGraded: () => boolean,
): { values: Float64Array; Z?: Block } {
  const n = rows.rows;
  const factor = unitScale(space.largest(rows));
  // The rows of a Hermitian matrix are the conjugates of its columns.
  const A = rows.T;
  space.copy(rows.H, A, factor);
  const reduced = tridiagonalize(space, A);
  const { diagonal, offDiagonal } = reduced;
  const ascending = (): Int32Array => identityPermutation(n).sort((i, j) => diagonal[i] - diagonal[j]);
  let values = diagonal;
  let Z: Block | undefined;
  if (!vectors || n >= MIN_DIVIDED) {
    values = vectors ? diagonal.slice() : diagonal;
    diagonalizeTridiagonal(space, { diagonal: values, offDiagonal: offDiagonal.slice() });
  }
  if (vectors && n >= MIN_DIVIDED && suitsDivision(values, isGraded)) {
    const real = space.identity(n, n, 1);
    divideTridiagonal(space, reduced, real);
    Z = transformBack(space, A, 1, reduced, real, ascending());
  } else if (vectors) {
    const Q = formBasis(space, A, 1, reduced, n);
    diagonalizeTridiagonal(space, reduced, stackedParts(Q, n));
    Z = reordered(space, Q, ascending());
  }
  return { values: multiplyEntriesBy(values.sort(), 1 / factor), Z };
}

/** The eigenpairs of Ax = λMx, for square real or paired matrices that are checked for symmetry here. */
export function hermitianEigen(
  A: Matrix,
  parts: Parts,
  vectors: boolean,
  mass?: Matrix,
): { values: Float64Array; vectors?: Matrix } {
  return withWorkspace((space) => {
    let block = loadHermitian(space, 'A', A);
    const { R, factors } = mass ? choleskyInScratch(space, 'mass', mass) : { R: undefined, factors: undefined };
    if (R) {
      if (factors) scaleBothSides(space, block, factors);
      substitute(space, R.H, 'lower', block);
      block = space.clone(block.H);
      substitute(space, R.H, 'lower', block);
      if (!(space.largestRowSum(block) < Infinity)) {
        throw new NumericalError('NOT_FINITE', 'the eigenvalues are beyond the range of doubles: scale A or mass');
      }
    }
    const { values, Z } = decompose(space, block, vectors, () => !!factors || hasGrading(A, parts));
    if (!Z) return { values };
    if (!R) return { values, vectors: space.store(Z) };
    const X = space.clone(Z);
    substitute(space, R, 'upper', X);
    return { values, vectors: factors ? scaleRows(space.store(X), factors) : space.store(X) };
  }, parts);
}
