/** Carlson's symmetric elliptic integrals, by the duplication theorem (Carlson 1995; DLMF §19.36(i)). */

import { hypot } from '@abscissa/linalg/internal';
import { real } from '../support/arguments.js';

/** The closing series have seven orders, so a relative spread below this leaves less than 1e-17. */
const SPREAD = 0.005;
/** R_J needs a duplication for each factor of 4 by which p passes the other arguments. */
const MAX_DUPLICATIONS = 1100;

function ascending(x: number, y: number, z: number): [number, number, number] {
  return [Math.min(x, y, z), Math.max(Math.min(x, y), Math.min(Math.max(x, y), z)), Math.max(x, y, z)];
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
  let [u, v, w] = [x * scale, y * scale, z * scale];
  for (let i = 0; i < MAX_DUPLICATIONS && Math.min(u, v, w) < (1 - SPREAD) * Math.max(u, v, w); i++) {
    const lambda = Math.sqrt(u) * (Math.sqrt(v) + Math.sqrt(w)) + Math.sqrt(v) * Math.sqrt(w);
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
    e2 * (-1 / 10 + e2 / 24 - (3 * e3) / 44 - (5 * e2 * e2) / 208 + (e2 * e3) / 16) + e3 * (1 / 14 + (3 * e3) / 104);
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

/** R_J for p > 0 and at most one of x, y, z zero. */
function positiveRJ(x: number, y: number, z: number, p: number): number {
  const scale = safeScale(Math.max(x, y, z, p));
  let [u, v, w, q] = [x * scale, y * scale, z * scale, p * scale];
  let sum = 0;
  let weight = 1;
  for (let i = 0; i < MAX_DUPLICATIONS && Math.min(u, v, w, q) < (1 - SPREAD) * Math.max(u, v, w, q); i++) {
    const [ru, rv, rw, rq] = [Math.sqrt(u), Math.sqrt(v), Math.sqrt(w), Math.sqrt(q)];
    const lambda = ru * (rv + rw) + rv * rw;
    const [small, middle, large] = ascending(ru, rv, rw);
    // Carlson's 1 + e, in a form that does not cancel as e nears −1.
    const onePlusE = ((2 * rq) / (rq + small)) * ((q + lambda) / (rq + large) / (rq + middle));
    sum += (weight * (q === w ? 1 : carlsonRC(1, onePlusE))) / ((rq + small) * (rq + large)) / (rq + middle);
    weight /= 4;
    u = (u + lambda) / 4;
    v = (v + lambda) / 4;
    w = (w + lambda) / 4;
    q = (q + lambda) / 4;
  }
  const mean = (u + v + w + 2 * q) / 5;
  const [du, dv, dw] = [(mean - u) / mean, (mean - v) / mean, (mean - w) / mean];
  const dq = -(du + dv + dw) / 2;
  const product = du * dv * dw;
  const e2 = du * dv + du * dw + dv * dw - 3 * dq * dq;
  const e3 = product + 2 * e2 * dq + 4 * dq ** 3;
  const e4 = (2 * product + e2 * dq + 3 * dq ** 3) * dq;
  const e5 = product * dq * dq;
  const early = (-3 * e2) / 14 + e3 / 6 + (9 * e2 * e2) / 88 - (3 * e4) / 22 - (9 * e2 * e3) / 52 + (3 * e5) / 26;
  const late =
    -(e2 ** 3) / 16 +
    (3 * e3 * e3) / 40 +
    (3 * e2 * e4) / 20 +
    (45 * e2 * e2 * e3) / 272 -
    (9 * (e3 * e4 + e2 * e5)) / 68;
  return (6 * sum + (weight * (1 + (early + late))) / mean / Math.sqrt(mean)) * scale ** 1.5;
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
  const [low, middle, high] = ascending(x, y, z);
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
  const [low, middle, high] = ascending(x, y, z);
  if (middle <= 1e-20 * high) return Math.sqrt(high) / 2;
  // DLMF 19.21.10. With the middle argument last, all three terms are positive.
  const [u, v] = [low / high, middle / high];
  return (
    (Math.sqrt(high) * (v * carlsonRF(u, 1, v) + ((v - u) * (1 - v) * carlsonRD(u, 1, v)) / 3 + Math.sqrt(u / v))) / 2
  );
}
