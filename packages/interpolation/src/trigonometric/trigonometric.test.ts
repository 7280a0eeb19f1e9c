import { dot } from '@abscissa/linalg';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { calculusError, codeOf, discrepancy, grid, points, worst } from '../fixtures.js';
import { trigonometricInterpolant } from '../index.js';
import reference from '../rational/papers.reference.json' with { type: 'json' };

const TURN = 2 * Math.PI;
const smooth = (x: number) => Math.exp(Math.sin(x));
/** 2π·I₀(1). */
const SMOOTH_INTEGRAL = 7.954926521012845;
const jittered = (n: number, by: number) => new Float64Array(n).map((_, k) => (TURN * (k + by * Math.sin(k * k))) / n);

test.each(reference.trigonometric)('matches collocation with period $period', (row) => {
  expect(calculusError(trigonometricInterpolant(row.x, row.y, row), row)).toBeLessThan(1e-11);
});

test('interpolates, repeats and integrates, whatever the order, period and scale of the nodes', () => {
  fc.assert(
    fc.property(fc.nat(), fc.constantFrom(2 ** -900, 1, 2 ** 900), (seed, scale) => {
      const [x, y] = points(seed, 1, 14);
      const period = x.length * scale;
      const nodes = x.map((node, k) => node * scale + ((k % 3) - 1) * period);
      const t = trigonometricInterpolant(nodes, y, { period });
      expect(discrepancy(t.evaluate(nodes), y)).toBe(0);
      expect(discrepancy(t.evaluate(nodes.map((node) => node + 3 * period)), y)).toBeLessThan(1e-12);
      expect(discrepancy(t.derivative(0).evaluate(nodes), y)).toBeLessThan(1e-12);
      expect(dot(t.quadratureWeights, y) / period).toBeCloseTo(t.integral() / period, 12);
      expect(worst(t, () => 0, grid(0, period, 99))).toBeLessThanOrEqual(
        t.lebesgueConstant() * Math.max(...y.map(Math.abs)) * (1 + 1e-12),
      );
    }),
  );
});

test('keeps relative accuracy across the end of the period, with the true 2π', () => {
  const t = trigonometricInterpolant(
    [TURN / 3, (2 * TURN) / 3, TURN],
    [Math.sin(TURN / 3), Math.sin((2 * TURN) / 3), Math.sin(TURN)],
  );
  for (const x of [1e-5, 1e-10, 1e-15, -1e-15]) expect(t(x) / Math.sin(x)).toBeCloseTo(1, 13);
});

test.each([
  [64, 0],
  [1001, 0],
  [30000, 0],
  [600, 0.3],
  [9000, 0.04],
  [9001, 1e-6],
])('is spectrally accurate on %i nodes moved by %d steps', (n, by) => {
  const x = jittered(n, by);
  const t = trigonometricInterpolant(x, x.map(smooth));
  expect(worst(t, smooth, grid(-7, 7, 200))).toBeLessThan(3e-14);
  expect(t.derivative()(1)).toBeCloseTo(Math.cos(1) * smooth(1), 9);
  expect(t.integral()).toBeCloseTo(SMOOTH_INTEGRAL, 13);
  // Rough data tests the weights one by one.
  const rough = x.map((_, k) => Math.cos(k ** 1.5));
  const through = trigonometricInterpolant(x, rough);
  expect(dot(t.quadratureWeights, rough)).toBeCloseTo(through.integral(), 12);
  expect(discrepancy(through.derivative(0).evaluate(x), rough)).toBeLessThan(n * 4e-15);
});

test.each([2, 3, 8, 9])('the closed forms on %i equispaced nodes are the limits of the general ones', (n) => {
  const [exact, near] = [0, 1e-10].map((by) => trigonometricInterpolant(jittered(n, by), grid(1, 2, n)));
  expect(exact.lebesgueConstant()).toBeCloseTo(near.lebesgueConstant(), 7);
  expect(exact.lebesgueConstant({ norm: 2 })).toBeCloseTo(near.lebesgueConstant({ norm: 2 }), 7);
  expect(discrepancy(exact.coefficients.re, near.coefficients.re)).toBeLessThan(1e-8);
});

test("gives Austin's table 3.1", () => {
  expect(trigonometricInterpolant(jittered(9, 0), grid(0, 1, 9)).lebesgueConstant()).toBeCloseTo(2.36186, 4);
  const worstGrid = [0.25, 1.25, 2.25, 2.75, 3.75].map((k) => (TURN * k) / 5);
  expect(trigonometricInterpolant(worstGrid, worstGrid).lebesgueConstant()).toBeCloseTo(4.76655, 4);
});

test.each<[string, () => unknown]>([
  ['INVALID_ARGUMENT', () => trigonometricInterpolant(grid(0, TURN, 9), grid(0, 1, 9))],
  ['INVALID_ARGUMENT', () => trigonometricInterpolant([0.1, 0.5, 1.1], [1, 2, 3], { period: 1 })],
  ['INVALID_ARGUMENT', () => trigonometricInterpolant([1, 1], [1, 2])],
  ['INVALID_ARGUMENT', () => trigonometricInterpolant([0], [1], { period: 0 })],
  ['INVALID_ARGUMENT', () => trigonometricInterpolant([0], [1]).lebesgueConstant({ norm: 1 })],
  ['NOT_FINITE', () => trigonometricInterpolant(grid(0, 0.01, 500), grid(0, 1, 500))],
  ['LIMIT_EXCEEDED', () => trigonometricInterpolant(grid(0, 1, 4e4), grid(0, 1, 4e4))],
])('bad input %# is refused with %s', (code, call) => {
  expect(codeOf(call)).toBe(code);
});
