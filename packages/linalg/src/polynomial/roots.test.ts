import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectCode, gaussian, seeds } from '../../test/matrices.js';
import { createRandom } from '../core/random.js';
import { convolve, polynomialRoots } from '../index.js';

const productOf = (factors) => factors.reduce((product, factor) => convolve(product, factor), [1]);
const withRoots = (roots) => productOf(roots.map((root) => [-root, 1]));
const listOf = ({ re, im }) => Array.from(re, (x, k) => [x, im[k]]);
const missOf = (found, [x, y]) => Math.min(...found.map(([u, v]) => Math.hypot(u - x, v - y))) / Math.hypot(x, y);

test('roots that span many decades each keep their relative accuracy, real or in pairs', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 7 }), fc.constantFrom(1, 3, 9), seeds, (count, decades, seed) => {
      const { uniform } = createRandom(seed);
      const roots = Array.from({ length: count }, (_, k) => {
        const [radius, angle] = [10 ** (decades * (k - count / 2 + uniform() / 3)), 0.3 + 2.5 * uniform()];
        return uniform() < 0.5
          ? [radius * Math.sign(uniform() - 0.5), 0]
          : [radius * Math.cos(angle), radius * Math.sin(angle)];
      });
      const found = listOf(
        polynomialRoots(productOf(roots.map(([x, y]) => (y ? [x * x + y * y, -2 * x, 1] : [-x, 1])))),
      );
      for (const root of roots) expect(missOf(found, root)).toBeLessThan(1e-14);
      expect(found.filter(([, y]) => y === 0).length).toBe(roots.filter(([, y]) => y === 0).length);
      for (const [x, y] of found) expect(missOf(found, [x, -y])).toBe(0);
    }),
  );
});

test('sizes at the ends of the range of doubles', () => {
  expect(missOf(listOf(polynomialRoots([1e-300, 0, 0, 1e300])), [-1e-200, 0])).toBeLessThan(1e-15);
  for (const root of [1e-300, 1, 1e300])
    expect(missOf(listOf(polynomialRoots([-1, 1e300, -1e300, 1])), [root, 0])).toBeLessThan(1e-15);
  expect([...polynomialRoots([-1e-323, 5e-324]).re]).toEqual([2]);
  expectCode(() => polynomialRoots([1e300, 1e-300]), 'NOT_FINITE', /range/);
});

test("multiple roots and Wilkinson's polynomial are as accurate as their condition allows", () => {
  for (const m of [2, 3, 5, 12]) {
    const found = listOf(polynomialRoots(withRoots([...new Array(m).fill(1), -3])));
    expect(found[0]).toEqual([expect.closeTo(-3, 14), 0]);
    for (const root of found.slice(1)) expect(missOf([root], [1, 0])).toBeLessThan(3 * 1e-30 ** (1 / m));
  }
  const { re, im } = polynomialRoots(withRoots(Array.from({ length: 20 }, (_, k) => k + 1)));
  expect(Math.max(...re.map((x, k) => Math.hypot(x - k - 1, im[k])))).toBeLessThan(0.02);
  expect(re[0]).toBeCloseTo(1, 12);
});

test('a high degree, with real or complex coefficients', () => {
  const [re, im] = [1, 2].map((seed) => gaussian(301, 1, seed).data.fill(seed === 1 ? 1 : 0, 300));
  for (const coefficients of [
    { re, im },
    { re, im: im.map(() => 0) },
  ]) {
    const roots = polynomialRoots(coefficients);
    for (const part of ['re', 'im'])
      expect(roots[part].reduce((sum, x) => sum + x)).toBeCloseTo(-coefficients[part][299], 11);
  }
});

test('zeros at either end, and bad input', () => {
  expect(listOf(polynomialRoots([0, 0, 2, -3, 1, 0])).flat()).toEqual([
    0,
    0,
    0,
    0,
    expect.closeTo(1, 14),
    0,
    expect.closeTo(2, 14),
    0,
  ]);
  expect(polynomialRoots([7]).re.length).toBe(0);
  expectCode(() => polynomialRoots([0, 0]), 'INVALID_ARGUMENT');
  expectCode(() => polynomialRoots([1, NaN]), 'NOT_FINITE');
  expectCode(() => polynomialRoots({ re: [1, 2], im: [1] }), 'SHAPE_MISMATCH');
  expectCode(() => polynomialRoots(new Float64Array(10002).fill(1)), 'LIMIT_EXCEEDED');
});
