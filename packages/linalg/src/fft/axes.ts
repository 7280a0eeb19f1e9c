/** Transforms in several dimensions: along each axis in turn, a few lines at a time so that they stay in cache. */

import { Block, copyStrided } from '../blas/block.js';
import { checkArray, checkInteger, checkLength } from '../core/checks.js';
import type { ComplexVector } from '../core/complex.js';
import { complexSignal, refuseSum, type Signal } from './complex.js';
import { engineFor, hasFiniteSum } from './engine.js';

/** About how many entries are transformed together. */
const TILE = 4096;
/** Lines that are not contiguous are taken at least so many at a time: a cache line of each row. */
const MIN_BATCH = 8;
/** From this length on, a contiguous line is worth a transform of its own. */
const MIN_ALONE = 128;

/** Transforms in place the lines of length n whose entries lie `inner` apart. Returns false on a sum that is not finite. */
function transformAxis(re: Float64Array, im: Float64Array, n: number, inner: number, factor: number): boolean {
  const engine = engineFor(n);
  const { passes } = engine;
  // A sheet is a run of lines that are evenly spaced.
  const [lines, apart] = inner === 1 ? [re.length / n, n] : [inner, 1];
  const most = inner === 1 && n >= MIN_ALONE ? 1 : Math.max(MIN_BATCH, Math.floor(TILE / n));
  for (let sheet = 0; sheet < re.length; sheet += n * lines) {
    for (let line = 0; line < lines; line += most) {
      const batch = Math.min(most, lines - line);
      const home = new Block(sheet + line * apart, n, batch, inner, apart);
      const slot = passes.slotLength(batch);
      const heap = passes.prepare(batch);
      const bring = (part: Float64Array, to: number): void => {
        if (most === 1) heap.set(part.subarray(home.at, home.at + n), to);
        else copyStrided(part, home.at, inner, apart, heap, new Block(to, n, batch, batch, 1), 1);
      };
      const giveBack = (from: number, part: Float64Array): void => {
        if (most === 1 && factor === 1) part.set(heap.subarray(from, from + n), home.at);
        else copyStrided(heap, from, batch, 1, part, home, factor);
      };
      bring(re, passes.start);
      bring(im, passes.start + slot);
      const at = engine.run(heap, batch);
      if (!hasFiniteSum(heap, at, slot, batch)) return false;
      giveBack(at, re);
      giveBack(at + slot, im);
    }
  }
  return true;
}

function transformAxes(name: string, x: Signal, shape: ArrayLike<number>, inverse: boolean): ComplexVector {
  const given = complexSignal(name, x);
  const lengths = Array.from(checkArray('shape', shape, 1), (n, axis) => checkInteger(`shape[${axis}]`, n, 1));
  let inner = lengths.reduce((product, n) => product * n);
  checkLength(name, given.re, inner);
  const re = new Float64Array(given.re);
  const im = given.im ? new Float64Array(given.im) : new Float64Array(inner);
  for (const n of lengths) {
    inner /= n;
    if (n === 1 && re.length > 1) continue;
    if (!(inverse ? transformAxis(im, re, n, inner, 1 / n) : transformAxis(re, im, n, inner, 1))) refuseSum(name, x);
  }
  return { re, im };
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
