import { besselI, besselK, gamma, hypergeometric2F1, reciprocalGamma } from '@abscissa/special-functions';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { expectCode, expectRelative, expectRight, uniform } from '../../test/estimates.js';
import { integrateBesselProduct } from '../index.js';

const { abs, PI, sqrt } = Math;
const coarse = (min, max) => uniform(min, max, 256);
const methods = fc.oneof(
  fc.constant({}),
  fc.record({
    extrapolation: fc.constantFrom('levin-t', 'levin-u', 'levin-d', 'sidi-w', 'weighted-averages'),
    partition: fc.constantFrom('sidi', 'modified'),
  }),
);

/** DLMF 10.22.56, for b < a. */
function weberSchafheitlin(mu, nu, lambda, a, b) {
  const first = (mu + nu - lambda + 1) / 2;
  const factor =
    (b ** nu * gamma(first) * reciprocalGamma((mu - nu + lambda + 1) / 2)) /
    (2 ** lambda * a ** (nu - lambda + 1) * gamma(nu + 1));
  return factor * hypergeometric2F1(first, (nu - mu - lambda + 1) / 2, nu + 1, (b / a) ** 2);
}

describe('closed forms on random parameters', () => {
  it('Weber and Schafheitlin, with scales far apart and nearly equal', () => {
    const ratios = fc.oneof(
      coarse(0.01, 0.99),
      fc.integer({ min: 1, max: 25 }).chain((k) => fc.constantFrom(2 ** -k, 1 - 2 ** -k)),
    );
    fc.assert(
      fc.property(
        coarse(-0.4, 25),
        coarse(0.4, 8),
        coarse(-0.9, 0.95),
        ratios,
        methods,
        (mu, nu, lambda, ratio, options) => {
          const exact = weberSchafheitlin(mu, nu, lambda, 4, 4 * ratio);
          expectRight(
            integrateBesselProduct({ orders: [mu, nu], scales: [4, 4 * ratio], power: -lambda }, options),
            exact,
            2e-14 * abs(exact),
          );
        },
      ),
      { numRuns: 60 },
    );
  });

  it('the same with equal scales, where a wave stands still', () => {
    fc.assert(
      fc.property(coarse(0, 20), coarse(0, 20), coarse(0.1, 0.95), methods, (mu, nu, lambda, options) => {
        const below = [nu - mu, mu + nu, mu - nu].reduce(
          (product, shift) => product * reciprocalGamma((shift + lambda + 1) / 2),
          1,
        );
        const exact = (gamma(lambda) * gamma((mu + nu - lambda + 1) / 2) * below) / 2 ** lambda;
        expectRight(
          integrateBesselProduct({ orders: [mu, nu], scales: [1, 1], power: -lambda }, options),
          exact,
          2e-14 * abs(exact),
        );
      }),
    );
  });

  it('Sonine, which is zero unless the scales make a triangle', () => {
    fc.assert(
      fc.property(
        coarse(-0.4, 8),
        uniform(0.1, 3),
        uniform(0.1, 3),
        uniform(0.1, 3),
        methods,
        (nu, a, b, c, options) => {
          const square = ((a + b + c) * (a + b - c) * (a - b + c) * (b + c - a)) / 16;
          const exact =
            square > 0 ? (2 ** (nu - 1) * square ** (nu - 0.5)) / ((a * b * c) ** nu * gamma(nu + 0.5) * sqrt(PI)) : 0;
          expectRight(
            integrateBesselProduct({ orders: [nu, nu, nu], scales: [a, b, c], power: 1 - nu }, options),
            exact,
            2e-14 * exact,
          );
        },
      ),
      { numRuns: 60 },
    );
  });

  it('a rational f (DLMF 10.22.69)', () => {
    fc.assert(
      fc.property(coarse(0, 5), uniform(0.1, 1), coarse(1, 3), methods, (nu, b, a, options) => {
        const product = { orders: [nu, nu], scales: [a, b], power: 1, f: (x) => 1 / (1 + x * x) };
        expectRight(integrateBesselProduct(product, options), besselI(nu, b) * besselK(nu, a));
      }),
    );
  });

  it('the two methods agree for any number of factors', () => {
    const factors = fc.array(fc.tuple(uniform(0, 4), uniform(0.3, 3)), { minLength: 3, maxLength: 7 });
    fc.assert(
      fc.property(factors, uniform(-0.5, 0.4), (list, power) => {
        const product = { orders: list.map(([order]) => order), scales: list.map(([, scale]) => scale), power };
        const asymptotic = integrateBesselProduct(product);
        expect(asymptotic.converged).toBe(true);
        expectRight(integrateBesselProduct(product, { method: 'lucas' }), asymptotic.value, asymptotic.error);
      }),
      { numRuns: 12 },
    );
  });
});

describe('published values', () => {
  it.each([
    [{ orders: [0, 0, 0, 0, 0], scales: [2, 3, 5, 7, 11].map(sqrt), power: 1 }, 0.0610643499087217],
    [{ orders: [3, 3, 3], scales: [1, 3, 3.5], power: -2 }, 0.00304967832719117],
    [{ orders: [2, 0.5, 0.5], scales: [3, 1, 2], power: -1 }, 0.188628080701505],
    [{ orders: [0, 0, 0], scales: [1, 2, 1.5], power: 2, spherical: true }, PI / 12],
    [{ orders: [1, 1, 1, 1], scales: [1, 1, 1, 1], power: -1 }, 1 / PI ** 2],
  ])('%j', (product, exact) => {
    for (const method of ['asymptotic', 'lucas'])
      expectRelative(integrateBesselProduct(product, { method }).value, exact, 1e-13);
  });

  it('gives the value on a jump and on either side of it', () => {
    for (const [scale, exact] of [
      [1 - 2 ** -40, 0],
      [1, 0.5],
      [1 + 2 ** -40, 1 / (1 + 2 ** -40)],
    ]) {
      expectRight(integrateBesselProduct({ orders: [0, 1], scales: [1, scale] }), exact);
    }
    expectRight(integrateBesselProduct({ orders: [1.3, 0.3], scales: [0.1 + 0.2, 0.1 + 0.2], f: () => 1 }), 0.5 / 0.3);
  });

  it('gives Abel sums', () => {
    expectRight(integrateBesselProduct({ orders: [0], scales: [1], power: 4 }, { abel: true }), 9);
    expectRight(integrateBesselProduct({ orders: [0], scales: [1], f: (x) => x * x }, { abel: true }), -1);
  });
});

it('takes twelve different factors, or many equal ones', () => {
  // Kluyver: a walk of n unit steps ends within distance 1 with the probability 1/(n + 1).
  expectRight(integrateBesselProduct({ orders: [1, ...new Array(40).fill(0)], scales: new Array(41).fill(1) }), 1 / 41);
  const scales = Array.from({ length: 11 }, (_, i) => 1 / sqrt(i + 2));
  expectRight(integrateBesselProduct({ orders: [1, ...scales.map(() => 0)], scales: [8, ...scales] }), 1 / 8);
});

it('takes negative and high orders', () => {
  expectRight(integrateBesselProduct({ orders: [-3], scales: [2] }), -0.5);
  expectRight(integrateBesselProduct({ orders: [0.5, -0.5], scales: [2, 1] }), 1 / sqrt(2));
  expectRight(
    integrateBesselProduct({ orders: [500, 501], scales: [1, 1 + 2 ** -10] }, { rtol: 1e-10 }),
    (1 + 2 ** -10) ** -501,
  );
});

it('refuses what diverges, and bad input', () => {
  for (const method of ['asymptotic', 'lucas']) {
    expectCode(() => integrateBesselProduct({ orders: [0, 0], scales: [1, 1] }, { method, abel: true }), 'DIVERGENT');
    expectCode(() => integrateBesselProduct({ orders: [0], scales: [1], power: -1 }, { method }), 'DIVERGENT');
    expectCode(() => integrateBesselProduct({ orders: [0], scales: [1], power: 0.5 }, { method }), 'DIVERGENT');
    expectCode(
      () => integrateBesselProduct({ orders: [0, 0, 0], scales: [0.1, 0.2, 0.3], power: 1 }, { method }),
      'DIVERGENT',
    );
  }
  expectCode(() => integrateBesselProduct({ orders: [0, 0], scales: [1, 1], f: () => 1 }), 'DIVERGENT');
  expectCode(
    () => integrateBesselProduct({ orders: [0], scales: [1], f: Math.exp }, { method: 'asymptotic' }),
    'INVALID_ARGUMENT',
  );
  expectCode(() => integrateBesselProduct({ orders: [0, 1], scales: [1] }), 'SHAPE_MISMATCH');
  expectCode(() => integrateBesselProduct({ orders: [0], scales: [-1] }), 'INVALID_ARGUMENT');
  const many = Array.from({ length: 17 }, (_, i) => i + 1);
  expectCode(() => integrateBesselProduct({ orders: many, scales: many }), 'LIMIT_EXCEEDED');
});
