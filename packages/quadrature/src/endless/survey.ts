/**
 * Looks ahead of the part of an oscillating end that is integrated. A smooth cutoff knows nothing of what lies beyond
 * it, so the size of f is resolved further out, as an integrand would be, and the mean is held to one law.
 */
import { type Rung, roughness } from '@abscissa/extrapolation/internal';
import { blankSamples, interpolate, POINTS } from '../adaptive/interpolant.js';
import { ulp } from '../adaptive/sampler.js';
import { NODES } from '../tables/kronrod.js';
import { FEWEST_SAMPLES, type Glimpse, glimpse, leastFrequency, type Way } from './glimpse.js';
import { between, phaseOf, type Station, swingOf } from './track.js';

/** A place where the size of f is not smooth. Until the integration has passed it, it counts as error. */
export interface Feature {
  distance: number;
  error: number;
}

export interface Survey {
  /** The integration must reach this distance, where the survey begins. */
  start: number;
  features: Feature[];
  /** The mass of the mean at each station, for as long as they are evenly spaced. `count` is 2 to their number. */
  rungs: Rung[];
}

/** The survey ends at this phase. */
const HORIZON = 8e6;
/** One polynomial spans this many stations. A power law, or a pole off the real line, is resolved over that. */
const STATIONS_PER_PANEL = 3;
/** The size of f is smooth if its last coefficients are below this share of it, or of what the window leaks. */
const SMOOTH = 1e-5;
const LEAK_MARGIN = 8;
/** The places at which a window is tried are this many times as far apart as for noise, to span slow beats. */
const SPREAD = 100;
/** A phase that grows by this much more or less than at the station before, in logarithm, may have been stationary. */
const SWERVE = 0.45;
/** The window is doubled until it leaks less than this, but at most so many times. */
const TIGHT = 1e-6;
const MAX_DOUBLINGS = 3;
/** One that still leaks this much is not worth its cost. */
const HOPELESS = 0.01;
/** Single samples between the nodes look for a narrow peak, which must stand this many times above the size of f. */
const SCOUTS_PER_PANEL = 96;
const PEAK = 6;
/** A jump leaves one swing in the integral, and the root mean square is less than the height. */
const SWINGS = 4;

/** The share of the waves that a window lets into the size and the mean: their noise from place to place. */
function leakOf(way: Way, { distance, frequency, size }: Station, count: number): { size: number; mean: number } {
  const seen = new Map<number, Glimpse>();
  const noiseIn = (key: 'size' | 'mean'): number => {
    const at = (place: number): number => {
      if (!seen.has(place)) seen.set(place, glimpse(way, place, frequency, count));
      return (seen.get(place) as Glimpse)[key] / size;
    };
    return roughness(
      at,
      (step) => distance * step ** SPREAD,
      (place) => (place / distance) ** (1 / SPREAD),
      1,
    );
  };
  return { size: noiseIn('size'), mean: noiseIn('mean') };
}

/** The number of samples in a window, and its leak, as tried at two stations. */
function chooseWindow(way: Way, trials: Station[]): { count: number; size: number; mean: number } {
  const tried = [];
  for (let k = 0, count = FEWEST_SAMPLES; k <= MAX_DOUBLINGS; k++, count = 2 * count - 1) {
    const leaks = trials.map((station) => leakOf(way, station, count));
    const [size, mean] = [Math.max(...leaks.map((leak) => leak.size)), Math.max(...leaks.map((leak) => leak.mean))];
    if (Math.max(size, mean) < TIGHT) return { count, size, mean };
    tried.push({ count, size, mean });
  }
  const best = tried.reduce((a, b) => (b.size < a.size / 4 ? b : a));
  return best.size < HOPELESS
    ? best
    : {
        ...tried[0],
        size: Math.max(...tried.map(({ size }) => size)),
        mean: Math.max(...tried.map(({ mean }) => mean)),
      };
}

function featureIn(way: Way, from: Station, to: Station, count: number, leak: number): Feature | undefined {
  const { sampler, anchor, side } = way;
  // A little beyond both stations, so that nothing hides between two panels.
  const sizes = blankSamples().map((_, i) => between(way, from, to, 0.5 + 0.51 * NODES[i], count).size);
  const { residue, height } = interpolate(sizes);
  const span = Math.abs(to.distance - from.distance);
  let peak = 0;
  for (let j = 0, i = 0; j < SCOUTS_PER_PANEL; j++) {
    const share = (j + 0.5) / SCOUTS_PER_PANEL;
    while (i < POINTS - 2 && NODES[i + 1] < 2 * share - 1) i++;
    const y = Math.abs(sampler.peek(anchor + side * from.distance * (to.distance / from.distance) ** share));
    if (y > PEAK * Math.max(sizes[i], sizes[i + 1], leak * height)) peak = Math.max(peak, y);
  }
  if (peak === 0 && residue <= Math.max(SMOOTH, LEAK_MARGIN * leak) * height) return undefined;
  // What is not resolved may be a mean, which adds up over the whole stretch.
  return {
    distance: to.distance,
    error: (SWINGS * height) / Math.min(from.frequency, to.frequency || Infinity) + (height + peak) * span,
  };
}

/** `negligible` is a swing that cannot matter. */
export function survey(way: Way, stations: Station[], negligible: number): Survey {
  const beyond = stations.findIndex((station, k) => k > 1 && phaseOf(station) > HORIZON);
  const near = beyond < 0 ? stations : stations.slice(0, beyond);
  const waving = near.filter(({ frequency }) => frequency > 0);
  const { count, size, mean } = chooseWindow(way, waving.slice(-3, -1));
  const fits = ({ distance, frequency }: Station): boolean => frequency > 2 * leastFrequency(distance, count);
  const first = near.some(fits) ? near.findIndex(fits) : near.length - 1;
  const features: Feature[] = [];
  for (let k = first; k < near.length - 1 && swingOf(near[k]) > negligible; k += STATIONS_PER_PANEL) {
    const last = Math.min(k + STATIONS_PER_PANEL, near.length - 1);
    const feature = featureIn(way, near[k], near[last], count, size);
    if (!feature) continue;
    // The nearer a feature is placed, the less must be integrated to pass it.
    const placed = near.slice(k, last).flatMap((from, j) => featureIn(way, from, near[k + j + 1], count, size) ?? []);
    features.push(...(placed.length > 0 ? placed : [feature]));
  }
  const stepTo = (k: number): number => Math.log(stations[k].distance / stations[k - 1].distance);
  const growthTo = (k: number): number => Math.log(phaseOf(stations[k]) / phaseOf(stations[k - 1]));
  for (let k = 2; k < stations.length; k++) {
    const { distance, size: height, frequency } = stations[k];
    const swerve = Math.abs(growthTo(k) - growthTo(k - 1) * (stepTo(k) / stepTo(k - 1)));
    if (frequency > 0 && swerve > SWERVE && height * distance > negligible)
      features.push({ distance, error: height * distance });
  }
  const [before, last] = stations.slice(-2);
  // Beyond the horizon, only an end that comes while the swing still matters is noticed.
  if (last && last.size === 0 && beyond >= 0)
    features.push({ distance: last.distance, error: SWINGS * swingOf(before) });

  const rungs: Rung[] = [];
  for (let k = first; k < stations.length && stations[k].frequency > 0; k++) {
    if (k > first + 1 && Math.abs(stepTo(k) / stepTo(k - 1) - 1) > 0.01) break;
    const { distance, frequency } = stations[k];
    const seen = count === FEWEST_SAMPLES ? stations[k] : glimpse(way, distance, frequency, count);
    const share = LEAK_MARGIN * Math.max(mean, Number.EPSILON) + frequency * ulp(way.anchor + way.side * distance);
    const noise = (): number => distance * Math.abs(glimpse(way, distance, 0.93 * frequency, count).mean - seen.mean);
    rungs.push({ count: 2 ** k, mass: distance * seen.mean, doubt: distance * share * seen.size, noise });
  }
  return { start: near[first].distance, features, rungs };
}
