/**
 * The form in which every Bessel and Airy function of a complex argument is computed. In the first quadrant of w,
 * K_ν(w) is one wave, decaying·e^(−η), and I_ν(w) is growing·e^η, plus (i/π) e^(iπν) K_ν(w) past its Stokes line
 * (DLMF 10.40.5). The amplitudes vary slowly, and η is kept in double-double until any scaling has been taken from it.
 */

import { type Complex, cAdd, complex, sumError, twoSum } from '@abscissa/linalg/internal';
import { turn } from '../support/angle.js';
import { MAX_PHASE, type PreciseComplex, SMALL_ANGLE, timesComplexExp } from '../support/complex-exponential.js';
import { EXP_RANGE, expOfSum } from '../support/exponential.js';
import { cosPi, sinPi } from '../support/trigonometric.js';

export interface Waves {
  /** Meaningless where it was not asked for. */
  growing: Complex;
  decaying: Complex;
  exponent: PreciseComplex;
  isPastStokesLine: boolean;
}

/** Waves of order ν ≥ 0 at x + iy, for x, y ≥ 0. */
export type WavesAt = (nu: number, x: number, y: number, needsGrowing: boolean) => Waves;

/** No amplitude makes up for an exponent below this. */
const UNDERFLOW = -1500;

/** weight·amplitude·e^(sign·exponent + shift). */
export function wave(
  weight: Complex,
  amplitude: Complex,
  exponent: PreciseComplex,
  sign: number,
  shift: Complex,
): Complex {
  const re = weight.re * amplitude.re - weight.im * amplitude.im;
  const im = weight.re * amplitude.im + weight.im * amplitude.re;
  const growth = sign * exponent.re.hi;
  const angle = sign * exponent.im.hi;
  const size = growth + shift.re;
  const phase = angle + shift.im;
  if (size < UNDERFLOW) return complex(0);
  const sizeLow = sumError(growth, shift.re, size) + sign * exponent.re.lo;
  const phaseLow = sumError(angle, shift.im, phase) + sign * exponent.im.lo;
  if (Math.abs(size) < EXP_RANGE && Math.abs(sizeLow) + Math.abs(phaseLow) < SMALL_ANGLE) {
    const scale = expOfSum(size, sizeLow);
    turn.to(phase, phaseLow);
    return complex(scale * (re * turn.cos - im * turn.sin), scale * (re * turn.sin + im * turn.cos));
  }
  // An exponent that is w itself is exact at any size.
  if (exponent.im.lo !== 0 && !(Math.abs(angle) < MAX_PHASE)) return complex(NaN, NaN);
  return timesComplexExp(complex(re, im), { re: twoSum(size, sizeLow), im: { hi: phase, lo: phaseLow } });
}

/** (ofI·I_ν(w) + ofK·K_ν(w))·e^shift, for ν ≥ 0 and Re w ≥ 0. */
export function combine(at: WavesAt, nu: number, w: Complex, ofI: Complex, ofK: Complex, shift: Complex): Complex {
  const needsGrowing = ofI.re !== 0 || ofI.im !== 0;
  const { growing, decaying, exponent, isPastStokesLine } = at(nu, w.re + 0, Math.abs(w.im), needsGrowing);
  // Below the axis all is the mirror image.
  const side = w.im < 0 ? -1 : 1;
  growing.im *= side;
  decaying.im *= side;
  exponent.im = { hi: side * exponent.im.hi, lo: side * exponent.im.lo };
  if (!needsGrowing) return wave(ofK, decaying, exponent, -1, shift);
  const value = wave(ofI, growing, exponent, 1, shift);
  const re = isPastStokesLine ? -sinPi(nu) / Math.PI : 0;
  const im = isPastStokesLine ? (side * cosPi(nu)) / Math.PI : 0;
  const weight = complex(ofK.re + (ofI.re * re - ofI.im * im), ofK.im + (ofI.re * im + ofI.im * re));
  return weight.re === 0 && weight.im === 0 ? value : cAdd(value, wave(weight, decaying, exponent, -1, shift));
}
