/** The forward DFT of one vector of any length. The passes take two lines, and each engine finds them its own way. */

import { scratch } from '../runtime/runtime.js';
import { fftKernels, inQuads } from './kernels.js';
import { Lines, Passes, smallFactors } from './passes.js';
import { factorsOf, type Layout, multiplyByTable, partsApart, rootsOfUnity } from './tables.js';

/** The longest transform, 2²⁵: Bluestein's method then fills most of what WebAssembly can address. */
export const MAX_LENGTH = 33554432;

/** The forward DFT of one length, in scratch. Swapping the real and imaginary parts, before and after, gives the inverse. */
export interface Engine {
  /** Room for 2n + 2 doubles, which is free between transforms. */
  readonly work: number;
  /**
   * Transforms the entries that lie `step` apart, with imaginary parts `imag` further on, into a vector that may be in
   * the same place.
   */
  run(from: number, step: number, imag: number, to: number, toImag: number): void;
}

/** The least length of at least n whose transform is among the fastest: a power of two times 1, 3, 5 or 9. */
export function fastLength(n: number): number {
  return Math.min(...[1, 3, 5, 9].map((odd) => odd << Math.max(1, Math.ceil(Math.log2(n / odd)))));
}

/** Whether the first entry of a transform is finite. It is the sum of the input, so it shows NaN and infinity there. */
export function hasFiniteSum(heap: Float64Array, re: number, im: number): boolean {
  return 0 * heap[re] + 0 * heap[im] === 0;
}

/** Replaces a vector with its cyclic convolution with another, whose transform over its length is in the table. */
export function applyFilter(engine: Engine, length: number, filter: Float64Array, at: number, imag: number): void {
  engine.run(at, 1, imag, at, imag);
  multiplyByTable(length, filter, at, imag, at, imag);
  engine.run(at + imag, 1, -imag, at + imag, -imag);
}

/** An even length: the two lines are those of the even and of the odd frequencies. */
class Halves implements Engine {
  readonly work: number;
  private readonly passes: Passes;
  private readonly roots: number;

  // biome-ignore format: one line.
  constructor(layout: Layout, private readonly half: number) {
    this.roots = layout.add(rootsOfUnity(half, 2 * half));
    this.passes = new Passes(layout, half);
    this.work = this.passes.work;
  }

  run(from: number, step: number, imag: number, to: number, toImag: number): void {
    fftKernels().halve(this.half, from, step, imag, this.half * step, this.roots, this.work);
    this.passes.run(1, to, 2, toImag);
  }
}

/** An odd length as a matrix: transforms of the columns, twiddles, and transforms of the rows (Bailey 1990). */
class FourSteps implements Engine {
  readonly work: number;
  private readonly down: Lines;
  private readonly across: Lines;
  private readonly twiddles: Float64Array;

  // biome-ignore format: one line.
  constructor(layout: Layout, private readonly rows: number, private readonly cols: number) {
    this.down = new Lines(layout, rows);
    this.across = new Lines(layout, cols);
    this.twiddles = rootsOfUnity(rows * cols, rows * cols, (k) => Math.floor(k / cols) * (k % cols));
    this.work = layout.reserve(2 * rows * cols + 2);
    layout.size += this.twiddles.length;
  }

  run(from: number, step: number, imag: number, to: number, toImag: number): void {
    const { rows, cols, work } = this;
    const n = rows * cols;
    this.down.run(cols, from, cols * step, imag, step, work, n);
    multiplyByTable(n, this.twiddles, work, n, work, n);
    this.across.run(rows, work, 1, n, cols, to, toImag);
  }
}

/** A small odd prime, or 1: both lines are the vector itself. */
class Doubled implements Engine {
  readonly work: number;
  private readonly passes: Passes;

  // biome-ignore format: one line.
  constructor(layout: Layout, private readonly n: number) {
    this.passes = new Passes(layout, n);
    this.work = layout.reserve(4 * n);
  }

  run(from: number, step: number, imag: number, to: number, toImag: number): void {
    const { n, passes, work } = this;
    const { pairUp, move } = fftKernels();
    pairUp(n, from, step, imag, 0, 1, passes.work);
    passes.run(1, work, 4, 2);
    move(n, work, 4, to, 1, 1);
    move(n, work + 2, 4, to + toImag, 1, 1);
  }
}

/** A length with a large prime factor, as a longer convolution (Bluestein 1970). */
class Bluestein implements Engine {
  readonly work: number;
  private readonly length: number;
  private readonly inner: Engine;
  private readonly chirp: Float64Array;
  private readonly filter: Float64Array;
  /** The addresses of the two parts of the longer vector. */
  private readonly re: number;
  private readonly im: number;

  // biome-ignore format: one line.
  constructor(layout: Layout, private readonly n: number) {
    const length = fastLength(2 * n - 1);
    const chirp = rootsOfUnity(n, 2 * n, (k) => (k * k) % (2 * n));
    this.length = length;
    this.chirp = chirp;
    this.inner = createEngine(layout, length);
    this.work = this.inner.work;
    const re = layout.reserve(partsApart(length));
    const im = layout.reserve(length);
    this.re = re;
    this.im = im;
    // The filter is that of the conjugate chirp, wrapped around.
    const heap = layout.load().fill(0, re, im + length);
    for (let k = 0; k < n; k++) {
      const mirror = (length - k) % length;
      heap[re + k] = heap[re + mirror] = chirp[inQuads(k)];
      heap[im + k] = heap[im + mirror] = -chirp[inQuads(k) + 2];
    }
    this.inner.run(re, 1, im - re, re, im - re);
    this.filter = factorsOf(length, re, im - re, 1 / length);
    layout.size += chirp.length + this.filter.length;
  }

  run(from: number, step: number, imag: number, to: number, toImag: number): void {
    const { n, length, chirp, re, im } = this;
    if (step === 1) {
      multiplyByTable(n, chirp, from, imag, re, im - re);
    } else {
      fftKernels().move(n, from, step, re, 1, 1);
      fftKernels().move(n, from + imag, step, im, 1, 1);
      multiplyByTable(n, chirp, re, im - re, re, im - re);
    }
    scratch(0)
      .fill(0, re + n, re + length)
      .fill(0, im + n, im + length);
    applyFilter(this.inner, length, this.filter, re, im - re);
    multiplyByTable(n, chirp, re, im - re, to, toImag);
  }
}

/** An engine whose tables and room are added to the layout. */
export function createEngine(layout: Layout, n: number): Engine {
  const factors = smallFactors(n);
  if (!factors) return new Bluestein(layout, n);
  if (n % 2 === 0) return new Halves(layout, n / 2);
  if (factors.length < 2) return new Doubled(layout, n);
  const rows = factors.reduce((product, prime, k) => (k % 2 === 0 ? product * prime : product), 1);
  return new FourSteps(layout, rows, n / rows);
}
