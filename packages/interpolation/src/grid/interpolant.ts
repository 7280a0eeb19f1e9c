/** Interpolation in a table of several variables: checks the data, picks the method, and makes it callable. */
import { checkArray, checkChoice, checkInteger, checkLength, checkObject, refuse } from '@abscissa/linalg/internal';
import { asDoubles, type Interval } from '../approximant/approximant.js';
import { type SavedApproximant, withIdentity } from '../approximant/identity.js';
import { pchipSurface } from './nested-pchip.js';
import type { Surface } from './product.js';
import { type GridValues, readTable } from './table.js';
import { rationalSurface } from './tensor-rational.js';
import { splineSurface, toCubicCoefficients } from './tensor-spline.js';

export const GRID_METHODS = ['cubic', 'linear', 'pchip', 'floater-hormann'] as const;

/** How `gridInterpolant` joins the entries of its table, and what it gives beyond them. */
export interface GridOptions {
  /**
   * 'cubic', the default, is the not-a-knot spline along each axis, with two continuous derivatives. 'linear' is
   * multilinear. 'pchip' never overshoots, and works from the last axis to the first. 'floater-hormann' is infinitely
   * smooth, and each point costs the whole table.
   */
  method?: 'cubic' | 'linear' | 'pchip' | 'floater-hormann';
  /** Outside the box of the axes: true, the default, continues the outermost cells, and false gives NaN. */
  extrapolate?: boolean;
}

/** A function of several variables through a table. A wrong count of arguments is a `SHAPE_MISMATCH`. */
export interface GridInterpolant {
  /**
   * The value at one point.
   * @param point A coordinate for each axis. NaN gives NaN.
   */
  (...point: number[]): number;
  /**
   * The values at many points, as in `p.evaluate(xs, ys)`.
   * @param coordinates An array for each axis, all of one length. Point i has entry i of each.
   * @throws `SHAPE_MISMATCH` for another count of arrays, or lengths that differ.
   */
  evaluate(...coordinates: ArrayLike<number>[]): Float64Array;
  /**
   * A partial derivative: `p.derivative(0, 2)` is ∂²p/∂y². Jumps add nothing to it.
   * @param orders A whole number for each axis.
   * @throws `SHAPE_MISMATCH` for another count.
   */
  derivative(...orders: number[]): GridInterpolant;
  /** The integral over the box. For 'pchip' it is by quadrature, and has fewer digits than the others. */
  integral(): number;
  /** The least and the greatest node of each axis. */
  readonly intervals: readonly Interval[];
  /** The count of nodes on each axis. */
  readonly shape: readonly number[];
  /** The nodes of each axis, ascending even if they were given falling. */
  readonly axes: readonly Float64Array[];
  /**
   * Of the B-splines for 'cubic', and otherwise the table itself; along ascending axes, with the last fastest. A
   * derivative has those of the function that it came from.
   */
  readonly coefficients: Float64Array;
  /** Plain data from which `restoreApproximant` rebuilds it. `JSON.stringify` calls this. */
  toJSON(): SavedApproximant;
}

export interface Grid extends Required<GridOptions> {
  axes: Float64Array[];
  coefficients: Float64Array;
  /** Of the derivative along each axis. */
  orders: number[];
}

function surfaceOf({ method, axes, coefficients, orders }: Grid): Surface {
  if (method === 'pchip') return pchipSurface(axes, coefficients, orders);
  if (method === 'floater-hormann') return rationalSurface(axes, coefficients, orders);
  return splineSurface(method === 'cubic' ? 3 : 1, axes, coefficients, orders);
}

function blankOutside(values: Float64Array, xs: Float64Array, low: number, high: number): void {
  for (let i = 0; i < xs.length; i++) if (!(xs[i] >= low && xs[i] <= high)) values[i] = NaN;
}

/** The interpolant that owns these arrays. Nothing is checked or copied. */
export function createGrid(grid: Grid): GridInterpolant {
  const { method, extrapolate, axes, coefficients, orders } = grid;
  const surface = surfaceOf(grid);
  const shape = Object.freeze(axes.map(({ length }) => length));
  const intervals = Object.freeze(axes.map((axis): Interval => Object.freeze([axis[0], axis[axis.length - 1]])));
  const bounds = intervals.map(
    (interval): Interval => (extrapolate ? [-Number.MAX_VALUE, Number.MAX_VALUE] : interval),
  );
  const batch = axes.map(() => new Float64Array(surface.batch));
  const single = new Float64Array(1);
  const checkCount = (name: string, { length }: unknown[]): void => {
    if (length !== axes.length)
      refuse(`the number of ${name}`, length, `${axes.length}, one for each variable`, 'SHAPE_MISMATCH');
  };

  const at = (...coordinates: number[]): number => {
    checkCount('coordinates', coordinates);
    let isInside = true;
    for (let k = 0; k < axes.length; k++) {
      const x =
        typeof coordinates[k] === 'number' ? coordinates[k] : refuse('each coordinate', coordinates[k], 'a number');
      isInside &&= x >= bounds[k][0] && x <= bounds[k][1];
      batch[k][0] = x;
    }
    if (!isInside) return NaN;
    surface.many(batch, single);
    return single[0];
  };
  const evaluate = (...coordinates: ArrayLike<number>[]): Float64Array => {
    checkCount('coordinates', coordinates);
    const values = new Float64Array(checkArray('coordinates[0]', coordinates[0]).length);
    const columns = coordinates.map((column, k) => {
      checkLength(`coordinates[${k}]`, column, values.length);
      return asDoubles(`coordinates[${k}]`, column);
    });
    for (let from = 0; from < values.length; from += surface.batch) {
      const part = (column: Float64Array): Float64Array => column.subarray(from, from + surface.batch);
      surface.many(columns.map(part), part(values));
    }
    for (const [k, column] of columns.entries()) blankOutside(values, column, bounds[k][0], bounds[k][1]);
    return values;
  };
  const derivative = (...more: number[]): GridInterpolant => {
    checkCount('orders', more);
    return createGrid({ ...grid, orders: orders.map((order, k) => order + checkInteger('each order', more[k], 0)) });
  };
  const fields = { evaluate, derivative, integral: () => surface.integral(), intervals, shape, coefficients };
  const whole = Object.assign(at, fields, { axes: Object.freeze([...axes]) });
  const box = intervals.map(([a, b]) => `[${a}, ${b}]`).join(' × ');
  const summary = `on ${box}, ${shape.join(' × ')} nodes, ${method}${orders.some(Boolean) ? `, derivative (${orders.join(', ')})` : ''}`;
  const state = (): object => ({ method, extrapolate, variables: axes.length, orders, shape, axes, coefficients });
  return Object.freeze(withIdentity(whole, { kind: 'grid', state }, () => summary));
}

/**
 * A function of 2 to 6 variables through the values on a rectangular grid. Building takes time linear in their count.
 * @param axes The nodes of each variable, at least 2, evenly spaced or not, and rising or falling.
 * @param values Finite: nested arrays with `values[i][j]` at `(axes[0][i], axes[1][j])`, a `Matrix`, or a flat array
 *   with the last axis fastest. At most 2²⁶.
 * @param options The method, and what happens outside the grid.
 * @returns The interpolant, called as `p(x, y)`.
 * @throws `SHAPE_MISMATCH` if the values do not match the axes; `NOT_FINITE`; `INVALID_ARGUMENT` for an axis that turns
 *   or repeats a node; `LIMIT_EXCEEDED`.
 * @example gridInterpolant([[0, 1], [0, 1, 2]], [[0, 1, 4], [1, 2, 5]])(0.5, 1.5) // 2.75
 */
export function gridInterpolant(
  axes: ArrayLike<ArrayLike<number>>,
  values: GridValues,
  options: GridOptions = {},
): GridInterpolant {
  const { method = 'cubic', extrapolate = true } = checkObject('options', options);
  checkChoice('method', method, GRID_METHODS);
  checkChoice('extrapolate', extrapolate, [true, false]);
  const table = readTable(axes, values);
  const coefficients = table.values;
  if (method === 'cubic') toCubicCoefficients(table.axes, coefficients);
  return createGrid({ method, extrapolate, axes: table.axes, coefficients, orders: table.axes.map(() => 0) });
}
