/**
 * An end of the range, finite or infinite, seen across scales. Rung k of its ladder lies 2ᵏ times nearer a finite
 * end, or further towards an infinite one, and carries the mass |distance|·f. The masses show whether the integral
 * converges, and bound what lies beyond any rung.
 */
import { MIN_WIDTH, type Witness } from './panel.js';
import { type Sampler, ulp } from './sampler.js';

/** Masses that fall by less than this in an octave are not known to have a sum. */
export const SLOWEST_DECAY = 0.9995;
/** A mass below this share of the largest cannot matter. */
const NEGLIGIBLE = 1e-16;
/** The ladder spans this many octaves beyond the unit of length, or the range if that is smaller, at the least. */
const MIN_OCTAVES = 54;
/** The next rung would overflow. */
const FURTHEST = 1e307;
/** A first look at a finite end takes every third rung, from where the panel's own nodes stop. */
const PROBE_STRIDE = 3;
const FIRST_PROBE = 7;
/** A probe speaks for this many times its distance: about half the way to the probe before. */
const PROBE_REACH = 4;
/** Keeps the reach of the last probe finite where the masses do not fall. */
const MOST_OVERHANG = 1e30;
/** Far out, an integrand that is exactly zero is looked at only on every so many rungs. */
const ZERO_STRIDE = 4;
const FIRST_SKIPPED_RUNG = 16;
/** Masses that keep this share from one sample to the next are steady, and would not vanish at a stroke. */
const STEADY = 1 / 4;
const VANISHED = 1e-300;
/** This many rungs before a function is rounded away, it still has digits enough to show its noise. */
const NOISE_LOOKBACK = 8;
/** Heights that fall faster than this in an octave vanish of themselves, and not by rounding. */
const STEEPEST_POWER = 1 / 16;
/** The noise is tried at this multiple of a rung, in steps of this share, where a smooth f has no third difference. */
const OFF_RUNG = 1.37;
const NOISE_STEP = 1.4e-4;
const NOISY = 1e-8;
/** Logarithmic decay leaves several times the geometric sum beyond the last rung. */
const LOGARITHMIC_FACTOR = 8;

export class Ladder {
  /** The last rung with a finite sample. */
  readonly depth: number;
  /** The largest |mass|. */
  readonly largest: number;
  /** The sum of |mass| beyond the last rung, over the mass at it. Infinite if the masses do not fall. */
  readonly overhang: number;
  /** Whether f is infinite beyond the last rung, as √x/(eˣ − 1) is near 0. */
  readonly overflows: boolean;
  /** The rungs with finite values that the first walk took, as witnesses for the panel at a finite end. */
  readonly probes: Witness[] = [];
  /** f at each rung, from when it is first asked for. */
  private readonly heights: number[] = [];
  private readonly isSampled: boolean[] = [];
  private readonly rises: number[] = [];

  /** Rung k is at anchor + offset·ratioᵏ. `ratio` is ½ for a finite end and 2 for an infinite one. */
  constructor(
    readonly sampler: Sampler,
    readonly anchor: number,
    readonly offset: number,
    readonly ratio: number,
  ) {
    const first = ratio < 1 ? FIRST_PROBE : 0;
    const { depth, largest, isSpent, overflows } = this.walk(first, ratio < 1 ? PROBE_STRIDE : 1);
    this.depth = depth;
    this.largest = largest;
    this.overflows = overflows;
    this.overhang = isSpent ? 0 : this.overhangFrom(first);
    const last = this.probes[this.probes.length - 1];
    if (last) last.reach *= 1 + PROBE_REACH * Math.min(this.overhang, MOST_OVERHANG);
  }

  distance(k: number): number {
    let distance = this.offset;
    // By shifts, since a power is slow, and alone may be out of range.
    for (let left = k; left > 0; left -= 30) {
      const power = 1 << Math.min(left, 30);
      distance = this.ratio < 1 ? distance / power : distance * power;
    }
    return distance;
  }

  rung(k: number): number {
    return this.anchor + this.distance(k);
  }

  height(k: number): number {
    if (!this.isSampled[k]) {
      this.heights[k] = this.sampler.peek(this.rung(k));
      this.isSampled[k] = true;
    }
    return this.heights[k];
  }

  /** The logarithm of the height at a rung over that at the one before. */
  rise(k: number): number {
    while (this.rises.length <= k) this.rises.push(NaN);
    if (Number.isNaN(this.rises[k])) this.rises[k] = Math.log(this.height(k) / this.height(k - 1));
    return this.rises[k];
  }

  mass(k: number): number {
    const height = this.height(k);
    return Number.isFinite(height) ? height * Math.abs(this.distance(k)) : 0;
  }

  get diverges(): boolean {
    return this.overhang === Infinity;
  }

  /** A bound on what lies beyond the last rung. */
  get outOfReach(): number {
    if (this.diverges) return Infinity;
    return this.overhang > 0 ? LOGARITHMIC_FACTOR * Math.abs(this.mass(this.depth)) * this.overhang : 0;
  }

  /** Whether f is losing its digits near a rung, as log(1 + 1/x²) does before it is rounded away to zero. */
  private isNoisyAt(k: number): boolean {
    for (let j = k; j < k + NOISE_LOOKBACK - 2; j++) {
      const ratio = this.heights[j + 1] / this.heights[j];
      if (!(ratio < 1 && ratio > STEEPEST_POWER)) return false;
    }
    const [a, b, c, d] = [0, 1, 2, 3].map((j) =>
      this.sampler.peek(this.anchor + this.distance(k) * (OFF_RUNG + NOISE_STEP * j)),
    );
    return Math.abs(a - 3 * b + 3 * c - d) > NOISY * Math.abs(a);
  }

  /** Walks until the masses are negligible, and then `isSpent`, or until the doubles or the digits of f run out. */
  private walk(
    first: number,
    stride: number,
  ): { depth: number; largest: number; isSpent: boolean; overflows: boolean } {
    const { sampler, anchor, heights, ratio } = this;
    const least = MIN_OCTAVES + (ratio < 1 ? Math.max(0, Math.log2(Math.abs(this.offset))) : 0);
    const nearest = Math.max(2 * ulp(anchor), MIN_WIDTH);
    const furthest = ratio < 1 ? Infinity : FURTHEST;
    let depth = 0;
    let largest = 0;
    let previous = 0;
    let current = 0;
    let overflows = false;
    for (
      let k = 0, due = first, distance = this.offset;
      Math.abs(distance) >= nearest && Math.abs(distance) < furthest;
      k++, distance *= ratio
    ) {
      const y = k === due ? sampler.peek(anchor + distance) : NaN;
      heights.push(y);
      this.isSampled.push(k === due);
      if (k < due) continue;
      due += y === 0 && k >= FIRST_SKIPPED_RUNG ? Math.max(stride, ZERO_STRIDE) : stride;
      overflows ||= Math.abs(y) === Infinity;
      // So far out, a sudden zero is overflow inside the integrand, as in x/(1 + x²).
      const wasSteady = current > NEGLIGIBLE * largest && current > STEADY * previous;
      if (k > least && (!Number.isFinite(y) || (Math.abs(y) < VANISHED && wasSteady))) break;
      if (y === 0 && wasSteady && k > NOISE_LOOKBACK && this.isNoisyAt(k - NOISE_LOOKBACK)) break;
      if (!Number.isFinite(y)) continue;
      this.probes.push({ x: anchor + distance, y, reach: PROBE_REACH * Math.abs(distance) });
      depth = k;
      overflows = false;
      previous = current;
      current = Math.abs(y * distance);
      largest = Math.max(largest, current);
      if (k >= least && previous <= NEGLIGIBLE * largest && current <= previous)
        return { depth, largest, isSpent: true, overflows };
    }
    return { depth, largest, isSpent: false, overflows };
  }

  private overhangFrom(first: number): number {
    // Over several rungs, since the last may be noise or a zero of the integrand.
    const back = Math.min(this.depth - first, 2 * PROBE_STRIDE);
    if (back <= 0) return this.ratio > 1 ? Infinity : 0;
    const last = Math.abs(this.mass(this.depth));
    if (!(last > NEGLIGIBLE * this.largest)) return 0;
    const earlier = Math.abs(this.mass(this.depth - back));
    const decay = earlier === 0 ? 0.5 : (last / earlier) ** (1 / back);
    return decay < SLOWEST_DECAY ? decay / (1 - decay) : Infinity;
  }
}
