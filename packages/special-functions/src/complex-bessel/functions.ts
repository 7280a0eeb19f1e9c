/**
 * Bessel functions of real order and complex argument. Conjugation brings z to the upper half-plane. There each is a
 * combination of I and K of order |ν| at z, −z or −iz, whichever is in the right half-plane (DLMF §10.27, §10.34).
 */

import { type Complex, cExp, checkObject, cMul, complex, cProduct, cScale, hypot } from '@abscissa/linalg/internal';
import { besselJ, besselY } from '../bessel/cylinder.js';
import { LARGE_ORDER } from '../bessel/debye.js';
import { besselI, besselIScaled, besselK, besselKScaled } from '../bessel/modified.js';
import { complexArgument, real } from '../support/arguments.js';
import { conjugated, halfTurns, isBelowAxis, isFiniteComplex } from '../support/complex.js';
import { cosPi, sinPi } from '../support/trigonometric.js';
import { largeOrderWaves } from './large-order.js';
import { isFarOut, smallOrderWaves } from './small-order.js';
import { combine, type Waves } from './waves.js';

/** Options of the Bessel and Hankel functions of a complex argument. */
export interface BesselComplexOptions {
  /**
   * Remove the exponential factor, so that the result stays in range for large |z|. J and Y are multiplied by
   * e^(−|Im z|), I by e^(−|Re z|), K by eᶻ, H⁽¹⁾ by e^(−iz) and H⁽²⁾ by e^(iz). Default false.
   */
  scaled?: boolean;
}

/** Beyond this order the exponent has too few digits left. */
const MAX_ORDER = 1e15;

/** A function for Im z ≥ 0. */
type UpperHalf = (nu: number, x: number, y: number, scaled: boolean) => Complex;

function wavesAt(nu: number, x: number, y: number, needsGrowing: boolean): Waves {
  const isSmall = nu < LARGE_ORDER || isFarOut(nu, hypot(x, y));
  return isSmall ? smallOrderWaves(nu, x, y, needsGrowing) : largeOrderWaves(nu, x, y);
}

function modified(nu: number, w: Complex, ofI: Complex, ofK: Complex, shift: Complex): Complex {
  const isInDomain = Math.abs(nu) <= MAX_ORDER && isFiniteComplex(w);
  return isInDomain ? combine(wavesAt, Math.abs(nu), w, ofI, ofK, shift) : complex(NaN, NaN);
}

/** weight·I_ν(w)·e^shift for an order of either sign, DLMF 10.27.2. */
function weightedI(weight: Complex, nu: number, w: Complex, shift: number): Complex {
  return modified(nu, w, weight, cScale(weight, nu < 0 ? (-2 / Math.PI) * sinPi(nu) : 0), complex(shift));
}

/** e^(iπν)·value, where an exact zero silences an infinite value. */
function turned(nu: number, value: number): Complex {
  const { re, im } = halfTurns(nu);
  return complex(re === 0 ? 0 : re * value, im === 0 ? 0 : im * value);
}

const upperJ: UpperHalf = (nu, x, y, scaled) => {
  if (y === 0) return x < 0 ? turned(nu, besselJ(nu, -x)) : complex(besselJ(nu, x));
  return weightedI(halfTurns(nu / 2), nu, complex(y, -x), scaled ? -y : 0);
};

const upperY: UpperHalf = (nu, x, y, scaled) => {
  if (y === 0 && x >= 0) return complex(besselY(nu, x));
  const turn = halfTurns(nu / 2);
  const ofK = nu < 0 ? cScale(turn, cosPi(nu)) : conjugated(turn);
  return modified(nu, complex(y, -x), complex(-turn.im, turn.re), cScale(ofK, -2 / Math.PI), complex(scaled ? -y : 0));
};

const upperI: UpperHalf = (nu, x, y, scaled) => {
  if (y === 0) return turned(x < 0 ? nu : 0, (scaled ? besselIScaled : besselI)(nu, Math.abs(x)));
  const shift = scaled ? -Math.abs(x) : 0;
  return x < 0 ? weightedI(halfTurns(nu), nu, complex(-x, -y), shift) : weightedI(complex(1), nu, complex(x, y), shift);
};

const upperK: UpperHalf = (nu, x, y, scaled) => {
  if (y === 0 && x >= 0) return complex((scaled ? besselKScaled : besselK)(nu, x));
  const shift = scaled ? complex(x, y) : complex(0);
  if (x >= 0) return modified(nu, complex(x, y), complex(0), complex(1), shift);
  return modified(nu, complex(-x, -y), complex(0, -Math.PI), halfTurns(-Math.abs(nu)), shift);
};

/** J + sign·iY on the positive axis. */
function hankelOnAxis(nu: number, x: number, sign: number, scaled: boolean): Complex {
  const value = complex(besselJ(nu, x), sign * besselY(nu, x));
  return scaled && x > 0 && x < Infinity ? cProduct(value, cExp(complex(0, -sign * x))) : value;
}

const upperHankel1: UpperHalf = (nu, x, y, scaled) => {
  if (y === 0 && x >= 0) return hankelOnAxis(nu, x, 1, scaled);
  const ofK = cMul(halfTurns(-nu / 2), complex(0, -2 / Math.PI));
  return modified(nu, complex(y, -x), complex(0), ofK, scaled ? complex(y, -x) : complex(0));
};

const upperHankel2: UpperHalf = (nu, x, y, scaled) => {
  if (y === 0 && x >= 0) return hankelOnAxis(nu, x, -1, scaled);
  // 2J − H⁽¹⁾ at the order |ν|, times e^(iπν) for a negative order (DLMF 10.4.6).
  const turn = halfTurns(nu / 2);
  const ofK = cMul(nu < 0 ? cMul(turn, halfTurns(nu)) : conjugated(turn), complex(0, 2 / Math.PI));
  return modified(nu, complex(y, -x), cScale(turn, 2), ofK, scaled ? complex(-y, x) : complex(0));
};

/** The function that is `above` in the upper half-plane, and the mirror image of `below` in the lower. */
function inPlane(
  above: UpperHalf,
  below: UpperHalf,
  nu: number,
  z: Complex | number,
  options: BesselComplexOptions,
): Complex {
  nu = real('nu', nu);
  z = complexArgument('z', z);
  const scaled = Boolean(checkObject('options', options).scaled);
  if (Number.isNaN(nu) || Number.isNaN(z.re) || Number.isNaN(z.im)) return complex(NaN, NaN);
  return isBelowAxis(z) ? conjugated(below(nu, z.re, -z.im, scaled)) : above(nu, z.re, z.im, scaled);
}

/**
 * The Bessel function of the first kind J_ν(z) of a complex argument, on the principal branch.
 * @param nu The order, any real number of size up to 10¹⁵.
 * @param z Any complex number. On the negative real axis, `im: 0` takes the upper side of the cut and `im: -0` the
 *   lower.
 * @param options `scaled` multiplies by e^(−|Im z|).
 * @returns On the positive axis, the value of `besselJ`. Infinite parts on overflow, and NaN for an infinite z off the
 *   real axis.
 * @example besselJComplex(0, { re: 1, im: 1 }).re // 0.937608476806029
 * @see DLMF §10.2
 */
export function besselJComplex(nu: number, z: Complex | number, options: BesselComplexOptions = {}): Complex {
  return inPlane(upperJ, upperJ, nu, z, options);
}

/**
 * The Bessel function of the second kind Y_ν(z) of a complex argument, on the principal branch.
 * @param nu The order, any real number of size up to 10¹⁵.
 * @param z Any complex number. On the negative real axis, `im: 0` takes the upper side of the cut and `im: -0` the
 *   lower.
 * @param options `scaled` multiplies by e^(−|Im z|).
 * @returns From 0 along the positive axis, the value of `besselY`. Infinite parts on overflow, and NaN for an infinite
 *   z off the real axis.
 * @example besselYComplex(0, { re: 1, im: 1 }).re // 0.445474488936033
 */
export function besselYComplex(nu: number, z: Complex | number, options: BesselComplexOptions = {}): Complex {
  return inPlane(upperY, upperY, nu, z, options);
}

/**
 * The modified Bessel function of the first kind I_ν(z) of a complex argument, on the principal branch.
 * @param nu The order, any real number of size up to 10¹⁵.
 * @param z Any complex number. On the negative real axis, `im: 0` takes the upper side of the cut and `im: -0` the
 *   lower.
 * @param options `scaled` multiplies by e^(−|Re z|).
 * @returns On the positive axis, the value of `besselI`. Infinite parts on overflow, and NaN for an infinite z off the
 *   real axis.
 * @example besselIComplex(0, { re: 1, im: 1 }).im // 0.496529947609122
 * @see DLMF §10.25
 */
export function besselIComplex(nu: number, z: Complex | number, options: BesselComplexOptions = {}): Complex {
  return inPlane(upperI, upperI, nu, z, options);
}

/**
 * The modified Bessel function of the second kind K_ν(z) of a complex argument, on the principal branch.
 * @param nu The order, any real number of size up to 10¹⁵.
 * @param z Any complex number. On the negative real axis, `im: 0` takes the upper side of the cut and `im: -0` the
 *   lower.
 * @param options `scaled` multiplies by eᶻ.
 * @returns From 0 along the positive axis, the value of `besselK`. Infinite parts on overflow, and NaN for an infinite
 *   z off the real axis.
 * @example besselKComplex(0, { re: -2, im: -0 }).im // 7.16152843905026
 */
export function besselKComplex(nu: number, z: Complex | number, options: BesselComplexOptions = {}): Complex {
  return inPlane(upperK, upperK, nu, z, options);
}

/**
 * The Hankel function of the first kind, H⁽¹⁾_ν(z) = J + iY: the wave e^(iz), which decays in the upper half-plane.
 * @param nu The order, any real number of size up to 10¹⁵.
 * @param z Any complex number. On the negative real axis, `im: 0` takes the upper side of the cut and `im: -0` the
 *   lower.
 * @param options `scaled` multiplies by e^(−iz).
 * @returns The principal branch, to relative accuracy also where J and Y cancel. Infinite parts on overflow, and NaN
 *   for an infinite z off the real axis.
 * @example hankel1Complex(0, 1).im // 0.088256964215677
 * @see DLMF 10.2.5
 */
export function hankel1Complex(nu: number, z: Complex | number, options: BesselComplexOptions = {}): Complex {
  return inPlane(upperHankel1, upperHankel2, nu, z, options);
}

/**
 * The Hankel function of the second kind, H⁽²⁾_ν(z) = J − iY: the wave e^(−iz), which decays in the lower half-plane.
 * @param nu The order, any real number of size up to 10¹⁵.
 * @param z Any complex number. On the negative real axis, `im: 0` takes the upper side of the cut and `im: -0` the
 *   lower.
 * @param options `scaled` multiplies by e^(iz).
 * @returns The principal branch, to relative accuracy also where J and Y cancel. Infinite parts on overflow, and NaN
 *   for an infinite z off the real axis.
 * @example hankel2Complex(0, 1).im // -0.088256964215677
 * @see DLMF 10.2.6
 */
export function hankel2Complex(nu: number, z: Complex | number, options: BesselComplexOptions = {}): Complex {
  return inPlane(upperHankel2, upperHankel1, nu, z, options);
}
