/** Complex transforms in one and more dimensions, with SciPy's signs and scaling. */

import {
  checkArray,
  checkEntries,
  checkLength,
  checkLimit,
  checkObject,
  finiteVector,
  isArrayLike,
  refuse,
} from '../core/checks.js';
import type { ComplexVector } from '../core/complex.js';
import { NumericalError } from '../core/errors.js';
import { type Engine, engineFor, hasFiniteSum, MAX_LENGTH } from './engine.js';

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

/**
 * The DFT of one vector, or its inverse with the factor 1/n, as views of scratch. Undefined unless its sum is finite.
 */
function transformInScratch(
  engine: Engine,
  re: Float64Array,
  im: Float64Array | undefined,
  inverse: boolean,
): ComplexVector | undefined {
  const { passes } = engine;
  const n = re.length;
  const slot = passes.slotLength(1);
  const reAt = inverse ? slot : 0;
  const imAt = slot - reAt;
  const heap = passes.prepare(1);
  heap.set(re, passes.start + reAt);
  if (im) heap.set(im, passes.start + imAt);
  else heap.fill(0, passes.start + imAt, passes.start + imAt + n);
  const at = engine.run(heap, 1);
  if (!hasFiniteSum(heap, at, slot)) return undefined;
  for (let i = at, factor = 1 / n; inverse && i < at + n; i++) {
    heap[i] *= factor;
    heap[i + slot] *= factor;
  }
  return { re: heap.subarray(at + reAt, at + reAt + n), im: heap.subarray(at + imAt, at + imAt + n) };
}

function transformVector(name: string, x: Signal, inverse: boolean): ComplexVector {
  const { re, im } = complexSignal(name, x);
  const result = transformInScratch(engineFor(re.length), re, im, inverse) ?? refuseSum(name, x);
  return { re: new Float64Array(result.re), im: new Float64Array(result.im) };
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
  const engine = engineFor(n);
  const run = (re: Float64Array, im: Float64Array, inverse: boolean): void => {
    checkLength('re', re, n);
    checkLength('im', im, n);
    if (!ArrayBuffer.isView(re) || !ArrayBuffer.isView(im) || typeof re[0] !== 'number' || typeof im[0] !== 'number') {
      refuse('re and im', re, 'Float64Arrays');
    }
    if (re === im) refuse('im', im, 'another array than re');
    const result = transformInScratch(engine, re, im, inverse) ?? refuseSum('', { re, im });
    re.set(result.re);
    im.set(result.im);
  };
  return { length: n, forward: (re, im) => run(re, im, false), inverse: (re, im) => run(re, im, true) };
}
