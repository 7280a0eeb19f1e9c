/**
 * ψ = P_ν − (2/π)iQ_ν at cos θ, for θ in (0, π/2], as e^(i(ν + 1)θ) times a factor that does not oscillate
 * (Bremer and Rokhlin 2017). Near the pole the factor is their sum (72) of thirteen Hankel functions. Away from it,
 * where every one of those would be its asymptotic series, the series are summed together: that is Stieltjes's.
 */

import { type Complex, cAbs, cAdd, cExp, cLog, cMul, complex, cScale, cSub } from '@abscissa/linalg/internal';
import { TEMME_SERIES_LIMIT, temmeAmplitude } from '../bessel/temme.js';
import { stirlingCorrection } from '../gamma/gamma.js';
import { log1pMinusX } from '../support/exponential.js';
import { horner } from '../support/polynomial.js';
import { EULER_GAMMA, SQRT_TWO_PI } from '../tables/constants.js';
import { BREMER_ROKHLIN } from '../tables/legendre.js';

/** Stieltjes's series reaches full precision from this value of (ν + 1) sin θ. */
export const STIELTJES_MIN = 19;
/** The error of (72) with N = 6 falls as ν⁻⁷, and is below 1e-16 from here. */
export const BREMER_ROKHLIN_MIN_DEGREE = 600;

/** Γ(ν + 1)/Γ(ν + 3/2) for ν ≥ STIRLING_MIN. */
function halfStepRatio(nu: number): number {
  const p = nu + 1;
  return Math.exp(stirlingCorrection(p) - stirlingCorrection(p + 0.5) - p * log1pMinusX(0.5 / p)) / Math.sqrt(p);
}

/** ψ·e^(−i((ν + ½)θ − π/4)), by the series ₂F₁(½, ½; ν + 3/2; (1 − i cot θ)/2). */
export function stieltjesFactor(nu: number, sine: number, cosine: number): Complex {
  const slope = -cosine / sine;
  let termRe = 1;
  let termIm = 0;
  let re = 0;
  let im = 0;
  for (let k = 1; k < 60 && Math.abs(termRe) + Math.abs(termIm) > 1e-17; k++) {
    const ratio = (k - 0.5) ** 2 / (2 * k * (nu + k + 0.5));
    const nextRe = ratio * (termRe - slope * termIm);
    termIm = ratio * (termIm + slope * termRe);
    termRe = nextRe;
    re += termRe;
    im += termIm;
  }
  return cScale(complex(1 + re, im), (halfStepRatio(nu) * (2 / SQRT_TWO_PI)) / Math.sqrt(sine));
}

/** S(z) = e^(−iz) H₀⁽¹⁾(z) for z near the positive axis. */
function scaledHankel(z: Complex): Complex {
  const size = cAbs(z);
  if (size > TEMME_SERIES_LIMIT) {
    const turn = cExp(complex(0, -Math.PI / 4 - Math.atan2(z.im, z.re) / 2));
    return cScale(cMul(temmeAmplitude(0, z.im, -z.re), turn), Math.sqrt(2 / (Math.PI * size)));
  }
  // DLMF 10.8.2.
  const argument = cScale(cMul(z, z), -0.25);
  let term = complex(1);
  let first = term;
  let harmonicSum = complex(0);
  for (let k = 1, harmonic = 1; cAbs(term) > 1e-18; harmonic += 1 / ++k) {
    term = cScale(cMul(term, argument), 1 / (k * k));
    first = cAdd(first, term);
    harmonicSum = cAdd(harmonicSum, cScale(term, harmonic));
  }
  const second = cSub(cMul(cAdd(cLog(z), complex(EULER_GAMMA - Math.LN2)), first), harmonicSum);
  return cMul(cAdd(first, cMul(second, complex(0, 2 / Math.PI))), cExp(complex(z.im, -z.re)));
}

/** ψ·e^(−i(ν + 1)θ), by (72). */
export function bremerRokhlinFactor(nu: number, sine: number, cosine: number): Complex {
  const p = nu + 1;
  const q = Math.sqrt(p);
  const middle = (BREMER_ROKHLIN.length - 1) / 2;
  let sum = complex(0);
  for (const [index, weights] of BREMER_ROKHLIN.entries()) {
    const radius = (p + (index - middle) * q) * sine;
    sum = cAdd(sum, cScale(scaledHankel(complex(radius * cosine, radius * sine)), horner(weights, 1 / q)));
  }
  return sum;
}
