import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as s from '../index.js';
import { assertClose } from '../support/testing.js';

const between = (low, high) => fc.integer({ min: low * 1024, max: high * 1024 }).map((k) => k / 1024);
const magnitudes = (low, high) => between(low, high).map((power) => 10 ** power);
const orders = fc.oneof(
  between(0, 60),
  fc.nat(120).map((k) => k / 2),
);
const holds = (...parts) => fc.assert(fc.property(...parts), { numRuns: 3000 });

function checkWronskian(nu, x, tolerance) {
  const [first, second] = [s.besselJ(nu + 1, x) * s.besselY(nu, x), s.besselJ(nu, x) * s.besselY(nu + 1, x)];
  assertClose(first - second, 2 / (Math.PI * x), tolerance, Math.abs(first) + Math.abs(second));
}

test('the Wronskian of J and Y holds across the seams of small orders', () => {
  holds(orders, fc.oneof(between(1, 70), magnitudes(-2, 4)), (nu, x) => checkWronskian(nu, x, 1e-14));
});

test('the Wronskian holds through the turning point of orders up to 10¹⁵', () => {
  holds(magnitudes(2, 15), between(-15, 40), (order, offset) => {
    const nu = Math.round(order);
    const x = nu + offset * Math.cbrt(nu);
    const scale =
      Math.hypot(s.besselJ(nu, x), x > nu ? s.besselY(nu, x) : 0) * Math.hypot(s.besselY(nu, x), s.besselJ(nu, x));
    const wronskian = s.besselJ(nu + 1, x) * s.besselY(nu, x) - s.besselJ(nu, x) * s.besselY(nu + 1, x);
    assertClose(wronskian, 2 / (Math.PI * x), 1e-14, scale);
  });
});

test('the recurrence joins positive and negative orders', () => {
  holds(between(-70, 70), between(1, 120), (nu, x) => {
    for (const [f, sign] of [
      [s.besselJ, 1],
      [s.besselY, 1],
      [s.besselI, -1],
    ]) {
      const [below, above] = [f(nu - 1, x), sign * f(nu + 1, x)];
      assertClose(
        below + above,
        ((2 * nu) / x) * f(nu, x),
        1e-12,
        Math.abs(below) + Math.abs(above) + Math.abs(f(nu, x)),
      );
    }
  });
});

test('the Wronskian of I and K holds, from values and from derivatives', () => {
  holds(orders, magnitudes(-2, 8), (nu, x) => {
    assertClose(
      s.besselIScaled(nu, x) * s.besselKScaled(nu + 1, x) + s.besselIScaled(nu + 1, x) * s.besselKScaled(nu, x),
      1 / x,
      1e-14,
    );
    if (x < 500)
      assertClose(s.besselIPrime(nu, x) * s.besselK(nu, x) - s.besselI(nu, x) * s.besselKPrime(nu, x), 1 / x, 1e-14);
  });
});

test('the Wronskian of Ai and Bi is 1/π', () => {
  holds(between(-40, 40), (x) =>
    assertClose(s.airyAi(x) * s.airyBiPrime(x) - s.airyAiPrime(x) * s.airyBi(x), 1 / Math.PI, 3e-15),
  );
});

test('zeros are zeros, and interlace as j′ < y < j', () => {
  const order = fc.oneof(magnitudes(-6, 9), between(0, 4));
  fc.assert(
    fc.property(order, (nu) => {
      fc.pre(nu > 0);
      const [primes, ys, js] = [s.besselJPrimeZeros, s.besselYZeros, s.besselJZeros].map((zeros) => zeros(nu, 120));
      const merged = Array.from(js).flatMap((j, k) => [primes[k], ys[k], j]);
      expect(merged).toEqual([...merged].sort((a, b) => a - b));
      for (const [f, zeros] of [
        [s.besselJPrime, primes],
        [s.besselY, ys],
        [s.besselJ, js],
      ]) {
        for (const x of zeros)
          if (!(f(nu, x * (1 - 4e-15)) * f(nu, x * (1 + 4e-15)) <= 0)) throw new Error(`${f.name} at ${x}`);
      }
    }),
  );
});

test('zeros of negative orders are not skipped', () => {
  for (const [k, x] of s.besselJZeros(-0.5, 200).entries()) assertClose(x, (k + 0.5) * Math.PI, 1e-15);
  assertClose(s.besselJZeros(2 ** -40 - 1, 2)[0], 2 ** -19, 1e-12);
  assertClose(s.besselJZeros(2 ** -40 - 1, 2)[1], s.besselJZeros(1, 1)[0], 1e-11);
  for (const x of s.airyAiZeros(100)) assertClose(s.airyAi(x) / s.airyAiPrime(x), 0, 4e-16, -x);
});

test('sequences agree with single values, down to underflow', () => {
  fc.assert(
    fc.property(between(-5, 30), fc.nat(400), magnitudes(-3, 3), (nu, nMax, x) => {
      const scale = (value, order) => Math.abs(value) + (Math.abs(order) < x ? 1 / Math.sqrt(x) : 1e-290);
      for (const [k, value] of s.besselJSequence(nu, nMax, x).entries())
        assertClose(value, s.besselJ(nu + k, x), 3e-14, scale(value, nu + k));
      for (const [k, value] of s.sphericalBesselJSequence(nMax, x).entries())
        assertClose(value, s.sphericalBesselJ(k, x), 3e-14, scale(value, k));
    }),
  );
  expect(Array.from(s.besselJSequence(0, 3, 0))).toEqual([1, 0, 0, 0]);
});

test('limits and the edges of the domain', () => {
  expect([s.besselJ(0, 0), s.besselJ(-1.5, 0), s.besselJ(1.5, -1), s.besselY(2, 0), s.besselK(0, 0)]).toEqual([
    1,
    -Infinity,
    NaN,
    -Infinity,
    Infinity,
  ]);
  expect([s.besselI(0, 714), s.besselY(300, 1), s.besselJ(1e300, 1), s.besselYPrime(1e-8, 1e-320)]).toEqual([
    Infinity,
    -Infinity,
    0,
    Infinity,
  ]);
  expect(s.besselJ(3, -2)).toBe(-s.besselJ(3, 2));
  assertClose(s.besselJ(-150.0000001, 0.9), 3.9766333195273973e305, 1e-14);
  assertClose(s.besselI(-150.0000001, 0.9), 3.9658390265149556e305, 1e-14);
  assertClose(s.sphericalBesselJ(1, 3e-250), 1e-250, 1e-15);
  assertClose(s.sphericalBesselI(0, 716), (Math.exp(358) / 1432) * Math.exp(358), 1e-14);
  assertClose(s.besselY(1.7e308, 1.7e308) / s.besselJ(1.7e308, 1.7e308), -Math.sqrt(3), 1e-15);
});

test.each([
  [() => s.besselJZeros(-1, 3), 'INVALID_ARGUMENT'],
  [() => s.besselYZeros(NaN, 3), 'NOT_FINITE'],
  [() => s.airyAiZeros(1.5), 'INVALID_ARGUMENT'],
  [() => s.besselJPrimeZeros(1, 1e8), 'LIMIT_EXCEEDED'],
  [() => s.besselJSequence(0, 1e8, 1), 'LIMIT_EXCEEDED'],
])('bad sizes and orders are refused (%#)', (call, code) => {
  expect(call).toThrow(expect.objectContaining({ code }));
});

test('the recurrence in the order holds across the change to double-double', () => {
  const nu = 4999.5;
  for (const x of [4500, 4900, 4998.4, 4998.6, 4999.5, 5000.4, 5000.6, 5200, 7071, 9000, 1e6, 1.2e7])
    for (const f of [s.besselJ, s.besselY]) {
      const size = x > nu - 30 ? Math.hypot(s.besselJ(nu, x), s.besselY(nu, x)) : Math.abs(f(nu, x));
      assertClose(f(nu - 1, x) + f(nu + 1, x), ((2 * nu) / x) * f(nu, x), 3e-15, size);
    }
});
