/**
 * The Faddeeva function, by the trapezoidal and midpoint rules with a correction for the pole
 * (Chiarella and Reichel 1968; Matta and Reichel 1971). Of the two, the one whose nodes are farther from z is used.
 */

import {
  type Complex,
  cAdd,
  cDiv,
  cMul,
  complex,
  cSub,
  ddMul,
  sumError,
  twoProduct,
  twoSum,
} from '@abscissa/linalg/internal';
import { turn } from '../support/angle.js';
import { complexArgument } from '../support/arguments.js';
import { timesComplexExp } from '../support/complex-exponential.js';
import { expOfSum } from '../support/exponential.js';
import { SQRT_PI } from '../tables/constants.js';
import { GAUSSIAN_SAMPLES } from '../tables/error.js';
import { dawson, erfcx, timesExpOfSquare } from './erf.js';

/** The rules err by e^(−(π/STEP)²) = 7e-18. */
const STEP = 0.5;
/** From here the first term of the asymptotic series is exact to rounding. */
const FIRST_TERM_ONLY = 1e9;
/** Within this, z² is in the range of `expOfSum`. */
const PLAIN_GAUSSIAN = 26;

/** factor·e^(−z²). */
export function timesComplexGaussian(factor: Complex, x: number, y: number): Complex {
  if (Math.abs(x) + Math.abs(y) < PLAIN_GAUSSIAN) {
    // The products of the leading 24 bits are exact.
    const u = Math.fround(x);
    const v = Math.fround(y);
    const head = v * v - u * u;
    const size = expOfSum(head, sumError(v * v, -u * u, head) + ((y - v) * (y + v) - (x - u) * (x + u)));
    turn.to(-2 * u * v, -2 * ((x - u) * y + u * (y - v)));
    const cosine = size * turn.cos;
    const sine = size * turn.sin;
    return { re: factor.re * cosine - factor.im * sine, im: factor.re * sine + factor.im * cosine };
  }
  return timesFarGaussian(factor, x, y);
}

function timesFarGaussian(factor: Complex, x: number, y: number): Complex {
  if (Math.abs(x) > 30 + Math.abs(y) * 1.01) return complex(0);
  // (y − x)(y + x), which is right also where the two squares are huge and equal.
  const re = ddMul(twoSum(y, -x), twoSum(y, x));
  return timesComplexExp(factor, { re, im: twoProduct(-2 * x, y) });
}

/** Whether the nodes are the multiples of STEP, as opposed to the points between. */
function isTrapezoidal(x: number): boolean {
  const offset = x / STEP - Math.floor(x / STEP);
  return offset > 0.25 && offset < 0.75;
}

/** The sum of the rule for x, y ≥ 0. With `poleWeight` times e^(−z²) it makes w(z). */
export function ruleSum(x: number, y: number): Complex {
  if (x + y > FIRST_TERM_ONLY) return x + y === Infinity ? complex(0) : cDiv(complex(0, 1 / SQRT_PI), complex(x, y));
  const square = y * y;
  const radius = x * x + square;
  let re = 0;
  let im = 0;
  for (let k = GAUSSIAN_SAMPLES.length - (isTrapezoidal(x) ? 2 : 1); k >= 0; k -= 2) {
    // The nodes ±t together, in a form whose real part has no cancellation.
    const t = k * (STEP / 2);
    const below = x - t;
    const above = x + t;
    const weight = (k === 0 ? 0.5 : GAUSSIAN_SAMPLES[k]) / ((below * below + square) * (above * above + square));
    re += weight * (radius + t * t);
    im += weight * (below * above + square);
  }
  return complex(((2 * STEP) / Math.PI) * y * re, ((2 * STEP) / Math.PI) * x * im);
}

/** The correction for the pole, over e^(−z²), for x, y ≥ 0. */
export function poleWeight(x: number, y: number): Complex {
  if (y >= Math.PI / STEP) return complex(0);
  const size = (isTrapezoidal(x) ? -1 : 1) * expOfSum(((2 * Math.PI) / STEP) * y, 0);
  turn.to(2 * Math.PI * (x / STEP - Math.floor(x / STEP + 0.5)), 0);
  const re = 1 + size * turn.cos;
  const im = size * turn.sin;
  const scale = 2 / (re * re + im * im);
  return complex(scale * re, scale * im);
}

/** Within this |z| the rule and its correction cancel in the imaginary part, and the series is short. */
const SERIES_RADIUS = 0.5;

/** Σ uᵏ/(k!(2k + 1)), which is (√π/2) erf(z)/z at u = −z². */
export function erfSeries(u: Complex): Complex {
  let re = 1;
  let im = 0;
  let sumRe = 0;
  let sumIm = 0;
  for (let k = 1; Math.abs(re) + Math.abs(im) > 1e-17; k++) {
    const inverse = 1 / k;
    const next = (re * u.re - im * u.im) * inverse;
    im = (re * u.im + im * u.re) * inverse;
    re = next;
    const weight = 1 / (2 * k + 1);
    sumRe += weight * re;
    sumIm += weight * im;
  }
  return complex(1 + sumRe, sumIm);
}

function inFirstQuadrant(x: number, y: number): Complex {
  if (x * x + y * y < SERIES_RADIUS * SERIES_RADIUS) {
    const odd = cMul(complex(-y, x), erfSeries(complex((x - y) * (x + y), 2 * x * y)));
    return timesComplexGaussian(complex(1 + (2 / SQRT_PI) * odd.re, (2 / SQRT_PI) * odd.im), x, y);
  }
  const sum = ruleSum(x, y);
  // The correction is at most 2e^(y² − x² − 2πy/STEP), and counts only beside the real part, which may be tiny.
  const isNegligible = y >= Math.PI / STEP || (y > 1e-3 && x * x + y * ((2 * Math.PI) / STEP - y) > 51);
  return isNegligible ? sum : cAdd(sum, timesComplexGaussian(poleWeight(x, y), x, y));
}

/**
 * The Faddeeva function w(z) = e^(−z²) erfc(−iz). Its real part is the Voigt profile.
 * @param z Any complex number.
 * @returns Infinite parts where it overflows, far down in the lower half-plane.
 * @example faddeeva({ re: 1, im: 1 }).re // 0.3047442052569126
 * @see DLMF 7.2.3
 */
export function faddeeva(z: Complex): Complex {
  z = complexArgument('z', z);
  const { re: x, im: y } = z;
  if (x === 0) return complex(erfcx(y), x);
  if (y === 0) return complex(timesExpOfSquare(1, x, -1), (2 / SQRT_PI) * dawson(x));
  const { re, im } = inFirstQuadrant(Math.abs(x), Math.abs(y));
  if (y > 0) return complex(re, x < 0 ? -im : im);
  return cSub(timesComplexGaussian(complex(2), x, y), complex(re, x < 0 ? im : -im));
}
