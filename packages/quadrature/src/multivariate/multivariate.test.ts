import { erf } from '@abscissa/special-functions';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { expectCode, expectRight, expectWithin, readReference, uniform } from '../../test/estimates.js';
import { cubature, lowDiscrepancy, monteCarlo } from '../index.js';

const { abs, atan, exp, expm1, PI, sqrt } = Math;
const cube = (d) => [new Array(d).fill(0), new Array(d).fill(1)];
const squares = (x) => x.reduce((sum, t) => sum + t * t, 0);

/** The product families of Genz (1984): one factor of sharpness a at the place c, and its integral. */
const GENZ = {
  peak: [(x, a, c) => 1 / (a ** -2 + (x - c) ** 2), (a, c) => a * (atan(a * (1 - c)) + atan(a * c))],
  bell: [(x, a, c) => exp(-((a * (x - c)) ** 2)), (a, c) => (sqrt(PI) * (erf(a * (1 - c)) + erf(a * c))) / (2 * a)],
  kink: [(x, a, c) => exp(-a * abs(x - c)), (a, c) => -(expm1(-a * c) + expm1(-a * (1 - c))) / a],
  jump: [(x, _, c) => (x < c ? 2 : 1), (_, c) => 1 + c],
};

describe('cubature', () => {
  it.each(Object.entries(GENZ))('covers its error on the family %s', (_, [factor, integral]) => {
    const axes = fc.array(fc.tuple(uniform(0.2, 5), uniform(0.01, 0.99)), { minLength: 2, maxLength: 5 });
    fc.assert(
      fc.property(axes, (list) => {
        const f = (x) => list.reduce((product, [a, c], i) => product * factor(x[i], a, c), 1);
        const estimate = cubature(f, ...cube(list.length), { rtol: 1e-4, maxEvaluations: 5e4 });
        const exact = list.reduce((product, [a, c]) => product * integral(a, c), 1);
        expectWithin(estimate, exact, 2 * exact);
        expect(estimate.evaluations).toBeLessThanOrEqual(5e4);
      }),
      { numRuns: 8 },
    );
  });

  it('takes singular corners and faces, infinite sides and reversed limits', () => {
    expectRight(
      cubature((x) => 1 / sqrt(squares(x)), ...cube(2)),
      2 * Math.asinh(1),
    );
    expectRight(
      cubature(([x, y]) => y / sqrt(x), [0, 2], [1, 0]),
      -4,
    );
    expectRight(
      cubature((x) => exp(-squares(x)), [-Infinity, 0], [Infinity, Infinity]),
      PI / 2,
    );
    expectRight(
      cubature(([x]) => exp(x), [0], [1]),
      expm1(1),
    );
    expectRight(
      cubature((x) => exp(x[0] + x[1] + x[2] + x[3]), ...cube(4)),
      expm1(1) ** 4,
    );
  });

  it('follows a narrow peak across the faces of its boxes', () => {
    expectRight(
      cubature((x) => exp(-squares(x)), [-1e3, -1e4], [3e3, 1e3]),
      PI,
    );
  });

  it('refuses what diverges, and bad input', () => {
    expect(cubature((x) => 1 / squares(x), ...cube(2), { rtol: 1e-3, maxEvaluations: 1e5 }).converged).toBe(false);
    expectCode(() => cubature(() => NaN, ...cube(2)), 'NOT_FINITE');
    expectCode(() => cubature(squares, [0, 0], [1]), 'SHAPE_MISMATCH');
    expectCode(() => cubature(squares, ...cube(21)), 'LIMIT_EXCEEDED');
  });
});

describe('monteCarlo', () => {
  it.each(['sobol', 'halton', 'random'])('%s has error bars that cover, and are not idle', (method) => {
    for (const [factor, integral] of Object.values(GENZ)) {
      const exact = integral(2, 0.3) ** 3;
      for (let seed = 0; seed < 10; seed++) {
        const f = (x) => x.reduce((product, t) => product * factor(t, 2, 0.3), 1);
        const estimate = monteCarlo(f, ...cube(3), { method, seed, rtol: 0, maxEvaluations: 4096 });
        expectWithin(estimate, exact, (method === 'random' ? 0.08 : 0.03) * exact);
      }
    }
  });

  it('is not fooled when every stratified replicate of a step agrees', () => {
    expectWithin(
      monteCarlo(([x]) => (x < 0.50001 ? 1 : 0), [0], [1]),
      0.50001,
      5e-4,
    );
  });

  it('repeats for a seed, and takes many variables and infinite sides', () => {
    const [first, again, other] = [1, 1, 2].map((seed) => monteCarlo(squares, ...cube(3), { seed }).value);
    expect([first === again, first === other]).toEqual([true, false]);
    expectRight(monteCarlo(squares, ...cube(1200), { rtol: 1e-2 }), 400);
    expectRight(
      monteCarlo((x) => exp(-squares(x)), [-Infinity, 0], [Infinity, Infinity]),
      PI / 2,
    );
    expectCode(() => monteCarlo(squares, ...cube(1200), { method: 'sobol' }), 'LIMIT_EXCEEDED');
  });
});

describe('lowDiscrepancy', () => {
  const reference = readReference(new URL('./sequences.reference.json', import.meta.url));
  it.each(['sobol', 'halton'])("gives SciPy's %s points", (method) => {
    const points = lowDiscrepancy(1002, 1111, { method });
    for (const [i, variable] of reference.variables.entries())
      expect(points.get(1001, variable)).toBeCloseTo(reference[method][i], 15);
  });

  it('keeps one point in each stratum when scrambled', () => {
    fc.assert(
      fc.property(fc.nat(), (seed) => {
        const cells = (points, across, up) =>
          new Set(points.toArray().map(([x, y]) => Math.floor(across * x) * up + Math.floor(up * y))).size;
        expect(cells(lowDiscrepancy(64, 2, { seed }), 4, 16)).toBe(64);
        expect(cells(lowDiscrepancy(72, 2, { seed, method: 'halton' }), 8, 9)).toBe(72);
      }),
    );
    expectCode(() => lowDiscrepancy(1e8, 10), 'LIMIT_EXCEEDED');
  });
});

describe('cubature beyond boxes', () => {
  const plane = [
    [-Infinity, -Infinity],
    [Infinity, Infinity],
  ];

  it('finds a bell anywhere in the plane, in any units', () => {
    fc.assert(
      fc.property(uniform(-200, 200), uniform(-200, 200), fc.integer({ min: -1, max: 4 }), (a, b, decade) => {
        const unit = 10 ** decade;
        const bell = ([x, y]) => Math.exp(-((x / unit - a) ** 2) - (y / unit - b) ** 2);
        expectRight(cubature(bell, ...plane, { rtol: 1e-8 }), Math.PI * unit * unit);
      }),
      { numRuns: 8 },
    );
  });

  it('finds a second bell, and takes slow tails and all of space', () => {
    const bells = ([x, y]) => Math.exp(-x * x - y * y) + Math.exp(-((x - 60) ** 2) - y * y);
    expectRight(cubature(bells, ...plane, { rtol: 1e-6 }), 2 * Math.PI);
    expectRight(
      cubature(([x, y]) => 1 / (1 + x * x) / (1 + y * y), ...plane, { maxEvaluations: 2e5 }),
      Math.PI ** 2,
    );
    const space = plane.map((limits) => [...limits, limits[0]]);
    expectRight(
      cubature((x) => Math.exp(-x[0] * x[0] - x[1] * x[1] - x[2] * x[2]), ...space),
      Math.PI ** 1.5,
    );
  });

  it('takes limits that depend on the variables before them', () => {
    const rim = (side) => (before) =>
      side *
      Math.sqrt(
        Math.max(
          0,
          before.reduce((rest, x) => rest - x * x, 1),
        ),
      );
    expectRight(
      cubature(() => 1, [-1, rim(-1), rim(-1)], [1, rim(1), rim(1)]),
      (4 * Math.PI) / 3,
    );
    expectRight(
      cubature(([, y]) => Math.exp(-y), [0, ([x]) => x], [Infinity, Infinity]),
      1,
    );
    expectRight(
      cubature(() => 1, [0, ([x]) => x], [1, 0]),
      -0.5,
    );
    expectCode(() => cubature(() => 1, [() => 0, 0], [1, 1]), 'INVALID_ARGUMENT');
    expectCode(() => cubature(() => 1, [0, 0], [1, () => NaN]), 'NOT_FINITE');
  });
});
