import { expect, test } from 'vitest';
import { msnEigenvalues } from '../index.js';

const { abs, log, PI, sin, sqrt } = Math;
const zero = (orders, ...points) => points.flatMap((x) => orders.map((order) => ({ x, order, value: 0 })));
const string = { coefficients: [0, 0, -1], conditions: zero([0], 0, PI) };

test.each([
  ['a string', string, 40, (k) => (k + 1) ** 2],
  [
    'other units',
    { coefficients: [0, 0, -1e-38], conditions: zero([0], 0, PI * 1e-9) },
    4,
    (k) => (k + 1) ** 2 * 1e-20,
  ],
  ['free ends', { ...string, conditions: zero([1], 0, PI) }, 4, (k) => k * k],
  ['an oscillator', { coefficients: [(x) => x * x, 0, -1], conditions: zero([0], -12, 12) }, 12, (k) => 2 * k + 1],
  ['hydrogen', { coefficients: [(x) => -2 / x, 0, -1], conditions: zero([0], 0, 150) }, 3, (k) => -1 / (k + 1) ** 2],
  ["Legendre's equation", { coefficients: [0, (x) => 2 * x, (x) => x * x - 1], conditions: [] }, 8, (k) => k * (k + 1)],
  ['a hinged beam', { coefficients: [0, 0, 0, 0, 1], conditions: zero([0, 2], 0, PI) }, 20, (k) => (k + 1) ** 4],
  ['a bound end', { ...string, conditions: [{ x: 0, weights: [3000, 1], value: 0 }, ...zero([0], 1)] }, 1, () => -9e6],
])('%s', (_, problem, count, exact) => {
  const { values, error, converged } = msnEigenvalues(problem, count);
  expect([converged, values.length]).toEqual([true, count]);
  values.forEach((value, k) => {
    expect(abs(value - exact(k))).toBeLessThanOrEqual(Math.min(error, 1e-10 * abs(exact(k) || 1)));
  });
});

test('the functions have unit weighted norm, and start upwards', () => {
  const { functions } = msnEigenvalues({ ...string, weight: (x) => 1 / (x * x), conditions: zero([0], 1, 3) }, 3);
  functions.forEach((u, k) => {
    expect(u(1.7)).toBeCloseTo(sqrt((2 * 1.7) / log(3)) * sin(((k + 1) * PI * log(1.7)) / log(3)), 11);
  });
});

test('the functions of a double eigenvalue are orthogonal', () => {
  const { values, functions } = msnEigenvalues({ coefficients: [0, 0, 0, 0, 1], conditions: zero([2, 3], 0, 1) }, 3);
  expect(abs(values[0]) + abs(values[1])).toBeLessThan(1e-9);
  expect(functions[0].multiply(functions[1]).integral()).toBeCloseTo(0, 12);
});

test('bad input is refused', () => {
  const solve =
    (changes, count = 1) =>
    () =>
      msnEigenvalues({ ...string, ...changes }, count);
  expect(solve({ coefficients: [0, 0, 1] })).toThrow(/no least eigenvalue/);
  expect(solve({ coefficients: [0, 1] })).toThrow(/even/);
  expect(solve({ weight: (x) => x - 1 })).toThrow(/weight/);
  expect(solve({ conditions: zero([0], 0) })).toThrow(/number of conditions/);
  expect(solve({ conditions: zero([0], 0, 0) })).toThrow(/independent/);
  expect(solve({ conditions: [0, 1].map((x) => ({ x, value: 1 })) })).toThrow(/value must be 0/);
  expect(solve({}, 301)).toThrow(/at most 300/);
});
