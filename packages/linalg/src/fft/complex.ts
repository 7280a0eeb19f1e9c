/** Complex transforms in one and more dimensions, with SciPy's signs and scaling. */

import {
  checkArray,
  checkEntries,
  checkLength,
  checkLimit,
  checkObject,
  checkSize,
  finiteVector,
  isArrayLike,
  refuse,
} from '../core/checks.js';
import type { ComplexVector } from '../core/complex.js';
import { NumericalError } from '../core/errors.js';
import { createEngine, type Engine, hasFiniteSum, MAX_LENGTH } from './engine.js';
import { fftKernels } from './kernels.js';
import { COMPLEX, cached, Layout, partsApart, take } from './tables.js';

/** A real vector, or the two parts of a complex one. */
export type Signal =
  | ArrayLike<number>
  | {
      /** The real parts of the entries. */
      re: ArrayLike<number>;
      /** The imaginary parts, as many as in `re`. */
      im: ArrayLike<number>;
    };

/** Transforms of one length, in place and without allocation. */
export interface FFTPlan {
  /** The length of the vectors that it takes. */
  readonly length: number;
  /**
   * Replaces the two parts with those of their DFT.
   * @param re The real parts, `length` of them, which are overwritten.
   * @param im The imaginary parts, in another array of that length. Overwritten too.
   * @throws `SHAPE_MISMATCH` for another length; `NOT_FINITE` for NaN or infinity, with both arrays left as they were.
   */
  forward(re: Float64Array, im: Float64Array): void;
  /**
   * Undoes `forward` in place, with the factor 1/n.
   * @param re The real parts, `length` of them, which are overwritten.
   * @param im The imaginary parts, in another array of that length. Overwritten too.
   * @throws `SHAPE_MISMATCH` for another length; `NOT_FINITE` for NaN or infinity, with both arrays left as they were.
   */
  inverse(re: Float64Array, im: Float64Array): void;
}

/** The entries of a signal, which are not to be changed. Those of a `Float64Array` are not read: see `refuseSum`. */
export function realSignal(name: string, x: ArrayLike<number>, minLength = 1): Float64Array {
  if (checkArray(name, x, minLength).length > MAX_LENGTH) checkLimit(`the length of ${name}`, x.length, MAX_LENGTH);
  return x instanceof Float64Array ? x : finiteVector(name, x);
}

/** As `realSignal`, for any signal. A real one has no `im`. */
export function complexSignal(name: string, x: Signal): { re: Float64Array; im?: Float64Array } {
  if (isArrayLike(x)) return { re: realSignal(name, x), im: undefined };
  const re = realSignal(`${name}.re`, checkObject(name, x).re);
  checkLength(`${name}.im`, x.im, re.length);
  return { re, im: realSignal(`${name}.im`, x.im) };
}

/** Throws for a signal whose transform is not finite. Its entries are searched only to word the message. */
export function refuseSum(name: string, x: Signal): never {
  if (isArrayLike(x)) checkEntries(name, x);
  else for (const part of ['re', 'im'] as const) checkEntries(name ? `${name}.${part}` : part, x[part]);
  throw new NumericalError('NOT_FINITE', 'the transform is beyond the range of doubles: scale the input');
}

/** A complex transform of one length in scratch. */
export class ComplexTransform extends Layout {
  readonly engine: Engine;
  /** The addresses of the two parts of a vector. */
  readonly re: number;
  readonly im: number;

  constructor(readonly n: number) {
    super();
    this.engine = createEngine(this, n);
    this.re = this.reserve(partsApart(n));
    this.im = this.reserve(n);
  }

  /** Leaves the DFT, or its inverse with the factor 1/n, in the two parts. Returns scratch if the sum is finite. */
  run(givenRe: Float64Array, givenIm: Float64Array | undefined, inverse: boolean): Float64Array | undefined {
    const { n, re, im } = this;
    const heap = this.load();
    heap.set(givenRe, re);
    if (givenIm) heap.set(givenIm, im);
    else heap.fill(0, im, im + n);
    if (inverse) {
      this.engine.run(im, 1, re - im, im, re - im);
      fftKernels().move(n, re, 1, re, 1, 1 / n);
      fftKernels().move(n, im, 1, im, 1, 1 / n);
    } else {
      this.engine.run(re, 1, im - re, re, im - re);
    }
    return hasFiniteSum(heap, re, im) ? heap : undefined;
  }
}

const build = (n: number): ComplexTransform => new ComplexTransform(n);

export function complexTransform(n: number): ComplexTransform {
  return cached(COMPLEX, n, build);
}

export function transformVector(name: string, x: Signal, inverse: boolean): ComplexVector {
  const { re, im } = complexSignal(name, x);
  const transform = complexTransform(re.length);
  const heap = transform.run(re, im, inverse) ?? refuseSum(name, x);
  return { re: take(heap, transform.re, re.length), im: take(heap, transform.im, re.length) };
}

/**
 * The discrete Fourier transform, X[k] = Σ x[j]·e^(−2πijk/n), in O(n log n) at every length.
 * @param x A real vector, or `{ re, im }`, with at least one entry.
 * @returns All n entries of the transform, unscaled.
 * @throws `NOT_FINITE` for NaN or infinity; `LIMIT_EXCEEDED` past a length of 2²⁵.
 * @example fft([1, 2, 3, 4]).re // [10, -2, -2, -2]
 */
export function fft(x: Signal): ComplexVector {
  return transformVector('x', x, false);
}

/**
 * The inverse of `fft`, with the factor 1/n.
 * @param X A real vector, or `{ re, im }`, with at least one entry.
 * @returns The complex vector whose transform is X.
 * @throws `NOT_FINITE` for NaN or infinity; `LIMIT_EXCEEDED` past a length of 2²⁵.
 * @example ifft(fft([1, 2])).re // [1, 2]
 */
export function ifft(X: Signal): ComplexVector {
  return transformVector('X', X, true);
}

/**
 * A plan for many transforms of one length, which work in place and so spare the new arrays of `fft`.
 * @param n The length, from 1 to 2²⁵.
 * @returns `forward` and `inverse`, which leave their arguments as they were when they throw `NOT_FINITE`.
 * @throws `INVALID_ARGUMENT` or `LIMIT_EXCEEDED` for another length.
 * @example fftPlan(1024).length // 1024
 */
export function fftPlan(n: number): FFTPlan {
  const transform = complexTransform(checkSize('the length of a transform', n, 1, MAX_LENGTH));
  const run = (re: Float64Array, im: Float64Array, inverse: boolean): void => {
    checkLength('re', re, n);
    checkLength('im', im, n);
    if (!ArrayBuffer.isView(re) || !ArrayBuffer.isView(im) || typeof re[0] !== 'number' || typeof im[0] !== 'number') {
      refuse('re and im', re, 'Float64Arrays');
    }
    if (re === im) refuse('im', im, 'another array than re');
    const heap = transform.run(re, im, inverse) ?? refuseSum('', { re, im });
    re.set(heap.subarray(transform.re, transform.re + n));
    im.set(heap.subarray(transform.im, transform.im + n));
  };
  return { length: n, forward: (re, im) => run(re, im, false), inverse: (re, im) => run(re, im, true) };
}
