import fc from 'fast-check';
import { expect, test } from 'vitest';
import { gap, gaussian, seeds, times } from '../../test/matrices.js';
import { add, backend, cholesky, eigSymmetric, lu, matmul, qr, scale, svd, transpose } from '../index.js';
import { withScalarBackend } from '../runtime/runtime.js';
import { substitute } from './triangular.js';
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

test('both backends substitute into complex sides, conjugated or not, in either layout', () => {
  const triangles = fc.constantFrom('lower', 'unit-lower', 'upper', 'unit-upper');
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 40 }),
      fc.integer({ min: 1, max: 5 }),
      triangles,
      fc.nat(7),
      seeds,
      (n, cols, triangle, layout, seed) => {
        const entries = scale(gaussian(n, 2 * n, seed), 0.2 / n);
        for (let i = 0; i < n; i++) entries.set(i, i % 2 ? i : n + i, 2);
        const solved = () =>
          withWorkspace((space) => {
            const T = space.load(entries);
            const B =
              layout & 1 ? space.load(gaussian(cols, 2 * n, seed + 1)).H : space.load(gaussian(n, 2 * cols, seed + 1));
            substitute(space, layout & 2 ? T.H : layout & 4 ? T.plane(0) : T, triangle, B);
            return space.store(B);
          }, 2);
        if (layout === 4 || layout === 5) for (let i = 0; i < n; i++) entries.set(i, i, 2);
        expect(gap(solved(), withScalarBackend(solved))).toBeLessThan(4e-15);
      },
    ),
  );
});

test('both backends choose the same pivots and find the same factors, real or complex', () => {
  const side = fc.integer({ min: 1, max: 50 });
  fc.assert(
    fc.property(side, side, seeds, (m, n, seed) => {
      const [re, im] = [gaussian(m, n, seed), gaussian(m, n, seed + 1)];
      const [real, twin] = [lu(re), withScalarBackend(() => lu(re))];
      expect(real.permutation).toEqual(twin.permutation);
      expect(gap(real.U, twin.U)).toBeLessThan(1e-12);
      const [complex, complexTwin] = [lu({ re, im }), withScalarBackend(() => lu({ re, im }))];
      expect(complex.permutation).toEqual(complexTwin.permutation);
      expect(gap(complex.U.im, complexTwin.U.im)).toBeLessThan(1e-12);
    }),
    { numRuns: 40 },
  );
});

test('both backends find the same Cholesky and QR factors, also past a column that is reduced already', () => {
  const side = fc.integer({ min: 1, max: 80 });
  fc.assert(
    fc.property(side, fc.nat(40), fc.nat(5), seeds, (n, more, plain, seed) => {
      const A = gaussian(2 * n + more, n, seed);
      for (let j = 0; j < Math.min(n, plain); j++) for (let i = plain; i < A.rows; i++) A.set(i, j, 0);
      for (let j = 0; j < n; j++) A.set(j, j, A.get(j, j) + (j % 2 ? 9 : -9));
      expect(
        gap(
          qr(A).R,
          withScalarBackend(() => qr(A).R),
        ),
      ).toBeLessThan(1e-13);
      const S = matmul(transpose(A), A);
      expect(
        gap(
          cholesky(S).L,
          withScalarBackend(() => cholesky(S).L),
        ),
      ).toBeLessThan(1e-13);
    }),
    { numRuns: 30 },
  );
});
