/** A partition as a value that can be evaluated, differentiated, integrated, combined and solved. */
import { checkFinite, checkFunction, checkLimit, refuse, show } from '@abscissa/linalg/internal';
import { type Approximant, createApproximant, type Interval } from '../approximant/approximant.js';
import { absoluteSum } from '../chebyshev/coefficients.js';
import { MAX_DERIVATIVE_ORDER } from '../chebyshev/formula.js';
import { type ChebyshevSeries, createSeries } from '../chebyshev/series.js';
import { derivativeOf } from './calculus.js';
import { partitionEvaluators } from './evaluate.js';
import {
  antiderivativeOf,
  combine,
  constantOperand,
  type Estimated,
  integralOver,
  type Operand,
  operandOf,
} from './operations.js';
import { breakpointsOf, continuedFromRight, type Piece } from './piece.js';
import { extremaOf, rootsOf } from './zeros.js';

/** A finite number, or a function on the same interval. Anything else is refused with `INVALID_ARGUMENT`. */
export type PiecewiseOperand = number | ChebyshevSeries | PiecewiseApproximant;

/** One piece. On a finite interval it is a `ChebyshevSeries`; on a half-line its series is in a mapped variable. */
export interface PiecewisePiece extends Approximant {
  /** Of the Chebyshev polynomials, ascending. */
  readonly coefficients: Float64Array;
  /** That of the series. */
  readonly degree: number;
}

/**
 * A function as Chebyshev series on pieces of an interval, whose ends may be infinite. At a breakpoint it has the
 * function's own value, and outside the interval the end pieces go on.
 */
export interface PiecewiseApproximant extends Approximant {
  /** Ascending, with both ends of the interval. */
  readonly breakpoints: Float64Array;
  /** Piece k lies between breakpoints k and k + 1. */
  readonly pieces: readonly PiecewisePiece[];
  /** An estimate of the largest absolute error on the interval. Infinite for a function that is unbounded. */
  readonly error: number;
  /** The calls of the functions that it was made from. */
  readonly evaluations: number;
  /** False if some piece, here or in an operand, missed the tolerance: at noise, at a pole, or for want of pieces. */
  readonly converged: boolean;
  /**
   * The derivative of each piece. A jump adds nothing to it.
   * @param order From 0 to 100. Default 1.
   * @throws `INVALID_ARGUMENT` or `LIMIT_EXCEEDED` for any other.
   */
  derivative(order?: number): PiecewiseApproximant;
  /** The antiderivative that is zero at the left end. `DIVERGENT` if a tail decays no faster than 1/|x|. */
  antiderivative(): PiecewiseApproximant;
  /** The roots, ascending and each once. A jump across zero is none, nor is a stretch that is zero to within the error. */
  roots(): Float64Array;
  /** The least and the greatest value. A limit at a jump or at an infinite end counts as a value. */
  extrema(): Record<
    'min' | 'max',
    {
      /** Where it is taken or approached, which may be an infinite end. */
      x: number;
      /** The extreme value itself. */
      value: number;
    }
  >;
  /**
   * The sum, with the breakpoints of both.
   * @param other A finite number, or a series or piecewise approximant on the same interval.
   * @throws `INVALID_ARGUMENT` for another interval.
   */
  add(other: PiecewiseOperand): PiecewiseApproximant;
  /**
   * The difference, with the breakpoints of both.
   * @param other A finite number, or a series or piecewise approximant on the same interval.
   * @throws `INVALID_ARGUMENT` for another interval.
   */
  subtract(other: PiecewiseOperand): PiecewiseApproximant;
  /**
   * The product, with the breakpoints of both.
   * @param other A finite number, or a series or piecewise approximant on the same interval.
   * @throws `INVALID_ARGUMENT` for another interval.
   */
  multiply(other: PiecewiseOperand): PiecewiseApproximant;
  /**
   * The quotient. It has not converged if it has a pole.
   * @param other A finite number, or a series or piecewise approximant on the same interval.
   * @throws `INVALID_ARGUMENT` for another interval; `NOT_FINITE` for a divisor that is zero along a stretch.
   */
  divide(other: PiecewiseOperand): PiecewiseApproximant;
  /** The absolute value, with a breakpoint at each change of sign. */
  abs(): PiecewiseApproximant;
  /**
   * The lesser of the two at each point, with a breakpoint wherever they cross.
   * @param other A finite number, or a series or piecewise approximant on the same interval.
   * @throws `INVALID_ARGUMENT` for another interval.
   */
  min(other: PiecewiseOperand): PiecewiseApproximant;
  /**
   * The greater of the two at each point, with a breakpoint wherever they cross.
   * @param other A finite number, or a series or piecewise approximant on the same interval.
   * @throws `INVALID_ARGUMENT` for another interval.
   */
  max(other: PiecewiseOperand): PiecewiseApproximant;
  /**
   * The composition x ↦ g(p(x)), with further breakpoints where g needs them.
   * @param g A function of the value, such as `Math.exp`.
   * @throws `NOT_FINITE` if the result is undefined along a stretch.
   */
  map(g: (value: number) => number): PiecewiseApproximant;
}

/** The key under which a piecewise approximant shows its partition to another, also one from the other module format. */
const SOURCE = /* @__PURE__ */ Symbol.for('abscissa.piecewise');

function pieceOf(interval: Interval, coefficients: Float64Array, error: number): Piece {
  return { interval, coefficients, error: Math.max(error, 4 * Number.EPSILON * absoluteSum(coefficients)) };
}

function readOperand(other: PiecewiseOperand, interval: Interval): Operand {
  if (typeof other === 'number') return constantOperand(checkFinite('other', other));
  let source = (other as { [SOURCE]?: Estimated } | undefined)?.[SOURCE];
  if (!source) {
    const series = other as ChebyshevSeries &
      Partial<Pick<PiecewiseApproximant, 'error' | 'evaluations' | 'converged'>>;
    if (typeof series?.complexRoots !== 'function')
      refuse('other', other, 'a number, a Chebyshev series or a piecewise approximant');
    const { error = 0, evaluations = 0, converged = true } = series;
    source = { ...continuedFromRight([pieceOf(series.interval, series.coefficients, error)]), evaluations, converged };
  }
  if (other.interval.some((end, k) => end !== interval[k]))
    refuse('the interval of other', other.interval, show(interval));
  return operandOf(source);
}

function publicPiece(piece: Piece, source: Estimated): PiecewisePiece {
  const coefficients = piece.coefficients.slice();
  if (!piece.tail) return createSeries(coefficients, piece.interval, {});
  return createPiecewise({ ...source, ...continuedFromRight([piece]) }) as PiecewiseApproximant & PiecewisePiece;
}

/** The approximant that owns this partition. Nothing is checked or copied. */
export function createPiecewise(source: Estimated): PiecewiseApproximant {
  const { pieces, evaluations, converged } = source;
  const breakpoints = breakpointsOf(pieces);
  const interval: Interval = [breakpoints[0], breakpoints[pieces.length]];
  const error = pieces.reduce((most, { error, tail }) => Math.max(most, tail && tail.power < 0 ? Infinity : error), 0);
  const apply = (
    g: (p: number, q: number) => number,
    other: PiecewiseOperand,
    at?: Float64Array,
  ): PiecewiseApproximant => createPiecewise(combine(g, operandOf(source), readOperand(other, interval), at));
  const crossings = (other: PiecewiseOperand): Float64Array => {
    const difference = other === 0 ? source : combine((p, q) => p - q, operandOf(source), readOperand(other, interval));
    return rootsOf(difference, difference.converged, true);
  };
  const derivative = (order: number): PiecewiseApproximant => {
    let result = pieces;
    for (let k = checkLimit('order', order, MAX_DERIVATIVE_ORDER); k > 0; k--) result = result.map(derivativeOf);
    return createPiecewise(order === 0 ? source : { ...source, ...continuedFromRight(result) });
  };

  let shown: readonly PiecewisePiece[] | undefined;
  const fields: Omit<PiecewiseApproximant, keyof Approximant> = {
    breakpoints,
    get pieces() {
      shown ??= Object.freeze(pieces.map((piece) => publicPiece(piece, source)));
      return shown;
    },
    error,
    evaluations,
    converged,
    antiderivative: () => createPiecewise(antiderivativeOf(source)),
    roots: () => rootsOf(source, converged),
    extrema: () => extremaOf(source),
    add: (other) => apply((p, q) => p + q, other),
    subtract: (other) => apply((p, q) => p - q, other),
    multiply: (other) => apply((p, q) => p * q, other),
    divide: (other) => apply((p, q) => p / q, other),
    abs: () => apply(Math.abs, 0, crossings(0)),
    min: (other) => apply(Math.min, other, crossings(other)),
    max: (other) => apply(Math.max, other, crossings(other)),
    map(g) {
      checkFunction('g', g);
      return apply((p) => {
        const value = g(p);
        return typeof value === 'number' ? value : refuse('the result of g', value, 'a number');
      }, 0);
    },
  };
  // A lone tail is also what `pieces` holds for a half-line.
  const [{ coefficients, tail }] = pieces;
  if (tail && pieces.length === 1)
    Object.assign(fields, { coefficients: coefficients.slice(), degree: coefficients.length - 1 });
  Object.defineProperty(fields, SOURCE, { value: source });
  const integral = (a: number, b: number): number => integralOver(source, a, b);
  const state = (): object => ({
    count: pieces.length,
    breakpoints: breakpointsOf(pieces),
    values: source.values,
    pieces: pieces.map(({ coefficients: c, error, tail }) => ({
      degree: c.length - 1,
      coefficients: c,
      error,
      ...tail,
    })),
    evaluations,
    converged,
  });
  return createApproximant(
    { identity: { kind: 'piecewise', state }, interval, ...partitionEvaluators(source), derivative, integral },
    fields,
  );
}

/**
 * The piecewise approximant that has the Chebyshev series `coefficients[k]` between the finite, increasing breakpoints
 * k and k + 1. It owns those arrays, and nothing is checked.
 */
export function piecewiseFromCoefficients(
  breakpoints: ArrayLike<number>,
  coefficients: readonly Float64Array[],
  { error, evaluations, converged }: { error: number; evaluations: number; converged: boolean },
): PiecewiseApproximant {
  const pieces = coefficients.map((c, k) => pieceOf([breakpoints[k], breakpoints[k + 1]], c, error));
  return createPiecewise({ ...continuedFromRight(pieces), evaluations, converged });
}
