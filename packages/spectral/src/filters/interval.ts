/** Eigenvalues of a symmetric matrix in an interval: Rayleigh–Ritz on rationally filtered vectors (Austin 2016, §5.7). */
import { type AnyMatrix, eigSymmetric, Matrix, qr } from '@abscissa/linalg';
import {
  checkArray,
  checkChoice,
  checkNumber,
  checkSymmetric,
  complex,
  identityPermutation,
  joinColumns,
  multiply,
  multiplyTransposed,
  pickColumns,
  refuse,
} from '@abscissa/linalg/internal';
import { columnNorms, type FilterOptions, Problem, significantBasis, subtractScaled } from './problem.js';
import { applyFilter, chebyshevFilter, circleFilter, INTERVAL_SOLVES } from './rational-filter.js';
import { COUNT_BLUR, type Slice, sliceSpectrum } from './slices.js';

export interface IntervalEigenOptions extends FilterOptions {
  /** `'chebyshev'`, the default, has real poles in the interval. `'contour'` has complex ones on a circle. */
  method?: 'chebyshev' | 'contour';
}

export interface IntervalEigen {
  /** Ascending, each as often as its multiplicity. */
  values: Float64Array;
  /** Orthonormal; column k belongs to `values[k]`. */
  vectors: Matrix;
  /** ‖Av − λv‖ for each pair, which also bounds the error of its value. */
  residuals: Float64Array;
  /** Whether as many pairs met the tolerance as the inertia counts eigenvalues. */
  converged: boolean;
}

type Pairs = Omit<IntervalEigen, 'converged'>;

/** How many radii from the centre each filter takes to fall by 10⁴ or more. */
const REACH = { chebyshev: 1.3, contour: 1.45 };
/** The first pass uses K/4 moments of fewer vectors (§5.6.3); then plain subspace iteration, which cannot miss. */
const MOMENTS = INTERVAL_SOLVES / 4;
const MAX_PASSES = 16;
const SPARE_VECTORS = 8;
/** Residuals below this fraction of the radius fall to rounding in one more pass. */
const NEARLY_RIGHT = 1e-4;
/** Directions this much weaker than the strongest are rounding errors. */
const NOISE = 1e-14;
/** Poles must stand apart from a multiple eigenvalue by much more than the rounding errors of a solve. */
const LEAST_RADIUS = 1e-9;

function rayleighRitz(problem: Problem, Q: Matrix): Pairs {
  const image = problem.multiply(Q);
  const projected = multiplyTransposed(Q, image);
  const { values, vectors: Y } = eigSymmetric(
    Matrix.generate(Q.cols, Q.cols, (i, j) => (projected.get(i, j) + projected.get(j, i)) / 2),
  );
  const vectors = multiply(Q, Y);
  return { values, vectors, residuals: columnNorms(subtractScaled(multiply(image, Y), vectors, values)) };
}

function searchSlice(problem: Problem, { low, high, count, reached }: Slice, method: keyof typeof REACH): Matrix {
  const center = (low + high) / 2;
  const radius = Math.max((high - low) / 2, LEAST_RADIUS * problem.norm);
  const dimension = reached + SPARE_VECTORS;
  problem.checkSubspace(dimension);
  const filter =
    method === 'chebyshev'
      ? chebyshevFilter(problem, center, radius, reached)
      : circleFilter(problem, complex(center), radius, 2 * INTERVAL_SOLVES);
  let V = problem.random(Math.ceil(dimension / MOMENTS));
  for (let pass = 1; ; pass++) {
    const Q = significantBasis(applyFilter(filter, V, pass === 1 ? MOMENTS : 1), NOISE);
    const { values, vectors, residuals } = rayleighRitz(problem, Q);
    // Spurious pairs have large residuals, and a value that rounding put just outside is the next best after those inside.
    const outside = (k: number): number => Math.max(0, low - values[k], values[k] - high);
    const flaw = (k: number): number => Math.max(residuals[k], problem.tolerance) + outside(k);
    const best = identityPermutation(values.length)
      .sort((i, j) => flaw(i) - flaw(j))
      .slice(0, count);
    const found = best.filter(
      (k) => residuals[k] <= problem.tolerance / 2 && outside(k) <= (COUNT_BLUR / 4) * problem.norm,
    ).length;
    const candidates = best.filter((k) => outside(k) <= residuals[k] + COUNT_BLUR * problem.norm);
    if (found === count || pass === MAX_PASSES) return pickColumns(vectors, candidates);
    // Nearly right vectors need only a polish. Otherwise the block widens, for an eigenvalue more multiple than it.
    const nearlyRight = pass === 1 && candidates.filter((k) => residuals[k] < NEARLY_RIGHT * radius).length === count;
    V = nearlyRight
      ? pickColumns(vectors, candidates)
      : joinColumns([vectors, problem.random(Math.max(0, dimension - vectors.cols))]);
  }
}

/**
 * The eigenvalues of a real symmetric dense, banded or sparse matrix in the closed interval [a, b], with their
 * vectors. The ends may be infinite. Solves keep the structure of A.
 * @example eigenvaluesInInterval([[2, 1], [1, 2]], [0, 2]).values // [1]
 */
export function eigenvaluesInInterval(
  A: AnyMatrix,
  interval: ArrayLike<number>,
  options: IntervalEigenOptions = {},
): IntervalEigen {
  const [a, b] = Array.from(checkArray('interval', interval), (end, k) => checkNumber(`interval[${k}]`, end));
  if (interval.length !== 2 || !(a < b)) refuse('interval', interval, 'a pair [a, b] with a < b');
  const method = checkChoice('method', options.method ?? 'chebyshev', ['chebyshev', 'contour'] as const);
  const problem = new Problem(checkSymmetric('A', A), options);
  const { factor, tolerance, order } = problem;
  const slices = sliceSpectrum(problem, factor * a, factor * b, REACH[method]);
  const found = joinColumns([Matrix.zeros(order, 0), ...slices.map((slice) => searchSlice(problem, slice, method))]);
  // One more projection makes the vectors of different slices orthogonal.
  const { values, vectors, residuals } = rayleighRitz(problem, qr(found).Q);
  const blur = tolerance + 2 * COUNT_BLUR * problem.norm;
  const good = values.filter(
    (value, k) => residuals[k] <= tolerance && value >= factor * a - blur && value <= factor * b + blur,
  );
  return {
    values: values.map((value) => value / factor),
    vectors,
    residuals: residuals.map((residual) => residual / factor),
    converged: good.length === slices.reduce((sum, { count }) => sum + count, 0),
  };
}
