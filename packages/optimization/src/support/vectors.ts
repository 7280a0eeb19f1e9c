import type { Int } from '@abscissa/linalg/internal';

/** So many vectors of zeros. */
export function vectors(count: Int, length: Int): Float64Array[] {
  const all: Float64Array[] = [];
  for (let k = 0; k < count; k++) all.push(new Float64Array(length));
  return all;
}

/** Writes x + length·direction into `sum`, which may be either. */
export function stepInto(x: Float64Array, length: number, direction: Float64Array, sum: Float64Array): Float64Array {
  for (let i = 0; i < x.length; i++) sum[i] = x[i] + length * direction[i];
  return sum;
}

/** x + length·direction. */
export function stepped(x: Float64Array, length: number, direction: Float64Array): Float64Array {
  return stepInto(x, length, direction, new Float64Array(x.length));
}
