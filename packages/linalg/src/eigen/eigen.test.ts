import fc from 'fast-check';
import { expect, test } from 'vitest';
import { flip, gap, matrices, skew, symmetrized, times, timesDiagonal } from '../../test/matrices.js';
import { add, eig, eigSymmetric, Matrix, norm, subtract, svd } from '../index.js';
import { sliceColumns } from '../storage/shape.js';

function eigenResidual(A) {
  const { values, vectors } = eig(A);
  const re = subtract(timesDiagonal(vectors.re, values.re), timesDiagonal(vectors.im, values.im));
  const im = add(timesDiagonal(vectors.re, values.im), timesDiagonal(vectors.im, values.re));
  const size = (M) => norm(M, { kind: 'frobenius' });
  expect(Math.hypot(size(vectors.re), size(vectors.im))).toBeCloseTo(Math.sqrt(A.rows), 12);
  return (size(subtract(times(A, vectors.re), re)) + size(subtract(times(A, vectors.im), im))) / (size(A) || 1);
}

test('the SVD reproduces the matrix with orthogonal factors', () => {
  fc.assert(
    fc.property(matrices(), fc.boolean(), (A, full) => {
      const { U, S, V } = svd(A, { full });
      expect([U.cols, V.cols]).toEqual(full ? [A.rows, A.cols] : [S.length, S.length]);
      expect(S.every((value, k) => value >= (S[k + 1] ?? 0))).toBe(true);
      expect(gap(times(timesDiagonal(U, S), flip(sliceColumns(V, 0, S.length))), A)).toBeLessThan(2e-13);
      expect(skew(U) + skew(V) + gap(svd(A, { vectors: false }).S, S)).toBeLessThan(1e-13);
    }),
    { numRuns: 300 },
  );
});

test('the symmetric eigenproblem reproduces the matrix with orthogonal vectors', () => {
  fc.assert(
    fc.property(matrices({ square: true }).map(symmetrized), (A) => {
      const { values, vectors } = eigSymmetric(A);
      expect(values).toEqual(values.toSorted());
      expect(gap(times(timesDiagonal(vectors, values), flip(vectors)), A) + skew(vectors)).toBeLessThan(2e-13);
      expect(eigSymmetric(A, { vectors: false })).toEqual({ values });
    }),
    { numRuns: 200 },
  );
});

test('general eigenpairs have small residuals', () => {
  fc.assert(
    fc.property(matrices({ square: true, maxSize: 50 }), (A) => {
      expect(eigenResidual(A)).toBeLessThan(1e-12);
      expect(eig(A, { vectors: false }).values).toEqual(eig(A).values);
    }),
    { numRuns: 300 },
  );
});

test('Jordan blocks, permutations and rotations converge', () => {
  for (let n = 1; n <= 24; n++) {
    const shapes = [
      (i, j) => +(j === i + 1) + 2 * (i === j),
      (i, j) => +(i === j + 1),
      (i, j) => +(j === (i + 1) % n),
      (i, j) => (j === (i ^ 1) ? i - j : 0),
    ];
    for (const entry of shapes) expect(eigenResidual(Matrix.generate(n, n, entry))).toBeLessThan(1e-13);
  }
});

test('second differences have their known eigenvalues', () => {
  const A = Matrix.generate(99, 99, (i, j) => [2, -1][Math.abs(i - j)] ?? 0);
  const exact = Array.from({ length: 99 }, (_, k) => 4 * Math.sin(((k + 1) * Math.PI) / 200) ** 2);
  for (const found of [eigSymmetric(A).values, svd(A).S.reverse(), eig(A).values.re.sort()])
    expect(gap(found, exact)).toBeLessThan(2e-14);
});

test('subnormal and empty matrices', () => {
  expect([
    ...svd([
      [0, 3e-320],
      [-4e-320, 0],
    ]).S,
  ]).toEqual([4e-320, 3e-320]);
  expect([
    ...eigSymmetric([
      [0, 5e-324],
      [5e-324, 0],
    ]).values,
  ]).toEqual([-5e-324, 5e-324]);
  expect([svd([]).S.length, eig([]).values.re.length, eigSymmetric([]).vectors.cols]).toEqual([0, 0, 0]);
});
