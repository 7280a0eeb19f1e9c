import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectCode, flip, gap, gaussian, seeds, skew, times } from '../../test/matrices.js';
import {
  add,
  cond,
  dot,
  horner,
  lstsq,
  Matrix,
  matmul,
  matvec,
  norm,
  nullSpace,
  pinv,
  rank,
  subtract,
  sum,
  transpose,
} from '../index.js';

test('vector functions neither overflow nor lose small terms', () => {
  expect(norm([5e300, 12e300]) / 13e300).toBeCloseTo(1, 15);
  expect(norm([3 * 5e-324, 4 * 5e-324])).toBe(5 * 5e-324);
  expect(sum([1, 1e50, 1, -1e50])).toBe(2);
  expect(sum([1e308, 1e308, -1e308])).toBe(1e308);
  expect([dot([1, 2], [3, 4]), horner([4, 0, 1], 3), horner([], 3)]).toEqual([11, 13, 0]);
  expect([1, 2, Infinity].map((kind) => norm([3, -4], { kind }))).toEqual([7, 5, 4]);
});

test('matrix norms and arithmetic', () => {
  const A = [
    [3, 0],
    [4, 5],
  ];
  expect([1, Infinity].map((kind) => norm(A, { kind }))).toEqual([7, 9]);
  expect(norm(A) ** 2).toBeCloseTo(45, 12);
  expect(norm(A, { kind: 'frobenius' }) ** 2).toBeCloseTo(50, 12);
  expect(cond(A)).toBeCloseTo(3, 14);
  expect(subtract(A, transpose(A)).toArray()).toEqual([
    [0, -4],
    [4, 0],
  ]);
  expect([...matvec(A, [1, 2])]).toEqual([3, 14]);
  expectCode(() => add(A, [1, 2]), 'SHAPE_MISMATCH');
  expectCode(() => add(A, [[1, 2]]), 'SHAPE_MISMATCH');
  expectCode(() => matmul(A, [[1, 2]]), 'SHAPE_MISMATCH', /2 × 2 and 1 × 2/);
  expectCode(() => norm(A, { kind: 3 }), 'INVALID_ARGUMENT');
  expectCode(() => matmul(Matrix.zeros(1e5, 1), Matrix.zeros(1, 1e5)), 'LIMIT_EXCEEDED');
});

test('rank, null space, pseudoinverse and least squares agree at every shape and rank', () => {
  const size = fc.integer({ min: 1, max: 40 });
  fc.assert(
    fc.property(size, size, fc.nat(40), seeds, (m, n, inner, seed) => {
      const r = Math.min(m, n, inner);
      const A = times(gaussian(m, r, seed), gaussian(r, n, seed + 1));
      const [P, N, b] = [pinv(A), nullSpace(A), gaussian(m, 2, seed + 2)];
      const tolerance = 1e-13 * (1 + norm(A) * norm(P));
      expect([rank(A), N.cols]).toEqual([r, n - r]);
      expect(skew(N) + norm(times(A, N)) / (norm(A) || 1)).toBeLessThan(1e-13);
      expect(gap(times(A, times(P, A)), A) + gap(flip(times(P, A)), times(P, A))).toBeLessThan(tolerance);
      const fit = lstsq(A, b);
      expect(fit.rank).toBe(r);
      expect(gap(fit.solution, times(P, b))).toBeLessThan(tolerance);
      expect(fit.residualNorm).toBeCloseTo(norm(subtract(times(A, fit.solution), b), { kind: 'frobenius' }), 8);
    }),
  );
});
