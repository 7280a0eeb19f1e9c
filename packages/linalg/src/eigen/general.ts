/** The unsymmetric eigenproblem: balancing (Parlett and Reinsch 1969), Hessenberg QR, and back substitution. */

import type { Block } from '../blas/block.js';
import { formOrthogonal } from '../blas/householder.js';
import { Workspace } from '../blas/workspace.js';
import { type Complex, type ComplexVector, cAbs, cDiv, cMul, complex, cScale, cSub } from '../core/complex.js';
import { euclideanNorm, largestMagnitude, unitScale } from '../core/vector.js';
import { asMatrix, copyMatrix, type Matrix, type MatrixLike } from '../storage/matrix.js';
import { checkSquare } from '../storage/shape.js';
import { reduceToHessenberg } from './reduce.js';
import { reduceToSchur } from './schur.js';

export interface Eigen {
  /** In no particular order, except that conjugates are neighbours, the one with positive imaginary part first. */
  values: ComplexVector;
  /** Column k, of unit length, belongs to value k. */
  vectors: { re: Matrix; im: Matrix };
}

const MAX_BALANCING_PASSES = 200;

/** Replaces A with D⁻¹AD, whose rows and columns have like norms, and returns D. */
function balance({ data, rows: n }: Matrix): Float64Array {
  const scales = new Float64Array(n).fill(1);
  for (let pass = 0, changed = true; changed && pass < MAX_BALANCING_PASSES; pass++) {
    changed = false;
    for (let i = 0; i < n; i++) {
      // Counting the diagonal stops the scaling where it would only harm the vectors (James, Langou and Lowery 2014).
      let column = 0;
      let row = 0;
      for (let j = 0; j < n; j++) {
        column += Math.abs(data[j * n + i]);
        row += Math.abs(data[i * n + j]);
      }
      const factor = unitScale(Math.sqrt(column) / Math.sqrt(row));
      const gains = column > 0 && row > 0 && column * factor + row / factor < 0.95 * (column + row);
      if (!gains || Math.abs(Math.log2(scales[i] * factor)) > 1000) continue;
      for (let j = 0; j < n; j++) {
        if (j === i) continue;
        data[j * n + i] *= factor;
        data[i * n + j] /= factor;
      }
      scales[i] *= factor;
      changed = true;
    }
  }
  return scales;
}

/** Writes the eigenvector of the Schur form T for value k into the contiguous columns `re` and `im`. */
function backSubstitute(space: Workspace, T: Block, values: ComplexVector, k: number, re: Block, im: Block): void {
  const { heap, kernels } = space;
  const value = complex(values.re[k], values.im[k]);
  const end = value.im === 0 ? k + 1 : k + 2;
  const shifted = (i: number, j: number): Complex => cSub(complex(heap[T.index(i, j)]), i === j ? value : complex(0));
  const put = (i: number, z: Complex): void => {
    heap[re.at + i] = z.re;
    heap[im.at + i] = z.im;
  };
  const rightSide = (i: number, from: number): Complex => {
    const row = T.index(i, from);
    return complex(-kernels.dot(end - from, row, re.at + from), -kernels.dot(end - from, row, im.at + from));
  };
  // A repeated eigenvalue makes a pivot vanish; moving it by a rounding error keeps the residual as small.
  const floor = Math.max(Number.EPSILON * cAbs(value), 1e-100);
  const safe = (pivot: Complex): Complex => (cAbs(pivot) < floor ? complex(floor) : pivot);

  if (value.im === 0) {
    put(k, complex(1));
  } else {
    put(k, shifted(k, k + 1));
    put(k + 1, cScale(shifted(k, k), -1));
  }
  for (let i = k - 1; i >= 0; i--) {
    if (values.im[i] === 0) {
      put(i, cDiv(rightSide(i, i + 1), safe(shifted(i, i))));
    } else {
      const j = i - 1;
      const [lead, other] = cAbs(shifted(j, j)) >= cAbs(shifted(i, j)) ? [j, i] : [i, j];
      const multiplier = cDiv(shifted(other, j), shifted(lead, j));
      const leadSide = rightSide(lead, i + 1);
      const pivot = safe(cSub(shifted(other, i), cMul(multiplier, shifted(lead, i))));
      const last = cDiv(cSub(rightSide(other, i + 1), cMul(multiplier, leadSide)), pivot);
      put(i, last);
      put(j, cDiv(cSub(leadSide, cMul(shifted(lead, i), last)), shifted(lead, j)));
      i = j;
    }
    const size = Math.abs(heap[re.at + i]) + Math.abs(heap[im.at + i]) + Math.abs(heap[re.at + i + 1]);
    if (size > 1e50) for (const part of [re, im]) space.copy(part, part, 1 / size);
  }
}

function eigenvectors(
  space: Workspace,
  T: Block,
  Z: Block,
  values: ComplexVector,
  scales: Float64Array,
): Eigen['vectors'] {
  const n = T.rows;
  const parts = [space.zeros(n, n).T, space.zeros(n, n).T];
  for (let k = 0; k < n; k++) {
    if (values.im[k] >= 0) backSubstitute(space, T, values, k, parts[0].column(k), parts[1].column(k));
    else for (const part of parts) space.copy(part.column(k - 1), part.column(k), part === parts[0] ? 1 : -1);
  }
  const [re, im] = parts.map((part) => space.store(space.product(Z, part)));
  const column = new Float64Array(2 * n);
  const largestScale = largestMagnitude(scales);
  for (let k = 0; k < n; k++) {
    for (let i = 0; i < n; i++) {
      column[i] = (scales[i] / Math.sqrt(largestScale)) * re.data[i * n + k];
      column[n + i] = (scales[i] / Math.sqrt(largestScale)) * im.data[i * n + k];
    }
    const length = euclideanNorm(column);
    for (let i = 0; i < n; i++) {
      re.data[i * n + k] = column[i] / length;
      im.data[i * n + k] = column[n + i] / length;
    }
  }
  return { re, im };
}

/**
 * Eigenvalues and right eigenvectors of any square matrix. `vectors: false` skips the vectors.
 * @example eig([[0, -1], [1, 0]]).values.im // [1, -1]
 */
export function eig(A: MatrixLike, options?: { vectors?: true }): Eigen;
export function eig(A: MatrixLike, options: { vectors?: boolean }): Partial<Eigen> & { values: ComplexVector };
export function eig(
  A: MatrixLike,
  { vectors = true }: { vectors?: boolean } = {},
): Partial<Eigen> & { values: ComplexVector } {
  const balanced = copyMatrix(checkSquare('A', asMatrix('A', A)));
  const n = balanced.rows;
  const scales = balance(balanced);
  const factor = unitScale(largestMagnitude(balanced.data));
  const space = new Workspace();
  const reduced = space.loadColumns(balanced, factor);
  const taus = reduceToHessenberg(space, reduced);
  const Z = vectors ? formOrthogonal(space, reduced, taus, n, 1) : undefined;
  const H = space.zeros(n, n);
  for (let i = 0; i < n; i++) space.copy(reduced.row(i, Math.max(0, i - 1)), H.row(i, Math.max(0, i - 1)));
  const scaled = reduceToSchur(space, H, Z);
  const values = { re: scaled.re.map((part) => part / factor), im: scaled.im.map((part) => part / factor) };
  return Z ? { values, vectors: eigenvectors(space, H, Z, scaled, scales) } : { values };
}
