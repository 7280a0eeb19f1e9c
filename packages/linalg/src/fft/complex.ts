/** Complex transforms in one and more dimensions, with SciPy's signs and scaling. */

import { Block } from '../blas/block.js';
import { copyStrided } from '../blas/workspace.js';
import {
  checkArray,
  checkEntries,
  checkInteger,
  checkLength,
  checkLimit,
  checkObject,
  finiteVector,
  isArrayLike,
  refuse,
} from '../core/checks.js';
import type { ComplexVector } from '../core/complex.js';
import { NumericalError } from '../core/errors.js';
import { type Engine, engineFor, MAX_LENGTH } from './engine.js';

/** A real vector, or the two parts of a complex one. */
export type Signal = ArrayLike<number> | { re: ArrayLike<number>; im: ArrayLike<number> };

/** Transforms of one length, in place and without allocation. */
export interface FFTPlan {
  readonly length: number;
  forward(re: Float64Array, im: Float64Array): void;
  /** Includes the factor 1/n, so that it undoes `forward`. */
  inverse(re: Float64Array, im: Float64Array): void;
}

/** A checked copy of a real signal. */
export function realSignal(name: string, x: ArrayLike<number>, minLength = 1): Float64Array {
  checkLimit(`the length of ${name}`, checkArray(name, x, minLength).length, MAX_LENGTH);
  return finiteVector(name, x);
}

/** A checked copy of any signal. */
export function complexSignal(name: string, x: Signal): ComplexVector {
  if (isArrayLike(x)) return { re: realSignal(name, x), im: new Float64Array(x.length) };
  const re = realSignal(`${name}.re`, checkObject(name, x).re);
  checkLength(`${name}.im`, x.im, re.length);
  return { re, im: finiteVector(`${name}.im`, x.im) };
}

/** The DFT of `batch` interleaved vectors in place, or its inverse with the factor 1/n. */
export function transformInPlace(
  engine: Engine,
  re: Float64Array,
  im: Float64Array,
  inverse: boolean,
  batch = 1,
): void {
  if (inverse ? engine.transform(im, re, batch, batch / re.length) : engine.transform(re, im, batch, 1)) return;
  checkEntries('re', re);
  checkEntries('im', im);
  throw new NumericalError('NOT_FINITE', 'the transform is beyond the range of doubles: scale the input');
}

function transformAxes(signal: ComplexVector, shape: ArrayLike<number>, inverse: boolean): ComplexVector {
  const count = signal.re.length;
  const lengths = Array.from(checkArray('shape', shape, 1), (n, axis) => checkInteger(`shape[${axis}]`, n, 1));
  checkLength(
    'x',
    signal.re,
    lengths.reduce((product, n) => product * n),
  );
  let { re, im } = signal;
  let spare: Float64Array | undefined;
  /** Moves the first axis, of length n, to the end. After all axes, the order is the original one. */
  const rotateAxes = (part: Float64Array, n: number): Float64Array => {
    const target = spare ?? new Float64Array(count);
    copyStrided(part, 0, 1, count / n, target, new Block(0, count / n, n, n, 1), 1);
    spare = part;
    return target;
  };
  for (const n of lengths) {
    if (n === 1) continue;
    transformInPlace(engineFor(n), re, im, inverse, count / n);
    if (n < count) [re, im] = [rotateAxes(re, n), rotateAxes(im, n)];
  }
  return { re, im };
}

/**
 * The discrete Fourier transform, X[k] = Σ x[j]·e^(−2πijk/n), in O(n log n) at every length.
 * @example fft([1, 2, 3, 4]).re // [10, -2, -2, -2]
 */
export function fft(x: Signal): ComplexVector {
  const signal = complexSignal('x', x);
  return transformAxes(signal, [signal.re.length], false);
}

/**
 * The inverse of `fft`, with the factor 1/n.
 * @example ifft(fft([1, 2])).re // [1, 2]
 */
export function ifft(X: Signal): ComplexVector {
  const signal = complexSignal('X', X);
  return transformAxes(signal, [signal.re.length], true);
}

/**
 * The transform along every axis of a row-major array of the given shape.
 * @example fftn([1, 2, 3, 4], [2, 2]).re // [10, -2, -4, 0]
 */
export function fftn(x: Signal, shape: ArrayLike<number>): ComplexVector {
  return transformAxes(complexSignal('x', x), shape, false);
}

/**
 * The inverse of `fftn`.
 * @example ifftn([10, -2, -4, 0], [2, 2]).re // [1, 2, 3, 4]
 */
export function ifftn(X: Signal, shape: ArrayLike<number>): ComplexVector {
  return transformAxes(complexSignal('X', X), shape, true);
}

/**
 * A plan for many transforms of length n.
 * @example fftPlan(1024).length // 1024
 */
export function fftPlan(n: number): FFTPlan {
  const engine = engineFor(n);
  const run = (re: Float64Array, im: Float64Array, inverse: boolean): void => {
    checkLength('re', re, n);
    checkLength('im', im, n);
    if (!ArrayBuffer.isView(re) || !ArrayBuffer.isView(im)) refuse('re and im', re, 'Float64Arrays');
    if (re === im) refuse('im', im, 'another array than re');
    transformInPlace(engine, re, im, inverse);
  };
  return { length: n, forward: (re, im) => run(re, im, false), inverse: (re, im) => run(re, im, true) };
}
