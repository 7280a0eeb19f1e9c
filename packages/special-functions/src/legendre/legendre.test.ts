import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as s from '../index.js';
import { assertClose } from '../support/testing.js';

const between = (low, high) => fc.integer({ min: low * 1024, max: high * 1024 }).map((k) => k / 1024);
const magnitudes = (low, high) => between(low, high).map((power) => 10 ** power);
const degrees = fc.oneof(
  between(1, 60),
  between(595, 605),
  fc.integer({ min: 1, max: 60 }),
  magnitudes(1, 12).map((nu) => Math.round(4 * nu) / 4),
);
const holds = (...parts) => fc.assert(fc.property(...parts), { numRuns: 2000 });

function checkCasoratian(nu, x, scale) {
  assertClose(
    s.legendreP(nu, x) * s.legendreQ(nu - 1, x) - s.legendreP(nu - 1, x) * s.legendreQ(nu, x),
    1 / nu,
    1e-14,
    scale,
  );
}

test('P_ν Q_(ν−1) − P_(ν−1) Q_ν = 1/ν on the cut, across every seam', () => {
  holds(degrees, fc.oneof(between(0, 40), magnitudes(-2, 12)), fc.boolean(), (nu, turn, mirror) => {
    const x = Math.cos(turn / nu) * (mirror ? -1 : 1);
    fc.pre(Math.abs(x) < 1);
    checkCasoratian(nu, x, s.legendreP(nu, x) ** 2 + s.legendreQ(nu, x) ** 2 + 1 / nu);
  });
});

test('the same holds for x > 1', () => {
  holds(degrees, magnitudes(-2, 2), (nu, growth) => {
    const x = Math.cosh(growth / nu);
    fc.pre(x > 1);
    checkCasoratian(nu, x, s.legendreP(nu, x) * s.legendreQ(nu - 1, x));
  });
});

test('the phase rises continuously at the rate of its derivative', () => {
  holds(between(0, 2000), between(0, 3), (nu, offset) => {
    const theta = 0.01 + offset;
    const h = 2 ** -20;
    const [before, here, after] = [theta - h, theta, theta + h].map((t) => s.legendrePhase(nu, t));
    assertClose((after.phase - before.phase) / (2 * h), here.phaseDerivative, 1e-7);
  });
  expect(s.legendrePhase(3.3, 0).phase).toBe(-Math.PI / 2);
  assertClose(s.legendrePhase(1e9, Math.PI / 2).phase, (1e9 * Math.PI) / 2, 1e-15);
  expect(s.legendrePhase(2, 3.2).P).toBeNaN();
});

test('no digits are lost to the phase at degree 10⁹', () => {
  // The recurrence in the degree, whose three values each reduce a different multiple of θ.
  holds(between(0, 1), (offset) => {
    const [theta, nu] = [0.3 + offset, 1e9];
    const [below, here, above] = [nu - 1, nu, nu + 1].map((degree) => s.legendrePhase(degree, theta).P);
    assertClose((nu + 1) * above + nu * below, (2 * nu + 1) * Math.cos(theta) * here, 1e-14, Math.sqrt(nu));
  });
});

test('spherical harmonics of degree 1500 obey the addition theorem', () => {
  let sum = 0;
  for (let m = 0; m <= 1500; m++) sum += s.sphericalHarmonic(1500, m, 0.4, 0) ** 2;
  assertClose(sum, 3001 / (4 * Math.PI), 1e-14);
});

test('a start of 1e-721 does not underflow at degree 5000', () => {
  assertClose(s.associatedLegendreP(5000, 2000, 0.9, { normalized: true }), -1.8076512432453604, 1e-15);
});

test('signs follow the stated conventions', () => {
  assertClose(s.associatedLegendreP(2, 1, 0.6), -3 * 0.6 * 0.8, 1e-15);
  assertClose(s.associatedLegendreP(2, -1, 0.6), (0.6 * 0.8) / 2, 1e-15);
  assertClose(s.associatedLegendreP(1, 1, 0, { normalized: true }), -Math.sqrt(0.75), 1e-15);
  assertClose(s.sphericalHarmonic(1, -1, 1, 2), Math.sqrt(3 / (4 * Math.PI)) * Math.sin(1) * Math.sin(2), 1e-15);
  expect([s.associatedLegendreP(2, 3, 0.5), s.associatedLegendreP(2, 1, 1.5), s.legendreP(101, 0)]).toEqual([
    0,
    NaN,
    0,
  ]);
});

test('toroidal harmonics are the Legendre functions of half-odd degree, singly and in sequence', () => {
  fc.assert(
    fc.property(fc.nat(40), fc.nat(8), magnitudes(-14, 3), (n, m, excess) => {
      const x = 1 + excess;
      assertClose(s.toroidalP(n, 0, x), s.legendreP(n - 0.5, x), 5e-15);
      assertClose(s.toroidalQ(n, 0, x), s.legendreQ(n - 0.5, x), 5e-15);
      for (const [k, value] of s.toroidalQSequence(n, m, x).entries()) assertClose(value, s.toroidalQ(k, m, x), 1e-15);
    }),
  );
  expect(() => s.toroidalQSequence(1e7, 0, 2)).toThrow(expect.objectContaining({ code: 'LIMIT_EXCEEDED' }));
});
