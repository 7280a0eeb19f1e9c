/** Legendre functions of low real degree on [0, 1), in plain double. */

import { digamma } from '../gamma/digamma.js';
import { EULER_GAMMA } from '../tables/constants.js';

/** Both Legendre functions at one point. */
export interface LegendrePair {
  /** The function of the first kind, as `legendreP` gives it. */
  P: number;
  /** Ferrers's function of the second kind, as `legendreQ` gives it. */
  Q: number;
}

/**
 * The series in s = (1 − x)/2 (DLMF 14.3.1) give the functions and their derivatives at the degree μ in [−½, ½]
 * that differs from ν by a whole number. The recurrence then raises it, on the differences between degrees.
 */
export function byRecurrence(nu: number, x: number): LegendrePair {
  const steps = Math.round(nu);
  const mu = nu - steps;
  const s = (1 - x) / 2;
  // The sums past the first term, of the terms and of the terms times harmonic numbers; and the same times k.
  let first = 0;
  let second = 0;
  let firstSlope = 0;
  let secondSlope = 0;
  for (let k = 1, term = mu === 0 ? 0 : 1, harmonic = 0; Math.abs(term) > 3e-19; k++) {
    const inverse = 1 / k;
    term *= (k - 1 - mu) * (k + mu) * s * inverse * inverse;
    harmonic += inverse;
    first += term;
    second += term * harmonic;
    firstSlope += k * term;
    secondSlope += k * term * harmonic;
  }
  const log = Math.atanh(x) - (mu === 0 ? 0 : EULER_GAMMA + digamma(mu + 1));
  let P = 1 + first;
  let Q = P * log + second;
  // μ times the difference from the degree below, by DLMF 14.10.5.
  let stepP = (1 + x) * firstSlope - mu * (x - 1) * P;
  let stepQ = (1 + x) * (firstSlope * log + secondSlope) - P - mu * (x - 1) * Q;
  for (let k = 0; k < steps; k++) {
    const weight = (2 * (mu + k) + 1) * (x - 1);
    const inverse = 1 / (mu + k + 1);
    stepP += weight * P;
    stepQ += weight * Q;
    P += stepP * inverse;
    Q += stepQ * inverse;
  }
  return { P, Q };
}
