/** Runs of consecutive orders, by the downward recurrence from the two highest that do not underflow. */

import { checkFinite, checkSize } from '@abscissa/linalg/internal';
import { real } from '../support/arguments.js';
import { besselJ } from './cylinder.js';
import { sphericalBesselJ } from './spherical.js';

const MAX_LENGTH = 10_000_000;
/** The recurrence starts from values that still have all their digits. */
const SMALLEST_START = 1e-290;

/** Entries 0 to nMax of `at`, a solution of the Bessel recurrence with entry k of order base + k. */
function fillDownward(at: (k: number) => number, base: number, nMax: number, x: number): Float64Array {
  const values = new Float64Array(nMax + 1);
  // Past the turning point the entries fall steadily, so bisection finds the last one of a usable size.
  let top = nMax;
  if (!(Math.abs(at(nMax)) > SMALLEST_START)) {
    top = Math.max(0, Math.min(nMax, Math.ceil(Math.abs(x) - base)));
    for (let beyond = nMax; beyond - top > 1; ) {
      const middle = (top + beyond) >> 1;
      if (Math.abs(at(middle)) > SMALLEST_START) top = middle;
      else beyond = middle;
    }
  }
  for (let k = Math.max(0, top - 1); k <= nMax; k++) {
    values[k] = at(k);
    if (k > top && values[k] === 0) break;
  }
  for (let k = top - 2; k >= 0; k--) {
    const recurs = base + k >= 0 && x !== 0;
    values[k] = recurs ? ((2 * (base + k + 1)) / x) * values[k + 1] - values[k + 2] : at(k);
  }
  return values;
}

/**
 * Bessel functions of the first kind of the orders ν, ν + 1, …, ν + nMax, in the time of a few values plus O(nMax).
 * @param nu The first order, any finite number.
 * @param nMax The number of orders after the first, from 0 to 10⁷.
 * @param x The argument: zero or positive, or of either sign at an integer order.
 * @returns nMax + 1 values, all NaN where `besselJ` is.
 * @throws `NOT_FINITE` or `INVALID_ARGUMENT` for a bad `nu` or `nMax`, and `LIMIT_EXCEEDED` past the limit.
 * @example besselJSequence(0, 2, 1) // [0.7651976865579666, 0.4400505857449335, 0.11490348493190047]
 */
export function besselJSequence(nu: number, nMax: number, x: number): Float64Array {
  x = real('x', x);
  checkFinite('nu', nu);
  checkSize('nMax', nMax, 0, MAX_LENGTH);
  if (Number.isNaN(besselJ(nu, x))) return new Float64Array(nMax + 1).fill(NaN);
  return fillDownward((k) => besselJ(nu + k, x), nu, nMax, x);
}

/**
 * Spherical Bessel functions of the first kind of the orders 0, 1, …, nMax, in O(nMax).
 * @param nMax The last order, from 0 to 10⁷.
 * @param x Any real number.
 * @returns nMax + 1 values, with jₙ(x) at index n.
 * @throws `INVALID_ARGUMENT` unless `nMax` is whole, and `LIMIT_EXCEEDED` past the limit.
 * @example sphericalBesselJSequence(1, 1) // [0.8414709848078965, 0.3011686789397568]
 */
export function sphericalBesselJSequence(nMax: number, x: number): Float64Array {
  x = real('x', x);
  checkSize('nMax', nMax, 0, MAX_LENGTH);
  if (Number.isNaN(x)) return new Float64Array(nMax + 1).fill(NaN);
  return fillDownward((k) => sphericalBesselJ(k, x), 0.5, nMax, x);
}
