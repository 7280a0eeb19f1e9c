import fc from 'fast-check';
import { expect, test } from 'vitest';
import { higherDerivative, higherDerivativeCoefficients } from '../index.js';

test('formula I holds on powers of x', () => {
  const half = fc.integer({ min: -4, max: 4 }).map((k) => k / 2);
  const apply = (times, power, operator) => {
    let factor = 1;
    for (let j = 0; j < times; j++) factor *= power - j * (operator + 1);
    return factor * 1.25 ** (power - times * (operator + 1));
  };
  fc.assert(
    fc.property(half, half, half, half, fc.integer({ min: 0, max: 5 }), (mu, nu, m, n, k) => {
      const known = Array.from({ length: k + 1 }, (_, i) => apply(i, 3.3 - n, m));
      const exact = apply(k, 3.3 - nu, mu);
      expect(Math.abs(higherDerivative(known, 1.25, { mu, nu, m, n }) - exact)).toBeLessThan(
        1e-8 * (1 + Math.abs(exact)),
      );
    }),
  );
});

test('the rows include the Hermite and Stirling numbers', () => {
  expect([...higherDerivativeCoefficients(5)]).toEqual([0, 0, 0, 15, 10, 1]);
  expect([...higherDerivativeCoefficients(4, { mu: -1, m: 0 })]).toEqual([0, 1, 7, 6, 1]);
});
