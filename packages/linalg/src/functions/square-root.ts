/** The principal square root by the Schur method (Björck and Hammarling 1983). */

import type { Block } from '../blas/block.js';
import { multiply } from '../blas/products.js';
import { type Workspace, withWorkspace } from '../blas/workspace.js';
import { cAbs, cAdd, cDiv, complex } from '../core/complex.js';
import { cSqrt } from '../core/complex-elementary.js';
import { NumericalError } from '../core/errors.js';
import { addMultiple, largestMagnitude } from '../core/vector.js';
import { checkInRange } from '../factor/solver.js';
import type { Matrix } from '../storage/matrix.js';
import { isUpperTriangular, type Parts } from '../storage/paired.js';
import {
  eigenvalueOf,
  fromSchurBasis,
  refuseNegative,
  type SchurForm,
  schurForm,
  throughBalanced,
} from './schur-function.js';

/** A root whose square misses A by this fraction is the root of a different matrix. */
const MAX_RESIDUAL = 1e-6;

/** So many roundings for each row may couple zero eigenvalues that have all their eigenvectors. */
const COUPLING_ROUNDINGS = 400;

function noRoot(): NumericalError {
  return new NumericalError('SINGULAR', 'A has no principal square root: its eigenvalue 0 has too few eigenvectors');
}

/**
 * Overwrites a complex upper triangle, whose columns are contiguous, with its root. Where two eigenvalues are zero,
 * what couples them must be below `noise`.
 */
export function triangularRoot(space: Workspace, T: Block, noise = 0): void {
  for (let j = 0; j < T.rows; j++) {
    const root = cSqrt(space.entry(T, j, j));
    space.setEntry(T, j, j, root.re, root.im);
    for (let i = j - 1; i >= 0; i--) {
      const [rest, sum] = [space.entry(T, i, j), cAdd(space.entry(T, i, i), root)];
      const isDegenerate = sum.re === 0 && sum.im === 0;
      if (isDegenerate && cAbs(rest) > noise) throw noRoot();
      const { re, im } = isDegenerate ? complex(0) : cDiv(rest, sum);
      space.setEntry(T, i, j, re, im);
      space.addProduct(T.part(0, j, i, 1), -1, T.part(0, i, i, 1), T.part(i, j, 1, 1));
    }
  }
}

/** The root of A from its Schur form, checked by squaring. `what` is the function that the caller is after. */
export function rootFromSchur(A: Matrix, parts: Parts, form: SchurForm, what: string): Matrix {
  const { factor } = form;
  const U = withWorkspace((space) => {
    const T = space.loadColumns(form.T);
    for (let i = 0; i < T.rows; i++) {
      const { re, im } = eigenvalueOf(form, i);
      if (parts === 1 && re < 0 && im === 0) refuseNegative(what, re / factor);
    }
    triangularRoot(space, T, COUPLING_ROUNDINGS * T.rows * Number.EPSILON * space.largest(T));
    return space.store(T, 1 / Math.sqrt(factor));
  }, 2);
  const X = checkInRange(fromSchurBasis(form, U, parts), `the ${what}`, '');
  if (isUpperTriangular(A)) return X;
  // Rounding splits a defective eigenvalue; on the cut, the pieces get roots of opposite sign and a useless result.
  const excess = largestMagnitude(addMultiple(multiply(X, X, parts).data, -1, A.data));
  if (excess <= MAX_RESIDUAL * largestMagnitude(A.data)) return X;
  const advice = parts === 1 ? '; if it is negative, no real result exists' : '';
  throw new NumericalError(
    'INVALID_ARGUMENT',
    `A has a multiple eigenvalue too near zero or the negative axis for a principal ${what}${advice}`,
  );
}

export function squareRoot(A: Matrix, parts: Parts): Matrix {
  return throughBalanced(A, (B) => rootFromSchur(B, parts, schurForm(B, parts), 'square root'));
}
