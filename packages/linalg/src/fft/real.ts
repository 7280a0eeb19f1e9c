/** Transforms of real vectors. An even length is packed into a complex transform of half that length. */

import { checkObject, checkSize } from '../core/checks.js';
import type { ComplexVector } from '../core/complex.js';
import { allFinite } from '../core/vector.js';
import { wasm } from '../generated/real-fft.js';
import { lazyKernel, scratch } from '../runtime/runtime.js';
import { complexSignal, realSignal, refuseSum, type Signal } from './complex.js';
import { type Engine, engineFor, hasFiniteSum, MAX_LENGTH } from './engine.js';
import type { Passes } from './passes.js';
import { rootsOfUnity } from './roots.js';

/**
 * Turns the DFT of x[0] + i·x[1], x[2] + i·x[3], … into the first half of the DFT of x; with sign −1, back. It reads
 * and writes entries 0 to `half`, whose imaginary parts lie `imag` further on.
 */
function untangle(
  half: number,
  from: number,
  to: number,
  imag: number,
  roots: number,
  count: number,
  sign: number,
): void {
  const heap = scratch(0);
  for (let k = 0, m = half; k <= m; k++, m--) {
    const evenRe = (heap[from + k] + heap[from + m]) / 2;
    const evenIm = (heap[from + imag + k] - heap[from + imag + m]) / 2;
    const oddRe = (heap[from + imag + k] + heap[from + imag + m]) / 2;
    const oddIm = (heap[from + m] - heap[from + k]) / 2;
    const c = sign * heap[roots + k];
    const s = heap[roots + count + k];
    const turnedRe = oddRe * c - oddIm * s;
    const turnedIm = oddRe * s + oddIm * c;
    heap[to + k] = evenRe + turnedRe;
    heap[to + imag + k] = evenIm + turnedIm;
    heap[to + m] = evenRe - turnedRe;
    heap[to + imag + m] = turnedIm - evenIm;
  }
}

/** Copies `count` entries, times `factor`, between places with the given steps. */
function move(count: number, from: number, fromStep: number, to: number, toStep: number, factor: number): void {
  const heap = scratch(0);
  for (let i = 0; i < count; i++) heap[to + i * toStep] = factor * heap[from + i * fromStep];
}

const twins = { untangle, move };
const simd = /* @__PURE__ */ lazyKernel<typeof twins>(wasm);

/**
 * A real transform of length n in scratch. The signal has a place of its own there, and entries 0 to ⌊n/2⌋ of the
 * transform lie in two slots. Nothing else may use scratch while it is at work.
 */
export class RealTransform {
  readonly heap: Float64Array;
  readonly passes: Passes;
  /** The address of the signal. */
  readonly signal: number;
  /** How far imaginary parts lie behind real ones. */
  readonly slot: number;
  readonly half: number;
  private readonly engine: Engine;
  private readonly roots: Float64Array | undefined;
  private readonly kernels = simd() ?? twins;

  constructor(readonly n: number) {
    this.half = n >> 1;
    this.roots = n % 2 === 0 ? rootsOfUnity(n) : undefined;
    this.engine = engineFor(this.roots ? this.half : n);
    this.passes = this.engine.passes;
    this.slot = this.passes.slotLength(1);
    this.signal = this.passes.end(1);
    this.heap = this.passes.prepare(1, n + 4);
  }

  move(count: number, from: number, fromStep: number, to: number, toStep: number, factor = 1): void {
    this.kernels.move(count, from, fromStep, to, toStep, factor);
  }

  /** A new array of `count` entries. */
  take(at: number, count: number): Float64Array {
    return new Float64Array(this.heap.subarray(at, at + count));
  }

  /** Transforms the signal, and returns the address of the result, or −1 unless its sum is finite. */
  forward(): number {
    const { heap, signal, slot, half, n } = this;
    const { start } = this.passes;
    if (this.roots) {
      this.move(half, signal, 2, start, 1);
      this.move(half, signal + 1, 2, start + slot, 1);
    } else {
      heap.copyWithin(start, signal, signal + n).fill(0, start + slot, start + slot + n);
    }
    const at = this.engine.run(heap, 1);
    if (!hasFiniteSum(heap, at, slot)) return -1;
    if (!this.roots) {
      heap[at + slot] = 0;
      return at;
    }
    heap[at + half] = heap[at];
    heap[at + slot + half] = heap[at + slot];
    const result = this.passes.other(at, 1);
    this.untangle(at, result, slot, 1);
    return result;
  }

  /** Where `backward` expects the transform. */
  get spectrum(): number {
    return this.passes.other(this.passes.start, 1);
  }

  /** Makes the signal `factor`·n times the inverse transform. Returns false unless that is finite. */
  backward(factor: number): boolean {
    const { heap, signal, slot, half, n, spectrum } = this;
    const { start } = this.passes;
    heap[spectrum + slot] = 0;
    // The inverse transform is the forward one between two conjugations.
    if (this.roots) {
      heap[spectrum + slot + half] = 0;
      this.untangle(spectrum, start, slot, -1);
      this.move(half, start + slot, 1, start + slot, 1, -1);
    } else {
      for (const [part, sign] of [
        [0, 1],
        [slot, -1],
      ]) {
        this.move(half + 1, spectrum + part, 1, start + part, 1, sign);
        this.move(half, spectrum + part + 1, 1, start + part + n - 1, -1);
      }
    }
    const at = this.engine.run(heap, 1);
    if (this.roots) {
      this.move(half, at, 1, signal, 2, 2 * factor);
      this.move(half, at + slot, 1, signal + 1, 2, -2 * factor);
    } else {
      this.move(n, at, 1, signal, 1, factor);
    }
    return hasFiniteSum(heap, at, slot);
  }

  /** The roots take the signal's place, which is free meanwhile. */
  private untangle(from: number, to: number, imag: number, sign: number): void {
    const roots = this.roots as Float64Array;
    this.heap.set(roots, this.signal);
    this.kernels.untangle(this.half, from, to, imag, this.signal, roots.length / 2, sign);
  }
}

/** `rfft`, unchecked. Undefined unless it is finite. */
export function realTransform(x: Float64Array): ComplexVector | undefined {
  const transform = new RealTransform(x.length);
  transform.heap.set(x, transform.signal);
  const at = transform.forward();
  const count = transform.half + 1;
  return at < 0 ? undefined : { re: transform.take(at, count), im: transform.take(at + transform.slot, count) };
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
  return realTransform(realSignal('x', x)) ?? refuseSum('x', x);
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
  const transform = new RealTransform(n);
  const { heap, spectrum, slot, half } = transform;
  heap.fill(0, spectrum, spectrum + half + 1).set(given.re.subarray(0, half + 1), spectrum);
  heap.fill(0, spectrum + slot, spectrum + slot + half + 1).set(given.im?.subarray(0, half + 1) ?? [], spectrum + slot);
  return transform.backward(1 / n) ? transform.take(transform.signal, n) : refuseSum('X', X);
}
