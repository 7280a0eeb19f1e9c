/** Measures the rounding error of a function, and tells it from a true ripple, which is smooth at a fine enough scale. */
import type { Interval } from '../approximant/approximant.js';

/** A real function of one variable. */
export type Curve = (x: number) => number;

/** Enough to go from any stretch that does not reach zero down to neighbouring doubles. */
const MAX_HALVINGS = 56;

/** The change that the rounding of x makes in f, on the way to `towards`. */
export function slip(f: Curve, x: number, towards: number): number {
  const step = Math.min(4 * Number.EPSILON * Math.abs(x), Math.abs(towards - x));
  return Math.abs(f(x + Math.sign(towards - x) * step) - f(x)) || 0;
}

/** A jump of f in [from, to], found by following the half that departs most from its chord. */
function jumpIn(f: Curve, from: number, to: number): number {
  const span = (a: number, fa: number, b: number, fb: number) => {
    const m = a / 2 + b / 2;
    const fm = f(m);
    return { a, fa, m, fm, b, fb, bend: m > a && m < b ? Math.abs(fm - fa - (fb - fa) * ((m - a) / (b - a))) : NaN };
  };
  let current = span(from, f(from), to, f(to));
  for (let k = 0; k < MAX_HALVINGS; k++) {
    const { a, fa, m, fm, b, fb } = current;
    const [left, right] = [span(a, fa, m, fm), span(m, fm, b, fb)];
    if (Number.isNaN(left.bend + right.bend)) break;
    current = left.bend >= right.bend ? left : right;
  }
  return 2 * current.bend || 0;
}

/** The noise in f on a stretch. Rounding makes jumps all over it, so one that only a third has does not count. */
export function noiseOn(f: Curve, [a, b]: Interval): number {
  const at = (k: number): number => a + (k / 3) * (b - a);
  return [0, 1, 2].map((k) => jumpIn(f, at(k), at(k + 1))).sort((u, v) => u - v)[1];
}
