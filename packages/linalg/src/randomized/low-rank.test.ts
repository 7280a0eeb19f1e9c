import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectCode, flip, gaussian, seeds, skew, times, timesDiagonal } from '../../test/matrices.js';
import { lowRank, Matrix, matmul, norm, qr, subtract } from '../index.js';

const size = (A) => norm(A, { kind: 'frobenius' });

test('the error meets the tolerance and is not understated, at a rank near the best', () => {
  const decays = fc.constantFrom(
    (k) => 2 ** -k,
    (k) => (k + 1) ** -2,
    (k) => (k < 9 ? 1 : 0),
    (k) => (k < 20 ? 1 : 1e-7),
    () => 1,
  );
  const tolerances = fc.constantFrom(1e-2, 1e-6, 1e-10, 1e-14);
  fc.assert(
    fc.property(
      decays,
      tolerances,
      fc.constantFrom(1, 5, 16),
      fc.boolean(),
      seeds,
      (decay, rtol, blockSize, operator, seed) => {
        const S = Array.from({ length: 60 }, (_, k) => decay(k));
        const A = times(timesDiagonal(qr(gaussian(90, 60, seed)).Q, S), qr(gaussian(60, 60, seed + 1)).Q);
        const products = {
          rows: 90,
          cols: 60,
          multiply: (X) => matmul(A, X),
          multiplyTransposed: (X) => matmul(flip(A), X),
        };
        const { Q, B, rank, error } = lowRank(operator ? products : A, { rtol, blockSize, seed });
        const actual = size(subtract(A, times(Q, B)));
        expect(skew(Q)).toBeLessThan(1e-13);
        expect(actual).toBeLessThanOrEqual(rtol * size(A));
        expect(actual).toBeLessThanOrEqual(1.001 * error + 1e-15 * size(A));
        expect(rank).toBeLessThanOrEqual(S.filter((_, k) => norm(S.slice(k)) > (rtol / 10) * norm(S)).length + 2);
      },
    ),
    { numRuns: 80 },
  );
});

test('a zero matrix has rank zero, and bad options are refused', () => {
  expect(lowRank(Matrix.zeros(5, 4))).toMatchObject({ rank: 0, error: 0, Q: { rows: 5 }, B: { cols: 4 } });
  expectCode(() => lowRank([[1]], { rtol: -1 }), 'INVALID_ARGUMENT');
  expectCode(
    () => lowRank({ rows: 2, cols: 2, multiply: () => [[1]], multiplyTransposed: (X) => X }),
    'SHAPE_MISMATCH',
  );
});
