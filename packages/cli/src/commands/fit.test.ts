import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { abscissa, expectRefusal, json, temporaryFolder } from '../../test/command.js';

const table = (head, n, row) => ({ input: `${head}\n${Array.from({ length: n }, (_, i) => `${row(i)}\n`).join('')}` });
const near = (values, digits) =>
  Object.fromEntries(Object.entries(values).map(([name, value]) => [name, expect.closeTo(value, digits)]));

test('fits without a start, prints each error, and draws the band and the residuals', () => {
  const plot = join(temporaryFolder(), 'fit.svg');
  const { stdout, status } = abscissa(['fit', 'cooling.csv', 'a*exp(-b x) + c', '--plot', plot]);
  expect(status).toBe(0);
  expect(stdout).toMatch(/^a +69\.001\d+ +± 0\.00327\nb +0\.0555\d+ +± \S+\nc +20\.998\d+ +± \S+\nR² +0\.99999\d+\n$/);
  expect(readFileSync(plot, 'utf8')).toMatch(/aria-label="area".*residual/s);
});

test('a trend and a yearly wave over dates, counted from the first', () => {
  const date = (day) => new Date(Date.UTC(2001, 0, 1 + day)).toISOString().slice(0, 10);
  const data = table(
    'date,level',
    120,
    (i) => `${date(30 * i)},${5 + 0.06 * i + 3 * Math.sin((60 * Math.PI * i) / 365.25 + 1)}`,
  );
  expect(json(['fit', '-', 'a + b x + A sin(w x + phi)'], data)).toMatchObject({
    parameters: near({ a: 5, b: 0.002, A: 3, w: (2 * Math.PI) / 365.25, phi: 1 }, 8),
    origin: '2001-01-01',
  });
  expect(json(['fit', '-', 'a + b x + A sin(w x + phi)', '--origin', '2001-01-11'], data).parameters.a).toBeCloseTo(
    5.02,
    8,
  );
});

test('repeated and unsorted x all count, each by its --sigma', () => {
  const input = 'x,y,error\n2,1,1\n1,4,2\n2,7,2\n';
  expect(json(['fit', '-', 'c', '--sigma', 'error'], { input })).toMatchObject({
    parameters: near({ c: 2.5 }, 10),
    standardErrors: near({ c: Math.sqrt(1 / 1.5) }, 9),
    points: 3,
  });
});

test('names: a factor before a bracket, a function name, the header for x, and e', () => {
  const data = table('t,y', 20, (i) => `${i},${4 * (1 - Math.exp(-i / 6)) + 2}`);
  expect(json(['fit', '-', 'a(1 - exp(-t/gamma)) + e', '--start', 'e=1'], data).parameters).toEqual(
    near({ a: 4, gamma: 6, e: 2 }, 8),
  );
  expect(abscissa(['fit', '-', 'a x + e'], data).stderr).toMatch(/Euler/);
});

test('a fit that runs to a plateau says so', () => {
  const { status, stderr } = abscissa(
    ['fit', '-', 'a(1 - exp(-b x))', '--start', 'a=1,b=1'],
    table('x,y', 9, (i) => `${i},${[0, 1.2][i] ?? 1}`),
  );
  expect([status, stderr]).toEqual([1, expect.stringMatching(/not converged/)]);
});

test('refusals', () => {
  expectRefusal(['fit', 'cooling.csv', 'a*exp(-b t)'], /does not use the variable x/);
  expectRefusal(['fit', 'cooling.csv', 'a x', '--start', 'q=1'], /'q', but the parameters are a/);
  expectRefusal(['fit', 'cooling.csv', 'a log(x - b)', '--start', 'a=1,b=3'], /not finite at x = 0/);
  expectRefusal(['fit', '-', 'a x', '--sigma', '3'], /line 2: '0'.*must be positive/, { input: 'x,y,s\n1,1,0\n' });
  expectRefusal(['fit', '-', 'a + b x + c x^2'], /3 parameters need/, { input: '1,1\n2,3\n' });
});
