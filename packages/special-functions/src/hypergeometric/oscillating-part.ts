/**
 * The oscillating part of ₚF_(p+1) at large negative z (DLMF 16.11.8): twice the real part of a multiple of
 * eʷ w^ν Σ cₖ w⁻ᵏ at w = 2i√(−z). The cₖ follow from the differential equation, θ∏(θ + b − 1) − z∏(θ + a).
 */

import {
  cAbs,
  cAdd,
  cMul,
  complex,
  cScale,
  DD_PI,
  type DoubleDouble,
  dd,
  ddAdd,
  ddMul,
  ddMulNumber,
  ddSqrt,
  ddSub,
} from '@abscissa/linalg/internal';
import { gammaSign } from '../gamma/gamma.js';
import { preciseLogGamma } from '../gamma/log-gamma.js';
import { MAX_PHASE, timesComplexExp } from '../support/complex-exponential.js';
import { preciseLog } from '../support/exponential.js';
import { SQRT_PI } from '../tables/constants.js';
import { parameterExcess } from './unit-circle.js';

const MAX_TERMS = 40;

/** Applies ∏(θ + shift) to eʷwˢ, where θ = (w/2) d/dw. Entry j of the result is the coefficient of eʷw^(s + j). */
function applyFactors(shifts: readonly number[], s: number): number[] {
  let row = [1];
  for (const shift of shifts)
    row = [...row, 0].map((c, j, old) => c * ((s + j) / 2 + shift) + (j > 0 ? old[j - 1] / 2 : 0));
  return row;
}

/** NaN if z is too small for these parameters, so that the terms do not fall from the first. */
export function oscillatingPart(upper: readonly number[], lower: readonly number[], z: number): number {
  const q = lower.length;
  const nu = ddSub(dd(0.5), parameterExcess(upper, lower));
  const size = ddMulNumber(ddSqrt(dd(-z)), 2);
  if (!(size.hi < MAX_PHASE)) return NaN;
  // Entry k is what the terms so far leave at the power w^(ν + q − k).
  const residual = new Float64Array(MAX_TERMS + q + 1);
  let sum = complex(0);
  let power = complex(1);
  for (let k = 0; k < MAX_TERMS; k++) {
    const left = applyFactors([0, ...lower.map((b) => b - 1)], nu.hi - k);
    const right = applyFactors(upper, nu.hi - k);
    const coefficient = k === 0 ? 1 : (residual[k] * 2 ** q) / k;
    for (let j = 0; j < q; j++) residual[k + q - j] += coefficient * (left[j] - (j >= 2 ? right[j - 2] / 4 : 0));
    const term = cScale(power, coefficient);
    if (cAbs(term) > 1) break;
    sum = cAdd(sum, term);
    if (k > 3 && cAbs(term) < 1e-18) {
      const logGammas = (values: readonly number[]): DoubleDouble =>
        values.reduce((log, x) => ddAdd(log, preciseLogGamma(dd(x))), dd(0));
      const sign = [...upper, ...lower].reduce((product, x) => product * gammaSign(x), 1);
      const re = ddAdd(ddSub(logGammas(lower), logGammas(upper)), ddMul(nu, ddMulNumber(preciseLog(-z), 0.5)));
      return timesComplexExp(cScale(sum, sign / SQRT_PI), { re, im: ddAdd(size, ddMul(nu, ddMulNumber(DD_PI, 0.5))) })
        .re;
    }
    power = cMul(power, complex(0, -1 / size.hi));
  }
  return NaN;
}
