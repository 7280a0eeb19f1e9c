/** The three-term recurrence in the order (DLMF 10.6.1, 10.29.1), and the power series that goes with it. */

import { productError } from '@abscissa/linalg/internal';
import { gammaOnePlus } from '../gamma/gamma.js';
import { raise } from '../support/log-product.js';

/** A function of an order and an argument. */
export type Cylinder = (nu: number, x: number) => number;

/** Y and K grow by more than any weight can undo over this many orders before they overflow. */
const MAX_LIFT = 100;

/** The function of order base + steps from those of orders base and base + 1. `sign` is −1 for J and Y, 1 for K. */
export function recurUpward(
  base: number,
  steps: number,
  x: number,
  first: number,
  second: number,
  sign: number,
): number {
  if (steps === 0) return first;
  let previous = first;
  let current = second;
  for (let k = 1; k < steps && Number.isFinite(current); k++) {
    const next = ((2 * (base + k)) / x) * current + sign * previous;
    previous = current;
    current = next;
  }
  return current;
}

/**
 * weight·f(ν, x), where f is Y (sign −1) or K (sign 1). Where f alone overflows, a small weight is applied some
 * orders lower, and the recurrence carries the product up.
 */
export function timesSingular(weight: number, f: Cylinder, sign: number, nu: number, x: number): number {
  if (weight === 0) return 0;
  const value = f(nu, x);
  if (Math.abs(value) !== Infinity || x === 0 || !(nu < 1e15)) return weight * value;
  const steps = Math.min(Math.floor(nu), MAX_LIFT);
  return (
    recurUpward(nu - steps, steps, x, weight * f(nu - steps, x), weight * f(nu - steps + 1, x), sign) || weight * value
  );
}

/** factor·(x/2)^ν/Γ(ν + 1), for ν < 170. */
function timesLeadingPower(factor: number, nu: number, x: number): number {
  const power = x > 1e-300 ? raise(x / 2, nu) : x ** nu / 2 ** nu;
  return power * (factor / gammaOnePlus(nu));
}

/** J (sign −1) or I (sign 1) by the power series, DLMF 10.2.2 and 10.25.2. */
export function powerSeries(nu: number, x: number, sign: number): number {
  const square = x * x;
  const argument = (sign * square) / 4;
  let sum = 1;
  let slope = 0;
  for (let k = 1, term = 1; Math.abs(term) > 1e-17 * sum; k++) {
    term *= argument / (k * (nu + k));
    sum += term;
    slope += k * term;
  }
  // The rounding of x² would otherwise cost x/2 units in the last place.
  return timesLeadingPower(x > 2 ? sum + (slope * productError(x, x, square)) / square : sum, nu, x);
}

/**
 * J_ν(x) by Miller's backward recurrence, normalized by Neumann's sum (DLMF 10.23.15):
 * (x/2)^μ/Γ(μ + 1) = J_μ + Σ (μ + 2k) (μ + 1)ₖ₋₁/k! · J_(μ+2k), where μ is the fractional part of ν.
 */
export function millerJ(nu: number, x: number): number {
  const whole = Math.floor(nu);
  const mu = nu - whole;
  // J has fallen by 1e-17 at the first order, and by a further 1e-9 from ν at the second.
  const top = Math.max(x + 11.5 * Math.sqrt(Math.sqrt(x)) + 0.25 * x + 5, nu + 4 + 3.5 * Math.sqrt(x));
  let odd = 0;
  let even = 1;
  let sum = 0;
  let wanted = 0;
  for (let k = Math.ceil(top / 2); k >= 1; k--) {
    const order = mu + 2 * k;
    sum = order * even + sum * ((mu + k) / (k + 1));
    odd = ((2 * order) / x) * even - odd;
    even = ((2 * (order - 1)) / x) * odd - even;
    if (k - 1 === whole >> 1) wanted = whole & 1 ? odd : even;
  }
  return timesLeadingPower(wanted / (even + sum), mu, x);
}
