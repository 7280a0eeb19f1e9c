// Orders at which divide and conquer, and sweeps with many shifts, do the work.
import { expect, test } from 'vitest';
import { expectCode, gap, gaussian, symmetrized, timesDiagonal } from '../../test/matrices.js';
import { add, eig, eigSymmetric, Matrix, matmul, qr, subtract, svd, transpose } from '../index.js';
import { withScalarBackend } from '../runtime/runtime.js';

const n = 224;
const { Q } = qr(gaussian(n, n, 1));
const withSpectrum = (value) =>
  symmetrized(
    matmul(
      timesDiagonal(
        Q,
        Array.from({ length: n }, (_, k) => value(k)),
      ),
      transpose(Q),
    ),
  );
const tridiagonal = (diagonal, beside) =>
  Matrix.generate(n, n, (i, j) => (i === j ? diagonal(i) : Math.abs(i - j) === 1 ? beside(Math.min(i, j)) : 0));
const skew = (V) => gap(matmul(transpose(V), V), Matrix.identity(V.cols));

const SYMMETRIC = {
  random: symmetrized(gaussian(n, n, 2)),
  'two values': withSpectrum((k) => k % 2),
  'a cluster at rounding': withSpectrum((k) => 1 + 1e-15 * k),
  geometric: withSpectrum((k) => (-0.7) ** k),
  "glued Wilkinson's": tridiagonal(
    (i) => Math.abs((i % 21) - 10),
    (i) => (i % 21 === 20 ? 1e-9 : 1),
  ),
  graded: tridiagonal(
    (i) => 10 ** -i,
    (i) => 10 ** (-i - 1),
  ),
  hollow: tridiagonal(
    () => 0,
    (i) => +(i % 32 !== 0),
  ),
  zero: Matrix.zeros(n, n),
};

test.each(Object.keys(SYMMETRIC))('symmetric and singular vectors: %s', (name) => {
  const A = SYMMETRIC[name];
  const { values, vectors } = eigSymmetric(A);
  expect(gap(matmul(timesDiagonal(vectors, values), transpose(vectors)), A) + skew(vectors)).toBeLessThan(5e-14);
  const upper = Matrix.generate(n, n, (i, j) => (j < i ? 0 : A.get(i, j)));
  for (const M of [A, upper]) {
    const { U, S, V } = svd(M);
    expect(gap(matmul(timesDiagonal(U, S), transpose(V)), M) + skew(U) + skew(V)).toBeLessThan(5e-14);
  }
});

const GENERAL = {
  ...SYMMETRIC,
  random: gaussian(n, n, 3),
  orthogonal: qr(gaussian(80, 80, 1)).Q,
  cycle: Matrix.generate(n, n, (i, j) => +(j === (i + 1) % n)),
  nilpotent: Matrix.generate(n, n, (i, j) => +(i === j + 1)),
  "Grcar's": Matrix.generate(n, n, (i, j) => (i === j + 1 ? -1 : +(j >= i && j <= i + 3))),
};

test.each(Object.keys(GENERAL))('general eigenpairs: %s', (name) => {
  const A = GENERAL[name];
  const { values, vectors } = name === 'orthogonal' ? withScalarBackend(() => eig(A)) : eig(A);
  const re = subtract(timesDiagonal(vectors.re, values.re), timesDiagonal(vectors.im, values.im));
  const im = add(timesDiagonal(vectors.re, values.im), timesDiagonal(vectors.im, values.re));
  expect(
    gap(add(A, subtract(matmul(A, vectors.re), re)), A) + gap(add(A, subtract(matmul(A, vectors.im), im)), A),
  ).toBeLessThan(1e-13);
  expect(gap(eig(A, { vectors: false }).values.re.toSorted(), values.re.toSorted())).toBeLessThan(1e-13);
});

test('linear elements have their known frequencies, in any units', () => {
  const unit = (i) => 10 ** (30 * (i % 3));
  const [K, M] = [
    [2, -1],
    [4, 1],
  ].map(([a, b]) =>
    tridiagonal(
      (i) => a * unit(i) ** 2,
      (i) => b * unit(i) * unit(i + 1),
    ),
  );
  const { values, vectors } = eigSymmetric(K, { mass: M });
  const cosines = values.map((_, k) => Math.cos((Math.PI * (k + 1)) / (n + 1)));
  expect(
    gap(
      values,
      cosines.map((c) => (1 - c) / (2 + c)),
    ),
  ).toBeLessThan(1e-14);
  expect(gap(matmul(transpose(vectors), matmul(M, vectors)), Matrix.identity(n))).toBeLessThan(1e-14);
  expectCode(() => eigSymmetric([[1]], { mass: [[-1]] }), 'NOT_POSITIVE_DEFINITE', /^mass/);
  expectCode(() => eigSymmetric([[1]], { mass: M }), 'SHAPE_MISMATCH');
});

test('the vectors of tiny singular values of a graded matrix keep their accuracy', () => {
  const A = timesDiagonal(
    gaussian(130, 130, 1),
    Array.from({ length: 130 }, (_, j) => 0.66 ** j),
  );
  const { S, V } = svd(A);
  const image = matmul(A, V).toArray();
  expect(Math.hypot(...image.map((row) => row[129])) / S[129]).toBeCloseTo(1, 6);
});
