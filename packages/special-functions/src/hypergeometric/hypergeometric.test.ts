import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as s from '../index.js';
import { assertClose } from '../support/testing.js';

const between = (low, high, steps = 4) => fc.integer({ min: low * steps, max: high * steps }).map((k) => k / steps);
const magnitudes = (low, high) => between(low, high, 256).map((power) => 10 ** power);
const holds = (...parts) => fc.assert(fc.property(...parts), { numRuns: 300 });

function vanishes(...terms) {
  assertClose(
    terms.reduce((sum, term) => sum + term),
    0,
    1e-14,
    Math.max(...terms.map(Math.abs)),
  );
}

test('₂F₁ obeys a contiguous relation, also where its connection formulas are singular', () => {
  const argument = fc.oneof(
    magnitudes(-2, 6).map((x) => -x),
    magnitudes(-12, 0).map((gap) => 1 - gap),
  );
  holds(between(-12, 12), between(-12, 12), between(1, 12), argument, (a, b, c, z) => {
    const f = (da, db) => s.hypergeometric2F1(a + da, b + db, c, z);
    vanishes((b - a) * f(0, 0), a * f(1, 0), -b * f(0, 1));
  });
});

test('₁F₁ and U obey their recurrences', () => {
  holds(between(-60, 60), between(2, 40), magnitudes(-2, 2), fc.boolean(), (a, b, x, negative) => {
    const z = negative ? -x : x;
    vanishes(
      b * s.hypergeometric1F1(a, b, z),
      -b * s.hypergeometric1F1(a - 1, b, z),
      -z * s.hypergeometric1F1(a, b + 1, z),
    );
    vanishes(s.hypergeometricU(a, b, x), -a * s.hypergeometricU(a + 1, b, x), -s.hypergeometricU(a, b - 1, x));
  });
});

test('series that cancel by hundreds of digits keep theirs', () => {
  assertClose(s.hypergeometricPFQ([1], [1.5, 1 + 2 ** -52], -250000), Math.sin(1000) / 1000, 1e-13);
  assertClose(s.hypergeometric1F1(-400, 1, 700), s.laguerreL(400, 0, 700), 1e-15);
  assertClose(s.hypergeometric2F1(-500, 501, 1, 0.375), s.legendreP(500, 0.25), 1e-14);
});

test('₃F₂ on and beyond the unit circle gives the dilogarithm', () => {
  const dilogarithm = (z) => z * s.hypergeometricPFQ([1, 1, 1], [2, 2], z);
  assertClose(dilogarithm(1), Math.PI ** 2 / 6, 1e-15);
  assertClose(dilogarithm(-1), -(Math.PI ** 2) / 12, 1e-15);
  for (const x of [1.5, 8])
    assertClose(dilogarithm(-x) + dilogarithm(-1 / x), -(Math.PI ** 2) / 6 - Math.log(x) ** 2 / 2, 2e-15);
  for (const y of [2 ** -8, 2 ** -14, 2 ** -40]) {
    assertClose(dilogarithm(1 - y) + dilogarithm(y), Math.PI ** 2 / 6 - Math.log(y) * Math.log1p(-y), 2e-15);
  }
});

test("Drummond's transformation sums Euler's series", () => {
  holds(magnitudes(-2, 2), (x) =>
    assertClose(s.hypergeometric2F0(1, 1, -1 / x), x * Math.exp(x) * s.expintE(1, x), 3e-15),
  );
});

test('a tiny early term or a false plateau does not end a sum', () => {
  assertClose(s.hypergeometric2F1(1e-40, 300, 1, 0.5), 6.835846729407799e47, 1e-15);
  assertClose(s.hypergeometricU(3.125, 40.75, 1.125), 9.69224763328519e43, 1e-15);
});

test('arguments too large for the series', () => {
  assertClose(s.hypergeometricPFQ([0.5], [1.5, 1.5], -1e12), s.sinIntegral(2e6) / 2e6, 1e-15);
  assertClose(s.hypergeometricPFQ([1.3], [2.1, 3.4], -1e9), 5.1092436126579529e-12, 1e-15);
  assertClose(s.hypergeometricPFQ([1.3, 0.7], [2.1, 3.4], -1e6), 0.00023820605351999037, 1e-15);
  expect(s.hypergeometricPFQ([-0.5], [2.1, 3.4], 1e12)).toBe(-Infinity);
});

test('poles, divergence and bad input', () => {
  expect(s.hypergeometric1F1(-2, -3, 3)).toBe(4.5);
  expect([s.hypergeometric1F1(-3, -2, 1), s.hypergeometric2F1(0.3, 1, 2, 2), s.hypergeometric2F0(1, 1, 0.1)]).toEqual([
    NaN,
    NaN,
    NaN,
  ]);
  expect([s.hypergeometric2F1(1, 1, 2, 1), s.hypergeometric1F1(1, 3, 1e9), s.hypergeometricU(-1, 2.5, -1e305)]).toEqual(
    [Infinity, Infinity, -1e305],
  );
  expect(() => s.hypergeometricPFQ(1, [2], 0.5)).toThrow(/upper must be an array/);
});

test('a series ends at its zero even where a pole falls on the same term', () => {
  assertClose(s.hypergeometric1F1(-2, -2, -2.1), 1 - 2.1 + 2.1 ** 2 / 2, 1e-15);
  assertClose(s.hypergeometric2F1(3, -1, -1, -0.33), 1 - 3 * 0.33, 2e-14);
});
