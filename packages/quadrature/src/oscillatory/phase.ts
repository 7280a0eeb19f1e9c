/**
 * ∫ f(x)·cos(ωg(x)) dx, or the sine. Within a few radians of an end the product is integrated as it is, so that f may
 * be singular there, and Levin's method takes the rest. Towards an end at which the phase grows without bound, the
 * panels double until f/g′ is negligible or far out, and the last leaves out its outer term.
 */
import { NumericalError } from '@abscissa/linalg';
import { Driver } from '../adaptive/driver.js';
import { type Piece, unitAt } from '../adaptive/layout.js';
import { midpoint, Peak, Sampler, ulp } from '../adaptive/sampler.js';
import { withSearch } from '../adaptive/search.js';
import type { Budget, Goal, Part } from '../support/goal.js';
import { MIN_MARGIN_ULPS, weighted } from './engine.js';
import { LevinWeight, type Phase, turned } from './levin.js';

/** An end is plain within this many radians of it. */
const MARGIN_RADIANS = 4;
/** A phase that adds this many times as much in the next octave is not settling. */
const SPEEDING = 1.01;
/** An octave of this many radians, even when halved a few times, has one solution that does not oscillate. */
const FAST_RADIANS = 1000;
/** The panels go this many octaves towards an end without bound, and past any turn of the phase that is seen beyond. */
const HORIZON_OCTAVES = 20;
const MAX_OCTAVES = 900;
/** A swing, f over the rate of the phase, below this share of the largest cannot matter. */
const NEGLIGIBLE = 1e-17;
/** The swing dies down if it keeps less than this over the last quarter of the octaves. */
const DYING = 0.9;

/** The way from the inside of a range to one end. */
interface Approach {
  /** Edges of panels, from the inside on. */
  edges: number[];
  /** Whether the last edge is open. If not, the product is integrated from there to the end. */
  isOpen: boolean;
}

function approach(sampler: Sampler, { g, omega }: Phase, end: number, anchor: number, offset: number): Approach {
  const isBounded = Number.isFinite(end);
  const nearest = Math.max(MIN_MARGIN_ULPS * ulp(end), 1e-280);
  const edges = [anchor + offset];
  const swings: number[] = [];
  let [needed, largest, rise, angle, slowOctaves] = [0, 0, 0, g(edges[0]), 0];
  for (let k = 1, distance = offset * (isBounded ? 0.5 : 2); k <= MAX_OCTAVES; k++, distance *= isBounded ? 0.5 : 2) {
    const x = anchor + distance;
    if (!Number.isFinite(x) || (isBounded && Math.abs(distance) < nearest)) break;
    const next = g(x);
    const radians = Math.abs(omega * (next - angle));
    const swing = (Math.abs(sampler.peek(x)) * Math.abs(x - edges[k - 1])) / Math.max(1, radians);
    if (!Number.isFinite(radians + swing)) break;
    // Towards a finite end, the phase has settled once two octaves in a row add little to it, and no more than before.
    slowOctaves =
      radians < Math.min(MARGIN_RADIANS / 2, k === 1 ? Infinity : SPEEDING * Math.abs(omega * rise) + Number.MIN_VALUE)
        ? slowOctaves + 1
        : 0;
    if (isBounded && slowOctaves === 2) return { edges: [edges[0], edges[k - 1]], isOpen: false };
    largest = Math.max(largest, swing);
    const matters = swing > NEGLIGIBLE * largest;
    if (matters && (k <= HORIZON_OCTAVES || radians < FAST_RADIANS || rise * (next - angle) < 0)) needed = k + 1;
    edges.push(x);
    swings.push(radians < FAST_RADIANS ? NaN : swing);
    [rise, angle] = [next - angle, next];
    if (k > 2 * HORIZON_OCTAVES + needed && !matters) break;
  }
  const last = Math.min(needed + 1, swings.length);
  // A phase that is still slow where the panels would end has no edge term to stand for the rest.
  if (!(swings[last - 1] >= 0))
    return { edges: edges.slice(0, isBounded ? edges.length : 1 + Math.min(last, HORIZON_OCTAVES)), isOpen: false };
  const [earlier, final] = [swings[Math.floor(0.75 * swings.length) - 1], swings[swings.length - 1]];
  if (final > NEGLIGIBLE * largest && final > DYING * earlier)
    throw new NumericalError('DIVERGENT', 'the integral diverges: f over the rate of the phase does not tend to zero');
  return { edges: edges.slice(0, last + 1), isOpen: true };
}

function piecesFor({ f, lo, hi }: Piece, phase: Phase, budget: Budget): Piece[] {
  const peak = new Peak();
  const sampler = new Sampler(f, budget, 1, peak);
  const product = weighted(f, (x) => turned(phase, phase.g(x)));
  const reach = Number.isFinite(hi - lo)
    ? 2 ** Math.floor(Math.log2(hi / 4 - lo / 4))
    : unitAt(Number.isFinite(lo) ? lo : hi);
  if (reach < MIN_MARGIN_ULPS * ulp(Math.min(Math.abs(lo), Math.abs(hi)))) return [{ f: product, lo, hi, peak }];
  const left = Number.isFinite(lo) ? approach(sampler, phase, lo, lo, reach) : approach(sampler, phase, lo, hi, -reach);
  const right = Number.isFinite(hi)
    ? approach(sampler, phase, hi, hi, -reach)
    : approach(sampler, phase, hi, lo, reach);
  // On a wide range the panels double from each finite end, so that no scale is skipped.
  const doubling: number[] = [];
  for (let distance = 1; distance < reach; distance *= 2) doubling.push(lo + distance, hi - distance);
  const [from, to] = [left.edges.at(-1) as number, right.edges.at(-1) as number];
  const inner = [...left.edges, ...right.edges, ...doubling, midpoint(lo, hi)].filter((x) => x > from && x < to);
  const weight = new LevinWeight(phase, [left.isOpen ? from : NaN, right.isOpen ? to : NaN]);
  const pieces: Piece[] =
    from < to ? [{ f, lo: from, hi: to, cuts: [...new Set(inner)].sort((a, b) => a - b), weight, peak }] : [];
  if (!left.isOpen) pieces.push({ f: product, lo, hi: from, cuts: [], open: 'lo' });
  if (!right.isOpen) pieces.push({ f: product, lo: to, hi, cuts: [], open: 'hi' });
  return pieces;
}

/** The sum over the ranges, each of which has a finite end. It searches before it believes that f is zero. */
export function integratePhase(ranges: Piece[], phase: Phase, goal: Goal, budget: Budget): Part {
  const attempt = (list: Piece[]): Part =>
    new Driver(
      list.flatMap((range) => piecesFor(range, phase, budget)),
      budget,
    ).refine(goal);
  return withSearch(attempt, ranges, budget);
}
