import fc from 'fast-check';
import { expect, it } from 'vitest';
import { expectCode, magnitude, readReference } from '../../test/estimates.js';
import { sphericalBesselIntegral } from '../index.js';

const distance = (a, b) => Math.hypot(a.re - b.re, a.im - b.im);

it.each(readReference(new URL('./spherical.reference.json', import.meta.url)))(
  'I$args agrees with mpmath',
  (reference) => {
    for (const method of [undefined, 'quadrature']) {
      const { value, error, converged } = sphericalBesselIntegral(...reference.args, { method });
      expect(converged).toBe(true);
      expect(distance(value, reference)).toBeLessThanOrEqual(error);
    }
  },
);

it('the series and quadrature agree within their errors, for both kinds and every parity', () => {
  const order = fc.integer({ min: 0, max: 25 });
  fc.assert(
    fc.property(
      order,
      order,
      fc.nat(60),
      fc.oneof(magnitude(-6, 0), magnitude(0, 1.5)),
      fc.constantFrom(1e-6, 1e-12),
      (m, n, power, alpha, rtol) => {
        const k = power % (m + n + 2);
        for (const kind of k < 2 ? ['I'] : ['I', 'J']) {
          const series = sphericalBesselIntegral(m, n, k, alpha, { kind, method: 'series', rtol });
          const quadrature = sphericalBesselIntegral(m, n, k, alpha, { kind, method: 'quadrature' });
          expect(distance(series.value, quadrature.value)).toBeLessThanOrEqual(series.error + quadrature.error);
          if (alpha < 8) expect(series.converged).toBe(true);
        }
      },
    ),
    { numRuns: 100 },
  );
});

it('takes α = 0 by either method', () => {
  for (const method of ['series', 'quadrature']) {
    expect(distance(sphericalBesselIntegral(3, 3, 0, 0, { method }).value, { re: 0, im: 1 / 7 })).toBeLessThan(1e-14);
    expect(
      distance(sphericalBesselIntegral(3, 3, 2, 0, { method, kind: 'J' }).value, { re: 0, im: -1 / 7 }),
    ).toBeLessThan(1e-14);
  }
});

it('says when the series has cancelled, and by default stays accurate', () => {
  expect(sphericalBesselIntegral(2, 2, 0, 1000, { method: 'series' }).converged).toBe(false);
  const [I, lower, J] = [
    [2, 'I'],
    [0, 'I'],
    [2, 'J'],
  ].map(([k, kind]) => sphericalBesselIntegral(2, 2, k, 1000, { kind }));
  expect(I.converged && lower.converged && J.converged).toBe(true);
  expect(
    distance(J.value, { re: 1e6 * I.value.re - lower.value.re, im: 1e6 * I.value.im - lower.value.im }),
  ).toBeLessThan(1e-11);
});

it('survives a power that overflows where the Bessel functions underflow', () => {
  const [series, quadrature] = ['series', 'quadrature'].map((method) =>
    sphericalBesselIntegral(42, 47, 88, 1.5e-8, { method }),
  );
  expect(distance(series.value, quadrature.value)).toBeLessThan(1e-11 * Math.abs(series.value.im));
});

it('refuses what diverges, and bad input', () => {
  expectCode(() => sphericalBesselIntegral(0, 0, 2, 1), 'DIVERGENT');
  expectCode(() => sphericalBesselIntegral(0, 0, 1, 0), 'DIVERGENT');
  expectCode(() => sphericalBesselIntegral(3, 3, 1, 1, { kind: 'J' }), 'DIVERGENT');
  expectCode(() => sphericalBesselIntegral(1.5, 0, 0, 1), 'INVALID_ARGUMENT');
  expectCode(() => sphericalBesselIntegral(1, 0, 0, -1), 'INVALID_ARGUMENT');
  expectCode(() => sphericalBesselIntegral(1e4, 0, 0, 1), 'LIMIT_EXCEEDED');
});
