/** The pairs in slices of the spectrum: by Lanczos, or by Rayleigh–Ritz on rationally filtered vectors (Austin 2016, §5.7). */
import { Matrix, qr } from '@abscissa/linalg';
import { complex, identityPermutation, joinColumns, pickColumns, scaleRows } from '@abscissa/linalg/internal';
import { lanczosSearch } from './lanczos.js';
import { columnNorms, significantBasis } from './problem.js';
import { applyFilter, chebyshevFilter, circleFilter, INTERVAL_SOLVES } from './rational-filter.js';
import { discOf, type Slice } from './slices.js';
import type { Pairs, SymmetricProblem } from './symmetric-problem.js';

/** Some of the eigenvalues of a symmetric problem, with their vectors. */
export interface IntervalEigen {
  /** Ascending, each as often as its multiplicity. */
  values: Float64Array;
  /** Orthonormal, or with a mass M such that VᵀMV = I. Column k belongs to `values[k]`. */
  vectors: Matrix;
  /** ‖Av − λv‖ for each pair, which also bounds the error of its value. With a mass, ‖Av − λMv‖. */
  residuals: Float64Array;
  /** Whether as many pairs met the tolerance as the inertia counts eigenvalues. */
  converged: boolean;
}

/** How many radii from the centre each filter takes to fall by 10⁴ or more. Lanczos works in the same slices. */
export const REACH = { chebyshev: 1.3, contour: 1.45 };

type FilterName = keyof typeof REACH;

/** The first pass uses K/4 moments of fewer vectors (§5.6.3); then plain subspace iteration, which cannot miss. */
const MOMENTS = INTERVAL_SOLVES / 4;
const MAX_PASSES = 16;
const SPARE_VECTORS = 8;
/** Residuals below this fraction of the radius fall to rounding in one more pass. */
const NEARLY_RIGHT = 1e-4;
/** Directions this much weaker than the strongest are rounding errors. */
const NOISE = 1e-14;

function filterSearch(problem: SymmetricProblem, slice: Slice, method: FilterName): Matrix {
  const { low, high, count, reached } = slice;
  const { center, radius } = discOf(problem, slice);
  const [tolerance, blur] = [problem.tolerance(center), problem.blurAt(center)];
  const dimension = reached + SPARE_VECTORS;
  const filter =
    method === 'chebyshev'
      ? chebyshevFilter(problem, center, radius, reached)
      : circleFilter(problem, complex(center), radius, 2 * INTERVAL_SOLVES);
  let V = problem.random(Math.ceil(dimension / MOMENTS));
  for (let pass = 1; ; pass++) {
    const Q = significantBasis(applyFilter(filter, V, pass === 1 ? MOMENTS : 1), NOISE);
    const { values, vectors, residuals } = problem.rayleighRitz(Q);
    // Spurious pairs have large residuals, and a value that rounding put just outside is the next best after those inside.
    const outside = (k: number): number => Math.max(0, low - values[k], values[k] - high);
    const flaw = (k: number): number => Math.max(residuals[k], tolerance) + outside(k);
    const best = identityPermutation(values.length)
      .sort((i, j) => flaw(i) - flaw(j))
      .slice(0, count);
    const found = best.filter((k) => residuals[k] <= tolerance / 2 && outside(k) <= blur / 4).length;
    const candidates = best.filter((k) => outside(k) <= residuals[k] + blur);
    if (found === count || pass === MAX_PASSES) return pickColumns(vectors, candidates);
    // Nearly right vectors need only a polish. Otherwise the block widens, for an eigenvalue more multiple than it.
    const nearlyRight = pass === 1 && candidates.filter((k) => residuals[k] < NEARLY_RIGHT * radius).length === count;
    V = nearlyRight
      ? pickColumns(vectors, candidates)
      : joinColumns([vectors, problem.random(Math.max(0, dimension - vectors.cols))]);
  }
}

/** How many pairs meet `share` of the tolerance, and have their values in [low, high] as far as that can tell. */
function countGood(
  problem: SymmetricProblem,
  { values, residuals }: Pairs,
  low: number,
  high: number,
  share = 1,
): number {
  return values.filter((value, k) => {
    const blur = problem.tolerance(value) + problem.blurAt(value);
    return residuals[k] <= share * problem.tolerance(value) && value >= low - blur && value <= high + blur;
  }).length;
}

/** Without a method, Lanczos runs, and hands a slice that it cannot finish to the Chebyshev filter. */
function searchSlice(problem: SymmetricProblem, slice: Slice, method?: FilterName): Pairs {
  problem.checkSubspace(slice.reached + SPARE_VECTORS);
  const found = method ? undefined : lanczosSearch(problem, slice);
  const pairs = found && problem.rayleighRitz(found);
  if (pairs && countGood(problem, pairs, slice.low, slice.high, 0.5) === slice.count) return pairs;
  return problem.rayleighRitz(filterSearch(problem, slice, method ?? 'chebyshev'));
}

/** The pairs of slices that ascend, in the units of the given matrices. */
export function searchSlices(problem: SymmetricProblem, slices: Slice[], method?: FilterName): IntervalEigen {
  const { factor, order, units } = problem;
  let pairs: Pairs;
  if (slices.length === 1) {
    pairs = searchSlice(problem, slices[0], method);
  } else {
    // One more projection makes the vectors of different slices orthogonal.
    const found = slices.map((slice) => searchSlice(problem, slice, method).vectors);
    pairs = problem.rayleighRitz(qr(joinColumns([Matrix.zeros(order, 0), ...found])).Q);
  }
  const good = slices.length === 0 ? 0 : countGood(problem, pairs, slices[0].low, slices[slices.length - 1].high);
  const { values, vectors, excess } = pairs;
  // The units are brought near 1 for the squares in the norms.
  const common = units?.[0] ?? 1;
  if (units)
    scaleRows(
      excess,
      units.map((unit) => common / unit),
    );
  return {
    values: values.map((value) => value / factor),
    vectors: units ? scaleRows(vectors, units) : vectors,
    residuals: columnNorms(excess).map((residual) => residual / factor / common),
    converged: good === slices.reduce((sum, { count }) => sum + count, 0),
  };
}
