// biome-ignore-all lint/performance/noDynamicNamespaceImportAccess: the tests walk over every export
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as special from './index.js';
import { errorInUnits } from './support/testing.js';

const regions = JSON.parse(readFileSync(new URL('./catalogue.reference.json', import.meta.url), 'utf8'));

test.each(regions)('$name, $region: within 32 units of mpmath', ({ name, rows }) => {
  const [exported, field] = name.split('.');
  expect(rows.length).toBeGreaterThan(0);
  for (const [args, value, amplitude] of rows) {
    const result = special[exported](...args);
    expect(errorInUnits(field ? result[field] : result, value, amplitude), JSON.stringify(args)).toBeLessThan(32);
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
