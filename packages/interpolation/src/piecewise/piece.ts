/**
 * One piece of a piecewise approximant. On a finite interval it is a Chebyshev series. On a half-line it is
 * u^power·Σ cₖTₖ(1 − 2u), where u = scale/(scale + the distance from the finite end) falls from 1 to 0 (Boyd 1987). The
 * power carries the decay, so that the series keeps its relative accuracy, and an integral its digits, far out.
 */
import type { Evaluator, Interval } from '../approximant/approximant.js';
import { chebyshevSum, seriesEvaluators } from '../chebyshev/clenshaw.js';
import { fromUnit } from '../chebyshev/points.js';

export interface Tail {
  readonly scale: number;
  readonly power: number;
}

/** Where a piece lies, and how that maps to the variable t of its series. */
export interface Shape {
  readonly interval: Interval;
  /** Present exactly if an end is infinite. That end is at t = 1. */
  readonly tail?: Tail;
}

export interface Piece extends Shape {
  readonly coefficients: Float64Array;
  /** An estimate of the largest error of the series. */
  readonly error: number;
}

/** Pieces that join end to end, and the value at each of their ends, which at a jump may belong to either side or none. */
export interface Partition {
  readonly pieces: readonly Piece[];
  readonly values: Float64Array;
}

export function breakpointsOf(pieces: readonly Shape[]): Float64Array {
  return Float64Array.from([pieces[0].interval[0], ...pieces.map(({ interval }) => interval[1])]);
}

/** The finite end of a half-line, and the direction from there to the other. */
export function rayOf([a, b]: Interval): [start: number, direction: number] {
  return b === Infinity ? [a, 1] : [b, -1];
}

function nearness([a, b]: Interval, { scale }: Tail, x: number): number {
  return scale / (scale + (b === Infinity ? x - a : b - x));
}

export function toUnit({ interval, tail }: Shape, x: number): number {
  if (tail) return 1 - 2 * nearness(interval, tail, x);
  return (x - (interval[0] / 2 + interval[1] / 2)) / (interval[1] / 2 - interval[0] / 2);
}

export function pointAt({ interval, tail }: Shape, t: number): number {
  if (!tail) return fromUnit(t, interval);
  const [start, direction] = rayOf(interval);
  return start + direction * tail.scale * ((1 + t) / (1 - t));
}

/** What the series is multiplied by at x. */
export function envelopeAt({ interval, tail }: Shape, x: number): number {
  return tail && tail.power !== 0 ? nearness(interval, tail, x) ** tail.power : 1;
}

export function valueAt(piece: Piece, x: number): number {
  return envelopeAt(piece, x) * chebyshevSum(piece.coefficients, toUnit(piece, x));
}

export function evaluatorOf(piece: Piece): Evaluator {
  const { many } = seriesEvaluators(piece.coefficients, piece.tail ? [-1, 1] : piece.interval);
  if (!piece.tail) return many;
  return (xs, out) => {
    const sums = xs.map((x) => toUnit(piece, x));
    many(sums, sums);
    for (let i = 0; i < xs.length; i++) out[i] = envelopeAt(piece, xs[i]) * sums[i];
  };
}

/** The partition that takes, at each breakpoint, the value of the piece to the right. */
export function continuedFromRight(pieces: readonly Piece[]): Partition {
  return { pieces, values: breakpointsOf(pieces).map((x, k) => valueAt(pieces[Math.min(k, pieces.length - 1)], x)) };
}
