/**
 * The known part of an integrand, x^power times oscillating factors, and its decomposition into pure waves, one for
 * each signed sum of the scales. This is the decomposition of Lucas (1995), for any number of factors.
 */
import { type Complex, checkLimit, cScale, type DoubleDouble, dd, ddAdd, ddMulNumber } from '@abscissa/linalg/internal';
import { binomial } from '@abscissa/special-functions';
import { type Factor, lagPhasor } from './factors.js';

/** Re[coefficient·e^(i·frequency·x)·∏(P ± iQ)] times the envelopes. */
export interface Wave {
  /** Positive, or exactly zero for a resonance. */
  frequency: DoubleDouble;
  coefficient: Complex;
  signs: number[];
}

/** Sixteen different factors. Equal ones count for less. */
const MAX_SIGN_PATTERNS = 2 ** 16;
/** A signed sum within the rounding of its terms, like 0.1 + 0.2 − 0.3, is taken to be zero. */
const RESONANCE = 0.499 * Number.EPSILON;

function areEqual(first: Factor, second: Factor): boolean {
  return first.kind === second.kind && first.scale === second.scale && first.order === second.order;
}

/** Equal factors must be adjacent. Of two waves that are each other's conjugates, one stands for both. */
export function wavesOf(factors: Factor[]): Wave[] {
  const runs: Factor[][] = [];
  for (const [i, factor] of factors.entries()) {
    if (i > 0 && areEqual(factor, factors[i - 1])) runs[runs.length - 1].push(factor);
    else runs.push([factor]);
  }
  const patterns = runs.reduce((product, run) => product * (run.length + 1), 1);
  checkLimit('the number of signed sums of the scales', patterns, MAX_SIGN_PATTERNS);
  const totalScale = factors.reduce((sum, { scale }) => sum + scale, 0);
  const totalLag = factors.reduce((sum, { lag }) => sum + Math.abs(lag.hi), 0);
  const waves: Wave[] = [];
  for (let pattern = 0; pattern < patterns; pattern++) {
    let [frequency, lag, weight, digits] = [dd(0), dd(0), 2 ** -factors.length, pattern];
    const signs: number[] = [];
    for (const run of runs) {
      const minuses = digits % (run.length + 1);
      digits = (digits - minuses) / (run.length + 1);
      frequency = ddAdd(frequency, ddMulNumber(dd(run[0].scale), run.length - 2 * minuses));
      lag = ddAdd(lag, ddMulNumber(run[0].lag, run.length - 2 * minuses));
      if (run.length > 1) weight *= binomial(run.length, minuses);
      for (let i = 0; i < run.length; i++) signs.push(i < minuses ? -1 : 1);
    }
    if (Math.abs(frequency.hi) <= RESONANCE * totalScale) {
      // Whether a resonance converges can hang on a phase being a right angle exactly.
      const nearest = Math.round(2 * lag.hi) / 2;
      if (Math.abs(lag.hi - nearest) <= 2 * Number.EPSILON * totalLag) lag = dd(nearest);
      waves.push({ frequency: dd(0), coefficient: cScale(lagPhasor(lag), weight), signs });
    } else if (frequency.hi > 0) {
      waves.push({ frequency, coefficient: cScale(lagPhasor(lag), 2 * weight), signs });
    }
  }
  return waves;
}

export class Kernel {
  readonly factors: Factor[];
  readonly waves: Wave[];
  /** The highest frequency. */
  readonly bandwidth: number;

  constructor(
    factors: Factor[],
    readonly power = 0,
  ) {
    this.factors = [...factors].sort((first, second) => first.scale - second.scale || first.order - second.order);
    this.waves = wavesOf(this.factors);
    this.bandwidth = factors.reduce((sum, { scale }) => sum + scale, 0);
  }

  monomial(x: number): number {
    return this.power === 0 ? 1 : this.power === 1 ? x : x ** this.power;
  }

  /** The value at x + offset, or that of the monomial and only some of the factors. */
  at(x: number, offset = 0, factors = this.factors): number {
    let product = this.monomial(x + offset);
    for (const factor of factors) product *= factor.at(x, offset);
    return this.isLost(product) ? this.byLogarithms(x + offset, factors) : product;
  }

  /** Near 0 a negative power may overflow while the factors underflow. */
  private isLost(product: number): boolean {
    return this.power < 0 && (product === 0 || !Number.isFinite(product));
  }

  private byLogarithms(x: number, factors: Factor[]): number {
    let [logarithm, sign] = [this.power * Math.log(x), 1];
    for (const factor of factors) {
      const value = factor.at(x, 0);
      logarithm += Math.abs(value) > 1e-300 ? Math.log(Math.abs(value)) : factor.logNearZero(x);
      if (value < 0) sign = -sign;
    }
    return sign * Math.exp(logarithm);
  }

  /** About the largest magnitude near x. */
  bound(x: number): number {
    let product = this.monomial(x);
    for (const factor of this.factors) product *= factor.bound(x);
    return this.isLost(product) ? Math.abs(this.byLogarithms(x, this.factors)) : product;
  }

  /** The slowly varying complex amplitude of a wave at an x past every onset. */
  amplitude({ coefficient, signs }: Wave, x: number): Complex {
    let { re, im } = coefficient;
    let size = this.monomial(x);
    for (let i = 0; i < signs.length; i++) {
      const factor = this.factors[i];
      factor.modulate(x);
      const q = signs[i] * factor.q;
      [re, im] = [re * factor.p - im * q, re * q + im * factor.p];
      size *= factor.envelope(x);
    }
    return { re: re * size, im: im * size };
  }
}
