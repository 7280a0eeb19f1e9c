/** The choice between a fit and the plain loop. It rests on counts alone, so the same input gives the same output. */

import { isWellScaled } from '../support/exponential.js';
import { densityFor, fitCells, fitPieces, type Loop, type PiecewiseTable, refine } from './fit.js';
import { PIECE_TERMS } from './fit-kernels.js';

/** Fitting costs eleven evaluations a piece, so this keeps it below a quarter of the plain loop. */
const POINTS_PER_PIECE = 64;
/** A table of this many pieces still fits the second-level cache. */
const MAX_PIECES = 4096;
/** A grid this many times coarser is fitted first, and refined only if it leaves this share of the points or more. */
const COARSENING = 8;
const WORTH_REFINING = 0.03;
/** The grid is placed from a sample of the points, less the extremes, so that a few outliers cannot stretch it. */
const MAX_SAMPLES = 512;
const POINTS_PER_SAMPLE = 64;
const OUTLIERS = 2;
/** The coarse grid is refined only if half of this many trial pieces hold where it fails. */
const TRIALS = 8;

/** Finite points in ascending order. Multiples of the golden ratio fall in step with no period in the data. */
function sampleOf(xs: Float64Array): Float64Array {
  const sample = new Float64Array(Math.min(MAX_SAMPLES, Math.floor(xs.length / POINTS_PER_SAMPLE)));
  let count = 0;
  for (let k = 0; k < sample.length; k++) {
    const turns = k * 0.6180339887498949;
    sample[count] = xs[Math.floor((turns - Math.floor(turns)) * xs.length)];
    if (Number.isFinite(sample[count])) count++;
  }
  return sample.subarray(0, count).sort();
}

/** The points of the sample at which a piece of the table fails. */
function missedPoints(
  { coefficients, pieces, density, firstCell }: PiecewiseTable,
  sample: Float64Array,
): Float64Array {
  return sample.filter((x) => {
    const piece = Math.floor(x * density) - firstCell;
    return piece >= 0 && piece < pieces && Number.isNaN(coefficients[piece * PIECE_TERMS]);
  });
}

/** A table for these points, or undefined where the plain loop is quicker. */
export function planTable(loop: Loop, xs: Float64Array): PiecewiseTable | undefined {
  const sample = sampleOf(xs);
  const margin = (sample[sample.length - 1 - OUTLIERS] - sample[OUTLIERS]) / 100;
  const low = sample[OUTLIERS] - margin;
  const high = sample[sample.length - 1 - OUTLIERS] + margin;
  if (!(low <= high && isWellScaled(Math.max(Math.abs(low), Math.abs(high))))) return undefined;
  const density = densityFor(low, high, Math.min(MAX_PIECES, xs.length / POINTS_PER_PIECE));
  const coarse = fitPieces(loop, low, high, density / COARSENING);
  const missed = missedPoints(coarse, sample);
  if (missed.length < WORTH_REFINING * sample.length) return coarse;
  const cells = new Float64Array(TRIALS).map((_, k) =>
    Math.floor(missed[Math.floor(((k + 0.5) * missed.length) / TRIALS)] * density),
  );
  const trials = fitCells(loop, cells, density);
  const holding = cells.filter((_, k) => !Number.isNaN(trials[k * PIECE_TERMS])).length;
  if (2 * holding >= TRIALS) return refine(loop, coarse, COARSENING);
  return 2 * missed.length < sample.length ? coarse : undefined;
}
