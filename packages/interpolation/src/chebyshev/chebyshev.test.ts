import { withScalarBackend } from '@abscissa/linalg/internal';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { grid, worst } from '../fixtures.js';
import { approximate, chebyshevPoints, chebyshevSeries, clenshawSum, convertBasis } from '../index.js';

const { abs, cos, exp, sin, PI } = Math;
const coefficients = (maxLength) =>
  fc.array(
    fc.integer({ min: -100, max: 100 }).map((k) => k / 100),
    { minLength: 1, maxLength, size: 'max' },
  );

test('points are symmetric and end exactly', () => {
  const x = chebyshevPoints(100, { kind: 1 });
  expect(x.map((t) => -t).reverse()).toEqual(x);
  expect([...chebyshevPoints(2, { interval: [0.1, 0.3] })]).toEqual([0.1, 0.3]);
});

test('the kernel agrees with its twin and with the definition', () => {
  fc.assert(
    fc.property(coefficients(40), (c) => {
      const p = chebyshevSeries(c, { interval: [1, 5] });
      const xs = grid(1, 5, 27);
      expect(p.evaluate(xs)).toEqual(withScalarBackend(() => p.evaluate(xs)));
      expect(p(4)).toBeCloseTo(
        c.reduce((sum, a, k) => sum + a * cos((k * PI) / 3), 0),
        12,
      );
    }),
  );
});

test('arithmetic and calculus commute with evaluation', () => {
  fc.assert(
    fc.property(coefficients(150), coefficients(150), (c, d) => {
      const [p, q] = [c, d].map((a) => chebyshevSeries(a, { interval: [0, 3] }));
      expect(p.multiply(q).add(p).add(2)(1.1)).toBeCloseTo(p(1.1) * (q(1.1) + 1) + 2, 10);
      expect(p.antiderivative().derivative()(1.1)).toBeCloseTo(p(1.1), 11);
      expect(p.derivative().integral()).toBeCloseTo(p(3) - p(0), 9);
    }),
  );
});

test('every change of sign of a random series is among its roots', () => {
  fc.assert(
    fc.property(coefficients(200), (c) => {
      const p = chebyshevSeries(c);
      const [roots, xs] = [p.roots(), chebyshevPoints(2000, { kind: 1 })];
      p.evaluate(xs).forEach((value, i, values) => {
        if (value * values[i - 1] < 0) expect(roots.some((root) => root >= xs[i - 1] && root <= xs[i])).toBe(true);
      });
      expect(worst(p, () => 0, roots)).toBeLessThan(1e-9);
    }),
    { numRuns: 30 },
  );
});

test('multiple, close and end roots', () => {
  expect(approximate((x) => sin(x) ** 2, { interval: [0, 10] }).roots()).toHaveLength(4);
  expect(approximate((x) => (x - 0.3) ** 3 * exp(x)).roots()).toHaveLength(1);
  expect(approximate((x) => (x - 0.3) * (x - 0.30001)).roots()).toHaveLength(2);
  expect(approximate((x) => x * x + 1e-10).roots()).toHaveLength(0);
  expect(approximate((x) => sin(100 * PI * x)).roots()).toHaveLength(201);
  expect(approximate((x) => sin(PI * x), { interval: [1000, 1003] }).roots()).toHaveLength(4);
  expect([...chebyshevSeries([1.5, 0, 0.5]).complexRoots().im]).toEqual([
    expect.closeTo(-1, 14),
    expect.closeTo(1, 14),
  ]);
});

test('the error of an approximation holds, smooth or not, at any tolerance', () => {
  const families = [
    (a) => (x) => sin(50 * a * x),
    (a) => (x) => 1 / (1 + 100 * a * x * x),
    (a) => (x) => abs(x - a / 3) ** 3,
    (a) => (x) => abs(x - a / 3),
    (a) => (x) => 1e200 * exp(-500 * a * (x - 0.1) ** 2),
  ];
  fc.assert(
    fc.property(
      fc.constantFrom(...families),
      fc.integer({ min: 1, max: 200 }),
      fc.constantFrom(undefined, 1e-3, 1e-9),
      (family, k, rtol) => {
        const f = family(k / 100);
        const p = approximate(f, { rtol, maxDegree: 2048 });
        // The sine that p is compared with has rounded its own argument.
        const noise = family === families[0] ? (k / 2) * Number.EPSILON : 0;
        expect(worst(p, f, [...grid(-1, 1, 777), k / 300])).toBeLessThanOrEqual(p.error + noise);
        if (families.indexOf(family) < 2) expect(p.converged).toBe(true);
      },
    ),
  );
});

test('is not fooled by aliasing, and samples no point twice', () => {
  const seen = new Set();
  const p = approximate((x) => seen.add(x) && x + cos(512 * Math.acos(x)));
  expect([p.degree, p.evaluations]).toEqual([512, seen.size]);
  expect(approximate(Math.sign, { maxDegree: 100 }).converged).toBe(false);
});

test('every basis gives the same polynomial', () => {
  const recurrences = {
    chebyshev: (k) => [k === 0 ? 1 : 2, 0, 1],
    'chebyshev-u': () => [2, 0, 1],
    monomial: () => [1, 0, 0],
    legendre: (k) => [(2 * k + 1) / (k + 1), 0, k / (k + 1)],
  };
  const basis = fc.constantFrom(...Object.keys(recurrences));
  fc.assert(
    fc.property(coefficients(12), basis, basis, (c, from, to) => {
      expect(clenshawSum(recurrences[to], convertBasis(c, from, to), 0.6)).toBeCloseTo(
        clenshawSum(recurrences[from], c, 0.6),
        11,
      );
    }),
  );
});

test('refuses bad input', () => {
  expect(() => approximate((x) => 1 / x)).toThrow(expect.objectContaining({ code: 'NOT_FINITE' }));
  expect(() => approximate(exp, { degree: 1e9 })).toThrow(expect.objectContaining({ code: 'LIMIT_EXCEEDED' }));
  expect(() => chebyshevSeries([1]).add(exp)).toThrow(expect.objectContaining({ code: 'INVALID_ARGUMENT' }));
});
