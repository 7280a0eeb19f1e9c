import {
  BandedMatrix,
  eigSymmetric,
  Matrix,
  matmul,
  matvec,
  norm,
  SparseMatrix,
  subtract,
  transpose,
} from '@abscissa/linalg';
import { createRandom } from '@abscissa/linalg/internal';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { eigenvaluesInDisc, eigenvaluesInInterval, eigenvaluesNear } from '../index.js';
import { lanczosSearch } from './lanczos.js';
import { sliceSpectrum } from './slices.js';
import { SymmetricProblem } from './symmetric-problem.js';

const gap = (a, b) => norm(subtract(a, b), { kind: Infinity });
const diagonal = (values) =>
  SparseMatrix.fromTriplets(values.length, values.length, [...values.keys()], [...values.keys()], values);
const withCode = (code) => expect.objectContaining({ code });

function symmetricBand(n, seed, shift = 0, size = 1) {
  const { normal } = createRandom(seed);
  const G = BandedMatrix.generate(n, n, 2, 2, normal);
  return BandedMatrix.generate(n, n, 2, 2, (i, j) => size * (G.get(i, j) + G.get(j, i)) + (i === j ? shift : 0));
}

test('the nearest values agree with eigSymmetric, with or without a mass', () => {
  const targets = fc.oneof(
    fc.constantFrom('smallest', 'largest', 1e9),
    fc.integer({ min: -40, max: 40 }).map((k) => k / 10),
  );
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 90 }),
      targets,
      fc.nat(12),
      fc.boolean(),
      fc.nat(),
      (n, target, wanted, weighed, seed) => {
        const [A, mass] = [symmetricBand(n, seed), weighed ? symmetricBand(n, seed + 1, 1, 0.04) : undefined];
        const count = Math.min(n, wanted);
        const point = { smallest: -1e3, largest: 1e3 }[target] ?? target;
        const all = eigSymmetric(A.toArray(), { mass: mass?.toArray() }).values;
        const expected = all
          .sort((x, y) => Math.abs(x - point) - Math.abs(y - point))
          .slice(0, count)
          .sort();
        const { values, vectors, converged } = eigenvaluesNear(A, target, count, { mass });
        expect([converged, gap(values, expected) < 1e-12]).toEqual([true, true]);
        const weighedVectors = mass ? matmul(mass.toArray(), vectors) : vectors;
        expect(gap(matmul(transpose(vectors), weighedVectors), Matrix.identity(count))).toBeLessThan(1e-12);
      },
    ),
    { numRuns: 40 },
  );
});

test('a few of a very multiple eigenvalue are found without the rest', () => {
  const A = diagonal(Array.from({ length: 8000 }, (_, k) => (k < 2 ? k - 2 : k < 7990 ? 1 : 3)));
  for (const [target, count, expected] of [
    ['smallest', 5, [-2, -1, 1, 1, 1]],
    [1, 3, [1, 1, 1]],
    [2.5, 12, [1, 1, ...new Array(10).fill(3)]],
  ]) {
    const { values, converged } = eigenvaluesNear(A, target, count);
    expect([converged, gap(values, expected) < 1e-13]).toEqual([true, true]);
  }
});

test('Lanczos itself finds multiple eigenvalues, and those beside its shift', () => {
  const inside = [0.2, 0.2, 0.2, 0.5 + 0.0137 / 2 + 1e-12, 0.7, 0.7, 0.99];
  const problem = SymmetricProblem.from(
    diagonal([...inside, ...Array.from({ length: 400 }, (_, k) => (k % 2 ? 1.1 + k / 900 : -0.1 - k / 900))]),
    {},
  );
  const [slice] = sliceSpectrum(problem, 0, problem.factor, 1.1);
  const { values, residuals } = problem.rayleighRitz(lanczosSearch(problem, slice));
  expect(
    gap(
      values.map((value) => value / problem.factor),
      inside,
    ),
  ).toBeLessThan(1e-15);
  expect(Math.max(...residuals)).toBeLessThan(1e-13);
});

test.each([undefined, 'chebyshev', 'contour'])('linear elements in any units, by %s', (method) => {
  const n = 200;
  const unit = (i) => 10 ** (3 * (i % 3));
  const [K, mass] = [
    [2, -1],
    [4e-20, 1e-20],
  ].map(([a, b]) => BandedMatrix.generate(n, n, 1, 1, (i, j) => (i === j ? a : b) * unit(i) * unit(j)));
  const all = Array.from({ length: n }, (_, k) => Math.cos((Math.PI * (k + 1)) / (n + 1))).map(
    (c) => (1 - c) / (2 + c),
  );
  const { values, vectors, residuals, converged } = eigenvaluesInInterval(K, [0.1e20, 0.15e20], { mass, method });
  expect([
    converged,
    gap(
      values.map((value) => value / 1e20),
      all.filter((value) => value > 0.1 && value < 0.15),
    ) < 1e-15,
  ]).toEqual([true, true]);
  const v = vectors.toArray().map(([first]) => first);
  expect(
    norm(
      subtract(
        matvec(K, v),
        matvec(mass, v).map((entry) => values[0] * entry),
      ),
    ),
  ).toBeLessThan(1e-11 * norm(matvec(K, v)));
  expect(residuals[0]).toBeLessThan(1e-11 * norm(matvec(K, v)));
});

test('a nearly singular mass sends an eigenvalue far out, and the others stay sharp', () => {
  const mass = [
    [1, 1 - 2 ** -30, 0],
    [1 - 2 ** -30, 1, 0],
    [0, 0, 1],
  ];
  const { values, converged } = eigenvaluesInInterval(Matrix.identity(3), [0, Infinity], { mass });
  expect([
    converged,
    gap(values.subarray(0, 2), [1 / (2 - 2 ** -30), 1]) < 1e-14,
    Math.abs(values[2] / 2 ** 30 - 1) < 1e-6,
  ]).toEqual([true, true, true]);
});

test('matrices of all kinds work after structuredClone', () => {
  const band = symmetricBand(12, 1);
  for (const A of [band, Matrix.from(band.toArray()), diagonal([1, 2, 3])]) {
    const works = [
      (M) => eigenvaluesInInterval(M, [0, 2.5]),
      (M) => eigenvaluesNear(M, 0, 2),
      (M) => eigenvaluesInDisc(M, 0, 2.5),
    ];
    for (const work of works) expect(work(structuredClone(A))).toEqual(work(A));
  }
});

test('bad input is refused', () => {
  const A = diagonal([1, 2]);
  for (const args of [
    ['least', 1],
    [0, 3],
    [0, 1.5],
    [0, 1, null],
    [
      0,
      1,
      {
        mass: [
          [1, 0.5],
          [0, 1],
        ],
      },
    ],
  ]) {
    expect(() => eigenvaluesNear(A, ...args)).toThrow(withCode('INVALID_ARGUMENT'));
  }
  expect(() => eigenvaluesNear(A, NaN, 1)).toThrow(withCode('NOT_FINITE'));
  expect(() => eigenvaluesNear(A, 0, 1, { mass: [[1]] })).toThrow(withCode('SHAPE_MISMATCH'));
  for (const mass of [
    [
      [1, 2],
      [2, 1],
    ],
    [
      [1, 1],
      [1, 1],
    ],
    [
      [1, 0],
      [0, 0],
    ],
  ]) {
    expect(() => eigenvaluesInInterval(A, [0, 1], { mass })).toThrow(withCode('NOT_POSITIVE_DEFINITE'));
  }
});
