/**
 * The generalized hypergeometric function: the named functions where they apply, and otherwise the series, with
 * Levin's transformation near |z| = 1, the connection formula DLMF 16.8.8 for z < −1 when p = q + 1,
 * and asymptotic expansions for large |z| when p ≤ q.
 */

import {
  checkArray,
  checkLimit,
  type DoubleDouble,
  dd,
  ddAdd,
  ddMul,
  ddMulNumber,
  ddSqrt,
  twoSum,
} from '@abscissa/linalg/internal';
import { besselJ } from '../bessel/cylinder.js';
import { besselJPrime } from '../bessel/derivatives.js';
import { besselIScaled } from '../bessel/modified.js';
import { gammaSign, isGammaPole } from '../gamma/gamma.js';
import { logGamma, preciseLogGamma } from '../gamma/log-gamma.js';
import { real } from '../support/arguments.js';
import { isWellScaled, preciseLog, timesExp } from '../support/exponential.js';
import { advance, currentValue, scaledPair } from '../support/scaled-recurrence.js';
import { parity } from '../support/trigonometric.js';
import type { Arithmetic } from './arithmetic.js';
import { evaluateFormulas, type Formula, seriesFormula, type Term } from './combination.js';
import { hypergeometric1F1, hypergeometric2F0 } from './confluent.js';
import { hypergeometric2F1 } from './gauss.js';
import { oscillatingPart } from './oscillating-part.js';
import { compensatedRealSeries, realSeries } from './real-series.js';
import { hitsPole, terminatingDegree } from './series.js';
import { parameterExcess, sumJustBelowOne, sumNearUnitCircle } from './unit-circle.js';

const MAX_PARAMETERS = 100;
/** From here to the unit circle the series needs more than 10⁵ terms. */
const SLOW_SERIES = 0.9995;
/** From this value of 2√(−z) the asymptotic expansion of ₚF_(p+1) is quicker than its series. */
const OSCILLATING_MIN = 1000;
/** From this |z|, ₀F₁ is taken as a Bessel function. */
const BESSEL_MIN = 1e4;

/** The series in 1/z: the whole function for p = q + 1, and the algebraic part of the asymptotic expansion for p ≤ q. */
function reciprocalArgument(upper: readonly number[], lower: readonly number[], z: number): Formula {
  return {
    singularAt: upper.flatMap((a, i) => upper.slice(0, i).map((other) => twoSum(a, -other))),
    terms<T>({ from, add, sub, mul, div }: Arithmetic<T>, nudge: T): Term<T>[] {
      const as = upper.map((a, i) => add(from(a), mul(nudge, from(i))));
      const bs = lower.map(from);
      return as.map((a, j) => {
        const others = as.filter((_, i) => i !== j);
        const mirror = (x: T): T => add(sub(a, x), from(1));
        return {
          powers: [[from(-z), sub(from(0), a)]],
          above: [...bs, ...others.map((x) => sub(x, a))],
          below: [...others, ...bs.map((x) => sub(x, a))],
          upper: [a, ...bs.map(mirror)],
          lower: others.map(mirror),
          z: div(from(-parity(upper.length - lower.length)), from(z)),
        };
      });
    },
  };
}

/**
 * ₀F₁(; b; z) for z < 0 < b, by the recurrence in b from a value so large that the series cancels by under e^25. That is also
 * well past the turning point, so the errors of the start die out, and the zeros keep their relative accuracy.
 */
function byLoweringParameter(b: number, z: number): number {
  const steps = Math.ceil(Math.max(-z / 12, 3 * Math.sqrt(-z) + 15) - b);
  if (!(steps > 0 && b > 0)) return NaN;
  const start = (k: number): DoubleDouble => dd(compensatedRealSeries([], [twoSum(b, k)], dd(z)));
  const pair = scaledPair(start(steps + 1), start(steps));
  for (let k = steps; k > 0; k--) {
    const product = ddMul(twoSum(b, k), twoSum(b, k - 1));
    advance(pair, product, dd(-z), product);
  }
  return currentValue(pair);
}

/** ₀F₁(; b; z) as a Bessel function (DLMF 10.16.9, 10.39.9). */
function asBessel(b: number, z: number): number {
  const root = ddMulNumber(ddSqrt(dd(Math.abs(z))), 2);
  const log = ddAdd(preciseLogGamma(dd(b)), ddMul(preciseLog(Math.abs(z)), ddMulNumber(twoSum(1, -b), 0.5)));
  if (z > 0) return timesExp(gammaSign(b) * besselIScaled(b - 1, root.hi), ddAdd(log, root));
  if (Math.abs(root.lo) > 1e-8) return NaN;
  const value = besselJ(b - 1, root.hi) + root.lo * besselJPrime(b - 1, root.hi);
  return isWellScaled(Math.abs(value)) ? timesExp(gammaSign(b) * value, log) : NaN;
}

/** p = q + 1, for a series that does not terminate. */
function withUnitRadius(upper: readonly number[], lower: readonly number[], z: number): number {
  if (z > 1) return NaN;
  if (z === 1 && parameterExcess(upper, lower).hi <= 0) {
    return [...upper, ...lower].reduce((sign, x) => sign * gammaSign(x), Infinity);
  }
  if (z < -2) return evaluateFormulas(reciprocalArgument(upper, lower, z));
  let value = z >= SLOW_SERIES && z < 1 ? sumJustBelowOne(upper, lower, z) : NaN;
  if (Number.isNaN(value) && (z <= -0.99 || z >= SLOW_SERIES)) value = sumNearUnitCircle(upper, lower, z);
  return Number.isNaN(value) && Math.abs(z) < 1 ? evaluateFormulas(seriesFormula(upper, lower, z)) : value;
}

/** The function for p ≤ q where |z| is too large for its series, or NaN (DLMF §16.11(ii)). */
function atLargeArgument(upper: readonly number[], lower: readonly number[], z: number): number {
  const kappa = lower.length - upper.length + 1;
  const exponent = kappa * Math.abs(z) ** (1 / kappa);
  const parameters = [...upper, ...lower];
  // The exponential must outweigh every power and gamma function that goes with it.
  const rivals = parameters.reduce(
    (sum, x) => sum + (1 + Math.abs(x)) * Math.log(Math.abs(z)) + Math.abs(logGamma(x)),
    0,
  );
  const isDecisive = exponent > 800 + 2 * rivals;
  if (z > 0) return isDecisive ? parameters.reduce((sign, x) => sign * gammaSign(x), Infinity) : NaN;
  if (kappa === 1) return isDecisive ? evaluateFormulas(reciprocalArgument(upper, lower, z)) : NaN;
  const wave = kappa === 2 && exponent > OSCILLATING_MIN ? oscillatingPart(upper, lower, z) : NaN;
  return Number.isNaN(wave) || upper.length === 0 ? wave : wave + evaluateFormulas(reciprocalArgument(upper, lower, z));
}

function parameterList(name: string, values: ArrayLike<number>): number[] {
  checkLimit(`the length of ${name}`, checkArray(name, values).length, MAX_PARAMETERS);
  const list: number[] = [];
  for (let k = 0; k < values.length; k++) list.push(real(`an entry of ${name}`, values[k]));
  return list;
}

/**
 * The generalized hypergeometric function ₚF_q(upper; lower; z).
 * @param upper The p parameters of the numerator, at most 100.
 * @param lower The q parameters of the denominator, at most 100.
 * @param z Any finite number for p ≤ q, and at most 1 for p = q + 1. For larger p, apart from ₂F₀, the series must
 *   terminate.
 * @returns NaN outside the domain, at a pole in `lower`, and where the terms cancel by more than 8192 bits.
 * @throws `INVALID_ARGUMENT` if a list is not an array, and `LIMIT_EXCEEDED` if it is too long.
 * @example hypergeometricPFQ([1, 1, 1], [2, 2], 1) // 1.6449340668482264
 * @see DLMF §16.2
 */
export function hypergeometricPFQ(upper: ArrayLike<number>, lower: ArrayLike<number>, z: number): number {
  z = real('z', z);
  const as = parameterList('upper', upper);
  const bs: number[] = [];
  for (const b of parameterList('lower', lower)) {
    if (as.includes(b) && !isGammaPole(b)) as.splice(as.indexOf(b), 1);
    else bs.push(b);
  }
  if (!(as.every(Number.isFinite) && bs.every(Number.isFinite) && Number.isFinite(z))) return NaN;
  if (z === 0) return 1;
  if (hitsPole(as, bs)) return NaN;
  const [p, q] = [as.length, bs.length];
  if (p === 0 && q === 0) return Math.exp(z);
  if (p === 1 && q === 0) return z < 1 ? hypergeometric2F1(as[0], 1, 1, z) : (1 - z) ** -as[0];
  if (p === 1 && q === 1) return hypergeometric1F1(as[0], bs[0], z);
  if (p === 2 && q === 0) return hypergeometric2F0(as[0], as[1], z);
  if (p === 2 && q === 1) return hypergeometric2F1(as[0], as[1], bs[0], z);
  const terminates = terminatingDegree(as) < Infinity;
  if (p > q + 1 && !terminates) return NaN;
  const lift = (x: number): DoubleDouble => dd(x);
  let value = p <= q || terminates || Math.abs(z) < 0.95 ? realSeries(as.map(lift), bs.map(lift), z) : NaN;
  if (Number.isNaN(value) && p <= q && !terminates) value = atLargeArgument(as, bs, z);
  if (Number.isNaN(value) && p === 0 && q === 1)
    value = Math.abs(z) > BESSEL_MIN ? asBessel(bs[0], z) : byLoweringParameter(bs[0], z);
  if (!Number.isNaN(value)) return value;
  return p === q + 1 && !terminates ? withUnitRadius(as, bs, z) : evaluateFormulas(seriesFormula(as, bs, z));
}
