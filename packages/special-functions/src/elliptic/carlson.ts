/** Carlson's symmetric elliptic integrals, by the duplication theorem (Carlson 1995; DLMF §19.36(i)). */

import { hypot } from '@abscissa/linalg/internal';
import { real } from '../support/arguments.js';

/** The closing series have seven orders, so a relative spread below this leaves less than 2e-17. */
const SPREAD = 0.012;

function median(x: number, y: number, z: number): number {
  return Math.max(Math.min(x, y), Math.min(Math.max(x, y), z));
}

/** An exact power of 4 that brings arguments whose largest is `size` away from overflow and underflow. */
function safeScale(size: number): number {
  if (size > 1e300) return 1 / 256;
  return size < 1e-100 ? 2 ** 400 : 1;
}

/**
 * Carlson's symmetric elliptic integral of the first kind, R_F = ½ ∫₀^∞ dt/√((t + x)(t + y)(t + z)).
 * @param x Zero or positive.
 * @param y Zero or positive.
 * @param z Zero or positive.
 * @returns +∞ if two arguments are zero, and NaN if one is negative.
 * @example carlsonRF(1, 2, 0) // 1.3110287771460598
 * @see DLMF §19.16
 */
export function carlsonRF(x: number, y: number, z: number): number {
  x = real('x', x);
  y = real('y', y);
  z = real('z', z);
  if (!(Math.min(x, y, z) >= 0)) return NaN;
  if (x + y === 0 || y + z === 0 || z + x === 0) return Infinity;
  if (Math.max(x, y, z) === Infinity) return 0;
  const scale = safeScale(Math.max(x, y, z));
  let u = x * scale;
  let v = y * scale;
  let w = z * scale;
  // Each duplication divides the differences by exactly 4.
  for (let gap = Math.max(u, v, w) - Math.min(u, v, w); gap > SPREAD * u; gap /= 4) {
    const rv = Math.sqrt(v);
    const rw = Math.sqrt(w);
    const lambda = Math.sqrt(u) * (rv + rw) + rv * rw;
    u = (u + lambda) / 4;
    v = (v + lambda) / 4;
    w = (w + lambda) / 4;
  }
  const mean = (u + v + w) / 3;
  const du = (mean - u) / mean;
  const dv = (mean - v) / mean;
  const e2 = du * dv - (du + dv) ** 2;
  const e3 = -du * dv * (du + dv);
  const series =
    e2 * (-0.1 - (3 / 44) * e3 + e2 * (1 / 24 - (5 / 208) * e2 + e3 / 16)) + e3 * (1 / 14 + (3 / 104) * e3);
  return ((1 + series) * Math.sqrt(scale)) / Math.sqrt(mean);
}

/**
 * Carlson's degenerate elliptic integral R_C(x, y) = R_F(x, y, y), an inverse circular or hyperbolic function.
 * @param x Zero or positive.
 * @param y Any real number.
 * @returns The Cauchy principal value for y < 0. +∞ at y = 0, and NaN for x < 0.
 * @example carlsonRC(0, 0.25) // 3.141592653589793
 */
export function carlsonRC(x: number, y: number): number {
  x = real('x', x);
  y = real('y', y);
  if (!(x >= 0) || Number.isNaN(y)) return NaN;
  if (y === 0) return Infinity;
  if (x === Infinity || Math.abs(y) === Infinity) return 0;
  if (x === y) return 1 / Math.sqrt(x);
  const gap = y < 0 ? hypot(Math.sqrt(x), Math.sqrt(-y)) : Math.sqrt(Math.abs(x - y));
  if (y > x) return Math.atan2(gap, Math.sqrt(x)) / gap;
  const above = y < 0 ? Math.sqrt(x) : gap;
  const ratio = above / Math.sqrt(Math.abs(y));
  return (ratio < Infinity ? Math.asinh(ratio) : Math.log(2 * above) - Math.log(Math.abs(y)) / 2) / gap;
}

/** R_C(1, 1 + e), by its series where e is small, as it is after the first duplications. */
function nearUnitRC(onePlusE: number): number {
  const e = onePlusE - 1;
  if (Math.abs(e) > 0.004) return carlsonRC(1, onePlusE);
  return 1 - e * (1 / 3 - e * (0.2 - e * (1 / 7 - e * (1 / 9 - e * (1 / 11 - e * (1 / 13))))));
}

/** R_J for p > 0 and at most one of x, y, z zero. It needs a duplication for each factor of 4 by which p passes them. */
function positiveRJ(x: number, y: number, z: number, p: number): number {
  const scale = safeScale(Math.max(x, y, z, p));
  // In ascending order, which duplication keeps, and in which the products below neither overflow nor underflow.
  let u = Math.min(x, y, z) * scale;
  let v = median(x, y, z) * scale;
  let w = Math.max(x, y, z) * scale;
  let q = p * scale;
  let sum = 0;
  let weight = 1;
  for (const gap = Math.max(w, q) - Math.min(u, q); gap * weight > SPREAD * u; weight /= 4) {
    const ru = Math.sqrt(u);
    const rv = Math.sqrt(v);
    const rw = Math.sqrt(w);
    const rq = Math.sqrt(q);
    const lambda = ru * (rv + rw) + rv * rw;
    // Carlson's 1 + e, in a form that does not cancel as e nears −1.
    const factor = p === z ? 1 : nearUnitRC(((2 * rq) / (rq + ru)) * ((q + lambda) / (rq + rw) / (rq + rv)));
    sum += (weight * factor) / ((rq + ru) * (rq + rw)) / (rq + rv);
    u = (u + lambda) / 4;
    v = (v + lambda) / 4;
    w = (w + lambda) / 4;
    q = (q + lambda) / 4;
  }
  const mean = (u + v + w + 2 * q) / 5;
  const du = (mean - u) / mean;
  const dv = (mean - v) / mean;
  const dw = (mean - w) / mean;
  const dq = -(du + dv + dw) / 2;
  const triple = du * dv * dw;
  const e2 = du * dv + du * dw + dv * dw - 3 * dq * dq;
  const e3 = triple + dq * (2 * e2 + 4 * dq * dq);
  const e4 = (2 * triple + dq * (e2 + 3 * dq * dq)) * dq;
  const e5 = triple * dq * dq;
  const early = e2 * (-3 / 14 + (9 / 88) * e2 - (9 / 52) * e3) + (1 / 6) * e3 - (3 / 22) * e4 + (3 / 26) * e5;
  const late = e2 * (e2 * ((45 / 272) * e3 - e2 / 16) + 0.15 * e4 - (9 / 68) * e5) + e3 * (0.075 * e3 - (9 / 68) * e4);
  return (6 * sum + (weight * (1 + (early + late))) / mean / Math.sqrt(mean)) * (scale * Math.sqrt(scale));
}

/**
 * Carlson's elliptic integral of the third kind, R_J = (3/2) ∫₀^∞ dt/((t + p)√((t + x)(t + y)(t + z))).
 * @param x Zero or positive.
 * @param y Zero or positive.
 * @param z Zero or positive.
 * @param p Any real number.
 * @returns The Cauchy principal value for p < 0. Infinite if p or two of the others are zero, and NaN outside the
 *   domain.
 * @example carlsonRJ(0, 1, 2, 3) // 0.7768862377858233
 */
export function carlsonRJ(x: number, y: number, z: number, p: number): number {
  x = real('x', x);
  y = real('y', y);
  z = real('z', z);
  p = real('p', p);
  if (!(Math.min(x, y, z) >= 0) || Number.isNaN(p)) return NaN;
  if (x + y === 0 || y + z === 0 || z + x === 0 || p === 0) return p < 0 ? -Infinity : Infinity;
  if (Math.max(x, y, z, Math.abs(p)) === Infinity) return 0;
  if (p > 0) return positiveRJ(x, y, z, p);
  // DLMF 19.20.14, pivoting on the middle argument.
  const low = Math.min(x, y, z);
  const middle = median(x, y, z);
  const high = Math.max(x, y, z);
  const shift = (high - middle) * ((middle - low) / (middle - p));
  const pole = 3 * carlsonRC(low * (high / middle), p * ((middle + shift) / middle));
  return (shift * positiveRJ(x, y, z, middle + shift) - 3 * carlsonRF(x, y, z) + pole) / (middle - p);
}

/**
 * Carlson's elliptic integral of the second kind, R_D(x, y, z) = R_J(x, y, z, z).
 * @param x Zero or positive.
 * @param y Zero or positive.
 * @param z Zero or positive.
 * @returns +∞ if z is zero or both x and y are, and NaN if an argument is negative.
 * @example carlsonRD(0, 2, 1) // 1.7972103521033884
 */
export function carlsonRD(x: number, y: number, z: number): number {
  x = real('x', x);
  y = real('y', y);
  z = real('z', z);
  return carlsonRJ(x, y, z, z);
}

/**
 * Carlson's symmetric elliptic integral R_G, the mean of √(x n₁² + y n₂² + z n₃²) over the unit sphere.
 * @param x Zero or positive.
 * @param y Zero or positive.
 * @param z Zero or positive.
 * @returns NaN if an argument is negative.
 * @example carlsonRG(0, 16, 16) // 3.141592653589793
 */
export function carlsonRG(x: number, y: number, z: number): number {
  x = real('x', x);
  y = real('y', y);
  z = real('z', z);
  if (!(Math.min(x, y, z) >= 0)) return NaN;
  const low = Math.min(x, y, z);
  const middle = median(x, y, z);
  const high = Math.max(x, y, z);
  if (middle <= 1e-20 * high) return Math.sqrt(high) / 2;
  // DLMF 19.21.10. With the middle argument last, all three terms are positive.
  const [u, v] = [low / high, middle / high];
  return (
    (Math.sqrt(high) * (v * carlsonRF(u, 1, v) + ((v - u) * (1 - v) * carlsonRD(u, 1, v)) / 3 + Math.sqrt(u / v))) / 2
  );
}
