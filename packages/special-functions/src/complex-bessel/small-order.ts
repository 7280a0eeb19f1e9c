/**
 * I and K in the first quadrant, for orders below 50 or arguments beyond ν². The regimes follow Amos (1986).
 *
 * K of the two lowest orders is Temme's series, his recurrence or Hankel's expansion, by the size of w, and the upward
 * recurrence raises the order. I is raised in the same way near the imaginary axis, where that is stable. Elsewhere
 * Miller's backward recurrence gives the ratio of two orders, and the Wronskian (DLMF 10.28.2) their size.
 */

import {
  type Complex,
  cAdd,
  cDiv,
  cMul,
  complex,
  cScale,
  cSqrt,
  cSub,
  DD_LN2,
  dd,
  ddMulNumber,
  hypot,
  sumError,
} from '@abscissa/linalg/internal';
import { HANKEL_MIN } from '../bessel/hankel.js';
import { TEMME_SERIES_LIMIT, temmeComplexK } from '../bessel/temme.js';
import { reciprocalGammaSlope } from '../gamma/gamma.js';
import type { PreciseComplex } from '../support/complex-exponential.js';
import { HUGE, relativeExpm1 } from '../support/exponential.js';
import { raise } from '../support/log-product.js';
import { sinPi } from '../support/trigonometric.js';
import { SQRT_TWO_PI } from '../tables/constants.js';
import type { Waves } from './waves.js';

/** Below this |w| the recurrences run on w/|w|, and the power of |w| goes to the exponent. */
const TINY = 1e-3;
const MAX_TERMS = 45;

/** Two solutions of neighbouring orders. */
type Pair = [Complex, Complex];

/** Whether Hankel's expansions serve the order itself. Their terms then cancel by at most e^1.5. */
export function isFarOut(nu: number, size: number): boolean {
  return size >= HANKEL_MIN && nu * nu <= 1.5 * size;
}

/** The amplitudes of I and K by Hankel's expansions, DLMF 10.40.2 and 10.40.5. `scale` is 1/√(2πw). */
function hankelAmplitudes(nu: number, inverse: Complex, scale: Complex): Pair {
  const { re: u, im: v } = inverse;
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
  return [
    cMul(scale, complex(1 + (evenRe - oddRe), evenIm - oddIm)),
    cMul(scale, complex(Math.PI * (1 + (evenRe + oddRe)), Math.PI * (evenIm + oddIm))),
  ];
}

/** K_μ(w) and (w/2) K_(μ+1)(w) by the series of Temme (1975), for |μ| ≤ ½. */
function temmePair(mu: number, x: number, y: number): Pair {
  const above = reciprocalGammaSlope(mu);
  const below = reciprocalGammaSlope(-mu);
  // (2/w)^μ is size·e^(−iμ·angle). The scaling keeps the digits of a subnormal w.
  const large = hypot(x * 2 ** 64, y * 2 ** 64);
  const log = large > 1 ? -Math.log(large / 2 ** 65) : 65 * Math.LN2 - Math.log(large);
  const size = raise(large, -mu) * raise(2 ** 65, mu);
  const angle = Math.atan2(y, x);
  const [cosine, sine] = [Math.cos(mu * angle), -Math.sin(mu * angle)];
  const isTiny = Math.abs(mu) < 1e-100;
  const sinhOverMu = Math.abs(mu * log) < 1 ? (log * relativeExpm1(2 * mu * log)) / size : (size - 1 / size) / (2 * mu);
  const cosh = (size + 1 / size) / 2;
  const factor = isTiny ? 1 : (Math.PI * mu) / sinPi(mu);
  const evenPart = factor * (1 + (mu * (above - below)) / 2);
  const oddPart = (factor * (above + below)) / 2;
  let f = complex(
    (evenPart * sinhOverMu - oddPart * cosh) * cosine,
    evenPart * cosh * (isTiny ? -angle : sine / mu) - oddPart * mu * sinhOverMu * sine,
  );
  let p = cScale(complex(cosine, sine), size / (2 * (1 + mu * above)));
  let q = cScale(complex(cosine, -sine), 1 / (2 * size * (1 - mu * below)));
  let [first, second, weight] = [f, p, complex(1)];
  const square = complex(((x - y) * (x + y)) / 4, (x * y) / 2);
  for (let k = 1; Math.abs(weight.re) + Math.abs(weight.im) > 1e-17; k++) {
    f = cScale(cAdd(cScale(f, k), cAdd(p, q)), 1 / (k * k - mu * mu));
    p = cScale(p, 1 / (k - mu));
    q = cScale(q, 1 / (k + mu));
    weight = cScale(cMul(weight, square), 1 / k);
    first = cAdd(first, cMul(weight, f));
    second = cAdd(second, cMul(weight, cSub(p, cScale(f, k))));
  }
  return [first, second];
}

/**
 * `steps` steps of next = (2·order/w)·current + weight·previous, from the order `from` in the direction `by`.
 * 2/w is split into a short part and the rest, so that its rounding error is not the same in every step.
 */
function recur(pair: Pair, x: number, y: number, weight: number, from: number, by: number, steps: number): Pair {
  if (steps === 0) return pair;
  const scale = 2 / (x * x + y * y);
  const u = Math.fround(x * scale);
  const v = Math.fround(-y * scale);
  // 2 − (u + iv)w, from products that are exact.
  const [xHigh, yHigh] = [Math.fround(x), Math.fround(y)];
  const back = u * xHigh - v * yHigh;
  const restRe = 2 - back - sumError(u * xHigh, -v * yHigh, back) - (u * (x - xHigh) - v * (y - yHigh));
  const restIm = -(u * yHigh + v * xHigh) - (u * (y - yHigh) + v * (x - xHigh));
  const uLow = ((restRe * x + restIm * y) * scale) / 2;
  const vLow = ((restIm * x - restRe * y) * scale) / 2;
  let { re: oldRe, im: oldIm } = pair[0];
  let { re, im } = pair[1];
  for (let k = 0; k < steps; k++) {
    const order = from + by * k;
    const a = order * u + order * uLow;
    const b = order * v + order * vLow;
    const nextRe = a * re + (weight * oldRe - b * im);
    const nextIm = a * im + (weight * oldIm + b * re);
    oldRe = re;
    oldIm = im;
    re = nextRe;
    im = nextIm;
  }
  return [complex(oldRe, oldIm), complex(re, im)];
}

/** How many orders above ν the backward recurrence must start: past the turning point, or where Re w has damped it. */
function millerDepth(nu: number, x: number, size: number): number {
  const damped = Math.sqrt(nu * nu + (50 * size * size) / x) + 6;
  return Math.ceil((damped < size ? damped : Math.max(nu, size) + 7.5 * Math.cbrt(size) + 5) - nu);
}

export function smallOrderWaves(nu: number, x: number, y: number, needsGrowing: boolean): Waves {
  const size = hypot(x, y);
  const steps = Math.round(nu);
  const mu = nu - steps;
  // A power of two, so that the division is exact.
  const unit = size < TINY ? 2 ** Math.round(Math.log2(size)) : 1;
  const w = complex(x / unit, y / unit);
  let exponent: PreciseComplex = { re: { hi: x, lo: 0 }, im: { hi: y, lo: 0 } };
  let pair: Pair;
  let growing: Complex | undefined;
  if (size <= TEMME_SERIES_LIMIT) {
    const [first, second] = temmePair(mu, x, y);
    pair = [first, cDiv(cScale(second, 2), w)];
    exponent = { re: unit === 1 ? dd(0) : ddMulNumber(DD_LN2, steps * Math.round(Math.log2(unit))), im: dd(0) };
  } else {
    const inverse = cDiv(complex(1), w);
    const scale = size < HUGE ? cScale(cSqrt(inverse), 1 / SQRT_TWO_PI) : cDiv(complex(1 / SQRT_TWO_PI), cSqrt(w));
    if (isFarOut(nu, size)) {
      const amplitudes = hankelAmplitudes(nu, inverse, scale);
      return { growing: amplitudes[0], decaying: amplitudes[1], exponent, isPastStokesLine: y > 0 };
    }
    if (size < HANKEL_MIN) {
      const { amplitude, step } = temmeComplexK(mu, x, y);
      const first = cScale(cMul(amplitude, scale), Math.PI);
      pair = [first, cMul(first, step)];
    } else {
      const [lower, upper] = [hankelAmplitudes(mu, inverse, scale), hankelAmplitudes(mu + 1, inverse, scale)];
      pair = [lower[1], upper[1]];
      // The growing wave loses e^(ν² Re w/|w|²) against the other on the way up.
      if (needsGrowing && size > 1.2 * nu && nu * nu * x < size * size)
        growing = recur([lower[0], upper[0]], -x, -y, 1, mu + 1, 1, steps)[0];
    }
  }
  const [decaying, next] = recur(pair, w.re, w.im, unit * unit, mu + 1, 1, steps);
  if (growing || !needsGrowing) return { growing, decaying, exponent, isPastStokesLine: true };
  const depth = millerDepth(nu, x, size);
  const [upper, own] = recur([complex(0), complex(1)], w.re, w.im, unit * unit, nu + depth, -1, depth);
  const wronskian = cMul(w, cAdd(cMul(own, next), cScale(cMul(upper, decaying), unit * unit)));
  return { growing: cDiv(own, wronskian), decaying, exponent, isPastStokesLine: false };
}
