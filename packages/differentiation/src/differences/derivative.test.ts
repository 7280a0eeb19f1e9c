import fc from 'fast-check';
import { expect, test } from 'vitest';
import { autoDerivatives, autoHessian, derivative, gradient, hessian, jacobian } from '../index.js';

const magnitude = (min, max) => fc.integer({ min: 100 * min, max: 100 * max }).map((k) => 10 ** (k / 100));
const FAMILIES = [
  [(a, x) => Math.sin(a * x), (t) => t.sin()],
  [(a, x) => Math.log(a * x), (t) => t.log()],
  [(a, x) => 1 / (1 + (a * x) ** 2), (t) => t.mul(t).add(1).reciprocal()],
  [(a, x) => Math.cos(a * x) - 1, (t) => t.cos()],
];

test('the error estimate holds at every scale, order and side', () => {
  let converged = 0;
  fc.assert(
    fc.property(
      fc.constantFrom(...FAMILIES),
      magnitude(-2, 2),
      magnitude(-4, 2),
      fc.integer({ min: 1, max: 6 }),
      fc.constantFrom('central', 'forward'),
      ([f, jet], a, x, order, method) => {
        const result = derivative((t) => f(a, t), x, { order, method });
        const exact = autoDerivatives((t) => jet(t.mul(a)), x, { order })[order];
        if (result.converged) expect(Math.abs(result.value - exact)).toBeLessThanOrEqual(result.error);
        if (result.converged) converged++;
        if (order === 1 && method === 'central') expect(result.converged).toBe(true);
      },
    ),
    { numRuns: 400 },
  );
  // About 93% do, so the estimate cannot pass by giving up.
  expect(converged).toBeGreaterThan(340);
});

test.each([
  ['a tiny point', Math.exp, 1e-20, 1],
  ['a pole nearby', (x) => 1 / x, 1e-100, -1e200],
  ['a kink nearby', (x) => Math.abs(x - 1e-7), 0, -1],
  ['a narrow odd bump', (x) => x * Math.exp(-1e16 * x * x), 0, 1],
  ['a steep cubic', (x) => 1e12 * x - 1 + (1e12 * x) ** 3, 0, 1e12],
  ['a slow function', (x) => Math.exp(x / 1e6), 0, 1e-6],
])('finds the step for %s', (_, f, x, exact) => {
  const { value, converged } = derivative(f, x);
  expect(converged).toBe(true);
  expect(value / exact).toBeCloseTo(1, 10);
});

test('admits kinks, jumps and infinite slopes', () => {
  for (const f of [Math.abs, Math.sign, Math.sqrt, (x) => Math.exp(x) + 1e-4 * Math.abs(x)])
    expect(derivative(f, 0).converged).toBe(false);
  expect(derivative((x) => x * Math.abs(x), 0, { order: 2 }).converged).toBe(false);
  expect(derivative(Math.abs, 0, { method: 'backward' }).value).toBeCloseTo(-1, 13);
});

test('stays inside the interval and the budget', () => {
  const points = [];
  const result = derivative((x) => points.push(x) && Math.exp(x), 1, { interval: [0.5, 1], maxEvaluations: 15 });
  expect(result.evaluations).toBe(points.length);
  expect(points.length).toBeLessThanOrEqual(15);
  expect(points.every((x) => x >= 0.5 && x <= 1)).toBe(true);
  expect(result.converged).toBe(true);
  expect(Math.abs(result.value - Math.E)).toBeLessThanOrEqual(result.error);
  expect(result.error).toBeLessThan(1e-10);
});

test('partial derivatives cope with variables of unlike scales', () => {
  const f = ([x, y]) => Math.log(x) * Math.log(y);
  const point = [1e-4, 1e5];
  const exact = autoHessian(([x, y]) => x.log().mul(y.log()), point).data;
  hessian(f, point).value.data.forEach((entry, k) => {
    expect(entry / exact[k]).toBeCloseTo(1, 6);
  });
  expect(gradient(f, point).value[1] / (Math.log(1e-4) / 1e5)).toBeCloseTo(1, 10);
  expect(jacobian((v) => [f(v), v[0]], point).value.get(1, 0)).toBeCloseTo(1, 12);
  expect(jacobian(([x]) => [x === 0 ? 0 : NaN], [0]).converged).toBe(false);
});

test('refuses bad input', () => {
  expect(() => derivative(Math.log, -1)).toThrow(expect.objectContaining({ code: 'NOT_FINITE' }));
  expect(() => derivative(Math.exp, 0, { order: 7 })).toThrow(expect.objectContaining({ code: 'LIMIT_EXCEEDED' }));
  expect(() => derivative(() => undefined, 0)).toThrow(expect.objectContaining({ code: 'INVALID_ARGUMENT' }));
  expect(() => gradient(() => 0, [])).toThrow(expect.objectContaining({ code: 'INVALID_ARGUMENT' }));
});
