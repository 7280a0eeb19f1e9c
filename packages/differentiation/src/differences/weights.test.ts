import fc from 'fast-check';
import { expect, test } from 'vitest';
import { differentiateSamples, finiteDifferenceWeights } from '../index.js';

test('n nodes differentiate every power below n exactly', () => {
  fc.assert(
    fc.property(
      fc.uniqueArray(fc.integer({ min: -8, max: 8 }), { minLength: 4, maxLength: 8 }),
      fc.integer({ min: 0, max: 3 }),
      (nodes, order) => {
        const weights = finiteDifferenceWeights(nodes, 0.5, { order });
        for (let power = 0; power < nodes.length; power++) {
          const terms = nodes.map((x, i) => weights[i] * (x - 0.5) ** power);
          const exact = power === order ? [1, 1, 2, 6][order] : 0;
          expect(Math.abs(terms.reduce((a, b) => a + b) - exact)).toBeLessThan(1e-10 * (1 + Math.hypot(...terms)));
        }
      },
    ),
  );
});

test.each([
  [[0, 1], 1, 1],
  [[-1, 0, 1], 1, 2],
  [[-1, 0, 1], 2, 2],
  [[0, 1, 2, 3], 1, 3],
  [[-2, -1, 0, 1, 2], 2, 4],
])('stencil %j for derivative %i has order %i', (stencil, order, accuracy) => {
  const error = (h) =>
    finiteDifferenceWeights(
      stencil.map((k) => k * h),
      0,
      { order },
    ).reduce((sum, w, i) => sum + w * Math.exp(stencil[i] * h), -1);
  expect(Math.log2(error(0.04) / error(0.02))).toBeCloseTo(accuracy, 0);
});

test('a long stencil on a fine grid stays in range', () => {
  const nodes = Array.from({ length: 2001 }, (_, i) => (i - 1000) * 2 ** -30);
  expect(finiteDifferenceWeights(nodes, 0)[1001] * 2 ** -30).toBeCloseTo(1000 / 1001, 12);
});

test('samples of a quartic are exact to the ends', () => {
  const x = [0, 0.2, 0.3, 0.7, 1.1, 1.2, 2];
  differentiateSamples(
    x,
    x.map((t) => t ** 4),
  ).forEach((slope, i) => {
    expect(slope).toBeCloseTo(4 * x[i] ** 3, 11);
  });
});

test('bad nodes are named', () => {
  expect(() => finiteDifferenceWeights([3, 1, 3], 0)).toThrow(/nodes\[0\] and nodes\[2\]/);
  expect(() => differentiateSamples([0, 2, 1], [0, 0, 0])).toThrow(/nodes\[2\]/);
  expect(() => differentiateSamples([0, 1], [0])).toThrow(expect.objectContaining({ code: 'SHAPE_MISMATCH' }));
});
