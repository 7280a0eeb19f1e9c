/** The arguments that the solvers of differential equations share. */
import {
  checkArray,
  checkFinite,
  checkInteger,
  checkInterval,
  checkLimit,
  checkObject,
  refuse,
} from '@abscissa/linalg/internal';
import { checkInside } from '../core/chebyshev.js';
import { type Condition, readCondition } from '../core/condition.js';
import type { Interval } from '../core/options.js';
import type { Problem, SideCondition } from './problem.js';

/** A constant, or a function of x. */
export type Varying<Value> = Value | ((x: number) => Value);

/** `Σ coefficients[k](x) · u^(k)(x) = rhs(x)` */
export interface Equation {
  /** Those of u, u′ and so on, up to order 12. Each is a number or a function of x. */
  coefficients: ArrayLike<Varying<number>>;
  /** The right side: a number or a function of x. Default 0. */
  rhs?: Varying<number>;
  /** As a rule as many as the order, at any points. With fewer, `msnSolve` gives the smoothest solution. */
  conditions: ArrayLike<Condition>;
}

/** The error falls like n^(−2s), so a low smoothness would waste the accuracy of the series. */
export const DEFAULT_SMOOTHNESS = 32;
export const MAX_ORDER = 12;
const MAX_CONDITIONS = 256;

/** A reader of the argument at x, which names x in its complaints. */
export function reader<Value, Result>(
  name: string,
  source: Varying<Value>,
  read: (name: string, value: Value) => Result,
): (x: number) => Result {
  if (typeof source === 'function') return (x) => read(`${name}(${x})`, (source as (x: number) => Value)(x));
  const constant = read(name, source);
  return () => constant;
}

/** By default the span of the conditions, or [−1, 1] if they are all at one point. */
export function intervalOf(conditions: ArrayLike<Condition>, options: { interval?: Interval }): [number, number] {
  const { interval } = checkObject('options', options);
  checkLimit('the number of conditions', checkArray('conditions', conditions).length, MAX_CONDITIONS);
  const points = Array.from(conditions, (condition, index) => readCondition(condition, index).x);
  const span = [Math.min(...points), Math.max(...points)];
  return checkInterval('interval', interval ?? (span[0] < span[1] ? span : [-1, 1]));
}

/** The conditions on `size` unknown functions. If `order` is given, there must be just so many. */
export function readConditions(
  conditions: ArrayLike<Condition & { component?: number }>,
  size: number,
  interval: Interval,
  order?: number,
): SideCondition[] {
  const { length } = checkArray('conditions', conditions);
  if (length !== (order ?? length)) refuse('the number of conditions', length, `${order}, the order of the equation`);
  return Array.from(conditions, (given, index) => {
    const condition = readCondition(given, index);
    checkInside(`conditions[${index}].x`, condition.x, interval);
    const name = `conditions[${index}].component`;
    return { ...condition, component: size === 1 ? 0 : checkInteger(name, given.component as number, 0, size - 1) };
  });
}

export function readEquation(equation: Equation): Pick<Problem, 'order' | 'sample'> {
  const { coefficients, rhs = 0 } = checkObject('equation', equation);
  const terms = Array.from(checkArray('coefficients', coefficients, 1));
  while (terms.length > 0 && terms[terms.length - 1] === 0) terms.pop();
  if (terms.length === 0) refuse('coefficients', coefficients, 'other than all zero');
  const order = checkLimit('the order of the equation', terms.length - 1, MAX_ORDER);
  const readers = [
    ...terms.map((term, k) => reader(`coefficients[${k}]`, term, checkFinite)),
    reader('rhs', rhs, checkFinite),
  ];
  return { order, sample: (x) => readers.map((read) => read(x)) };
}
