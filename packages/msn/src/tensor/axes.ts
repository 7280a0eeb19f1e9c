/** Options that have a value for each axis. */
import { checkInterval, checkLength } from '@abscissa/linalg/internal';
import { type Interval, type MsnOptions, readDegree } from '../core/options.js';

/** The series that an interpolant in several variables is chosen from. */
export interface TensorOptions extends Pick<MsnOptions, 'smoothness' | 'method'> {
  /**
   * One degree for every axis, or one for each. By default `msnGrid` takes twice the conditions along an axis, and
   * `msnScattered` more the closer its points are.
   */
  degree?: number | ArrayLike<number>;
  /** The range of each variable. By default [−1, 1] for `msnGrid`, and for `msnScattered` what the points span. */
  intervals?: ArrayLike<Interval>;
}

export function readDegrees({ degree }: TensorOptions, dimension: number): number[] | undefined {
  if (degree === undefined) return undefined;
  const degrees = typeof degree === 'number' ? new Array<number>(dimension).fill(degree) : degree;
  checkLength('degree', degrees, dimension);
  return Array.from(degrees, readDegree);
}

export function readIntervals({ intervals }: TensorOptions, dimension: number): Interval[] | undefined {
  if (intervals === undefined) return undefined;
  checkLength('intervals', intervals, dimension);
  return Array.from(intervals, (interval, axis) => checkInterval(`intervals[${axis}]`, interval));
}
