/**
 * Follows an oscillation towards its end, one glimpse for each doubling of its phase, until the doubles are too coarse
 * to show it. The integral exists only if the swing of the partial integrals, amplitude over frequency, dies down.
 */
import { ulp } from '../adaptive/sampler.js';
import { type Glimpse, glimpse, tune, type Way } from './glimpse.js';

export interface Station extends Glimpse {
  distance: number;
}

/** The rounding of x may move the phase by at most this. */
const COARSEST = 1e-3;
/** The track starts where the phase, frequency times distance, is within this factor of what a window needs. */
const START_PHASE = 64;
const START_RATIO = 4;
const MAX_START_STEPS = 80;
/** The step in the logarithm of the distance stays as it is while the phase grows by a factor between these. */
const LEAST_GROWTH = 1.45;
const MOST_GROWTH = 3.3;
const SHORTEST_STEP = 0.011;
const LONGEST_STEP = 5;
const MAX_STATIONS = 64;
/** The swing is compared over three groups of stations, each of at least and at most so many. */
const SMALLEST_GROUP = 3;
const LARGEST_GROUP = 8;
/** It must fall by this much from station to station, in logarithm, and keep this share of its earlier fall. */
const LEAST_FALL = 0.012;
const KEPT_FALL = 0.5;
/** A steady wave is also sampled at these distances, without its phase. It must keep falling by this factor. */
const REMOTE = [1e100, 1e300];
const REMOTE_SAMPLES = 12;
const REMOTE_FALL = 0.7;

export const swingOf = ({ amplitude, frequency }: Glimpse): number => amplitude / frequency || 0;
export const phaseOf = ({ frequency, distance }: Station): number => frequency * distance;

function stationAt(way: Way, distance: number, guess: number): Station {
  return { ...tune(way, distance, guess, COARSEST / ulp(way.anchor + way.side * distance)), distance };
}

/** The first station: near `distance`, within [nearest, furthest], and where f has just begun to oscillate. */
export function firstStation(way: Way, distance: number, nearest: number, furthest: number): Station | undefined {
  let station = stationAt(way, distance, 0);
  const isSlow = station.frequency === 0;
  for (let k = 0; k < MAX_START_STEPS && way.sampler.canAfford(1); k++) {
    if (isSlow ? station.frequency > 0 : phaseOf(station) < START_RATIO * START_PHASE) break;
    const next = station.distance * 2 ** (isSlow ? way.heading : -way.heading);
    if (next < nearest || next > furthest) break;
    const candidate = stationAt(way, next, isSlow || station.frequency === Infinity ? 0 : station.frequency);
    if (!isSlow && !(candidate.frequency > 0 && phaseOf(candidate) <= phaseOf(station))) break;
    station = candidate;
  }
  return station.frequency > 0 && station.frequency < Infinity ? station : undefined;
}

/** The stations from the first on. The last has no frequency if the oscillation stops, and none follows one whose swing is `negligible`. */
export function follow(way: Way, first: Station, negligible: number): Station[] {
  const stations = [first];
  let step = Math.LN2;
  let growth = 2;
  for (let last = first, slow = 0; stations.length < MAX_STATIONS && swingOf(last) > negligible; ) {
    const distance = last.distance * Math.exp(way.heading * step);
    const guess = (growth * phaseOf(last)) / distance;
    if (guess * ulp(way.anchor + way.side * distance) > COARSEST) break;
    const next = stationAt(way, distance, guess);
    if (Number.isNaN(next.size)) break;
    if (phaseOf(next) > MOST_GROWTH * phaseOf(last) && step > SHORTEST_STEP) {
      [step, growth] = [step / 2, 2];
      continue;
    }
    if (next.frequency === Infinity) break;
    stations.push(next);
    if (next.frequency === 0) break;
    growth = phaseOf(next) / phaseOf(last);
    slow = growth > 1 && growth < LEAST_GROWTH ? slow + 1 : 0;
    if (slow === 2 && step < LONGEST_STEP) [step, growth, slow] = [2 * step, growth * growth, 0];
    last = next;
  }
  return stations;
}

/** Whether the size of a wave of steady frequency is still falling where the doubles end. */
function fallsRemotely({ sampler, anchor, side }: Way, negligible: number): boolean {
  const [far, furthest] = REMOTE.map((distance) =>
    Math.max(
      ...Array.from({ length: REMOTE_SAMPLES }, (_, j) =>
        Math.abs(sampler.peek(anchor + side * distance * (1 + j / 97))),
      ),
    ),
  );
  return !(furthest > negligible && furthest < Infinity && furthest > REMOTE_FALL * far);
}

/** Whether the swing dies down, which is undefined where the track is too short to tell. */
export function diesDown(way: Way, stations: Station[], negligible: number): boolean | undefined {
  const last = stations[stations.length - 1];
  if (last.frequency === 0) return last.size === 0 ? true : undefined;
  if (swingOf(last) <= negligible) return true;
  const group = Math.min(LARGEST_GROUP, Math.floor(stations.length / 3));
  if (group < SMALLEST_GROUP) return undefined;
  // The largest of a group, since waves may beat.
  const [early, middle, late] = [3, 2, 1].map((back) =>
    Math.log(
      Math.max(
        ...stations
          .slice(-back * group)
          .slice(0, group)
          .map(swingOf),
      ),
    ),
  );
  if (!(middle - late > Math.max(LEAST_FALL * group, KEPT_FALL * Math.min(early - middle, 1)))) return false;
  const isSteady =
    way.heading > 0 && Math.abs(Math.log2(last.frequency / stations[stations.length - group].frequency)) < 1;
  return !isSteady || fallsRemotely(way, negligible * last.frequency);
}

/** A glimpse anywhere between two stations, at the frequency that they give it. */
export function between(way: Way, from: Station, to: Station, share: number, count: number): Glimpse {
  const frequency = from.frequency * ((to.frequency || from.frequency) / from.frequency) ** share;
  return glimpse(way, from.distance * (to.distance / from.distance) ** share, frequency, count);
}
