import { expect, test } from 'vitest';
import { limit } from '../index.js';

test.each([
  [(x) => (x - Math.sin(x)) / x ** 3, 0, 1 / 6],
  [(x) => x ** x, 0, 1],
  [(x) => x * Math.sin(1 / x), 0, 0],
  [(x) => Math.sqrt(x * x + x) - x, Infinity, 0.5],
  [Math.atan, -Infinity, -Math.PI / 2],
  [(x) => Math.tanh(x - 100), Infinity, 1],
  [(x) => x / (x + 1e-8), 0, 0],
  [(x) => (x * x - 4) / (x - 2), 2, 4],
])('limit %#', (f, x0, exact) => {
  const { value, converged } = limit(f, x0);
  expect(converged).toBe(true);
  expect(value).toBeCloseTo(exact, 10);
});

test('any positive power is removed', () => {
  for (let k = 10; k <= 300; k++) {
    const { value, error, converged } = limit((x) => Math.exp(x ** (k / 100)), 0);
    expect(converged, `${k}`).toBe(true);
    // Far within the tolerance of 1e-8, the estimate can be half the true error.
    expect(Math.abs(value - 1), `${k}`).toBeLessThanOrEqual(Math.max(error, Math.min(1e-10, 2.5 * error)));
  }
});

test('takes the side asked for', () => {
  expect(limit(Math.sign, 0, { direction: -1 }).value).toBe(-1);
  expect(() => limit(Math.sign, 0, { direction: 0 })).toThrow(expect.objectContaining({ code: 'INVALID_ARGUMENT' }));
});

test.each([
  Math.log,
  (x) => x ** -0.01,
  (x) => Math.sin(Math.PI / x),
  (x) => 1 + 1e-6 * Math.log(x),
  (x) => Math.exp(1 / x),
])('no limit %#', (f) => {
  expect(limit(f, 0).converged).toBe(false);
});

test('the error covers cancellation inside f', () => {
  const near = ({ value, error, converged }, exact) => converged && Math.abs(value - exact) <= error;
  for (const a of [0.3263, 0.4413, 3.474, 3.933, 4.457]) {
    expect(
      near(
        limit((x) => (1 - Math.cos(a * x)) / x / x, 0),
        (a * a) / 2,
      ),
    ).toBe(true);
    expect(
      near(
        limit((x) => (Math.exp(a * Math.sqrt(x)) - 1) / Math.sqrt(x), 0),
        a,
      ),
    ).toBe(true);
  }
});

test.each([
  [(x) => 1 / Math.log(x), Infinity, 0],
  [(x) => 1 + Math.log(x) ** -2.88, Infinity, 1],
  [(x) => 1 + 1e-6 / Math.log(x), Infinity, 1],
  [(x) => 1 / Math.sqrt(-Math.log(x - 1)), 1, 0],
])('the error covers a logarithmic approach %#', (f, x0, exact) => {
  const { value, error } = limit(f, x0);
  expect(Math.abs(value - exact)).toBeLessThan(error);
});

test('an infinite limit has an infinite error', () => {
  expect(limit((x) => 1 / x, 0)).toMatchObject({ error: Infinity, converged: false });
});

test('factors that overflow early are sampled closely before they do', () => {
  for (const [f, x0, exact] of [
    [(x) => x ** x / (x + 1) ** x, Infinity, 1 / Math.E],
    [(x) => x ** (-1 / x) / (1 / x + 2) ** (1 / x), 0, Math.exp(-2)],
  ]) {
    const { value, error, converged } = limit(f, x0);
    expect(converged).toBe(true);
    expect(Math.abs(value - exact)).toBeLessThanOrEqual(error);
  }
  expect(limit((x) => x ** x / (x + 1) ** x + 1e-6 / Math.log(x), Infinity).converged).toBe(false);
});

test('a function that cancellation leaves constant has the limit of its larger steps, and a true jump or cap its own', () => {
  for (const a of [1e-6, 3e-5, 1e-3, 3e-3]) {
    const { value, converged } = limit((x) => (1 - Math.cos(a * x)) / (x * x), 0);
    expect([value / (a * a), converged]).toEqual([expect.closeTo(0.5, 8), true]);
  }
  expect(limit((x) => (x > 0.3 ? 1 + x : 5), 0).value).toBeCloseTo(5, 12);
  expect(limit((x) => Math.min(1 / x, 100), 0).value).toBeCloseTo(100, 10);
});
