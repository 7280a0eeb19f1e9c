/**
 * The incomplete Bessel function. Where the integrand falls steeply from t = 1, it is the G_n^(1) transformation of
 * Slevinsky and Safouhi, whose numerators and denominators obey one four-term recurrence. Elsewhere that converges
 * slowly or cancels, and the integrand, which is log-concave in log t, is integrated outward from its peak.
 */

import {
  dd,
  ddAdd,
  ddAddNumber,
  ddDivNumber,
  ddMulNumber,
  ddNeg,
  ddSub,
  hypot,
  twoProduct,
  twoSum,
} from '@abscissa/linalg/internal';
import { besselK } from '../bessel/modified.js';
import { expintE } from '../exponential/integrals.js';
import { gamma } from '../gamma/gamma.js';
import { gammaLower } from '../gamma/incomplete-gamma.js';
import { real } from '../support/arguments.js';
import { integrateDecay } from '../support/decaying-integral.js';
import { HUGE, log1pMinusX, preciseLog, timesExp } from '../support/exponential.js';

/** The transformation needs about 100/x orders, and its rounding errors grow with the order. */
const TRANSFORM_MIN_X = 10;
const MAX_ORDER = 30;
/** An integrand whose peak has a logarithm beyond this overflows or underflows whatever its width. */
const OUT_OF_RANGE = 1500;
/** This far past the peak in log t, y/t no longer counts. */
const FLAT_TAIL = 45;

/** e^(x + y) K_ν(x, y) by the transformation, or NaN if it does not settle. */
function scaledByGTransformation(nu: number, x: number, y: number): number {
  const slope = x + nu + 1 - y;
  // The denominators are normalized to 1 at order n, and the numerators enter as differences from the latest value.
  let value = 1 / slope;
  let [oldWeight, olderWeight] = [1 / slope, 0];
  let [oldGap, olderGap] = [-value, 0];
  for (let n = 1; n < MAX_ORDER; n++) {
    const second = (2 * y - nu - n) * oldWeight;
    const third = -y * olderWeight;
    const denominator = slope + 2 * n + second + third;
    const change = (second * oldGap + third * olderGap) / denominator;
    value += change;
    if (Math.abs(change) < 2e-17 * value && Math.abs(oldGap) < 1e-15 * value) return value;
    [oldWeight, olderWeight] = [(n + 1) / denominator, (oldWeight * (n + 1)) / denominator];
    [oldGap, olderGap] = [-change, oldGap - change];
  }
  return NaN;
}

/** eᵘ − 1 − u. */
function expm1MinusX(u: number): number {
  return Math.abs(u) < 0.3 ? -log1pMinusX(Math.expm1(u)) : Math.expm1(u) - u;
}

function byQuadrature(nu: number, x: number, y: number): number {
  const radius = hypot(nu, 2 * Math.sqrt(x) * Math.sqrt(y));
  const peak = Math.max(1, nu > 0 ? y / ((radius + nu) / 2) : (radius - nu) / 2 / x);
  if (Math.max(peak, x * peak, y, Math.abs(nu)) > HUGE) {
    if (!(peak > HUGE)) return 0;
    // The peak is beyond the range of doubles, so take the complete integral less the part below t = 1.
    if (x === 0) return gammaLower(nu, y) * y ** -nu;
    if (y === 0) return expintE(nu + 1, x);
    const complete = 2 * besselK(nu, 2 * Math.sqrt(x) * Math.sqrt(y));
    return timesExp(complete, ddMulNumber(ddSub(preciseLog(x), preciseLog(y)), nu / 2)) - incompleteBesselK(-nu, y, x);
  }
  const rising = twoProduct(x, peak);
  const falling = ddDivNumber(dd(y), peak);
  const slope = ddAddNumber(ddSub(falling, rising), -nu).hi;
  const width = 1 / (Math.abs(slope) / 7 + Math.sqrt(rising.hi + falling.hi) / 3.5);
  // Near the peak the linear terms are cancelled exactly; far from it they would cancel the others instead.
  const exponent = (u: number): number =>
    Math.abs(u) < 1
      ? slope * u - rising.hi * expm1MinusX(u) - falling.hi * expm1MinusX(-u)
      : -nu * u - timesExpm1(rising.hi, u) - timesExpm1(falling.hi, -u);
  const logPeak = preciseLog(peak);
  const height = ddNeg(ddAdd(ddAdd(rising, falling), ddMulNumber(logPeak, nu)));
  if (Math.abs(height.hi) > OUT_OF_RANGE) return Math.exp(height.hi);
  // With x = 0 the tail is the slow e^(−νu), whose integral from FLAT_TAIL on is elementary.
  const beyond = x === 0 ? Math.exp(exponent(FLAT_TAIL)) / nu : 0;
  const right = integrateDecay(exponent, width, 1.5, x === 0 ? FLAT_TAIL : Infinity) + beyond;
  const integral = right + integrateDecay((u) => exponent(-u), width, 1.5, logPeak.hi);
  return timesExp(integral, height);
}

/** factor·(eᵘ − 1), where eᵘ alone may overflow. */
function timesExpm1(factor: number, u: number): number {
  return timesExp(factor, dd(u)) - factor;
}

/**
 * The incomplete Bessel function K_ν(x, y) = ∫₁^∞ t^(−ν−1) e^(−xt − y/t) dt. At ν = 0 it is Hantush's leaky aquifer
 * function.
 * @param nu The order, any finite number.
 * @param x Zero or positive.
 * @param y Zero or positive.
 * @returns +∞ at x = 0 for ν ≤ 0, and NaN outside the domain.
 * @example incompleteBesselK(0, 0.01, 4) // 2.2253107612664693
 */
export function incompleteBesselK(nu: number, x: number, y: number): number {
  nu = real('nu', nu);
  x = real('x', x);
  y = real('y', y);
  if (!(x >= 0 && y >= 0 && Number.isFinite(nu))) return NaN;
  if (x === 0 && nu <= 0) return Infinity;
  if (x === Infinity || y === Infinity) return 0;
  if (x === 0 && y > HUGE) return gamma(nu) * y ** -nu || 0;
  const scaled = x >= TRANSFORM_MIN_X && x / 2 + Math.min(nu, 0) >= 2 * y ? scaledByGTransformation(nu, x, y) : NaN;
  return Number.isNaN(scaled) ? byQuadrature(nu, x, y) : timesExp(scaled, twoSum(-x, -y));
}
