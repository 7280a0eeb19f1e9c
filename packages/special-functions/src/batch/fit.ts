/**
 * Piecewise polynomials fitted to one function for one batch. The pieces have one width, a power of two, so that a
 * point's piece and its place in it are found without rounding. A piece is kept only if it matches the function to
 * relative accuracy; one that holds a zero, a singularity or too much growth is marked with NaN.
 */
import { isWellScaled } from '../support/exponential.js';

export const PIECE_TERMS = 10;

/**
 * Chebyshev–Lobatto points on [−½, ½], rounded to multiples of 1/256 so that the function is sampled at exact doubles.
 * They run from the middle outward, which suits Newton's form.
 */
const NODES: readonly number[] = [22, -22, 64, -64, 98, -98, 120, -120, 128, -128];
const NODE_UNIT = 1 / 256;
/** The largest ratio of values within a piece. Errors are relative to the largest, and are wanted of the least. */
const MAX_SPREAD = 2.5;
/** Bounds on the last two Chebyshev coefficients. Their ratio is the rate of decay, which puts the next near 1e-16. */
const LAST_COEFFICIENT = 4e-15;
const NEXT_TO_LAST_COEFFICIENT = 3e-13;

/** `pieces` cells, of width 1/density, from cell number `firstCell`. One more piece, of NaN, follows them. */
export interface PiecewiseTable {
  readonly coefficients: Float64Array;
  readonly pieces: number;
  readonly density: number;
  readonly firstCell: number;
}

/** Turns samples at the nodes into monomial coefficients in place, and says whether they can be trusted. */
function interpolate(c: Float64Array): boolean {
  let least = Infinity;
  let most = 0;
  for (let k = 0; k < PIECE_TERMS; k++) {
    const size = c[k] * Math.sign(c[0]);
    least = Math.min(least, size);
    most = Math.max(most, size);
  }
  if (!(isWellScaled(least) && most <= MAX_SPREAD * least)) return false;
  // Björck and Pereyra (1970): divided differences, then Horner's rule on the Newton form.
  for (let order = 1; order < PIECE_TERMS; order++) {
    for (let k = PIECE_TERMS - 1; k >= order; k--)
      c[k] = (c[k] - c[k - 1]) / ((NODES[k] - NODES[k - order]) * NODE_UNIT);
  }
  for (let order = PIECE_TERMS - 2; order >= 0; order--) {
    for (let k = order; k < PIECE_TERMS - 1; k++) c[k] -= NODES[order] * NODE_UNIT * c[k + 1];
  }
  // On [−½, ½], tⁿ is 2^(1 − 2n) times a Chebyshev polynomial, plus lower terms.
  return (
    Math.abs(c[9]) * 2 ** -17 <= LAST_COEFFICIENT * least &&
    Math.abs(c[8]) * 2 ** -15 <= NEXT_TO_LAST_COEFFICIENT * least
  );
}

/** At most `maxPieces` + 2 pieces that cover [low, high], or undefined where no exact grid does. */
export function fitPieces(
  f: (x: number) => number,
  low: number,
  high: number,
  maxPieces: number,
): PiecewiseTable | undefined {
  const size = Math.max(Math.abs(low), Math.abs(high));
  if (!(low <= high && isWellScaled(size))) return undefined;
  // A narrower piece would have nodes that are not doubles.
  const width = Math.max((high - low) / maxPieces, size * 2 ** -40);
  const density = 2 ** -Math.ceil(Math.log2(width));
  const firstCell = Math.floor(low * density);
  const pieces = Math.floor(high * density) - firstCell + 1;
  const coefficients = new Float64Array((pieces + 1) * PIECE_TERMS).fill(NaN);
  const samples = new Float64Array(PIECE_TERMS);
  for (let piece = 0; piece < pieces; piece++) {
    for (let k = 0; k < PIECE_TERMS; k++) samples[k] = f((firstCell + piece + 0.5 + NODES[k] * NODE_UNIT) / density);
    if (interpolate(samples)) coefficients.set(samples, piece * PIECE_TERMS);
  }
  return { coefficients, pieces, density, firstCell };
}
