import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { abscissa, expectRefusal, json, temporaryFolder } from '../../test/command.js';
import { readSystem } from '../expression/equations.js';

test('ode writes t and the variables as CSV, and draws them', () => {
  const plot = join(temporaryFolder(), 'swing.svg');
  const flags = ['--start', 'v=1,x=0', '--to', '2pi', '--points', '5', '--plot', plot];
  const { status, stdout } = abscissa(['ode', "x' = v", "v' = -x", ...flags]);
  const [head, ...rows] = stdout.trim().split('\n');
  expect([status, head, rows.length]).toEqual([0, 't,x,v', 5]);
  for (const [t, x, v] of rows.map((row) => row.split(',').map(Number))) {
    expect(Math.hypot(x - Math.sin(t), v - Math.cos(t))).toBeLessThan(1e-10);
  }
  expect(readFileSync(plot, 'utf8')).toMatch(/^<svg|^<\?xml/);
});

test('ode takes a higher order, and runs backwards', () => {
  const result = json(['ode', "y'' = 2y' - y", '--start', "y=1, y'=1", '--from', '1', '--to', '-1', '--points', '3']);
  expect(result).toMatchObject({ t: [1, 0, -1], end: -1, converged: true });
  expect(result["y'"][2]).toBeCloseTo(Math.exp(-2), 10);
});

test('ode writes the rows before a blow-up, and says where it is', () => {
  const { status, stdout, stderr } = abscissa(['ode', "y' = y^2", '--start', 'y=0.4', '--to', '4', '--points', '5']);
  expect([status, stdout.trim().split('\n').length]).toEqual([1, 4]);
  expect(stderr).toMatch(/ends at t = 2\.(5|4999999)/);
});

test('ode needs its flags', () => {
  expectRefusal(['ode', "x' = x", '--to', '1'], /--start/);
  expectRefusal(['ode', "x' = x", '--start', 'x=1', '--to', 'inf'], /--to must be finite/);
});

test('variables may be named like constants and functions, and be written in other ways', async () => {
  const texts = ['de/dt = gamma(e + 1)', 'gamma′ = t e', "θ'' = -θ' + J0(0)"];
  const { names, start, slope } = await readSystem(texts, "e=hypot(3, 4),gamma=2, θ = 0,θ'=7");
  const slopes = new Float64Array(4);
  slope(10, start, slopes);
  expect([names, [...slopes]]).toEqual([
    ['e', 'gamma', 'θ', "θ'"],
    [12, 50, 7, -6],
  ]);
});

test.each([
  [['x = 1'], 'x=1', /must look like "x' = -x"/],
  [["x' = 1", "x' = 2"], 'x=1', /x has two equations/],
  [["t' = 1"], 't=1', /t is the time/],
  [["x' = k x"], 'x=1', /unknown name 'k' at column 6 .*the variables are t, x/],
  [["x' = x'"], 'x=1', /unknown name 'x''/],
  [["x'' = x"], 'x=1', /no value for x'/],
  [["x' = x"], 'x=1,y=2', /gives y, which is not among/],
  [["x' = x"], 'x=1,x=2', /x twice/],
  [["x' = x"], '1', /must look like x=1/],
  [["x' = x"], 'x=1,5', /decimals take a point/],
])('%j from %s is refused', async (texts, start, message) => {
  await expect(readSystem(texts, start)).rejects.toThrow(message);
});
