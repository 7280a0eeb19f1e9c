/** Conditions at a point: on one derivative, or on a combination of several. */
import {
  addMultiple,
  checkFinite,
  checkLimit,
  checkObject,
  checkSize,
  finiteVector,
  refuse,
} from '@abscissa/linalg/internal';
import { basisRow } from './chebyshev.js';
import type { Interval } from './options.js';

/** A derivative of the function, or a combination of its derivatives, has this value at x. */
export interface Condition {
  /** Where it holds: a point of the interval, at an end or inside. */
  x: number;
  /** Which derivative, from 0 to 32. Default 0. */
  order?: number;
  /** What the derivative, or the combination, must equal there. */
  value: number;
  /** In place of `order`, the factors of u, u′ and so on, not all zero: [a, b] asks for a·u(x) + b·u′(x) = value. */
  weights?: ArrayLike<number>;
}

/** `order` is the highest derivative in it. Without weights it is the only one. */
export interface PointCondition {
  x: number;
  order: number;
  value: number;
  weights?: Float64Array;
}

/** Higher derivatives of a polynomial of any useful degree overflow. */
const MAX_ORDER = 32;

export function readCondition(condition: Condition, index: number): PointCondition {
  const name = `conditions[${index}]`;
  const { x, order, value, weights } = checkObject(name, condition);
  checkFinite(`${name}.x`, x);
  checkSize(`${name}.order`, order === undefined ? 0 : order, 0, MAX_ORDER);
  checkFinite(`${name}.value`, value);
  if (weights === undefined) return { x, order: order ?? 0, value };
  if (order !== undefined) refuse(`${name}.order`, order, 'left out where there are weights');
  const factors = finiteVector(`${name}.weights`, weights, 1);
  const highest = factors.reduce((last, weight, m) => (weight === 0 ? last : m), -1);
  if (highest < 0) refuse(`${name}.weights`, weights, 'other than all zero');
  checkLimit(`the highest derivative in ${name}`, highest, MAX_ORDER);
  return { x, order: highest, value, weights: factors.slice(0, highest + 1) };
}

/** The derivatives in a condition, as pairs of order and factor. */
export function termsOf({ order, weights }: PointCondition): [number, number][] {
  return weights ? [...weights.entries()].filter(([, weight]) => weight !== 0) : [[order, 1]];
}

/** The left side of a condition for T₀, …, T_degree. */
export function conditionRow(condition: PointCondition, degree: number, interval: Interval): Float64Array {
  const row = new Float64Array(degree + 1);
  for (const [m, weight] of termsOf(condition)) addMultiple(row, weight, basisRow(condition.x, m, degree, interval));
  return row;
}
