/**
 * The iterative methods, each as one cycle: from the residual r of the current solution, it finds a correction.
 * The driver then forms the true residual anew, so that no recurrence can drift into a false convergence.
 */

import { NumericalError } from '../core/errors.js';
import { Rotation } from '../core/rotation.js';
import { addMultiple, euclideanNorm, innerProduct } from '../core/vector.js';
import { diagonalOf, type Entries } from '../storage/entries.js';

/** Returns a vector of its own. */
export type LinearMap = (x: Float64Array) => Float64Array;

/** Solves A·correction ≈ r for a unit vector r, until the residual is below `goal` or `budget` steps are spent. */
export type Cycle = (r: Float64Array, goal: number, budget: number) => { correction: Float64Array; steps: number };

export function nonzeroDiagonal(A: Entries): Float64Array {
  const diagonal = diagonalOf(A);
  const zero = diagonal.indexOf(0);
  if (zero < 0) return diagonal;
  throw new NumericalError('INVALID_ARGUMENT', `A[${zero}][${zero}] must not be zero for a method that divides by it`);
}

/** One sweep of SOR with the given factor: 1 is Gauss–Seidel. Without a factor, one step of Jacobi. */
export function relaxation(A: Entries, omega?: number): Cycle {
  const diagonal = nonzeroDiagonal(A);
  return (r) => {
    for (let i = 0; i < r.length; i++) {
      let value = r[i];
      for (let k = A.start(i); omega !== undefined && A.column(i, k) < i; k++) value -= A.values[k] * r[A.column(i, k)];
      r[i] = ((omega ?? 1) * value) / diagonal[i];
    }
    return { correction: r, steps: 1 };
  };
}

/** Conjugate gradients (Hestenes and Stiefel 1952). */
export function conjugateGradients(multiply: LinearMap, precondition?: LinearMap): Cycle {
  return (r, goal, budget) => {
    const correction = new Float64Array(r.length);
    const direction = new Float64Array(r.length);
    let steps = 0;
    for (let previous = Infinity; steps < budget && (steps === 0 || euclideanNorm(r) > goal); steps++) {
      const z = precondition ? precondition(r) : r;
      const alignment = innerProduct(r, z);
      for (let i = 0; i < r.length; i++) direction[i] = z[i] + (alignment / previous) * direction[i];
      const image = multiply(direction);
      const curvature = innerProduct(direction, image);
      if (!(curvature > 0 && alignment > 0)) {
        const culprit = curvature > 0 ? 'the preconditioner' : 'A';
        throw new NumericalError('NOT_POSITIVE_DEFINITE', `${culprit} must be positive definite for 'cg'; use 'gmres'`);
      }
      addMultiple(correction, alignment / curvature, direction);
      addMultiple(r, -alignment / curvature, image);
      previous = alignment;
    }
    return { correction, steps };
  };
}

/** GMRES (Saad and Schultz 1986), preconditioned on the right so that it minimizes the true residual. */
export function gmres(multiply: LinearMap, restart: number, precondition: LinearMap = (x) => x): Cycle {
  return (r, goal, budget) => {
    const basis = [r];
    const triangle: number[][] = [];
    const rotations: Rotation[] = [];
    const side = [1];
    let steps = 0;
    while (steps < Math.min(restart, budget)) {
      const k = steps++;
      const next = multiply(precondition(basis[k]));
      const size = euclideanNorm(next);
      const column = basis.map((v) => {
        const overlap = innerProduct(v, next);
        addMultiple(next, -overlap, v);
        return overlap;
      });
      const length = euclideanNorm(next);
      rotations.forEach(({ c, s }, j) => {
        [column[j], column[j + 1]] = [c * column[j] + s * column[j + 1], c * column[j + 1] - s * column[j]];
      });
      const rotation = new Rotation();
      column[k] = rotation.aim(column[k], length);
      if (column[k] <= Number.EPSILON * size) break;
      rotations.push(rotation);
      triangle.push(column);
      side.push(-rotation.s * side[k]);
      side[k] *= rotation.c;
      if (Math.abs(side[k + 1]) <= goal || length <= Number.EPSILON * size) break;
      basis.push(next.map((entry) => entry / length));
    }
    const combination = new Float64Array(r.length);
    for (let k = triangle.length - 1; k >= 0; k--) {
      const weight = side[k] / triangle[k][k];
      for (let j = 0; j < k; j++) side[j] -= weight * triangle[k][j];
      addMultiple(combination, weight, basis[k]);
    }
    return { correction: precondition(combination), steps };
  };
}
