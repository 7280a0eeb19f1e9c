import { expect, test } from 'vitest';
import { msnSolveNonlinear } from '../index.js';

const { abs, cos, cosh, exp, log, PI, tanh } = Math;
const at = (f, ...points) => points.map((x) => ({ x, value: f(x) }));
const bratu = (lambda) => ({ order: 2, residual: (_, u) => u[2] + lambda * exp(u[0]), conditions: at(() => 0, 0, 1) });

function expectSolved(u, exact, size = 1) {
  const [a, b] = u.interval;
  const errors = Array.from({ length: 101 }, (_, k) => a + ((b - a) * k) / 100).map((x) => abs(u(x) - exact(x)));
  expect(u.converged).toBe(true);
  expect(Math.max(...errors)).toBeLessThan(Math.min(1e-11 * size, u.error + 4e-15 * size));
}

test("the guess chooses the branch of Bratu's problem, and past the fold there is none", () => {
  for (const [theta, guess] of [
    [2, undefined],
    [9, (x) => 14 * x * (1 - x)],
  ]) {
    const u = msnSolveNonlinear(bratu(theta ** 2 / 2 / cosh(theta / 4) ** 2), { guess });
    expectSolved(u, (x) => -2 * log(cosh(((x - 0.5) * theta) / 2) / cosh(theta / 4)));
  }
  const none = msnSolveNonlinear(bratu(3.52));
  expect([none.converged, none.error]).toEqual([false, Infinity]);
});

test("continuation reaches Blasius's solution, which Newton's method misses", () => {
  const conditions = [
    { x: 0, value: 0 },
    { x: 0, order: 1, value: 0 },
    { x: 15, order: 1, value: 1 },
  ];
  const u = msnSolveNonlinear({ order: 3, residual: (_, u) => 2 * u[3] + u[0] * u[2], conditions });
  // Boyd 1999.
  expect(u.derivative(2)(0)).toBeCloseTo(0.3320573362151963, 10);
});

test('a shock, slopes at both ends, a mixed condition of a fourth order, and the zero solution', () => {
  const shock = (x) => -tanh(x / 0.04);
  expectSolved(
    msnSolveNonlinear({ order: 2, residual: (_, u) => 0.02 * u[2] - u[0] * u[1], conditions: at(shock, 0, 1) }),
    shock,
  );
  const flat = [0, PI].map((x) => ({ x, order: 1, value: 0 }));
  expectSolved(
    msnSolveNonlinear({ order: 2, residual: (x, u) => u[2] - u[0] ** 3 + cos(x) + cos(x) ** 3, conditions: flat }),
    cos,
  );
  const inverse = (x) => 1 / (1 + x);
  const conditions = [...at(inverse, 0, 1), { x: 0, order: 1, value: -1 }, { x: 1, weights: [1, 2], value: 0 }];
  expectSolved(msnSolveNonlinear({ order: 4, residual: (_, u) => u[4] - 24 * u[0] ** 5, conditions }), inverse);
  const damped = { order: 2, residual: (_, u) => u[2] - u[0] ** 3 - u[0], conditions: at(() => 0, 0, 1) };
  expectSolved(msnSolveNonlinear(damped, { guess: 1 }), () => 0);
});

test.each([
  [1e-12, 1, 0],
  [1e12, 1e-6, 0],
  [1, 1e6, 1e9],
])('a size of %d on a length of %d from %d', (size, length, start) => {
  const exact = (x) => size / (1 + (x - start) / length);
  const residual = (_, u) => (u[2] * length ** 2) / size - 2 * (u[0] / size) ** 3;
  expectSolved(msnSolveNonlinear({ order: 2, residual, conditions: at(exact, start, start + length) }), exact, size);
});

test('a narrow source between the first nodes is felt', () => {
  const residual = (x, u) => u[2] + exp(-(((x - 0.5) / 0.004) ** 2));
  const u = msnSolveNonlinear({ order: 2, residual, conditions: at(() => 0, 0, 1) });
  expect(u(0.25)).toBeCloseTo((0.004 * Math.sqrt(PI)) / 8, 13);
});

test('bad input is refused', () => {
  expect(() => msnSolveNonlinear({ ...bratu(1), order: 3 })).toThrow(/number of conditions/);
  expect(() => msnSolveNonlinear({ ...bratu(1), residual: (_, u) => u[2] + 1 / u[0] })).toThrow(/another guess/);
  expect(() => msnSolveNonlinear({ ...bratu(1), residual: () => [0] })).toThrow(/a number/);
});
