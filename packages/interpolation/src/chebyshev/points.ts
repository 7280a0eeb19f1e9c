/** Chebyshev points, as sines of symmetric angles, which makes them exactly symmetric. */
import { checkChoice, checkInterval, checkObject, checkSize } from '@abscissa/linalg/internal';
import type { Interval } from '../approximant/approximant.js';
import { MAX_NODES } from '../approximant/data.js';

/** Which Chebyshev points, and on what interval. */
export interface PointOptions {
  /** 1 for the zeros of Tₙ; 2, the default, for the extrema of Tₙ₋₁, which include the ends. */
  kind?: 1 | 2;
  /** What the points are scaled to: a finite [a, b] with a < b. Default [−1, 1]. */
  interval?: ArrayLike<number>;
}

/** The image in [a, b] of t in [−1, 1]. The ends map exactly. */
export function fromUnit(t: number, [a, b]: Interval): number {
  if (Math.abs(t) === 1) return t < 0 ? a : b;
  return Math.max(a, Math.min(b, a / 2 + b / 2 + (b / 2 - a / 2) * t));
}

/** Point k of n on [−1, 1]. */
function unitPoint(k: number, n: number, kind: 1 | 2): number {
  return n === 1 ? 0 : Math.sin((Math.PI * (2 * k + 1 - n)) / (2 * (kind === 1 ? n : n - 1)));
}

/**
 * Points that cluster at the ends of an interval, so that polynomial interpolation on them is stable at any degree.
 * @param n How many, from 1 to 2²⁴. A single one is the midpoint.
 * @param options The kind, and the interval.
 * @returns The points, ascending.
 * @throws `INVALID_ARGUMENT` or `LIMIT_EXCEEDED` for another n; `INVALID_ARGUMENT` or `NOT_FINITE` for a bad interval.
 * @example chebyshevPoints(3, { interval: [0, 4] }) // [0, 2, 4]
 */
export function chebyshevPoints(n: number, options: PointOptions = {}): Float64Array {
  checkSize('n', n, 1, MAX_NODES);
  const { kind = 2, interval = [-1, 1] } = checkObject('options', options);
  checkChoice('kind', kind, [1, 2]);
  const ends = checkInterval('interval', interval);
  const points = new Float64Array(n);
  for (let k = 0; 2 * k < n; k++) {
    const t = unitPoint(k, n, kind);
    points[n - 1 - k] = fromUnit(-t, ends);
    points[k] = fromUnit(t, ends);
  }
  return points;
}

/** The kind of Chebyshev points that these are, to rounding, ascending or descending and on any interval. */
export function chebyshevKind(nodes: Float64Array): 1 | 2 | undefined {
  const n = nodes.length;
  if (n < 2) return undefined;
  const [first, last] = [nodes[0], nodes[n - 1]];
  const tolerance = 4 * Number.EPSILON * Math.max(Math.abs(first), Math.abs(last));
  // On a short interval far from zero, rounding moves the points so far that their closed forms no longer hold.
  if (tolerance > 1e-12 * Math.abs(last - first)) return undefined;
  return ([2, 1] as const).find((kind) => {
    const radius = (last / 2 - first / 2) / unitPoint(n - 1, n, kind);
    return nodes.every((x, k) => Math.abs(first / 2 + last / 2 + radius * unitPoint(k, n, kind) - x) <= tolerance);
  });
}
