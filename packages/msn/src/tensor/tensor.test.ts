import { chebyshevPoints } from '@abscissa/interpolation';
import { lstsq, Matrix, norm, subtract } from '@abscissa/linalg';
import { createRandom } from '@abscissa/linalg/internal';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { basisRow } from '../core/chebyshev.js';
import { msnGrid, msnScattered } from '../index.js';

const gap = (a, b) => norm(subtract(a, b), { kind: Infinity });
const intervals = [
  [0, 2],
  [-3, 1],
];

test('the Kronecker solution is the minimum-norm solution of the whole system', () => {
  const count = fc.integer({ min: 3, max: 5 });
  fc.assert(
    fc.property(
      count,
      count,
      fc.subarray(['dx', 'dy']),
      fc.boolean(),
      fc.constantFrom('fast', 'dense'),
      fc.nat(),
      (m, n, slopes, ends, method, seed) => {
        const { normal } = createRandom(seed);
        const data = Object.fromEntries(['values', ...slopes].map((name) => [name, Matrix.generate(m, n, normal)]));
        const p = msnGrid(data.values, { ...data, intervals, ends, method, smoothness: 1.5, degree: [11, 12] });
        const [xs, ys] = [m, n].map((size, axis) => {
          const inner = [...chebyshevPoints(ends ? size - 2 : size, { kind: 1, interval: intervals[axis] })];
          return ends ? [intervals[axis][0], ...inner, intervals[axis][1]] : inner;
        });
        const freedom = Array.from({ length: 12 * 13 }, (_, k) => ((1 + Math.floor(k / 13)) * (1 + (k % 13))) ** -1.5);
        const rowAt = (name, x, y) => {
          const [u, v] = [
            basisRow(x, +(name === 'dx'), 11, intervals[0]),
            basisRow(y, +(name === 'dy'), 12, intervals[1]),
          ];
          return freedom.map((weight, k) => weight * u[Math.floor(k / 13)] * v[k % 13]);
        };
        const rows = Object.keys(data).flatMap((name) => xs.flatMap((x) => ys.map((y) => rowAt(name, x, y))));
        const { solution } = lstsq(
          rows,
          Object.values(data).flatMap((matrix) => [...matrix.data]),
        );
        expect(
          gap(
            p.coefficients,
            solution.map((entry, k) => entry * freedom[k]),
          ),
        ).toBeLessThan(1e-11);
      },
    ),
    { numRuns: 30 },
  );
});

test('a smooth function, its partial derivatives and its integral are recovered', () => {
  const [xs, ys] = intervals.map((interval) => chebyshevPoints(40, { kind: 1, interval }));
  const p = msnGrid(
    Matrix.generate(40, 40, (i, j) => Math.exp(xs[i]) * Math.sin(ys[j])),
    { intervals, smoothness: 10 },
  );
  expect(gap(p.evaluate([0.3, 2], [-1, 1]), [Math.exp(0.3) * Math.sin(-1), Math.exp(2) * Math.sin(1)])).toBeLessThan(
    1e-13,
  );
  expect(p.derivative(2, 1)(1, 0.5)).toBeCloseTo(Math.E * Math.cos(0.5), 10);
  expect(p.integral()).toBeCloseTo(Math.expm1(2) * (Math.cos(3) - Math.cos(1)), 13);
});

test('scattered points are interpolated in two and three dimensions', () => {
  const { uniform } = createRandom(3);
  const f = (point) => Math.cos(point.reduce((sum, x, axis) => sum + x / (axis + 1), 0));
  for (const dimension of [2, 3]) {
    const points = Array.from({ length: 120 }, () => Array.from({ length: dimension }, uniform));
    const p = msnScattered(points, points.map(f), { smoothness: 6 });
    expect(
      gap(
        points.map((point) => p(...point)),
        points.map(f),
      ),
    ).toBeLessThan(1e-12);
    const middle = new Array(dimension).fill(0.5);
    expect(Math.abs(p(...middle) - f(middle))).toBeLessThan(1e-5);
  }
});

test('bad input is refused', () => {
  const code = (code) => expect.objectContaining({ code });
  expect(() => msnGrid([[1, 2]], { dx: [[1]] })).toThrow(code('SHAPE_MISMATCH'));
  expect(() => msnGrid([[1, 2]])(0)).toThrow(code('SHAPE_MISMATCH'));
  expect(() =>
    msnScattered(
      [
        [0, 0],
        [0, 0],
        [1, 1],
      ],
      [1, 2, 3],
      { degree: 4 },
    ),
  ).toThrow(code('SINGULAR'));
  expect(() =>
    msnScattered(
      [
        [0, 0],
        [1, 1],
      ],
      [1, 2],
      { degree: 0 },
    ),
  ).toThrow(code('INVALID_ARGUMENT'));
  expect(() =>
    msnScattered(
      [
        [0, 0],
        [1, 1],
      ],
      [1, 2],
      { degree: 1e5 },
    ),
  ).toThrow(/msnGrid/);
});

test('the default degree tells apart many points on a few lines', () => {
  const points = Array.from({ length: 120 }, (_, i) => [i % 2, (i >> 1) / 59]);
  const values = points.map(([x, y]) => x + Math.abs(y - 0.3));
  const p = msnScattered(points, values);
  const fitted = points.map(([x, y]) => p(x, y));
  expect(gap(fitted, values)).toBeLessThan(1e-12);
});
