/** The Cholesky factorization, halved recursively so that the work is matrix products (Gustavson 1997). */

import type { Block } from '../blas/block.js';
import { substitute, triangularSolve } from '../blas/triangular.js';
import { Workspace } from '../blas/workspace.js';
import { NumericalError } from '../core/errors.js';
import { unitScale } from '../core/vector.js';
import { DenseEntries, diagonalOf, largestRowSum } from '../storage/entries.js';
import { copyMatrix, type Matrix, type MatrixLike } from '../storage/matrix.js';
import { keepTriangle, scaleRows, symmetricCopy } from '../storage/shape.js';
import { checkNonsingular, type Inverse, type Solve, solveMethod } from './solver.js';

export interface Cholesky {
  /** Lower triangular, with A = LLᵀ. */
  L: Matrix;
  solve: Solve;
}

const STRIP_HEIGHT = 64;

/** Overwrites the upper triangle of A, whose first row is row `offset` of the whole, with Lᵀ. */
function factorUpper(space: Workspace, A: Block, offset: number): void {
  const n = A.rows;
  if (n === 1) {
    const pivot = space.heap[A.at];
    if (!(pivot > 0)) {
      const found = `its leading ${offset + 1} × ${offset + 1} block is not`;
      throw new NumericalError('NOT_POSITIVE_DEFINITE', `A must be positive definite, but ${found}`);
    }
    space.heap[A.at] = Math.sqrt(pivot);
    return;
  }
  const half = n >> 1;
  const [leading, coupling, trailing] = [A.part(0, 0, half, half), A.part(0, half, half), A.part(half, half)];
  factorUpper(space, leading, offset);
  substitute(space, leading.T, 'lower', coupling);
  for (let i = 0; i < trailing.rows; i += STRIP_HEIGHT) {
    const height = Math.min(STRIP_HEIGHT, trailing.rows - i);
    space.addProduct(trailing.part(i, i, height), -1, coupling.T.part(i, 0, height), coupling.part(0, i));
  }
  factorUpper(space, trailing, offset + half);
}

/**
 * The Cholesky factorization of a symmetric positive definite matrix.
 * @example cholesky([[4, 2], [2, 10]]).L.get(1, 1) // 3
 */
export function cholesky(A: MatrixLike): Cholesky {
  const scaled = symmetricCopy('A', A);
  const n = scaled.rows;
  // With a diagonal near 1 nothing underflows, and the condition number is the one that decides the accuracy.
  const factors = diagonalOf(new DenseEntries(scaled)).map((entry) => unitScale(Math.sqrt(Math.abs(entry))));
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) scaled.data[i * n + j] = factors[i] * scaled.data[i * n + j] * factors[j];
  }
  const size = largestRowSum(new DenseEntries(scaled));
  const space = new Workspace();
  const block = space.load(scaled);
  if (n > 0) factorUpper(space, block, 0);
  const lower = keepTriangle(space.store(block.T), 'lower');
  const solve = solveMethod(n, (): Inverse => {
    const inverse = checkNonsingular(n, size, (B) =>
      triangularSolve(lower, 'lower', triangularSolve(lower, 'lower', B), true),
    );
    return (B) => scaleRows(inverse(scaleRows(copyMatrix(B), factors)), factors);
  });
  return {
    L: scaleRows(
      copyMatrix(lower),
      factors.map((factor) => 1 / factor),
    ),
    solve,
  };
}
