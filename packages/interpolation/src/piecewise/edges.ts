/**
 * Finds a point where a function or one of its first four derivatives is singular (Pachón, Platte and Trefethen 2010,
 * §3). A grid is halved about its largest sixth difference. Where f is smooth that falls 64-fold each time, and at an
 * edge by less. The grid's points are multiples of a power of two, so they are exactly equispaced at any offset.
 */
import { maxAbs } from '@abscissa/differentiation/internal';
import type { Interval } from '../approximant/approximant.js';
import { trimmed } from '../chebyshev/coefficients.js';
import { roundest, spacingAt } from './doubles.js';
import { type Piece, valueAt } from './piece.js';
import { type Curve, doublesIn, interpolate, sampleGrid, slipOf } from './samples.js';

const EPS = Number.EPSILON;
const STENCIL = [1, -6, 15, -20, 15, -6, 1];
/** The sum of the stencil's magnitudes: what it makes of errors of size 1, at worst. */
const STENCIL_GAIN = 64;
/** Over two halvings, a smooth function's difference falls 4096-fold, and that at an edge at most about 256-fold. */
const SMOOTH_FALL = 1500;
/** A smooth front that takes more halvings than this to show itself is as good a place to cut as an edge. */
const STEEP_FROM = 8;
/** After this many halvings, a grid that still straddles zero is taken to have found zero. */
const ZERO_FROM = 64;
/** The order of a singularity is measured over this many halvings. */
const ORDER_SPAN = 8;
/** Singularities of lower order, jumps and cusps, stand out from rounding even between neighbouring doubles. */
const SHARP_ORDER = 0.75;
const SIDE_DEGREE = 16;
/** The lengths, in brackets, over which each side is fitted. A long one extrapolates best, but may hold another edge. */
const SIDE_LENGTHS = [32, 4];

/** Seven or more equispaced samples. */
interface Window {
  first: number;
  step: number;
  ys: number[];
}

/** The samples at up to 13 points about the centre, strictly inside the interval. */
function windowAbout(f: Curve, centre: number, step: number, [a, b]: Interval, known?: Window): Window {
  let first = centre - 6 * step;
  while (first <= a) first += step;
  const ys: number[] = [];
  for (let x = first; ys.length < 13 && x < b; x += step)
    ys.push(known?.ys[(x - known.first) / known.step] ?? f(x + 0));
  return { first, step, ys };
}

/** The centre of the stencil with the largest difference, and that difference. */
function peakOf({ first, step, ys }: Window): { centre: number; signal: number } {
  let peak = { centre: NaN, signal: -1 };
  for (let k = 0; k + STENCIL.length <= ys.length; k++) {
    let sum = 0;
    for (let j = 0; j < STENCIL.length; j++) sum += (STENCIL[j] / STENCIL_GAIN) * (ys[k + j] - ys[k + 3]);
    if (Math.abs(sum) > peak.signal) peak = { centre: first + (k + 3) * step, signal: Math.abs(sum) };
  }
  return peak;
}

/** Among neighbouring doubles, the one whose removal leaves the smoothest two sides. At a jump, two do equally well. */
function sharpestDouble({ first, step, ys }: Window): number {
  const bends = ys.map((y, k) => Math.abs(ys[k - 1] - y + (ys[k + 1] - y)) || 0);
  const scores = bends.map((bend, k) => (bends[k - 1] ?? 0) + 1.5 * bend + (bends[k + 1] ?? 0));
  const least = 0.99 * Math.max(...scores);
  const best = scores.flatMap((score, k) => (score >= least ? [first + k * step] : []));
  return roundest(best[best.length - 1], (x) => best.includes(x));
}

/** A short series for f on an interval, if one is within rounding of it, and how far f may be from it nearby. */
function sideOf(f: Curve, interval: Interval): (Piece & { scatter: number }) | undefined {
  if (!(doublesIn({ interval }) >= 2 * SIDE_DEGREE ** 2)) return undefined;
  const grid = sampleGrid(f, { interval }, SIDE_DEGREE);
  if (!grid.ys.every(Number.isFinite)) return undefined;
  const c = interpolate({ interval }, grid);
  const noise = maxAbs(c, SIDE_DEGREE - 6);
  const error = EPS * maxAbs(grid.ys);
  if (!(noise <= 16 * (error + slipOf(grid)))) return undefined;
  return { interval, coefficients: trimmed(c, Math.max(3 * noise, error / 4)), error, scatter: 16 * (noise + error) };
}

/** The point of a bracket at which f leaves the continuation of its left side for that of its right. */
function handover(f: Curve, [from, to]: Interval, [a, b]: Interval): number | undefined {
  for (const length of SIDE_LENGTHS) {
    const reach = length * (to - from);
    const left = sideOf(f, [Math.max(a, from - reach), from]);
    const right = left && sideOf(f, [to, Math.min(b, to + reach)]);
    if (!left || !right) continue;
    let [low, high] = [from, to];
    for (let k = 0, x = low / 2 + high / 2; k < 64 && x > low && x < high; k++, x = low / 2 + high / 2) {
      const y = f(x);
      if (Math.abs(y - valueAt(left, x)) < Math.abs(y - valueAt(right, x))) low = x;
      else high = x;
    }
    // A side that f departs from before the edge is singular, and says nothing of where the edge is.
    if (
      Math.abs(f(low) - valueAt(left, low)) > left.scatter ||
      Math.abs(f(high) - valueAt(right, high)) > right.scatter
    )
      continue;
    const gap = (x: number): number => Math.abs(valueAt(left, x) - valueAt(right, x));
    const edge = gap(low) < gap(high) ? low : high;
    return roundest(edge, (x) => x >= from && x <= to && gap(x) <= Math.max(gap(edge), left.error + right.error));
  }
  return undefined;
}

/** An edge or a steep front strictly inside the interval, searched for within a few times `spacing` of `near`. */
export function findEdge(f: Curve, interval: Interval, near: number, spacing: number): number | undefined {
  let step = 2 ** Math.ceil(Math.log2(Math.max(spacing, spacingAt(2 * near))));
  let centre = Math.round(near / step) * step;
  let window: Window | undefined;
  const signals: number[] = [];
  let hasSmoothSides = true;
  for (; ; step /= 2) {
    window = windowAbout(f, centre, step, interval, window);
    const { first, ys } = window;
    const hole = ys.findIndex((y) => !Number.isFinite(y));
    if (hole >= 0) return first + hole * step + 0;
    if (ys.length < STENCIL.length) return undefined;
    const peak = peakOf(window);
    centre = peak.centre;
    const bracket: Interval = [centre - 3 * step, centre + 3 * step];
    const isInBracket = (x: number): boolean => x >= bracket[0] && x <= bracket[1];
    const halvings = signals.push(peak.signal) - 1;
    if (signals[halvings - 2] > SMOOTH_FALL * peak.signal)
      return halvings > STEEP_FROM ? roundest(centre, isInBracket) : undefined;
    if (halvings >= ZERO_FROM && isInBracket(0)) return 0;

    const grain = spacingAt(Math.abs(centre) + 12 * step);
    if (step <= grain) return sharpestDouble(window);
    const span = Math.min(halvings, ORDER_SPAN);
    const isSharp = Math.log2(signals[halvings - span] / peak.signal) < SHARP_ORDER * span;
    const slip = isSharp || !hasSmoothSides ? 0 : maxAbs(ys.slice(1).map((y, k) => y - ys[k])) * (grain / step);
    const rounding = EPS * maxAbs(ys);
    if (peak.signal > 2 * (rounding + slip)) continue;
    if (halvings < 2) return undefined;
    // This last stencil was chosen with rounding in the way, so the bracket is that of the whole window.
    const edge = handover(f, [first, first + (ys.length - 1) * step], interval);
    if (edge !== undefined || peak.signal <= 2 * rounding) return edge ?? roundest(centre, isInBracket);
    hasSmoothSides = false;
  }
}
