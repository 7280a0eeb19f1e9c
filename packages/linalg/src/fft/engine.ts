/** The forward DFT of any length: Stockham passes, or for a large prime factor the convolution of Bluestein (1970). */

import { checkSize } from '../core/checks.js';
import type { ComplexVector } from '../core/complex.js';
import { Passes, radicesOf } from './passes.js';
import { cached, writeRoot } from './roots.js';

/** The longest transform, 2²⁵: Bluestein's method then fills most of what WebAssembly can address. */
export const MAX_LENGTH = 33554432;

export interface Engine {
  /** The doubles that it keeps. */
  size: number;
  /**
   * Replaces `batch` interleaved vectors with `factor` times their DFTs. Swapping `re` and `im` gives the inverse.
   * Returns false, and changes nothing, if the sum of a vector is not finite.
   */
  transform(re: Float64Array, im: Float64Array, batch: number, factor: number): boolean;
}

/** The least length of at least n whose transform is among the fastest: a power of two times 1, 3, 5 or 9. */
export function fastLength(n: number): number {
  return Math.min(...[1, 3, 5, 9].map((odd) => odd * 2 ** Math.max(1, Math.ceil(Math.log2(n / odd)))));
}

let lastResult: { heap: Float64Array; at: number; slot: number; re: Float64Array; im: Float64Array } | undefined;

/** Views for a native copy of a result. They are made anew unless scratch and the layout are as in the last call. */
function resultViews(heap: Float64Array, at: number, slot: number, count: number): ComplexVector {
  if (lastResult?.heap !== heap || lastResult.at !== at || lastResult.slot !== slot || lastResult.re.length !== count) {
    lastResult = { heap, at, slot, re: heap.subarray(at, at + count), im: heap.subarray(at + slot, at + slot + count) };
  }
  return lastResult;
}

/** An engine that copies the vectors into slots 0 and 1, lets `work` transform them, and copies them back. */
function engineOn(passes: Passes, size: number, work: (heap: Float64Array, batch: number) => number): Engine {
  return {
    size: size + passes.tables.length,
    transform(re, im, batch, factor) {
      const heap = passes.prepare(batch);
      const slot = passes.slotLength(batch);
      heap.set(re, 0);
      heap.set(im, slot);
      const result = work(heap, batch);
      if (!Number.isFinite(heap[result]) || !Number.isFinite(heap[result + slot])) return false;
      if (factor === 1) {
        const parts = resultViews(heap, result, slot, re.length);
        re.set(parts.re);
        im.set(parts.im);
        return true;
      }
      for (let i = 0; i < re.length; i++) {
        re[i] = factor * heap[result + i];
        im[i] = factor * heap[result + slot + i];
      }
      return true;
    },
  };
}

function directEngine(passes: Passes): Engine {
  return engineOn(passes, 0, (_, batch) => passes.run(0, batch));
}

/** Multiplies entry k of each vector in scratch by entry k of a table of `count` real parts, then imaginary parts. */
// biome-ignore format: the vectors, then the table.
function multiplyEntries(
  heap: Float64Array, at: number, imag: number, batch: number,
  table: Float64Array, conjugate: boolean,
): void {
  const count = table.length / 2;
  const sign = conjugate ? -1 : 1;
  for (let k = 0, i = at; k < count; k++) {
    const c = table[k];
    const s = table[count + k];
    for (const end = i + batch; i < end; i++) {
      const re = heap[i];
      const im = sign * heap[i + imag];
      heap[i] = re * c - im * s;
      heap[i + imag] = re * s + im * c;
    }
  }
}

function bluesteinEngine(n: number): Engine {
  const length = fastLength(2 * n - 1);
  const passes = new Passes(length, radicesOf(length) as number[]);
  const chirp = new Float64Array(2 * n);
  for (let k = 0; k < n; k++) writeRoot(chirp, k, n, (k * k) % (2 * n), 2 * n);
  // The conjugate of the transform of the conjugate chirp, which is symmetric, is the transform of the chirp.
  const filter = new Float64Array(2 * length);
  for (let k = 0; k < n; k++) {
    filter[k] = filter[(length - k) % length] = chirp[k];
    filter[length + k] = filter[length + ((length - k) % length)] = chirp[n + k];
  }
  directEngine(passes).transform(filter.subarray(0, length), filter.subarray(length), 1, 1 / length);

  return engineOn(passes, chirp.length + filter.length, (heap, batch) => {
    const slot = passes.slotLength(batch);
    heap.fill(0, n * batch, slot);
    heap.fill(0, slot + n * batch, 2 * slot);
    multiplyEntries(heap, 0, slot, batch, chirp, false);
    // The inverse transform is the forward one between two conjugations.
    const spectrum = passes.run(0, batch);
    multiplyEntries(heap, spectrum, slot, batch, filter, true);
    const result = passes.run(spectrum, batch);
    multiplyEntries(heap, result, slot, batch, chirp, true);
    return result;
  });
}

export function engineFor(n: number): Engine {
  checkSize('the length of a transform', n, 1, MAX_LENGTH);
  return cached(`plan of ${n}`, () => {
    const radices = radicesOf(n);
    return radices ? directEngine(new Passes(n, radices)) : bluesteinEngine(n);
  });
}
