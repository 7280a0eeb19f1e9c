/** Transforms of real vectors. An even length is packed into a complex transform of half that length. */

import { checkObject, checkSize } from '../core/checks.js';
import type { ComplexVector } from '../core/complex.js';
import { allFinite } from '../core/vector.js';
import { complexSignal, realSignal, refuseSum, type Signal, transformInScratch } from './complex.js';
import { engineFor, hasFiniteSum, MAX_LENGTH } from './engine.js';
import { rootsOfUnity } from './roots.js';

/**
 * Turns the DFT of x[0] + i·x[1], x[2] + i·x[3], … into the first half of the DFT of x; with sign −1, back.
 * It works in place on entries 0 to `half` of two parts that lie `slot` apart.
 */
function untangle(heap: Float64Array, at: number, slot: number, half: number, sign: number): void {
  const roots = rootsOfUnity(2 * half);
  for (let k = at, m = at + half, root = 0; k <= m; k++, m--, root += 2) {
    const lowRe = heap[k];
    const lowIm = heap[k + slot];
    const highRe = heap[m];
    const highIm = heap[m + slot];
    const evenRe = 0.5 * (lowRe + highRe);
    const evenIm = 0.5 * (lowIm - highIm);
    const oddRe = 0.5 * (lowIm + highIm);
    const oddIm = 0.5 * (highRe - lowRe);
    const c = sign * roots[root];
    const s = roots[root + 1];
    const turnedRe = oddRe * c - oddIm * s;
    const turnedIm = oddRe * s + oddIm * c;
    heap[k] = evenRe + turnedRe;
    heap[k + slot] = evenIm + turnedIm;
    heap[m] = evenRe - turnedRe;
    heap[m + slot] = turnedIm - evenIm;
  }
}

/** Where entry j of n comes from when the even entries go first and the odd ones follow in reverse. */
function unfolded(j: number, n: number): number {
  return 2 * j < n ? 2 * j : 2 * (n - j) - 1;
}

/** Entries 0 to ⌊n/2⌋ of the DFT of x, or of x `folded` as above, as views of scratch. Undefined unless it is finite. */
export function realTransform(x: Float64Array, folded = false): ComplexVector | undefined {
  const n = x.length;
  const half = n >> 1;
  if (n % 2 === 1) {
    const X = transformInScratch(engineFor(n), folded ? x.map((_, j) => x[unfolded(j, n)]) : x, undefined, false);
    return X && { re: X.re.subarray(0, half + 1), im: X.im.subarray(0, half + 1).fill(0, 0, 1) };
  }
  const engine = engineFor(half);
  const { start } = engine.passes;
  const slot = engine.passes.slotLength(1);
  const heap = engine.passes.prepare(1);
  for (let j = 0; j < half; j++) {
    heap[start + j] = x[folded ? unfolded(2 * j, n) : 2 * j];
    heap[start + slot + j] = x[folded ? unfolded(2 * j + 1, n) : 2 * j + 1];
  }
  const at = engine.run(heap, 1);
  if (!hasFiniteSum(heap, at, slot)) return undefined;
  heap[at + half] = heap[at];
  heap[at + slot + half] = heap[at + slot];
  untangle(heap, at, slot, half, 1);
  return { re: heap.subarray(at, at + half + 1), im: heap.subarray(at + slot, at + slot + half + 1) };
}

/**
 * The inverse of `realTransform`, times `factor`·n. `fill` writes the ⌊n/2⌋ + 1 entries into views of scratch, and
 * must not use scratch itself.
 */
export function inverseRealTransform(
  n: number,
  factor: number,
  fill: (X: ComplexVector) => void,
  folded = false,
): Float64Array | undefined {
  const half = n >> 1;
  const isOdd = n % 2 === 1;
  const engine = engineFor(isOdd ? n : half);
  const { start } = engine.passes;
  const slot = engine.passes.slotLength(1);
  const heap = engine.passes.prepare(1);
  // The parts lie swapped, for the inverse.
  const re = start + slot;
  fill({ re: heap.subarray(re, re + half + 1), im: heap.subarray(start, start + half + 1) });
  heap[start] = 0;
  for (let k = 1; isOdd && k <= half; k++) {
    heap[re + n - k] = heap[re + k];
    heap[start + n - k] = -heap[start + k];
  }
  if (!isOdd) {
    heap[start + half] = 0;
    untangle(heap, re, -slot, half, -1);
  }
  const at = engine.run(heap, 1);
  if (!hasFiniteSum(heap, at, slot)) return undefined;
  const x = new Float64Array(n);
  for (let j = 0; j < n; j++) {
    x[folded ? unfolded(j, n) : j] = isOdd
      ? factor * heap[at + slot + j]
      : 2 * factor * heap[at + (j >> 1) + (1 - (j & 1)) * slot];
  }
  return x;
}

/** The first `length` entries of x, padded with zeros. */
export function resized(x: Float64Array, length: number): Float64Array {
  const result = new Float64Array(length);
  result.set(x.subarray(0, length));
  return result;
}

/**
 * The DFT of a real vector, in about half the time of `fft`.
 * @param x A real vector with at least one entry.
 * @returns Entries 0 to ⌊n/2⌋; the others are their conjugates.
 * @throws `NOT_FINITE` for NaN or infinity; `LIMIT_EXCEEDED` past a length of 2²⁵.
 * @example rfft([1, 2, 3, 4]).im // [0, 2, 0]
 */
export function rfft(x: ArrayLike<number>): ComplexVector {
  const { re, im } = realTransform(realSignal('x', x)) ?? refuseSum('x', x);
  return { re: new Float64Array(re), im: new Float64Array(im) };
}

/**
 * The inverse of `rfft`.
 * @param X The first half of a transform. It is cut or padded with zeros to fit the length.
 * @param options `length` is that of the result: by default 2(m − 1) for m entries, so an odd one must be given.
 * @returns The real vector.
 * @throws `NOT_FINITE` for NaN or infinity; `LIMIT_EXCEEDED` past a length of 2²⁵.
 * @example irfft(rfft([1, 2, 3]), { length: 3 }) // [1, 2, 3]
 */
export function irfft(X: Signal, { length }?: { length?: number }): Float64Array;
export function irfft(X: Signal, options: { length?: number } = {}): Float64Array {
  const given = complexSignal('X', X);
  const { length } = checkObject('options', options);
  const n = checkSize('length', length ?? Math.max(1, 2 * (given.re.length - 1)), 1, MAX_LENGTH);
  // Some entries never reach the result, so it cannot speak for them.
  if (!allFinite(given.re) || (given.im && !allFinite(given.im))) refuseSum('X', X);
  const fill = ({ re, im }: ComplexVector): void => {
    re.fill(0, given.re.length).set(given.re.subarray(0, re.length));
    im.fill(0, given.im?.length).set(given.im?.subarray(0, im.length) ?? []);
  };
  return inverseRealTransform(n, 1 / n, fill) ?? refuseSum('X', X);
}
