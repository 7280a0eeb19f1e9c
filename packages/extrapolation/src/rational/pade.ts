/**
 * Padé approximants by the SVD (Gonnet, Güttel and Trefethen 2013). Where the Toeplitz system is deficient in rank,
 * both degrees are lowered, which removes the pairs of a pole and a zero that rounding would create.
 */
import { maxAbs, powerOfTwoNear, timesPowerOfTwo } from '@abscissa/differentiation/internal';
import { type ComplexVector, eig, horner, Matrix, svd } from '@abscissa/linalg';
import {
  checkArray,
  checkLength,
  checkNonNegative,
  checkObject,
  checkSize,
  finiteVector,
  refuse,
} from '@abscissa/linalg/internal';

/** A rational function. */
export interface PadeApproximant {
  /**
   * The value at one point.
   * @param x Any real number. NaN gives NaN.
   */
  (x: number): number;
  /** Ascending coefficients. */
  readonly numerator: Float64Array;
  /** Ascending coefficients, leading with 1. */
  readonly denominator: Float64Array;
  /**
   * The values at many points.
   * @param xs The points, in any order.
   * @param out Receives the values in place of a new array.
   * @throws `SHAPE_MISMATCH` unless `out` is as long as `xs`.
   */
  evaluate(xs: ArrayLike<number>, out?: Float64Array): Float64Array;
  /** The zeros of the denominator, by real and then imaginary part. */
  poles(): ComplexVector;
}

/** What `pade` takes for noise, and so leaves out. */
export interface PadeOptions {
  /**
   * The noise in the coefficients, relative to the largest. By default each is taken to be right to rounding, so
   * that small ones count in full.
   */
  rtol?: number;
}

const MAX_DEGREE = 500;
const DEFAULT_RTOL = 1e-14;

/** The e for which the coefficients cₖ·2^(ek) neither grow nor decay overall. */
function levellingExponent(c: Float64Array): number {
  const nonzero = Array.from(c.keys()).filter((k) => c[k] !== 0);
  if (nonzero.length < 2) return 0;
  const [first] = nonzero;
  const [beforeLast, final] = nonzero.slice(-2);
  // In an even or odd series, every other coefficient may be mere rounding.
  const isRounding =
    nonzero.length > 3 &&
    Math.abs(c[final]) < 1e-10 * Math.abs(c[beforeLast]) &&
    Math.abs(c[beforeLast]) > Math.abs(c[beforeLast - 1]);
  const last = isRounding ? beforeLast : final;
  return Math.round((Math.log2(Math.abs(c[first])) - Math.log2(Math.abs(c[last]))) / (last - first));
}

/** The denominator for type (m, n), or for the largest type below it at which it is unique, with that m. */
function nullVector(c: Float64Array, type: [number, number], threshold: number): [Float64Array, number] {
  let [m, n] = type;
  while (n > 0) {
    const toeplitz = Matrix.generate(n, n + 1, (i, j) => c[m + 1 + i - j] ?? 0);
    const { S, V } = svd(toeplitz, { full: true });
    const deficiency = Math.min(m, n - S.filter((value) => value > threshold).length);
    if (deficiency === 0) {
      // A second pass on columns weighted by the first makes the small coefficients accurate too.
      const weights = Array.from({ length: n + 1 }, (_, j) => Math.abs(V.get(j, n)) + Math.sqrt(Number.EPSILON));
      const refined = svd(
        Matrix.generate(n, n + 1, (i, j) => toeplitz.get(i, j) * weights[j]),
        { full: true },
      ).V;
      return [Float64Array.from(weights, (weight, j) => weight * refined.get(j, n)), m];
    }
    m -= deficiency;
    n -= deficiency;
  }
  return [Float64Array.of(1), m];
}

function withoutTrailing(values: Float64Array, threshold: number): Float64Array {
  let length = values.length;
  while (length > 1 && Math.abs(values[length - 1]) <= threshold) length--;
  return values.slice(0, length);
}

function solve(c: Float64Array, m: number, n: number, rtol: number): [Float64Array, Float64Array] {
  const threshold = rtol * Math.hypot(...c);
  if (maxAbs(c, 0, m + 1) <= threshold) return [Float64Array.of(0), Float64Array.of(1)];
  const [q, degree] = nullVector(c, [m, n], threshold);
  const p = c.slice(0, degree + 1).map((_, k) => q.reduce((sum, entry, j) => sum + entry * (c[k - j] ?? 0), 0));
  // Leading zeros of the denominator are a power of z that it shares with the numerator.
  const size = maxAbs(q);
  const shared = Math.min(
    degree,
    q.findIndex((entry) => Math.abs(entry) > rtol * size),
  );
  const normalize = (values: Float64Array, tolerance: number): Float64Array =>
    withoutTrailing(values.subarray(shared), tolerance * size).map((entry) => entry / q[shared]);
  return [normalize(p, n === 0 ? 0 : threshold), normalize(q, rtol)];
}

function zerosOf(polynomial: Float64Array): ComplexVector {
  const n = polynomial.length - 1;
  if (n === 0) return { re: new Float64Array(0), im: new Float64Array(0) };
  const companion = Matrix.generate(n, n, (i, j) =>
    i === 0 ? -polynomial[n - 1 - j] / polynomial[n] : i === j + 1 ? 1 : 0,
  );
  const { re, im } = eig(companion, { vectors: false }).values;
  const order = Array.from(re.keys()).sort((i, j) => re[i] - re[j] || im[i] - im[j]);
  return { re: Float64Array.from(order, (i) => re[i]), im: Float64Array.from(order, (i) => im[i]) };
}

/**
 * The Padé approximant of type (m, n): the rational function whose Taylor series agrees with a given one. Its degrees
 * are lower where the series does not support them.
 * @param coefficients Those of the series, ascending. The first m + n + 1 are used.
 * @param m The most degree of the numerator, from 0 to 500.
 * @param n That of the denominator, likewise.
 * @param options The noise in the coefficients.
 * @returns The function, with its coefficients and poles.
 * @throws `INVALID_ARGUMENT` for too few coefficients; `NOT_FINITE` for NaN or infinity; `LIMIT_EXCEEDED` past degree
 *   500.
 * @example pade([1, 1, 1 / 2], 1, 1).denominator // [1, -0.5]
 */
export function pade(
  coefficients: ArrayLike<number>,
  m: number,
  n: number,
  options: PadeOptions = {},
): PadeApproximant {
  checkSize('m', m, 0, MAX_DEGREE);
  checkSize('n', n, 0, MAX_DEGREE);
  const series = finiteVector('coefficients', coefficients, m + n + 1).slice(0, m + n + 1);
  const { rtol = DEFAULT_RTOL } = checkObject('options', options);
  checkNonNegative('rtol', rtol);

  const exponent = options.rtol === undefined ? levellingExponent(series) : 0;
  const levelled = series.map((c, k) => timesPowerOfTwo(c, exponent * k));
  const unit = powerOfTwoNear(maxAbs(levelled));
  const [p, q] = solve(
    levelled.map((c) => c / unit),
    m,
    n,
    rtol,
  );
  const [reversedP, reversedQ] = [p, q].map((values) => values.slice().reverse());

  const at = (x: number): number => {
    if (typeof x !== 'number') refuse('x', x, 'a number');
    const z = timesPowerOfTwo(x, -exponent);
    if (Number.isNaN(z)) return NaN;
    if (Math.abs(z) <= 1) return unit * (horner(p, z) / horner(q, z));
    return unit * (horner(reversedP, 1 / z) / horner(reversedQ, 1 / z)) * z ** (p.length - q.length);
  };
  return Object.freeze(
    Object.assign(at, {
      numerator: p.map((c, k) => timesPowerOfTwo(c * unit, -exponent * k)),
      denominator: q.map((c, k) => timesPowerOfTwo(c, -exponent * k)),
      evaluate(xs: ArrayLike<number>, out: Float64Array = new Float64Array(checkArray('xs', xs).length)): Float64Array {
        checkLength('out', out, checkArray('xs', xs).length);
        for (let i = 0; i < xs.length; i++) out[i] = at(xs[i]);
        return out;
      },
      poles(): ComplexVector {
        const { re, im } = zerosOf(q);
        return {
          re: re.map((part) => timesPowerOfTwo(part, exponent)),
          im: im.map((part) => timesPowerOfTwo(part, exponent)),
        };
      },
    }),
  );
}
