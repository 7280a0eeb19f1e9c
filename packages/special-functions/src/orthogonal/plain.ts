/**
 * The recurrences of the classical polynomials (DLMF §18.9) in plain double, for low degrees. The error is a few units
 * of the amplitude. Near an end of the interval they run on the differences from the solution at that end
 * (Reinsch's modification), which keeps it from growing as n².
 */

import { parity } from '../support/trigonometric.js';

/** The rounding errors of this many steps stay within about ten units of the amplitude. */
export const MAX_PLAIN_DEGREE = 40;
/** With a larger parameter the terms of the recurrence cancel. */
const MAX_PLAIN_PARAMETER = 8;
/** From here x − 1 is exact, and the differences are the more accurate. */
const NEAR_END = 0.6;

/** Whether the recurrence of a weight with this exponent serves. Near −1 its first steps cancel. */
export function isPlainExponent(alpha: number): boolean {
  return alpha >= -0.5 && alpha <= MAX_PLAIN_PARAMETER;
}

/** Tₙ(x) for kind 1, and Uₙ(x) for kind 2. */
export function plainChebyshev(n: number, x: number, kind: number): number {
  const size = Math.abs(x);
  let value = 1;
  if (size > NEAR_END) {
    const weight = 2 * (size - 1);
    let difference = kind === 1 ? 1 - size : 1;
    for (let k = 0; k < n; k++) {
      difference += weight * value;
      value += difference;
    }
    return x < 0 && n & 1 ? -value : value;
  }
  const twice = 2 * x;
  let previous = kind === 1 ? x : 0;
  for (let k = 0; k < n; k++) {
    const next = twice * value - previous;
    previous = value;
    value = next;
  }
  return value + 0;
}

/** Cₙ^(λ)(x), where `gap` is |x| − 1, which the caller may know better than x tells. */
export function plainGegenbauer(n: number, lambda: number, x: number, gap: number): number {
  let value = 1;
  let other = 0;
  if (Math.abs(x) > NEAR_END) {
    for (let k = 0; k < n; k++) {
      const inverse = 1 / (k + 1);
      other = 2 * (k + lambda) * inverse * gap * value + k * inverse * other;
      value += (2 * lambda - 1) * inverse * value + other;
    }
    return x < 0 && n & 1 ? -value : value;
  }
  for (let k = 0; k < n; k++) {
    const excess = (2 * lambda - 2) / (k + 1);
    const next = (2 + excess) * x * value - (1 + excess) * other;
    other = value;
    value = next;
  }
  return value + 0;
}

/** Pₙ^(α, β)(x) for n ≥ 1. */
export function plainJacobi(n: number, alpha: number, beta: number, x: number): number {
  if (x < -NEAR_END) return parity(n) * plainJacobi(n, beta, alpha, -x);
  const sum = alpha + beta;
  const isNearEnd = x > NEAR_END;
  let other = isNearEnd ? ((sum + 2) * (x - 1)) / 2 : 1;
  let value = isNearEnd ? alpha + 1 + other : (alpha - beta + (sum + 2) * x) / 2;
  for (let k = 1; k < n; k++) {
    // Each coefficient is a constant plus a small part, since k + α itself rounds the same way for many k in a row.
    const t = 2 * k + sum;
    const inverse = 1 / ((k + 1) * (k + 1 + sum) * t);
    const slope = 2 + 0.5 * (sum * (sum - 1) - 2 * (k + 1)) * t * inverse;
    if (isNearEnd) {
      const carry = 1 - (t * (k * (alpha + 2) + 1 + sum) - 2 * k * (k + beta)) * inverse;
      other = slope * (x - 1) * value + carry * other;
      value += (alpha / (k + 1)) * value + other;
    } else {
      const shift = 0.5 * (alpha - beta) * sum * (t + 1) * inverse;
      const carry = 1 + (t * (alpha * beta - 2 * k - 1 - sum) + 2 * (k + alpha) * (k + beta)) * inverse;
      const next = (slope * x + shift) * value - carry * other;
      other = value;
      value = next;
    }
  }
  return value;
}

/** Lₙ^(α)(x). */
export function plainLaguerre(n: number, alpha: number, x: number): number {
  let value = 1;
  let difference = 0;
  for (let k = 0; k < n; k++) {
    const inverse = 1 / (k + 1);
    difference = k * inverse * difference - x * inverse * value;
    value += alpha * inverse * value + difference;
  }
  return value;
}

/** Hₙ(x) for `scale` 2, and Heₙ(x) for 1. */
export function plainHermite(n: number, x: number, scale: number): number {
  const slope = scale * x;
  let previous = 0;
  let value = 1;
  for (let k = 0, weight = 0; k < n; k++, weight += scale) {
    const next = slope * value - weight * previous;
    previous = value;
    value = next;
  }
  return value + 0;
}

/** Whether the degree is low, and x too small for any of these to overflow. */
export function isPlainPolynomial(n: number, x: number): boolean {
  return n >= 0 && n <= MAX_PLAIN_DEGREE && Number.isInteger(n) && Math.abs(x) < 1e6;
}
