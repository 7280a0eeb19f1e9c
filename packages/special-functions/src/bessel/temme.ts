/**
 * Y and K of orders μ and μ + 1 with |μ| ≤ ½, from which higher orders follow by recurrence: the series of
 * Temme (1975, 1976) for small x, and beyond it his backward recurrence for U(μ + ½, 2μ + 1, 2z), at z = x or −ix.
 */

import { type Complex, complex, hypot } from '@abscissa/linalg/internal';
import { reciprocalGammaSlope } from '../gamma/gamma.js';
import { turn } from '../support/angle.js';
import { relativeExpm1 } from '../support/exponential.js';
import { raise } from '../support/log-product.js';
import { sinPi } from '../support/trigonometric.js';
import { recurUpward } from './recurrence.js';

/** The series cancel little up to here, and the recurrence needs about 200/x terms. */
export const TEMME_SERIES_LIMIT = 1.5;

/** Y (sign −1) or K (sign 1) of order mu + steps. */
export function temmeSeries(mu: number, steps: number, x: number, sign: number): number {
  const above = reciprocalGammaSlope(mu);
  const below = reciprocalGammaSlope(-mu);
  const log = Math.LN2 - Math.log(x);
  const power = x > 1e-280 ? raise(x / 2, -mu) : 2 ** mu * x ** -mu;
  const sinhOverMu =
    Math.abs(mu * log) < 1 ? (log * relativeExpm1(2 * mu * log)) / power : (power - 1 / power) / (2 * mu);
  const evenPart = 1 + (mu * (above - below)) / 2;
  const tiny = Math.abs(mu) < 1e-100;
  let f =
    (tiny ? 1 : (Math.PI * mu) / sinPi(mu)) * (evenPart * sinhOverMu - ((above + below) * (power + 1 / power)) / 4);
  let p = power / (2 * (1 + mu * above));
  let q = 1 / (2 * power * (1 - mu * below));
  const mixing = sign > 0 || tiny ? 0 : (2 * sinPi(mu / 2) ** 2) / mu;
  let first = f + mixing * q;
  let second = p;
  for (let k = 1, weight = 1; Math.abs(weight) > 1e-17; k++) {
    f = (k * f + p + q) / (k * k - mu * mu);
    p /= k - mu;
    q /= k + mu;
    weight *= (sign * x * x) / (4 * k);
    first += weight * (f + mixing * q);
    second += weight * (p - k * (f + mixing * q));
  }
  const factor = sign > 0 ? 1 : -2 / Math.PI;
  return recurUpward(mu, steps, x, factor * first, (2 * factor * second) / x, sign);
}

/**
 * eˣ K(x) of order mu + steps. The ratios of the recurrence are carried as above/below, and their sum as sum/below,
 * so that no step waits for a division.
 */
export function temmeScaledK(mu: number, steps: number, x: number): number {
  let above = 0;
  let below = 1;
  let sum = 0;
  for (let k = Math.ceil(10 + 200 / x); k >= 1; k--) {
    const inverse = 1 / k;
    const weight = (k - 0.5 - mu) * (k - 0.5 + mu) * inverse * inverse;
    const next = 2 * (k + x) * inverse * below - (1 + inverse) * above;
    above = weight * below;
    sum = weight * (below + sum);
    below = next;
  }
  const first = Math.sqrt(Math.PI / (2 * x)) / (1 + sum / below);
  return recurUpward(mu, steps, x, first, (first * (x + mu + 0.5 - above / below)) / x, 1);
}

/**
 * √(2z/π) eᶻ K(z), which tends to 1, at z = re + i·im with re ≥ 0 and 1 < |z| < 10⁶. `pair` receives the real and
 * imaginary parts of order μ, and then those of order μ + 1.
 */
export function temmePair(mu: number, re: number, im: number, pair: Float64Array): void {
  let aboveRe = 0;
  let aboveIm = 0;
  let belowRe = 1;
  let belowIm = 0;
  let sumRe = 0;
  let sumIm = 0;
  for (let k = Math.ceil(10 + 400 / (hypot(re, im) + re)); k >= 1; k--) {
    const inverse = 1 / k;
    const weight = (k - 0.5 - mu) * (k - 0.5 + mu) * inverse * inverse;
    const u = 2 * (k + re) * inverse;
    const v = 2 * im * inverse;
    const nextRe = u * belowRe - (v * belowIm + (1 + inverse) * aboveRe);
    const nextIm = u * belowIm + (v * belowRe - (1 + inverse) * aboveIm);
    aboveRe = weight * belowRe;
    aboveIm = weight * belowIm;
    sumRe = weight * (belowRe + sumRe);
    sumIm = weight * (belowIm + sumIm);
    belowRe = nextRe;
    belowIm = nextIm;
  }
  // Order μ is below/total, and the next exceeds it by ((μ + ½)·below − above)/(z·total).
  const totalRe = belowRe + sumRe;
  const totalIm = belowIm + sumIm;
  const scale = 1 / (totalRe * totalRe + totalIm * totalIm);
  pair[0] = 1 - (sumRe * totalRe + sumIm * totalIm) * scale;
  pair[1] = (sumRe * totalIm - sumIm * totalRe) * scale;
  const ratioRe = (mu + 0.5) * pair[0] - (aboveRe * totalRe + aboveIm * totalIm) * scale;
  const ratioIm = (mu + 0.5) * pair[1] - (aboveIm * totalRe - aboveRe * totalIm) * scale;
  pair[2] = pair[0] + (ratioRe * re + ratioIm * im) / (re * re + im * im);
  pair[3] = pair[1] + (ratioIm * re - ratioRe * im) / (re * re + im * im);
}

const lowest = /* @__PURE__ */ new Float64Array(4);

/** The first of those alone. */
export function temmeAmplitude(mu: number, re: number, im: number): Complex {
  temmePair(mu, re, im, lowest);
  return complex(lowest[0], lowest[1]);
}

/** Y(x) of order mu + steps, as the imaginary part of H⁽¹⁾(x) = (2/π) i^(−μ−1) K(−ix). */
export function temmeY(mu: number, steps: number, x: number): number {
  temmePair(mu, 0, -x, lowest);
  const size = Math.sqrt(2 / (Math.PI * x));
  turn.toShifted(x, -0.25 - mu / 2);
  const re = size * turn.cos;
  const im = size * turn.sin;
  return recurUpward(mu, steps, x, lowest[0] * im + lowest[1] * re, lowest[3] * im - lowest[2] * re, -1);
}
