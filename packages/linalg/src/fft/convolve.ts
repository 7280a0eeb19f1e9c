/** Convolution: by the direct sum, by overlap-add (Stockham 1966), or by one real transform of each vector. */

import { matrixKernels } from '../blas/kernels.js';
import { checkLimit } from '../core/checks.js';
import { allFinite } from '../core/vector.js';
import { scratch } from '../runtime/runtime.js';
import { realSignal, refuseSum } from './complex.js';
import { engineFor, fastLength, hasFiniteSum, MAX_LENGTH, spectrumTable } from './engine.js';
import { RealTransform, realTransform, resized } from './real.js';

/** Up to this length of the shorter vector, the direct sum beats the transforms, and keeps small entries exact. */
const MAX_DIRECT = 48;
/** The direct sum makes so many entries at a time, which stay in cache. */
const PIECE = 2048;
/** A block of overlap-add is about this many times the shorter vector, so that little of it is overlap. */
const BLOCK_RATIO = 5;

function directSum(short: Float64Array, long: Float64Array, result: Float64Array): Float64Array {
  const m = short.length;
  const window = 2 * m - 1;
  const sums = window + PIECE + 1;
  const heap = scratch(sums + PIECE + 1);
  const { combineRows } = matrixKernels();
  heap.set(short);
  for (let first = 0; first < result.length; first += PIECE) {
    const count = Math.min(PIECE, result.length - first);
    const from = Math.max(0, first - m + 1);
    heap.fill(0, m, window + count + 1).fill(0, sums, sums + count);
    heap.set(long.subarray(from, first + count), window + from - first);
    // Each row of the matrix is the one above, moved by one place.
    combineRows(m, count, 1, window, -1, 0, 1, sums);
    result.set(heap.subarray(sums, sums + count), first);
  }
  return result;
}

/** Two blocks go through each complex transform, as its two parts. Undefined on overflow. */
function overlapAdd(
  short: Float64Array,
  long: Float64Array,
  length: number,
  result: Float64Array,
): Float64Array | undefined {
  const { passes } = engineFor(length);
  // The inverse transform is the forward one between two conjugations, of which the table has its share.
  const filter = spectrumTable(passes, short, undefined, 1 / length);
  for (let k = length; k < 2 * length; k++) filter[k] = -filter[k];
  const { start } = passes;
  const slot = passes.slotLength(1);
  const heap = passes.prepare(1, short.length);
  const { axpy, copy } = matrixKernels();
  const overlap = short.length - 1;
  const step = length - overlap;
  const tail = passes.end(1);
  heap.fill(0, tail, tail + overlap);
  for (let first = 0; first < result.length; first += 2 * step) {
    for (let part = 0; part < 2; part++) {
      const block = long.subarray(first + part * step, first + (part + 1) * step);
      heap.fill(0, start + part * slot + block.length, start + part * slot + length).set(block, start + part * slot);
    }
    const spectrum = passes.run(start, 1);
    passes.multiply(spectrum, 1, filter, true);
    const at = passes.run(spectrum, 1);
    if (!hasFiniteSum(heap, at, slot)) return undefined;
    copy(1, length, -1, at + slot, 0, 1, at + slot, 0, 1);
    for (let from = at, to = first; from <= at + slot && to < result.length; from += slot, to += step) {
      axpy(overlap, 1, tail, from);
      heap.copyWithin(tail, from + step, from + length);
      result.set(heap.subarray(from, from + Math.min(step, result.length - to)), to);
    }
  }
  return result;
}

/** Undefined on overflow. */
function byWholeTransforms(short: Float64Array, long: Float64Array, count: number): Float64Array | undefined {
  const length = fastLength(count);
  const X = realTransform(resized(short, length));
  const transform = new RealTransform(length);
  const { heap, passes, signal, spectrum, slot, half } = transform;
  heap.fill(0, signal + long.length, signal + length).set(long, signal);
  const at = transform.forward();
  if (!X || at < 0) return undefined;
  const table = resized(X.re, 2 * (half + 1));
  table.set(X.im, half + 1);
  passes.multiply(at, 1, table, false);
  heap.copyWithin(spectrum, at, at + slot + half + 1);
  return transform.backward(1 / length) ? transform.take(signal, count) : undefined;
}

/**
 * The full convolution of two real vectors: a filtered signal, or the coefficients of a product of polynomials.
 * Where both have over 48 entries, the error of each entry is rounding relative to the large ones.
 * @param x A vector of m ≥ 1 entries.
 * @param y A vector of n ≥ 1 entries.
 * @returns The m + n − 1 sums Σ x[j]·y[k − j].
 * @throws `NOT_FINITE` for NaN or infinity; `LIMIT_EXCEEDED` past a length of 2²⁵.
 * @example convolve([1, 2], [1, 3]) // [1, 5, 6]
 */
export function convolve(x: ArrayLike<number>, y: ArrayLike<number>): Float64Array {
  const given = [realSignal('x', x), realSignal('y', y)];
  if (!allFinite(given[0])) refuseSum('x', x);
  if (!allFinite(given[1])) refuseSum('y', y);
  const [short, long] = given[0].length <= given[1].length ? given : given.reverse();
  const count = checkLimit('the length of the convolution', short.length + long.length - 1, MAX_LENGTH);
  if (short.length <= MAX_DIRECT) return directSum(short, long, new Float64Array(count));
  const block = 2 ** Math.ceil(Math.log2(BLOCK_RATIO * short.length));
  const result =
    count > 2 * block ? overlapAdd(short, long, block, new Float64Array(count)) : byWholeTransforms(short, long, count);
  return result ?? refuseSum('x', x);
}
