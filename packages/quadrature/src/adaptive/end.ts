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
import { RunningSum } from '@abscissa/linalg/internal';
import type { Part } from '../support/goal.js';
import { NODES } from '../tables/kronrod.js';
import { type Panel, ROUNDING, type Witness } from './panel.js';
import { midpoint, type Sampler, ulp } from './sampler.js';

/** A mass below this share of the largest cannot matter. */
const NEGLIGIBLE = 1e-16;
/** The ladder spans this many octaves beyond the unit of length, or the range if that is smaller, at the least. */
const MIN_OCTAVES = 54;
/** A first look at a finite end takes every third rung, from where the panel's own nodes stop. */
const PROBE_STRIDE = 3;
const FIRST_PROBE = 7;
/** Masses that fall by less than this in an octave are not known to have a sum. */
const SLOWEST_DECAY = 0.9995;
/** Far out, an integrand that is exactly zero is looked at only on every so many rungs. */
const ZERO_STRIDE = 4;
const FIRST_SKIPPED_RUNG = 16;
/** This many rungs before a function is rounded away, it still has digits enough to show its noise. */
const NOISE_LOOKBACK = 8;
/** The most that a sample may differ from the ladder, in logarithm, and be put down to interpolation. */
const MOST_SLACK = 0.05;
/** The nodes of an end panel's half come this many rungs nearer the end than its edge. */
const NODE_OCTAVES = 11;
/** The ε algorithm starts from this many shells, and uses at most the last so many. */
const MIN_SHELLS = 6;
const MAX_SHELLS = 16;
/** One more shell is believed to shrink the error by at most this. More is apt to be values that agree by chance. */
const MOST_GAIN = 1000;

/** What a series lacks of its sum after the given terms, as the first `most` of them foretell it, and how many it took. */
function extrapolate(
  terms: number[],
  noise: (k: number) => number,
  most = terms.length,
): { rest: number; error: number; used: number } {
  const table = new NonlinearTable('wynn');
  const convergence = new Convergence();
  let [sum, used, dissent] = [0, 0, 0];
  for (const [k, term] of terms.entries()) {
    sum += term;
    if (k >= most) continue;
    const extrapolant = table.push(sum, noise(k));
    convergence.push(extrapolant);
    if (convergence.value === extrapolant.value) used = k + 1;
    // The best value must also answer to the next, unless that one is mostly noise.
    if (k <= used) dissent = Math.abs(extrapolant.value - convergence.value) - 4 * extrapolant.noise || 0;
  }
  return { rest: convergence.value - sum, error: Math.max(convergence.error, dissent), used };
}

export class End {
  /** f at each rung, or NaN where it has not been sampled. */
  protected readonly heights: number[] = [];
  /** The last rung with a finite sample. */
  protected depth = 0;
  /** The sum of |mass| beyond that rung, over the mass at it. Infinite if the masses do not fall. */
  private overhang = 0;
  /** The latest run of resolved panels between successive rungs. */
  private shells: Part[] = [];
  /** For each rung the sum of the masses from there on, and the doubt about the part beyond the last. */
  private sums?: { signed: Float64Array; doubt: number };
  /** The best extrapolation so far, less the shells since. Near an end other than 0, later ones are noisier. */
  private best?: Part;
  /** How far the extrapolation of the masses has lately been from their sum. */
  private misfit = 0;
  /** The error that the last extrapolation of the shells gave itself. */
  private lastSpread = 0;
  /** The rung up to which shells have been split off. */
  level = 0;

  /** Rung k is at anchor + offset·ratioᵏ. `ratio` is ½ for a finite end and 2 for an infinite one. */
  constructor(
    protected readonly sampler: Sampler,
    readonly anchor: number,
    private readonly offset: number,
    private readonly ratio: number,
  ) {}

  protected distance(k: number): number {
    if (k < 31) return this.ratio < 1 ? this.offset / (1 << k) : this.offset * (1 << k);
    // In two steps, since the power alone may be out of range.
    return this.offset * this.ratio ** (k >> 1) * this.ratio ** (k - (k >> 1));
  }

  rung(k: number): number {
    return this.anchor + this.distance(k);
  }

  protected mass(k: number): number {
    if (Number.isNaN(this.heights[k])) this.heights[k] = this.sampler.peek(this.rung(k));
    return Number.isFinite(this.heights[k]) ? this.heights[k] * Math.abs(this.distance(k)) : 0;
  }

  /** Whether f is losing its digits near a rung, as log(1 + 1/x²) does before it is rounded away to zero. */
  private isNoisyAt(k: number): boolean {
    for (let j = k; j < k + NOISE_LOOKBACK - 2; j++) {
      const ratio = this.heights[j + 1] / this.heights[j];
      if (!(ratio < 1 && ratio > 1 / 16)) return false;
    }
    const [a, b, c, d] = [0, 1, 2, 3].map((j) =>
      this.sampler.peek(this.anchor + this.distance(k) * (1.37 + 1.4e-4 * j)),
    );
    return Math.abs(a - 3 * b + 3 * c - d) > 1e-8 * Math.abs(a);
  }

  /** Walks the ladder until the masses are negligible or the doubles run out, and returns the largest. */
  protected walk(first: number, stride: number): number {
    const { sampler, anchor, heights } = this;
    const least = MIN_OCTAVES + (this.ratio < 1 ? Math.max(0, Math.log2(Math.abs(this.offset))) : 0);
    const nearest = Math.max(2 * ulp(anchor), 1e-305);

    const furthest = this.ratio < 1 ? Infinity : 1e307;
    let largest = 0;
    let previous = 0;
    let current = 0;
    for (
      let k = 0, due = first, distance = this.offset;
      Math.abs(distance) >= nearest && Math.abs(distance) < furthest;
      k++, distance *= this.ratio
    ) {
      const y = k === due ? sampler.peek(anchor + distance) : NaN;
      heights.push(y);
      if (k < due) continue;
      due += y === 0 && k >= FIRST_SKIPPED_RUNG ? Math.max(stride, ZERO_STRIDE) : stride;
      // So far out, a sudden zero is overflow inside the integrand, as in x/(1 + x²).
      const wasSteady = current > NEGLIGIBLE * largest && current > previous / 4;
      if (k > least && (!Number.isFinite(y) || (Math.abs(y) < 1e-300 && wasSteady))) break;
      if (y === 0 && wasSteady && k > NOISE_LOOKBACK && this.isNoisyAt(k - NOISE_LOOKBACK)) break;
      if (!Number.isFinite(y)) continue;
      this.depth = k;
      previous = current;
      current = Math.abs(y * distance);
      largest = Math.max(largest, current);
      if (k >= least && previous <= NEGLIGIBLE * largest && current <= previous) return largest;
    }
    // Over several rungs, since the last may be noise or a zero of the integrand.
    const back = Math.min(this.depth - first, 2 * PROBE_STRIDE);
    if (back <= 0 && this.ratio > 1) this.overhang = Infinity;
    if (back > 0 && current > NEGLIGIBLE * largest) {
      const earlier = Math.abs(this.mass(this.depth - back));
      const decay = earlier === 0 ? 0.5 : (current / earlier) ** (1 / back);
      this.overhang = decay < SLOWEST_DECAY ? decay / (1 - decay) : Infinity;
    }
    return largest;
  }

  /** Samples near a finite end, for the panel there to answer to. The last speaks for all that is beyond it. */
  probe(): Witness[] {
    this.walk(FIRST_PROBE, PROBE_STRIDE);
    const probes: Witness[] = [];
    for (let k = 0, distance = this.offset; k <= this.depth; k++, distance *= this.ratio) {
      const y = this.heights[k];
      const reach = 4 * Math.abs(distance) * (k < this.depth ? 1 : 1 + 4 * Math.min(this.overhang, 1e30));
      if (Number.isFinite(y)) probes.push({ x: this.anchor + distance, y, reach });
    }
    return probes;
  }

  /** Records the panel between the current rung and the next. */
  advance(shell: Panel): void {
    this.level++;
    const { best } = this;
    if (best) {
      // What the shell holds and the ladder did not show was never part of that extrapolation.
      const error = best.error + shell.error + shell.gain * this.surpriseIn(shell);
      this.best = { ...best, value: best.value - shell.value, error };
    }
    if (shell.resolved && !shell.isDamped && shell.error < 1e-9 * shell.size) this.shells.push(shell);
    else this.shells = [];
  }

  /** A bound on what lies beyond the last rung. Logarithmic decay leaves several times the geometric sum. */
  get outOfReach(): number {
    if (this.diverges) return Infinity;
    return this.overhang > 0 ? 8 * Math.abs(this.mass(this.depth)) * this.overhang : 0;
  }

  /** Whether the nodes of another panel would come where the integrand has overflowed, as √x/(eˣ − 1) does near 0. */
  get nearsOverflow(): boolean {
    const { depth, heights } = this;
    return this.level + NODE_OCTAVES >= depth && heights.slice(depth).some((height) => Math.abs(height) === Infinity);
  }

  get diverges(): boolean {
    return this.overhang === Infinity;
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

  /** The mass by which a sample between the rungs departs from what they foretell. Needs every rung sampled. */
  protected surprise(x: number, y: number): number {
    const distance = Math.abs(x - this.anchor);
    const position = Math.log2(distance / Math.abs(this.offset)) * (this.ratio < 1 ? -1 : 1);
    if (!(position < this.depth)) return 0;
    const first = Math.max(0, Math.min(this.depth - 4, Math.round(position) - 2));
    const column = this.heights.slice(first, first + 5).map((height) => Math.log(height / y));
    if (!column.every(Number.isFinite)) {
      const [before, after] = [0, 1].map((step) => this.heights[Math.floor(position) + step]);
      return Math.max(0, Math.abs(y) - 2 * Math.max(Math.abs(before), Math.abs(after))) * distance || 0;
    }
    // Newton's forward differences of the logarithms. The last one says how good the interpolation is.
    let miss = 0;
    let last = 0;
    for (let order = 0, binomial = 1; order < 5; binomial *= (position - first - order) / ++order) {
      last = column[0];
      miss += binomial * last;
      for (let i = 0; i + order < 4; i++) column[i] = column[i + 1] - column[i];
    }
    const excess = Math.abs(miss) - Math.min(MOST_SLACK, Math.abs(last) + 1e-11);
    return excess > 0 ? Math.min(1, excess) * Math.abs(y) * distance : 0;
  }

  /** The mass of what the samples beyond the current rung show and the ladder does not. */
  protected unforeseen(panel?: Panel): number {
    return panel ? this.surpriseIn(panel) : 0;
  }

  private surpriseIn(panel: Panel): number {
    const half = panel.hi / 2 - panel.lo / 2;
    const center = midpoint(panel.lo, panel.hi);
    const atNodes = panel.samples.reduce((sum, y, i) => sum + this.surprise(center + half * NODES[i], y), 0);
    return panel.witnesses.reduce((sum, { x, y, reach }) => (reach > 0 ? sum : sum + this.surprise(x, y)), atNodes);
  }

  /** The integral beyond the current rung by extrapolation, if the shells allow one. `panel` is the one at a finite end. */
  extrapolated(panel?: Panel): Part | undefined {
    const gain = panel?.gain ?? 1;
    const latest = this.extrapolateShells(gain);
    // An earlier one stands only while the latest does not contradict it.
    const { best } = this;
    if (
      latest &&
      !(
        best &&
        best.error < latest.error &&
        Math.abs(best.value - latest.value) <= latest.error / 2 &&
        this.level <= 2 * MAX_SHELLS
      )
    )
      this.best = latest;
    return this.best && { ...this.best, error: this.best.error + gain * this.unforeseen(panel) };
  }

  private extrapolateShells(gain: number): Part | undefined {
    const { level, depth } = this;
    // The check needs rungs well beyond those that it checks.
    if (this.shells.length < MIN_SHELLS || level > 0.7 * depth || this.diverges) return undefined;
    if (!this.sums && !this.sampler.canAfford(depth)) return undefined;
    this.sums ??= this.sumMasses();
    const shells = this.shells.slice(-MAX_SHELLS);
    const masses = shells.map((_, k) => this.mass(level - shells.length + 1 + k));
    const values = shells.map(({ value }) => value);
    const integral = extrapolate(values, (k) => ROUNDING * shells[k].size);
    // The check may not know more than what it checks: the later rungs may follow another law.
    const check = extrapolate(masses, (k) => ROUNDING * Math.abs(masses[k]), integral.used);
    if (Number.isNaN(check.rest)) return undefined;
    // Where it has taken this many shells, the extrapolation is erratic, and one check may pass by chance.
    const earlier = level > 2 * MAX_SHELLS ? 0.8 * this.misfit : 0;
    this.misfit = Math.max(Math.abs(check.rest - this.sums.signed[level + 1]), earlier);
    const spread = Math.max(integral.error, this.lastSpread / MOST_GAIN);
    this.lastSpread = integral.error < Infinity ? integral.error : 0;
    const error = 3 * spread + gain * (6 * this.misfit + this.sums.doubt);
    return error < Infinity ? { value: integral.rest, error, size: Math.abs(integral.rest) } : undefined;
  }
}
