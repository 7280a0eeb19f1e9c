/** Functions with a cut along the negative real axis, through the triangular Schur form: f(A) = Z·f(T)·Zᴴ. */

import type { Block } from '../blas/block.js';
import { multiply, transposed } from '../blas/products.js';
import { type Workspace, withWorkspace } from '../blas/workspace.js';
import { type Complex, cAbs, complex, cSub, hypot } from '../core/complex.js';
import { NumericalError } from '../core/errors.js';
import { largestMagnitude, unitScale } from '../core/vector.js';
import { moveZerosLast, splitPairs } from '../eigen/complex-schur.js';
import { balance, schurInScratch } from '../eigen/general.js';
import { copyMatrix, Matrix } from '../storage/matrix.js';
import { isComplex, isUpperTriangular, type Parts, scaleColumns, unpaired } from '../storage/paired.js';
import { joinColumns, scaleRows, sliceColumns } from '../storage/shape.js';

/** The Schur form of `factor` times A, paired. What rounding cannot tell from zero or from the cut lies exactly there. */
export interface SchurForm {
  T: Matrix;
  Z: Matrix;
  /** An even power of two, so that its square root is exact. */
  factor: number;
}

/** Eigenvalues within this fraction of ‖T‖ may be pieces of one, so what couples them says nothing of its condition. */
const CLUSTER = 1e-6;

/** About how much the departure from normality magnifies errors in eigenvalue i: 1 in a normal matrix. */
function sensitivity(space: Workspace, T: Block, i: number, size: number): number {
  let sum = 1;
  for (let j = 0; j < T.rows; j++) {
    const gap = cAbs(cSub(space.entry(T, i, i), space.entry(T, j, j)));
    if (gap > CLUSTER * size) sum += space.magnitude(T, Math.min(i, j), Math.max(i, j)) / gap;
  }
  return sum;
}

/**
 * How far rounding may have moved each eigenvalue, judged by its Schur vector z: from the distance to zᴴAz, and the
 * rounding in that. In a graded matrix this is far less for the small ones than ε‖A‖.
 */
function uncertainties(space: Workspace, A: Block, T: Block, Z: Block): Float64Array {
  const { top } = space;
  const n = A.rows;
  const size = space.largest(T);
  const [sizes, lengths] = [A, Z].map((block) => {
    const moduli = space.allocate(n, n, 1);
    for (let i = 0; i < n; i++)
      for (let j = 0; j < n; j++) space.heap[moduli.index(i, j)] = space.magnitude(block, i, j);
    return moduli;
  });
  const [image, bound] = [space.product(A, Z), space.product(sizes, lengths)];
  const quotient = (left: Block, right: Block, i: number): Complex =>
    space.entry(space.product(left.column(i).H, right.column(i)), 0, 0);
  const found = new Float64Array(n).map(
    (_, i) =>
      4 *
      sensitivity(space, T, i, size) *
      (cAbs(cSub(quotient(Z, image, i), space.entry(T, i, i))) + Number.EPSILON * quotient(lengths, bound, i).re),
  );
  space.top = top;
  return found;
}

/** A real matrix goes through its real Schur form, so that its real eigenvalues are exactly real. */
export function schurForm(A: Matrix, parts: Parts): SchurForm {
  const n = A.rows;
  const size = largestMagnitude(A.data);
  const factor = Math.min(2 ** 1022, Math.max(2 ** -1022, unitScale(Math.sqrt(size)) ** 2));
  // A complex matrix with no imaginary part has real eigenvalues too, which rounding must not push across the cut.
  const given = unpaired(A, parts);
  const real = isComplex(given) ? given.im.data.every((entry) => entry === 0) && given.re : given;
  const found = withWorkspace(
    (space) => {
      const { T, Z, values } = schurInScratch(space, real || A, factor, true);
      return { T: space.store(T), Z: space.store(Z as Block), values };
    },
    real ? 1 : 2,
  );
  return withWorkspace((space) => {
    const loadPaired = (matrix: Matrix, scale = 1): Block =>
      space.load(real ? joinColumns([matrix, Matrix.zeros(n, n)]) : matrix, scale);
    const [T, Z] = [loadPaired(found.T), loadPaired(found.Z)];
    if (real) splitPairs(space, T, Z, found.values);
    for (const [i, noise] of uncertainties(space, loadPaired(real || A, factor), T, Z).entries()) {
      const { re, im } = space.entry(T, i, i);
      if (hypot(re, im) <= noise) space.setEntry(T, i, i, 0);
      // On the cut, an eigenvalue takes the value from above, as a negative number does.
      else if (re < 0 && Math.abs(im) <= noise) space.setEntry(T, i, i, re, 0);
    }
    moveZerosLast(space, T, Z);
    return { T: space.store(T), Z: space.store(Z), factor };
  }, 2);
}

/** f(A) by way of D⁻¹AD, whose rows and columns have like norms, so that the units of A do not matter. */
export function throughBalanced(A: Matrix, f: (balanced: Matrix) => Matrix): Matrix {
  if (isUpperTriangular(A)) return f(A);
  const balanced = copyMatrix(A);
  const scales = balance(balanced);
  return scaleColumns(
    scaleRows(f(balanced), scales),
    scales.map((scale) => 1 / scale),
  );
}

export function eigenvalueOf({ T }: SchurForm, i: number): Complex {
  return complex(T.data[i * T.cols + i], T.data[i * T.cols + T.rows + i]);
}

/** Refuses a real matrix, whose `what` would be complex. */
export function refuseNegative(what: string, value: number): never {
  const cause = `A has the negative eigenvalue ${value}, so its principal ${what} is not real`;
  throw new NumericalError('INVALID_ARGUMENT', `${cause}; pass it as a complex matrix, { re: A, im: zeros }`);
}

/** Z·F·Zᴴ for a paired F, or its real part. */
export function fromSchurBasis({ Z }: SchurForm, F: Matrix, parts: Parts): Matrix {
  const result = multiply(multiply(Z, F, 2), transposed(Z, 2), 2);
  return parts === 2 ? result : sliceColumns(result, 0, Z.rows);
}
