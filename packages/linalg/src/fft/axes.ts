/**
 * Transforms in several dimensions. Each step transforms the lines along the last axis, and writes them side by side.
 * That axis is then the first, and in the end all are back in order.
 */

import { matrixKernels } from '../blas/kernels.js';
import { checkArray, checkInteger, checkLength } from '../core/checks.js';
import type { ComplexVector } from '../core/complex.js';
import { scratch } from '../runtime/runtime.js';
import {
  type ComplexTransform,
  complexSignal,
  complexTransform,
  refuseSum,
  type Signal,
  transformVector,
} from './complex.js';
import { hasFiniteSum } from './engine.js';
import { fftKernels } from './kernels.js';
import { Lines, smallFactors } from './passes.js';
import { cached, Layout, LINES, partsApart, take } from './tables.js';

/** Lines longer than this are transformed one by one: a few together would not stay in any cache. */
const MAX_TOGETHER = 16384;

/** The transforms along an axis of one length, when they go together. */
class Axis extends Layout {
  readonly lines: Lines;

  constructor(readonly n: number) {
    super();
    this.lines = new Lines(this, n);
  }
}

function axisOf(n: number): Axis | ComplexTransform {
  return n <= MAX_TOGETHER && smallFactors(n) ? cached(LINES, n, () => new Axis(n)) : complexTransform(n);
}

/** Transforms `count` lines that follow each other, and writes them side by side. */
function transformLines(axis: Axis | ComplexTransform, count: number, from: number, to: number, imag: number): void {
  const { n } = axis;
  axis.load();
  if (axis instanceof Axis) {
    axis.lines.run(count, from, 1, imag, n, to, imag);
    return;
  }
  for (let line = 0, at = from; line < count; line++, at += n) axis.engine.run(at, 1, imag, at, imag);
  for (const part of [0, imag]) matrixKernels().copy(n, count, 1, from + part, 1, n, to + part, count, 1);
}

function transformAxes(name: string, x: Signal, shape: ArrayLike<number>, inverse: boolean): ComplexVector {
  const given = complexSignal(name, x);
  const lengths = Array.from(checkArray('shape', shape, 1), (n, axis) => checkInteger(`shape[${axis}]`, n, 1));
  const count = lengths.reduce((product, n) => product * n);
  checkLength(name, given.re, count);
  const sides = lengths.filter((n) => n > 1);
  if (sides.length < 2) return transformVector(name, x, inverse);
  const axes = sides.reverse().map(axisOf);
  // Behind the tables of every axis, the array goes back and forth between two places.
  const apart = partsApart(count);
  let from = Math.max(...axes.map(({ end }) => end));
  let to = from + 2 * apart;
  const heap = scratch(to + 2 * apart);
  const [re, im] = inverse ? [apart, 0] : [0, apart];
  heap.set(given.re, from + re);
  if (given.im) heap.set(given.im, from + im);
  else heap.fill(0, from + im, from + im + count);
  for (const axis of axes) {
    transformLines(axis, count / axis.n, from, to, apart);
    [from, to] = [to, from];
  }
  if (!hasFiniteSum(heap, from, from + apart)) refuseSum(name, x);
  if (inverse) for (const at of [from, from + apart]) fftKernels().move(count, at, 1, at, 1, 1 / count);
  return { re: take(heap, from + re, count), im: take(heap, from + im, count) };
}

/**
 * The transform along every axis of a row-major array.
 * @param x The entries, real or `{ re, im }`, with the last index running fastest.
 * @param shape The length of each axis.
 * @returns The transform, in the same order.
 * @throws `SHAPE_MISMATCH` unless the product of the shape is the length; `NOT_FINITE` for NaN or infinity.
 * @example fftn([1, 2, 3, 4], [2, 2]).re // [10, -2, -4, 0]
 */
export function fftn(x: Signal, shape: ArrayLike<number>): ComplexVector {
  return transformAxes('x', x, shape, false);
}

/**
 * The inverse of `fftn`.
 * @param X The entries, real or `{ re, im }`, with the last index running fastest.
 * @param shape The length of each axis.
 * @returns The complex array whose transform is X.
 * @throws `SHAPE_MISMATCH` unless the product of the shape is the length; `NOT_FINITE` for NaN or infinity.
 * @example ifftn([10, -2, -4, 0], [2, 2]).re // [1, 2, 3, 4]
 */
export function ifftn(X: Signal, shape: ArrayLike<number>): ComplexVector {
  return transformAxes('X', X, shape, true);
}
