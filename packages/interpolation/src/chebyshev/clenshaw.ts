/** Sums of polynomials that obey a three-term recurrence (Clenshaw 1955). */
import { checkFunction, checkLength, finiteVector, refuse } from '@abscissa/linalg/internal';
import { type Evaluator, type Interval, pointwise } from '../approximant/approximant.js';
import { kernelsFor, runBatch } from '../approximant/kernel.js';

/** Σ cₖTₖ(t). The twin of the kernel `clenshaw`. */
export function chebyshevSum(c: Float64Array, t: number): number {
  const twice = 2 * t;
  let next = 0;
  let afterNext = 0;
  for (let k = c.length - 1; k >= 1; k--) {
    const current = c[k] - afterNext + twice * next;
    afterNext = next;
    next = current;
  }
  const value = c[0] - afterNext + t * next;
  if (!Number.isNaN(value) || Number.isNaN(t)) return value;
  // Far outside the interval the recurrence overflows, and the leading term decides.
  let degree = c.length - 1;
  while (degree > 0 && c[degree] === 0) degree--;
  return degree === 0 ? c[0] : c[degree] * Math.sign(t) ** degree * Infinity;
}

/** A Chebyshev series on an interval, at one point and at many. */
export function seriesEvaluators(c: Float64Array, [a, b]: Interval): { at(x: number): number; many: Evaluator } {
  const [shift, unit] = [a / 2 + b / 2, b / 2 - a / 2];
  const at = (x: number): number => chebyshevSum(c, (x - shift) / unit);
  const many: Evaluator = (xs, out) => {
    const kernels = kernelsFor(xs.length);
    if (!kernels) return pointwise(at)(xs, out);
    const data = new Float64Array(c.length | 1);
    data.set(c);
    const run = (points: number, count: number): void => kernels.clenshaw(0, data.length, points, count);
    runBatch({ data, shift, unit, factor: 1, run, fallback: at }, xs, out);
  };
  return { at, many };
}

/**
 * The value of a series Σ coefficients[k]·pₖ(x) in any polynomials with a three-term recurrence: p₀ = 1 and pₖ₊₁ = (A·x
 * + B)·pₖ − C·pₖ₋₁, as in DLMF §18.9.
 * @param recurrence Gives [A, B, C] for each k, from the highest down. C is not used at k = 0.
 * @param coefficients That of p₀ first.
 * @param x Any real point.
 * @returns The sum, which is 0 if there are no coefficients.
 * @throws `SHAPE_MISMATCH` unless `recurrence` gives three numbers; `NOT_FINITE` if they or the coefficients are not
 *   finite.
 * @example clenshawSum((k) => [2, 0, 2 * k], [0, 0, 1], 3) // 34, the Hermite polynomial H₂(3)
 */
export function clenshawSum(
  recurrence: (k: number) => ArrayLike<number>,
  coefficients: ArrayLike<number>,
  x: number,
): number {
  checkFunction('recurrence', recurrence);
  const c = finiteVector('coefficients', coefficients);
  if (typeof x !== 'number') refuse('x', x, 'a number');
  let next = c.length > 0 ? c[c.length - 1] : 0;
  let carried = 0;
  for (let k = c.length - 2; k >= 0; k--) {
    const step = recurrence(k);
    if (step?.length !== 3) checkLength(`recurrence(${k})`, step, 3);
    if (!Number.isFinite(step[0] + step[1] + (k > 0 ? step[2] : 0))) finiteVector(`recurrence(${k})`, step);
    const current = c[k] + (step[0] * x + step[1]) * next - carried;
    carried = step[2] * next;
    next = current;
  }
  return next;
}
