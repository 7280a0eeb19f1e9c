/** Finds an end at which the integrand oscillates without stopping, and integrates from a little way in up to it. */
import { GeometricLimit, misjudgedMass, type Rung } from '@abscissa/extrapolation/internal';
import { SPREAD_FACTOR } from '../adaptive/end.js';
import type { Ladder } from '../adaptive/ladder.js';
import { ROUNDING, type Witness } from '../adaptive/panel.js';
import { ulp } from '../adaptive/sampler.js';
import type { Part } from '../support/goal.js';
import { cutoffs } from './cutoffs.js';
import type { Way } from './glimpse.js';
import { type Survey, survey } from './survey.js';
import { diesDown, firstStation, follow, phaseOf, type Station } from './track.js';

export interface Endless {
  way: Way;
  stations: Station[];
  /** False if the swing of the partial integrals does not go to zero, so that there is no integral. */
  diesDown: boolean;
}

/** Samples waver if their logarithms bend by more than this, one way and the other, this many times. */
const WAVER = 1e-3;
const MIN_WAVERS = 4;
/** The panels take about this many evaluations for a radian, and may have this share of the budget to outlast a wave. */
const EVALUATIONS_PER_RADIAN = 10;
const OUTLASTING_SHARE = 0.25;
/** The end starts at least this many units in the last place from its anchor. */
const NEAREST_ULPS = 2 ** 16;
/** The shares of the allowed error for a swing that cannot matter, for one panel, and for the whole end. */
const SWING_SHARE = 1e-3;
const PANEL_SHARE = 1e-4;
const END_SHARE = 1 / 8;
/** An extrapolation of a mean must leave less than this share of a step unexplained, or the mean may diverge. */
const EXPLAINED = 1e-3;
/** A mean that keeps this share from station to station, this many times at the last, is not known to have an integral. */
const STEADY_MEAN = 0.98;
const STEADY_STATIONS = 3;
/** So many cutoffs without a gain end the work. */
const PATIENCE = 8;
const MAX_PAUSES = 3;
/** A mean shows where it is this many times what the window leaks. */
const CLEAR = 8;
/** A phase within this of the first power of the distance is a steady wave. One below the second grows too slowly to go by. */
const STEADY_POWER = 0.3;
const LEAST_POWER = 0.1;
/** A cutoff whose unit spans this many radians leaves no trace of the wave. */
const UNIT_RADIANS = 250;
/** A mean that needs wide cutoffs is this share of f, at this many times the phase of the last feature. */
const MEAN_SHARE = 1e-6;
const MEAN_PHASE = 4;

/** Whether samples on a ladder, in order, go up and down as no power does. It costs no evaluation. */
function wavers(samples: Witness[], anchor: number): boolean {
  const slope = (i: number): number =>
    Math.log(samples[i].y / samples[i - 1].y) / Math.log((samples[i].x - anchor) / (samples[i - 1].x - anchor));
  let [count, side] = [0, 0];
  for (let i = 2; i < samples.length && count < MIN_WAVERS; i++) {
    const bend = slope(i) - slope(i - 1);
    if (samples[i].y * samples[i - 1].y < 0 || (Math.abs(bend) > WAVER && Math.sign(bend) !== side)) count++;
    if (Math.abs(bend) > WAVER) side = Math.sign(bend);
  }
  return count >= MIN_WAVERS;
}

/**
 * The oscillation at the end of a ladder, unless it stops, or dies soon enough for the panels to outlast it. It starts at
 * a distance between `nearest` and `furthest`. `allowed` is the error that the whole integral may have.
 */
export function findEndless(
  ladder: Ladder,
  samples: Witness[],
  nearest: number,
  furthest: number,
  allowed: number,
): Endless | undefined {
  const { sampler, anchor, offset, ratio } = ladder;
  if (!wavers(samples, anchor)) return undefined;
  const way = { sampler, anchor, side: Math.sign(offset), heading: ratio > 1 ? 1 : -1 };
  const least = Math.max(nearest, NEAREST_ULPS * ulp(anchor));
  let stations: Station[] = [];
  // An oscillation that pauses, as at a stationary point, is taken up again beyond.
  for (
    let attempt = 0, [from, low, high] = [Math.max(least, Math.abs(offset)), least, furthest];
    attempt < MAX_PAUSES;
    attempt++
  ) {
    const first = firstStation(way, from, low, high);
    if (!first) return undefined;
    stations = follow(way, first, SWING_SHARE * allowed);
    const last = stations[stations.length - 1];
    if (last.frequency > 0 || last.size === 0) break;
    from = last.distance * 2 ** way.heading;
    [low, high] = way.heading > 0 ? [from, high] : [low, from];
  }
  const lasting = stations.filter(({ size, distance }) => size * distance > allowed).map(phaseOf);
  if (EVALUATIONS_PER_RADIAN * Math.max(...lasting) < (OUTLASTING_SHARE * sampler.budget.left) / sampler.cost)
    return undefined;
  const verdict = diesDown(way, stations, SWING_SHARE * allowed);
  return verdict === undefined ? undefined : { way, stations, diesDown: verdict };
}

const isClear = ({ mass, doubt }: Rung): boolean => Math.abs(mass) > CLEAR * doubt;

function hasSteadyMean({ rungs }: Survey): boolean {
  const clear = rungs.filter(isClear).slice(-STEADY_STATIONS - 1);
  const isSteady = (k: number): boolean =>
    k === 0 || (clear[k].count === 2 * clear[k - 1].count && clear[k].mass / clear[k - 1].mass > STEADY_MEAN);
  // A mean that goes out of sight beneath the noise is steady. One that stands well clear of it and then ends is not.
  const next = rungs[rungs.indexOf(clear[STEADY_STATIONS]) + 1];
  const hasEnded = next !== undefined && Math.abs(clear[STEADY_STATIONS]?.mass) > CLEAR * CLEAR * next.doubt;
  return clear.length > STEADY_STATIONS && clear.every((_, k) => isSteady(k)) && !hasEnded;
}

/**
 * The spacing of the cutoffs, in the logarithm of the distance: a doubling of the phase. Cutoffs that wide end far beyond
 * a feature, so where there is one within reach and no mean to extrapolate, they are only as wide as its phase needs.
 */
function unitFor(
  stations: Station[],
  { features }: Survey,
  phaseAt: (distance: number) => number,
  evaluations: number,
): number {
  const [first, reference] = [stations[0], stations[Math.min(stations.length - 1, 3)]];
  const power = Math.log(phaseOf(reference) / phaseOf(first)) / Math.abs(Math.log(reference.distance / first.distance));
  const unit = Math.LN2 / (Math.abs(power - 1) < STEADY_POWER || !(power > LEAST_POWER) ? 1 : power);
  const phase = Math.max(0, ...features.map(({ distance }) => phaseAt(distance)));
  // At two stations in a row beyond the features, since one may be a stationary point or a peak.
  const beyond = stations.filter((station) => phaseOf(station) > MEAN_PHASE * phase).slice(0, 2);
  const hasMean = beyond.every(({ mean, size }) => Math.abs(mean) > MEAN_SHARE * size);
  return hasMean || EVALUATIONS_PER_RADIAN * phase > evaluations ? unit : Math.min(unit, UNIT_RADIANS / phase);
}

/** The integral from the first station to the end. It leaves `reserve` calls of the budget. */
export function integrateEndless({ way, stations, diesDown: exists }: Endless, allowed: number, reserve: number): Part {
  let best: Part = { value: 0, error: Infinity, size: 0 };
  if (!exists) return best;
  const ahead = survey(way, stations, SWING_SHARE * allowed);
  if (hasSteadyMean(ahead)) return best;
  const [first] = stations;
  const isBeyond = (distance: number, other: number): boolean => way.heading * (distance - other) > 0;
  const phaseAt = (distance: number): number => {
    const next = stations.findIndex(
      (station, k) => k > 0 && isBeyond(station.distance, distance) && station.frequency > 0,
    );
    if (next < 0) return phaseOf(stations[stations.length - 1]) || phaseOf(first);
    const [from, to] = stations.slice(next - 1, next + 1);
    return (
      phaseOf(from) *
      (phaseOf(to) / phaseOf(from)) ** (Math.log(distance / from.distance) / Math.log(to.distance / from.distance) || 0)
    );
  };
  const unit = unitFor(stations, ahead, phaseAt, way.sampler.budget.left - reserve);

  let limits: GeometricLimit[] = [];
  let lastUnseen = NaN;
  const values: number[] = [];
  let idle = 0;
  for (const { value, error, size, distance } of cutoffs(
    way,
    first.distance,
    unit,
    phaseAt,
    PANEL_SHARE * allowed,
    reserve,
  )) {
    values.push(value);
    if (best.error === Infinity) best = { value, error: Infinity, size };
    if (isBeyond(ahead.start, distance)) continue;
    const unseen = ahead.features.reduce(
      (sum, feature) => sum + (isBeyond(feature.distance, distance) ? feature.error : 0),
      0,
    );
    // What was extrapolated before a feature knew nothing of it. Every other cutoff makes a steadier, slower sequence.
    if (unseen !== lastUnseen) limits = [new GeometricLimit(), new GeometricLimit(), new GeometricLimit()];
    lastUnseen = unseen;
    for (const limit of [limits[2], limits[values.length % 2]])
      limit.push(value, ROUNDING * Math.abs(value) + error / 16);
    if (values.length < 3) continue;
    const [earlier, later] = [3, 2].map((back) => Math.abs(value - values[values.length - back]));
    const noise = error + 4 * ROUNDING * Math.abs(value);
    let estimate = { value, error: Math.max(earlier, later) };
    if (estimate.error > noise) {
      const [one] = limits.map(({ convergence }) => convergence).sort((a, b) => a.error - b.error);
      estimate = { value: one.value, error: SPREAD_FACTOR * one.error };
      if (!(estimate.error < Math.min(earlier, Math.max(EXPLAINED * earlier, noise / EXPLAINED)))) continue;
    }
    const passed = stations.filter((station) => !isBeyond(station.distance, distance)).length;
    const doubt = estimate.error + unseen + misjudgedMass(ahead.rungs, 2 ** (passed - 1), estimate.value - value);
    idle = doubt + noise < best.error / 2 || unseen > 0 ? 0 : idle + 1;
    const contradicts = Math.abs(estimate.value - best.value) > best.error + doubt + noise;
    if (doubt + noise < best.error || contradicts) best = { value: estimate.value, error: doubt + noise, size };
    if (doubt <= Math.max(noise, END_SHARE * allowed) || idle >= PATIENCE) break;
  }
  return best;
}
