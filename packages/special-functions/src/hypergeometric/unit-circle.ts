/**
 * ₚ₊₁Fₚ near and on the unit circle, where its series is too slow: Levin's u transformation (Levin 1973) of the partial
 * sums. It cancels by hundreds of bits, and so runs in BigFloat.
 * Just below z = 1 the tail is summed asymptotically.
 */

import { type DoubleDouble, dd, ddAddNumber } from '@abscissa/linalg/internal';
import { expintE } from '../exponential/integrals.js';
import { parity } from '../support/trigonometric.js';
import { bernoulliPolynomial } from '../zeta/bernoulli.js';
import type { Arithmetic } from './arithmetic.js';
import { bigFloatArithmetic } from './big-float.js';

const ORDERS: readonly number[] = [40, 60, 100, 160, 260, 400];
/** The transformation starts past the parameters, where the terms have their asymptotic form. */
const MAX_START = 1000;

/** Σ lower − Σ upper. The series converges at z = 1 if this is positive. */
export function parameterExcess(upper: readonly number[], lower: readonly number[]): DoubleDouble {
  return [...lower, ...upper.map((a) => -a)].reduce(ddAddNumber, dd(0));
}

/** Term k + 1 over term k. */
function termRatio<T>(
  { from, add, mul, div }: Arithmetic<T>,
  upper: readonly number[],
  lower: readonly number[],
  z: number,
  k: number,
): T {
  const times = (product: T, x: number): T => mul(product, add(from(x), from(k)));
  return div(upper.reduce(times, from(z)), lower.reduce(times, from(k + 1)));
}

function levinSum(upper: readonly number[], lower: readonly number[], z: number, start: number, order: number): number {
  const arithmetic = bigFloatArithmetic(Math.ceil(256 + order * (4 + Math.log2(1 + start)) + 4 * start));
  const { from, add, mul, div, toNumber } = arithmetic;
  let term = from(1);
  let sum = term;
  let choose = from(1);
  let numerator = from(0);
  let denominator = from(0);
  for (let k = 0; k <= start + order; k++) {
    if (k >= start) {
      const power = BigInt(k + 1) ** BigInt(order - 2);
      const weight = div(mul(choose, { mantissa: power, exponent: 0, length: power.toString(2).length }), term);
      numerator = add(numerator, mul(weight, sum));
      denominator = add(denominator, weight);
      choose = div(mul(choose, from(k - start - order)), from(k - start + 1));
    }
    term = mul(term, termRatio(arithmetic, upper, lower, z, k));
    sum = add(sum, term);
  }
  return denominator.mantissa === 0n ? NaN : toNumber(div(numerator, denominator));
}

/** The sum of a series that does not terminate, or NaN unless two orders agree. */
export function sumNearUnitCircle(upper: readonly number[], lower: readonly number[], z: number): number {
  const start = Math.ceil(2 * Math.max(...upper.map(Math.abs), ...lower.map(Math.abs)));
  let previous = NaN;
  for (const order of start > MAX_START ? [] : ORDERS) {
    const value = levinSum(upper, lower, z, start, order);
    if (Math.abs(value - previous) <= 4e-16 * Math.abs(value)) return value;
    previous = value;
  }
  return NaN;
}

/** Orders of 1/k kept in the expansion of the terms. Each gains a factor of about 20 or more. */
const EXPANSION_ORDERS = 12;
const MIN_HEAD = 4000;

/**
 * The sum for z just below 1, where Levin's transformation stalls, or NaN if the head and the tail cancel.
 * Past k = N the terms are k^(−σ) e^(−μk) times a series in 1/k (DLMF 5.11.8), so the Euler–Maclaurin formula
 * gives the tail in exponential integrals.
 */
export function sumJustBelowOne(upper: readonly number[], lower: readonly number[], z: number): number {
  const arithmetic = bigFloatArithmetic(256);
  const { from, add, mul, magnitude, toNumber } = arithmetic;
  const count = Math.ceil(MIN_HEAD + 10 * [...upper, ...lower].reduce((sum, x) => sum + x * x, 0));
  if (count > arithmetic.maxTerms) return NaN;
  let term = from(1);
  let head = from(0);
  let largest = 0;
  for (let k = 0; k < count; k++) {
    head = add(head, term);
    largest = Math.max(largest, magnitude(term));
    term = mul(term, termRatio(arithmetic, upper, lower, z, k));
  }
  const balance = (n: number): number =>
    upper.reduce((sum, a) => sum + bernoulliPolynomial(n, a), 0) -
    [...lower, 1].reduce((sum, b) => sum + bernoulliPolynomial(n, b), 0);
  // The logarithm of the series has the coefficients logs[j]/j in (N/k)ʲ.
  const logs = Array.from(
    { length: EXPANSION_ORDERS + 1 },
    (_, j) => (-parity(j) * balance(j + 1)) / ((j + 1) * count ** j),
  );
  const series = [1];
  for (let n = 1; n <= EXPANSION_ORDERS; n++) series.push(series.reduce((sum, c, j) => sum + logs[n - j] * c, 0) / n);
  const sigma = ddAddNumber(parameterExcess(upper, lower), 1).hi;
  const mu = -Math.log1p(z - 1);
  const tailOfPower = (power: number): number => {
    const rate = mu + power / count;
    const third = rate ** 3 + (3 * rate * power) / count ** 2 + (2 * power) / count ** 3;
    return count * Math.exp(mu * count) * expintE(power, mu * count) + 0.5 + rate / 12 - third / 720;
  };
  const weighted = series.reduceRight((sum, c, j) => sum + c * tailOfPower(sigma + j), 0);
  const tail = (toNumber(term) * weighted) / series.reduceRight((sum, c) => sum + c);
  const total = toNumber(head) + tail;
  return Math.abs(tail) < 16 * Math.abs(total) && largest < Math.log2(Math.abs(total)) + 200 ? total : NaN;
}
