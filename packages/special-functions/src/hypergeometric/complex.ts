/**
 * ₁F₁ and ₂F₁ of real parameters and a complex argument, computed in the upper half-plane.
 *
 * ₁F₁ is the expansion DLMF 13.7.2 for large |z|, and otherwise its series, after Kummer's transformation for Re z < 0.
 * ₂F₁ takes the methods of plain-gauss.ts, then a compensated series or a connection formula, and then
 * Taylor steps at rising precision.
 */

import {
  type Complex,
  cAbs,
  cAdd,
  cDiv,
  cExp,
  cMul,
  complex,
  cScale,
  type DoubleDouble,
  dd,
  ddAdd,
  ddAddNumber,
  ddDiv,
  ddMul,
  ddMulNumber,
  ddNeg,
  ddSub,
  hypot,
  twoProduct,
  twoSum,
} from '@abscissa/linalg/internal';
import { digamma } from '../gamma/digamma.js';
import { gamma, gammaSign, isGammaPole } from '../gamma/gamma.js';
import { isTameGamma } from '../gamma/gamma-factors.js';
import { isPrecisePole, preciseGammaSign, preciseLogGamma, splitInteger } from '../gamma/log-gamma.js';
import { complexArgument, real } from '../support/arguments.js';
import { conjugated, halfTurns, isBelowAxis, isFiniteComplex, preciseReciprocal } from '../support/complex.js';
import { complexLogFor, type PreciseComplex, timesComplexExp } from '../support/complex-exponential.js';
import { compensatedSeries } from './compensated-series.js';
import { hypergeometric1F1 } from './confluent.js';
import { hypergeometric2F1 } from './gauss.js';
import { plainGauss } from './plain-gauss.js';
import { preciseComplexGauss, preciseComplexSeries } from './precise-complex.js';
import { hitsPole } from './series.js';

/** The asymptotic series can reach full precision from this |z|. */
const ASYMPTOTIC_MIN = 38;
/** A compensated series is tried up to this modulus of its argument. */
const COMPENSATED_LIMIT = 0.93;

function lifted(z: Complex): PreciseComplex {
  return { re: dd(z.re), im: dd(z.im) };
}

function reciprocal(z: Complex): PreciseComplex {
  return cAbs(z) < 1e100 ? preciseReciprocal(z.re, z.im) : lifted(cDiv(complex(1), z));
}

/** Γ(b)/Γ(other)·z^(−own)·₂F₀(own, 1 − other;; ±1/z), times eᶻ for the dominant part and e^(iπ·own) for the other. */
function asymptoticPart(b: number, own: DoubleDouble, other: DoubleDouble, z: Complex, isDominant: boolean): Complex {
  if (isPrecisePole(other)) return complex(0);
  const inverse = reciprocal(z);
  const argument = isDominant ? inverse : { re: ddNeg(inverse.re), im: ddNeg(inverse.im) };
  const sum = compensatedSeries([own, ddSub(dd(1), other)], [], argument);
  if (Number.isNaN(sum.re)) return sum;
  const log = complexLogFor(own.hi, dd(z.re), dd(z.im));
  const isTame = isTameGamma(b) && isTameGamma(other.hi);
  const ratio = isTame
    ? (gamma(b) / gamma(other.hi)) * (1 - other.lo * digamma(other.hi))
    : gammaSign(b) * preciseGammaSign(other);
  const scale = isTame ? dd(0) : ddSub(preciseLogGamma(dd(b)), preciseLogGamma(other));
  // The phase of eᶻ is kept apart, since z is exact at any size.
  const turn = isDominant ? cExp(complex(0, z.im)) : halfTurns(own.hi);
  return timesComplexExp(cScale(cMul(sum, turn), ratio), {
    re: ddAddNumber(ddSub(scale, ddMul(own, log.re)), isDominant ? z.re : 0),
    im: ddNeg(ddMul(own, log.im)),
  });
}

function upperKummer(a: number, b: number, z: Complex): Complex {
  const rest = twoSum(b, -a);
  if (cAbs(z) > ASYMPTOTIC_MIN && !isGammaPole(a)) {
    const value = cAdd(asymptoticPart(b, rest, dd(a), z, true), asymptoticPart(b, dd(a), rest, z, false));
    if (!Number.isNaN(cAbs(value))) return value;
  }
  const isMirrored = z.re < 0 && !isGammaPole(a);
  const [upper, point, shift] = isMirrored ? [rest, cScale(z, -1), z] : [dd(a), z, complex(0)];
  const sum = compensatedSeries([upper], [dd(b)], lifted(point));
  if (Number.isNaN(sum.re)) return preciseComplexSeries([upper], b, point, shift);
  return isMirrored ? timesComplexExp(sum, lifted(z)) : sum;
}

/**
 * Kummer's confluent hypergeometric function ₁F₁(a; b; z) of real parameters and a complex argument.
 * @param a An upper parameter, any finite number. At 0, −1, −2, … the series terminates.
 * @param b The lower parameter. It has poles at 0, −1, −2, …, unless the series ends first.
 * @param z Any finite complex number.
 * @returns Infinite parts on overflow. NaN at a pole in b, and where the terms cancel by more than 8192 bits.
 * @example hypergeometric1F1Complex(1, 2, { re: 0, im: 1 }).re // 0.841470984807897
 * @see DLMF §13.2
 */
export function hypergeometric1F1Complex(a: number, b: number, z: Complex | number): Complex {
  a = real('a', a);
  b = real('b', b);
  z = complexArgument('z', z);
  if (!(Number.isFinite(a + b) && isFiniteComplex(z)) || (b <= 0 && hitsPole([a], [b]) && (z.re !== 0 || z.im !== 0)))
    return complex(NaN, NaN);
  if (z.im === 0) return complex(hypergeometric1F1(a, b, z.re), z.im);
  return z.im < 0 ? conjugated(upperKummer(a, b, conjugated(z))) : upperKummer(a, b, z);
}

/** Pfaff's transformation, DLMF 15.8.1. */
function byPfaff(a: number, b: number, c: number, z: Complex): Complex {
  const gap = twoSum(1, -z.re);
  const square = ddAdd(ddMul(gap, gap), twoProduct(z.im, z.im));
  const argument = { re: ddSub(dd(1), ddDiv(gap, square)), im: ddDiv(dd(-z.im), square) };
  const log = complexLogFor(a, gap, { hi: -z.im, lo: 0 });
  const sum = compensatedSeries([dd(a), twoSum(c, -b)], [dd(c)], argument);
  return timesComplexExp(sum, { re: ddMulNumber(log.re, -a), im: ddMulNumber(log.im, -a) });
}

/** The series of a connection formula is used up to this modulus, and its two terms may cancel by this factor. */
const CONNECTION_LIMIT = 0.7;
const MAX_CANCELLATION = 4;

/** Γ(c) Γ(gap)/(Γ(below₀) Γ(below₁))·e^log·₂F₁(upper; 1 − gap; argument): a term of a connection formula. */
function connectionTerm(
  c: number,
  gap: DoubleDouble,
  below: DoubleDouble[],
  upper: DoubleDouble[],
  argument: PreciseComplex,
  log: PreciseComplex,
): Complex {
  if (below.some(isPrecisePole)) return complex(0);
  const sign = [dd(c), gap, ...below].reduce((product, x) => product * preciseGammaSign(x), 1);
  const re = ddSub([dd(c), gap].map(preciseLogGamma).reduce(ddAdd, log.re), below.map(preciseLogGamma).reduce(ddAdd));
  return timesComplexExp(cScale(compensatedSeries(upper, [ddSub(dd(1), gap)], argument), sign), { re, im: log.im });
}

/** DLMF 15.8.4 near z = 1 and 15.8.2 far out, or NaN where parameters differ by nearly a whole number. */
function byConnection(a: number, b: number, c: number, z: Complex): Complex {
  const isNearOne = hypot(1 - z.re, z.im) < CONNECTION_LIMIT;
  const [restA, restB] = [twoSum(c, -a), twoSum(c, -b)];
  const gap = isNearOne ? ddAddNumber(restA, -b) : twoSum(b, -a);
  if (!(isNearOne || cAbs(z) * CONNECTION_LIMIT > 1) || splitInteger(gap).rest.hi === 0) return complex(NaN, NaN);
  const base = { re: isNearOne ? twoSum(1, -z.re) : dd(-z.re), im: { hi: -z.im, lo: 0 } };
  const log = complexLogFor(Math.abs(a) + Math.abs(b) + Math.abs(c), base.re, base.im);
  const power = (p: DoubleDouble): PreciseComplex => ({ re: ddMul(p, log.re), im: ddMul(p, log.im) });
  const argument = isNearOne ? base : reciprocal(z);
  const [first, second] = isNearOne
    ? [
        connectionTerm(c, gap, [restA, restB], [dd(a), dd(b)], argument, power(dd(0))),
        connectionTerm(c, ddNeg(gap), [dd(a), dd(b)], [restA, restB], argument, power(gap)),
      ]
    : [
        connectionTerm(c, gap, [dd(b), restA], [dd(a), ddSub(dd(1), restA)], argument, power(dd(-a))),
        connectionTerm(c, ddNeg(gap), [dd(a), restB], [dd(b), ddSub(dd(1), restB)], argument, power(dd(-b))),
      ];
  const value = cAdd(first, second);
  return cAbs(first) + cAbs(second) <= MAX_CANCELLATION * cAbs(value) ? value : complex(NaN, NaN);
}

function upperGauss(a: number, b: number, c: number, z: Complex): Complex {
  const terminates = isGammaPole(a) || isGammaPole(b);
  let value = terminates ? complex(NaN, NaN) : plainGauss(a, b, c, z);
  if (!Number.isNaN(value.re)) return value;
  const gap = hypot(1 - z.re, z.im);
  // Where c − b is at a pole, the series of Pfaff's transformation terminates.
  if (!terminates && isPrecisePole(twoSum(c, -b))) value = byPfaff(a, b, c, z);
  else if (!terminates && isPrecisePole(twoSum(c, -a))) value = byPfaff(b, a, c, z);
  else if (!terminates && gap > 1 && cAbs(z) <= COMPENSATED_LIMIT * gap) value = byPfaff(a, b, c, z);
  else if (terminates || cAbs(z) <= COMPENSATED_LIMIT) value = compensatedSeries([dd(a), dd(b)], [dd(c)], lifted(z));
  if (Number.isNaN(value.re) && !terminates) value = byConnection(a, b, c, z);
  if (!Number.isNaN(value.re)) return value;
  return terminates ? preciseComplexSeries([dd(a), dd(b)], c, z, complex(0)) : preciseComplexGauss(a, b, c, z);
}

/**
 * Gauss's hypergeometric function ₂F₁(a, b; c; z) of real parameters and a complex argument, on the principal branch.
 * @param a An upper parameter, any finite number. At 0, −1, −2, … the series terminates.
 * @param b The other upper parameter.
 * @param c The lower parameter. It has poles at 0, −1, −2, …, unless the series ends first.
 * @param z Any finite complex number. On the cut z > 1, `im: 0` takes the upper side and `im: -0` the lower.
 * @returns NaN at a pole in c, and where parameters in the thousands make the terms cancel too far.
 * @example hypergeometric2F1Complex(1, 1, 2, { re: 2, im: 0 }).im // 1.570796326794897
 * @see DLMF §15.2
 */
export function hypergeometric2F1Complex(a: number, b: number, c: number, z: Complex | number): Complex {
  a = real('a', a);
  b = real('b', b);
  c = real('c', c);
  z = complexArgument('z', z);
  if (
    !(Number.isFinite(a + b + c) && isFiniteComplex(z)) ||
    (c <= 0 && hitsPole([a, b], [c]) && (z.re !== 0 || z.im !== 0))
  )
    return complex(NaN, NaN);
  if (z.im === 0 && (z.re <= 1 || isGammaPole(a) || isGammaPole(b)))
    return complex(hypergeometric2F1(a, b, c, z.re), z.im);
  return isBelowAxis(z) ? conjugated(upperGauss(a, b, c, conjugated(z))) : upperGauss(a, b, c, z);
}
