/**
 * Partial integrals towards an end, under smooth cutoffs. A wave leaves in them a trace that falls faster than any
 * power of its phase at the cutoff, so they need no zeros, and take any number of frequencies. The cutoffs are error
 * functions of the logarithm of the distance, evenly spaced in it, so a mean leaves a sum of geometric sequences.
 */
import { hypot, RunningSum } from '@abscissa/linalg/internal';
import { erfc } from '@abscissa/special-functions';
import { POINTS } from '../adaptive/interpolant.js';
import type { Panel, Witness } from '../adaptive/panel.js';
import { PanelRule } from '../adaptive/panel-rule.js';
import { resolve } from '../adaptive/resolve.js';
import { midpoint } from '../adaptive/sampler.js';
import type { Part } from '../support/goal.js';
import { NODES, WEIGHTS } from '../tables/kronrod.js';
import type { Way } from './glimpse.js';

/** A partial integral. `error` is that of its panels alone. */
export interface Cutoff extends Part {
  /** The distance at which the cutoff is ½. */
  distance: number;
}

/** A unit is at most the stretch in which the phase doubles. Over one slab of it, a cutoff is a polynomial of low degree. */
const SLABS_PER_UNIT = 8;
const SLABS_PER_CUTOFF = 4;
/** A cutoff falls over this many slabs on either side of its middle, which are six of its widths. */
const REACH_SLABS = 12;
const WIDTH_SLABS = 2;
/** A slab starts as panels of this many radians, which 21 nodes resolve. */
const PANEL_RADIANS = 4;

/**
 * The partial integrals from the distance `start`, while the budget keeps `reserve`. `unit` is in the logarithm of the
 * distance, `phaseAt` gives about the phase at a distance, and a panel with an error below `negligible` is not refined.
 */
export function* cutoffs(
  way: Way,
  start: number,
  unit: number,
  phaseAt: (distance: number) => number,
  negligible: number,
  reserve: number,
): Generator<Cutoff> {
  const { sampler, anchor, side, heading } = way;
  const rule = new PanelRule(sampler);
  const slab = (heading * unit) / SLABS_PER_UNIT;
  const edgeAt = (x: number): Witness => ({ x, y: sampler.peek(x), reach: 0 });
  const whole = new RunningSum();
  /** The cutoffs that are falling, each with the slab of its middle. */
  const open: { middle: number; sum: RunningSum }[] = [];
  let [error, scatter, size] = [0, 0, 0];

  const take = ({ lo, hi, polynomial, ...panel }: Panel): void => {
    const half = hi / 2 - lo / 2;
    const center = midpoint(lo, hi) - anchor;
    const places = Array.from(NODES, (t) => Math.log(Math.abs(center + half * t) / start) / slab);
    for (const { middle, sum } of open) {
      let weighted = 0;
      for (let i = 0; i < POINTS; i++)
        weighted += WEIGHTS[i] * polynomial.values[i] * erfc((places[i] - middle) / WIDTH_SLABS);
      sum.add((half * weighted) / 2);
    }
    whole.add(panel.value);
    // Rounding in one panel is independent of that in the next.
    if (panel.settled && panel.resolved) scatter = hypot(scatter, panel.error);
    else error += panel.error;
    size += panel.size;
  };

  let from = edgeAt(anchor + side * start);
  for (let k = 0; ; k++) {
    if (k % SLABS_PER_CUTOFF === 0) {
      open.push({ middle: k + REACH_SLABS, sum: new RunningSum() });
      open[open.length - 1].sum.add(whole.value);
    }
    const [near, far] = [from.x, anchor + side * start * Math.exp((k + 1) * slab)];
    const count = Math.ceil((phaseAt(Math.abs(far - anchor)) * Math.abs(slab)) / PANEL_RADIANS);
    for (let j = 1; j <= count; j++) {
      const to = edgeAt(j === count ? far : near + ((far - near) * j) / count);
      const panels: Panel[] = [];
      if (
        !resolve(
          rule,
          from.x < to.x ? [from, to] : [to, from],
          (panel) => panel.error <= negligible,
          panels,
          reserve,
          0,
        )
      )
        return;
      panels.forEach(take);
      from = to;
    }
    if (open[0].middle + REACH_SLABS > k + 1) continue;
    const { middle, sum } = open.shift() as (typeof open)[number];
    yield { value: sum.value, error: error + 2 * scatter, size, distance: start * Math.exp(middle * slab) };
  }
}
