/** The choice between a fit and the plain loop. It rests on counts alone, so the same input gives the same output. */

import { isWellScaled } from '../support/exponential.js';
import {
  leaveOut,
  MAX_PARTS,
  MISSED_AT,
  POINTS_AT,
  SAMPLES_AT,
  SAMPLES_PER_PIECE,
  type Workbench,
  workbenchFor,
} from './kernels.js';
import { type Loop, runLoop } from './loop.js';

/** Fitting costs eleven evaluations a piece, so this keeps it below a quarter of the plain loop. */
const POINTS_PER_PIECE = 64;
/** A table of this many pieces still fits the second-level cache. At √2 times as many it fills the kernels' room. */
const MAX_PIECES = 4096;
/** The grid is placed from a sample of the points, less the extremes, so that a few outliers cannot stretch it. */
const MAX_SAMPLES = 512;
const POINTS_PER_SAMPLE = 64;
const OUTLIERS = 2;
/** The cells that fail are divided only if half of this many trial pieces hold in them. */
const TRIALS = 8;

/** A fit in scratch, on `cells` cells of width 1/density from cell number `firstCell`. */
export interface PiecewiseTable extends Workbench {
  readonly cells: number;
  readonly firstCell: number;
  readonly density: number;
}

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

/** The density of the exact grid that covers [low, high] in about this many pieces, to within a factor of √2. */
function densityFor(low: number, high: number, pieces: number): number {
  // A narrower piece would have nodes that are not doubles.
  const width = Math.max((high - low) / pieces, Math.max(Math.abs(low), Math.abs(high)) * 2 ** -39);
  return 2 ** -Math.round(Math.log2(width));
}

/** Samples the function on pieces that have been placed, and fits them. Returns how many hold. */
function fitPieces(loop: Loop, { kernels, memory }: Workbench, from: number, to: number): number {
  runLoop(loop, memory, memory, SAMPLES_AT + from * SAMPLES_PER_PIECE, SAMPLES_AT + to * SAMPLES_PER_PIECE);
  return kernels.fit(from, to);
}

/**
 * A table for these points, or undefined where the plain loop is quicker. Pieces that reach past the points are left out,
 * since data often ends just where the function turns slow or undefined.
 */
export function planTable(loop: Loop, xs: Float64Array): PiecewiseTable | undefined {
  const sample = sampleOf(xs);
  const margin = (sample[sample.length - 1 - OUTLIERS] - sample[OUTLIERS]) / 100;
  const low = Math.max(sample[0], sample[OUTLIERS] - margin);
  const high = Math.min(sample[sample.length - 1], sample[sample.length - 1 - OUTLIERS] + margin);
  if (!(low <= high && isWellScaled(Math.max(Math.abs(low), Math.abs(high))))) return undefined;
  const finest = densityFor(low, high, Math.min(MAX_PIECES, xs.length / POINTS_PER_PIECE));
  const density = finest / MAX_PARTS;
  const firstCell = Math.floor(low * density);
  const cells = Math.floor(high * density) - firstCell + 1;
  const { kernels, memory } = workbenchFor(cells);
  const table = { kernels, memory, cells, firstCell, density };
  const free = kernels.divide(cells, firstCell, density, 1);
  leaveOut(memory, 1, 2);
  leaveOut(memory, cells, free);
  fitPieces(loop, table, 2, cells);
  const covered = sample.subarray(OUTLIERS, -OUTLIERS);
  memory.set(covered, POINTS_AT);
  const misses = kernels.evaluate(covered.length, cells, firstCell, density);
  if (misses === 0) return table;
  for (let k = 0; k < TRIALS; k++) {
    const x = memory[MISSED_AT + Math.floor(((k + 0.5) * misses) / TRIALS)];
    const cell = Math.max(Math.ceil(low * finest), Math.min(Math.floor(x * finest), Math.floor(high * finest) - 1));
    kernels.place(free + k, cell, finest);
  }
  if (2 * fitPieces(loop, table, free, free + TRIALS) < TRIALS) return 2 * misses < covered.length ? table : undefined;
  const end = kernels.divide(cells, firstCell, density, free);
  const first = free + Math.ceil(low * finest) - firstCell * MAX_PARTS;
  const last = end - ((firstCell + cells) * MAX_PARTS - Math.floor(high * finest));
  leaveOut(memory, free, first);
  leaveOut(memory, last, end);
  fitPieces(loop, table, first, last);
  return table;
}
