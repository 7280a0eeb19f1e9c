/** The factorizations of a linear model that is too large for those of `triangle.ts` to be the faster. */
import { svd } from '@abscissa/linalg';
import { matrixOn, reduceToTriangle, withWorkspace } from '@abscissa/linalg/internal';
import { LinearModel } from './linear-model.js';
import type { DenseHost } from './triangle.js';

export const BY_LINALG: DenseHost = {
  reduce(columns, places, divisors, n, residual, R, top) {
    const m = residual.length;
    withWorkspace((space) => {
      const A = space.allocate(n + 1, m).T;
      for (let k = 0; k <= n; k++) {
        space.heap.set(k < n ? columns[places[k]] : residual, A.index(0, k));
        space.divideLine(A.column(k), { re: divisors[k], im: 0 });
      }
      reduceToTriangle(space, A, n);
      for (let i = 0; i < Math.min(m, n); i++) {
        for (let j = i; j < n; j++) R[i * n + j] = space.heap[A.index(i, j)];
        top[i] = space.heap[A.index(i, n)];
      }
    });
  },
  decompose(R, top, height, n, values, vectors, parts) {
    const { U, S, V } = svd(matrixOn(height, n, R.subarray(0, height * n)), { full: height < n });
    values.set(S);
    vectors.set(V.data);
    for (let i = 0; i < height; i++) for (let k = 0; k < height; k++) parts[k] += U.data[i * height + k] * top[i];
  },
};

/** The steps for |r + Jp|, where J has these columns, as a function of the damping. */
export function dampedSteps(
  columns: Float64Array[],
  units: ArrayLike<number>,
  residual: Float64Array,
): (damping: number) => Float64Array {
  const n = columns.length;
  const model = new LinearModel(n, residual.length, BY_LINALG);
  model.load(columns, new Uint8Array(n).fill(1), new Float64Array(units), residual);
  return (damping) => model.step(damping, new Float64Array(n));
}
