/** One function at many points: from fitted pieces on the SIMD kernel, and from the function itself where they fail. */

import { checkArray, checkLength, refuse } from '@abscissa/linalg/internal';
import { CHUNK, MISSED_AT, POINTS_AT } from './kernels.js';
import { type Loop, runLoop } from './loop.js';
import { type PiecewiseTable, planTable } from './plan.js';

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

function evaluateFitted(loop: Loop, table: PiecewiseTable, points: Float64Array, values: Float64Array): void {
  const { kernels, memory, cells, firstCell, density } = table;
  for (let start = 0; start < points.length; start += CHUNK) {
    const count = Math.min(CHUNK, points.length - start);
    memory.set(points.subarray(start, start + count), POINTS_AT);
    const misses = kernels.evaluate(count, cells, firstCell, density);
    runLoop(loop, memory, memory, MISSED_AT, MISSED_AT + misses);
    kernels.scatter(misses);
    values.set(memory.subarray(POINTS_AT, POINTS_AT + count), start);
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
  else runLoop(loop, points, values, 0, points.length);
  return values;
}

/** A parameter of a batch, which like its points must be a number already. */
export function checkParameter(name: string, value: number): void {
  if (typeof value !== 'number') refuse(name, value, 'a number');
}
