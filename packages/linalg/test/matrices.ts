// Random matrices and plain reference arithmetic for the tests.
import fc from 'fast-check';
import { expect } from 'vitest';
import { createRandom } from '../src/core/random.js';
import { Matrix, NumericalError, SparseMatrix } from '../src/index.js';

export const seeds = fc.nat();

export function gaussian(m, n, seed) {
  return Matrix.generate(m, n, createRandom(seed).normal);
}

export function times(A, B) {
  const C = Matrix.zeros(A.rows, B.cols);
  const [a, b, c] = [A.data, B.data, C.data];
  for (let i = 0; i < A.rows; i++) {
    for (let k = 0; k < A.cols; k++) {
      for (let j = 0; j < B.cols; j++) c[i * B.cols + j] += a[i * A.cols + k] * b[k * B.cols + j];
    }
  }
  return C;
}

export const flip = (A) => Matrix.generate(A.cols, A.rows, (i, j) => A.data[j * A.cols + i]);
export const timesDiagonal = (A, d) => Matrix.generate(A.rows, d.length, (i, j) => A.data[i * A.cols + j] * d[j]);
export const symmetrized = (A) => Matrix.generate(A.rows, A.rows, (i, j) => A.get(Math.max(i, j), Math.min(i, j)));

/** The largest difference, relative to the largest entry of the second argument. NaN if anything is. */
export function gap(A, B) {
  const [a, b] = [A.data ?? A, B.data ?? B];
  let [difference, size] = [a.length === b.length ? 0 : NaN, 0];
  for (let k = 0; k < b.length; k++) {
    difference = Math.max(difference, Math.abs(a[k] - b[k]));
    size = Math.max(size, Math.abs(b[k]));
  }
  return difference / (size || 1);
}

export const skew = (Q) => gap(times(flip(Q), Q), Matrix.identity(Q.cols));

const KINDS = {
  full: (m, n, seed) => gaussian(m, n, seed),
  deficient: (m, n, seed) => times(gaussian(m, seed % 7, seed), gaussian(seed % 7, n, seed + 1)),
  graded: (m, n, seed) => graded(m, n, seed, (i, j) => 10 ** (-(i + j) / 2)),
  rising: (m, n, seed) => graded(m, n, seed, (i, j) => 10 ** ((i + j - m - n) / 2)),
  sparse: (m, n, seed) => graded(m, n, seed, (i, j) => +((i * 7 + j * 13 + seed) % 11 === 0)),
  integer: (m, n, seed) => Matrix.generate(m, n, (i, j) => ((i * j + seed) % 3) - 1),
};

function graded(m, n, seed, size) {
  const { normal } = createRandom(seed);
  return Matrix.generate(m, n, (i, j) => normal() * size(i, j));
}

/** Matrices of awkward shapes, ranks and scales. */
export function matrices({ square = false, maxSize = 75 } = {}) {
  const size = fc.oneof(fc.integer({ min: 1, max: 6 }), fc.integer({ min: 1, max: maxSize }));
  return fc
    .tuple(size, size, fc.constantFrom(...Object.keys(KINDS)), seeds, fc.constantFrom(1, 1, 1e300, 1e-280))
    .map(([m, n, kind, seed, factor]) => {
      const A = KINDS[kind](m, square ? m : n, seed);
      return timesDiagonal(A, new Array(A.cols).fill(factor));
    });
}

export function expectCode(work, code, message = /./) {
  expect(work).toThrow(NumericalError);
  expect(work).toThrow(expect.objectContaining({ code, message: expect.stringMatching(message) }));
}

const part = (A, name) => A[name] ?? (name === 're' ? A : Matrix.zeros(A.rows, A.cols));
const combined = (A, sign, B) =>
  Matrix.generate(A.rows, A.cols, (i, j) => A.data[i * A.cols + j] + sign * B.data[i * A.cols + j]);

/** The plain product of real or complex matrices. */
export function complexTimes(A, B) {
  const [a, b, c, d] = [part(A, 're'), part(A, 'im'), part(B, 're'), part(B, 'im')];
  return { re: combined(times(a, c), -1, times(b, d)), im: combined(times(a, d), 1, times(b, c)) };
}

const entriesOf = (A) => ['re', 'im'].flatMap((name) => [...(part(A, name).data ?? A[name])]);
export const complexGap = (A, B) => gap(entriesOf(A), entriesOf(B));
export const complexGaussian = (m, n, seed) => ({ re: gaussian(m, n, seed), im: gaussian(m, n, seed + 7919) });

/** The five-point Laplacian of a square grid, with more in the diagonal or to one side. */
export function gridMatrix(side, diagonal = 4, drift = 0) {
  const triplets = [];
  for (let k = 0; k < side * side; k++) {
    triplets.push([k, k, diagonal]);
    for (const j of [k % side ? k - 1 : -1, k - side])
      if (j >= 0) triplets.push([k, j, -1 - drift], [j, k, -1 + drift]);
  }
  return SparseMatrix.fromTriplets(
    side * side,
    side * side,
    ...[0, 1, 2].map((field) => triplets.map((entry) => entry[field])),
  );
}
