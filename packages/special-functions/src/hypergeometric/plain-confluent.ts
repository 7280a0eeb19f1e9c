/** The confluent functions in plain double. Each method measures what it loses, and gives NaN where that is too much. */

import { sumError } from '@abscissa/linalg/internal';
import { isOrdinaryGamma, timesGamma } from '../gamma/gamma-factors.js';
import { logGamma } from '../gamma/log-gamma.js';
import { HUGE } from '../support/exponential.js';
import { running } from '../support/log-product.js';
import { isNarrow, MAX_PLAIN_TERMS } from './real-series.js';

/** The recurrence for U is this long at most, and is stable for parameters above the second number. */
const MAX_DEPTH = 1500;
const MIN_RECURRENCE_PARAMETER = -2;
/** Its denominators are scaled back to 1 from here, so that the next cannot overflow. */
const MAX_DENOMINATOR = 1e100;

/** Adding and subtracting this rounds a parameter to a multiple of 2⁻²⁰, to which k adds exactly. */
const SHORTENER = 6442450944;

/**
 * ₁F₁(a + aLow; b; z) for b > 0, by its series, which is as quick as a table of its ratios. a + k and b + k would round the
 * same way for many k in a row, so each product takes its parameter in two parts.
 */
export function kummerSeries(a: number, aLow: number, b: number, z: number): number {
  const aShort = a + SHORTENER - SHORTENER;
  const bShort = b + SHORTENER - SHORTENER;
  const bRest = b - bShort;
  const split = 134217729 * z;
  const zShort = z < HUGE ? split - (split - z) : z;
  const zRest = z - zShort;
  const aboveRest = z * (a - aShort + aLow);
  let term = 1;
  let sum = 1;
  let carry = 0;
  let first = 0;
  let second = 0;
  let skipped = 0;
  for (let k = 0; k < MAX_PLAIN_TERMS; k += 2) {
    const even = aShort + k;
    const odd = even + 1;
    const below = (k + 1) * (bShort + k) + (k + 1) * bRest;
    const before = term * ((zShort * even + (zRest * even + aboveRest)) / below);
    const ratio = (zShort * odd + (zRest * odd + aboveRest)) / ((k + 2) * (bShort + k + 1) + (k + 2) * bRest);
    term = before * ratio;
    first += sum;
    second += sum * sum;
    skipped += term * term;
    const pair = before + term;
    const next = sum + pair;
    carry += sumError(sum, pair, next);
    sum = next;
    if (Math.abs(term) < 1e-17 * Math.abs(sum) && Math.abs(ratio) < 0.7 && odd > 1)
      return isNarrow(k / 2 + 1, sum, first, second, skipped) ? sum + carry : NaN;
  }
  return NaN;
}

/** ₂F₀(a, b;; t) by its asymptotic series, where the terms fall from the first until they are negligible. */
export function asymptoticSeries(a: number, b: number, t: number): number {
  let sum = 0;
  for (let k = 0, term = 1; Math.abs(term) > 2e-17; k++) {
    const ratio = ((a + k) * (b + k) * t) / (k + 1);
    if (!(Math.abs(ratio) < 0.8)) return NaN;
    term *= ratio;
    sum += term;
  }
  return sum > -0.75 ? 1 + sum : NaN;
}

/** e^shift·₁F₁(a + aLow; b; x) for large x and positive a and b, where the first part of DLMF 13.7.2 is all of it. */
export function dominantKummer(a: number, aLow: number, b: number, x: number, shift: number): number {
  if (!(a > 1e-3 && isOrdinaryGamma(a) && isOrdinaryGamma(b))) return NaN;
  if (x >= HUGE) return shift === 0 ? Infinity : NaN;
  // The second part over the first, with 1/|Γ(b − a)| bounded by Γ(1 + |b − a|).
  const neglected =
    logGamma(a) + (b - a > 1 ? -logGamma(b - a) : logGamma(2 + a - b) + 1) + (b - 2 * a) * Math.log(x) - x;
  const series = neglected < -42 ? asymptoticSeries(1 - a, b - a, 1 / x) : NaN;
  running
    .start(series)
    .timesExp(x + shift)
    .timesPower(x, a - b, sumError(a, -b, a - b) + aLow);
  timesGamma(b, 0, 1);
  timesGamma(a, aLow, -1);
  return running.value();
}

/** ₂F₀(a, b;; −1/x) = xᵃ U(a, 1 + a − b, x), by Miller's backward recurrence in a and the sum DLMF 13.29.7. */
export function tricomiByRecurrence(a: number, b: number, x: number): number {
  // The terms of the sum fall as k^(a + b) e^(−2√(kx)).
  const growth = Math.max(0, a + b);
  const depth = Math.ceil(14 + growth + (21 + 3 * growth) ** 2 / x);
  if (!(depth < MAX_DEPTH && Math.min(a, b) > MIN_RECURRENCE_PARAMETER && a + b + x > 0.5)) return NaN;
  // The ratio is carried as a fraction, so that no step waits for the division of the last.
  let above = 0;
  let below = 1;
  let sum = 0;
  let size = 0;
  let moment = 0;
  let last = 1;
  for (let k = depth; k >= 1; k--) {
    const next = k * ((2 * k - 1 + (x + a + b)) * below - (k + 1) * above);
    above = (k - 1 + a) * (k - 1 + b) * below;
    below = next;
    const ratio = above / below;
    if (Math.abs(below) > MAX_DENOMINATOR) {
      above = ratio;
      below = 1;
    }
    sum = ratio * (1 + sum);
    size = Math.abs(ratio) * (1 + size);
    moment = Math.abs(ratio) * moment + size;
    last *= ratio;
  }
  // Term k has the rounding errors of k steps.
  const isAccurate = moment < 5 * Math.abs(1 + sum) && Math.abs(last) < 1e-17 * Math.abs(1 + sum);
  return isAccurate ? 1 / (1 + sum) : NaN;
}
