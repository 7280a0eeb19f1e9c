/** New partitions from old: calculus piece by piece, and any other operation by approximating its result afresh. */
import { RunningSum, readTolerance } from '@abscissa/linalg/internal';
import { bisect } from '../approximant/locate.js';
import { absoluteSum } from '../chebyshev/coefficients.js';
import { finitePrimitive, integralOf, raisedTail, tailPrimitive } from './calculus.js';
import { partitionEvaluators } from './evaluate.js';
import { breakpointsOf, continuedFromRight, envelopeAt, type Partition, type Piece, valueAt } from './piece.js';
import type { Curve } from './samples.js';
import { DEFAULT_MAX_PIECES, subdivide } from './subdivide.js';

/** A partition, and how it came about. */
export interface Estimated extends Partition {
  readonly evaluations: number;
  readonly converged: boolean;
}

/** A function with the error of its values, which is smooth between its breakpoints. */
export interface Operand {
  at: Curve;
  errorAt: Curve;
  breakpoints: ArrayLike<number>;
  evaluations: number;
  converged: boolean;
}

export function operandOf(source: Estimated): Operand {
  const breakpoints = breakpointsOf(source.pieces);
  const errorAt = (x: number): number => {
    const piece = source.pieces[bisect(breakpoints, x)];
    return piece.error * envelopeAt(piece, x) || 0;
  };
  const { evaluations, converged } = source;
  return { at: partitionEvaluators(source).at, errorAt, breakpoints, evaluations, converged };
}

export function constantOperand(value: number): Operand {
  return { at: () => value, errorAt: () => 0, breakpoints: [], evaluations: 0, converged: true };
}

function approximateAfresh(
  f: Curve,
  noise: Curve,
  breakpoints: number[],
  mayJoin = false,
): ReturnType<typeof subdivide> {
  const maxPieces = DEFAULT_MAX_PIECES + 4 * breakpoints.length;
  return subdivide({ f, noise, breakpoints, mayJoin, tolerance: readTolerance({}, 0), maxPieces });
}

/** The error that a piece inherits is looked for at these places across it. */
const LOOKOUTS = [1e-3, 0.04, 0.15, 0.31, 0.5, 0.69, 0.85, 0.96, 0.999];

/** g(p, q), with the breakpoints of both and any `crossings`. Its errors include those that p and q pass on. */
export function combine(
  g: (p: number, q: number) => number,
  p: Operand,
  q: Operand,
  crossings?: ArrayLike<number>,
): Estimated {
  const f = (x: number): number => {
    const [u, v] = [p.at(x), q.at(x)];
    const value = g(u, v);
    if (!Number.isNaN(value) || u === 0) return value;
    // An error in p may take it out of the domain of g, as below zero for a square root.
    return Math.abs(u) <= p.errorAt(x) ? g(0, v) : (nearby(u, v, x).find((y) => !Number.isNaN(y)) ?? NaN);
  };
  const nearby = (u: number, v: number, x: number): number[] => [g(u - p.errorAt(x), v), g(u + p.errorAt(x), v)];
  const noise = (x: number): number => {
    const [u, v, value, off] = [p.at(x), q.at(x), f(x), q.errorAt(x)];
    const change = (ys: number[]): number => Math.max(Math.abs(ys[0] - value) || 0, Math.abs(ys[1] - value) || 0);
    return change(nearby(u, v, x)) + (off > 0 ? change([g(u, v - off), g(u, v + off)]) : 0);
  };
  const points = Float64Array.from(
    new Set([p.breakpoints, q.breakpoints, crossings ?? []].flatMap((xs) => Array.from(xs))),
  );
  // The lesser or greater of two needs no breakpoints of the one that it passes over.
  const { pieces, values, converged } = approximateAfresh(
    f,
    noise,
    Array.from(points.sort()),
    g === Math.min || g === Math.max,
  );
  const inherited = (piece: Piece): number => {
    const [a, b] = piece.interval;
    const places = LOOKOUTS.map((share) => {
      if (!piece.tail) return a * (1 - share) + b * share;
      return b === Infinity
        ? a + piece.tail.scale * (share / (1 - share))
        : b - piece.tail.scale * (share / (1 - share));
    });
    return 2 * Math.max(...places.map((x) => noise(x) / envelopeAt(piece, x)));
  };
  return {
    pieces: pieces.map((piece) => ({ ...piece, error: piece.error + inherited(piece) })),
    values,
    evaluations: p.evaluations + q.evaluations,
    converged: converged && p.converged && q.converged,
  };
}

/** A tail plus a constant. */
function raised(tail: Piece, constant: number): { pieces: readonly Piece[]; converged: boolean } {
  if (Number.isInteger(tail.tail?.power)) return { pieces: [raisedTail(tail, constant)], converged: true };
  // A constant plus a fractional power is no tail, so pieces are graded out to where the power is negligible.
  const f = (x: number): number => constant + valueAt(tail, x);
  const rounding = Number.EPSILON * absoluteSum(tail.coefficients);
  const { pieces, converged } = approximateAfresh(f, () => rounding, [...tail.interval]);
  const shortfall = Math.abs(valueAt(pieces[pieces.length - 1], Infinity) - constant);
  return { pieces: pieces.map((part) => ({ ...part, error: part.error + tail.error + shortfall })), converged };
}

export function antiderivativeOf(source: Estimated): Estimated {
  const total = new RunningSum();
  let [error, converged] = [0, source.converged];
  const pieces = source.pieces.flatMap((piece) => {
    const [a, b] = piece.interval;
    const primitive = piece.tail ? tailPrimitive(piece) : finitePrimitive(piece);
    const start = total.value;
    total.add(b === Infinity ? -valueAt(primitive, a) : valueAt(primitive, b));
    if (b === Infinity) {
      const rest = raised(primitive, total.value);
      converged &&= rest.converged;
      return rest.pieces.map((part) => ({ ...part, error: part.error + error }));
    }
    primitive.coefficients[0] += start;
    error += primitive.error;
    return [{ ...primitive, error: error + 4 * Number.EPSILON * absoluteSum(primitive.coefficients) }];
  });
  const { values } = continuedFromRight(pieces);
  [values[0], values[pieces.length]] = [0, total.value];
  return { pieces, values, evaluations: source.evaluations, converged };
}

/** The integral from a to b > a. Outside the interval, the end pieces go on. */
export function integralOver({ pieces }: Partition, a: number, b: number): number {
  const total = new RunningSum();
  pieces.forEach((piece, k) => {
    const from = k === 0 ? a : Math.max(a, piece.interval[0]);
    const to = k === pieces.length - 1 ? b : Math.min(b, piece.interval[1]);
    if (from < to) total.add(integralOf(piece, from, to));
  });
  return total.value;
}
