/**
 * Interpolation on nodes that are a small part of a step off an even grid, as printed numbers are. Interpolating the
 * residual as if it were on the grid is then a contraction, by Kadec's bound (Austin 2016, §3.2), so a few FFTs do the
 * work of the quadratic formulas.
 */
import { addMultiple, euclideanNorm, largestMagnitude } from '@abscissa/linalg/internal';
import { FourierSum } from './fourier-sum.js';

/** In steps. Even after the grid is centred, the bound 1 − cos πα + sin πα is then at most 0.36. */
export const MAX_PERTURBATION = 0.05;
const MAX_ITERATIONS = 60;

/** Solves Ax = b for an A near the identity, until the residual no longer halves. */
function solveNearIdentity(apply: (x: Float64Array) => Float64Array, b: Float64Array): Float64Array {
  const x = b.slice();
  for (let iteration = 0, previous = Infinity; iteration < MAX_ITERATIONS; iteration++) {
    const excess = addMultiple(apply(x), -1, b);
    const size = euclideanNorm(excess);
    addMultiple(x, -1, excess);
    if (!(size < previous / 2) || size <= 16 * Number.EPSILON * euclideanNorm(b)) break;
    previous = size;
  }
  return x;
}

/** The interpolant, in steps from the grid's first point, of values at k + offsets[k]. */
export function perturbedInterpolant(offsets: Float64Array, values: Float64Array): FourierSum {
  const n = values.length;
  const atNodes = (onGrid: Float64Array): Float64Array => {
    const sum = FourierSum.through(onGrid, 0, n);
    return offsets.map((offset, k) => sum.at(k + offset));
  };
  return FourierSum.through(solveNearIdentity(atNodes, values), 0, n);
}

/** The quadrature weights in steps. They solve the transposed system, which is applied by Taylor's series. */
export function perturbedWeights(offsets: Float64Array): Float64Array {
  const n = offsets.length;
  const reach = Math.PI * largestMagnitude(offsets);
  const transposed = (weights: Float64Array): Float64Array => {
    const total = weights.slice();
    const term = weights.slice();
    for (let order = 1, bound = reach; bound > Number.EPSILON / 4; order++, bound *= reach / order) {
      for (let k = 0; k < n; k++) term[k] *= -offsets[k] / order;
      addMultiple(total, 1, FourierSum.through(term, 0, n).derivative(order).onGrid(n));
    }
    return total;
  };
  return solveNearIdentity(transposed, new Float64Array(n).fill(1));
}
