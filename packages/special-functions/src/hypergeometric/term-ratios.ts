/** The ratios of neighbouring coefficients of a hypergeometric series, kept because loops seldom change the parameters. */

import { type DoubleDouble, dd } from '@abscissa/linalg/internal';
import { factor, type Quotient, tabulateQuotient } from '../support/linear-factors.js';
import { laterGrowth } from './series.js';

/** The most terms that a sum from these ratios may have. */
export const MAX_TERMS = 3000;
/** Ratios are made this many at a time, an even number. */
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
  private quotient: Quotient = { above: [], below: [], cancels: false };
  /** Coefficient k + 1 over coefficient k, in two parts, and how many have been made. */
  readonly parts = new Float64Array(2 * (MAX_TERMS + RUN));
  count = 0;

  choose(upper: readonly DoubleDouble[], lower: readonly DoubleDouble[]): this {
    const above = [];
    const below = [factor(1, dd(1))];
    for (const a of upper) above.push(factor(1, a));
    for (const b of lower) below.push(factor(1, b));
    this.upper = upper;
    this.lower = lower;
    this.quotient = { above, below, cancels: false };
    this.count = 0;
    return this;
  }

  extend(): void {
    tabulateQuotient(this.quotient, this.count, this.count + RUN, this.parts, 2 * this.count, 2);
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
  return ratios.choose(upper, lower);
}
