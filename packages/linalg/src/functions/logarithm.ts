/**
 * The principal logarithm by inverse scaling and squaring (Al-Mohy and Higham 2012): square roots bring the Schur form
 * near the identity, where a Padé approximant serves. The diagonal and the entries beside it have exact formulas.
 */

import type { Block } from '../blas/block.js';
import { substitute } from '../blas/triangular.js';
import { type Workspace, withWorkspace } from '../blas/workspace.js';
import { type Complex, cAbs, cAdd, cLog, cMul, complex, cScale, cSub } from '../core/complex.js';
import { cAtanh, cQuotient } from '../core/complex-elementary.js';
import { NumericalError } from '../core/errors.js';
import { hermitianEigen } from '../eigen/symmetric.js';
import { Matrix } from '../storage/matrix.js';
import type { Parts } from '../storage/paired.js';
import {
  eigenvalueOf,
  fromSchurBasis,
  refuseNegative,
  type SchurForm,
  schurForm,
  throughBalanced,
} from './schur-function.js';
import { rootFromSchur, triangularRoot } from './square-root.js';

/** The approximant of degree 7 is Gauss's rule for ∫ X(I + tX)⁻¹ dt, and exact to rounding up to this size of X. */
const DEGREE = 7;
const REACH = 0.288;
/** Each root halves the logarithm, whose entries are below 2¹⁰²⁴. */
const MAX_ROOTS = 1100;
/** An eigenvalue within this angle of the cut may be a piece of a defective one that lies on it. */
const NEAR_CUT = 0.1;

/** Gauss's rule on [0, 1], from its Jacobi matrix (Golub and Welsch 1969). */
function gaussRule(): { nodes: Float64Array; weights: Float64Array } {
  const jacobi = Matrix.generate(DEGREE, DEGREE, (i, j) =>
    Math.abs(i - j) === 1 ? 1 / Math.sqrt(4 - Math.max(i, j) ** -2) : 0,
  );
  const { values, vectors } = hermitianEigen(jacobi, 1, true);
  return { nodes: values.map((x) => (1 + x) / 2), weights: values.map((_, k) => (vectors as Matrix).data[k] ** 2) };
}

/** (log b − log a)/(b − a), without cancellation (Higham 2008, §11.6). */
function logarithmicSlope(a: Complex, b: Complex): Complex {
  const [gap, sum] = [cSub(b, a), cAdd(b, a)];
  if (cAbs(gap) === 0) return cQuotient(complex(1), a);
  const difference = cSub(cLog(b), cLog(a));
  if (cAbs(gap) > cAbs(sum) / 2) return cQuotient(difference, gap);
  const { re, im } = cScale(cAtanh(cQuotient(gap, sum)), 2);
  return cQuotient(complex(re, im + 2 * Math.PI * Math.round((difference.im - im) / (2 * Math.PI))), gap);
}

function addToDiagonal(space: Workspace, A: Block, term: number): Block {
  for (let i = 0; i < A.rows; i++) space.heap[A.index(i, i)] += term;
  return A;
}

/** Whether T − I is within the approximant's reach, by the norms of its third and fourth powers. */
function isNearIdentity(space: Workspace, T: Block): boolean {
  for (let i = 0; i < T.rows; i++) if (cAbs(cSub(space.entry(T, i, i), complex(1))) > REACH) return false;
  const { top } = space;
  const X = addToDiagonal(space, space.clone(T), -1);
  const square = space.product(X, X);
  const isNear =
    space.largestRowSum(space.product(square, X)) <= REACH ** 3 &&
    space.largestRowSum(space.product(square, square)) <= REACH ** 4;
  space.top = top;
  return isNear;
}

function triangularLogarithm(form: SchurForm): Matrix {
  const { nodes, weights } = gaussRule();
  return withWorkspace((space) => {
    const [given, T] = [space.load(form.T), space.loadColumns(form.T)];
    const n = T.rows;
    let roots = 0;
    for (; !isNearIdentity(space, T); roots++) {
      if (roots === MAX_ROOTS || !(space.largestRowSum(T.T) < Infinity)) {
        throw new NumericalError('NOT_FINITE', 'the logarithm is beyond the range of doubles');
      }
      triangularRoot(space, T);
    }
    addToDiagonal(space, T, -1);
    const [sum, denominator, term] = [space.zeros(n, n), space.zeros(n, n), space.zeros(n, n)];
    for (let k = 0; k < DEGREE; k++) {
      space.copy(T, denominator, nodes[k]);
      space.copy(T, term);
      substitute(space, addToDiagonal(space, denominator, 1), 'upper', term);
      space.kernels.axpy(n * sum.down, weights[k] * 2 ** roots, term.at, sum.at);
    }
    for (let i = 0; i < n; i++) {
      const value = eigenvalueOf(form, i);
      const log = cLog(cScale(value, 1 / form.factor));
      space.setEntry(sum, i, i, log.re, log.im);
      if (i === 0) continue;
      const { re, im } = cMul(space.entry(given, i - 1, i), logarithmicSlope(eigenvalueOf(form, i - 1), value));
      space.setEntry(sum, i - 1, i, re, im);
    }
    return space.store(sum);
  }, 2);
}

function balancedLogarithm(A: Matrix, parts: Parts): Matrix {
  const form = schurForm(A, parts);
  let isNearCut = false;
  for (let i = 0; i < A.rows; i++) {
    const { re, im } = eigenvalueOf(form, i);
    if (re === 0 && im === 0) {
      throw new NumericalError(
        'SINGULAR',
        'A must be nonsingular to have a logarithm, but an eigenvalue is zero to rounding',
      );
    }
    if (parts === 1 && re < 0 && im === 0) refuseNegative('logarithm', re / form.factor);
    isNearCut ||= Math.abs(im) < -NEAR_CUT * re;
  }
  if (isNearCut) rootFromSchur(A, parts, form, 'logarithm');
  return fromSchurBasis(form, triangularLogarithm(form), parts);
}

export function logarithm(A: Matrix, parts: Parts): Matrix {
  return throughBalanced(A, (balanced) => balancedLogarithm(balanced, parts));
}
