/**
 * Linearized rational interpolation in Chebyshev points, with the degree of the denominator lowered by the count of
 * negligible singular values, which removes spurious poles (Austin 2016, §1.4).
 */
import { Jet } from '@abscissa/differentiation';
import { counted, derivativeFromCoefficient } from '@abscissa/differentiation/internal';
import { type ComplexVector, Matrix, svd } from '@abscissa/linalg';
import {
  addMultiple,
  checkInterval,
  checkNonNegative,
  checkObject,
  checkSize,
  largestMagnitude,
  unitScale,
} from '@abscissa/linalg/internal';
import type { Approximant, Interval } from '../approximant/approximant.js';
import { finiteValued } from '../chebyshev/approximate.js';
import { coefficientsFromValues, trimmed } from '../chebyshev/coefficients.js';
import { createFromFormula, type Formula } from '../chebyshev/formula.js';
import { chebyshevPoints } from '../chebyshev/points.js';
import { type ChebyshevSeries, createSeries } from '../chebyshev/series.js';
import { uniqueDenominator } from './classical.js';

/** Where `robustRationalInterpolant` samples, and what it takes for noise. */
export interface RobustRationalOptions {
  /** Where f is approximated: a finite [a, b] with a < b. Default [−1, 1]. */
  interval?: ArrayLike<number>;
  /** What is smaller than this share of the largest value counts as noise. Default 1e-14; 0 lowers no degree. */
  rtol?: number;
}

/** A quotient of two Chebyshev series. */
export interface RobustRationalInterpolant extends Approximant {
  /** The degrees of the numerator and the denominator that remain. */
  readonly type: readonly [number, number];
  /** The series above the line, on the same interval. */
  readonly numerator: ChebyshevSeries;
  /** The series below the line. The two are determined only up to a common factor. */
  readonly denominator: ChebyshevSeries;
  /** By real and then imaginary part. */
  poles(): ComplexVector;
}

const MAX_NUMERATOR_DEGREE = 8192;
const MAX_DENOMINATOR_DEGREE = 500;

/** Taylor series of a Chebyshev series, in steps of `step`, from derivatives that are formed once. */
function taylorSeries(series: ChebyshevSeries, step: number): (x: number, order: number) => Jet {
  const terms = [series];
  return (x, order) => {
    for (let k = terms.length; k <= order; k++) terms.push(terms[k - 1].multiply(step / k).derivative());
    return Jet.from(terms.slice(0, order + 1).map((term) => term(x)));
  };
}

function quotient(p: ChebyshevSeries, q: ChebyshevSeries): Formula {
  const radius = p.interval[1] / 2 - p.interval[0] / 2;
  const [top, bottom] = [taylorSeries(p, radius), taylorSeries(q, radius)];
  return {
    at: (x) => p(x) / q(x),
    many(xs, out) {
      const divisors = q.evaluate(xs);
      p.evaluate(xs, out);
      for (let i = 0; i < out.length; i++) out[i] /= divisors[i];
    },
    derivativeAt: (x, order) =>
      derivativeFromCoefficient(top(x, order).div(bottom(x, order)).coefficients[order], order, radius),
  };
}

/** The quotient that owns the coefficients of these two series. */
export function createQuotient(top: Float64Array, bottom: Float64Array, interval: Interval): RobustRationalInterpolant {
  const [numerator, denominator] = [top, bottom].map((c) => createSeries(c, interval, {}));
  const fields = {
    type: Object.freeze([numerator.degree, denominator.degree] as const),
    numerator,
    denominator,
    poles: (): ComplexVector => denominator.complexRoots(),
  };
  const state = (): object => ({
    interval,
    numerator: { degree: numerator.degree, coefficients: top },
    denominator: { degree: denominator.degree, coefficients: bottom },
  });
  return createFromFormula(quotient(numerator, denominator), interval, fields, { kind: 'robust-rational', state });
}

/**
 * The rational function of type at most (m, n) that matches f at m + n + 1 Chebyshev points, without the pole–zero
 * pairs that rounding makes when the type is higher than f needs.
 * @param f Finite at those points, which include the ends.
 * @param m The most degree of the numerator, from 0 to 8192.
 * @param n That of the denominator, from 0 to 500.
 * @param options The interval, and the level of noise.
 * @returns The quotient, with the type that remains and its poles. There is no estimate of its error.
 * @throws `NOT_FINITE` where f is not finite; `INVALID_ARGUMENT` or `LIMIT_EXCEEDED` for another degree.
 * @example robustRationalInterpolant((x) => 1 / (x - 1.5), 8, 8).type // [0, 1]
 */
export function robustRationalInterpolant(
  f: (x: number) => number,
  m: number,
  n: number,
  options: RobustRationalOptions = {},
): RobustRationalInterpolant {
  const sample = finiteValued('f', counted('f', f));
  const count = checkSize('m', m, 0, MAX_NUMERATOR_DEGREE) + checkSize('n', n, 0, MAX_DENOMINATOR_DEGREE) + 1;
  const { rtol = 1e-14, interval: ends = [-1, 1] } = checkObject('options', options);
  const interval = checkInterval('interval', ends);
  checkNonNegative('rtol', rtol);
  const values = chebyshevPoints(count, { interval }).map((x) => sample(x));
  const scale = unitScale(largestMagnitude(values));
  const tolerance = rtol * (scale * largestMagnitude(values));

  // Column j holds the Chebyshev coefficients of f·Tⱼ. Those past degree m must cancel in the numerator.
  const last = Math.max(count - 1, 1);
  const columns = Array.from({ length: n + 1 }, (_, j) =>
    coefficientsFromValues(
      values.map((value, k) => value * scale * Math.cos((Math.PI * ((j * (last - k)) % (2 * last))) / last)),
    ),
  );
  const conditions = (upper: number, lower: number): Matrix =>
    Matrix.generate(count - upper - 1, lower + 1, (i, j) => columns[j][upper + 1 + i]);
  let b = uniqueDenominator((lower) => conditions(m, lower), n, tolerance);
  // The least degree of numerator that leaves a null vector, by bisection. Its further conditions also sharpen b.
  let degree = m;
  for (let tooLow = -1; degree - tooLow > 1; ) {
    const middle = (tooLow + degree) >> 1;
    const { S, V } = svd(conditions(middle, b.length - 1));
    if (S[b.length - 1] <= tolerance) [degree, b] = [middle, b.map((_, j) => V.get(j, V.cols - 1))];
    else tooLow = middle;
  }
  const a = new Float64Array(degree + 1);
  for (let j = 0; j < b.length; j++) addMultiple(a, b[j], columns[j].subarray(0, degree + 1));

  const top = trimmed(a, tolerance).map((coefficient) => coefficient / scale);
  return createQuotient(top, largestMagnitude(top) > 0 ? trimmed(b, rtol) : Float64Array.of(1), interval);
}
