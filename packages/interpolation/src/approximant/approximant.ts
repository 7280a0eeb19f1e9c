/** The one way in which every approximant is callable. A method supplies a `Definition`; the checks are here. */
import { checkArray, checkFinite, checkInteger, checkLength, refuse } from '@abscissa/linalg/internal';
import { type Identity, type SavedApproximant, saved, withIdentity } from './identity.js';

/** The ends [a, b] of a stretch of the real line, the lesser first. */
export type Interval = readonly [number, number];

/** A function that can be evaluated, differentiated and integrated. */
export interface Approximant {
  /**
   * The value at one point.
   * @param x Any number, though outside `interval` the value is an extrapolation. NaN gives NaN.
   */
  (x: number): number;
  /** Where it is meant to be used. */
  readonly interval: Interval;
  /**
   * The values at many points, on the fast path.
   * @param xs The points, in any order.
   * @param out Receives the values in place of a new array. It may be `xs` itself.
   * @throws `SHAPE_MISMATCH` unless `out` is as long as `xs`.
   */
  evaluate(xs: ArrayLike<number>, out?: Float64Array): Float64Array;
  /**
   * A derivative, as another approximant on the same interval.
   * @param order A whole number. Default 1. A rational or accelerated trigonometric approximant has them to order 100.
   * @throws `INVALID_ARGUMENT` for any other; `LIMIT_EXCEEDED` past that limit, here or once it is evaluated.
   */
  derivative(order?: number): Approximant;
  /**
   * The definite integral. Its sign changes if the limits are swapped.
   * @param a The lower limit. Default the left end of `interval`.
   * @param b The upper limit. Default the right end.
   * @throws `DIVERGENT` for a pole between the limits, or too slow a decay towards an infinite one; `NOT_FINITE` for a
   *   limit that is neither finite nor an end of the interval.
   */
  integral(a?: number, b?: number): number;
  /** Plain data from which `restoreApproximant` rebuilds it. `JSON.stringify` calls this. */
  toJSON(): SavedApproximant;
}

/** Fills `out` with the values at `xs`. The two may be one array. */
export type Evaluator = (xs: Float64Array, out: Float64Array) => void;

export interface Definition<Derivative extends Approximant> {
  identity: Identity;
  interval: Interval;
  at(x: number): number;
  /** By default, `at` in a loop. */
  many?: Evaluator;
  /** For an order from 0 up. */
  derivative(order: number): Derivative;
  /** For a < b, finite unless they are ends of the interval. `integrateSmooth` serves where there is no closed form. */
  integral(a: number, b: number): number;
}

export function pointwise(at: (x: number) => number): Evaluator {
  return (xs, out) => {
    for (let i = 0; i < xs.length; i++) out[i] = at(xs[i]);
  };
}

export function asDoubles(name: string, xs: ArrayLike<number>): Float64Array {
  if (xs instanceof Float64Array) return xs;
  const points = new Float64Array(xs.length);
  for (let i = 0; i < xs.length; i++)
    points[i] = typeof xs[i] === 'number' ? xs[i] : refuse(`${name}[${i}]`, xs[i], 'a number');
  return points;
}

interface Described {
  breakpoints?: Float64Array;
  degree?: number;
  type?: readonly number[];
  nodes?: Float64Array;
  error?: number;
  converged?: boolean;
}

function summaryOf([a, b]: Interval, { breakpoints, degree, type, nodes, error, converged }: Described): string {
  const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
  const parts = [
    `on [${a}, ${b}]`,
    breakpoints && counted(breakpoints.length - 1, 'piece'),
    degree === undefined ? nodes && counted(nodes.length, 'node') : `degree ${degree}`,
    type && `type (${type.join(', ')})`,
    error !== undefined && `error ${error.toExponential(1)}`,
    converged === false && 'not converged',
  ];
  return parts.filter(Boolean).join(', ');
}

/** The identity of a derivative that is saved as its function and an order. */
export function derivativeIdentity(of: Identity, order: number): Identity {
  return { kind: 'derivative', state: () => ({ order, of: saved(of) }) };
}

/** The callable for a definition, with `fields` as its read-only properties. */
export function createApproximant<Derivative extends Approximant, Fields extends object>(
  definition: Definition<Derivative>,
  fields: Fields,
): { derivative(order?: number): Derivative } & Approximant & Readonly<Fields> {
  const { at, many = pointwise(at) } = definition;
  const interval: Interval = Object.freeze([definition.interval[0], definition.interval[1]]);
  const callable = (x: number): number => (typeof x === 'number' ? at(x) : refuse('x', x, 'a number'));
  const shared = {
    interval,
    evaluate(xs: ArrayLike<number>, out: Float64Array = new Float64Array(checkArray('xs', xs).length)): Float64Array {
      if (!(out instanceof Float64Array)) refuse('out', out, 'a Float64Array');
      checkLength('out', out, checkArray('xs', xs).length);
      const points = asDoubles('xs', xs);
      const isShifted = points.buffer === out.buffer && points.byteOffset !== out.byteOffset;
      many(isShifted ? points.slice() : points, out);
      return out;
    },
    derivative: (order = 1): Derivative => definition.derivative(checkInteger('order', order, 0)),
    integral(a = interval[0], b = interval[1]): number {
      const checkEnd = (name: string, x: number): number => (interval.includes(x) ? x : checkFinite(name, x));
      if (checkEnd('a', a) === checkEnd('b', b)) return 0;
      return a < b ? definition.integral(a, b) : -definition.integral(b, a);
    },
  };
  // By their descriptors, so that a field may be a getter that defers its work.
  const whole = Object.defineProperties(Object.assign(callable, shared), Object.getOwnPropertyDescriptors(fields));
  const named = withIdentity(whole, definition.identity, () => summaryOf(interval, fields));
  return Object.freeze(named) as typeof named & Readonly<Fields>;
}

/**
 * The derivative of an approximant that has no representation for it, but can evaluate one of any order. `integral`
 * is that of the approximant itself.
 */
export function derivativeByPoints(
  base: Pick<Definition<Approximant>, 'identity' | 'interval' | 'at' | 'integral'>,
  derivativeAt: (x: number, order: number) => number,
  order: number,
): Approximant {
  const ofOrder = (k: number, x: number): number => (k === 0 ? base.at(x) : derivativeAt(x, k));
  return createApproximant(
    {
      identity: derivativeIdentity(base.identity, order),
      interval: base.interval,
      at: (x) => ofOrder(order, x),
      derivative: (more) => derivativeByPoints(base, derivativeAt, order + more),
      integral: (a, b) => (order === 0 ? base.integral(a, b) : ofOrder(order - 1, b) - ofOrder(order - 1, a)),
    },
    {},
  );
}
