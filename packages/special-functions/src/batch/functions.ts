// Made by scripts/special-functions/batch.mjs. Do not edit.
import { checkArray, checkObject } from '@abscissa/linalg/internal';
import {
  airyAi as airyAiAt,
  airyAiPrime as airyAiPrimeAt,
  airyAiScaled as airyAiScaledAt,
  airyBi as airyBiAt,
  airyBiPrime as airyBiPrimeAt,
  airyBiScaled as airyBiScaledAt,
} from '../bessel/airy.js';
import { besselJ as besselJAt, besselY as besselYAt } from '../bessel/cylinder.js';
import {
  besselIPrime as besselIPrimeAt,
  besselJPrime as besselJPrimeAt,
  besselKPrime as besselKPrimeAt,
  besselYPrime as besselYPrimeAt,
} from '../bessel/derivatives.js';
import {
  besselI as besselIAt,
  besselIScaled as besselIScaledAt,
  besselK as besselKAt,
  besselKScaled as besselKScaledAt,
} from '../bessel/modified.js';
import {
  sphericalBesselI as sphericalBesselIAt,
  sphericalBesselJ as sphericalBesselJAt,
  sphericalBesselJPrime as sphericalBesselJPrimeAt,
  sphericalBesselK as sphericalBesselKAt,
  sphericalBesselY as sphericalBesselYAt,
  sphericalBesselYPrime as sphericalBesselYPrimeAt,
} from '../bessel/spherical.js';
import {
  carlsonRC as carlsonRCAt,
  carlsonRD as carlsonRDAt,
  carlsonRF as carlsonRFAt,
  carlsonRG as carlsonRGAt,
  carlsonRJ as carlsonRJAt,
} from '../elliptic/carlson.js';
import {
  ellipticE as ellipticEAt,
  ellipticEIncomplete as ellipticEIncompleteAt,
  ellipticF as ellipticFAt,
  ellipticK as ellipticKAt,
  ellipticKComplement as ellipticKComplementAt,
  ellipticPi as ellipticPiAt,
  ellipticPiIncomplete as ellipticPiIncompleteAt,
} from '../elliptic/legendre-forms.js';
import { dawson as dawsonAt, erf as erfAt, erfc as erfcAt, erfcx as erfcxAt } from '../error/erf.js';
import { fresnelC as fresnelCAt, fresnelS as fresnelSAt } from '../error/fresnel.js';
import { erfcInverse as erfcInverseAt, erfInverse as erfInverseAt } from '../error/inverse-erf.js';
import {
  cosIntegral as cosIntegralAt,
  expintE as expintEAt,
  expintEi as expintEiAt,
  sinIntegral as sinIntegralAt,
} from '../exponential/integrals.js';
import { lambertW as lambertWAt, lambertWm1 as lambertWm1At } from '../exponential/lambert.js';
import { beta as betaAt, logBeta as logBetaAt } from '../gamma/beta.js';
import { digamma as digammaAt } from '../gamma/digamma.js';
import { gamma as gammaAt, gammaSign as gammaSignAt, reciprocalGamma as reciprocalGammaAt } from '../gamma/gamma.js';
import {
  betaIncomplete as betaIncompleteAt,
  betaRegularized as betaRegularizedAt,
  betaRegularizedInverse as betaRegularizedInverseAt,
} from '../gamma/incomplete-beta.js';
import {
  gammaLower as gammaLowerAt,
  gammaP as gammaPAt,
  gammaQ as gammaQAt,
  gammaUpper as gammaUpperAt,
} from '../gamma/incomplete-gamma.js';
import { gammaPInverse as gammaPInverseAt, gammaQInverse as gammaQInverseAt } from '../gamma/inverse-gamma.js';
import { logGamma as logGammaAt } from '../gamma/log-gamma.js';
import { binomial as binomialAt, factorial as factorialAt, pochhammer as pochhammerAt } from '../gamma/products.js';
import {
  hypergeometric1F1 as hypergeometric1F1At,
  hypergeometric2F0 as hypergeometric2F0At,
  hypergeometricU as hypergeometricUAt,
} from '../hypergeometric/confluent.js';
import { hypergeometric2F1 as hypergeometric2F1At } from '../hypergeometric/gauss.js';
import { hypergeometricPFQ as hypergeometricPFQAt } from '../hypergeometric/generalized.js';
import type { AssociatedLegendreOptions } from '../legendre/associated.js';
import {
  associatedLegendreP as associatedLegendrePAt,
  sphericalHarmonic as sphericalHarmonicAt,
} from '../legendre/associated.js';
import { legendreP as legendrePAt, legendreQ as legendreQAt } from '../legendre/legendre.js';
import { toroidalP as toroidalPAt, toroidalQ as toroidalQAt } from '../legendre/toroidal.js';
import { chebyshevT as chebyshevTAt, chebyshevU as chebyshevUAt } from '../orthogonal/chebyshev.js';
import {
  gegenbauerC as gegenbauerCAt,
  hermiteFunction as hermiteFunctionAt,
  hermiteH as hermiteHAt,
  hermiteHe as hermiteHeAt,
  jacobiP as jacobiPAt,
  laguerreL as laguerreLAt,
} from '../orthogonal/classical.js';
import {
  fisherFTail as fisherFTailAt,
  gammaTail as gammaTailAt,
  inverseGaussianTail as inverseGaussianTailAt,
  normalTail as normalTailAt,
  studentTTail as studentTTailAt,
} from '../tails/distributions.js';
import { incompleteBesselK as incompleteBesselKAt } from '../tails/incomplete-bessel.js';
import {
  bernoulliNumber as bernoulliNumberAt,
  bernoulliPolynomial as bernoulliPolynomialAt,
} from '../zeta/bernoulli.js';
import { hurwitzZeta as hurwitzZetaAt, zeta as zetaAt } from '../zeta/hurwitz.js';
import { polygamma as polygammaAt } from '../zeta/polygamma.js';
import type { Loop } from './loop.js';
import { checkParameter, evaluateBatch } from './piecewise.js';

const airyAiLoop: Loop = (points, values, from, to) => {
  for (let i = from; i < to; i++) values[i] = airyAiAt(points[i]);
};

/**
 * The Airy function Ai(x), the solution of y″ = xy that decays for x > 0. This form takes many values of x at once.
 * @param xs The values of x. Any real number.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. Zero on underflow. NaN below −10¹⁶, where the phase is lost. From 32768 points on,
 *   values may come from a polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example airyAi([0]) // [0.355028053887]
 */
export function airyAi(xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  return evaluateBatch(airyAiLoop, 32768, xs, out);
}

const airyAiPrimeLoop: Loop = (points, values, from, to) => {
  for (let i = from; i < to; i++) values[i] = airyAiPrimeAt(points[i]);
};

/**
 * The derivative of the Airy function Ai. This form takes many values of x at once.
 * @param xs The values of x. Any real number.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. Zero on underflow. NaN below −10¹⁶, where the phase is lost. From 32768 points on,
 *   values may come from a polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example airyAiPrime([0]) // [-0.258819403792]
 */
export function airyAiPrime(xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  return evaluateBatch(airyAiPrimeLoop, 32768, xs, out);
}

const airyAiScaledLoop: Loop = (points, values, from, to) => {
  for (let i = from; i < to; i++) values[i] = airyAiScaledAt(points[i]);
};

/**
 * The Airy function Ai without its decay: Ai(x)·exp((2/3) x^(3/2)) for x > 0, and Ai(x) itself otherwise. This form
 * takes many values of x at once.
 * @param xs The values of x. Any real number.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. NaN below −10¹⁶, where the phase is lost. From 32768 points on, values may come
 *   from a polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example airyAiScaled([100]) // [0.089196920936]
 */
export function airyAiScaled(xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  return evaluateBatch(airyAiScaledLoop, 32768, xs, out);
}

const airyBiLoop: Loop = (points, values, from, to) => {
  for (let i = from; i < to; i++) values[i] = airyBiAt(points[i]);
};

/**
 * The Airy function Bi(x), the solution of y″ = xy that grows for x > 0. This form takes many values of x at once.
 * @param xs The values of x. Any real number.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. +∞ on overflow. NaN below −10¹⁶, where the phase is lost. From 32768 points on,
 *   values may come from a polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example airyBi([0]) // [0.614926627446]
 */
export function airyBi(xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  return evaluateBatch(airyBiLoop, 32768, xs, out);
}

const airyBiPrimeLoop: Loop = (points, values, from, to) => {
  for (let i = from; i < to; i++) values[i] = airyBiPrimeAt(points[i]);
};

/**
 * The derivative of the Airy function Bi. This form takes many values of x at once.
 * @param xs The values of x. Any real number.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. +∞ on overflow. NaN below −10¹⁶, where the phase is lost. From 32768 points on,
 *   values may come from a polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example airyBiPrime([0]) // [0.448288357353]
 */
export function airyBiPrime(xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  return evaluateBatch(airyBiPrimeLoop, 32768, xs, out);
}

const airyBiScaledLoop: Loop = (points, values, from, to) => {
  for (let i = from; i < to; i++) values[i] = airyBiScaledAt(points[i]);
};

/**
 * The Airy function Bi without its growth: Bi(x)·exp(−(2/3) x^(3/2)) for x > 0, and Bi(x) itself otherwise. This form
 * takes many values of x at once.
 * @param xs The values of x. Any real number.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. NaN below −10¹⁶, where the phase is lost. From 32768 points on, values may come
 *   from a polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example airyBiScaled([100]) // [0.178431011170]
 */
export function airyBiScaled(xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  return evaluateBatch(airyBiScaledLoop, 32768, xs, out);
}

/**
 * The associated Legendre function P_l^m(x), with the Condon–Shortley phase (−1)ᵐ. This form takes many values of x at
 * once.
 * @param l The degree, a whole number up to 2·10⁶.
 * @param m The order, an integer of either sign.
 * @param xs The values of x. A number in [−1, 1].
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @param options `normalized` scales to unit L² norm, which also avoids overflow.
 * @returns The value at each point. Zero for |m| > l, and NaN outside the domain. From 8192 points on, values may come
 *   from a polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example associatedLegendreP(1, 1, [0.6]) // [-0.8]
 */
export function associatedLegendreP(
  l: number,
  m: number,
  xs: ArrayLike<number>,
  out?: Float64Array,
  options: AssociatedLegendreOptions = {},
): Float64Array {
  checkParameter('l', l);
  checkParameter('m', m);
  checkObject('options', options);
  const associatedLegendrePLoop: Loop = (points, values, from, to) => {
    for (let i = from; i < to; i++) values[i] = associatedLegendrePAt(l, m, points[i], options);
  };
  return evaluateBatch(associatedLegendrePLoop, 8192, xs, out);
}

const bernoulliNumberLoop: Loop = (points, values, from, to) => {
  for (let i = from; i < to; i++) values[i] = bernoulliNumberAt(points[i]);
};

/**
 * The Bernoulli number Bₙ, correctly rounded, with B₁ = −½. This form takes many values of n at once.
 * @param xs The values of n. The index, a whole number.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. ±∞ for even n from 260 on, and NaN unless n is whole. Each is exactly that of the
 *   scalar function.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example bernoulliNumber([12]) // [-0.253113553113]
 */
export function bernoulliNumber(xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  return evaluateBatch(bernoulliNumberLoop, Infinity, xs, out);
}

/**
 * The Bernoulli polynomial Bₙ(x), whose value at 0 is the Bernoulli number. This form takes many values of x at once.
 * @param n The degree, a whole number below 10²⁹⁰.
 * @param xs The values of x. Any real number.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. NaN unless n is whole. From 8192 points on, values may come from a polynomial fit,
 *   and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example bernoulliPolynomial(2, [0.25]) // [-0.020833333333]
 */
export function bernoulliPolynomial(n: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  checkParameter('n', n);
  const bernoulliPolynomialLoop: Loop = (points, values, from, to) => {
    for (let i = from; i < to; i++) values[i] = bernoulliPolynomialAt(n, points[i]);
  };
  return evaluateBatch(bernoulliPolynomialLoop, 8192, xs, out);
}

/**
 * The modified Bessel function of the first kind, I_ν(x), which grows as eˣ. This form takes many values of x at once.
 * @param nu The order, any real number.
 * @param xs The values of x. The argument: zero or positive, or of either sign at an integer order.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. ±∞ on overflow, which `besselIScaled` avoids. NaN for x < 0 at a fractional order.
 *   From 8192 points on, values may come from a polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example besselI(0, [1]) // [1.266065877752]
 */
export function besselI(nu: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  checkParameter('nu', nu);
  const besselILoop: Loop = (points, values, from, to) => {
    for (let i = from; i < to; i++) values[i] = besselIAt(nu, points[i]);
  };
  return evaluateBatch(besselILoop, 8192, xs, out);
}

/**
 * The derivative in x of the modified Bessel function of the first kind, I′_ν(x). This form takes many values of x at
 * once.
 * @param nu The order, any real number.
 * @param xs The values of x. The argument: zero or positive, or of either sign at an integer order.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. NaN for x < 0 at a fractional order, where the function is not real. From 8192
 *   points on, values may come from a polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example besselIPrime(0, [1]) // [0.565159103992]
 */
export function besselIPrime(nu: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  checkParameter('nu', nu);
  const besselIPrimeLoop: Loop = (points, values, from, to) => {
    for (let i = from; i < to; i++) values[i] = besselIPrimeAt(nu, points[i]);
  };
  return evaluateBatch(besselIPrimeLoop, 8192, xs, out);
}

/**
 * The modified Bessel function of the first kind without its growth, e^(−|x|) I_ν(x). This form takes many values of x
 * at once.
 * @param nu The order, any real number.
 * @param xs The values of x. The argument: zero or positive, or of either sign at an integer order.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. NaN for x < 0 at a fractional order, where the function is not real. From 8192
 *   points on, values may come from a polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example besselIScaled(0, [1000]) // [0.012617240455]
 */
export function besselIScaled(nu: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  checkParameter('nu', nu);
  const besselIScaledLoop: Loop = (points, values, from, to) => {
    for (let i = from; i < to; i++) values[i] = besselIScaledAt(nu, points[i]);
  };
  return evaluateBatch(besselIScaledLoop, 8192, xs, out);
}

/**
 * The Bessel function of the first kind, J_ν(x). This form takes many values of x at once.
 * @param nu The order, any real number.
 * @param xs The values of x. The argument: zero or positive, or of either sign at an integer order.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. NaN for x < 0 at a fractional order, where the function is not real. From 8192
 *   points on, values may come from a polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example besselJ(2.5, [5]) // [0.240377201111]
 */
export function besselJ(nu: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  checkParameter('nu', nu);
  const besselJLoop: Loop = (points, values, from, to) => {
    for (let i = from; i < to; i++) values[i] = besselJAt(nu, points[i]);
  };
  return evaluateBatch(besselJLoop, 8192, xs, out);
}

/**
 * The derivative in x of the Bessel function of the first kind, J′_ν(x). This form takes many values of x at once.
 * @param nu The order, any real number.
 * @param xs The values of x. The argument: zero or positive, or of either sign at an integer order.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. NaN for x < 0 at a fractional order, where the function is not real. From 8192
 *   points on, values may come from a polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example besselJPrime(0, [1]) // [-0.440050585744]
 */
export function besselJPrime(nu: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  checkParameter('nu', nu);
  const besselJPrimeLoop: Loop = (points, values, from, to) => {
    for (let i = from; i < to; i++) values[i] = besselJPrimeAt(nu, points[i]);
  };
  return evaluateBatch(besselJPrimeLoop, 8192, xs, out);
}

/**
 * The modified Bessel function of the second kind, K_ν(x), which decays as e⁻ˣ. This form takes many values of x at
 * once.
 * @param nu The order, any real number.
 * @param xs The values of x. The argument, zero or positive.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. +∞ at 0, and NaN for x < 0. Zero on underflow, which `besselKScaled` avoids. From
 *   8192 points on, values may come from a polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example besselK(0.5, [1]) // [0.461068504447]
 */
export function besselK(nu: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  checkParameter('nu', nu);
  const besselKLoop: Loop = (points, values, from, to) => {
    for (let i = from; i < to; i++) values[i] = besselKAt(nu, points[i]);
  };
  return evaluateBatch(besselKLoop, 8192, xs, out);
}

/**
 * The derivative in x of the modified Bessel function of the second kind, K′_ν(x). This form takes many values of x at
 * once.
 * @param nu The order, any real number.
 * @param xs The values of x. The argument, zero or positive.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. −∞ at 0, and NaN for x < 0. From 8192 points on, values may come from a polynomial
 *   fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example besselKPrime(0, [1]) // [-0.601907230197]
 */
export function besselKPrime(nu: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  checkParameter('nu', nu);
  const besselKPrimeLoop: Loop = (points, values, from, to) => {
    for (let i = from; i < to; i++) values[i] = besselKPrimeAt(nu, points[i]);
  };
  return evaluateBatch(besselKPrimeLoop, 8192, xs, out);
}

/**
 * The modified Bessel function of the second kind without its decay, eˣ K_ν(x). This form takes many values of x at
 * once.
 * @param nu The order, any real number.
 * @param xs The values of x. The argument, zero or positive.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. +∞ at 0, and NaN for x < 0. From 8192 points on, values may come from a polynomial
 *   fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example besselKScaled(0, [1000]) // [0.039628321600]
 */
export function besselKScaled(nu: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  checkParameter('nu', nu);
  const besselKScaledLoop: Loop = (points, values, from, to) => {
    for (let i = from; i < to; i++) values[i] = besselKScaledAt(nu, points[i]);
  };
  return evaluateBatch(besselKScaledLoop, 8192, xs, out);
}

/**
 * The Bessel function of the second kind, Y_ν(x), also called Neumann's function. This form takes many values of x at
 * once.
 * @param nu The order, any real number.
 * @param xs The values of x. The argument, zero or positive.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. −∞ at x = 0 for ν ≥ 0, and NaN for x < 0. From 8192 points on, values may come from
 *   a polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example besselY(0, [1]) // [0.088256964215]
 */
export function besselY(nu: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  checkParameter('nu', nu);
  const besselYLoop: Loop = (points, values, from, to) => {
    for (let i = from; i < to; i++) values[i] = besselYAt(nu, points[i]);
  };
  return evaluateBatch(besselYLoop, 8192, xs, out);
}

/**
 * The derivative in x of the Bessel function of the second kind, Y′_ν(x). This form takes many values of x at once.
 * @param nu The order, any real number.
 * @param xs The values of x. The argument, zero or positive.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. +∞ at x = 0 for ν ≥ 0, and NaN for x < 0. From 8192 points on, values may come from
 *   a polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example besselYPrime(0, [1]) // [0.781212821300]
 */
export function besselYPrime(nu: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  checkParameter('nu', nu);
  const besselYPrimeLoop: Loop = (points, values, from, to) => {
    for (let i = from; i < to; i++) values[i] = besselYPrimeAt(nu, points[i]);
  };
  return evaluateBatch(besselYPrimeLoop, 8192, xs, out);
}

/**
 * The beta function B(a, b) = Γ(a) Γ(b)/Γ(a + b). This form takes many values of b at once.
 * @param a Any real number.
 * @param xs The values of b. Any real number.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. +∞ at a pole of Γ(a) or Γ(b) that Γ(a + b) does not cancel, and zero where only Γ(a
 *   + b) has one. From 8192 points on, values may come from a polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example beta(2, [3]) // [0.083333333333]
 */
export function beta(a: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  checkParameter('a', a);
  const betaLoop: Loop = (points, values, from, to) => {
    for (let i = from; i < to; i++) values[i] = betaAt(a, points[i]);
  };
  return evaluateBatch(betaLoop, 8192, xs, out);
}

/**
 * The incomplete beta function B_x(a, b) = ∫₀ˣ tᵃ⁻¹(1 − t)ᵇ⁻¹ dt. This form takes many values of x at once.
 * @param a The shape at 0, positive.
 * @param b The shape at 1, positive, with a + b below 10²⁹⁰.
 * @param xs The values of x. The upper limit, in [0, 1].
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. NaN outside the domain. From 8192 points on, values may come from a polynomial fit,
 *   and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example betaIncomplete(2, 1, [0.5]) // [0.125]
 */
export function betaIncomplete(a: number, b: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  checkParameter('a', a);
  checkParameter('b', b);
  const betaIncompleteLoop: Loop = (points, values, from, to) => {
    for (let i = from; i < to; i++) values[i] = betaIncompleteAt(a, b, points[i]);
  };
  return evaluateBatch(betaIncompleteLoop, 8192, xs, out);
}

/**
 * The regularized incomplete beta function I_x(a, b), the beta distribution function. This form takes many values of x
 * at once.
 * @param a The shape at 0, positive.
 * @param b The shape at 1, positive, with a + b below 10²⁹⁰.
 * @param xs The values of x. The upper limit of the integral, in [0, 1].
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. A probability, or NaN outside the domain. From 8192 points on, values may come from
 *   a polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example betaRegularized(2, 3, [0.5]) // [0.6875]
 */
export function betaRegularized(a: number, b: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  checkParameter('a', a);
  checkParameter('b', b);
  const betaRegularizedLoop: Loop = (points, values, from, to) => {
    for (let i = from; i < to; i++) values[i] = betaRegularizedAt(a, b, points[i]);
  };
  return evaluateBatch(betaRegularizedLoop, 8192, xs, out);
}

/**
 * The quantile of the beta distribution: the x at which `betaRegularized(a, b, x)` is p. This form takes many values of
 * p at once.
 * @param a The shape at 0, positive.
 * @param b The shape at 1, positive, with a + b below 10²⁹⁰.
 * @param xs The values of p. The probability below x, in [0, 1].
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. A point of [0, 1], or NaN outside the domain. From 8192 points on, values may come
 *   from a polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example betaRegularizedInverse(2, 3, [0.6875]) // [0.5]
 */
export function betaRegularizedInverse(a: number, b: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  checkParameter('a', a);
  checkParameter('b', b);
  const betaRegularizedInverseLoop: Loop = (points, values, from, to) => {
    for (let i = from; i < to; i++) values[i] = betaRegularizedInverseAt(a, b, points[i]);
  };
  return evaluateBatch(betaRegularizedInverseLoop, 8192, xs, out);
}

/**
 * The binomial coefficient "n choose k", Γ(n + 1)/(Γ(k + 1) Γ(n − k + 1)). Exact for integers while it is below 2⁵³.
 * This form takes many values of k at once.
 * @param n The upper index, any real number.
 * @param xs The values of k. The lower index, any finite number.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. Zero for a negative integer k, and NaN for a negative integer n with a fractional
 *   k. Each is exactly that of the scalar function.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example binomial(50, [25]) // [126410606437752]
 */
export function binomial(n: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  checkParameter('n', n);
  const binomialLoop: Loop = (points, values, from, to) => {
    for (let i = from; i < to; i++) values[i] = binomialAt(n, points[i]);
  };
  return evaluateBatch(binomialLoop, Infinity, xs, out);
}

/**
 * Carlson's degenerate elliptic integral R_C(x, y) = R_F(x, y, y), an inverse circular or hyperbolic function. This
 * form takes many values of y at once.
 * @param x Zero or positive.
 * @param xs The values of y. Any real number.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. The Cauchy principal value for y < 0. +∞ at y = 0, and NaN for x < 0. From 8192
 *   points on, values may come from a polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example carlsonRC(0, [0.25]) // [3.141592653589]
 */
export function carlsonRC(x: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  checkParameter('x', x);
  const carlsonRCLoop: Loop = (points, values, from, to) => {
    for (let i = from; i < to; i++) values[i] = carlsonRCAt(x, points[i]);
  };
  return evaluateBatch(carlsonRCLoop, 8192, xs, out);
}

/**
 * Carlson's elliptic integral of the second kind, R_D(x, y, z) = R_J(x, y, z, z). This form takes many values of z at
 * once.
 * @param x Zero or positive.
 * @param y Zero or positive.
 * @param xs The values of z. Zero or positive.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. +∞ if z is zero or both x and y are, and NaN if an argument is negative. From 8192
 *   points on, values may come from a polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example carlsonRD(0, 2, [1]) // [1.797210352103]
 */
export function carlsonRD(x: number, y: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  checkParameter('x', x);
  checkParameter('y', y);
  const carlsonRDLoop: Loop = (points, values, from, to) => {
    for (let i = from; i < to; i++) values[i] = carlsonRDAt(x, y, points[i]);
  };
  return evaluateBatch(carlsonRDLoop, 8192, xs, out);
}

/**
 * Carlson's symmetric elliptic integral of the first kind, R_F = ½ ∫₀^∞ dt/√((t + x)(t + y)(t + z)). This form takes
 * many values of z at once.
 * @param x Zero or positive.
 * @param y Zero or positive.
 * @param xs The values of z. Zero or positive.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. +∞ if two arguments are zero, and NaN if one is negative. From 8192 points on,
 *   values may come from a polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example carlsonRF(1, 2, [0]) // [1.311028777146]
 */
export function carlsonRF(x: number, y: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  checkParameter('x', x);
  checkParameter('y', y);
  const carlsonRFLoop: Loop = (points, values, from, to) => {
    for (let i = from; i < to; i++) values[i] = carlsonRFAt(x, y, points[i]);
  };
  return evaluateBatch(carlsonRFLoop, 8192, xs, out);
}

/**
 * Carlson's symmetric elliptic integral R_G, the mean of √(x n₁² + y n₂² + z n₃²) over the unit sphere. This form takes
 * many values of z at once.
 * @param x Zero or positive.
 * @param y Zero or positive.
 * @param xs The values of z. Zero or positive.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. NaN if an argument is negative. From 8192 points on, values may come from a
 *   polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example carlsonRG(0, 16, [16]) // [3.141592653589]
 */
export function carlsonRG(x: number, y: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  checkParameter('x', x);
  checkParameter('y', y);
  const carlsonRGLoop: Loop = (points, values, from, to) => {
    for (let i = from; i < to; i++) values[i] = carlsonRGAt(x, y, points[i]);
  };
  return evaluateBatch(carlsonRGLoop, 8192, xs, out);
}

/**
 * Carlson's elliptic integral of the third kind, R_J = (3/2) ∫₀^∞ dt/((t + p)√((t + x)(t + y)(t + z))). This form takes
 * many values of p at once.
 * @param x Zero or positive.
 * @param y Zero or positive.
 * @param z Zero or positive.
 * @param xs The values of p. Any real number.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. The Cauchy principal value for p < 0. Infinite if p or two of the others are zero,
 *   and NaN outside the domain. From 8192 points on, values may come from a polynomial fit, and differ in the last
 *   digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example carlsonRJ(0, 1, 2, [3]) // [0.776886237785]
 */
export function carlsonRJ(x: number, y: number, z: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  checkParameter('x', x);
  checkParameter('y', y);
  checkParameter('z', z);
  const carlsonRJLoop: Loop = (points, values, from, to) => {
    for (let i = from; i < to; i++) values[i] = carlsonRJAt(x, y, z, points[i]);
  };
  return evaluateBatch(carlsonRJLoop, 8192, xs, out);
}

/**
 * The Chebyshev polynomial of the first kind, Tₙ(cos θ) = cos nθ. This form takes many values of x at once.
 * @param n The degree, a whole number below 2⁵³.
 * @param xs The values of x. Any real number.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. ±∞ on overflow, and NaN for a degree outside the domain. From 8192 points on,
 *   values may come from a polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example chebyshevT(3, [0.5]) // [-1]
 */
export function chebyshevT(n: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  checkParameter('n', n);
  const chebyshevTLoop: Loop = (points, values, from, to) => {
    for (let i = from; i < to; i++) values[i] = chebyshevTAt(n, points[i]);
  };
  return evaluateBatch(chebyshevTLoop, 8192, xs, out);
}

/**
 * The Chebyshev polynomial of the second kind, Uₙ(cos θ) = sin((n + 1)θ)/sin θ. This form takes many values of x at
 * once.
 * @param n The degree, a whole number below 2⁵³.
 * @param xs The values of x. Any real number.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. ±∞ on overflow, and NaN for a degree outside the domain. From 8192 points on,
 *   values may come from a polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example chebyshevU(2, [2]) // [15]
 */
export function chebyshevU(n: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  checkParameter('n', n);
  const chebyshevULoop: Loop = (points, values, from, to) => {
    for (let i = from; i < to; i++) values[i] = chebyshevUAt(n, points[i]);
  };
  return evaluateBatch(chebyshevULoop, 8192, xs, out);
}

const cosIntegralLoop: Loop = (points, values, from, to) => {
  for (let i = from; i < to; i++) values[i] = cosIntegralAt(points[i]);
};

/**
 * The cosine integral Ci(x) = −∫ₓ^∞ cos(t)/t dt. This form takes many values of x at once.
 * @param xs The values of x. The argument, zero or positive.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. −∞ at 0, and NaN for x < 0. From 32768 points on, values may come from a polynomial
 *   fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example cosIntegral([1]) // [0.337403922900]
 */
export function cosIntegral(xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  return evaluateBatch(cosIntegralLoop, 32768, xs, out);
}

const dawsonLoop: Loop = (points, values, from, to) => {
  for (let i = from; i < to; i++) values[i] = dawsonAt(points[i]);
};

/**
 * Dawson's integral, e^(−x²) ∫₀ˣ e^(t²) dt. This form takes many values of x at once.
 * @param xs The values of x. Any real number.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. Zero at ±∞. From 32768 points on, values may come from a polynomial fit, and differ
 *   in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example dawson([1]) // [0.538079506912]
 */
export function dawson(xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  return evaluateBatch(dawsonLoop, 32768, xs, out);
}

const digammaLoop: Loop = (points, values, from, to) => {
  for (let i = from; i < to; i++) values[i] = digammaAt(points[i]);
};

/**
 * The digamma function ψ(x) = Γ′(x)/Γ(x), the derivative of `logGamma`. This form takes many values of x at once.
 * @param xs The values of x. Any real number.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. ∓∞ at ±0, and NaN at the negative integers. From 32768 points on, values may come
 *   from a polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example digamma([1]) // [-0.577215664901]
 */
export function digamma(xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  return evaluateBatch(digammaLoop, 32768, xs, out);
}

const ellipticELoop: Loop = (points, values, from, to) => {
  for (let i = from; i < to; i++) values[i] = ellipticEAt(points[i]);
};

/**
 * The complete elliptic integral of the second kind, E(m) = ∫ √(1 − m sin²θ) dθ over [0, π/2]. This form takes many
 * values of m at once.
 * @param xs The values of m. The parameter m = k², at most 1.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. NaN for m > 1. From 32768 points on, values may come from a polynomial fit, and
 *   differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example ellipticE([0.5]) // [1.350643881047]
 */
export function ellipticE(xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  return evaluateBatch(ellipticELoop, 32768, xs, out);
}

/**
 * The incomplete elliptic integral of the second kind, E(φ, m) = ∫ √(1 − m sin²θ) dθ over [0, φ]. This form takes many
 * values of m at once.
 * @param phi The amplitude in radians, any real number.
 * @param xs The values of m. The parameter m = k². It may pass 1 while m sin²φ does not.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. NaN where m sin²θ passes 1 on the way to φ. From 8192 points on, values may come
 *   from a polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example ellipticEIncomplete(1, [0.5]) // [0.927329883624]
 */
export function ellipticEIncomplete(phi: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  checkParameter('phi', phi);
  const ellipticEIncompleteLoop: Loop = (points, values, from, to) => {
    for (let i = from; i < to; i++) values[i] = ellipticEIncompleteAt(phi, points[i]);
  };
  return evaluateBatch(ellipticEIncompleteLoop, 8192, xs, out);
}

/**
 * The incomplete elliptic integral of the first kind, F(φ, m) = ∫ dθ/√(1 − m sin²θ) over [0, φ]. This form takes many
 * values of m at once.
 * @param phi The amplitude in radians, any real number.
 * @param xs The values of m. The parameter m = k². It may pass 1 while m sin²φ does not.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. NaN where m sin²θ passes 1 on the way to φ. From 8192 points on, values may come
 *   from a polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example ellipticF(1, [0.5]) // [1.083216772845]
 */
export function ellipticF(phi: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  checkParameter('phi', phi);
  const ellipticFLoop: Loop = (points, values, from, to) => {
    for (let i = from; i < to; i++) values[i] = ellipticFAt(phi, points[i]);
  };
  return evaluateBatch(ellipticFLoop, 8192, xs, out);
}

const ellipticKLoop: Loop = (points, values, from, to) => {
  for (let i = from; i < to; i++) values[i] = ellipticKAt(points[i]);
};

/**
 * The complete elliptic integral of the first kind, K(m) = ∫ dθ/√(1 − m sin²θ) over [0, π/2]. This form takes many
 * values of m at once.
 * @param xs The values of m. The parameter m = k², at most 1.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. +∞ at m = 1, and NaN beyond. From 32768 points on, values may come from a
 *   polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example ellipticK([0.5]) // [1.854074677301]
 */
export function ellipticK(xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  return evaluateBatch(ellipticKLoop, 32768, xs, out);
}

const ellipticKComplementLoop: Loop = (points, values, from, to) => {
  for (let i = from; i < to; i++) values[i] = ellipticKComplementAt(points[i]);
};

/**
 * The complete elliptic integral of the first kind K(1 − p), which keeps its digits where 1 − p would round to 1. This
 * form takes many values of p at once.
 * @param xs The values of p. The complementary parameter 1 − m, zero or positive.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. +∞ at p = 0, and NaN for p < 0. From 32768 points on, values may come from a
 *   polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example ellipticKComplement([1e-20]) // [24.412145291060]
 */
export function ellipticKComplement(xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  return evaluateBatch(ellipticKComplementLoop, 32768, xs, out);
}

/**
 * The complete elliptic integral of the third kind, Π(n, m) = ∫ dθ/((1 − n sin²θ)√(1 − m sin²θ)) over [0, π/2]. This
 * form takes many values of m at once.
 * @param n The characteristic, any real number.
 * @param xs The values of m. The parameter m = k², at most 1.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. The Cauchy principal value for n > 1. Infinite where n or m is 1, and NaN for m >
 *   1. From 8192 points on, values may come from a polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example ellipticPi(0.5, [0.5]) // [2.701287762095]
 */
export function ellipticPi(n: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  checkParameter('n', n);
  const ellipticPiLoop: Loop = (points, values, from, to) => {
    for (let i = from; i < to; i++) values[i] = ellipticPiAt(n, points[i]);
  };
  return evaluateBatch(ellipticPiLoop, 8192, xs, out);
}

/**
 * The incomplete elliptic integral of the third kind, ∫ dθ/((1 − n sin²θ)√(1 − m sin²θ)) over [0, φ]. This form takes
 * many values of m at once.
 * @param n The characteristic, any real number.
 * @param phi The amplitude in radians, any real number.
 * @param xs The values of m. The parameter m = k². It may pass 1 while m sin²φ does not.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. Past a pole, the Cauchy principal value. NaN where m sin²θ passes 1 on the way to
 *   φ. From 8192 points on, values may come from a polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example ellipticPiIncomplete(0.5, 1, [0.5]) // [1.288978174244]
 */
export function ellipticPiIncomplete(n: number, phi: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  checkParameter('n', n);
  checkParameter('phi', phi);
  const ellipticPiIncompleteLoop: Loop = (points, values, from, to) => {
    for (let i = from; i < to; i++) values[i] = ellipticPiIncompleteAt(n, phi, points[i]);
  };
  return evaluateBatch(ellipticPiIncompleteLoop, 8192, xs, out);
}

const erfLoop: Loop = (points, values, from, to) => {
  for (let i = from; i < to; i++) values[i] = erfAt(points[i]);
};

/**
 * The error function, (2/√π) ∫₀ˣ e^(−t²) dt. This form takes many values of x at once.
 * @param xs The values of x. Any real number.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. A value in [−1, 1]. From 32768 points on, values may come from a polynomial fit,
 *   and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example erf([1]) // [0.842700792949]
 */
export function erf(xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  return evaluateBatch(erfLoop, 32768, xs, out);
}

const erfcLoop: Loop = (points, values, from, to) => {
  for (let i = from; i < to; i++) values[i] = erfcAt(points[i]);
};

/**
 * The complementary error function 1 − erf(x), to relative accuracy however small. This form takes many values of x at
 * once.
 * @param xs The values of x. Any real number.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. A value in [0, 2], which underflows to zero from 27.3 on. From 32768 points on,
 *   values may come from a polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example erfc([10]) // [2.088487583762e-45]
 */
export function erfc(xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  return evaluateBatch(erfcLoop, 32768, xs, out);
}

const erfcInverseLoop: Loop = (points, values, from, to) => {
  for (let i = from; i < to; i++) values[i] = erfcInverseAt(points[i]);
};

/**
 * The inverse complementary error function: the x at which erfc(x) = q, accurate however small q is. This form takes
 * many values of q at once.
 * @param xs The values of q. A number in [0, 2].
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. +∞ at 0, −∞ at 2, and NaN beyond. From 32768 points on, values may come from a
 *   polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example erfcInverse([1e-100]) // [15.065574702592]
 */
export function erfcInverse(xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  return evaluateBatch(erfcInverseLoop, 32768, xs, out);
}

const erfcxLoop: Loop = (points, values, from, to) => {
  for (let i = from; i < to; i++) values[i] = erfcxAt(points[i]);
};

/**
 * The scaled complementary error function e^(x²) erfc(x), which falls only as 1/(x√π). This form takes many values of x
 * at once.
 * @param xs The values of x. Any real number.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. +∞ below −26.7, where it overflows. From 32768 points on, values may come from a
 *   polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example erfcx([100]) // [0.005641613782]
 */
export function erfcx(xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  return evaluateBatch(erfcxLoop, 32768, xs, out);
}

const erfInverseLoop: Loop = (points, values, from, to) => {
  for (let i = from; i < to; i++) values[i] = erfInverseAt(points[i]);
};

/**
 * The inverse error function: the x at which erf(x) = y. This form takes many values of y at once.
 * @param xs The values of y. A number in [−1, 1].
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. ±∞ at ±1, and NaN beyond. From 32768 points on, values may come from a polynomial
 *   fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example erfInverse([0.5]) // [0.476936276204]
 */
export function erfInverse(xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  return evaluateBatch(erfInverseLoop, 32768, xs, out);
}

/**
 * The generalized exponential integral E_ν(x) = ∫₁^∞ t^(−ν) e^(−xt) dt. This form takes many values of x at once.
 * @param nu The order, any real number.
 * @param xs The values of x. The argument, zero or positive.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. +∞ at x = 0 for ν ≤ 1, and NaN for x < 0. From 8192 points on, values may come from
 *   a polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example expintE(1, [1]) // [0.219383934395]
 */
export function expintE(nu: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  checkParameter('nu', nu);
  const expintELoop: Loop = (points, values, from, to) => {
    for (let i = from; i < to; i++) values[i] = expintEAt(nu, points[i]);
  };
  return evaluateBatch(expintELoop, 8192, xs, out);
}

const expintEiLoop: Loop = (points, values, from, to) => {
  for (let i = from; i < to; i++) values[i] = expintEiAt(points[i]);
};

/**
 * The exponential integral Ei(x), the principal value of the integral of eᵗ/t from −∞ to x. This form takes many values
 * of x at once.
 * @param xs The values of x. Any real number.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. −∞ at 0, and +∞ from 716.4 on. From 32768 points on, values may come from a
 *   polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example expintEi([1]) // [1.895117816355]
 */
export function expintEi(xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  return evaluateBatch(expintEiLoop, 32768, xs, out);
}

const factorialLoop: Loop = (points, values, from, to) => {
  for (let i = from; i < to; i++) values[i] = factorialAt(points[i]);
};

/**
 * The factorial n! = 1·2·…·n, correctly rounded. This form takes many values of n at once.
 * @param xs The values of n. A whole number. `gamma` takes fractions.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. +∞ from 171 on, and NaN unless n is whole. Each is exactly that of the scalar
 *   function.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example factorial([10]) // [3628800]
 */
export function factorial(xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  return evaluateBatch(factorialLoop, Infinity, xs, out);
}

/**
 * The probability that Fisher's F exceeds x. This form takes many values of x at once.
 * @param d1 The degrees of freedom of the numerator, positive.
 * @param d2 The degrees of freedom of the denominator, positive.
 * @param xs The values of x. The threshold, any real number.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. The upper tail, to relative accuracy down to 1e-300. NaN for a parameter outside
 *   its domain. From 8192 points on, values may come from a polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example fisherFTail(2, 2, [3]) // [0.25]
 */
export function fisherFTail(d1: number, d2: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  checkParameter('d1', d1);
  checkParameter('d2', d2);
  const fisherFTailLoop: Loop = (points, values, from, to) => {
    for (let i = from; i < to; i++) values[i] = fisherFTailAt(d1, d2, points[i]);
  };
  return evaluateBatch(fisherFTailLoop, 8192, xs, out);
}

const fresnelCLoop: Loop = (points, values, from, to) => {
  for (let i = from; i < to; i++) values[i] = fresnelCAt(points[i]);
};

/**
 * The Fresnel cosine integral C(x) = ∫₀ˣ cos(πt²/2) dt. This form takes many values of x at once.
 * @param xs The values of x. Any real number.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. ±½ at ±∞. From 32768 points on, values may come from a polynomial fit, and differ
 *   in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example fresnelC([1]) // [0.779893400376]
 */
export function fresnelC(xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  return evaluateBatch(fresnelCLoop, 32768, xs, out);
}

const fresnelSLoop: Loop = (points, values, from, to) => {
  for (let i = from; i < to; i++) values[i] = fresnelSAt(points[i]);
};

/**
 * The Fresnel sine integral S(x) = ∫₀ˣ sin(πt²/2) dt. This form takes many values of x at once.
 * @param xs The values of x. Any real number.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. ±½ at ±∞. From 32768 points on, values may come from a polynomial fit, and differ
 *   in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example fresnelS([1]) // [0.438259147390]
 */
export function fresnelS(xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  return evaluateBatch(fresnelSLoop, 32768, xs, out);
}

const gammaLoop: Loop = (points, values, from, to) => {
  for (let i = from; i < to; i++) values[i] = gammaAt(points[i]);
};

/**
 * The gamma function Γ(x), which extends the factorial: Γ(n + 1) = n!. This form takes many values of x at once.
 * @param xs The values of x. Any real number.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. ±∞ at ±0, and +∞ from 171.7 on. NaN at the negative integers, where the sign of the
 *   pole is undecided. From 32768 points on, values may come from a polynomial fit, and differ in the last digit or
 *   two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example gamma([0.5]) // [1.772453850905]
 */
export function gamma(xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  return evaluateBatch(gammaLoop, 32768, xs, out);
}

/**
 * The lower incomplete gamma function γ(a, x) = ∫₀ˣ tᵃ⁻¹e⁻ᵗ dt. This form takes many values of x at once.
 * @param a The shape, positive.
 * @param xs The values of x. The upper limit, zero or positive.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. +∞ on overflow, and NaN outside the domain. From 8192 points on, values may come
 *   from a polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example gammaLower(2, [1]) // [0.264241117657]
 */
export function gammaLower(a: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  checkParameter('a', a);
  const gammaLowerLoop: Loop = (points, values, from, to) => {
    for (let i = from; i < to; i++) values[i] = gammaLowerAt(a, points[i]);
  };
  return evaluateBatch(gammaLowerLoop, 8192, xs, out);
}

/**
 * The regularized lower incomplete gamma function P(a, x) = γ(a, x)/Γ(a), the gamma distribution function. This form
 * takes many values of x at once.
 * @param a The shape, positive.
 * @param xs The values of x. The upper limit of the integral, zero or positive.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. A probability, or NaN outside the domain. From 8192 points on, values may come from
 *   a polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example gammaP(1, [1]) // [0.632120558828]
 */
export function gammaP(a: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  checkParameter('a', a);
  const gammaPLoop: Loop = (points, values, from, to) => {
    for (let i = from; i < to; i++) values[i] = gammaPAt(a, points[i]);
  };
  return evaluateBatch(gammaPLoop, 8192, xs, out);
}

/**
 * The quantile of the gamma distribution: the x at which `gammaP(a, x)` is p. This form takes many values of p at once.
 * @param a The shape, positive.
 * @param xs The values of p. The probability below x, in [0, 1].
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. 0 at p = 0 and +∞ at p = 1. NaN outside the domain. From 8192 points on, values may
 *   come from a polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example gammaPInverse(1, [0.5]) // [0.693147180559]
 */
export function gammaPInverse(a: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  checkParameter('a', a);
  const gammaPInverseLoop: Loop = (points, values, from, to) => {
    for (let i = from; i < to; i++) values[i] = gammaPInverseAt(a, points[i]);
  };
  return evaluateBatch(gammaPInverseLoop, 8192, xs, out);
}

/**
 * The regularized upper incomplete gamma function Q(a, x) = 1 − P(a, x), to relative accuracy however small. This form
 * takes many values of x at once.
 * @param a The shape, positive.
 * @param xs The values of x. The lower limit of the integral, zero or positive.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. A probability, or NaN outside the domain. From 8192 points on, values may come from
 *   a polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example gammaQ(1, [50]) // [1.928749847963e-22]
 */
export function gammaQ(a: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  checkParameter('a', a);
  const gammaQLoop: Loop = (points, values, from, to) => {
    for (let i = from; i < to; i++) values[i] = gammaQAt(a, points[i]);
  };
  return evaluateBatch(gammaQLoop, 8192, xs, out);
}

/**
 * The upper quantile of the gamma distribution: the x at which `gammaQ(a, x)` is q. This form takes many values of q at
 * once.
 * @param a The shape, positive.
 * @param xs The values of q. The probability above x, in [0, 1].
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. +∞ at q = 0 and 0 at q = 1. NaN outside the domain. From 8192 points on, values may
 *   come from a polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example gammaQInverse(1, [1e-100]) // [230.258509299404]
 */
export function gammaQInverse(a: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  checkParameter('a', a);
  const gammaQInverseLoop: Loop = (points, values, from, to) => {
    for (let i = from; i < to; i++) values[i] = gammaQInverseAt(a, points[i]);
  };
  return evaluateBatch(gammaQInverseLoop, 8192, xs, out);
}

const gammaSignLoop: Loop = (points, values, from, to) => {
  for (let i = from; i < to; i++) values[i] = gammaSignAt(points[i]);
};

/**
 * The sign of the gamma function, to go with `logGamma`. This form takes many values of x at once.
 * @param xs The values of x. Any real number.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. 1 or −1, and the sign of the zero at ±0. NaN at the negative integers. Each is
 *   exactly that of the scalar function.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example gammaSign([-0.5]) // [-1]
 */
export function gammaSign(xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  return evaluateBatch(gammaSignLoop, Infinity, xs, out);
}

/**
 * The probability that a gamma variable exceeds x. χ² with k degrees of freedom has shape k/2 and scale 2. This form
 * takes many values of x at once.
 * @param shape Positive and finite.
 * @param scale The reciprocal of the rate, positive and finite.
 * @param xs The values of x. The threshold, any real number.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. The upper tail, to relative accuracy down to 1e-300. NaN for a parameter outside
 *   its domain. From 8192 points on, values may come from a polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example gammaTail(1, 2, [100]) // [1.928749847963e-22]
 */
export function gammaTail(shape: number, scale: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  checkParameter('shape', shape);
  checkParameter('scale', scale);
  const gammaTailLoop: Loop = (points, values, from, to) => {
    for (let i = from; i < to; i++) values[i] = gammaTailAt(shape, scale, points[i]);
  };
  return evaluateBatch(gammaTailLoop, 8192, xs, out);
}

/**
 * The upper incomplete gamma function Γ(a, x) = ∫ₓ^∞ tᵃ⁻¹e⁻ᵗ dt. This form takes many values of x at once.
 * @param a Any finite number.
 * @param xs The values of x. The lower limit, zero or positive.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. +∞ at x = 0 for a ≤ 0, and NaN for x < 0. From 8192 points on, values may come from
 *   a polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example gammaUpper(0, [1]) // [0.219383934395]
 */
export function gammaUpper(a: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  checkParameter('a', a);
  const gammaUpperLoop: Loop = (points, values, from, to) => {
    for (let i = from; i < to; i++) values[i] = gammaUpperAt(a, points[i]);
  };
  return evaluateBatch(gammaUpperLoop, 8192, xs, out);
}

/**
 * The Gegenbauer (ultraspherical) polynomial Cₙ^(λ)(x), orthogonal under (1 − x²)^(λ − ½). This form takes many values
 * of x at once.
 * @param n The degree, a whole number up to 2·10⁶.
 * @param lambda Any number below 10⁴⁰ in size; a larger one may give NaN. The polynomials are orthogonal for λ > −½.
 * @param xs The values of x. Any real number.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. ±∞ on overflow, and NaN for a degree outside the domain. From 8192 points on,
 *   values may come from a polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example gegenbauerC(2, 1.5, [0.5]) // [0.375]
 */
export function gegenbauerC(n: number, lambda: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  checkParameter('n', n);
  checkParameter('lambda', lambda);
  const gegenbauerCLoop: Loop = (points, values, from, to) => {
    for (let i = from; i < to; i++) values[i] = gegenbauerCAt(n, lambda, points[i]);
  };
  return evaluateBatch(gegenbauerCLoop, 8192, xs, out);
}

/**
 * The orthonormal Hermite function Hₙ(x) e^(−x²/2)/√(2ⁿ n! √π), which neither overflows nor underflows early. This form
 * takes many values of x at once.
 * @param n The degree, a whole number up to 2·10⁶.
 * @param xs The values of x. Any real number.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. Zero far outside ±√(2n + 1), and NaN for a degree outside the domain. From 8192
 *   points on, values may come from a polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example hermiteFunction(0, [0]) // [0.751125544464]
 */
export function hermiteFunction(n: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  checkParameter('n', n);
  const hermiteFunctionLoop: Loop = (points, values, from, to) => {
    for (let i = from; i < to; i++) values[i] = hermiteFunctionAt(n, points[i]);
  };
  return evaluateBatch(hermiteFunctionLoop, 8192, xs, out);
}

/**
 * The physicists' Hermite polynomial Hₙ(x), orthogonal under e^(−x²). This form takes many values of x at once.
 * @param n The degree, a whole number up to 2·10⁶.
 * @param xs The values of x. Any real number.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. ±∞ on overflow, and NaN for a degree outside the domain. From 8192 points on,
 *   values may come from a polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example hermiteH(3, [2]) // [40]
 */
export function hermiteH(n: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  checkParameter('n', n);
  const hermiteHLoop: Loop = (points, values, from, to) => {
    for (let i = from; i < to; i++) values[i] = hermiteHAt(n, points[i]);
  };
  return evaluateBatch(hermiteHLoop, 8192, xs, out);
}

/**
 * The probabilists' Hermite polynomial Heₙ(x), orthogonal under e^(−x²/2). This form takes many values of x at once.
 * @param n The degree, a whole number up to 2·10⁶.
 * @param xs The values of x. Any real number.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. ±∞ on overflow, and NaN for a degree outside the domain. From 8192 points on,
 *   values may come from a polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example hermiteHe(3, [2]) // [2]
 */
export function hermiteHe(n: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  checkParameter('n', n);
  const hermiteHeLoop: Loop = (points, values, from, to) => {
    for (let i = from; i < to; i++) values[i] = hermiteHeAt(n, points[i]);
  };
  return evaluateBatch(hermiteHeLoop, 8192, xs, out);
}

/**
 * The Hurwitz zeta function ζ(s, q) = Σ (q + k)^(−s) over k ≥ 0, continued to all real s. This form takes many values
 * of q at once.
 * @param s The exponent, any real number.
 * @param xs The values of q. The offset, positive.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. +∞ at the pole s = 1, and NaN for q ≤ 0. From 8192 points on, values may come from
 *   a polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example hurwitzZeta(2, [0.5]) // [4.934802200544]
 */
export function hurwitzZeta(s: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  checkParameter('s', s);
  const hurwitzZetaLoop: Loop = (points, values, from, to) => {
    for (let i = from; i < to; i++) values[i] = hurwitzZetaAt(s, points[i]);
  };
  return evaluateBatch(hurwitzZetaLoop, 8192, xs, out);
}

/**
 * Kummer's confluent hypergeometric function ₁F₁(a; b; z) = M(a, b, z). This form takes many values of z at once.
 * @param a An upper parameter, any finite number. At 0, −1, −2, … the series terminates.
 * @param b The lower parameter. It has poles at 0, −1, −2, …, unless the series ends first.
 * @param xs The values of z. Any finite number.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. ±∞ on overflow. NaN at a pole in b, and where the series needs over 10⁶ terms or
 *   cancels by over 8192 bits. From 8192 points on, values may come from a polynomial fit, and differ in the last digit
 *   or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example hypergeometric1F1(1, 2, [1]) // [1.718281828459]
 */
export function hypergeometric1F1(a: number, b: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  checkParameter('a', a);
  checkParameter('b', b);
  const hypergeometric1F1Loop: Loop = (points, values, from, to) => {
    for (let i = from; i < to; i++) values[i] = hypergeometric1F1At(a, b, points[i]);
  };
  return evaluateBatch(hypergeometric1F1Loop, 8192, xs, out);
}

/**
 * The hypergeometric function ₂F₀(a, b;; z): the Borel sum of its divergent series, (−z)^(−a) U(a, 1 + a − b, −1/z).
 * This form takes many values of z at once.
 * @param a An upper parameter, any finite number. At 0, −1, −2, … the series terminates.
 * @param b The other upper parameter.
 * @param xs The values of z. Zero or negative, or any finite number where the series terminates.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. NaN for z > 0 unless the series terminates, and for parameters too large for any
 *   series. From 8192 points on, values may come from a polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example hypergeometric2F0(1, 1, [-1]) // [0.596347362323]
 */
export function hypergeometric2F0(a: number, b: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  checkParameter('a', a);
  checkParameter('b', b);
  const hypergeometric2F0Loop: Loop = (points, values, from, to) => {
    for (let i = from; i < to; i++) values[i] = hypergeometric2F0At(a, b, points[i]);
  };
  return evaluateBatch(hypergeometric2F0Loop, 8192, xs, out);
}

/**
 * Gauss's hypergeometric function ₂F₁(a, b; c; z). This form takes many values of z at once.
 * @param a An upper parameter, any finite number. At 0, −1, −2, … the series terminates.
 * @param b The other upper parameter.
 * @param c The lower parameter. It has poles at 0, −1, −2, …, unless the series ends first.
 * @param xs The values of z. At most 1, or any finite number where the function is a polynomial or rational.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. NaN on the cut z > 1, at a pole in c, and where the terms cancel by more than 8192
 *   bits. From 8192 points on, values may come from a polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example hypergeometric2F1(1, 1, 2, [0.5]) // [1.386294361119]
 */
export function hypergeometric2F1(
  a: number,
  b: number,
  c: number,
  xs: ArrayLike<number>,
  out?: Float64Array,
): Float64Array {
  checkParameter('a', a);
  checkParameter('b', b);
  checkParameter('c', c);
  const hypergeometric2F1Loop: Loop = (points, values, from, to) => {
    for (let i = from; i < to; i++) values[i] = hypergeometric2F1At(a, b, c, points[i]);
  };
  return evaluateBatch(hypergeometric2F1Loop, 8192, xs, out);
}

/**
 * The generalized hypergeometric function ₚF_q(upper; lower; z). This form takes many values of z at once.
 * @param upper The p parameters of the numerator, at most 100.
 * @param lower The q parameters of the denominator, at most 100.
 * @param xs The values of z. Any finite number for p ≤ q, and at most 1 for p = q + 1. For larger p, apart from ₂F₀,
 *   the series must terminate.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. NaN outside the domain, at a pole in `lower`, and where the terms cancel by more
 *   than 8192 bits. From 8192 points on, values may come from a polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example hypergeometricPFQ([1, 1, 1], [2, 2], [1]) // [1.644934066848]
 */
export function hypergeometricPFQ(
  upper: ArrayLike<number>,
  lower: ArrayLike<number>,
  xs: ArrayLike<number>,
  out?: Float64Array,
): Float64Array {
  checkArray('upper', upper);
  checkArray('lower', lower);
  const hypergeometricPFQLoop: Loop = (points, values, from, to) => {
    for (let i = from; i < to; i++) values[i] = hypergeometricPFQAt(upper, lower, points[i]);
  };
  return evaluateBatch(hypergeometricPFQLoop, 8192, xs, out);
}

/**
 * Tricomi's confluent hypergeometric function U(a, b, z), the solution of Kummer's equation that behaves as z⁻ᵃ. This
 * form takes many values of z at once.
 * @param a Any finite number.
 * @param b Any finite number.
 * @param xs The values of z. Zero or positive, or any number where a is 0, −1, −2, ….
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. Infinite at z = 0 for most b ≥ 1. NaN outside the domain, and for parameters in the
 *   millions. From 8192 points on, values may come from a polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example hypergeometricU(1, 1, [1]) // [0.596347362323]
 */
export function hypergeometricU(a: number, b: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  checkParameter('a', a);
  checkParameter('b', b);
  const hypergeometricULoop: Loop = (points, values, from, to) => {
    for (let i = from; i < to; i++) values[i] = hypergeometricUAt(a, b, points[i]);
  };
  return evaluateBatch(hypergeometricULoop, 8192, xs, out);
}

/**
 * The incomplete Bessel function K_ν(x, y) = ∫₁^∞ t^(−ν−1) e^(−xt − y/t) dt. At ν = 0 it is Hantush's leaky aquifer
 * function. This form takes many values of y at once.
 * @param nu The order, any finite number.
 * @param x Zero or positive.
 * @param xs The values of y. Zero or positive.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. +∞ at x = 0 for ν ≤ 0, and NaN outside the domain. From 8192 points on, values may
 *   come from a polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example incompleteBesselK(0, 0.01, [4]) // [2.225310761266]
 */
export function incompleteBesselK(nu: number, x: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  checkParameter('nu', nu);
  checkParameter('x', x);
  const incompleteBesselKLoop: Loop = (points, values, from, to) => {
    for (let i = from; i < to; i++) values[i] = incompleteBesselKAt(nu, x, points[i]);
  };
  return evaluateBatch(incompleteBesselKLoop, 8192, xs, out);
}

/**
 * The probability that an inverse Gaussian (Wald) variable exceeds x. This form takes many values of x at once.
 * @param mean Positive, or ∞ for Lévy's distribution.
 * @param shape λ, positive and finite. The variance is mean³/λ.
 * @param xs The values of x. The threshold, any real number.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. The upper tail, to relative accuracy down to 1e-300. NaN for a parameter outside
 *   its domain. From 8192 points on, values may come from a polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example inverseGaussianTail(1, 1, [1]) // [0.331897998776]
 */
export function inverseGaussianTail(
  mean: number,
  shape: number,
  xs: ArrayLike<number>,
  out?: Float64Array,
): Float64Array {
  checkParameter('mean', mean);
  checkParameter('shape', shape);
  const inverseGaussianTailLoop: Loop = (points, values, from, to) => {
    for (let i = from; i < to; i++) values[i] = inverseGaussianTailAt(mean, shape, points[i]);
  };
  return evaluateBatch(inverseGaussianTailLoop, 8192, xs, out);
}

/**
 * The Jacobi polynomial Pₙ^(α, β)(x), orthogonal under (1 − x)^α (1 + x)^β. This form takes many values of x at once.
 * @param n The degree, a whole number up to 2·10⁶.
 * @param alpha The exponent at x = 1, any number below 10⁴⁰ in size; a larger one may give NaN.
 * @param beta The exponent at x = −1, likewise.
 * @param xs The values of x. Any real number.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. ±∞ on overflow, and NaN for a degree outside the domain. From 8192 points on,
 *   values may come from a polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example jacobiP(1, 2, 3, [0.5]) // [1.25]
 */
export function jacobiP(
  n: number,
  alpha: number,
  beta: number,
  xs: ArrayLike<number>,
  out?: Float64Array,
): Float64Array {
  checkParameter('n', n);
  checkParameter('alpha', alpha);
  checkParameter('beta', beta);
  const jacobiPLoop: Loop = (points, values, from, to) => {
    for (let i = from; i < to; i++) values[i] = jacobiPAt(n, alpha, beta, points[i]);
  };
  return evaluateBatch(jacobiPLoop, 8192, xs, out);
}

/**
 * The generalized Laguerre polynomial Lₙ^(α)(x), orthogonal under x^α e⁻ˣ. This form takes many values of x at once.
 * @param n The degree, a whole number up to 2·10⁶.
 * @param alpha 0 for the ordinary polynomial. Any number below 10⁴⁰ in size; a larger one may give NaN.
 * @param xs The values of x. Any real number.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. ±∞ on overflow, and NaN for a degree outside the domain. From 8192 points on,
 *   values may come from a polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example laguerreL(2, 0, [1]) // [-0.5]
 */
export function laguerreL(n: number, alpha: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  checkParameter('n', n);
  checkParameter('alpha', alpha);
  const laguerreLLoop: Loop = (points, values, from, to) => {
    for (let i = from; i < to; i++) values[i] = laguerreLAt(n, alpha, points[i]);
  };
  return evaluateBatch(laguerreLLoop, 8192, xs, out);
}

const lambertWLoop: Loop = (points, values, from, to) => {
  for (let i = from; i < to; i++) values[i] = lambertWAt(points[i]);
};

/**
 * The principal branch W₀(x) of Lambert's function, the solution w ≥ −1 of w eʷ = x. This form takes many values of x
 * at once.
 * @param xs The values of x. A number from −1/e up.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. NaN below −1/e. From 32768 points on, values may come from a polynomial fit, and
 *   differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example lambertW([1]) // [0.567143290409]
 */
export function lambertW(xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  return evaluateBatch(lambertWLoop, 32768, xs, out);
}

const lambertWm1Loop: Loop = (points, values, from, to) => {
  for (let i = from; i < to; i++) values[i] = lambertWm1At(points[i]);
};

/**
 * The lower branch W₋₁(x) of Lambert's function, the solution w ≤ −1 of w eʷ = x. This form takes many values of x at
 * once.
 * @param xs The values of x. A number in [−1/e, 0].
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. −∞ at 0, and NaN outside the domain. From 32768 points on, values may come from a
 *   polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example lambertWm1([-0.1]) // [-3.577152063957]
 */
export function lambertWm1(xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  return evaluateBatch(lambertWm1Loop, 32768, xs, out);
}

/**
 * The Legendre function of the first kind P_ν(x), a polynomial at whole degrees. Its cost is bounded at any degree.
 * This form takes many values of x at once.
 * @param nu The degree, any real number of size below 10²⁹⁰.
 * @param xs The values of x. The argument: from −1 up, or any number at a whole degree.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. NaN for x < −1 at a fractional degree. From 8192 points on, values may come from a
 *   polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example legendreP(2, [0.5]) // [-0.125]
 */
export function legendreP(nu: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  checkParameter('nu', nu);
  const legendrePLoop: Loop = (points, values, from, to) => {
    for (let i = from; i < to; i++) values[i] = legendrePAt(nu, points[i]);
  };
  return evaluateBatch(legendrePLoop, 8192, xs, out);
}

/**
 * The Legendre function of the second kind Q_ν(x): Ferrers's function on [−1, 1], and the usual one beyond. This form
 * takes many values of x at once.
 * @param nu The degree, any real number of size below 10²⁹⁰.
 * @param xs The values of x. The argument: from −1 up, or any number at a whole degree.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. +∞ at x = 1. NaN at the degrees −1, −2, …, and for x < −1 at a fractional degree.
 *   From 8192 points on, values may come from a polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example legendreQ(0, [0.5]) // [0.549306144334]
 */
export function legendreQ(nu: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  checkParameter('nu', nu);
  const legendreQLoop: Loop = (points, values, from, to) => {
    for (let i = from; i < to; i++) values[i] = legendreQAt(nu, points[i]);
  };
  return evaluateBatch(legendreQLoop, 8192, xs, out);
}

/**
 * The logarithm of the size of the beta function, log |B(a, b)|, which stays in range where B does not. This form takes
 * many values of b at once.
 * @param a Any real number.
 * @param xs The values of b. Any real number.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. +∞ at the poles of B, and −∞ at its zeros. From 8192 points on, values may come
 *   from a polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example logBeta(1000, [1000]) // [-1388.482601635902]
 */
export function logBeta(a: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  checkParameter('a', a);
  const logBetaLoop: Loop = (points, values, from, to) => {
    for (let i = from; i < to; i++) values[i] = logBetaAt(a, points[i]);
  };
  return evaluateBatch(logBetaLoop, 8192, xs, out);
}

const logGammaLoop: Loop = (points, values, from, to) => {
  for (let i = from; i < to; i++) values[i] = logGammaAt(points[i]);
};

/**
 * The logarithm of the size of the gamma function, log |Γ(x)|, to relative accuracy also near its zeros. This form
 * takes many values of x at once.
 * @param xs The values of x. Any real number.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. +∞ at the poles 0, −1, −2, …. `gammaSign` gives the sign that is left out. From
 *   32768 points on, values may come from a polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example logGamma([1000]) // [5905.220423209181]
 */
export function logGamma(xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  return evaluateBatch(logGammaLoop, 32768, xs, out);
}

/**
 * The probability that a normal variable exceeds x. This form takes many values of x at once.
 * @param mean The centre of the distribution.
 * @param sd The standard deviation, positive and finite.
 * @param xs The values of x. The threshold, any real number.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. The upper tail, to relative accuracy down to 1e-300. NaN for a parameter outside
 *   its domain. From 8192 points on, values may come from a polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example normalTail(0, 1, [10]) // [7.619853024160e-24]
 */
export function normalTail(mean: number, sd: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  checkParameter('mean', mean);
  checkParameter('sd', sd);
  const normalTailLoop: Loop = (points, values, from, to) => {
    for (let i = from; i < to; i++) values[i] = normalTailAt(mean, sd, points[i]);
  };
  return evaluateBatch(normalTailLoop, 8192, xs, out);
}

/**
 * The rising factorial (a)ₙ = a(a + 1)…(a + n − 1), or Γ(a + n)/Γ(a) for any n. This form takes many values of n at
 * once.
 * @param a The first factor, any real number.
 * @param xs The values of n. The number of factors, any real number.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. Zero where only Γ(a) has a pole, and ∞ where only Γ(a + n) has. Each is exactly
 *   that of the scalar function.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example pochhammer(3, [4]) // [360]
 */
export function pochhammer(a: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  checkParameter('a', a);
  const pochhammerLoop: Loop = (points, values, from, to) => {
    for (let i = from; i < to; i++) values[i] = pochhammerAt(a, points[i]);
  };
  return evaluateBatch(pochhammerLoop, Infinity, xs, out);
}

/**
 * The polygamma function ψ⁽ⁿ⁾(x), the nth derivative of `digamma`. This form takes many values of x at once.
 * @param n The order of the derivative, a whole number below 2⁵³.
 * @param xs The values of x. Any real number.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. NaN for another n. At the negative integers, +∞ for odd n and NaN for even n. From
 *   8192 points on, values may come from a polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example polygamma(1, [1]) // [1.644934066848]
 */
export function polygamma(n: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  checkParameter('n', n);
  const polygammaLoop: Loop = (points, values, from, to) => {
    for (let i = from; i < to; i++) values[i] = polygammaAt(n, points[i]);
  };
  return evaluateBatch(polygammaLoop, 8192, xs, out);
}

const reciprocalGammaLoop: Loop = (points, values, from, to) => {
  for (let i = from; i < to; i++) values[i] = reciprocalGammaAt(points[i]);
};

/**
 * The reciprocal of the gamma function, 1/Γ(x), which has no poles. This form takes many values of x at once.
 * @param xs The values of x. Any real number.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. Zero at 0, −1, −2, …, and NaN at −∞. From 32768 points on, values may come from a
 *   polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example reciprocalGamma([-3]) // [0]
 */
export function reciprocalGamma(xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  return evaluateBatch(reciprocalGammaLoop, 32768, xs, out);
}

const sinIntegralLoop: Loop = (points, values, from, to) => {
  for (let i = from; i < to; i++) values[i] = sinIntegralAt(points[i]);
};

/**
 * The sine integral Si(x) = ∫₀ˣ sin(t)/t dt. This form takes many values of x at once.
 * @param xs The values of x. Any real number.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. ±π/2 at ±∞. From 32768 points on, values may come from a polynomial fit, and differ
 *   in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example sinIntegral([1]) // [0.946083070367]
 */
export function sinIntegral(xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  return evaluateBatch(sinIntegralLoop, 32768, xs, out);
}

/**
 * The modified spherical Bessel function of the first kind iₙ(x), with i₀(x) = sinh(x)/x. This form takes many values
 * of x at once.
 * @param n The order, a whole number below 2⁵².
 * @param xs The values of x. Any real number.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. ±∞ on overflow, and NaN for another order. From 8192 points on, values may come
 *   from a polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example sphericalBesselI(0, [1]) // [1.175201193643]
 */
export function sphericalBesselI(n: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  checkParameter('n', n);
  const sphericalBesselILoop: Loop = (points, values, from, to) => {
    for (let i = from; i < to; i++) values[i] = sphericalBesselIAt(n, points[i]);
  };
  return evaluateBatch(sphericalBesselILoop, 8192, xs, out);
}

/**
 * The spherical Bessel function of the first kind jₙ(x), with j₀(x) = sin(x)/x. This form takes many values of x at
 * once.
 * @param n The order, a whole number below 2⁵².
 * @param xs The values of x. Any real number.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. NaN for another order. From 8192 points on, values may come from a polynomial fit,
 *   and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example sphericalBesselJ(1, [1]) // [0.301168678939]
 */
export function sphericalBesselJ(n: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  checkParameter('n', n);
  const sphericalBesselJLoop: Loop = (points, values, from, to) => {
    for (let i = from; i < to; i++) values[i] = sphericalBesselJAt(n, points[i]);
  };
  return evaluateBatch(sphericalBesselJLoop, 8192, xs, out);
}

/**
 * The derivative of the spherical Bessel function of the first kind, j′ₙ(x). This form takes many values of x at once.
 * @param n The order, a whole number below 2⁵².
 * @param xs The values of x. Any real number.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. NaN for another order. From 8192 points on, values may come from a polynomial fit,
 *   and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example sphericalBesselJPrime(0, [1]) // [-0.301168678939]
 */
export function sphericalBesselJPrime(n: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  checkParameter('n', n);
  const sphericalBesselJPrimeLoop: Loop = (points, values, from, to) => {
    for (let i = from; i < to; i++) values[i] = sphericalBesselJPrimeAt(n, points[i]);
  };
  return evaluateBatch(sphericalBesselJPrimeLoop, 8192, xs, out);
}

/**
 * The modified spherical Bessel function of the second kind kₙ(x), with k₀(x) = (π/2) e⁻ˣ/x. This form takes many
 * values of x at once.
 * @param n The order, a whole number below 2⁵².
 * @param xs The values of x. The argument, zero or positive.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. +∞ at 0, and NaN outside the domain. From 8192 points on, values may come from a
 *   polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example sphericalBesselK(0, [1]) // [0.577863674895]
 */
export function sphericalBesselK(n: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  checkParameter('n', n);
  const sphericalBesselKLoop: Loop = (points, values, from, to) => {
    for (let i = from; i < to; i++) values[i] = sphericalBesselKAt(n, points[i]);
  };
  return evaluateBatch(sphericalBesselKLoop, 8192, xs, out);
}

/**
 * The spherical Bessel function of the second kind yₙ(x), with y₀(x) = −cos(x)/x. This form takes many values of x at
 * once.
 * @param n The order, a whole number below 2⁵².
 * @param xs The values of x. Any real number.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. −∞ at 0, and NaN for another order. From 8192 points on, values may come from a
 *   polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example sphericalBesselY(0, [1]) // [-0.540302305868]
 */
export function sphericalBesselY(n: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  checkParameter('n', n);
  const sphericalBesselYLoop: Loop = (points, values, from, to) => {
    for (let i = from; i < to; i++) values[i] = sphericalBesselYAt(n, points[i]);
  };
  return evaluateBatch(sphericalBesselYLoop, 8192, xs, out);
}

/**
 * The derivative of the spherical Bessel function of the second kind, y′ₙ(x). This form takes many values of x at once.
 * @param n The order, a whole number below 2⁵².
 * @param xs The values of x. Any real number.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. +∞ at 0, and NaN for another order. From 8192 points on, values may come from a
 *   polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example sphericalBesselYPrime(0, [1]) // [1.381773290676]
 */
export function sphericalBesselYPrime(n: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  checkParameter('n', n);
  const sphericalBesselYPrimeLoop: Loop = (points, values, from, to) => {
    for (let i = from; i < to; i++) values[i] = sphericalBesselYPrimeAt(n, points[i]);
  };
  return evaluateBatch(sphericalBesselYPrimeLoop, 8192, xs, out);
}

/**
 * The real spherical harmonic Y_lm, orthonormal on the sphere and without the Condon–Shortley phase. This form takes
 * many values of phi at once.
 * @param l The degree, a whole number up to 2·10⁶.
 * @param m The order, an integer. The harmonic varies as cos mφ for m ≥ 0, and as sin |m|φ for m < 0.
 * @param theta The colatitude in radians, 0 at the north pole, and below 10²⁴ in size.
 * @param xs The values of phi. The longitude in radians, below 10²⁹⁰ in size.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. Zero for |m| > l, and NaN outside the domain. From 8192 points on, values may come
 *   from a polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example sphericalHarmonic(0, 0, 1, [2]) // [0.282094791773]
 */
export function sphericalHarmonic(
  l: number,
  m: number,
  theta: number,
  xs: ArrayLike<number>,
  out?: Float64Array,
): Float64Array {
  checkParameter('l', l);
  checkParameter('m', m);
  checkParameter('theta', theta);
  const sphericalHarmonicLoop: Loop = (points, values, from, to) => {
    for (let i = from; i < to; i++) values[i] = sphericalHarmonicAt(l, m, theta, points[i]);
  };
  return evaluateBatch(sphericalHarmonicLoop, 8192, xs, out);
}

/**
 * The probability that Student's t exceeds x: the one-sided p-value. This form takes many values of x at once.
 * @param dof The degrees of freedom, any positive number or ∞.
 * @param xs The values of x. The threshold, any real number.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. The upper tail, to relative accuracy down to 1e-300. NaN for a parameter outside
 *   its domain. From 8192 points on, values may come from a polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example studentTTail(1, [1]) // [0.25]
 */
export function studentTTail(dof: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  checkParameter('dof', dof);
  const studentTTailLoop: Loop = (points, values, from, to) => {
    for (let i = from; i < to; i++) values[i] = studentTTailAt(dof, points[i]);
  };
  return evaluateBatch(studentTTailLoop, 8192, xs, out);
}

/**
 * The toroidal harmonic of the first kind: the Legendre function P of degree n − ½ and order m. This form takes many
 * values of s at once.
 * @param n The degree plus ½, an integer of size up to 2·10⁶.
 * @param m The order, an integer of size up to 2·10⁶.
 * @param xs The values of s. The argument cosh ξ, from 1 up.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. NaN outside the domain. From 8192 points on, values may come from a polynomial fit,
 *   and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example toroidalP(0, 0, [2]) // [0.901286299360]
 */
export function toroidalP(n: number, m: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  checkParameter('n', n);
  checkParameter('m', m);
  const toroidalPLoop: Loop = (points, values, from, to) => {
    for (let i = from; i < to; i++) values[i] = toroidalPAt(n, m, points[i]);
  };
  return evaluateBatch(toroidalPLoop, 8192, xs, out);
}

/**
 * The toroidal harmonic of the second kind: the Legendre function Q of degree n − ½ and order m. This form takes many
 * values of s at once.
 * @param n The degree plus ½, an integer of size up to 2·10⁶.
 * @param m The order, an integer of size up to 2·10⁶.
 * @param xs The values of s. The argument cosh ξ, from 1 up.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. For m ≥ 0, a value with the sign (−1)ᵐ. Infinite at s = 1, and NaN outside the
 *   domain. From 8192 points on, values may come from a polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example toroidalQ(0, 0, [2]) // [1.656638170236]
 */
export function toroidalQ(n: number, m: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  checkParameter('n', n);
  checkParameter('m', m);
  const toroidalQLoop: Loop = (points, values, from, to) => {
    for (let i = from; i < to; i++) values[i] = toroidalQAt(n, m, points[i]);
  };
  return evaluateBatch(toroidalQLoop, 8192, xs, out);
}

const zetaLoop: Loop = (points, values, from, to) => {
  for (let i = from; i < to; i++) values[i] = zetaAt(points[i]);
};

/**
 * The Riemann zeta function ζ(s) = Σ n^(−s), continued to the whole real line. This form takes many values of s at
 * once.
 * @param xs The values of s. Any real number.
 * @param out Receives the results in place of a new array. It has the length of `xs`, and may be `xs` itself.
 * @returns The value at each point. +∞ at the pole s = 1, and zero at −2, −4, …. From 32768 points on, values may come
 *   from a polynomial fit, and differ in the last digit or two.
 * @throws `INVALID_ARGUMENT` for an argument or entry of the wrong type, and `SHAPE_MISMATCH` for the length of `out`.
 * @example zeta([2]) // [1.644934066848]
 */
export function zeta(xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  return evaluateBatch(zetaLoop, 32768, xs, out);
}
