/** The forward DFT of any length: Stockham passes, or for a large prime factor the convolution of Bluestein (1970). */

import { checkSize } from '../core/checks.js';
import { multiplyEntriesBy } from '../core/vector.js';
import { Passes, radicesOf } from './passes.js';
import { cached, writeRoot } from './roots.js';

/** The longest transform, 2²⁵: Bluestein's method then fills most of what WebAssembly can address. */
export const MAX_LENGTH = 33554432;

/** The forward DFT of one length. Swapping the real and imaginary parts, before and after, gives the inverse. */
export interface Engine {
  /** The doubles that it keeps. */
  size: number;
  /** Whose slots the vectors go into. */
  passes: Passes;
  /** Transforms the `batch` interleaved vectors in the first two slots, and returns the address of their real parts. */
  run(heap: Float64Array, batch: number): number;
}

/** The least length of at least n whose transform is among the fastest: a power of two times 1, 3, 5 or 9. */
export function fastLength(n: number): number {
  return Math.min(...[1, 3, 5, 9].map((odd) => odd * 2 ** Math.max(1, Math.ceil(Math.log2(n / odd)))));
}

function directEngine(passes: Passes): Engine {
  return { size: passes.tables.length, passes, run: (_, batch) => passes.run(passes.start, batch) };
}

/** Whether the first entry of a transform is finite. It is the sum of the input, so it shows NaN and infinity there. */
export function hasFiniteSum(heap: Float64Array, at: number, slot: number, batch = 1): boolean {
  let sum = 0;
  for (let i = at; i < at + batch; i++) sum += 0 * heap[i] + 0 * heap[i + slot];
  return sum === 0;
}

/** The transform of one vector, times `factor`, as a table for `Passes.multiply`. */
export function spectrumTable(
  passes: Passes,
  re: Float64Array,
  im: Float64Array | undefined,
  factor: number,
): Float64Array {
  const { start, length } = passes;
  const slot = passes.slotLength(1);
  const heap = passes.prepare(1).fill(0, start, start + 2 * slot);
  heap.set(re, start);
  if (im) heap.set(im, start + slot);
  const at = passes.run(start, 1);
  heap.copyWithin(at + length, at + slot, at + slot + length);
  return multiplyEntriesBy(heap.slice(at, at + 2 * length), factor);
}

function bluesteinEngine(n: number): Engine {
  const length = fastLength(2 * n - 1);
  const passes = new Passes(length, radicesOf(length) as number[]);
  const chirp = new Float64Array(2 * n);
  for (let k = 0; k < n; k++) writeRoot(chirp, k, n, (k * k) % (2 * n), 2 * n);
  // The conjugate of the transform of the conjugate chirp, which is symmetric, is the transform of the chirp.
  const [re, im] = [0, n].map((part) => {
    const wrapped = new Float64Array(length);
    for (let k = 0; k < n; k++) wrapped[k] = wrapped[(length - k) % length] = chirp[part + k];
    return wrapped;
  });
  const filter = spectrumTable(passes, re, im, 1 / length);
  const { start } = passes;
  const run = (heap: Float64Array, batch: number): number => {
    const slot = passes.slotLength(batch);
    heap.fill(0, start + n * batch, start + slot);
    heap.fill(0, start + slot + n * batch, start + 2 * slot);
    passes.multiply(start, batch, chirp, false);
    // The inverse transform is the forward one between two conjugations.
    const spectrum = passes.run(start, batch);
    passes.multiply(spectrum, batch, filter, true);
    const result = passes.run(spectrum, batch);
    passes.multiply(result, batch, chirp, true);
    return result;
  };
  return { size: chirp.length + filter.length + passes.tables.length, passes, run };
}

export function engineFor(n: number): Engine {
  return cached(checkSize('the length of a transform', n, 1, MAX_LENGTH), () => {
    const radices = radicesOf(n);
    return radices ? directEngine(new Passes(n, radices)) : bluesteinEngine(n);
  });
}
