/**
 * Formula (2.21) of Li and Slevinsky (2018) for δ²λ: gamma functions, plus Bessel functions times the divergent
 * series of two Lommel functions, which Drummond's transformation sums. Here z = kδ, b = d/2 and x = (d − α)/2.
 */
import { besselJ, digamma, gamma, reciprocalGamma } from '@abscissa/special-functions';
import { logGammaOnePlus } from '@abscissa/special-functions/internal';

/** Enough for z down to about 1. */
const MAX_ORDER = 2000;
/** Within this distance of α = d, the gamma part goes through logarithms, where its singularity cancels exactly. */
const NEAR_CRITICAL = 0.125;

/**
 * Σ (a)ₖ(b)ₖ/(−w)ᵏ to the absolute `tolerance`, by the four-term recurrence of Theorem 3.1, whose second coefficient
 * holds (a + k + 1)(b + k + 1) and not the printed square. NaN if it does not settle.
 */
function lommelSeries(a: number, b: number, w: number, tolerance: number): number {
  // The recurrence runs on the differences of the approximants, with ratios of denominators, so nothing overflows.
  let step = 0;
  let lastStep = 0;
  let ratio = 0;
  let lastRatio = 0;
  let sum = 1;
  for (let k = 0, settled = 0; k < MAX_ORDER; k++) {
    const lead = (a + k + 1) * (b + k + 1);
    const third = k * (k - 1) * ratio * lastRatio;
    const older = k * (a + b + 3 * k) * ratio + third;
    const denominator = w + k * (a + b + 2 * k + 1) + lead + older;
    const next = (k === 0 ? -a * b : -older * step - third * lastStep) / denominator;
    lastStep = step;
    step = next;
    lastRatio = ratio;
    ratio = -lead / denominator;
    sum += step;
    settled = Math.abs(step) <= tolerance ? settled + 1 : 0;
    if (settled === 2) return sum;
  }
  return NaN;
}

/** log Γ(b − x) − log Γ(b) for whole or half-whole b and small x, to relative accuracy. */
function logGammaDrop(b: number, x: number): number {
  const whole = Number.isInteger(b);
  // At ½ it follows from the duplication formula.
  let drop = whole ? logGammaOnePlus(-x) : logGammaOnePlus(-2 * x) - logGammaOnePlus(-x) + 2 * x * Math.LN2;
  for (let point = whole ? 1 : 0.5; point < b; point++) drop += Math.log1p(-x / point);
  return drop;
}

/** (3.1): ((2/z)^(2x) Γ(1 + x) Γ(b)/Γ(b − x) − 1)/x. */
function gammaPart(dimension: number, alpha: number, z: number): number {
  const b = dimension / 2;
  const x = (dimension - alpha) / 2;
  if (x === 0) return digamma(1) + digamma(b) - 2 * Math.log(z / 2);
  if (Math.abs(x) < NEAR_CRITICAL)
    return Math.expm1(logGammaOnePlus(x) - logGammaDrop(b, x) - 2 * x * Math.log(z / 2)) / x;
  const root = (z / 2) ** -x;
  return (root * gamma((dimension + 2 - alpha) / 2) * (root * gamma(b) * reciprocalGamma(alpha / 2)) - 1) / x;
}

/** δ²λ, or NaN where the series do not settle or the parts exceed their sum `maxCancellation` times. */
export function asymptotic(dimension: number, alpha: number, z: number, maxCancellation: number): number {
  const b = dimension / 2;
  const smooth = gammaPart(dimension, alpha, z);
  const amplitude = gamma(b) * (2 / z) ** b;
  // Once the oscillating part is small, its series need few digits, and then none.
  const tolerance = (2e-17 * Math.min(Math.abs(smooth), 1e3)) / amplitude;
  const series = (offset: number): number =>
    tolerance < 1 ? lommelSeries(alpha / 2, offset + (alpha - dimension) / 2, (z * z) / 4, tolerance) : 0;
  const first = ((dimension - 2 - alpha) / z) * amplitude * besselJ(b - 1, z) * series(2);
  const second = amplitude * besselJ(b - 2, z) * series(1);
  const sum = smooth + first - second;
  const size = Math.abs(smooth) + Math.abs(first) + Math.abs(second);
  return size <= -maxCancellation * sum ? dimension * (dimension + 2 - alpha) * sum : NaN;
}
