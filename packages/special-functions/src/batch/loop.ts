/** The loop over the scalar function, which each batch form supplies. */

/** Sets the entries `from` up to `to` of `values` to the function at those of `points`. The two may be one array. */
export type Loop = (points: Float64Array, values: Float64Array, from: number, to: number) => void;

/** A loop that is entered this often is compiled once. A long one is compiled twice, the first time while it runs. */
const STRETCH = 256;

/** Runs the loop over a range of any length. */
export function runLoop(loop: Loop, points: Float64Array, values: Float64Array, from: number, to: number): void {
  for (let start = from; start < to; start += STRETCH) loop(points, values, start, Math.min(start + STRETCH, to));
}
