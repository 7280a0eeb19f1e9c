/** Γ of a complex argument: Stirling's series after an upward shift, with its large terms in double-double. */

import {
  type Complex,
  cAbs,
  cAdd,
  cDiv,
  cLog,
  cMul,
  complex,
  cSub,
  DD_PI,
  type DoubleDouble,
  dd,
  ddAdd,
  ddAddNumber,
  ddMul,
  ddMulNumber,
  ddNeg,
  ddSub,
  hypot,
  twoSum,
} from '@abscissa/linalg/internal';
import { complexArgument } from '../support/arguments.js';
import { type PreciseComplex, preciseComplexLog, timesComplexExp } from '../support/complex-exponential.js';
import { HUGE } from '../support/exponential.js';
import { sinPi } from '../support/trigonometric.js';
import { LOG_SQRT_TWO_PI } from '../tables/constants.js';
import { LOG_GAMMA_TAYLOR, STIRLING } from '../tables/gamma.js';
import { gamma, isGammaPole, STIRLING_MIN } from './gamma.js';
import { logGamma } from './log-gamma.js';

/** log Γ(x + iy) for x ≥ 0 and y ≥ 0. */
function logGammaRightHalf(x: DoubleDouble, y: number): PreciseComplex {
  let shifted = x;
  let productRe = dd(1);
  let productIm = dd(0);
  let angle = 0;
  for (; hypot(shifted.hi, y) < STIRLING_MIN; shifted = ddAddNumber(shifted, 1)) {
    [productRe, productIm] = [
      ddSub(ddMul(productRe, shifted), ddMulNumber(productIm, y)),
      ddAdd(ddMul(productIm, shifted), ddMulNumber(productRe, y)),
    ];
    angle += Math.atan2(y, shifted.hi);
  }
  const inverse = cDiv(complex(1), complex(shifted.hi, y));
  const square = cMul(inverse, inverse);
  const series = cMul(
    inverse,
    STIRLING.reduceRight((sum, term) => cAdd(cMul(sum, square), complex(term)), complex(0)),
  );
  const log = preciseComplexLog(shifted, y);
  const power = ddAddNumber(shifted, -0.5);
  const re = ddAdd(ddSub(ddMul(power, log.re), ddAdd(ddMulNumber(log.im, y), shifted)), LOG_SQRT_TWO_PI);
  const im = ddAdd(ddMul(power, log.im), ddMulNumber(ddAddNumber(log.re, -1), y));
  const divisor = preciseComplexLog(productRe, productIm.hi);
  const turns = ddMulNumber(DD_PI, 2 * Math.round((angle - divisor.im.hi) / (2 * Math.PI)));
  return {
    re: ddAddNumber(ddSub(re, divisor.re), series.re),
    im: ddAddNumber(ddSub(im, ddAdd(divisor.im, turns)), series.im),
  };
}

/** log Γ(x + iy), continuous off the negative real axis. */
function preciseLogGammaComplex(x: number, y: number): PreciseComplex {
  if (y < 0 || Object.is(y, -0)) {
    const { re, im } = preciseLogGammaComplex(x, -y);
    return { re, im: ddNeg(im) };
  }
  if (x >= 0) return logGammaRightHalf(dd(x), y);
  // Reflection, with sin πz = (i/2) e^(−iπz) (1 − e^(2πiz)), whose last factor stays in the right half-plane.
  const mirror = logGammaRightHalf(twoSum(1, -x), y);
  const decay = Math.exp(-2 * Math.PI * y);
  const factor = cLog(complex(2 * decay * sinPi(x) ** 2 - Math.expm1(-2 * Math.PI * y), -decay * sinPi(2 * x)));
  return {
    re: ddAddNumber(ddSub(ddMulNumber(LOG_SQRT_TWO_PI, 2), ddAdd(ddMulNumber(DD_PI, y), mirror.re)), -factor.re),
    im: ddAddNumber(ddAdd(ddMul(DD_PI, twoSum(x, -0.5)), mirror.im), -factor.im),
  };
}

/**
 * The gamma function Γ(z) of a complex argument.
 * @param z Any complex number.
 * @returns On the real axis, the value of `gamma`, with its poles.
 * @example gammaComplex({ re: 1, im: 1 }).re // 0.498015668118356
 */
export function gammaComplex(z: Complex): Complex {
  z = complexArgument('z', z);
  if (z.im === 0) return complex(gamma(z.re), z.im);
  return timesComplexExp(complex(1), preciseLogGammaComplex(z.re, z.im));
}

/**
 * The principal branch of the logarithm of the gamma function, which is continuous off the negative real axis.
 * @param z Any complex number. On the negative real axis, `im: 0` takes the upper side of the cut and `im: -0` the
 *   lower.
 * @returns A real part of +∞ at the poles. The imaginary part is not reduced to (−π, π].
 * @example logGammaComplex({ re: 1, im: 1 }).im // -0.3016403204675332
 */
export function logGammaComplex(z: Complex): Complex {
  z = complexArgument('z', z);
  if (z.im === 0 && (z.re > 0 || isGammaPole(z.re))) return complex(logGamma(z.re), z.im);
  if (cAbs(z) > HUGE) return cMul(z, cSub(cLog(z), complex(1)));
  // Near the zeros at 1 and 2 the Taylor series keeps the relative accuracy that the shift would lose.
  const nearest = Math.round(z.re);
  const step = complex(z.re - nearest, z.im);
  if ((nearest === 1 || nearest === 2) && cAbs(step) < 0.05) {
    let sum = complex(0);
    const coefficients = LOG_GAMMA_TAYLOR[nearest - 1];
    for (let k = coefficients.length - 1; k >= 0; k--) sum = cMul(cAdd(sum, complex(coefficients[k])), step);
    return sum;
  }
  const { re, im } = preciseLogGammaComplex(z.re, z.im);
  return complex(re.hi, im.hi);
}
