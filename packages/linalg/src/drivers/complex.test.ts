import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  complexGap,
  complexGaussian,
  complexTimes,
  expectCode,
  gap,
  gaussian,
  gridMatrix,
  matrices,
  seeds,
} from '../../test/matrices.js';
import {
  add,
  adjoint,
  cond,
  determinant,
  eig,
  eigHermitian,
  inverse,
  lstsq,
  lu,
  Matrix,
  matmul,
  matvec,
  norm,
  nullSpace,
  pinv,
  qr,
  rank,
  scale,
  solve,
  subtract,
  svd,
  transpose,
} from '../index.js';
import { withScalarBackend } from '../runtime/runtime.js';
import { pickColumns, pickRows } from '../storage/shape.js';

const both = (A, f) => ({ re: f(A.re), im: f(A.im) });
const diagonal = (d, rows = d.length, cols = rows) => Matrix.generate(rows, cols, (i, j) => (i === j ? d[i] : 0));
const skew = (Q) => complexGap(complexTimes(adjoint(Q), Q), Matrix.identity(Q.re.cols));
const size = fc.oneof(fc.integer({ min: 1, max: 5 }), fc.integer({ min: 1, max: 45 }));

/** The awkward real matrices, with each entry turned by a phase of its row and one of its column, or by its own. */
const complexMatrices = (options) =>
  fc.tuple(matrices({ maxSize: 45, ...options }), fc.nat(1)).map(([A, mixed]) => {
    const turned = (f) => Matrix.generate(A.rows, A.cols, (i, j) => A.get(i, j) * f(i * i + 2 * j + mixed * i * j));
    return { re: turned(Math.cos), im: turned(Math.sin) };
  });

/** Checks a property on one backend or the other. */
function holds(arbitraries, property, numRuns = 40) {
  const run = (scalar, ...args) => (scalar ? withScalarBackend(() => property(...args)) : property(...args));
  fc.assert(fc.property(fc.boolean(), ...arbitraries, run), { numRuns });
}

test('arithmetic mixes real and complex operands', () => {
  holds([size, size, size, seeds], (m, k, n, seed) => {
    const [A, B] = [complexGaussian(m, k, seed), complexGaussian(k, n, seed + 1)];
    for (const [left, right] of [
      [A, B],
      [A.re, B],
      [A, B.im],
    ])
      expect(complexGap(matmul(left, right), complexTimes(left, right))).toBeLessThan(1e-13);
    const x = complexGaussian(k, 1, seed);
    for (const M of [A, A.re])
      expect(
        complexGap(
          matvec(
            M,
            both(x, ({ data }) => data),
          ),
          complexTimes(M, x),
        ),
      ).toBeLessThan(1e-13);
    expect(complexGap(add(subtract(A, A.re), A.re), A) + complexGap(transpose(transpose(A)), A)).toBeLessThan(1e-15);
    expect(complexGap(scale(A, { re: 0, im: 2 }), { re: scale(A.im, -2), im: scale(A.re, 2) })).toBe(0);
  });
  const A = {
    re: [
      [3, 0],
      [0, 1],
    ],
    im: [
      [4, 12],
      [0, 0],
    ],
  };
  expect([1, Infinity].map((kind) => norm(A, { kind }))).toEqual([13, 17]);
  expect([norm({ re: [3, 0], im: [4, 12] }), norm({ re: [3, 0], im: [4, 12] }, { kind: 1 })]).toEqual([13, 17]);
  expect((norm(A) * norm(A)) / cond(A)).toBeCloseTo(5, 12);
});

test('LU, QR and the SVD reproduce the matrix', () => {
  holds([complexMatrices(), fc.boolean(), fc.boolean()], (A, pivoting, full) => {
    const { L, U, permutation: rows } = lu(A);
    expect(
      complexGap(
        complexTimes(L, U),
        both(A, (M) => pickRows(M, rows)),
      ),
    ).toBeLessThan(1e-13);
    const { Q, R, permutation } = qr(A, { pivoting, full });
    expect(
      complexGap(
        complexTimes(Q, R),
        both(A, (M) => pickColumns(M, permutation)),
      ) + skew(Q),
    ).toBeLessThan(1e-13);
    const { U: left, S, V } = svd(A, { full });
    expect(
      complexGap(complexTimes(complexTimes(left, diagonal(S, left.re.cols, V.re.cols)), adjoint(V)), A),
    ).toBeLessThan(2e-13);
    expect(skew(left) + skew(V) + gap(svd(A, { vectors: false }).S, S)).toBeLessThan(1e-13);
  });
});

test('eigenpairs have small residuals', () => {
  holds([complexMatrices({ square: true })], (A) => {
    const scaleOf = (M) => norm(M, { kind: 'frobenius' }) || 1;
    const excess = (M, V, D) =>
      norm(subtract(complexTimes(M, V), complexTimes(V, D)), { kind: 'frobenius' }) / scaleOf(M);
    const { values, vectors } = eig(A);
    expect(
      excess(
        A,
        vectors,
        both(values, (part) => diagonal(part)),
      ),
    ).toBeLessThan(1e-12);
    expect(scaleOf(vectors) ** 2).toBeCloseTo(A.re.rows, 11);
    const H = add(A, adjoint(A));
    const hermitian = eigHermitian(H);
    expect(excess(H, hermitian.vectors, diagonal(hermitian.values)) + skew(hermitian.vectors)).toBeLessThan(2e-13);
  });
});

test('every solver agrees, in any units', () => {
  holds([size, seeds, fc.constantFrom(0, 30)], (n, seed, spread) => {
    const units = diagonal(Array.from({ length: n }, (_, j) => 2 ** ((j % 3) * spread)));
    const even = add(complexGaussian(n, n, seed), scale(Matrix.identity(n), 4 * n ** 0.5 + 3));
    const [A, X] = [complexTimes(even, units), complexGaussian(n, 2, seed + 1)];
    const B = complexTimes(even, X);
    const found = [
      solve(A, B),
      lstsq(A, B).solution,
      complexTimes(inverse(A), B),
      ...[lu, qr, svd].map((f) => f(A).solve(B)),
    ];
    for (const Y of found) expect(complexGap(complexTimes(units, Y), X)).toBeLessThan(1e-12);
    const [one, other] = [even, inverse(even)].map(determinant);
    expect(one.re * other.re - one.im * other.im).toBeCloseTo(1, 11);
  });
  const [A, b] = [gridMatrix(7), both(complexGaussian(49, 1, 1), ({ data }) => data)];
  for (const M of [A, A.toArray()]) expect(complexGap(matvec(A, solve(M, b)), b)).toBeLessThan(1e-14);
});

test('least squares is shortest at every shape and rank', () => {
  holds([size, size, size, seeds, fc.constantFrom(1, 40)], (m, n, inner, seed, unit) => {
    const r = Math.min(m, n, inner);
    const product = complexTimes(complexGaussian(m, r, seed), complexGaussian(r, n, seed + 1));
    const A = complexTimes(product, diagonal(Array.from({ length: n }, (_, j) => (j % 2 ? unit : 1))));
    const [b, P] = [gaussian(m, 2, seed), pinv(A)];
    const fit = lstsq(A, b);
    expect([fit.rank, rank(A), nullSpace(A).re.cols]).toEqual([r, r, n - r]);
    expect(complexGap(fit.solution, complexTimes(P, b))).toBeLessThan(1e-13 * norm(A) * norm(P));
  });
});

test('a mass matrix makes the vectors orthonormal in its own product', () => {
  const [A, G] = [complexGaussian(30, 30, 1), complexGaussian(30, 70, 2)];
  const [K, M] = [add(A, adjoint(A)), matmul(G, adjoint(G))];
  const { values, vectors: V } = eigHermitian(K, { mass: M });
  expect(complexGap(matmul(adjoint(V), matmul(M, V)), Matrix.identity(30))).toBeLessThan(1e-14);
  expect(complexGap(matmul(adjoint(V), matmul(K, V)), diagonal(values))).toBeLessThan(1e-14);
});

test('bad complex input is named', () => {
  expectCode(
    () =>
      solve(
        {
          re: [
            [1, 0],
            [0, -1],
          ],
          im: [
            [0, 1],
            [1, 0],
          ],
        },
        [1, 1],
      ),
    'SINGULAR',
  );
  expectCode(() => eigHermitian({ re: [[1]], im: [[1]] }), 'INVALID_ARGUMENT', /Hermitian, got A.im\[0\]\[0\]/);
  expectCode(() => inverse({ re: [[1]], im: [[1, 2]] }), 'SHAPE_MISMATCH', /A.im must be 1 × 1/);
  expectCode(() => matmul([[1]], { re: [[1]], im: [[NaN]] }), 'NOT_FINITE', /B.im\[0\]\[0\]/);
  expectCode(() => determinant({ re: [[1, 2]], im: [[1, 2]] }), 'SHAPE_MISMATCH', /square, got 1 × 2/);
});

test('orders at which the blocked and divided routines take over', () => {
  const n = 224;
  const A = complexGaussian(n + 3, n, 1);
  const { U, S, V } = svd(A, { full: true });
  expect(complexGap(matmul(matmul(U, diagonal(S, n + 3, n)), adjoint(V)), A)).toBeLessThan(1e-13);
  const H = matmul(adjoint(A), A);
  const { values, vectors } = eigHermitian(H);
  expect(complexGap(matmul(matmul(vectors, diagonal(values)), adjoint(vectors)), H)).toBeLessThan(1e-13);
  const G = complexGaussian(70, 70, 2);
  const general = eig(G);
  expect(
    complexGap(
      matmul(G, general.vectors),
      matmul(
        general.vectors,
        both(general.values, (part) => diagonal(part)),
      ),
    ),
  ).toBeLessThan(1e-13);
});
