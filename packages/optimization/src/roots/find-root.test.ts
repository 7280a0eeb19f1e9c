import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findRoot, solveNonlinear } from '../index.js';

const METHODS = ['brent', 'bisection', 'newton', 'secant'];

test('every method finds a root of any size to full precision', () => {
  fc.assert(
    fc.property(
      fc.constantFrom(...METHODS),
      fc.integer({ min: -600, max: 600 }),
      fc.constantFrom(1, 3, 1 / 3),
      (method, k, power) => {
        const root = 1.3 ** (k / 4);
        const f = (x) => Math.sign(x - root) * Math.abs(x / root - 1) ** power;
        const { value, error, converged } = findRoot(f, [-1, 1e18], { method });
        expect(converged).toBe(true);
        expect(Math.abs(value - root)).toBeLessThanOrEqual(error);
        expect(error).toBeLessThan(1e-13 * root);
      },
    ),
  );
});

test.each(METHODS)('%s tells poles, jumps and noise from roots', (method) => {
  for (const f of [Math.tan, (x) => 1 / (x - 1.5), (x) => Math.sign(x - 1.3) + 0.5])
    expect(findRoot(f, [1, 2], { method }).converged).toBe(false);
  const noisy = findRoot((x) => x ** 3 - 3 * x * x + 3 * x - 1, [0, 2.5], { method });
  expect(Math.abs(noisy.value - 1)).toBeLessThanOrEqual(noisy.error);
});

test('from a guess: double roots, cycles, edges of the domain, and no root', () => {
  expect(findRoot((x) => (x - 1) ** 2, 3)).toMatchObject({ value: expect.closeTo(1, 12), converged: true });
  expect(findRoot((x) => x ** 3 - 2 * x + 2, 0).value).toBeCloseTo(-1.7692923542386314, 14);
  expect(findRoot((x) => Math.log(x) + 50, 1).value / Math.exp(-50)).toBeCloseTo(1, 12);
  for (const f of [(x) => Math.exp(-x), (x) => x * x + 1e-12]) expect(findRoot(f, 1).converged).toBe(false);
});

test('Newton uses the derivative that it is given', () => {
  let calls = 0;
  expect(findRoot((x) => x * x - 2, 1, { derivative: (x) => ++calls && 2 * x }).value).toBeCloseTo(Math.SQRT2, 15);
  expect(calls).toBeGreaterThan(2);
});

test.each([
  ['badly scaled', ([x, y]) => [1e4 * x * y - 1, Math.exp(-x) + Math.exp(-y) - 1.0001], [0, 1]],
  ['singular', ([a, b, c, d]) => [a + 10 * b, c - d, (b - 2 * c) ** 2, (a - d) ** 2], [3, -1, 0, 1]],
  ['underdetermined', ([x, y]) => [x * x + y * y - 1], [2, 1]],
  ['flat far away', ([x]) => [Math.atan(x)], [50]],
  ['tiny', ([x]) => [1e12 * x - 1 + (1e12 * x) ** 3], [0]],
])('solves a system that is %s', (_, F, x0) => {
  const { residualNorm, converged } = solveNonlinear(F, x0);
  expect(converged).toBe(true);
  expect(residualNorm).toBeLessThan(1e-13);
});

test('a system without a solution does not converge', () => {
  for (const F of [([x]) => [x * x + 1], ([x]) => [Math.exp(x)]]) expect(solveNonlinear(F, [1]).converged).toBe(false);
});

test('refuses bad input', () => {
  expect(() => findRoot(Math.cos, [0, 1])).toThrow(expect.objectContaining({ code: 'INVALID_ARGUMENT' }));
  expect(() => findRoot(Math.log, [-1, 2])).toThrow(expect.objectContaining({ code: 'NOT_FINITE' }));
  expect(() => solveNonlinear((x) => x, [1, 2], { jacobian: () => [[1]] })).toThrow(
    expect.objectContaining({ code: 'SHAPE_MISMATCH' }),
  );
});
