/** Convolution: by the direct sum, by overlap-add (Stockham 1966), or by one real transform of each vector. */

import { matrixKernels } from '../blas/kernels.js';
import { checkLimit } from '../core/checks.js';
import { allFinite } from '../core/vector.js';
import { scratch } from '../runtime/runtime.js';
import { complexTransform, realSignal, refuseSum } from './complex.js';
import { applyFilter, fastLength, hasFiniteSum, MAX_LENGTH } from './engine.js';
import { realTransform } from './real.js';
import { factorsOf, multiplyByTable, take } from './tables.js';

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

/** Two blocks go through each complex transform, as its two parts. Undefined unless it is finite. */
function overlapAdd(
  short: Float64Array,
  long: Float64Array,
  length: number,
  result: Float64Array,
): Float64Array | undefined {
  const transform = complexTransform(length);
  const { engine, re, im } = transform;
  const overlap = short.length - 1;
  const step = length - overlap;
  const tail = transform.end;
  const heap = transform.load(overlap);
  const { axpy } = matrixKernels();
  heap.fill(0, re, im + length).set(short, re);
  engine.run(re, 1, im - re, re, im - re);
  const filter = factorsOf(length, re, im - re, 1 / length);
  heap.fill(0, tail, tail + overlap);
  for (let first = 0; first < result.length; first += 2 * step) {
    for (let at = re, from = first; at <= im; at += im - re, from += step) {
      const block = long.subarray(from, from + step);
      heap.fill(0, at + block.length, at + length).set(block, at);
    }
    applyFilter(engine, length, filter, re, im - re);
    if (!hasFiniteSum(heap, re, im)) return undefined;
    for (let from = re, to = first; from <= im && to < result.length; from += im - re, to += step) {
      axpy(overlap, 1, tail, from);
      heap.copyWithin(tail, from + step, from + length);
      result.set(heap.subarray(from, from + Math.min(step, result.length - to)), to);
    }
  }
  return result;
}

/** Undefined unless it is finite. */
function byWholeTransforms(short: Float64Array, long: Float64Array, count: number): Float64Array | undefined {
  const length = fastLength(count);
  const transform = realTransform(length);
  const { half, signal, re, im, spare } = transform;
  const heap = transform.load();
  heap.fill(0, signal + short.length, signal + length).set(short, signal);
  if (!transform.forward()) return undefined;
  const filter = factorsOf(half + 1, re, im - re, 1);
  heap.fill(0, signal + long.length, signal + length).set(long, signal);
  if (!transform.forward()) return undefined;
  multiplyByTable(half + 1, filter, re, im - re, re, im - re);
  return transform.backward(1 / length) ? take(heap, spare, count) : undefined;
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
  const [short, long] = given[0].length <= given[1].length ? given : [given[1], given[0]];
  const count = checkLimit('the length of the convolution', short.length + long.length - 1, MAX_LENGTH);
  const checkBoth = (): void => {
    if (!allFinite(given[0])) refuseSum('x', x);
    if (!allFinite(given[1])) refuseSum('y', y);
  };
  if (short.length <= MAX_DIRECT) {
    checkBoth();
    return directSum(short, long, new Float64Array(count));
  }
  const block = 1 << Math.ceil(Math.log2(BLOCK_RATIO * short.length));
  const result =
    count > 2 * block ? overlapAdd(short, long, block, new Float64Array(count)) : byWholeTransforms(short, long, count);
  if (result) return result;
  checkBoth();
  return refuseSum('x', x);
}
