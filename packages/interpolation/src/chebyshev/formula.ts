/** Approximants that are known only by a formula for their value and their derivatives at a point. */
import { checkLimit } from '@abscissa/linalg/internal';
import {
  type Approximant,
  createApproximant,
  derivativeByPoints,
  type Evaluator,
  type Interval,
  pointwise,
} from '../approximant/approximant.js';
import type { Identity } from '../approximant/identity.js';
import { integrateSmooth } from './integrate.js';

export const MAX_DERIVATIVE_ORDER = 100;

export interface Formula {
  at(x: number): number;
  many?(xs: Float64Array, out: Float64Array): void;
  derivativeAt(x: number, order: number): number;
}

/** The callable for a formula, with `fields` as its read-only properties. */
export function createFromFormula<Fields extends object>(
  formula: Formula,
  interval: Interval,
  fields: Fields,
  identity: Identity,
): Approximant & Readonly<Fields> {
  const at = (x: number): number => formula.at(x);
  const many: Evaluator = formula.many?.bind(formula) ?? pointwise(at);
  const base = {
    identity,
    interval,
    at,
    many,
    integral: (a: number, b: number): number => integrateSmooth(many, a, b),
  };
  const derivativeAt = (x: number, order: number): number =>
    Number.isFinite(x) ? formula.derivativeAt(x, checkLimit('order', order, MAX_DERIVATIVE_ORDER)) : NaN;
  return createApproximant({ ...base, derivative: (order) => derivativeByPoints(base, derivativeAt, order) }, fields);
}
