import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sumSeries } from '../index.js';
import reference from './sum-series.reference.json';

const factorial = (n) => (n > 1 ? n * factorial(n - 1) : 1);

function expectSum(term, exact, options = {}) {
  const { value, error, converged } = sumSeries(term, { start: 1, ...options });
  expect(converged).toBe(true);
  expect(Math.abs(value - exact)).toBeLessThanOrEqual(error + 2e-16 * Math.abs(exact));
  expect(error).toBeLessThan(1e-9 * Math.abs(exact));
}

test.each(reference.zeta)('ζ(%f)', (s, exact) => expectSum((n) => n ** -s, exact));
test.each(reference.eta)('η(%f)', (s, exact) => expectSum((n) => -((-1) ** n) * n ** -s, exact));
test.each(reference.dilogarithm)('Li₂(%f)', (z, exact) => expectSum((n) => z ** n / n ** 2, exact));

test('Fourier series', () => {
  fc.assert(
    fc.property(fc.integer({ min: 10, max: 300 }), (k) =>
      expectSum((n) => Math.sin((n * k) / 100) / n, (Math.PI - k / 100) / 2),
    ),
    { numRuns: 30 },
  );
});

test('logarithms, patterns of signs, late starts and early ends', () => {
  expectSum((n) => Math.log(n) / n ** 3, reference.zetaSlope);
  expectSum((n) => (n % 3 ? 1 : -2) / n, Math.log(3));
  expectSum((n) => (n < 50 ? 0 : 2 ** -n), 2 ** -49);
  expectSum((n) => (n <= 100 ? n : 0), 5050);
  expectSum((n) => 1 / (n * n + 1e4), Math.PI / 200 - 0.5e-4);
});

test.each([
  (n) => 1 / n,
  (n) => n ** -0.99,
  (n) => (-1) ** n * (0.001 + 1 / n),
  Math.sin,
  (n) => (-1.01) ** n / n ** 2,
  (n) => factorial(n) * (-0.05) ** n,
  (n) => 1 / ((n + 1) * Math.log(n + 1)),
])('divergent series %# does not converge', (term) => {
  expect(sumSeries(term, { start: 1, maxEvaluations: 50_000 }).converged).toBe(false);
});

test('Abel and Borel sums, on request and where they exist', () => {
  expectSum((n) => (-1) ** n * n ** 3, 1 / 8, { divergent: true });
  expectSum((n) => (-1) ** n * factorial(n), reference.euler, { start: 0, divergent: true, rtol: 1e-9 });
  expect(sumSeries((n) => n, { divergent: true, maxEvaluations: 5000 }).converged).toBe(false);
});

test('a named method runs, and admits when it does not suit', () => {
  expectSum((n) => (-1) ** n / n, -Math.LN2, { method: 'euler' });
  expect(sumSeries((n) => n ** -2, { start: 1, method: 'wynn', maxEvaluations: 5000 }).converged).toBe(false);
});

test.each(['aitken', 'wynn', 'levin-t'])('the error of %s holds on logarithmic convergence', (method) => {
  const { value, error } = sumSeries((n) => n ** -4, { start: 1, method, rtol: 1e-6, maxEvaluations: 5000 });
  expect(Math.abs(value - Math.PI ** 4 / 90)).toBeLessThanOrEqual(error);
});

test('a term that is not finite is named', () => {
  expect(() => sumSeries((n) => 1 / n ** 2)).toThrow(/term\(0\)/);
});

test.each([
  ['a slow cosine', (n) => Math.cos(1e-7 * n) / n ** 2, Math.PI ** 2 / 6 - (Math.PI * 1e-7) / 2],
  [
    'a cosine that has just begun to turn',
    (n) => Math.cos(1e-4 * n) / n ** 2,
    Math.PI ** 2 / 6 - (Math.PI * 1e-4) / 2 + 2.5e-9,
  ],
  ['a late change of decay', (n) => 1 / (n * n * (1 + (n / 1e9) ** 2)), Math.PI ** 2 / 6 - Math.PI / 2e9],
  ['a late end', (n) => (n < 1e6 ? n ** -2 : 0), Math.PI ** 2 / 6 - 1e-6],
  [
    'a late mean under alternating terms',
    (n) => (-1) ** n / n + (n > 100 ? 1e-4 / n ** 2 : 0),
    1e-4 / 100.5 - Math.LN2,
  ],
  ['a slight divergent part', (n) => n ** -2 + 1e-15 / n, Infinity],
])('far terms show %s', (_, term, exact) => {
  const { value, error } = sumSeries(term, { start: 1, maxEvaluations: 30_000 });
  expect(Math.abs(value - exact)).toBeLessThanOrEqual(error + 1e-11);
  if (exact < Infinity) expect(error).toBeLessThan(1e-2);
});

test('far terms raise no false alarm', () => {
  expectSum((n) => 1 / n - Math.log(1 + 1 / n), 0.5772156649015329);
  expectSum((n) => n ** -2 + n ** -1.5, Math.PI ** 2 / 6 + 2.612375348685488);
  expectSum((n) => Math.sin(n) ** 2 / n ** 2, (Math.PI - 1) / 2);
  expectSum((n) => 0.999999 ** n, 0.999999 / (1 - 0.999999));
  expectSum((n) => n ** 38 / n ** 40, Math.PI ** 2 / 6);
  expect(sumSeries((n) => (-1) ** n * (1 / n - Math.log(1 + 1 / n)), { start: 1 }).evaluations).toBeLessThan(5000);
});

test('terms that cannot be asked far out are summed all the same', () => {
  let sign = -1;
  let count = 0;
  expectSum(() => {
    sign = -sign;
    return sign / ++count;
  }, Math.LN2);
  const table = Array.from({ length: 500 }, (_, n) => n ** -2);
  expectSum((n) => table[n], Math.PI ** 2 / 6);
  const slow = (n) => {
    let sum = 0;
    for (let k = 0; k < n; k++) sum += 1;
    return sum ** -2;
  };
  expectSum(slow, Math.PI ** 2 / 6);
});
