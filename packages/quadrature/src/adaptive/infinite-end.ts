/** An infinite end. Scouts between the rungs of its ladder bound the tail, and look for distant peaks in it. */
import { End } from './end.js';
import { SPIKE, type Witness } from './panel.js';
import type { Sampler } from './sampler.js';

/** This many octaves are scouted at several points each. A bell of width 1 shows as far out as 800. */
const SCOUTED_OCTAVES = 16;
const SCOUTS_PER_OCTAVE = 8;
const SCOUT_RATIO = 1.0905077326652577;
/** The first octaves need no scouts while their masses are above this share of the largest, as shells will come. */
const ALIVE = 1e-6;
const MAX_CERTAIN_SHELLS = 6;

export class InfiniteEnd extends End {
  /** The rungs and the scouts, in order. */
  private readonly xs: number[] = [];
  private readonly ys: number[] = [];
  /** For each of them, a bound on ∫|f| from there on. */
  private bounds: number[] = [];
  /** For each of them, the mass from there on that the rungs alone do not show. */
  private surprises?: number[];
  /** The one at the current rung. */
  private position = 0;
  /** Shells must reach past this one, which saw the foot of a peak or ends the octaves that have no scouts. */
  private mustPass = 0;

  constructor(sampler: Sampler, anchor: number, offset: number) {
    super(sampler, anchor, offset, 2);
  }

  scout(): void {
    const { xs, ys, sampler, anchor, heights } = this;
    const largest = this.walk(0, 1);
    let isCertain = true;
    for (let k = 0, distance = this.distance(0); k <= this.depth; k++, distance *= 2) {
      const y = heights[k];
      if (!Number.isFinite(y)) continue;
      xs.push(anchor + distance);
      ys.push(y);
      isCertain &&= k < MAX_CERTAIN_SHELLS && Math.abs(y * distance) > ALIVE * largest;
      if (isCertain) this.mustPass = xs.length;
      // Further out one scout remains, since the rungs may all be zeros of something like sin πx.
      const count = isCertain ? 0 : k < SCOUTED_OCTAVES ? SCOUTS_PER_OCTAVE - 1 : y === 0 ? 0 : 1;
      for (let j = 0, along = distance * SCOUT_RATIO; j < count; j++, along *= SCOUT_RATIO) {
        const between = sampler.peek(anchor + along);
        if (!Number.isFinite(between) || (between === 0 && ys[ys.length - 1] === 0)) continue;
        xs.push(anchor + along);
        ys.push(between);
      }
    }
    const bounds = xs.slice();
    bounds[xs.length - 1] = this.outOfReach;
    for (let i = xs.length - 1; i > 0; i--) {
      const before = Math.abs(ys[i - 1]);
      const height = Math.abs(ys[i]);
      bounds[i - 1] = bounds[i] + 4 * Math.max(before, height) * Math.abs(xs[i] - xs[i - 1]);
      if (i >= this.mustPass && height > SPIKE * Math.max(before, i > 1 ? Math.abs(ys[i - 2]) : 0))
        this.mustPass = i + 1;
    }
    this.bounds = bounds;
  }

  protected override unforeseen(): number {
    if (!this.surprises) {
      const surprises = this.xs.map((x, i) => this.surprise(x, this.ys[i]));
      for (let i = surprises.length - 2; i >= 0; i--) surprises[i] += surprises[i + 1];
      this.surprises = surprises;
    }
    return this.surprises[this.position];
  }

  /** A bound on ∫|f| beyond the current rung. */
  get bound(): number {
    return this.bounds[this.position] ?? this.outOfReach;
  }

  get needsShell(): boolean {
    return this.position < this.mustPass;
  }

  /** Whether there are rungs left for another shell. */
  get canAdvance(): boolean {
    return this.level < this.depth;
  }

  /** Whether the masses fall like a power of the distance, so that extrapolation saves shells. */
  get fallsSlowly(): boolean {
    const { level } = this;
    return level + 4 <= this.depth && Math.abs(this.mass(level + 4)) > 1e-8 * Math.abs(this.mass(level));
  }

  /** The samples from the current rung up to the point `to`, which are then left behind. */
  witnessesUpTo(to: number): Witness[] {
    const { xs, ys, anchor } = this;
    const witnesses: Witness[] = [];
    for (let i = this.position; i < xs.length && Math.abs(xs[i] - anchor) <= Math.abs(to - anchor); i++) {
      witnesses.push({ x: xs[i], y: ys[i], reach: 0 });
      this.position = i;
    }
    return witnesses;
  }
}
