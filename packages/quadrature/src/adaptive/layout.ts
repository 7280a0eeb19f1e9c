/** The first look at a piece of the range: its first panels, and the samples that they will answer to. */
import type { Integrand } from '../support/goal.js';
import { Ladder } from './ladder.js';
import type { Weight, Witness } from './panel.js';
import { midpoint, type Peak, type Sampler, ulp } from './sampler.js';
import { Scouts } from './scouts.js';

/** An integrand on lo < x < hi. At most one end is infinite. */
export interface Piece {
  f: Integrand;
  lo: number;
  hi: number;
  /** Evaluations of the caller's function in one call of f. Default 1. */
  cost?: number;
  weight?: Weight;
  /** The pieces of one integrand share this. */
  peak?: Peak;
  /** If given, the piece starts as the panels between these inner points, and its ends are sampled like them. */
  cuts?: number[];
  /** With `cuts`, an end that may be singular and is not to be sampled. */
  open?: 'lo' | 'hi';
  /** Samples that were taken before. */
  seen?: Witness[];
}

export interface Layout {
  /** The edges of the panels. Those that were not sampled have NaN for a value. */
  edges: Witness[];
  /** The open ends. */
  first?: Ladder;
  last?: Ladder;
  tail?: Scouts;
}

/** A range of fewer units in the last place than this is one panel. */
const SLIVER_ULPS = 64;

/** The length of the first panel towards infinity. */
export function unitAt(anchor: number): number {
  return Math.min(Math.max(1, Math.abs(anchor)), 1e307);
}

function openEnd(sampler: Sampler, anchor: number, inner: number): Ladder {
  return new Ladder(sampler, anchor, inner - anchor, 0.5);
}

export function layOut({ lo, hi, cuts, open }: Piece, sampler: Sampler): Layout {
  const edge = (x: number, isSampled = true): Witness => ({ x, y: isSampled ? sampler.peek(x) : NaN, reach: 0 });
  if (hi === Infinity || lo === -Infinity) {
    const anchor = hi === Infinity ? lo : hi;
    const offset = (hi === Infinity ? 1 : -1) * unitAt(anchor);
    const near = cuts ? undefined : openEnd(sampler, anchor, anchor + offset);
    const tail = new Scouts(new Ladder(sampler, anchor, offset, 2));
    const [nearest] = tail.samples;
    const edges = [edge(anchor, !near), nearest?.x === anchor + offset ? nearest : edge(anchor + offset, false)];
    if (hi === Infinity) return { edges, first: near, last: undefined, tail };
    return { edges: edges.reverse(), first: undefined, last: near, tail };
  }
  if (!cuts && hi - lo < SLIVER_ULPS * ulp(Math.max(-lo, hi))) return { edges: [edge(lo, false), edge(hi, false)] };
  // End panels whose width is a power of two halve without rounding.
  const width = 2 ** Math.floor(Math.log2(hi / 3 - lo / 3));
  const inner = cuts ?? [lo + width, midpoint(lo, hi), hi - width];
  const first = !cuts || open === 'lo' ? openEnd(sampler, lo, inner[0] ?? hi) : undefined;
  const last = !cuts || open === 'hi' ? openEnd(sampler, hi, inner[inner.length - 1] ?? lo) : undefined;
  return { edges: [edge(lo, !first), ...inner.map((x) => edge(x)), edge(hi, !last)], first, last, tail: undefined };
}
