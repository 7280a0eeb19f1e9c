/**
 * ∫ f(x)·kernel(x) dx over ranges in x ≥ 0. Within a few radians of an end the product is integrated as it is, so
 * that f may be singular there. Further in, panels follow f alone and take the oscillation exactly. A tail to
 * infinity is extrapolated wave by wave, and a wave that does not oscillate goes to the adaptive integrator.
 */
import { NumericalError } from '@abscissa/linalg';
import { Driver } from '../adaptive/driver.js';
import type { Piece } from '../adaptive/layout.js';
import { midpoint, Peak, Sampler, ulp } from '../adaptive/sampler.js';
import { withSearch } from '../adaptive/search.js';
import { addParts, type Budget, type Goal, type Integrand, type Part } from '../support/goal.js';
import { FilonWeight } from './filon.js';
import type { Kernel } from './kernel.js';
import { checkDecay, survey } from './survey.js';
import { DEFAULT_TAIL, type TailOptions, waveTail } from './tail.js';

/** The margin at an end spans at least this many units in the last place, for the ladder of probes. */
export const MIN_MARGIN_ULPS: number = 2 ** 22;

/** The most that rounding a node may move the phase, if the kernel is sampled with f. Its square is the error. */
const PHASE_ROUNDING = 1e-9;

/** An extrapolated tail with a larger error than this share of its terms has not reached rounding. */
const TAIL_ROUNDING = 32 * Number.EPSILON;

/** A goal whose level of rounding allows for the kernel's own, which grows with the order. */
export function goalFor(kernel: Kernel, goal: Goal): Goal {
  const order = Math.max(...kernel.factors.map((factor) => Math.abs(factor.order)));
  return { ...goal, floor: Math.min(goal.rtol, goal.floor * (4 + order / 4)) };
}

/** The largest power of two that spans at most four radians. */
export function nearLength(kernel: Kernel): number {
  return 2 ** Math.floor(Math.log2(4 / kernel.bandwidth));
}

/** f times a known factor, which is not called where f is zero. What is no number passes, for the sampler to refuse. */
export function weighted(f: Integrand, factor: Integrand): Integrand {
  return (x) => {
    const y = f(x);
    return typeof y === 'number' && y !== 0 ? y * factor(x) : y;
  };
}

/** Collects the pieces of an integral against one kernel, then refines them together. */
export class WaveIntegral {
  readonly pieces: Piece[] = [];
  /** The parts that need no refinement. */
  known: Part = { value: 0, error: 0, size: 0 };
  private readonly weight: FilonWeight;

  constructor(
    private readonly kernel: Kernel,
    private readonly budget: Budget,
    private readonly tail: TailOptions = DEFAULT_TAIL,
  ) {
    this.weight = new FilonWeight(kernel);
  }

  /** Panels between the given edges, where f is regular at the first and the last. */
  addPanels(f: Integrand, edges: number[], peak?: Peak): void {
    if (edges.length < 2) return;
    this.pieces.push({
      f,
      lo: edges[0],
      hi: edges[edges.length - 1],
      cuts: edges.slice(1, -1),
      weight: this.weight,
      peak,
    });
  }

  private marginAt(end: number, most: number): number {
    const least = 2 ** Math.ceil(Math.log2(MIN_MARGIN_ULPS * ulp(end)));
    return Math.max(least, Math.min(nearLength(this.kernel), most));
  }

  /** A few radians at an end. As one integrand, a zero of the kernel can cancel a singularity of f. */
  private plain(f: Integrand, lo: number, hi: number, peak: Peak): Piece {
    const { kernel, weight } = this;
    if (kernel.bandwidth * ulp(hi) > PHASE_ROUNDING) return { f, lo, hi, peak, weight };
    return { f: weighted(f, (x) => kernel.at(x)), lo, hi, peak };
  }

  /** The range from lo to hi, at whose ends f may be singular. */
  addRange(f: Integrand, lo: number, hi: number): void {
    const peak = new Peak();
    const margin = this.marginAt(lo, hi === Infinity ? 1 : Infinity);
    const lastMargin = hi === Infinity ? 0 : this.marginAt(hi, Infinity);
    if (hi - lo <= 2 * (margin + lastMargin)) {
      this.pieces.push(this.plain(f, lo, hi, peak));
      return;
    }
    this.pieces.push({ ...this.plain(f, lo, lo + margin, peak), cuts: [], open: 'lo' });
    if (hi === Infinity) {
      this.addTail(f, lo, margin, peak);
      return;
    }
    this.pieces.push({ ...this.plain(f, hi - lastMargin, hi, peak), cuts: [], open: 'hi' });
    // On a wide range the panels double from each end, so that no scale is skipped.
    const [left, right] = [[lo + margin], [hi - lastMargin]];
    const quarter = (hi - lo) / 4;
    for (
      let distance = Math.max(2 * margin, 2 * lastMargin, Math.min(1, quarter));
      distance <= quarter;
      distance *= 2
    ) {
      left.push(lo + distance);
      right.push(hi - distance);
    }
    this.addPanels(f, [...left, midpoint(left[left.length - 1], right[right.length - 1]), ...right.reverse()], peak);
  }

  /** The range from origin + first to infinity. */
  addTail(f: Integrand, origin: number, first: number, peak = new Peak()): void {
    const { kernel, tail } = this;
    const sampler = new Sampler(f, this.budget, 1, peak);
    const { withTail, withoutTail } = survey(sampler, kernel, origin, first);
    const start = withTail?.edges[withTail.edges.length - 1] ?? NaN;
    let plan = withoutTail;
    if (withTail) {
      if (!tail.abel && withoutTail.unseen.error === Infinity) checkDecay(sampler, kernel, start);
      const waves = kernel.waves.filter(({ frequency }) => frequency.hi > 0);
      const tails = waves.map((wave) => waveTail(sampler, kernel, wave, start, tail)).reduce(addParts);
      // An f that keeps changing sign defeats extrapolation, but if it dies out the panels can go all the way.
      if (tails.error <= TAIL_ROUNDING * tails.size || withoutTail.unseen.error === Infinity) {
        plan = { edges: withTail.edges, unseen: addParts(withTail.unseen, tails) };
      }
    }
    this.addPanels(f, plan.edges, peak);
    this.known = addParts(this.known, plan.unseen);
    if (plan === withoutTail) return;
    const resonances = kernel.waves.filter(({ frequency }) => frequency.hi === 0);
    if (resonances.length === 0) return;
    const steady: Integrand = (x) => f(x) * resonances.reduce((sum, wave) => sum + kernel.amplitude(wave, x).re, 0);
    this.pieces.push({ f: steady, lo: start, hi: Infinity, cuts: [] });
  }

  finish(goal: Goal): Part {
    const driver = new Driver(this.pieces, this.budget);
    const part = addParts(driver.refine(goal, this.known), this.known);
    if (driver.diverges) {
      throw new NumericalError(
        'DIVERGENT',
        'the integral diverges: the integrand is not integrable at an end of the range',
      );
    }
    return part;
  }
}

/** The sum over the ranges of ∫ f·kernel. It searches before it believes that f is zero. */
export function integrateWaves(ranges: Piece[], kernel: Kernel, goal: Goal, budget: Budget, tail?: TailOptions): Part {
  const attempt = (list: Piece[]): Part => {
    const integral = new WaveIntegral(kernel, budget, tail);
    for (const { f, lo, hi } of list) integral.addRange(f, lo, hi);
    return integral.finish(goal);
  };
  return withSearch(attempt, ranges, budget);
}
