import { expect, test } from 'vitest';
import { msnBirkhoff, msnSolve, msnSolvePiecewise } from '../index.js';

const { abs, cos, exp, max, PI, sign, sin, sinh } = Math;
const at = (f, ...points) => points.map((x) => ({ x, value: f(x) }));

function expectSolved(u, exact) {
  const points = u.pieces.flatMap(({ interval: [a, b] }) => [0, 0.01, 0.3, 0.8, 1].map((share) => a + share * (b - a)));
  expect(u.converged).toBe(true);
  expect(max(...points.map((x) => abs(u(x) - exact(x))))).toBeLessThan(Math.min(1e-12, u.error + 1e-15));
}

test('a jump in a coefficient, and in the load on a beam', () => {
  const joined = (x) => (x < 0 ? sinh(x) + Math.cosh(x) : sin(x) + cos(x));
  expectSolved(
    msnSolvePiecewise({ coefficients: [sign, 0, 1], conditions: at(joined, -1, 1) }, { breakpoints: [-1, 0, 1] }),
    joined,
  );
  const bent = (x) => max(x, 0) ** 4;
  const conditions = [...at(bent, -1, 0), { x: -1, order: 1, value: 0 }, { x: 1, weights: [1, 1], value: 5 }];
  const beam = { coefficients: [0, 0, 0, 0, 1], rhs: (x) => (x > 0 ? 24 : 0), conditions };
  expectSolved(msnSolvePiecewise(beam, { breakpoints: [-1, 0, 1] }), bent);
});

test('a layer of width 1e-10, and many pieces', () => {
  const layer = (x) => exp(-1e10 * x);
  expectSolved(
    msnSolvePiecewise({ coefficients: [0, 1, 1e-10], conditions: at(layer, 0, 1) }, { breakpoints: [0, 4e-9, 1] }),
    layer,
  );
  const breakpoints = Array.from({ length: 41 }, (_, k) => k / 2);
  expectSolved(msnSolvePiecewise({ coefficients: [1, 0, 1], conditions: at(sin, 0, 20) }, { breakpoints }), sin);
});

test('a jump that is no breakpoint does not converge, and bad input is refused', () => {
  const conditions = at((x) => x, -1, 1);
  expect(msnSolvePiecewise({ coefficients: [sign, 0, 1], conditions }, { breakpoints: [-1, 0.2, 1] }).converged).toBe(
    false,
  );
  const solve = (coefficients, breakpoints) => () => msnSolvePiecewise({ coefficients, conditions }, { breakpoints });
  expect(solve([PI ** 2, 0, 1], [-1, 0, 1])).toThrow(/one solution/);
  expect(solve([0, 0, 1], [-1, 0, 0, 1])).toThrow(/breakpoints\[2\]/);
  expect(solve([0, 0, 1], [0, 1])).toThrow(/in the interval/);
  expect(solve([0, 1], [-1, 1])).toThrow(/number of conditions/);
});

test('a condition may combine derivatives, on either path and in interpolation', () => {
  const conditions = [
    { x: 0, value: 1 },
    { x: 2, weights: [2, 3, 0], value: 5 * exp(2) },
  ];
  for (const method of ['fast', 'dense']) {
    expect(msnSolve({ coefficients: [-1, 0, 1], conditions }, { method })(1)).toBeCloseTo(Math.E, 12);
  }
  const p = msnBirkhoff(conditions);
  expect(2 * p(2) + 3 * p.derivative()(2)).toBeCloseTo(5 * exp(2), 11);
  expect(() => msnBirkhoff([{ x: 0, weights: [0], value: 1 }])).toThrow(/all zero/);
  expect(() => msnBirkhoff([{ x: 0, order: 1, weights: [1], value: 1 }])).toThrow(/left out/);
});

test('a solution that grows too much is sent to solveOde', () => {
  expect(() => msnSolve({ coefficients: [-1, 1], conditions: at(exp, 0) }, { interval: [0, 50] })).toThrow(/solveOde/);
});
