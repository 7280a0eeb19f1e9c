/** Tells the rounding errors of an integrand from its features: over a tiny length a feature is smooth, and noise is not. */
import { POINTS, valueAt } from './interpolant.js';
import { MOST_NOISE, ROUNDING, type Sampled, type Witness } from './panel.js';
import { midpoint, type Sampler, ulp } from './sampler.js';

/** The share of a length over which f is tried. It is no round number, at which rounding errors often vanish. */
const JITTER_STEP = 1.0123e-5;
/** A step of fewer units in the last place would show the rounding of x instead. */
const MIN_STEP_ULPS = 64;
/** A probe objects once its miss, over its reach, is this many times the panel's own error. */
const OBJECTION = 4;
/** Noise grows gradually, so it is also looked for at this many probes before the first that objects. */
const EARLIER_PROBES = 4;
/** Jitter is noise if it is this many times the panel's level, and also accounts for this share of the probe's miss. */
const ABOVE_LEVEL = 100;
const OF_MISS = 0.02;

/** Σ|samples[i] − samples[i − 1]|. */
export function variationOf(samples: number[]): number {
  let variation = 0;
  for (let i = 1; i < POINTS; i++) variation += Math.abs(samples[i] - samples[i - 1]);
  return variation;
}

/** What a well-computed integrand loses in each sample, by rounding its result and an argument of the size of x. */
export function roundingNoise(height: number, variation: number, lo: number, hi: number): number {
  return Number.EPSILON * (height + (variation * (Math.max(-lo, hi) / (hi / 2 - lo / 2))) / 2);
}

function missAt({ lo, hi, polynomial }: Sampled, x: number, y: number): number {
  return y - valueAt(polynomial.values, (x - midpoint(lo, hi)) / (hi / 2 - lo / 2));
}

/** Second differences at x, over a tiny share of `length`, of what the panel's polynomial leaves of f. */
export function jitter(sampler: Sampler, panel: Sampled, x: number, length: number): number {
  const step = JITTER_STEP * length;
  if (Math.abs(step) < MIN_STEP_ULPS * ulp(x)) return 0;
  const [a, b, c, d] = [0, 1, 2, 3].map((k) => missAt(panel, x + k * step, sampler.peek(x + k * step)));
  return Math.max(Math.abs(a - 2 * b + c), Math.abs(b - 2 * c + d));
}

/** Whether the first thing that the probes towards `end` object to is rounding noise, as in (1 − cos x)/x² near 0. */
export function turnsToNoise(sampler: Sampler, panel: Sampled, probes: Witness[], end: number): boolean {
  const { residue, height } = panel.polynomial;
  if (residue > MOST_NOISE * height) return false;
  const half = panel.hi / 2 - panel.lo / 2;
  const level = residue + ROUNDING * height;
  const misses = probes.map(({ x, y }) => Math.abs(missAt(panel, x, y)));
  const first = probes.findIndex(({ reach }, i) => misses[i] * reach > OBJECTION * half * level);
  for (let i = Math.max(0, first - EARLIER_PROBES); i <= first; i++) {
    const seen = jitter(sampler, panel, probes[i].x, probes[i].x - end);
    if (seen > ABOVE_LEVEL * level + OF_MISS * misses[i] && misses[i] < MOST_NOISE * height) return true;
  }
  return false;
}
