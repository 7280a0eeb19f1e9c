/**
 * A search can also run out along a curved valley, such as a·exp(b) with a → ∞ and b → −∞, where f rises along every
 * straight line. So the variable that changed its size the most is pushed on, and the others are left to follow it.
 */
import { largestMagnitude } from '@abscissa/linalg/internal';
import { Objective, type Sample } from './objective.js';

/** Only a variable that has grown or shrunk by this factor is suspect. */
const SUSPECT = 100;
const PUSH = 1.5;
/** If the push alone changes f by less than this share of the search's gain, there is no wall to follow. */
const WALL = 1e-9;
/** Beside a wall this many times the gain, a run finds the floor only to `LOOSELY_LEVEL` of the value. */
const HIGH_WALL = 1e6;
const LOOSELY_LEVEL = 1e-3;
const CANCELLED = 64 * Number.EPSILON;
/** Another variable must move by this share of its size, or the push was only too small to matter. */
const FOLLOWED = 1e-3;

/** A clearly lower point, or else whether the valley goes on level for ever and yet rises towards the start. */
export function followValley(
  objective: Objective,
  end: Sample,
  gain: number,
  rounding: number,
  run: (objective: Objective, from: Sample) => Sample,
): Sample | boolean {
  const { landscape, box, settings, start } = objective;
  const growths = end.x.map((entry, k) =>
    entry === 0 ? 0 : Math.abs(Math.log(Math.abs(entry) / objective.sizeOf(start, k))),
  );
  const j = growths.indexOf(largestMagnitude(growths));
  if (start.length === 1 || !(growths[j] > Math.log(SUSPECT))) return false;
  const pushed = (factor: number): Sample => objective.at(end.x.map((entry, k) => (k === j ? entry * factor : entry)));
  const floorAt = (from: Sample): Sample => {
    if (from.value === Infinity) return from;
    const held = { lower: box.lower.slice(), upper: box.upper.slice() };
    held.lower[j] = held.upper[j] = from.x[j];
    return run(new Objective(landscape, held, { ...settings }, start), from);
  };
  const pushOf = (k: number): number => (Math.abs(end.x[k]) > objective.sizeOf(start, k) ? PUSH : 1 / PUSH);
  const onward = pushed(pushOf(j));
  const wall = onward.value - end.value;
  if (wall <= WALL * gain + rounding) return false;
  // A high wall is made of terms that cancel on the floor, and their rounding remains.
  const noise = Math.max(rounding, wall < Infinity ? CANCELLED * Math.sqrt(wall * Math.abs(end.value)) : 0);
  // The variables that have changed their size with it usually keep doing so.
  const together = objective.at(end.x.map((entry, k) => (growths[k] > Math.log(SUSPECT) ? entry * pushOf(k) : entry)));
  const floor = floorAt(together.value < onward.value ? together : onward);
  if (floor.value < end.value - noise) return floor;
  const hasFollowed = floor.x.some(
    (entry, k) => k !== j && Math.abs(entry - end.x[k]) > FOLLOWED * objective.spanOf(end.x, k),
  );
  const level = wall > HIGH_WALL * gain ? Math.max(noise, LOOSELY_LEVEL * Math.min(gain, Math.abs(end.value))) : noise;
  if (floor.value > end.value + level || !hasFollowed) return false;
  const back = floorAt(pushed(objective.sizeOf(start, j) / Math.abs(end.x[j])));
  return back.value < end.value - noise ? back : back.value > end.value + WALL * gain + noise;
}
