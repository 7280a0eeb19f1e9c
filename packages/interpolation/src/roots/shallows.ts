/** The stretches on which a series is too near zero, for its error, to say where its function has roots. */
import type { Interval } from '../approximant/approximant.js';
import type { ChebyshevSeries } from '../chebyshev/series.js';
import { bisect } from './polish.js';

export interface Shallow {
  interval: [number, number];
  /** The points inside at which the series turns. */
  turns: number[];
}

/** The largest intervals on which |series| ≤ level, in order. */
export function shallowsOf(series: ChebyshevSeries, level: number): Shallow[] {
  const [a, b]: Interval = series.interval;
  // Between these the series is monotone, so it crosses each side of the band at most once.
  const knots = [
    a,
    ...series
      .derivative()
      .roots()
      .filter((x) => x > a && x < b),
    b,
  ];
  const heights = knots.map((x) => series(x));
  const shallows: Shallow[] = [];
  for (let k = 1; k < knots.length; k++) {
    const [left, right] = [heights[k - 1], heights[k]];
    if (Math.min(left, right) > level || Math.max(left, right) < -level) continue;
    const edge = (knot: number, height: number): number =>
      Math.abs(height) <= level
        ? knot
        : (bisect((x) => series(x) - Math.sign(height) * level, knots[k - 1], knots[k]) ?? knot);
    const to = edge(knots[k], right);
    if (k > 1 && Math.abs(left) <= level) {
      const open = shallows[shallows.length - 1];
      open.interval[1] = to;
      open.turns.push(knots[k - 1]);
    } else {
      shallows.push({ interval: [edge(knots[k - 1], left), to], turns: [] });
    }
  }
  return shallows;
}
