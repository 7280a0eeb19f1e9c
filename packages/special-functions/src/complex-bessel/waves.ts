/**
 * The form in which every Bessel and Airy function of a complex argument is computed. In the first quadrant of w,
 * K_ν(w) is one wave, decaying·e^(−η), and I_ν(w) is growing·e^η, plus (i/π) e^(iπν) K_ν(w) past its Stokes line
 * (DLMF 10.40.5). The amplitudes vary slowly, and η is kept in double-double until any scaling has been taken from it.
 */

import { type Complex, cAdd, cMul, complex, sumError, twoSum } from '@abscissa/linalg/internal';
import { conjugated, halfTurns } from '../support/complex.js';
import { MAX_PHASE, type PreciseComplex, timesComplexExp } from '../support/complex-exponential.js';

export interface Waves {
  /** Undefined where I was not asked for. */
  growing: Complex | undefined;
  decaying: Complex;
  exponent: PreciseComplex;
  isPastStokesLine: boolean;
}

/** Waves of order ν ≥ 0 at x + iy, for x, y ≥ 0. */
export type WavesAt = (nu: number, x: number, y: number, needsGrowing: boolean) => Waves;

/** No amplitude makes up for an exponent below this. */
const UNDERFLOW = -1500;

/** amplitude·e^(sign·exponent + shift). */
export function wave(amplitude: Complex, exponent: PreciseComplex, sign: number, shift: Complex): Complex {
  const { re, im } = exponent;
  const size = sign * re.hi + shift.re;
  const phase = sign * im.hi + shift.im;
  if (size < UNDERFLOW || (amplitude.re === 0 && amplitude.im === 0)) return complex(0);
  // An exponent that is w itself is exact at any size.
  if (im.lo !== 0 && !(Math.abs(im.hi) < MAX_PHASE)) return complex(NaN, NaN);
  const sizeLow = sumError(sign * re.hi, shift.re, size) + sign * re.lo;
  const phaseLow = sumError(sign * im.hi, shift.im, phase) + sign * im.lo;
  return timesComplexExp(amplitude, { re: twoSum(size, sizeLow), im: { hi: phase, lo: phaseLow } });
}

/** (ofI·I_ν(w) + ofK·K_ν(w))·e^shift, for ν ≥ 0 and Re w ≥ 0. */
export function combine(at: WavesAt, nu: number, w: Complex, ofI: Complex, ofK: Complex, shift: Complex): Complex {
  if (w.im < 0) return conjugated(combine(at, nu, conjugated(w), conjugated(ofI), conjugated(ofK), conjugated(shift)));
  const needsGrowing = ofI.re !== 0 || ofI.im !== 0;
  const { growing, decaying, exponent, isPastStokesLine } = at(nu, w.re + 0, w.im + 0, needsGrowing);
  let weight = ofK;
  if (needsGrowing && isPastStokesLine) weight = cAdd(ofK, cMul(cMul(ofI, halfTurns(nu)), complex(0, 1 / Math.PI)));
  const second = wave(cMul(weight, decaying), exponent, -1, shift);
  return growing && needsGrowing ? cAdd(wave(cMul(ofI, growing), exponent, 1, shift), second) : second;
}
