/** Scouts between the rungs of an infinite end's ladder. They bound the tail, and look for distant peaks in it. */
import { lazy } from '../support/lazy.js';
import type { Ladder } from './ladder.js';
import { surprise } from './masses.js';
import { SPIKE, type Witness } from './panel.js';

/** This many octaves are scouted at several points each. A bell of width 1 shows as far out as 800. */
const SCOUTED_OCTAVES = 16;
const SCOUTS_PER_OCTAVE = 8;
const SCOUT_RATIO = 1.0905077326652577;
/** The first octaves need no scouts while their masses are above this share of the largest, as shells will come. */
const ALIVE = 1e-6;
const MAX_CERTAIN_SHELLS = 6;
/** Between two samples, f is taken to stay below this many times the larger. */
const BETWEEN = 4;
/** Masses that keep this share over this many octaves fall like a power, so that extrapolation saves shells. */
const SLOW_SHARE = 1e-8;
const SLOW_OCTAVES = 4;

export class Scouts {
  /** The rungs and the scouts, in order. */
  readonly samples: Witness[] = [];
  /** For each rung, the index of the last sample that is not beyond it. */
  private readonly indices: number[] = [];
  /** For each sample, a bound on ∫|f| from there on. */
  private readonly bounds: number[];
  /** Shells must reach past this sample, which saw the foot of a peak or ends the octaves that have no scouts. */
  private readonly mustPass: number;
  /** For each sample, the mass from there on that the rungs alone do not show. */
  private readonly surprises = lazy(() => {
    const sums = this.samples.map(({ x, y }) => surprise(this.ladder, x, y));
    for (let i = sums.length - 2; i >= 0; i--) sums[i] += sums[i + 1];
    return sums;
  });

  constructor(readonly ladder: Ladder) {
    const { samples } = this;
    let mustPass = this.scout();
    const bounds = samples.map(() => ladder.outOfReach);
    for (let i = samples.length - 1; i > 0; i--) {
      const before = Math.abs(samples[i - 1].y);
      const height = Math.abs(samples[i].y);
      bounds[i - 1] = bounds[i] + BETWEEN * Math.max(before, height) * Math.abs(samples[i].x - samples[i - 1].x);
      if (i >= mustPass && height > SPIKE * Math.max(before, i > 1 ? Math.abs(samples[i - 2].y) : 0)) mustPass = i + 1;
    }
    this.bounds = bounds;
    this.mustPass = mustPass;
  }

  /** Takes the samples, and returns how many lie in the octaves that have no scouts. */
  private scout(): number {
    const { samples, indices } = this;
    const { sampler, anchor, depth, largest, probes } = this.ladder;
    let certain = 0;
    let isCertain = true;
    for (let k = 0, next = 0, distance = this.ladder.offset; k <= depth; k++, distance *= 2) {
      const y = probes[next]?.x === anchor + distance ? probes[next++].y : NaN;
      if (!Number.isNaN(y)) samples.push({ x: anchor + distance, y, reach: 0 });
      indices.push(Math.max(0, samples.length - 1));
      if (Number.isNaN(y)) continue;
      isCertain &&= k < MAX_CERTAIN_SHELLS && Math.abs(y * distance) > ALIVE * largest;
      if (isCertain) certain = samples.length;
      // Further out one scout remains, since the rungs may all be zeros of something like sin πx.
      const count = isCertain ? 0 : k < SCOUTED_OCTAVES ? SCOUTS_PER_OCTAVE - 1 : y === 0 ? 0 : 1;
      for (let j = 0, along = distance * SCOUT_RATIO; j < count; j++, along *= SCOUT_RATIO) {
        const between = sampler.peek(anchor + along);
        if (Number.isFinite(between) && (between !== 0 || samples[samples.length - 1].y !== 0))
          samples.push({ x: anchor + along, y: between, reach: 0 });
      }
    }
    return certain;
  }

  /** The samples from a rung to the next. */
  inShell(level: number): Witness[] {
    return this.samples.slice(this.indices[level], this.indices[level + 1] + 1);
  }

  /** A bound on ∫|f| beyond a rung. */
  bound(level: number): number {
    return this.bounds[this.indices[level]] ?? this.ladder.outOfReach;
  }

  /** The mass beyond a rung that the scouts show and the ladder does not. */
  unforeseen(level: number): number {
    return this.surprises()[this.indices[level]];
  }

  needsShell(level: number): boolean {
    return this.indices[level] < this.mustPass;
  }

  fallsSlowly(level: number): boolean {
    const { ladder } = this;
    const later = level + SLOW_OCTAVES;
    return later <= ladder.depth && Math.abs(ladder.mass(later)) > SLOW_SHARE * Math.abs(ladder.mass(level));
  }
}
