import * as special from '@abscissa/special-functions';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../errors.js';
import { integrateExpression } from './integral.js';
import { Scope } from './scope.js';
import { allFunctions } from './vocabulary.js';

const { PI, sqrt, exp, sin, cos } = Math;

async function at(text, x = 3) {
  const scope = new Scope();
  return scope.compile(await scope.read(text, 'EXPR', 'x'), 'x')(x);
}

test.each([
  ['-x^2', -9],
  ['2^3^2', 512],
  ['2**-1', 0.5],
  ['-2**2', -4],
  ['2x', 6],
  ['2x^2', 18],
  ['2^2x', 12],
  ['x(x+1)^2', 48],
  ['(x-1)(x+1)', 8],
  ['2 pi', 2 * PI],
  ['2e', 2 * Math.E],
  ['2e1', 20],
  ['2exp(0)', 2],
  ['12/x/2', 2],
  ['1-x-1', -3],
  ['x - -1', 4],
  ['x!^2', 36],
  ['2*-x', -6],
  ['.5+1.', 1.5],
  ['max(1, x, 2)', 3],
  ['−π × 2', -2 * PI],
  ['-inf', -Infinity],
  ['J1(x)', special.besselJ(1, 3)],
])('%s', async (text, value) => {
  expect(await at(text)).toBe(value);
});

test('every scalar special function is known, and gives a number', async () => {
  const known = await allFunctions();
  for (const [name, fn] of Object.entries(special)) {
    let result = null;
    try {
      result = fn(...[2, 1, 0.5, 0.25].slice(-fn.length));
    } catch {}
    if (typeof result === 'number' && name !== 'hypergeometricPFQ') expect(known.get(name), name).toBe(fn);
    if (known.has(name)) expect(result, name).toBeTypeOf('number');
  }
});

test.each([
  ['1 + sni(x)', "did you mean 'sin'?\n  1 + sni(x)\n      ^"],
  ['besselj(0, x)', "did you mean 'besselJ'?"],
  ['t^2', 'the variable is x'],
  ['sin', 'is a function'],
  ['besselJ(x)', 'takes 2 arguments, got 1'],
  ['1/2x', 'add * or parentheses'],
  ['1 2', "unexpected '2' at column 3"],
  ['1,5', 'decimals take a point'],
  ['(1', "a ')' is missing"],
  ['constructor(1)', 'unknown function'],
  ['x.y', "unexpected '.'"],
  ['('.repeat(300), 'nested more than 200'],
  [`${'-'.repeat(300)}1`, 'nested more than 200'],
  [`${'2^-'.repeat(300)}1`, 'nested more than 200'],
  ['1+'.repeat(6000), 'the limit is 10000'],
])('refuses %#', async (text, message) => {
  await expect(at(text)).rejects.toThrow(message);
});

test('the longest and deepest expressions work', async () => {
  expect(await at(`${'x+'.repeat(4999)}x`)).toBe(15_000);
  expect(await at(`${'abs(1/('.repeat(100)}x${'))'.repeat(100)}`)).toBeCloseTo(3, 12);
});

test('random text gives a number or a clean error', async () => {
  const pieces = fc.constantFrom(
    'x',
    '2',
    '.',
    'e',
    '(',
    ')',
    '+',
    '-',
    '*',
    '/',
    '^',
    '!',
    ',',
    ' ',
    'sin(',
    'besselJ(',
    'pi',
    'inf',
    '__proto__',
  );
  await fc.assert(
    fc.asyncProperty(
      fc.oneof(fc.string({ unit: pieces, maxLength: 12 }), fc.string({ unit: 'binary' })),
      async (text) => {
        const result = await at(text).catch((error) => error);
        expect(typeof result === 'number' || result instanceof InputError).toBe(true);
      },
    ),
    { numRuns: 3000 },
  );
});

test.each([
  ['J0(x)*J1(2*x)', 0, Infinity, 0.5, 'integrateBesselProduct'],
  ['-3 besselJ(1, -2x)^2 / (2x)', 0, Infinity, -0.75, 'integrateBesselProduct'],
  ['J0(x)/sqrt(4x)', 0, Infinity, special.gamma(0.25) / special.gamma(0.75) / sqrt(8), 'integrateBesselProduct'],
  ['sphericalBesselJ(2, 3x)^2', 0, Infinity, PI / 30, 'integrateBesselProduct'],
  ['(sin(x)/x)^2', -Infinity, Infinity, PI, 'integrateBesselProduct'],
  ['x J0(x)^2/(1+x^2)', 0, Infinity, special.besselI(0, 1) * special.besselK(0, 1), 'integrateBesselProduct'],
  ['J0(x) - J1(2x)', Infinity, 0, -0.5, 'integrateBesselProduct'],
  ['x exp(-x) J0(10x)', 0, Infinity, 101 ** -1.5, 'hankelTransform'],
  ['J1(x)', 2, Infinity, special.besselJ(0, 2), 'integrateOscillatory'],
  ['sin(x)/x', 0, Infinity, PI / 2, 'integrateOscillatory'],
  ['cos(1 - 2x)/(1+x^2)', -Infinity, Infinity, PI * exp(-2) * cos(1), 'integrateOscillatory'],
  ['x cos(1e6 x)', 0, 1, sin(1e6) / 1e6 + (cos(1e6) - 1) / 1e12, 'integrateOscillatory'],
  ['J0(x)/x - exp(-x)/x', 0, Infinity, Math.LN2, 'integrateOscillatory + integrate'],
  ['(2 - cos(x))/(1 + x^2)', 0, Infinity, PI - PI / 2 / Math.E, 'integrate + integrateOscillatory'],
  ['cos(x)^2/x^2', 1, Infinity, (1 + cos(2) - PI) / 2 + special.sinIntegral(2), 'integrateBesselProduct + integrate'],
  [
    'J1(x)^2/x',
    3,
    Infinity,
    (special.besselJ(0, 3) ** 2 + special.besselJ(1, 3) ** 2) / 2,
    'integrateBesselProduct + integrate',
  ],
  ['sin(x^2)', -Infinity, Infinity, sqrt(PI / 2), 'integrateOscillatory'],
  ['sin(1e4 log(x))/x^2', 1, Infinity, 1e4 / (1 + 1e8), 'integrateOscillatory'],
  ['besselY(0.5, 2x)', 0, Infinity, -0.5, 'integrateOscillatory'],
  ['Y0(x) J0(2x)', 0, Infinity, -special.ellipticK(0.75) / PI, 'integrate'],
  ['sin(x)', 0, PI, 2, 'integrate'],
  ['exp(-x^2)', -Infinity, Infinity, sqrt(PI), 'integrate'],
])('∫ %s from %d to %d', async (text, a, b, value, method) => {
  const scope = new Scope();
  const integral = integrateExpression(await scope.read(text, 'EXPR', 'x'), scope, a, b, { rtol: 1e-10 });
  expect(integral).toMatchObject({ converged: true, method });
  expect(Math.abs(integral.value - value)).toBeLessThanOrEqual(integral.error + 4e-16 * Math.abs(value));
});
