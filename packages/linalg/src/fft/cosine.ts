/**
 * Cosine and sine transforms, with SciPy's definitions and default scaling. Types 2 and 3 are one real FFT of the
 * same length (Makhoul 1980); the others are symmetric extensions or sign changes of those.
 */

import { checkChoice } from '../core/checks.js';
import { realSignal } from './complex.js';
import { inverseRealTransform, realTransform, resized } from './real.js';
import { rootsOfUnity } from './roots.js';

export interface TransformOptions {
  /** Default 2. */
  type?: 1 | 2 | 3 | 4;
}

/** x, then `sign` times its inner entries in reverse. */
function mirrored(x: Float64Array, sign: number): Float64Array {
  const extended = resized(x, 2 * (x.length - 1));
  for (let j = 1; j < x.length - 1; j++) extended[extended.length - j] = sign * x[j];
  return extended;
}

function alternate(x: Float64Array): Float64Array {
  for (let j = 1; j < x.length; j += 2) x[j] = -x[j];
  return x;
}

function rescale(x: Float64Array, factor: number): Float64Array {
  for (let j = 0; j < x.length; j++) x[j] *= factor;
  return x;
}

/** Where entry j goes when the even entries come first and the odd ones follow in reverse. */
function folded(j: number, n: number): number {
  return j % 2 === 0 ? j >> 1 : n - 1 - (j >> 1);
}

function cosine2(x: Float64Array): Float64Array {
  const n = x.length;
  const reordered = new Float64Array(n);
  for (let j = 0; j < n; j++) reordered[folded(j, n)] = x[j];
  const { re, im } = realTransform(reordered);
  const roots = rootsOfUnity(re.length, 4 * n);
  for (let k = 0; k < re.length; k++) {
    if (k > 0) x[n - k] = -2 * (re[k] * roots[2 * k + 1] + im[k] * roots[2 * k]);
    x[k] = 2 * (re[k] * roots[2 * k] - im[k] * roots[2 * k + 1]);
  }
  return x;
}

function cosine3(x: Float64Array): Float64Array {
  const n = x.length;
  const count = (n >> 1) + 1;
  const X = { re: new Float64Array(count), im: new Float64Array(count) };
  const roots = rootsOfUnity(count, 4 * n);
  for (let k = 0; k < count; k++) {
    const partner = k > 0 ? x[n - k] : 0;
    X.re[k] = x[k] * roots[2 * k] - partner * roots[2 * k + 1];
    X.im[k] = -x[k] * roots[2 * k + 1] - partner * roots[2 * k];
  }
  const reordered = inverseRealTransform(X, n);
  for (let j = 0; j < n; j++) x[j] = n * reordered[folded(j, n)];
  return x;
}

/** These may overwrite x. */
function cosine(x: Float64Array, type: number): Float64Array {
  if (type === 1) return realTransform(mirrored(x, 1)).re;
  if (type === 2) return cosine2(x);
  if (type === 3) return cosine3(x);
  const doubled = cosine2(resized(x, 2 * x.length));
  for (let k = 0; k < x.length; k++) x[k] = doubled[2 * k + 1];
  return x;
}

function sine(x: Float64Array, type: number): Float64Array {
  if (type === 2) return cosine2(alternate(x)).reverse();
  if (type > 2) return alternate(cosine(x.reverse(), type));
  const padded = new Float64Array(x.length + 2);
  padded.set(x, 1);
  return rescale(realTransform(mirrored(padded, -1)).im.slice(1, -1), -1);
}

function transform(
  kind: typeof cosine,
  x: ArrayLike<number>,
  { type = 2 }: TransformOptions,
  inverse: boolean,
): Float64Array {
  checkChoice('type', type, [1, 2, 3, 4]);
  const signal = realSignal('x', x, kind === cosine && type === 1 ? 2 : 1);
  if (!inverse) return kind(signal, type);
  const period = 2 * (signal.length + (type > 1 ? 0 : kind === cosine ? -1 : 1));
  return rescale(kind(signal, type === 2 || type === 3 ? 5 - type : type), 1 / period);
}

/**
 * The discrete cosine transform. Type 2 is X[k] = 2 Σ x[j]·cos(πk(2j + 1)/2n).
 * @example dct([1, 1]) // [4, 0]
 */
export function dct(x: ArrayLike<number>, options: TransformOptions = {}): Float64Array {
  return transform(cosine, x, options, false);
}

/**
 * The inverse of `dct` of the same type.
 * @example idct([4, 0]) // [1, 1]
 */
export function idct(x: ArrayLike<number>, options: TransformOptions = {}): Float64Array {
  return transform(cosine, x, options, true);
}

/**
 * The discrete sine transform. Type 2 is X[k] = 2 Σ x[j]·sin(π(k + 1)(2j + 1)/2n).
 * @example dst([1, -1]) // [0, 4]
 */
export function dst(x: ArrayLike<number>, options: TransformOptions = {}): Float64Array {
  return transform(sine, x, options, false);
}

/**
 * The inverse of `dst` of the same type.
 * @example idst([0, 4]) // [1, -1]
 */
export function idst(x: ArrayLike<number>, options: TransformOptions = {}): Float64Array {
  return transform(sine, x, options, true);
}
