// biome-ignore-all lint/performance/noDynamicNamespaceImportAccess: the tests walk over every export
import { withScalarBackend } from '@abscissa/linalg/internal';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as batch from '../batch.js';
import * as scalar from '../index.js';
import { assertClose } from '../support/testing.js';
import { evaluateBatch } from './piecewise.js';

const points = (count, low, high) =>
  Float64Array.from({ length: count }, (_, i) => low + (high - low) * ((i * Math.SQRT2) % 1));
const names = Object.keys(batch).filter((name) => !['NumericalError', 'associatedLegendreP'].includes(name));

test.each(names)('%s agrees with the scalar function', (name) => {
  const parameters = scalar[name].length === 2 ? [/spherical|poly/.test(name) ? 3 : 10.3] : [];
  const xs = /legendre|Inverse/.test(name) ? points(20_001, -1, 1) : points(20_001, -2, 14);
  const values = batch[name](...parameters, xs);
  for (let i = 0; i < xs.length; i += 3) {
    const want = scalar[name](...parameters, xs[i]);
    // Beside a zero the scalar function's own error is relative to the amplitude.
    const amplitude =
      Math.abs(want) < 0.1 && /[JY]|airy|legendre|gamma/.test(name)
        ? Math.abs(scalar[name](...parameters, xs[i] - 0.2))
        : 0;
    if (Number.isNaN(want)) expect(values[i]).toBeNaN();
    else assertClose(values[i], want, 1e-14, Math.abs(want) + (amplitude || 0));
  }
});

test.each([
  [7, 3, false],
  [12, -4, false],
  [40, 25, true],
])('associatedLegendreP(%i, %i) agrees with the scalar function', (l, m, normalized) => {
  const xs = points(20_001, -1, 1);
  const values = batch.associatedLegendreP(l, m, xs, undefined, { normalized });
  const at = (x) => scalar.associatedLegendreP(l, m, x, { normalized });
  for (let i = 0; i < xs.length; i += 7) {
    assertClose(values[i], at(xs[i]), 1e-14, Math.abs(at(xs[i])) + Math.abs(at(xs[i] - 0.02 * Math.sign(xs[i]))));
  }
});

test('the kernel and its twin agree to the bit', () => {
  fc.assert(
    fc.property(fc.integer({ min: 4096, max: 13_000 }), fc.integer({ min: -9, max: 50 }), (count, low) => {
      const xs = points(count, low, low + 7);
      xs.set([NaN, Infinity, -Infinity, 0, -0, 1e300], 100);
      const twin = withScalarBackend(() => batch.besselJ(3, xs));
      expect(batch.besselJ(3, xs).every((value, i) => Object.is(value, twin[i]))).toBe(true);
    }),
    { numRuns: 20 },
  );
});

test('a long batch is served by the fit, outliers or not', () => {
  const xs = points(200_000, 0, 100);
  xs[77] = 1e12;
  let calls = 0;
  const counted = (x) => {
    calls++;
    return scalar.besselJ(10.3, x);
  };
  expect(evaluateBatch(counted, xs)[77]).toBe(scalar.besselJ(10.3, 1e12));
  expect(calls).toBeLessThan(xs.length / 5);
});

test('a function that oscillates faster than the grid is not fitted', () => {
  const xs = points(5000, -1, 1);
  expect(batch.legendreP(1e5, xs)).toEqual(xs.map((x) => scalar.legendreP(1e5, x)));
});

test('out may be the input, or overlap it', () => {
  const xs = points(9000, 0, 5);
  const want = batch.erf(xs);
  const shared = new Float64Array(9001);
  shared.set(xs);
  expect(batch.erf(shared.subarray(0, 9000), shared.subarray(1))).toEqual(want);
  expect(batch.erf(xs, xs)).toBe(xs);
  expect(xs).toEqual(want);
  expect(batch.gamma([])).toHaveLength(0);
});

test('bad input is refused', () => {
  expect(() => batch.gamma(3)).toThrow(/xs must be an array/);
  expect(() => batch.gamma([1, '2'])).toThrow(/xs\[1\] must be a number/);
  expect(() => batch.besselJ([1], [1])).toThrow(/nu must be a number/);
  expect(() => batch.gamma([1], [0])).toThrow(/out must be a Float64Array/);
  expect(() => batch.gamma([1], new Float64Array(2))).toThrow(expect.objectContaining({ code: 'SHAPE_MISMATCH' }));
});
