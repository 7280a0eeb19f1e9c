/**
 * The iterative methods, each as one cycle: from the residual r of the current solution, it finds a correction.
 * The driver then forms the true residual anew, so that no recurrence can drift into a false convergence.
 */

import { hypot } from '../core/complex.js';
import { NumericalError } from '../core/errors.js';
import { Rotation } from '../core/rotation.js';
import { euclideanNorm } from '../core/vector.js';
import { diagonalOf, type Entries } from '../storage/entries.js';
import type { Arena, LinearMap } from './arena.js';

/**
 * Replaces the unit vector r with a correction such that A·correction ≈ r, working until the residual is below `goal`
 * or `budget` steps are spent. Returns the number of steps.
 */
export type Cycle = (r: Float64Array, goal: number, budget: number) => number;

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
    return 1;
  };
}

/** Conjugate gradients (Hestenes and Stiefel 1952). */
export function conjugateGradients(arena: Arena, precondition?: LinearMap): Cycle {
  return (given, goal, budget) =>
    arena(4, ({ vector, multiply, dot, axpy, scaleAndAdd, addAndSquare }) => {
      const [r, correction, direction, image] = [0, 1, 2, 3].map(vector);
      const z = precondition ? image : r;
      r.set(given);
      correction.fill(0);
      direction.fill(0);
      let steps = 0;
      for (
        let previous = Infinity, square = dot(r, r);
        steps < budget && (steps === 0 || square > goal * goal);
        steps++
      ) {
        precondition?.(r, z);
        const alignment = precondition ? dot(r, z) : square;
        scaleAndAdd(direction, alignment / previous, z);
        multiply(direction, image);
        const curvature = dot(direction, image);
        if (!(curvature > 0 && alignment > 0)) {
          const culprit = curvature > 0 ? 'the preconditioner' : 'A';
          throw new NumericalError(
            'NOT_POSITIVE_DEFINITE',
            `${culprit} must be positive definite for 'cg'; use 'gmres'`,
          );
        }
        axpy(correction, alignment / curvature, direction);
        square = addAndSquare(r, -alignment / curvature, image);
        previous = alignment;
      }
      given.set(correction);
      return steps;
    });
}

/**
 * GMRES (Saad and Schultz 1986), preconditioned on the right so that it minimizes the true residual. A basis vector,
 * with its column of the triangle, is made when a cycle first gets that far, and serves all later cycles.
 */
export function gmres(arena: Arena, restart: number, precondition?: LinearMap): Cycle {
  const triangle: Float64Array[] = [];
  const rotations: Rotation[] = [];
  const side = [1];
  return (given, goal, budget) =>
    arena(Math.min(restart, budget) + 2, ({ vector, multiply, dot, axpy, scale }) => {
      const spare = vector(0);
      const basis = [vector(1)];
      basis[0].set(given);
      side[0] = 1;
      let steps = 0;
      let size = 0;
      while (steps < Math.min(restart, budget)) {
        const k = steps++;
        triangle[k] ??= new Float64Array(k + 1);
        rotations[k] ??= new Rotation();
        const next = vector(k + 2);
        const column = triangle[k];
        precondition?.(basis[k], spare);
        multiply(precondition ? spare : basis[k], next);
        for (let j = 0; j <= k; j++) {
          column[j] = dot(next, basis[j]);
          axpy(next, -column[j], basis[j]);
        }
        const square = dot(next, next);
        const length = square > 1e-280 && square < Infinity ? Math.sqrt(square) : euclideanNorm(next);
        const negligible = Number.EPSILON * hypot(euclideanNorm(column), length);
        for (let j = 0; j < k; j++) {
          const { c, s } = rotations[j];
          const held = column[j];
          column[j] = c * held + s * column[j + 1];
          column[j + 1] = c * column[j + 1] - s * held;
        }
        column[k] = rotations[k].aim(column[k], length);
        if (column[k] <= negligible) break;
        side[++size] = -rotations[k].s * side[k];
        side[k] *= rotations[k].c;
        if (Math.abs(side[size]) <= goal || length <= negligible) break;
        // Two factors, since the reciprocal of a tiny length would overflow.
        const factor = length < 1e-300 ? 2 ** 200 : 1;
        if (factor > 1) scale(next, factor);
        scale(next, 1 / (factor * length));
        basis.push(next);
      }
      spare.fill(0);
      for (let k = size - 1; k >= 0; k--) {
        const weight = side[k] / triangle[k][k];
        for (let j = 0; j < k; j++) side[j] -= weight * triangle[k][j];
        axpy(spare, weight, basis[k]);
      }
      if (precondition) precondition(spare, given);
      else given.set(spare);
      return steps;
    });
}
