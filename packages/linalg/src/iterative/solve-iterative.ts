import { multiplyVector } from '../blas/matrix-vector.js';
import {
  checkChoice,
  checkEntries,
  checkFunction,
  checkLength,
  checkNonNegative,
  checkObject,
  checkPositive,
  checkSize,
  finiteVector,
  MAX_ENTRIES,
  refuse,
} from '../core/checks.js';
import { addMultiple, euclideanNorm } from '../core/vector.js';
import { type AnyMatrix, entriesOf } from '../storage/any-matrix.js';
import { DenseEntries, type Entries } from '../storage/entries.js';
import { checkSquare } from '../storage/shape.js';
import { type LinearMap, privateArena, scratchArena } from './arena.js';
import { inPlaceForm, type VectorMap } from './incomplete.js';
import { type Cycle, conjugateGradients, gmres, nonzeroDiagonal, relaxation } from './steps.js';

/** The method of `solveIterative`, and when it stops. */
export interface IterativeOptions {
  /** Default `'gmres'`. `'cg'` needs A symmetric positive definite. */
  method?: 'jacobi' | 'gauss-seidel' | 'sor' | 'cg' | 'gmres';
  /** The goal is ‖b − Ax‖ ≤ max(atol, rtol·‖b‖). Default 1e-12. */
  rtol?: number;
  /** A norm of the residual that is small enough whatever the size of b. Default 0. */
  atol?: number;
  /** After so many steps the best iterate is returned, not converged. Default max(10 000, 10n), and at most 10⁹. */
  maxIterations?: number;
  /**
   * For `'cg'` and `'gmres'`: a function that applies an approximate inverse of A, such as `incompleteCholesky(A)` or
   * `incompleteLU(A)`, or `'jacobi'` for its diagonal. Default none.
   */
  preconditioner?: VectorMap | 'jacobi';
  /** The first guess. Default zero. */
  x0?: ArrayLike<number>;
  /** The relaxation factor of `'sor'`, between 0 and 2. Default 1.5. */
  omega?: number;
  /** How many steps `'gmres'` takes before it restarts. Default 100. */
  restart?: number;
}

/** What `solveIterative` reached, whether or not it met the tolerance. */
export interface IterativeSolution {
  /** The iterate with the least residual. */
  solution: Float64Array;
  /** ‖b − Ax‖, computed from that solution. */
  residualNorm: number;
  /** The steps taken, each about one product with A. Those of all restarts are counted. */
  iterations: number;
  /** Whether `residualNorm` meets the tolerance. False if the steps ran out, stalled or diverged. */
  converged: boolean;
}

const MAX_ITERATIONS = 1e9;
/** Krylov cycles in a row without a better residual, after which rounding or stagnation has ended the progress. */
const MAX_IDLE_CYCLES = 3;
/** A residual this many times the best one shows that a stationary method diverges. */
const DIVERGENCE = 1e100;

/** The user's function sees a copy, and its answer is checked and copied. One of ours works in place. */
function guarded(name: string, map: VectorMap, n: number): LinearMap {
  const own = inPlaceForm(checkFunction(name, map), n);
  if (own) return own;
  return (x, y) => {
    const image = map(x.slice());
    checkLength(`${name}(x)`, image, n);
    checkEntries(`${name}(x)`, image);
    y.set(image);
  };
}

function chooseCycle(multiply: LinearMap, A: Entries | undefined, n: number, options: IterativeOptions): Cycle {
  const {
    method = 'gmres',
    preconditioner,
    omega = 1.5,
    restart = Math.min(100, Math.floor(MAX_ENTRIES / n)),
  } = options;
  checkChoice('method', method, ['jacobi', 'gauss-seidel', 'sor', 'cg', 'gmres']);
  const stored = (use: string): Entries => A ?? refuse('A', multiply, `a matrix for ${use}`);
  if (method !== 'cg' && method !== 'gmres') {
    if (preconditioner !== undefined) refuse('preconditioner', preconditioner, `left out for '${method}'`);
    if (checkPositive('omega', omega) >= 2) refuse('omega', omega, 'between 0 and 2');
    return relaxation(stored(`'${method}'`), { jacobi: undefined, 'gauss-seidel': 1, sor: omega }[method]);
  }
  let precondition: LinearMap | undefined;
  if (preconditioner === 'jacobi') {
    const diagonal = nonzeroDiagonal(stored("the preconditioner 'jacobi'"));
    precondition = (x, y) => {
      for (let i = 0; i < n; i++) y[i] = x[i] / diagonal[i];
    };
  } else if (preconditioner !== undefined) {
    precondition = guarded('preconditioner', preconditioner, n);
  }
  const own = privateArena(n, multiply);
  const callsUser = typeof preconditioner === 'function' && !inPlaceForm(preconditioner, n);
  const arena = A && !(A instanceof DenseEntries) && !callsUser ? scratchArena(A, own) : own;
  if (method === 'cg') return conjugateGradients(arena, precondition);
  return gmres(arena, checkSize('restart', restart, 1, Math.floor(MAX_ENTRIES / n)), precondition);
}

/**
 * Solves Ax = b by iteration. For `'cg'` and `'gmres'`, A may be a function that multiplies a vector.
 * @param A A square dense, banded or sparse matrix, or its product with a vector.
 * @param b The right side.
 * @param options The method, the tolerance and the preconditioner.
 * @returns The best iterate, and whether its true residual meets the tolerance.
 * @throws `SHAPE_MISMATCH` unless A is square and fits b; `NOT_POSITIVE_DEFINITE` where `'cg'` finds that A or the
 *   preconditioner is not; `INVALID_ARGUMENT` for a zero on a diagonal that the method divides by.
 * @example solveIterative([[4, 1], [1, 3]], [5, 4], { method: 'cg' }).solution // [1, 1]
 */
export function solveIterative(
  A: AnyMatrix | VectorMap,
  b: ArrayLike<number>,
  options: IterativeOptions = {},
): IterativeSolution {
  const side = finiteVector('b', b, 1);
  const n = side.length;
  const {
    rtol = 1e-12,
    atol = 0,
    maxIterations = Math.min(MAX_ITERATIONS, Math.max(10_000, 10 * n)),
    x0,
  } = checkObject('options', options);
  const entries = typeof A === 'function' ? undefined : checkSquare('A', entriesOf('A', A));
  if (entries) checkLength('b', side, entries.rows);
  if (x0) checkLength('x0', x0, n);
  const multiply = entries
    ? (x: Float64Array, y: Float64Array): Float64Array => multiplyVector(entries, x, y)
    : guarded('A', A as VectorMap, n);
  const cycle = chooseCycle(multiply, entries, n, options);
  const goal = Math.max(checkNonNegative('atol', atol), checkNonNegative('rtol', rtol) * euclideanNorm(side));
  checkSize('maxIterations', maxIterations, 0, MAX_ITERATIONS);
  const patience = ['cg', 'gmres', undefined].includes(options.method) ? MAX_IDLE_CYCLES : Infinity;

  const x = x0 ? finiteVector('x0', x0) : new Float64Array(n);
  const r = new Float64Array(n);
  const best = { solution: x.slice(), residualNorm: Infinity };
  for (let iterations = 0, idle = 0; ; idle++) {
    multiply(x, r);
    for (let i = 0; i < n; i++) r[i] = side[i] - r[i];
    const size = euclideanNorm(r);
    if (size < best.residualNorm) {
      best.solution.set(x);
      best.residualNorm = size;
      idle = 0;
    }
    const hopeless = idle >= patience || !(size / DIVERGENCE < best.residualNorm);
    if (size <= goal || iterations >= maxIterations || hopeless)
      return { ...best, iterations, converged: size <= goal };
    for (let i = 0; i < n; i++) r[i] /= size;
    iterations += cycle(r, Math.max(goal / size, Number.EPSILON), maxIterations - iterations);
    addMultiple(x, size, r);
  }
}
