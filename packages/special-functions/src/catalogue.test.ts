// biome-ignore-all lint/performance/noDynamicNamespaceImportAccess: the tests walk over every export
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as special from './index.js';
import { errorInUnits } from './support/testing.js';

const regions = JSON.parse(readFileSync(new URL('./catalogue.reference.json', import.meta.url), 'utf8'));

test.each(regions)('$name, $region: within 16 units of mpmath', ({ name, rows }) => {
  const [exported, field] = name.split('.');
  expect(rows.length).toBeGreaterThan(0);
  for (const [args, value, amplitude] of rows) {
    const result = special[exported](...args);
    expect(errorInUnits(field ? result[field] : result, value, amplitude), JSON.stringify(args)).toBeLessThan(16);
  }
});

const ofNumbers = Object.entries(special).filter(([name]) => !/Zeros|Sequence|Error|PFQ|Complex|faddeeva/.test(name));
const firstField = (result) => (typeof result === 'number' ? result : Object.values(result)[0]);

test.each(ofNumbers)('%s gives NaN for a NaN in any place', (_, f) => {
  for (let place = 0; place < f.length; place++) {
    expect(firstField(f(...Array.from({ length: f.length }, (_, i) => (i === place ? NaN : 1))))).toBeNaN();
  }
});

test.each(ofNumbers)('%s returns a number at the extremes, and does not throw', (_, f) => {
  for (let place = 0; place < f.length; place++) {
    for (const extreme of [0, -0, 5e-324, -1e-300, 1e100, -1e100, Number.MAX_VALUE, Infinity, -Infinity]) {
      const args = Array.from({ length: f.length }, (_, i) => (i === place ? extreme : 0.3 + i / 4));
      expect(firstField(f(...args))).toBeTypeOf('number');
    }
  }
});

const callable = Object.entries(special).filter(([name]) => !/Zeros|Sequence|Error|PFQ/.test(name));
const withArgument = (f, place, value) => f(...Array.from({ length: f.length }, (_, i) => (i === place ? value : 1)));

test.each(ofNumbers)('%s converts each argument as Math.sin does', (_, f) => {
  const values = ['2', '0.5', '', 'two', true, null, undefined, [3], [1, 2], { re: 1, im: 1 }, { valueOf: () => 0.25 }];
  for (let place = 0; place < f.length; place++) {
    for (const value of values) expect(withArgument(f, place, value)).toEqual(withArgument(f, place, Number(value)));
  }
});

test.each(callable)('%s refuses what Math.sin cannot convert', (_, f) => {
  for (let place = 0; place < f.length; place++) {
    for (const value of [1n, Symbol('one')])
      expect(() => withArgument(f, place, value)).toThrow(special.NumericalError);
  }
});

test('lists, runs and complex arguments are converted too', () => {
  expect(special.hypergeometricPFQ(['1'], ['2', '3'], '0.5')).toBe(special.hypergeometricPFQ([1], [2, 3], 0.5));
  expect(special.besselJSequence(0, 3, '2')).toEqual(special.besselJSequence(0, 3, 2));
  expect(special.gammaComplex({ re: '1', im: '2' })).toEqual(special.gammaComplex({ re: 1, im: 2 }));
  expect(special.gammaComplex(5)).toEqual({ re: 24, im: 0 });
  expect(() => special.gamma(Object.create(null))).toThrow(/x must be a number, or convertible to one, got an object/);
  expect(() => special.faddeeva({ re: 1n, im: 0 })).toThrow(/z.re must be a number/);
  expect(() => special.associatedLegendreP(1, 1, 0, null)).toThrow(special.NumericalError);
});
