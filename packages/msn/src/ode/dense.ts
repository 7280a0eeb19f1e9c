/** The minimum-norm collocation solution by Algorithm 1, for coefficients too rough for a band. */
import { Matrix } from '@abscissa/linalg';
import { createRandom, innerProduct } from '@abscissa/linalg/internal';
import { basisRow } from '../core/chebyshev.js';
import { conditionRow } from '../core/condition.js';
import { checkDenseSize, denseSolver } from '../core/dense.js';
import type { Collocation, Samples } from './problem.js';

export function solveDense(samples: Samples, degree: number): Collocation {
  const { n, nodes, problem } = samples;
  const { size, order, interval, smoothness, conditions } = problem;
  const length = degree + 1;
  checkDenseSize(
    size * n + conditions.length,
    size * length,
    "the fast path, method: 'fast', needs smooth coefficients",
  );
  const V = Matrix.zeros(size * n + conditions.length, size * length);
  const f = new Float64Array(V.rows);
  // Dividing by the growth of the highest derivative keeps the low degrees from drowning in the first factorization.
  const scales = new Float64Array(length).map((_, k) => (1 + k) ** -order);
  const add = (row: number, component: number, factor: number, basis: Float64Array): void => {
    for (let k = 0, to = row * V.cols + component * length; k < length; k++)
      V.data[to + k] += factor * basis[k] * scales[k];
  };
  nodes.forEach((x, node) => {
    for (let m = 0; m <= order; m++) {
      const basis = basisRow(x, m, degree, interval);
      for (let entry = 0; entry < size * size; entry++) {
        const [i, j] = [Math.floor(entry / size), entry % size];
        add(i * n + node, j, samples.coefficient(m, i, j).values[node], basis);
      }
    }
  });
  for (let i = 0; i < size; i++) f.set(samples.rightSide(i), i * n);
  conditions.forEach((condition, index) => {
    add(size * n + index, condition.component, 1, conditionRow(condition, degree, interval));
    f[size * n + index] = condition.value;
  });

  const solve = denseSolver(
    Matrix.from(V),
    new Float64Array(V.cols).map((_, index) => (1 + (index % length)) ** (order - smoothness)),
  );
  const rowOf = (i: number): Float64Array => V.data.subarray(i * V.cols, (i + 1) * V.cols);
  const first = solve(f);
  const correction = solve(
    f.map((value, i) => value - innerProduct(rowOf(i), first)),
    false,
  );
  const { normal } = createRandom(0);
  const drift = solve(
    f.map(
      (_, i) => Number.EPSILON * normal() * rowOf(i).reduce((sum, entry, k) => sum + Math.abs(entry * first[k]), 0),
    ),
    false,
  );
  const noise = drift.reduce(
    (sum, entry, k) => sum + (4 * Math.abs(entry) + Math.abs(correction[k])) * scales[k % length],
    0,
  );
  const coefficients = Array.from({ length: size }, (_, i) =>
    scales.map((scale, k) => scale * (first[i * length + k] + correction[i * length + k])),
  );
  return { coefficients, noise };
}
