/**
 * Least squares on many well-spread nodes, without the tall matrix. Since 2TᵢTⱼ = Tᵢ₊ⱼ + T|ᵢ₋ⱼ|, the Gram matrix follows
 * from the moments of the weights. One step of refinement on the true residual gives the accuracy of QR (Björck 1987).
 */
import { eigSymmetric, Matrix, solve } from '@abscissa/linalg';
import { addMultiple, innerProduct, scratch } from '@abscissa/linalg/internal';
import type { Interval } from '../approximant/approximant.js';
import { CHUNK, kernelsFor } from '../approximant/kernel.js';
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

/** The twin of the kernel `moments`, on the same memory. */
function addMoments(memory: Float64Array, terms: number, points: number, factors: number, count: number): void {
  for (let i = 0; i < count; i++) {
    const twice = 2 * memory[points + i];
    let even = memory[factors + i];
    let odd = even * memory[points + i];
    for (let k = 0; k < terms; k += 2) {
      memory[2 * k] += even;
      memory[2 * k + 2] += odd;
      even = twice * odd - even;
      odd = twice * even - odd;
    }
  }
}

/** Σᵢ factors[i]·Tₖ(t[i]) for k below `count`. */
function momentsOf(t: Float64Array, factors: Float64Array, count: number): Float64Array {
  const kernels = kernelsFor(t.length);
  const terms = count + (count % 2);
  const [pointsAt, factorsAt] = [2 * terms, 2 * terms + CHUNK];
  const memory = scratch(factorsAt + CHUNK).fill(0, 0, factorsAt + CHUNK);
  for (let from = 0; from < t.length; from += CHUNK) {
    if (from + CHUNK > t.length) memory.fill(0, factorsAt, factorsAt + CHUNK);
    memory.set(t.subarray(from, from + CHUNK), pointsAt);
    memory.set(factors.subarray(from, from + CHUNK), factorsAt);
    if (kernels) kernels.moments(0, terms, pointsAt, factorsAt, CHUNK);
    else addMoments(memory, terms, pointsAt, factorsAt, CHUNK);
  }
  return Float64Array.from({ length: count }, (_, k) => memory[2 * k] + memory[2 * k + 1]);
}

function mapToUnit(x: Float64Array, middle: number, radius: number): Float64Array {
  const t = new Float64Array(x.length);
  for (let i = 0; i < x.length; i++) t[i] = (x[i] - middle) / radius;
  return t;
}

/** Overwrites the fitted values with their weighted residuals, and returns the weighted sum of squares. */
function toResiduals(fitted: Float64Array, y: Float64Array, weights: Float64Array): number {
  let squares = 0;
  for (let i = 0; i < y.length; i++) {
    const residual = y[i] - fitted[i];
    fitted[i] = weights[i] * residual;
    squares += fitted[i] * residual;
  }
  return squares;
}

/** The fit, or undefined if the nodes are too few or too clustered for this method. */
export function fitByMoments(
  x: Float64Array,
  y: Float64Array,
  weights: Float64Array,
  degree: number,
  [a, b]: Interval,
): Solution | undefined {
  const terms = degree + 1;
  if (x.length < MIN_NODES_PER_TERM * terms) return undefined;
  const t = mapToUnit(x, a / 2 + b / 2, b / 2 - a / 2);
  const moments = momentsOf(t, weights, 2 * terms - 1);
  const work = new Float64Array(x.length);
  const isSafe = (size: number): boolean => size < SAFE_SIZE && size > 1 / SAFE_SIZE;
  if (!(isSafe(moments[0]) && isSafe(toResiduals(work, y, weights)))) return undefined;
  const gram = Matrix.generate(terms, terms, (i, j) => (moments[i + j] + moments[Math.abs(i - j)]) / 2);
  const { values } = eigSymmetric(gram, { vectors: false });
  if (!(MAX_CONDITION * Math.min(...values) > Math.max(...values))) return undefined;

  const solution = solve(gram, momentsOf(t, work, terms));
  seriesEvaluators(solution, [-1, 1]).many(t, work);
  const squares = toResiduals(work, y, weights);
  const gradient = momentsOf(t, work, terms);
  const correction = solve(gram, gradient);
  // The correction lowers the sum of squares by its product with the gradient.
  const residualNorm = Math.sqrt(Math.max(0, squares - innerProduct(correction, gradient)));
  return { solution: addMultiple(solution, 1, correction), residualNorm };
}
