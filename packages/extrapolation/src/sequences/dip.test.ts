import { expect, test } from 'vitest';
import { sumSeries } from '../index.js';
import { METHODS } from './accelerator.js';

const { PI, LN2, abs, sin } = Math;

/** Each has a term that is zero only to rounding. */
const SERIES = [
  [(n) => ((-1) ** n * sin((PI * (n + 1)) / 12)) / (n + 1), PI / 24],
  [(n) => ((-1) ** n * (0.1 * n - 1.2)) / (n + 1) ** 2, 0.1 * LN2 - (1.3 * PI * PI) / 12],
  [(n) => ((-1) ** n * (0.1 * n - 2.8)) / (n + 1) ** 2, 0.1 * LN2 - (2.9 * PI * PI) / 12],
];

test('a term that nearly vanishes does not pin the sum', () => {
  for (const [term, sum] of SERIES) {
    expect(sumSeries(term)).toMatchObject({ converged: true, value: expect.closeTo(sum, 10) });
    for (const method of METHODS) {
      const { value, error, converged } = sumSeries(term, { method, maxEvaluations: 5000 });
      expect(!converged || abs(value - sum) <= Math.max(error, 1e-10 * abs(sum)), method).toBe(true);
    }
  }
});
