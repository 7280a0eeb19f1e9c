import { Matrix } from '@abscissa/linalg';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { floaterHormann } from '../barycentric/floater-hormann.js';
import { codeOf, discrepancy, grid, points } from '../fixtures.js';
import { splineInterpolant } from '../splines/interpolant.js';
import reference from './grid.reference.json';
import { GRID_METHODS, gridInterpolant } from './interpolant.js';

const tabulate = (xs, ys, f) => Array.from(xs, (x, i) => Array.from(ys, (y, j) => f(x, y, i, j)));

describe.each(GRID_METHODS)('%s', (method) => {
  test('agrees with SciPy in 2, 3 and 6 variables', () => {
    for (const { axes, values, points, expected } of reference) {
      const p = gridInterpolant(axes, values, { method });
      const batch = p.evaluate(...axes.map((_, k) => points.map((point) => point[k])));
      expect(discrepancy(batch, expected[method])).toBeLessThan(1e-13);
      expect(points.map((point) => p(...point))).toEqual([...batch]);
    }
  });

  test('on a product of two curves, its calculus is that of the curves, at any offset and scale', () => {
    const line = (x, y) => (method === 'floater-hormann' ? floaterHormann(x, y) : splineInterpolant(x, y, { method }));
    const frames = fc.constantFrom([0, 1], [2 ** 31, 1], [0, 2 ** -200], [0, 2 ** 200]);
    fc.assert(
      fc.property(fc.nat(), frames, (seed, [offset, unit]) => {
        const [[xs, us], [ys, vs]] = [points(seed, 2, 9), points(seed + 1, 2, 9)];
        const moved = xs.map((x) => (x + offset) * unit);
        const back = moved.map((x) => x / unit - offset);
        const [u, v] = [line(back, us), line(ys, vs)];
        const p = gridInterpolant(
          [moved, ys],
          tabulate(xs, ys, (_x, _y, i, j) => us[i] * vs[j]),
          { method },
        );
        for (const [i, j] of [
          [0, 0],
          [1, 0],
          [0, 1],
          [2, 1],
          [1, 3],
        ]) {
          const expected = u.derivative(i)(0.625) * v.derivative(j)(0.55);
          const got = p.derivative(i, 0).derivative(0, j)((0.625 + offset) * unit, 0.55) * unit ** i;
          expect(Math.abs(got - expected)).toBeLessThan(1e-10 * (1 + Math.abs(expected)));
        }
        expect(p.integral() / unit).toBeCloseTo(u.integral() * v.integral(), 10);
        expect(p.derivative(1, 0).integral()).toBeCloseTo((us.at(-1) - us[0]) * v.integral(), 10);
      }),
      { seed: 3, numRuns: method === 'pchip' ? 4 : 30 },
    );
  });

  test('falling axes, every layout of the values, and the outside', () => {
    const { axes, values } = reference[0];
    const [xs, ys] = axes;
    const expected = gridInterpolant(axes, values, { method })(3.1, 2.9);
    const turned = values.map((row) => [...row].reverse()).reverse();
    for (const layout of [turned, Matrix.from(turned), Float64Array.from(turned.flat())]) {
      const p = gridInterpolant([[...xs].reverse(), [...ys].reverse()], layout, { method, extrapolate: false });
      expect(p(3.1, 2.9)).toBe(expected);
      expect(p(xs[6], ys[5])).toBeCloseTo(values[6][5], 13);
      expect([p(xs[6] + 1e-9, 3), p(NaN, 3), ...p.evaluate([-1, 3, NaN], [3, Infinity, 3])]).toEqual(
        Array(5).fill(NaN),
      );
    }
  });
});

test('pchip stays within the corners of its cell, and its derivatives are those of its values', () => {
  const { axes, values } = reference[0];
  const p = gridInterpolant(axes, values, { method: 'pchip' });
  const h = 1e-6;
  for (let i = 0; i < 6; i++) {
    for (let j = 0; j < 5; j++) {
      const [x, y] = [0.3 * axes[0][i] + 0.7 * axes[0][i + 1], 0.57 * axes[1][j] + 0.43 * axes[1][j + 1]];
      const corners = [values[i][j], values[i][j + 1], values[i + 1][j], values[i + 1][j + 1]];
      expect(p(x, y) >= Math.min(...corners) && p(x, y) <= Math.max(...corners)).toBe(true);
      const lower = p.derivative(1, 1);
      expect(p.derivative(0, 1)(x, y)).toBeCloseTo((p(x, y + h) - p(x, y - h)) / (2 * h), 5);
      expect(p.derivative(1, 2)(x, y)).toBeCloseTo((lower(x, y + h) - lower(x, y - h)) / (2 * h), 3);
    }
  }
});

test('a cubic is reproduced on a strongly graded axis', () => {
  const f = (x, y) => x ** 3 * y - y ** 3 + 1;
  const [xs, ys] = [grid(-30, 0, 40).map(Math.exp), grid(-1, 1, 5)];
  const many = grid(0, 5000, 3000).map((k) => Math.sin(k) ** 2);
  const got = gridInterpolant([xs, ys], tabulate(xs, ys, f)).evaluate(many, many);
  expect(
    discrepancy(
      got,
      many.map((x) => f(x, x)),
    ),
  ).toBeLessThan(1e-13);
});

test('bad tables are refused', () => {
  const pair = [0, 1];
  expect(codeOf(() => gridInterpolant([pair, pair], [pair, [1]]))).toBe('SHAPE_MISMATCH');
  expect(codeOf(() => gridInterpolant([pair, [0, 1, 2]], Matrix.zeros(3, 2)))).toBe('SHAPE_MISMATCH');
  expect(codeOf(() => gridInterpolant([pair, pair], [pair, pair])(1))).toBe('SHAPE_MISMATCH');
  expect(codeOf(() => gridInterpolant([pair, pair], [0, 1, NaN, 3]))).toBe('NOT_FINITE');
  expect(codeOf(() => gridInterpolant([pair, [0, 2, 1]], Array(6).fill(0)))).toBe('INVALID_ARGUMENT');
  expect(codeOf(() => gridInterpolant([pair], pair))).toBe('INVALID_ARGUMENT');
  expect(codeOf(() => gridInterpolant(Array(4).fill(grid(0, 1, 1000)), []))).toBe('LIMIT_EXCEEDED');
});
