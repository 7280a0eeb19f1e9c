/** Legendre's elliptic integrals in the parameter m = k², from Carlson's (DLMF §19.25(i)). */

import { real } from '../support/arguments.js';
import { carlsonRC, carlsonRD, carlsonRF, carlsonRG, carlsonRJ } from './carlson.js';

/**
 * The complete elliptic integral of the first kind K(1 − p), which keeps its digits where 1 − p would round to 1.
 * @param p The complementary parameter 1 − m, zero or positive.
 * @returns +∞ at p = 0, and NaN for p < 0.
 * @example ellipticKComplement(1e-20) // 24.412145291060348
 */
export function ellipticKComplement(p: number): number {
  p = real('p', p);
  if (p === 0 || p === Infinity) return 1 / Math.abs(p);
  let arithmetic = 1;
  let geometric = Math.sqrt(p);
  // The gap between the means is squared at each step.
  while (Math.abs(arithmetic - geometric) > 1e-8 * arithmetic) {
    const product = arithmetic * geometric;
    arithmetic = (arithmetic + geometric) / 2;
    geometric = Math.sqrt(product);
  }
  return Math.PI / (arithmetic + geometric);
}

/**
 * The complete elliptic integral of the first kind, K(m) = ∫ dθ/√(1 − m sin²θ) over [0, π/2].
 * @param m The parameter m = k², at most 1.
 * @returns +∞ at m = 1, and NaN beyond.
 * @example ellipticK(0.5) // 1.8540746773013719
 * @see DLMF §19.2(ii)
 */
export function ellipticK(m: number): number {
  m = real('m', m);
  return ellipticKComplement(1 - m);
}

/**
 * The complete elliptic integral of the second kind, E(m) = ∫ √(1 − m sin²θ) dθ over [0, π/2].
 * @param m The parameter m = k², at most 1.
 * @returns NaN for m > 1.
 * @example ellipticE(0.5) // 1.3506438810476755
 */
export function ellipticE(m: number): number {
  m = real('m', m);
  return 2 * carlsonRG(0, 1 - m, 1);
}

/** Π for an amplitude in [−π/2, π/2] with sine s and cosine c. */
function thirdKind(n: number, s: number, c: number, m: number): number {
  const delta = oneMinus(m, s, c);
  const pole = oneMinus(n, s, c);
  const first = s * carlsonRF(c * c, delta, 1);
  if (Math.abs(first) === Infinity) return (n === 1 ? 1 : Math.sign(1 - n)) * first;
  if (Math.abs(n) * s * s > 1 && Math.abs(m) < Math.abs(n)) {
    // Here F and the R_J term nearly cancel; the change of parameter DLMF 19.7.8 removes F.
    const mirror = oneMinus(m / n, s, c);
    return s * carlsonRC(c * c * delta, pole * mirror) - ((m / n) * s ** 3 * carlsonRJ(c * c, delta, 1, mirror)) / 3;
  }
  return first + (n * s * s * s * carlsonRJ(c * c, delta, 1, pole)) / 3;
}

/**
 * The complete elliptic integral of the third kind, Π(n, m) = ∫ dθ/((1 − n sin²θ)√(1 − m sin²θ)) over [0, π/2].
 * @param n The characteristic, any real number.
 * @param m The parameter m = k², at most 1.
 * @returns The Cauchy principal value for n > 1. Infinite where n or m is 1, and NaN for m > 1.
 * @example ellipticPi(0.5, 0.5) // 2.701287762095351
 */
export function ellipticPi(n: number, m: number): number {
  n = real('n', n);
  m = real('m', m);
  if (m <= 1 && (Math.abs(n) === Infinity || m === -Infinity)) return 0;
  return thirdKind(n, 1, 0, m);
}

/** 1 − m sin²φ, in the form that cancels least. */
function oneMinus(m: number, s: number, c: number): number {
  return m > 0 && m < 2 ? c * c + (1 - m) * s * s : 1 - m * s * s;
}

/** An integral to the amplitude φ, given its value within a quarter period from the sine and cosine there. */
function withPeriods(phi: number, integral: (s: number, c: number) => number): number {
  if (Math.abs(phi) === Infinity) return phi * integral(1, 0);
  const flip = Math.cos(phi) < 0 ? -1 : 1;
  const [s, c] = [flip * Math.sin(phi), flip * Math.cos(phi)];
  const periods = Math.round((phi - Math.atan2(s, c)) / Math.PI);
  return periods === 0 ? integral(s, c) : integral(s, c) + 2 * periods * integral(1, 0);
}

/**
 * The incomplete elliptic integral of the first kind, F(φ, m) = ∫ dθ/√(1 − m sin²θ) over [0, φ].
 * @param phi The amplitude in radians, any real number.
 * @param m The parameter m = k². It may pass 1 while m sin²φ does not.
 * @returns NaN where m sin²θ passes 1 on the way to φ.
 * @example ellipticF(1, 0.5) // 1.0832167728451687
 */
export function ellipticF(phi: number, m: number): number {
  phi = real('phi', phi);
  m = real('m', m);
  return withPeriods(phi, (s, c) => s * carlsonRF(c * c, oneMinus(m, s, c), 1));
}

/**
 * The incomplete elliptic integral of the second kind, E(φ, m) = ∫ √(1 − m sin²θ) dθ over [0, φ].
 * @param phi The amplitude in radians, any real number.
 * @param m The parameter m = k². It may pass 1 while m sin²φ does not.
 * @returns NaN where m sin²θ passes 1 on the way to φ.
 * @example ellipticEIncomplete(1, 0.5) // 0.92732988362444
 */
export function ellipticEIncomplete(phi: number, m: number): number {
  phi = real('phi', phi);
  m = real('m', m);
  return withPeriods(phi, (s, c) => {
    if (m === 1) return s;
    const delta = oneMinus(m, s, c);
    const first = carlsonRF(c * c, delta, 1);
    if (m <= 0 || m > 1) return s * (first - (m * s * s * carlsonRD(c * c, delta, 1)) / 3);
    // DLMF 19.25.10, whose terms are all positive.
    return s * ((1 - m) * (first + (m * s * s * carlsonRD(c * c, 1, delta)) / 3) + (m * c) / Math.sqrt(delta));
  });
}

/**
 * The incomplete elliptic integral of the third kind, ∫ dθ/((1 − n sin²θ)√(1 − m sin²θ)) over [0, φ].
 * @param n The characteristic, any real number.
 * @param phi The amplitude in radians, any real number.
 * @param m The parameter m = k². It may pass 1 while m sin²φ does not.
 * @returns Past a pole, the Cauchy principal value. NaN where m sin²θ passes 1 on the way to φ.
 * @example ellipticPiIncomplete(0.5, 1, 0.5) // 1.288978174244979
 */
export function ellipticPiIncomplete(n: number, phi: number, m: number): number {
  n = real('n', n);
  phi = real('phi', phi);
  m = real('m', m);
  return withPeriods(phi, (s, c) => thirdKind(n, s, c, m));
}
