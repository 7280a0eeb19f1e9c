/** Transforms of real vectors. An even length is packed into a complex transform of half that length. */

import { checkLimit, checkObject, checkSize } from '../core/checks.js';
import type { ComplexVector } from '../core/complex.js';
import { allFinite } from '../core/vector.js';
import { wasm } from '../generated/real-fft.js';
import { lazyKernel, scratch } from '../runtime/runtime.js';
import { complexSignal, realSignal, refuseSum, type Signal } from './complex.js';
import { createEngine, type Engine, hasFiniteSum, MAX_LENGTH } from './engine.js';
import { fftKernels, inQuads } from './kernels.js';
import { cached, Layout, partsApart, REAL, rootsOfUnity, take } from './tables.js';

/**
 * Turns the DFT of x[0] + i·x[1], x[2] + i·x[3], … into the first half of the DFT of x; with sign −1, back. It works
 * in place on entries 0 to `half`, whose imaginary parts lie `imag` further on.
 */
function untangle(half: number, roots: number, sign: number, at: number, imag: number): void {
  const heap = scratch(0);
  for (let k = at, m = at + half; k <= m; k++, m--) {
    const evenRe = (heap[k] + heap[m]) / 2;
    const evenIm = (heap[k + imag] - heap[m + imag]) / 2;
    const oddRe = (heap[k + imag] + heap[m + imag]) / 2;
    const oddIm = (heap[m] - heap[k]) / 2;
    const c = sign * heap[roots + inQuads(k - at)];
    const s = heap[roots + inQuads(k - at) + 2];
    const turnedRe = oddRe * c - oddIm * s;
    const turnedIm = oddRe * s + oddIm * c;
    heap[k] = evenRe + turnedRe;
    heap[k + imag] = evenIm + turnedIm;
    heap[m] = evenRe - turnedRe;
    heap[m + imag] = turnedIm - evenIm;
  }
}

const simd = /* @__PURE__ */ lazyKernel<{ untangle: typeof untangle }>(wasm);

/**
 * A real transform of one length in scratch, from `signal` to `re` and `im`, and from there to `spare`. The two hold
 * entries 0 to ⌊n/2⌋ of the transform, and share their room with the signal.
 */
export class RealTransform extends Layout {
  readonly half: number;
  readonly signal: number;
  readonly re: number;
  readonly im: number;
  /** Room for n + 2 doubles, which is free before and after a transform. */
  readonly spare: number;
  private readonly engine: Engine;
  private readonly roots: number;

  constructor(readonly n: number) {
    super();
    this.half = n >> 1;
    const length = n % 2 === 0 ? this.half : n;
    this.engine = createEngine(this, length);
    this.roots = n % 2 === 0 ? this.add(rootsOfUnity((n >> 2) + 2, n)) : 0;
    this.signal = this.re = this.reserve(partsApart(length + 1));
    this.im = this.reserve(length + 1);
    this.spare = this.engine.work;
  }

  /** Returns false unless the sum of the signal is finite. */
  forward(): boolean {
    const { n, half, signal, re, im, engine } = this;
    const heap = scratch(0);
    if (n % 2 === 0) {
      engine.run(signal, 2, 1, re, im - re);
      heap[re + half] = heap[re];
      heap[im + half] = heap[im];
      (simd()?.untangle ?? untangle)(half, this.roots, 1, re, im - re);
    } else {
      heap.fill(0, im, im + n);
      engine.run(signal, 1, im - signal, re, im - re);
      heap[im] = 0;
    }
    return hasFiniteSum(heap, re, im);
  }

  /** Leaves `factor`·n times the inverse transform at `spare`. Returns false unless that is finite. */
  backward(factor: number): boolean {
    const { n, half, re, im, spare, engine } = this;
    const heap = scratch(0);
    const { move } = fftKernels();
    heap[im] = 0;
    if (n % 2 === 0) {
      heap[im + half] = 0;
      (simd()?.untangle ?? untangle)(half, this.roots, -1, re, im - re);
      engine.run(im, 1, re - im, im, re - im);
      move(half, re, 1, spare, 2, 2 * factor);
      move(half, im, 1, spare + 1, 2, 2 * factor);
    } else {
      move(half, re + 1, 1, re + n - 1, -1, 1);
      move(half, im + 1, 1, im + n - 1, -1, -1);
      engine.run(im, 1, re - im, im, re - im);
      move(n, re, 1, spare, 1, factor);
    }
    return hasFiniteSum(heap, re, im);
  }
}

const build = (n: number): RealTransform => new RealTransform(n);

/** Its length may be twice the longest, for the symmetric extensions of the cosine and sine transforms. */
export function realTransform(n: number): RealTransform {
  checkLimit('the length of a transform', n % 2 === 0 ? n / 2 : n, MAX_LENGTH);
  return cached(REAL, n, build);
}

/**
 * The DFT of a real vector, in about half the time of `fft`.
 * @param x A real vector with at least one entry.
 * @returns Entries 0 to ⌊n/2⌋; the others are their conjugates.
 * @throws `NOT_FINITE` for NaN or infinity; `LIMIT_EXCEEDED` past a length of 2²⁵.
 * @example rfft([1, 2, 3, 4]).im // [0, 2, 0]
 */
export function rfft(x: ArrayLike<number>): ComplexVector {
  const given = realSignal('x', x);
  const transform = realTransform(given.length);
  const heap = transform.load();
  heap.set(given, transform.signal);
  if (!transform.forward()) refuseSum('x', x);
  return { re: take(heap, transform.re, transform.half + 1), im: take(heap, transform.im, transform.half + 1) };
}

/**
 * The inverse of `rfft`.
 * @param X The first half of a transform. It is cut or padded with zeros to fit the length.
 * @param options `length` is that of the result: by default 2(m − 1) for m entries, so an odd one must be given.
 * @returns The real vector.
 * @throws `NOT_FINITE` for NaN or infinity; `LIMIT_EXCEEDED` past a length of 2²⁵.
 * @example irfft(rfft([1, 2, 3]), { length: 3 }) // [1, 2, 3]
 */
export function irfft(
  X: Signal,
  // biome-ignore format: a trailing comma would alter the released declaration.
  { length }?: {
    /** That of the result, from 1 to 2²⁵. Default 2(m − 1) for m entries, so an odd one must be given. */
    length?: number;
  },
): Float64Array;
export function irfft(X: Signal, options: { length?: number } = {}): Float64Array {
  const given = complexSignal('X', X);
  const { length } = checkObject('options', options);
  const n = checkSize('length', length ?? Math.max(1, 2 * (given.re.length - 1)), 1, MAX_LENGTH);
  // Some entries never reach the result, so it cannot speak for them.
  if (!allFinite(given.re) || (given.im && !allFinite(given.im))) refuseSum('X', X);
  const transform = realTransform(n);
  const { re, im, half } = transform;
  const heap = transform.load();
  heap.fill(0, re + given.re.length, re + half + 1).set(given.re.subarray(0, half + 1), re);
  heap.fill(0, im + (given.im?.length ?? 0), im + half + 1);
  if (given.im) heap.set(given.im.subarray(0, half + 1), im);
  return transform.backward(1 / n) ? take(heap, transform.spare, n) : refuseSum('X', X);
}
