import { expect, test } from 'vitest';
import { allowedError, readBounds, readTolerance } from './tolerance.js';

test('the allowance for rounding holds only until atol is given', () => {
  expect(allowedError(readBounds({}, 1e-12), 0, 1e8)).toBe(64 * Number.EPSILON * 1e8);
  expect(allowedError(readBounds({ atol: 1e-10 }, 1e-12), 0, 1e8)).toBe(1e-10);
  expect(allowedError(readBounds({ atol: 0 }, 1e-12), 0, 1e8)).toBe(0);
});

test('a default rtol is accepted, and only rounding suffices; a given one is both', () => {
  const [automatic, given] = [{}, { rtol: 1e-8 }].map((options) => readTolerance(options, 1e-8));
  expect([automatic.accepts(1e-9, 1), automatic.suffices(1e-9, 1), given.suffices(1e-9, 1)]).toEqual([
    true,
    false,
    true,
  ]);
  expect(given.accepts(Infinity, Infinity)).toBe(false);
});
