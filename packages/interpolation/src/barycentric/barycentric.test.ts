import { withScalarBackend } from '@abscissa/linalg/internal';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { grid, points, worst } from '../fixtures.js';
import { barycentricInterpolant, floaterHormann, polynomialInterpolant } from '../index.js';

test('the kernel agrees with its twin, and both are exact at the nodes', () => {
  fc.assert(
    fc.property(
      fc.nat().map((seed) => points(seed, 2, 14)),
      fc.constantFrom(floaterHormann, polynomialInterpolant),
      fc.constantFrom(1e-300, 1, 1e300),
      ([x, y], make, scale) => {
        const nodes = x.map((node) => node * scale);
        const r = make(nodes, y);
        const xs = [...nodes, ...grid(...r.interval, 21), NaN];
        const [fast, twin] = [r.evaluate(xs), withScalarBackend(() => r.evaluate(xs))];
        expect([...fast.subarray(0, x.length)]).toEqual(y);
        expect(fast.at(-1)).toBeNaN();
        for (let i = 0; i < xs.length - 1; i++) expect(fast[i]).toBeCloseTo(twin[i], 11);
      },
    ),
  );
});

test('Floater–Hormann reproduces its degree, with derivatives beside a node and the integral', () => {
  fc.assert(
    fc.property(
      fc.nat().map((seed) => points(seed, 5, 20)),
      fc.integer({ min: 2, max: 4 }),
      ([x], degree) => {
        const r = floaterHormann(
          x,
          x.map((t) => t ** degree),
          { degree },
        );
        for (const t of [x[2], x[2] + 1e-13, 1.5])
          expect(r.derivative().derivative()(t)).toBeCloseTo(degree * (degree - 1) * t ** (degree - 2), 8);
        expect(r.integral(3, 1)).toBeCloseTo((1 - 3 ** (degree + 1)) / (degree + 1), 9);
        expect(r.derivative().integral(1, 2)).toBeCloseTo(2 ** degree - 1, 9);
      },
    ),
  );
});

test.each([1, 3, 4])('Floater–Hormann of degree %i converges one order higher', (degree) => {
  const error = (n) =>
    worst(floaterHormann(grid(0, 1, n), grid(0, 1, n).map(Math.exp), { degree }), Math.exp, grid(0, 1, 2000));
  expect(Math.log2(error(41) / error(81))).toBeCloseTo(degree + 1, 0);
});

test('has the equispaced weights of the paper', () => {
  const { weights } = floaterHormann(grid(0, 8, 9), grid(0, 8, 9));
  weights.forEach((w, k) => {
    expect(w / weights[0]).toBeCloseTo([1, -4, 7, -8, 8, -8, 7, -4, 1][k], 13);
  });
});

test('evaluates in place, across chunks, and keeps no reference to its input', () => {
  const values = [0, 1, 4];
  const r = barycentricInterpolant([0, 1, 2], values, [1, -2, 1]);
  values.fill(9);
  const xs = grid(0, 2, 2501);
  expect(r.evaluate(xs, xs)[1875]).toBeCloseTo(2.25, 14);
  expect(r(5e-324)).toBeCloseTo(0, 300);
});

test('refuses bad input, and an integral across a pole', () => {
  expect(() => barycentricInterpolant([0, 1], [1, 2], [1, 2]).integral()).toThrow(
    expect.objectContaining({ code: 'DIVERGENT' }),
  );
  expect(() => floaterHormann([0, 2, 1], [0, 0, 0])).toThrow(/nodes\[2\]/);
  expect(() => floaterHormann([0, 1], [0, NaN])).toThrow(/values\[1\]/);
  expect(() => floaterHormann([0, 1], [0, 1]).evaluate([0], new Float64Array(2))).toThrow(
    expect.objectContaining({ code: 'SHAPE_MISMATCH' }),
  );
});
