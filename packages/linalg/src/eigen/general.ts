/** The unsymmetric eigenproblem: balancing (Parlett and Reinsch 1969), Hessenberg QR, and back substitution. */

import { Block, copyStrided } from '../blas/block.js';
import { columnNorm, formOrthogonal } from '../blas/householder.js';
import { upperPart } from '../blas/triangular.js';
import { type Workspace, withWorkspace } from '../blas/workspace.js';
import { type Complex, type ComplexVector, cAbs, cDiv, cMul, complex, cScale, cSub } from '../core/complex.js';
import { largestMagnitude, multiplyEntriesBy, unitScale } from '../core/vector.js';
import { copyMatrix, Matrix } from '../storage/matrix.js';
import type { ComplexMatrix, Parts } from '../storage/paired.js';
import { reduceToComplexSchur } from './complex-schur.js';
import { reduceToHessenberg } from './reduce.js';
import { reduceToSchur } from './schur.js';

const MAX_BALANCING_PASSES = 200;

/** Replaces A with D⁻¹AD, whose rows and columns have like norms, and returns D. */
export function balance({ data, rows: n, cols }: Matrix): Float64Array {
  const scales = new Float64Array(n).fill(1);
  for (let pass = 0, changed = true; changed && pass < MAX_BALANCING_PASSES; pass++) {
    changed = false;
    for (let i = 0; i < n; i++) {
      // Counting the diagonal stops the scaling where it would only harm the vectors (James, Langou and Lowery 2014).
      let column = 0;
      let row = 0;
      // Column i of a paired matrix has its two parts n apart, like the rows of a real one.
      for (let j = 0; j < cols; j++) {
        column += Math.abs(data[j * n + i]);
        row += Math.abs(data[i * cols + j]);
      }
      if (column < 2 * row && row < 2 * column) continue;
      const factor = unitScale(Math.sqrt(column) / Math.sqrt(row));
      const gains = column > 0 && row > 0 && column * factor + row / factor < 0.95 * (column + row);
      if (!gains || Math.abs(Math.log2(scales[i] * factor)) > 1000) continue;
      for (let j = 0; j < cols; j++) {
        if (Math.floor((j * n) / cols) !== i) data[j * n + i] *= factor;
        if (j % n !== i) data[i * cols + j] /= factor;
      }
      scales[i] *= factor;
      changed = true;
    }
  }
  return scales;
}

/** An eigenvector that has grown this large in back substitution is scaled down. */
const MAX_GROWN = 1e50;
/** The vectors of a Schur form are triangular, so they are multiplied in strips this wide. */
const STRIP = 64;

/** A repeated eigenvalue makes a pivot vanish; moving it by a rounding error keeps the residual as small. */
function safePivot(pivot: Complex, value: Complex): Complex {
  const floor = Math.max(Number.EPSILON * cAbs(value), 1e-100);
  return Math.abs(pivot.re) + Math.abs(pivot.im) < floor ? complex(floor) : pivot;
}

/**
 * Writes the eigenvector for value k of a Schur form T with contiguous rows into the contiguous column x, which is
 * complex if the value or T is. Only a real T has blocks of order 2.
 */
function backSubstitute(space: Workspace, T: Block, values: ComplexVector, k: number, x: Block): void {
  const { dot } = space.kernels;
  const value = complex(values.re[k], values.im[k]);
  const isPair = (i: number): boolean => !T.imag && values.im[i] !== 0;
  const end = isPair(k) ? k + 2 : k + 1;
  const shifted = (i: number, j: number): Complex =>
    i === j ? cSub(space.entry(T, i, j), value) : space.entry(T, i, j);
  const put = (i: number, { re, im }: Complex): void => space.setEntry(x, i, 0, re, im);
  const rightSide = (i: number, from: number): Complex => {
    const row = T.index(i, from);
    const at = x.at + from;
    let re = dot(end - from, row, at);
    let im = x.imag ? dot(end - from, row, at + x.imag) : 0;
    if (T.imag) {
      re -= dot(end - from, row + T.imag, at + x.imag);
      im += dot(end - from, row + T.imag, at);
    }
    return complex(-re, -im);
  };

  if (isPair(k)) {
    put(k, shifted(k, k + 1));
    put(k + 1, cScale(shifted(k, k), -1));
  } else {
    put(k, complex(1));
  }
  for (let i = k - 1; i >= 0; i--) {
    if (isPair(i)) {
      const j = i - 1;
      const lead = cAbs(shifted(j, j)) >= cAbs(shifted(i, j)) ? j : i;
      const other = i + j - lead;
      const multiplier = cDiv(shifted(other, j), shifted(lead, j));
      const leadSide = rightSide(lead, i + 1);
      const pivot = safePivot(cSub(shifted(other, i), cMul(multiplier, shifted(lead, i))), value);
      const last = cDiv(cSub(rightSide(other, i + 1), cMul(multiplier, leadSide)), pivot);
      put(i, last);
      put(j, cDiv(cSub(leadSide, cMul(shifted(lead, i), last)), shifted(lead, j)));
      i = j;
    } else {
      put(i, cDiv(rightSide(i, i + 1), safePivot(shifted(i, i), value)));
    }
    const size = space.magnitude(x, i, 0) + space.magnitude(x, i + 1, 0);
    if (size > MAX_GROWN) space.copy(x, x, 1 / size);
  }
}

/** In a real block, the vector of a conjugate pair has its real and imaginary parts in the pair's two columns. */
function vectorIn(X: Block, { im }: ComplexVector, k: number): Block {
  if (X.imag || im[k] === 0) return X.column(k);
  return new Block(X.index(0, im[k] > 0 ? k : k - 1), X.rows, 1, 1, X.right, X.right, Math.sign(im[k]));
}

function eigenvectors(
  space: Workspace,
  T: Block,
  Z: Block,
  values: ComplexVector,
  scales: Float64Array,
): ComplexMatrix {
  const n = T.rows;
  const [X, Y] = [space.zeros(n, n).T, space.zeros(n, n).T];
  for (let k = 0; k < n; k++)
    if (T.imag || values.im[k] >= 0) backSubstitute(space, T, values, k, vectorIn(X, values, k));
  const middle = Math.sqrt(largestMagnitude(scales));
  for (let i = 0; i < n; i++) if (scales[i] !== middle) space.copy(Z.row(i), Z.row(i), scales[i] / middle);
  for (let k = 0; k < n; k += STRIP) {
    const [width, depth] = [Math.min(STRIP, n - k), Math.min(n, k + STRIP + 1)];
    space.addProduct(Y.part(0, k, n, width), 1, Z.part(0, 0, n, depth), X.part(0, k, depth, width));
  }
  const vectors = space.zeros(n, n, 2).T;
  for (let k = 0; k < n; k++) {
    const vector = vectorIn(Y, values, k);
    space.copy(vector, (vector.imag ? vectors : vectors.plane(0)).column(k));
    space.divideLine(vectors.column(k), complex(columnNorm(space, vectors.column(k))));
  }
  const [re, im] = [0, 1].map((part) => {
    const plane = Matrix.zeros(n, n);
    copyStrided(space.heap, vectors.plane(part).at, 1, vectors.right, plane.data, new Block(0, n, n, n, 1), 1);
    return plane;
  });
  return { re, im };
}

/** The Schur form, with contiguous rows, of `factor` times A. It is complex if the workspace is. */
export function schurInScratch(
  space: Workspace,
  A: Matrix,
  factor: number,
  vectors: boolean,
): { T: Block; Z?: Block; values: ComplexVector } {
  const reduced = space.loadColumns(A, factor);
  const taus = reduceToHessenberg(space, reduced);
  const Z = vectors ? formOrthogonal(space, reduced, taus, A.rows, 1) : undefined;
  const { top } = space;
  const T = reduced.T;
  space.copy(upperPart(space, reduced, 1), T);
  space.top = top;
  return { T, Z, values: (T.imag ? reduceToComplexSchur : reduceToSchur)(space, T, Z) };
}

/** The eigenvalues of a square real or paired matrix, and its right eigenvectors if they are wanted. */
export function generalEigen(
  A: Matrix,
  parts: Parts,
  vectors: boolean,
): { values: ComplexVector; vectors?: ComplexMatrix } {
  const balanced = copyMatrix(A);
  const scales = balance(balanced);
  const factor = unitScale(largestMagnitude(balanced.data));
  return withWorkspace((space) => {
    const { T, Z, values: scaled } = schurInScratch(space, balanced, factor, vectors);
    const found = Z && eigenvectors(space, T, Z, scaled, scales);
    const values = { re: multiplyEntriesBy(scaled.re, 1 / factor), im: multiplyEntriesBy(scaled.im, 1 / factor) };
    return found ? { values, vectors: found } : { values };
  }, parts);
}
