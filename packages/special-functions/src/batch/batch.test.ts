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
const NOT_REAL_SCALAR = /Error$|Complex$|Sequence$|Zeros$|^(faddeeva|jacobiElliptic|legendrePhase)$/;
const names = Object.keys(scalar).filter((name) => !NOT_REAL_SCALAR.test(name));
const loopOf = (f) => (xs, values, from, to) => {
  for (let i = from; i < to; i++) values[i] = f(xs[i]);
};

function parametersOf(name) {
  if (name === 'hypergeometricPFQ') return [[0.5], [1.5, 2.5]];
  const isWhole = /spherical|poly|Poly|chebyshev|gegenbauer|jacobi|laguerre|hermite|toroidal|associated/.test(name);
  return (isWhole ? [3, 1, 0.7] : [0.7, 1.3, 3.4]).slice(0, scalar[name].length - 1);
}

test('every real scalar function has a batch form', () => {
  expect(Object.keys(batch).sort()).toEqual([...names, 'NumericalError'].sort());
});

test.each(names)('%s agrees with the scalar function', (name) => {
  const parameters = parametersOf(name);
  const at = (x) => scalar[name](...parameters, x);
  const [low, high] = /egendre|Inverse|beta[RI]|elliptic|2F|Wm1/.test(name)
    ? [-1, 1]
    : /toroidal/.test(name)
      ? [1, 3]
      : [-2, 14];
  const xs = points(parameters.length > 0 ? 8193 : 32_769, low, high);
  const values = batch[name](...parameters, xs);
  for (let i = 0; i < xs.length; i += 16) {
    const want = at(xs[i]);
    // Beside a zero the scalar function's own error is relative to the amplitude.
    const amplitude = Math.abs(at(xs[i] - (high - low) / 80));
    if (Number.isNaN(want)) expect(values[i]).toBeNaN();
    else assertClose(values[i], want, 1e-14, Math.abs(want) + (amplitude < Infinity ? amplitude : 0));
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
    fc.property(fc.integer({ min: 8192, max: 13_000 }), fc.integer({ min: -9, max: 50 }), (count, low) => {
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
  expect(evaluateBatch(loopOf(counted), 8192, xs)[77]).toBe(scalar.besselJ(10.3, 1e12));
  expect(calls).toBeLessThan(xs.length / 5);
});

test('the function is not called outside the range of the points', () => {
  const xs = points(50_000, 0.1, 7.3);
  let outside = 0;
  const watched = (x) => {
    if (!(x >= 0.1 && x <= 7.3)) outside++;
    return Math.log(x);
  };
  evaluateBatch(loopOf(watched), 8192, xs);
  expect(outside).toBe(0);
});

test('a cell is divided only as far as it needs', () => {
  let calls = 0;
  const counted = (x) => {
    calls++;
    return Math.exp(x);
  };
  evaluateBatch(loopOf(counted), 8192, points(100_000, 0, 50));
  expect(calls).toBeLessThan(7000);
});

test('the largest table has room where every cell is divided', () => {
  const xs = points(300_000, 0.03, 0.03 + 1.414);
  const values = evaluateBatch(
    loopOf((x) => Math.exp(256 * x)),
    8192,
    xs,
  );
  for (let i = 0; i < xs.length; i += 101) assertClose(values[i], Math.exp(256 * xs[i]), 2e-15);
});

test('a batch of one repeated point, or of two', () => {
  for (const xs of [new Float64Array(9000).fill(2.7), Float64Array.from({ length: 9000 }, (_, i) => -0.3 + (i & 1))])
    for (const [i, value] of batch.besselJ(2, xs).entries()) assertClose(value, scalar.besselJ(2, xs[i]), 1e-15);
});

test('a function that oscillates faster than the grid is not fitted', () => {
  const xs = points(9000, -1, 1);
  expect(batch.legendreP(1e5, xs)).toEqual(xs.map((x) => scalar.legendreP(1e5, x)));
});

test('an oscillation that is smooth at the nodes is not taken for smooth', () => {
  // Every node is a multiple of 4 here, where the phase πx²/2 is a whole number of turns.
  const xs = points(40_000, 1e6, 1e7);
  expect(batch.fresnelS(xs)).toEqual(xs.map((x) => scalar.fresnelS(x)));
});

test('a fit that fails costs little', () => {
  let calls = 0;
  const counted = (x) => {
    calls++;
    return Math.sin(1e6 * x);
  };
  evaluateBatch(loopOf(counted), 8192, points(100_000, 0, 1));
  expect(calls).toBeLessThan(103_000);
});

test('whole numbers stay exact in a long batch', () => {
  const ks = Float64Array.from({ length: 40_000 }, (_, i) => i % 51);
  expect(batch.binomial(50, ks)).toEqual(ks.map((k) => scalar.binomial(50, k)));
});

test('out may be the input, or overlap it', () => {
  const xs = points(39_000, 0, 5);
  const want = batch.erf(xs);
  const shared = new Float64Array(39_001);
  shared.set(xs);
  expect(batch.erf(shared.subarray(0, 39_000), shared.subarray(1))).toEqual(want);
  expect(batch.erf(xs, xs)).toBe(xs);
  expect(xs).toEqual(want);
  expect(batch.gamma([])).toHaveLength(0);
});

test('bad input is refused', () => {
  expect(() => batch.gamma(3)).toThrow(/xs must be an array/);
  expect(() => batch.gamma([1, '2'])).toThrow(/xs\[1\] must be a number/);
  expect(() => batch.besselJ([1], [1])).toThrow(/nu must be a number/);
  expect(() => batch.besselJ(1n, [Symbol('x')])).toThrow(batch.NumericalError);
  expect(() => batch.associatedLegendreP(1, 1, [0], undefined, null)).toThrow(batch.NumericalError);
  expect(() => batch.gamma([1], [0])).toThrow(/out must be a Float64Array/);
  expect(() => batch.gamma([1], new Float64Array(2))).toThrow(expect.objectContaining({ code: 'SHAPE_MISMATCH' }));
});
