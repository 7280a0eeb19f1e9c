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

/** A sample this many times its neighbours is taken for the foot of a peak. */
export const SPIKE = 1e3;
/** Rounding moves the nodes of a panel that is this much narrower than its distance from 0. */
const NARROW = 16;
/** A panel is not split below this many units in the last place. */
const MIN_ULPS = 8;
/** Nor below this width, where the nodes would be subnormal. */
const MIN_WIDTH = 1e-305;
/** Nothing above this share of the samples is put down to noise in the integrand. */
const MOST_NOISE = 1e-5;
const JITTER_STEP = 1.0123e-5;
/** Rounding in the sum and in a well-computed integrand, as a share of ∫|f|. */
export const ROUNDING = 2 * Number.EPSILON;

function hasSpike(samples: number[], height: number, left: number, right: number): boolean {
  // Beyond an edge with no witness nothing is known, and NaN fails the comparison.
  const top = samples.findIndex((y) => Math.abs(y) >= height / 2);
  const before = top >= 2 ? samples[top - 2] : left;
  const after = top < POINTS - 2 ? samples[top + 2] : right;
  return SPIKE * Math.max(Math.abs(before), Math.abs(after)) < height;
}

/** Makes the panels of one piece of the range. */
export class PanelRule {
  private readonly polynomial = new Interpolant();
  private readonly offsets = new Float64Array(POINTS);

  constructor(
    readonly sampler: Sampler,
    readonly weight?: Weight,
  ) {}

  /** The panel [lo, hi]. It takes those of `witnesses` that lie in it. */
  measure(lo: number, hi: number, witnesses: Witness[]): Panel {
    return this.judge(lo, hi, this.sample(lo, hi), witnesses);
  }

  /** The two halves of a panel, which answer to its samples and its witnesses. */
  halve(panel: Panel): Panel[] {
    const { lo, hi } = panel;
    const x = midpoint(lo, hi);
    const witnesses = [...panel.witnesses, { x, y: panel.samples[(POINTS - 1) / 2], reach: 0 }];
    const left = this.judge(lo, x, this.sample(lo, x), witnesses, panel);
    return [left, this.judge(x, hi, this.sample(x, hi), witnesses, panel)];
  }

  private judge(lo: number, hi: number, samples: number[], witnesses: Witness[], parent?: Panel): Panel {
    const { polynomial } = this;
    const half = hi / 2 - lo / 2;
    let [value, size, variation] = [0, 0, 0];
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
    if (mayBeNoise && parent?.mayBeNoise && this.jitter(lo, hi, lo + 0.7 * half, half) > residue) {
      noise = 2 * residue;
      polynomial.acceptAsNoise();
    }
    const weighted = this.weight?.apply(lo, hi, polynomial, noise);
    const panel: Panel = {
      lo,
      hi,
      value: weighted ? weighted.value : half * value,
      error: weighted ? weighted.error : half * polynomial.error,
      size: weighted ? weighted.size : half * size,
      suspect: false,
      settled: false,
      resolved: polynomial.resolved,
      mayBeNoise,
      samples,
      witnesses: [],
    };
    const unexplained = this.hear(panel, witnesses, parent, noise, weighted?.span ?? Infinity);
    const atFloor = polynomial.resolved && polynomial.residue <= noise && unexplained === 0;

    panel.error += unexplained * (weighted?.gain ?? 1) + ROUNDING * panel.size;
    panel.settled =
      (atFloor && (weighted?.atFloor ?? true) && !panel.suspect) || half < Math.max(MIN_ULPS * ulp(far), MIN_WIDTH);
    return panel;
  }

  private sample(lo: number, hi: number): number[] {
    const { polynomial, sampler, offsets } = this;
    const half = hi / 2 - lo / 2;
    const center = midpoint(lo, hi);
    const centerError = sumError(lo / 2, hi / 2, center);
    const samples: number[] = new Array(POINTS);
    for (let i = 0; i < POINTS; i++) {
      const step = half * NODES[i];
      let x = center + step;
      offsets[i] = -(sumError(center, step, x) + centerError) / half;
      if (x <= lo) x = Math.min(lo + ulp(lo), center);
      else if (x >= hi) x = Math.max(hi - ulp(hi), center);
      samples[i] = sampler.value(x, center);
      polynomial.values[i] = samples[i];
    }
    if (Math.abs(center) > NARROW * half && half > 1e4 * ulp(center)) polynomial.recenter(offsets);
    polynomial.assess();
    return samples;
  }

  /** Sets the panel's witnesses and suspicion, and returns the integral of what the polynomial does not explain. */
  private hear(panel: Panel, witnesses: Witness[], parent: Panel | undefined, noise: number, span: number): number {
    const { polynomial } = this;
    const { lo, hi, samples } = panel;
    const half = hi / 2 - lo / 2;
    const center = midpoint(lo, hi);
    // An error of one residue in the samples can grow to several in the polynomial.
    const expected = 8 * (polynomial.residue + noise);
    let unexplained = 0;
    const testify = (x: number, y: number, reach: number): boolean => {
      const t = (x - center) / half;
      const miss = Math.abs(y - polynomial.at(t));
      if (!(miss > expected)) return false;
      let next = 0;
      while (next < POINTS && NODES[next] < t) next++;
      const gap = half * ((next < POINTS ? NODES[next] : 1) - (next > 0 ? NODES[next - 1] : -1));
      unexplained += 2 * miss * Math.min(reach || gap, span);
      const beside = Math.max(Math.abs(samples[Math.max(0, next - 1)]), Math.abs(samples[Math.min(next, POINTS - 1)]));
      if (reach === 0 && Math.abs(y) > SPIKE * beside) panel.suspect = true;
      return true;
    };

    let [left, right] = [NaN, NaN];
    for (const witness of witnesses) {
      const { x, y, reach } = witness;
      if (x < lo || x > hi) continue;
      if (x === lo) left = y;
      if (x === hi) right = y;
      const surprising = testify(x, y, reach);
      if (surprising || reach > 0 || x === lo || x === hi || !polynomial.resolved) panel.witnesses.push(witness);
    }
    if (parent) {
      const first = parent.lo === lo ? 0 : (POINTS + 1) / 2;
      const parentCenter = midpoint(parent.lo, parent.hi);
      for (let i = first; i < first + (POINTS - 1) / 2; i++) {
        const x = parentCenter + (parent.hi / 2 - parent.lo / 2) * NODES[i];
        if (testify(x, parent.samples[i], 0)) panel.witnesses.push({ x, y: parent.samples[i], reach: 0 });
      }
    }
    if (!polynomial.resolved && hasSpike(samples, polynomial.height, left, right)) panel.suspect = true;
    return unexplained;
  }

  /** As `measure`, for the panel at a finite end. Its `probes` run towards that end. */
  measureEnd(lo: number, hi: number, witnesses: Witness[], probes: Witness[], end: number): Panel {
    const samples = this.sample(lo, hi);
    return this.judge(lo, hi, samples, witnesses.concat(this.withoutNoise(lo, hi, probes, end)));
  }

  /** Drops the probes from where the integrand turns to rounding noise, as (1 − cos x)/x² does near 0. */
  private withoutNoise(lo: number, hi: number, probes: Witness[], end: number): Witness[] {
    const { polynomial } = this;
    if (polynomial.residue > MOST_NOISE * polynomial.height) return probes;
    const half = hi / 2 - lo / 2;

    for (const [index, { x, y, reach }] of probes.entries()) {
      const first = this.miss(lo, hi, x, y);
      if (!(Math.abs(first) * reach > 4 * half * (polynomial.residue + ROUNDING * polynomial.height))) continue;
      const isNoise =
        Math.abs(first) < 1e-3 * polynomial.height && this.jitter(lo, hi, x, x - end) > 0.02 * Math.abs(first);
      return isNoise ? probes.slice(0, index) : probes;
    }
    return probes;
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
