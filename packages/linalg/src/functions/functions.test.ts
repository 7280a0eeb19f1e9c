import fc from 'fast-check';
import { expect, test } from 'vitest';
import { complexGap, complexGaussian, expectCode, gap, gaussian, seeds } from '../../test/matrices.js';
import {
  add,
  adjoint,
  inverse,
  Matrix,
  matmul,
  matrixExp,
  matrixLog,
  matrixSqrt,
  scale,
  subtract,
  transpose,
} from '../index.js';
import reference from './functions.reference.json';

const asComplex = (A) => ({ re: A, im: A.map((row) => row.map(() => 0)) });

test.each(reference)('%s matches mpmath, case %#', (name, A, expected) => {
  const f = { matrixExp, matrixSqrt, matrixLog }[name];
  const exact = { re: Matrix.from(expected.re), im: Matrix.from(expected.im) };
  const isReal = A.im.flat().every((entry) => entry === 0);
  // Moler and Van Loan's example has the condition number 440.
  const tolerance = A.re[0][0] === -49 ? 440 * Number.EPSILON : 1e-14;
  for (const given of isReal ? [A, A.re] : [A]) expect(complexGap(f(given), exact)).toBeLessThan(tolerance);
});

test('the functions invert each other', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 30 }),
      fc.boolean(),
      fc.constantFrom(1e-3, 0.1, 0.6),
      seeds,
      (n, isComplex, size, seed) => {
        const A = scale((isComplex ? complexGaussian : gaussian)(n, n, seed), size / Math.sqrt(2 * n));
        const E = matrixExp(A);
        expect(complexGap(matrixLog(E), A)).toBeLessThan(2e-13 / size);
        expect(complexGap(matrixSqrt(E), matrixExp(scale(A, 0.5)))).toBeLessThan(1e-13);
        const U = matrixExp(scale(subtract(A, adjoint(A)), 50));
        expect(complexGap(matmul(adjoint(U), U), Matrix.identity(n))).toBeLessThan(1e-13);
      },
    ),
    { numRuns: 40 },
  );
});

test('a semidefinite matrix has its root, though rounding makes some eigenvalues negative', () => {
  const G = gaussian(12, 4, 1);
  const A = matmul(G, transpose(G));
  const X = matrixSqrt(A);
  expect(gap(matmul(X, X), A)).toBeLessThan(1e-13);
  expect(gap(transpose(X), X)).toBeLessThan(1e-13);
  const projection = Matrix.from([
    [0, 1, 1],
    [0, 1, 1],
    [0, 0, 0],
  ]);
  expect(gap(matrixSqrt(projection), projection)).toBeLessThan(1e-15);
  expectCode(() => matrixLog(A), 'SINGULAR');
  for (let seed = 0; seed < 60; seed++) {
    const [B, C] = [gaussian(9, 5, seed), gaussian(5, 9, seed + 100)];
    const oblique = matmul(B, matmul(inverse(matmul(C, B)), C));
    expect(gap(matrixSqrt(oblique), oblique)).toBeLessThan(1e-9);
  }
});

test('a real matrix with no real principal value is refused, and served as a complex one', () => {
  const A = [
    [1, 2],
    [3, 4],
  ];
  for (const f of [matrixSqrt, matrixLog])
    expectCode(() => f(A), 'INVALID_ARGUMENT', /negative eigenvalue -0.37.*complex/);
  const X = matrixSqrt(asComplex(A));
  expect(
    complexGap(matmul(X, X), Matrix.from(A)) + complexGap(matrixExp(matrixLog(asComplex(A))), Matrix.from(A)),
  ).toBeLessThan(1e-14);
  // Rounding splits this defective eigenvalue −1 along the axis or across it, by the seed.
  for (let seed = 0; seed < 12; seed++) {
    const S = add(gaussian(2, 2, seed), [
      [4, 0],
      [0, 4],
    ]);
    const B = matmul(
      S,
      matmul(
        [
          [-1, 1],
          [0, -1],
        ],
        inverse(S),
      ),
    );
    for (const f of [matrixSqrt, matrixLog]) expectCode(() => f(B), 'INVALID_ARGUMENT');
  }
});

test('edges and bad input', () => {
  for (const f of [matrixExp, matrixSqrt, matrixLog]) {
    expect(f([]).rows).toBe(0);
    expectCode(() => f([[1, 2]]), 'SHAPE_MISMATCH');
    expectCode(() => f([[NaN]]), 'NOT_FINITE');
  }
  expect(
    [matrixExp(Matrix.zeros(3, 3)), matrixSqrt(Matrix.zeros(3, 3))].map((X) => gap(X, Matrix.identity(3))),
  ).toEqual([0, 1]);
  expect(
    gap(
      matrixExp([
        [-1e300, 1],
        [1, -1e300],
      ]),
      Matrix.zeros(2, 2),
    ),
  ).toBe(0);
  expectCode(
    () =>
      matrixExp([
        [800, 1],
        [1, 800],
      ]),
    'NOT_FINITE',
    /range/,
  );
  expectCode(
    () =>
      matrixSqrt([
        [0, 1],
        [0, 0],
      ]),
    'SINGULAR',
  );
  expectCode(() => matrixExp(Matrix.zeros(4097, 4097)), 'LIMIT_EXCEEDED');
});

test('small eigenvalues of a graded matrix are not taken for zero, and units do not matter', () => {
  expect(
    matrixLog([
      [1e20, 1],
      [1, 2],
    ]).get(1, 1),
  ).toBeCloseTo(Math.LN2, 14);
  expectCode(
    () =>
      matrixSqrt([
        [1e20, 1],
        [1, -2],
      ]),
    'INVALID_ARGUMENT',
    /negative eigenvalue -2/,
  );
  expect(
    matrixLog([
      [2, 1e20],
      [1e-20, 3],
    ]).get(1, 0) * 1e20,
  ).toBeCloseTo(
    matrixLog([
      [2, 1],
      [1, 3],
    ]).get(1, 0),
    14,
  );
});
