/** Derivatives of Bessel functions in x, from neighbouring orders (DLMF 10.6.2, 10.29.2). */

import { real } from '../support/arguments.js';
import { cosPi, sinPi } from '../support/trigonometric.js';
import { besselJ, besselY, withRegularPart } from './cylinder.js';
import { besselI, besselK } from './modified.js';
import type { Cylinder } from './recurrence.js';

/** The derivative at order −ν, as u·singular(ν, x) + v·regular(ν, x). */
function reflect(u: number, singular: Cylinder, v: number, regular: Cylinder, nu: number, x: number): number {
  return withRegularPart(u === 0 ? 0 : u * singular(nu, x), v, regular, nu, x);
}

/** Near x = ν the terms cancel, and half the difference of the two neighbours has half the error of the other forms. */
function prefersNeighbours(nu: number, x: number): boolean {
  return nu >= 1 && x > nu / 2 && x < 2 * nu && nu + 1 - 1 === nu;
}

/** The derivative of J (sign −1) or I (sign 1) for ν ≥ 0. */
function regularDerivative(f: Cylinder, sign: number, nu: number, x: number): number {
  if (nu === 0) return sign * f(1, x) + 0;
  if (x === 0) return nu < 1 ? Infinity : nu === 1 ? 0.5 : 0;
  if (nu < 1) return (x === Infinity ? 0 : (nu * f(nu, x)) / x) + sign * f(nu + 1, x);
  // ν + 1 may be rounded, so it is used only where its term is small. It also survives where f(ν, x) underflows.
  if (Math.abs(x) < 1 || (sign < 0 && prefersNeighbours(nu, x))) return (f(nu - 1, x) + sign * f(nu + 1, x)) / 2;
  const lower = f(nu - 1, x);
  return Number.isFinite(lower) ? lower - (nu / x) * f(nu, x) : lower;
}

/**
 * The derivative in x of the Bessel function of the first kind, J′_ν(x).
 * @param nu The order, any real number.
 * @param x The argument: zero or positive, or of either sign at an integer order.
 * @returns NaN for x < 0 at a fractional order, where the function is not real.
 * @example besselJPrime(0, 1) // -0.4400505857449335
 */
export function besselJPrime(nu: number, x: number): number {
  nu = real('nu', nu);
  x = real('x', x);
  if (nu < 0) return reflect(sinPi(nu), besselYPrime, cosPi(nu), besselJPrime, -nu, x);
  return Number.isNaN(nu) ? NaN : regularDerivative(besselJ, -1, nu, x);
}

/**
 * The derivative in x of the Bessel function of the second kind, Y′_ν(x).
 * @param nu The order, any real number.
 * @param x The argument, zero or positive.
 * @returns +∞ at x = 0 for ν ≥ 0, and NaN for x < 0.
 * @example besselYPrime(0, 1) // 0.7812128213002887
 */
export function besselYPrime(nu: number, x: number): number {
  nu = real('nu', nu);
  x = real('x', x);
  if (nu < 0) return reflect(cosPi(nu), besselYPrime, -sinPi(nu), besselJPrime, -nu, x);
  const across = prefersNeighbours(nu, x) ? (besselY(nu - 1, x) - besselY(nu + 1, x)) / 2 : NaN;
  if (Number.isFinite(across)) return across;
  const value = besselY(nu, x);
  if (!Number.isFinite(value)) return -value;
  if (nu >= 0.5) return besselY(nu - 1, x) - (nu / x) * value;
  const next = besselY(nu + 1, x);
  return next === -Infinity ? Infinity : (nu * value) / x - next;
}

/**
 * The derivative in x of the modified Bessel function of the first kind, I′_ν(x).
 * @param nu The order, any real number.
 * @param x The argument: zero or positive, or of either sign at an integer order.
 * @returns NaN for x < 0 at a fractional order, where the function is not real.
 * @example besselIPrime(0, 1) // 0.565159103992485
 */
export function besselIPrime(nu: number, x: number): number {
  nu = real('nu', nu);
  x = real('x', x);
  if (nu < 0) return reflect((-2 / Math.PI) * sinPi(nu), besselKPrime, 1, besselIPrime, -nu, x);
  return Number.isNaN(nu) ? NaN : regularDerivative(besselI, 1, nu, x);
}

/**
 * The derivative in x of the modified Bessel function of the second kind, K′_ν(x).
 * @param nu The order, any real number.
 * @param x The argument, zero or positive.
 * @returns −∞ at 0, and NaN for x < 0.
 * @example besselKPrime(0, 1) // -0.6019072301972346
 */
export function besselKPrime(nu: number, x: number): number {
  nu = real('nu', nu);
  x = real('x', x);
  const order = Math.abs(nu);
  const value = besselK(order, x);
  return value === Infinity ? -value : -besselK(order - 1, x) - (order / x) * value;
}
