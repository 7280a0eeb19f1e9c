/** Polynomials that are orthonormal on a finite set of points, by the Lanczos process with reorthogonalization. */
import { Matrix } from '@abscissa/linalg';
import { addMultiple, euclideanNorm, innerProduct } from '@abscissa/linalg/internal';

export interface Orthonormal {
  /** Entry k of vector j is the polynomial of degree j at point k, times the square root of that point's weight. */
  vectors: Float64Array[];
  /** The recurrence x·pⱼ = offDiagonal[j − 1]·pⱼ₋₁ + diagonal[j]·pⱼ + offDiagonal[j]·pⱼ₊₁. */
  diagonal: number[];
  offDiagonal: number[];
}

/** Up to a degree below the count of points. `rootWeights` are the square roots of the weights. */
export function orthonormalPolynomials(points: Float64Array, rootWeights: Float64Array, degree: number): Orthonormal {
  const total = euclideanNorm(rootWeights);
  const basis: Orthonormal = { vectors: [rootWeights.map((root) => root / total)], diagonal: [], offDiagonal: [] };
  for (let j = 0; j < degree; j++) raiseDegree(basis, points);
  return basis;
}

export function raiseDegree({ vectors, diagonal, offDiagonal }: Orthonormal, points: Float64Array): void {
  const last = vectors[vectors.length - 1];
  const next = last.map((entry, k) => entry * points[k]);
  diagonal.push(innerProduct(last, next));
  // The recurrence's own two terms go first, so that the full pass removes only rounding.
  for (const vector of [...vectors.slice(-2), ...vectors]) addMultiple(next, -innerProduct(vector, next), vector);
  const length = euclideanNorm(next);
  offDiagonal.push(length);
  vectors.push(next.map((entry) => (length > 0 ? entry / length : 0)));
}

/** The matrix whose eigenvalues are the zeros of the polynomial of degree n. */
export function jacobiMatrix({ diagonal, offDiagonal }: Omit<Orthonormal, 'vectors'>, n: number): Matrix {
  return Matrix.generate(n, n, (i, j) =>
    i === j ? diagonal[i] : Math.abs(i - j) === 1 ? offDiagonal[Math.min(i, j)] : 0,
  );
}
