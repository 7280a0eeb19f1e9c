/**
 * Interpolation on a Chebyshev tensor grid (Gorman n.d., chapter 5), by one-dimensional solves.
 *
 * The weight is a product, so with values alone the solution is (P ⊗ P)f, where P is the solution in one variable.
 * With H, the solution for values and slopes, H − P is orthogonal to P, and partial derivatives give the Boolean sum
 * (H ⊗ P)(f, f_x) + (P ⊗ H)(f, f_y) − (P ⊗ P)f. That is the block solution (5.24).
 */
import { chebyshevPoints } from '@abscissa/interpolation';
import type { Matrix, MatrixLike } from '@abscissa/linalg';
import {
  addMultiple,
  asMatrix,
  checkLimit,
  checkObject,
  joinColumns,
  MAX_ENTRIES,
  refuse,
  shapeOf,
} from '@abscissa/linalg/internal';
import type { Solver } from '../core/dense.js';
import type { Interval, MsnOptions } from '../core/options.js';
import { lineSolver } from '../line/solver.js';
import { readDegrees, readIntervals, type TensorOptions } from './axes.js';
import { mapFirstAxis, type TensorSeries, tensorSeries } from './series.js';

/** The layout of the grid of `msnGrid`, and any derivatives on it. */
export interface GridOptions extends TensorOptions {
  /** The partial derivatives in x, in the shape of the values. Default none. */
  dx?: MatrixLike;
  /** Those in y. Either may be given alone. */
  dy?: MatrixLike;
  /** Whether the first and last row and column are on the boundary, outside the Chebyshev points. Default false. */
  ends?: boolean;
}

/** The solvers for values alone and, if there are slopes, for values and slopes, at one degree. */
function axisSolvers(
  count: number,
  ends: boolean,
  slopes: boolean,
  options: MsnOptions & { interval: Interval },
): { plain: Solver; hermite: Solver; length: number } {
  const { interval } = options;
  const inner = chebyshevPoints(ends ? count - 2 : count, { kind: 1, interval });
  const points = ends ? [interval[0], ...inner, interval[1]] : [...inner];
  const solverFor = (orders: number[], degree?: number): ReturnType<typeof lineSolver> =>
    lineSolver(
      {
        x: Float64Array.from(orders.flatMap(() => points)),
        orders: Int32Array.from(orders.flatMap((order) => points.map(() => order))),
      },
      { ...options, degree },
    );
  const { solve, degree } = solverFor(slopes ? [0, 1] : [0], options.degree);
  return { plain: slopes ? solverFor([0], degree).solve : solve, hermite: solve, length: degree + 1 };
}

/**
 * The minimum Sobolev norm interpolant of a table on a Chebyshev grid in two variables.
 * @param values Entry (i, j) is at (xᵢ, yⱼ), the ascending first-kind Chebyshev points of `intervals`.
 * @param options The intervals, any derivatives, and whether the grid includes the boundary.
 * @returns A Chebyshev series in both variables, called as `p(x, y)`.
 * @throws `SHAPE_MISMATCH` for derivatives of another shape; `NOT_FINITE` for NaN or infinity; `LIMIT_EXCEEDED` past
 *   2²⁷ coefficients.
 * @example msnGrid([[1, 2, 3], [4, 5, 6], [7, 8, 9]])(0, 0) // 5
 */
export function msnGrid(values: MatrixLike, options: GridOptions = {}): TensorSeries {
  const f = asMatrix('values', values);
  const { ends = false, smoothness, method } = checkObject('options', options);
  const least = ends ? 3 : 1;
  if (Math.min(f.rows, f.cols) < least) refuse('the shape of values', [f.rows, f.cols], `at least ${least} × ${least}`);
  const [dx, dy] = (['dx', 'dy'] as const).map((name): Matrix | undefined => {
    const slopes = options[name] && asMatrix(name, options[name]);
    if (slopes && shapeOf(slopes) !== shapeOf(f))
      refuse(`the shape of ${name}`, [slopes.rows, slopes.cols], `${shapeOf(f)}, as for values`, 'SHAPE_MISMATCH');
    return slopes;
  });
  const degrees = readDegrees(options, 2);
  const intervals = readIntervals(options, 2) ?? [
    [-1, 1],
    [-1, 1],
  ];
  const [x, y] = [f.rows, f.cols].map((count, axis) =>
    axisSolvers(count, ends, [dx, dy][axis] !== undefined, {
      smoothness,
      method,
      degree: degrees?.[axis],
      interval: intervals[axis],
    }),
  );
  checkLimit('the number of coefficients', x.length * y.length, MAX_ENTRIES);

  const apply = (data: Float64Array, rows: number, alongX: Solver, alongY: Solver): Float64Array =>
    mapFirstAxis(mapFirstAxis(data, rows, alongX), data.length / rows, alongY);
  const terms: Float64Array[] = [];
  if (dx) {
    const stacked = new Float64Array(2 * f.data.length);
    stacked.set(f.data);
    stacked.set(dx.data, f.data.length);
    terms.push(apply(stacked, 2 * f.rows, x.hermite, y.plain));
  }
  if (dy) terms.push(apply(joinColumns([f, dy]).data, f.rows, x.plain, y.hermite));
  if (terms.length !== 1) terms.push(apply(f.data, f.rows, x.plain, y.plain));
  if (terms.length === 3) addMultiple(addMultiple(terms[0], 1, terms[1]), -1, terms[2]);
  return tensorSeries(terms[0], [x.length, y.length], intervals);
}
