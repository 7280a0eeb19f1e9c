/** Interpolation of scattered points in the plane and in space, by Algorithm 1 with the product weight. */
import { Matrix, type MatrixLike } from '@abscissa/linalg';
import { asMatrix, checkLength, checkObject, finiteVector, refuse } from '@abscissa/linalg/internal';
import { angleOf, basisRow, checkInside } from '../core/chebyshev.js';
import { checkDenseSize, denseSolver } from '../core/dense.js';
import { type Interval, readMethod, readSmoothness } from '../core/options.js';
import { defaultCap } from '../line/layout.js';
import { readDegrees, readIntervals, type TensorOptions } from './axes.js';
import { type TensorSeries, tensorSeries } from './series.js';

/** The series that `msnScattered` chooses from. Its only `method` is `'dense'`. */
export type ScatteredOptions = TensorOptions;

const FAST_PATH = 'the fast path is msnGrid, on a Chebyshev tensor grid';

/** All products of one entry from each list, the last list varying fastest. */
function outer(lists: Float64Array[]): Float64Array {
  return lists.reduce((product, list) =>
    new Float64Array(product.length * list.length).map(
      (_, k) => product[Math.floor(k / list.length)] * list[k % list.length],
    ),
  );
}

function spanOf(coordinates: Float64Array, axis: number): Interval {
  const sorted = coordinates.slice().sort();
  if (sorted[0] === sorted[sorted.length - 1])
    refuse('intervals', undefined, `given when all points share coordinate ${axis}`);
  return [sorted[0], sorted[sorted.length - 1]];
}

/** 2π/η for the least separation η in angle, with between two coefficients a point and the cap. */
function separationDegree(axes: Float64Array[], intervals: Interval[]): number {
  const angles = axes.map((coordinates, axis) => coordinates.map((x) => angleOf(x, intervals[axis])));
  const count = axes[0].length;
  let least = Math.PI;
  for (let i = 0; i < count; i++) {
    for (let j = 0; j < i; j++) {
      let gap = 0;
      for (const along of angles) gap = Math.max(gap, Math.abs(along[i] - along[j]));
      if (gap > 0) least = Math.min(least, gap);
    }
  }
  const root = (coefficients: number): number => coefficients ** (1 / axes.length);
  return Math.max(
    Math.ceil(root(2 * count)),
    Math.min(Math.ceil((2 * Math.PI) / least), Math.floor(root(defaultCap(count))) - 1),
  );
}

/** The most points on one line parallel to an axis, which only the degree along that axis can tell apart. */
function longestLine(axes: Float64Array[], axis: number): number {
  const across = axes.filter((_, other) => other !== axis);
  const lines = new Map<string, Set<number>>();
  axes[axis].forEach((x, i) => {
    const key = across.map((coordinates) => coordinates[i]).join();
    lines.set(key, (lines.get(key) ?? new Set<number>()).add(x));
  });
  return Math.max(...Array.from(lines.values(), ({ size }) => size));
}

function defaultDegrees(axes: Float64Array[], intervals: Interval[]): number[] {
  const common = separationDegree(axes, intervals);
  return axes.map((_, axis) => Math.max(common, 2 * (longestLine(axes, axis) - 1)));
}

/**
 * The minimum Sobolev norm interpolant of values at any points in two or three variables.
 * @param points A row [x, y] or [x, y, z] for each.
 * @param values One for each point.
 * @param options The smoothness, and the degrees and box of the series.
 * @returns A Chebyshev series in all the variables, called as `p(x, y)` or `p(x, y, z)`.
 * @throws `SINGULAR` for two values at one point; `SHAPE_MISMATCH` for lengths that differ; `NOT_FINITE` for NaN or
 *   infinity; `LIMIT_EXCEEDED` for more than a few thousand points.
 * @example msnScattered([[0, 0], [1, 0], [0, 1], [1, 1]], [1, 2, 3, 5])(1, 1) // 5
 */
export function msnScattered(
  points: MatrixLike,
  values: ArrayLike<number>,
  options: ScatteredOptions = {},
): TensorSeries {
  const { rows: count, cols: dimension, data } = asMatrix('points', points);
  if (dimension !== 2 && dimension !== 3) refuse('the number of coordinates of a point', dimension, '2 or 3');
  checkLength('values', values, count);
  const f = finiteVector('values', values, 1);
  const smoothness = readSmoothness(checkObject('options', options).smoothness);
  if (readMethod(options.method) === 'fast') refuse('method', 'fast', `'dense' for scattered points: ${FAST_PATH}`);
  checkDenseSize(count, count, FAST_PATH);

  const axes = Array.from({ length: dimension }, (_, axis) => f.map((_, i) => data[i * dimension + axis]));
  const intervals = readIntervals(options, dimension) ?? axes.map(spanOf);
  for (let k = 0; k < data.length; k++)
    checkInside(`points[${Math.floor(k / dimension)}][${k % dimension}]`, data[k], intervals[k % dimension]);
  const degrees = readDegrees(options, dimension) ?? defaultDegrees(axes, intervals);
  const shape = degrees.map((degree) => degree + 1);
  const unknowns = shape.reduce((product, length) => product * length);
  if (unknowns < count) refuse('degree', degrees, `high enough for ${count} coefficients`);
  checkDenseSize(count, unknowns, FAST_PATH);

  const V = Matrix.zeros(count, unknowns);
  for (let i = 0; i < count; i++)
    V.data.set(outer(degrees.map((degree, axis) => basisRow(axes[axis][i], 0, degree, intervals[axis]))), i * unknowns);
  const freedom = outer(shape.map((length) => new Float64Array(length).map((_, k) => (1 + k) ** -smoothness)));
  return tensorSeries(denseSolver(V, freedom)(f), shape, intervals);
}
