import fc from 'fast-check';
import { expect, test } from 'vitest';
import { accelerate, richardson, sidiW, weightedAverages } from '../index.js';
import { METHODS } from './accelerator.js';

const range = (n, f) => Array.from({ length: n }, (_, k) => f(k));
const sums = (n, term) => range(n, (k) => range(k + 1, term).reduce((a, b) => a + b));
const amount = fc.integer({ min: 10, max: 300 }).map((k) => k / 100);
const ratio = fc.integer({ min: 20, max: 80 }).map((k) => k / 100);

test('each transformation is exact on its kernel', () => {
  fc.assert(
    fc.property(amount, amount, ratio, (limit, c, q) => {
      const geometric = (n) => range(n, (k) => limit + c * (-q) ** k);
      const kernels = [
        ['aitken', geometric(3)],
        ['wynn', range(5, (k) => limit + c * q ** k + (-0.9) ** k)],
        ['euler', range(4, (k) => limit + (-1) ** k * (c + q * k * k))],
        ...['levin-t', 'levin-u', 'levin-d', 'levin-v', 'weniger', 'drummond'].map((method) => [method, geometric(6)]),
        ['levin-u', range(5, (k) => limit + c / (k + 2))],
      ];
      for (const [method, values] of kernels) expect(accelerate(values, { method }).value).toBeCloseTo(limit, 10);

      const x = [1, 1.5, 3, 4, 7];
      const remainders = x.map((t, k) => (-q) ** k / t);
      expect(
        sidiW(
          x,
          x.map((t, k) => limit + remainders[k] * (c + t ** -3)),
          remainders,
        ).value,
      ).toBeCloseTo(limit, 11);
      const damped = x.map((t, k) => limit + (-1) ** k * t ** c * Math.exp(-q * t) * (1 + t ** -2));
      expect(weightedAverages(x, damped, { power: c, decay: q }).value).toBeCloseTo(limit, 10);
      const h = [0.3, 1, 0.1];
      expect(
        richardson(
          h,
          h.map((t) => limit + t ** q - c * t ** (2 * q)),
          { powers: q },
        ).value,
      ).toBeCloseTo(limit, 11);
      expect(
        richardson(
          h,
          h.map((t) => limit + t ** q - c * t ** 3),
          { powers: [q, 3] },
        ).value,
      ).toBeCloseTo(limit, 11);
    }),
  );
});

test.each(METHODS)('%s is honest at any length and scale, and with zero terms', (method) => {
  for (const scale of [1e-300, 1, 1e300]) {
    for (const n of [8, 20, 300]) {
      const { value, error } = accelerate(
        sums(n, (k) => (scale * (-1) ** k) / (k + 1)),
        { method },
      );
      expect(Math.abs(value - scale * Math.LN2)).toBeLessThanOrEqual(error);
      expect(error).toBeLessThan(scale * (n > 8 ? 1e-5 : 0.1));
    }
  }
  expect(accelerate([0, 1, 3, 3, 3], { method })).toMatchObject({ value: 3, converged: true });
  expect(
    accelerate(
      sums(60, (k) => (k % 2 ? 0 : (-0.5) ** (k / 2))),
      { method },
    ).value,
  ).toBeCloseTo(2 / 3, 9);
});

test('weighted averages have the weights of the paper', () => {
  const [x, values] = [
    [2, 3, 4],
    [1, 5, 2],
  ];
  const weights = x.map((t, k) => [1, 2, 1][k] * Math.exp(0.3 * t) * t ** 1.5);
  const mean = weights.reduce((sum, w, k) => sum + w * values[k], 0) / weights.reduce((a, b) => a + b);
  expect(weightedAverages(x, values, { power: -0.5, decay: 0.3 }).value).toBeCloseTo(mean, 13);
});

test('refuses bad input', () => {
  expect(() => accelerate([])).toThrow(expect.objectContaining({ code: 'INVALID_ARGUMENT' }));
  expect(() => accelerate([1, 2], { method: 'levin' })).toThrow(expect.objectContaining({ code: 'INVALID_ARGUMENT' }));
  expect(() => sidiW([1, 2], [1, 2], [1])).toThrow(expect.objectContaining({ code: 'SHAPE_MISMATCH' }));
  expect(() => richardson([1, 1], [1, 2])).toThrow(expect.objectContaining({ code: 'INVALID_ARGUMENT' }));
});
