/** Finds roots on the function itself, in a stretch where a series can say no more. */
import type { Interval } from '../approximant/approximant.js';
import { goldenSection } from '../approximant/golden-section.js';
import { type Curve, slip } from './rounding.js';

/** A root, and the open interval about it in which another would be the same one. */
export interface Root {
  x: number;
  from: number;
  to: number;
}

const GOLDEN_STEPS = 80;
/** A value within this many of f's rounding errors has no known sign. */
const SIGNLESS = 4;
/** A stretch in which the series turns is looked at in this many steps, since the series may have dropped a ripple. */
const SCAN_STEPS = 16;

/** The point of [a, b] where f changes sign, to the last bit; undefined if it has one sign at both ends. */
export function bisect(f: Curve, a: number, b: number): number | undefined {
  const sign = Math.sign(f(a));
  if (!(sign * f(b) < 0)) return undefined;
  let [low, high] = [a, b];
  for (let middle = a < 0 && b > 0 ? 0 : a / 2 + b / 2; middle > low && middle < high; middle = low / 2 + high / 2) {
    const value = f(middle);
    if (value === 0) return middle;
    if (sign * value > 0) low = middle;
    else high = middle;
  }
  return Math.abs(f(low)) <= Math.abs(f(high)) ? low : high;
}

export function nearestToZero(f: Curve, candidates: number[]): number {
  return candidates.reduce((best, x) => (Math.abs(f(x)) < Math.abs(f(best)) || Number.isNaN(f(best)) ? x : best));
}

/** The point of [a, b] where |f| is least. Zero and the ends win a tie. */
function lowestPoint(f: Curve, a: number, b: number, others: number[] = []): number {
  const dip = goldenSection((x) => -Math.abs(f(x)), a, b, GOLDEN_STEPS).x;
  return nearestToZero(f, [a < 0 && b > 0 ? 0 : a, a, b, ...others, dip]);
}

/** The root in a piece that is too narrow to cut: a point where |f| is least, and far below its values further off. */
export function rootAtSingularity(f: Curve, [a, b]: Interval, whole: Interval): Root[] {
  const size = (x: number): number => (x >= whole[0] && x <= whole[1] ? Math.abs(f(x)) : NaN);
  const edges = [bisect((x) => (Number.isNaN(f(x)) ? 2 : -1), a, b), bisect(f, a, b)].filter((x) => x !== undefined);
  const x = lowestPoint(f, a, b, edges);
  const beside = (widths: number): number[] =>
    [-widths, widths].map((side) => size(x + side * (b - a))).filter(Number.isFinite);
  const isRoot =
    size(x) <= Math.min(...beside(0.01)) &&
    size(x) < 0.05 * Math.min(Number.MAX_VALUE, ...beside(1e4)) &&
    beside(1e4).length > 0;
  return isRoot ? [{ x, from: x - (b - a), to: x + (b - a) }] : [];
}

/** Where f has this sign at a and b and comes near zero between: a double root, two roots, or none. */
function rootsAtDip(f: Curve, a: number, b: number, sign: number, hasSign: (x: number, y: number) => boolean): Root[] {
  if (a < 0 && b > 0 && f(0) === 0) return [{ x: 0, from: a, to: b }];
  const dip = goldenSection((x) => -sign * f(x), a, b, GOLDEN_STEPS);
  if (!hasSign(dip.x, dip.value)) return [{ x: dip.x, from: a, to: b }];
  return dip.value < 0 ? [] : [crossing(f, a, dip.x), crossing(f, dip.x, b)];
}

function crossing(f: Curve, from: number, to: number): Root {
  return { x: bisect(f, from, to) as number, from, to };
}

/**
 * The roots on a stretch where f is down to its own `noise` or to the rounding of x. Roots are distinct only if f has a known sign between
 * them. `turns` are the points where the series turns, in order.
 */
export function rootsAtRounding(f: Curve, [a, b]: Interval, turns: number[], noise: number): Root[] {
  const steps = turns.length > 0 ? SCAN_STEPS : 1;
  const even = Array.from({ length: steps }, (_, k) => a + ((b - a) * k) / steps);
  const xs = [...new Set([...even, ...turns, b].sort((u, v) => u - v))];
  const ys = xs.map((x) => f(x));
  const hasSign = (x: number, y: number): boolean =>
    Math.abs(y) > SIGNLESS * Math.max(noise, slip(f, x, x - a > b - x ? a : b));
  const signed = xs.map((_, k) => k).filter((k) => hasSign(xs[k], ys[k]));
  const beyond = Number.EPSILON * Math.max(-a, b) + Number.MIN_VALUE;
  // Where f has no sign at an end of the stretch, the neighbouring piece may report the same root.
  const atEnd = (from: number, to: number): Root => ({
    x: bisect(f, from, to) ?? lowestPoint(f, from, to),
    from: from === a ? a - beyond : from,
    to: to === b ? b + beyond : to,
  });
  if (signed.length === 0) return [atEnd(a, b)];
  const roots = signed[0] > 0 ? [atEnd(a, xs[signed[0]])] : [];
  for (let i = 1; i < signed.length; i++) {
    const [left, right] = [signed[i - 1], signed[i]];
    const sign = Math.sign(ys[right]);
    if (sign * ys[left] < 0) roots.push(crossing(f, xs[left], xs[right]));
    else if (right > left + 1) roots.push(...rootsAtDip(f, xs[left], xs[right], sign, hasSign));
  }
  const last = signed[signed.length - 1];
  return last < xs.length - 1 ? [...roots, atEnd(xs[last], b)] : roots;
}
