import { inspect } from 'node:util';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectCode, gap, gaussian, gridMatrix, seeds, times } from '../../test/matrices.js';
import { createRandom } from '../core/random.js';
import * as linalg from '../index.js';
import { withScalarBackend } from '../runtime/runtime.js';
import { Triplets } from '../storage/sparse-matrix.js';

const {
  BandedMatrix,
  cholesky,
  cond,
  incompleteCholesky,
  incompleteLU,
  lstsq,
  lu,
  Matrix,
  matmul,
  matvec,
  SparseMatrix,
  solve,
  solveIterative,
} = linalg;

test('symmetric sparse factors solve, definite or not, in any units and on both backends', () => {
  const kinds = fc.constantFrom('definite', 'indefinite', 'hollow');
  fc.assert(
    fc.property(
      fc.integer({ min: 2, max: 120 }),
      kinds,
      fc.constantFrom(1, 9),
      fc.boolean(),
      seeds,
      (n, kind, cols, scalar, seed) => {
        const { normal, uint32 } = createRandom(seed);
        const units = Array.from({ length: n }, () =>
          n > 60 && seed % 2 && kind === 'definite' ? 2 ** (uint32() % 200) : 1,
        );
        const [even, scaled] = [new Triplets(), new Triplets()];
        const add = (i, j, value) => {
          even.add(i, j, value);
          scaled.add(i, j, units[i] * value * units[j]);
        };
        for (let i = 0; i < n; i++) {
          add(i, i, { definite: 0.1, indefinite: normal(), hollow: 0 }[kind]);
          for (const j of [(i + 1) % n, uint32() % n, uint32() % n].filter((j) => j !== i)) {
            const value = Math.round(1024 * normal()) / 1024;
            for (const [p, q] of [
              [i, j],
              [j, i],
            ]) {
              add(p, q, value);
              if (kind === 'definite') add(p, p, Math.abs(value));
            }
          }
        }
        const dense = Matrix.from(even.toMatrix(n, n).toArray());
        const condition = cond(dense);
        fc.pre(condition < 1e10);
        const inUnits = (M) => Matrix.generate(n, cols, (i, j) => units[i] * M.get(i, j));
        const X = gaussian(n, cols, seed);
        for (const factorize of kind === 'definite' ? [lu, cholesky] : [lu]) {
          const run = () => factorize(scaled.toMatrix(n, n)).solve(inUnits(times(dense, X)));
          expect(gap(inUnits(scalar ? withScalarBackend(run) : run()), X)).toBeLessThan(1e-14 * condition);
        }
      },
    ),
    { numRuns: 50 },
  );
});

test('banded factors solve, and keep nothing of the matrix', () => {
  for (const width of [0, 1, 3, 30]) {
    const A = BandedMatrix.generate(90, 90, width, width, (i, j) => (i === j ? 2 * width + 1 : Math.cos(i + j)));
    const x = gaussian(90, 1, width).data;
    const [b, factors] = [matvec(A, x), [lu(A), cholesky(A)]];
    A.band.fill(0);
    for (const { solve } of factors) expect(gap(solve(b), x)).toBeLessThan(1e-14);
  }
  expectCode(() => cholesky(gridMatrix(12, 3)), 'NOT_POSITIVE_DEFINITE');
  expectCode(() => cholesky(BandedMatrix.generate(9, 9, 1, 1, () => 1)), 'NOT_POSITIVE_DEFINITE', /2 × 2/);
  expectCode(() => cholesky(gridMatrix(12, 4, 0.1)), 'INVALID_ARGUMENT', /symmetric/);
  expectCode(() => lu(gridMatrix(12, 0)), 'SINGULAR');
});

test('a banded system pivots, in any units of its rows', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 40 }),
      fc.constantFrom([1, 1], [1, 1], [2, 2], [3, 1], [1, 4], [16, 3]),
      seeds,
      (n, [lower, upper], seed) => {
        const even = BandedMatrix.generate(n, n, lower, upper, createRandom(seed).normal);
        const A = BandedMatrix.generate(n, n, lower, upper, (i, j) => even.get(i, j) * 10 ** (20 * ((i * seed) % 3)));
        const x = gaussian(n, 1, seed).data;
        fc.pre(cond(even.toArray()) < 1e10);
        expect(gap(solve(A, matvec(A, x)), x)).toBeLessThan(1e-14 * cond(even.toArray()));
      },
    ),
  );
});

test('incomplete factors cut the iterations, and survive a breakdown', () => {
  const b = gaussian(900, 1, 1).data;
  for (const [A, method, factorize] of [
    [gridMatrix(30), 'cg', incompleteCholesky],
    [gridMatrix(30, 4, 0.5), 'gmres', incompleteLU],
  ]) {
    const preconditioner = factorize(A);
    const [plain, fast, wrapped] = [undefined, preconditioner, (x) => preconditioner(x)].map((given) =>
      solveIterative(A, b, { method, preconditioner: given }),
    );
    expect([fast.converged, fast.iterations < plain.iterations / 2.5]).toEqual([true, true]);
    expect([wrapped.iterations, gap(wrapped.solution, fast.solution) < 1e-12]).toEqual([fast.iterations, true]);
  }
  // Kershaw's (1978) matrix is definite, but its last incomplete pivot is negative.
  const kershaw = [
    [3, -2, 0, 2],
    [-2, 3, -2, 0],
    [0, -2, 3, -2],
    [2, 0, -2, 3],
  ];
  expect(
    solveIterative(kershaw, [1, 2, 3, 4], { method: 'cg', preconditioner: incompleteCholesky(kershaw) }).converged,
  ).toBe(true);
  expectCode(() => incompleteCholesky([[-1]]), 'NOT_POSITIVE_DEFINITE');
  expectCode(
    () =>
      incompleteLU([
        [0, 1],
        [1, 0],
      ]),
    'INVALID_ARGUMENT',
    /A\[0\]\[0\]/,
  );
  expectCode(() => solveIterative([[1]], [1], { preconditioner: incompleteLU(kershaw) }), 'SHAPE_MISMATCH');
});

const kinds = () => [
  Matrix.generate(30, 30, (i, j) => (i === j ? 4 : 1 / (1 + i + j))),
  BandedMatrix.generate(36, 36, 1, 1, (i, j) => (i === j ? 4 : 1)),
  gridMatrix(6),
];

test('a matrix of any kind works after structuredClone', () => {
  for (const A of kinds()) {
    const b = gaussian(A.rows, 1, 1).data;
    const works = [
      solve,
      matvec,
      solveIterative,
      (M) => lu(M).solve(b),
      (M) => cholesky(M).solve(b),
      (M) => incompleteCholesky(M)(b),
      (M) => linalg.lowRank(M).error,
    ];
    for (const work of A instanceof SparseMatrix ? works : [...works, lstsq])
      expect(work(structuredClone(A), b)).toEqual(work(A, b));
  }
  const hidden = BandedMatrix.generate(100, 100, 0, 1, (i, j) => (i === j ? 1 : -2));
  expect(lstsq(structuredClone(hidden), new Float64Array(100)).rank).toBe(99);
});

test('NaN written into stored entries is found and named', () => {
  for (const A of kinds()) {
    (A.data ?? A.band ?? A.values)[4] = NaN;
    for (const work of [solve, matvec])
      expectCode(() => work(A, new Float64Array(A.rows)), 'NOT_FINITE', /^A\[\d\]\[\d\]/);
  }
  const A = gaussian(5, 5, 1);
  A.data[17] = Infinity;
  for (const broken of [
    { columns: gridMatrix(3).columns.fill(9, 7, 8) },
    { rowStarts: gridMatrix(3).rowStarts.fill(1e9, 2, 3) },
  ]) {
    expectCode(() => matvec({ ...gridMatrix(3), ...broken }, new Float64Array(9)), 'INVALID_ARGUMENT');
  }
  expectCode(() => matmul(A, Matrix.zeros(5, 3)), 'NOT_FINITE', /A\[3\]\[2\]/);
  expectCode(() => matmul(Matrix.zeros(3, 5), A), 'NOT_FINITE', /B\[3\]\[2\]/);
  expectCode(
    () => solve({ ...gridMatrix(2), columns: new Int32Array(12) }, [1, 1, 1, 1]),
    'INVALID_ARGUMENT',
    /columns\[1\]/,
  );
});

test('a matrix prints as rows, abridged when large', () => {
  const A = Matrix.from([
    [1, -2.5],
    [1e-9, 1 / 3],
  ]);
  expect([String(A), inspect(A)]).toEqual(new Array(2).fill('Matrix 2 × 2\n     1      -2.5\n  1e-9  0.333333'));
  const lines = String(Matrix.identity(500)).split('\n');
  expect([lines.length, lines[9]]).toEqual([10, '  0  0  0  0  …  0  0  0  1']);
});
