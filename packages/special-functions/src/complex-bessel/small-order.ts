/**
 * I and K in the first quadrant, for orders below 50 or arguments beyond ν². The regimes follow Amos (1986).
 *
 * K of the two lowest orders is Temme's series, his recurrence or Hankel's expansion, by the size of w, and the upward
 * recurrence raises the order. I is raised in the same way near the imaginary axis, where that is stable. Elsewhere
 * Miller's backward recurrence gives the ratio of two orders, and the Wronskian (DLMF 10.28.2) their size.
 */

import { cDiv, complex, DD_LN2, ddMulNumber, hypot, sumError } from '@abscissa/linalg/internal';
import { HANKEL_MIN } from '../bessel/hankel.js';
import { TEMME_SERIES_LIMIT, temmePair } from '../bessel/temme.js';
import { reciprocalGammaSlope } from '../gamma/gamma.js';
import { relativeExpm1 } from '../support/exponential.js';
import { sinPi } from '../support/trigonometric.js';
import { SQRT_PI } from '../tables/constants.js';
import type { Waves } from './waves.js';

/** Below this |w| the recurrences run on w/|w|, and the power of |w| goes to the exponent. */
const TINY = 1e-3;
const MAX_TERMS = 45;

/** Two solutions of neighbouring orders, as re, im, re, im. I is over 1/√(2πw), and K over π times that. */
const ofI = /* @__PURE__ */ new Float64Array(4);
const ofK = /* @__PURE__ */ new Float64Array(4);

/** Whether Hankel's expansions serve the order itself. Their terms then cancel by at most e^1.5. */
export function isFarOut(nu: number, size: number): boolean {
  return size >= HANKEL_MIN && nu * nu <= 1.5 * size;
}

/** Puts Hankel's expansions, DLMF 10.40.2 and 10.40.5, at index `at` of both pairs. */
function byHankel(nu: number, x: number, y: number, at: number): void {
  const u = x / (x * x + y * y);
  const v = -y / (x * x + y * y);
  let re = 1;
  let im = 0;
  let evenRe = 0;
  let evenIm = 0;
  let oddRe = 0;
  let oddIm = 0;
  for (let k = 1; k < MAX_TERMS && Math.abs(re) + Math.abs(im) > 2e-17; k += 2) {
    const first = ((nu - k + 0.5) * (nu + k - 0.5)) / (2 * k);
    const second = ((nu - k - 0.5) * (nu + k + 0.5)) / (2 * k + 2);
    const nextRe = first * (re * u - im * v);
    const nextIm = first * (re * v + im * u);
    re = second * (nextRe * u - nextIm * v);
    im = second * (nextRe * v + nextIm * u);
    oddRe += nextRe;
    oddIm += nextIm;
    evenRe += re;
    evenIm += im;
  }
  ofI[at] = 1 + (evenRe - oddRe);
  ofI[at + 1] = evenIm - oddIm;
  ofK[at] = 1 + (evenRe + oddRe);
  ofK[at + 1] = evenIm + oddIm;
}

/** Puts K_μ(w) and unit·K_(μ+1)(w) in their pair, by the series of Temme (1975), for |μ| ≤ ½. */
function byTemmeSeries(mu: number, x: number, y: number, unit: number): void {
  const above = reciprocalGammaSlope(mu);
  const below = reciprocalGammaSlope(-mu);
  // (2/w)^μ is size·e^(−iμ·angle). The scaling keeps the digits of a subnormal w.
  const large = hypot(x * 2 ** 64, y * 2 ** 64);
  const log = large > 1 ? -Math.log(large / 2 ** 65) : 65 * Math.LN2 - Math.log(large);
  const size = Math.abs(log) < 2 ? Math.exp(mu * log) : large ** -mu * (2 ** 65) ** mu;
  const angle = Math.atan2(y, x);
  const cosine = Math.cos(mu * angle);
  const sine = -Math.sin(mu * angle);
  const isTiny = Math.abs(mu) < 1e-100;
  const sinhOverMu = Math.abs(mu * log) < 1 ? (log * relativeExpm1(2 * mu * log)) / size : (size - 1 / size) / (2 * mu);
  const cosh = (size + 1 / size) / 2;
  const factor = isTiny ? 1 : (Math.PI * mu) / sinPi(mu);
  const evenPart = factor * (1 + (mu * (above - below)) / 2);
  const oddPart = (factor * (above + below)) / 2;
  let fRe = (evenPart * sinhOverMu - oddPart * cosh) * cosine;
  let fIm = evenPart * cosh * (isTiny ? -angle : sine / mu) - oddPart * mu * sinhOverMu * sine;
  // Temme's p and q are these times e^(∓iμ·angle), and his terms all have the factor (w²/4)ᵏ/k!.
  let p = size / (2 * (1 + mu * above));
  let q = 1 / (2 * size * (1 - mu * below));
  let re = 1;
  let im = 0;
  ofK.fill(0);
  // At μ = −½ the terms of the second sum are 1/|w| times its first.
  for (let k = 0; Math.abs(re) + Math.abs(im) > 1e-17 * Math.min(1, x + y); ) {
    const gRe = p * cosine - k * fRe;
    const gIm = p * sine - k * fIm;
    ofK[0] += re * fRe - im * fIm;
    ofK[1] += re * fIm + im * fRe;
    ofK[2] += re * gRe - im * gIm;
    ofK[3] += re * gIm + im * gRe;
    k++;
    fRe = (k * fRe + (p + q) * cosine) / (k * k - mu * mu);
    fIm = (k * fIm + (p - q) * sine) / (k * k - mu * mu);
    p /= k - mu;
    q /= k + mu;
    const next = (re * (x - y) * (x + y) - im * 2 * x * y) / (4 * k);
    im = (im * (x - y) * (x + y) + re * 2 * x * y) / (4 * k);
    re = next;
  }
  // The second sum is (w/2) K_(μ+1).
  const radius = hypot(x / unit, y / unit);
  const scale = Math.sqrt((2 / Math.PI) * radius);
  const halfCosine = Math.cos(angle / 2);
  const halfSine = Math.sin(angle / 2);
  multiply(0, scale * halfCosine, scale * halfSine);
  multiply(2, (2 * scale * halfCosine) / radius, (-2 * scale * halfSine) / radius);
}

function multiply(at: number, re: number, im: number): void {
  const next = ofK[at] * re - ofK[at + 1] * im;
  ofK[at + 1] = ofK[at] * im + ofK[at + 1] * re;
  ofK[at] = next;
}

/**
 * Moves a pair on by next = (2(μ + k)/w)·current + weight·previous, for `steps` values of k from `from` by `by`.
 * The coefficient is put together from exact parts, so that its rounding error is not the same in every step.
 */
function recur(
  pair: Float64Array,
  mu: number,
  x: number,
  y: number,
  weight: number,
  from: number,
  by: number,
  steps: number,
): void {
  const scale = 2 / (x * x + y * y);
  const u = Math.fround(x * scale);
  const v = Math.fround(-y * scale);
  // 2 − (u + iv)w, from products that are exact.
  const xHigh = Math.fround(x);
  const yHigh = Math.fround(y);
  const back = u * xHigh - v * yHigh;
  const restRe = 2 - back - sumError(u * xHigh, -v * yHigh, back) - (u * (x - xHigh) - v * (y - yHigh));
  const restIm = -(u * yHigh + v * xHigh) - (u * (y - yHigh) + v * (x - xHigh));
  const uLow = ((restRe * x + restIm * y) * scale) / 2;
  const vLow = ((restIm * x - restRe * y) * scale) / 2;
  let oldRe = pair[0];
  let oldIm = pair[1];
  let re = pair[2];
  let im = pair[3];
  for (let k = 0; k < steps; k++) {
    const whole = from + by * k;
    const a = whole * u + (mu * u + (whole + mu) * uLow);
    const b = whole * v + (mu * v + (whole + mu) * vLow);
    const nextRe = a * re + (weight * oldRe - b * im);
    const nextIm = a * im + (weight * oldIm + b * re);
    oldRe = re;
    oldIm = im;
    re = nextRe;
    im = nextIm;
  }
  pair[0] = oldRe;
  pair[1] = oldIm;
  pair[2] = re;
  pair[3] = im;
}

/** How many orders above ν the backward recurrence must start: past the turning point, or where Re w has damped it. */
function millerDepth(nu: number, x: number, size: number): number {
  const damped = Math.sqrt(nu * nu + (50 * size * size) / x) + 6;
  return Math.ceil((damped < size ? damped : Math.max(nu, size) + 7.5 * Math.cbrt(size) + 5) - nu);
}

/** Puts I of order μ + steps at the start of its pair, from K of that order and the next. */
function byWronskian(mu: number, steps: number, x: number, y: number, unit: number): void {
  const depth = millerDepth(mu + steps, x, hypot(x, y));
  ofI.fill(0);
  ofI[2] = 1;
  recur(ofI, mu, x / unit, y / unit, unit * unit, steps + depth, -1, depth);
  const re = ofI[2] * ofK[2] - ofI[3] * ofK[3] + unit * unit * (ofI[0] * ofK[0] - ofI[1] * ofK[1]);
  const im = ofI[2] * ofK[3] + ofI[3] * ofK[2] + unit * unit * (ofI[0] * ofK[1] + ofI[1] * ofK[0]);
  const quotient = cDiv(complex(ofI[2], ofI[3]), complex(re, im));
  ofI[0] = 2 * quotient.re;
  ofI[1] = 2 * quotient.im;
}

/** Puts the order ν at the start of the pairs, and says whether I is past its Stokes line. */
function byRecurrences(nu: number, x: number, y: number, unit: number, needsGrowing: boolean): boolean {
  const size = hypot(x, y);
  const steps = Math.round(nu) | 0;
  const mu = nu - steps;
  if (size <= TEMME_SERIES_LIMIT) byTemmeSeries(mu, x, y, unit);
  else if (size < HANKEL_MIN) temmePair(mu, x, y, ofK);
  else {
    byHankel(mu, x, y, 0);
    byHankel(mu + 1, x, y, 2);
  }
  if (steps > 0) recur(ofK, mu, x / unit, y / unit, unit * unit, 1, 1, steps);
  if (!needsGrowing) return false;
  // The growing wave loses e^(ν² Re w/|w|²) against the other on the way up.
  const isRaised = size >= HANKEL_MIN && size > 1.2 * nu && nu * nu * x < size * size;
  if (isRaised) recur(ofI, mu, -x, -y, 1, 1, 1, steps);
  else byWronskian(mu, steps, x, y, unit);
  return isRaised;
}

export function smallOrderWaves(nu: number, x: number, y: number, needsGrowing: boolean): Waves {
  const size = hypot(x, y);
  // The unit is a power of two, so that division by it is exact.
  const octave = size < TINY ? Math.round(Math.log2(size)) : 0;
  const unit = octave === 0 ? 1 : 2 ** octave;
  let isPastStokesLine = y > 0;
  if (isFarOut(nu, size)) byHankel(nu, x, y, 0);
  else isPastStokesLine = byRecurrences(nu, x, y, unit, needsGrowing);
  // 1/√(2πw), from the half angle.
  const radius = octave === 0 ? size : hypot(x / unit, y / unit);
  const rise = 1 + x / unit / radius;
  const re = Math.sqrt(rise) / (2 * SQRT_PI * Math.sqrt(radius));
  const im = (-re * (y / unit / radius)) / rise;
  const share = size > TEMME_SERIES_LIMIT ? 1 : 0;
  return {
    growing: complex(ofI[0] * re - ofI[1] * im, ofI[0] * im + ofI[1] * re),
    decaying: complex(Math.PI * (ofK[0] * re - ofK[1] * im), Math.PI * (ofK[0] * im + ofK[1] * re)),
    exponent: {
      re: octave === 0 ? { hi: share * x, lo: 0 } : ddMulNumber(DD_LN2, Math.round(nu) * octave),
      im: { hi: share * y, lo: 0 },
    },
    isPastStokesLine,
  };
}
