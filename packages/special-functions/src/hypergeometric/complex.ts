/**
 * ₁F₁ and ₂F₁ of real parameters and a complex argument, computed in the upper half-plane.
 *
 * ₁F₁ is the expansion DLMF 13.7.2 for large |z|, and otherwise its series, after Kummer's transformation for Re z < 0.
 * ₂F₁ takes the methods of plain-gauss.ts, then a compensated series, and then Taylor steps at rising precision.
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
import { isPrecisePole, preciseGammaSign, preciseLogGamma } from '../gamma/log-gamma.js';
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

/** Γ(b)/Γ(other)·z^(−own)·₂F₀(own, 1 − other;; ±1/z), times eᶻ for the dominant part and e^(iπ·own) for the other. */
function asymptoticPart(b: number, own: DoubleDouble, other: DoubleDouble, z: Complex, isDominant: boolean): Complex {
  if (isPrecisePole(other)) return complex(0);
  const inverse = cAbs(z) < 1e100 ? preciseReciprocal(z.re, z.im) : lifted(cDiv(complex(1), z));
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
