import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectCode, flip, gap, gaussian, matrices, seeds, skew, symmetrized, times } from '../../test/matrices.js';
import {
  cholesky,
  determinant,
  eigSymmetric,
  inverse,
  ldl,
  lstsq,
  lu,
  Matrix,
  qr,
  scale,
  solve,
  solveTriangular,
  svd,
} from '../index.js';
import { pickColumns, pickRows } from '../storage/shape.js';

const order = fc.integer({ min: 1, max: 80 });

test('LU reproduces the rows, with multipliers of at most 1', () => {
  fc.assert(
    fc.property(matrices(), (A) => {
      const { L, U, permutation } = lu(A);
      expect(gap(times(L, U), pickRows(A, permutation))).toBeLessThan(1e-13);
      expect(L.data.every((entry) => Math.abs(entry) <= 1)).toBe(true);
    }),
  );
});

test('QR reproduces the columns with an orthogonal Q, and pivoting sorts the diagonal', () => {
  fc.assert(
    fc.property(matrices(), fc.boolean(), fc.boolean(), (A, pivoting, full) => {
      const { Q, R, permutation } = qr(A, { pivoting, full });
      expect(Q.cols).toBe(full ? A.rows : Math.min(A.rows, A.cols));
      expect(gap(times(Q, R), pickColumns(A, permutation)) + skew(Q)).toBeLessThan(1e-13);
      for (let k = 1; pivoting && k < Math.min(A.rows, A.cols); k++) {
        expect(Math.abs(R.get(k, k))).toBeLessThanOrEqual(
          1.001 * Math.abs(R.get(k - 1, k - 1)) + 1e-100 * Math.abs(R.get(0, 0)),
        );
      }
    }),
    { numRuns: 200 },
  );
});

test('LDLᵀ reproduces the matrix', () => {
  fc.assert(
    fc.property(matrices({ square: true }).map(symmetrized), (A) => {
      const { L, D, permutation } = ldl(A);
      expect(gap(times(times(L, D), flip(L)), pickColumns(pickRows(A, permutation), permutation))).toBeLessThan(1e-13);
    }),
    { numRuns: 200 },
  );
});

test('the inertia counts the signs of the eigenvalues', () => {
  fc.assert(
    fc.property(order, fc.nat(80), seeds, (n, inner, seed) => {
      const r = Math.min(n, inner);
      const G = gaussian(n, r, seed);
      const A = symmetrized(times(times(G, symmetrized(gaussian(r, r, seed + 1))), flip(G)));
      const negative = eigSymmetric(A).values.filter((value) => value < -1e-10).length;
      expect(ldl(A).inertia).toEqual({ positive: r - negative, negative, zero: n - r });
    }),
  );
});

test('every factorization solves, at any overall scale', () => {
  fc.assert(
    fc.property(order, seeds, fc.constantFrom(1, 1e300, 1e-300), (n, seed, factor) => {
      const G = gaussian(n, 2 * n + 3, seed);
      const A = scale(times(G, flip(G)), factor);
      const X = gaussian(n, 3, seed + 1);
      const B = times(A, X);
      const { L } = cholesky(A);
      expect(gap(times(L, flip(L)), A)).toBeLessThan(1e-14);
      for (const factorize of [lu, cholesky, ldl, qr, svd]) expect(gap(factorize(A).solve(B), X)).toBeLessThan(1e-12);
      for (const found of [solve(A, B), lstsq(A, B).solution, times(inverse(A), B)])
        expect(gap(found, X)).toBeLessThan(1e-12);
      expect(gap(solveTriangular(flip(L), solveTriangular(L, B)), X)).toBeLessThan(1e-12);
      expect(gap(solve(A, pickColumns(B, [0]).data), pickColumns(X, [0]))).toBeLessThan(1e-12);
    }),
    { numRuns: 60 },
  );
});

test('QR solves tall and wide systems as lstsq does', () => {
  for (const A of [gaussian(30, 11, 1), gaussian(11, 30, 2)]) {
    const b = gaussian(A.rows, 1, 3).data;
    for (const options of [{}, { pivoting: true, full: true }])
      expect(gap(qr(A, options).solve(b), lstsq(A, b).solution)).toBeLessThan(1e-13);
  }
});

test('badly scaled rows and columns are neither singular nor inaccurate', () => {
  const A = [
    [1, 1e20],
    [1, 1],
  ];
  expect(gap(solve(A, [1e20, 2]), [1, 1])).toBeLessThan(1e-15);
  expect(gap(lu(A).solve([1e20, 2]), [1, 1])).toBeLessThan(1e-15);
  expect([
    ...solve(
      [
        [1e300, 0],
        [0, 5e-324],
      ],
      [1e300, 1e-323],
    ),
  ]).toEqual([1, 2]);
  expect(
    ldl([
      [1e20, 0],
      [0, -1e-5],
    ]).inertia,
  ).toEqual({ positive: 1, negative: 1, zero: 0 });
  expect([
    ...ldl([
      [2 ** 70, 0],
      [0, -0.5],
    ]).solve([2 ** 70, 1]),
  ]).toEqual([1, -2]);
  expect(determinant(Matrix.generate(40, 40, (i, j) => (i === j ? (i < 20 ? 1e100 : 1e-100) : 0)))).toBeCloseTo(1, 13);
  expect([
    determinant([
      [0, 1],
      [1, 0],
    ]),
    determinant([
      [1, 2],
      [2, 4],
    ]),
    determinant([]),
  ]).toEqual([-1, 0, 1]);
});

test('a matrix of deficient rank is refused by every solver', () => {
  fc.assert(
    fc.property(order, seeds, (r, seed) => {
      const G = gaussian(r + 1, r, seed);
      const A = times(G, flip(G));
      const b = new Array(r + 1).fill(1);
      expectCode(() => solve(A, b), 'SINGULAR');
      for (const factorize of [lu, ldl, qr]) expectCode(() => factorize(A).solve(b), 'SINGULAR');
    }),
    { numRuns: 60 },
  );
});

test('bad input is named', () => {
  expectCode(() => solve([[1, 2]], [1]), 'SHAPE_MISMATCH', /square, got 1 × 2/);
  expectCode(() => solve([[1]], [1, 2]), 'SHAPE_MISMATCH');
  expectCode(
    () =>
      solve(
        [
          [1, 0],
          [0, NaN],
        ],
        [1, 2],
      ),
    'NOT_FINITE',
    /A\[1\]\[1\]/,
  );
  expectCode(() => solve([[1]], [Infinity]), 'NOT_FINITE', /b\[0\]/);
  expectCode(() => solve([[1e-300]], [1e300]), 'NOT_FINITE', /range/);
  expectCode(
    () =>
      cholesky([
        [1, 1],
        [1, 1],
      ]),
    'NOT_POSITIVE_DEFINITE',
    /leading 2 × 2/,
  );
  expectCode(
    () =>
      cholesky([
        [2, 1],
        [0, 2],
      ]),
    'INVALID_ARGUMENT',
    /symmetric/,
  );
  expectCode(
    () =>
      solveTriangular(
        [
          [1, 1],
          [1, 1],
        ],
        [1, 1],
      ),
    'INVALID_ARGUMENT',
  );
  expectCode(
    () =>
      solveTriangular(
        [
          [1, 1],
          [0, 0],
        ],
        [1, 1],
      ),
    'SINGULAR',
  );
});

test("Wilkinson's matrix, on which partial pivoting grows by 2ⁿ, is solved accurately", () => {
  const A = Matrix.generate(120, 120, (i, j) => (j === 119 || i === j ? 1 : i > j ? -1 : 0));
  const X = gaussian(120, 1, 1);
  for (const found of [solve(A, times(A, X)), lu(A).solve(times(A, X))]) expect(gap(found, X)).toBeLessThan(1e-13);
});
