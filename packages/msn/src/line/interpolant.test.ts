import { chebyshevPoints } from '@abscissa/interpolation';
import { norm, nullSpace, subtract } from '@abscissa/linalg';
import { createRandom } from '@abscissa/linalg/internal';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { basisRow } from '../core/chebyshev.js';
import { msnBirkhoff, msnInterpolant, spectralFilter } from '../index.js';
import reference from './interpolant.reference.json';

const gap = (a, b) => norm(subtract(a, b), { kind: Infinity }) / norm(b, { kind: Infinity });
const evenly = (a, b, n) => Array.from({ length: n }, (_, i) => a + ((b - a) * i) / (n - 1));
const worst = (p, f, xs) => Math.max(...xs.map((x) => Math.abs(p(x) - f(x))));
const runge = (x) => 1 / (1 + 25 * x * x);
const code = (code) => expect.objectContaining({ code });
const smoothnesses = fc.constantFrom(0, 0.75, 2, 4, 7.5, 12);

test('coefficients match a 200-digit solution, up to smoothness 24', () => {
  for (const { conditions, smoothness, degree, coefficients } of reference) {
    expect(
      gap(msnBirkhoff(conditions, { smoothness, degree, interval: [-1, 1] }).coefficients, coefficients),
    ).toBeLessThan(1e-10);
  }
});

test('the conditions hold, and no change that keeps them lowers the norm', () => {
  fc.assert(
    fc.property(fc.integer({ min: 2, max: 14 }), fc.constantFrom(0, 1.5, 3), fc.nat(), (count, smoothness, seed) => {
      const { uniform, normal, uint32 } = createRandom(seed);
      const conditions = Array.from({ length: count }, (_, i) => ({
        x: 2 + (3 * (i + uniform() / 2)) / count,
        order: uint32() % 3,
        value: normal(),
      }));
      const p = msnBirkhoff(conditions, { smoothness, degree: 4 * count, interval: [2, 5] });
      const size = norm(p.coefficients, { kind: 1 });
      for (const { x, order, value } of conditions)
        expect(Math.abs(p.derivative(order)(x) - value)).toBeLessThan(1e-13 * size * (4 * count) ** order);
      const free = nullSpace(conditions.map(({ x, order }) => basisRow(x, order, 4 * count, [2, 5])));
      const gradient = p.coefficients.map((a, k) => a * (1 + k) ** (2 * smoothness));
      for (let j = 0; j < free.cols; j++) {
        expect(Math.abs(gradient.reduce((sum, entry, k) => sum + entry * free.get(k, j), 0))).toBeLessThan(
          1e-9 * norm(gradient),
        );
      }
    }),
  );
});

test('the fast path agrees with Algorithm 1 on every pattern and at every degree', () => {
  const patterns = [
    [[0], []],
    [
      [0],
      [
        [-1, 0],
        [1, 0],
      ],
    ],
    [[1], [[0.3, 0]]],
    [
      [1],
      [
        [-1, 0],
        [1, 0],
      ],
    ],
    [[0, 1], []],
    [
      [0, 1],
      [
        [-1, 0],
        [1, 0],
        [1, 1],
        [0.123, 2],
      ],
    ],
  ];
  fc.assert(
    fc.property(
      fc.integer({ min: 4, max: 24 }),
      fc.constantFrom(...patterns),
      fc.nat(60),
      smoothnesses,
      fc.nat(),
      (n, [orders, others], spare, smoothness, seed) => {
        const { normal } = createRandom(seed);
        const interval = [1, 7];
        const sites = [
          ...orders.flatMap((order) => Array.from(chebyshevPoints(n, { kind: 1, interval }), (x) => [x, order])),
          ...others.map(([t, order]) => [4 + 3 * t, order]),
        ];
        const conditions = sites.map(([x, order]) => ({ x, order, value: normal() }));
        const degree = conditions.length + 2 * others.length + spare;
        const [fast, dense] = ['fast', 'dense'].map(
          (method) => msnBirkhoff(conditions, { smoothness, degree, interval, method }).coefficients,
        );
        expect(gap(fast, dense)).toBeLessThan(1e-9);
      },
    ),
    { numRuns: 300 },
  );
});

test('Chebyshev points in any order are recognized, with their interval and degree 2n', () => {
  for (const n of [2, 3, 50]) {
    const nodes = [...chebyshevPoints(n, { kind: 1, interval: [0, 10] })].reverse();
    for (const all of [nodes, [...nodes, 0, 10]]) {
      const p = msnInterpolant(all, all.map(Math.sin), { method: 'fast' });
      expect([...p.interval, p.coefficients.length]).toEqual([0, 10, 2 * n + 1]);
      expect(worst(p, Math.sin, all)).toBeLessThan(1e-14);
    }
  }
  expect(msnInterpolant([0, 1, 2], [1, 0, 4]).interval).toEqual([0, 2]);
});

test('the Runge function converges on even nodes, faster for a higher smoothness', () => {
  const error = (n, smoothness) =>
    worst(msnInterpolant(evenly(-1, 1, n), evenly(-1, 1, n).map(runge), { smoothness }), runge, evenly(-1, 1, 777));
  expect(error(81, 2)).toBeLessThan(error(41, 2) / 3);
  expect(error(121, 8)).toBeLessThan(1e-9);
});

test('away from a jump, the error is far below that of the polynomial', () => {
  const step = (x) => +(x >= 0);
  const nodes = chebyshevPoints(1000, { kind: 1 });
  const errors = [{ degree: 999 }, {}].map((options) =>
    worst(msnInterpolant(nodes, nodes.map(step), options), step, evenly(0.1, 1, 300)),
  );
  expect(errors[0]).toBeGreaterThan(1e-3);
  expect(errors[1]).toBeLessThan(1e-9);
});

test('filters fall from 1, through their known middle values', () => {
  const middles = {
    fejer: 0.5,
    lanczos: 2 / Math.PI,
    'raised-cosine': 0.5,
    'sharpened-cosine': 0.5,
    exponential: 2 ** -13,
  };
  for (const [filter, middle] of Object.entries(middles))
    expect(gap(spectralFilter([1, 1], { filter, order: 2 }), [1, middle])).toBeLessThan(1e-15);
});

test('repeats are dropped; contradictions, low degrees and huge dense problems are refused', () => {
  expect(msnInterpolant([0, 1, 0, 3], [2, 5, 2, 1])(0)).toBeCloseTo(2, 13);
  expect(() => msnInterpolant([0, 1, 0], [2, 5, 3])).toThrow(/nodes\[0\] and nodes\[2\] ask for 2 and 3/);
  const parabola = [
    { x: -1, value: 0 },
    { x: 1, value: 0 },
    { x: 0, order: 1, value: 1 },
  ];
  expect(() => msnBirkhoff(parabola, { degree: 2 })).toThrow(code('SINGULAR'));
  expect(() => msnBirkhoff([{ x: 0, order: 3, value: 1 }], { degree: 2, interval: [0, 1] })).toThrow(/at least 3/);
  expect(() => msnInterpolant([0, 1, 3, 4.5], [0, 0, 0, 0], { method: 'fast' })).toThrow(code('INVALID_ARGUMENT'));
  expect(() => msnInterpolant([0, 3], [0, 0], { interval: [0, 1] })).toThrow(/in the interval/);
  expect(() => msnInterpolant(evenly(0, 1, 1e5), evenly(0, 1, 1e5))).toThrow(/fast path/);
});

test('even nodes far from zero are not taken for Chebyshev points', () => {
  const nodes = evenly(1e15, 1e15 + 4, 5);
  const values = [0, 3, 1, -2, 4];
  expect(gap(msnInterpolant(nodes, values).evaluate(nodes), values)).toBeLessThan(1e-14);
});

test('spectralFilter refuses null for its options', () => {
  expect(() => spectralFilter([1], null)).toThrow(expect.objectContaining({ code: 'INVALID_ARGUMENT' }));
});
