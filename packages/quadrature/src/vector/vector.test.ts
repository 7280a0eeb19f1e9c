import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { expectCode, uniform } from '../../test/estimates.js';
import { integrateComplex, integrateContour, integrateVector } from '../index.js';

const { abs, atan, cos, exp, hypot, PI, sin, sqrt } = Math;
const polar = (r, angle) => ({ re: r * cos(angle), im: r * sin(angle) });
const reciprocal = ({ re, im }) => ({ re: re / (re * re + im * im), im: -im / (re * re + im * im) });

function expectNear({ value, error, converged }, exact) {
  const parts = 're' in value ? [value.re, value.im] : value;
  expect(converged).toBe(true);
  expect(hypot(...exact.map((each, k) => parts[k] - each))).toBeLessThanOrEqual(error + 4e-15 * hypot(...exact));
}

describe('integrateVector', () => {
  it('calls f once at each point, and keeps to its budget', () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 3000 }), (maxEvaluations) => {
        const seen = [];
        const out = new Float64Array(3);
        const f = (x) => {
          seen.push(x);
          out.set([x ** -0.5, abs(x - 0.3), exp(x)]);
          return out;
        };
        const { evaluations, value } = integrateVector(f, 0, 1, { maxEvaluations });
        expect([evaluations, new Set(seen).size, value.length]).toEqual([seen.length, seen.length, 3]);
        expect(evaluations).toBeLessThanOrEqual(maxEvaluations);
      }),
      { numRuns: 30 },
    );
  });

  it('shows each component the mesh of the others', () => {
    const [hidden, guide] = [
      (x) => 1 + 1e4 * exp(-((1e4 * (x - 0.3137)) ** 2)),
      (x) => 1e-4 / (1e-8 + (x - 0.3137) ** 2),
    ];
    expectNear(
      integrateVector((x) => [hidden(x), guide(x)], 0, 1),
      [1 + sqrt(PI), atan(3137) + atan(6863)],
    );
  });

  it('does not chase a component that is only rounding, nor search one that is zero', () => {
    const estimate = integrateVector((x) => [1 + x - 1 - x, 0, exp(x)], 0, 1);
    expectNear(estimate, [0, 0, Math.E - 1]);
    expect(estimate.evaluations).toBeLessThan(400);
  });

  it('searches when all are zero, and takes an empty range', () => {
    expectNear(
      integrateVector((x) => [0, exp(-((x - 3e4) ** 2) / 100)], 0, Infinity),
      [0, 10 * sqrt(PI)],
    );
    expectNear(
      integrateVector((x) => [x, x], 2, 2),
      [0, 0],
    );
    expect(integrateVector((x) => [1, 1 / x], 0, 1).converged).toBe(false);
  });

  it('refuses bad values', () => {
    expectCode(() => integrateVector((x) => (x < 0.5 ? [1] : [1, 2]), 0, 1), 'SHAPE_MISMATCH');
    expectCode(() => integrateVector(() => ['1'], 0, 1), 'INVALID_ARGUMENT');
    expectCode(() => integrateVector(() => new Float64Array(1e6), 0, 1), 'LIMIT_EXCEEDED');
  });
});

describe('integrateComplex', () => {
  it('takes a singular end and an endless wave', () => {
    expectNear(
      integrateComplex((x) => polar(1 / sqrt(x), x), 0, Infinity, { rtol: 1e-10 }),
      [sqrt(PI / 2), sqrt(PI / 2)],
    );
  });

  it("gives Sommerfeld's identity, e^(ikr)/r, in one call", () => {
    fc.assert(
      fc.property(uniform(0.5, 20), uniform(0.1, 10), uniform(0, 3), (k, omega, z) => {
        const f = (x) => {
          const root = sqrt(abs((x - k) * (x + k)));
          return x > k ? (x * exp(-z * root)) / root : polar(x / root, z * root + PI / 2);
        };
        const r = hypot(omega, z);
        expectNear(integrateComplex(f, 0, Infinity, { kernel: 'bessel', omega, points: [k], rtol: 1e-9 }), [
          cos(k * r) / r,
          sin(k * r) / r,
        ]);
      }),
      { numRuns: 15 },
    );
  });

  it('refuses options that do not go together', () => {
    expectCode(() => integrateComplex(exp, 0, 1, { omega: 1 }), 'INVALID_ARGUMENT');
    expectCode(() => integrateComplex(exp, 0, 1, { kernel: 'sin', omega: 1, pole: 0.5 }), 'INVALID_ARGUMENT');
  });
});

describe('integrateContour', () => {
  it('counts the pole that a circle or a polygon holds', () => {
    fc.assert(
      fc.property(uniform(-2, 2), uniform(-2, 2), fc.integer({ min: -50, max: 50 }), (x, y, decade) => {
        const at = (re, im) => ({ re: (x + re) * 10 ** decade, im: (y + im) * 10 ** decade });
        fc.pre([hypot(x, y), Math.max(abs(x), abs(y))].every((distance) => abs(distance - 1) > 0.01));
        expectNear(integrateContour(reciprocal, { center: at(0, 0), radius: 10 ** decade }), [
          0,
          hypot(x, y) < 1 ? 2 * PI : 0,
        ]);
        const square = [at(1, 1), at(-1, 1), at(-1, -1), at(1, -1), at(1, 1)];
        expectNear(integrateContour(reciprocal, square), [0, Math.max(abs(x), abs(y)) < 1 ? 2 * PI : 0]);
      }),
      { numRuns: 25 },
    );
  });

  it('takes a singularity at a corner, and a repeated corner', () => {
    const f = ({ re, im }) => polar(hypot(re, im) ** -0.5, -Math.atan2(im, re) / 2);
    expectNear(integrateContour(f, [1, 1, 0, { re: 0, im: 2 }]), [0, 2]);
  });

  it('refuses a bad path', () => {
    expectCode(() => integrateContour(reciprocal, [1]), 'INVALID_ARGUMENT');
    expectCode(() => integrateContour(reciprocal, [1, Infinity]), 'NOT_FINITE');
    expectCode(() => integrateContour(reciprocal, { center: 0, radius: 0 }), 'INVALID_ARGUMENT');
  });
});
