/** Interpolants that are linear in the table: sums of its entries times one basis function for each axis. */
import { sizeOf } from './table.js';

/** The basis functions of one axis, or their derivatives of one order. */
export interface AxisBasis {
  /** How many there are, and how many of them can be nonzero at a point. */
  readonly count: number;
  readonly width: number;
  /**
   * For each of the first `count` points, writes the values of those that can be nonzero there to `rows`, one point
   * after another, and adds `stride` times the index of the first to its entry of `starts`.
   */
  fill(xs: Float64Array, count: number, rows: Float64Array, starts: Int32Array, stride: number): void;
  /** The integral of each over the axis. */
  integrals(): Float64Array;
}

/** What each method supplies for one set of orders of derivative. */
export interface Surface {
  /** The values at the points whose coordinates lead the columns, as many as `out` has room for. Any if not finite. */
  many(columns: Float64Array[], out: Float64Array): void;
  /** The most points that `many` takes at once. */
  readonly batch: number;
  integral(): number;
}

/** The values of the basis functions for a batch of points stay in the cache. */
const BATCH_ENTRIES = 2048;

/** The sums over the 4 × 4 coefficients of a bicubic, which is the commonest case, written out. */
function bicubicSums(
  c: Float64Array,
  stride: number,
  [u, v]: Float64Array[],
  starts: Int32Array,
  out: Float64Array,
): void {
  for (let p = 0; p < out.length; p++) {
    const v0 = v[4 * p];
    const v1 = v[4 * p + 1];
    const v2 = v[4 * p + 2];
    const v3 = v[4 * p + 3];
    let total = 0;
    for (let i = 4 * p, at = starts[p]; i < 4 * p + 4; i++, at += stride)
      total += u[i] * (v0 * c[at] + v1 * c[at + 1] + (v2 * c[at + 2] + v3 * c[at + 3]));
    out[p] = total;
  }
}

export function productSurface(bases: AxisBasis[], c: Float64Array): Surface {
  const last = bases.length - 1;
  const strides = bases.map((_, k) => sizeOf(bases.slice(k + 1).map(({ count }) => count)));
  const widths = bases.map(({ width }) => width);
  const batch = Math.ceil(BATCH_ENTRIES / Math.max(...widths));
  const rows = widths.map((width) => new Float64Array(batch * width));
  const starts = new Int32Array(batch);

  // The last two axes are plain loops, so that a table in two variables does not recurse.
  const contract = (weights: Float64Array[], lengths: number[], p: number, axis: number, start: number): number => {
    const row = weights[axis];
    const inner = weights[last];
    const width = lengths[last];
    let total = 0;
    for (let i = p * lengths[axis], at = start; i < (p + 1) * lengths[axis]; i++, at += strides[axis]) {
      let sum = 0;
      if (axis < last - 1) sum = contract(weights, lengths, p, axis + 1, at);
      else for (let j = 0; j < width; j++) sum += inner[p * width + j] * c[at + j];
      total += row[i] * sum;
    }
    return total;
  };
  const isBicubic = last === 1 && widths.every((width) => width === 4);
  return {
    batch,
    many(columns, out) {
      for (let p = 0; p < out.length; p++) starts[p] = 0;
      for (let k = 0; k <= last; k++) bases[k].fill(columns[k], out.length, rows[k], starts, strides[k]);
      if (isBicubic) bicubicSums(c, strides[0], rows, starts, out);
      else for (let p = 0; p < out.length; p++) out[p] = contract(rows, widths, p, 0, starts[p]);
    },
    integral() {
      const weights = bases.map((basis) => basis.integrals());
      return contract(
        weights,
        bases.map(({ count }) => count),
        0,
        0,
        0,
      );
    },
  };
}
