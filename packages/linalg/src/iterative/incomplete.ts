/**
 * Incomplete factorizations that keep the pattern of A (Meijerink and van der Vorst 1977). For a symmetric matrix the
 * upper factor is the lower one's transpose times the pivots, so one elimination serves both.
 */

import { checkLength, finiteVector } from '../core/checks.js';
import { NumericalError } from '../core/errors.js';
import { allFinite } from '../core/vector.js';
import { notDefinite } from '../factor/cholesky.js';
import { type AnyMatrix, checkSymmetric, entriesOf } from '../storage/any-matrix.js';
import { diagonalOf, type Entries, findEntry } from '../storage/entries.js';
import { checkSquare, identityPermutation } from '../storage/shape.js';
import { SparseEntries, type SparseMatrix, toSparse } from '../storage/sparse-matrix.js';
import type { LinearMap } from './arena.js';
import { nonzeroDiagonal } from './steps.js';

/** A matrix given by its product with a vector. */
export type VectorMap = (x: Float64Array) => ArrayLike<number>;

/** A pivot that has cancelled to this fraction of its diagonal entry is a breakdown. */
const LEAST_PIVOT = 1e-8;
/** After a breakdown the diagonal grows by this share of each row, then by four times as much (Manteuffel 1980). */
const FIRST_SHIFT = 1e-3;

const inPlaceForms = /* @__PURE__ */ new WeakMap<VectorMap, { n: number; apply: LinearMap }>();

/** The form without checks or allocation of a preconditioner that was made here, if it is of order n. */
export function inPlaceForm(map: VectorMap, n: number): LinearMap | undefined {
  const form = inPlaceForms.get(map);
  return form?.n === n ? form.apply : undefined;
}

/** Overwrites `values` with L and U, unless a pivot breaks down. `diagonals` has the place of each diagonal entry. */
function eliminate(
  { rows: n, rowStarts, columns }: SparseMatrix,
  values: Float64Array,
  diagonals: Int32Array,
  definite: boolean,
): boolean {
  const places = new Int32Array(n).fill(-1);
  for (let i = 0; i < n; i++) {
    const start = rowStarts[i];
    const least = LEAST_PIVOT * Math.abs(values[diagonals[i]]);
    for (let k = start; k < rowStarts[i + 1]; k++) places[columns[k]] = k;
    for (let k = start; k < diagonals[i]; k++) {
      const j = columns[k];
      values[k] /= values[diagonals[j]];
      for (let p = diagonals[j] + 1; p < rowStarts[j + 1]; p++) {
        if (places[columns[p]] >= start) values[places[columns[p]]] -= values[k] * values[p];
      }
    }
    const pivot = values[diagonals[i]];
    if (!((definite ? pivot : Math.abs(pivot)) > least)) return false;
  }
  return allFinite(values);
}

/** Adds `shift` times the size of each row to its diagonal entry, away from zero. */
function shiftedValues(
  { rows: n, rowStarts, values }: SparseMatrix,
  diagonals: Int32Array,
  shift: number,
): Float64Array {
  const shifted = values.slice();
  for (let i = 0; i < n && shift > 0; i++) {
    const share = shift * Math.sign(values[diagonals[i]]);
    for (let k = rowStarts[i]; k < rowStarts[i + 1]; k++) shifted[diagonals[i]] += share * Math.abs(values[k]);
  }
  return shifted;
}

function incompleteInverse(entries: Entries, definite: boolean): (x: ArrayLike<number>) => Float64Array {
  const diagonal = definite ? diagonalOf(entries) : nonzeroDiagonal(entries);
  const fault = definite ? diagonal.findIndex((entry) => entry <= 0) : -1;
  if (fault >= 0) throw notDefinite('A', `A[${fault}][${fault}] is ${diagonal[fault]}`);
  const A = toSparse(entries);
  const { rows: n, rowStarts, columns } = A;
  const own = new SparseEntries(A);
  const diagonals = identityPermutation(n).map((i) => findEntry(own, i, i));
  let values = shiftedValues(A, diagonals, 0);
  for (let shift = FIRST_SHIFT; !eliminate(A, values, diagonals, definite); shift *= 4) {
    // With a shift of 1 the diagonal dominates, and only overflow can stop the elimination.
    if (shift > 4) throw new NumericalError('NOT_FINITE', 'the factors are beyond the range of doubles: scale A');
    values = shiftedValues(A, diagonals, shift);
  }
  const apply = substitution(rowStarts, columns, values, diagonals);
  const map = (x: ArrayLike<number>): Float64Array => {
    checkLength('x', x, n);
    const y = new Float64Array(n);
    apply(finiteVector('x', x), y);
    return y;
  };
  inPlaceForms.set(map, { n, apply });
  return map;
}

function substitution(
  rowStarts: Int32Array,
  columns: Int32Array,
  values: Float64Array,
  diagonals: Int32Array,
): LinearMap {
  return (x, y) => {
    for (let i = 0; i < x.length; i++) {
      let value = x[i];
      for (let k = rowStarts[i], end = diagonals[i]; k < end; k++) value -= values[k] * y[columns[k]];
      y[i] = value;
    }
    for (let i = x.length - 1; i >= 0; i--) {
      let value = y[i];
      for (let k = rowStarts[i + 1] - 1, end = diagonals[i]; k > end; k--) value -= values[k] * y[columns[k]];
      y[i] = value / values[diagonals[i]];
    }
  };
}

/**
 * The incomplete Cholesky preconditioner, for `solveIterative` with `'cg'`. Its factor has no more entries than A.
 * Where a pivot would not be positive, the diagonal is raised until all are.
 * @param A A symmetric positive definite matrix, in any storage.
 * @returns A function that applies the approximate inverse to a vector. It serves any number of solves.
 * @throws `INVALID_ARGUMENT` unless A is symmetric; `NOT_POSITIVE_DEFINITE` for a diagonal entry that is not positive.
 * @example
 * const A = [[4, 1], [1, 3]];
 * solveIterative(A, [5, 4], { method: 'cg', preconditioner: incompleteCholesky(A) }).iterations // 1
 */
export function incompleteCholesky(A: AnyMatrix): (x: ArrayLike<number>) => Float64Array {
  return incompleteInverse(checkSymmetric('A', A), true);
}

/**
 * The incomplete LU preconditioner, for `solveIterative` with `'gmres'`. Its factors have no more entries than A.
 * Where a pivot would vanish, the diagonal is strengthened until none does.
 * @param A A square matrix in any storage, with no zero on its diagonal.
 * @returns A function that applies the approximate inverse to a vector. It serves any number of solves.
 * @throws `INVALID_ARGUMENT` for a zero on the diagonal.
 * @example
 * const A = [[4, 1], [2, 3]];
 * solveIterative(A, [5, 5], { preconditioner: incompleteLU(A) }).iterations // 1
 */
export function incompleteLU(A: AnyMatrix): (x: ArrayLike<number>) => Float64Array {
  return incompleteInverse(checkSquare('A', entriesOf('A', A)), false);
}
