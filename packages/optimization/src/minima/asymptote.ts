/**
 * Tells a minimum from a slope that only rounding has made level, such as exp(−x) far out. Both may be level all the
 * way outwards, but a true plateau has an edge where f climbs clear of its rounding at once, and an asymptote has none.
 */
import type { Objective, Sample } from './objective.js';

/** Beyond the edge by this fraction of the way travelled, a plateau's wall is `STEEP` times the noise or more. */
const BEYOND_EDGE = 1e-3;
const STEEP = 100;
const MAX_HALVINGS = 400;

/** Whether some variable, on its way from `start` to `end`, has only run out along an asymptote. */
export function isOnAsymptote(objective: Objective, start: Float64Array, end: Sample, rounding: number): boolean {
  const noise = Math.max(rounding, Number.MIN_VALUE);
  return end.x.some((entry, i) => {
    const travelled = entry - start[i];
    const riseAt = (position: number): number =>
      objective.at(end.x.map((other, j) => (j === i ? position : other))).value - end.value;
    const outwards = Math.sign(travelled) * Math.max(Math.abs(travelled), Math.abs(entry), 1);
    if (travelled === 0 || [1, 1000].some((times) => riseAt(entry + times * outwards) > noise)) return false;
    if (riseAt(start[i]) <= noise) return false;
    let [high, level] = [0, travelled];
    for (let k = 0; k < MAX_HALVINGS && Math.abs(level - high) > (BEYOND_EDGE / 4) * Math.abs(level); k++) {
      const middle = (high + level) / 2;
      if (riseAt(start[i] + middle) > noise) high = middle;
      else level = middle;
    }
    return riseAt(start[i] + high * (1 - BEYOND_EDGE)) <= STEEP * noise;
  });
}
