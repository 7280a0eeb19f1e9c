import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as s from '../index.js';
import { assertClose } from '../support/testing.js';

const point = fc.integer({ min: -1500, max: 1500 }).map((k) => k / 1024);

test('the families agree where they meet', () => {
  fc.assert(
    fc.property(fc.nat(80), point, (n, x) => {
      // Low degrees run in plain double, and each side may then err by 16 units of the amplitude.
      const tolerance = 32 * Number.EPSILON;
      const chebyshev = Math.hypot(s.chebyshevU(n, x), s.chebyshevU(n + 1, x));
      assertClose(s.gegenbauerC(n, 1, x), s.chebyshevU(n, x), tolerance, chebyshev);
      assertClose(
        s.jacobiP(n, 0, 0, x),
        s.legendreP(n, x),
        tolerance,
        Math.hypot(s.legendreP(n, x), s.legendreP(n + 1, x)),
      );
      const hermite = Math.hypot(s.hermiteH(2 * n, x), s.hermiteH(2 * n + 1, x) / Math.sqrt(4 * n + 2));
      assertClose(s.hermiteH(2 * n, x), (-4) ** n * s.factorial(n) * s.laguerreL(n, -0.5, x * x), tolerance, hermite);
    }),
  );
});

test('parameters outside the classical range', () => {
  assertClose(s.gegenbauerC(154, -8.048161929853556, -0.9957792063177913), 1.2719485305643123e-22, 1e-15);
  assertClose(s.jacobiP(20000, -1.5, 2, 0.3), -0.0039506475431905615, 1e-15);
  assertClose(s.laguerreL(5, -2, 0.5), (0.25 * s.laguerreL(3, 2, 0.5)) / 20, 1e-15);
  assertClose(s.jacobiP(6, -1, -1, 0.5), (-0.75 / 4) * s.jacobiP(4, 1, 1, 0.5), 1e-15);
});

test('overflow has a sign, and a degree is a whole number', () => {
  expect([s.chebyshevT(1e15 + 1, -1.5), s.hermiteH(1001, -50), s.laguerreL(3, 0, Infinity)]).toEqual([
    -Infinity,
    -Infinity,
    -Infinity,
  ]);
  expect([s.hermiteH(-1, 1), s.jacobiP(1.5, 0, 0, 1), s.hermiteHe(1e9, 1)]).toEqual([NaN, NaN, NaN]);
});
