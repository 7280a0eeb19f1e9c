/** Elementary functions in double-double, by argument reduction and Taylor series. Each is good to about 31 digits. */
import {
  DD_PI,
  type DoubleDouble,
  dd,
  ddAdd,
  ddAddNumber,
  ddDiv,
  ddDivNumber,
  ddMul,
  ddMulNumber,
  ddNeg,
  ddSqrt,
  ddSub,
  productError,
  twoProduct,
} from './double-double.js';

export const DD_LN2: DoubleDouble = { hi: Math.LN2, lo: 2.3190468138462996e-17 };

/** s + s³/3 + s⁵/5 + … (atanh) for sign 1, and the alternating series (atan) for sign −1. Needs |s| ≤ 0.2. */
function oddPowerSeries(s: DoubleDouble, sign: number): DoubleDouble {
  const square = ddMulNumber(ddMul(s, s), sign);
  // Terms below 1e-17 of the first need only one double.
  const preciseTerms = Math.max(1, Math.ceil(-39 / Math.log(Math.abs(square.hi))));
  let tail = 0;
  for (let k = 2 * preciseTerms; k >= preciseTerms; k--) tail = tail * square.hi + 1 / (2 * k + 1);
  // Compensated Horner's rule: `low` gathers every rounding error, and that of each coefficient.
  let high = tail;
  let low = 0;
  for (let odd = 2 * preciseTerms - 1; odd >= 1; odd -= 2) {
    const coefficient = 1 / odd;
    const one = coefficient * odd;
    const coefficientLow = (1 - one - productError(coefficient, odd, one)) * coefficient;
    const product = high * square.hi;
    const sum = coefficient + product;
    low =
      low * square.hi +
      (high * square.lo + productError(high, square.hi, product) + (coefficient - sum + product) + coefficientLow);
    high = sum;
  }
  return ddMul(dd(high, low), s);
}

/** log(1 + a) = 2 atanh(a/(2 + a)), for a in [−0.3, 0.45]. */
function logNearOne(a: DoubleDouble): DoubleDouble {
  return ddMulNumber(oddPowerSeries(ddDiv(a, ddAddNumber(a, 2)), 1), 2);
}

/** a·2ⁿ, in two steps so that 2ⁿ itself need not be a double. */
export function ddTimesPowerOfTwo(a: DoubleDouble, n: number): DoubleDouble {
  // Repeated squaring is several times quicker than `**`.
  let first = 1;
  for (let bits = Math.abs(n >> 1), power = n < 0 ? 0.5 : 2; bits > 0; bits >>= 1, power *= power) {
    if (bits & 1) first *= power;
  }
  const second = n & 1 ? 2 * first : first;
  return { hi: a.hi * first * second, lo: a.lo * first * second };
}

/** log(1 + a), to relative accuracy however small a is. */
export function ddLog1p(a: DoubleDouble): DoubleDouble {
  if (a.hi < -0.3 || a.hi > 0.45) return ddLog(ddAddNumber(a, 1));
  return logNearOne(a);
}

export function ddLog(a: DoubleDouble): DoubleDouble {
  if (!(a.hi > 0 && a.hi < Infinity)) return { hi: Math.log(a.hi), lo: 0 };
  const exponent = Math.round(Math.log2(a.hi));
  const excess = ddAddNumber(exponent === 0 ? a : ddTimesPowerOfTwo(a, -exponent), -1);
  return ddAdd(logNearOne(excess), ddMulNumber(DD_LN2, exponent));
}

export function ddExp(a: DoubleDouble): DoubleDouble {
  if (!(Math.abs(a.hi) < 746)) return { hi: Math.exp(a.hi), lo: 0 };
  const exponent = Math.round(a.hi / Math.LN2);
  const reduced = ddMulNumber(ddSub(a, ddMulNumber(DD_LN2, exponent)), 1 / 32);
  let excess = dd(0);
  for (let k = 12; k >= 1; k--) excess = ddDivNumber(ddMul(ddAddNumber(excess, 1), reduced), k);
  for (let k = 0; k < 5; k++) excess = ddMul(excess, ddAddNumber(excess, 2));
  return ddTimesPowerOfTwo(ddAddNumber(excess, 1), exponent);
}

/** The sine and cosine, with an absolute error of about 1e-32·|a|. */
export function ddSinCos(a: DoubleDouble): { sin: DoubleDouble; cos: DoubleDouble } {
  let reduced = a;
  let quadrant = 0;
  // Past 2⁵³ quarter turns one pass leaves many more.
  for (let pass = 0; pass < 20 && Math.abs(reduced.hi) > 0.79; pass++) {
    const turns = Math.round(reduced.hi / (Math.PI / 2));
    reduced = ddSub(ddSub(reduced, twoProduct(turns, DD_PI.hi / 2)), twoProduct(turns, DD_PI.lo / 2));
    quadrant = (quadrant + (turns % 4)) & 3;
  }
  const square = ddMul(reduced, reduced);
  let series = dd(1);
  for (let k = 26; k >= 2; k -= 2) series = ddAddNumber(ddDivNumber(ddMul(series, square), -k * (k + 1)), 1);
  const sin = ddMul(series, reduced);
  const cos = ddSqrt(ddSub(dd(1), ddMul(sin, sin)));
  if (quadrant === 0) return { sin, cos };
  if (quadrant === 1) return { sin: cos, cos: ddNeg(sin) };
  return quadrant === 2 ? { sin: ddNeg(sin), cos: ddNeg(cos) } : { sin: ddNeg(cos), cos: sin };
}

/** The angle of the point (x, y), in [−π, π]. The point is not the origin. */
export function ddAtan2(y: DoubleDouble, x: DoubleDouble): DoubleDouble {
  const side = y.hi < 0 || Object.is(y.hi, -0) ? -1 : 1;
  if (Math.abs(y.hi) > Math.abs(x.hi)) return ddSub(ddMulNumber(DD_PI, side / 2), atanOfRatio(x, y));
  const angle = atanOfRatio(y, x);
  return x.hi > 0 ? angle : ddAdd(angle, ddMulNumber(DD_PI, side));
}

/** atan(y/x) for |y| ≤ |x|, by halving the angle until the series is short. */
function atanOfRatio(y: DoubleDouble, x: DoubleDouble): DoubleDouble {
  let tangent = Math.abs(x.hi) < 1e290 ? ddDiv(y, x) : ddDiv(ddTimesPowerOfTwo(y, -64), ddTimesPowerOfTwo(x, -64));
  let factor = 1;
  for (; Math.abs(tangent.hi) > 0.2; factor *= 2) {
    tangent = ddDiv(tangent, ddAddNumber(ddSqrt(ddAddNumber(ddMul(tangent, tangent), 1)), 1));
  }
  return ddMulNumber(oddPowerSeries(tangent, -1), factor);
}
