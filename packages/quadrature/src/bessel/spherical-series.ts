/**
 * The power series of Lovat and Celozzi (n.d. b) for I(m, n, k, α), from the residues of their integrals (32) and (48). With
 * σ = m + n, δ = m − n and h = (σ + 1 − k)/2, all four parity cases are sums over one function,
 *
 *   T(r) = ½α²ʳ Γ(r + ½) Γ(r + (k + 1)/2) Γ(r + 1 + k/2)
 *          / [Γ(r + 1) Γ(r + 1 − h) Γ(r + (σ + k + 3)/2) Γ(r + 1 + (k + δ)/2) Γ(r + 1 + (k − δ)/2)].
 *
 * The real part is Σ (−1)ᵖ T(h + p). The imaginary part is Σ (−1)^(r + h − ½) T(r) over whole r if h is half an odd
 * number. If h is whole the poles are double, and it is −Σ (−1)^(r − h) T′(r)/π. The terms grow to about e^(2α)
 * before they fall, so they are summed in double-double when doubles will not do.
 */
import {
  type Complex,
  dd,
  ddAdd,
  ddDiv,
  ddDivNumber,
  ddExp,
  ddLog,
  ddMul,
  ddMulNumber,
  ddSub,
  twoProduct,
} from '@abscissa/linalg/internal';
import { digamma, gamma, gammaSign } from '@abscissa/special-functions';
import { parity, preciseLogGamma } from '@abscissa/special-functions/internal';

export interface SeriesSum extends Complex {
  error: number;
  terms: number;
}

/** The terms have fallen away long before this, for any α at which they do not overflow. */
const MAX_TERMS = 2000;
/** Γ and ψ are kept for the multiples of ½ up to this size, whose products stay within range. */
const TABLE_REACH = 36;
const EPSILON = Number.EPSILON;

let gammas: Float64Array | undefined;
let digammas: Float64Array | undefined;

function tabulate(f: (x: number) => number): Float64Array {
  return new Float64Array(4 * TABLE_REACH + 1).map((_, i) => f(i / 2 - TABLE_REACH));
}

function gammaAt(x: number): number {
  gammas ??= tabulate(gamma);
  return gammas[2 * (x + TABLE_REACH)];
}

function digammaAt(x: number): number {
  digammas ??= tabulate(digamma);
  return Math.abs(x) <= TABLE_REACH ? digammas[2 * (x + TABLE_REACH)] : digamma(x);
}

/** One sum Σ (−1)ʲ T(first + j), and if asked the same with T′ in place of T. */
class Series {
  plain = 0;
  plainError = 0;
  slope = 0;
  slopeError = 0;
  terms = 0;
  // The arguments of the gamma functions, less r.
  private readonly h: number;
  private readonly top: number;
  private readonly plus: number;
  private readonly minus: number;

  constructor(
    m: number,
    n: number,
    private readonly k: number,
    private readonly alpha: number,
    private readonly tolerance: number,
    private readonly isPrecise: boolean,
  ) {
    this.h = (m + n + 1 - k) / 2;
    this.top = (m + n + k + 3) / 2;
    this.plus = 1 + (k + m - n) / 2;
    this.minus = 1 + (k - m + n) / 2;
  }

  /** T(r). Where it vanishes with 1/Γ(r + 1 − h), this is T′(r). */
  private term(r: number): number {
    const { k, h, top, plus, minus, alpha } = this;
    const isPole = r < h && Number.isInteger(r - h);
    let power = 0.5;
    if (r + top <= TABLE_REACH && (alpha > 1e-3 || r === 0) && alpha < 1e3) {
      for (let i = 0; i < 2 * r; i++) power *= alpha;
      const upper = gammaAt(r + 0.5) * gammaAt(r + (k + 1) / 2) * gammaAt(r + 1 + k / 2);
      const lower = gammaAt(r + 1) * gammaAt(r + top) * gammaAt(r + plus) * gammaAt(r + minus);
      return power * (upper / lower) * (isPole ? parity(h - r - 1) * gammaAt(h - r) : 1 / gammaAt(r + 1 - h));
    }
    let logarithm = r === 0 ? dd(0) : ddMulNumber(ddLog(dd(alpha)), 2 * r);
    for (const x of [r + 0.5, r + (k + 1) / 2, r + 1 + k / 2, isPole ? h - r : 1])
      logarithm = ddAdd(logarithm, preciseLogGamma(dd(x)));
    for (const x of [r + 1, r + top, r + plus, r + minus, isPole ? 1 : r + 1 - h]) {
      logarithm = ddSub(logarithm, preciseLogGamma(dd(x)));
      power *= gammaSign(x);
    }
    return power * (isPole ? parity(h - r - 1) : 1) * ddExp(logarithm).hi;
  }

  /** T′/T. */
  private logSlope(r: number): number {
    const { k, h, top, plus, minus } = this;
    const upper = digammaAt(r + 0.5) + digammaAt(r + (k + 1) / 2) + digammaAt(r + 1 + k / 2);
    const lower =
      digammaAt(r + 1) + digammaAt(r + 1 - h) + digammaAt(r + top) + digammaAt(r + plus) + digammaAt(r + minus);
    return 2 * Math.log(this.alpha) + upper - lower;
  }

  /** Sums from `first` up to but not including `end`. */
  sum(first: number, end: number, withSlope: boolean): void {
    const lead = this.alpha === 0 && first > 0 ? 0 : this.term(first);
    const logSlope = withSlope && lead !== 0 ? this.logSlope(first) : 0;
    // Until every gamma function has a positive argument, the terms may still turn and grow.
    const steady = Math.max(this.h, 1 - this.plus, 1 - this.minus, first);
    if (this.isPrecise) this.sumPrecisely(first, end, steady, withSlope);
    else this.sumQuickly(first, end, steady, withSlope);
    const leadError = (8 + Math.min(first, TABLE_REACH)) * EPSILON;
    const slopeError = this.slopeError + Math.abs(logSlope) * this.plainError + 64 * EPSILON * Math.abs(this.plain);
    this.slope = lead * (this.slope + logSlope * this.plain);
    this.slopeError = Math.abs(lead) * slopeError + leadError * Math.abs(this.slope);
    this.plain *= lead;
    this.plainError = Math.abs(lead) * this.plainError + leadError * Math.abs(this.plain);
  }

  /** Leaves the sums of tⱼ = (−1)ʲ T(first + j)/T(first), and of tⱼ times the change in T′/T since the first. */
  private sumQuickly(first: number, end: number, steady: number, withSlope: boolean): void {
    const { k, h, top, plus, minus, tolerance } = this;
    const square = -this.alpha * this.alpha;
    let term = 1;
    let plain = 1;
    let size = 1;
    let slope = 0;
    let change = 0;
    let r = first;
    for (; r + 1 < end; r++) {
      const a = r + 0.5;
      const b = (r + (k + 1) / 2) * (r + 1 + k / 2);
      const c = (r + 1) * (r + 1 - h);
      const d = (r + plus) * (r + minus);
      const e = r + top;
      const ratio = (square * a * b) / (c * d * e);
      term *= ratio;
      plain += term;
      size += Math.abs(term);
      if (withSlope) {
        change +=
          (b + a * (2 * r + k + 1.5)) / (a * b) -
          ((2 * r + 2 - h) * d * e + c * ((2 * r + k + 2) * e + d)) / (c * d * e);
        slope += term * change;
      }
      if (r >= steady && ratio > -0.5 && !(Math.abs(term) > tolerance * Math.abs(plain))) break;
    }
    // Rounding errors in the ratios add up like a random walk, and the alternating signs cancel most of them.
    const error = 2 * EPSILON * size + (r + 1 < end ? Math.abs(term) : 0);
    this.store(plain, slope, error, change, r - first + 1);
  }

  private sumPrecisely(first: number, end: number, steady: number, withSlope: boolean): void {
    const { k, h, top, plus, minus } = this;
    const square = twoProduct(-this.alpha, this.alpha);
    let [term, plain, slope, change] = [dd(1), dd(1), dd(0), dd(0)];
    let [size, r] = [1, first];
    for (; r + 1 < end; r++) {
      const upper = [r + 0.5, r + (k + 1) / 2, r + 1 + k / 2];
      const lower = [r + 1, r + 1 - h, r + top, r + plus, r + minus];
      const ratio = ddDiv(
        upper.reduce((product, x) => ddMulNumber(product, x), square),
        lower.reduce((product, x) => ddMulNumber(product, x), dd(1)),
      );
      term = ddMul(term, ratio);
      plain = ddAdd(plain, term);
      size += Math.abs(term.hi);
      if (withSlope) {
        for (const x of upper) change = ddAdd(change, ddDivNumber(dd(1), x));
        for (const x of lower) change = ddSub(change, ddDivNumber(dd(1), x));
        slope = ddAdd(slope, ddMul(term, change));
      }
      if (r >= steady && ratio.hi > -0.5 && !(Math.abs(term.hi) > 1e-18 * Math.abs(plain.hi))) break;
    }
    const error = 4 * EPSILON * EPSILON * size + (r + 1 < end ? Math.abs(term.hi) : 0);
    this.store(plain.hi, slope.hi, error, change.hi, r - first + 1);
  }

  private store(plain: number, slope: number, error: number, change: number, terms: number): void {
    this.plain = plain;
    this.slope = slope;
    this.plainError = terms < MAX_TERMS ? error : Infinity;
    this.slopeError = error * (1 + Math.abs(change)) + EPSILON * Math.abs(slope);
    this.terms += terms;
  }
}

/** I(m, n, k, α), for 0 ≤ k ≤ m + n + 1. Each sum stops at a term below `tolerance` times itself. */
export function sphericalSeries(
  m: number,
  n: number,
  k: number,
  alpha: number,
  tolerance: number,
  isPrecise: boolean,
): SeriesSum {
  const series = new Series(m, n, k, alpha, tolerance, isPrecise);
  const h = (m + n + 1 - k) / 2;
  const isWhole = Number.isInteger(h);
  series.sum(h, h + MAX_TERMS, isWhole);
  const re = series.plain;
  let error = series.plainError;
  let im = 0;
  if (isWhole) {
    im = -series.slope / Math.PI;
    error += series.slopeError / Math.PI;
    if (h > 0) {
      // Below h the poles are simple. The derivative of 1/Γ there obeys the same recurrence as 1/Γ.
      series.sum(0, h, false);
      im -= (parity(h) * series.plain) / Math.PI;
      error += series.plainError / Math.PI;
    }
  } else {
    const first = Math.max(0, (Math.abs(m - n) - k) / 2);
    series.sum(first, h + MAX_TERMS, false);
    im = parity(first + h - 0.5) * series.plain;
    error += series.plainError;
  }
  return { re, im, error, terms: series.terms };
}
