/**
 * The divergent series of ₂F₀, summed by Drummond's transformation in O(k) work for order k.
 *
 * Li and Slevinsky (2018, Theorem 3.1) give a four-term recurrence for the terms (a)ₖ(b)ₖ/(−x)ᵏ; its second
 * coefficient holds (α + k + 1)(β + k + 1), misprinted there as a square. The terms of ₂F₀ have a further 1/k!, and the
 * same differencing then gives the same recurrence with x(k + 2) for x, and xk added to the third coefficient.
 */
import {
  type DoubleDouble,
  dd,
  ddAdd,
  ddAddNumber,
  ddDiv,
  ddMul,
  ddMulNumber,
  ddNeg,
  ddSub,
} from '@abscissa/linalg/internal';

/** The error falls like exp(−4√(kx)), so this many steps reach down to x of about 1. */
const MAX_ORDER = 250;
const TOLERANCE = 1e-18;

/** The last three terms of the recurrence, newest first. */
type History = [DoubleDouble, DoubleDouble, DoubleDouble];

/** ₂F₀(a, b;; −1/x) for x > 0, or NaN where the transformation does not converge. */
export function drummond2F0(a: DoubleDouble, b: DoubleDouble, x: DoubleDouble): number {
  // With a negative parameter the approximants can settle on a wrong value, unless x outweighs it and the order passes it.
  const depth = -Math.min(0, a.hi, b.hi);
  if (depth > 2 && x.hi < 2 * depth) return NaN;
  const earliest = 2 + depth;
  const sum = ddAdd(a, b);
  // The first steps of the numerators have a right-hand side, which is a multiple of this.
  let forcing = ddNeg(ddMul(a, b));
  let numerators: History = [dd(1), dd(0), dd(0)];
  let denominators: History = [dd(1), dd(0), dd(0)];
  let settled = 0;
  let largest = 1;
  for (let k = 0; k < MAX_ORDER; k++) {
    const lead = ddMul(ddAddNumber(a, k + 1), ddAddNumber(b, k + 1));
    const first = ddAdd(ddAdd(ddMulNumber(x, k + 2), lead), ddMulNumber(ddAddNumber(sum, 2 * k + 1), k));
    const second = ddMulNumber(ddAddNumber(ddAdd(sum, x), 3 * k), k);
    const combine = (q: History): DoubleDouble =>
      ddAdd(ddAdd(ddMul(first, q[0]), ddMul(second, q[1])), ddMulNumber(q[2], k * (k - 1)));
    const denominator = combine(denominators);
    const forced = Math.max(0, 2 - k);
    const value = ddDiv(ddAdd(combine(numerators), ddMulNumber(forcing, forced)), denominator);
    largest = Math.max(largest, Math.abs(value.hi));
    settled = Math.abs(ddSub(value, numerators[0]).hi) <= TOLERANCE * Math.abs(value.hi) ? settled + 1 : 0;
    if (settled >= 2 && k >= earliest) return Math.abs(value.hi) > 1e-10 * largest ? value.hi : NaN;
    if (Number.isNaN(value.hi)) break;
    // Each step is normalized to a denominator of 1, so nothing overflows.
    const scale = ddNeg(ddDiv(lead, denominator));
    numerators = [value, ddMul(numerators[0], scale), ddMul(numerators[1], scale)];
    denominators = [dd(1), scale, ddMul(denominators[1], scale)];
    if (k === 0) forcing = ddMul(forcing, scale);
  }
  return NaN;
}
