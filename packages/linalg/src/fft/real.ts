/** Transforms of real vectors. An even length is packed into a complex transform of half that length. */

import { checkLimit, checkSize } from '../core/checks.js';
import type { ComplexVector } from '../core/complex.js';
import { complexSignal, realSignal, type Signal, transformInPlace } from './complex.js';
import { engineFor, fastLength, MAX_LENGTH } from './engine.js';
import { rootsOfUnity } from './roots.js';

/** Up to this length of the shorter vector, the direct sum beats three transforms, and keeps small entries exact. */
const DIRECT_CONVOLUTION = 48;

/** Turns the DFT of x[0] + i·x[1], x[2] + i·x[3], … into the first half of the DFT of x; with sign −1, back. */
function untangle({ re, im }: ComplexVector, half: number, sign: number): void {
  const roots = rootsOfUnity((half >> 1) + 1, 2 * half);
  for (let k = 0, m = half; k <= m; k++, m--) {
    const evenRe = (re[k] + re[m]) / 2;
    const evenIm = (im[k] - im[m]) / 2;
    const oddRe = (im[k] + im[m]) / 2;
    const oddIm = (re[m] - re[k]) / 2;
    const c = sign * roots[2 * k];
    const s = roots[2 * k + 1];
    const turnedRe = oddRe * c - oddIm * s;
    const turnedIm = oddRe * s + oddIm * c;
    re[k] = evenRe + turnedRe;
    im[k] = evenIm + turnedIm;
    re[m] = evenRe - turnedRe;
    im[m] = turnedIm - evenIm;
  }
}

/** `rfft`, unchecked. It may overwrite x. */
export function realTransform(x: Float64Array): ComplexVector {
  const n = x.length;
  const half = n >> 1;
  if (n % 2 === 1) {
    const im = new Float64Array(n);
    transformInPlace(engineFor(n), x, im, false);
    im[0] = 0;
    return { re: x.slice(0, half + 1), im: im.slice(0, half + 1) };
  }
  const X = { re: new Float64Array(half + 1), im: new Float64Array(half + 1) };
  for (let j = 0; j < half; j++) {
    X.re[j] = x[2 * j];
    X.im[j] = x[2 * j + 1];
  }
  transformInPlace(engineFor(half), X.re.subarray(0, half), X.im.subarray(0, half), false);
  X.re[half] = X.re[0];
  X.im[half] = X.im[0];
  untangle(X, half, 1);
  return X;
}

/** `irfft`, unchecked, of exactly ⌊n/2⌋ + 1 entries, which it may overwrite. */
export function inverseRealTransform(X: ComplexVector, n: number): Float64Array {
  const half = n >> 1;
  const x = new Float64Array(n);
  if (n % 2 === 1) {
    const im = new Float64Array(n);
    x[0] = X.re[0];
    for (let k = 1; k <= half; k++) {
      x[k] = x[n - k] = X.re[k];
      im[k] = X.im[k];
      im[n - k] = -X.im[k];
    }
    transformInPlace(engineFor(n), x, im, true);
    return x;
  }
  X.im[0] = X.im[half] = 0;
  untangle(X, half, -1);
  transformInPlace(engineFor(half), X.re.subarray(0, half), X.im.subarray(0, half), true);
  for (let j = 0; j < half; j++) {
    x[2 * j] = X.re[j];
    x[2 * j + 1] = X.im[j];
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
 * Entries 0 to ⌊n/2⌋ of the DFT of a real vector; the others are their conjugates.
 * @example rfft([1, 2, 3, 4]).im // [0, 2, 0]
 */
export function rfft(x: ArrayLike<number>): ComplexVector {
  return realTransform(realSignal('x', x));
}

/**
 * The inverse of `rfft`. `length` is 2(m − 1) by default for m entries; X is cut or padded with zeros to fit it.
 * @example irfft(rfft([1, 2, 3]), { length: 3 }) // [1, 2, 3]
 */
export function irfft(X: Signal, { length }: { length?: number } = {}): Float64Array {
  const { re, im } = complexSignal('X', X);
  const n = checkSize('length', length ?? Math.max(1, 2 * (re.length - 1)), 1, MAX_LENGTH);
  return inverseRealTransform({ re: resized(re, (n >> 1) + 1), im: resized(im, (n >> 1) + 1) }, n);
}

/**
 * The full convolution of two real vectors, of length m + n − 1: the coefficients of a product of polynomials.
 * @example convolve([1, 2], [1, 3]) // [1, 5, 6]
 */
export function convolve(x: ArrayLike<number>, y: ArrayLike<number>): Float64Array {
  const [short, long] = [realSignal('x', x), realSignal('y', y)].sort((u, v) => u.length - v.length);
  const count = checkLimit('the length of the convolution', short.length + long.length - 1, MAX_LENGTH);
  if (short.length <= DIRECT_CONVOLUTION) {
    const result = new Float64Array(count);
    for (let i = 0; i < short.length; i++) {
      for (let j = 0; j < long.length; j++) result[i + j] += short[i] * long[j];
    }
    return result;
  }
  const length = fastLength(count);
  const [X, Y] = [short, long].map((part) => realTransform(resized(part, length)));
  for (let k = 0; k < X.re.length; k++) {
    const re = X.re[k] * Y.re[k] - X.im[k] * Y.im[k];
    X.im[k] = X.re[k] * Y.im[k] + X.im[k] * Y.re[k];
    X.re[k] = re;
  }
  return inverseRealTransform(X, length).slice(0, count);
}
