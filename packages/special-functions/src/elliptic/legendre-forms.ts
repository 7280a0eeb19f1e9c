/**
 * Legendre's elliptic integrals in the parameter m = k². K and E are fitted pieces, with the logarithm at m = 1 taken
 * out (DLMF §19.12), and m < 0 follows from DLMF 19.7.2. The others come from Carlson's (DLMF §19.25(i)).
 */

import { real } from '../support/arguments.js';
import { onUnitInterval } from '../support/polynomial.js';
import { E_LOGARITHMIC, E_PIECES, E_REGULAR, K_LOGARITHMIC, K_PIECES, K_REGULAR } from '../tables/elliptic.js';
import { carlsonRC, carlsonRD, carlsonRF, carlsonRJ } from './carlson.js';

/** Below this value of 1 − m the fits have the logarithm taken out. */
const LOGARITHMIC = 0.25;

/** K(1 − p) for p in [0, 1]. */
function fittedK(p: number): number {
  if (p >= LOGARITHMIC) return onUnitInterval(K_PIECES, (p - LOGARITHMIC) * (4 / 3));
  return onUnitInterval(K_REGULAR, 4 * p) - Math.log(p) * onUnitInterval(K_LOGARITHMIC, 4 * p);
}

/** E(1 − p) for p in [0, 1]. */
function fittedE(p: number): number {
  if (p >= LOGARITHMIC) return onUnitInterval(E_PIECES, (p - LOGARITHMIC) * (4 / 3));
  return p === 0 ? 1 : 1 + p * (onUnitInterval(E_REGULAR, 4 * p) - Math.log(p) * onUnitInterval(E_LOGARITHMIC, 4 * p));
}

/**
 * The complete elliptic integral of the first kind K(1 − p), which keeps its digits where 1 − p would round to 1.
 * @param p The complementary parameter 1 − m, zero or positive.
 * @returns +∞ at p = 0, and NaN for p < 0.
 * @example ellipticKComplement(1e-20) // 24.412145291060348
 */
export function ellipticKComplement(p: number): number {
  p = real('p', p);
  if (p >= 0 && p < 1) return fittedK(p);
  if (p === 1) return Math.PI / 2;
  if (p === Infinity) return 0;
  return p > 1 ? fittedK(1 / p) / Math.sqrt(p) : NaN;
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
  const p = 1 - m;
  if (p >= 0 && p < 1) return fittedE(p);
  if (p === 1) return Math.PI / 2;
  return p > 1 ? fittedE(1 / p) * Math.sqrt(p) : NaN;
}

/** Π for an amplitude in [−π/2, π/2] with sine s and cosine c. */
function thirdKind(n: number, s: number, c: number, m: number): number {
  const delta = oneMinus(m, s, c);
  const pole = oneMinus(n, s, c);
  const first = s * (c === 0 ? ellipticKComplement(delta) : carlsonRF(c * c, delta, 1));
  if (Math.abs(first) === Infinity) return (n === 1 ? 1 : Math.sign(1 - n)) * first;
  if (Math.abs(n) * s * s > 1 && Math.abs(m) < Math.abs(n)) {
    // Here F and the R_J term nearly cancel; the change of parameter DLMF 19.7.8 removes F.
    const mirror = oneMinus(m / n, s, c);
    return s * carlsonRC(c * c * delta, pole * mirror) - ((m / n) * s * s * s * carlsonRJ(c * c, delta, 1, mirror)) / 3;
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

/** An integral within a quarter period, from the sine and cosine of its amplitude. */
type QuarterPeriod = (n: number, s: number, c: number, m: number) => number;

/** That integral to any amplitude φ. */
function withPeriods(integral: QuarterPeriod, n: number, phi: number, m: number): number {
  if (Math.abs(phi) === Infinity) return phi * integral(n, 1, 0, m);
  const sine = Math.sin(phi);
  const cosine = Math.cos(phi);
  if (Math.abs(phi) <= Math.PI / 2) return integral(n, sine, cosine, m);
  const s = cosine < 0 ? -sine : sine;
  const periods = Math.round((phi - Math.asin(s)) / Math.PI);
  return integral(n, s, Math.abs(cosine), m) + 2 * periods * integral(n, 1, 0, m);
}

function firstKind(_: number, s: number, c: number, m: number): number {
  return s * (c === 0 ? ellipticK(m) : carlsonRF(c * c, oneMinus(m, s, c), 1));
}

function secondKind(_: number, s: number, c: number, m: number): number {
  if (c === 0 || m === 1) return s * ellipticE(m);
  const delta = oneMinus(m, s, c);
  const first = carlsonRF(c * c, delta, 1);
  if (m <= 0 || m > 1) return s * (first - (m * s * s * carlsonRD(c * c, delta, 1)) / 3);
  // DLMF 19.25.10, whose terms are all positive.
  return s * ((1 - m) * (first + (m * s * s * carlsonRD(c * c, 1, delta)) / 3) + (m * c) / Math.sqrt(delta));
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
  return withPeriods(firstKind, 0, phi, m);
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
  return withPeriods(secondKind, 0, phi, m);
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
  return withPeriods(thirdKind, n, phi, m);
}
