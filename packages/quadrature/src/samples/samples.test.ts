import fc from 'fast-check';
import { expect, it } from 'vitest';
import { expectCode, expectRelative, uniform } from '../../test/estimates.js';
import { cumulativeIntegral, integrateSamples } from '../index.js';

it("Simpson's rule is exact for a parabola at every point of any grid, in either direction", () => {
  fc.assert(
    fc.property(
      fc.array(uniform(0.1, 1), { minLength: 3, maxLength: 20 }),
      fc.constantFrom(1, -1),
      (steps, direction) => {
        const x = steps.map((_, i) => direction * steps.slice(0, i).reduce((a, b) => a + b, 0));
        const y = x.map((t) => 3 * t * t + 1);
        const totals = cumulativeIntegral(y, { x });
        for (const [i, t] of x.entries()) expectRelative(totals[i], t ** 3 + t, 1e-14);
        expect(integrateSamples(y, { x })).toBe(totals.at(-1));
      },
    ),
  );
});

it('has the trapezoidal rule and Romberg', () => {
  expect([...cumulativeIntegral([1, 3, 2], { dx: 2, method: 'trapezoid' })]).toEqual([0, 4, 9]);
  const x = Array.from({ length: 9 }, (_, i) => i / 8);
  expectRelative(
    integrateSamples(
      x.map((t) => t ** 7),
      { x, method: 'romberg' },
    ),
    1 / 8,
    1e-15,
  );
});

it('takes one or two samples, and many without drift', () => {
  expect([integrateSamples([5]), integrateSamples([1, 2])]).toEqual([0, 1.5]);
  expectRelative(integrateSamples(new Float64Array(1000001).fill(0.1)), 1e5, 1e-15);
});

it('refuses bad samples', () => {
  expectCode(() => integrateSamples([]), 'INVALID_ARGUMENT');
  expectCode(() => integrateSamples([1, NaN]), 'NOT_FINITE');
  expectCode(() => integrateSamples([1, 2, 3], { x: [0, 1] }), 'SHAPE_MISMATCH');
  expectCode(() => integrateSamples([1, 2, 3], { x: [0, 2, 1] }), 'INVALID_ARGUMENT');
  expectCode(() => integrateSamples([1, 2, 3], { x: [0, 1, 3], method: 'romberg' }), 'INVALID_ARGUMENT');
  expectCode(() => integrateSamples([1, 2, 3, 4], { method: 'romberg' }), 'INVALID_ARGUMENT');
  expectCode(() => cumulativeIntegral([1, 2, 3], { method: 'romberg' }), 'INVALID_ARGUMENT');
});
