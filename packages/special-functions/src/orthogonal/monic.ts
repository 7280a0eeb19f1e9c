/**
 * Orthogonal polynomials of any degree, by the monic recurrence p₍ₖ₊₁₎ = (y − aₖ)pₖ − bₖp₍ₖ₋₁₎ with every rounding error
 * carried along (Ogita, Rump and Oishi 2005, for sums). It has about 29 digits, at a few times the cost of
 * plain double. The coefficients are in double-double, and are kept from one call to the next.
 */

import { dd, productError, sumError } from '@abscissa/linalg/internal';
import { type Quotient, tabulateQuotient } from '../support/linear-factors.js';

/** The coefficients as functions of k. */
export interface Coefficients {
  /** aₖ, unless it is 0. */
  shift?: Quotient;
  /** bₖ. */
  weight: Quotient;
  /** The leading coefficient in y of degree k + 1 over that of degree k. */
  growth: Quotient;
}

/** A number beyond the range of doubles: value·2^exponent. */
export interface Scaled {
  value: number;
  exponent: number;
}

/** The steps that are kept, which take no memory until they are used. A higher degree works through them a table at a time. */
const CAPACITY = 32_768;
/** A step has aₖ, bₖ and the leading coefficient of degree k + 1 in two parts each, and then the exponent of the last. */
const STRIDE = 7;
/** Terms are kept between 1 and LARGEST, so that a factor of 10¹⁰⁰ does not overflow and a tiny y does not underflow. */
const LARGEST = 2 ** 500;
const RESCALE_BITS = 400;
const RESCALE = 2 ** RESCALE_BITS;
/** The error that is carried has rounding errors of its own, so it is merged into the term once it is this share of it. */
const MAX_CARRY = 1e-13;

function isOutOfScale(lead: number): boolean {
  return (lead > 0 && lead < 1) || (lead > RESCALE && lead < Infinity);
}

/** A family with up to two parameters. What it holds changes the time of a call and never its result. */
export class MonicFamily {
  private first = NaN;
  private second = NaN;
  /** The table holds the steps from `start` up to `end`. */
  private start = 0;
  private end = 0;
  private table: Float64Array | undefined;
  private lead = dd(1);
  private leadExponent = 0;

  constructor(private readonly coefficientsOf: (first: number, second: number) => Coefficients) {}

  /** The polynomial of degree n ≥ 1 at y + yLow. */
  at(n: number, first: number, second: number, y: number, yLow: number): Scaled {
    if (first !== this.first || second !== this.second || this.start > 0) this.reset(first, second);
    this.table ??= new Float64Array(STRIDE * CAPACITY);
    const { table } = this;
    let p = RESCALE;
    let pLow = 0;
    let q = 0;
    let qLow = 0;
    let exponent = -RESCALE_BITS;
    let at = 0;
    for (let start = 0; start < n; start += CAPACITY) {
      const count = Math.min(n - start, CAPACITY);
      if (this.end < start + count) this.extend(table, start, start + count);
      for (at = 0; at < STRIDE * count; at += STRIDE) {
        const shift = table[at];
        const weight = table[at + 2];
        const t = y - shift;
        const tLow = shift === 0 ? yLow : sumError(y, -shift, t) + (yLow - table[at + 1]);
        const u = t * p;
        const v = weight * q;
        const next = u - v;
        const rounding = productError(t, p, u) - productError(weight, q, v) + sumError(u, -v, next);
        const nextLow = rounding + (tLow * p - table[at + 3] * q) - weight * qLow + (t + tLow) * pLow;
        q = p;
        qLow = pLow;
        p = next;
        pLow = nextLow;
        const size = Math.abs(p) + Math.abs(q);
        if (size >= 1 && size < LARGEST && Math.abs(pLow) < MAX_CARRY * size) continue;
        p += pLow;
        pLow = sumError(next, pLow, p);
        if (size >= 1 && size < LARGEST) continue;
        const scale = size < 1 ? RESCALE : 1 / RESCALE;
        exponent += size < 1 ? -RESCALE_BITS : RESCALE_BITS;
        p *= scale;
        pLow *= scale;
        q *= scale;
        qLow *= scale;
      }
    }
    const lead = table[at - 3];
    const value = p * lead;
    const low = productError(p, lead, value) + (pLow * lead + p * table[at - 2]);
    return { value: value + low, exponent: exponent + table[at - 1] };
  }

  private reset(first: number, second: number): void {
    this.first = first;
    this.second = second;
    this.start = 0;
    this.end = 0;
    this.lead = dd(1);
    this.leadExponent = 0;
  }

  private extend(table: Float64Array, start: number, end: number): void {
    const { shift, weight, growth } = this.coefficientsOf(this.first, this.second);
    const from = STRIDE * (this.end - start);
    if (shift) tabulateQuotient(shift, this.end, end, table, from, STRIDE);
    tabulateQuotient(weight, this.end, end, table, from + 2, STRIDE);
    tabulateQuotient(growth, this.end, end, table, from + 4, STRIDE);
    let { hi: lead, lo: low } = this.lead;
    for (let at = from + 4; at < STRIDE * (end - start); at += STRIDE) {
      const rough = lead * table[at];
      const rest = productError(lead, table[at], rough) + (low * table[at] + lead * table[at + 1]);
      lead = rough + rest;
      low = rough - lead + rest;
      while (isOutOfScale(Math.abs(lead))) {
        const isSmall = Math.abs(lead) < 1;
        lead *= isSmall ? RESCALE : 1 / RESCALE;
        low *= isSmall ? RESCALE : 1 / RESCALE;
        this.leadExponent += isSmall ? -RESCALE_BITS : RESCALE_BITS;
      }
      table[at] = lead;
      table[at + 1] = low;
      table[at + 2] = this.leadExponent;
    }
    this.lead = dd(lead, low);
    this.start = start;
    this.end = end;
  }
}

/** The double nearest a result of `at`. */
export function unscaled({ value, exponent }: Scaled): number {
  let result = value;
  // Twelve steps cross the whole range of doubles twice.
  for (let k = Math.min(Math.abs(exponent) / RESCALE_BITS, 12); k > 0; k--)
    result *= exponent > 0 ? RESCALE : 1 / RESCALE;
  return result + 0;
}
