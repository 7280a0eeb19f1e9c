/** The Cholesky factorization, halved recursively so that the work is matrix products (Gustavson 1997). */

import type { Block } from '../blas/block.js';
import { loadHermitian } from '../blas/hermitian.js';
import { substitute } from '../blas/triangular.js';
import { type Workspace, withWorkspace } from '../blas/workspace.js';
import { complex } from '../core/complex.js';
import { NumericalError } from '../core/errors.js';
import { unitScale } from '../core/vector.js';
import { DenseEntries, diagonalOf } from '../storage/entries.js';
import { Matrix } from '../storage/matrix.js';
import { isEven, unscaledInverse } from './equilibrate.js';
import { realPanelKernels } from './real-panel.js';
import { checkNonsingular, type Inverse } from './solver.js';

const LEAF_ORDER = 16;

/** Overwrites the upper triangle of A, whose first row is row `offset` of the matrix `name`, with Lᴴ. */
function factorUpper(space: Workspace, name: string, A: Block, offset: number): void {
  const n = A.rows;
  if (n > LEAF_ORDER) {
    const half = (n >> 3) << 2;
    const [leading, coupling, trailing] = [A.part(0, 0, half, half), A.part(0, half, half), A.part(half, half)];
    factorUpper(space, name, leading, offset);
    substitute(space, leading.H, 'lower', coupling);
    space.addProduct(trailing, -1, coupling.H, coupling, true);
    factorUpper(space, name, trailing, offset + half);
    return;
  }
  // The kernel stops on a pivot that is not positive, which further subtractions below leave so.
  const done = A.imag ? 0 : (realPanelKernels()?.factorRows(n, A.at, A.down) ?? 0);
  for (let i = done; i < n; i++) {
    space.addProduct(A.row(i, i), -1, A.part(0, i, i, 1).H, A.part(0, i, i));
    const pivot = space.heap[A.index(i, i)];
    if (!(pivot > 0)) throw notDefinite(name, `its leading ${offset + i + 1} × ${offset + i + 1} block is not`);
    space.setEntry(A, i, i, Math.sqrt(pivot));
    space.divideLine(A.row(i, i + 1), complex(Math.sqrt(pivot)));
  }
}

export function notDefinite(name: string, detail: string): NumericalError {
  return new NumericalError('NOT_POSITIVE_DEFINITE', `${name} must be positive definite, but ${detail}`);
}

/**
 * The powers of two S that bring the diagonal of SAS near 1, or undefined where it is even as it stands. Then nothing
 * underflows, and the condition number is the one that decides the accuracy (van der Sluis 1969).
 */
export function diagonalScaling(diagonal: Float64Array): Float64Array | undefined {
  const sizes = diagonal.map(Math.abs);
  return isEven(sizes) ? undefined : sizes.map((size) => unitScale(Math.sqrt(size)));
}

/** Multiplies row i and column i of a block with contiguous rows by `factors[i]`. */
export function scaleBothSides({ heap, parts }: Workspace, A: Block, factors: Float64Array): void {
  for (let line = 0; line < parts * A.rows; line++) {
    const i = Math.floor(line / parts);
    const at = A.index(i, 0) + (line % parts) * A.imag;
    for (let j = 0; j < A.cols; j++) heap[at + j] = factors[i] * heap[at + j] * factors[j];
  }
}

/**
 * Loads a Hermitian matrix and leaves R in the upper triangle, where RᴴR = SAS and S holds the `factors`, if any.
 * `size` is ‖SAS‖∞.
 */
export function choleskyInScratch(
  space: Workspace,
  name: string,
  A: Matrix,
): { R: Block; factors?: Float64Array; size: number } {
  const R = loadHermitian(space, name, A);
  const factors = diagonalScaling(diagonalOf(new DenseEntries(A)));
  if (factors) scaleBothSides(space, R, factors);
  const size = space.largestRowSum(R);
  factorUpper(space, name, R, 0);
  return { R, factors, size };
}

/** L, and how to get the checked inverse, for a real square matrix. */
export function factorCholesky(A: Matrix): { L: Matrix; prepare: () => Inverse } {
  const n = A.rows;
  const L = Matrix.zeros(n, n);
  // The solves keep a triangle of their own, with no gaps, since the user may change L.
  const own = new Float64Array((n * (n + 1)) / 2);
  const rowOf = (i: number): Float64Array => own.subarray((i * (i + 1)) / 2, ((i + 1) * (i + 2)) / 2);
  const { factors, size } = withWorkspace((space) => {
    const { R, factors, size } = choleskyInScratch(space, 'A', A);
    const strip = space.allocate(LEAF_ORDER, n);
    for (let first = 0; first < n; first += LEAF_ORDER) {
      const end = Math.min(n, first + LEAF_ORDER);
      space.copy(R.T.part(first, 0, end - first, end), strip.part(0, 0, end - first, end));
      for (let i = first, at = strip.at; i < end; i++, at += strip.down) {
        const row = space.heap.subarray(at, at + i + 1);
        own.set(row, (i * (i + 1)) / 2);
        if (factors) space.kernels.divide(i + 1, at, 1, factors[i]);
        L.data.set(row, i * n);
      }
    }
    return { factors, size };
  });
  const solve: Inverse = (B) =>
    withWorkspace((space) => {
      const [lower, X] = [space.allocate(n, n), space.load(B)];
      for (let i = 0; i < n; i++) space.heap.set(rowOf(i), lower.index(i, 0));
      substitute(space, lower, 'lower', X);
      substitute(space, lower.T, 'upper', X);
      return space.store(X);
    });
  const prepare = (): Inverse =>
    unscaledInverse(checkNonsingular(n, size, solve), factors && { rows: factors, cols: factors });
  return { L, prepare };
}
