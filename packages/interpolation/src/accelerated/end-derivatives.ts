/**
 * Derivatives at the ends of equispaced samples, per step of the grid, by Newton's forward differences (Lyness 1974,
 * II.4, stage 2). The differences of smooth data fall until they reach its noise and then double with each order, so
 * the least of them tells how many to use.
 */
import { largestMagnitude } from '@abscissa/linalg/internal';

/** Interpolation of this degree magnifies noise ten thousand times, and higher differences seldom still fall. */
const MAX_DEGREE = 20;
/** Each order is judged by this many neighbouring differences, since one may vanish by chance. */
const WITNESSES = 3;
/** Differences across the seam that are within this factor of those beside it show no jump. */
const SEAM_FACTOR = 2;

/** The rows of the difference table of these samples, from order 0. */
function differenceTable(samples: Float64Array): Float64Array[] {
  const table = [samples];
  for (let row = samples; row.length > 1; table.push(row)) {
    const above = row;
    row = above.subarray(1).map((next, k) => next - above[k]);
  }
  return table;
}

/** The order at which the differences are least, and their size there. */
function turningPoint(table: Float64Array[], witnesses: number): { order: number; size: number } {
  const sizes = table.map((row) => largestMagnitude(row.subarray(0, witnesses)));
  const rounding = (Number.EPSILON / 8) * sizes[0];
  let best = { order: 0, size: Infinity };
  for (let order = 1; order < Math.min(table.length, MAX_DEGREE + 1); order++) {
    const size = Math.max(sizes[order], sizes[order + 1] ?? sizes[order - 1] / 2, rounding * 2 ** order);
    if (size < best.size) best = { order, size };
  }
  return best;
}

/** The derivatives of Newton's polynomial of this degree, `offset` steps before its first sample. */
function newtonDerivatives(table: Float64Array[], degree: number, offset: number): Float64Array {
  const derivatives = new Float64Array(degree + 1);
  for (let order = degree; order >= 0; order--) {
    for (let k = degree; k >= 0; k--)
      derivatives[k] = ((k > 0 ? k * derivatives[k - 1] : 0) - (offset + order) * derivatives[k]) / (order + 1);
    derivatives[0] += table[order][0];
  }
  return derivatives;
}

export interface EndDerivatives {
  atA: Float64Array;
  atB: Float64Array;
  /** The larger of the least differences at the two ends, which is about the error that the estimates leave. */
  uncertainty: number;
}

/** The first `count` derivatives, or as many as the data supports. The samples start `offset` steps inside the ends. */
export function estimateEndDerivatives(values: Float64Array, offset: number, count?: number): EndDerivatives {
  const length = Math.max(MAX_DEGREE + 1 + WITNESSES, count ?? 0);
  const [left, right] = [values.slice(0, length), values.slice(-length).reverse()].map((samples) => {
    const table = differenceTable(samples);
    const { order, size } = turningPoint(table, WITNESSES);
    return { size, derivatives: newtonDerivatives(table, Math.max(order, (count ?? 0) - 1), offset) };
  });
  const orders = { length: count ?? Math.max(left.derivatives.length, right.derivatives.length) };
  return {
    atA: Float64Array.from(orders, (_, k) => left.derivatives[k] ?? 0),
    atB: Float64Array.from(orders, (_, k) => (-1) ** k * (right.derivatives[k] ?? 0)),
    uncertainty: Math.max(left.size, right.size),
  };
}

/**
 * Whether one period of values is as smooth across its seam as the estimates at the ends could make it. Estimated
 * jumps would then be errors only.
 */
export function isSmoothAcrossSeam(period: Float64Array, uncertainty: number): boolean {
  const around = Float64Array.from({ length: 2 * (MAX_DEGREE + 2) }, (_, k) => {
    return period[(k + (MAX_DEGREE + 2) * (period.length - 1)) % period.length];
  });
  const table = differenceTable(around);
  // Of each order, the differences that are centred on the seam.
  const central = table.slice(0, MAX_DEGREE + 2).map((row) => row.subarray((row.length >> 1) - 1));
  return turningPoint(central, WITNESSES).size <= SEAM_FACTOR * uncertainty;
}
