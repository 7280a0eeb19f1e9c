import { beta, expintEi, gamma, sinIntegral, zeta } from '@abscissa/special-functions';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { expectCode, expectRight, expectWithin, magnitude, uniform } from '../../test/estimates.js';
import { integrate } from '../index.js';

const { abs, atan, cos, exp, expm1, log, PI, sin, sqrt } = Math;
const normal = (mean, width) => (x) => exp(-(((x - mean) / width) ** 2) / 2) / (width * sqrt(2 * PI));
const powerMass = (c, p) => (c ** (p + 1) + (1 - c) ** (p + 1)) / (p + 1);
const place = magnitude(-2, -0.01);
const tolerance = fc.constantFrom(1e-3, 1e-6, 1e-9, undefined);
/** At the default tolerance, the rounding of an integrand may be in the way. Its error is still below this. */
const NEARLY = 1e-9;

/** The parameters of each family, and its integrand, limits and integral. */
const ROUGH = {
  'inner singularity': [[place, uniform(-0.9, 2)], (c, p) => [(x) => abs(x - c) ** p, 0, 1, powerMass(c, p)]],
  'faint singularity': [
    [place, uniform(-0.9, 1), magnitude(-12, 0)],
    (c, p, s) => [(x) => 1 + s * abs(x - c) ** p, 0, 1, 1 + s * powerMass(c, p)],
  ],
  jump: [
    [magnitude(-10, -0.01), magnitude(-10, 1)],
    (c, s) => [(x) => exp(x) + (x > c ? s : 0), 0, 1, expm1(1) + s * (1 - c)],
  ],
  kink: [[place, magnitude(-10, 1)], (c, s) => [(x) => exp(x) + s * abs(x - c), 0, 1, expm1(1) + s * powerMass(c, 1)]],
  'Lorentz peak': [
    [place, magnitude(-3, 0)],
    (c, w) => [(x) => w / ((x - c) ** 2 + w * w), 0, 1, atan((1 - c) / w) + atan(c / w)],
  ],
  waves: [[magnitude(0, 2.5)], (w) => [(x) => 2 + cos(w * x), 0, 1, 2 + sin(w) / w]],
};
const SCALED = {
  'powers at both ends': [
    [uniform(-0.9, 1), uniform(-0.9, 1), uniform(-5, 5)],
    (p, q, a) => [(x) => (x - a) ** p * (a + 1 - x) ** q, a, a + 1, beta(p + 1, q + 1)],
  ],
  'power and logarithm': [[uniform(-0.8, 1)], (p) => [(x) => (1 - x) ** p * log(1 - x), 0, 1, -1 / (p + 1) ** 2]],
  'singularity just off the end': [
    [uniform(-0.9, 0), magnitude(-20, -1)],
    (p, e) => [(x) => (x + e) ** p, 0, 1, ((1 + e) ** (p + 1) - e ** (p + 1)) / (p + 1)],
  ],
  'boundary layer': [[magnitude(-15, 0)], (w) => [(x) => 1 + exp(-x / w) / w, 0, 1, 1 - expm1(-1 / w)]],
  'lone peak': [[uniform(0.1, 0.9), magnitude(-5, -2)], (c, w) => [normal(c, w), 0, 1, 1]],
  'wide range': [[magnitude(2, 30), magnitude(2, 30), uniform(-20, 20)], (a, b, c) => [normal(c, 1), -a, b, 1]],
  'distant peak': [[magnitude(-3, 9), magnitude(-3.5, 1)], (c, w) => [normal(-c, c * w), -Infinity, Infinity, 1]],
  'second peak': [
    [magnitude(1.5, 4.5), magnitude(-2.5, 0)],
    (c, w) => [(x) => normal(0, 1)(x) + normal(c, c * w)(x), -Infinity, Infinity, 2],
  ],
  gamma: [
    [uniform(0.05, 30), magnitude(-10, 10)],
    (p, s) => [(x) => (x / s) ** (p - 1) * exp(-x / s), 0, Infinity, s * gamma(p)],
  ],
  'slow tail': [
    [uniform(1.02, 4), magnitude(-5, 5)],
    (p, a) => [(x) => (a + x) ** -p, 0, Infinity, a ** (1 - p) / (p - 1)],
  ],
  'tail cut off': [
    [uniform(1.05, 3), magnitude(1, 14)],
    (p, c) => [(x) => (x < c ? x ** -p : 0), 1, Infinity, -expm1((1 - p) * log(c)) / (p - 1)],
  ],
};

describe('random families', () => {
  it.each(Object.entries({ ...ROUGH, ...SCALED }))('%s: converges, within its error', (_, [parameters, make]) => {
    fc.assert(
      fc.property(fc.tuple(...parameters), tolerance, (values, rtol) => {
        const [f, a, b, exact] = make(...values);
        const estimate = integrate(f, a, b, { rtol });
        if (rtol) expectRight(estimate, exact, 1e-14 * abs(exact));
        else expectWithin(estimate, exact, NEARLY * abs(exact), 1e-14 * abs(exact));
      }),
      { numRuns: 60 },
    );
  });

  it.each(['tanh-sinh', 'clenshaw-curtis', 'romberg'])('%s never claims more than it has', (method) => {
    for (const [parameters, make] of Object.values(ROUGH)) {
      fc.assert(
        fc.property(fc.tuple(...parameters), tolerance, (values, rtol) => {
          const [f, a, b, exact] = make(...values);
          const estimate = integrate(f, a, b, { rtol, method, maxEvaluations: 3000 });
          expect(
            estimate.converged && abs(estimate.value - exact) > Math.max(estimate.error, (rtol ?? 1e-12) * abs(exact)),
          ).toBe(false);
        }),
        { numRuns: 30 },
      );
    }
  });
});

describe('integrands that have misled it', () => {
  it.each([
    ['zeros at every power of two', (x) => exp(-5 * x) * sin(3 * PI * x), 0, Infinity, (3 * PI) / (25 + 9 * PI * PI)],
    ['a peak astride 0', normal(0, 1e-7), -1, 2, 1],
    ['a broad peak between two rungs', (x) => normal(0, 1)(x) + normal(6123, 401)(x), -Infinity, Infinity, 2],
    ['a singularity a few doubles off the end', (x) => (1 - x + 1e-14) ** -0.9, 0, 1, 10 * (1 - 1e-14 ** 0.1), 1e-2],
    [
      'a tail that is flat before it falls',
      (x) => 1 / (1 + (x - 492336.2666536555) ** 2),
      -Infinity,
      Infinity,
      PI,
      1e-9,
    ],
    [
      'a denominator that is rounded to zero',
      (x) => x ** 0.25 / (exp(x) - 1),
      0,
      Infinity,
      gamma(1.25) * zeta(1.25),
      1e-6,
    ],
    ['a peak on a slow tail', (x) => x ** -1.5 + normal(12485, 945)(x), 1, Infinity, 3],
    ['logarithmic decay', (x) => 1 / (x * (-log(x)) ** 1.9), 0, 0.5, log(2) ** -0.9 / 0.9, 0.02],
    ['cancellation at an end', (x) => (1 - cos(x)) / (x * x), 0, 1, 0.48638537623532274, 1e-10],
    ['a tail that is rounded away', (x) => log(1 + 1 / (x * x)), 0, Infinity, PI, 1e-6],
  ])('%s', (_, f, a, b, exact, reach = 0) => {
    for (const rtol of [1e-3, 1e-8, 1e-12])
      expectWithin(integrate(f, a, b, { rtol }), exact, Math.max(rtol, reach) * abs(exact));
  });

  it('converges on a jump that lies exactly on a probe, and over the whole range of doubles', () => {
    for (let k = 1; k < 40; k++)
      expectRight(
        integrate((x) => (x < 2 ** -k ? 2 : 1), 0, 1),
        1 + 2 ** -k,
      );
    expectRight(
      integrate((x) => exp(-x), 0, Number.MAX_VALUE),
      1,
    );
  });

  it('does not chase rounding noise into an end', () => {
    const { value, evaluations } = integrate((x) => (1 - cos(x)) / (x * x), 0, 1);
    expect(value).toBeCloseTo(0.48638537623532274, 11);
    expect(evaluations).toBeLessThan(500);
  });

  it.each([
    [(x) => 1 / (x * x), 0, 1],
    [(x) => 1 + 1e-9 / x, 0, 1],
    [(x) => 1 / x, -1, 1],
    [(x) => (1 - x) ** -1.5, 0, 1],
    [(x) => 1 / abs(x - 0.3), 0, 1],
    [Math.tan, 0, 2],
    [(x) => 1 / (x * log(x)), 2, Infinity],
    [(x) => x / (1 + x * x), -Infinity, Infinity],
    [sin, 0, Infinity],
    [(x) => 1 / x, 1e308, Infinity],
  ])('refuses the divergent %s', (f, a, b) => {
    for (const rtol of [1e-3, 1e-12]) expect(integrate(f, a, b, { rtol, maxEvaluations: 1e5 }).converged).toBe(false);
  });
});

describe('options', () => {
  it('takes powers at the ends, in either direction', () => {
    fc.assert(
      fc.property(uniform(-0.999, 3), uniform(-0.999, 3), uniform(-5, 5), (p, q, a) => {
        const exact = beta(p + 2, q + 1);
        expectRight(
          integrate((x) => x - a, a, a + 1, { endpointPowers: [p, q] }),
          exact,
          2e-14 * exact,
        );
        expectRight(
          integrate((x) => x - a, a + 1, a, { endpointPowers: [q, p] }),
          -exact,
          2e-14 * exact,
        );
      }),
      { numRuns: 40 },
    );
  });

  it('takes a principal value', () => {
    fc.assert(
      fc.property(uniform(-0.99, 1.99), (pole) => {
        expectRight(
          integrate(exp, 0, 1, { pole, rtol: 1e-10 }),
          exp(pole) * (expintEi(1 - pole) - expintEi(-pole)),
          1e-14,
        );
      }),
    );
    expectRight(
      integrate((x) => 1 / (1 + x * x), -Infinity, Infinity, { pole: 2 }),
      (-2 * PI) / 5,
    );
    expectRight(
      integrate((x) => x, -1, 1, { pole: 0.3, endpointPowers: [-0.5, -0.5] }),
      PI,
    );
  });

  it('counts its calls, keeps to its budget, and samples no end or break point', () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 3000 }), (maxEvaluations) => {
        const seen = [];
        const f = (x) => {
          seen.push(x);
          return log(x - 1) * sin(300 * x) * exp(-x);
        };
        const { evaluations } = integrate(f, 1, Infinity, { points: [2, 2, 0], maxEvaluations });
        expect(evaluations).toBe(seen.length);
        expect(evaluations).toBeLessThanOrEqual(maxEvaluations);
        expect(seen.every((x) => x > 1 && x < Infinity && x !== 2)).toBe(true);
      }),
    );
  });

  it.each(['gauss-kronrod', 'tanh-sinh', 'clenshaw-curtis', 'romberg'])(
    '%s is re-entrant, and looks before it believes a zero',
    (method) => {
      expectRight(
        integrate((x) => integrate((y) => x * y, 0, x, { method }).value, 0, 1, { method }),
        1 / 8,
      );
      expectRight(
        integrate((x) => 1 + cos(128 * x), 0, 2 * PI, { method }),
        2 * PI,
      );
      for (const n of [100, 128]) {
        const squared = integrate((x) => cos(n * Math.acos(x)) ** 2, -1, 1, { method, rtol: 1e-6 });
        expectRight(squared, 1 - 1 / (4 * n * n - 1), 1e-13);
      }
      const lone = integrate(normal(0.3619, 2e-5), 0, 1, { method, maxEvaluations: 1e4 });
      expect(lone.converged && abs(lone.value - 1) > 1e-9).toBe(false);
    },
  );

  it('converges on zero, at the level of rounding', () => {
    expectRight(
      integrate((x) => sin(30 * x), -PI, PI),
      0,
    );
    expect(integrate(() => 0, 0, Infinity)).toMatchObject({ value: 0, error: 0, converged: true });
    expect(integrate(exp, 0, 1, { rtol: 1e-20 }).converged).toBe(false);
  });

  it('steps over an isolated NaN, and one where the integrand has died out', () => {
    expectRight(
      integrate((x) => sin(x - 0.375) / (x - 0.375), 0, 1),
      sinIntegral(0.375) + sinIntegral(0.625),
    );
    expectRight(
      integrate((x) => exp(x) / (1 + exp(x)) ** 2, -1e4, 1e4),
      1,
    );
  });

  it('refuses bad input', () => {
    expectCode(() => integrate(sqrt, -1, 1), 'NOT_FINITE');
    expectCode(() => integrate(() => undefined, 0, 1), 'INVALID_ARGUMENT');
    expectCode(() => integrate('x', 0, 1), 'INVALID_ARGUMENT');
    expectCode(() => integrate(exp, NaN, 1), 'INVALID_ARGUMENT');
    expectCode(() => integrate(exp, 0, 1, { pole: 1 }), 'INVALID_ARGUMENT');
    expectCode(() => integrate(exp, -Infinity, 0, { method: 'romberg' }), 'INVALID_ARGUMENT');
    expectCode(() => integrate(exp, -Infinity, 0, { endpointPowers: [1, 0] }), 'INVALID_ARGUMENT');
    expectCode(() => integrate(exp, 0, 1, { maxEvaluations: 1e12 }), 'LIMIT_EXCEEDED');
  });
});
