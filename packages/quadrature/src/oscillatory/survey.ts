/**
 * Decides where the tail of an oscillating integral begins. Extrapolation knows nothing of what lies beyond the
 * terms that it is given, so the amplitude f is first resolved, without the kernel, over many octaves. The tail
 * begins past the last place where f has a feature on the scale of a few wavelengths.
 */
import { NumericalError } from '@abscissa/linalg';
import type { Panel, Witness } from '../adaptive/panel.js';
import { PanelRule, SPLIT_COST } from '../adaptive/panel-rule.js';
import { resolve } from '../adaptive/resolve.js';
import type { Sampler } from '../adaptive/sampler.js';
import type { Part } from '../support/goal.js';
import type { Kernel } from './kernel.js';

/** f is analytic well beyond a resolved panel, so one with this many radians in each half adds nothing of its own. */
const SMOOTH_RADIANS = 24;
/** The survey goes this many times further than the unit of length or the earliest tail, whichever is further. */
const HORIZON = 2 ** 20;
/** A share of the largest panel's contribution that cannot matter. */
const NEGLIGIBLE = 1e-17;
/** A panel across an edge is smooth if its error is below this share of it. */
const SEAMLESS = 1e-12;
/** Beyond the horizon f is sampled at this ratio, only to see that the amplitude falls. */
const LADDER_RATIO = 64;

interface Plan {
  /** The edges of the panels to be integrated. */
  edges: number[];
  /** What lies beyond them. */
  unseen: Part;
}

interface Survey {
  /** Panels up to where a smooth tail begins, if anything is left beyond. `unseen` is what that tail cannot hold. */
  withTail?: Plan;
  /** Panels up to where f has died out. If it has not, the error is infinite. */
  withoutTail: Plan;
}

function isDrowning({ scatter, size }: Panel): boolean {
  return scatter > 1e-9 * size;
}

/** Throws unless the amplitude of the oscillation tends to zero. */
export function checkDecay(sampler: Sampler, kernel: Kernel, from: number): void {
  const sizes: number[] = [];
  let largest = 0;
  for (let x = from; x < 1e300 && sizes.length < 64; x *= LADDER_RATIO) {
    const y = sampler.peek(x);
    const size = Math.abs(y) * kernel.bound(x);
    if (Number.isNaN(size) || (size === Infinity && sizes.length > 1)) break;
    largest = Math.max(largest, size);
    // An exact zero after steady growth is decay too fast for the ladder to see.
    if (size < NEGLIGIBLE * largest || size === 0) return;
    sizes.push(size);
  }
  const span = Math.min(4, sizes.length >> 1);
  if (span === 0 || Math.max(...sizes.slice(-span)) < 0.999 * Math.max(...sizes.slice(-2 * span, -span))) return;
  throw new NumericalError(
    'DIVERGENT',
    'the integral diverges: the amplitude of its oscillation does not tend to zero',
  );
}

/** Surveys f in shells about `origin`, from the distance `first` on. */
export function survey(sampler: Sampler, kernel: Kernel, origin: number, first: number): Survey {
  const frequencies = kernel.waves.map(({ frequency }) => frequency.hi);
  const slowest = frequencies.reduce((least, frequency) => Math.min(least, frequency || least), Infinity);
  const span = frequencies.includes(0) ? Infinity : 2 / slowest;
  // The phase of P + iQ must turn slowly beside the slowest wave.
  const drift = kernel.factors.reduce((sum, { dispersion, scale }) => sum + Math.abs(dispersion) / (8 * scale), 0);
  const earliest = Math.max(Math.sqrt((20 * drift) / slowest), ...kernel.factors.map(({ onset }) => 2 * onset));
  const nearestTail = Math.max(earliest, (2 * SMOOTH_RADIANS) / slowest);
  const horizon = Math.min(
    1e290,
    Math.max(HORIZON * Math.max(1, (2 * SMOOTH_RADIANS) / slowest), 8 * earliest, 8 * first),
  );

  const gainOf = ({ lo, hi }: Panel): number => Math.max(kernel.bound(lo), kernel.bound(hi));
  const reachOf = ({ lo, hi }: Panel): number => Math.min(1, span / (hi - lo));
  let largest = 0;
  const isNegligible = (panel: Panel): boolean => {
    if (panel.size === 0 && panel.error === 0) return true;
    const [left, right] = [kernel.bound(panel.lo), kernel.bound(panel.hi)];
    largest = Math.max(largest, Math.min(left, right) * panel.size * reachOf(panel));
    return Math.max(left, right) * panel.error <= 10 * NEGLIGIBLE * largest;
  };
  const rule = new PanelRule(sampler);
  const panels: Panel[] = [];
  const reserve = 0.6 * sampler.budget.left;
  const edgeAt = (distance: number): Witness => ({
    x: origin + distance,
    y: sampler.peek(origin + distance),
    reach: 0,
  });
  let isComplete = true;
  for (let distance = first, lo = edgeAt(first); distance < horizon && isComplete; distance *= 2) {
    const hi = edgeAt(2 * distance);
    isComplete = resolve(rule, [lo, hi], isNegligible, panels, reserve);
    lo = hi;
    // An f like √(x² + 1) − x drowns in its own rounding as x grows, and then has nothing more to show.
    const last = panels[panels.length - 1];
    if (isComplete && distance > 4 * nearestTail && isDrowning(last) && !isDrowning(panels[0])) break;
  }

  const masses = panels.map((panel) => (panel.size === 0 ? 0 : gainOf(panel) * panel.size * reachOf(panel)));
  // How many panels it takes to pass the last one that matters, and the last that a smooth tail cannot hold.
  let [alive, rough] = [0, 0];
  for (const [i, { lo, hi }] of panels.entries()) {
    if (!(masses[i] <= NEGLIGIBLE * largest)) alive = i + 1;
    if (lo < earliest || lo - origin < SMOOTH_RADIANS / slowest) rough = i + 1;
    if (alive === i + 1 && ((hi - lo) / 2) * slowest < SMOOTH_RADIANS) rough = i + 1;
  }
  // Two panels may each be a polynomial and yet meet in a kink, which a third laid across their edge shows.
  const isSeamless = (left: Panel, right: Panel): boolean => {
    if (!sampler.canAfford(SPLIT_COST)) return false;
    const half = Math.min(left.hi - left.lo, right.hi - right.lo) / 3;
    const across = rule.measure(left.hi - half, left.hi + half, []);
    return across.settled || across.error <= SEAMLESS * across.size || isNegligible(across);
  };
  for (let i = Math.min(alive, panels.length - 1); isComplete && i >= Math.max(rough, 1); i--) {
    if (!isSeamless(panels[i - 1], panels[i])) rough = i + 1;
  }

  const plan = (count: number, hasTail: boolean): Plan => {
    let error = 0;
    for (let i = count; i < panels.length; i++) {
      const panel = panels[i];
      if (masses[i] === 0) continue;
      // The singularities of f off the real line add exponentially little to a smooth tail.
      error += masses[i] * (hasTail && panel.resolved ? Math.exp(-0.75 * (panel.hi - panel.lo) * slowest) : 2);
      if (!panel.resolved) error += gainOf(panel) * panel.error;
    }
    const edges = [origin + first, ...panels.slice(0, count).map(({ hi }) => hi)];
    const isKnown = isComplete && (hasTail || count < panels.length);
    // All of this is at the level of rounding in the panels that were left out.
    return {
      edges,
      unseen: { value: 0, error: isKnown ? error : Infinity, size: Math.min(largest, error / Number.EPSILON) },
    };
  };
  const hasTail = isComplete && (alive > rough || alive === panels.length);
  return { withTail: hasTail ? plan(rough, true) : undefined, withoutTail: plan(alive, false) };
}
