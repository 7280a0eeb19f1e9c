import fc from 'fast-check';
import { expect, test } from 'vitest';
import { codeOf, grid, points, worst } from '../fixtures.js';
import { bSpline, polynomialFit, smoothingSpline, splineFit, splineInterpolant } from '../index.js';
import reference from './splines.reference.json';

const close = (values, digits) => values.map((value) => expect.closeTo(value, digits));
const OPTIONS = [
  {},
  { boundary: 'natural' },
  { degree: 2 },
  { degree: 5 },
  ...['linear', 'pchip', 'akima', 'makima'].map((method) => ({ method })),
];

test.each(reference.interpolants)(
  'agrees with SciPy: $options on $x.length nodes',
  ({ x, y, options, at, expected }) => {
    const s = splineInterpolant(x, y, options);
    expect([...s.evaluate(at), s.derivative()(at[1]), s.integral(at[0], at[3])]).toEqual(close(expected, 9));
  },
);

test('the fits agree with SciPy', () => {
  const { x, y, weights, knots, leastSquares, smoothed, crossValidated } = reference.fits;
  expect([...splineFit(x, y, knots, { weights }).coefficients]).toEqual(close(leastSquares, 12));
  expect([...smoothingSpline(x, y, { weights, lambda: 0.7 }).evaluate(x)]).toEqual(close(smoothed, 11));
  expect([...smoothingSpline(x, y).evaluate(x)]).toEqual(close(crossValidated, 3));
});

test('every method interpolates at any scale, and finds a root at each change of sign', () => {
  fc.assert(
    fc.property(
      fc.nat().map((seed) => points(seed, 6, 15)),
      fc.constantFrom(...OPTIONS),
      fc.constantFrom(1e-200, 1, 1e200),
      ([unscaled, y], options, scale) => {
        const x = unscaled.map((node) => node * scale);
        const s = splineInterpolant(x, y, options);
        expect([...s.evaluate([...x].reverse())].reverse()).toEqual(close(y, 11));
        expect(s.antiderivative().derivative()(2.5 * scale)).toBeCloseTo(s(2.5 * scale), 10);
        const roots = s.roots();
        expect(worst(s, () => 0, roots)).toBeLessThan(1e-10);
        for (let i = 1; i < x.length; i++) {
          if (y[i - 1] * y[i] < 0) expect(roots.some((root) => root > x[i - 1] && root < x[i])).toBe(true);
        }
      },
    ),
  );
});

test('PCHIP is monotone between the nodes', () => {
  fc.assert(
    fc.property(
      fc.nat().map((seed) => points(seed, 2, 12)),
      ([x, y]) => {
        const slope = splineInterpolant(x, y, { method: 'pchip' }).derivative();
        for (let i = 1; i < x.length; i++) {
          const signed = slope.evaluate(grid(x[i - 1], x[i], 12)).map((value) => value * Math.sign(y[i] - y[i - 1]));
          expect(Math.min(...signed)).toBeGreaterThan(-1e-12);
        }
      },
    ),
  );
});

test.each([
  [{ method: 'linear' }, 2],
  [{}, 4],
  [{ boundary: 'natural' }, 2],
  [{ degree: 5 }, 6],
])('%j converges at order %i', (options, order) => {
  const error = (n) =>
    worst(splineInterpolant(grid(0, 2, n), grid(0, 2, n).map(Math.exp), options), Math.exp, grid(0, 2, 3000));
  expect(Math.log2(error(41) / error(81))).toBeCloseTo(order, 0);
});

test('a periodic spline and its antiderivatives go on beyond the period', () => {
  const x = grid(0, 2 * Math.PI, 2001);
  const s = splineInterpolant(
    x,
    x.map((t) => 1 + Math.cos(t)),
    { boundary: 'periodic' },
  );
  const twice = s.antiderivative().antiderivative();
  const xs = grid(-20, 20, 41);
  expect(worst(twice, (t) => (t * t) / 2 + 1 - Math.cos(t), xs)).toBeLessThan(1e-10);
  expect(worst(twice.derivative(), (t) => t + Math.sin(t), xs)).toBeLessThan(1e-10);
});

test('B-splines add up to 1 on any knots', () => {
  const s = bSpline([0, 1, 2, 2, 3, 5, 5, 6, 9], [1, 1, 1, 1, 1, 1], 2, { extrapolate: false });
  expect([s(2), s(4), s(5), s.integral(), s.derivative(7)(3)]).toEqual(close([1, 1, 1, 3, 0], 14));
  expect(s(1.9)).toBeNaN();
});

test('heavy smoothing of many points tends to the regression line', () => {
  const x = grid(0, 1, 20_000);
  const y = x.map((t, i) => t * t + Math.sin(i * i));
  expect(worst(smoothingSpline(x, y, { lambda: Infinity }), polynomialFit(x, y, 1), x)).toBeLessThan(1e-7);
  expect(worst(smoothingSpline(x, y), (t) => t * t, x)).toBeLessThan(0.1);
});

test('refuses bad input', () => {
  expect(() => splineInterpolant([0, 1, 1], [0, 0, 0])).toThrow(/nodes\[2\]/);
  expect(() => splineInterpolant([0, 1], [0, 0], { method: 'pchip', boundary: 'natural' })).toThrow(
    expect.objectContaining({ code: 'INVALID_ARGUMENT' }),
  );
  expect(() => splineInterpolant([0, 1], [0, 0], { boundary: 'free' })).toThrow(
    expect.objectContaining({ code: 'INVALID_ARGUMENT' }),
  );
  expect(() => splineFit([0, 1, 1, 1, 2], [0, 1, 2, 3, 4], [])).toThrow(expect.objectContaining({ code: 'SINGULAR' }));
});

test('points in any order get the values that they get one by one', () => {
  fc.assert(
    fc.property(fc.nat(), fc.constantFrom(1, 3, 9), fc.constantFrom(1e-310, 1, 1e290), (seed, power, scale) => {
      const [x, y] = points(seed, 2, 40);
      const nodes = x.map((node) => (node + 1) ** power * scale);
      const s = splineInterpolant(nodes, y, { method: 'linear' });
      const xs = [...nodes, ...grid(...s.interval, 100)].map((_, k, all) => all[(k * 151) % all.length]);
      expect([...s.evaluate(xs)]).toEqual(xs.map(s));
    }),
  );
});

test('a smoothing spline takes repeated nodes in any order', () => {
  const p = smoothingSpline([2, 0, 1, 3, 1], [1, 0, 5, 2, 1], { lambda: 0.3, weights: [1, 1, 1, 1, 3] });
  const pooled = smoothingSpline([0, 1, 2, 3], [0, 2, 1, 2], { lambda: 0.3, weights: [1, 4, 1, 1] });
  expect(p(1.7)).toBeCloseTo(pooled(1.7), 14);
  expect(codeOf(() => smoothingSpline([1, 1], [0, 2]))).toBe('INVALID_ARGUMENT');
});

test('points in no order get the values that they get one by one', () => {
  const [x, y] = points(7, 300, 300);
  const at = grid(0, 1e4, 3000).map((k, i) => (i % 50 === 0 ? [NaN, ...x][i / 50] : 150 + 160 * Math.sin(k * k)));
  for (const method of ['cubic', 'linear']) {
    const p = splineInterpolant(
      x.map((t) => (t * Math.abs(t)) / 300),
      y,
      { method },
    );
    expect(p.evaluate(at)).toEqual(at.map((t) => p(t)));
  }
});
