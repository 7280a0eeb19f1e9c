import {
  BandedMatrix,
  eig,
  eigSymmetric,
  Matrix,
  matmul,
  norm,
  qr,
  SparseMatrix,
  scale,
  subtract,
  transpose,
} from '@abscissa/linalg';
import { createRandom } from '@abscissa/linalg/internal';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { eigenvaluesInDisc, eigenvaluesInInterval } from '../index.js';

const gap = (a, b) => norm(subtract(a, b), { kind: Infinity });
const gaussian = (n, seed) => Matrix.generate(n, n, createRandom(seed).normal);
const chain = (n) => BandedMatrix.generate(n, n, 1, 1, (i, j) => (i === j ? 2 : -1));
const chainValues = (n) => Array.from({ length: n }, (_, k) => 2 - 2 * Math.cos((Math.PI * (k + 1)) / (n + 1)));

function withSpectrum(values, seed = 1) {
  const { Q } = qr(gaussian(values.length, seed));
  return matmul(
    Matrix.generate(Q.rows, Q.cols, (i, j) => Q.get(i, j) * values[j]),
    transpose(Q),
  );
}

function gridLaplacian(side) {
  const triplets = [];
  for (let k = 0; k < side * side; k++) {
    triplets.push([k, k, 4]);
    for (const j of [k % side ? k - 1 : -1, k - side]) if (j >= 0) triplets.push([k, j, -1], [j, k, -1]);
  }
  return SparseMatrix.fromTriplets(
    side * side,
    side * side,
    ...[0, 1, 2].map((field) => triplets.map((entry) => entry[field])),
  );
}

describe.each([undefined, 'chebyshev', 'contour'])('%s', (method) => {
  function check(A, [a, b], spectrum, tolerance = 1e-13) {
    const { values, vectors, converged } = eigenvaluesInInterval(A, [a, b], { method });
    const size = norm(spectrum, { kind: Infinity }) || 1;
    const expected = spectrum
      .filter((value) => value >= a - 1e-14 * size && value <= b + 1e-14 * size)
      .sort((x, y) => x - y);
    expect([converged, values.length]).toEqual([true, expected.length]);
    expect(gap(values, expected)).toBeLessThan(tolerance * size);
    expect(gap(matmul(transpose(vectors), vectors), Matrix.identity(values.length))).toBeLessThan(1e-12);
  }

  test('agrees with eigSymmetric', () => {
    fc.assert(
      fc.property(
        fc.integer({ min: 1, max: 70 }),
        fc.nat(),
        fc.integer({ min: -30, max: 30 }),
        fc.integer({ min: 1, max: 30 }),
        (n, seed, a, width) => {
          const G = gaussian(n, seed);
          const A = Matrix.generate(n, n, (i, j) => G.get(i, j) + G.get(j, i));
          check(A, [a / 2, (a + width) / 2], [...eigSymmetric(A).values]);
        },
      ),
      { numRuns: 25 },
    );
  });

  test('Tables 5.2 and 5.3 of Austin (2016), and eigenvalues on all the poles', () => {
    const tenths = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, -10, 10];
    const poles = Array.from({ length: 16 }, (_, k) => Math.cos((Math.PI * (k + 0.5)) / 16));
    for (const more of [[0], [Math.cos((31 * Math.PI) / 64) + 1e-14], poles])
      check(withSpectrum([...more, ...tenths]), [-1, 1], [...more, ...tenths], 1e-15);
  });

  test('high multiplicity, eigenvalues on the ends, and a crowd just outside', () => {
    const crowd = Array.from({ length: 70 }, (_, k) => 1 + 1e-6 * (k + 1));
    for (const spectrum of [
      [...new Array(30).fill(0.3), 0, 1, 2, 3],
      [0.5, 1 - 1e-6, ...crowd],
      [0, 0, 0],
    ])
      check(withSpectrum(spectrum), [0, 1], spectrum);
  });

  test('infinite ends and extreme scales', () => {
    check(chain(400), [-Infinity, 0.01], chainValues(400));
    check(chain(30), [-1e300, Infinity], chainValues(30));
    for (const factor of [1e-290, 1e290])
      check(
        scale(withSpectrum([1, 2, 3, 4]), factor),
        [1.5 * factor, 3.5 * factor],
        [1, 2, 3, 4].map((value) => value * factor),
      );
  });

  test('the middle of a grid Laplacian, where the shifted diagonal vanishes', () => {
    const line = chainValues(20);
    check(
      gridLaplacian(20),
      [3.9, 4.1],
      line.flatMap((x) => line.map((y) => x + y)),
    );
  });

  test('an unreachable tolerance is admitted', () => {
    const { values, converged } = eigenvaluesInInterval(withSpectrum([1, 2, 3, 4, 5]), [1.5, 3.5], {
      method,
      rtol: 1e-30,
    });
    expect([converged, gap(values, [2, 3]) < 1e-14]).toEqual([false, true]);
  });
});

test('the disc agrees with eig', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 50 }),
      fc.nat(),
      fc.integer({ min: -4, max: 4 }),
      fc.nat(3),
      fc.integer({ min: 1, max: 8 }),
      (n, seed, re, im, size) => {
        const A = gaussian(n, seed);
        const all = eig(A).values;
        const inside = [...all.re.keys()].filter((k) => Math.hypot(all.re[k] - re, all.im[k] - im) <= size / 2);
        const { values, converged } = eigenvaluesInDisc(A, { re, im }, size / 2);
        expect([converged, values.re.length]).toEqual([true, inside.length]);
        for (const part of ['re', 'im'])
          expect(gap(values[part].toSorted(), Float64Array.from(inside, (k) => all[part][k]).sort())).toBeLessThan(
            1e-10,
          );
      },
    ),
    { numRuns: 25 },
  );
});

test('the disc finds multiple eigenvalues, those on its rim, and those of a long band', () => {
  const multiple = eigenvaluesInDisc(withSpectrum([...new Array(21).fill(1), 1.2, 5, 6, 7]), 1, 0.5);
  expect(multiple.values.re.length).toBe(22);
  const cycle = Matrix.generate(96, 96, (i, j) => +(j === (i + 1) % 96));
  expect(eigenvaluesInDisc(cycle, 0, 1).values.re.length).toBe(96);
  const band = eigenvaluesInDisc(chain(1000), { re: 1, im: 0.01 }, 0.03);
  expect(
    gap(
      band.values.re,
      chainValues(1000).filter((value) => Math.hypot(value - 1, 0.01) <= 0.03),
    ),
  ).toBeLessThan(1e-13);
});

test('bad input is refused', () => {
  expect(() => eigenvaluesInInterval(SparseMatrix.fromTriplets(2, 2, [0], [1], [1]), [0, 1])).toThrow(/symmetric/);
  expect(() => eigenvaluesInInterval([[1]], [1, 1])).toThrow(/a < b/);
  expect(() => eigenvaluesInInterval(chain(100_000), [0, 4])).toThrow(
    expect.objectContaining({ code: 'LIMIT_EXCEEDED' }),
  );
  expect(() => eigenvaluesInDisc([[1, 2]], 0, 1)).toThrow(/square/);
  expect(() => eigenvaluesInDisc([[1]], 0, 0)).toThrow(/radius/);
});
