/** The exponential integral of a complex argument, as an incomplete gamma function (DLMF 8.19.1). */

import { type Complex, cAbs, complex, dd, ddMul, ddNeg, ddSub, twoSum } from '@abscissa/linalg/internal';
import { gammaUpperComplex } from '../gamma/complex-incomplete-gamma.js';
import { preciseLogGamma } from '../gamma/log-gamma.js';
import { complexArgument, real } from '../support/arguments.js';
import { isFiniteComplex } from '../support/complex.js';
import { complexLogFor, timesComplexExp } from '../support/complex-exponential.js';
import { expintE } from './integrals.js';

/**
 * The generalized exponential integral E_ν(z) = z^(ν − 1) Γ(1 − ν, z) of a complex argument, on the principal branch.
 * @param nu The order, any finite real number.
 * @param z Any complex number. On the negative real axis, `im: 0` takes the upper side of the cut and `im: -0` the
 *   lower.
 * @returns From 0 along the positive axis, the value of `expintE`. Infinite parts on overflow, far to the left.
 * @example expintEComplex(1, { re: 0, im: 1 }).re // -0.3374039229009681
 * @see DLMF §8.19
 */
export function expintEComplex(nu: number, z: Complex | number): Complex {
  nu = real('nu', nu);
  z = complexArgument('z', z);
  if (z.im === 0 && z.re >= 0) return complex(expintE(nu, z.re), -z.im);
  if (!isFiniteComplex(z)) return z.re > -Infinity && !Number.isNaN(nu + z.im) ? complex(0) : complex(NaN, NaN);
  const scaled = gammaUpperComplex(1 - nu, z, { scaled: true });
  if (isFiniteComplex(scaled) || !(nu < 1)) return timesComplexExp(scaled, { re: dd(-z.re), im: dd(-z.im) });
  // Γ(1 − ν) z^(ν − 1) is so large that the rest does not count.
  const a = twoSum(1, -nu);
  const log = complexLogFor(nu, dd(z.re), { hi: z.im, lo: 0 });
  if (!(cAbs(z) <= a.hi || cAbs(z) < 1)) return complex(NaN, NaN);
  return timesComplexExp(complex(1), { re: ddSub(preciseLogGamma(a), ddMul(a, log.re)), im: ddNeg(ddMul(a, log.im)) });
}
