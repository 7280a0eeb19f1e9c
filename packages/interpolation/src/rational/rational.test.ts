import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { calculusError, codeOf, discrepancy, grid, points, worst } from '../fixtures.js';
import {
  aaa,
  chebyshevPoints,
  floaterHormann,
  rationalHermite,
  rationalInterpolant,
  robustRationalInterpolant,
} from '../index.js';
import reference from './papers.reference.json' with { type: 'json' };

const data = fc.nat().map((seed) => points(seed, 2, 12));
const runge = (x: number) => 1 / (1 + x * x);
const threePoles = (x: number) => 1 / (x - 1.5) + x / (x * x + 0.25);

describe('floaterHormann with end blends', () => {
  test.each(reference.blends)('matches the definition for d = $degree, e = $endBlends', (row) => {
    expect(calculusError(floaterHormann(row.x, row.y, row), row)).toBeLessThan(1e-12);
  });

  test('interpolates at any scale, and stays within the Lebesgue constant, so it has no pole', () => {
    fc.assert(
      fc.property(data, fc.nat(), fc.nat(), fc.constantFrom(1e-200, 1, 1e200), ([x, y], d, e, scale) => {
        const degree = d % x.length;
        const nodes = x.map((node) => node * scale);
        const r = floaterHormann(nodes, y, { degree, endBlends: e % (degree + 1) });
        expect(discrepancy(r.evaluate(nodes), y)).toBe(0);
        const bound = r.lebesgueConstant() * Math.max(...y.map(Math.abs));
        expect(worst(r, () => 0, grid(...r.interval, 200))).toBeLessThanOrEqual(bound * (1 + 1e-12));
      }),
    );
  });

  test('is accurate beside an end node', () => {
    const x = grid(0, 1, 41);
    const r = floaterHormann(x, x.map(Math.exp), { degree: 12, endBlends: 4 });
    for (const t of [0, 1e-300, 1e-70, 1e-13])
      expect([r(t), r.derivative()(t)]).toEqual([expect.closeTo(1, 11), expect.closeTo(1, 10)]);
  });

  test("gives Mason's table 1, and a far smaller Lebesgue constant", () => {
    const x = grid(-5, 5, 81);
    const r = floaterHormann(x, x.map(runge), { degree: 14, endBlends: 4 });
    expect(worst(r, runge, grid(-5, 5, 4001)) / 1.2e-11).toBeCloseTo(1, 1);
    expect(r.lebesgueConstant()).toBeLessThan(floaterHormann(x, x, { degree: 14 }).lebesgueConstant() / 10);
  });

  test.each([
    [3, 0],
    [5, 2],
  ])('converges as h^(d + 1 − e) for d = %i, e = %i', (degree, endBlends) => {
    const error = (n: number) =>
      worst(
        floaterHormann(grid(0, 2, n + 1), grid(0, 2, n + 1).map(Math.exp), { degree, endBlends }),
        Math.exp,
        grid(0, 2, 3001),
      );
    expect(Math.log2(error(40) / error(80))).toBeGreaterThan(degree + 0.8 - endBlends);
  });
});

describe('rationalHermite', () => {
  test.each(reference.hermite)('matches the iteration for d = $degree', (row) => {
    expect(calculusError(rationalHermite(row.x, row.rows, row), row)).toBeLessThan(1e-10);
  });

  test('meets every condition, and is finite between the nodes', () => {
    fc.assert(
      fc.property(data, fc.nat(3), fc.nat(2), fc.constantFrom(2 ** -200, 1, 2 ** 200), ([x, y], m, d, scale) => {
        const nodes = x.map((node) => node * scale);
        const rows = y.map((value, i) =>
          Array.from({ length: m + 1 }, (_, k) => (value + Math.sin(i + k)) / scale ** k),
        );
        const r = rationalHermite(nodes, rows, { degree: d % x.length });
        for (let k = 0; k <= m; k++)
          expect(
            discrepancy(
              r.derivative(k).evaluate(nodes),
              rows.map((row) => row[k]),
            ),
          ).toBeLessThan(1e-10);
        expect(worst(r, () => 0, grid(...r.interval, 100))).toBeLessThan(1e6);
      }),
    );
  });

  test.each([
    [1, 0],
    [1, 1],
    [2, 1],
  ])('converges as h^((m + 1)(d + 1)) for m = %i, d = %i', (m, degree) => {
    const error = (n: number) => {
      const x = grid(0, 3, n + 1);
      const rows = Array.from(x, (t) => new Array(m + 1).fill(Math.exp(t)));
      return worst(rationalHermite(x, rows, { degree }), Math.exp, grid(0, 3, 2001));
    };
    expect(Math.log2(error(20) / error(40))).toBeGreaterThan((m + 1) * (degree + 1) - 0.3);
  });
});

describe('rationalInterpolant', () => {
  test.each(reference.classical)('matches the linear system for n = $denominatorDegree', (row) => {
    expect(calculusError(rationalInterpolant(row.x, row.y, row), row)).toBeLessThan(row.x.length > 20 ? 1e-7 : 1e-11);
  });

  test("finds Berrut and Mittelmann's unattainable point and lowered degree", () => {
    const x = [-2, -1, 0, 1, 2];
    const missed = rationalInterpolant(x, [1, 2, -1, 0, 1]);
    expect(missed.unattainable).toEqual([4]);
    expect(discrepancy([missed(2), ...missed.poles().re], [0.2, -0.5])).toBeLessThan(1e-14);
    const lowered = rationalInterpolant(x, [1, 2, -1, 0, 0.2]);
    expect(lowered.type).toEqual([3, 1]);
    expect(
      discrepancy(
        lowered.weights.map((w) => w / lowered.weights[0]),
        [1, -4 / 3, -2, 4, -5 / 3],
      ),
    ).toBeLessThan(1e-13);
    expect(rationalInterpolant([0, 1], [0, 1], { denominatorDegree: 1 }).unattainable).toEqual([1]);
  });

  test('takes every value that it does not call unattainable, also in the limit', () => {
    fc.assert(
      fc.property(data, fc.nat(), ([x, y], n) => {
        const r = rationalInterpolant(x, y, { denominatorDegree: n % x.length });
        x.forEach((node, k) => {
          expect(Math.abs(r(node + 1e-13) - y[k]) < 1e-4).toBe(!r.unattainable.includes(k));
        });
      }),
    );
  });

  test.each([21, 201])('recovers a function of low type from %i points', (count) => {
    const x = chebyshevPoints(count);
    const r = rationalInterpolant(x, x.map(threePoles));
    expect(worst(r, threePoles, grid(-1, 1, 500))).toBeLessThan(1e-12);
    expect(r.type[1]).toBeLessThanOrEqual(3);
  });
});

describe('robustRationalInterpolant', () => {
  test('finds the exact type at any scale', () => {
    fc.assert(
      fc.property(
        fc.integer({ min: 2, max: 14 }),
        fc.integer({ min: 3, max: 30 }),
        fc.constantFrom(1e-200, 1, 1e200),
        (m, n, scale) => {
          const r = robustRationalInterpolant((x) => threePoles(x / scale) / scale, m, n, {
            interval: [-scale, scale],
          });
          expect(r.type).toEqual([2, 3]);
          expect(
            discrepancy(
              [...r.poles().re, ...r.poles().im],
              [0, 0, 1.5, -0.5, 0.5, 0].map((part) => part * scale),
            ),
          ).toBeLessThan(1e-10);
        },
      ),
    );
  });

  test('differentiates and integrates', () => {
    const r = robustRationalInterpolant((x) => 1 / (x + 1), 5, 5, { interval: [0, 3] });
    expect(discrepancy([r.derivative(3)(1), r.integral()], [-6 / 16, Math.log(4)])).toBeLessThan(1e-13);
  });

  test('handles constants, zero and a single point', () => {
    expect(robustRationalInterpolant(() => 2, 4, 4).type).toEqual([0, 0]);
    expect(robustRationalInterpolant(() => 0, 4, 4)(0.3)).toBe(0);
    expect(robustRationalInterpolant(Math.exp, 0, 0)(0.3)).toBe(1);
  });
});

describe('aaa', () => {
  test.each([1e-150, 1, 1e150])('finds poles, zeros and residues at scale %d', (scale) => {
    const t = grid(-1, 1, 200).reverse();
    const r = aaa(
      t.map((x) => x * scale),
      t.map(threePoles),
    );
    const scaled = (list: number[]) => list.map((part) => part * scale);
    expect(discrepancy([...r.poles().re, ...r.poles().im], scaled([0, 0, 1.5, -0.5, 0.5, 0]))).toBeLessThan(1e-11);
    expect(discrepancy(r.residues().re, scaled([0.5, 0.5, 1]))).toBeLessThan(1e-10);
    expect(discrepancy(r.zeros().re, scaled([0.25, 0.5]))).toBeLessThan(1e-11);
    expect(r.integral() / scale).toBeCloseTo(Math.log(0.2), 12);
  });

  test('reports its true error, and fits any short data', () => {
    fc.assert(
      fc.property(data, fc.nat(12), ([x, y], maxDegree) => {
        const r = aaa(x, y, { maxDegree });
        expect(Math.max(...r.evaluate(x).map((value, k) => Math.abs(value - y[k])))).toBeLessThanOrEqual(
          r.error * (1 + 1e-9) + 1e-13,
        );
        expect(r.degree).toBeLessThanOrEqual(maxDegree);
        if (maxDegree >= x.length - 1) expect(r.converged).toBe(true);
      }),
    );
  });

  test('resolves a branch point and a lone spike that its first subset misses', () => {
    const x = grid(0, 1, 50001);
    for (const f of [Math.sqrt, (t: number) => t + 1e-10 / ((t - 0.40013) ** 2 + 1e-9)]) {
      const r = aaa(x, x.map(f));
      expect(r.converged).toBe(true);
      expect(worst(r, f, x)).toBeLessThan(2e-13);
    }
  });

  test('admits that it cannot fit noise', () => {
    const x = grid(0, 1, 300);
    expect(
      aaa(
        x,
        x.map((_, i) => Math.sin(i * i)),
        { maxDegree: 10 },
      ).converged,
    ).toBe(false);
  });
});

test.each<[string, () => unknown]>([
  ['INVALID_ARGUMENT', () => floaterHormann([0, 1, 2], [0, 1, 2], { degree: 1, endBlends: 2 })],
  ['LIMIT_EXCEEDED', () => floaterHormann(grid(0, 1, 2e4), grid(0, 1, 2e4)).lebesgueConstant()],
  ['SHAPE_MISMATCH', () => rationalHermite([0, 1], [[1, 2], [1]])],
  [
    'NOT_FINITE',
    () =>
      rationalHermite(
        [0, 1],
        [
          [1, 2],
          [1, NaN],
        ],
      ),
  ],
  ['INVALID_ARGUMENT', () => rationalHermite([1, 0], [[1], [1]])],
  ['INVALID_ARGUMENT', () => rationalInterpolant([0, 1], [1, 2], { denominatorDegree: 2 })],
  ['INVALID_ARGUMENT', () => aaa([0, 1, 0], [1, 2, 3])],
  ['LIMIT_EXCEEDED', () => aaa([0, 1], [1, 2], { maxDegree: 1e6 })],
  ['NOT_FINITE', () => robustRationalInterpolant((x) => 1 / x, 2, 2)],
  ['INVALID_ARGUMENT', () => robustRationalInterpolant(Math.exp, -1, 2)],
  ['DIVERGENT', () => rationalInterpolant([0, 1, 3], [-1 / 2, -1, 1]).integral()],
])('bad input %# is refused with %s', (code, call) => {
  expect(codeOf(call)).toBe(code);
});
