// Each safeguard of the adaptive core, with an integrand whose error is understated without it.
import { beta, ellipticK, gamma, zeta } from '@abscissa/special-functions';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { expectRight, expectWithin, magnitude, uniform } from '../../test/estimates.js';
import { integrate } from '../index.js';

const { abs, cos, exp, expm1, log, PI, sqrt, tan } = Math;
const creeping = (p) => [(x) => 1 / (x * (-log(x)) ** p), 0, 0.5, log(2) ** (1 - p) / (p - 1)];

it.each([
  [
    'BREAKING_BEND',
    [(x) => x ** -1.01 * exp(-x / 5.69e299), 1, Infinity, 100 + 5.69e299 ** -0.01 * gamma(-0.01)],
    1e-6,
    2,
  ],
  ['CHECKED_SHARE', [(x) => 1 / (x * log(x) ** 2.46), 2, Infinity, log(2) ** -1.46 / 1.46], 1e-6, 1e-3],
  ['MISFIT_MEMORY', creeping(6.16), undefined, 1e-11],
  ['MISFIT_FACTOR', creeping(2.06), undefined, 1e-2],
  [
    'SPREAD_FACTOR',
    [(x) => (3.81 - x * x) ** -0.929, 0, sqrt(3.81), (3.81 ** -0.429 * beta(0.5, 0.071)) / 2],
    1e-11,
    1e-9,
  ],
  [
    'UNSPLIT_FACTOR',
    [(x) => abs(x - 9.29e11 - 0.3) ** -0.957, 9.29e11, 9.29e11 + 1, (0.3 ** 0.043 + 0.7 ** 0.043) / 0.043],
    1e-3,
    100,
  ],
  [
    'the bias of moved samples',
    [(x) => exp(-16.9 * (x - 8.52e9)), 8.52e9, 8.52e9 + 1, -expm1(-16.9) / 16.9],
    1e-6,
    1e-10,
  ],
])('%s', (_, [f, a, b, exact], rtol, bound) => {
  expectWithin(integrate(f, a, b, { rtol }), exact, bound);
});

describe('a singularity as people type it', () => {
  it('lies on the limit, at the default tolerance', () => {
    expectRight(
      integrate((x) => sqrt(tan(x)), 0, PI / 2),
      PI / Math.SQRT2,
    );
    expectRight(
      integrate((x) => 1 / sqrt(2 - x * x), 0, Math.SQRT2),
      PI / 2,
    );
    expectRight(
      integrate((x) => 1 / sqrt(cos(x) - cos(1)), 0, 1),
      Math.SQRT2 * ellipticK(Math.sin(0.5) ** 2),
    );
    expectRight(
      integrate((x) => sqrt(x) / (exp(x) - 1), 0, Infinity),
      gamma(1.5) * zeta(1.5),
    );
  });

  it('at any swing of a pendulum and any power of a tangent', () => {
    fc.assert(
      fc.property(uniform(0.1, 3.1), uniform(0.05, 0.9), (swing, p) => {
        const period = integrate((x) => 1 / sqrt(cos(x) - cos(swing)), 0, swing, { rtol: 1e-9 });
        expectRight(period, Math.SQRT2 * ellipticK(Math.sin(swing / 2) ** 2), 1e-13);
        expectRight(
          integrate((x) => tan(x) ** p, 0, PI / 2, { rtol: 1e-9 }),
          PI / 2 / cos((PI * p) / 2),
          1e-13,
        );
      }),
      { numRuns: 40 },
    );
  });

  it('is told from one that is off the end, from a layer, and from a pole', () => {
    expectRight(
      integrate((x) => 1 / sqrt(x + 1e-10), 0, 1),
      2 * sqrt(1 + 1e-10) - 2e-5,
    );
    expectRight(
      integrate((x) => sqrt(tan(x)), 0, PI / 2 - 2 ** -34, { rtol: 1e-8 }),
      PI / Math.SQRT2 - 2 ** -16,
      1e-11,
    );
    const layer = (x) => (1 - x) ** -0.234 + 1e7 * exp(-(1 - x) / 3.59e-10);
    expectRight(integrate(layer, 0, 1, { rtol: 1e-6 }), 1 / 0.766 + 3.59e-3);
    for (const p of [1, 1.5]) expect(integrate((x) => tan(x) ** p, 0, PI / 2, { rtol: 1e-3 }).converged).toBe(false);
  });
});

describe('the quick look', () => {
  it('serves a smooth integrand to rounding', () => {
    fc.assert(
      fc.property(uniform(0.01, 8), (k) => {
        const estimate = integrate((x) => exp(k * x), 0, 1);
        expectRight(estimate, expm1(k) / k);
        expect(estimate.evaluations).toBeLessThan(85);
      }),
    );
  });

  it('sees every peak that the manual says is found', () => {
    fc.assert(
      fc.property(uniform(0.02, 0.98), magnitude(-14, -1), (centre, near) => {
        const peak = (c, w) => (x) => 1 + exp(-(((x - c) / w) ** 2)) / w;
        expectRight(integrate(peak(centre, 1 / 500), 0, 1), 1 + sqrt(PI), 1e-13);
        expectRight(integrate(peak(near, near / 5), 0, 1), 1 + sqrt(PI), 2e-12);
      }),
    );
  });
});

describe('the look at a singular end', () => {
  it('takes powers and logarithms at 0 in few evaluations, in any units', () => {
    fc.assert(
      fc.property(uniform(-0.85, 0.5), magnitude(-20, 20), (p, b) => {
        const result = integrate((x) => (x / b) ** p * (1 + log(b / x)), 0, b);
        expectRight(result, b * (1 / (1 + p) + 1 / (1 + p) ** 2));
        expect(result.evaluations).toBeLessThan(330);
      }),
    );
  });

  it('passes on what it does not explain: a small jump, a peak, a shifted singularity, a second one at 1', () => {
    fc.assert(
      fc.property(uniform(0.02, 0.98), magnitude(-10, 0), (a, size) => {
        expectRight(
          integrate((x) => 1 / sqrt(x) + (x > a ? size : 0), 0, 1),
          2 + size * (1 - a),
        );
        expectRight(
          integrate((x) => 1 / sqrt(x) + exp(-((400 * (x - a)) ** 2)), 0, 1),
          2 + sqrt(PI) / 400,
        );
        expectRight(
          integrate((x) => 1 / sqrt(x + size), 0, 1),
          2 * (sqrt(1 + size) - sqrt(size)),
        );
        expectRight(
          integrate((x) => 1 / sqrt(x) + size / sqrt(1 - x), 0, 1),
          2 + 2 * size,
        );
      }),
    );
  });
});
