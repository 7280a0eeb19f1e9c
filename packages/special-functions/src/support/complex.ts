/** Small pieces that the functions of a complex argument share. */

import {
  type Complex,
  cDiv,
  complex,
  cScale,
  cSqrt,
  dd,
  ddAdd,
  ddDiv,
  ddMul,
  ddSub,
  twoProduct,
  twoSum,
} from '@abscissa/linalg/internal';
import type { PreciseComplex } from './complex-exponential.js';
import { cosPi, sinPi } from './trigonometric.js';

export function conjugated(z: Complex): Complex {
  return { re: z.re, im: -z.im };
}

/** Whether z is in the lower half-plane, to which an imaginary part of −0 belongs. */
export function isBelowAxis(z: Complex): boolean {
  return z.im < 0 || Object.is(z.im, -0);
}

export function isFiniteComplex(z: Complex): boolean {
  return Number.isFinite(z.re) && Number.isFinite(z.im);
}

/** e^(iπt), exact at the multiples of ½. */
export function halfTurns(t: number): Complex {
  return t === 0 ? complex(1) : complex(cosPi(t), sinPi(t));
}

/** e^(−πy) sin π(x + iy), for y ≥ 0. */
export function scaledSinPi(x: number, y: number): Complex {
  const excess = Math.expm1(-2 * Math.PI * y) / 2;
  return complex(sinPi(x) * (1 + excess), -cosPi(x) * excess);
}

/** The polynomial with these real ascending coefficients. */
export function complexHorner(coefficients: readonly number[], x: number, y: number): Complex {
  let re = 0;
  let im = 0;
  for (let k = coefficients.length - 1; k >= 0; k--) {
    const next = re * x - im * y + coefficients[k];
    im = re * y + im * x;
    re = next;
  }
  return complex(re, im);
}

/** 1/(x + iy) in double-double, for a size between 1e-140 and 1e140. */
export function preciseReciprocal(x: number, y: number): PreciseComplex {
  const square = ddAdd(twoProduct(x, x), twoProduct(y, y));
  return { re: ddDiv(dd(x), square), im: ddDiv(dd(-y), square) };
}

/** The principal square root in double-double, by one step of Newton's method. */
export function preciseRoot(z: PreciseComplex): PreciseComplex {
  const root = cSqrt(complex(z.re.hi, z.im.hi));
  const { re, im } = root;
  if (re === 0 && im === 0) return z;
  const rest = complex(ddSub(z.re, ddMul(twoSum(re, -im), twoSum(re, im))).hi, ddSub(z.im, twoProduct(2 * re, im)).hi);
  const step = cDiv(rest, cScale(root, 2));
  return { re: twoSum(re, step.re), im: twoSum(im, step.im) };
}
