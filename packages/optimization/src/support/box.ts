/** Bounds on variables. */
import { checkLength, checkNumber, type Int, isArrayLike, refuse } from '@abscissa/linalg/internal';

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
export function isBlocked({ lower, upper }: Box, x: Float64Array, j: Int, step: number): boolean {
  return (step <= 0 && x[j] <= lower[j] && (step < 0 || x[j] >= upper[j])) || (step > 0 && x[j] >= upper[j]);
}

/** The step that is taken in variable j when this one is asked for: exact, and within the box. */
function takenStep({ lower, upper }: Box, x: Float64Array, j: Int, step: number): number {
  return Math.max(lower[j], Math.min(upper[j], x[j] + step)) - x[j];
}

/** `size` if there is room for that on both sides. Otherwise a step of which two fit on the roomier side. */
function plannedStep({ lower, upper }: Box, x: Float64Array, j: Int, size: number): number {
  const below = x[j] - lower[j];
  const above = upper[j] - x[j];
  if (below >= size && above >= size) return size;
  return above >= below ? Math.min(size, above / 2) : -Math.min(size, below / 2);
}

/** The first of two steps for a difference in variable j, of about this size. Both are 0 for a fixed variable. */
export function firstStep(box: Box, x: Float64Array, j: Int, size: number): number {
  return takenStep(box, x, j, plannedStep(box, x, j, size));
}

/** The second goes to the other side if there is room, and otherwise twice as far. */
export function secondStep(box: Box, x: Float64Array, j: Int, size: number): number {
  const isCentral = x[j] - box.lower[j] >= size && box.upper[j] - x[j] >= size;
  return takenStep(box, x, j, isCentral ? -size : 2 * plannedStep(box, x, j, size));
}

export function stepsWithin(box: Box, x: Float64Array, j: number, size: number): Steps {
  return { a: firstStep(box, x, j, size), b: secondStep(box, x, j, size) };
}

/** The slope at 0 of the parabola that rises by the given amounts at two steps. */
export function slopeThrough(first: number, firstRise: number, second: number, secondRise: number): number {
  return (firstRise * (second / first) - secondRise * (first / second)) / (second - first);
}

/** Moves variable j by a step, within the box. */
export function nudge({ lower, upper }: Box, x: Float64Array, j: Int, step: number): Float64Array {
  x[j] = Math.max(lower[j], Math.min(upper[j], x[j] + step));
  return x;
}

/** The same on a copy. */
export function nudged(box: Box, x: Float64Array, j: number, step: number): Float64Array {
  return nudge(box, x.slice(), j, step);
}
