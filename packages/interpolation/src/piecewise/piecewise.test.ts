import { createRandom, withScalarBackend } from '@abscissa/linalg/internal';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { approximate } from '../chebyshev/approximate.js';
import { codeOf, grid, worst } from '../fixtures.js';
import { piecewiseFromCoefficients } from '../internal.js';
import { approximatePiecewise } from './approximate.js';

const { abs, atan, cos, exp, floor, log, max, sign, sin, sqrt, tan, tanh, PI } = Math;
const LINE = [-Infinity, Infinity];
const HALF_LINE = [0, Infinity];
const EPOCH = 1.7e9;
const on = (f, interval?, options = {}) => approximatePiecewise(f, { interval, ...options });
const inner = (p) => [...p.breakpoints.slice(1, -1)];
const relativeError = (got, expected) => abs(got / expected - 1);

describe('breakpoints', () => {
  test.each([
    ['a smooth function', (x) => 1 / (1 + 25 * x * x), []],
    ['a kink at zero', (x) => 1 + abs(x), [0]],
    ['a kink under a larger term', (x) => exp(x) + abs(x - 0.3), [0.3]],
    ['a jump with a value of its own', (x) => sign(x - 0.2), [0.2]],
    ['a jump at a NaN', (x) => x / abs(x), [0]],
    ['a small jump', (x) => exp(x) + (x > 0.3 ? 1e-9 : 0), [0.3]],
    ['a jump beside zero', (x) => (x > 1e-20 ? 1 : 0), [1e-20]],
    ['a jump in the third derivative', (x) => cos(x) + abs(x - 0.31) ** 3, [0.31]],
    ['a pulse that only the survey meets', (x) => (x > 0.494 && x < 0.506 ? 1 : 0), [0.494, 0.506]],
  ])('%s', (_, f, expected) => {
    const p = on(f);
    expect([p.converged, inner(p)]).toEqual([true, expected]);
    expect(worst(p, f, [...grid(-1, 1, 400), ...expected.filter((x) => !Number.isNaN(f(x)))])).toBeLessThanOrEqual(
      p.error,
    );
    expect(p.error).toBeLessThan(1e-14);
  });

  test('a kink is found to the last bit at any offset and scale', () => {
    const place = fc.integer({ min: 1, max: 99_990 }).map((k) => k / 99_991);
    fc.assert(
      fc.property(place, fc.constantFrom(0, 1, -1e3, 1e7), fc.constantFrom(1e-200, 1, 1e200), (share, offset, unit) => {
        const kink = (offset + share) * unit;
        const p = on((x) => abs(x - kink), [offset * unit, (offset + 1) * unit]);
        expect([p.converged, inner(p)]).toEqual([true, [kink]]);
      }),
      { seed: 1, numRuns: 60 },
    );
  });

  test('many kinks and jumps take one piece each', () => {
    expect(on((x) => abs(sin(100 * x))).pieces).toHaveLength(64);
    expect(on((x) => floor(x / 60), [EPOCH, EPOCH + 1000]).pieces).toHaveLength(17);
  });

  test('given ones stay', () => expect(inner(on(exp, undefined, { breakpoints: [0.5, 0, 1] }))).toEqual([0, 0.5]));

  test('the rounding of timestamps costs no digits', () => {
    const f = (x) => sin((x - EPOCH) / 100);
    expect(worst(on(f, [EPOCH, EPOCH + 1000.1]), f, grid(EPOCH, EPOCH + 1000, 333))).toBeLessThan(1e-14);
  });
});

test.each([
  ['√x', sqrt, [0, 1], 2 / 3],
  ['a semicircle', (x) => sqrt(1 - x * x), [-1, 1], PI / 2],
  ['x log x', (x) => x * log(x), [0, 1], -1 / 4],
  ['a cusp with coarse rounding', (x) => sqrt(exp(x) - 1), [0, 1], 2 * (sqrt(Math.E - 1) - atan(sqrt(Math.E - 1)))],
  ['a long interval', (x) => exp(-x), [0, 1e9], 1],
  ['a distant bell', (x) => exp(-((x - 1000) ** 2)), LINE, sqrt(PI)],
  ['a narrow bell', (x) => exp(-((x * 1e9) ** 2)), LINE, 1e-9 * sqrt(PI)],
  ['a kink on the line', (x) => exp(-abs(x - 0.7)), LINE, 2],
  ['a very slow tail', (x) => x ** -1.01, [1, Infinity], 1 / (1.01 - 1)],
  ['a logarithmic tail', (x) => log(x) / x / x, [1, Infinity], 1],
  ['a formula that overflows', (x) => exp(x) / (1 + exp(x)) ** 2, LINE, 1],
  ['a NaN at the end of a half-line', (x) => x ** 3 / (exp(x) - 1), HALF_LINE, PI ** 4 / 15],
])('the integral of %s', (_, f, interval, expected) => {
  const p = on(f, interval);
  expect(p.converged).toBe(true);
  expect(relativeError(p.integral(), expected)).toBeLessThan(1e-14);
  expect(relativeError(p.antiderivative()(interval[1]), expected)).toBeLessThan(1e-13);
});

test('the error covers the doubles next to a singularity', () => {
  for (const power of [0.1, 0.5, 0.9]) {
    const f = (x) => abs(x - 0.4) ** power;
    const p = on(f);
    const xs = [...grid(0, 55, 400)].flatMap((k) => [0.4 - 2 ** -k, 0.4 + 2 ** -k / 2]);
    expect([p.converged, p(0.4), ...p.roots()]).toEqual([true, 0, 0.4]);
    expect(worst(p, f, xs)).toBeLessThanOrEqual(p.error);
    expect(worst(p, f, [-0.9, 0.39, 0.41, 0.8])).toBeLessThan(1e-14);
  }
});

test('a cusp is found to the last bit', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 99_990 }), fc.constantFrom(0.5, 0.9), (k, power) => {
      expect(inner(on((x) => abs(x - k / 99_991) ** power))).toContain(k / 99_991);
    }),
    { seed: 2, numRuns: 40 },
  );
});

test('a cusp with equal values on its two sides is no pole', () => {
  expect([0.6085, -0.6103].map((c) => on((x) => sqrt(abs(x - c))).converged)).toEqual([true, true]);
});

test('a removable singularity is stepped over, though the formula cancels beside it', () => {
  for (const interval of [undefined, [0, 1]]) {
    const p = on((x) => (1 - cos(x)) / x / x, interval);
    expect([p.converged, p.pieces.length]).toEqual([true, 1]);
    expect(abs(p(0) - 0.5)).toBeLessThanOrEqual(p.error);
  }
});

test('a tolerance is met with fewer pieces', () => {
  const p = on(sqrt, [0, 1], { rtol: 1e-6 });
  expect(worst(p, sqrt, grid(-80, 0, 500).map(exp))).toBeLessThanOrEqual(p.error);
  expect([p.converged, p.error < 1e-6, p.pieces.length < 6]).toEqual([true, true, true]);
});

test('what cannot be resolved says so', () => {
  const random = createRandom(1);
  const noisy = on((x) => x + 1e-6 * (random.uint32() / 2 ** 32));
  expect([noisy.converged, noisy.evaluations < 1000]).toEqual([false, true]);
  for (const p of [on(tan, [0, 3]), on((x) => log(abs(x - 0.3))), on((x) => x, HALF_LINE)])
    expect([p.converged, p.error]).toEqual([false, Infinity]);
  const capped = on((x) => floor(100 * x), undefined, { maxPieces: 20 });
  expect([capped.converged, capped.pieces.length]).toEqual([false, 20]);
});

test('bad input is refused', () => {
  expect(codeOf(() => on(sqrt))).toBe('NOT_FINITE');
  expect(codeOf(() => on((x) => (abs(x - 0.3) < 0.05 ? NaN : x)))).toBe('NOT_FINITE');
  expect(codeOf(() => on(atan, [1e300, Infinity]))).toBe('LIMIT_EXCEEDED');
  expect(codeOf(() => on(exp, HALF_LINE))).toBe('NOT_FINITE');
  expect(codeOf(() => on(exp, [1, 1]))).toBe('INVALID_ARGUMENT');
  expect(codeOf(() => on(exp, undefined, { breakpoints: [2] }))).toBe('INVALID_ARGUMENT');
  expect(codeOf(() => on(exp).add(on(exp, [0, 1])))).toBe('INVALID_ARGUMENT');
  expect(codeOf(() => on(atan, HALF_LINE).integral())).toBe('DIVERGENT');
});

test('a batch agrees with single points, in place and on either backend', () => {
  const p = on((x) => sign(x - 1) * exp(-abs(x)), LINE);
  const xs = Float64Array.from([...grid(0, 1e4, 9000).map((k) => 9 * sin(k)), 0, 1, NaN, ...LINE]);
  const expected = xs.map((x) => p(x));
  expect(withScalarBackend(() => p.evaluate(xs))).toEqual(expected);
  expect(p.evaluate(xs, xs).map((y) => y + 0)).toEqual(expected.map((y) => y + 0));
});

describe('operations', () => {
  test('calculus on tails', () => {
    const p = on(atan, LINE);
    expect(p.derivative().integral()).toBeCloseTo(PI, 13);
    expect(p.derivative(2)(-2)).toBeCloseTo(4 / 25, 12);
    expect(p.integral(0, 50)).toBeCloseTo(50 * atan(50) - log(2501) / 2, 12);
    expect(p.extrema().max).toEqual({ x: Infinity, value: PI / 2 });
    expect(on((x) => (1 - x) ** -2.5, [-Infinity, 0]).derivative()(-3)).toBeCloseTo(2.5 / 128, 15);
    expect(on(tanh, HALF_LINE).subtract(1).integral()).toBeCloseTo(-log(2), 11);
  });

  test('the noise of a decayed function has no roots', () => {
    expect([...on((x) => x * exp(-x * x), LINE).roots()]).toEqual([0]);
    expect([...on((x) => exp(-((x - 1000) ** 2)), LINE).roots()]).toEqual([]);
    expect([...on((x) => (x < 0.1 ? -1 : 1)).roots()]).toEqual([]);
  });

  test('abs, min and max break where the functions cross, and nowhere else', () => {
    const wave = on((x) => sin(5 * x));
    expect(inner(wave.abs())).toEqual([-PI / 5, 0, PI / 5].map((x) => expect.closeTo(x, 14)));
    expect(inner(on(sqrt, [0, 1]).max(0.5))).toEqual([expect.closeTo(0.25, 14)]);
    const lower = wave.min(approximate(cos));
    expect(worst(lower, (x) => Math.min(sin(5 * x), cos(x)), grid(-1, 1, 500))).toBeLessThanOrEqual(lower.error);
    expect(lower.error).toBeLessThan(1e-13);
  });

  test('map finds the edges of g, and divide its poles', () => {
    expect(on(abs).map(sqrt).integral()).toBeCloseTo(4 / 3, 14);
    expect(
      on((x) => sin(5 * x) + 0.5)
        .map(sign)
        .integral(),
    ).toBeCloseTo(2 - (4 * PI) / 15 - 2 * (1 - (7 * PI) / 30), 13);
    expect(on((x) => x).map((y) => max(y, 0.3)).pieces).toHaveLength(2);
    expect(on(sin).divide(on((x) => x))(0)).toBeCloseTo(1, 13);
    expect(on(cos).divide(on((x) => x - 0.3)).converged).toBe(false);
  });

  test('pieces from coefficients', () => {
    const series = [Float64Array.of(0.5, -0.5), Float64Array.of(1, 1)];
    const p = piecewiseFromCoefficients([-1, 0, 2], series, { error: 1e-9, evaluations: 7, converged: true });
    expect([p(-0.25), p(1.5), p.integral(), p.error, p.pieces[1].coefficients]).toEqual([
      0.25,
      1.5,
      2.5,
      1e-9,
      series[1],
    ]);
  });
});
