import { Matrix } from '@abscissa/linalg';
import { createRandom, largestMagnitude } from '@abscissa/linalg/internal';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { rankRevealingSolver } from './dense.js';
import { gradedSolver } from './graded.js';

test('the graded factorization agrees with Algorithm 1, over several panels and for weights in any order', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 110 }), fc.constantFrom(0, 4, 32), fc.nat(), (count, smoothness, seed) => {
      const { normal, uniform } = createRandom(seed);
      const V = Matrix.generate(count, 3 * count, () => normal() / Math.sqrt(3 * count));
      const freedom = Float64Array.from({ length: V.cols }, () => (1 + V.cols * uniform()) ** -smoothness);
      const f = Float64Array.from({ length: count }, normal);
      const exact = rankRevealingSolver(V, freedom)(f);
      const gaps = gradedSolver(V, freedom)(f).map((a, k) => a - exact[k]);
      expect(largestMagnitude(gaps)).toBeLessThan(1e-10 * largestMagnitude(exact));
    }),
    { numRuns: 20 },
  );
});

test('a heavy coefficient that the conditions hardly see takes no rounding from the light ones', () => {
  const a = gradedSolver(Matrix.from([[1e-60, 0.6, 0.8]]), Float64Array.of(1, 1e-20, 1e-20))(Float64Array.of(1));
  expect(a[0] / 1e-20).toBeCloseTo(1, 13);
});

test('dependent conditions are left to Algorithm 1', () => {
  const row = [0.6, 0, 0.8];
  expect(gradedSolver(Matrix.from([row, row]), Float64Array.of(1, 1e-9, 1e-18))).toBeUndefined();
});
