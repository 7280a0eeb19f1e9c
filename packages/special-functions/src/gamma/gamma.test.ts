import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as s from '../index.js';
import { assertClose } from '../support/testing.js';

const between = (low, high) => fc.integer({ min: low * 4096, max: high * 4096 }).map((k) => k / 4096);
const magnitudes = (low, high) => between(low, high).map((power) => 10 ** power);
const holds = (...parts) => fc.assert(fc.property(...parts), { numRuns: 1000 });

test('the recurrence and the reflection hold across every seam', () => {
  holds(between(-160, 160), (x) => {
    fc.pre(!Number.isInteger(x));
    assertClose(s.gamma(x + 1), x * s.gamma(x), 3e-15);
    assertClose(s.gamma(x) * s.reciprocalGamma(x), 1, 1e-15);
    assertClose(
      s.gamma(x) * s.gamma(1 - x) * Math.sin(Math.PI * (x - Math.round(x))) * (-1) ** Math.round(x),
      Math.PI,
      4e-15,
    );
    assertClose(s.logGamma(x), Math.log(Math.abs(s.gamma(x))), 3e-15, 1 + Math.abs(s.logGamma(x)));
    expect(s.gammaSign(x)).toBe(Math.sign(s.gamma(x)));
  });
});

test('whole arguments are exact', () => {
  let exact = 1n;
  for (let n = 1; n <= 170; n++) {
    exact *= BigInt(n);
    expect(s.factorial(n)).toBe(Number(exact));
    if (n <= 22) expect(s.gamma(n + 1)).toBe(Number(exact));
  }
  for (let k = 1; k < 56; k++) expect(s.binomial(56, k)).toBe(s.binomial(55, k) + s.binomial(55, k - 1));
});

test('poles, overflow and underflow', () => {
  expect([0, -0, -2, 171.7, Infinity, -Infinity].map(s.gamma)).toEqual([
    Infinity,
    -Infinity,
    NaN,
    Infinity,
    Infinity,
    NaN,
  ]);
  expect(Math.abs(s.gamma(-190.5))).toBe(0);
  expect([s.logGamma(1), s.logGamma(2), s.logGamma(-3)]).toEqual([0, 0, Infinity]);
  expect([s.pochhammer(-4, 6), s.pochhammer(-4, 3), s.binomial(-2, 3), s.binomial(4, 5)]).toEqual([0, -24, -4, 0]);
  assertClose(s.beta(-3, 2), 1 / 6, 1e-15);
});

test('the incomplete gamma functions obey their recurrence', () => {
  holds(between(-60, 60), magnitudes(-3, 2), (a, x) => {
    const terms = [a * s.gammaUpper(a, x), x ** a * Math.exp(-x)];
    assertClose(s.gammaUpper(a + 1, x), terms[0] + terms[1], 1e-14, Math.abs(terms[0]) + terms[1]);
  });
});

test('the median of a huge shape is a − 1/3', () => {
  for (const a of [1e8, 1e12, 1e15]) assertClose(s.gammaP(a, a), 0.5 + 1 / (3 * Math.sqrt(2 * Math.PI * a)), 1e-14);
  assertClose(s.betaRegularized(1e15, 1e15, 0.5), 0.5, 1e-14);
});

test('the inverses bracket their targets', () => {
  holds(magnitudes(-3, 9), magnitudes(-3, 9), magnitudes(-200, 0), (a, b, p) => {
    const brackets = (f, x) => x < 1e-300 || (f(x * (1 - 1e-11)) / p - 1) * (f(x * (1 + 1e-11)) / p - 1) <= 0;
    fc.pre(p < 0.999);
    expect(brackets((x) => s.gammaP(a, x), s.gammaPInverse(a, p))).toBe(true);
    expect(brackets((x) => s.gammaQ(a, x), s.gammaQInverse(a, p))).toBe(true);
    expect(brackets((x) => s.betaRegularized(a, b, Math.min(1, x)), s.betaRegularizedInverse(a, b, p))).toBe(true);
  });
});

test('the scaled complex function obeys a·S(a) + 1 = z·S(a + 1) over the cut plane', () => {
  holds(between(-400, 60), magnitudes(-2, 3), between(0, 1), (a, radius, turn) => {
    const angle = Math.PI * (1 - turn ** 3);
    const z = { re: radius * Math.cos(angle), im: radius * Math.sin(angle) };
    const [u, v] = [a, a + 1].map((order) => s.gammaUpperComplex(order, z, { scaled: true }));
    const scale = 1 + Math.abs(a) * Math.hypot(u.re, u.im);
    assertClose(a * u.re + 1, z.re * v.re - z.im * v.im, 1e-13, scale);
    assertClose(a * u.im, z.re * v.im + z.im * v.re, 1e-13, scale);
  });
});

test('the sign of a zero imaginary part picks the side of the cut', () => {
  assertClose(s.gammaUpperComplex(0, { re: -2, im: 0 }).im, -Math.PI, 1e-15);
  assertClose(s.gammaUpperComplex(0, { re: -2, im: -0 }).im, Math.PI, 1e-15);
  assertClose(s.logGammaComplex({ re: -2.5, im: 0 }).im, -3 * Math.PI, 1e-15);
  assertClose(s.logGammaComplex({ re: -2.5, im: -0 }).im, 3 * Math.PI, 1e-15);
  expect(() => s.gammaComplex(null)).toThrow(/z must be an object/);
});
