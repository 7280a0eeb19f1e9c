/** Makes the panels of one piece of the range: samples each, gathers the evidence on it, and has it judged. */
import { sumError } from '@abscissa/linalg/internal';
import { NODES } from '../tables/kronrod.js';
import { blankSamples, interpolate, POINTS, recenter } from './interpolant.js';
import { jitter, turnsToNoise } from './noise.js';
import { NARROW, type Panel, type Sampled, type Weight, type Witness } from './panel.js';
import { midpoint, type Sampler, ulp } from './sampler.js';
import { judge, mayBeNoise } from './verdict.js';

/** The calls that halving a panel takes, with room for its tests for noise. */
export const SPLIT_COST: number = 2 * POINTS + 12;
/** More spikes than this in one piece are the stray last digits of a function that is zero. */
const MAX_SUSPICIONS = 500;
/** In a panel of fewer units in the last place, the nodes move too far for a slope to bring the samples back. */
const MIN_MOVABLE_ULPS = 1e4;
/** In one of fewer than this, the first move leaves more than rounding. */
const SECOND_MOVE_ULPS = 1e10;

function sample(sampler: Sampler, lo: number, hi: number): Sampled {
  const half = hi / 2 - lo / 2;
  const center = midpoint(lo, hi);
  const samples = blankSamples();
  for (let i = 0; i < POINTS; i++) {
    let x = center + half * NODES[i];
    if (x <= lo) x = Math.min(lo + ulp(lo), center);
    else if (x >= hi) x = Math.max(hi - ulp(hi), center);
    samples[i] = sampler.value(x, center);
  }
  let values = samples;
  if (Math.abs(center) > NARROW * half && half > MIN_MOVABLE_ULPS * ulp(center)) {
    const centerError = sumError(lo / 2, hi / 2, center);
    const offsets = blankSamples();
    for (let i = 0; i < POINTS; i++)
      offsets[i] = -(sumError(center, half * NODES[i], center + half * NODES[i]) + centerError) / half;
    values = recenter(samples, offsets, samples);
    if (half < SECOND_MOVE_ULPS * ulp(center)) values = recenter(samples, offsets, values);
  }
  return { lo, hi, samples, polynomial: interpolate(values) };
}

export class PanelRule {
  /** Spent like the budget of evaluations. */
  private suspicionsLeft = MAX_SUSPICIONS;

  constructor(
    readonly sampler: Sampler,
    private readonly weight?: Weight,
  ) {}

  /** The panel [lo, hi]. It takes those of `witnesses` that lie in it and are finite. */
  measure(lo: number, hi: number, witnesses: Witness[]): Panel {
    return this.judge(sample(this.sampler, lo, hi), witnesses, undefined, false);
  }

  /** As `measure`, for the panel at a finite end. Its `probes` run towards that end. */
  measureEnd(lo: number, hi: number, witnesses: Witness[], probes: Witness[], end: number): Panel {
    const sampled = sample(this.sampler, lo, hi);
    const panel = this.judge(sampled, witnesses.concat(probes), undefined, false);
    if (panel.settled || !turnsToNoise(this.sampler, sampled, probes, end)) return panel;
    return this.judge(sampled, witnesses, undefined, true);
  }

  /** The two halves of a panel, which answer to its samples and its witnesses. `expectsNoise` saves waiting for it to show. */
  halve(parent: Panel, expectsNoise = parent.mayBeNoise): Panel[] {
    const x = midpoint(parent.lo, parent.hi);
    const middle = { x, y: parent.samples[(POINTS - 1) / 2], reach: 0 };
    const left: Witness[] = [];
    const right: Witness[] = [];
    for (const witness of parent.witnesses) {
      if (witness.x <= x) left.push(witness);
      if (witness.x >= x) right.push(witness);
    }
    left.push(middle);
    right.push(middle);
    return [this.half(parent.lo, x, left, parent, expectsNoise), this.half(x, parent.hi, right, parent, expectsNoise)];
  }

  private half(lo: number, hi: number, witnesses: Witness[], parent: Panel, expectsNoise: boolean): Panel {
    const sampled = sample(this.sampler, lo, hi);
    const half = hi / 2 - lo / 2;
    // Noise in the integrand shows as coefficients that stall in panel after panel.
    const isNoisy =
      expectsNoise &&
      mayBeNoise(sampled) &&
      jitter(this.sampler, sampled, lo + Math.SQRT1_2 * half, half) > sampled.polynomial.residue;
    return this.judge(sampled, witnesses, parent, isNoisy);
  }

  private judge(sampled: Sampled, witnesses: Witness[], parent: Panel | undefined, isNoisy: boolean): Panel {
    // Spikes in a component that is only the rounding of another are no feet of peaks.
    const faint = this.sampler.budget.shared?.roundingAt(midpoint(sampled.lo, sampled.hi)) ?? 0;
    const heedsSpikes = this.suspicionsLeft > 0 && !(sampled.polynomial.height < faint);
    const panel = judge(sampled, { witnesses, parent, isNoisy, heedsSpikes }, this.weight);
    if (panel.suspect) this.suspicionsLeft--;
    return panel;
  }
}
