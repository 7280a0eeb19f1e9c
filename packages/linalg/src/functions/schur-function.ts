/** Functions with a cut along the negative real axis, through the triangular Schur form: f(A) = Z·f(T)·Zᴴ. */

import type { Block } from '../blas/block.js';
import { multiply, transposed } from '../blas/products.js';
import { withWorkspace } from '../blas/workspace.js';
import { type Complex, complex } from '../core/complex.js';
import { NumericalError } from '../core/errors.js';
import { largestMagnitude, unitScale } from '../core/vector.js';
import { splitPairs } from '../eigen/complex-schur.js';
import { schurInScratch } from '../eigen/general.js';
import { Matrix } from '../storage/matrix.js';
import { isComplex, isUpperTriangular, type Parts, unpaired } from '../storage/paired.js';
import { joinColumns, sliceColumns } from '../storage/shape.js';

/** The Schur form of `factor` times A, paired. */
export interface SchurForm {
  T: Matrix;
  Z: Matrix;
  /** An even power of two, so that its square root is exact. */
  factor: number;
  /** How far rounding may have moved T. It is 0 for a triangular A. */
  noise: number;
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
  const noise = isUpperTriangular(A) ? 0 : 4 * n * Number.EPSILON * largestMagnitude(found.T.data);
  return withWorkspace((space) => {
    const [T, Z] = [found.T, found.Z].map((matrix) =>
      space.load(real ? joinColumns([matrix, Matrix.zeros(n, n)]) : matrix),
    );
    if (real) splitPairs(space, T, Z, found.values);
    for (let i = 0; i < n; i++) {
      // On the cut as far as can be told, an eigenvalue takes the value from above, as a negative number does.
      const { re, im } = space.entry(T, i, i);
      if (re < 0 && Math.abs(im) <= noise) space.setEntry(T, i, i, re, 0);
    }
    return { T: space.store(T), Z: space.store(Z), factor, noise };
  }, 2);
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
