/**
 * All the roots of a function on an interval (Boyd 2002): it is cut into pieces on which a short Chebyshev series
 * resolves it, and the series' roots are polished on the function itself. A piece is also cut where the function is
 * far below its largest value, since a series knows it only to an absolute error. Cutting closes in on poles, jumps,
 * kinks and the edge of the domain, which are then told from roots by how the function grows away from them.
 */
import { checkFunction, checkInterval, largestMagnitude } from '@abscissa/linalg/internal';
import type { Interval } from '../approximant/approximant.js';
import { goldenSection } from '../approximant/golden-section.js';
import { approximate } from './approximate.js';
import { chebyshevPoints, fromUnit } from './points.js';

export interface AllRoots {
  /** Ascending. A multiple root is given once. */
  roots: Float64Array;
  /** False if roots may be missing: the function is too noisy, has too many, or is zero along a stretch. */
  converged: boolean;
}

type Curve = (x: number) => number;

const PIECE_DEGREE = 128;
const SURVEY_POINTS = 33;
/** Enough for about 100,000 roots. */
const MAX_PIECES = 10_000;
/** So that a narrow feature meets a sample, there are at least this many pieces. */
const FIRST_PIECES = 16;
/** Slightly off centre, since roots at round numbers are common. */
const SPLIT = 0.0137;
/** Three samples in a row below this fraction of the largest would hide their roots in the series' error. */
const DROWNED = 1e-6;
/** Below this fraction of its distance from zero, the rounding of x would hide a kink from a series. */
const NARROWEST = 1e-8;
/** Below this, a function has underflowed or is about to. */
const VANISHING = 1e-306;

const GOLDEN_STEPS = 80;

/** The point of [a, b] where f changes sign, to the last bit; undefined if it has one sign at both ends. */
function bisect(f: Curve, a: number, b: number): number | undefined {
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

function nearestToZero(f: Curve, candidates: number[]): number {
  return candidates.reduce((best, x) => (Math.abs(f(x)) < Math.abs(f(best)) || Number.isNaN(f(best)) ? x : best));
}

/** The root in a piece that is too narrow to cut: a point where |f| is least, and far below its values further off. */
function rootAtSingularity(f: Curve, [a, b]: Interval, whole: Interval): number[] {
  const size = (x: number): number => (x >= whole[0] && x <= whole[1] ? Math.abs(f(x)) : NaN);
  const edges = [bisect((x) => (Number.isNaN(f(x)) ? 2 : -1), a, b), bisect(f, a, b)].filter((x) => x !== undefined);
  const x = nearestToZero(f, [
    a < 0 && b > 0 ? 0 : a,
    a,
    b,
    ...edges,
    goldenSection((at) => -size(at), a, b, GOLDEN_STEPS).x,
  ]);
  const beside = (widths: number): number[] =>
    [-widths, widths].map((side) => size(x + side * (b - a))).filter(Number.isFinite);
  return size(x) <= Math.min(...beside(0.01)) &&
    size(x) < 0.05 * Math.min(Number.MAX_VALUE, ...beside(1e4)) &&
    beside(1e4).length > 0
    ? [x]
    : [];
}

/** Where f has one sign at a and b but its series touches zero between: a double root, two roots, or none. */
function rootsAtDip(f: Curve, a: number, b: number): number[] {
  const sign = Math.sign(f(a) + f(b));
  const x = nearestToZero(f, [a, b, a < 0 && b > 0 ? 0 : a]);
  if (f(x) === 0) return [x];
  const dip = goldenSection((at) => -sign * f(at), a, b, GOLDEN_STEPS);
  // The least step that f takes beside the dip is its rounding error there.
  let rounding = 0;
  for (let step = 4 * Number.EPSILON * (Math.abs(dip.x) + 1e-8 * (b - a)); rounding === 0 && step < b - a; step *= 2) {
    rounding = Math.abs(-sign * f(dip.x + step <= b ? dip.x + step : dip.x - step) - dip.value);
  }
  if (Math.abs(dip.value) <= 4 * rounding) return [dip.x];
  return [bisect(f, a, dip.x), bisect(f, dip.x, b)].filter((root) => root !== undefined);
}

/** The roots in a piece, or undefined if it must be cut. */
function rootsInPiece(f: Curve, interval: Interval, samples: Float64Array): number[] | undefined {
  const floor = DROWNED * largestMagnitude(samples);
  const low = (k: number): boolean => Math.abs(samples[k]) < floor;
  if (!samples.every(Number.isFinite) || samples.some((_, k) => low(k) && low(k + 1) && low(k + 2))) return undefined;
  let finite = true;
  const guarded = (x: number): number => {
    const value = f(x);
    finite &&= Number.isFinite(value);
    return finite ? value : 0;
  };
  const series = approximate(guarded, { interval, maxDegree: PIECE_DEGREE });
  if (!finite || !series.converged) return undefined;
  const slope = series.derivative();
  const [a, b] = interval;
  const bracket = (root: number, reach: number): [number, number] => [
    Math.max(a, root - reach),
    Math.min(b, root + reach),
  ];
  return Array.from(series.roots()).flatMap((root) => {
    const widest = 1e-3 * (b - a);
    const reach = Math.min(widest, (8 * series.error) / Math.abs(slope(root))) + 4 * Number.EPSILON * Math.abs(root);
    return bisect(f, ...bracket(root, reach)) ?? rootsAtDip(f, ...bracket(root, Math.max(reach, 1e-3 * widest)));
  });
}

/**
 * Every root of f in a closed interval, also those where it only touches zero. Poles and jumps are not roots, and
 * where f is NaN it has none.
 * @example findAllRoots(Math.tan, [1, 7]).roots // [3.141592653589793, 6.283185307179586]
 */
export function findAllRoots(f: Curve, interval: ArrayLike<number>): AllRoots {
  checkFunction('f', f);
  const whole = checkInterval('interval', interval);
  const half = whole[1] / 2 - whole[0] / 2;
  const resolution = (x: number): number =>
    Math.max(Math.min(NARROWEST * Math.abs(x), 1e-6 * half), 1e-14 * Math.abs(x), 1e-30 * half);
  const found: number[] = [];
  const pieces: Interval[] = [whole];
  let converged = true;
  // Breadth first, so that a spot which cannot be resolved does not use up the pieces of the rest.
  for (const [index, piece] of pieces.entries()) {
    const [a, b] = piece;
    const samples = chebyshevPoints(SURVEY_POINTS, { interval: piece }).map((x) => f(x));
    const narrow = b - a <= resolution(Math.max(-a, b));
    const early = index < FIRST_PIECES - 1 && !narrow;
    if (!early && !samples.some(Number.isFinite)) continue;
    if (!early && samples.every((value) => Math.abs(value) < VANISHING)) {
      converged = false;
      continue;
    }
    const roots = early
      ? undefined
      : (rootsInPiece(f, piece, samples) ?? (narrow ? rootAtSingularity(f, piece, whole) : undefined));
    const middle = fromUnit(SPLIT, piece);
    if (roots) found.push(...roots);
    else if (pieces.length < MAX_PIECES) pieces.push([a, middle], [middle, b]);
    else converged = false;
  }

  // Neighbouring pieces may both report a root at their border, and rounding may split a double one.
  const roots: number[] = [];
  for (const root of Float64Array.from(found).sort()) {
    const last = roots.at(-1);
    if (last !== undefined && root - last <= resolution(root)) roots[roots.length - 1] = nearestToZero(f, [last, root]);
    else roots.push(root + 0);
  }
  return { roots: Float64Array.from(roots), converged };
}
