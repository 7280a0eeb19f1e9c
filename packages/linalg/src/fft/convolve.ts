/** Convolution: by the direct sum, by overlap-add (Stockham 1966), or by one real transform of each vector. */

import { matrixKernels } from '../blas/kernels.js';
import { checkLimit } from '../core/checks.js';
import type { ComplexVector } from '../core/complex.js';
import { allFinite } from '../core/vector.js';
import { scratch } from '../runtime/runtime.js';
import { realSignal, refuseSum } from './complex.js';
import { engineFor, fastLength, hasFiniteSum, MAX_LENGTH, multiplyEntries, spectrumTable } from './engine.js';
import { inverseRealTransform, resized, rfft } from './real.js';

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
  const heap = passes.prepare(1);
  const step = length - short.length + 1;
  for (let first = 0; first < long.length; first += 2 * step) {
    for (let part = 0; part < 2; part++) {
      const block = long.subarray(first + part * step, first + (part + 1) * step);
      heap.fill(0, start + part * slot + block.length, start + part * slot + length).set(block, start + part * slot);
    }
    const spectrum = passes.run(start, 1);
    multiplyEntries(heap, spectrum, slot, 1, filter, true);
    const at = passes.run(spectrum, 1);
    if (!hasFiniteSum(heap, at, slot)) return undefined;
    for (let i = 0, count = Math.min(length, result.length - first); i < count; i++) result[first + i] += heap[at + i];
    for (let i = 0, to = first + step, count = Math.min(length, result.length - to); i < count; i++)
      result[to + i] -= heap[at + slot + i];
  }
  return result;
}

/** Undefined on overflow. */
function byWholeTransforms(short: Float64Array, long: Float64Array, count: number): Float64Array | undefined {
  const length = fastLength(count);
  const [X, Y] = [short, long].map((part) => rfft(resized(part, length)));
  const fill = ({ re, im }: ComplexVector): void => {
    for (let k = 0; k < re.length; k++) {
      re[k] = X.re[k] * Y.re[k] - X.im[k] * Y.im[k];
      im[k] = X.re[k] * Y.im[k] + X.im[k] * Y.re[k];
    }
  };
  return inverseRealTransform(length, 1 / length, fill)?.slice(0, count);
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
