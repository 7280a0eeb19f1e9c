/**
 * J and Y of orders 0 and 1: piecewise polynomials below 14, with the logarithm of Y taken out near 0 (DLMF 10.8.1), and
 * a fitted modulus and phase (DLMF §10.18) above.
 */

import { shiftedCosine } from '../support/phase.js';
import { onUnitInterval, piecewise, polynomial8 } from '../support/polynomial.js';
import { J0_PIECES, J1_PIECES, MODULUS, PHASE, Y_NEAR, Y_PIECES } from '../tables/bessel-low-order.js';

/** The pieces of J cover [0, 14), and those of Y [3, 14). */
const PIECES_END = 14;
const Y_PIECES_START = 3;

/** The modulus times cos(x − eighths·π/4 + shift), for x ≥ PIECES_END. */
function fromModulusAndPhase(order: number, eighths: number, x: number): number {
  const inverse = 1 / x;
  const square = inverse * inverse;
  const modulus = polynomial8(MODULUS[order], square) / Math.sqrt(x);
  const shift = polynomial8(PHASE[order], square) * inverse;
  return modulus * shiftedCosine(x, eighths, shift);
}

/** J₀(x) for finite x ≥ 0. */
export function besselJ0(x: number): number {
  if (x >= PIECES_END) return fromModulusAndPhase(0, 1, x);
  return x < 1e-4 ? 1 - (x * x) / 4 : piecewise(J0_PIECES, 2 * x);
}

/** J₁(x) for finite x ≥ 0. */
export function besselJ1(x: number): number {
  return x < PIECES_END ? x * piecewise(J1_PIECES, 2 * x) : fromModulusAndPhase(1, 3, x);
}

/** Y₀(x) or Y₁(x) for finite x > 0. */
export function lowOrderY(order: number, x: number): number {
  if (x >= PIECES_END) return fromModulusAndPhase(order, 2 * order + 3, x);
  if (x >= Y_PIECES_START) return piecewise(Y_PIECES[order], 2 * (x - Y_PIECES_START));
  const regular = onUnitInterval(Y_NEAR[order], (x * x) / 9);
  const log = (2 / Math.PI) * Math.log(x);
  return order === 0 ? log * besselJ0(x) + regular : log * besselJ1(x) + x * regular - 2 / Math.PI / x;
}
