/**
 * Γ(a, z) for real a and complex z. Legendre's continued fraction (DLMF 8.9.2) serves except in two regions:
 * a parabola about the negative real axis, where the series DLMF 8.7.3 does not cancel, and |z| < a, where
 * Γ(a) − γ(a, z) is taken with the series DLMF 8.7.1.
 */

import {
  type Complex,
  cAbs,
  cAdd,
  cDiv,
  checkObject,
  cLog,
  cMul,
  complex,
  cScale,
  cSub,
  dd,
  ddAdd,
  ddAddNumber,
  ddMulNumber,
  hypot,
} from '@abscissa/linalg/internal';
import { complexArgument, real } from '../support/arguments.js';
import { complexLogFor, timesComplexExp } from '../support/complex-exponential.js';
import { EULER_GAMMA } from '../tables/constants.js';
import { gamma } from './gamma.js';
import { gammaUpper } from './incomplete-gamma.js';
import { logGammaOnePlus, preciseLogGamma } from './log-gamma.js';

/** The series cancels by e^(|z| + Re z), and the fraction needs about 200/(|z| + Re z) terms. */
const PARABOLA = 1.5;
/** Enough for |a| up to 10⁶ on the negative axis, and up to 10⁹ near z = a. */
const MAX_TERMS = 2_000_000;
const RESCALE_EXPONENT = 500;

/** Options of `gammaUpperComplex`. */
export interface GammaUpperComplexOptions {
  /** Return e^z z^(−a) Γ(a, z), which is about 1/(z − a + 1) and stays in range. Default false. */
  scaled?: boolean;
}

/** The scaled function by the fraction: the depth from Steed's differences, then the value backward. */
function scaledByFraction(a: number, x: number, y: number): Complex {
  const first = x - a + 1;
  if (hypot(first, y) > 1e17 * Math.sqrt(1 + Math.abs(a))) return cDiv(complex(1), complex(first, y));
  let re = first;
  let im = y;
  let depth = 0;
  for (let change = 1; change > 1e-34; ) {
    if (++depth > MAX_TERMS) return complex(NaN, NaN);
    // (re, im) is the ratio of successive denominators, and `change` the squared size of the last difference.
    const weight = (depth * (a - depth)) / (re * re + im * im);
    re = first + 2 * depth + weight * re;
    im = y - weight * im;
    change *= Math.abs((weight * depth * (a - depth)) / (re * re + im * im));
  }
  depth += 2 + (depth >> 3);
  re = first + 2 * depth;
  im = y;
  for (let k = depth; k >= 1; k--) {
    const weight = k === a ? 0 : (k * (a - k)) / (re * re + im * im);
    re = first + 2 * (k - 1) + weight * re;
    im = y - weight * im;
  }
  return cDiv(complex(1), complex(re, im));
}

/** e^z z^(−a) γ(a, z) = Σ zᵏ/(a)ₖ₊₁, for |z| ≤ a. */
function scaledLowerSeries(a: number, z: Complex): Complex {
  let term = complex(1 / a);
  let sum = term;
  for (let k = 1; cAbs(term) > 1e-17 * cAbs(sum); k++) {
    if (k > MAX_TERMS) return complex(NaN, NaN);
    term = cScale(cMul(term, z), 1 / (a + k));
    sum = cAdd(sum, term);
  }
  return sum;
}

/**
 * With a = ε − n, the pole of Γ(a) cancels that of term n of the series. This is what the two leave, over (−z)ⁿ/n!:
 * (z^(−ε) Γ(1 + ε)/∏(1 − ε/j) − 1)/ε.
 */
function poleRemainder(epsilon: number, n: number, z: Complex): Complex {
  let logRatio = epsilon === 0 ? -EULER_GAMMA : logGammaOnePlus(epsilon) / epsilon;
  for (let j = 1; j <= n; j++) logRatio += epsilon === 0 ? 1 / j : -Math.log1p(-epsilon / j) / epsilon;
  const slope = cSub(complex(logRatio), cLog(z));
  if (Math.abs(epsilon) < 1e-30) return slope;
  const { re, im } = cScale(slope, epsilon);
  const size = Math.abs(re) < 1 ? Math.exp(re) : Math.exp(epsilon * logRatio) * cAbs(z) ** -epsilon;
  const growth = Math.abs(re) < 1 ? Math.expm1(re) : size - 1;
  return complex((growth - 2 * size * Math.sin(im / 2) ** 2) / epsilon, (size * Math.sin(im)) / epsilon);
}

/** −e^z Σ (−z)ᵏ/(k! (a + k)), where for a ≤ ½ the term nearest its pole is merged with e^z z^(−a) Γ(a). */
function scaledAlternatingSeries(a: number, z: Complex): Complex {
  const pole = a <= 0.5 ? Math.max(0, Math.round(-a)) : -1;
  const size = cAbs(z);
  let term = complex(1);
  let sum = complex(0);
  let exponent = dd(z.re);
  for (let k = 0; k <= size || cAbs(term) > 1e-20 * cAbs(sum); k++) {
    if (k > MAX_TERMS) return complex(NaN, NaN);
    sum = cAdd(sum, k === pole ? cMul(term, poleRemainder(a + k, k, z)) : cScale(term, -1 / (a + k)));
    term = cScale(cMul(term, z), -1 / (k + 1));
    if (cAbs(term) > 1e220) {
      term = cScale(term, Math.exp(-RESCALE_EXPONENT));
      sum = cScale(sum, Math.exp(-RESCALE_EXPONENT));
      exponent = ddAddNumber(exponent, RESCALE_EXPONENT);
    }
  }
  return timesComplexExp(sum, { re: exponent, im: dd(z.im) });
}

/** On the negative axis the fraction omits a term as large as the Poisson weight of −a at the mean |z|. */
function needsAlternatingSeries(a: number, z: Complex): boolean {
  const size = cAbs(z);
  if (size + z.re > PARABOLA) return false;
  if (size < 50) return a > -200;
  return a < 0 && -a * Math.log(-size / a) - a - size > -45;
}

/** factor·(zᵃe⁻ᶻ)^power·e^extra, for a power of 1 or −1. */
function timesComplexKernel(factor: Complex, a: number, z: Complex, power: number, extra = dd(0)): Complex {
  const log = complexLogFor(a, dd(z.re), { hi: z.im, lo: 0 });
  return timesComplexExp(factor, {
    re: ddAdd(ddAddNumber(ddMulNumber(log.re, power * a), -power * z.re), extra),
    im: ddAddNumber(ddMulNumber(log.im, power * a), -power * z.im),
  });
}

/**
 * The upper incomplete gamma function Γ(a, z) of a complex argument, on the principal branch.
 * @param a Any finite real number.
 * @param z Any complex number. On the negative real axis, `im: 0` takes the upper side of the cut and `im: -0` the
 *   lower.
 * @param options `scaled` removes the factor zᵃe⁻ᶻ.
 * @returns NaN in both parts where z is near a and a is below −10⁶ or above 10⁹.
 * @example gammaUpperComplex(0, { re: 0, im: 1 }).re // -0.3374039229009681
 */
export function gammaUpperComplex(a: number, z: Complex, options: GammaUpperComplexOptions = {}): Complex {
  a = real('a', a);
  z = complexArgument('z', z);
  const { scaled = false } = checkObject('options', options);
  const size = cAbs(z);
  if (!Number.isFinite(a) || Number.isNaN(z.re + z.im)) return complex(NaN, NaN);
  if (size === Infinity) return scaled || z.re === Infinity ? complex(0) : complex(NaN, NaN);
  if (size === 0) return complex(scaled ? (a < 0 ? -1 / a : Infinity) : gammaUpper(a, 0));
  const inside = a > 0.5 && size <= a;
  const alternating = !inside && needsAlternatingSeries(a, z);
  let part: Complex;
  if (inside) part = cScale(scaledLowerSeries(a, z), -1);
  else part = alternating ? scaledAlternatingSeries(a, z) : scaledByFraction(a, z.re, z.im);
  // The series leave out Γ(a) itself, unless it was merged with a pole.
  if (!(inside || (alternating && a > 0.5))) return scaled ? part : timesComplexKernel(part, a, z, 1);
  if (scaled) return cAdd(part, timesComplexKernel(complex(1), a, z, -1, preciseLogGamma(dd(a))));
  const lower = timesComplexKernel(part, a, z, 1);
  return complex(Number.isFinite(lower.re) || a < 171 ? lower.re + gamma(a) : lower.re, lower.im);
}
