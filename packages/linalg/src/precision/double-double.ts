/**
 * Double-double arithmetic, about 32 digits, on the error-free transformations of Dekker (1971) and Knuth (1969).
 * Hot loops call `sumError` and `productError` directly, which allocate nothing.
 */
import { sumError } from '../core/sum.js';

export { sumError };

/** The unevaluated sum hi + lo, where |lo| is at most half a unit in the last place of hi. */
export interface DoubleDouble {
  readonly hi: number;
  readonly lo: number;
}

const SPLITTER = 134217729; // 2²⁷ + 1

export const DD_PI: DoubleDouble = { hi: Math.PI, lo: 1.2246467991473532e-16 };

/** The exact a·b − product, where `product` is the rounded a·b. Needs |a| and |b| below 1e300. */
export function productError(a: number, b: number, product: number): number {
  const aSplit = SPLITTER * a;
  const aHigh = aSplit - (aSplit - a);
  const aLow = a - aHigh;
  const bSplit = SPLITTER * b;
  const bHigh = bSplit - (bSplit - b);
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/** hi + lo, renormalized. Needs |hi| ≥ |lo| or hi = 0. */
export function dd(hi: number, lo = 0): DoubleDouble {
  const sum = hi + lo;
  return { hi: sum, lo: lo - (sum - hi) };
}

/** The exact sum of two doubles. */
export function twoSum(a: number, b: number): DoubleDouble {
  const hi = a + b;
  return { hi, lo: sumError(a, b, hi) };
}

/** The exact product of two doubles. */
export function twoProduct(a: number, b: number): DoubleDouble {
  const hi = a * b;
  return { hi, lo: productError(a, b, hi) };
}

export function ddNeg(a: DoubleDouble): DoubleDouble {
  return { hi: -a.hi, lo: -a.lo };
}

export function ddAdd(a: DoubleDouble, b: DoubleDouble): DoubleDouble {
  const high = a.hi + b.hi;
  const low = a.lo + b.lo;
  const carry = sumError(a.hi, b.hi, high) + low;
  const sum = high + carry;
  return dd(sum, carry - (sum - high) + sumError(a.lo, b.lo, low));
}

export function ddSub(a: DoubleDouble, b: DoubleDouble): DoubleDouble {
  return ddAdd(a, ddNeg(b));
}

export function ddAddNumber(a: DoubleDouble, b: number): DoubleDouble {
  const sum = a.hi + b;
  return dd(sum, sumError(a.hi, b, sum) + a.lo);
}

export function ddMul(a: DoubleDouble, b: DoubleDouble): DoubleDouble {
  const product = a.hi * b.hi;
  return dd(product, productError(a.hi, b.hi, product) + (a.hi * b.lo + a.lo * b.hi));
}

export function ddMulNumber(a: DoubleDouble, b: number): DoubleDouble {
  const product = a.hi * b;
  return dd(product, productError(a.hi, b, product) + a.lo * b);
}

export function ddDiv(a: DoubleDouble, b: DoubleDouble): DoubleDouble {
  const quotient = a.hi / b.hi;
  const product = quotient * b.hi;
  const remainder = a.hi - product - productError(quotient, b.hi, product) + a.lo - quotient * b.lo;
  return dd(quotient, remainder / b.hi);
}

export function ddDivNumber(a: DoubleDouble, b: number): DoubleDouble {
  return ddDiv(a, { hi: b, lo: 0 });
}

export function ddSqrt(a: DoubleDouble): DoubleDouble {
  const root = Math.sqrt(a.hi);
  if (root === 0) return { hi: 0, lo: 0 };
  const square = root * root;
  return dd(root, (a.hi - square - productError(root, root, square) + a.lo) / (2 * root));
}
