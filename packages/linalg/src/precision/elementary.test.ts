import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DD_PI, dd, ddAdd, ddDivNumber, ddMul, ddMulNumber, ddSqrt, ddSub } from './double-double.js';
import { ddAtan2, ddExp, ddLog, ddLog1p, ddSinCos } from './elementary.js';

const between = (low, high) => fc.integer({ min: low * 997, max: high * 997 }).map((k) => ddDivNumber(dd(k), 997));
const gap = (a, b) => Math.abs(ddSub(a, b).hi);

test('log inverts exp, and exp turns sums into products', () => {
  fc.assert(
    fc.property(between(-300, 300), between(-5, 5), (a, b) => {
      const bound = 2e-31 * (5 + Math.abs(a.hi));
      expect(gap(ddLog(ddExp(a)), a)).toBeLessThan(bound);
      expect(gap(ddExp(ddAdd(a, b)), ddMul(ddExp(a), ddExp(b)))).toBeLessThan(bound * Math.exp(a.hi + b.hi));
    }),
  );
});

test('atan2 inverts the sine and cosine in every quadrant', () => {
  fc.assert(
    fc.property(between(-3, 3), fc.nat(1000), (angle, turns) => {
      const { sin, cos } = ddSinCos(ddAdd(angle, ddMulNumber(DD_PI, 2 * turns)));
      expect(gap(ddAtan2(sin, cos), angle)).toBeLessThan(5e-31 * (1 + turns));
    }),
  );
});

test('known values', () => {
  expect(gap(ddSinCos(ddDivNumber(DD_PI, 6)).sin, dd(0.5))).toBeLessThan(1e-31);
  expect(gap(ddAtan2(ddSqrt(dd(3)), dd(1)), ddDivNumber(DD_PI, 3))).toBeLessThan(1e-31);
  expect(gap(ddLog1p(dd(2 ** -70)), dd(2 ** -70, -(2 ** -141)))).toBeLessThan(1e-52);
  expect([ddLog(dd(0)).hi, ddExp(dd(800)).hi, ddLog(dd(5e-324)).hi]).toEqual([-Infinity, Infinity, Math.log(5e-324)]);
});
