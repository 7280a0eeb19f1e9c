import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gridInterpolant } from '@abscissa/interpolation';
import { expect, test } from 'vitest';
import { abscissa, expectRefusal, json, temporaryFolder } from '../../test/command.js';

test('what is saved gives the printed values when it is loaded', () => {
  const [curve, series] = ['a,b.json', 'exp.json'].map((name) => join(temporaryFolder(), name));
  const { y } = json(['interpolate', 'cooling.csv', '--at', '12.5', '--derivative', '--save', curve]);
  json(['approximate', 'exp(x)', '0', '1', '--save', series]);
  const load = ['--load', `f=${curve},g=${series}`];
  expect(json(['eval', 'f(12.5) + 0 erf(g(1))', ...load]).value).toBe(y[0]);
  expect(json(['roots', 'g(x) - 2', '0', '1', ...load]).roots[0]).toBeCloseTo(Math.LN2, 14);
  const { stdout, stderr } = abscissa(['eval', 'g(a)', '--sweep', 'a=0:2:3', '--jobs', '2', ...load]);
  expect(Number(stdout.split('\n')[2].split(',')[1])).toBeCloseTo(Math.E, 14);
  expect(stderr).toMatch(/g is called at 2, outside its interval \[0, 1\]/);
});

test('a grid takes an argument for each axis, and bad files and names are refused', () => {
  const file = join(temporaryFolder(), 'grid.json');
  const text = JSON.stringify(
    gridInterpolant(
      [
        [0, 1],
        [0, 1],
      ],
      [0, 1, 2, 3],
    ),
  );
  writeFileSync(file, `\ufeff${text}\r\n`);
  const load = ['--load', `h=${file}`];
  expect(json(['eval', 'h(0.5, 1)', ...load]).value).toBe(2);
  expectRefusal(['eval', 'h(1)', ...load], /takes 2 arguments/);
  expectRefusal(['eval', 'h(1, 1)', ...load, '--output', file], /is the input file/);
  expect(readFileSync(file, 'utf8')).toContain(text);
  expectRefusal(['eval', '1', '--load', `gamma=${file}`], /name is taken/);
  expectRefusal(['eval', '1', '--load', file], /NAME=FILE/);
  expectRefusal(['approximate', 'x', '0', '1', '--save', file, '--output', file], /different files/);
  expectRefusal(['approximate', 'a x', '0', '1', '--save', file, '--sweep', 'a=0:1:2'], /does not go with --sweep/);
  expectRefusal(['eval', '1', '--load', 'h=-'], /cut short/, { input: text.slice(0, -9) });
  expectRefusal(['eval', '1', '--load', 'h=-'], /later release/, { input: text.replace('"version":1', '"version":2') });
});
