/** Hankel's expansions for large arguments (DLMF §10.17). */
import { turn } from '../support/angle.js';
import { SQRT_TWO_PI } from '../tables/constants.js';
import { recurUpward } from './recurrence.js';

/** From here the expansions of orders up to 3/2 reach full precision before they diverge. */
export const HANKEL_MIN = 20;
const MAX_TERMS = 45;

/** Whether the terms fall from the first, and far enough. For half an odd integer the expansion is finite. */
export function hankelConverges(nu: number, x: number): boolean {
  return x >= nu * (nu / 2) && (x >= HANKEL_MIN || (x > nu && Number.isInteger(nu + 0.5) && nu % 1 !== 0));
}

/** P·cosine − Q·sine, where P + iQ is the slowly varying factor of H⁽¹⁾_ν(x). */
function combine(nu: number, x: number, cosine: number, sine: number): number {
  const scale = 0.5 / x;
  let p = 0;
  let q = 0;
  for (let k = 1, term = 1; k < MAX_TERMS && Math.abs(term) > 1e-17; k += 2) {
    term *= ((nu - k + 0.5) * scale * (nu + k - 0.5)) / k;
    q += term;
    term *= ((k + 0.5 - nu) * scale * (nu + k + 0.5)) / (k + 1);
    p += term;
  }
  return cosine + (p * cosine - q * sine);
}

/**
 * J (or Y, if `second`) of order base + steps: the expansion at `base`, and if there are steps also at base + 1
 * and then the upward recurrence. The phase is right for any x.
 */
export function hankelCylinder(base: number, steps: number, x: number, second: boolean): number {
  const { cos: cosine, sin: sine } = turn.toShifted(x, 2 * Math.floor(base / 4) - base / 2 - (second ? 0.75 : 0.25));
  const first = combine(base, x, cosine, sine);
  const value = steps === 0 ? first : recurUpward(base, steps, x, first, combine(base + 1, x, sine, -cosine), -1);
  return (value * (2 / SQRT_TWO_PI)) / Math.sqrt(x);
}

/** Whether the expansions of I and K (DLMF §10.40) reach full precision, and that of I does not cancel. */
export function modifiedHankelConverges(nu: number, x: number): boolean {
  return x >= HANKEL_MIN && x >= nu * nu;
}

/** e⁻ˣ I_ν(x) for sign −1, and eˣ K_ν(x)/π for sign 1. */
export function hankelModified(nu: number, x: number, sign: number): number {
  const scale = (0.5 * sign) / x;
  let sum = 0;
  for (let k = 1, term = 1; k < MAX_TERMS && Math.abs(term) > 2e-17; k++) {
    term *= ((nu - k + 0.5) * scale * (nu + k - 0.5)) / k;
    sum += term;
  }
  return (1 + sum) / (SQRT_TWO_PI * Math.sqrt(x));
}
