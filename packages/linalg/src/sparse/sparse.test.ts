import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectCode, gap, gaussian, seeds, times } from '../../test/matrices.js';
import { createRandom } from '../core/random.js';
import { cond, eigSymmetric, Matrix, matvec, SparseMatrix, solve } from '../index.js';
import { withScalarBackend } from '../runtime/runtime.js';
import { invertPermutation } from '../storage/shape.js';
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

test('both backends multiply by stretches of rows that repeat, among others that do not', () => {
  fc.assert(
    fc.property(
      fc.constantFrom(30, 301, 5000),
      fc.nat(9),
      fc.integer({ min: 1, max: 40 }),
      seeds,
      (n, width, span, seed) => {
        const { normal, uint32 } = createRandom(seed);
        const x = gaussian(n, 1, seed).data;
        const expected = new Float64Array(n);
        let offsets = [];
        const A = build(n, (i, add) => {
          if (uint32() % span === 0) offsets = Array.from({ length: uint32() % (width + 1) }, () => uint32() % n);
          for (const offset of offsets) {
            const value = normal();
            add(i, (i + offset) % n, value);
            expected[i] += value * x[(i + offset) % n];
          }
        });
        const first = matvec(A, x);
        expect(
          gap(first, expected) +
            gap(
              withScalarBackend(() => matvec(A, x)),
              expected,
            ),
        ).toBeLessThan(4e-15);
        matvec(laplacian(6, 4), new Float64Array(36));
        for (let k = 0; k < A.values.length; k++) A.values[k] *= 2;
        expect(
          gap(
            matvec(A, x),
            first.map((value) => 2 * value),
          ),
        ).toBe(0);
      },
    ),
    { numRuns: 60 },
  );
});

test('the compiled analysis and its source plan the same fronts', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 700 }), fc.nat(4), fc.nat(2), seeds, (n, extra, crowded, seed) => {
      const { uint32 } = createRandom(seed);
      const A = build(n, (i, add) => {
        for (let k = 0; k < extra; k++) add(i, uint32() % n, 1);
        for (let k = 0; k < crowded; k++) add(i, k % n, 1);
      });
      const plan = planFronts(A);
      expect(JSON.stringify(plan)).toBe(JSON.stringify(withScalarBackend(() => planFronts(A))));
      // Each border is filled exactly, with later variables in their order.
      const positions = invertPermutation(plan.variables);
      const isSound = plan.children.every((_, front) =>
        plan.borders
          .subarray(plan.borderStarts[front], plan.borderStarts[front + 1])
          .every((i, k, border) => positions[i] >= (k ? positions[border[k - 1]] + 1 : plan.variableStarts[front + 1])),
      );
      expect(isSound).toBe(true);
    }),
    { numRuns: 40 },
  );
  const grid = laplacian(40, 4);
  expect(JSON.stringify(planFronts(grid, true))).toBe(JSON.stringify(withScalarBackend(() => planFronts(grid))));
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
