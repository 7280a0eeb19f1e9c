/** Bounds on variables. */
import { checkLength, checkNumber, isArrayLike, refuse } from '@abscissa/linalg/internal';

/** Bounds on the variables. The function is never called outside them, and a start outside is moved onto them. */
export interface BoundOptions {
  /** One bound for all the variables or one for each. Default −Infinity. */
  lower?: number | ArrayLike<number>;
  /** Likewise. Default Infinity. A variable whose bounds are equal is fixed. */
  upper?: number | ArrayLike<number>;
}

export interface Box {
  lower: Float64Array;
  upper: Float64Array;
}

export interface Steps {
  a: number;
  b: number;
}

export function readBound(name: string, bounds: number | ArrayLike<number>, n: number): Float64Array {
  if (!isArrayLike(bounds)) return new Float64Array(n).fill(checkNumber(name, bounds));
  checkLength(name, bounds, n);
  for (let j = 0; j < n; j++)
    if (typeof bounds[j] !== 'number' || Number.isNaN(bounds[j])) checkNumber(`${name}[${j}]`, bounds[j]);
  return new Float64Array(bounds);
}

export function readBox(options: BoundOptions, n: number): Box {
  const lower = readBound('lower', options.lower ?? -Infinity, n);
  const upper = readBound('upper', options.upper ?? Infinity, n);
  for (let j = 0; j < n; j++) {
    if (lower[j] === Infinity) refuse(`lower[${j}]`, Infinity, 'below Infinity');
    if (upper[j] < lower[j] || upper[j] === -Infinity)
      refuse(`upper[${j}]`, upper[j], `finite or Infinity, and at least lower[${j}] = ${lower[j]}`);
  }
  return { lower, upper };
}

/** Moves x to the nearest point of the box, in place. */
export function clamp({ lower, upper }: Box, x: Float64Array): Float64Array {
  for (let j = 0; j < x.length; j++) x[j] = Math.max(lower[j], Math.min(upper[j], x[j]));
  return x;
}

/** Whether variable j is on a bound that stops it from moving with the sign of `step`. */
export function isBlocked({ lower, upper }: Box, x: Float64Array, j: number, step: number): boolean {
  return (step <= 0 && x[j] <= lower[j] && (step < 0 || x[j] >= upper[j])) || (step > 0 && x[j] >= upper[j]);
}

/**
 * Two steps for a difference in variable j, of about this size, that stay in the box. They go to either side if there is
 * room, and otherwise the second is twice the first. Both are exact, and are 0 for a fixed variable.
 */
export function stepsWithin({ lower, upper }: Box, x: Float64Array, j: number, size: number): Steps {
  const below = x[j] - lower[j];
  const above = upper[j] - x[j];
  const isCentral = Math.min(below, above) >= size;
  const step = isCentral ? size : above >= below ? Math.min(size, above / 2) : -Math.min(size, below / 2);
  const other = isCentral ? -step : 2 * step;
  return {
    a: Math.max(lower[j], Math.min(upper[j], x[j] + step)) - x[j],
    b: Math.max(lower[j], Math.min(upper[j], x[j] + other)) - x[j],
  };
}

/** The slope at 0 of the parabola that rises by the given amounts at two steps. */
export function slopeThrough(first: number, firstRise: number, second: number, secondRise: number): number {
  return (firstRise * (second / first) - secondRise * (first / second)) / (second - first);
}

/** A copy of x with variable j moved by a step, within the box. */
export function nudged({ lower, upper }: Box, x: Float64Array, j: number, step: number): Float64Array {
  const copy = x.slice();
  copy[j] = Math.max(lower[j], Math.min(upper[j], x[j] + step));
  return copy;
}
