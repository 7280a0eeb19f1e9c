/**
 * Jacobi, Gegenbauer, Laguerre and Hermite polynomials, by their recurrences (DLMF §18.9): those of plain.ts at low
 * degrees, and otherwise the compensated one of monic.ts.
 */

import { DD_LN2, dd, ddAdd, ddAddNumber, ddMulNumber, twoProduct, twoSum } from '@abscissa/linalg/internal';
import { timesExpOfSquare } from '../error/erf.js';
import { isGammaPole } from '../gamma/gamma.js';
import { preciseLogGamma } from '../gamma/log-gamma.js';
import { binomial, factorial } from '../gamma/products.js';
import { preciseSeries } from '../hypergeometric/combination.js';
import { real } from '../support/arguments.js';
import { timesExp } from '../support/exponential.js';
import { raise } from '../support/log-product.js';
import { isDegree } from '../support/scaled-recurrence.js';
import { parity, sinPi } from '../support/trigonometric.js';
import { LOG_SQRT_TWO_PI, SQRT_PI } from '../tables/constants.js';
import { FACTORIALS } from '../tables/factorial.js';
import { gegenbauer, hermite, jacobi, laguerre } from './families.js';
import { unscaled } from './monic.js';
import {
  isPlainExponent,
  isPlainPolynomial,
  plainGegenbauer,
  plainHermite,
  plainJacobi,
  plainLaguerre,
} from './plain.js';

/** Beyond this |x| only the leading term counts, and the recurrence would overflow. */
const LEADING_TERM_ONLY = 1e100;

/** Below this degree a terminating series is quick at any precision that it may need. */
const SHORT_SERIES = 300;

/** With parameters this far apart, the zeros crowd closer to one end than the coefficients of the recurrence can tell. */
const LOPSIDED = 1e9;

/**
 * With a parameter of −depth the polynomial is the smaller solution of its recurrence near x = ±1.
 * This says whether by more than double-double can spare.
 */
function isRecessive(n: number, depth: number, x: number): boolean {
  return Math.min(n, 2 / Math.sqrt(Math.abs(1 - x * x)) + 2) ** (2 * depth) > 1e10;
}

/** coefficient·xⁿ, in steps that do not overflow before the product does. */
function leadingTerm(coefficient: number, n: number, x: number): number {
  return n > 8 ? (Math.sign(coefficient) || 1) * x ** n : coefficient * x ** (n >> 1) * x ** (n - (n >> 1));
}

/**
 * The Gegenbauer (ultraspherical) polynomial Cₙ^(λ)(x), orthogonal under (1 − x²)^(λ − ½).
 * @param n The degree, a whole number up to 2·10⁶.
 * @param lambda Any number below 10⁴⁰ in size; a larger one may give NaN. The polynomials are orthogonal for λ > −½.
 * @param x Any real number.
 * @returns ±∞ on overflow, and NaN for a degree outside the domain.
 * @example gegenbauerC(2, 1.5, 0.5) // 0.375
 * @see DLMF §18.3
 */
export function gegenbauerC(n: number, lambda: number, x: number): number {
  n = real('n', n);
  lambda = real('lambda', lambda);
  x = real('x', x);
  if (isPlainPolynomial(n, x) && lambda >= 0.25 && isPlainExponent(lambda - 0.5))
    return plainGegenbauer(n | 0, lambda, x, Math.abs(x) - 1);
  if (!isDegree(n) || !Number.isFinite(lambda) || Number.isNaN(x)) return NaN;
  if (n === 0) return 1;
  if (isGammaPole(lambda) && n > -2 * lambda) return 0;
  if (Math.abs(x) > LEADING_TERM_ONLY) return leadingTerm(binomial(lambda + (n - 1), n), n, 2 * x);
  if (lambda < 0 && (Number.isInteger(lambda) || isRecessive(n, -lambda, x))) {
    const half = Math.floor(n / 2);
    const odd = n % 2;
    const factor = binomial(-lambda, half) * (odd ? 2 * x * (lambda + half) : 1); // DLMF §18.5(iii), in powers of x²
    return factor * preciseSeries([dd(-half), twoSum(half + odd, lambda)], [dd(0.5 + odd)], twoProduct(x, x));
  }
  return unscaled(gegenbauer.at(n, lambda, 0, 2 * x, 0));
}

/** DLMF 18.5.7, which holds for all parameters, as a terminating series that raises its precision as needed. */
function jacobiBySeries(n: number, alpha: number, beta: number, x: number): number {
  // Where α is a negative integer, the first −α terms vanish.
  const skip = Number.isInteger(alpha) && alpha < 0 && alpha >= -n ? -alpha : 0;
  const sum = ddAddNumber(twoSum(alpha, beta), n + 1);
  const factor = skip === 0 ? parity(n) * binomial(-1 - alpha, n) : binomial(n + beta, skip) * ((x - 1) / 2) ** skip;
  const upper = [dd(skip - n), ddAddNumber(sum, skip)];
  return factor * preciseSeries(upper, [twoSum(alpha, 2 * skip + 1)], ddMulNumber(twoSum(1, -x), 0.5));
}

/**
 * The Jacobi polynomial Pₙ^(α, β)(x), orthogonal under (1 − x)^α (1 + x)^β.
 * @param n The degree, a whole number up to 2·10⁶.
 * @param alpha The exponent at x = 1, any number below 10⁴⁰ in size; a larger one may give NaN.
 * @param beta The exponent at x = −1, likewise.
 * @param x Any real number.
 * @returns ±∞ on overflow, and NaN for a degree outside the domain.
 * @example jacobiP(1, 2, 3, 0.5) // 1.25
 */
export function jacobiP(n: number, alpha: number, beta: number, x: number): number {
  n = real('n', n);
  alpha = real('alpha', alpha);
  beta = real('beta', beta);
  x = real('x', x);
  if (!isDegree(n) || !Number.isFinite(alpha + beta) || Number.isNaN(x)) return NaN;
  if (n === 0) return 1;
  if (isPlainPolynomial(n, x) && isPlainExponent(alpha) && isPlainExponent(beta))
    return plainJacobi(n | 0, alpha, beta, x);
  if (Math.abs(x) > LEADING_TERM_ONLY) return leadingTerm(binomial(2 * n + alpha + beta, n), n, x / 2);
  // Outside the classical range the recurrence can be unstable or divide by zero.
  const lowest = Math.min(alpha, beta);
  const nearPole = alpha + beta < -1.5 && Math.abs(sinPi(alpha + beta)) < 1e-6;
  if (lowest <= -1 && (n < SHORT_SERIES || nearPole || isRecessive(n, -lowest, x)))
    return jacobiBySeries(n, alpha, beta, x);
  if (Math.abs(beta - alpha) > LOPSIDED && Math.abs(x - Math.sign(beta - alpha)) < 1 / LOPSIDED) {
    const value = x > 0 ? jacobiBySeries(n, alpha, beta, x) : parity(n) * jacobiBySeries(n, beta, alpha, -x);
    if (!Number.isNaN(value)) return value;
  }
  return unscaled(jacobi.at(n, alpha, beta, 2 * x, 0));
}

/**
 * The generalized Laguerre polynomial Lₙ^(α)(x), orthogonal under x^α e⁻ˣ.
 * @param n The degree, a whole number up to 2·10⁶.
 * @param alpha 0 for the ordinary polynomial. Any number below 10⁴⁰ in size; a larger one may give NaN.
 * @param x Any real number.
 * @returns ±∞ on overflow, and NaN for a degree outside the domain.
 * @example laguerreL(2, 0, 1) // -0.5
 */
export function laguerreL(n: number, alpha: number, x: number): number {
  n = real('n', n);
  alpha = real('alpha', alpha);
  x = real('x', x);
  if (isPlainPolynomial(n, x) && isPlainExponent(alpha)) return plainLaguerre(n | 0, alpha, x);
  if (!isDegree(n) || !Number.isFinite(alpha) || Number.isNaN(x)) return NaN;
  if (Math.abs(x) > LEADING_TERM_ONLY) return leadingTerm(1 / factorial(n), n, -x);
  if (alpha <= -1) {
    // The recurrence is unstable here. Where α is an integer, the first −α terms of the series vanish.
    const skip = Number.isInteger(alpha) && alpha >= -n ? -alpha : 0;
    const factor = skip === 0 ? parity(n) * binomial(-1 - alpha, n) : (-x) ** skip / factorial(skip);
    return factor * preciseSeries([dd(skip - n)], [twoSum(alpha, 2 * skip + 1)], dd(x));
  }
  return n === 0 ? 1 : unscaled(laguerre.at(n, alpha, 0, -x, 0));
}

/** Hₙ(x) for `scale` 2, and Heₙ(x) for 1. */
function generalHermite(n: number, x: number, scale: number): number {
  if (!isDegree(n) || Number.isNaN(x)) return NaN;
  if (n === 0 || Math.abs(x) > LEADING_TERM_ONLY) return (scale * x) ** n;
  return unscaled(hermite.at(n, scale, 0, scale * x, 0));
}

/**
 * The physicists' Hermite polynomial Hₙ(x), orthogonal under e^(−x²).
 * @param n The degree, a whole number up to 2·10⁶.
 * @param x Any real number.
 * @returns ±∞ on overflow, and NaN for a degree outside the domain.
 * @example hermiteH(3, 2) // 40
 */
export function hermiteH(n: number, x: number): number {
  n = real('n', n);
  x = real('x', x);
  return isPlainPolynomial(n, x) ? plainHermite(n | 0, x, 2) : generalHermite(n, x, 2);
}

/**
 * The probabilists' Hermite polynomial Heₙ(x), orthogonal under e^(−x²/2).
 * @param n The degree, a whole number up to 2·10⁶.
 * @param x Any real number.
 * @returns ±∞ on overflow, and NaN for a degree outside the domain.
 * @example hermiteHe(3, 2) // 2
 */
export function hermiteHe(n: number, x: number): number {
  n = real('n', n);
  x = real('x', x);
  return isPlainPolynomial(n, x) ? plainHermite(n | 0, x, 1) : generalHermite(n, x, 1);
}

/**
 * The orthonormal Hermite function Hₙ(x) e^(−x²/2)/√(2ⁿ n! √π), which neither overflows nor underflows early.
 * @param n The degree, a whole number up to 2·10⁶.
 * @param x Any real number.
 * @returns Zero far outside ±√(2n + 1), and NaN for a degree outside the domain.
 * @example hermiteFunction(0, 0) // 0.7511255444649425
 */
export function hermiteFunction(n: number, x: number): number {
  n = real('n', n);
  x = real('x', x);
  if (!isDegree(n)) return NaN;
  if (Math.abs(x) > Math.sqrt(2 * n + 1) + 40) return 0;
  if (isPlainPolynomial(n, x))
    return timesExpOfSquare(plainHermite(n | 0, x, 2) / Math.sqrt(raise(2, n) * FACTORIALS[n] * SQRT_PI), x, -0.5);
  if (Number.isNaN(x)) return NaN;
  const { value, exponent } = hermite.at(n, 2, 0, 2 * x, 0);
  const logNorm = ddAdd(
    ddAdd(preciseLogGamma(dd(n + 1)), ddMulNumber(DD_LN2, n - 0.5 - 2 * exponent)),
    LOG_SQRT_TWO_PI,
  );
  return timesExp(value, ddMulNumber(ddAdd(logNorm, twoProduct(x, x)), -0.5));
}
