/** One function at many points: from fitted pieces on the SIMD kernel, and from the function itself where they fail. */

import { checkArray, checkLength, lazyKernel, refuse, scratch } from '@abscissa/linalg/internal';
import { wasm } from '../generated/piecewise.js';
import { fitPieces, PIECE_TERMS, type PiecewiseTable } from './fit.js';

/** Fitting costs ten evaluations a piece, so this keeps it below a sixth of the plain loop. */
const POINTS_PER_PIECE = 64;
/** A table of this many pieces still fits the second-level cache. */
const MAX_PIECES = 4096;
const MIN_FITTED_LENGTH = 4096;
const CHUNK = 4096;
/** The grid is placed from this many sampled points, less the extremes, so that a few outliers cannot stretch it. */
const RANGE_SAMPLES = 1024;
const OUTLIERS = 2;

interface PiecewiseKernel {
  evaluate(points: number, count: number, pieces: number, density: number, firstCell: number): void;
}

const kernel = /* @__PURE__ */ lazyKernel<PiecewiseKernel>(wasm);

/** The twin of kernels/piecewise.ts. */
function evaluateScalar(
  memory: Float64Array,
  points: number,
  count: number,
  { pieces, density, firstCell }: PiecewiseTable,
): void {
  for (let at = points; at < points + count; at++) {
    const position = memory[at] * density;
    const cell = Math.floor(position);
    const index = cell - firstCell;
    const start = (index >= 0 && index < pieces ? index : pieces) * PIECE_TERMS;
    const t = position - cell - 0.5;
    let even = memory[start + PIECE_TERMS - 2];
    let odd = memory[start + PIECE_TERMS - 1];
    for (let k = start + PIECE_TERMS - 4; k >= start; k -= 2) {
      even = even * (t * t) + memory[k];
      odd = odd * (t * t) + memory[k + 1];
    }
    memory[at] = even + t * odd;
  }
}

function tableFor(f: (x: number) => number, xs: Float64Array): PiecewiseTable | undefined {
  if (xs.length < MIN_FITTED_LENGTH) return undefined;
  // Multiples of the golden ratio fall in step with no period in the data.
  const sample = Float64Array.from(
    { length: RANGE_SAMPLES },
    (_, k) => xs[Math.floor(((k * 0.6180339887498949) % 1) * xs.length)],
  )
    .filter(Number.isFinite)
    .sort();
  const [low, high] = [sample[OUTLIERS], sample[sample.length - 1 - OUTLIERS]];
  const margin = (high - low) / 100;
  return fitPieces(f, low - margin, high + margin, Math.min(MAX_PIECES, xs.length / POINTS_PER_PIECE));
}

function asPoints(xs: ArrayLike<number>, out: Float64Array | undefined): Float64Array {
  checkArray('xs', xs);
  if (out !== undefined) {
    if (!(out instanceof Float64Array)) refuse('out', out, 'a Float64Array');
    checkLength('out', out, xs.length);
  }
  if (xs instanceof Float64Array) {
    // An `out` that overlaps xs at another offset would overwrite points before they are read.
    return out?.buffer === xs.buffer && out.byteOffset !== xs.byteOffset ? xs.slice() : xs;
  }
  for (let i = 0; i < xs.length; i++) if (typeof xs[i] !== 'number') refuse(`xs[${i}]`, xs[i], 'a number');
  return new Float64Array(xs);
}

/** f at every point. f is one of this package's functions, none of which uses the scratch memory. */
export function evaluateBatch(f: (x: number) => number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  const points = asPoints(xs, out);
  const values = out ?? new Float64Array(points.length);
  const table = tableFor(f, points);
  if (!table) {
    for (let i = 0; i < points.length; i++) values[i] = f(points[i]);
    return values;
  }
  const offset = table.coefficients.length;
  const memory = scratch(offset + CHUNK);
  memory.set(table.coefficients);
  const simd = kernel();
  for (let start = 0; start < points.length; start += CHUNK) {
    const count = Math.min(CHUNK, points.length - start);
    memory.set(points.subarray(start, start + count), offset);
    if (simd) simd.evaluate(offset, count + (count & 1), table.pieces, table.density, table.firstCell);
    else evaluateScalar(memory, offset, count, table);
    for (let i = 0; i < count; i++) {
      const value = memory[offset + i];
      values[start + i] = Number.isNaN(value) ? f(points[start + i]) : value;
    }
  }
  return values;
}

/** As `evaluateBatch`, for a function with an order or degree first. */
export function evaluateBatchAt(
  f: (parameter: number, x: number) => number,
  name: string,
  parameter: number,
  xs: ArrayLike<number>,
  out?: Float64Array,
): Float64Array {
  if (typeof parameter !== 'number') refuse(name, parameter, 'a number');
  return evaluateBatch((x) => f(parameter, x), xs, out);
}
