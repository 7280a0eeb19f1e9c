import { norm, subtract } from '@abscissa/linalg';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { msnSolve, msnSolveSystem } from '../index.js';

const { sin, cos, exp, abs, PI } = Math;
const code = (code) => expect.objectContaining({ code });
const ends = (u, a, b) => [a, b].map((x) => ({ x, value: u(x) }));

function trueError(u, exact) {
  const [a, b] = u.interval;
  return Math.max(...Array.from({ length: 401 }, (_, i) => a + ((b - a) * i) / 400).map((x) => abs(u(x) - exact(x))));
}

function expectSolved(u, exact) {
  expect(u.converged).toBe(true);
  expect(trueError(u, exact)).toBeLessThanOrEqual(u.error);
}

test('random equations with a known solution converge, with an error that covers the true one', () => {
  const real = (min, max) => fc.integer({ min: 100 * min, max: 100 * max }).map((k) => k / 100);
  fc.assert(
    fc.property(real(0.1, 40), real(-3, 3), real(0, 30), real(0.5, 4), (omega, drift, decay, b) => {
      const exact = (x) => sin(omega * x);
      const coefficients = [(x) => -decay * exp(-x), (x) => drift * cos(x), (x) => 1 + x * x];
      const rhs = (x) =>
        (coefficients[0](x) - omega ** 2 * coefficients[2](x)) * exact(x) + coefficients[1](x) * omega * cos(omega * x);
      expectSolved(
        msnSolve({ coefficients, rhs, conditions: ends(exact, 0, b) }, { interval: [0, b], rtol: 1e-10 }),
        exact,
      );
    }),
    { numRuns: 20 },
  );
});

test('the banded and the dense solution are the same, also before they converge', () => {
  const equation = {
    coefficients: [(x) => 40 + x, (x) => x * x, 1],
    rhs: exp,
    conditions: [
      { x: -1, value: 1 },
      { x: 0.3, order: 1, value: 0 },
    ],
  };
  for (const options of [{ points: 9, smoothness: 2 }, { points: 14, smoothness: 5.5, degree: 45 }, { points: 30 }]) {
    const [fast, dense] = ['fast', 'dense'].map((method) => msnSolve(equation, { ...options, method }).coefficients);
    expect(norm(subtract(fast, dense))).toBeLessThan(1e-10 * norm(dense));
  }
});

test('a thin layer, many waves, a fourth order and a singular end', () => {
  const layer = (x) => exp(-1e5 * x);
  expectSolved(
    msnSolve({ coefficients: [0, 1, 1e-5], conditions: ends(layer, 0, 1) }, { interval: [0, 1], rtol: 1e-9 }),
    layer,
  );
  const wave = (x) => cos(500 * x);
  expectSolved(
    msnSolve(
      {
        coefficients: [250_000, 0, 1],
        conditions: [
          { x: 0, value: 1 },
          { x: 0, order: 1, value: 0 },
        ],
      },
      { rtol: 1e-10 },
    ),
    wave,
  );
  const clamped = [-1, 1].flatMap((x) => [0, 1].map((order) => ({ x, order, value: 0 })));
  expectSolved(msnSolve({ coefficients: [0, 0, 0, 0, 1], rhs: 24, conditions: clamped }), (x) => (1 - x * x) ** 2);
  const sinc = (x) => (x === 0 ? 1 : sin(x) / x);
  expectSolved(
    msnSolve({ coefficients: [(x) => x, 2, (x) => x], conditions: [{ x: 0, value: 1 }] }, { interval: [0, 5] }),
    sinc,
  );
});

test('a narrow source is not stepped over', () => {
  const exact = (x) => Math.tanh(150 * (x - 0.05));
  expectSolved(
    msnSolve({
      coefficients: [0, 1],
      rhs: (x) => 150 / Math.cosh(150 * (x - 0.05)) ** 2,
      conditions: [{ x: -1, value: -1 }],
    }),
    exact,
  );
});

test('too few points, a rough source and an ill-conditioned problem are admitted', () => {
  const results = [
    [
      msnSolve({ coefficients: [900, 0, 1], conditions: ends((x) => cos(30 * x), -1, 1) }, { points: 40 }),
      (x) => cos(30 * x),
    ],
    [
      msnSolve(
        { coefficients: [0, 1], rhs: (x) => Math.sign(x - 0.3), conditions: [{ x: 0, value: 0.3 }] },
        { points: 300 },
      ),
      (x) => abs(x - 0.3),
    ],
    [
      msnSolve({ coefficients: [-12, 1], rhs: (x) => cos(x) - 12 * sin(x), conditions: [{ x: -1, value: sin(-1) }] }),
      sin,
    ],
  ];
  for (const [u, exact] of results) {
    expect(u.converged).toBe(false);
    expect(trueError(u, exact)).toBeLessThanOrEqual(u.error);
  }
});

test('a system with variable coefficients', () => {
  const conditions = [
    { x: 0, component: 0, value: 0 },
    { x: 1, component: 1, value: cos(1) },
  ];
  const [u, v] = msnSolveSystem(
    {
      A: [
        [1, 0],
        [0, 2],
      ],
      B: (x) => [
        [0, -2 * x],
        [4 * x, 0],
      ],
      conditions,
    },
    { interval: [0, 5] },
  );
  expectSolved(u, (x) => sin(x * x));
  expectSolved(v, (x) => cos(x * x));
});

test('contradictions and bad input are refused', () => {
  expect(() => msnSolve({ coefficients: [0, 1], conditions: ends((x) => x, 0, 1) })).toThrow(code('SINGULAR'));
  expect(() => msnSolve({ coefficients: [PI * PI, 0, 1], conditions: ends((x) => x, 0, 1) })).toThrow(code('SINGULAR'));
  expect(() =>
    msnSolve({
      coefficients: [0, 0, 1],
      conditions: [
        { x: 0, value: 1 },
        { x: 0, value: 2 },
      ],
    }),
  ).toThrow(code('SINGULAR'));
  expect(() => msnSolve({ coefficients: [Math.log, 1], conditions: [{ x: 0, value: 1 }] })).toThrow(code('NOT_FINITE'));
  expect(() => msnSolve({ coefficients: [1, 1], conditions: [{ x: 2, value: 1 }] })).toThrow(/conditions\[0\].x/);
  expect(() => msnSolve({ coefficients: [1, 1], conditions: [] }, { points: 1e9 })).toThrow(code('LIMIT_EXCEEDED'));
  expect(() => msnSolveSystem({ A: [[1]], B: [[1, 2]], conditions: [] })).toThrow(code('SHAPE_MISMATCH'));
});
