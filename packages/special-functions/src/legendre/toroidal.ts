/**
 * Toroidal harmonics: Legendre functions of degree n − ½ and order m at s = cosh ξ > 1, all in double-double.
 *
 * Q of degrees ∓½ comes from the quadratic transformation of Fettis (1970). While nξ is small the degree is raised
 * by the forward recurrence, and otherwise by the backward one, which then needs fewer than 2n extra steps; so nothing
 * slows as s nears 1. The order is raised by its recurrence, and P is Q at coth ξ by Whipple's formula (DLMF 14.9.17).
 *
 * The recurrences carry q = Q/(k^(n + ½) coth^m ξ) with k = e^(−ξ), whose coefficients are moderate for every s.
 */

import {
  checkSize,
  DD_LN2,
  DD_PI,
  type DoubleDouble,
  dd,
  ddAdd,
  ddAddNumber,
  ddDiv,
  ddDivNumber,
  ddLog,
  ddLog1p,
  ddMul,
  ddMulNumber,
  ddNeg,
  ddSqrt,
  ddSub,
  ddTimesPowerOfTwo,
  twoSum,
} from '@abscissa/linalg/internal';
import { gammaSign } from '../gamma/gamma.js';
import { preciseLogGamma } from '../gamma/log-gamma.js';
import { real } from '../support/arguments.js';
import { HUGE, preciseLog } from '../support/exponential.js';
import {
  advance,
  currentValue,
  isDegree,
  MAX_STEPS,
  type ScaledPair,
  scaledPair,
} from '../support/scaled-recurrence.js';
import { parity } from '../support/trigonometric.js';
import { LOG_SQRT_TWO_PI } from '../tables/constants.js';

/** The forward recurrence loses e^(2nξ), and double-double has e³² to spare. */
const FORWARD_LIMIT = 12;

/** The argument, as k = e^(−ξ) and 1 − k², with the logarithms of k and of coth ξ. */
interface Argument {
  k: DoubleDouble;
  gap: DoubleDouble;
  logK: DoubleDouble;
  logCoth: DoubleDouble;
}

/** The argument s, and the argument coth ξ of Whipple's formula. */
function argumentsOf(s: number): { direct: Argument; whipple: Argument; logSinh: DoubleDouble } {
  const logS = preciseLog(s);
  const [below, above] = [twoSum(s, -1), twoSum(s, 1)];
  const isLarge = s > 1e40;
  const tanh = isLarge ? dd(1) : ddDivNumber(ddSqrt(ddMul(below, above)), s);
  const logK = ddNeg(ddAdd(logS, ddLog1p(tanh)));
  const k = isLarge ? dd(0.5 / s) : ddDiv(dd(1), ddMulNumber(ddAddNumber(tanh, 1), s));
  const logCoth = ddNeg(ddLog(tanh));
  const dualK = isLarge ? dd(1) : ddSqrt(ddDiv(below, above));
  return {
    direct: { k, gap: ddDiv(ddMulNumber(tanh, 2), ddAddNumber(tanh, 1)), logK, logCoth },
    whipple: { k: dualK, gap: s > HUGE ? dd(2 / s) : ddDiv(dd(2), above), logK: ddLog(dualK), logCoth: logS },
    logSinh: ddSub(logS, logCoth),
  };
}

/**
 * Q of degrees −½ and ½, each over √k, by Fettis's (7) at n = 0 and 1. Each level replaces k by (k/(1 + k′))²,
 * until the leading terms π and πk/2 are exact.
 */
function fettis(k: DoubleDouble, complement: DoubleDouble): [DoubleDouble, DoubleDouble] {
  if (k.hi < 1e-17) return [DD_PI, ddMul(DD_PI, ddMulNumber(k, 0.5))];
  const divisor = ddAddNumber(complement, 1);
  const root = ddDiv(k, divisor);
  const [lower, upper] = fettis(ddMul(root, root), ddDiv(ddMulNumber(ddSqrt(complement), 2), divisor));
  return [ddDiv(ddMulNumber(lower, 2), divisor), ddMul(root, ddAdd(lower, upper))];
}

/** One step of the recurrence in the degree, from n + 1 and n down to n − 1. */
function lowerDegree(pair: ScaledPair, n: number, m: number, square: DoubleDouble): void {
  advance(pair, ddMulNumber(ddAddNumber(square, 1), n), ddMulNumber(square, n + 0.5 - m), dd(n - 0.5 + m));
}

/** q at order 0 and degrees n and n + 1. */
function orderZero(n: number, { k, gap, logK }: Argument): [DoubleDouble, DoubleDouble] {
  const [first, second] = fettis(k, ddSqrt(gap));
  const square = ddMul(k, k);
  const xi = -logK.hi;
  if ((n + 1) * xi < FORWARD_LIMIT) {
    const pair = scaledPair(first, ddDiv(second, k));
    for (let j = 1; j <= n; j++)
      advance(pair, ddMulNumber(ddAddNumber(square, 1), j), dd(j - 0.5), ddMulNumber(square, j + 0.5));
    return [pair.previous, pair.current];
  }
  // q varies only as 1/√n, so the pair is never rescaled.
  const pair = scaledPair(dd(0), dd(1));
  for (let j = n + 2 + Math.ceil(22 / xi); j > n; j--) lowerDegree(pair, j, 0, square);
  const { current, previous } = scaledPair(pair.previous, pair.current);
  for (let j = n; j > 0; j--) lowerDegree(pair, j, 0, square);
  const scale = ddDiv(first, pair.current);
  return [ddMul(current, scale), ddMul(previous, scale)];
}

/** q at degree n and order m, as the current term. DLMF 14.10.6. */
function scaledQ(n: number, m: number, argument: Argument): ScaledPair {
  const [here, next] = orderZero(n, argument);
  if (m === 0) return scaledPair(dd(0), here);
  const square = ddMul(argument.k, argument.k);
  const sum = ddAddNumber(square, 1);
  const tanh = ddDiv(argument.gap, sum);
  const tanhSquared = ddMul(tanh, tanh);
  const pair = scaledPair(here, ddMulNumber(ddSub(ddMul(ddDiv(ddMulNumber(square, 2), sum), next), here), n + 0.5));
  for (let j = 1; j < m; j++) advance(pair, dd(-2 * j), ddMulNumber(tanhSquared, (j - 0.5 - n) * (j - 0.5 + n)), dd(1));
  return pair;
}

function logScale(n: number, m: number, { logK, logCoth }: Argument): DoubleDouble {
  return ddAdd(ddMulNumber(logK, n + 0.5), ddMulNumber(logCoth, m));
}

/** log |Γ(n − m + ½)/Γ(n + m + ½)|, which with the sign of Γ(n − m + ½) takes order m to order −m. */
function logToNegativeOrder(n: number, m: number): DoubleDouble {
  return ddSub(preciseLogGamma(dd(n - m + 0.5)), preciseLogGamma(dd(n + m + 0.5)));
}

function isInDomain(n: number, m: number, s: number): boolean {
  return isDegree(Math.abs(n)) && isDegree(Math.abs(m)) && s >= 1;
}

/**
 * The toroidal harmonic of the first kind: the Legendre function P of degree n − ½ and order m.
 * @param n The degree plus ½, an integer of size up to 2·10⁶.
 * @param m The order, an integer of size up to 2·10⁶.
 * @param s The argument cosh ξ, from 1 up.
 * @returns NaN outside the domain.
 * @example toroidalP(0, 0, 2) // 0.9012862993604472
 * @see DLMF §14.19
 */
export function toroidalP(n: number, m: number, s: number): number {
  n = real('n', n);
  m = real('m', m);
  s = real('s', s);
  if (!isInDomain(n, m, s)) return NaN;
  if (s === 1) return m === 0 ? 1 : 0;
  const [degree, order] = [Math.abs(n), Math.abs(m)];
  const sign = gammaSign(degree - m + 0.5);
  if (s === Infinity) return degree === 0 ? 0 : sign * Infinity;
  const { whipple, logSinh } = argumentsOf(s);
  const log = ddSub(
    ddSub(logScale(order, degree, whipple), ddMulNumber(logSinh, 0.5)),
    preciseLogGamma(dd(degree - m + 0.5)),
  );
  return (
    sign * parity(degree) * currentValue(scaledQ(order, degree, whipple), ddAdd(log, ddSub(DD_LN2, LOG_SQRT_TWO_PI)))
  );
}

/**
 * The toroidal harmonic of the second kind: the Legendre function Q of degree n − ½ and order m.
 * @param n The degree plus ½, an integer of size up to 2·10⁶.
 * @param m The order, an integer of size up to 2·10⁶.
 * @param s The argument cosh ξ, from 1 up.
 * @returns For m ≥ 0, a value with the sign (−1)ᵐ. Infinite at s = 1, and NaN outside the domain.
 * @example toroidalQ(0, 0, 2) // 1.656638170236594
 * @see DLMF §14.6(ii)
 */
export function toroidalQ(n: number, m: number, s: number): number {
  n = real('n', n);
  m = real('m', m);
  s = real('s', s);
  if (!isInDomain(n, m, s)) return NaN;
  const [degree, order] = [Math.abs(n), Math.abs(m)];
  const sign = m < 0 ? gammaSign(degree - order + 0.5) : 1;
  if (s === 1) return sign * parity(m) * Infinity;
  if (s === Infinity) return 0;
  const { direct } = argumentsOf(s);
  const log = logScale(degree, order, direct);
  return (
    sign * currentValue(scaledQ(degree, order, direct), m < 0 ? ddAdd(log, logToNegativeOrder(degree, order)) : log)
  );
}

/**
 * The toroidal harmonics `toroidalQ(n, m, s)` for n = 0, 1, …, nMax, in O(nMax + m).
 * @param nMax The last n, from 0 to 2·10⁶.
 * @param m The order, a whole number up to 2·10⁶.
 * @param s The argument cosh ξ, from 1 up.
 * @returns nMax + 1 values, all NaN for s < 1.
 * @throws `INVALID_ARGUMENT` unless `nMax` and `m` are whole, and `LIMIT_EXCEEDED` past their limit.
 * @example toroidalQSequence(1, 0, 1.01) // [4.03166877958872, 2.049318451462074]
 */
export function toroidalQSequence(nMax: number, m: number, s: number): Float64Array {
  s = real('s', s);
  checkSize('nMax', nMax, 0, MAX_STEPS);
  checkSize('m', m, 0, MAX_STEPS);
  const values = new Float64Array(nMax + 1);
  if (!(s > 1 && s < Infinity)) return values.fill(toroidalQ(0, m, s));
  const { direct } = argumentsOf(s);
  const square = ddMul(direct.k, direct.k);
  const pair = scaledQ(nMax, m, direct);
  const beyond = scaledQ(nMax + 1, m, direct);
  pair.previous = ddTimesPowerOfTwo(beyond.current, beyond.exponent - pair.exponent);
  for (let n = nMax; n >= 0; n--) {
    values[n] = currentValue(pair, logScale(n, m, direct));
    if (n > 0) lowerDegree(pair, n, m, square);
  }
  return values;
}
