import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectCode } from '../../test/matrices.js';
import { Matrix, NumericalError } from '../index.js';
import { checkInterval, checkSize, finiteVector } from './checks.js';
import { cDiv, cExp, cLog, cMul } from './complex.js';
import { createRandom } from './random.js';

test('messages name the argument, its value and what is allowed', () => {
  expectCode(() => checkSize('n', 2.5, 1, 9), 'INVALID_ARGUMENT', /^n must be an integer of at least 1, got 2.5$/);
  expectCode(() => checkSize('n', 10, 1, 9), 'LIMIT_EXCEEDED', /^n must be at most 9, got 10$/);
  expectCode(() => finiteVector('x', [1, NaN]), 'NOT_FINITE', /^x\[1\] must be finite, got NaN$/);
  expectCode(() => finiteVector('x', [1, '2']), 'INVALID_ARGUMENT', /x\[1\] must be a number, got '2'/);
  expectCode(() => checkInterval('interval', [1, 0]), 'INVALID_ARGUMENT', /a < b, got \[1, 0\]/);
  expectCode(() => Matrix.from([[1, 2], [3]]), 'SHAPE_MISMATCH', /rows\[1\] must be 2, got 1/);
  expectCode(() => Matrix.identity(2).get(0, 2), 'INVALID_ARGUMENT', /column index/);
  expectCode(() => Matrix.zeros(1e6, 1e6), 'LIMIT_EXCEEDED');
});

test('instanceof tells subclasses and other errors apart', () => {
  class Special extends NumericalError {}
  expect(new Special('SINGULAR', '')).toBeInstanceOf(NumericalError);
  expect(new Special('SINGULAR', '')).toBeInstanceOf(Special);
  expect(new NumericalError('SINGULAR', '')).not.toBeInstanceOf(Special);
  expect(new Error('')).not.toBeInstanceOf(NumericalError);
});

test('complex division and logarithm invert their partners', () => {
  const part = fc.double({ min: 0.1, max: 3, noNaN: true });
  const number = fc.record({ re: part, im: part });
  fc.assert(
    fc.property(number, number, (a, b) => {
      for (const back of [cMul(cDiv(a, b), b), cExp(cLog(a))]) {
        expect(Math.hypot(back.re - a.re, back.im - a.im)).toBeLessThan(4e-15);
      }
    }),
  );
  expect(cDiv({ re: 1e300, im: 1e300 }, { re: 1e300, im: 1e300 })).toEqual({ re: 1, im: 0 });
});

test('random numbers repeat with the seed and have the right moments', () => {
  const draw = (seed) => Array.from({ length: 1e5 }, createRandom(seed).normal);
  const sample = draw(7);
  expect(sample.slice(0, 9)).toEqual(draw(7).slice(0, 9));
  expect(sample[0]).not.toBe(draw(7 + 2 ** 32)[0]);
  const moment = (k) => sample.reduce((total, x) => total + x ** k, 0) / sample.length;
  expect(Math.abs(moment(1)) + Math.abs(moment(2) - 1) + Math.abs(moment(4) - 3) / 10).toBeLessThan(0.03);
});
