/**
 * Zeros of Bessel and Airy functions. Far out they are McMahon's expansion (DLMF §10.21(vi)). Nearer, the leading term
 * of Debye's phase places each zero well within its own half-wave, and Halley's method on the equation refines it.
 */

import { checkFinite, checkLimit, checkNonNegative, checkSize, refuse } from '@abscissa/linalg/internal';
import { airy } from './airy.js';
import { besselJ, besselY } from './cylinder.js';
import { besselJPrime } from './derivatives.js';

const MAX_COUNT = 10_000_000;
/** Beyond this order neighbouring zeros are too few doubles apart. */
const MAX_ORDER = 1e15;
const MAX_ITERATIONS = 30;

/** The x > ν at which √(x² − ν²) − ν acos(ν/x) equals `phase`. */
function atDebyePhase(nu: number, phase: number): number {
  if (nu < 1e-3 * phase) return phase + (nu * Math.PI) / 2 - (nu * nu) / (2 * phase);
  const target = phase / nu;
  let tangent = Math.cbrt(3 * target) + target;
  for (let i = 0; i < 5 && tangent > 1e-3; i++)
    tangent -= (tangent - Math.atan(tangent) - target) * (1 + tangent ** -2);
  return nu * Math.sqrt(1 + tangent * tangent);
}

/** Halley's method, where `correction` gives the step from x. */
function polish(guess: number, correction: (x: number) => number): number {
  let x = guess;
  for (let i = 0; i < MAX_ITERATIONS; i++) {
    const step = correction(x);
    x -= step;
    // The next step would be about the cube of this one.
    if (Math.abs(step) <= Math.max(1e-6 * Math.min(1, Math.abs(x)), 2e-16 * Math.abs(x))) break;
  }
  return x;
}

/** The zero of J (or Y, if `second`) at which Debye's phase is `halfTurns`·π. */
function cylinderZero(nu: number, halfTurns: number, second: boolean): number {
  const beta = (halfTurns + nu / 2) * Math.PI;
  if (beta > 150 * Math.max(2, nu)) {
    const mu = 4 * nu * nu;
    const t = 1 / (8 * beta) ** 2;
    const third = (32 / 15) * (83 * mu * mu - 982 * mu + 3779);
    const fourth = (64 / 105) * (6949 * mu ** 3 - 153855 * mu * mu + 1585743 * mu - 6277237);
    return beta - ((mu - 1) / (8 * beta)) * (1 + t * ((4 / 3) * (7 * mu - 31) + t * (third + t * fourth)));
  }
  let guess = nu > 0 ? atDebyePhase(nu, halfTurns * Math.PI) : beta;
  // As ν falls to −1 the first zero of J moves to the origin.
  if (nu < -0.5 && halfTurns < 1) guess = 2 * Math.sqrt(nu + 1) * (1 + (nu + 1) / 4);
  const f = second ? besselY : besselJ;
  return polish(guess, (x) => {
    const value = f(nu, x);
    const newton = value / (nu < 1 ? (nu / x) * value - f(nu + 1, x) : f(nu - 1, x) - (nu / x) * value);
    return newton / (1 + newton / (2 * x));
  });
}

/** The kth positive zero of J_ν, for ν > −1 and k ≥ 1, at a cost that does not depend on k. */
function besselJZero(nu: number, k: number): number {
  return cylinderZero(nu, k - 0.25, false);
}

function derivativeZero(nu: number, k: number): number {
  if (nu === 0) return besselJZero(1, k);
  const guess = k === 1 && nu < 1 ? Math.sqrt(nu * (2 + 1.4 * nu)) : atDebyePhase(nu, (k - 0.75) * Math.PI);
  return polish(guess, (x) => {
    const value = besselJ(nu, x);
    const slope = besselJPrime(nu, x);
    const well = (1 - nu / x) * (1 + nu / x);
    const curvature = -slope / x - well * value;
    const newton = slope / curvature;
    // The third derivative over the second, where the first vanishes.
    const bend = (2 * (nu / x) ** 2) / (x * well) - 1 / x;
    return newton / (1 - (newton * bend) / 2);
  });
}

function collect(count: number, zero: (k: number) => number): Float64Array {
  return new Float64Array(checkSize('count', count, 0, MAX_COUNT)).map((_, index) => zero(index + 1));
}

/**
 * The first positive zeros of the Bessel function J_ν.
 * @param nu The order, above −1 and at most 10¹⁵.
 * @param count How many, from 0 to 10⁷.
 * @returns The zeros in ascending order.
 * @throws `NOT_FINITE` or `INVALID_ARGUMENT` for a bad order or count, and `LIMIT_EXCEEDED` past their limits.
 * @example besselJZeros(0, 2) // [2.404825557695773, 5.520078110286311]
 */
export function besselJZeros(nu: number, count: number): Float64Array {
  if (checkLimit('nu', checkFinite('nu', nu), MAX_ORDER) <= -1) refuse('nu', nu, 'greater than -1');
  return collect(count, (k) => besselJZero(nu, k));
}

/**
 * The first positive zeros of the Bessel function Y_ν.
 * @param nu The order, from 0 to 10¹⁵.
 * @param count How many, from 0 to 10⁷.
 * @returns The zeros in ascending order.
 * @throws `NOT_FINITE` or `INVALID_ARGUMENT` for a bad order or count, and `LIMIT_EXCEEDED` past their limits.
 * @example besselYZeros(0, 1) // [0.8935769662791675]
 */
export function besselYZeros(nu: number, count: number): Float64Array {
  checkLimit('nu', checkNonNegative('nu', nu), MAX_ORDER);
  return collect(count, (k) => cylinderZero(nu, k - 0.75, true));
}

/**
 * The first positive zeros of the derivative J′_ν, where J_ν has its extrema.
 * @param nu The order, from 0 to 10¹⁵.
 * @param count How many, from 0 to 10⁷.
 * @returns The zeros in ascending order. That of J′₀ at the origin is not counted.
 * @throws `NOT_FINITE` or `INVALID_ARGUMENT` for a bad order or count, and `LIMIT_EXCEEDED` past their limits.
 * @example besselJPrimeZeros(1, 1) // [1.8411837813406593]
 */
export function besselJPrimeZeros(nu: number, count: number): Float64Array {
  checkLimit('nu', checkNonNegative('nu', nu), MAX_ORDER);
  return collect(count, (k) => derivativeZero(nu, k));
}

/**
 * The first zeros of the Airy function Ai, which are all negative.
 * @param count How many, from 0 to 10⁷.
 * @returns The zeros from the origin outward.
 * @throws `INVALID_ARGUMENT` unless `count` is whole, and `LIMIT_EXCEEDED` past the limit.
 * @example airyAiZeros(1) // [-2.338107410459767]
 */
export function airyAiZeros(count: number): Float64Array {
  return collect(count, (k) => {
    const t = (3 * Math.PI * (4 * k - 1)) / 8;
    const guess = -(Math.cbrt(t) ** 2) * (1 + 5 / (48 * t * t) - 5 / (36 * t ** 4)); // DLMF 9.9.6
    return polish(guess, (x) => {
      const value = airy(x, false, 1, 0);
      const slope = airy(x, false, 0, 1);
      return value / slope;
    });
  });
}
