/** Transforms in several dimensions: along each axis in turn, a few lines at a time so that they stay in cache. */

import { matrixKernels } from '../blas/kernels.js';
import { checkArray, checkInteger, checkLength } from '../core/checks.js';
import type { ComplexVector } from '../core/complex.js';
import { scratch } from '../runtime/runtime.js';
import { complexSignal, refuseSum, type Signal } from './complex.js';
import { type Engine, engineFor, hasFiniteSum } from './engine.js';

/** About how many entries are transformed together. */
const TILE = 8192;
/** Lines that are not contiguous are taken at least so many at a time: a cache line of each row. */
const MIN_BATCH = 8;
/** From this length on, a contiguous line is worth a transform of its own. */
const MIN_ALONE = 128;

/** Of the lines of length n whose entries lie `inner` apart: how many are evenly spaced, and how many go together. */
function batchOf(n: number, inner: number, count: number): { most: number; lines: number } {
  const lines = inner === 1 ? count / n : inner;
  return {
    lines,
    most: inner === 1 && n >= MIN_ALONE ? 1 : Math.min(lines, Math.max(MIN_BATCH, Math.floor(TILE / n))),
  };
}

/**
 * Transforms in place the lines along one axis of `count` entries, whose parts are at `re` and `im` in scratch.
 * Returns false on a sum that is not finite.
 */
function transformAxis(
  engine: Engine,
  re: number,
  im: number,
  count: number,
  n: number,
  inner: number,
  factor: number,
): boolean {
  const { passes } = engine;
  const { copy } = matrixKernels();
  const { lines, most } = batchOf(n, inner, count);
  const heap = passes.prepare(most);
  const apart = inner === 1 ? n : 1;
  /** Copies a tile with `batch` entries in a row, or a single line as one row. */
  const move = (
    batch: number,
    scale: number,
    from: number,
    fromDown: number,
    fromRight: number,
    to: number,
    toDown: number,
    toRight: number,
  ): void =>
    batch === 1
      ? copy(1, n, scale, from, 0, fromDown, to, 0, toDown)
      : copy(n, batch, scale, from, fromDown, fromRight, to, toDown, toRight);
  for (let sheet = 0; sheet < count; sheet += n * lines) {
    for (let line = 0; line < lines; line += most) {
      const batch = Math.min(most, lines - line);
      const first = sheet + line * apart;
      const slot = passes.slotLength(batch);
      move(batch, 1, re + first, inner, apart, passes.start, batch, 1);
      move(batch, 1, im + first, inner, apart, passes.start + slot, batch, 1);
      const at = engine.run(heap, batch);
      if (!hasFiniteSum(heap, at, slot, batch)) return false;
      move(batch, factor, at, batch, 1, re + first, inner, apart);
      move(batch, factor, at + slot, batch, 1, im + first, inner, apart);
    }
  }
  return true;
}

function transformAxes(name: string, x: Signal, shape: ArrayLike<number>, inverse: boolean): ComplexVector {
  const given = complexSignal(name, x);
  const lengths = Array.from(checkArray('shape', shape, 1), (n, axis) => checkInteger(`shape[${axis}]`, n, 1));
  const count = lengths.reduce((product, n) => product * n);
  checkLength(name, given.re, count);
  let inner = count;
  const axes = (count === 1 ? [1] : lengths.filter((n) => n > 1)).map((n) => {
    inner /= n;
    return { n, inner, engine: engineFor(n) };
  });
  // The array lies behind the slots of every axis.
  const re = Math.max(...axes.map(({ n, inner, engine }) => engine.passes.end(batchOf(n, inner, count).most)));
  const im = re + count + 8;
  const heap = scratch(im + count);
  heap.set(given.re, re);
  if (given.im) heap.set(given.im, im);
  else heap.fill(0, im, im + count);
  const [first, second] = inverse ? [im, re] : [re, im];
  for (const { n, inner, engine } of axes) {
    if (!transformAxis(engine, first, second, count, n, inner, inverse ? 1 / n : 1)) refuseSum(name, x);
  }
  return { re: new Float64Array(heap.subarray(re, re + count)), im: new Float64Array(heap.subarray(im, im + count)) };
}

/**
 * The transform along every axis of a row-major array.
 * @param x The entries, real or `{ re, im }`, with the last index running fastest.
 * @param shape The length of each axis.
 * @returns The transform, in the same order.
 * @throws `SHAPE_MISMATCH` unless the product of the shape is the length; `NOT_FINITE` for NaN or infinity.
 * @example fftn([1, 2, 3, 4], [2, 2]).re // [10, -2, -4, 0]
 */
export function fftn(x: Signal, shape: ArrayLike<number>): ComplexVector {
  return transformAxes('x', x, shape, false);
}

/**
 * The inverse of `fftn`.
 * @param X The entries, real or `{ re, im }`, with the last index running fastest.
 * @param shape The length of each axis.
 * @returns The complex array whose transform is X.
 * @throws `SHAPE_MISMATCH` unless the product of the shape is the length; `NOT_FINITE` for NaN or infinity.
 * @example ifftn([10, -2, -4, 0], [2, 2]).re // [1, 2, 3, 4]
 */
export function ifftn(X: Signal, shape: ArrayLike<number>): ComplexVector {
  return transformAxes('X', X, shape, true);
}
