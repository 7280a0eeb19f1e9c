/** Jacobi's elliptic functions, by Gauss's transformation in the form of Bulirsch (1965), which never subtracts. */

import { hypot } from '@abscissa/linalg/internal';
import { real } from '../support/arguments.js';

/** The three principal Jacobi elliptic functions at one point. */
export interface JacobiElliptic {
  /** The sine of the amplitude φ at which `ellipticF(φ, m)` is u. At m = 0 it is sin u. */
  sn: number;
  /** The cosine of that amplitude. */
  cn: number;
  /** The derivative of the amplitude in u, whose square is 1 − m·sn². */
  dn: number;
}

/** The functions at u for the complementary parameter 1 − m > 0. */
function byGaussTransformation(u: number, complement: number): JacobiElliptic {
  const means: number[] = [];
  let arithmetic = 1;
  let geometric = Math.sqrt(complement);
  for (let settled = false; !settled; ) {
    means.push(arithmetic, geometric);
    settled = !(Math.abs(arithmetic - geometric) > 1e-8 * arithmetic);
    const product = arithmetic * geometric;
    arithmetic = (arithmetic + geometric) / 2;
    geometric = Math.sqrt(product);
  }
  const sine = Math.sin(u * arithmetic);
  if (Math.abs(sine) < 1e-100) return { sn: u, cn: 1, dn: 1 };
  let ratio = Math.cos(u * arithmetic) / sine;
  let cotangent = arithmetic * ratio;
  let dn = 1;
  for (let k = means.length - 2; k >= 0; k -= 2) {
    const product = ratio * cotangent;
    cotangent *= dn;
    dn = (means[k + 1] + product) / (means[k] + product);
    ratio = cotangent / means[k];
  }
  const sn = Math.sign(sine) / hypot(cotangent, 1);
  return { sn, cn: cotangent * sn, dn };
}

/**
 * Jacobi's elliptic functions sn, cn and dn, which invert the elliptic integral of the first kind.
 * @param u The argument, any finite number. The absolute error grows in proportion to it.
 * @param m The parameter m = k², any finite number.
 * @returns All three at once, each NaN outside the domain.
 * @example jacobiElliptic(1, 0.5).sn // 0.8030018248956439
 * @see DLMF §22.2
 */
export function jacobiElliptic(u: number, m: number): JacobiElliptic {
  u = real('u', u);
  m = real('m', m);
  if (m === 1) return { sn: Math.tanh(u), cn: 1 / Math.cosh(u), dn: 1 / Math.cosh(u) };
  if (!(m > 1)) return byGaussTransformation(u, 1 - m);
  const { sn, cn, dn } = byGaussTransformation(u * Math.sqrt(m), (m - 1) / m); // DLMF §22.17
  return { sn: sn / Math.sqrt(m), cn: dn, dn: cn };
}
