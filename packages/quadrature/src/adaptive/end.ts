/**
 * An end of the range, finite or infinite, seen across scales. Rung k of its ladder lies 2ᵏ times nearer a finite
 * end, or further towards an infinite one, and carries the mass |distance|·f. The masses show whether the integral
 * converges, and bound what lies beyond any rung.
 *
 * The integrals between rungs are extrapolated by Wynn's ε algorithm, as in QUADPACK (Piessens et al. 1983). That
 * alone would give 1/√(x + 10⁻¹⁰) the integral of 1/√x, and x⁻² a finite one. So the masses are extrapolated from
 * the same rungs, and what that gets wrong of their known sum counts as error.
 */
import { Convergence, NonlinearTable } from '@abscissa/extrapolation/internal';
import type { Part } from '../support/goal.js';
import { RunningSum } from '../support/sum.js';
import { type Panel, ROUNDING, SPIKE, type Witness } from './panel.js';
import { type Sampler, ulp } from './sampler.js';

/** A mass below this share of the largest cannot matter. */
const NEGLIGIBLE = 1e-18;
/** The ladder spans this many octaves beyond the unit of length, or the range if that is smaller, at the least. */
const MIN_OCTAVES = 54;
/** A first look at a finite end takes every third rung, from where the panel's own nodes stop. */
const PROBE_STRIDE = 3;
const FIRST_PROBE = 7;
/** Masses that fall by less than this in an octave are not known to have a sum. */
const SLOWEST_DECAY = 0.9995;
/** Towards infinity, this many octaves are also scouted at several points each, for distant peaks. */
const SCOUTED_OCTAVES = 16;
const SCOUTS_PER_OCTAVE = 8;
/** The ε algorithm starts from this many shells, and uses at most the last so many. */
const MIN_SHELLS = 4;
const MAX_SHELLS = 16;

/** What a series lacks of its sum after the given terms. */
function extrapolate(terms: number[], noise: (k: number) => number): { rest: number; error: number } {
  const table = new NonlinearTable('wynn');
  const convergence = new Convergence();
  let sum = 0;
  terms.forEach((term, k) => {
    sum += term;
    convergence.push(table.push(sum, noise(k)));
  });
  return { rest: convergence.value - sum, error: convergence.error };
}

/** Whether the last two probes have masses of the same order. */
function isSteady(probes: Witness[]): boolean {
  const [before, last] = probes.slice(-2).map(({ y, reach }) => Math.abs(y * reach));
  return last > before / 4;
}

export class End {
  /** f at each rung that has been sampled. */
  private readonly heights: number[] = [];
  /** The last rung with a finite sample. */
  private depth = 0;
  /** The sum of |mass| beyond that rung, over the mass at it. Infinite if the masses do not fall. */
  private overhang = 0;
  /** The latest run of resolved panels between successive rungs. */
  private shells: Part[] = [];
  /** For each rung the sum of the masses from there on, and the doubt about the part beyond the last. */
  private sums?: { signed: Float64Array; doubt: number };
  /** The rung up to which shells have been split off. */
  level = 0;

  /** Rung k is at anchor + offset·ratioᵏ. `ratio` is ½ for a finite end and 2 for an infinite one. */
  constructor(
    private readonly sampler: Sampler,
    readonly anchor: number,
    private readonly offset: number,
    readonly ratio: number,
  ) {}

  private distance(k: number): number {
    return this.offset * this.ratio ** (k >> 1) * this.ratio ** (k - (k >> 1));
  }

  rung(k: number): number {
    return this.anchor + this.distance(k);
  }

  private mass(k: number): number {
    this.heights[k] ??= this.sampler.peek(this.rung(k));
    return Number.isFinite(this.heights[k]) ? this.heights[k] * Math.abs(this.distance(k)) : 0;
  }

  /** Walks the ladder until the masses are negligible or the doubles run out. */
  private walk(first: number, stride: number): Witness[] {
    const probes: Witness[] = [];
    const least = MIN_OCTAVES + (this.ratio < 1 ? Math.max(0, Math.log2(Math.abs(this.offset))) : 0);
    const nearest = Math.max(2 * ulp(this.anchor), 1e-305);
    const factor = this.ratio ** stride;
    let [largest, previous, current] = [0, 0, 0];
    let distance = this.distance(first);
    for (let k = first; Math.abs(distance) >= nearest && Math.abs(distance) < 1e307; k += stride, distance *= factor) {
      const x = this.anchor + distance;
      const y = this.sampler.peek(x);
      this.heights[k] = y;
      // So far out, a sudden zero is overflow inside the integrand, as in x/(1 + x²).
      if (
        k > least &&
        (!Number.isFinite(y) || (Math.abs(y) < 1e-300 && current > NEGLIGIBLE * largest && isSteady(probes)))
      )
        break;
      if (!Number.isFinite(y)) continue;
      probes.push({ x, y, reach: Math.abs(distance) * (stride > 1 ? 2 ** (stride - 1) : 1) });
      this.depth = k;
      [previous, current] = [current, Math.abs(y * distance)];
      largest = Math.max(largest, current);
      if (k >= least && Math.max(previous, current) <= NEGLIGIBLE * largest && current <= previous) return probes;
    }
    if (probes.length > 1 && current > NEGLIGIBLE * largest) {
      // Over several probes, since the last one may be noise or a zero of the integrand.
      const back = Math.min(probes.length - 1, stride > 1 ? 2 : 6);
      const { y, reach } = probes[probes.length - 1 - back];
      const last = probes[probes.length - 1];
      const decay = y === 0 ? 0.5 : Math.abs((last.y * last.reach) / (y * reach)) ** (1 / (back * stride));
      this.overhang = decay < SLOWEST_DECAY ? decay / (1 - decay) : Infinity;
      if (stride > 1) last.reach *= 1 + 4 * Math.min(this.overhang, 1e30);
    }
    return probes;
  }

  /** Samples near a finite end, for the panel there to answer to. */
  probe(): Witness[] {
    return this.walk(FIRST_PROBE, PROBE_STRIDE);
  }

  /** Samples towards an infinite end, in order, for the shells to answer to. */
  scout(): Witness[] {
    const scouts: Witness[] = [];
    const step = 2 ** (1 / SCOUTS_PER_OCTAVE);
    for (const [k, { x, y }] of this.walk(0, 1).entries()) {
      scouts.push({ x, y, reach: 0 });
      // Further out one scout remains, since the rungs may all be zeros of something like sin πx.
      const count = k < SCOUTED_OCTAVES ? SCOUTS_PER_OCTAVE - 1 : y === 0 ? 0 : 1;
      for (let j = 0, distance = (x - this.anchor) * step; j < count; j++, distance *= step) {
        const between = this.sampler.peek(this.anchor + distance);
        if (Number.isFinite(between)) scouts.push({ x: this.anchor + distance, y: between, reach: 0 });
      }
    }
    return scouts;
  }

  /** Records the panel between the current rung and the next. */
  advance(shell: Panel): void {
    this.level++;
    if (shell.resolved && !shell.isDamped && shell.error < 1e-9 * shell.size) this.shells.push(shell);
    else this.shells = [];
  }

  /** A bound on what lies beyond the last rung. Logarithmic decay leaves several times the geometric sum. */
  get outOfReach(): number {
    return this.overhang > 0 ? 8 * Math.abs(this.mass(this.depth)) * this.overhang : 0;
  }

  get diverges(): boolean {
    return this.overhang === Infinity;
  }

  /** Whether there are rungs left for another shell. */
  get canAdvance(): boolean {
    return this.level < this.depth;
  }

  /** Whether the masses fall like a power of the distance, so that extrapolation saves shells. */
  get fallsSlowly(): boolean {
    return this.level + 4 <= this.depth && Math.abs(this.mass(this.level + 4)) > 1e-8 * Math.abs(this.mass(this.level));
  }

  private sumMasses(): { signed: Float64Array; doubt: number } {
    const { depth, overhang } = this;
    const signed = new Float64Array(depth + 2);
    let doubt = 0;
    const last = this.mass(depth);
    if (overhang > 0) {
      const geometric = Math.abs(last) * overhang;
      const count = Math.min(depth, MAX_SHELLS);
      const terms = Array.from({ length: count }, (_, k) => this.mass(depth + 1 - count + k));
      const { rest, error } = extrapolate(terms, (k) => ROUNDING * Math.abs(terms[k]));
      const agrees = error + Math.abs(rest - last * overhang) < geometric / 2;
      signed[depth + 1] = agrees ? rest : last * overhang;
      if (!agrees) doubt = 2 * geometric;
      // A power law that bends more and more, as near a singularity just off the end, will not last.
      const bend = (k: number): number => Math.abs((terms[k] / terms[k - 1]) * (terms[k - 2] / terms[k - 1]) - 1);
      if (bend(count - 1) > Math.max(8 * ROUNDING, 2 * bend(count - 4))) {
        doubt += 2 * geometric * Math.min(1, (64 * bend(count - 1)) ** Math.log2(1 + 1 / overhang));
      }
    }
    const sum = new RunningSum();
    sum.add(signed[depth + 1]);
    for (let k = depth; k >= 0; k--) {
      sum.add(this.mass(k));
      signed[k] = sum.value;
    }
    return { signed, doubt };
  }

  /** The integral beyond the current rung by extrapolation, if the shells allow one. `gain` is the weight's size. */
  extrapolated(gain = 1): Part | undefined {
    const { level, depth } = this;
    // The check needs rungs well beyond those that it checks.
    if (this.shells.length < MIN_SHELLS || level > 0.7 * depth || this.diverges) return undefined;
    if (!this.sums && !this.sampler.canAfford(depth)) return undefined;
    this.sums ??= this.sumMasses();
    const shells = this.shells.slice(-MAX_SHELLS);
    const masses = shells.map((_, k) => this.mass(level - shells.length + 1 + k));
    const values = shells.map(({ value }) => value);
    const integral = extrapolate(values, (k) => ROUNDING * shells[k].size);
    const check = extrapolate(masses, (k) => ROUNDING * Math.abs(masses[k]));
    const error =
      2 * integral.error + gain * (6 * Math.abs(check.rest - this.sums.signed[level + 1]) + this.sums.doubt);
    return error < Infinity ? { value: integral.rest, error, size: Math.abs(integral.rest) } : undefined;
  }

  /** A bound on ∫|f| beyond the current rung of an infinite end, and whether a scout saw the foot of a peak. */
  bound(scouts: Witness[]): { error: number; suspect: boolean } {
    let error = this.outOfReach;
    let suspect = false;
    let recent = Math.abs(scouts[3]?.y ?? Infinity);
    for (let i = 1; i < scouts.length; i++) {
      const [before, height] = [Math.abs(scouts[i - 1].y), Math.abs(scouts[i].y)];
      error += 4 * Math.max(before, height) * Math.abs(scouts[i].x - scouts[i - 1].x);
      if (height > SPIKE * Math.max(before, recent)) suspect = true;
      recent = before;
    }
    return { error, suspect };
  }
}
