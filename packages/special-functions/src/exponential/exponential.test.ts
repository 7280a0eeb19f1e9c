import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as s from '../index.js';
import { assertClose } from '../support/testing.js';

const between = (low, high) => fc.integer({ min: low * 256, max: high * 256 }).map((k) => k / 256);
const holds = (...parts) => fc.assert(fc.property(...parts), { numRuns: 2000 });

test('ν E_(ν+1)(x) + x E_ν(x) = e⁻ˣ across every seam', () => {
  holds(between(-30, 30), between(-4, 2), (nu, power) => {
    const x = 10 ** power;
    assertClose(
      nu * s.expintE(nu + 1, x) + x * s.expintE(nu, x),
      Math.exp(-x),
      5e-15,
      Math.exp(-x) + x * s.expintE(nu, x),
    );
  });
});

test("each branch of Lambert's W inverts w eʷ", () => {
  holds(between(-30, 30), (w) => {
    fc.pre(w !== -1);
    assertClose((w > -1 ? s.lambertW : s.lambertWm1)(w * Math.exp(w)), w, 1e-15 * (1 + 1 / Math.abs(1 + w)));
  });
});

test('limits', () => {
  expect([s.lambertW(-1 / Math.E), s.lambertW(-0.4), s.lambertWm1(0), s.lambertWm1(1)]).toEqual([
    -1,
    NaN,
    -Infinity,
    NaN,
  ]);
  expect([s.expintEi(0), s.expintE(3, 0), s.sinIntegral(Infinity), s.cosIntegral(-1)]).toEqual([
    -Infinity,
    0.5,
    Math.PI / 2,
    NaN,
  ]);
});
