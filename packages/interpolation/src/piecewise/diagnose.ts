/** Why a piece was not resolved: noise, a pole, or a place at which to cut it. */
import { maxAbs } from '@abscissa/differentiation/internal';
import type { Interval } from '../approximant/approximant.js';
import { valuesFromCoefficients } from '../chebyshev/coefficients.js';
import { fromUnit } from '../chebyshev/points.js';
import { spacingAt, spacingOn } from './doubles.js';
import { findEdge } from './edges.js';
import { type Fit, isFlat, type Target } from './fit.js';
import { rayOf } from './piece.js';
import { type Curve, interpolate, lengthOf, levelOf, sampleGrid, slipOf } from './samples.js';

/** Roughness whose median is within this factor of its peak is spread over the piece. At an edge, it is thousands. */
const SPREAD = 30;
/** What is still rough on this share of a piece is noise: it would take more pieces than anyone wants. */
const PROBE_SHARE = 2 ** -16;
const PROBE_PLACES = [-0.382, 0.236];
const PROBE_DEGREE = 16;
const PROBE_DOUBLES = 2048;
/** A cusp of a formula that is rounded to 1e-16 has noise up to about this share of its size. */
const CUSP_NOISE = 1e-7;
/** A series of degree 128 resolves a piece that is 30 times as long as its distance from a singularity. */
const GRADING = 1 / 24;
/** Roughness that peaks within this many samples of an end comes from that end. */
const END_SAMPLES = 3;
/** A tail that fails gives up a finite piece of this many times its scale. */
const TAIL_STRIDE = 4;
/** Growth towards an end is measured at these counts of doubles from it. */
const POLE_DISTANCES = [16, 128, 1024, 8192];
/** A logarithm changes as much over each of those stretches, to within this factor when its pole is off by a double. */
const POLE_GROWTH = 0.93;
/** Changes below this share of f's size may be noise about a level value. That of log x at the least doubles is 1/360. */
const POLE_SIGNAL = 1e-3;

/** The size of the upper half of the series at each sample. A smooth window keeps it near its cause. */
function roughnessOf(c: Float64Array): Float64Array {
  const degree = c.length - 1;
  const high = c.map((entry, k) => (2 * k > degree ? entry * Math.cos((Math.PI * k) / degree) ** 2 : 0));
  return valuesFromCoefficients(high, c.length).map(Math.abs);
}

function isSpread(roughness: Float64Array): boolean {
  return maxAbs(roughness) <= SPREAD * roughness.slice().sort()[roughness.length >> 1];
}

/** Whether the samples of a finite piece are rough all over. */
export function looksLikeNoise({ piece, spectrum, stray }: Fit): boolean {
  return !piece.tail && !stray && isFlat(spectrum) && isSpread(roughnessOf(spectrum));
}

/** Whether noise is that of a formula which rounds x to the doubles of the whole interval, as √(eˣ − 1) does near 0. */
export function isCoarseRounding({ extent, size }: Target, { grid, spectrum }: Fit): boolean {
  return levelOf(spectrum) <= Math.min(4 * slipOf(grid, Number.EPSILON * extent), CUSP_NOISE * size);
}

/** Whether f is as rough on tiny parts of a piece as on the whole. A ripple or a staircase is not. */
export function staysRough(f: Curve, { piece, spectrum }: Fit): boolean {
  const width = Math.max(PROBE_SHARE * lengthOf(piece), PROBE_DOUBLES * spacingOn(piece.interval));
  if (width > lengthOf(piece) / 4) return true;
  return PROBE_PLACES.every((t) => {
    const from = fromUnit(t, piece.interval);
    const shape = { interval: [from, from + width] as const };
    const grid = sampleGrid(f, shape, PROBE_DEGREE);
    return grid.ys.every(Number.isFinite) && 16 * levelOf(interpolate(shape, grid)) >= levelOf(spectrum);
  });
}

/** Whether f grows without bound towards an end of a narrow piece: its changes do not shrink as the end comes near. */
export function hasPole(f: Curve, { piece, size }: Fit, [a, b]: Interval): boolean {
  return piece.interval.some((end, side) => {
    const xs = POLE_DISTANCES.map((count) => end + (side === 0 ? count : -count) * spacingAt(end));
    if (!xs.every((x) => x > a && x < b)) return false;
    const ys = xs.map((x) => f(x));
    const [near, middle, far] = [1, 2, 3].map((k) => Math.abs(ys[k - 1] - ys[k]));
    return !(near < POLE_GROWTH * middle || middle < POLE_GROWTH * far || near <= POLE_SIGNAL * size);
  });
}

/** The point at which to cut a piece: an edge, a step towards a singular end or towards infinity, or the middle. */
export function cutFor(f: Curve, { piece, spectrum, grid: { xs }, stray }: Fit): number {
  const { interval, tail } = piece;
  if (tail) {
    const [start, direction] = rayOf(interval);
    return start + direction * TAIL_STRIDE * tail.scale;
  }
  if (stray) return stray.x;
  const roughness = roughnessOf(spectrum);
  const last = xs.length - 1;
  // Among many edges, one near the middle keeps the subdivision shallow.
  const margin = isSpread(roughness) ? last >> 2 : 0;
  const peak = roughness.indexOf(maxAbs(roughness, margin, last + 1 - margin), margin);
  const [a, b] = interval;
  if (peak < END_SAMPLES) return a + GRADING * lengthOf(piece);
  if (peak > last - END_SAMPLES) return b - GRADING * lengthOf(piece);
  const edge = findEdge(f, interval, xs[peak], (xs[peak + 1] / 2 - xs[peak - 1] / 2) / 2);
  return edge !== undefined && edge > a && edge < b ? edge : fromUnit(0, interval);
}
