import fc from 'fast-check';
import { expect, test } from 'vitest';
import { minimize, minimizeGlobal, minimizeScalar } from '../index.js';

const { exp, sin, cos, PI } = Math;
const METHODS = ['bfgs', 'newton', 'nelder-mead'];
const rosenbrock = ([x, y]) => (1 - x) ** 2 + 100 * (y - x * x) ** 2;

test('every method descends Rosenbrock’s valley from anywhere, at any scale of f', () => {
  const coordinate = fc.integer({ min: -50, max: 50 }).map((k) => k / 10);
  fc.assert(
    fc.property(
      fc.constantFrom(...METHODS),
      coordinate,
      coordinate,
      fc.integer({ min: -50, max: 50 }),
      (method, x, y, decade) => {
        const result = minimize((at) => 10 ** decade * rosenbrock(at), [x, y], { method });
        expect(result.converged).toBe(true);
        expect(result.x[0]).toBeCloseTo(1, 7);
      },
    ),
    { numRuns: 60 },
  );
});

test.each(METHODS)('%s leaves a saddle, and admits when there is no minimum', (method) => {
  expect(minimize(([x, y]) => x * y + x ** 4 + y ** 4, [0, 0], { method }).value).toBeCloseTo(-1 / 8, 14);
  expect(
    minimize(([x, y]) => (1e4 * x * y - 1) ** 2 + (exp(-x) + exp(-y) - 1.0001) ** 2, [0, 1], { method }).value,
  ).toBeLessThan(1e-18);
  for (const f of [([x]) => x ** 3, ([x]) => -Math.log(x + 1)])
    expect(minimize(f, [0], { method }).converged).toBe(false);
  expect(minimize(rosenbrock, [-1.2, 1], { method, maxIterations: 3 }).converged).toBe(false);
});

test.each(METHODS)('%s tells an asymptote from a plateau', (method) => {
  const asymptotes = [([x]) => exp(-x), ([x]) => Math.atan(x), ([x, y]) => 1 + exp(x) + y * y];
  for (const f of asymptotes) expect(minimize(f, [0, 1], { method }).converged).toBe(false);
  const plateaus = [([x]) => Math.max(0, 3 - x) ** 2, ([x, y]) => 1 + Math.max(0, 3 - x) ** 2 + y * y];
  for (const f of plateaus) expect(minimize(f, [0, 1], { method }).converged).toBe(true);
});

test('given derivatives save evaluations', () => {
  const gradient = ([x, y]) => [2 * (x - 1) - 400 * x * (y - x * x), 200 * (y - x * x)];
  const hessian = ([x, y]) => [
    [2 - 400 * y + 1200 * x * x, -400 * x],
    [-400 * x, 200],
  ];
  for (const options of [{ gradient }, { gradient, hessian }, { gradient, method: 'newton' }]) {
    const { x, evaluations } = minimize(rosenbrock, [-1.2, 1], options);
    expect(x[1]).toBeCloseTo(1, 11);
    expect(evaluations).toBeLessThan(120);
  }
});

test('one variable: smooth, kinked, at an end, partly undefined', () => {
  expect(minimizeScalar(cos, [0, 6]).x).toBeCloseTo(PI, 7);
  expect(minimizeScalar((x) => Math.abs(x - 1), [0, 5]).x).toBeCloseTo(1, 9);
  expect(minimizeScalar(exp, [2, 3]).x).toBe(2);
  expect(minimizeScalar((x) => x - Math.log(x), [-10, 3]).x).toBeCloseTo(1, 7);
});

test('one variable: a pole is no minimum, and a cusp or a narrow well is', () => {
  for (const f of [(x) => -1 / Math.abs(x - 1), (x) => 1 / (x - 1), (x) => Math.log(Math.abs(x - 1))])
    expect(minimizeScalar(f, [0, 3]).converged).toBe(false);
  for (const f of [(x) => Math.abs(x - 1) ** 0.1, (x) => -1 / (1e-12 + (x - 1) ** 2)])
    expect(minimizeScalar(f, [0, 3])).toMatchObject({ x: expect.closeTo(1, 8), converged: true });
});

test('one variable: a low end on a slope leads on to its own valley', () => {
  const f = (x) => Math.min(100 * (x - 0.1) ** 2 - 2, (x - 2) ** 2);
  expect(minimizeScalar(f, [0, 4]).x).toBeCloseTo(0.1, 7);
});

test.each([1, 2, 3])('the hundred-digit challenge, seed %i', (seed) => {
  const f = ([x, y]) =>
    exp(sin(50 * x)) + sin(60 * exp(y)) + sin(70 * sin(x)) + sin(sin(80 * y)) - sin(10 * (x + y)) + (x * x + y * y) / 4;
  expect(minimizeGlobal(f, [-1, -1], [1, 1], { seed })).toMatchObject({
    value: expect.closeTo(-3.306868647475237, 12),
    converged: true,
  });
});

test('the global search stays in its box, and repeats itself', () => {
  const run = () => minimizeGlobal(([x, y]) => (x < 1 ? -Infinity : x + y * y), [1, -1], [2, 1], { population: 8 });
  expect(run().value).toBeCloseTo(1, 14);
  expect(run()).toEqual(run());
});

test('refuses bad input', () => {
  expect(() => minimize(() => NaN, [1])).toThrow(expect.objectContaining({ code: 'NOT_FINITE' }));
  expect(() => minimize(rosenbrock, [0, 0], { gradient: () => [1] })).toThrow(
    expect.objectContaining({ code: 'SHAPE_MISMATCH' }),
  );
  expect(() => minimizeGlobal(rosenbrock, [0, 1], [1, 0])).toThrow(/upper\[1\]/);
});
