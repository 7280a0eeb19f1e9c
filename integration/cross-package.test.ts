// Results that different packages reach by unrelated methods.
import { analyticDerivative, derivative } from '@abscissa/differentiation';
import { gTransform, sumSeries } from '@abscissa/extrapolation';
import { acceleratedTrigonometric, approximate, findAllRoots, floaterHormann } from '@abscissa/interpolation';
import { eigSymmetric, Matrix, NumericalError } from '@abscissa/linalg';
import { msnInterpolant, msnSolve } from '@abscissa/msn';
import { solveOde } from '@abscissa/ode';
import { findRoot, minimizeScalar } from '@abscissa/optimization';
import { gaussLegendre, hankelTransform, integrate } from '@abscissa/quadrature';
import {
  besselJ,
  besselJZeros,
  besselK,
  digamma,
  gamma,
  gammaComplex,
  legendrePhase,
  normalTail,
  zeta,
} from '@abscissa/special-functions';
import { nonlocalEigenvalue } from '@abscissa/spectral';
import { expect, test } from 'vitest';

const { PI, abs, cos, exp, sqrt } = Math;
const gap = (u, v) => (u.length === v.length ? Math.max(...Array.from(u, (value, k) => abs(value - v[k]))) : NaN);

test('Gauss nodes are where the Legendre phase is an odd multiple of π/2, and the eigenvalues of the Jacobi matrix', () => {
  const n = 100_000;
  const { nodes } = gaussLegendre(n);
  for (const k of [1, 2, 777, 50_000]) {
    const theta = findRoot((at) => legendrePhase(n, at).phase - (k - 0.5) * PI, [1e-6, 1.6]).value;
    expect(abs(cos(theta) - nodes[n - k])).toBeLessThan(2e-15);
  }
  const jacobi = Matrix.generate(60, 60, (i, j) =>
    abs(i - j) === 1 ? Math.max(i, j) / sqrt(4 * Math.max(i, j) ** 2 - 1) : 0,
  );
  expect(gap(eigSymmetric(jacobi).values, gaussLegendre(60).nodes)).toBeLessThan(4e-15);
});

test('an approximation of a Bessel function has its integral and its zeros', () => {
  const p = approximate((x) => besselJ(1, x), { interval: [0, 50] });
  expect(integrate(p, 0, 50).value).toBeCloseTo(1 - besselJ(0, 50), 13);
  expect(gap(findAllRoots(p, [1, 50]).roots, besselJZeros(1, 15))).toBeLessThan(1e-13);
});

test('a G-transformed tail is the special function', () => {
  const tail = gTransform((x) => x.mul(x).mul(-0.5).exp(), 6, { sigma: -1 });
  expect(tail.value / sqrt(2 * PI) / normalTail(0, 1, 6)).toBeCloseTo(1, 11);
});

test("the MSN solution of Bessel's equation is besselJ", () => {
  const conditions = [1, 30].map((x) => ({ x, value: besselJ(2.5, x) }));
  const u = msnSolve(
    { coefficients: [(x) => x * x - 6.25, (x) => x, (x) => x * x], conditions },
    { interval: [1, 30] },
  );
  expect(u.converged).toBe(true);
  for (const x of [1.5, 7, 22.2]) expect(abs(u(x) - besselJ(2.5, x))).toBeLessThanOrEqual(u.error);
});

test('three interpolants of the same even samples agree', () => {
  const f = (x) => exp(x) / (1 + 4 * x * x);
  const nodes = Array.from({ length: 129 }, (_, i) => i / 64 - 1);
  const between = nodes.slice(1).map((x) => x - 1 / 128);
  const values = nodes.map(f);
  for (const p of [
    floaterHormann(nodes, values, { degree: 8 }),
    msnInterpolant(nodes, values, { smoothness: 10 }),
    acceleratedTrigonometric(values, { interval: [-1, 1] }),
  ]) {
    expect(gap(p.evaluate(between), between.map(f))).toBeLessThan(1e-10);
  }
});

test('sums, derivatives, minima and transforms meet the special functions', () => {
  expect(sumSeries((n) => n ** -1.5, { start: 1 }).value).toBeCloseTo(zeta(1.5), 9);
  expect(derivative(gamma, 2.5).value).toBeCloseTo(gamma(2.5) * digamma(2.5), 11);
  expect(analyticDerivative(gammaComplex, 2.5).value).toBeCloseTo(gamma(2.5) * digamma(2.5), 13);
  expect(digamma(minimizeScalar(gamma, [1, 2]).x)).toBeCloseTo(0, 6);
  expect(hankelTransform((x) => 1 / (1 + x * x), 0, 2).value).toBeCloseTo(besselK(0, 2), 11);
  expect(nonlocalEigenvalue({ dimension: 2, delta: 1, alpha: 0 }, 9)).toBeCloseTo(
    8 * ((2 * besselJ(1, 9)) / 9 - 1),
    13,
  );
});

test("one package's error is an instance of another's", () => {
  expect(() => gaussLegendre(-1)).toThrow(NumericalError);
});

test("solveOde and msnSolve agree on Airy's equation", () => {
  const conditions = [0, 1].map((order) => ({ x: 0, order, value: 1 - order }));
  const u = msnSolve({ coefficients: [(x) => x, 0, 1], conditions }, { interval: [0, 10] });
  expect(solveOde((x, [y, slope]) => [slope, -x * y], [0, 10], [1, 0])(7)[0]).toBeCloseTo(u(7), 10);
});
