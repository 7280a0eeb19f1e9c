import fc from 'fast-check';
import { expect, test } from 'vitest';
import { minimize } from '../index.js';

const { abs, log, sqrt } = Math;
const METHODS = ['bfgs', 'l-bfgs', 'newton', 'nelder-mead'];
const rosenbrock = ([x, y]) => (1 - x) ** 2 + 100 * (y - x * x) ** 2;
const close = (values, digits) => values.map((value) => expect.closeTo(value, digits));

// By their numbers in Hock and Schittkowski (1981): f, the start, the constraints, and the minimum.
const PROBLEMS = {
  4: [([x, y]) => (x + 1) ** 3 / 3 + y, [1.125, 0.125], { lower: [1, 0] }, 8 / 3],
  7: [([x, y]) => log(1 + x * x) - y, [2, 2], { equalities: ([x, y]) => [(1 + x * x) ** 2 + y * y - 4] }, -sqrt(3)],
  10: [([x, y]) => x - y, [-10, 10], { inequalities: ([x, y]) => [3 * x * x - 2 * x * y + y * y - 1] }, -1],
  29: [
    ([a, b, c]) => -a * b * c,
    [1, 1, 1],
    { inequalities: ([a, b, c]) => [a * a + 2 * b * b + 4 * c * c - 48] },
    -16 * sqrt(2),
  ],
  37: [
    ([a, b, c]) => -a * b * c,
    [10, 10, 10],
    { lower: [0, 0, 0], inequalities: ([a, b, c]) => [a + 2 * b + 2 * c - 72] },
    -3456,
  ],
  71: [
    ([a, b, c, d]) => a * d * (a + b + c) + c,
    [1, 5, 5, 1],
    {
      lower: [1, 1, 1, 1],
      upper: [5, 5, 5, 5],
      inequalities: ([a, b, c, d]) => [25 - a * b * c * d],
      equalities: ([a, b, c, d]) => [a * a + b * b + c * c + d * d - 40],
    },
    17.0140173,
  ],
};

test.each(METHODS)('%s solves the problems of Hock and Schittkowski, and stays within the bounds', (method) => {
  for (const [f, start, options, least] of Object.values(PROBLEMS)) {
    const guarded = (x) =>
      x.some((v, j) => v < options.lower?.[j] || v > options.upper?.[j]) ? expect.unreachable() : f(x);
    const { value, converged, violation } = minimize(guarded, start, { ...options, method });
    expect(converged).toBe(true);
    expect(value / least).toBeCloseTo(1, 8);
    expect(violation).toBeLessThan(1e-9);
  }
});

test('the units of the variables, of f and of the constraints do not matter', () => {
  const powers = fc.array(
    fc.integer({ min: -8, max: 8 }).map((k) => 10 ** k),
    { minLength: 6, maxLength: 6 },
  );
  fc.assert(
    fc.property(fc.constantFrom(...Object.values(PROBLEMS)), powers, ([f, start, options, least], [F, C, ...units]) => {
      const [out, back] = [(x) => x?.map((v, j) => v * units[j]), (x) => x.map((v, j) => v / units[j])];
      const scaled = (c) => c && ((x) => c(back(x)).map((v) => C * v));
      const { lower, upper, inequalities, equalities } = options;
      const result = minimize((x) => F * f(back(x)), out(start), {
        lower: out(lower),
        upper: out(upper),
        inequalities: scaled(inequalities),
        equalities: scaled(equalities),
      });
      expect(result.converged).toBe(true);
      expect(result.value / F / least).toBeCloseTo(1, 8);
    }),
    { numRuns: 40 },
  );
});

test('the multipliers are the prices of the constraints', () => {
  const f = ([x, y, z]) => (x - 3) ** 2 + y * y + z * z;
  for (const gradient of [undefined, ([x, y, z]) => [2 * (x - 3), 2 * y, 2 * z]]) {
    const { x, multipliers } = minimize(f, [0, 0, 0], {
      gradient,
      inequalities: ([a, b]) => [a - 1, b - 50],
      equalities: ([, b, c]) => [b + c - 4],
    });
    expect([...x]).toEqual(close([1, 2, 2], 7));
    expect([...multipliers.inequalities, ...multipliers.equalities]).toEqual(close([4, 0, -4], 7));
  }
});

test('dependent constraints, a start where their slope is 0, a start at the maximum, and an offset in f', () => {
  const circle = { equalities: ([x, y]) => [x * x + y * y - 2] };
  const runs = [
    [
      ([x, y]) => x * x + y * y,
      [3, 0],
      { equalities: ([x, y]) => [x + y - 1, 2 * x + 2 * y - 2], inequalities: ([x, y]) => [1 - x - y] },
      0.5,
    ],
    [([x, y]) => x + y, [0, 0], circle, -2],
    [([x, y]) => x + y, [1, 1], circle, -2],
    [([x, y]) => 1e6 + (x - 2) ** 2 + (y - 1) ** 2, [2, 2], { inequalities: ([x, y]) => [x + y - 1] }, 1e6 + 2],
  ];
  for (const [f, start, options, least] of runs)
    expect(minimize(f, start, options)).toMatchObject({ converged: true, value: expect.closeTo(least, 9) });
});

test('no feasible point, however narrowly, and no least value', () => {
  for (const unit of [1, 1e-6]) {
    const equalities = ([x, y]) => [(x + y) / unit - 1, (x + y) / unit - 1.000001];
    expect(minimize(([x, y]) => x * x + y * y, [0, 0], { equalities })).toMatchObject({
      converged: false,
      violation: expect.closeTo(5e-7, 9),
    });
  }
  expect(minimize(([x, y]) => x + y, [0, 0], { inequalities: ([x, y]) => [x - y] }).converged).toBe(false);
});

test('l-bfgs lays a string on an obstacle, with more variables than a dense matrix allows', () => {
  const [n, h] = [2399, 1 / 2400];
  const energy = (u) => {
    let sum = 0;
    for (let i = 0; i <= n; i++)
      sum += ((i < n ? u[i] : 0) - (i > 0 ? u[i - 1] : 0)) ** 2 / (2 * h) + (i < n ? 16 * h * u[i] : 0);
    return sum;
  };
  const gradient = (u) => u.map((v, i) => (2 * v - (i > 0 ? u[i - 1] : 0) - (i + 1 < n ? u[i + 1] : 0)) / h + 16 * h);
  const { x, converged } = minimize(energy, new Float64Array(n), { gradient, lower: -0.5 });
  expect(converged).toBe(true);
  const exact = (t) => 8 * Math.max(0, 0.25 - Math.min(t, 1 - t)) ** 2 - 0.5;
  expect(Math.max(...x.map((v, i) => abs(v - exact((i + 1) * h))))).toBeLessThan(1e-6);
});

test('with many variables, a wrong gradient and an asymptote have not converged', () => {
  const run = (term, slope) =>
    minimize((x) => x.reduce((sum, v) => sum + term(v), 0), new Float64Array(600), {
      method: 'l-bfgs',
      gradient: (x) => x.map(slope),
    }).converged;
  expect(
    run(
      (v) => (v - 1) ** 2,
      (v) => 2 * (v - 1),
    ),
  ).toBe(true);
  expect(
    run(
      (v) => (v - 1) ** 2,
      (v) => 2 * (v - 2),
    ),
  ).toBe(false);
  expect(
    run(
      (v) => 1 + Math.exp(-v),
      (v) => -Math.exp(-v),
    ),
  ).toBe(false);
});

test('refuses bad input by name', () => {
  expect(() => minimize(rosenbrock, [0, 0], { lower: [0, 2], upper: 1 })).toThrow(/upper\[1\].*lower\[1\]/);
  expect(() => minimize(rosenbrock, [0, 0], { lower: [0] })).toThrow(/the length of lower/);
  expect(() => minimize(rosenbrock, [0, 0], { equalities: () => [NaN] })).toThrow(/equalities\(x0\)\[0\]/);
  expect(() => minimize(rosenbrock, { length: 1e7 + 1 }, { method: 'l-bfgs', gradient: (x) => x })).toThrow(
    /at most 10000000/,
  );
});
