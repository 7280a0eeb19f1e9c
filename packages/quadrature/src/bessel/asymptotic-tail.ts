/**
 * The tail of ∫ x^power·∏ J by the method of Van Deun and Cools (2005): Hankel's expansions are multiplied out,
 * and each term of each wave integrates to an incomplete gamma function. The break point and the number of terms
 * minimize their cost function (10), under a bound on the first terms left out.
 */
import { NumericalError } from '@abscissa/linalg';
import { type Complex, cAbs, cMul, complex, ddMulNumber, RunningSum } from '@abscissa/linalg/internal';
import { gammaUpperComplex } from '@abscissa/special-functions';
import { ROUNDING } from '../adaptive/panel.js';
import { type Factor, phasor } from '../oscillatory/factors.js';
import type { Kernel } from '../oscillatory/kernel.js';
import type { Part } from '../support/goal.js';

const MIN_TERMS = 6;
const MAX_TERMS = 40;
/** The first terms left out are below this share of the leading one. */
const TRUNCATION = Number.EPSILON / 8;
/** The paper's t_GJ and N: what a term of a wave costs in Bessel functions, and the nodes for each two zeros. */
const TERM_COST = 0.5;
const NODES_PER_PERIOD = 21;

/** The real aₖ of P + iQ = Σ iᵏ·aₖ·(unit/x)ᵏ (DLMF 10.17.1). */
function hankelCoefficients({ dispersion, scale }: Factor, unit: number, count: number): Float64Array {
  const a = new Float64Array(count);
  a[0] = 1;
  for (let k = 1; k < count; k++) a[k] = (a[k - 1] * (dispersion - 4 * k * (k - 1))) / (8 * k * scale * unit);
  return a;
}

/** The product of the series, with x negated in those whose sign is negative. */
function multiplySeries(series: Float64Array[], signs?: number[]): Float64Array {
  const product = new Float64Array(series[0].length);
  product[0] = 1;
  for (const [i, own] of series.entries()) {
    const sign = signs ? signs[i] : 1;
    for (let k = product.length - 1; k > 0; k--) {
      let sum = product[k];
      for (let j = 1, factor = sign; j <= k; j++, factor *= sign) sum += factor * own[j] * product[k - j];
      product[k] = sum;
    }
  }
  return product;
}

function majorant(series: Float64Array[]): Float64Array {
  return multiplySeries(series.map((own) => own.map(Math.abs)));
}

/** The tail behaves as x to this power. */
function decayOf({ power, factors }: Kernel): number {
  return power - factors.length / 2;
}

/** The break point, which is at least `least`, and the number of terms. */
export function chooseBreakPoint(kernel: Kernel, least: number): { start: number; terms: number } {
  const { factors, waves, bandwidth } = kernel;
  const unit = Math.max(...factors.map(({ dispersion, scale }) => (Math.abs(dispersion) + 1) / scale));
  const fewest = MIN_TERMS + Math.max(0, Math.ceil(decayOf(kernel)));
  const bounds = majorant(factors.map((factor) => hankelCoefficients(factor, unit, fewest + MAX_TERMS + 2)));
  let best = { start: least, terms: fewest, cost: Infinity };
  for (let terms = fewest; terms <= fewest + MAX_TERMS; terms += 2) {
    const needed = [terms, terms + 1].map((k) => (bounds[k] / TRUNCATION) ** (1 / k));
    // Beyond half the first coefficient, the terms hardly grow before they fall.
    const start = Math.max(least, unit * Math.max(bounds[1] / 2, ...needed));
    const cost = 2 * waves.length * terms * TERM_COST + (start * bandwidth * NODES_PER_PERIOD) / (2 * Math.PI);
    if (cost < best.cost) best = { start, terms, cost };
  }
  return best;
}

/** Gₖ = e^(−iθ)·∫₁^∞ e^(iθt)·t^(decay − k) dt. The recurrence runs away from the k near θ, its stable way. */
function tailMoments(theta: number, decay: number, count: number): Complex[] {
  const direct = (k: number): Complex => gammaUpperComplex(1 + decay - k, complex(0, -theta), { scaled: true });
  const moments: Complex[] = new Array(count);
  const pivot = Math.max(0, Math.min(count - 1, Math.ceil(Math.max(theta, 1) + decay)));
  moments[pivot] = direct(pivot);
  for (let k = pivot; k + 1 < count; k++) {
    const { re, im } = moments[k];
    moments[k + 1] = complex((1 - theta * im) / (k - decay), (theta * re) / (k - decay));
  }
  for (let k = pivot - 1; k >= 0; k--) {
    const { re, im } = moments[k + 1];
    moments[k] = theta < 2 ? direct(k) : complex(((k - decay) * im) / theta, (1 - (k - decay) * re) / theta);
  }
  return moments;
}

/** The integral from `start` to infinity. Where the oscillation does not die down, this is its Abel sum. */
export function asymptoticTail(kernel: Kernel, start: number, terms: number): Part {
  const decay = decayOf(kernel);
  const count = terms + 2;
  const series = kernel.factors.map((factor) => hankelCoefficients(factor, start, count));
  const bounds = majorant(series);
  const value = new RunningSum();
  let [size, omitted] = [0, 0];
  // Resonances are summed before they are integrated, since their divergent terms may cancel.
  const steady = new Float64Array(count);
  let steadyWeight = 0;
  for (const { frequency, coefficient, signs } of kernel.waves) {
    const product = multiplySeries(series, signs);
    const theta = ddMulNumber(frequency, start);
    let rotated = cMul(coefficient, phasor(theta.hi, theta.lo));
    const moments = theta.hi > 0 ? tailMoments(theta.hi, decay, count) : undefined;
    const weight = cAbs(coefficient);
    if (!moments) steadyWeight += weight;
    for (let k = 0; k < count; k++, rotated = complex(-rotated.im, rotated.re)) {
      if (!moments) {
        steady[k] += product[k] * rotated.re;
        continue;
      }
      const bound = weight * bounds[k] * cAbs(moments[k]);
      if (k < terms) value.add(product[k] * cMul(rotated, moments[k]).re);
      if (k < terms) size += bound;
      else omitted += bound;
    }
  }
  for (let k = 0; k < count && steadyWeight > 0; k++) {
    const exponent = k - decay - 1;
    if (Math.abs(steady[k]) <= 4 * ROUNDING * steadyWeight * bounds[k] && exponent < 0.5) continue;
    if (exponent <= Number.EPSILON * Math.abs(kernel.power)) {
      throw new NumericalError(
        'DIVERGENT',
        `the integral diverges: a signed sum of the scales is zero, and leaves a term in x^${decay - k}`,
      );
    }
    if (k < terms) value.add(steady[k] / exponent);
    if (k < terms) size += (steadyWeight * bounds[k]) / exponent;
    else omitted += (steadyWeight * bounds[k]) / exponent;
  }
  const scale = kernel.factors.reduce(
    (product, factor) => product * factor.envelope(start),
    start * kernel.monomial(start),
  );
  return {
    value: scale * value.value,
    error: scale * (2 * omitted + (4 + kernel.factors.length) * ROUNDING * size),
    size: scale * size,
  };
}
