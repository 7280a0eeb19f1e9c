/**
 * Eigenvalues of any real matrix in a disc: the block Sakurai–Sugiura method with Rayleigh–Ritz (Austin 2016,
 * §5.5.1). The real and imaginary parts of the filtered vectors span a real invariant subspace, that of the disc and
 * its mirror image, so the projected problem is real.
 */
import { type AnyMatrix, type Complex, type ComplexVector, eig, type Matrix } from '@abscissa/linalg';
import {
  checkFinite,
  checkObject,
  checkPositive,
  checkSquare,
  complex,
  cScale,
  entriesOf,
  identityPermutation,
  joinColumns,
  multiply,
  multiplyTransposed,
  pickColumns,
} from '@abscissa/linalg/internal';
import { columnNorms, type FilterOptions, Problem, significantBasis, subtractScaled } from './problem.js';
import { applyFilter, circleFilter, type Filter } from './rational-filter.js';

/** The eigenvalues of a real matrix that lie in a disc, with their right eigenvectors. */
export interface DiscEigen {
  /** Sorted by real part, then imaginary part. */
  values: ComplexVector;
  /** Column k, of unit length, belongs to value k. */
  vectors: {
    /** The real parts of the entries. */
    re: Matrix;
    /** The imaginary parts, in the shape of `re`. */
    im: Matrix;
  };
  /** ‖Av − λv‖ for each pair. */
  residuals: Float64Array;
  /** Whether every pair met the tolerance. */
  converged: boolean;
}

/** With 48 poles and 8 moments, the filter falls below NOISE within about two radii. */
const POLES = 48;
const MOMENTS = 8;
const FIRST_BLOCK = 4;
const NOISE = 1e-12;
/** When vectors are filtered again, those of the disc keep a size of about 1, and anything this weak is dropped. */
const WEAK = 1e-7;
const MAX_PASSES = 6;

/** Doubles the starting vectors until more of them add no direction: then no eigenvalue in reach can be missing. */
function findSubspace(problem: Problem, filter: Filter): Matrix {
  let filtered = applyFilter(filter, problem.random(FIRST_BLOCK), MOMENTS);
  const basis = (): Matrix => significantBasis(filtered, NOISE, Math.sqrt(problem.order));
  for (let Q = basis(), drawn = FIRST_BLOCK; ; drawn *= 2) {
    if (Q.cols === problem.order) return Q;
    problem.checkSubspace(2 * filtered.cols);
    filtered = joinColumns([filtered, applyFilter(filter, problem.random(drawn), MOMENTS)]);
    const grown = basis();
    // Near the noise level a few directions come and go; a missing eigenvector adds one for each new vector.
    if (grown.cols < Q.cols + drawn) return grown;
    Q = grown;
  }
}

function pairsInDisc(problem: Problem, Q: Matrix, center: Complex, radius: number): DiscEigen {
  const image = problem.multiply(Q);
  const { values: all, vectors: small } = eig(multiplyTransposed(Q, image));
  const inside = identityPermutation(Q.cols)
    .filter((k) => Math.hypot(all.re[k] - center.re, all.im[k] - center.im) <= radius + 1e-14 * problem.norm)
    .sort((i, j) => all.re[i] - all.re[j] || all.im[i] - all.im[j]);
  const [re, im] = [all.re, all.im].map((part) => Float64Array.from(inside, (k) => part[k]));
  const [smallRe, smallIm] = [small.re, small.im].map((part) => pickColumns(part, inside));
  const vectors = { re: multiply(Q, smallRe), im: multiply(Q, smallIm) };
  const offRe = columnNorms(
    subtractScaled(
      subtractScaled(multiply(image, smallRe), vectors.re, re),
      vectors.im,
      im.map((part) => -part),
    ),
  );
  const offIm = columnNorms(subtractScaled(subtractScaled(multiply(image, smallIm), vectors.im, re), vectors.re, im));
  const residuals = offRe.map((part, k) => Math.hypot(part, offIm[k]));
  const unscale = (part: Float64Array): Float64Array => part.map((value) => value / problem.factor);
  const converged = residuals.every((residual) => residual <= problem.tolerance());
  return { values: { re: unscale(re), im: unscale(im) }, vectors, residuals: unscale(residuals), converged };
}

/**
 * The eigenvalues of a real square dense, banded or sparse matrix in a closed disc, with their vectors.
 * @param A A real square matrix, in any storage.
 * @param center A real number or `{ re, im }`.
 * @param radius Positive.
 * @param options The tolerance of the residuals, and the seed.
 * @returns The pairs in the disc. There is no count to check them against, so `converged` speaks of the residuals.
 * @throws `NO_CONVERGENCE` where eigenvalues near the circle are too ill-conditioned; `LIMIT_EXCEEDED` where the order
 *   times the dimension of the search space passes 2²⁵.
 * @example eigenvaluesInDisc([[0, -1], [1, 0]], { re: 0, im: 1 }, 0.5).values.im // [1]
 */
export function eigenvaluesInDisc(
  A: AnyMatrix,
  center: Complex | number,
  radius: number,
  options: FilterOptions = {},
): DiscEigen {
  const { re, im } = typeof center === 'number' ? complex(center) : checkObject('center', center);
  const problem = new Problem(checkSquare('A', entriesOf('A', A)), options);
  const middle = cScale(complex(checkFinite('center.re', re), checkFinite('center.im', im)), problem.factor);
  const size = checkPositive('radius', radius) * problem.factor;
  // A disc larger than the one that holds the whole spectrum would only blur the filter.
  const whole = size > 2 * problem.norm;
  const filter = circleFilter(
    problem,
    whole ? complex(0) : middle,
    whole ? 2 * problem.norm : Math.max(size, 1e-9 * problem.norm),
    POLES,
  );
  let Q = findSubspace(problem, filter);
  for (let pass = 1; ; pass++) {
    const pairs = pairsInDisc(problem, Q, middle, size);
    if (pairs.converged || pass === MAX_PASSES) return pairs;
    Q = significantBasis(applyFilter(filter, Q, 1), WEAK, 1);
  }
}
