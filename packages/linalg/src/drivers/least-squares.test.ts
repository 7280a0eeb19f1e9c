import fc from 'fast-check';
import { expect, test } from 'vitest';
import { gap, gaussian, seeds, timesDiagonal } from '../../test/matrices.js';
import { createRandom } from '../core/random.js';
import { BandedMatrix, lstsq, matvec, qr, svd } from '../index.js';

const times = Array.from({ length: 365 }, (_, i) => 1.7e12 + 864e5 * i);
const line = times.map((_, i) => 2 * i + 5);
const [intercept, slope] = [5 - 3.4e12 / 864e5, 2 / 864e5];
const ratios = (found, expected) =>
  gap(
    expected.map((value, j) => found[j] / value),
    expected.map(() => 1),
  );

test('a line through timestamps has rank 2', () => {
  const A = times.map((t) => [1, t]);
  const { rank, solution, residualNorm } = lstsq(A, line);
  expect([rank, residualNorm < 1e-8]).toEqual([2, true]);
  for (const found of [solution, svd(A).solve(line), qr(A).solve(line), lstsq(A, line, { rtol: 1e-20 }).solution]) {
    expect(ratios(found, [intercept, slope])).toBeLessThan(1e-12);
  }
  expect(lstsq(A, line, { rtol: 1e-10 }).rank).toBe(1);
});

test('the solution does not depend on the units of the columns, dense or banded', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 25 }), seeds, fc.constantFrom(12, 150), (n, seed, decades) => {
      const { uniform, normal } = createRandom(seed);
      const units = Array.from({ length: n }, () => 10 ** (decades * (2 * uniform() - 1)));
      const band = BandedMatrix.generate(n + 2, n, 2, 1, (i, j) => (i === j ? 9 : normal()) * units[j]);
      const x = units.map((unit) => 1 / unit);
      const b = matvec(band, x);
      const A = band.toArray();
      const fits = [lstsq(A, b), lstsq(band, b), lstsq(band, b, { rtol: 0 })];
      for (const found of [...fits.map((fit) => fit.solution), svd(A).solve(b), qr(A).solve(b)])
        expect(ratios(found, x)).toBeLessThan(1e-12);
    }),
    { numRuns: 50 },
  );
});

test('dependent columns of unlike units get the shortest solution', () => {
  expect(
    ratios(
      lstsq(
        [
          [1, 1000],
          [2, 2000],
        ],
        [1, 2],
      ).solution,
      [1 / 1000001, 1000 / 1000001],
    ),
  ).toBeLessThan(1e-14);
  for (const [row, expected] of [
    [(t) => [1, t, t], [intercept, slope / 2, slope / 2]],
    [(t) => [t, 1, 1000 * t], [slope / 1000001, intercept, slope / 1000.001]],
    [(t) => [1, 3, t], [intercept / 10, 0.3 * intercept, slope]],
  ]) {
    const { rank, solution } = lstsq(times.map(row), line);
    expect([rank, ratios(solution, expected) < 1e-9]).toEqual([2, true]);
  }
});

test('a wide system is solved exactly, whatever its units', () => {
  const A = timesDiagonal(gaussian(3, 5, 1), [1e18, 1, 1e-18, 1, 1e-9]);
  for (const x of [lstsq(A, [1, 2, 3]).solution, qr(A).solve([1, 2, 3]), svd(A).solve([1, 2, 3])]) {
    expect(gap(matvec(A, x), [1, 2, 3])).toBeLessThan(1e-13);
  }
  const long = BandedMatrix.generate(2999, 3000, 0, 1, (i, j) => (i === j ? -1 : 1) * (j % 2 ? 1e6 : 1));
  const { rank, residualNorm } = lstsq(long, new Float64Array(2999).fill(1));
  expect([rank, residualNorm < 1e-9]).toEqual([2999, true]);
});

test('a very tall system is reduced in stages', () => {
  const [A, b] = [gaussian(2500, 7, 1), gaussian(2500, 2, 2)];
  expect(gap(lstsq(A, b).solution, qr(A).solve(b))).toBeLessThan(1e-14);
  const twice = A.toArray().map((row) => [...row, row[0]]);
  expect(lstsq(twice, b).rank).toBe(7);
});
