import { lstsq } from '@abscissa/linalg';
import { withScalarBackend } from '@abscissa/linalg/internal';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { codeOf, discrepancy, grid, points, worst } from '../fixtures.js';
import {
  chebyshevPoints,
  hermiteInterpolant,
  lebesgueConstant,
  minimax,
  newtonInterpolant,
  polynomialFit,
  polynomialInterpolant,
} from '../index.js';

const { abs, cos, exp, sin } = Math;

test('all the forms are one polynomial', () => {
  fc.assert(
    fc.property(
      fc.nat().map((seed) => points(seed, 2, 9)),
      ([x, y]) => {
        const p = polynomialInterpolant(x, y);
        const others = [
          ...['first-form', 'second-form', 'neville'].map((method) => polynomialInterpolant(x, y, { method })),
          newtonInterpolant(x, y),
          newtonInterpolant(x.slice(1), y.slice(1)).append(x[0], y[0]).toChebyshev(),
          hermiteInterpolant(
            x,
            y.map((value) => [value]),
          ),
          polynomialFit(x, y, x.length - 1),
        ];
        for (const q of others) {
          expect(worst(q, p, grid(...p.interval, 17))).toBeLessThan(1e-10);
          expect(q.derivative()(0.5)).toBeCloseTo(p.derivative()(0.5), 9);
          expect(q.integral()).toBeCloseTo(p.integral(), 9);
        }
      },
    ),
  );
});

test('Hermite meets ragged conditions', () => {
  const row = fc.array(fc.integer({ min: -5, max: 5 }), { minLength: 1, maxLength: 4 });
  fc.assert(
    fc.property(fc.array(row, { minLength: 1, maxLength: 4 }), (rows) => {
      const p = hermiteInterpolant(
        rows.map((_, i) => 1.5 * i),
        rows,
      );
      rows.forEach((values, i) => {
        values.forEach((value, k) => {
          expect(p.derivative(k)(1.5 * i)).toBeCloseTo(value, 8);
        });
      });
    }),
  );
});

test.each([1e-200, 1, 1e200])('high degree on an interval of size %f', (scale) => {
  const f = (x) => sin((30 * x) / scale);
  for (const kind of [1, 2]) {
    const x = chebyshevPoints(1200, { kind, interval: [0, scale] });
    expect(worst(polynomialInterpolant(x, x.map(f)), f, grid(0, scale, 50))).toBeLessThan(1e-13);
    expect(worst(newtonInterpolant(x, x.map(f)), f, grid(0, scale, 50))).toBeLessThan(1e-12);
  }
});

test('extrapolates where the second form has no digits', () => {
  const x = chebyshevPoints(41);
  expect(
    polynomialInterpolant(
      x,
      x.map((_, k) => (-1) ** k),
    )(5) / Math.cosh(40 * Math.acosh(5)),
  ).toBeCloseTo(1, 12);
});

test('Lebesgue constants have their closed forms', () => {
  const n = 30;
  const exact = grid(0.5, n - 0.5, n).reduce((sum, k) => sum + 1 / Math.tan((k * Math.PI) / (2 * n)) / n, 0);
  expect(lebesgueConstant(chebyshevPoints(n, { kind: 1 }), { interval: [-1, 1] })).toBeCloseTo(exact, 11);
  expect(lebesgueConstant([1, -1, 0])).toBeCloseTo(1.25, 14);
});

test('a weight counts as repeated points', () => {
  const [weighted, repeated] = [
    polynomialFit([1, 2, 4], [1, 5, 2], 1, { weights: [1, 2, 1] }),
    polynomialFit([1, 2, 2, 4], [1, 5, 5, 2], 1),
  ];
  expect(weighted(3)).toBeCloseTo(repeated(3), 13);
  expect(weighted.residualNorm).toBeCloseTo(repeated.residualNorm, 13);
});

test('the best approximation equioscillates', () => {
  const families = [
    (a) => (x) => abs(x - a),
    (a) => (x) => sin(20 * a * x) * exp(x),
    (a) => (x) => 1 / (1.1 + a - x),
    (a) => (x) => cos(10 * a * x),
    (a) => (x) => Math.max(x - a, 0) ** 1.5,
  ];
  fc.assert(
    fc.property(
      fc.constantFrom(...families),
      fc.integer({ min: 1, max: 90 }),
      fc.integer({ min: 0, max: 20 }),
      fc.constantFrom(() => 1, exp),
      (family, k, degree, weight) => {
        const f = family(k / 100);
        const p = minimax(f, degree, { weight });
        const error = (x) => weight(x) * (f(x) - p(x));
        const slack = 1e-9 * p.error + 1e-12;
        expect(p.converged).toBe(true);
        expect(Math.max(...grid(-1, 1, 1001).map((x) => abs(error(x))))).toBeLessThanOrEqual(p.error + slack);
        const first = error(p.reference[0]);
        expect(abs(first)).toBeGreaterThanOrEqual(p.error - slack);
        p.reference.forEach((x, j) => {
          expect(abs(error(x) - (-1) ** j * first)).toBeLessThan(slack);
        });
      },
    ),
    { numRuns: 60 },
  );
});

test('refuses bad input', () => {
  expect(() => polynomialInterpolant([0, 1, -0], [1, 2, 3])).toThrow(/nodes\[0\] and nodes\[2\]/);
  expect(() => polynomialInterpolant(grid(0, 1, 1e5), grid(0, 1, 1e5))).toThrow(
    expect.objectContaining({ code: 'LIMIT_EXCEEDED' }),
  );
  expect(() => hermiteInterpolant([0, 1], [[1], [2, NaN]])).toThrow(/rows\[1\]\[1\]/);
  expect(() => minimax(exp, 2, { weight: (x) => x })).toThrow(expect.objectContaining({ code: 'INVALID_ARGUMENT' }));
});

test('monomial coefficients are in x itself', () => {
  expect(discrepancy(polynomialFit([1, 5, 10], [50, 0, 50], 2).monomialCoefficients(), [75, -27.5, 2.5])).toBeLessThan(
    1e-14,
  );
  const x = grid(-2, 5, 9);
  const p = polynomialFit(
    x,
    x.map((t) => 1 - 2 * t + t ** 4),
    5,
  );
  expect(discrepancy(p.monomialCoefficients(), [1, -2, 0, 0, 1, 0])).toBeLessThan(1e-12);
});

test('a fit to many points is that of QR, also where they cluster', () => {
  for (const power of [1, 2, 12]) {
    const x = grid(0, 1, 1001).map((t, i) => 7 + (i < 1000 ? t ** power / power : t));
    const [y, weights] = [x.map((t, i) => Math.exp(t - 7) + Math.sin(i) / 100), x.map((_, i) => i % 3)];
    const design = Array.from(x, (t, i) =>
      Array.from({ length: 5 }, (_, k) => Math.sqrt(weights[i]) * Math.cos(k * Math.acos(2 * t - 15))),
    );
    const expected = lstsq(
      design,
      y.map((value, i) => value * Math.sqrt(weights[i])),
    );
    const p = polynomialFit(x, y, 4, { weights });
    expect(discrepancy(p.coefficients, expected.solution)).toBeLessThan(power > 2 ? 1e-9 : 1e-12);
    expect(p.residualNorm).toBeCloseTo(expected.residualNorm, 13);
    const twin = withScalarBackend(() => polynomialFit(x, y, 4, { weights }));
    expect(discrepancy(twin.coefficients, p.coefficients)).toBeLessThan(power > 2 ? 1e-9 : 1e-12);
  }
  expect(codeOf(() => polynomialFit(grid(0, 2, 500).map(Math.round), grid(0, 1, 500), 3))).toBe('INVALID_ARGUMENT');
});
