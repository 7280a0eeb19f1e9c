import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectCode, gap, gaussian, seeds, times } from '../../test/matrices.js';
import { createRandom } from '../core/random.js';
import { BandedMatrix, cond, lstsq, Matrix, matvec, norm, pinv, solve } from '../index.js';
import { withScalarBackend } from '../runtime/runtime.js';
import { solveTridiagonal } from './tridiagonal.js';

const size = fc.integer({ min: 1, max: 30 });
const width = fc.nat(5);

test('products and solves agree with the dense ones', () => {
  fc.assert(
    fc.property(size, width, width, seeds, (n, lower, upper, seed) => {
      const A = BandedMatrix.generate(n, n, lower, upper, createRandom(seed).normal);
      const dense = Matrix.from(A.toArray());
      fc.pre(cond(dense) < 1e10);
      const X = gaussian(n, 2, seed + 1);
      expect(gap(solve(A, times(dense, X)), X)).toBeLessThan(1e-14 * cond(dense));
      expect(gap(matvec(A, X.data.subarray(n)), matvec(dense, X.data.subarray(n)))).toBeLessThan(1e-14);
    }),
  );
});

test('a tridiagonal system is solved in pieces alike on both backends, in scratch or outside', () => {
  fc.assert(
    fc.property(fc.constantFrom(2, 3, 1023, 1024, 1025, 1026, 2500), seeds, (n, seed) => {
      const A = BandedMatrix.generate(n, n, 1, 1, createRandom(seed).normal);
      const b = matvec(A, gaussian(n, 1, seed + 1).data);
      // The corners of the storage lie outside the matrix.
      A.band[0] = A.band[3 * n - 1] = NaN;
      const [x, outside, scalar] = [b.slice(), b.slice(), b.slice()];
      const squares = solveTridiagonal(A.band, b, x);
      expect(solveTridiagonal(A.band, b, outside, 0)).toBe(squares);
      expect(withScalarBackend(() => solveTridiagonal(A.band, b, scalar)) / squares).toBeCloseTo(1, 10);
      expect(gap(outside, x) + gap(scalar, x)).toBe(0);
      expect(gap(matvec(A, x), b)).toBeLessThan(1e-14);
    }),
    { numRuns: 40 },
  );
});

test('least squares gives the shortest solution at every shape and rank', () => {
  fc.assert(
    fc.property(size, size, width, width, seeds, (m, n, lower, upper, seed) => {
      const { uint32 } = createRandom(seed);
      const A = BandedMatrix.generate(m, n, lower, upper, () => (uint32() % 3) - 1);
      const b = gaussian(m, 2, seed + 1);
      const [found, expected] = [lstsq(A, b), lstsq(A.toArray(), b)];
      expect(found.rank).toBe(expected.rank);
      expect(gap(found.solution, expected.solution)).toBeLessThan(1e-13 * (1 + norm(pinv(A.toArray())) ** 2));
      expect(found.residualNorm).toBeCloseTo(expected.residualNorm, 8);
    }),
    { numRuns: 400 },
  );
});

test('a long rank-deficient system stays banded', () => {
  const n = 50_000;
  const differences = BandedMatrix.generate(n - 1, n, 0, 1, (i, j) => (i === j ? -1 : 1));
  const { solution, rank } = lstsq(differences, new Float64Array(n - 1).fill(1));
  expect(rank).toBe(n - 1);
  expect(
    gap(
      solution,
      Array.from(solution, (_, j) => j - (n - 1) / 2),
    ),
  ).toBeLessThan(1e-11);
});

test('singular and oversized matrices are refused', () => {
  const neumann = BandedMatrix.generate(500, 500, 1, 1, (i, j) => (i !== j ? -0.1 : i % 499 ? 0.2 : 0.1));
  expectCode(() => solve(neumann, new Float64Array(500)), 'SINGULAR');
  const hidden = (n) => BandedMatrix.generate(n, n, 0, 1, (i, j) => (i === j ? 1 : -2));
  expect(lstsq(hidden(100), new Float64Array(100)).rank).toBe(99);
  expectCode(() => lstsq(hidden(5000), new Float64Array(5000)), 'SINGULAR');
  expectCode(() => BandedMatrix.generate(1e6, 1e6, 500, 500, () => 1), 'LIMIT_EXCEEDED');
  expectCode(() => BandedMatrix.generate(3, 3, 1, 1, () => NaN), 'NOT_FINITE');
});
