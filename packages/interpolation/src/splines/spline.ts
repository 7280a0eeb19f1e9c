/** What every spline offers, on top of either representation of its pieces. */
import { horner } from '@abscissa/linalg';
import { checkChoice, largestMagnitude } from '@abscissa/linalg/internal';
import {
  type Approximant,
  createApproximant,
  type Evaluator,
  type Interval,
  pointwise,
} from '../approximant/approximant.js';
import { bisect, Locator } from '../approximant/locate.js';
import { sampleCoefficients } from '../chebyshev/coefficients.js';
import { realRoots } from '../chebyshev/roots.js';

/** A piecewise polynomial. At a breakpoint it takes the piece to the right. */
export interface Spline extends Approximant {
  /** Where the pieces meet, ascending and with both ends of the interval. */
  readonly breakpoints: Float64Array;
  /** That of each piece. */
  readonly degree: number;
  /**
   * The derivative of each piece, as a spline of lower degree. A jump adds nothing to it.
   * @param order A whole number. Default 1.
   * @throws `INVALID_ARGUMENT` for any other.
   */
  derivative(order?: number): Spline;
  /** The antiderivative that is zero at the left end. */
  antiderivative(): Spline;
  /** The roots in the interval, ascending. A piece that is zero throughout gives its two ends. */
  roots(): Float64Array;
}

/** What a spline gives beyond its interval. */
export interface ExtrapolateOption {
  /**
   * Outside the interval: true, the default, continues the end pieces or repeats a periodic spline, and false gives
   * NaN.
   */
  extrapolate?: boolean;
}

/** A representation. Piece i lies between breakpoints i and i + 1, which increase strictly. */
export interface Pieces {
  readonly breakpoints: Float64Array;
  readonly degree: number;
  at(piece: number, x: number): number;
  /** The values at xs[from] and those after it that are in the same piece. Returns the index of the first left. */
  run?(piece: number, xs: Float64Array, out: Float64Array, from: number): number;
  /** The values at xs[from] and after, in these pieces; `at` serves for points that are not inside. */
  scatter?(
    pieces: Int32Array,
    count: number,
    xs: Float64Array,
    out: Float64Array,
    from: number,
    at: (x: number) => number,
  ): void;
  /** False only if the piece surely has no root. */
  mayVanish(piece: number): boolean;
  differentiate(): Pieces;
  antidifferentiate(): Pieces;
  /** The fields that save it. */
  state(): object;
}

/** How a spline goes on outside its interval. 'periodic' repeats the pieces, and an array adds a polynomial to that. */
export type Outside = 'extend' | 'nan' | 'periodic' | Trend;

/**
 * An antiderivative of a periodic spline is a periodic function plus a polynomial. These are the polynomial's
 * coefficients, in the count of periods from the left end.
 */
type Trend = Float64Array;

export function readOutside({ extrapolate = true }: ExtrapolateOption, inside: Outside = 'extend'): Outside {
  return checkChoice('extrapolate', extrapolate, [true, false]) ? inside : 'nan';
}

function rootsOf(pieces: Pieces): Float64Array {
  const { breakpoints, degree } = pieces;
  const roots: number[] = [];
  for (let i = 0; i + 1 < breakpoints.length; i++) {
    if (!pieces.mayVanish(i)) continue;
    const span: Interval = [breakpoints[i], breakpoints[i + 1]];
    const piece = (x: number): number => pieces.at(i, x);
    const c = sampleCoefficients(pointwise(piece), degree, span);
    const found = [...span.filter((end) => piece(end) === 0), ...realRoots(c, span)];
    const size = largestMagnitude(c);
    for (const x of found.sort((p, q) => p - q)) {
      // A root at a breakpoint is found from both sides, and a multiple one only to half the digits.
      const previous = roots[roots.length - 1];
      const isSame =
        x - previous <= 4 * Number.EPSILON * Math.abs(x) ||
        (x - previous <= 1e-4 * (span[1] - span[0]) && Math.abs(piece((x + previous) / 2)) <= 1e-13 * size);
      if (!isSame) roots.push(x);
      else if (span.includes(x)) roots[roots.length - 1] = x;
    }
  }
  return Float64Array.from(roots);
}

function integrated(pieces: Pieces, outside: Outside): Spline {
  const primitive = pieces.antidifferentiate();
  if (outside === 'extend' || outside === 'nan') return createSpline(primitive, outside, {});
  const { breakpoints } = pieces;
  const last = breakpoints.length - 1;
  const period = breakpoints[last] - breakpoints[0];
  const trend = Float64Array.from([
    0,
    ...(outside === 'periodic' ? [0] : outside).map((c, j) => (c * period) / (j + 1)),
  ]);
  // The linear term makes the trend rise over one period by as much as the antiderivative does.
  trend[1] += primitive.at(last - 1, breakpoints[last]) - horner(trend, 1);
  return createSpline(primitive, trend, {});
}

/** After this many points in a row that each left the piece of the one before, the points are taken to be in no order. */
const SCATTERED_AFTER = 16;
const SCATTERED_BATCH = 512;

function evaluateAll(
  pieces: Pieces,
  locator: Locator,
  at: (x: number) => number,
  xs: Float64Array,
  out: Float64Array,
): void {
  const { breakpoints } = pieces;
  const [a, b] = [breakpoints[0], breakpoints[breakpoints.length - 1]];
  let found: Int32Array | undefined;
  for (let i = 0, piece = 0, singles = 0; i < xs.length; ) {
    const x = xs[i];
    const first = i;
    if (!(x >= a && x < b)) {
      out[i++] = at(x);
    } else if (pieces.scatter && singles >= SCATTERED_AFTER) {
      const count = Math.min(SCATTERED_BATCH, xs.length - i);
      found ??= new Int32Array(SCATTERED_BATCH);
      locator.locateAll(xs, i, count, found);
      pieces.scatter(found, count, xs, out, i, at);
      i += count;
      singles = 0;
    } else {
      piece = locator.locate(x, piece);
      if (pieces.run) i = pieces.run(piece, xs, out, i);
      else out[i++] = pieces.at(piece, x);
      singles = i === first + 1 ? singles + 1 : 0;
    }
  }
}

/** The spline on these pieces, with any further fields, which are saved with it. */
export function createSpline<Fields extends object>(
  pieces: Pieces,
  outside: Outside,
  fields: Fields,
  kind = 'spline',
): Spline & Readonly<Fields> {
  const { breakpoints, degree } = pieces;
  const [a, b] = [breakpoints[0], breakpoints[breakpoints.length - 1]];
  const inside = (x: number): number => pieces.at(bisect(breakpoints, x), x);
  const at = (x: number): number => {
    if (x >= a && x <= b) return inside(x);
    if (outside === 'nan' || Number.isNaN(x)) return NaN;
    if (outside === 'extend') return inside(x);
    if (!Number.isFinite(x)) return NaN;
    const wrapped = x - Math.floor((x - a) / (b - a)) * (b - a);
    if (outside === 'periodic') return inside(wrapped);
    return inside(wrapped) + horner(outside, (x - a) / (b - a)) - horner(outside, (wrapped - a) / (b - a));
  };
  const locator = new Locator(breakpoints);
  const many: Evaluator = (xs, out) => evaluateAll(pieces, locator, at, xs, out);

  let primitive: Spline | undefined;
  const antiderivative = (): Spline => {
    primitive ??= integrated(pieces, outside);
    return primitive;
  };
  const derivative = (order: number): Spline => {
    let result = pieces;
    for (let k = 0; k < Math.min(order, degree + 1); k++) result = result.differentiate();
    let trend = outside;
    for (let k = 0; k < order && typeof trend !== 'string'; k++) {
      trend = trend.length > 2 ? trend.subarray(1).map((c, j) => ((j + 1) * c) / (b - a)) : 'periodic';
    }
    return createSpline(result, trend, {});
  };
  const beyond =
    typeof outside === 'string' ? { outside } : { outside: 'trend', trendDegree: outside.length - 1, trend: outside };
  const identity = { kind, state: () => ({ degree, ...pieces.state(), ...beyond, ...fields }) };
  return createApproximant(
    {
      identity,
      interval: [a, b],
      at,
      many,
      derivative,
      integral: (from, to) => antiderivative()(to) - antiderivative()(from),
    },
    { breakpoints, degree, antiderivative, roots: () => rootsOf(pieces), ...fields },
  );
}
