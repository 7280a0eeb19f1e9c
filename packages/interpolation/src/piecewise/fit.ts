/** Fits one piece: doubles the grid until the series has resolved f or reached its rounding, and estimates the error. */
import { maxAbs } from '@abscissa/differentiation/internal';
import { allowedError, type Tolerance } from '@abscissa/linalg/internal';
import { absoluteSum, trimmed } from '../chebyshev/coefficients.js';
import { envelopeAt, evaluatorOf, type Piece, type Shape } from './piece.js';
import {
  type Curve,
  finestDegree,
  finiteSamples,
  type Grid,
  interpolate,
  lengthOf,
  levelOf,
  missingFrom,
  type Sample,
  sampleGrid,
  slipOf,
} from './samples.js';

/** A function to be approximated, and what is known of it so far. */
export interface Target {
  f: Curve;
  /** The error in f(x), where that is known to be more than rounding. */
  noise?: Curve;
  tolerance: Tolerance;
  /** The length of the interval, or of its part before the tails. */
  extent: number;
  /** The largest |f|, and ∫|f|, over the pieces that are done. */
  size: number;
  mass: number;
}

export interface Fit {
  piece: Piece;
  /**
   * 'resolved' meets the tolerance, and 'rounding' is as near as the rounding of x or of f allows. 'undefined' has a
   * stretch of samples that are not finite.
   */
  verdict: 'resolved' | 'rounding' | 'unresolved' | 'undefined';
  grid: Grid;
  /** All the coefficients of the interpolant. */
  spectrum: Float64Array;
  /** The largest |f| at the samples, and an estimate of ∫|f|. */
  size: number;
  mass: number;
  /** What the rounding of x changes f by. */
  slip: number;
  /** An earlier sample that contradicts a series which seemed resolved. */
  stray?: Sample;
}

const EPS = Number.EPSILON;
const FIRST_DEGREE = 16;
/** The error beside a jump, the worst case, is about six times the level of the series. */
const ERROR_PER_LEVEL = 8;
/** It is this much larger where the series is extrapolated to an end that could not be sampled. */
const OPEN_END = 16;
/** Rounding errors of size 1 in the samples give a level of at most about this. */
const LEVEL_OF_ROUNDING = 4;
/** Below this, values have lost digits to underflow. */
const UNDERFLOW = 256 * Number.MIN_VALUE;
/** A formula of ordinary length may lose this share of its size to rounding. */
const ORDINARY_NOISE = 128 * EPS;
/** Beside a removable singularity such as that of (1 − cos x)/x², it may lose this much. */
export const CANCELLATION_NOISE = 1e-10;
/** Pieces this far from the extent in length are closing in on a singularity, whose slow decay would pass for such noise. */
const WIDE = 1e-3;

/** A count of coefficients that is enough to average over. */
function windowOf(c: Float64Array): number {
  return Math.max(1, c.length >> 3, Math.min(8, c.length >> 2));
}

/** Whether the coefficients have stopped falling. */
export function isFlat(c: Float64Array): boolean {
  const window = windowOf(c);
  return absoluteSum(c, c.length - 2 * window) <= 3.5 * absoluteSum(c, c.length - window);
}

/** ∫ of the envelope, which turns an error of the series into one of the integral; 0 if there is no integral. */
function weightOf(shape: Shape): number {
  if (!shape.tail) return lengthOf(shape);
  return shape.tail.power > 1 ? shape.tail.scale / (shape.tail.power - 1) : 0;
}

/** What errors on a piece are measured against. A long piece on which f is small must not spoil the integral. */
export function scaleFor(target: Target, shape: Shape, size: number): number {
  return Math.max(size, Math.min(target.size, target.mass / weightOf(shape) || 0));
}

function massOf(shape: Shape, samples: Sample[]): number {
  let mass = 0;
  for (let k = 1; k < samples.length - (shape.tail ? 1 : 0); k++)
    mass += Math.min(Math.abs(samples[k].y), Math.abs(samples[k - 1].y)) * Math.abs(samples[k].x - samples[k - 1].x);
  return mass;
}

/** The series without its noise, and without a further tail that sums to at most `spare`. `isOpen`: an end was not sampled. */
function shortened(shape: Shape, c: Float64Array, spare: number, isOpen: boolean): Piece {
  const noise = isFlat(c) && c.length > FIRST_DEGREE ? 2 * maxAbs(c, c.length - windowOf(c)) : 0;
  let { length } = trimmed(c, Math.max(noise, (EPS / 4) * maxAbs(c)));
  for (let dropped = absoluteSum(c, length); length > 1 && dropped + Math.abs(c[length - 1]) <= spare; )
    dropped += Math.abs(c[--length]);
  const unseen = Math.max((isOpen ? OPEN_END : 1) * ERROR_PER_LEVEL * levelOf(c), absoluteSum(c, length));
  const error = unseen + Math.min(spare, absoluteSum(c, length)) + 4 * EPS * absoluteSum(c);
  return { ...shape, coefficients: c.slice(0, length), error: error >= 0 ? error : Infinity };
}

/** The earlier sample that a piece misses by most, in the units of its series. */
function worstMiss(piece: Piece, witnesses: Sample[], noise?: Curve): { miss: number; stray?: Sample } {
  const values = new Float64Array(witnesses.length);
  for (let k = 0; k < values.length; k++) values[k] = witnesses[k].x;
  evaluatorOf(piece)(values, values);
  let worst: { miss: number; stray?: Sample } = { miss: 0 };
  witnesses.forEach((stray, k) => {
    const off = Math.abs(values[k] - stray.y);
    const miss = off / envelopeAt(piece, stray.x);
    if (miss > worst.miss && off > UNDERFLOW && !(noise && off <= noise(stray.x))) worst = { miss, stray };
  });
  return worst;
}

/** The upper quartile. The largest would be that at a jump or a pole, which excuses nothing elsewhere. */
function typicalNoise(noise: Curve, samples: Sample[]): number {
  return Float64Array.from(samples, ({ x }) => noise(x)).sort()[(3 * samples.length) >> 2] ?? 0;
}

/** A constant, for a piece that cannot be interpolated. */
function placeholder(shape: Shape, samples: Sample[]): Piece {
  const value = samples.length > 0 ? samples[samples.length >> 1].y : 0;
  return { ...shape, coefficients: Float64Array.of(value), error: Infinity };
}

/**
 * The series of least degree up to `maxDegree` for f on a piece. It must also agree with the `witnesses`, the samples
 * taken there before, so that a feature once seen is never lost.
 */
export function fitPiece(target: Target, shape: Shape, witnesses: Sample[], maxDegree: number): Fit {
  const lastDegree = Math.min(maxDegree, finestDegree(shape));
  const isWide = lengthOf(shape) >= WIDE * target.extent && WIDE * lengthOf(shape) <= target.extent;
  let grid: Grid | undefined;
  let coarser: Float64Array = Float64Array.of(Infinity);
  for (let degree = Math.min(FIRST_DEGREE, lastDegree); ; degree *= 2) {
    grid = sampleGrid(target.f, shape, degree, grid);
    const missing = missingFrom(grid);
    const size = grid.ys.reduce((most, y) => (Math.abs(y) > most && Number.isFinite(y) ? Math.abs(y) : most), 0);
    const hasGap = missing.some((k, i) => k === missing[i - 1] + 1) || missing.length > Math.max(2, degree >> 3);
    let spectrum = hasGap ? Float64Array.of(NaN) : interpolate(shape, grid);
    // A finer grid comes nearer to a NaN, and if f cancels there, the coarser series is the better one.
    const isCancelling =
      isWide && missing.length > 0 && levelOf(coarser) <= Math.min(levelOf(spectrum), CANCELLATION_NOISE * size);
    [spectrum, coarser] = [isCancelling ? coarser : spectrum, spectrum];
    const [level, slip, isLast] = [levelOf(spectrum), slipOf(grid), degree === lastDegree];
    const samples = finiteSamples(grid);
    const found = { grid, spectrum, size, slip, mass: massOf(shape, samples) };
    if (!Number.isFinite(level)) return { ...found, piece: placeholder(shape, samples), verdict: 'undefined' };

    const scale = scaleFor(target, shape, size);
    const allowed = allowedError(target.tolerance, scale);
    const isOpen = missing.includes(0) || missing.includes(degree);
    const allowedLevel = allowed / (2 * ERROR_PER_LEVEL * (isOpen ? OPEN_END : 1));
    const isResolved = level <= Math.max(LEVEL_OF_ROUNDING * EPS * scale, allowedLevel, UNDERFLOW);
    let rounding = Math.max(LEVEL_OF_ROUNDING * slip, ORDINARY_NOISE * size * (isWide ? 1 : 0));
    const mayBeNoise = !isResolved && degree >= Math.min(2 * FIRST_DEGREE, lastDegree) && isFlat(spectrum);
    if (target.noise && (mayBeNoise || (isLast && !isResolved))) rounding += typicalNoise(target.noise, samples);
    const isAtRounding = isCancelling || ((mayBeNoise || (isLast && target.noise)) && level <= rounding);
    if (!(isResolved || isAtRounding || isLast)) continue;

    const piece = shortened(shape, spectrum, allowed / 4, isOpen);
    const { miss, stray } = worstMiss(piece, witnesses, target.noise);
    const checked = { ...found, piece: { ...piece, error: Math.max(piece.error, 2 * miss) } };
    if (!(isResolved || isAtRounding)) return { ...checked, verdict: 'unresolved' };
    const isExcused = isWide && allowed === 0 && miss <= CANCELLATION_NOISE * size;
    if (isExcused || miss <= Math.max(2 * piece.error, allowed / 2, LEVEL_OF_ROUNDING * (slip + EPS * scale)))
      return { ...checked, verdict: isResolved ? 'resolved' : 'rounding' };
    if (isLast) return { ...checked, verdict: 'unresolved', stray };
  }
}
