/**
 * Systems of equations. Newton steps, shortened until the residual falls, and where that fails the damped steps of
 * Levenberg and Marquardt (Moré 1978). Rows and columns are equilibrated, so that units do not matter.
 */
import { jacobian as differenceJacobian } from '@abscissa/differentiation';
import type { ToleranceOptions } from '@abscissa/differentiation/internal';
import { lstsq, Matrix, type MatrixLike } from '@abscissa/linalg';
import {
  checkFunction,
  checkLength,
  checkLimit,
  checkSize,
  euclideanNorm,
  finiteVector,
  largestMagnitude,
  readTolerance,
} from '@abscissa/linalg/internal';
import { MAX_VARIABLES, readMatrix, stepped } from '../minima/objective.js';

export interface NonlinearOptions extends ToleranceOptions {
  /** The matrix of ∂Fᵢ/∂xⱼ. Without it, differences stand in. */
  jacobian?: (x: Float64Array) => MatrixLike;
  /** Default 500. */
  maxIterations?: number;
}

export interface NonlinearSolution {
  x: Float64Array;
  /** The 2-norm of F(x). */
  residualNorm: number;
  evaluations: number;
  converged: boolean;
}

interface Iterate {
  x: Float64Array;
  residual: Float64Array;
  size: number;
}

type System = (x: Float64Array) => Iterate;

const MAX_HALVINGS = 10;
const DAMPINGS = [1e-6, 1e-4, 1e-2, 1, 1e2, 1e4, 1e6];

/** The step that minimizes |F + J·step|² + damping·|step|², in units that give each column of J norm 1. */
function dampedStep(J: Matrix, residual: Float64Array, damping: number): Float64Array {
  const { rows, cols } = J;
  // The Newton step of a square system does not depend on the scale of the rows, but the numerical rank does.
  const rowSizes = J.toArray().map(
    (row) => (damping === 0 && rows <= cols && euclideanNorm(Float64Array.from(row))) || 1,
  );
  const entry = (i: number, j: number): number => J.get(i, j) / rowSizes[i];
  const norms = Array.from({ length: cols }, (_, j) => euclideanNorm(residual.map((_, i) => entry(i, j))));
  // Where the step is not unique, a column that happens to be small must not attract all of it.
  const floor = largestMagnitude(norms) * (rows < cols ? 1 : Math.min(1, damping));
  const sizes = norms.map((norm) => Math.max(norm, floor) || 1);
  const height = damping > 0 ? rows + cols : rows;
  const A = Matrix.generate(height, cols, (i, j) =>
    i < rows ? entry(i, j) / sizes[j] : i - rows === j ? Math.sqrt(damping) : 0,
  );
  const size = euclideanNorm(residual);
  const b = Float64Array.from({ length: height }, (_, i) => (i < rows ? -residual[i] / size / rowSizes[i] : 0));
  return b.every(Number.isFinite)
    ? lstsq(A, b).solution.map((step, j) => (step / sizes[j]) * size)
    : new Float64Array(cols);
}

function improve(system: System, current: Iterate, J: Matrix): Iterate | undefined {
  const newton = dampedStep(J, current.residual, 0);
  for (let k = 0; k <= MAX_HALVINGS; k++) {
    const next = system(stepped(current.x, 2 ** -k, newton));
    if (next.size < current.size * (1 - 1e-4 * 2 ** -k)) return next;
  }
  for (const damping of DAMPINGS) {
    const next = system(stepped(current.x, 1, dampedStep(J, current.residual, damping)));
    if (next.size < current.size * (1 - 1e-9)) return next;
  }
  // Where F is nearly flat, the Newton step is too long by many orders of magnitude.
  for (
    let length = 2 ** -MAX_HALVINGS;
    length * euclideanNorm(newton) > 1e-3 * (1 + euclideanNorm(current.x)) && length > 0;
    length /= 8
  ) {
    const next = system(stepped(current.x, length, newton));
    if (next.size < current.size) return next;
  }
  return undefined;
}

/** The least relative change of the variables, each of size `scales`, that could account for every residual. */
function backwardError(J: Matrix, residual: Float64Array, scales: Float64Array): number {
  return residual.reduce((worst, entry, i) => {
    const reach = scales.reduce((sum, scale, j) => sum + Math.abs(J.get(i, j) * scale), 0);
    return entry === 0 ? worst : Math.max(worst, Math.abs(entry) / reach);
  }, 0);
}

/**
 * A solution of F(x) = 0 near x0. It has converged when the residual is within `atol`, or within what a relative
 * change of `rtol` in x would cause. A minimum of the residual that is not zero has not.
 * @example solveNonlinear(([x, y]) => [x * x + y * y - 2, x - y], [2, 3]).x // [1, 1]
 */
export function solveNonlinear(
  F: (x: Float64Array) => ArrayLike<number>,
  x0: ArrayLike<number>,
  options: NonlinearOptions = {},
): NonlinearSolution {
  checkFunction('F', F);
  const start = finiteVector('x0', x0, 1);
  checkLimit('the length of x0', start.length, MAX_VARIABLES);
  const tolerance = readTolerance(options, 1e-12);
  const { jacobian, maxIterations = 500 } = options;
  if (jacobian !== undefined) checkFunction('jacobian', jacobian);
  checkSize('maxIterations', maxIterations, 0, Number.MAX_SAFE_INTEGER);

  const initial = finiteVector('F(x0)', F(start.slice()), 1);
  let evaluations = 1;
  const system: System = (x) => {
    if (!x.every(Number.isFinite)) return { x, residual: initial, size: Infinity };
    evaluations++;
    const values = F(x.slice());
    checkLength('F(x)', values, initial.length);
    const residual = new Float64Array(values);
    return { x, residual, size: residual.every(Number.isFinite) ? euclideanNorm(residual) : Infinity };
  };
  const linearize = (x: Float64Array, adaptive: boolean): Matrix | undefined => {
    if (jacobian) return readMatrix('jacobian(x)', jacobian(x.slice()), initial.length, x.length);
    const { value } = differenceJacobian((at) => system(at).residual, x, {
      adaptive,
      method: adaptive ? 'central' : 'forward',
    });
    if (value.toArray().every((row) => row.every(Number.isFinite))) return value;
    return adaptive ? undefined : linearize(x, true);
  };

  let current: Iterate = { x: start, residual: initial, size: euclideanNorm(initial) };
  const negligible = 1e-15 * current.size;
  let converged = tolerance.accepts(current.size, 0);
  // One fixed difference serves until progress is slow. Then each derivative finds its own step.
  let adaptive = jacobian !== undefined;
  for (let iteration = 0, slow = 0; iteration < maxIterations && !converged; iteration++) {
    const J = linearize(current.x, adaptive);
    if (!J) break;
    const { x, residual, size } = current;
    // Variables that go to zero have no relative error, so they are measured against their start.
    const loose = x.map((entry, j) => Math.max(Math.abs(entry), Math.min(Math.abs(start[j]) || 1, 1)));
    const isClose = backwardError(J, residual, x) <= tolerance.rtol;
    const next = improve(system, current, J);
    const isAtZero =
      size <= negligible * (next ? 1 : 1e7) && backwardError(J, residual, loose) <= tolerance.rtol * (next ? 1e-4 : 1);
    current = next ?? current;
    slow = current.size > size / 2 ? slow + 1 : 0;
    converged =
      tolerance.accepts(current.size, 0) ||
      ((isClose || isAtZero) && (adaptive || current.size < size / 100 || size <= negligible));
    if (!next && adaptive) break;
    adaptive ||= !next || slow > 10 || isClose;
  }
  return { x: current.x, residualNorm: current.size, evaluations, converged };
}
