import { besselJ, cosIntegral, fresnelC, gamma, sinIntegral } from '@abscissa/special-functions';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { expectRight, expectWithin, magnitude, uniform } from '../../test/estimates.js';
import { integrate } from '../index.js';

const { cos, exp, log, PI, sin, sqrt } = Math;

/** The parameters of each family, and its integrand, limits and integral. */
const FAMILIES = {
  'a wave over a power': [
    [magnitude(-8, 8), uniform(0.2, 1.8)],
    (w, p) => [(x) => sin(w * x) / x ** p, 0, Infinity, (w ** (p - 1) * PI) / (2 * gamma(p) * sin((PI * p) / 2))],
  ],
  'a wave with a mean': [
    [magnitude(-1, 0.5), magnitude(-0.5, 0.5)],
    (w, a) => [(x) => cos(w * x) ** 2 / (a * a + x * x), -Infinity, 0, (PI / (4 * a)) * (1 + exp(-2 * w * a))],
  ],
  'two waves': [
    [uniform(0.3, 1), uniform(1.3, 4)],
    (a, b) => [(x) => besselJ(0, a * x) * besselJ(1, b * x), 0, Infinity, 1 / b],
  ],
  'a chirp': [[uniform(1.3, 6)], (p) => [(x) => sin(x ** p), 0, Infinity, gamma(1 + 1 / p) * sin(PI / 2 / p)]],
  'an exponential chirp': [[magnitude(-1, 1)], (a) => [(x) => sin(a * exp(x)), 0, Infinity, PI / 2 - sinIntegral(a)]],
  'a finite end': [[magnitude(-2, 2)], (a) => [(x) => sin(a / x), 0, 1, sin(a) - a * cosIntegral(a)]],
  'a distant limit': [[magnitude(0, 4)], (a) => [(x) => cos(x) / x, a, Infinity, -cosIntegral(a)]],
};

it.each(Object.entries(FAMILIES))('%s converges unaided, within its error', (_, [parameters, make]) => {
  fc.assert(
    fc.property(fc.tuple(...parameters), fc.constantFrom(1e-3, 1e-9), (values, rtol) => {
      const [f, a, b, exact] = make(...values);
      expectRight(integrate(f, a, b, { rtol }), exact);
    }),
    { numRuns: 6 },
  );
});

it('reaches the default tolerance', () => {
  expectRight(
    integrate((x) => sin(x) / x, 0, Infinity),
    PI / 2,
  );
  expectRight(
    integrate((x) => (sin(x) / x) ** 2, -Infinity, Infinity),
    PI,
  );
  expectRight(
    integrate((x) => cos(log(x) / x) / x, 0, 1, { rtol: 1e-11 }),
    0.3233674316777788,
  );
});

it.each([
  ['a jump in the amplitude', (x) => ((x < 11800 ? 2 : 1) * sin(x)) / x, sinIntegral(11800) + PI / 2],
  ['a peak', (x) => sin(x) / x + exp(-(((x - 6690) / 200) ** 2)) / 200, PI / 2 + sqrt(PI)],
  ['a stationary point', (x) => cos((x - 40) ** 2), sqrt(PI / 2) * (0.5 + fresnelC(40 * sqrt(2 / PI)))],
  ['a pause', (x) => cos(27.3 * (x - 2.25) ** 2) + cos(27.3 * (x + 2.25) ** 2), sqrt(PI / 54.6)],
])('integrates past %s far out', (_, f, exact) => {
  expectRight(integrate(f, 0, Infinity, { rtol: 1e-8 }), exact);
});

it('counts as error what lies too far out to reach', () => {
  for (const end of [1e6, 1e9]) {
    const estimate = integrate((x) => (x < end ? sin(x) / x : 0), 0, Infinity, { maxEvaluations: 1e5 });
    expect(estimate.converged).toBe(false);
    expectWithin(estimate, sinIntegral(end), 2);
  }
});

it.each([
  [sin, 0, Infinity],
  [(x) => sqrt(x) * sin(x), 0, Infinity],
  [(x) => sin(x) * (1e-6 + 1 / x), 0, Infinity],
  [(x) => sin(x) * (0.01 + x ** -0.1), 0, Infinity],
  [(x) => x * sin(x * x), 0, Infinity],
  [(x) => x ** 2.81 * sin(x ** 3.81), 0, Infinity],
  [(x) => sin(1 / x) / x ** 2, 0, 1],
  [(x) => sin(x) ** 2 / x, 0, Infinity],
  [(x) => sin(x) / x + 1e-6 / (1 + x), 0, Infinity],
  [(x) => sin(x) / x + 1e-4 / (x * log(x)), 2, Infinity],
])('%s has no integral', (f, a, b) => {
  expect(integrate(f, a, b, { rtol: 1e-2, maxEvaluations: 2e5 }).converged).toBe(false);
});

it('leaves a wave that dies out to the panels, and keeps to its budget', () => {
  expect(integrate((x) => exp(-x / 10) * sin(x), 0, Infinity).evaluations).toBeLessThan(4000);
  for (const maxEvaluations of [4100, 6000, 20_000]) {
    const { evaluations, value, error } = integrate((x) => sin(x) / x, 0, Infinity, { maxEvaluations });
    expect(evaluations).toBeLessThanOrEqual(maxEvaluations);
    expect(Math.abs(value - PI / 2)).toBeLessThanOrEqual(error);
  }
});
