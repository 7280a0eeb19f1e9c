/**
 * Airy functions: for |x| ≤ 10 a Taylor step of the equation y″ = xy from the nearest tabulated point, and beyond
 * the asymptotic expansions (DLMF §9.7), with ξ = (2/3)|x|^(3/2) in double-double.
 */

import {
  type Complex,
  cMul,
  complex,
  cScale,
  type DoubleDouble,
  dd,
  ddDivNumber,
  ddMulNumber,
  ddNeg,
  ddSqrt,
} from '@abscissa/linalg/internal';
import { real } from '../support/arguments.js';
import { timesComplexExp } from '../support/complex-exponential.js';
import { timesExp } from '../support/exponential.js';
import { AI_NODES, BI_NODES } from '../tables/airy.js';
import { SQRT_PI, SQRT_TWO_PI } from '../tables/constants.js';

const TABLE_END = 10;
/** From x = 10, where ξ = 21, the smallest term of the expansions is below 1e-18. */
const MAX_TERMS = 40;
/** A double-double phase has lost half the digits of its sine at this |x|. */
const MAX_OSCILLATING = 1e16;

/** A solution of Airy's equation and its derivative. */
interface AiryPair {
  value: number;
  slope: number;
}

function exponentOf(size: number): DoubleDouble {
  if (size > 1e100) return { hi: (2 / 3) * size ** 1.5, lo: 0 };
  return ddDivNumber(ddMulNumber(ddSqrt(dd(size)), size), 1.5);
}

function taylorStep(x: number, second: boolean): AiryPair {
  const index = Math.round(2 * x);
  const centre = index / 2;
  const h = x - centre;
  const node = (second ? BI_NODES : AI_NODES)[index + 2 * TABLE_END];
  const start = node[0];
  const startSlope = node[1];
  let older = 0;
  let old = start;
  let current = startSlope;
  let value = 0;
  let slope = 0;
  for (let k = 2, power = h; k <= 18; k++, power *= h) {
    const next = (centre * old + older) * (1 / (k * (k - 1)));
    slope += k * next * power;
    value += next * power * h;
    older = old;
    old = current;
    current = next;
  }
  return { value: start + (startSlope * h + value), slope: startSlope + slope };
}

/** Σ uₖ stepᵏ and Σ vₖ stepᵏ of DLMF 9.7.2. */
function asymptoticSums(step: Complex): { u: Complex; v: Complex } {
  let re = 1;
  let im = 0;
  let uRe = 0;
  let uIm = 0;
  let vRe = 0;
  let vIm = 0;
  for (let k = 1; k < MAX_TERMS && Math.abs(re) + Math.abs(im) > 1e-17; k++) {
    const ratio = ((6 * k - 5) * (6 * k - 1)) / (72 * k);
    const next = ratio * (re * step.re - im * step.im);
    im = ratio * (re * step.im + im * step.re);
    re = next;
    const weight = (6 * k + 1) / (1 - 6 * k);
    uRe += re;
    uIm += im;
    vRe += weight * re;
    vIm += weight * im;
  }
  return { u: complex(1 + uRe, uIm), v: complex(1 + vRe, vIm) };
}

/** Ai (or Bi, if `second`) and its derivative. `scaled` removes the exponential factor for x > 0. */
export function airyPair(x: number, second: boolean, scaled: boolean): AiryPair {
  const growth = second ? 1 : -1;
  if (Math.abs(x) <= TABLE_END) {
    const pair = taylorStep(x, second);
    if (!(scaled && x > 0)) return pair;
    const factor = timesExp(1, ddMulNumber(exponentOf(x), -growth));
    return { value: pair.value * factor, slope: pair.slope * factor };
  }
  if (x === Infinity) return second && !scaled ? { value: x, slope: x } : { value: 0, slope: 0 };
  if (!(x > -MAX_OSCILLATING)) return { value: x === -Infinity ? 0 : NaN, slope: NaN };
  const xi = exponentOf(Math.abs(x));
  const root = Math.sqrt(Math.sqrt(Math.abs(x)));
  if (x > 0) {
    const { u, v } = asymptoticSums(complex(growth / xi.hi));
    const exponent = scaled ? dd(0) : second ? xi : ddNeg(xi);
    const factor = (second ? 1 : 0.5) / SQRT_PI;
    return {
      value: timesExp((factor * u.re) / root, exponent),
      slope: timesExp(growth * factor * v.re * root, exponent),
    };
  }
  // Ai(x) − i Bi(x) is a single wave.
  const { u, v } = asymptoticSums(complex(0, -1 / xi.hi));
  const wave = timesComplexExp(complex(1 / SQRT_TWO_PI, -1 / SQRT_TWO_PI), { re: dd(0), im: xi });
  const value = cScale(cMul(wave, u), 1 / root);
  const slope = cScale(cMul(wave, v), root);
  return second ? { value: -value.im, slope: slope.re } : { value: value.re, slope: slope.im };
}

/**
 * The Airy function Ai(x), the solution of y″ = xy that decays for x > 0.
 * @param x Any real number.
 * @returns Zero on underflow. NaN below −10¹⁶, where the phase is lost.
 * @example airyAi(0) // 0.3550280538878172
 * @see DLMF §9.2
 */
export function airyAi(x: number): number {
  x = real('x', x);
  return airyPair(x, false, false).value;
}

/**
 * The Airy function Bi(x), the solution of y″ = xy that grows for x > 0.
 * @param x Any real number.
 * @returns +∞ on overflow. NaN below −10¹⁶, where the phase is lost.
 * @example airyBi(0) // 0.6149266274460007
 */
export function airyBi(x: number): number {
  x = real('x', x);
  return airyPair(x, true, false).value;
}

/**
 * The derivative of the Airy function Ai.
 * @param x Any real number.
 * @returns Zero on underflow. NaN below −10¹⁶, where the phase is lost.
 * @example airyAiPrime(0) // -0.2588194037928068
 */
export function airyAiPrime(x: number): number {
  x = real('x', x);
  return airyPair(x, false, false).slope;
}

/**
 * The derivative of the Airy function Bi.
 * @param x Any real number.
 * @returns +∞ on overflow. NaN below −10¹⁶, where the phase is lost.
 * @example airyBiPrime(0) // 0.4482883573538264
 */
export function airyBiPrime(x: number): number {
  x = real('x', x);
  return airyPair(x, true, false).slope;
}

/**
 * The Airy function Ai without its decay: Ai(x)·exp((2/3) x^(3/2)) for x > 0, and Ai(x) itself otherwise.
 * @param x Any real number.
 * @returns NaN below −10¹⁶, where the phase is lost.
 * @example airyAiScaled(100) // 0.0891969209363304
 */
export function airyAiScaled(x: number): number {
  x = real('x', x);
  return airyPair(x, false, true).value;
}

/**
 * The Airy function Bi without its growth: Bi(x)·exp(−(2/3) x^(3/2)) for x > 0, and Bi(x) itself otherwise.
 * @param x Any real number.
 * @returns NaN below −10¹⁶, where the phase is lost.
 * @example airyBiScaled(100) // 0.1784310111708354
 */
export function airyBiScaled(x: number): number {
  x = real('x', x);
  return airyPair(x, true, true).value;
}
