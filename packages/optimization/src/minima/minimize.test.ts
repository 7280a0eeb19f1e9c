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

test.each(METHODS)(
  '%s claims nothing on a slanted or curved edge of the domain, and follows a straight one',
  (method) => {
    const bowl = ([x, y]) => (x - 2) ** 2 + 3 * (y - 1) ** 2;
    for (const isOutside of [([x, y]) => x + y > 1, ([x, y]) => x * x + y * y > 1])
      expect(minimize((at) => (isOutside(at) ? NaN : bowl(at)), [0.9, 0], { method }).converged).toBe(false);
    const walled = minimize(([x, y]) => (x < 1 ? NaN : x + (y - x) ** 2), [3, 0], { method });
    expect(walled).toMatchObject({ converged: true, value: expect.closeTo(1, 13) });
  },
);

test('a sum of squares that can run out along a plateau or a curved valley ends right or not converged', () => {
  fc.assert(
    fc.property(fc.integer({ min: 50, max: 120 }), fc.integer({ min: -3000, max: 0 }), (rate, offset) => {
      const misfit = ([a, b, c], x) => a * exp(b * x) + c - 2 * exp((rate / 1000) * x) - offset;
      const { x, converged } = minimize(
        (at) => [1, 20, 40, 60, 80].reduce((sum, t) => sum + misfit(at, t) ** 2, 0),
        [1, 0, 0],
      );
      if (converged) expect(x[1]).toBeCloseTo(rate / 1000, 7);
    }),
    { numRuns: 25 },
  );
  // A valley that is level from end to end is all minima.
  expect(minimize(([x, y]) => 1 + (x + y - 1000) ** 2, [1, 1]).converged).toBe(true);
});

test('variables in any units, from 0 too, and far from the origin', () => {
  const unit = fc.integer({ min: -8, max: 8 }).map((k) => 10 ** k);
  fc.assert(
    fc.property(unit, unit, fc.constantFrom(0, 1, 1e6), (u, v, offset) => {
      const { value, converged } = minimize(
        ([x, y]) => 1 + rosenbrock([x / u - offset, y / v - offset]),
        [offset * u, offset * v],
      );
      expect({ value, converged }).toEqual({ value: expect.closeTo(1, 12), converged: true });
    }),
  );
  const wood = ([a, b, c, d]) =>
    rosenbrock([a, b]) + 90 * (d - c * c) ** 2 + (1 - c) ** 2 + 10 * (b + d - 2) ** 2 + (b - d) ** 2 / 10;
  expect(
    minimize(
      (x) => wood(x.map((v) => v - 1e6)),
      [-3, -1, -3, -1].map((v) => v + 1e6),
    ).value,
  ).toBeLessThan(1e-15);
});

test('differences cost little more than one evaluation for each variable and step', () => {
  const chain = (x) => x.reduce((sum, v, i) => sum + (i > 0 ? rosenbrock([x[i - 1], v]) : 0), 0);
  const { x, evaluations } = minimize(chain, new Array(30).fill(-0.5));
  expect(x[29]).toBeCloseTo(1, 9);
  expect(evaluations).toBeLessThan(13_000);
});

test('a crease that leads downhill between the axes is no minimum', () => {
  const { x, converged } = minimize(([u, v]) => 10 * Math.abs(v - u * u) + (1 - u) ** 2, [-1, 1]);
  expect([x[0], converged]).toEqual([expect.closeTo(1, 5), true]);
});
