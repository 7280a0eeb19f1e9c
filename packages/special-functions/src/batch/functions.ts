/**
 * The scalar functions over arrays. Each returns `out` if it is given, which may be `xs` itself, and otherwise a new
 * Float64Array.
 */
import { checkObject, refuse } from '@abscissa/linalg/internal';
import * as scalar from '../index.js';
import { evaluateBatch, evaluateBatchAt } from './piecewise.js';

/**
 * `airyAi` at every point of `xs`.
 * @example airyAi([0.25, 0.5])
 */
export function airyAi(xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  return evaluateBatch(scalar.airyAi, xs, out);
}

/**
 * `airyAiPrime` at every point of `xs`.
 * @example airyAiPrime([0.25, 0.5])
 */
export function airyAiPrime(xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  return evaluateBatch(scalar.airyAiPrime, xs, out);
}

/**
 * `airyBi` at every point of `xs`.
 * @example airyBi([0.25, 0.5])
 */
export function airyBi(xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  return evaluateBatch(scalar.airyBi, xs, out);
}

/**
 * `airyBiPrime` at every point of `xs`.
 * @example airyBiPrime([0.25, 0.5])
 */
export function airyBiPrime(xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  return evaluateBatch(scalar.airyBiPrime, xs, out);
}

/**
 * `associatedLegendreP` at every point of `xs`.
 * @example associatedLegendreP(2, 1, [0.25, 0.5], undefined, { normalized: true })
 */
export function associatedLegendreP(
  l: number,
  m: number,
  xs: ArrayLike<number>,
  out?: Float64Array,
  options: scalar.AssociatedLegendreOptions = {},
): Float64Array {
  if (typeof l !== 'number') refuse('l', l, 'a number');
  checkObject('options', options);
  const ofOrder = (order: number, x: number): number => scalar.associatedLegendreP(l, order, x, options);
  return evaluateBatchAt(ofOrder, 'm', m, xs, out);
}

/**
 * `besselI` at every point of `xs`.
 * @example besselI(2, [0.25, 0.5])
 */
export function besselI(nu: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  return evaluateBatchAt(scalar.besselI, 'nu', nu, xs, out);
}

/**
 * `besselIPrime` at every point of `xs`.
 * @example besselIPrime(2, [0.25, 0.5])
 */
export function besselIPrime(nu: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  return evaluateBatchAt(scalar.besselIPrime, 'nu', nu, xs, out);
}

/**
 * `besselIScaled` at every point of `xs`.
 * @example besselIScaled(2, [0.25, 0.5])
 */
export function besselIScaled(nu: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  return evaluateBatchAt(scalar.besselIScaled, 'nu', nu, xs, out);
}

/**
 * `besselJ` at every point of `xs`.
 * @example besselJ(2, [0.25, 0.5])
 */
export function besselJ(nu: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  return evaluateBatchAt(scalar.besselJ, 'nu', nu, xs, out);
}

/**
 * `besselJPrime` at every point of `xs`.
 * @example besselJPrime(2, [0.25, 0.5])
 */
export function besselJPrime(nu: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  return evaluateBatchAt(scalar.besselJPrime, 'nu', nu, xs, out);
}

/**
 * `besselK` at every point of `xs`.
 * @example besselK(2, [0.25, 0.5])
 */
export function besselK(nu: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  return evaluateBatchAt(scalar.besselK, 'nu', nu, xs, out);
}

/**
 * `besselKPrime` at every point of `xs`.
 * @example besselKPrime(2, [0.25, 0.5])
 */
export function besselKPrime(nu: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  return evaluateBatchAt(scalar.besselKPrime, 'nu', nu, xs, out);
}

/**
 * `besselKScaled` at every point of `xs`.
 * @example besselKScaled(2, [0.25, 0.5])
 */
export function besselKScaled(nu: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  return evaluateBatchAt(scalar.besselKScaled, 'nu', nu, xs, out);
}

/**
 * `besselY` at every point of `xs`.
 * @example besselY(2, [0.25, 0.5])
 */
export function besselY(nu: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  return evaluateBatchAt(scalar.besselY, 'nu', nu, xs, out);
}

/**
 * `besselYPrime` at every point of `xs`.
 * @example besselYPrime(2, [0.25, 0.5])
 */
export function besselYPrime(nu: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  return evaluateBatchAt(scalar.besselYPrime, 'nu', nu, xs, out);
}

/**
 * `dawson` at every point of `xs`.
 * @example dawson([0.25, 0.5])
 */
export function dawson(xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  return evaluateBatch(scalar.dawson, xs, out);
}

/**
 * `digamma` at every point of `xs`.
 * @example digamma([0.25, 0.5])
 */
export function digamma(xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  return evaluateBatch(scalar.digamma, xs, out);
}

/**
 * `erf` at every point of `xs`.
 * @example erf([0.25, 0.5])
 */
export function erf(xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  return evaluateBatch(scalar.erf, xs, out);
}

/**
 * `erfInverse` at every point of `xs`.
 * @example erfInverse([0.25, 0.5])
 */
export function erfInverse(xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  return evaluateBatch(scalar.erfInverse, xs, out);
}

/**
 * `erfc` at every point of `xs`.
 * @example erfc([0.25, 0.5])
 */
export function erfc(xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  return evaluateBatch(scalar.erfc, xs, out);
}

/**
 * `erfcInverse` at every point of `xs`.
 * @example erfcInverse([0.25, 0.5])
 */
export function erfcInverse(xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  return evaluateBatch(scalar.erfcInverse, xs, out);
}

/**
 * `erfcx` at every point of `xs`.
 * @example erfcx([0.25, 0.5])
 */
export function erfcx(xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  return evaluateBatch(scalar.erfcx, xs, out);
}

/**
 * `gamma` at every point of `xs`.
 * @example gamma([0.25, 0.5])
 */
export function gamma(xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  return evaluateBatch(scalar.gamma, xs, out);
}

/**
 * `gammaLower` at every point of `xs`.
 * @example gammaLower(2, [0.25, 0.5])
 */
export function gammaLower(a: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  return evaluateBatchAt(scalar.gammaLower, 'a', a, xs, out);
}

/**
 * `gammaP` at every point of `xs`.
 * @example gammaP(2, [0.25, 0.5])
 */
export function gammaP(a: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  return evaluateBatchAt(scalar.gammaP, 'a', a, xs, out);
}

/**
 * `gammaQ` at every point of `xs`.
 * @example gammaQ(2, [0.25, 0.5])
 */
export function gammaQ(a: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  return evaluateBatchAt(scalar.gammaQ, 'a', a, xs, out);
}

/**
 * `gammaUpper` at every point of `xs`.
 * @example gammaUpper(2, [0.25, 0.5])
 */
export function gammaUpper(a: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  return evaluateBatchAt(scalar.gammaUpper, 'a', a, xs, out);
}

/**
 * `legendreP` at every point of `xs`.
 * @example legendreP(2, [0.25, 0.5])
 */
export function legendreP(nu: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  return evaluateBatchAt(scalar.legendreP, 'nu', nu, xs, out);
}

/**
 * `legendreQ` at every point of `xs`.
 * @example legendreQ(2, [0.25, 0.5])
 */
export function legendreQ(nu: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  return evaluateBatchAt(scalar.legendreQ, 'nu', nu, xs, out);
}

/**
 * `logGamma` at every point of `xs`.
 * @example logGamma([0.25, 0.5])
 */
export function logGamma(xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  return evaluateBatch(scalar.logGamma, xs, out);
}

/**
 * `polygamma` at every point of `xs`.
 * @example polygamma(2, [0.25, 0.5])
 */
export function polygamma(n: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  return evaluateBatchAt(scalar.polygamma, 'n', n, xs, out);
}

/**
 * `reciprocalGamma` at every point of `xs`.
 * @example reciprocalGamma([0.25, 0.5])
 */
export function reciprocalGamma(xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  return evaluateBatch(scalar.reciprocalGamma, xs, out);
}

/**
 * `sphericalBesselI` at every point of `xs`.
 * @example sphericalBesselI(2, [0.25, 0.5])
 */
export function sphericalBesselI(n: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  return evaluateBatchAt(scalar.sphericalBesselI, 'n', n, xs, out);
}

/**
 * `sphericalBesselJ` at every point of `xs`.
 * @example sphericalBesselJ(2, [0.25, 0.5])
 */
export function sphericalBesselJ(n: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  return evaluateBatchAt(scalar.sphericalBesselJ, 'n', n, xs, out);
}

/**
 * `sphericalBesselJPrime` at every point of `xs`.
 * @example sphericalBesselJPrime(2, [0.25, 0.5])
 */
export function sphericalBesselJPrime(n: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  return evaluateBatchAt(scalar.sphericalBesselJPrime, 'n', n, xs, out);
}

/**
 * `sphericalBesselK` at every point of `xs`.
 * @example sphericalBesselK(2, [0.25, 0.5])
 */
export function sphericalBesselK(n: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  return evaluateBatchAt(scalar.sphericalBesselK, 'n', n, xs, out);
}

/**
 * `sphericalBesselY` at every point of `xs`.
 * @example sphericalBesselY(2, [0.25, 0.5])
 */
export function sphericalBesselY(n: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  return evaluateBatchAt(scalar.sphericalBesselY, 'n', n, xs, out);
}

/**
 * `sphericalBesselYPrime` at every point of `xs`.
 * @example sphericalBesselYPrime(2, [0.25, 0.5])
 */
export function sphericalBesselYPrime(n: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  return evaluateBatchAt(scalar.sphericalBesselYPrime, 'n', n, xs, out);
}
