/**
 * Systems of equations. Newton steps, shortened until the residual falls, and where that fails the damped steps of
 * Levenberg and Marquardt (Moré 1978). Rows and columns are equilibrated, so that units do not matter.
 */
import { jacobian as differenceJacobian } from '@abscissa/differentiation';
import type { ToleranceOptions } from '@abscissa/differentiation/internal';
import { Matrix, type MatrixLike } from '@abscissa/linalg';
import {
  allFinite,
  checkFunction,
  checkLength,
  checkLimit,
  checkSize,
  euclideanNorm,
  finiteVector,
  largestMagnitude,
  readTolerance,
} from '@abscissa/linalg/internal';
import { readBox } from '../support/box.js';
import { Columns } from '../support/columns.js';
import { columnsOf, MAX_VARIABLES, readMatrix } from '../support/dense.js';
import { dampedSteps } from '../support/factorizations.js';
import { stepped } from '../support/vectors.js';

/** Options of `solveNonlinear`. */
export interface NonlinearOptions extends ToleranceOptions {
  /** The residual may be as large as changing x by this share would make it. Default 1e-12. */
  rtol?: number;
  /** Or its 2-norm may be this large. Default 0. */
  atol?: number;
  /** The matrix of ∂Fᵢ/∂xⱼ. Without it, differences stand in. */
  jacobian?: (x: Float64Array) => MatrixLike;
  /** The most Jacobians to form. Default 500. */
  maxIterations?: number;
}

/** What `solveNonlinear` returns. */
export interface NonlinearSolution {
  /** The point of least residual found, also when the search did not converge. */
  x: Float64Array;
  /** The 2-norm of F(x). */
  residualNorm: number;
  /** How many times F was called. */
  evaluations: number;
  /** Whether the residual is within the tolerance. */
  converged: boolean;
}

interface Iterate {
  x: Float64Array;
  residual: Float64Array;
  size: number;
}

type System = (x: Float64Array) => Iterate;

const MAX_HALVINGS = 10;
const DAMPINGS = [1e-6, 1e-4, 1e-2, 1, 1e2, 1e4, 1e6, 1e9, 1e12];
const LEAST_DAMPED_UNIT = 1e-4;

/** Newton's step or the damped ones, in units that give each column of J norm 1. */
function stepsOf(J: Matrix, residual: Float64Array, isDamped: boolean): (damping: number) => Float64Array {
  const { rows, cols, data } = J;
  // The Newton step of a square system does not depend on the scale of the rows, but the numerical rank does.
  const rowSizes = residual.map(
    (_, i) => (!isDamped && rows <= cols && euclideanNorm(data.subarray(i * cols, (i + 1) * cols))) || 1,
  );
  const even = (column: Float64Array): Float64Array => column.map((entry, i) => entry / rowSizes[i]);
  const columns = columnsOf(J).map(even);
  const norms = columns.map(euclideanNorm);
  // Where the step is not unique, a column that happens to be small must not attract all of it.
  const floor = largestMagnitude(norms) * (rows < cols ? 1 : isDamped ? LEAST_DAMPED_UNIT : 0);
  return dampedSteps(
    columns,
    norms.map((norm) => Math.max(norm, floor) || 1),
    even(residual),
  );
}

function improve(system: System, current: Iterate, J: Matrix, isClose: boolean): Iterate | undefined {
  const newton = stepsOf(J, current.residual, false)(0);
  for (let k = 0; k <= MAX_HALVINGS; k++) {
    const next = system(stepped(current.x, 2 ** -k, newton));
    if (next.size < current.size * (1 - 1e-4 * 2 ** -k)) return next;
    if (isClose) return undefined;
  }
  const damped = stepsOf(J, current.residual, true);
  for (const damping of DAMPINGS) {
    const next = system(stepped(current.x, 1, damped(damping)));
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
 * @param F The equations' values at x, which may be fewer or more than the variables. NaN marks a point outside its domain.
 * @param x0 The start, of up to 2000 variables.
 * @param options The Jacobian, the tolerances and the budget.
 * @returns The point, and how well it solves the equations.
 * @throws `NOT_FINITE` if x0 or F(x0) is not finite; `SHAPE_MISMATCH` if F changes its length or the Jacobian does not
 * fit; `LIMIT_EXCEEDED` for too many variables.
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
  const differences = new Columns(
    { sample: (at, values) => values.set(system(at).residual) },
    readBox({}, start.length),
    start,
    initial.length,
  );
  const linearize = ({ x, residual }: Iterate, adaptive: boolean): Matrix | undefined => {
    if (jacobian) return readMatrix('jacobian(x)', jacobian(x.slice()), initial.length, x.length);
    if (adaptive) {
      const { value } = differenceJacobian((at) => system(at).residual, x);
      return allFinite(value.data) ? value : undefined;
    }
    const J = Matrix.zeros(residual.length, x.length);
    const column = new Float64Array(residual.length);
    for (let j = 0; j < x.length; j++) {
      differences.at(x, residual, j, 1, false, column);
      for (let i = 0; i < column.length; i++) J.data[i * x.length + j] = column[i];
    }
    return J;
  };

  let current: Iterate = { x: start, residual: initial, size: euclideanNorm(initial) };
  const negligible = 1e-15 * current.size;
  let converged = tolerance.accepts(current.size, 0);
  // One fixed difference serves until progress is slow. Then each derivative finds its own step.
  let adaptive = jacobian !== undefined;
  for (let iteration = 0, slow = 0; iteration < maxIterations && !converged; iteration++) {
    const J = linearize(current, adaptive);
    if (!J) break;
    const { x, residual, size } = current;
    // Variables that go to zero have no relative error, so they are measured against their start.
    const loose = x.map((entry, j) => Math.max(Math.abs(entry), Math.min(Math.abs(start[j]) || 1, 1)));
    const isClose = backwardError(J, residual, x) <= tolerance.rtol;
    const next = improve(system, current, J, isClose);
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
