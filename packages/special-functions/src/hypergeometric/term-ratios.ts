/** The ratios of neighbouring coefficients of a hypergeometric series, kept because loops seldom change the parameters. */

import { type DoubleDouble, productError, sumError } from '@abscissa/linalg/internal';
import { laterGrowth } from './series.js';

/** The most terms that a sum from these ratios may have. */
export const MAX_TERMS = 3000;
/** Ratios are made this many at a time. */
const RUN = 8;
/** One function takes up to this many series in turn, by the region of its argument. */
const SERIES_KEPT = 4;

function areEqual(first: readonly DoubleDouble[], second: readonly DoubleDouble[]): boolean {
  if (first.length !== second.length) return false;
  for (let j = 0; j < first.length; j++) if (first[j].hi !== second[j].hi || first[j].lo !== second[j].lo) return false;
  return true;
}

/** What it holds changes the time of a call and never its result. */
export class TermRatios {
  upper: readonly DoubleDouble[] = [];
  lower: readonly DoubleDouble[] = [];
  /** How many have been made. */
  count = 0;
  /** Coefficient k + 1 over coefficient k, and then its rounding error. */
  readonly parts = new Float64Array(2 * (MAX_TERMS + RUN));

  extend(): void {
    const { upper, lower, parts, count } = this;
    for (let k = count; k < count + RUN; k++) {
      let above = 1;
      let aboveLow = 0;
      for (let j = 0; j < upper.length; j++) {
        const rough = upper[j].hi + k;
        const rest = sumError(upper[j].hi, k, rough) + upper[j].lo;
        const factor = rough + rest;
        const next = above * factor;
        aboveLow = productError(above, factor, next) + (aboveLow * factor + above * (rough - factor + rest));
        above = next;
      }
      let below = k + 1;
      let belowLow = 0;
      for (let j = 0; j < lower.length; j++) {
        const rough = lower[j].hi + k;
        const rest = sumError(lower[j].hi, k, rough) + lower[j].lo;
        const factor = rough + rest;
        const next = below * factor;
        belowLow = productError(below, factor, next) + (belowLow * factor + below * (rough - factor + rest));
        below = next;
      }
      const ratio = above / below;
      const back = ratio * below;
      const low = (above - back - productError(ratio, below, back) + (aboveLow - ratio * belowLow)) / below;
      // Past 1e300 the rounding error is NaN, and only the plain sum serves.
      parts[2 * k] = above === 0 ? 0 : ratio + (low || 0);
      parts[2 * k + 1] = above === 0 ? 0 : ratio - (ratio + low) + low;
    }
    this.count += RUN;
  }

  /** The most by which the terms can grow again after term k, at an argument of this size. */
  growthAfter(k: number, radius: number): number {
    const { upper, lower } = this;
    let least = 0;
    for (let j = 0; j < upper.length; j++) least = Math.min(least, upper[j].hi);
    for (let j = 0; j < lower.length; j++) least = Math.min(least, lower[j].hi);
    if (k === this.count) this.extend();
    return k > -least && Math.abs(this.parts[2 * k]) * radius < 1 ? 1 : this.growthPastPoles(k, radius);
  }

  private growthPastPoles(k: number, radius: number): number {
    const heads = (list: readonly DoubleDouble[]): number[] => list.map(({ hi }) => hi);
    return 2 ** laterGrowth(heads(this.upper), heads(this.lower), radius, k, MAX_TERMS);
  }
}

const kept: TermRatios[] = [];
let oldest = 0;

/** The ratios for these parameters. They are good until the next call. */
export function termRatios(upper: readonly DoubleDouble[], lower: readonly DoubleDouble[]): TermRatios {
  for (let j = 0; j < kept.length; j++)
    if (areEqual(kept[j].upper, upper) && areEqual(kept[j].lower, lower)) return kept[j];
  kept[oldest] ??= new TermRatios();
  const ratios = kept[oldest];
  oldest = (oldest + 1) % SERIES_KEPT;
  ratios.upper = upper;
  ratios.lower = lower;
  ratios.count = 0;
  return ratios;
}
