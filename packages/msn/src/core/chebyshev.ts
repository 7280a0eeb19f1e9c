/** Chebyshev polynomials at one point, and on the first-kind points. */
import { dct } from '@abscissa/linalg';
import { refuse } from '@abscissa/linalg/internal';
import type { Interval } from './options.js';

/** How far, in units of ε times the size of the interval's ends, a computed point may be from the exact one. */
const POINT_ROUNDING = 16;

export function roundingOf([a, b]: Interval): number {
  return POINT_ROUNDING * Number.EPSILON * Math.max(Math.abs(a), Math.abs(b));
}

export function halfWidth([a, b]: Interval): number {
  return b / 2 - a / 2;
}

function toUnit(x: number, interval: Interval): number {
  return x === interval[0]
    ? -1
    : x === interval[1]
      ? 1
      : (x - (interval[0] / 2 + interval[1] / 2)) / halfWidth(interval);
}

/** The θ in [0, π] whose cosine is x on the unit interval. A point that rounding puts outside counts as the end. */
export function angleOf(x: number, interval: Interval): number {
  return Math.acos(Math.max(-1, Math.min(1, toUnit(x, interval))));
}

export function checkInside(name: string, x: number, interval: Interval): void {
  const slack = roundingOf(interval);
  if (x < interval[0] - slack || x > interval[1] + slack) refuse(name, x, `in the interval [${interval.join(', ')}]`);
}

/** The derivatives of the given order of T₀, …, T_degree at x, for the series on `interval`. */
export function basisRow(x: number, order: number, degree: number, interval: Interval): Float64Array {
  const t = toUnit(x, interval);
  const slope = 1 / halfWidth(interval);
  let row = new Float64Array(degree + 1);
  // Differentiating Tₖ₊₁ = 2tTₖ − Tₖ₋₁ m times brings in the derivatives of order m − 1.
  for (let m = 0; m <= order; m++) {
    const lower = row;
    row = new Float64Array(degree + 1);
    row[0] = m === 0 ? 1 : 0;
    for (let k = 0; k < degree; k++) {
      const product = t * row[k] + m * slope * lower[k];
      row[k + 1] = k === 0 ? product : 2 * product - row[k - 1];
    }
  }
  return row;
}

/** The coefficients of the polynomial through values at the ascending first-kind points. */
export function coefficientsOf(values: Float64Array): Float64Array {
  const n = values.length;
  const coefficients = dct(values);
  for (let k = 0; k < n; k++) coefficients[k] /= k === 0 ? 2 * n : k % 2 === 0 ? n : -n;
  return coefficients;
}
