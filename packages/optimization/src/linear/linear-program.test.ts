import { SparseMatrix } from '@abscissa/linalg';
import { createRandom, lazyCore, withScalarBackend } from '@abscissa/linalg/internal';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compiled } from '../generated/simplex.js';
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

test('the duals prove the optimum: they have the right signs, and give the same value', () => {
  for (const { problem, value } of reference.filter(({ status }) => status === 'optimal')) {
    const { duals } = linearProgram(problem);
    const prices = [...duals.inequalities, ...duals.equalities];
    const rows = [...problem.inequalities.matrix, ...problem.equalities.matrix];
    const priced = (entries) => entries.reduce((sum, entry, i) => sum + entry * prices[i], 0);
    expect(Math.max(...duals.inequalities)).toBeLessThan(1e-12);
    expect(Math.min(...problem.cost.map((cost, j) => cost - priced(rows.map((row) => row[j]))))).toBeGreaterThan(
      -1e-10,
    );
    expect(priced([...problem.inequalities.bounds, ...problem.equalities.values])).toBeCloseTo(value, 9);
  }
});

test('the best line through timestamps, however far from the origin', () => {
  fc.assert(
    fc.property(fc.integer({ min: 0, max: 12 }), fc.integer({ min: 1, max: 100 }), (decade, step) => {
      const times = [0, 1, 2, 3, 4].map((i) => Math.round(1.7 * 10 ** decade) + step * i);
      const inequalities = {
        matrix: times.flatMap((t) => [
          [t, 1, -1],
          [-t, -1, -1],
        ]),
        bounds: [0, 1, 3, 3, 4].flatMap((v) => [v, -v]),
      };
      expect(linearProgram({ cost: [0, 0, 1], inequalities, lower: -Infinity })).toMatchObject({
        status: 'optimal',
        value: expect.closeTo(0.5, 6),
      });
    }),
  );
});

test('a sparse program past the size of any dense one: the least cover of an odd cycle', () => {
  const n = 5001;
  const rows = Array.from({ length: 2 * n }, (_, k) => k >> 1);
  const matrix = SparseMatrix.fromTriplets(
    n,
    n,
    rows,
    rows.map((i, k) => (i + (k & 1)) % n),
    rows.map(() => -1),
  );
  const { value, duals } = linearProgram({
    cost: new Array(n).fill(1),
    inequalities: { matrix, bounds: new Array(n).fill(-1) },
  });
  expect(value).toBeCloseTo(n / 2, 8);
  expect(duals.inequalities[17]).toBeCloseTo(-0.5, 10);
});

test('the compiled core and its source give the same bits', () => {
  expect(lazyCore(compiled, undefined)(0, (core) => core)).toBeDefined();
  const size = fc.integer({ min: 1, max: 120 });
  fc.assert(
    fc.property(size, size, fc.constantFrom(0.03, 0.3), fc.boolean(), fc.nat(), (m, n, density, isBoxed, seed) => {
      const { uniform, normal } = createRandom(seed);
      const vector = (length, entry) => Array.from({ length }, entry);
      const matrix = (rows) =>
        vector(rows, () => vector(n, () => (uniform() < density ? Math.round(4 * normal()) : 0)));
      const [point, loose, tight] = [vector(n, uniform), matrix(m), matrix(m >> 2)];
      const sides = (rows) => rows.map((row) => row.reduce((sum, entry, j) => sum + entry * point[j], 0));
      const problem = {
        cost: vector(n, normal),
        inequalities: { matrix: loose, bounds: sides(loose).map((side) => side + uniform() - 0.02) },
        equalities: { matrix: tight, values: sides(tight) },
        lower: vector(n, () => (isBoxed || uniform() < 0.8 ? 0 : -Infinity)),
        upper: isBoxed ? 5 : Infinity,
      };
      expect(linearProgram(problem)).toEqual(withScalarBackend(() => linearProgram(problem)));
    }),
  );
});
