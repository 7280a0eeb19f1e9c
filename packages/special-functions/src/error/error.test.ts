import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as s from '../index.js';
import { assertClose } from '../support/testing.js';

// The grid holds every boundary between pieces.
const between = (low, high) => fc.integer({ min: low * 256, max: high * 256 }).map((k) => k / 256);
const holds = (...parts) => fc.assert(fc.property(...parts), { numRuns: 2000 });

test('erf and erfc add to 1, and their inverses undo them', () => {
  holds(between(-1, 26), (x) => {
    assertClose(s.erf(x) + s.erfc(x), 1, 5e-16);
    assertClose(s.erfcInverse(s.erfc(x)), x, 1e-15, 1 + Math.abs(x));
    if (x < 1) assertClose(s.erfInverse(s.erf(x)), x, 1e-15);
  });
});

test('the Faddeeva function meets its closed forms on both axes', () => {
  holds(between(0, 12), (t) => {
    assertClose(s.faddeeva({ re: 1e-30, im: t }).re, s.erfcx(t), 2e-15);
    assertClose(s.faddeeva({ re: t, im: 1e-100 }).im, (2 / Math.sqrt(Math.PI)) * s.dawson(t), 2e-15);
    assertClose(s.faddeeva({ re: t, im: 1e-100 }).re, Math.exp(-t * t), 2e-15);
  });
});

test('limits', () => {
  expect([s.erf(-0), s.erfc(28), s.erfcx(-27), s.erfInverse(-1), s.erfcInverse(2.1)]).toEqual([
    -0,
    0,
    Infinity,
    -Infinity,
    NaN,
  ]);
  expect([s.dawson(Infinity), s.fresnelS(-Infinity), s.fresnelC(0)]).toEqual([0, -0.5, 0]);
});

test.each([
  [1e-20, 1.5, 1.0705763460652479e-19, 4.584733257284427],
  [-1e-5, 6, -48647038504.522964, 411275142664001.56],
  [0.08, -2, 4.834734295096103, -17.785423279840927],
])('erf(%d + %di) keeps its real part beside the imaginary axis', (x, y, re, im) => {
  const value = s.erfComplex({ re: x, im: y });
  assertClose(value.re, re, 1e-15);
  assertClose(value.im, im, 1e-15);
});
