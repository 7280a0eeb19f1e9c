/**
 * Piecewise polynomials fitted to one function for one batch. The pieces have one width, a power of two, so that a
 * point's piece and its place in it are found without rounding. A piece is kept only if it matches the function to
 * relative accuracy; one that holds a zero, a singularity or too much growth is marked with NaN.
 */
import { isWellScaled } from '../support/exponential.js';
import { interpolated, PIECE_TERMS, SAMPLES_PER_PIECE, subdivided } from './fit-kernels.js';

/**
 * Chebyshev–Lobatto points on [−½, ½], rounded to multiples of 1/256 so that the function is sampled at exact doubles.
 * They run from the middle outward, which suits Newton's form.
 */
const NODES: readonly number[] = [
  0.0859375, -0.0859375, 0.25, -0.25, 0.3828125, -0.3828125, 0.46875, -0.46875, 0.5, -0.5,
];
/** The largest ratio of values within a piece. Errors are relative to the largest, and are wanted of the least. */
const MAX_SPREAD = 2.5;
/** Bounds on the last two Chebyshev coefficients. Their ratio is the rate of decay, which puts the next near 1e-16. */
const LAST_COEFFICIENT = 4e-15;
const NEXT_TO_LAST_COEFFICIENT = 3e-13;

/**
 * A fit is also checked at this point, which lies on no grid: a function that oscillates many times within a piece can
 * look smooth at the nodes. It may miss by the rounding errors of the samples, which the fit doubles.
 */
const CHECK_POINT = 0.3141926535;
const CHECK_TOLERANCE = 4e-15;

/** Replaces the first `count` entries of `values` by the function at those of `points`. The two may be one array. */
export type Loop = (points: Float64Array, values: Float64Array, count: number) => void;

/** `pieces` cells, of width 1/density, from cell number `firstCell`. One more piece, of NaN, follows them. */
export interface PiecewiseTable {
  readonly coefficients: Float64Array;
  readonly pieces: number;
  readonly density: number;
  readonly firstCell: number;
}

/** Whether the coefficients from index `at`, made from the samples there, can be trusted. */
function holds(samples: Float64Array, c: Float64Array, at: number, checkPoint: number): boolean {
  const sign = Math.sign(samples[at]);
  let least = Infinity;
  let most = 0;
  for (let k = at; k < at + PIECE_TERMS; k++) {
    const size = samples[k] * sign;
    if (size < least) least = size;
    if (size > most) most = size;
  }
  if (!(isWellScaled(least) && most <= MAX_SPREAD * least)) return false;
  let check = 0;
  for (let k = at + PIECE_TERMS - 1; k >= at; k--) check = check * checkPoint + c[k];
  // On [−½, ½], tⁿ is 2^(1 − 2n) times a Chebyshev polynomial, plus lower terms.
  return (
    Math.abs(c[at + 9]) / 131072 <= LAST_COEFFICIENT * least &&
    Math.abs(c[at + 8]) / 32768 <= NEXT_TO_LAST_COEFFICIENT * least &&
    Math.abs(check - c[at + PIECE_TERMS]) <= CHECK_TOLERANCE * most
  );
}

// Each long loop has a function to itself, apart from the call of `loop`: the engine then compiles it once, and quickly.

function samplePoints(cells: Float64Array, density: number): Float64Array {
  const points = new Float64Array(cells.length * SAMPLES_PER_PIECE);
  for (let piece = 0, at = 0; piece < cells.length; piece++) {
    for (let k = 0; k < PIECE_TERMS; k++) points[at++] = (cells[piece] + 0.5 + NODES[k]) / density;
    points[at++] = (cells[piece] + 0.5 + CHECK_POINT) / density;
  }
  return points;
}

/** The coefficients of these cells in turn, with NaN for each that fails, and one more piece of NaN. */
export function fitCells(loop: Loop, cells: Float64Array, density: number): Float64Array {
  const samples = samplePoints(cells, density);
  loop(samples, samples, samples.length);
  return piecesThatHold(cells, samples, interpolated(samples, NODES));
}

function piecesThatHold(cells: Float64Array, samples: Float64Array, fitted: Float64Array): Float64Array {
  const coefficients = new Float64Array((cells.length + 1) * PIECE_TERMS).fill(NaN);
  for (let piece = 0; piece < cells.length; piece++) {
    const at = piece * SAMPLES_PER_PIECE;
    // The check point as it was rounded.
    const centre = cells[piece] + 0.5;
    if (holds(samples, fitted, at, centre + CHECK_POINT - centre))
      for (let k = 0; k < PIECE_TERMS; k++) coefficients[piece * PIECE_TERMS + k] = fitted[at + k];
  }
  return coefficients;
}

/** The cells, on a grid `factor` times finer, of the pieces that failed. */
function failedCells({ coefficients, pieces, firstCell }: PiecewiseTable, factor: number): Float64Array {
  const cells = new Float64Array(pieces * factor);
  let count = 0;
  for (let piece = 0; piece < pieces; piece++) {
    if (!Number.isNaN(coefficients[piece * PIECE_TERMS])) continue;
    for (let part = 0; part < factor; part++) cells[count++] = (firstCell + piece) * factor + part;
  }
  return cells.subarray(0, count);
}

/** The density of the exact grid that covers [low, high] in about `pieces` cells, to within a factor of √2. */
export function densityFor(low: number, high: number, pieces: number): number {
  // A narrower piece would have nodes that are not doubles.
  const width = Math.max((high - low) / pieces, Math.max(Math.abs(low), Math.abs(high)) * 2 ** -39);
  return 2 ** -Math.round(Math.log2(width));
}

/** The pieces of that grid over [low, high]. */
export function fitPieces(loop: Loop, low: number, high: number, density: number): PiecewiseTable {
  const firstCell = Math.floor(low * density);
  const cells = new Float64Array(Math.floor(high * density) - firstCell + 1).map((_, k) => firstCell + k);
  return { coefficients: fitCells(loop, cells, density), pieces: cells.length, density, firstCell };
}

/** The table on a grid `factor` times finer. Pieces that hold are divided, and only the others are fitted again. */
export function refine(loop: Loop, coarse: PiecewiseTable, factor: number): PiecewiseTable {
  const density = coarse.density * factor;
  const firstCell = coarse.firstCell * factor;
  const coefficients = subdivided(coarse.coefficients, factor);
  const failed = failedCells(coarse, factor);
  const fitted = fitCells(loop, failed, density);
  for (let j = 0; j < failed.length; j += factor)
    coefficients.set(
      fitted.subarray(j * PIECE_TERMS, (j + factor) * PIECE_TERMS),
      (failed[j] - firstCell) * PIECE_TERMS,
    );
  return { coefficients, pieces: coarse.pieces * factor, density, firstCell };
}
