/** The Chebyshev interpolant of a function on one piece, from samples at the doubles nearest to its points. */
import { maxAbs } from '@abscissa/differentiation/internal';
import { addMultiple } from '@abscissa/linalg/internal';
import { seriesEvaluators } from '../chebyshev/clenshaw.js';
import { absoluteSum, coefficientsFromValues } from '../chebyshev/coefficients.js';
import { chebyshevPoints } from '../chebyshev/points.js';
import { neighbour, spacingAt, spacingOn } from './doubles.js';
import { envelopeAt, pointAt, rayOf, type Shape, toUnit } from './piece.js';

export type Curve = (x: number) => number;

export interface Sample {
  x: number;
  y: number;
}

/** Samples in the order of t. One that is not finite is missing. */
export interface Grid {
  ts: Float64Array;
  xs: Float64Array;
  ys: Float64Array;
}

/** Infinity is sampled this many scales out, where u is below rounding. */
export const FAR = 2 ** 60;
/** Each step of the correction gains about a digit on the narrowest pieces, and many on others. */
const MAX_CORRECTIONS = 16;

/** The length of a piece; for a half-line, that of the part which half the points cover. */
export function lengthOf({ interval, tail }: Shape): number {
  return tail ? tail.scale : Math.min(Number.MAX_VALUE, interval[1] - interval[0]);
}

/** The count of doubles in that length. */
export function doublesIn(shape: Shape): number {
  return lengthOf(shape) / (shape.tail ? spacingAt(rayOf(shape.interval)[0]) : spacingOn(shape.interval));
}

/** The highest degree, a power of two, whose points rounding moves by a small part of their spacing. */
export function finestDegree(shape: Shape): number {
  return 2 ** Math.max(1, Math.floor(Math.log2(doublesIn(shape) / 4) / 2));
}

/**
 * The samples for a degree, reusing those for half of it. An end is sampled one double inside, since its own value may
 * belong to the next piece; but beside a NaN, f is apt to cancel to nonsense, so that end is left missing.
 */
export function sampleGrid(f: Curve, shape: Shape, degree: number, coarse?: Grid): Grid {
  const ts = chebyshevPoints(degree + 1);
  const xs = ts.map((t) => pointAt(shape, t));
  const inward = Math.sign(xs[degree] - xs[0]);
  const ends = [xs[0], xs[degree]];
  xs[0] = neighbour(ends[0], inward);
  xs[degree] = shape.tail ? ends[0] + inward * shape.tail.scale * FAR : neighbour(ends[1], -inward);
  const ys = xs.map((x, k) => {
    if (coarse && k % 2 === 0) return coarse.ys[k / 2];
    const end = k % degree === 0 ? ends[k / degree] : NaN;
    return Number.isFinite(end) && Number.isNaN(f(end)) ? NaN : f(x);
  });
  return { ts, xs, ys };
}

export function finiteSamples({ xs, ys }: Grid): Sample[] {
  const samples: Sample[] = [];
  for (let k = 0; k < xs.length; k++) if (Number.isFinite(ys[k])) samples.push({ x: xs[k], y: ys[k] });
  return samples;
}

export function missingFrom({ ys }: Grid): number[] {
  const missing: number[] = [];
  for (let k = 0; k < ys.length; k++) if (!Number.isFinite(ys[k])) missing.push(k);
  return missing;
}

/** Gives the missing entries the values of the polynomial through the others, by the barycentric formula. */
function fillIn(values: Float64Array, ts: Float64Array, missing: number[]): Float64Array {
  if (missing.length === 0) return values;
  const last = ts.length - 1;
  const weights = ts.map((t, k) =>
    missing.reduce((weight, m) => weight * (t - ts[m]), (k % 2 === 0 ? 1 : -1) * (k % last === 0 ? 0.5 : 1)),
  );
  for (const m of missing) {
    const terms = weights.map((weight, k) => (weight === 0 ? 0 : weight / (ts[m] - ts[k])));
    const total = terms.reduce((sum, term) => sum + term);
    values[m] = terms.reduce((sum, term, k) => (term === 0 ? sum : sum + (term / total) * values[k]), 0);
  }
  return values;
}

/** The most that the samples change from one double to the next, with the spacing of doubles at least `spacing`. */
export function slipOf({ xs, ys }: Grid, spacing = 0): number {
  let slip = 0;
  for (let k = 1; k < xs.length; k++) {
    const step = Math.max(spacing, Number.EPSILON * Math.min(Math.abs(xs[k]), Math.abs(xs[k - 1])), Number.MIN_VALUE);
    const change = Math.abs(ys[k] - ys[k - 1]) * (step / Math.abs(xs[k] - xs[k - 1]));
    if (change > slip && change < Infinity) slip = change;
  }
  return slip;
}

/** The size of what a series leaves unresolved: the sum of the last quarter of its coefficients. */
export function levelOf(c: Float64Array): number {
  return absoluteSum(c, c.length - Math.max(1, c.length >> 2));
}

/**
 * The coefficients of the interpolant. Far from zero, rounding moves the points by enough to cost digits; where the
 * moves are known to matter, iterative refinement makes the series fit the points that were really sampled.
 */
export function interpolate(shape: Shape, grid: Grid): Float64Array {
  const { ts, xs, ys } = grid;
  const missing = missingFrom(grid);
  const values = shape.tail ? ys.map((y, k) => y / envelopeAt(shape, xs[k])) : ys.slice();
  if (!fillIn(values, ts, missing).every(Number.isFinite)) return values.fill(NaN);
  const c = coefficientsFromValues(values);
  const [slip, rounding] = [slipOf(grid), Number.EPSILON * maxAbs(values)];
  if (slip <= 2 * rounding || !(levelOf(c) <= 64 * slip) || doublesIn(shape) < 4 * (c.length - 1) ** 2) return c;
  const actual = xs.map((x) => toUnit(shape, x));
  const misses = new Float64Array(c.length);
  for (let step = 0, previous = Infinity; step < MAX_CORRECTIONS; step++) {
    seriesEvaluators(c, [-1, 1]).many(actual, misses);
    for (let k = 0; k < misses.length; k++) misses[k] = values[k] - misses[k];
    const largest = maxAbs(fillIn(misses, ts, missing));
    if (largest <= 2 * rounding || !(largest < previous / 2)) break;
    addMultiple(c, 1, coefficientsFromValues(misses));
    previous = largest;
  }
  return c;
}
