/**
 * Cosine and sine transforms, with SciPy's definitions and default scaling. Types 2 and 3 are one real FFT of the
 * same length (Makhoul 1980); the others are symmetric extensions or sign changes of those.
 */

import { checkChoice, checkObject } from '../core/checks.js';
import { multiplyEntriesBy } from '../core/vector.js';
import { realSignal, refuseSum } from './complex.js';
import { RealTransform, realTransform, resized } from './real.js';
import { rootsOfUnity } from './roots.js';

/** Which cosine or sine transform to take. */
export interface TransformOptions {
  /** Which of the four definitions, as numbered in SciPy. Default 2. */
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

/**
 * These leave x as it is, and give undefined where the transform is not finite. The signal of types 2 and 3 is x
 * folded: its even entries, and then the odd ones in reverse.
 */
function cosine2(x: Float64Array): Float64Array | undefined {
  const n = x.length;
  const roots = rootsOfUnity(4 * n, true);
  const transform = new RealTransform(n);
  const { heap, passes, signal, slot, half } = transform;
  heap.set(x, passes.start);
  transform.move(n - half, passes.start, 2, signal, 1);
  transform.move(half, passes.start + 1, 2, signal + n - 1, -1);
  const at = transform.forward();
  if (at < 0) return undefined;
  passes.multiply(at, 1, roots, false);
  transform.move(half, at + slot + 1, 1, signal + n - 1, -1, -2);
  transform.move(half + 1, at, 1, signal, 1, 2);
  return transform.take(signal, n);
}

function cosine3(x: Float64Array): Float64Array | undefined {
  const n = x.length;
  const roots = rootsOfUnity(4 * n, true);
  const transform = new RealTransform(n);
  const { heap, passes, signal, spectrum, slot, half } = transform;
  heap.set(x, signal);
  heap[signal + n] = 0;
  transform.move(half + 1, signal, 1, spectrum, 1);
  transform.move(half + 1, signal + n, -1, spectrum + slot, 1);
  passes.multiply(spectrum, 1, roots, false);
  transform.move(half + 1, spectrum + slot, 1, spectrum + slot, 1, -1);
  if (!transform.backward(1)) return undefined;
  transform.move(n - half, signal, 1, passes.start, 2);
  transform.move(half, signal + n - 1, -1, passes.start + 1, 2);
  return transform.take(passes.start, n);
}

function cosine(x: Float64Array, type: number): Float64Array | undefined {
  if (type === 1) return realTransform(mirrored(x, 1))?.re;
  if (type === 2) return cosine2(x);
  if (type === 3) return cosine3(x);
  const doubled = cosine2(resized(x, 2 * x.length));
  return doubled && x.map((_, k) => doubled[2 * k + 1]);
}

function sine(x: Float64Array, type: number): Float64Array | undefined {
  if (type === 2) return cosine2(alternate(x.slice()))?.reverse();
  if (type > 2) {
    const y = cosine(x.slice().reverse(), type);
    return y && alternate(y);
  }
  const padded = new Float64Array(x.length + 2);
  padded.set(x, 1);
  const X = realTransform(mirrored(padded, -1));
  return X && multiplyEntriesBy(X.im.slice(1, -1), -1);
}

function transform(
  kind: typeof cosine,
  x: ArrayLike<number>,
  options: TransformOptions,
  inverse: boolean,
): Float64Array {
  const { type = 2 } = checkObject('options', options);
  checkChoice('type', type, [1, 2, 3, 4]);
  const signal = realSignal('x', x, kind === cosine && type === 1 ? 2 : 1);
  const y = kind(signal, inverse && (type === 2 || type === 3) ? 5 - type : type) ?? refuseSum('x', x);
  return inverse ? multiplyEntriesBy(y, 1 / (2 * (signal.length + (type > 1 ? 0 : kind === cosine ? -1 : 1)))) : y;
}

/**
 * The discrete cosine transform. Type 2 is X[k] = 2 Σ x[j]·cos(πk(2j + 1)/2n).
 * @param x A real vector with at least one entry, or for type 1 two.
 * @param options The `type`, from 1 to 4.
 * @returns As many coefficients, unnormalized.
 * @throws `INVALID_ARGUMENT` for another type; `NOT_FINITE` for NaN or infinity.
 * @example dct([1, 1]) // [4, 0]
 */
export function dct(x: ArrayLike<number>, options: TransformOptions = {}): Float64Array {
  return transform(cosine, x, options, false);
}

/**
 * The inverse of `dct` of the same type.
 * @param x The coefficients, as `dct` scales them.
 * @param options The `type`, from 1 to 4.
 * @returns The vector that has them.
 * @throws `INVALID_ARGUMENT` for another type; `NOT_FINITE` for NaN or infinity.
 * @example idct([4, 0]) // [1, 1]
 */
export function idct(x: ArrayLike<number>, options: TransformOptions = {}): Float64Array {
  return transform(cosine, x, options, true);
}

/**
 * The discrete sine transform. Type 2 is X[k] = 2 Σ x[j]·sin(π(k + 1)(2j + 1)/2n).
 * @param x A real vector with at least one entry.
 * @param options The `type`, from 1 to 4.
 * @returns As many coefficients, unnormalized.
 * @throws `INVALID_ARGUMENT` for another type; `NOT_FINITE` for NaN or infinity.
 * @example dst([1, -1]) // [0, 4]
 */
export function dst(x: ArrayLike<number>, options: TransformOptions = {}): Float64Array {
  return transform(sine, x, options, false);
}

/**
 * The inverse of `dst` of the same type.
 * @param x The coefficients, as `dst` scales them.
 * @param options The `type`, from 1 to 4.
 * @returns The vector that has them.
 * @throws `INVALID_ARGUMENT` for another type; `NOT_FINITE` for NaN or infinity.
 * @example idst([0, 4]) // [1, -1]
 */
export function idst(x: ArrayLike<number>, options: TransformOptions = {}): Float64Array {
  return transform(sine, x, options, true);
}
