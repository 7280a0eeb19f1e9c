import { cDiv, cExp, cLog, complex } from '@abscissa/linalg/internal';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { analyticDerivative } from '../index.js';

test('finds a radius for a pole at any distance', () => {
  fc.assert(
    fc.property(fc.integer({ min: -30, max: 30 }), fc.integer({ min: 1, max: 30 }), (k, order) => {
      const pole = 1.5 ** k;
      let exact = 1 / pole;
      for (let j = 1; j <= order; j++) exact *= j / pole;
      const result = analyticDerivative((z) => cDiv(complex(1), complex(pole - z.re, -z.im)), 0, { order });
      expect(result.converged).toBe(true);
      expect(Math.abs(result.value - exact)).toBeLessThanOrEqual(result.error);
    }),
    { numRuns: 40 },
  );
});

test('reaches orders whose factorial overflows', () => {
  expect(analyticDerivative(cExp, 0, { order: 300 }).value).toBeCloseTo(1, 10);
});

test('the complex step takes one evaluation', () => {
  expect(analyticDerivative(cLog, 4)).toMatchObject({ value: 0.25, evaluations: 1, converged: true });
});

test('notices a cut', () => {
  expect(analyticDerivative(cLog, 1, { order: 2, radius: 2 }).converged).toBe(false);
  expect(() => analyticDerivative(cLog, -1)).toThrow(expect.objectContaining({ code: 'INVALID_ARGUMENT' }));
});
