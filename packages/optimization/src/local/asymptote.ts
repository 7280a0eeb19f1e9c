/**
 * Tells a true plateau from a slope that only rounding has made level, such as exp(−x) far out. Both are level all the
 * way outwards. Inwards, f leaves a true plateau at an edge, as a power of the distance from it or by a jump, so that
 * each further factor of 1000 in the rise takes a longer way. On an asymptote each takes the same way or less.
 */
import type { Sample } from './objective.js';

const RISE_FACTOR = 1e3;
/** For a power p the ways grow by 1000^(1/p), so this admits powers up to 9. */
const LONGER = 2;
/** Distances grow by 4 each time, which spans 24 decades. */
const MAX_STRIDES = 40;
const MAX_HALVINGS = 60;

/**
 * `along` samples f at a distance from `end`, and f is level at small ones on at least one side. `unit` is a modest
 * distance. Returns a clearly lower point if one turns up, or else whether `end` is on an asymptote.
 */
export function followLevel(
  along: (distance: number) => Sample,
  end: Sample,
  unit: number,
  rounding: number,
): Sample | boolean {
  const noise = Math.max(rounding, Number.MIN_VALUE);
  let lower: Sample | undefined;
  const riseAt = (distance: number): number => {
    const sample = along(distance);
    if (sample.value < (lower ?? end).value - noise) lower = sample;
    return sample.value - end.value;
  };
  /** The distance at which the rise passes `height`, or NaN. */
  const crossing = (side: number, height: number): number => {
    let [low, high] = [0, side * unit];
    for (let count = 0; riseAt(high) <= height; count++) {
      if (count === MAX_STRIDES || lower) return NaN;
      [low, high] = [high, 4 * high];
    }
    for (let count = 0; count < MAX_HALVINGS && !lower; count++) {
      const middle = (low + high) / 2;
      if (riseAt(middle) > height) high = middle;
      else low = middle;
    }
    return Math.abs(high);
  };
  const edges = [1, -1].map((side) => crossing(side, noise));
  // Level both ways is a variable that f ignores, and neither way is a wide minimum.
  if (lower || Number.isNaN(edges[0]) === Number.isNaN(edges[1])) return lower ?? false;
  const [side, edge] = Number.isNaN(edges[0]) ? [-1, edges[1]] : [1, edges[0]];
  const [next, last] = [RISE_FACTOR, RISE_FACTOR ** 2].map((factor) => crossing(side, factor * noise));
  const isEdge = last - next >= LONGER * (next - edge) || last - edge <= 8 * Number.EPSILON * (unit + edge);
  return lower ?? !isEdge;
}
