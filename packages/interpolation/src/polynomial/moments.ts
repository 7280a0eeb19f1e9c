/**
 * Least squares on many well-spread nodes, without the tall matrix. Since 2TᵢTⱼ = Tᵢ₊ⱼ + T|ᵢ₋ⱼ|, the Gram matrix follows
 * from the moments of the weights. One step of refinement on the true residual gives the accuracy of QR (Björck 1987).
 */
import { eigSymmetric, Matrix, solve } from '@abscissa/linalg';
import { addMultiple, innerProduct, largestMagnitude } from '@abscissa/linalg/internal';
import type { Interval } from '../approximant/approximant.js';
import { seriesEvaluators } from '../chebyshev/clenshaw.js';

export interface Solution {
  solution: Float64Array;
  residualNorm: number;
}

/** With fewer nodes than this for each coefficient, QR is about as quick. */
const MIN_NODES_PER_TERM = 32;
/** Up to this condition number of the Gram matrix, the one step of refinement leaves only rounding. */
const MAX_CONDITION = 1e4;
/** Sums of products stay clear of overflow and underflow for sizes within this factor of 1. */
const SAFE_SIZE = 1e100;

/** Σᵢ factors[i]·Tₖ(tᵢ) for k below `count`. Four nodes at a time hide the latency of the recurrence. */
function momentsOf(t: Float64Array, factors: Float64Array, count: number): Float64Array {
  const moments = new Float64Array(count + 1);
  for (let i = 0; i < t.length; i += 4) {
    const x0 = 2 * t[i];
    const x1 = 2 * t[i + 1];
    const x2 = 2 * t[i + 2];
    const x3 = 2 * t[i + 3];
    let a0 = factors[i];
    let a1 = factors[i + 1];
    let a2 = factors[i + 2];
    let a3 = factors[i + 3];
    let b0 = a0 * t[i];
    let b1 = a1 * t[i + 1];
    let b2 = a2 * t[i + 2];
    let b3 = a3 * t[i + 3];
    for (let k = 0; k < count; k += 2) {
      moments[k] += a0 + a1 + (a2 + a3);
      moments[k + 1] += b0 + b1 + (b2 + b3);
      a0 = x0 * b0 - a0;
      a1 = x1 * b1 - a1;
      a2 = x2 * b2 - a2;
      a3 = x3 * b3 - a3;
      b0 = x0 * a0 - b0;
      b1 = x1 * a1 - b1;
      b2 = x2 * a2 - b2;
      b3 = x3 * a3 - b3;
    }
  }
  return moments.subarray(0, count);
}

/** The fit, or undefined if the nodes are too few or too clustered for this method. */
export function fitByMoments(
  x: Float64Array,
  y: Float64Array,
  weights: Float64Array,
  degree: number,
  [a, b]: Interval,
): Solution | undefined {
  const [n, terms] = [x.length, degree + 1];
  if (n < MIN_NODES_PER_TERM * terms) return undefined;
  // Padded with zeros to a multiple of four.
  const [t, factors] = [new Float64Array((n + 3) & ~3), new Float64Array((n + 3) & ~3)];
  const [middle, radius] = [a / 2 + b / 2, b / 2 - a / 2];
  for (let i = 0; i < n; i++) t[i] = (x[i] - middle) / radius;
  factors.set(weights);
  const moments = momentsOf(t, factors, 2 * terms - 1);
  const isSafe = (size: number): boolean => size < SAFE_SIZE && size > 1 / SAFE_SIZE;
  if (!(isSafe(moments[0]) && isSafe(largestMagnitude(y)))) return undefined;
  const gram = Matrix.generate(terms, terms, (i, j) => (moments[i + j] + moments[Math.abs(i - j)]) / 2);
  const { values } = eigSymmetric(gram, { vectors: false });
  if (!(MAX_CONDITION * Math.min(...values) > Math.max(...values))) return undefined;

  for (let i = 0; i < n; i++) factors[i] *= y[i];
  const solution = solve(gram, momentsOf(t, factors, terms));
  seriesEvaluators(solution, [-1, 1]).many(t.subarray(0, n), factors.subarray(0, n));
  let squares = 0;
  for (let i = 0; i < n; i++) {
    const residual = y[i] - factors[i];
    factors[i] = weights[i] * residual;
    squares += factors[i] * residual;
  }
  const gradient = momentsOf(t, factors, terms);
  const correction = solve(gram, gradient);
  addMultiple(solution, 1, correction);
  // The correction lowers the sum of squares by its product with the gradient.
  return { solution, residualNorm: Math.sqrt(Math.max(0, squares - innerProduct(correction, gradient))) };
}
