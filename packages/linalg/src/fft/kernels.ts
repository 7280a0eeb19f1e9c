/**
 * The contract of the FFT kernels, and their TypeScript twins. Addresses and steps count doubles in scratch, and steps
 * may be negative. A vector has its imaginary parts `imag` behind its real ones.
 *
 * The passes work on two lines at once, and on quads: the real parts of an entry of both, then the imaginary parts.
 * Tables of factors are quads too, of neighbouring entries. The table of a pass holds (re, im) pairs: the roots of
 * unity of its radix r, room for r quads, and r − 1 twiddles for each butterfly of a block.
 */

import { wasm } from '../generated/fft.js';
import { lazyKernel, scratch } from '../runtime/runtime.js';

/** Where the real part of entry k is in a table of quads. The imaginary part is two places on. */
export function inQuads(k: number): number {
  return 2 * k - (k & 1);
}

/** Leaves as pairs, behind the roots, the DFT of one lane of r quads. Legs j and r − j share their work. */
function butterfly(heap: Float64Array, radix: number, table: number, x: number, apart: number): void {
  const span = 2 * radix;
  const outputs = table + span;
  const waiting = outputs + span;
  for (let j = 1, at = waiting; 2 * j <= radix; j++, at += 4) {
    const low = x + j * apart;
    const high = x + (radix - j) * apart;
    heap[at] = low === high ? heap[low] : heap[low] + heap[high];
    heap[at + 1] = low === high ? heap[low + 2] : heap[low + 2] + heap[high + 2];
    heap[at + 2] = heap[high + 2] - heap[low + 2];
    heap[at + 3] = heap[low] - heap[high];
  }
  for (let k = 0; k <= radix; k += 2) {
    let evenRe = heap[x];
    let evenIm = heap[x + 2];
    let oddRe = 0;
    let oddIm = 0;
    for (let at = waiting, root = k; at + 2 < waiting + span; at += 4, root += root + k < span ? k : k - span) {
      evenRe += heap[table + root] * heap[at];
      evenIm += heap[table + root] * heap[at + 1];
      oddRe += heap[table + root + 1] * heap[at + 2];
      oddIm += heap[table + root + 1] * heap[at + 3];
    }
    const mirror = outputs + (k > 0 ? span - k : 0);
    heap[mirror] = evenRe - oddRe;
    heap[mirror + 1] = evenIm - oddIm;
    heap[outputs + k] = evenRe + oddRe;
    heap[outputs + k + 1] = evenIm + oddIm;
  }
}

/** Among `count` quads, reduces the transform of each block to r transforms of the given length, in place. */
function pass(radix: number, table: number, length: number, at: number, count: number): void {
  const heap = scratch(0);
  const outputs = table + 2 * radix;
  for (let block = at; block < at + 4 * count; block += 4 * radix * length) {
    for (let i = 0; i < 2 * length; i++) {
      const x = block + inQuads(i);
      butterfly(heap, radix, table, x, 4 * length);
      heap[x] = heap[outputs];
      heap[x + 2] = heap[outputs + 1];
      for (let k = 1, w = table + 6 * radix + 2 * (radix - 1) * (i >> 1); k < radix; k++, w += 2) {
        const re = heap[outputs + 2 * k];
        const im = heap[outputs + 2 * k + 1];
        heap[x + 4 * k * length] = re * heap[w] - im * heap[w + 1];
        heap[x + 4 * k * length + 2] = re * heap[w + 1] + im * heap[w];
      }
    }
  }
}

/**
 * Transforms the `groups` groups of r quads in each pair of lines, which starts at `at + places[pair]`. Output k of
 * group g becomes entry `order[g]` + k·`groups` of its line. The entries lie `step` apart, and the lines side by side.
 * `places` and `order` count 32-bit integers.
 */
// biome-ignore format: the radix, the source, the groups, the target.
function lastPass(
  radix: number, table: number,
  at: number, places: number, pairs: number,
  order: number, groups: number,
  to: number, step: number, imag: number,
): void {
  const heap = scratch(0);
  const integers = new Int32Array(heap.buffer);
  for (let group = 0; group < groups; group++) {
    for (let line = 0; line < 2 * pairs; line++) {
      butterfly(heap, radix, table, at + integers[places + (line >> 1)] + 4 * radix * group + (line & 1), 4);
      for (let k = 0, y = to + integers[order + group] * step + line; k < radix; k++, y += groups * step) {
        heap[y] = heap[table + 2 * (radix + k)];
        heap[y + imag] = heap[table + 2 * (radix + k) + 1];
      }
    }
  }
}

/** Makes n quads of each pair of lines. The lines start `next` apart, and their entries lie `step` apart. */
function pairUp(n: number, from: number, step: number, imag: number, next: number, pairs: number, to: number): void {
  const heap = scratch(0);
  for (let line = 0; line < 2 * pairs; line++) {
    for (let j = 0, x = from + line * next, y = to + 4 * n * (line >> 1) + (line & 1); j < n; j++, x += step, y += 4) {
      heap[y] = heap[x];
      heap[y + 2] = heap[x + imag];
    }
  }
}

/**
 * A pass of radix 2 that makes a pair of lines out of one: the sums of entries that lie `far` apart, and their
 * differences times the roots. It may write one quad more than `count`.
 */
// biome-ignore format: the source, the roots, the target.
function halve(
  count: number, from: number, step: number, imag: number, far: number,
  roots: number,
  to: number,
): void {
  const heap = scratch(0);
  for (let j = 0, x = from, y = to; j < count; j++, x += step, y += 4) {
    const re = heap[x] - heap[x + far];
    const im = heap[x + imag] - heap[x + imag + far];
    const w = roots + inQuads(j);
    heap[y] = heap[x] + heap[x + far];
    heap[y + 1] = re * heap[w] - im * heap[w + 2];
    heap[y + 2] = heap[x + imag] + heap[x + imag + far];
    heap[y + 3] = re * heap[w + 2] + im * heap[w];
  }
}

/** Multiplies a vector by a table of factors, entry by entry. */
function multiply(count: number, table: number, from: number, imag: number, to: number, toImag: number): void {
  const heap = scratch(0);
  for (let k = 0; k < count; k++) {
    const re = heap[from + k];
    const im = heap[from + imag + k];
    const w = table + inQuads(k);
    heap[to + k] = re * heap[w] - im * heap[w + 2];
    heap[to + toImag + k] = re * heap[w + 2] + im * heap[w];
  }
}

/** Copies `count` doubles, times `factor`, between places with the given steps. */
function move(count: number, from: number, step: number, to: number, toStep: number, factor: number): void {
  const heap = scratch(0);
  for (let i = 0; i < count; i++) heap[to + i * toStep] = factor * heap[from + i * step];
}

const twins = { pass, lastPass, pairUp, halve, multiply, move };
const simd = /* @__PURE__ */ lazyKernel<FftKernels>(wasm);

export type FftKernels = typeof twins;

export function fftKernels(): FftKernels {
  return simd() ?? twins;
}
