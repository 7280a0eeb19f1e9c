/**
 * One panel of the adaptive integrator. Besides its own nodes a panel answers to witnesses: samples that were taken
 * inside it or on its edges for another purpose. What its polynomial fails to predict of them counts as error, so
 * that nothing once seen is lost, and a jump cannot hide between the last node and the edge.
 */
import { sumError } from '@abscissa/linalg/internal';
import type { Part } from '../support/goal.js';
import { NODES, WEIGHTS } from '../tables/kronrod.js';
import { Interpolant, POINTS } from './interpolant.js';
import { midpoint, type Sampler, ulp } from './sampler.js';

export interface Witness {
  x: number;
  y: number;
  /** For a probe near an end, the length of range that it speaks for. Otherwise 0. */
  reach: number;
}

export interface Panel extends Part {
  lo: number;
  hi: number;
  /** The largest magnitude of the weight, and whether it oscillates over the panel. */
  gain: number;
  isDamped: boolean;
  /** The part of the error that is noise, and so independent of that of other panels. */
  scatter: number;
  /** Whether the samples show the foot of something far taller, however small they are. */
  suspect: boolean;
  /** Whether splitting would gain nothing, for rounding. */
  settled: boolean;
  resolved: boolean;
  mayBeNoise: boolean;
  /** The samples at the nodes, for the halves to answer to. */
  samples: number[];
  witnesses: Witness[];
}

/** A known factor of the integrand that is integrated exactly against the polynomial of the rest. */
export interface Weight {
  /** `noise` is the rounding error in each sample. */
  apply(lo: number, hi: number, samples: Interpolant, noise: number): Weighted;
}

export interface Weighted extends Part {
  /** The largest magnitude of the weight. */
  gain: number;
  /** The length beyond which the weight's oscillation cancels what the rest adds. */
  span: number;
  /** Whether the product is resolved down to rounding. */
  atFloor: boolean;
}

/** The calls that halving a panel takes, with room for its tests for noise. */
export const SPLIT_COST: number = 2 * POINTS + 12;
/** A sample this many times its neighbours is taken for the foot of a peak. */
export const SPIKE = 1e3;
/** More spikes than this in one piece are the stray last digits of a function that is zero. */
const MAX_SUSPICIONS = 500;
/** Rounding moves the nodes of a panel that is this much narrower than its distance from 0. */
const NARROW = 16;
/** A panel is not split below this many units in the last place. */
const MIN_ULPS = 8;
/** Nor below this width, where the nodes would be subnormal. */
const MIN_WIDTH = 1e-305;
/** Nothing above this share of the samples is put down to noise in the integrand. */
export const MOST_NOISE = 1e-5;
/** Within this share of a panel from its end, a line and a constant have the same integral to rounding. */
const FLAT = 1e-8;
const JITTER_STEP = 1.0123e-5;
/** Rounding in the sum and in a well-computed integrand, as a share of ∫|f|. */
export const ROUNDING = 2 * Number.EPSILON;

function hasSpike(samples: number[], left: number, right: number): boolean {
  // Beyond an edge with no witness nothing is known, and NaN fails the comparison.
  for (let i = 0; i < POINTS; i++) {
    const before = i >= 2 ? samples[i - 2] : left;
    const after = i < POINTS - 2 ? samples[i + 2] : right;
    if (SPIKE * Math.max(Math.abs(before), Math.abs(after)) < Math.abs(samples[i])) return true;
  }
  return false;
}

/** The length that a surprising witness speaks for. One that towers over the nodes beside it makes the panel suspect. */
function weigh(panel: Panel, { x, y, reach }: Witness): number {
  const { lo, hi, samples } = panel;
  if (reach > 0) return Math.min(reach, hi - lo);
  const half = hi / 2 - lo / 2;
  const t = (x - midpoint(lo, hi)) / half;
  let next = 0;
  while (next < POINTS && NODES[next] < t) next++;
  const beside = Math.max(Math.abs(samples[Math.max(0, next - 1)]), Math.abs(samples[Math.min(next, POINTS - 1)]));
  if (Math.abs(y) > SPIKE * beside) panel.suspect = true;
  return half * ((next < POINTS ? NODES[next] : 1) - (next > 0 ? NODES[next - 1] : -1));
}

/** Makes the panels of one piece of the range. */
export class PanelRule {
  private readonly polynomial = new Interpolant();

  private suspicions = 0;

  constructor(
    readonly sampler: Sampler,
    private readonly weight?: Weight,
  ) {}

  /** The panel [lo, hi]. It takes those of `witnesses` that lie in it and are finite. */
  measure(lo: number, hi: number, witnesses: Witness[]): Panel {
    return this.judge(lo, hi, this.sample(lo, hi), witnesses);
  }

  /** The two halves of a panel, which answer to its samples and its witnesses. */
  halve(panel: Panel): Panel[] {
    const { lo, hi } = panel;
    const x = midpoint(lo, hi);
    const witnesses = panel.witnesses.concat([{ x, y: panel.samples[(POINTS - 1) / 2], reach: 0 }]);
    const left = this.judge(lo, x, this.sample(lo, x), witnesses, panel);
    return [left, this.judge(x, hi, this.sample(x, hi), witnesses, panel)];
  }

  private judge(
    lo: number,
    hi: number,
    samples: number[],
    witnesses: Witness[],
    parent?: Panel,
    hasNoisyEnd = false,
  ): Panel {
    const { polynomial } = this;
    const half = hi / 2 - lo / 2;
    let value = 0;
    let size = 0;
    let variation = 0;
    for (let i = 0; i < POINTS; i++) {
      value += WEIGHTS[i] * polynomial.values[i];
      size += WEIGHTS[i] * Math.abs(polynomial.values[i]);
      if (i > 0) variation += Math.abs(samples[i] - samples[i - 1]);
    }
    const far = Math.max(Math.abs(lo), Math.abs(hi));
    // What the integrand loses by rounding an argument of the size of x.
    let noise = Number.EPSILON * (polynomial.height + (variation * (far / half)) / 2);
    // An integrand may have more noise of its own. It shows as coefficients that stall in panel after panel.
    const { residue, height, stalls } = polynomial;
    const mayBeNoise = stalls && residue > noise && residue < MOST_NOISE * height;
    if (
      mayBeNoise &&
      (hasNoisyEnd || (parent?.mayBeNoise && this.jitter(lo, hi, lo + Math.SQRT1_2 * half, half) > residue))
    )
      noise = 2 * residue;
    if (residue <= noise && residue < MOST_NOISE * height) polynomial.acceptAsNoise();
    const weighted = this.weight?.apply(lo, hi, polynomial, noise);
    const panel: Panel = {
      lo,
      hi,
      value: weighted ? weighted.value : half * value,
      error: weighted ? weighted.error : half * polynomial.error,
      size: weighted ? weighted.size : half * size,
      gain: weighted?.gain ?? 1,
      isDamped: (weighted?.span ?? Infinity) < Infinity,
      scatter: 0,
      suspect: false,
      settled: false,
      resolved: polynomial.resolved,
      mayBeNoise,
      samples,
      witnesses: [],
    };
    const unexplained = this.hear(panel, witnesses, parent, noise, weighted?.span ?? Infinity);
    const atFloor = polynomial.resolved && polynomial.residue <= noise && unexplained === 0;

    const isTiny = half < Math.max(MIN_ULPS * ulp(far), MIN_WIDTH);
    if (atFloor && !weighted) panel.scatter = panel.error;
    // What is still unresolved among a few doubles may be a singularity of any strength.
    if (isTiny && !polynomial.resolved) panel.error *= 4;
    // Moving the samples to the nodes leaves a bias of second order.
    const bias = (variation * ulp(far) * Math.min(1, ulp(far) / half)) / 2;
    panel.error +=
      (unexplained + bias * Math.min(1, (weighted?.span ?? Infinity) / half)) * panel.gain + ROUNDING * panel.size;
    panel.settled = (atFloor && (weighted?.atFloor ?? true) && !panel.suspect) || isTiny;
    return panel;
  }

  private sample(lo: number, hi: number): number[] {
    const { polynomial, sampler } = this;
    const half = hi / 2 - lo / 2;
    const center = midpoint(lo, hi);
    const { values } = polynomial;
    for (let i = 0; i < POINTS; i++) {
      let x = center + half * NODES[i];
      if (x <= lo) x = Math.min(lo + ulp(lo), center);
      else if (x >= hi) x = Math.max(hi - ulp(hi), center);
      values[i] = sampler.value(x, center);
    }
    const samples = values.slice();
    if (Math.abs(center) > NARROW * half && half > 1e4 * ulp(center)) {
      const centerError = sumError(lo / 2, hi / 2, center);
      const offset = (i: number): number =>
        -(sumError(center, half * NODES[i], center + half * NODES[i]) + centerError) / half;
      polynomial.recenter(samples, offset);
      if (half < 1e10 * ulp(center)) polynomial.recenter(samples, offset);
    }
    polynomial.assess();
    return samples;
  }

  /** Sets the panel's witnesses and suspicion, and returns the integral of what the polynomial does not explain. */
  private hear(panel: Panel, witnesses: Witness[], parent: Panel | undefined, noise: number, span: number): number {
    const { polynomial } = this;
    const { lo, hi } = panel;
    const half = hi / 2 - lo / 2;
    const center = midpoint(lo, hi);
    // An error of one residue in the samples can grow to several in the polynomial.
    const expected = 8 * (polynomial.residue + noise);
    let unexplained = 0;
    let wasExplained = false;
    let left = NaN;
    let right = NaN;
    for (let i = 0; i < witnesses.length; i++) {
      const { x, y, reach } = witnesses[i];
      if (x < lo || x > hi || !Number.isFinite(y)) continue;
      if (x === lo) left = y;
      if (x === hi) right = y;
      // Very near an end the polynomial is flat, so a probe that agrees with the one before it says nothing new.
      const isRepeat =
        reach > 0 && wasExplained && Math.abs(y - witnesses[i - 1].y) * reach < (ROUNDING * panel.size) / 64;
      const miss: number = isRepeat ? 0 : Math.abs(y - polynomial.at((x - center) / half));
      wasExplained = reach > 0 && reach < FLAT * half && miss <= noise + polynomial.residue * 4;
      if (miss > expected) unexplained += miss * Math.min(span, weigh(panel, witnesses[i]));
      if (miss > expected || reach > 0 || x === lo || x === hi || !polynomial.resolved)
        panel.witnesses.push(witnesses[i]);
    }
    for (let i = 0; parent && i < (POINTS - 1) / 2; i++) {
      const node = parent.lo === lo ? i : POINTS - 1 - i;
      const x = midpoint(parent.lo, parent.hi) + (parent.hi / 2 - parent.lo / 2) * NODES[node];
      const miss = Math.abs(parent.samples[node] - polynomial.at((x - center) / half));
      if (!(miss > expected)) continue;
      const witness = { x, y: parent.samples[node], reach: 0 };
      unexplained += miss * Math.min(span, weigh(panel, witness));
      panel.witnesses.push(witness);
    }
    if (!polynomial.resolved && hasSpike(panel.samples, left, right)) panel.suspect = true;
    if (panel.suspect && ++this.suspicions > MAX_SUSPICIONS) panel.suspect = false;
    return 2 * unexplained;
  }

  /** As `measure`, for the panel at a finite end. Its `probes` run towards that end. */
  measureEnd(lo: number, hi: number, witnesses: Witness[], probes: Witness[], end: number): Panel {
    const samples = this.sample(lo, hi);
    const panel = this.judge(lo, hi, samples, witnesses.concat(probes));
    if (panel.settled || !this.turnsToNoise(lo, hi, probes, end)) return panel;
    return this.judge(lo, hi, samples, witnesses, undefined, true);
  }

  /** Whether the first thing that the probes object to is rounding noise, as in (1 − cos x)/x² near 0. */
  private turnsToNoise(lo: number, hi: number, probes: Witness[], end: number): boolean {
    const { polynomial } = this;
    if (polynomial.residue > MOST_NOISE * polynomial.height) return false;
    const half = hi / 2 - lo / 2;

    const level = polynomial.residue + ROUNDING * polynomial.height;
    const misses = probes.map(({ x, y }) => Math.abs(this.miss(lo, hi, x, y)));
    const first = probes.findIndex(({ reach }, i) => misses[i] * reach > 4 * half * level);
    // Noise grows gradually, though at the probes themselves, which are powers of two, it often vanishes.
    for (let i = Math.max(0, first - 4); i <= first; i++) {
      const jitter = this.jitter(lo, hi, probes[i].x, probes[i].x - end);
      if (jitter > 100 * level + 0.02 * misses[i] && misses[i] < MOST_NOISE * polynomial.height) return true;
    }
    return false;
  }

  private miss(lo: number, hi: number, x: number, y: number): number {
    return y - this.polynomial.at((x - midpoint(lo, hi)) / (hi / 2 - lo / 2));
  }

  /** Second differences at x over a tiny share of `length`, where a true feature is smooth and noise is not. */
  private jitter(lo: number, hi: number, x: number, length: number): number {
    const step = JITTER_STEP * length;
    if (Math.abs(step) < 64 * ulp(x)) return 0;
    const [a, b, c, d] = [0, 1, 2, 3].map((k) => this.miss(lo, hi, x + k * step, this.sampler.peek(x + k * step)));
    return Math.max(Math.abs(a - 2 * b + c), Math.abs(b - 2 * c + d));
  }
}
