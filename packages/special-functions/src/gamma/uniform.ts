/**
 * Temme's (1979, 1982) uniform expansions of the incomplete gamma and beta functions, for large parameters. A change of
 * variable makes either density e^(−hv²/2) f(v), and integration by parts leaves an error function and a series in v,
 * whose coefficients follow from those of f by a backward recurrence (Gil, Segura and Temme 2007, §8.3).
 */

import { erfcx } from '../error/erf.js';
import { log1pMinusX } from '../support/exponential.js';
import { SQRT_PI } from '../tables/constants.js';
import { UNIFORM_GAMMA } from '../tables/uniform.js';

/** The series of f has a radius of at least √(4π), so these reach full precision for |v| < 0.2. */
const BETA_TERMS = 15;

/** e^(hv²/2) times the integral of e^(−ht²/2) f(t) from v upward (direction 1) or downward (−1). */
function uniformTail(f: readonly number[], h: number, v: number, direction: number): number {
  const inverse = 1 / h;
  let even = 0;
  let odd = 0;
  let sum = 0;
  for (let m = f.length - 2; m > 0; m -= 2) {
    odd = f[m + 1] + (m + 2) * inverse * odd;
    even = f[m] + (m + 1) * inverse * even;
    sum = sum * (v * v) + (odd * v + even);
  }
  const root = Math.sqrt(h / 2);
  return ((1 + odd * inverse) * (SQRT_PI / 2) * erfcx(direction * v * root)) / root + direction * sum * inverse;
}

/** Whether the expansion of the incomplete gamma function reaches full precision: |v| is then below 0.8. */
export function isUniformGamma(a: number, x: number): boolean {
  return a >= 20 && x > 0.41 * a && x < 2 * a;
}

/** Γ(a, x)/(xᵃe⁻ˣ) for direction 1, and γ(a, x)/(xᵃe⁻ˣ) for −1. */
export function uniformGamma(a: number, x: number, direction: number): number {
  const u = (x - a) / a;
  return uniformTail(UNIFORM_GAMMA, a, Math.sign(u) * Math.sqrt(-2 * log1pMinusX(u)), direction);
}

/** The series of v/u, where u u′ = v(1 + qu)(1 − pu). */
function betaCoefficients(p: number, q: number): number[] {
  const u = [0, 1];
  const square = [0, 0, 1];
  const f = [1];
  for (let n = 2; n <= BETA_TERMS; n++) {
    square.push((2 * ((q - p) * u[n - 1] - p * q * square[n - 1])) / (n + 1));
    let cross = 0;
    for (let j = 2; j < n; j++) cross += u[j] * u[n + 1 - j];
    u.push((square[n + 1] - cross) / 2);
    let sum = 0;
    for (let j = 1; j < n; j++) sum -= u[j + 1] * f[n - 1 - j];
    f.push(sum);
  }
  return f;
}

/** Whether that of the incomplete beta function does, and is quicker than the fraction. lambda is ay − bx. */
export function isUniformBeta(a: number, b: number, lambda: number): boolean {
  return Math.min(a, b) > 2000 && lambda < 6 * Math.sqrt((a / (a + b)) * b);
}

/** B_x(a, b)/(xᵃyᵇ). */
export function uniformBeta(a: number, b: number, lambda: number): number {
  const p = a / (a + b);
  const q = b / (a + b);
  const h = p * b;
  const deviance = -a * log1pMinusX(-lambda / a) - b * log1pMinusX(lambda / b);
  return uniformTail(betaCoefficients(p, q), h, -Math.sign(lambda) * Math.sqrt((2 * deviance) / h), -1);
}
