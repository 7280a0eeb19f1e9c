import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as s from '../index.js';
import { assertClose } from '../support/testing.js';

const between = (low, high) => fc.integer({ min: low * 256, max: high * 256 }).map((k) => k / 256);
const magnitudes = (low, high) => between(low, high).map((power) => 10 ** power);
const holds = (...parts) => fc.assert(fc.property(...parts), { numRuns: 1000 });

test('the incomplete Bessel function obeys its recurrence, between its two methods', () => {
  holds(between(-25, 25), magnitudes(-5, 2), magnitudes(-5, 2), (nu, x, y) => {
    const k = (order) => s.incompleteBesselK(order, x, y);
    const terms = [x * k(nu - 1), nu * k(nu), -y * k(nu + 1), -Math.exp(-x) * Math.exp(-y)];
    assertClose(
      terms.reduce((sum, term) => sum + term),
      0,
      1e-14,
      Math.max(...terms.map(Math.abs)),
    );
  });
});

test('it reduces to complete functions on the edges of its domain', () => {
  holds(between(-20, 20), magnitudes(-4, 2), (nu, x) => {
    assertClose(s.incompleteBesselK(0, x, x), s.besselK(0, 2 * x), 5e-15);
    assertClose(s.incompleteBesselK(nu, x, 0), s.expintE(nu + 1, x), 5e-15);
    if (nu > 0) assertClose(s.incompleteBesselK(nu, 0, x), s.gammaLower(nu, x) / x ** nu, 5e-15);
  });
  expect([s.incompleteBesselK(2, 1e-17, 1e100), s.incompleteBesselK(0, 0, 1), s.incompleteBesselK(0, -1, 1)]).toEqual([
    0,
    Infinity,
    NaN,
  ]);
});

test('Slevinsky (2011), chapter 4, is reproduced to its stated 1e-10', () => {
  assertClose(s.incompleteBesselK(0, 0.01, 4), 2.225310761289636, 1e-10, 1);
  assertClose(s.incompleteBesselK(1, 0.01, 4), 0.2138941668493954, 1e-10, 1);
  assertClose(s.incompleteBesselK(6, 10, 2), 4.150045942318999e-7, 1e-15);
});

test('tails with closed forms keep relative accuracy to 1e-300', () => {
  holds(magnitudes(-3, 299), (x) => {
    assertClose(s.studentTTail(1, x), Math.atan(1 / x) / Math.PI, 3e-15);
    assertClose(s.fisherFTail(2, 2, x), 1 / (1 + x), 3e-15);
    assertClose(s.inverseGaussianTail(Infinity, 2, x), s.erf(1 / Math.sqrt(x)), 3e-15);
  });
  assertClose(s.studentTTail(1e23, 30), s.normalTail(0, 1, 30), 5e-15);
  assertClose(s.fisherFTail(4, 1e22, 100), s.gammaTail(2, 0.5, 100), 5e-15);
});

test('tails are probabilities for any positive parameters', () => {
  holds(magnitudes(-320, 308), magnitudes(-320, 308), magnitudes(-320, 308), (a, b, x) => {
    for (const p of [
      s.gammaTail(a, b, x),
      s.studentTTail(a, x),
      s.fisherFTail(a, b, x),
      s.inverseGaussianTail(a, b, x),
      s.normalTail(a, b, x),
    ]) {
      expect(p >= 0 && p <= 1).toBe(true);
    }
  });
});
