/** A Chebyshev series as a value that can be evaluated, differentiated, integrated, combined and solved. */
import type { ComplexVector } from '@abscissa/linalg';
import {
  checkChoice,
  checkFinite,
  checkInteger,
  checkInterval,
  checkLimit,
  checkObject,
  finiteVector,
  largestMagnitude,
  refuse,
  show,
} from '@abscissa/linalg/internal';
import { type Approximant, createApproximant, type Interval } from '../approximant/approximant.js';
import { convertBasis } from './bases.js';
import { seriesEvaluators } from './clenshaw.js';
import { antidifferentiate, differentiate, integralOfUnit, multiply, trimmed } from './coefficients.js';

import { colleagueRoots, realRoots } from './roots.js';

/** Σ coefficients[k]·Tₖ(t), where t maps the interval to [−1, 1]. */
export interface ChebyshevSeries extends Approximant {
  /** That of T₀ first, which is not halved. */
  readonly coefficients: Float64Array;
  /** One less than the count of coefficients, even if the last is zero. */
  readonly degree: number;
  /**
   * A derivative, as a series on the same interval.
   * @param order A whole number. Default 1.
   * @throws `INVALID_ARGUMENT` for any other.
   */
  derivative(order?: number): ChebyshevSeries;
  /** The antiderivative that is zero at the left end. */
  antiderivative(): ChebyshevSeries;
  /**
   * The sum, as a new series.
   * @param other A finite number, or a series on the same interval.
   * @throws `INVALID_ARGUMENT` for another interval.
   */
  add(other: ChebyshevSeries | number): ChebyshevSeries;
  /**
   * The product, as a new series whose degree is the sum of the two.
   * @param other A finite number, or a series on the same interval.
   * @throws `INVALID_ARGUMENT` for another interval.
   */
  multiply(other: ChebyshevSeries | number): ChebyshevSeries;
  /**
   * The roots in the interval, ascending. A multiple root is given once, and the zero series has none.
   * @throws `LIMIT_EXCEEDED` past degree 2¹⁷.
   */
  roots(): Float64Array;
  /**
   * All the roots of the polynomial, by real and then imaginary part.
   * @throws `LIMIT_EXCEEDED` past degree 2000.
   */
  complexRoots(): ComplexVector;
  /** The least and the greatest value on the interval. */
  extrema(): Record<
    'min' | 'max',
    {
      /** Where it is taken, which may be an end. */
      x: number;
      /** The extreme value itself. */
      value: number;
    }
  >;
  /**
   * The same polynomial's ascending coefficients in powers of x itself, as `horner` takes them. They cancel, and so
   * lose digits, at a high degree or on an interval far from zero.
   * @throws `LIMIT_EXCEEDED` past degree 800; `NOT_FINITE` on overflow.
   */
  monomialCoefficients(): Float64Array;
  /**
   * A shorter series. Cut in the Legendre basis, it is the best least-squares approximation.
   * @param degree The highest to keep, a whole number. One above the series' own changes nothing.
   * @param options The `basis` to cut in.
   * @throws `LIMIT_EXCEEDED` for the Legendre basis past degree 2¹⁶.
   */
  truncate(
    degree: number,
    options?: {
      /**
       * The expansion whose later terms are dropped. The result is a Chebyshev series in any case. Default
       * `'chebyshev'`.
       */
      basis?: 'chebyshev' | 'chebyshev-u' | 'legendre';
    },
  ): ChebyshevSeries;
}

/** Real roots cost O(degree²), and complex ones O(degree³). */
const MAX_ROOT_DEGREE = 2 ** 17;
const MAX_COMPLEX_ROOT_DEGREE = 2000;

function coefficientsOfOperand(other: ChebyshevSeries | number, interval: Interval): Float64Array {
  if (typeof other === 'number') return Float64Array.of(checkFinite('other', other));
  if (typeof other?.complexRoots !== 'function') refuse('other', other, 'a Chebyshev series or a number');
  if (other.interval.some((end, k) => end !== interval[k]))
    refuse('the interval of other', other.interval, show(interval));
  return other.coefficients;
}

function rootsIn(c: Float64Array, interval: Interval): Float64Array {
  checkLimit('the degree', c.length - 1, MAX_ROOT_DEGREE);
  return Float64Array.from(realRoots(c, interval));
}

function complexRootsIn(c: Float64Array, [a, b]: Interval): ComplexVector {
  // A leading coefficient below this would overflow the colleague matrix.
  const significant = trimmed(c, 1e-290 * largestMagnitude(c));
  checkLimit('the degree', significant.length - 1, MAX_COMPLEX_ROOT_DEGREE);
  const { re, im } = colleagueRoots(significant);
  const order = Array.from(re.keys()).sort((i, j) => re[i] - re[j] || im[i] - im[j]);
  const radius = b / 2 - a / 2;
  return {
    re: Float64Array.from(order, (k) => a / 2 + b / 2 + radius * re[k]),
    im: Float64Array.from(order, (k) => radius * im[k]),
  };
}

/** Horner's rule in t = (x − middle)/radius, on polynomials in x. */
function monomialsOf(c: Float64Array, [a, b]: Interval): Float64Array {
  const [middle, radius] = [a / 2 + b / 2, b / 2 - a / 2];
  const inT = convertBasis(c, 'chebyshev', 'monomial');
  const inX = new Float64Array(c.length);
  for (let k = c.length - 1; k >= 0; k--) {
    for (let j = c.length - 1 - k; j >= 0; j--)
      inX[j] = (j > 0 ? inX[j - 1] / radius : inT[k]) - (middle / radius) * inX[j];
  }
  if (!inX.every(Number.isFinite))
    refuse('the interval', [a, b], 'one on which the coefficients in x do not overflow', 'NOT_FINITE');
  return inX;
}

/**
 * The series that owns these coefficients, with any further fields, which are saved with it if it is given a `kind`.
 * Nothing is checked or copied.
 */
export function createSeries<Fields extends object>(
  c: Float64Array,
  interval: Interval,
  fields: Fields,
  kind?: string,
): ChebyshevSeries & Readonly<Fields> {
  const radius = interval[1] / 2 - interval[0] / 2;
  const { at, many } = seriesEvaluators(c, interval);
  const sibling = (coefficients: Float64Array): ChebyshevSeries => createSeries(coefficients, interval, {});
  let primitive: ChebyshevSeries | undefined;
  const antiderivative = (): ChebyshevSeries => {
    primitive ??= sibling(antidifferentiate(c, radius));
    return primitive;
  };
  const derivative = (order: number): ChebyshevSeries => {
    let result = order < c.length ? c : new Float64Array(1);
    for (let k = 0; k < order && result.length > 1; k++) result = differentiate(result, radius);
    return sibling(result);
  };
  const integral = (a: number, b: number): number =>
    a === interval[0] && b === interval[1] ? radius * integralOfUnit(c) : antiderivative()(b) - antiderivative()(a);

  const methods: Omit<ChebyshevSeries, keyof Approximant> = {
    coefficients: c,
    degree: c.length - 1,
    antiderivative,
    add(other) {
      const d = coefficientsOfOperand(other, interval);
      return sibling((d.length > c.length ? d : c).map((_, k) => (c[k] ?? 0) + (d[k] ?? 0)));
    },
    multiply: (other) => sibling(multiply(c, coefficientsOfOperand(other, interval))),
    roots: () => rootsIn(c, interval),
    complexRoots: () => complexRootsIn(c, interval),
    extrema() {
      const points = [interval[0], ...rootsIn(differentiate(c, 1), interval), interval[1]].map((x) => ({
        x,
        value: at(x),
      }));
      return {
        min: points.reduce((p, q) => (q.value < p.value ? q : p)),
        max: points.reduce((p, q) => (q.value > p.value ? q : p)),
      };
    },
    monomialCoefficients: () => monomialsOf(c, interval),
    truncate(degree, options = {}) {
      checkInteger('degree', degree, 0);
      const { basis = 'chebyshev' } = checkObject('options', options);
      checkChoice('basis', basis, ['chebyshev', 'chebyshev-u', 'legendre']);
      return sibling(convertBasis(convertBasis(c, 'chebyshev', basis).subarray(0, degree + 1), basis, 'chebyshev'));
    },
  };
  const state = (): object => ({ interval, degree: c.length - 1, coefficients: c, ...(kind && fields) });
  const identity = { kind: kind ?? 'chebyshev-series', state };
  return createApproximant({ identity, interval, at, many, derivative, integral }, { ...methods, ...fields });
}

/**
 * A polynomial from its Chebyshev coefficients.
 * @param coefficients At least one, with that of T₀ first and not halved.
 * @param options The `interval`, by default [−1, 1].
 * @returns The series, with its roots, extrema, calculus and arithmetic.
 * @throws `NOT_FINITE` for NaN or infinity; `INVALID_ARGUMENT` for no coefficients or an empty interval.
 * @example chebyshevSeries([0, 0, 1])(0.5) // -0.5
 */
export function chebyshevSeries(
  coefficients: ArrayLike<number>,
  options: {
    /** What is mapped to the polynomials' own [−1, 1]: a finite [a, b] with a < b. Default [−1, 1]. */
    interval?: ArrayLike<number>;
  } = {},
): ChebyshevSeries {
  const { interval = [-1, 1] } = checkObject('options', options);
  return createSeries(finiteVector('coefficients', coefficients, 1), checkInterval('interval', interval), {});
}
