/** A first look at a function, whose samples every piece must later agree with, and the shape of its tails. */
import { checkFinite } from '@abscissa/linalg/internal';
import type { Interval } from '../approximant/approximant.js';
import { fromUnit } from '../chebyshev/points.js';
import { spacingAt } from './doubles.js';
import { rayOf, type Shape } from './piece.js';
import { type Curve, FAR, type Sample } from './samples.js';

/** Evenly over the finite part of the interval. */
export const SURVEY_POINTS = 256;
/** The samples sit this far into their cells, which keeps them off round numbers. */
const OFFSET = 0.4142135623730951;
/** A half-line is surveyed at distances from 2^−this to 2^this. */
const OCTAVES = 128;
/** At everyday distances, 2⁻⁴ to 2²⁰, the samples are 3% apart, and elsewhere a factor of 4. */
const DENSE_OCTAVES = [-4, 20];
const DENSE_STEP = 1 / 24;
/** A tail's map puts half its points within this many times the distance over which f makes half its changes. */
const SCALE_PER_MEDIAN = 4;
/** The scale leaves room for a series of full degree among the doubles. */
const MIN_SCALE_IN_DOUBLES = 2 ** 24;
/** A power below this is the approach to a limit. */
const LEAST_POWER = 1e-3;

/** Two neighbours that are not finite are no isolated point. */
function refuseStretch(samples: Sample[]): Sample[] {
  samples.forEach(({ x, y }, k) => {
    if (k > 0 && x !== samples[k - 1].x && !Number.isFinite(samples[k - 1].y)) checkFinite(`f(${x})`, y);
  });
  return samples;
}

export function surveyInterval(f: Curve, interval: Interval, count: number): Sample[] {
  const samples = Array.from({ length: count }, (_, k) => {
    const x = fromUnit((2 * (k + OFFSET)) / count - 1, interval);
    return { x, y: f(x) };
  });
  return refuseStretch(samples);
}

/**
 * Samples of a half-line, outwards. Far out, a formula such as eˣ/(1 + eˣ) overflows to NaN after it has reached its
 * limit, so this also gives f with that limit in the place of such values.
 */
export function surveyTail(f: Curve, interval: Interval): { samples: Sample[]; settled: Curve } {
  const [start, direction] = rayOf(interval);
  const samples: Sample[] = [];
  for (let octave = OFFSET - OCTAVES, last = OCTAVES + Math.log2(Math.max(1, Math.abs(start))); octave < last; ) {
    const x = start + direction * 2 ** octave;
    if (x !== start && Number.isFinite(x)) samples.push({ x, y: f(x) });
    octave += octave >= DENSE_OCTAVES[0] && octave < DENSE_OCTAVES[1] ? DENSE_STEP : 2;
  }
  const finite = samples.filter(({ y }) => Number.isFinite(y));
  if (finite.length < 2) return { samples, settled: f };
  const [before, last] = finite.slice(-2);
  // Very near the start, a formula may cancel to NaN though its limit exists.
  refuseStretch(samples.slice(0, samples.indexOf(last)).filter(({ x }) => Math.abs(x - start) > 2 ** DENSE_OCTAVES[0]));
  const size = finite.reduce((most, { y }) => Math.max(most, Math.abs(y)), 0);
  if (Math.abs(last.y - before.y) > Number.EPSILON * size) {
    const beyond = samples[samples.indexOf(last) + 1];
    if (beyond) checkFinite(`f(${beyond.x})`, beyond.y);
    return { samples, settled: f };
  }
  const limit = Math.abs(last.y) <= Number.EPSILON * size ? 0 : last.y;
  const settled = (x: number): number => {
    const y = f(x);
    return Number.isFinite(y) || direction * (x - last.x) <= 0 ? y : limit;
  };
  return { samples, settled };
}

/** The distance from the start within which the samples make half of their changes. */
function medianDistance(start: number, samples: Sample[]): number | undefined {
  const outwards = samples.map(({ x, y }) => ({ x: Math.abs(x - start), y })).sort((p, q) => p.x - q.x);
  const changes = outwards.map(({ y }, k) => (k === 0 ? 0 : Math.abs(y - outwards[k - 1].y)));
  let rest = changes.reduce((sum, change) => sum + change / 2, 0);
  if (!(rest > 0)) return undefined;
  return outwards.find((_, k) => {
    rest -= changes[k];
    return rest <= 0;
  })?.x;
}

/** The p in f ∝ distance^−p far out, less any whole number that leaves it at least 2, which is all an integral needs. */
function powerOf(f: Curve, start: number, step: number): number {
  const power = Math.log2(f(start + step * FAR) / f(start + step * FAR * FAR)) / Math.log2(FAR);
  if (!Number.isFinite(power)) return 2;
  if (Math.abs(power) < LEAST_POWER) return 0;
  const short = Number(power.toPrecision(10));
  const cleaned = Math.abs(short - power) <= 8 * Number.EPSILON * Math.abs(power) ? short : power;
  return cleaned - Math.max(0, Math.floor(cleaned - 2));
}

/** The shape of the piece on an interval. That of a tail follows from the samples on it. */
export function shapeFor(f: Curve, interval: Interval, samples: Sample[]): Shape {
  if (interval.every(Number.isFinite)) return { interval };
  const [start, direction] = rayOf(interval);
  const median = medianDistance(start, samples) ?? Math.max(1, Math.abs(start));
  // Changes far out, such as those of a growing function, must not take all the points.
  const nearest = Math.min(median, FAR * Math.max(1, Math.abs(start)));
  const scale = Math.max(SCALE_PER_MEDIAN * nearest, MIN_SCALE_IN_DOUBLES * spacingAt(start));
  const power = powerOf(f, start, direction * scale);
  return { interval, tail: { scale: power < 0 ? Math.max(1, Math.abs(start)) : scale, power } };
}
