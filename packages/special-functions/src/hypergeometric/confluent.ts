/**
 * The confluent functions. ₁F₁ is its series, after Kummer's transformation for z < 0, or for large |z| the expansion
 * DLMF 13.7.2. U and ₂F₀ are the same function: the asymptotic series or a backward recurrence, then Drummond's
 * transformation where it converges, and elsewhere the combination of two ₁F₁ (DLMF 13.2.42). For a small argument that
 * is tried first, in plain double.
 */

import { type DoubleDouble, dd, ddAddNumber, ddDiv, ddMulNumber, sumError, twoSum } from '@abscissa/linalg/internal';
import { digamma } from '../gamma/digamma.js';
import { gamma, gammaSign, isGammaPole } from '../gamma/gamma.js';
import { isTameGamma } from '../gamma/gamma-factors.js';
import { isPrecisePole } from '../gamma/log-gamma.js';
import { pochhammer } from '../gamma/products.js';
import { real } from '../support/arguments.js';
import { HUGE, isWellScaled, preciseLog, timesExp, timesPlainExp } from '../support/exponential.js';
import { MAX_POWER, running } from '../support/log-product.js';
import { cosPi, parity } from '../support/trigonometric.js';
import type { Arithmetic } from './arithmetic.js';
import { evaluateFormulas, type Formula, preciseSeries, seriesFormula, type Term } from './combination.js';
import { drummond2F0 } from './drummond.js';
import { asymptoticSeries, dominantKummer, kummerSeries, tricomiByRecurrence } from './plain-confluent.js';
import { compensatedRealSeries, realSeries } from './real-series.js';
import { hitsPole } from './series.js';

/** The asymptotic series of ₁F₁ can reach full precision from this |z|. */
const ASYMPTOTIC_MIN = 60;
/** Drummond's transformation converges soon enough from this argument of U. */
const DRUMMOND_MIN = 1;

function kummer(a: number, b: number, z: number): Formula {
  return {
    terms: ({ from, sub }) => [{ exponent: from(z), upper: [sub(from(b), from(a))], lower: [from(b)], z: from(-z) }],
  };
}

function largeArgument(a0: number, b0: number, z: number): Formula {
  return {
    terms<T>({ from, add, sub, div }: Arithmetic<T>): Term<T>[] {
      const [b, one, size] = [from(b0), from(1), from(Math.abs(z))];
      // For z < 0 this is Kummer's transformation of the expansion at −z.
      const [a, rest] = z > 0 ? [from(a0), sub(b, from(a0))] : [sub(b, from(a0)), from(a0)];
      const dominant: Term<T> = {
        exponent: from(Math.max(z, 0)),
        powers: [[size, sub(from(0), rest)]],
        above: [b],
        below: [a],
        upper: [rest, sub(one, a)],
        lower: [],
        z: div(one, size),
      };
      const recessive: Term<T> = {
        factor: from(cosPi(z > 0 ? a0 : b0 - a0)),
        exponent: from(Math.min(z, 0)),
        powers: [[size, sub(from(0), a)]],
        above: [b],
        below: [rest],
        upper: [a, add(sub(a, b), one)],
        lower: [],
        z: div(from(-1), size),
      };
      return [dominant, recessive];
    },
  };
}

/** From this |z| the asymptotic series is tried first, in plain double. */
const PLAIN_ASYMPTOTIC_MIN = 45;

/** ₁F₁ in plain double or by the compensated series, or NaN. */
function quickKummer(a: number, b: number, z: number): number {
  const isMirrored = z < 0 && !isGammaPole(a);
  const upper = isMirrored ? b - a : a;
  const low = isMirrored ? sumError(b, -a, upper) : 0;
  const x = isMirrored ? -z : z;
  const shift = isMirrored ? z : 0;
  const far = x > PLAIN_ASYMPTOTIC_MIN ? dominantKummer(upper, low, b, x, shift) : NaN;
  if (!Number.isNaN(far)) return far;
  let sum = b > 0 ? kummerSeries(upper, low, b, x) : NaN;
  if (Number.isNaN(sum)) sum = compensatedRealSeries([dd(upper, low)], [dd(b)], dd(x));
  return isMirrored ? timesPlainExp(sum, z) : sum;
}

/**
 * Kummer's confluent hypergeometric function ₁F₁(a; b; z) = M(a, b, z).
 * @param a An upper parameter, any finite number. At 0, −1, −2, … the series terminates.
 * @param b The lower parameter. It has poles at 0, −1, −2, …, unless the series ends first.
 * @param z Any finite number.
 * @returns ±∞ on overflow. NaN at a pole in b, and where the series needs over 10⁶ terms or cancels by over 8192 bits.
 * @example hypergeometric1F1(1, 2, 1) // 1.718281828459045
 * @see DLMF §13.2
 */
export function hypergeometric1F1(a: number, b: number, z: number): number {
  a = real('a', a);
  b = real('b', b);
  z = real('z', z);
  if (!Number.isFinite(a + b + z)) return NaN;
  if (z === 0 || a === 0) return 1;
  if (b <= 0 && hitsPole([a], [b])) return NaN;
  if (a === b && !isGammaPole(a)) return Math.exp(z);
  const plain = quickKummer(a, b, z);
  if (isWellScaled(Math.abs(plain)) || plain === Infinity) return plain;
  const direct = seriesFormula([a], [b], z);
  if (isGammaPole(a)) return evaluateFormulas(direct);
  const series = z > 0 ? [direct] : -z < b ? [direct, kummer(a, b, z)] : [kummer(a, b, z)];
  const value = evaluateFormulas(...(Math.abs(z) > ASYMPTOTIC_MIN ? [largeArgument(a, b, z), ...series] : series));
  // A series of positive terms that is too long to sum has overflowed, unless b is as large as z.
  return Number.isNaN(value) && a > 0 && b > 0 && z > 3 * b + 2000 - 2 * Math.min(0, Math.log(a)) ? Infinity : value;
}

/** x^power·U(a, 1 + a − b, x), where x is `argument` or, if `inverted`, its reciprocal. */
function tricomiFormulas(a0: number, b0: DoubleDouble, argument: number, inverted: boolean): Formula[] {
  function parameters<T>({ from, add, div }: Arithmetic<T>): { a: T; b: T; x: T; power: T } {
    const x = inverted ? div(from(1), from(argument)) : from(argument);
    return { a: from(a0), b: add(from(b0.hi), from(b0.lo)), x, power: from(inverted ? a0 : 0) };
  }
  const asymptotic: Formula = {
    terms<T>(arithmetic: Arithmetic<T>): Term<T>[] {
      const { from, sub, div } = arithmetic;
      const { a, b, x, power } = parameters(arithmetic);
      return [{ powers: [[x, sub(power, a)]], upper: [a, b], lower: [], z: div(from(-1), x) }];
    },
  };
  const connection: Formula = {
    singularAt: [ddAddNumber(b0, -a0)],
    terms<T>(arithmetic: Arithmetic<T>, nudge: T): Term<T>[] {
      const { from, add, sub } = arithmetic;
      const { a, b, x, power } = parameters(arithmetic);
      const term = (own: T, other: T): Term<T> => ({
        powers: [[x, add(power, sub(own, a))]],
        above: [sub(other, own)],
        below: [other],
        upper: [own],
        lower: [add(sub(own, other), from(1))],
        z: x,
      });
      return [term(a, add(b, nudge)), term(add(b, nudge), a)];
    },
  };
  if (isGammaPole(a0) || isPrecisePole(b0)) return [asymptotic];
  return (inverted ? 1 / argument : argument) > 30 ? [asymptotic, connection] : [connection];
}

/** ₂F₀(a, b;; −1/x) in plain double or by Drummond's transformation, or NaN where another method must serve. */
function summed2F0(a: number, b: DoubleDouble, x: DoubleDouble): number {
  let sum = asymptoticSeries(a, b.hi, -1 / x.hi);
  if (Number.isNaN(sum)) sum = tricomiByRecurrence(a, b.hi, x.hi);
  if (!Number.isNaN(sum)) return sum;
  if (isGammaPole(a) || isPrecisePole(b)) {
    const { hi, lo } = ddDiv(dd(-1), x);
    return realSeries([dd(a), b], [], hi, lo);
  }
  return x.hi < DRUMMOND_MIN ? NaN : drummond2F0(dd(a), b, x);
}

/** The two terms of U in plain double err by a few units each, and may be this many times their sum. */
const MAX_PLAIN_CANCELLATION = 2.5;

function gammaOfSum({ hi, lo }: DoubleDouble): number {
  if (!isTameGamma(hi)) return NaN;
  return lo === 0 ? gamma(hi) : gamma(hi) * (1 + lo * digamma(hi));
}

/** U by DLMF 13.2.42 in plain double, where `second` is 1 + a − b, or NaN where its terms cancel. */
function plainConnection(a: number, b: number, second: DoubleDouble, z: number): number {
  const power = twoSum(1, -b);
  const regular = (gammaOfSum(power) / gammaOfSum(second)) * compensatedRealSeries([dd(a)], [dd(b)], dd(z));
  const weight = gammaOfSum(twoSum(b, -1)) / gammaOfSum(dd(a));
  if (Number.isNaN(regular + weight) || !isWellScaled(z)) return NaN;
  const series = compensatedRealSeries([second], [twoSum(2, -b)], dd(z));
  const singular = running
    .start(weight * series)
    .timesPower(z, power.hi, power.lo)
    .value();
  const sum = regular + singular;
  return Math.abs(regular) + Math.abs(singular) < MAX_PLAIN_CANCELLATION * Math.abs(sum) ? sum : NaN;
}

/**
 * Tricomi's confluent hypergeometric function U(a, b, z), the solution of Kummer's equation that behaves as z⁻ᵃ.
 * @param a Any finite number.
 * @param b Any finite number.
 * @param z Zero or positive, or any number where a is 0, −1, −2, ….
 * @returns Infinite at z = 0 for most b ≥ 1. NaN outside the domain, and for parameters in the millions.
 * @example hypergeometricU(1, 1, 1) // 0.5963473623231941
 */
export function hypergeometricU(a: number, b: number, z: number): number {
  a = real('a', a);
  b = real('b', b);
  z = real('z', z);
  if (!Number.isFinite(a + b) || Number.isNaN(z)) return NaN;
  if (Math.abs(z) === Infinity) return z > 0 || isGammaPole(a) ? z ** -a : NaN;
  const second = ddAddNumber(twoSum(a, -b), 1);
  if (z <= 0 && isGammaPole(a)) {
    if (z > -1 / HUGE) return parity(a) * pochhammer(b, -a);
    if (z < -HUGE) return z ** -a;
    return z ** -a * preciseSeries([dd(a), second], [], ddDiv(dd(-1), dd(z)));
  }
  if (z < 0) return NaN;
  if (z === 0) return b < 1 ? 1 / pochhammer(1 - b, a) : gammaSign(a) * Infinity;
  const near = z < DRUMMOND_MIN ? plainConnection(a, b, second, z) : NaN;
  if (isWellScaled(Math.abs(near))) return near;
  const sum = summed2F0(a, second, dd(z));
  if (!Number.isNaN(sum) && Math.abs(a) < MAX_POWER && isWellScaled(z))
    return running.start(sum).timesPower(z, -a, 0).value();
  if (!Number.isNaN(sum)) return timesExp(sum, ddMulNumber(preciseLog(z), -a));
  return evaluateFormulas(...tricomiFormulas(a, second, z, false));
}

/**
 * The hypergeometric function ₂F₀(a, b;; z): the Borel sum of its divergent series, (−z)^(−a) U(a, 1 + a − b, −1/z).
 * @param a An upper parameter, any finite number. At 0, −1, −2, … the series terminates.
 * @param b The other upper parameter.
 * @param z Zero or negative, or any finite number where the series terminates.
 * @returns NaN for z > 0 unless the series terminates, and for parameters too large for any series.
 * @example hypergeometric2F0(1, 1, -1) // 0.5963473623231941
 */
export function hypergeometric2F0(a: number, b: number, z: number): number {
  a = real('a', a);
  b = real('b', b);
  z = real('z', z);
  if (!Number.isFinite(a + b + z)) return NaN;
  if (z === 0) return 1;
  if (isGammaPole(a) || isGammaPole(b)) return preciseSeries([dd(a), dd(b)], [], dd(z));
  if (z > 0) return NaN;
  let sum = z > -0.025 ? realSeries([dd(a), dd(b)], [], z) : NaN;
  if (Number.isNaN(sum)) sum = summed2F0(a, dd(b), ddDiv(dd(-1), dd(z)));
  return Number.isNaN(sum) ? evaluateFormulas(...tricomiFormulas(a, dd(b), -z, true)) : sum;
}
