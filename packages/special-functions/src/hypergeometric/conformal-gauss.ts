/**
 * ₂F₁ by one power series, with an estimate of its error.
 *
 * The map z = 4w/(1 + w)² takes the unit disc onto the plane cut along [1, ∞). There ₂F₁ is (1 + w)^(2a) times a power
 * series in w, whose coefficients obey a three-term recurrence by the differential equation.
 */

import { type Complex, hypot } from '@abscissa/linalg/internal';
import { turn } from '../support/angle.js';
import { isWellScaled } from '../support/exponential.js';
import { raise } from '../support/log-product.js';

/** The series needs up to 1400 terms at this |w|, which cost as much as the Taylor steps that serve beyond. */
export const MAX_RADIUS = 0.97;
const MAX_TERMS = 2048;
/** Coefficients are made and measured this many at a time. */
const RUN = 4;

/** A solution of the equation at one point, with the absolute errors of both parts in units of 2⁻⁵². */
export interface Solution {
  value: Complex;
  slope: Complex;
  valueError: number;
  slopeError: number;
}

/** The series for the last parameters, as far as it has been needed. What it holds changes no result. */
class Series {
  private a = NaN;
  private b = NaN;
  private c = NaN;
  private count = 0;
  /** From the power −1 on, each coefficient and then a bound on it in which nothing cancels. */
  private readonly terms = new Float64Array(2 * (MAX_TERMS + RUN + 2)).fill(1, 2, 4);

  /** The last sum less its first term, and its derivative in w. */
  re = 0.5;
  im = 0.5;
  slopeRe = 0.5;
  slopeIm = 0.5;
  /** The same of the bounds at |w|. Infinite where the series is too long. */
  noise = 0.5;
  slopeNoise = 0.5;

  choose(a: number, b: number, c: number): this {
    if (a !== this.a || b !== this.b || c !== this.c) this.count = 0;
    this.a = a;
    this.b = b;
    this.c = c;
    return this;
  }

  private extend(): void {
    const { a, b, c, count, terms } = this;
    for (let k = count, at = 2 * count; k < count + RUN; k++, at += 2) {
      const inverse = 1 / ((k + 1) * (k + c));
      const first = 2 * (2 * b - c) * (k + a) * inverse;
      const second = (k - 1 + 2 * a) * (k + (2 * a - c)) * inverse;
      terms[at + 4] = first * terms[at + 2] + second * terms[at];
      terms[at + 5] = Math.abs(first) * terms[at + 3] + Math.abs(second) * terms[at + 1];
    }
    this.count += RUN;
  }

  /** Sums the bounds, and returns the number of terms that count. */
  private measure(radius: number): number {
    const { c, terms } = this;
    const negligible = 1e-17 * (1 - radius);
    const square = radius * radius;
    let power = 1;
    let noise = 0;
    let slopeNoise = 0;
    let k = 0;
    while (k < MAX_TERMS && (k <= 2 - c || (terms[2 * k + 1] + terms[2 * k + 3]) * power > negligible * noise)) {
      if (k === this.count) this.extend();
      const first = terms[2 * k + 5] * power;
      const second = terms[2 * k + 7] * power * radius;
      const third = terms[2 * k + 9] * power * square;
      const fourth = terms[2 * k + 11] * power * square * radius;
      const run = first + second + (third + fourth);
      slopeNoise += (k + 1) * run + (second + 2 * third + 3 * fourth);
      noise += run * radius;
      power *= square * square;
      k += RUN;
    }
    this.noise = k < MAX_TERMS ? noise : Infinity;
    this.slopeNoise = slopeNoise;
    return k;
  }

  sumReal(w: number): void {
    const { terms } = this;
    let sum = 0;
    let slope = 0;
    for (let k = this.measure(Math.abs(w)); k > 0; k--) {
      const inner = terms[2 * k + 2] + sum;
      slope = slope * w + inner;
      sum = inner * w;
    }
    this.re = sum;
    this.slopeRe = slope;
  }

  sumComplex(wRe: number, wIm: number, radius: number): void {
    const { terms } = this;
    let re = 0;
    let im = 0;
    let slopeRe = 0;
    let slopeIm = 0;
    for (let k = this.measure(radius); k > 0; k--) {
      const inner = terms[2 * k + 2] + re;
      const turned = slopeRe * wRe - slopeIm * wIm + inner;
      slopeIm = slopeRe * wIm + slopeIm * wRe + im;
      slopeRe = turned;
      re = inner * wRe - im * wIm;
      im = inner * wIm + im * wRe;
    }
    this.re = re;
    this.im = im;
    this.slopeRe = slopeRe;
    this.slopeIm = slopeIm;
  }

  /** The error that the sum has from its terms and from the rounding of w, whose derivative has this size. */
  error(radius: number, slope: number): number {
    return 2 * this.noise + radius * (this.slopeNoise / 2 + 2 * slope);
  }
}

let lastSeries: Series | undefined;

function seriesOf(a: number, b: number, c: number): Series {
  lastSeries ??= new Series();
  return lastSeries.choose(a, b, c);
}

/** |w| at x + iy. */
export function conformalRadius(x: number, y: number): number {
  const gap = hypot(1 - x, y);
  return hypot(x, y) / (1 + gap + Math.sqrt(2 * (gap + (1 - x))));
}

/** The function at a real x < 1, or NaN where |w| is too large or the error may exceed `maxError` units of 2⁻⁵². */
export function conformalReal(a: number, b: number, c: number, x: number, maxError: number): number {
  const root = Math.sqrt(1 - x);
  const w = x / (2 + 2 * root - x);
  if (!(Math.abs(w) <= MAX_RADIUS)) return NaN;
  const series = seriesOf(a, b, c);
  series.sumReal(w);
  const sum = 1 + series.re;
  const error = (1 + 2 * Math.abs(a)) * Math.abs(sum) + series.error(Math.abs(w), Math.abs(series.slopeRe));
  const size = raise((1 + root) / 2, -2 * a);
  return error <= maxError * Math.abs(sum) && isWellScaled(size * error) ? size * sum : NaN;
}

/** The function at x + iy for y ≥ 0, or undefined where |w| exceeds `limit`. */
export function conformalSolution(
  a: number,
  b: number,
  c: number,
  x: number,
  y: number,
  limit: number,
): Solution | undefined {
  // The root of 1 − z, and half of 1 plus that.
  const gap = hypot(1 - x, y);
  const large = Math.sqrt((Math.abs(1 - x) + gap) / 2);
  const small = y / large / 2;
  const rootRe = x <= 1 ? large : small;
  const rootIm = x <= 1 ? -small : -large;
  const halfRe = (1 + rootRe) / 2;
  const halfIm = rootIm / 2;
  const halfSquared = halfRe * halfRe + halfIm * halfIm;
  const radius = hypot(x, y) / (4 * halfSquared);
  if (!(radius <= limit)) return undefined;
  // w is z over (1 + root)².
  const belowRe = 2 + 2 * rootRe - x;
  const belowIm = 2 * rootIm - y;
  const below = belowRe * belowRe + belowIm * belowIm;
  const series = seriesOf(a, b, c);
  series.sumComplex((x * belowRe + y * belowIm) / below, (y * belowRe - x * belowIm) / below, radius);
  const sumRe = 1 + series.re;
  const sumIm = series.im;
  // (1 + w)^(2a) is half^(−2a), and dw/dz is 1/((1 + root)² root).
  const size = raise(halfSquared, -a);
  const angle = -2 * a * Math.atan2(halfIm, halfRe);
  turn.to(angle, 0);
  const factorRe = size * turn.cos;
  const factorIm = size * turn.sin;
  const innerRe = series.slopeRe + 2 * a * (sumRe * halfRe - sumIm * halfIm);
  const innerIm = series.slopeIm + 2 * a * (sumRe * halfIm + sumIm * halfRe);
  const rateRe = (belowRe * rootRe - belowIm * rootIm) / (below * gap);
  const rateIm = -(belowRe * rootIm + belowIm * rootRe) / (below * gap);
  const scaleRe = factorRe * rateRe - factorIm * rateIm;
  const scaleIm = factorRe * rateIm + factorIm * rateRe;
  const shared = 1 + 2 * Math.abs(a) + Math.abs(angle);
  const innerError = 4 * series.slopeNoise + 2 * Math.abs(a) * Math.sqrt(halfSquared) * (1 + series.noise);
  return {
    value: { re: factorRe * sumRe - factorIm * sumIm, im: factorRe * sumIm + factorIm * sumRe },
    slope: { re: scaleRe * innerRe - scaleIm * innerIm, im: scaleRe * innerIm + scaleIm * innerRe },
    valueError: size * (shared * hypot(sumRe, sumIm) + series.error(radius, hypot(series.slopeRe, series.slopeIm))),
    slopeError: (size / Math.sqrt(below * gap)) * (shared * hypot(innerRe, innerIm) + innerError),
  };
}
