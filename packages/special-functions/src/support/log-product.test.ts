import { dd, ddAddNumber, ddAtan2, ddExp, ddLog, ddMulNumber, ddSub } from '@abscissa/linalg/internal';
import fc from 'fast-check';
import { test } from 'vitest';
import { complexLogFor } from './complex-exponential.js';
import { expOfSum } from './exponential.js';
import { MAX_POWER, running } from './log-product.js';
import { assertClose } from './testing.js';

const between = (low, high) => fc.integer({ min: 0, max: 2 ** 30 }).map((k) => low + ((high - low) * k) / 2 ** 30);
const holds = (...parts) => fc.assert(fc.property(...parts), { numRuns: 2000 });

test('the tabled exponential is good to a unit', () => {
  holds(between(-660, 699), between(-0.9, 0.9), (head, tail) =>
    assertClose(expOfSum(head, tail), ddExp(ddAddNumber(dd(head), tail)).hi, 4e-16),
  );
});

test('a power keeps its digits up to the limit, though its factors are out of range', () => {
  holds(between(-600, 600), between(-MAX_POWER, MAX_POWER), (log, power) => {
    const x = Math.exp(log);
    const exponent = ddMulNumber(ddLog(dd(x)), power);
    assertClose(running.start(1).timesPower(x, power, 0).timesExp(-exponent.hi).value(), Math.exp(exponent.lo), 5e-16);
  });
});

test('the tabled angle has 20 digits in every octant', () => {
  holds(between(-3, 3), between(-3, 3), (x, y) => {
    fc.pre(x !== 0 || y !== 0);
    assertClose(ddSub(complexLogFor(1, dd(x), dd(y)).im, ddAtan2(dd(y), dd(x))).hi, 0, 1e-20, 1);
  });
});
