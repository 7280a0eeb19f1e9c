/** Where conditions sit, and whether most of them sit on first-kind Chebyshev points. */
import { chebyshevPoints } from '@abscissa/interpolation';
import { NumericalError } from '@abscissa/linalg';
import { angleOf, halfWidth, roundingOf } from '../core/chebyshev.js';
import type { Interval } from '../core/options.js';

/** Distinct conditions without their values, sorted by order and then by x. */
export interface Sites {
  x: Float64Array;
  orders: Int32Array;
}

/** Conditions on the n Chebyshev points of the interval, and a few others. */
export interface Pattern {
  n: number;
  interval: Interval;
  /** The indices of the conditions on the values at those points, and on the slopes; either list may be missing. */
  values?: Int32Array;
  slopes?: Int32Array;
  others: number[];
}

/** Each condition off the pattern costs a dense row. */
const MAX_OTHERS = 8;
/** Where rounding exceeds this share of the half-width, other nodes would pass for Chebyshev points. */
const COARSEST_ROUNDING = 1e-5;

function indicesOfOrder({ orders }: Sites, order: number): [number, number] {
  const start = orders.indexOf(order);
  return start < 0 ? [0, 0] : [start, orders.lastIndexOf(order) + 1];
}

/** The indices in the range whose x are the given points, if all the points are there. */
function matchPoints(
  sites: Sites,
  [start, end]: [number, number],
  points: Float64Array,
  slack: number,
): Int32Array | undefined {
  if (end - start < points.length) return undefined;
  const matched = new Int32Array(points.length);
  for (let j = 0, i = start; j < points.length; j++, i++) {
    while (i < end && sites.x[i] < points[j] - slack) i++;
    if (i === end || sites.x[i] > points[j] + slack) return undefined;
    matched[j] = i;
  }
  return matched;
}

/** The interval whose n first-kind points would start and end so; it is rounded to short decimals if that fits. */
function intervalAround(first: number, last: number, n: number): { interval: Interval; round: boolean } {
  const [middle, half] = [first / 2 + last / 2, (last / 2 - first / 2) / Math.cos(Math.PI / (2 * n))];
  const exact: Interval = [middle - half, middle + half];
  const slack = roundingOf(exact) / 4;
  const [a, b] = exact.map((end) => (Math.abs(end) <= slack ? 0 : Number(end.toPrecision(9))));
  const round = Math.abs(a - exact[0]) <= slack && Math.abs(b - exact[1]) <= slack;
  return { interval: round ? [a, b] : exact, round };
}

function tryPattern(sites: Sites, n: number, interval: Interval): Pattern | undefined {
  const slack = roundingOf(interval);
  if (n < 1 || !(interval[0] < interval[1]) || sites.x.length > 2 * n + MAX_OTHERS) return undefined;
  if (slack > COARSEST_ROUNDING * halfWidth(interval)) return undefined;
  // One point tells most other sets of nodes apart, before all n are computed.
  const first = interval[0] + (interval[1] - interval[0]) * Math.sin(Math.PI / (4 * n)) ** 2;
  if (!sites.x.some((x) => Math.abs(x - first) <= 2 * slack)) return undefined;
  const points = chebyshevPoints(n, { kind: 1, interval });
  const [values, slopes] = [0, 1].map((order) => matchPoints(sites, indicesOfOrder(sites, order), points, slack));
  if (!values && !slopes) return undefined;
  const taken = new Uint8Array(sites.x.length);
  for (const list of [values, slopes]) for (let j = 0; list && j < n; j++) taken[list[j]] = 1;
  const others: number[] = [];
  for (let i = taken.indexOf(0); i >= 0 && others.length <= MAX_OTHERS; i = taken.indexOf(0, i + 1)) others.push(i);
  const inside = others.every((i) => sites.x[i] >= interval[0] - slack && sites.x[i] <= interval[1] + slack);
  return inside && others.length <= MAX_OTHERS ? { n, interval, values, slopes, others } : undefined;
}

export function findPattern(sites: Sites, given: Interval | undefined, span: Interval): Pattern | undefined {
  const [start, end] = [0, 1]
    .map((order) => indicesOfOrder(sites, order))
    .reduce((most, range) => (range[1] - range[0] > most[1] - most[0] ? range : most));
  const count = end - start;
  if (!given && count > 1) {
    // Any two points, and any three evenly spaced, are the Chebyshev points of some interval, seldom the one meant.
    const { interval, round } = intervalAround(sites.x[start], sites.x[end - 1], count);
    const pattern = count > 3 || round ? tryPattern(sites, count, interval) : undefined;
    if (pattern) return pattern;
  }
  for (let n = count; n >= Math.max(count - 2, count > 3 ? 2 : 1); n--) {
    const pattern = tryPattern(sites, n, given ?? span);
    if (pattern) return pattern;
  }
  return undefined;
}

/** 2n for a pattern, as in Gorman (n.d.); twice that where the other conditions leave no room. */
export function patternDegree({ n }: Pattern, { x, orders }: Sites): number {
  const needed = x.length - 1 + (orders[x.length - 1] > 1 ? orders[x.length - 1] : 0);
  return needed <= 2 * n ? 2 * n : Math.max(4 * n, needed);
}

/** The cap on the default degree: this many coefficients for each condition, and never fewer than the floor. */
const CAP_PER_CONDITION = 8;
const CAP_FLOOR = 1024;

/** The most coefficients that a default degree gives. */
export function defaultCap(conditions: number): number {
  return Math.max(CAP_FLOOR, CAP_PER_CONDITION * conditions);
}

/** Gorman's 2π/η (§1.6), for the least separation η of the nodes in angle, and more where they carry derivatives. */
export function separationDegree({ x, orders }: Sites, interval: Interval): number {
  const angles = Float64Array.from(new Set(x), (node) => angleOf(node, interval)).sort();
  const least = angles.reduce((gap, angle, i) => (i > 0 ? Math.min(gap, angle - angles[i - 1]) : gap), Math.PI);
  const wanted = Math.ceil((2 * Math.PI * x.length) / angles.length / least);
  return Math.max(2 * x.length + orders[x.length - 1], Math.min(wanted, defaultCap(x.length)));
}

/** Pólya's condition: the derivative of order m has degree + 1 − m coefficients for the conditions from that order up. */
export function checkDegreeSuffices({ orders }: Sites, degree: number): void {
  let needed = 0;
  for (let i = 0; i < orders.length; i++) needed = Math.max(needed, orders[i] + orders.length - i - 1);
  if (degree < needed)
    throw new NumericalError(
      'INVALID_ARGUMENT',
      `degree must be at least ${needed} for these conditions, got ${degree}`,
    );
}
