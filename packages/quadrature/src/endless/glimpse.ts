/** A short look at an integrand that oscillates, far along the way to an end: its frequency, its mean and its size there. */
import { largestMagnitude } from '@abscissa/linalg/internal';
import { type Sampler, ulp } from '../adaptive/sampler.js';

/** The way to an end. At distance d from the anchor, x is anchor + side·d. */
export interface Way {
  sampler: Sampler;
  anchor: number;
  side: number;
  /** 1 if the distance grows towards the end, which is then infinite, and −1 if it shrinks. */
  heading: number;
}

export interface Glimpse {
  /** Of the fastest wave that shows. It is 0 if none does, and near π/step if the samples are too far apart. */
  frequency: number;
  mean: number;
  /** The root mean square of f. */
  size: number;
  /** That of the waves alone. */
  amplitude: number;
}

/** Samples this many radians apart keep a wave and its square from passing for a mean. */
const STEP_RADIANS = 1.1;
/** With this many, the window hides one wave to 1e-9. Slower ones beside it need more. */
export const FEWEST_SAMPLES = 81;
/** The window is a Gaussian, cut off at this many of its widths. */
const WINDOW_WIDTHS = 6.5;
/** A second difference below this share of the largest has no sign, since between the jumps of a sawtooth it is noise. */
const SIGNLESS = 0.1;
/** Nor has one below this share of f, which is rounding. */
const FAINT = 1e-12;
/** Slopes are taken over this many units in the last place. If they need this many times the frequency, it is an alias. */
const SLOPE_ULPS = 32;
const ALIASED = 2.5;
/** A glimpse at a frequency that is off by more than this factor is taken again. */
const TUNED = 1.5;
const MAX_TUNINGS = 24;
/** A window spans at most this share of its distance from the anchor. */
const WIDEST = 1;

/** The frequency, from the changes of sign of second differences, which a smooth mean does not hide. */
function frequencyOf(ys: Float64Array, step: number): number {
  const bends = ys.subarray(2).map((y, j) => y - 2 * ys[j + 1] + ys[j]);
  const least = Math.max(SIGNLESS * largestMagnitude(bends), FAINT * largestMagnitude(ys));
  let [count, first, last, before] = [0, 0, 0, -1];
  for (let j = 0; j < bends.length; j++) {
    if (!(Math.abs(bends[j]) > least)) continue;
    if (before >= 0 && bends[j] > 0 !== bends[before] > 0) {
      last = before + ((j - before) * bends[before]) / (bends[before] - bends[j]);
      if (count++ === 0) first = last;
    }
    before = j;
  }
  // A few crossings close together are a feature, and no wave.
  return count < 4 ? 0 : (Math.PI * (count - 1)) / (Math.max(last - first, 0.75 * bends.length) * step);
}

/** From `count` samples about a distance, spaced for the frequency `expected`. NaN where f is not finite. */
export function glimpse(
  { sampler, anchor, side }: Way,
  distance: number,
  expected: number,
  count = FEWEST_SAMPLES,
): Glimpse {
  const step = STEP_RADIANS / expected;
  const middle = (count - 1) / 2;
  const ys = new Float64Array(count).map((_, j) => sampler.peek(anchor + side * (distance + (j - middle) * step)));
  const weights = ys.map((_, j) => Math.exp(-((((j - middle) / middle) * WINDOW_WIDTHS) ** 2) / 2));
  const total = weights.reduce((sum, weight) => sum + weight);
  const unit = largestMagnitude(ys) || 1;
  const mean = ys.reduce((sum, y, j) => sum + weights[j] * (y / unit), 0) / total;
  const variance = ys.reduce((sum, y, j) => sum + weights[j] * (y / unit - mean) ** 2, 0) / total;
  return {
    frequency: frequencyOf(ys, step),
    mean: unit * mean,
    size: unit * Math.sqrt(variance + mean * mean),
    amplitude: unit * Math.sqrt(variance),
  };
}

/** The least frequency at which a window of `count` samples fits at a distance. */
export function leastFrequency(distance: number, count = FEWEST_SAMPLES): number {
  return (count * STEP_RADIANS) / (WIDEST * distance);
}

/** The frequency that the slopes of f imply for waves of this amplitude. Unlike crossings, they cannot be aliased. */
function frequencyBySlope({ sampler, anchor, side }: Way, distance: number, amplitude: number, step: number): number {
  const slopes = [0, 1, 2, 3, 4, 5, 6].map((j) => {
    const x = anchor + side * (distance + j * step);
    const next = x + Math.max(SLOPE_ULPS * ulp(x), step * 2 ** -30);
    const y = sampler.peek(x);
    return Math.max(0, Math.abs(sampler.peek(next) - y) - FAINT * Math.abs(y)) / (next - x);
  });
  // Not the largest, which may be a jump.
  return slopes.sort((a, b) => b - a)[2] / (Math.SQRT2 * amplitude) || 0;
}

/**
 * A glimpse at the frequency that it shows itself, starting from a guess. Its frequency is 0 if f is slower than a window
 * can show there, and infinite if it is faster than `most`.
 */
export function tune(way: Way, distance: number, guess: number, most: number): Glimpse {
  const least = leastFrequency(distance);
  let expected = Math.max(guess, least);
  let seen = glimpse(way, distance, expected);
  for (let k = 0; k < MAX_TUNINGS; k++) {
    const bySlope = frequencyBySlope(way, distance, seen.amplitude, STEP_RADIANS / expected);
    const frequency = bySlope > ALIASED * Math.max(seen.frequency, expected) ? bySlope : seen.frequency;
    const ratio = frequency / expected;
    if (ratio > 1 / TUNED && ratio < TUNED) return seen;
    if (ratio < 1 && (expected === least || !(seen.amplitude > 0))) return { ...seen, frequency: 0 };
    expected = Math.max(least, frequency, expected / 8);
    if (expected > most) break;
    seen = glimpse(way, distance, expected);
  }
  return { ...seen, frequency: Infinity };
}
