import fc from 'fast-check';
import { expect, test } from 'vitest';
import { gap, gaussian, seeds, times } from '../../test/matrices.js';
import { add, backend, eigSymmetric, matmul, scale, svd } from '../index.js';
import { withScalarBackend } from '../runtime/runtime.js';
import { withWorkspace } from './workspace.js';

const size = fc.oneof(fc.constant(1), fc.integer({ min: 0, max: 9 }), fc.integer({ min: 1, max: 70 }));

test('both backends add products at every shape and layout', () => {
  fc.assert(
    fc.property(size, size, size, fc.nat(7), seeds, (m, n, k, layout, seed) => {
      const [A, B, C] = [gaussian(m, k, seed), gaussian(k, n, seed + 1), gaussian(m, n, seed + 2)];
      const run = () =>
        withWorkspace((space) => {
          const [a, b, c] = [A, B, C].map((M, bit) => (layout & (1 << bit) ? space.load(M) : space.loadColumns(M)));
          space.addProduct(c, -0.5, a, b);
          return space.store(c);
        });
      const expected = add(C, scale(times(A, B), -0.5));
      expect(gap(run(), expected)).toBeLessThan(1e-13);
      expect(gap(withScalarBackend(run), expected)).toBeLessThan(1e-13);
    }),
    { numRuns: 400 },
  );
});

test('products cross the borders of the packed panels', () => {
  const [A, B] = [gaussian(131, 515, 1), gaussian(515, 259, 2)];
  expect(gap(matmul(A, B), times(A, B))).toBeLessThan(1e-14);
  expect(
    gap(
      withScalarBackend(() => matmul(A, B)),
      times(A, B),
    ),
  ).toBeLessThan(1e-14);
});

test('factorizations agree across the backends', () => {
  expect([backend(), withScalarBackend(backend)]).toEqual(['simd', 'scalar']);
  const A = gaussian(45, 45, 3);
  const run = () => {
    const { vectors } = eigSymmetric(
      times(A, A)
        .toArray()
        .map((row, i, all) => row.map((x, j) => x + all[j][i])),
    );
    return [...svd(A).U.data, ...vectors.data].map(Math.abs);
  };
  expect(gap(withScalarBackend(run), run())).toBeLessThan(1e-11);
});

test('a workspace keeps its blocks when the memory has to grow', () => {
  const A = gaussian(9, 9, 4);
  withWorkspace((space) => {
    const block = space.load(A);
    const before = space.heap.length;
    space.top = before - 10;
    expect(gap(space.store(space.product(block, block)), times(A, A))).toBeLessThan(1e-15);
    expect(space.heap.length).toBeGreaterThan(before);
  });
});

test('both backends find the same roots of secular equations', () => {
  const A = gaussian(131, 131, 5);
  const run = () => svd(A).V.data.map(Math.abs);
  expect(gap(withScalarBackend(run), run())).toBeLessThan(1e-11);
});

test('both backends see one entry that breaks symmetry, wherever it is', () => {
  fc.assert(
    fc.property(fc.integer({ min: 2, max: 40 }), fc.nat(), fc.nat(), (n, row, col) => {
      const A = times(gaussian(n, 1, n), gaussian(1, n, n));
      const isSymmetric = () =>
        withWorkspace((space) => {
          const { at, down } = space.load(A);
          return Boolean(space.kernels.isMirror(n, at, down, 1));
        });
      expect([isSymmetric(), withScalarBackend(isSymmetric)]).toEqual([true, true]);
      A.set(row % n, col % n, 99);
      const expected = row % n === col % n;
      expect([isSymmetric(), withScalarBackend(isSymmetric)]).toEqual([expected, expected]);
    }),
  );
});
