/**
 * Integrals of tabulated values. Simpson's rule integrates the parabola through each three points, however they
 * are spaced, and an odd interval at the end takes the last parabola (Cartwright 2017).
 */
import {
  checkArray,
  checkChoice,
  checkEntries,
  checkFinite,
  checkLength,
  checkObject,
  RunningSum,
  refuse,
} from '@abscissa/linalg/internal';
import { nextRombergRow } from '../methods/romberg-table.js';

/** Where samples were taken, and the rule that joins them. */
export interface SampleOptions<Method = 'simpson' | 'trapezoid' | 'romberg'> {
  /** Where the samples were taken, strictly ascending or strictly descending. By default they are `dx` apart. */
  x?: ArrayLike<number>;
  /** The spacing, of either sign but not zero. Default 1. It may not be given with `x`. */
  dx?: number;
  /**
   * Default `'simpson'`, which takes any number and spacing of samples. `'romberg'`, in `integrateSamples` only, needs
   * 2ᵏ + 1 equally spaced ones.
   */
  method?: Method;
}

/** The width of interval i. */
type Spacing = (i: number) => number;

function readSpacing(y: ArrayLike<number>, options: SampleOptions): Spacing {
  checkEntries('y', checkArray('y', y, 1));
  const { x, dx = 1 } = checkObject('options', options);
  if (x === undefined) {
    if (checkFinite('dx', dx) === 0) refuse('dx', dx, 'other than zero');
    return () => dx;
  }
  if (options.dx !== undefined) refuse('dx', dx, 'left out when x is given');
  checkLength('x', x, y.length);
  checkEntries('x', x);
  const direction = x[1] < x[0] ? -1 : 1;
  for (let i = 1; i < x.length; i++) {
    if (!(direction * (x[i] - x[i - 1]) > 0))
      refuse(`x[${i}]`, x[i], `${direction > 0 ? 'above' : 'below'} x[${i - 1}] = ${x[i - 1]}`);
  }
  return (i) => x[i + 1] - x[i];
}

/** Sums the intervals in turn, and leaves the running totals in `totals` if that is given. */
function accumulate(y: ArrayLike<number>, width: Spacing, method: string, totals?: Float64Array): number {
  const intervals = y.length - 1;
  const curved = method === 'simpson' && intervals > 1;
  const sum = new RunningSum();
  for (let i = 0; i < intervals; i++) {
    const h = width(i);
    let mean = y[i] / 2 + y[i + 1] / 2;
    if (curved) {
      const first = Math.min(i - (i % 2), intervals - 2);
      const left = width(first);
      const right = width(first + 1);
      const bend = (y[first + 2] - y[first + 1]) * (h / right) - (y[first + 1] - y[first]) * (h / left);
      mean -= (bend * (h / (left + right))) / 6;
    }
    sum.add(h * mean);
    if (totals) totals[i + 1] = sum.value;
  }
  return sum.value;
}

function romberg(y: ArrayLike<number>, width: Spacing, x?: ArrayLike<number>): number {
  const intervals = y.length - 1;
  if (intervals === 0) return 0;
  if (intervals & (intervals - 1)) refuse('the length of y', y.length, "2ᵏ + 1 for the method 'romberg'");
  const step = x ? (x[intervals] - x[0]) / intervals : width(0);
  for (let i = 0; x && i < intervals; i++) {
    const rounding = 8 * Number.EPSILON * Math.max(Math.abs(x[0]), Math.abs(x[intervals]));
    if (Math.abs(width(i) - step) > rounding)
      refuse(`x[${i + 1}]`, x[i + 1], "equally spaced for the method 'romberg'");
  }
  const sum = new RunningSum();
  sum.add(y[0] / 2 + y[intervals] / 2);
  let row: number[] = [];
  for (let stride = intervals; stride >= 1; stride /= 2) {
    for (let i = stride; i < intervals; i += 2 * stride) sum.add(y[i]);
    row = nextRombergRow(row, sum.value * stride * step);
  }
  return row[row.length - 1];
}

/**
 * The integral of a function known only by its samples.
 * @param y One or more values of the function.
 * @param options Their places or their spacing, and the rule.
 * @returns The integral from the first sample to the last, with no estimate of its error.
 * @throws `SHAPE_MISMATCH` unless `x` is as long as y; `INVALID_ARGUMENT` for an `x` that repeats or turns back;
 *   `NOT_FINITE` for NaN or infinity.
 * @example integrateSamples([0, 1, 9], { x: [0, 1, 3] }) // 9
 */
export function integrateSamples(y: ArrayLike<number>, options: SampleOptions = {}): number {
  const width = readSpacing(y, options);
  const method = checkChoice('method', options.method ?? 'simpson', ['simpson', 'trapezoid', 'romberg']);
  return method === 'romberg' ? romberg(y, width, options.x) : accumulate(y, width, method);
}

/**
 * The running integral of a function known only by its samples.
 * @param y One or more values of the function.
 * @param options Their places or their spacing, and the rule.
 * @returns The integral from the first sample to each one. It starts at 0 and ends at `integrateSamples`.
 * @throws `SHAPE_MISMATCH` unless `x` is as long as y; `INVALID_ARGUMENT` for an `x` that repeats or turns back;
 *   `NOT_FINITE` for NaN or infinity.
 * @example cumulativeIntegral([0, 3, 12]) // [0, 1, 8]
 */
export function cumulativeIntegral(
  y: ArrayLike<number>,
  options: SampleOptions<'simpson' | 'trapezoid'> = {},
): Float64Array {
  const width = readSpacing(y, options);
  const totals = new Float64Array(y.length);
  accumulate(y, width, checkChoice('method', options.method ?? 'simpson', ['simpson', 'trapezoid']), totals);
  return totals;
}
