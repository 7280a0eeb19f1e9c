/**
 * The two factorizations of a linear model. linalg does them, except with a few columns, where its set-up would cost
 * more than the arithmetic: there modified Gram–Schmidt, which is stable on [J r] (Björck 1967), and one-sided Jacobi
 * rotations serve.
 */
import { type Matrix, svd } from '@abscissa/linalg';
import {
  addMultiple,
  euclideanNorm,
  innerProduct,
  matrixOn,
  reduceToTriangle,
  withWorkspace,
} from '@abscissa/linalg/internal';

const MAX_SMALL_COLUMNS = 6;
/** Past this many rows the SIMD kernels repay the set-up. */
const MAX_SMALL_ROWS = 1000;
const MAX_SWEEPS = 30;

export interface Triangle {
  /** By rows, of which there are as many as J has rows or columns, whichever are fewer. */
  R: Float64Array;
  /** Qᵀr. */
  top: Float64Array;
}

export interface Spectrum {
  /** All n singular values, descending. */
  S: Float64Array;
  V: Matrix;
  /** The parts of r along the left singular vectors. */
  parts: Float64Array;
}

function divided(column: Float64Array, divisor: number): Float64Array {
  const quotient = new Float64Array(column.length);
  for (let i = 0; i < column.length; i++) quotient[i] = column[i] / divisor;
  return quotient;
}

/** The QR factorization of the columns but the last, which is r, each over its divisor. */
export function triangleOf(columns: Float64Array[], divisors: number[]): Triangle {
  const m = columns[0].length;
  const n = columns.length - 1;
  const height = Math.min(m, n);
  const R = new Float64Array(height * n);
  const top = new Float64Array(height);
  if (n <= MAX_SMALL_COLUMNS && m >= n && m <= MAX_SMALL_ROWS) {
    const rest = columns.map((column, j) => divided(column, divisors[j]));
    for (let i = 0; i < n; i++) {
      const pivot = euclideanNorm(rest[i]);
      R[i * n + i] = pivot;
      for (let j = i + 1; j <= n && pivot > 0; j++) {
        const entry = innerProduct(rest[i], rest[j]) / pivot;
        if (j < n) R[i * n + j] = entry;
        else top[i] = entry;
        if (i < n - 1) addMultiple(rest[j], -entry / pivot, rest[i]);
      }
    }
    return { R, top };
  }
  withWorkspace((space) => {
    const A = space.allocate(n + 1, m).T;
    for (let j = 0; j <= n; j++) {
      space.heap.set(columns[j], A.index(0, j));
      space.divideLine(A.column(j), { re: divisors[j], im: 0 });
    }
    reduceToTriangle(space, A, n);
    for (let i = 0; i < height; i++) {
      for (let j = i; j < n; j++) R[i * n + j] = space.heap[A.index(i, j)];
      top[i] = space.heap[A.index(i, n)];
    }
  });
  return { R, top };
}

/** Rotates two columns, of which the first n entries count, until those are orthogonal. Says whether they were not. */
function orthogonalize(p: number[], q: number[], n: number): boolean {
  let first = 0;
  let second = 0;
  let product = 0;
  for (let i = 0; i < n; i++) {
    first += p[i] * p[i];
    second += q[i] * q[i];
    product += p[i] * q[i];
  }
  if (!(Math.abs(product) > Number.EPSILON * Math.sqrt(first * second))) return false;
  const angle = Math.atan((2 * product) / (second - first)) / 2;
  const cos = Math.cos(angle);
  const sin = Math.sin(angle);
  for (let i = 0; i < p.length; i++) {
    const turned = cos * p[i] - sin * q[i];
    q[i] = sin * p[i] + cos * q[i];
    p[i] = turned;
  }
  return true;
}

export function spectrumOf({ R, top }: Triangle, n: number): Spectrum {
  const height = top.length;
  const values = new Float64Array(n);
  const parts = new Float64Array(n);
  if (n > MAX_SMALL_COLUMNS || height < n) {
    const { U, S, V } = svd(matrixOn(height, n, R), { full: height < n });
    values.set(S);
    for (let i = 0; i < height; i++) for (let k = 0; k < height; k++) parts[k] += U.data[i * height + k] * top[i];
    return { S: values, V, parts };
  }
  // Each column of R has one of the identity below it, which the rotations turn into one of V.
  const columns: number[][] = [];
  for (let j = 0; j < n; j++) {
    columns.push([]);
    for (let i = 0; i < 2 * n; i++) columns[j].push(i < n ? R[i * n + j] : Number(i - n === j));
  }
  for (let sweep = 0, hasTurned = true; hasTurned && sweep < MAX_SWEEPS; sweep++) {
    hasTurned = false;
    for (let j = 1; j < n; j++)
      for (let k = 0; k < j; k++) hasTurned = orthogonalize(columns[k], columns[j], n) || hasTurned;
  }
  const sorted = columns
    .map((column) => ({ column, size: Math.hypot(...column.slice(0, n)) }))
    .sort((a, b) => b.size - a.size);
  const V = new Float64Array(n * n);
  for (let k = 0; k < n; k++) {
    const { column, size } = sorted[k];
    values[k] = size;
    for (let i = 0; i < n; i++) {
      parts[k] += size > 0 ? (column[i] / size) * top[i] : 0;
      V[i * n + k] = column[n + i];
    }
  }
  return { S: values, V: matrixOn(n, n, V), parts };
}
