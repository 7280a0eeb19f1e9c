/** Householder QR, real or complex: by panels, or with the column pivoting of Businger and Golub (1965). */

import type { Block } from '../blas/block.js';
import {
  columnNorm,
  formOrthogonal,
  makeReflector,
  PANEL_WIDTH,
  phaseOf,
  reflect,
  reflectPanel,
} from '../blas/householder.js';
import { type Workspace, withWorkspace } from '../blas/workspace.js';
import { checkLimit, MAX_ENTRIES } from '../core/checks.js';
import { cAbs, complex } from '../core/complex.js';
import { unitScale } from '../core/vector.js';
import type { Matrix } from '../storage/matrix.js';
import type { Parts } from '../storage/paired.js';
import { identityPermutation, keepTriangle, swapEntries } from '../storage/shape.js';
import { columnFactors } from './rank-rule.js';
import { realPanelKernels } from './real-panel.js';

export interface QRFactors {
  Q: Matrix;
  R: Matrix;
  permutation: Int32Array;
}

/** A downdated column norm that has fallen below this fraction of its last exact value is computed anew. */
const STALE_NORM = 1e-4;

/** Zeroes column k below the diagonal, where its reflector stays, and updates the columns before `end`. */
export function reduceColumn(space: Workspace, A: Block, taus: Float64Array, k: number, end: number): void {
  const v = A.column(k, k);
  const { re, im } = makeReflector(space, v, taus, k);
  reflect(space, v, taus[k], A.part(k, k + 1, v.rows, end - k - 1));
  space.setEntry(A, k, k, re, im);
}

/** `reduceColumn` for each τ, on the kernel for as long as that can. */
function reducePanel(space: Workspace, A: Block, taus: Float64Array): void {
  const kernels = A.imag ? undefined : realPanelKernels();
  let done = 0;
  if (kernels) {
    const { at } = space.allocate(1, taus.length + A.cols, 1);
    done = kernels.reduceColumns(A.rows, A.cols, A.at, A.right, taus.length, at);
    taus.set(space.heap.subarray(at, at + done));
    space.top = at;
  }
  for (let k = done; k < taus.length; k++) reduceColumn(space, A, taus, k, A.cols);
}

/** QR in place on a block with contiguous columns. Columns from `count` on are only multiplied by Qᴴ. */
export function reduceToTriangle(space: Workspace, A: Block, count = A.cols): Float64Array {
  const taus = new Float64Array(Math.min(A.rows, count));
  for (let start = 0; start < taus.length; start += PANEL_WIDTH) {
    const stop = Math.min(start + PANEL_WIDTH, taus.length);
    // A few columns more are cheaper to update one reflector at a time than through the WY form.
    const end = A.cols - stop < PANEL_WIDTH ? A.cols : stop;
    reducePanel(space, A.part(start, start, A.rows - start, end - start), taus.subarray(start, stop));
    const panel = A.part(start, start, A.rows - start, stop - start);
    reflectPanel(space, panel, taus.subarray(start, stop), A.part(start, end), true);
  }
  return taus;
}

/** As `reduceToTriangle`, always on the longest column left. `permutation` is rearranged with the columns. */
function reduceWithPivoting(space: Workspace, A: Block, permutation: Int32Array): Float64Array {
  const taus = new Float64Array(Math.min(A.rows, A.cols));
  const norms = Float64Array.from(permutation, (_, j) => columnNorm(space, A.column(j)));
  const exactNorms = norms.slice();
  for (let k = 0; k < taus.length; k++) {
    let best = k;
    for (let j = k + 1; j < A.cols; j++) if (norms[j] > norms[best]) best = j;
    space.swapRows(A.T, k, best);
    for (const list of [permutation, norms, exactNorms]) swapEntries(list, k, best);
    reduceColumn(space, A, taus, k, A.cols);
    for (let j = k + 1; j < A.cols; j++) {
      if (norms[j] === 0) continue;
      norms[j] *= Math.sqrt(Math.max(0, 1 - (cAbs(space.entry(A, k, j)) / norms[j]) ** 2));
      if (norms[j] < STALE_NORM * exactNorms[j]) norms[j] = exactNorms[j] = columnNorm(space, A.column(j, k + 1));
    }
  }
  return taus;
}

export function sizesOfColumns(space: Workspace, A: Block): Float64Array {
  const sizes = new Float64Array(A.cols);
  for (let j = 0; j < A.cols; j++) sizes[j] = space.largest(A.column(j));
  return sizes;
}

export function multiplyEachColumn(space: Workspace, A: Block, factors: Float64Array): void {
  for (let j = 0; j < A.cols; j++) if (factors[j] !== 1) space.copy(A.column(j), A.column(j), factors[j]);
}

export function factorQR(A: Matrix, parts: Parts = 1, pivoting = false, full = false): QRFactors {
  const m = A.rows;
  const n = A.cols / parts;
  const width = full ? m : Math.min(m, n);
  checkLimit('the number of entries of Q', parts * m * width, MAX_ENTRIES);
  return withWorkspace((space) => {
    const block = space.loadColumns(A);
    // Scaling the columns apart keeps tiny ones from underflow and changes nothing else, except the choice of pivots.
    const factors = pivoting
      ? new Float64Array(n).fill(unitScale(space.largest(block)))
      : columnFactors(sizesOfColumns(space, block));
    multiplyEachColumn(space, block, factors);
    const permutation = identityPermutation(n);
    const taus = pivoting ? reduceWithPivoting(space, block, permutation) : reduceToTriangle(space, block);
    const Q = formOrthogonal(space, block, taus, width);
    // A complex reflector leaves a complex diagonal entry, whose direction moves into Q.
    for (let k = 0; parts === 2 && k < taus.length; k++) {
      const pivot = space.entry(block, k, k);
      const { re, im } = phaseOf(pivot);
      space.multiplyLine(Q.column(k), complex(re, im));
      space.multiplyLine(block.row(k, k), complex(re, -im));
      space.setEntry(block, k, k, cAbs(pivot));
    }
    for (let j = 0; j < n; j++) factors[j] = 1 / factors[j];
    multiplyEachColumn(space, block, factors);
    const R = keepTriangle(space.store(block.part(0, 0, width)), 'upper', parts);
    return { Q: space.store(Q), R, permutation };
  }, parts);
}
