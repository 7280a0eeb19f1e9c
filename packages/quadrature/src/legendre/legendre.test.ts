import { legendreP, sphericalBesselI } from '@abscissa/special-functions';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { expectCode, expectRight, expectWithin, uniform } from '../../test/estimates.js';
import { legendreCoefficient, legendreCoefficients } from '../index.js';

const worst = (coefficients, exact) => Math.max(...coefficients.map((value, k) => Math.abs(value - exact(k))));

describe('legendreCoefficients', () => {
  it('does not alias the slow decay of the generating function', () => {
    fc.assert(
      fc.property(uniform(-0.95, 0.95), fc.integer({ min: 1, max: 60 }), (t, n) => {
        expect(
          worst(
            legendreCoefficients((x) => 1 / Math.sqrt((1 - t) ** 2 + 2 * t * (1 - x)), n),
            (k) => t ** k,
          ),
        ).toBeLessThan(1e-12);
      }),
      { numRuns: 30 },
    );
  });

  it('takes a jump and a singular end', () => {
    const step = (k) => (k === 0 ? 0.35 : (legendreP(k - 1, 0.3) - legendreP(k + 1, 0.3)) / 2);
    expect(
      worst(
        legendreCoefficients((x) => (x > 0.3 ? 1 : 0), 100),
        step,
      ),
    ).toBeLessThan(1e-13);
    expect(
      worst(
        legendreCoefficients((x) => 1 / Math.sqrt(2 + 2 * x), 100),
        (k) => (-1) ** k,
      ),
    ).toBeLessThan(1e-12);
  });

  it('refuses an f with no integral, and bad sizes', () => {
    expectCode(() => legendreCoefficients((x) => 1 / (1 - x), 3), 'NO_CONVERGENCE');
    expectCode(() => legendreCoefficients(Math.exp, 0), 'INVALID_ARGUMENT');
    expectCode(() => legendreCoefficients(Math.exp, 1e6), 'LIMIT_EXCEEDED');
  });
});

describe('legendreCoefficient', () => {
  it('gives the modified spherical Bessel functions for an exponential', () => {
    fc.assert(
      fc.property(uniform(0.1, 20), fc.nat(40), (a, k) => {
        expectRight(
          legendreCoefficient((x) => Math.exp(a * x), k),
          2 * sphericalBesselI(k, a),
        );
        const [fixed, exact] = [
          legendreCoefficient((x) => Math.exp(a * x), k, { method: 'delic' }),
          2 * sphericalBesselI(k, a),
        ];
        expectWithin(fixed, exact, Math.abs(fixed.value - exact) + 1e-11 * Math.exp(a));
      }),
    );
    expectCode(() => legendreCoefficient(Math.exp, -1), 'INVALID_ARGUMENT');
  });

  it.each([0, 1, 2, 3, 4, 7])("Delic's rule for K = %i has the degree 3K + 1, not 5K + 1", (k) => {
    const rule = (degree) => legendreCoefficient((x) => legendreP(degree, x), k, { method: 'delic' });
    for (let degree = 0; degree <= 3 * k + 1; degree++)
      expect(rule(degree).value).toBeCloseTo(degree === k ? 2 / (2 * k + 1) : 0, 14);
    expect(Math.abs(rule(3 * k + 2).value)).toBeGreaterThan(0.01);
    expect(rule(3 * k + 2).converged).toBe(false);
  });
});
