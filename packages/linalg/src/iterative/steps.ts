/**
 * The iterative methods, each as one cycle: from the residual r of the current solution, it finds a correction.
 * The driver then forms the true residual anew, so that no recurrence can drift into a false convergence.
 */

import { hypot } from '../core/complex.js';
import { NumericalError } from '../core/errors.js';
import { Rotation } from '../core/rotation.js';
import { addMultiple, euclideanNorm } from '../core/vector.js';
import { diagonalOf, type Entries } from '../storage/entries.js';

/** Writes the image of x into y, which is another array. */
export type LinearMap = (x: Float64Array, y: Float64Array) => void;

/**
 * Solves A·correction ≈ r for a unit vector r, which it may overwrite, until the residual is below `goal` or `budget`
 * steps are spent. The correction is good until the next cycle.
 */
export type Cycle = (r: Float64Array, goal: number, budget: number) => { correction: Float64Array; steps: number };

/** y += αx, and returns the new y·z. One pass over memory does both. */
function addAndDot(y: Float64Array, alpha: number, x: Float64Array, z: Float64Array): number {
  let even = 0;
  let odd = 0;
  let i = 0;
  for (; i + 1 < y.length; i += 2) {
    y[i] += alpha * x[i];
    y[i + 1] += alpha * x[i + 1];
    even += y[i] * z[i];
    odd += y[i + 1] * z[i + 1];
  }
  if (i === y.length) return even + odd;
  y[i] += alpha * x[i];
  return even + odd + y[i] * z[i];
}

/** x·y in two sums that do not wait for each other. */
function pairedDot(x: Float64Array, y: Float64Array): number {
  let even = 0;
  let odd = 0;
  let i = 0;
  for (; i + 1 < x.length; i += 2) {
    even += x[i] * y[i];
    odd += x[i + 1] * y[i + 1];
  }
  return i === x.length ? even + odd : even + odd + x[i] * y[i];
}

/** Moves the correction `length` along the direction, and turns the direction into z + β·direction. */
function advance(
  correction: Float64Array,
  length: number,
  direction: Float64Array,
  beta: number,
  z: Float64Array,
): void {
  for (let i = 0; i < z.length; i++) {
    const entry = direction[i];
    correction[i] += length * entry;
    direction[i] = z[i] + beta * entry;
  }
}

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
export function conjugateGradients(n: number, multiply: LinearMap, precondition?: LinearMap): Cycle {
  const [correction, direction, image] = [new Float64Array(n), new Float64Array(n), new Float64Array(n)];
  return (r, goal, budget) => {
    correction.fill(0);
    direction.fill(0);
    const z = precondition ? image : r;
    let steps = 0;
    let length = 0;
    for (
      let previous = Infinity, square = pairedDot(r, r);
      steps < budget && (steps === 0 || square > goal * goal);
      steps++
    ) {
      precondition?.(r, z);
      const alignment = precondition ? pairedDot(r, z) : square;
      advance(correction, length, direction, alignment / previous, z);
      multiply(direction, image);
      const curvature = pairedDot(direction, image);
      if (!(curvature > 0 && alignment > 0)) {
        const culprit = curvature > 0 ? 'the preconditioner' : 'A';
        throw new NumericalError('NOT_POSITIVE_DEFINITE', `${culprit} must be positive definite for 'cg'; use 'gmres'`);
      }
      length = alignment / curvature;
      square = addAndDot(r, -length, image, r);
      previous = alignment;
    }
    return { correction: addMultiple(correction, length, direction), steps };
  };
}

/**
 * GMRES (Saad and Schultz 1986), preconditioned on the right so that it minimizes the true residual. A basis vector,
 * with its column of the triangle, is made when a cycle first gets that far, and serves all later cycles.
 */
export function gmres(n: number, multiply: LinearMap, restart: number, precondition?: LinearMap): Cycle {
  const basis = [new Float64Array(n)];
  const triangle: Float64Array[] = [];
  const rotations: Rotation[] = [];
  const side = new Float64Array(restart + 1);
  const spare = new Float64Array(n);
  const preconditioned = (x: Float64Array, y: Float64Array): Float64Array => {
    precondition?.(x, y);
    return precondition ? y : x;
  };
  return (r, goal, budget) => {
    basis[0].set(r);
    side[0] = 1;
    let steps = 0;
    let size = 0;
    while (steps < Math.min(restart, budget)) {
      const k = steps++;
      if (k === triangle.length) {
        basis.push(new Float64Array(n));
        triangle.push(new Float64Array(k + 1));
        rotations.push(new Rotation());
      }
      const next = basis[k + 1];
      const column = triangle[k];
      multiply(preconditioned(basis[k], spare), next);
      column[0] = pairedDot(next, basis[0]);
      for (let j = 0; j < k; j++) column[j + 1] = addAndDot(next, -column[j], basis[j], basis[j + 1]);
      const square = addAndDot(next, -column[k], basis[k], next);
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
      for (let i = 0; i < n; i++) next[i] /= length;
    }
    r.fill(0);
    for (let k = size - 1; k >= 0; k--) {
      const weight = side[k] / triangle[k][k];
      for (let j = 0; j < k; j++) side[j] -= weight * triangle[k][j];
      addMultiple(r, weight, basis[k]);
    }
    return { correction: preconditioned(r, spare), steps };
  };
}
