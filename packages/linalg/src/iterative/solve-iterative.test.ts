import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectCode, gaussian, seeds } from '../../test/matrices.js';
import { BandedMatrix, matvec, norm, solve, solveIterative, subtract } from '../index.js';

const chain = (n, diagonal = () => 2) => BandedMatrix.generate(n, n, 1, 1, (i, j) => (i === j ? diagonal(i) : -1));

test('every method meets the tolerance on the true residual, at any scale of b', () => {
  const methods = fc.constantFrom('jacobi', 'gauss-seidel', 'sor', 'cg', 'gmres');
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 60 }),
      methods,
      seeds,
      fc.constantFrom(1, 1e-200, 1e200),
      (n, method, seed, size) => {
        const A = chain(n, () => 2.2);
        const b = gaussian(n, 1, seed).data.map((entry) => entry * size);
        const { solution, residualNorm, converged } = solveIterative(A, b, { method, restart: 7 });
        expect(converged).toBe(true);
        expect(residualNorm).toBe(norm(subtract(b, matvec(A, solution))));
        expect(residualNorm).toBeLessThanOrEqual(1e-12 * norm(b));
      },
    ),
  );
});

test('the stationary methods converge at the rates of the model problem', () => {
  const steps = (options) => solveIterative(chain(19), new Array(19).fill(1), { rtol: 1e-10, ...options }).iterations;
  const jacobi = Math.log(1e-10) / Math.log(Math.cos(Math.PI / 20));
  expect(steps({ method: 'jacobi' }) / jacobi).toBeCloseTo(1, 1);
  expect(steps({ method: 'gauss-seidel' }) / jacobi).toBeCloseTo(0.5, 1);
  expect(steps({ method: 'sor', omega: 2 / (1 + Math.sin(Math.PI / 20)) })).toBeLessThan(100);
});

test('functions serve as the matrix and the preconditioner', () => {
  const A = chain(200, (i) => 2 + i * i);
  const b = gaussian(200, 1, 1).data;
  for (const method of ['cg', 'gmres']) {
    const exact = solveIterative((x) => matvec(A, x), b, { method, preconditioner: (r) => solve(A, r) });
    expect(exact).toMatchObject({ converged: true, iterations: 1 });
    expect(solveIterative(A, b, { method, preconditioner: 'jacobi' }).iterations).toBeLessThan(20);
  }
});

test('failure is admitted, with the best finite iterate', () => {
  const diverged = solveIterative(
    [
      [1, 9],
      [9, 1],
    ],
    [1, 0],
    { method: 'gauss-seidel' },
  );
  expect(diverged).toMatchObject({ converged: false, residualNorm: 1 });
  expect(
    solveIterative(
      [
        [1, 0],
        [0, 0],
      ],
      [1, 1],
    ).converged,
  ).toBe(false);
  expect(solveIterative(chain(50), gaussian(50, 1, 2).data, { method: 'cg', rtol: 0 }).converged).toBe(false);
  expectCode(() => solveIterative([[-1]], [1], { method: 'cg' }), 'NOT_POSITIVE_DEFINITE');
  expectCode(() => solveIterative([[0]], [1], { method: 'sor' }), 'INVALID_ARGUMENT', /A\[0\]\[0\]/);
  expectCode(() => solveIterative((x) => x, [1], { method: 'jacobi' }), 'INVALID_ARGUMENT', /a matrix/);
  expectCode(() => solveIterative(() => [NaN], [1]), 'NOT_FINITE');
});
