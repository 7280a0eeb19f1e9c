/**
 * The terms of a series far beyond those that were summed, on a ladder up to 2⁵³. Oscillation is averaged away,
 * since it adds nothing from so far out; what is left is the mass, n times the mean term, that each octave holds.
 */
import { innerProduct, largestMagnitude } from '@abscissa/linalg/internal';

/** The term at a count from the start, or NaN where it cannot be had. */
export type Probe = (count: number) => number;

export interface Rung {
  count: number;
  mass: number;
  /** What rounding leaves uncertain in the mass of well-computed terms. */
  doubt: number;
  /** The noise in the mass, measured at the cost of more terms. Terms such as 1/n − log(1 + 1/n) end as nothing else. */
  noise(): number;
}

/** A fourth difference below this share of the terms shows a mean that is smooth. */
const SMOOTH = 1e-5;
/** It is taken this many of its steps out, where even n⁻¹⁰ passes. */
const SMOOTH_STEPS = 256;
/** A window this much wider than one that leaks `SMOOTH` leaks less than `LEAK`. */
const WIDENING = 1.6;
const LEAK = 1e-12;
/** Slower oscillation would take more terms to average than a sum should cost. */
const MAX_WIDTH = 100;
/** A Gaussian has fallen to rounding at this many widths. */
const WINDOW_WIDTHS = 8;
const FOURTH_DIFFERENCE = [1, -4, 6, -4, 1];
/** Relative steps of this size leave a smooth function no fourth difference. */
const NOISE_STEP = 1.013e-5;
/** A term that costs time in proportion to n would never return: this many rungs in a row, each slower, end the look. */
const SLOWING_RUNGS = 3;
const SLOW_MILLISECONDS = 20;

function gaussian(width: number): Float64Array {
  const reach = Math.ceil(WINDOW_WIDTHS * width);
  const weights = Float64Array.from({ length: 2 * reach + 1 }, (_, j) =>
    Math.exp(-(((j - reach) / width || 0) ** 2) / 2),
  );
  const total = weights.reduce((sum, weight) => sum + weight);
  return weights.map((weight) => weight / total);
}

function average(probe: Probe, window: Float64Array, centre: number): { mean: number; amplitude: number } {
  const terms = window.map((_, j) => probe(centre + j - (window.length >> 1)));
  return { mean: innerProduct(window, terms), amplitude: terms.some(Number.isNaN) ? NaN : largestMagnitude(terms) };
}

function fourthDifference(probe: Probe, window: Float64Array, centre: number, step: number): number {
  const means = FOURTH_DIFFERENCE.map((_, j) => average(probe, window, centre + (j - 2) * step).mean);
  return Math.abs(innerProduct(FOURTH_DIFFERENCE, means));
}

/** The narrowest window under which the terms are smooth on the scale of the `summed` ones, if one is affordable. */
function chooseWindow(probe: Probe, summed: number): Float64Array | undefined {
  const step = (summed >> 5) | 1;
  for (let width = 0; width <= Math.min(MAX_WIDTH, summed / 8); width = WIDENING * (width || 1)) {
    const window = gaussian(width);
    const centre = SMOOTH_STEPS * step;
    const allowed = SMOOTH * average(probe, window, centre).amplitude;
    // Two steps, since one may be a period.
    if ([step, step + 1].every((each) => fourthDifference(probe, window, centre, each) <= allowed))
      return gaussian(WIDENING * width);
  }
  return undefined;
}

/** The rungs, `ratio` apart, for as far as the terms can be had. None if no window makes them smooth. */
export function farRungs(probe: Probe, summed: number, first: number, ratio: number): Rung[] {
  const window = chooseWindow(probe, summed);
  const rungs: Rung[] = [];
  let [slowing, lastTime] = [0, 0];
  for (let count = 2; window && count < 2 ** 53 && slowing < SLOWING_RUNGS; count *= ratio) {
    if (count - (window.length >> 1) < first) continue;
    const began = Date.now();
    const { mean, amplitude } = average(probe, window, count);
    const time = Date.now() - began;
    slowing = time > SLOW_MILLISECONDS && time > 1.5 * lastTime ? slowing + 1 : 0;
    lastTime = time;
    if (!Number.isFinite(mean)) {
      // A zero just before is a denominator that has overflowed.
      while (rungs.at(-1)?.mass === 0) rungs.pop();
      break;
    }
    if (amplitude === 0 && rungs.at(-1)?.doubt === 0 && count > summed) break;
    // The phase of an oscillation is rounded in proportion to n.
    const doubt = amplitude * (window.length > 1 ? LEAK + 4 * Number.EPSILON * count : 16 * Number.EPSILON);
    const noise = (): number => count * fourthDifference(probe, window, count, Math.ceil(NOISE_STEP * count));
    rungs.push({ count, mass: count * mean, doubt: count * doubt, noise });
  }
  return rungs;
}
