/** Linear differential equations by minimum Sobolev norm collocation (Gorman's thesis, chapter 8). */
import type { MatrixLike } from '@abscissa/linalg';
import {
  asMatrix,
  checkArray,
  checkFinite,
  checkInteger,
  checkInterval,
  checkLength,
  checkLimit,
  checkObject,
  finiteVector,
  refuse,
} from '@abscissa/linalg/internal';
import { checkInside } from '../core/chebyshev.js';
import { readSmoothness } from '../core/options.js';
import { type Condition, readCondition } from '../line/interpolant.js';
import type { Problem } from './problem.js';
import { type Solution, type SolveOptions, solveProblem } from './refine.js';

export type { Solution, SolveOptions };

/** A constant, or a function of x. */
type Varying<Value> = Value | ((x: number) => Value);

/** `Σ coefficients[k](x) · u^(k)(x) = rhs(x)` */
export interface Equation {
  coefficients: ArrayLike<Varying<number>>;
  /** Default 0. */
  rhs?: Varying<number>;
  conditions: ArrayLike<Condition>;
}

/** A(x) u′ + B(x) u = rhs(x), for a vector u. */
export interface System {
  A: Varying<MatrixLike>;
  B: Varying<MatrixLike>;
  /** Default zero. */
  rhs?: Varying<ArrayLike<number>>;
  conditions: ArrayLike<Condition & { component: number }>;
}

/** The error falls like n^(−2s), so a low smoothness would waste the accuracy of the series. */
const DEFAULT_SMOOTHNESS = 32;
const MAX_ORDER = 12;
const MAX_SIZE = 32;
const MAX_CONDITIONS = 256;

/** A reader of the argument at x, which names x in its complaints. */
function reader<Value, Result>(
  name: string,
  source: Varying<Value>,
  read: (name: string, value: Value) => Result,
): (x: number) => Result {
  if (typeof source === 'function') return (x) => read(`${name}(${x})`, (source as (x: number) => Value)(x));
  const constant = read(name, source);
  return () => constant;
}

/** By default the span of the conditions, or [−1, 1] if they are all at one point. */
function intervalOf(conditions: ArrayLike<Condition>, options: SolveOptions): [number, number] {
  const { interval } = checkObject('options', options);
  checkLimit('the number of conditions', checkArray('conditions', conditions).length, MAX_CONDITIONS);
  const points = Array.from(conditions, (condition, index) => readCondition(condition, index).x);
  const span = [Math.min(...points), Math.max(...points)];
  return checkInterval('interval', interval ?? (span[0] < span[1] ? span : [-1, 1]));
}

function setting(
  conditions: ArrayLike<Condition & { component?: number }>,
  size: number,
  options: SolveOptions,
): Pick<Problem, 'conditions' | 'interval' | 'smoothness'> {
  const interval = intervalOf(conditions, options);
  const list = Array.from(conditions, (given, index) => {
    const condition = readCondition(given, index);
    checkInside(`conditions[${index}].x`, condition.x, interval);
    return {
      ...condition,
      component:
        size === 1 ? 0 : checkInteger(`conditions[${index}].component`, given.component as number, 0, size - 1),
    };
  });
  return { conditions: list, interval, smoothness: readSmoothness(options.smoothness ?? DEFAULT_SMOOTHNESS) };
}

/**
 * Solves a linear differential equation with conditions at any points of `interval`, which is by default their span,
 * or [−1, 1] if they are all at one point. The default smoothness is 32.
 * @example msnSolve({ coefficients: [-1, 1], conditions: [{ x: 0, value: 1 }] })(1) // 2.718281828459
 */
export function msnSolve(equation: Equation, options: SolveOptions = {}): Solution {
  const { coefficients, rhs = 0, conditions } = checkObject('equation', equation);
  const terms = Array.from(checkArray('coefficients', coefficients, 1));
  while (terms.length > 0 && terms[terms.length - 1] === 0) terms.pop();
  if (terms.length === 0) refuse('coefficients', coefficients, 'other than all zero');
  const order = checkLimit('the order of the equation', terms.length - 1, MAX_ORDER);
  const readers = [
    ...terms.map((term, k) => reader(`coefficients[${k}]`, term, checkFinite)),
    reader('rhs', rhs, checkFinite),
  ];
  return solveProblem(
    { size: 1, order, sample: (x) => readers.map((read) => read(x)), ...setting(conditions, 1, options) },
    options,
  )[0];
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
