import {
  checkChoice,
  checkFunction,
  checkLength,
  checkNonNegative,
  checkPositive,
  checkSize,
  finiteVector,
  MAX_ENTRIES,
  refuse,
} from '../core/checks.js';
import { addMultiple, euclideanNorm } from '../core/vector.js';
import { type AnyMatrix, entriesOf } from '../storage/any-matrix.js';
import { type Entries, multiplyVector } from '../storage/entries.js';
import { checkSquare } from '../storage/shape.js';
import { type Cycle, conjugateGradients, gmres, type LinearMap, nonzeroDiagonal, relaxation } from './steps.js';

/** A matrix given by its product with a vector. */
export type VectorMap = (x: Float64Array) => ArrayLike<number>;

export interface IterativeOptions {
  /** Default `'gmres'`. `'cg'` needs A symmetric positive definite. */
  method?: 'jacobi' | 'gauss-seidel' | 'sor' | 'cg' | 'gmres';
  /** The goal is ‖b − Ax‖ ≤ max(atol, rtol·‖b‖). Defaults 1e-12 and 0. */
  rtol?: number;
  atol?: number;
  /** Default max(10 000, 10n). */
  maxIterations?: number;
  /** For `'cg'` and `'gmres'`: a function that applies an approximate inverse of A, or `'jacobi'` for its diagonal. */
  preconditioner?: VectorMap | 'jacobi';
  /** The first guess. Default zero. */
  x0?: ArrayLike<number>;
  /** The relaxation factor of `'sor'`, between 0 and 2. Default 1.5. */
  omega?: number;
  /** How many steps `'gmres'` takes before it restarts. Default 100. */
  restart?: number;
}

export interface IterativeSolution {
  /** The iterate with the least residual. */
  solution: Float64Array;
  /** ‖b − Ax‖, computed from that solution. */
  residualNorm: number;
  iterations: number;
  converged: boolean;
}

const MAX_ITERATIONS = 1e9;
/** Krylov cycles in a row without a better residual, after which rounding or stagnation has ended the progress. */
const MAX_IDLE_CYCLES = 3;
/** A residual this many times the best one shows that a stationary method diverges. */
const DIVERGENCE = 1e100;

/** The user's function sees a copy, and its answer is checked and copied. */
function guarded(name: string, map: VectorMap): LinearMap {
  checkFunction(name, map);
  return (x) => {
    const y = map(x.slice());
    checkLength(`${name}(x)`, y, x.length);
    return finiteVector(`${name}(x)`, y);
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
    precondition = (x) => x.map((entry, i) => entry / diagonal[i]);
  } else if (preconditioner !== undefined) {
    precondition = guarded('preconditioner', preconditioner);
  }
  if (method === 'cg') return conjugateGradients(multiply, precondition);
  return gmres(multiply, checkSize('restart', restart, 1, Math.floor(MAX_ENTRIES / n)), precondition);
}

/**
 * Solves Ax = b by iteration. For `'cg'` and `'gmres'`, A may be a function that multiplies a vector.
 * @example solveIterative([[4, 1], [1, 3]], [5, 4], { method: 'cg' }).solution // [1, 1]
 */
export function solveIterative(
  A: AnyMatrix | VectorMap,
  b: ArrayLike<number>,
  options: IterativeOptions = {},
): IterativeSolution {
  const side = finiteVector('b', b, 1);
  const n = side.length;
  const { rtol = 1e-12, atol = 0, maxIterations = Math.min(MAX_ITERATIONS, Math.max(10_000, 10 * n)), x0 } = options;
  const entries = typeof A === 'function' ? undefined : checkSquare('A', entriesOf('A', A));
  if (entries) checkLength('b', side, entries.rows);
  if (x0) checkLength('x0', x0, n);
  const multiply = entries
    ? (x: Float64Array): Float64Array => multiplyVector(entries, x)
    : guarded('A', A as VectorMap);
  const cycle = chooseCycle(multiply, entries, n, options);
  const goal = Math.max(checkNonNegative('atol', atol), checkNonNegative('rtol', rtol) * euclideanNorm(side));
  checkSize('maxIterations', maxIterations, 0, MAX_ITERATIONS);
  const patience = ['cg', 'gmres', undefined].includes(options.method) ? MAX_IDLE_CYCLES : Infinity;

  const x = x0 ? finiteVector('x0', x0) : new Float64Array(n);
  const best = { solution: x.slice(), residualNorm: Infinity };
  for (let iterations = 0, idle = 0; ; idle++) {
    const r = addMultiple(side.slice(), -1, multiply(x));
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
    const { correction, steps } = cycle(r, Math.max(goal / size, Number.EPSILON), maxIterations - iterations);
    addMultiple(x, size, correction);
    iterations += steps;
  }
}
