/** J and Y of orders 0 and 1: piecewise polynomials below 20, and a fitted modulus and phase (DLMF §10.18) above. */
import { pairedHorner, piecewise } from '../support/polynomial.js';
import { J0_PIECES, J1_PIECES, MODULUS, PHASE, SINE_OVER_ARGUMENT, Y_PIECES } from '../tables/bessel-low-order.js';
import { QUARTER_PI_HEAD, QUARTER_PI_TAIL } from '../tables/constants.js';

/** The pieces of J cover [0, 20), and those of Y [4, 20). */
const PIECES_END = 20;
export const Y_PIECES_START = 4;
/** Below this, multiples of QUARTER_PI_HEAD are exact. */
const EXACT_REDUCTION = 6e6;

/** The modulus times cos(x − eighths·π/4 + shift), for x ≥ PIECES_END. */
function fromModulusAndPhase(order: number, eighths: number, x: number): number {
  const inverse = 1 / x;
  const square = inverse * inverse;
  const modulus = pairedHorner(MODULUS[order], square) / Math.sqrt(x);
  const shift = pairedHorner(PHASE[order], square) * inverse;
  if (x >= EXACT_REDUCTION) {
    const angle = shift - (eighths * Math.PI) / 4;
    return modulus * (Math.cos(x) * Math.cos(angle) - Math.sin(x) * Math.sin(angle));
  }
  const halfTurns = (x / Math.PI - eighths / 4) | 0;
  const nearestZero = 4 * halfTurns + eighths + 2;
  const fromZero = x - nearestZero * QUARTER_PI_HEAD + (shift - nearestZero * QUARTER_PI_TAIL);
  return (2 * (halfTurns & 1) - 1) * modulus * fromZero * pairedHorner(SINE_OVER_ARGUMENT, fromZero * fromZero);
}

/** J₀(x) for finite x ≥ 0. */
export function besselJ0(x: number): number {
  if (x >= PIECES_END) return fromModulusAndPhase(0, 1, x);
  return x < 1e-4 ? 1 - (x * x) / 4 : piecewise(J0_PIECES, x);
}

/** J₁(x) for finite x ≥ 0. */
export function besselJ1(x: number): number {
  return x < PIECES_END ? x * piecewise(J1_PIECES, x) : fromModulusAndPhase(1, 3, x);
}

/** Y₀(x) or Y₁(x) for finite x ≥ Y_PIECES_START. */
export function lowOrderY(order: number, x: number): number {
  return x < PIECES_END ? piecewise(Y_PIECES[order], x - Y_PIECES_START) : fromModulusAndPhase(order, 2 * order + 3, x);
}
