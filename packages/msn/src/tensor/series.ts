/** Chebyshev series in two and three variables. */
import { chebyshevSeries } from '@abscissa/interpolation';
import { Matrix } from '@abscissa/linalg';
import { checkArray, checkInteger, checkLength, matrixOf, multiply, refuse } from '@abscissa/linalg/internal';
import { basisRow } from '../core/chebyshev.js';
import type { Interval } from '../core/options.js';

/** A Chebyshev series in two or three variables. A wrong count of arguments is a `SHAPE_MISMATCH`. */
export interface TensorSeries {
  /**
   * The value at one point.
   * @param point A coordinate for each variable.
   */
  (...point: number[]): number;
  /**
   * The values at many points, as in `p.evaluate(xs, ys)`.
   * @param coordinates An array for each variable, all of one length. Point i has entry i of each.
   */
  evaluate(...coordinates: ArrayLike<number>[]): Float64Array;
  /**
   * A partial derivative: `p.derivative(0, 2)` is ∂²p/∂y².
   * @param orders A whole number for each variable.
   */
  derivative(...orders: number[]): TensorSeries;
  /** The integral over the box. */
  integral(): number;
  /** The range of each variable, which together make the box. */
  readonly intervals: readonly Interval[];
  /** The number of coefficients along each axis. */
  readonly shape: readonly number[];
  /** Row-major: in two variables, that of Tᵢ(x)Tⱼ(y) is at i·shape[1] + j. */
  readonly coefficients: Float64Array;
}

/** Points are evaluated in batches whose partial sums hold about this many numbers. */
const BATCH_ENTRIES = 262144;

/** Applies `map` along the first axis of an array, and makes that axis the last. After all axes, the order is restored. */
export function mapFirstAxis(
  data: Float64Array,
  length: number,
  map: (line: Float64Array) => Float64Array,
): Float64Array {
  const lines = data.length / length;
  let result: Matrix | undefined;
  for (let j = 0; j < lines; j++) {
    const mapped = map(new Float64Array(length).map((_, i) => data[i * lines + j]));
    result ??= Matrix.zeros(lines, mapped.length);
    result.data.set(mapped, j * mapped.length);
  }
  return (result as Matrix).data;
}

export function tensorSeries(coefficients: Float64Array, shape: number[], intervals: Interval[]): TensorSeries {
  const table = matrixOf(shape[0], coefficients.length / shape[0], coefficients);
  const checkCount = (name: string, list: unknown[]): void => {
    if (list.length !== shape.length)
      refuse(`the number of ${name}`, list.length, `${shape.length}, one for each variable`, 'SHAPE_MISMATCH');
  };
  const rowAt = (axis: number, x: number): Float64Array =>
    basisRow(typeof x === 'number' ? x : refuse('each coordinate', x, 'a number'), 0, shape[axis] - 1, intervals[axis]);

  const evaluate = (...coordinates: ArrayLike<number>[]): Float64Array => {
    checkCount('coordinates', coordinates);
    const values = new Float64Array(checkArray('the first coordinate', coordinates[0]).length);
    for (const other of coordinates) checkLength('each coordinate', other, values.length);
    const batch = Math.ceil(BATCH_ENTRIES / Math.max(table.rows, table.cols));
    for (let first = 0; first < values.length; first += batch) {
      // The sum over the first axis is a matrix product for the whole batch; the others are done in its rows.
      const basis = Matrix.zeros(Math.min(batch, values.length - first), table.rows);
      for (let p = 0; p < basis.rows; p++) basis.data.set(rowAt(0, coordinates[0][first + p]), p * basis.cols);
      const { data } = multiply(basis, table);
      for (let p = 0, at = 0; p < basis.rows; p++, at += table.cols) {
        for (let axis = 1, rest = table.cols; axis < shape.length; axis++) {
          const row = rowAt(axis, coordinates[axis][first + p]);
          rest /= row.length;
          for (let j = 0; j < rest; j++) {
            for (let i = 1; i < row.length; i++) data[at + j] += row[i] * data[at + i * rest + j];
          }
        }
        values[first + p] = data[at];
      }
    }
    return values;
  };

  const derivative = (...orders: number[]): TensorSeries => {
    checkCount('orders', orders);
    let data = table.data;
    const lengths = shape.map((length, axis) => {
      const order = checkInteger('each order', orders[axis], 0);
      const lines = data.length / length;
      data = mapFirstAxis(data, length, (line) =>
        order === 0 ? line : chebyshevSeries(line, { interval: intervals[axis] }).derivative(order).coefficients,
      );
      return data.length / lines;
    });
    return tensorSeries(data, lengths, intervals);
  };

  const integral = (): number =>
    shape.reduce(
      (data, length, axis) =>
        mapFirstAxis(data, length, (line) =>
          Float64Array.of(chebyshevSeries(line, { interval: intervals[axis] }).integral()),
        ),
      table.data,
    )[0];

  const at = (...point: number[]): number => evaluate(...point.map((x) => [x]))[0];
  return Object.freeze(
    Object.assign(at, {
      evaluate,
      derivative,
      integral,
      intervals: intervals.map(([a, b]): Interval => [a, b]),
      shape: [...shape],
      coefficients,
    }),
  );
}
