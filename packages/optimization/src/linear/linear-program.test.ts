import fc from 'fast-check';
import { expect, test } from 'vitest';
import { linearProgram } from '../index.js';
import reference from './linear-program.reference.json';

test('agrees with HiGHS, whatever the units of the variables', () => {
  fc.assert(
    fc.property(
      fc.constantFrom(...reference),
      fc.array(fc.integer({ min: -6, max: 6 }), { minLength: 8, maxLength: 8 }),
      ({ problem, status, value }, decades) => {
        const rescale = (row) => row.map((entry, j) => entry * 10 ** decades[j]);
        const { inequalities, equalities } = problem;
        const result = linearProgram({
          cost: rescale(problem.cost),
          inequalities: { ...inequalities, matrix: inequalities.matrix.map(rescale) },
          equalities: { ...equalities, matrix: equalities.matrix.map(rescale) },
        });
        expect(result.status).toBe(status);
        if (status === 'optimal') expect(result.value).toBeCloseTo(value, 8);
      },
    ),
    { numRuns: 300 },
  );
});

test('solves an assignment problem, whose every vertex is degenerate', () => {
  const n = 12;
  const cells = Array.from({ length: n * n }, (_, k) => [Math.floor(k / n), k % n]);
  const matrix = [0, 1].flatMap((side) =>
    Array.from({ length: n }, (_, k) => cells.map((cell) => Number(cell[side] === k))),
  );
  const { value } = linearProgram({
    cost: cells.map(([i, j]) => i * j),
    equalities: { matrix, values: matrix.map(() => 1) },
  });
  expect(value).toBeCloseTo((n * (n - 1) * (n - 2)) / 6, 9);
});

test('bounds alone, free variables and crossed bounds', () => {
  expect([...linearProgram({ cost: [1, -1], lower: -2, upper: [1, 3] }).x]).toEqual([-2, 3]);
  expect(linearProgram({ cost: [1], lower: -Infinity }).status).toBe('unbounded');
  expect(linearProgram({ cost: [1], lower: 2, upper: 1 }).status).toBe('infeasible');
  expect(() => linearProgram({ cost: [1, 2], inequalities: { matrix: [[1]], bounds: [1] } })).toThrow(
    expect.objectContaining({ code: 'SHAPE_MISMATCH' }),
  );
});
