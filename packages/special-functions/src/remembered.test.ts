import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  associatedLegendreP,
  betaRegularized,
  expintE,
  gammaQ,
  hypergeometric2F1,
  hypergeometric2F1Complex,
  hypergeometricPFQ,
  jacobiP,
  laguerreL,
} from './index.js';

const calls = {
  gammaQ: (a, _, x) => gammaQ(a, 30 * x),
  betaRegularized,
  jacobiP: (a, b, x) => jacobiP(41 + Math.round(200 * x), a, b, x),
  laguerreL: (a, _, x) => laguerreL(41 + Math.round(200 * x), a, x),
  associatedLegendreP: (a, b, x) => associatedLegendreP(50 + Math.round(a), Math.round(b), x, { normalized: true }),
  hypergeometricPFQ: (a, b, x) => hypergeometricPFQ([a], [b, 2], -90 * x),
  hypergeometric2F1: (a, b, x) => hypergeometric2F1(a / 8, b / 8, 3, x),
  hypergeometric2F1Complex: (a, b, x) => hypergeometric2F1Complex(0.5, a / 8, b / 4, { re: 3 * x, im: 1 - x }),
};

test.each(Object.entries(calls))('%s does not depend on the calls before it', (_, f) => {
  const parameter = fc.constantFrom(0.3, 4.5, 17);
  const point = fc.integer({ min: 1, max: 99 }).map((k) => k / 100);
  fc.assert(
    fc.property(fc.array(fc.tuple(parameter, parameter, point), { minLength: 10 }), (list) => {
      const inTurn = list.map((args) => f(...args));
      const afresh = list.map((args) => f(1.1, 2.2, 0.5) && f(...args));
      expect(inTurn).toEqual(afresh);
    }),
    { seed: 1, numRuns: 20 },
  );
});

test('the denominators of the fraction for Γ(a, x) do not overflow', () => {
  expect(expintE(0.5, 1) / 0.27880558528066196).toBeCloseTo(1, 14);
  expect(gammaQ(1e300, 1e301)).toBe(0);
  expect(expintE(1e200, 1) * 1e200 * Math.E).toBeCloseTo(1, 14);
});
