import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as s from '../index.js';
import { assertClose } from '../support/testing.js';

const fraction = fc.integer({ min: 1, max: 4095 }).map((k) => k / 4096);

test("Legendre's relation holds", () => {
  fc.assert(
    fc.property(fraction, (m) => {
      const [k, dual] = [s.ellipticK(m), s.ellipticKComplement(m)];
      assertClose(s.ellipticE(m) * dual + s.ellipticE(1 - m) * k - k * dual, Math.PI / 2, 1e-14);
    }),
  );
});

test('the Jacobi functions invert F, over several periods and for negative m', () => {
  fc.assert(
    fc.property(fraction, fraction, (u, v) => {
      const [phi, m] = [20 * u - 10, 4 * v - 3];
      const { sn, cn, dn } = s.jacobiElliptic(s.ellipticF(phi, m), m);
      for (const gap of [sn - Math.sin(phi), cn - Math.cos(phi), dn * dn + m * sn * sn - 1])
        assertClose(gap, 0, 2e-14, 1);
    }),
  );
});

test('principal values agree with closed forms', () => {
  // With m = 0, Π is elementary.
  assertClose(s.ellipticPi(3, 0), 0, 1e-15, 1);
  assertClose(s.ellipticPiIncomplete(2, 1.2, 0), Math.atanh(1 / Math.tan(1.2)), 2e-15);
  assertClose(s.ellipticPi(4, 0.5), s.ellipticK(0.5) - s.ellipticPi(0.125, 0.5), 1e-14);
  assertClose(s.carlsonRJ(2, 2, 2, -1), s.carlsonRC(2, -1) - Math.SQRT1_2, 1e-15, Math.SQRT1_2);
});

test('homogeneity holds to the ends of the range of doubles', () => {
  for (const scale of [2 ** -1060, 2 ** 1020])
    assertClose(s.carlsonRF(scale, 2 * scale, 3 * scale), s.carlsonRF(1, 2, 3) / Math.sqrt(scale), 1e-15);
  expect([s.ellipticK(1), s.ellipticK(2), s.ellipticF(1.5, 2), s.carlsonRD(1, 1, 0), s.ellipticPi(1, 0.5)]).toEqual([
    Infinity,
    NaN,
    NaN,
    Infinity,
    Infinity,
  ]);
});
