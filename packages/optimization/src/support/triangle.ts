/**
 * The two factorizations of a linear model. With a few columns, the set-up of linalg's would cost more than the
 * arithmetic: there modified Gram–Schmidt, which is stable on [J r] (Björck 1967), and one-sided Jacobi rotations serve.
 */
import { addMultiple, euclideanNorm, type Int, innerProduct } from '@abscissa/linalg/internal';
import { vectors } from './vectors.js';

const MAX_SMALL_COLUMNS = 8;
/** Past this many rows the SIMD kernels repay the set-up. */
const MAX_SMALL_ROWS = 1000;
const MAX_SWEEPS = 30;

/** The same factorizations at any size. They fill the fields of a `Triangle` of the same names, which are zero. */
export interface DenseHost {
  reduce(
    columns: Float64Array[],
    places: Int32Array,
    divisors: Float64Array,
    n: Int,
    residual: Float64Array,
    R: Float64Array,
    top: Float64Array,
  ): void;
  decompose(
    R: Float64Array,
    top: Float64Array,
    height: Int,
    n: Int,
    S: Float64Array,
    V: Float64Array,
    parts: Float64Array,
  ): void;
}

/** Rotates two columns, of which the first n entries count, until those are orthogonal. Says whether they were not. */
function orthogonalize(p: Float64Array, q: Float64Array, n: Int): boolean {
  let first = 0.0;
  let second = 0.0;
  let product = 0.0;
  for (let i = 0; i < n; i++) {
    first += p[i] * p[i];
    second += q[i] * q[i];
    product += p[i] * q[i];
  }
  if (!(Math.abs(product) > Number.EPSILON * Math.sqrt(first * second))) return false;
  const half = (second - first) / 2;
  const scale = Math.abs(half) + Math.abs(product);
  const radius = scale * Math.sqrt((half / scale) ** 2 + (product / scale) ** 2);
  const tangent = product / (half < 0 ? half - radius : half + radius);
  const cos = 1 / Math.sqrt(1 + tangent * tangent);
  const sin = cos * tangent;
  for (let i = 0; i < 2 * n; i++) {
    const turned = cos * p[i] - sin * q[i];
    q[i] = sin * p[i] + cos * q[i];
    p[i] = turned;
  }
  return true;
}

/** Room for the factors of up to `most` columns of length m. Vectors are zero past their entries. */
export class Triangle {
  /** The columns in use, and the rows of R: as many as J has rows or columns, whichever are fewer. */
  n = 0;
  height = 0;
  /** By rows. */
  readonly R: Float64Array;
  /** Qᵀr. */
  readonly top: Float64Array;
  /** All n singular values, descending. */
  readonly S: Float64Array;
  /** By rows, with a right singular vector in each column. */
  readonly V: Float64Array;
  /** The parts of r along the left singular vectors. */
  readonly parts: Float64Array;
  private isDecomposed = false;
  private readonly rest: Float64Array[];
  private readonly rotated: Float64Array[];

  constructor(
    most: Int,
    m: Int,
    private readonly host: DenseHost,
  ) {
    const small = Math.min(most, MAX_SMALL_COLUMNS);
    this.R = new Float64Array(Math.min(most, m) * most);
    this.top = new Float64Array(most);
    this.S = new Float64Array(most);
    this.V = new Float64Array(most * most);
    this.parts = new Float64Array(most);
    this.rest = vectors(m <= MAX_SMALL_ROWS ? small + 1 : 0, m);
    this.rotated = vectors(small, 2 * small);
  }

  /** The QR factorization of the n columns at `places`, each over its divisor. The next divisor is that of r. */
  reduce(columns: Float64Array[], places: Int32Array, divisors: Float64Array, n: Int, residual: Float64Array): void {
    const { R, top, rest } = this;
    const m = residual.length;
    this.n = n;
    this.height = Math.min(m, n);
    this.isDecomposed = false;
    R.fill(0);
    top.fill(0);
    if (n === 0) return;
    if (n >= rest.length || m < n) {
      this.host.reduce(columns, places, divisors, n, residual, R, top);
      return;
    }
    for (let k = 0; k <= n; k++) {
      const column = k < n ? columns[places[k]] : residual;
      const quotient = rest[k];
      for (let i = 0; i < m; i++) quotient[i] = column[i] / divisors[k];
    }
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
  }

  /** Finds `S`, `V` and `parts`, unless it has. */
  decompose(): void {
    if (this.isDecomposed) return;
    const { R, top, S, V, parts, n, height, rotated } = this;
    this.isDecomposed = true;
    S.fill(0);
    parts.fill(0);
    if (n > MAX_SMALL_COLUMNS || height < n) {
      this.host.decompose(R, top, height, n, S, V, parts);
      return;
    }
    // Each column of R has one of the identity below it, which the rotations turn into one of V.
    for (let j = 0; j < n; j++)
      for (let i = 0; i < 2 * n; i++) rotated[j][i] = i < n ? R[i * n + j] : i - n === j ? 1 : 0;
    for (let sweep = 0, hasTurned = true; hasTurned && sweep < MAX_SWEEPS; sweep++) {
      hasTurned = false;
      for (let j = 1; j < n; j++)
        for (let k = 0; k < j; k++) hasTurned = orthogonalize(rotated[k], rotated[j], n) || hasTurned;
    }
    this.sortRotated();
    for (let k = 0; k < n; k++) {
      for (let i = 0; i < n; i++) {
        if (S[k] > 0) parts[k] += (rotated[k][i] / S[k]) * top[i];
        V[i * n + k] = rotated[k][n + i];
      }
    }
  }

  /** By their norms, which become `S`. */
  private sortRotated(): void {
    const { S, parts: entries, n, rotated } = this;
    for (let j = 0; j < n; j++) {
      const column = rotated[j];
      for (let i = 0; i < n; i++) entries[i] = column[i];
      const size = euclideanNorm(entries);
      let k = j;
      for (; k > 0 && S[k - 1] < size; k--) {
        S[k] = S[k - 1];
        rotated[k] = rotated[k - 1];
      }
      S[k] = size;
      rotated[k] = column;
    }
    entries.fill(0);
  }
}
