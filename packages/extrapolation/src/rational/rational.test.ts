import fc from 'fast-check';
import { expect, test } from 'vitest';
import { continuedFraction, pade, viskovatov } from '../index.js';

const range = (n, f) => Array.from({ length: n }, (_, k) => f(k));
const factorial = (n) => (n > 1 ? n * factorial(n - 1) : 1);

test('Padé finds a rational function at its own degree, at any scale of z', () => {
  fc.assert(
    fc.property(fc.integer({ min: -8, max: 8 }), fc.integer({ min: 2, max: 8 }), (decade, n) => {
      const s = 10 ** decade;
      const r = pade(
        range(2 * n + 1, (k) => (0.8 * s) ** k + (-0.5 * s) ** k),
        n,
        n,
      );
      expect([r.numerator.length, r.denominator.length]).toEqual([2, 3]);
      expect(r.poles().re[1] * s).toBeCloseTo(1.25, 9);
      expect(r(3 / s)).toBeCloseTo(1 / (1 - 2.4) + 1 / 2.5, 9);
    }),
  );
});

test('Padé handles the blocks of an even function, and noise', () => {
  expect([...pade([1, 0, -0.5], 1, 1).denominator]).toEqual([1]);
  expect(pade([0, 0, 1], 1, 1)(3)).toBe(0);
  expect(
    pade(
      range(21, (k) => 1 + 1e-8 * Math.sin(k * k)),
      10,
      10,
      { rtol: 1e-6 },
    ).denominator,
  ).toHaveLength(2);
  expect(
    pade(
      range(21, (k) => 1 / factorial(k)),
      10,
      10,
    ).evaluate([1])[0],
  ).toBeCloseTo(Math.E, 14);
});

test('Lambert’s fraction gives the tangent', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 500 }), (tenths) => {
      const x = tenths / 10;
      const { value, error } = continuedFraction(0, (k) => [k === 1 ? x : -x * x, 2 * k - 1]);
      expect(Math.abs(value - Math.tan(x))).toBeLessThanOrEqual(error);
      expect(error).toBeLessThan(1e-12 * (1 + value * value));
    }),
  );
});

test('fractions that end, pass a zero denominator, or diverge', () => {
  expect(continuedFraction(1, (k) => [k < 3 ? 2 : 0, k - 1])).toMatchObject({ value: 2, converged: true });
  expect(continuedFraction(1, () => [-1, 1], { maxEvaluations: 1000 }).converged).toBe(false);
  expect(() => continuedFraction(0, () => [NaN, 1])).toThrow(expect.objectContaining({ code: 'NOT_FINITE' }));
});

test('Viskovatov’s fraction has the series it came from', () => {
  const series = range(12, (k) => (-1) ** k / (k + 1));
  const a = viskovatov(series);
  expect(continuedFraction(0, (k) => [(a[k - 1] ?? 0) * (k > 1 ? 0.1 : 1), 1]).value).toBeCloseTo(
    10 * Math.log(1.1),
    14,
  );
  expect([...viskovatov([2, 6, 18, 54])]).toEqual([2, -3]);
  expect(() => viskovatov([1, 0, 1])).toThrow(expect.objectContaining({ code: 'SINGULAR' }));
});
