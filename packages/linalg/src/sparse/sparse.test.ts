import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectCode, gap, gaussian, seeds, times } from '../../test/matrices.js';
import { createRandom } from '../core/random.js';
import { cond, eigSymmetric, Matrix, matvec, SparseMatrix, solve } from '../index.js';
import { Triplets } from '../storage/sparse-matrix.js';
import { planFronts } from './analysis.js';
import { sparseInertia } from './multifrontal.js';

function build(n, fill) {
  const triplets = new Triplets();
  for (let i = 0; i < n; i++) fill(i, (row, column, value) => triplets.add(row, column, value));
  return triplets.toMatrix(n, n);
}

const laplacian = (side, diagonal, place = (i) => i) =>
  build(side * side, (i, add) => {
    add(place(i), i, diagonal);
    for (const j of [i % side ? i - 1 : -1, i - side].filter((j) => j >= 0)) {
      add(place(i), j, -1);
      add(place(j), i, -1);
    }
  });

function roundTripError(A) {
  const x = gaussian(A.rows, 1, 5).data;
  return gap(solve(A, matvec(A, x)), x);
}

const order = fc.integer({ min: 1, max: 120 });

test('random patterns, with or without a diagonal, solve as accurately as dense matrices', () => {
  fc.assert(
    fc.property(order, fc.nat(3), fc.nat(2), seeds, (n, extra, shift, seed) => {
      const { normal, uint32 } = createRandom(seed);
      const A = build(n, (i, add) => {
        add(i, (i + shift) % n, normal());
        for (let k = 0; k < extra; k++) add(i, uint32() % n, normal());
      });
      const dense = Matrix.from(A.toArray());
      const condition = cond(dense);
      fc.pre(condition < 1e11);
      const X = gaussian(n, 2, seed);
      expect(gap(solve(A, times(dense, X)), X)).toBeLessThan(1e-14 * condition);
    }),
  );
});

test('the inertia is right where the diagonal is zero or tiny', () => {
  fc.assert(
    fc.property(order, fc.constantFrom(0, 1e-9, 1), seeds, (n, diagonal, seed) => {
      const { normal, uint32 } = createRandom(seed);
      const A = build(n, (i, add) => {
        add(i, i, diagonal * normal());
        for (const j of [(i + 1) % n, uint32() % n]) {
          const value = normal();
          add(i, j, value);
          add(j, i, value);
        }
      });
      const negative = eigSymmetric(A.toArray(), { vectors: false }).values.filter((value) => value < 0).length;
      expect(sparseInertia(planFronts(A), A.values)).toEqual({ positive: n - negative, negative, zero: 0 });
    }),
  );
});

test('large structures stay sparse', () => {
  const n = 60_000;
  const arrow = build(n, (i, add) => {
    add(i, i, i ? 3 : n);
    add(0, i, 1);
    add(i, 0, 1);
  });
  const tree = build(n, (i, add) => {
    add(i, i, 5);
    add(i, i >> 1, -1);
    add(i >> 1, i, -1);
  });
  const shuffledRows = laplacian(120, 4, (i) => (i * 7919) % 14_400);
  for (const A of [arrow, tree, shuffledRows]) expect(roundTripError(A)).toBeLessThan(1e-11);
  expect(roundTripError(laplacian(100, 0.01))).toBeLessThan(1e-10);
});

test('singular matrices and bad triplets are refused', () => {
  expectCode(() => solve(laplacian(30, 0), new Float64Array(900)), 'SINGULAR');
  expectCode(() => solve(SparseMatrix.fromTriplets(2, 2, [0, 1], [0, 0], [1, 1]), [1, 1]), 'SINGULAR');
  expectCode(() => solve(SparseMatrix.fromTriplets(2, 2, [], [], []), [1, 1]), 'SINGULAR');
  expectCode(() => SparseMatrix.fromTriplets(2, 2, [0, 2], [0, 0], [1, 1]), 'INVALID_ARGUMENT', /rows\[1\]/);
  expectCode(() => SparseMatrix.fromTriplets(2, 2, [0], [0, 0], [1, 1]), 'SHAPE_MISMATCH');
});

test('a chain with a dense last column, on which threshold pivoting grows exponentially, is solved accurately', () => {
  const n = 400;
  for (const place of [(i) => i, (i) => n - 1 - i]) {
    const A = build(n, (i, add) => {
      add(place(i), place(n - 1), 1);
      if (i < n - 1) add(place(i), place(i), 0.85);
      if (i > 0) add(place(i), place(i - 1), -1);
    });
    expect(roundTripError(A)).toBeLessThan(1e-14 * cond(A.toArray()));
  }
});
