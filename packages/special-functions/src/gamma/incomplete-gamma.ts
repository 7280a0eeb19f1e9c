/**
 * Incomplete gamma functions of real arguments. The smaller tail is always computed directly:
 * by the power series (DLMF 8.7.1) below the mean, by Legendre's continued fraction (DLMF 8.9.2) above it,
 * by the series of Gautschi (1979) for small a and x, and by Temme's uniform expansion near a large mean,
 * where the series and the fraction would need √a terms.
 */

import {
  type DoubleDouble,
  dd,
  ddAddNumber,
  ddDivNumber,
  ddLog,
  ddLog1p,
  ddMul,
  ddMulNumber,
  ddSub,
} from '@abscissa/linalg/internal';
import { real } from '../support/arguments.js';
import { HUGE, isWellScaled, log1pMinusX, preciseLog, relativeExpm1, timesExp } from '../support/exponential.js';
import { MAX_POWER, RememberedProduct, raise, running } from '../support/log-product.js';
import { SQRT_TWO_PI } from '../tables/constants.js';
import { gamma, gammaOnePlus, reciprocalGammaSlope, STIRLING_MIN, stirlingCorrection } from './gamma.js';
import { timesGamma } from './gamma-factors.js';
import { preciseLogGamma } from './log-gamma.js';
import { isUniformGamma, uniformGamma } from './uniform.js';

/** Below −20 the fraction converges quickly for every x. */
const FRACTION_ANY_X = -20;
/** The fraction ends at a change this small beside the result. */
const LAST_CHANGE = 2e-17;
/** Denominators are scaled back to 1 from here, so that the next cannot overflow. */
const MAX_DENOMINATOR = 1e100;

/** a log(x/a) − (x − a), which is at most 0. */
export function deviance(a: number, x: DoubleDouble): DoubleDouble {
  if (Math.max(a, x.hi) > HUGE) {
    return { hi: x.hi > a / 2 && x.hi < 2 * a ? a * log1pMinusX((x.hi - a) / a) : -Infinity, lo: 0 };
  }
  const excess = ddAddNumber(x, -a);
  if (Math.abs(excess.hi) < 1e-9 * a) {
    const u = ddDivNumber(excess, a);
    return ddMul(ddMul(excess, u), dd(-0.5, u.hi / 3 - (u.hi * u.hi) / 4));
  }
  const log = Math.abs(excess.hi) < a / 2 ? ddLog1p(ddDivNumber(excess, a)) : ddSub(ddLog(x), preciseLog(a));
  return ddSub(ddMulNumber(log, a), excess);
}

/** factor·xᵃe⁻ˣ. */
function timesKernel(factor: number, a: number, x: number): number {
  if (Math.abs(a) < MAX_POWER && isWellScaled(x)) return running.start(factor).timesPower(x, a, 0).timesExp(-x).value();
  if (Math.max(Math.abs(a), x) > HUGE) return factor * Math.exp(a * Math.log(x) - x);
  return timesExp(factor, ddAddNumber(ddMulNumber(preciseLog(x), a), -x));
}

/** 1/Γ(a + 1) for 0 < a < MAX_POWER. */
const overFactorial = /* @__PURE__ */ new RememberedProduct((a) => {
  running.start(1 / (a < STIRLING_MIN ? gammaOnePlus(a) : a));
  if (a >= STIRLING_MIN) timesGamma(a, 0, -1);
});

/** factor·xᵃe⁻ˣ/Γ(a + 1) for a > 0. */
export function timesPoisson(factor: number, a: number, x: number): number {
  if (!(a < MAX_POWER && isWellScaled(x))) return timesFarPoisson(factor, a, x);
  overFactorial.start(a, 0).factor *= factor;
  return running.timesPower(x, a, 0).timesExp(-x).value();
}

function timesFarPoisson(factor: number, a: number, x: number): number {
  if (a < STIRLING_MIN) return timesKernel(factor / gammaOnePlus(a), a, x);
  return timesExp((factor * Math.exp(-stirlingCorrection(a))) / (SQRT_TWO_PI * Math.sqrt(a)), deviance(a, dd(x)));
}

/** a·γ(a, x)/(xᵃe⁻ˣ), for x not far above a. */
function scaledLower(a: number, x: number): number {
  if (isUniformGamma(a, x)) return a * uniformGamma(a, x, -1);
  let sum = 1;
  for (let k = 1, term = 1; term > 1e-17 * sum; k++) {
    term *= x / (a + k);
    sum += term;
  }
  return sum;
}

/** Γ(a, x) for |a| ≤ 1, a ≥ −½ and x < 1, with the pole of Γ(a) at 0 cancelled by hand. */
function upperForSmallArguments(a: number, x: number): number {
  let sum = 0;
  for (let k = 1, term = 1; Math.abs(term) > 1e-18; k++) {
    term *= -x / k;
    sum += term / (a + k);
  }
  const power = raise(x, a);
  const log = Math.log(x);
  const gammaPart = a <= 0.5 ? -reciprocalGammaSlope(a) * gammaOnePlus(a) : gamma(a) - 1 / a;
  const powerPart = Math.abs(a * log) < 1 ? log * relativeExpm1(a * log) : (power - 1) / a;
  return gammaPart - powerPart - power * sum;
}

/**
 * Legendre's fraction as the sum of Steed's differences, which fall at least as e^(−4√(kx)). The ratios come from the
 * denominators of the convergents, so that no step waits for the division of the last.
 */
function upperByFraction(a: number, x: number, tolerance: number): number {
  const first = x - a + 1;
  let ratio = 1 / first;
  let older = ratio;
  let newer = 1;
  let change = 1;
  let sum = 0;
  for (let k = 1; Math.abs(change) > tolerance; k++) {
    const next = (first + 2 * k) * newer - k * ((k - a) * older);
    change *= k * ((k - a) * ratio);
    ratio = newer / next;
    change *= ratio;
    sum += change;
    older = newer;
    newer = next;
    if (next > MAX_DENOMINATOR) {
      older = ratio;
      newer = 1;
    }
  }
  return (1 + sum) / first;
}

/** Γ(a, x)/(xᵃe⁻ˣ), for a ≤ 1 or x ≥ a. */
export function scaledUpper(a: number, x: number, tolerance = LAST_CHANGE): number {
  if (isUniformGamma(a, x)) return uniformGamma(a, x, 1);
  return x >= 1 || a < FRACTION_ANY_X ? upperByFraction(a, x, tolerance) : upperByRecurrence(a, x);
}

function upperByRecurrence(a: number, x: number): number {
  const steps = Math.max(0, Math.round(-a));
  let value = (upperForSmallArguments(a + steps, x) * Math.exp(x)) / raise(x, a + steps);
  for (let k = steps - 1; k >= 0; k--) value = (x * value - 1) / (a + k);
  return value;
}

/** Whether the upper tail is the one to compute. The threshold for small x follows the median (Gautschi 1979). */
function isUpperSmaller(a: number, x: number): boolean {
  return x < 0.5 ? a < -Math.LN2 / Math.log(x) : x > a;
}

/** The regularized upper or lower tail, where `density` is xᵃe⁻ˣ/Γ(a + 1). */
export function gammaShare(a: number, x: number, upper: boolean, density: number): number {
  const fromAbove = isUpperSmaller(a, x);
  // A tail that is subtracted from 1 needs only the digits that show there.
  const slack = upper || !(a * density < x - a) ? 1 : (x - a) / (a * density);
  const scaled = fromAbove ? a * scaledUpper(a, x, slack * LAST_CHANGE) : scaledLower(a, x);
  const tail = isWellScaled(density) ? scaled * density : timesPoisson(scaled, a, x);
  return fromAbove === upper ? tail : 1 - tail;
}

function regularized(a: number, x: number, upper: boolean): number {
  if (!(a > 0 && x >= 0) || (a === Infinity && x === Infinity)) return NaN;
  if (x === 0 || a === Infinity) return upper ? 1 : 0;
  if (x === Infinity) return upper ? 0 : 1;
  return gammaShare(a, x, upper, timesPoisson(1, a, x));
}

/**
 * The regularized lower incomplete gamma function P(a, x) = γ(a, x)/Γ(a), the gamma distribution function.
 * @param a The shape, positive.
 * @param x The upper limit of the integral, zero or positive.
 * @returns A probability, or NaN outside the domain.
 * @example gammaP(1, 1) // 0.6321205588285577
 * @see DLMF §8.2
 */
export function gammaP(a: number, x: number): number {
  a = real('a', a);
  x = real('x', x);
  return regularized(a, x, false);
}

/**
 * The regularized upper incomplete gamma function Q(a, x) = 1 − P(a, x), to relative accuracy however small.
 * @param a The shape, positive.
 * @param x The lower limit of the integral, zero or positive.
 * @returns A probability, or NaN outside the domain.
 * @example gammaQ(1, 50) // 1.9287498479639178e-22
 */
export function gammaQ(a: number, x: number): number {
  a = real('a', a);
  x = real('x', x);
  return regularized(a, x, true);
}

/**
 * The lower incomplete gamma function γ(a, x) = ∫₀ˣ tᵃ⁻¹e⁻ᵗ dt.
 * @param a The shape, positive.
 * @param x The upper limit, zero or positive.
 * @returns +∞ on overflow, and NaN outside the domain.
 * @example gammaLower(2, 1) // 0.26424111765711533
 */
export function gammaLower(a: number, x: number): number {
  a = real('a', a);
  x = real('x', x);
  if (!(a > 0 && x > 0 && a + x < Infinity) || isUpperSmaller(a, x))
    return x === 0 && a > 0 ? 0 : gamma(a) * gammaP(a, x);
  return timesKernel(scaledLower(a, x) / a, a, x);
}

/**
 * The upper incomplete gamma function Γ(a, x) = ∫ₓ^∞ tᵃ⁻¹e⁻ᵗ dt.
 * @param a Any finite number.
 * @param x The lower limit, zero or positive.
 * @returns +∞ at x = 0 for a ≤ 0, and NaN for x < 0.
 * @example gammaUpper(0, 1) // 0.21938393439552029
 */
export function gammaUpper(a: number, x: number): number {
  a = real('a', a);
  x = real('x', x);
  if (!(x >= 0 && Number.isFinite(a))) return NaN;
  if (x === Infinity) return 0;
  if (x === 0) return a > 0 ? gamma(a) : Infinity;
  if (a <= 0 || isUpperSmaller(a, x)) return timesKernel(scaledUpper(a, x), a, x);
  return a < 171 ? gamma(a) * gammaQ(a, x) : timesExp(gammaQ(a, x), preciseLogGamma(dd(a)));
}
