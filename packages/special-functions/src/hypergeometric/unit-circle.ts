/**
 * ₚ₊₁Fₚ near and on the unit circle, where its series is too slow: Levin's u transformation (Levin 1973) of the partial
 * sums. It cancels by hundreds of bits, and so runs in BigFloat.
 */
import { bigFloatArithmetic } from './big-float.js';

const ORDERS: readonly number[] = [40, 60, 100, 160, 260, 400];
/** The transformation starts past the parameters, where the terms have their asymptotic form. */
const MAX_START = 20_000;

function levinSum(upper: readonly number[], lower: readonly number[], z: number, start: number, order: number): number {
  const { from, add, mul, div, toNumber } = bigFloatArithmetic(
    Math.ceil(256 + order * (4 + Math.log2(1 + start)) + 4 * start),
  );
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
    for (const a of upper) term = mul(term, add(from(a), from(k)));
    for (const b of lower) term = div(term, add(from(b), from(k)));
    term = div(mul(term, from(z)), from(k + 1));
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
