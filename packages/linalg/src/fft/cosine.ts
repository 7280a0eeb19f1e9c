/**
 * Cosine and sine transforms, with SciPy's definitions and default scaling. Types 2 and 3 are one real FFT of the
 * same length (Makhoul 1980), and type 4 of an even length is a complex FFT of half that length. The others are
 * symmetric extensions. A sine transform is a cosine transform with the order of one side reversed, and every other
 * sign of the other side changed.
 */

import { checkChoice, checkObject } from '../core/checks.js';
import { complexTransform, realSignal, refuseSum } from './complex.js';
import { hasFiniteSum } from './engine.js';
import { fftKernels } from './kernels.js';
import { type RealTransform, realTransform } from './real.js';
import { COSINE, cached, multiplyByTable, rootsOfUnity, SHIFTED_COSINE, take } from './tables.js';

/** Which cosine or sine transform to take. */
export interface TransformOptions {
  /** Which of the four definitions, as numbered in SciPy. Default 2. */
  type?: 1 | 2 | 3 | 4;
}

/** `factor` times a transform of x, or undefined where that is not finite. */
type Method = (x: Float64Array, sine: boolean, factor: number) => Float64Array | undefined;

function quarterTurns(n: number): { size: number; roots: Float64Array } {
  return { size: n + 2, roots: rootsOfUnity((n >> 1) + 1, 4 * n) };
}

function eighthTurns(n: number): { size: number; roots: Float64Array } {
  return { size: n, roots: rootsOfUnity(n / 2, 16 * n, (k) => 8 * k + 1) };
}

const type1: Method = (x, sine, factor) => {
  const { move } = fftKernels();
  const shift = sine ? 1 : 0;
  const transform = realTransform(2 * (x.length + 2 * shift - 1));
  const { n, half, signal, re, im } = transform;
  const heap = transform.load();
  heap[signal] = heap[signal + half] = 0;
  heap.set(x, signal + shift);
  move(half - 1, signal + 1, 1, signal + n - 1, -1, sine ? -1 : 1);
  if (!transform.forward()) return undefined;
  move(x.length, sine ? im + 1 : re, 1, re, 1, sine ? -factor : factor);
  return take(heap, re, x.length);
};

/**
 * Replaces the vector at `spare` with `factor` times its transform of type 2. The signal is that vector folded: its
 * even entries, and then the odd ones in reverse.
 */
function foldAndTransform(transform: RealTransform, sine: boolean, factor: number): boolean {
  const { n, half, signal, re, im, spare } = transform;
  const { move } = fftKernels();
  move(n - half, spare, 2, signal, 1, 1);
  move(half, spare + 1, 2, signal + n - 1, -1, sine ? -1 : 1);
  if (!transform.forward()) return false;
  multiplyByTable(half + 1, cached(COSINE, n, quarterTurns).roots, re, im - re, re, im - re);
  const step = sine ? -1 : 1;
  const first = sine ? spare + n - 1 : spare;
  move(half, im + 1, 1, first + step * (n - 1), -step, -2 * factor);
  move(half + 1, re, 1, first, step, 2 * factor);
  return true;
}

const type2: Method = (x, sine, factor) => {
  const transform = realTransform(x.length);
  const heap = transform.load();
  heap.set(x, transform.spare);
  return foldAndTransform(transform, sine, factor) ? take(heap, transform.spare, x.length) : undefined;
};

const type3: Method = (x, sine, factor) => {
  const transform = realTransform(x.length);
  const { n, half, signal, re, im, spare } = transform;
  const { move } = fftKernels();
  const heap = transform.load();
  const step = sine ? -1 : 1;
  const first = sine ? spare + n - 1 : spare;
  heap.set(x, spare);
  heap[im] = 0;
  move(half + 1, first, step, re, 1, 1);
  move(half, first + step * (n - 1), -step, im + 1, 1, -1);
  // With its parts swapped, a vector is multiplied by the conjugates of the factors.
  multiplyByTable(half + 1, cached(COSINE, n, quarterTurns).roots, im, re - im, im, re - im);
  if (!transform.backward(factor)) return undefined;
  move(n - half, spare, 1, signal, 2, 1);
  move(half, spare + n - 1, -1, signal + 1, 2, step);
  return take(heap, signal, n);
};

/** The odd entries of the transform of type 2 of x, padded to twice its length. */
const oddType4: Method = (x, sine, factor) => {
  const n = x.length;
  const transform = realTransform(2 * n);
  const { signal, spare } = transform;
  const { move } = fftKernels();
  const heap = transform.load().fill(0, spare + n, spare + 2 * n);
  heap.set(x, signal);
  move(n, sine ? signal + n - 1 : signal, sine ? -1 : 1, spare, 1, 1);
  if (!foldAndTransform(transform, false, factor)) return undefined;
  move((n + 1) >> 1, spare + 1, 4, signal, 2, 1);
  move(n >> 1, spare + 3, 4, signal + 1, 2, sine ? -1 : 1);
  return take(heap, signal, n);
};

/** Entries 2j and n − 1 − 2j are the parts of one number, both before and after. */
const type4: Method = (x, sine, factor) => {
  const n = x.length;
  if (n % 2 === 1) return oddType4(x, sine, factor);
  const { roots } = cached(SHIFTED_COSINE, n, eighthTurns);
  const transform = complexTransform(n >> 1);
  const { n: half, re, im, engine } = transform;
  const { work } = engine;
  const { move } = fftKernels();
  const heap = transform.load();
  heap.set(x, work);
  move(half, work, 2, sine ? im : re, 1, 1);
  move(half, work + n - 1, -2, sine ? re : im, 1, 1);
  multiplyByTable(half, roots, re, im - re, re, im - re);
  engine.run(re, 1, im - re, re, im - re);
  if (!hasFiniteSum(heap, re, im)) return undefined;
  multiplyByTable(half, roots, re, im - re, re, im - re);
  move(half, re, 1, work, 2, 2 * factor);
  move(half, im, 1, work + n - 1, -2, (sine ? 2 : -2) * factor);
  return take(heap, work, n);
};

const TYPES = [1, 2, 3, 4];
const METHODS = [type1, type2, type3, type4];
const INVERSES = [type1, type3, type2, type4];

function transform(sine: boolean, x: ArrayLike<number>, options: TransformOptions, inverse: boolean): Float64Array {
  const { type = 2 } = checkObject('options', options);
  checkChoice('type', type, TYPES);
  const signal = realSignal('x', x, !sine && type === 1 ? 2 : 1);
  const factor = inverse ? 1 / (2 * (signal.length + (type > 1 ? 0 : sine ? 1 : -1))) : 1;
  return (inverse ? INVERSES : METHODS)[type - 1](signal, sine, factor) ?? refuseSum('x', x);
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
  return transform(false, x, options, false);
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
  return transform(false, x, options, true);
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
  return transform(true, x, options, false);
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
  return transform(true, x, options, true);
}
