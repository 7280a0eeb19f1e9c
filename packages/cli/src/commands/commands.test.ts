import { copyFileSync, readdirSync, readFileSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { abscissa, EXAMPLES, expectRefusal, json, temporaryFolder } from '../../test/command.js';
import { COMMANDS } from '../usage.js';

const FIVE_FACTORS = [
  'integrate',
  'x*J0(sqrt(2)*x)*J0(sqrt(3)*x)*J0(sqrt(5)*x)*J0(sqrt(7)*x)*J0(sqrt(11)*x)',
  '0',
  'inf',
];
const close = (values, digits) => values.map((value) => expect.closeTo(value, digits));
const samples = (f, n = 41) => `x,y\n${Array.from({ length: n }, (_, i) => `${i / 10},${f(i / 10)}\n`).join('')}`;

test('the five-factor integral, with and without WebAssembly', () => {
  expect(abscissa(FIVE_FACTORS).stdout).toMatch(
    /^value +0\.06106434990872\d*\nerror +\S+\nmethod +integrateBesselProduct\n$/,
  );
  const scalar = json(FIVE_FACTORS, { node: ['--jitless'] });
  expect(scalar).toMatchObject({
    value: expect.closeTo(0.0610643499087217, 14),
    converged: true,
    method: 'integrateBesselProduct',
  });
  const curve = (node) => json(['interpolate', 'cooling.csv', '--points', '1000'], { node }).y;
  expect(curve(['--jitless'])).toEqual(close(curve([]), 11));
});

test('each expression command', () => {
  expect(abscissa(['eval', '-2^2']).stdout).toBe('-4\n');
  expect(json(['integrate', 'exp(x)', '-inf', '-1']).value).toBeCloseTo(Math.exp(-1), 13);
  expect(json(['sum', '1/n^2', '1']).value).toBeCloseTo(Math.PI ** 2 / 6, 11);
  expect(json(['limit', 'atan(1/x)', '0', '--from', 'below']).value).toBeCloseTo(-Math.PI / 2, 11);
  expect(json(['diff', 'exp(2x)', '0', '--order', '2']).value).toBeCloseTo(4, 8);
  expect(json(['roots', 'tan(x)', '-1', '7']).roots).toEqual(close([0, Math.PI, 2 * Math.PI], 14));
  expect(json(['approximate', '2x^2', '-1', '1']).coefficients).toEqual(close([1, 0, 1], 14));
  expect(json(['approximate', 'x^3', '-1', '1', '--minimax', '2']).error).toBeCloseTo(0.25, 10);
});

test('every command has help with examples', () => {
  for (const name of Object.keys(COMMANDS))
    expect(abscissa([name, '--help'])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/--json.*Examples:\n {2}abscissa/s),
    });
});

test('a result that falls short is printed, with why, and status 1', () => {
  expect(abscissa(['diff', 'abs(x)', '0'])).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^value/),
    stderr: expect.stringMatching(/not converged/),
  });
  for (const args of [
    ['1/x^2', '0', '1'],
    ['x J0(x)', '0', 'inf'],
  ])
    expect(abscissa(['integrate', ...args])).toMatchObject({ status: 1, stderr: expect.stringMatching(/diverge/) });
});

test('bad input gets one line and status 2', () => {
  expectRefusal(['integrate', 'x+', '0', '1'], /column 3/);
  expectRefusal(['integrate', 'x', '0'], /EXPR A B/);
  expectRefusal(['integrate', 'x', '0', '1', '--rtol', 'tight'], /--rtol/);
  expectRefusal(['eval', 'sqrt(-1)'], /domain/);
  expectRefusal(['roots', 'x', '0', 'inf'], /finite/);
  expectRefusal(['integrat'], /integrate/);
  expectRefusal(['interpolate', 'absent.csv'], /absent.csv.*no such file/);
  expectRefusal(['interpolate', 'cooling.csv', '--y', 'heat'], /'minutes', 'temperature'/);
  expectRefusal(['interpolate', 'cooling.csv', '--points', '1e9'], /10000000/);
  expectRefusal(['interpolate', 'cooling.csv', '--method', 'pchip', '--degree', '2'], /--degree does not go/);
  expectRefusal(['interpolate', 'cooling.csv', '--method', 'accelerated'], /evenly spaced/);
  const huge = join(temporaryFolder(), 'huge.csv');
  writeFileSync(huge, '');
  truncateSync(huge, 2 ** 29);
  expectRefusal(['interpolate', huge], /256 MiB/);
});

test.each([
  ['floater-hormann', 4],
  ['spline', 4],
  ['pchip', 2],
  ['akima', 2],
  ['linear', 1],
  ['polynomial', 6],
  ['aaa', 8],
  ['accelerated', 5],
  ['msn', 4],
  ['trigonometric', 10],
])('interpolate --method %s and its derivative', (method, digits) => {
  const omega = (2 * Math.PI) / 4.1;
  const run = (...more) =>
    json(['interpolate', '-', '--method', method, '--at', '2.05', ...more], {
      input: samples((x) => Math.sin(omega * x + 1)),
    }).y[0];
  expect(run()).toBeCloseTo(Math.sin(omega * 2.05 + 1), digits);
  expect(run('--derivative')).toBeCloseTo(omega * Math.cos(omega * 2.05 + 1), digits - 1);
});

test('warnings: skipped rows, extrapolation, ill-conditioning', () => {
  const { status, stderr } = abscissa(['interpolate', '-', '--method', 'polynomial', '--at', '-1,pi'], {
    input: `${samples(Math.sin)}5,NA\n`,
  });
  expect(status).toBe(0);
  expect(stderr).toMatch(/skipped 1 row.*--at -1 lies outside.*polynomial is ill-conditioned/s);
  expect(abscissa(['interpolate', 'cooling.csv']).stderr).toBe('');
});

test('dates come out as dates, whatever the time zone and locale', () => {
  const input = 'day,y\n2021-03-27,0\n2021-03-29,2\n';
  for (const env of [
    { TZ: 'Europe/Berlin', LC_ALL: 'de_DE.UTF-8' },
    { TZ: 'Pacific/Auckland', LC_ALL: 'ar_EG.UTF-8' },
  ]) {
    const run = (at) => abscissa(['interpolate', '-', '--method', 'linear', '--at', at], { input, env }).stdout;
    expect(run('2021-03-28,Mar 29, 2021')).toBe('day,y\n2021-03-28,1\n2021-03-29,2\n');
    expect(run('2021-03-28 12:00')).toBe('day,y\n2021-03-28T12:00:00Z,1.5\n');
  }
});

test('column names stay text in CSV and SVG', () => {
  const plot = join(temporaryFolder(), 'plot.svg');
  const { stdout } = abscissa(['interpolate', '-', '--points', '2', '--plot', plot], {
    input: '=1+1,<script>&\n0,0\n1,1\n',
  });
  expect(stdout).toBe(`"'=1+1",<script>&\n0,0\n1,1\n`);
  const svg = readFileSync(plot, 'utf8');
  expect(svg).toContain('&lt;script&gt;&amp;');
  expect(svg).not.toContain('<script');
});

test('output is whole or absent, and never replaces the input', () => {
  const cwd = temporaryFolder();
  copyFileSync(join(EXAMPLES, 'cooling.csv'), join(cwd, 'in.csv'));
  symlinkSync('in.csv', join(cwd, 'link.csv'));
  writeFileSync(join(cwd, 'out.csv'), 'earlier');
  for (const output of ['./in.csv', 'link.csv'])
    expectRefusal(['interpolate', 'in.csv', '--output', output], /is the input file/, { cwd });
  expectRefusal(['interpolate', 'in.csv', '--output', 'none/out.csv'], /cannot write/, { cwd });
  expectRefusal(['interpolate', 'in.csv', '--output', 'out.csv', '--at', '1,,2'], /--at/, { cwd });
  expect(readFileSync(join(cwd, 'out.csv'), 'utf8')).toBe('earlier');
  abscissa(['interpolate', 'in.csv', '--output', 'out.csv', '--at', '0'], { cwd });
  expect(readFileSync(join(cwd, 'out.csv'), 'utf8')).toBe('minutes,temperature\n0,90\n');
  expect(readdirSync(cwd).sort()).toEqual(['in.csv', 'link.csv', 'out.csv']);
});

test('a million rows', () => {
  const input = `x,y\n${Array.from({ length: 1e6 + 1 }, (_, i) => `${i},${2 * i}\n`).join('')}`;
  expect(json(['integrate', '--data', '-'], { input })).toMatchObject({
    value: expect.closeTo(1e12, 2),
    samples: 1e6 + 1,
  });
  expectRefusal(['interpolate', '-', '--points', '1000000'], /--method spline/, { input });
});

test('eigenvalues', () => {
  expect(json(['eigenvalues', 'chain.mtx', '0.9', '2']).values).toEqual(
    close(
      [3, 4].map((k) => 2 - 2 * Math.cos((k * Math.PI) / 9)),
      13,
    ),
  );
  expectRefusal(['eigenvalues', '-', '0', '1'], /symmetric.*entry \(1, 2\)/, {
    input: '%%MatrixMarket matrix coordinate real general\n2 2 1\n1 2 5\n',
  });
});

test('hodge', () => {
  const rows = [];
  for (let lat = -90; lat <= 90; lat += 15)
    for (let lon = -180; lon < 180; lon += 15)
      rows.push([lat, lon, ...[3, 1].map((speed) => speed * Math.cos((lat * Math.PI) / 180))]);
  const folder = temporaryFolder();
  const { stdout } = abscissa(['hodge', '-', '--output', 'parts.csv', '--plot', 'parts.svg'], {
    input: rows.join('\n'),
    cwd: folder,
  });
  expect(stdout).toMatch(/divergent +10\.0000%.*rotational +90\.0000%.*remainder +0\.0000%/s);
  const [header, first] = readFileSync(join(folder, 'parts.csv'), 'utf8').split('\n');
  expect(header).toBe('lat,lon,u_divergent,v_divergent,u_rotational,v_rotational,velocity_potential,stream_function');
  expect(first.split(',').map(Number)).toEqual(close([-90, -180, 0, 0, 0, 0, -1, 3], 13));
  expect(readFileSync(join(folder, 'parts.svg'), 'utf8')).toContain('stream function');
});

test('--points names a peak that would be missed, and may use a parameter', () => {
  const args = [
    'integrate',
    '1 + 1e5 exp(-(1e5 (x - c))^2)',
    '0',
    '1',
    '--points',
    'c,2',
    '--sweep',
    'c=0.3137:0.3137:1',
  ];
  expect(json(args).value).toBeCloseTo(1 + Math.sqrt(Math.PI), 9);
});
