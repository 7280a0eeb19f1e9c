/** Linear differential equations by minimum Sobolev norm collocation (Gorman n.d., chapter 8). */
import type { MatrixLike } from '@abscissa/linalg';
import { asMatrix, checkLength, checkLimit, checkObject, finiteVector, refuse } from '@abscissa/linalg/internal';
import type { Condition } from '../core/condition.js';
import { readSmoothness } from '../core/options.js';
import type { Problem } from './problem.js';
import {
  DEFAULT_SMOOTHNESS,
  type Equation,
  intervalOf,
  readConditions,
  readEquation,
  reader,
  type Varying,
} from './read.js';
import { type Solution, type SolveOptions, solveProblem } from './refine.js';

export type { Equation, Solution, SolveOptions };

/** A(x) u′ + B(x) u = rhs(x), for a vector u. */
export interface System {
  /** What multiplies u′: a square matrix of order up to 32, or a function of x that gives one. */
  A: Varying<MatrixLike>;
  /** What multiplies u, of the same order. */
  B: Varying<MatrixLike>;
  /** The right side: a vector, or a function of x that gives one. Default zero. */
  rhs?: Varying<ArrayLike<number>>;
  /** As a rule one for each component, at any points. */
  conditions: ArrayLike<
    Condition & {
      /** The entry of u that it is on, counted from 0. */
      component: number;
    }
  >;
}

const MAX_SIZE = 32;

function setting(
  conditions: ArrayLike<Condition & { component?: number }>,
  size: number,
  options: SolveOptions,
): Pick<Problem, 'conditions' | 'interval' | 'smoothness'> {
  const interval = intervalOf(conditions, options);
  const list = readConditions(conditions, size, interval);
  return { conditions: list, interval, smoothness: readSmoothness(options.smoothness ?? DEFAULT_SMOOTHNESS) };
}

/**
 * Solves a linear differential equation with conditions at any points of an interval.
 * @param equation Its coefficients, right side and conditions. They should be smooth; for jumps, use
 *   `msnSolvePiecewise`.
 * @param options The interval and the tolerances.
 * @returns The solution as a Chebyshev series, with its error.
 * @throws `SINGULAR` if to working precision there is no solution, or there are many; `NOT_FINITE` for NaN or infinity;
 *   `INVALID_ARGUMENT` for a condition outside the interval; `LIMIT_EXCEEDED` past order 12 or 256 conditions.
 * @example msnSolve({ coefficients: [-1, 1], conditions: [{ x: 0, value: 1 }] })(1) // 2.718281828459
 */
export function msnSolve(equation: Equation, options: SolveOptions = {}): Solution {
  return solveProblem({ size: 1, ...readEquation(equation), ...setting(equation.conditions, 1, options) }, options)[0];
}

/**
 * Solves a first-order linear system of differential equations, with conditions at any points of an interval.
 * @param system Its two matrices, right side and conditions.
 * @param options The interval and the tolerances.
 * @returns A Chebyshev series for each component. All have the same `error` and `converged`.
 * @throws `SINGULAR` if to working precision there is no solution, or there are many; `NOT_FINITE` for NaN or infinity;
 *   `INVALID_ARGUMENT` for a condition outside the interval; `SHAPE_MISMATCH` for sizes that differ; `LIMIT_EXCEEDED`
 *   past 32 components or 256 conditions.
 * @example
 * const conditions = [{ x: 0, component: 0, value: 0 }, { x: 0, component: 1, value: 1 }];
 * msnSolveSystem({ A: [[1, 0], [0, 1]], B: [[0, -1], [1, 0]], conditions })[0](1) // 0.841470984808
 */
export function msnSolveSystem(system: System, options: SolveOptions = {}): Solution[] {
  const { A, B, rhs, conditions } = checkObject('system', system);
  const [a, b] = intervalOf(conditions, options);
  const size = checkLimit('the number of components', reader('A', A, asMatrix)(a + 0.4375 * (b - a)).rows, MAX_SIZE);
  if (size === 0) refuse('A', A, 'a matrix with at least one row');
  const square = (name: string, value: MatrixLike): Float64Array => {
    const { rows, cols, data } = asMatrix(name, value);
    return rows === size && cols === size
      ? data
      : refuse(`the shape of ${name}`, [rows, cols], `${size} × ${size}`, 'SHAPE_MISMATCH');
  };
  const vector = (name: string, value: ArrayLike<number>): Float64Array => {
    checkLength(name, value, size);
    return finiteVector(name, value);
  };
  const readers = [
    reader('B', B, square),
    reader('A', A, square),
    reader('rhs', rhs ?? new Float64Array(size), vector),
  ];
  return solveProblem(
    { size, order: 1, sample: (x) => readers.flatMap((read) => [...read(x)]), ...setting(conditions, size, options) },
    options,
  );
}
