/**
 * All the roots of a function on an interval (Boyd 2002). It is cut into pieces on which a short Chebyshev series
 * resolves it. A series knows f only to an absolute error, so it shows no more than where f is near zero. Each such
 * stretch becomes a piece of its own, until the error is down to f's own rounding there; then f itself is searched.
 * Cutting closes in on poles, jumps, kinks and the edge of the domain, which are told from roots by how f grows
 * away from them.
 */
import { checkFunction, checkInterval, refuse } from '@abscissa/linalg/internal';
import type { Interval } from '../approximant/approximant.js';
import { type Approximation, approximate } from '../chebyshev/approximate.js';
import { chebyshevPoints, fromUnit } from '../chebyshev/points.js';
import { nearestToZero, type Root, rootAtSingularity, rootsAtRounding } from './polish.js';
import { type Curve, noiseOn, slip } from './rounding.js';
import { shallowsOf } from './shallows.js';

/** What `findAllRoots` returns. */
export interface AllRoots {
  /** Ascending. A multiple root is given once, and so are roots that the rounding of f does not separate. */
  roots: Float64Array;
  /** False if roots may be missing: the function is too noisy, has too many, or is zero along a stretch. */
  converged: boolean;
}

interface Piece {
  interval: Interval;
  /** The rounding error of f here, where the series of a wider piece has vouched for it. Otherwise 0. */
  rounding: number;
}

const PIECE_DEGREE = 128;
const SURVEY_POINTS = 33;
/** Enough for about 100,000 roots. */
const MAX_CUTS = 5000;
/** Each root may need a few closer looks. */
const MAX_PIECES = 400_000;
/** So that a narrow feature meets a sample, there are at least this many pieces. */
const FIRST_PIECES = 16;
/** Slightly off centre, since roots at round numbers are common. */
const SPLIT = 0.0137;
/** Below this fraction of its distance from zero, the rounding of x would hide a kink from a series. */
const NARROWEST = 1e-8;
/** Below this, a function has underflowed or is about to. */
const VANISHING = 1e-306;
/** A closer look at values below this would find them underflowed. */
const NEARLY_VANISHING = 1e-280;
/** f has the sign of its series where that is this many times its error. */
const CLEAR = 16;
/** The sum of a series' tail is some tens of times the noise in its samples, so it is asked for no less than this. */
const NOISE_IN_SERIES = 256;

/** The series of f on a piece, or undefined if the piece must be cut. */
function resolve(f: Curve, { interval, rounding }: Piece): Approximation | undefined {
  let finite = true;
  const guarded = (x: number): number => {
    const value = f(x);
    finite &&= Number.isFinite(value);
    return finite ? value : 0;
  };
  const series = approximate(guarded, { interval, maxDegree: PIECE_DEGREE, atol: NOISE_IN_SERIES * rounding });
  return finite && series.converged ? series : undefined;
}

/** Gives roots whose neighbourhoods overlap once: two pieces may both report one at their border. */
function distinct(f: Curve, found: Root[]): Float64Array {
  const roots: Root[] = [];
  for (const root of found.sort((a, b) => a.x - b.x)) {
    const last = roots.at(-1);
    if (last && root.from < last.to)
      [last.x, last.to] = [nearestToZero(f, [last.x, root.x]), Math.max(last.to, root.to)];
    else roots.push(root);
  }
  return Float64Array.from(roots, ({ x }) => x + 0);
}

/**
 * Every root of f in a closed interval, also those where it only touches zero, however wide the interval and however
 * close the roots. Poles and jumps are not roots.
 * @param f May be NaN where it is not defined; it has no roots there.
 * @param interval A finite [a, b] with a < b.
 * @returns The roots, each to the last bit that f determines, and whether the list is complete.
 * @throws `INVALID_ARGUMENT` or `NOT_FINITE` for a bad interval, or if f returns what is not a number.
 * @example findAllRoots(Math.tan, [1, 7]).roots // [3.141592653589793, 6.283185307179586]
 */
export function findAllRoots(f: Curve, interval: ArrayLike<number>): AllRoots {
  checkFunction('f', f);
  const whole = checkInterval('interval', interval);
  const half = whole[1] / 2 - whole[0] / 2;
  const resolution = (x: number): number =>
    Math.max(Math.min(NARROWEST * x, 1e-6 * half), 1e-14 * x, 1e-30 * Math.min(half, 1));
  const sample = (x: number): number => {
    const value = f(x);
    return typeof value === 'number' ? value : refuse(`f(${x})`, value, 'a number');
  };
  const found: Root[] = [];
  const pieces: Piece[] = [{ interval: whole, rounding: 0 }];
  let converged = true;
  let cuts = 0;

  const cut = ({ interval: [a, b], rounding }: Piece): void => {
    const middle = fromUnit(SPLIT, [a, b]);
    if (cuts++ < MAX_CUTS) pieces.push({ interval: [a, middle], rounding }, { interval: [middle, b], rounding });
    else converged = false;
  };
  const searchShallows = (series: Approximation): void => {
    for (const { interval: stretch, turns } of shallowsOf(series, CLEAR * series.error)) {
      const [a, b] = stretch;
      const noise = Math.min(noiseOn(f, stretch), series.error);
      const rounding = Math.max(noise, Math.min(slip(f, a, b), slip(f, b, a)));
      const isAtRounding = series.error <= 4 * NOISE_IN_SERIES * rounding || !(a < b);
      const isAtUnderflow = series.error < NEARLY_VANISHING && b - a < 1e-6 * half;
      if (isAtRounding || isAtUnderflow) found.push(...rootsAtRounding(f, stretch, turns, noise));
      else if (pieces.length < MAX_PIECES) pieces.push({ interval: stretch, rounding });
      else converged = false;
    }
  };

  // Breadth first, so that a spot which cannot be resolved does not use up the cuts of the rest.
  for (const [index, piece] of pieces.entries()) {
    const [a, b] = piece.interval;
    const isNarrow = b - a <= resolution(Math.max(-a, b));
    if (index < FIRST_PIECES - 1 && !isNarrow) {
      cut(piece);
      continue;
    }
    const samples = chebyshevPoints(SURVEY_POINTS, piece).map(sample);
    if (!samples.some(Number.isFinite)) continue;
    if (samples.every((value) => Math.abs(value) < VANISHING)) {
      converged = false;
      continue;
    }
    const series = samples.every(Number.isFinite) ? resolve(f, piece) : undefined;
    if (series) searchShallows(series);
    else if (isNarrow) found.push(...rootAtSingularity(f, piece.interval, whole));
    else cut(piece);
  }
  return { roots: distinct(f, found), converged };
}
