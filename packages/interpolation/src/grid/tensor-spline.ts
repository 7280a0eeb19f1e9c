/** Tensor products of splines in the B-spline basis (de Boor 2001, chapter 17). */
import { Locator } from '../approximant/locate.js';
import { BSplineBasis, notAKnotBasis } from '../splines/b-spline.js';
import { type AxisBasis, productSurface, type Surface } from './product.js';
import { sizeOf } from './table.js';

/** An axis with too few nodes for the degree gets the polynomial through them. */
function basisOn(axis: Float64Array, degree: number): BSplineBasis {
  return notAKnotBasis(axis, Math.min(degree, axis.length - 1));
}

/** Line `to` ← own·itself + other·line `from`, for all the lines along an axis whose entries are `stride` apart. */
function mixLines(
  data: Float64Array,
  length: number,
  stride: number,
  to: number,
  own: number,
  from: number,
  other: number,
): void {
  const shift = (from - to) * stride;
  for (let start = to * stride; start < data.length; start += length * stride) {
    for (let at = start; at < start + stride; at++) data[at] = own * data[at] + other * data[at + shift];
  }
}

/**
 * Turns values into coefficients along one axis, in place. The collocation matrix is totally positive, so elimination
 * is stable without pivoting (de Boor and Pinkus 1977), and each row keeps to its own four columns.
 */
function solveAlong(axis: Float64Array, data: Float64Array, stride: number): void {
  const basis = basisOn(axis, 3);
  const [n, width] = [axis.length, basis.degree + 1];
  const firstOf = (i: number): number => Math.max(0, Math.min(i - 1, n - width));
  const rows = new Float64Array(n * width);
  const entry = (i: number, j: number): number => i * width + j - firstOf(i);
  for (let i = 0; i < n; i++) {
    rows.set(basis.at(firstOf(i), axis[i]), i * width);
    for (let k = firstOf(i); k < i; k++) {
      const factor = rows[entry(i, k)] / rows[entry(k, k)];
      if (factor === 0) continue;
      for (let j = k + 1; j < firstOf(k) + width; j++) rows[entry(i, j)] -= factor * rows[entry(k, j)];
      mixLines(data, n, stride, i, 1, k, -factor);
    }
  }
  for (let i = n - 1; i >= 0; i--) {
    let scale = 1 / rows[entry(i, i)];
    for (let j = i + 1; j < firstOf(i) + width; j++) {
      if (rows[entry(i, j)] === 0) continue;
      mixLines(data, n, stride, i, scale, j, -rows[entry(i, j)] / rows[entry(i, i)]);
      scale = 1;
    }
    if (scale !== 1) mixLines(data, n, stride, i, scale, i, 0);
  }
}

/** Overwrites a table with the coefficients of its not-a-knot spline. */
export function toCubicCoefficients(axes: Float64Array[], values: Float64Array): void {
  for (const [k, axis] of axes.entries())
    solveAlong(axis, values, sizeOf(axes.slice(k + 1).map(({ length }) => length)));
}

function linearRows(
  nodes: Float64Array,
  pieces: Int32Array,
  xs: Float64Array,
  count: number,
  rows: Float64Array,
): void {
  for (let p = 0; p < count; p++) {
    const share = (xs[p] - nodes[pieces[p]]) / (nodes[pieces[p] + 1] - nodes[pieces[p]]);
    rows[2 * p] = 1 - share;
    rows[2 * p + 1] = share;
  }
}

/** The cubic B-splines at each point: the Cox–de Boor recurrence written out, without its divisions. */
function cubicRows(
  knots: Float64Array,
  reciprocals: Float64Array,
  pieces: Int32Array,
  xs: Float64Array,
  count: number,
  rows: Float64Array,
): void {
  for (let p = 0, at = 0; p < count; p++, at += 4) {
    const x = xs[p];
    const j = pieces[p];
    const fromSecond = x - knots[j + 2];
    const fromThird = x - knots[j + 3];
    const linear = fromThird * reciprocals[3 * j + 9];
    const lower = fromSecond * reciprocals[3 * j + 7] * (1 - linear);
    const top = fromThird * reciprocals[3 * j + 10] * linear;
    const bottom = 1 - linear - lower;
    const middle = lower + (linear - top);
    const first = (x - knots[j + 1]) * reciprocals[3 * j + 5] * bottom;
    const second = fromSecond * reciprocals[3 * j + 8] * middle;
    const third = fromThird * reciprocals[3 * j + 11] * top;
    rows[at] = bottom - first;
    rows[at + 1] = first + (middle - second);
    rows[at + 2] = second + (top - third);
    rows[at + 3] = third;
  }
}

class SplineAxis implements AxisBasis {
  readonly count: number;
  readonly width: number;
  private readonly basis: BSplineBasis;
  private readonly locator: Locator;
  /** For a cubic, 1/(knots[j + span] − knots[j]) at 3j + span − 1. */
  private readonly reciprocals: Float64Array;
  private pieces = new Int32Array(1);

  constructor(basis: BSplineBasis) {
    this.basis = basis;
    this.width = basis.degree + 1;
    this.count = basis.knots.length - this.width;
    this.locator = new Locator(basis.breakpoints);
    const { knots } = basis;
    this.reciprocals = new Float64Array(basis.degree === 3 ? 3 * this.count : 0);
    for (let i = 0; i < this.reciprocals.length; i++) {
      const j = Math.floor(i / 3);
      this.reciprocals[i] = 1 / (knots[j + (i % 3) + 1] - knots[j]);
    }
  }

  fill(xs: Float64Array, count: number, rows: Float64Array, starts: Int32Array, stride: number): void {
    const { basis, width } = this;
    if (this.pieces.length < count) this.pieces = new Int32Array(count);
    const { pieces } = this;
    this.locator.locateAll(xs, 0, count, pieces);
    // The knots are simple, so piece k starts at B-spline k.
    for (let p = 0; p < count; p++) starts[p] += stride * pieces[p];
    if (width === 2) {
      linearRows(basis.breakpoints, pieces, xs, count, rows);
      return;
    }
    if (width === 4) {
      cubicRows(basis.knots, this.reciprocals, pieces, xs, count, rows);
      return;
    }
    for (let p = 0; p < count; p++) {
      const row = basis.at(pieces[p], xs[p]);
      for (let j = 0; j < width; j++) rows[p * width + j] = row[j];
    }
  }

  integrals(): Float64Array {
    const { knots } = this.basis;
    return new Float64Array(this.count).map((_, j) => (knots[j + this.width] - knots[j]) / this.width);
  }
}

/** The coefficients of the derivative along an axis whose neighbouring entries are `stride` apart. */
function differences({ knots, degree }: BSplineBasis, c: Float64Array, stride: number): Float64Array {
  const count = knots.length - degree - 1;
  const result = new Float64Array((c.length / count) * (count - 1));
  for (let from = 0, to = 0; from < c.length; from += stride) {
    for (let j = 0; j < count - 1; j++) {
      const width = (knots[j + degree + 1] - knots[j + 1]) / degree;
      for (let i = 0; i < stride; i++, from++) result[to++] = (c[from + stride] - c[from]) / width;
    }
  }
  return result;
}

export function splineSurface(
  degree: number,
  axes: Float64Array[],
  coefficients: Float64Array,
  orders: number[],
): Surface {
  let c = coefficients;
  const bases = axes.map((axis, k) => {
    const stride = sizeOf(axes.slice(k + 1).map(({ length }) => length));
    let basis = basisOn(axis, degree);
    if (orders[k] > basis.degree) c = new Float64Array(c.length);
    for (let order = Math.min(orders[k], basis.degree); order > 0; order--) {
      c = differences(basis, c, stride);
      basis = new BSplineBasis(basis.knots.subarray(1, -1), basis.degree - 1);
    }
    return new SplineAxis(basis);
  });
  return productSurface(bases, c);
}
