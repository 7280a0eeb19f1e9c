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

test('degrees on both sides of the end of the table of coefficients', () => {
  for (const n of [32_767, 32_768, 32_769, 100, 70_000, 32_770])
    for (const x of [0.3, 1 - 1e-9]) assertClose(s.gegenbauerC(n, 1, x), s.chebyshevU(n, x), 1e-15);
});

test('the carried error keeps its digits over a long recurrence', () => {
  assertClose(s.gegenbauerC(1e6, 0.5, 1), 1, 4e-16);
});

test('Jacobi polynomials whose first coefficients are 0/0', () => {
  const x = 0.3;
  assertClose(s.jacobiP(60, -0.5, -0.5, x) / s.jacobiP(60, -0.5, -0.5, 1), s.chebyshevT(60, x), 1e-15);
  assertClose(s.jacobiP(60, 0, 0, x), s.legendreP(60, x), 1e-15);
  assertClose(s.jacobiP(1, -0.75, 0.75, x), x - 0.75, 1e-15);
});

test('a huge parameter does not spoil the other end', () => {
  assertClose(s.jacobiP(50, 2, 1.3e18, 1), 1326, 1e-15);
  assertClose(s.jacobiP(51, 1.3e18, 2, -1), -1378, 1e-15);
});

test('Chebyshev polynomials by doubling agree with the recurrence, also beside the ends', () => {
  for (const n of [41, 64, 1023, 4095, 4096, 4097])
    for (const x of [1e-200, 0.3, -0.99994, 0.99996, 1 - 1e-13, 1.001]) {
      const T = s.jacobiP(n, -0.5, -0.5, x) / s.jacobiP(n, -0.5, -0.5, 1);
      assertClose(s.chebyshevT(n, x), T, 1e-15);
      assertClose(s.chebyshevU(n, x), s.gegenbauerC(n, 1, x), 1e-15);
    }
});
