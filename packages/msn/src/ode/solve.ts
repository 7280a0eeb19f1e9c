/** Linear differential equations by minimum Sobolev norm collocation (Gorman's thesis, chapter 8). */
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
  A: Varying<MatrixLike>;
  B: Varying<MatrixLike>;
  /** Default zero. */
  rhs?: Varying<ArrayLike<number>>;
  conditions: ArrayLike<Condition & { component: number }>;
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
 * Solves a linear differential equation with conditions at any points of `interval`, which is by default their span,
 * or [−1, 1] if they are all at one point. The default smoothness is 32.
 * @example msnSolve({ coefficients: [-1, 1], conditions: [{ x: 0, value: 1 }] })(1) // 2.718281828459
 */
export function msnSolve(equation: Equation, options: SolveOptions = {}): Solution {
  return solveProblem({ size: 1, ...readEquation(equation), ...setting(equation.conditions, 1, options) }, options)[0];
}

/**
 * Solves a first-order linear system, and returns a series for each component.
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
