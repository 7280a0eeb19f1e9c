/**
 * Exponential, sine and cosine integrals (DLMF ch. 6). Each is fitted pieces, less its logarithm near 0 and its
 * exponential or wave beyond. E_ν of other orders than 1 is an incomplete gamma function.
 */

import { dd, ddMul, ddSub, sumError } from '@abscissa/linalg/internal';
import { isOrdinaryGamma, timesGamma } from '../gamma/gamma-factors.js';
import { gammaQ, scaledUpper } from '../gamma/incomplete-gamma.js';
import { preciseLogGamma } from '../gamma/log-gamma.js';
import { real } from '../support/arguments.js';
import { expOfSum, HUGE, isWellScaled, preciseLog, timesExp, timesPlainExp } from '../support/exponential.js';
import { running } from '../support/log-product.js';
import { shiftedCosine } from '../support/phase.js';
import { onUnitInterval } from '../support/polynomial.js';
import { EI_ROOT } from '../tables/constants.js';
import { CI_NEAR, E1_FAR, E1_NEAR, EI_FAR, EI_NEAR, SI_MODULUS, SI_NEAR, SI_PHASE } from '../tables/exponential.js';

const EI_SEAM = 4;
const TRIGONOMETRIC_SEAM = 3;
/** Up to this x the upward recurrence from E₁ magnifies its error little. */
const RECURRENCE_MAX_X = 1.5;
const RECURRENCE_MAX_ORDER = 20;

/** E₁(x) for x ≥ 0. */
function firstOrder(x: number): number {
  if (x < 1) return onUnitInterval(E1_NEAR, x) - Math.log(x);
  return timesPlainExp(onUnitInterval(E1_FAR, 1 / Math.sqrt(x)) / x, -x);
}

/**
 * The generalized exponential integral E_ν(x) = ∫₁^∞ t^(−ν) e^(−xt) dt.
 * @param nu The order, any real number.
 * @param x The argument, zero or positive.
 * @returns +∞ at x = 0 for ν ≤ 1, and NaN for x < 0.
 * @example expintE(1, 1) // 0.21938393439552029
 * @see DLMF §8.19
 */
export function expintE(nu: number, x: number): number {
  nu = real('nu', nu);
  x = real('x', x);
  if (!(x >= 0 && nu > -Infinity)) return NaN;
  if (nu === 1) return firstOrder(x);
  if (x === Infinity || nu === Infinity) return 0;
  if (x === 0) return nu > 1 ? 1 / (nu - 1) : Infinity;
  if (x < RECURRENCE_MAX_X && nu > 1 && nu <= RECURRENCE_MAX_ORDER && Number.isInteger(nu)) {
    const decay = expOfSum(-x, 0);
    let value = firstOrder(x);
    for (let k = 1; k < nu; k++) value = (decay - x * value) / k;
    return value;
  }
  const a = 1 - nu;
  if (nu >= 0.5 || x > Math.max(1, a)) return timesPlainExp(scaledUpper(a, x), -x);
  if (a > HUGE) return Infinity;
  const low = sumError(1, -nu, a);
  const share = gammaQ(a, x);
  if (isOrdinaryGamma(a) && isWellScaled(x)) {
    running.start(share).timesPower(x, -a, -low);
    timesGamma(a, low, 1);
    return running.value();
  }
  return timesExp(share, ddSub(preciseLogGamma(dd(a, low)), ddMul(dd(a, low), preciseLog(x))));
}

/**
 * The exponential integral Ei(x), the principal value of the integral of eᵗ/t from −∞ to x.
 * @param x Any real number.
 * @returns −∞ at 0, and +∞ from 716.4 on.
 * @example expintEi(1) // 1.8951178163559368
 */
export function expintEi(x: number): number {
  x = real('x', x);
  if (x <= 0) return -firstOrder(-x);
  if (x < EI_SEAM) {
    // Both terms have the sign of the distance from the zero.
    const distance = x - EI_ROOT.hi - EI_ROOT.lo;
    const log = x < EI_ROOT.hi / 2 ? Math.log(x) - Math.log(EI_ROOT.hi) : Math.log1p(distance / EI_ROOT.hi);
    return log + distance * onUnitInterval(EI_NEAR, x / EI_SEAM);
  }
  return x < Infinity ? timesPlainExp(onUnitInterval(EI_FAR, Math.sqrt(EI_SEAM / x)) / x, x) : x;
}

/** f(x) cos φ + g(x) sin φ at φ = x − eighths·π/4, with the auxiliary functions of DLMF §6.2(iii) in polar form. */
function auxiliary(x: number, eighths: number): number {
  if (x === Infinity) return 0;
  const t = TRIGONOMETRIC_SEAM / x;
  return (onUnitInterval(SI_MODULUS, t) * shiftedCosine(x, eighths, -t * onUnitInterval(SI_PHASE, t))) / x;
}

/**
 * The sine integral Si(x) = ∫₀ˣ sin(t)/t dt.
 * @param x Any real number.
 * @returns ±π/2 at ±∞.
 * @example sinIntegral(1) // 0.946083070367183
 */
export function sinIntegral(x: number): number {
  x = real('x', x);
  const size = Math.abs(x);
  if (size < TRIGONOMETRIC_SEAM) return x * onUnitInterval(SI_NEAR, (x * x) / 9);
  return Math.sign(x) * (Math.PI / 2 - auxiliary(size, 0));
}

/**
 * The cosine integral Ci(x) = −∫ₓ^∞ cos(t)/t dt.
 * @param x The argument, zero or positive.
 * @returns −∞ at 0, and NaN for x < 0.
 * @example cosIntegral(1) // 0.3374039229009681
 */
export function cosIntegral(x: number): number {
  x = real('x', x);
  if (x >= TRIGONOMETRIC_SEAM) return auxiliary(x, 2);
  return x >= 0 ? Math.log(x) + onUnitInterval(CI_NEAR, (x * x) / 9) : NaN;
}
