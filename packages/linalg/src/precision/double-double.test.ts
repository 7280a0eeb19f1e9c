import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ddDiv, ddMul, ddSqrt, ddSub, twoProduct, twoSum } from './double-double.js';

const integers = fc.maxSafeInteger();
const exact = ({ hi, lo }) => BigInt(hi) + BigInt(lo);

test('sums and products of doubles are exact', () => {
  fc.assert(
    fc.property(integers, integers, (a, b) => {
      expect(exact(twoSum(a * 2 ** 20, b))).toBe(BigInt(a) * 2n ** 20n + BigInt(b));
      expect(exact(twoProduct(a, b))).toBe(BigInt(a) * BigInt(b));
    }),
  );
});

test('quotients and roots hold 30 digits', () => {
  const positive = fc.integer({ min: 1 }).map((k) => twoProduct(k, Math.PI));
  fc.assert(
    fc.property(positive, positive, (a, b) => {
      for (const back of [ddMul(ddDiv(a, b), b), ddMul(ddSqrt(a), ddSqrt(a))]) {
        expect(Math.abs(ddSub(back, a).hi / a.hi)).toBeLessThan(1e-30);
      }
    }),
  );
});
