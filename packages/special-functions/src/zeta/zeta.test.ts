import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as s from '../index.js';
import { assertClose } from '../support/testing.js';

const between = (low, high) => fc.integer({ min: low * 64, max: high * 64 }).map((k) => k / 64);

test('ζ(s, q) − ζ(s, q + 1) = q⁻ˢ across every seam', () => {
  const property = fc.property(between(-40, 40), between(0.25, 40), (power, q) => {
    fc.pre(power !== 1);
    const [here, next] = [s.hurwitzZeta(power, q), s.hurwitzZeta(power, q + 1)];
    assertClose(here - next, q ** -power, 3e-15, Math.abs(here) + Math.abs(next));
  });
  fc.assert(property, { numRuns: 2000 });
});

test('ζ at the negative integers gives the Bernoulli numbers', () => {
  for (let n = 2; n <= 258; n++) assertClose(-n * s.zeta(1 - n), s.bernoulliNumber(n), 1e-15);
  expect([s.zeta(1), s.zeta(0), s.bernoulliNumber(1), s.bernoulliNumber(262)]).toEqual([
    Infinity,
    -0.5,
    -0.5,
    Infinity,
  ]);
});

test('the trigamma function obeys its reflection formula', () => {
  fc.assert(
    fc.property(between(-30, 30), (x) => {
      fc.pre(!Number.isInteger(x));
      assertClose(
        s.polygamma(1, x) + s.polygamma(1, 1 - x),
        (Math.PI / Math.sin(Math.PI * (x - Math.round(x)))) ** 2,
        2e-15,
      );
    }),
  );
});
