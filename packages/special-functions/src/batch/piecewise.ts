/** One function at many points: from fitted pieces on the SIMD kernel, and from the function itself where they fail. */

import { checkArray, checkLength, lazyKernel, refuse, scratch } from '@abscissa/linalg/internal';
import { wasm } from '../generated/piecewise.js';
import type { Loop, PiecewiseTable } from './fit.js';
import { PIECE_TERMS } from './fit-kernels.js';
import { planTable } from './plan.js';

const CHUNK = 4096;

interface PiecewiseKernel {
  evaluate(points: number, count: number, pieces: number, density: number, firstCell: number): number;
}

const kernel = /* @__PURE__ */ lazyKernel<PiecewiseKernel>(wasm);

/** The twin of kernels/piecewise.ts. */
function evaluateScalar(
  memory: Float64Array,
  points: number,
  count: number,
  { pieces, density, firstCell }: PiecewiseTable,
): number {
  let misses = 0;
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
    if (Number.isNaN(memory[at])) memory[points + count + misses++] = at - points;
  }
  return misses;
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
  const points = new Float64Array(xs.length);
  for (let i = 0; i < points.length; i++) {
    const x = xs[i];
    points[i] = typeof x === 'number' ? x : refuse(`xs[${i}]`, x, 'a number');
  }
  return points;
}

function gather(source: Float64Array, from: number, indices: Float64Array, target: Float64Array): void {
  for (let k = 0; k < indices.length; k++) target[k] = source[from + (indices[k] | 0)];
}

function scatter(source: Float64Array, target: Float64Array, to: number, indices: Float64Array): void {
  for (let k = 0; k < indices.length; k++) target[to + (indices[k] | 0)] = source[k];
}

function evaluateFitted(loop: Loop, table: PiecewiseTable, points: Float64Array, values: Float64Array): void {
  const offset = table.coefficients.length;
  const memory = scratch(offset + 2 * CHUNK + 2);
  memory.set(table.coefficients);
  const simd = kernel();
  const missed = new Float64Array(CHUNK);
  for (let start = 0; start < points.length; start += CHUNK) {
    const count = Math.min(CHUNK, points.length - start);
    const even = count + (count & 1);
    memory.set(points.subarray(start, start + count), offset);
    let misses = simd
      ? simd.evaluate(offset, even, table.pieces, table.density, table.firstCell)
      : evaluateScalar(memory, offset, even, table);
    const places = offset + even;
    // The point that pads an odd count is not wanted.
    if (misses > 0 && memory[places + misses - 1] === count) misses--;
    if (misses > 0) {
      const indices = memory.subarray(places, places + misses);
      gather(points, start, indices, missed);
      loop(missed, missed, misses);
      scatter(missed, memory, offset, indices);
    }
    values.set(memory.subarray(offset, offset + count), start);
  }
}

/**
 * A function at every point, by a fit from `fittedFrom` points on. `loop` runs one of this package's functions, none of
 * which uses the scratch memory.
 */
export function evaluateBatch(loop: Loop, fittedFrom: number, xs: ArrayLike<number>, out?: Float64Array): Float64Array {
  const points = asPoints(xs, out);
  const values = out ?? new Float64Array(points.length);
  const table = points.length >= fittedFrom ? planTable(loop, points) : undefined;
  if (table) evaluateFitted(loop, table, points, values);
  else loop(points, values, points.length);
  return values;
}

/** A parameter of a batch, which like its points must be a number already. */
export function checkParameter(name: string, value: number): void {
  if (typeof value !== 'number') refuse(name, value, 'a number');
}
