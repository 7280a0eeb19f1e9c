/**
 * Γ, log Γ and ψ of a complex argument: Stirling's series after an upward shift, and reflection in the left half-plane.
 * log Γ is in plain double unless it is small. Γ needs the large terms of the series in double-double, since they are
 * its exponent and its phase.
 */

import {
  type Complex,
  cAbs,
  cAdd,
  cDiv,
  cLog,
  cMul,
  complex,
  cScale,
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
import { turn } from '../support/angle.js';
import { complexArgument } from '../support/arguments.js';
import { complexHorner, conjugated, isBelowAxis, isFiniteComplex, scaledSinPi } from '../support/complex.js';
import { complexLogFor, type PreciseComplex, timesComplexExp } from '../support/complex-exponential.js';
import { HUGE } from '../support/exponential.js';
import { cosPi, sinPi } from '../support/trigonometric.js';
import { DIGAMMA_ROOT, LOG_SQRT_TWO_PI } from '../tables/constants.js';
import { DIGAMMA_SERIES, DIGAMMA_TAYLOR, LOG_GAMMA_TAYLOR, STIRLING } from '../tables/gamma.js';
import { digamma } from './digamma.js';
import { gamma, isGammaPole, STIRLING_MIN } from './gamma.js';
import { logGamma } from './log-gamma.js';

/** From this |Im z| the poles are too far to matter, and Stirling's series holds in the left half-plane too. */
const CLEAR_OF_POLES = 7;
/** The shift leaves an absolute error of some 25 units in the plain logarithm, so it must be at least this large. */
const MIN_PLAIN_LOG = 4;
/** Within these distances of their zeros, log Γ and ψ are Taylor series. */
const LOG_GAMMA_RADIUS = 0.2;
const DIGAMMA_RADIUS = 0.5;

/** True also for NaN, which must end the shifts. */
function isStirling(x: number, y: number): boolean {
  return !(x * x + y * y < STIRLING_MIN * STIRLING_MIN);
}

/** log Γ(z) − (z − ½) log z + z − log √(2π). The series is reduced modulo the real quadratic that 1/z² satisfies. */
function correction(x: number, y: number): Complex {
  const scale = 1 / (x * x + y * y);
  const re = x * scale;
  const im = -y * scale;
  const trace = 2 * (re - im) * (re + im);
  const norm = scale * scale;
  let linear = 0;
  let constant = 0;
  for (let k = scale < 1e-3 ? 4 : STIRLING.length - 1; k >= 0; k--) {
    const next = constant + trace * linear;
    constant = STIRLING[k] - norm * linear;
    linear = next;
  }
  const sumRe = constant + 0.5 * trace * linear;
  const sumIm = 2 * re * im * linear;
  return complex(re * sumRe - im * sumIm, re * sumIm + im * sumRe);
}

/** log Γ(x + iy) by Stirling's series, in double-double. */
function preciseStirling(x: DoubleDouble, y: number): PreciseComplex {
  const series = correction(x.hi, y);
  const log = complexLogFor(x.hi + Math.abs(y), x, dd(y));
  const power = ddAddNumber(x, -0.5);
  const re = ddAdd(ddSub(ddMul(power, log.re), ddAdd(ddMulNumber(log.im, y), x)), LOG_SQRT_TWO_PI);
  const im = ddAdd(ddMul(power, log.im), ddMulNumber(ddAddNumber(log.re, -1), y));
  return { re: ddAddNumber(re, series.re), im: ddAddNumber(im, series.im) };
}

/** Γ(x + iy) for x ≥ 0, as e^log/divisor. */
export function gammaInParts(x: DoubleDouble, y: number): { log: PreciseComplex; divisor: Complex } {
  let re = 1;
  let im = 0;
  let shift = 0;
  for (; !isStirling(x.hi + shift, y); shift++) {
    const next = re * (x.hi + shift) - im * y;
    im = re * y + im * (x.hi + shift);
    re = next;
  }
  return { log: preciseStirling(ddAddNumber(x, shift), y), divisor: complex(re, im) };
}

/** log Γ(x + iy) for y ≥ 0, and x ≥ 0 unless the shift is not needed, in plain double. */
function plainLogGamma(x: number, y: number): Complex {
  let re = 1;
  let im = 0;
  let shift = 0;
  let turns = 0;
  for (; !isStirling(x + shift, y); shift++) {
    const next = re * y + im * (x + shift);
    // Each factor turns the product by at most a right angle.
    if (im >= 0 && next < 0) turns++;
    re = re * (x + shift) - im * y;
    im = next;
  }
  const u = x + shift;
  const series = correction(u, y);
  const log = Math.log(u * u + y * y) / 2 - 1;
  const angle = Math.atan2(y, u);
  let valueRe = (u - 0.5) * log - y * angle + (LOG_SQRT_TWO_PI.hi - 0.5 + series.re);
  let valueIm = (u - 0.5) * angle + y * log + series.im;
  if (shift > 0) {
    valueRe -= Math.log(hypot(re, im));
    valueIm -= Math.atan2(im, re) + 2 * Math.PI * turns;
  }
  return complex(valueRe, valueIm);
}

/** The same for x ≥ 0, in double-double. */
function preciseRightHalf(x: DoubleDouble, y: number): PreciseComplex {
  let shifted = x;
  let re = dd(1);
  let im = dd(0);
  let turns = 0;
  for (; !isStirling(shifted.hi, y); shifted = ddAddNumber(shifted, 1)) {
    const next = ddAdd(ddMul(im, shifted), ddMulNumber(re, y));
    if (im.hi >= 0 && next.hi < 0) turns++;
    re = ddSub(ddMul(re, shifted), ddMulNumber(im, y));
    im = next;
  }
  const value = preciseStirling(shifted, y);
  const divisor = complexLogFor(1, re, im);
  return { re: ddSub(value.re, divisor.re), im: ddSub(value.im, ddAdd(divisor.im, ddMulNumber(DD_PI, 2 * turns))) };
}

/** log(1 − e^(2πiz)), which stays in the right half-plane. With it, sin πz = (i/2) e^(−iπz) (1 − e^(2πiz)). */
function logOfPoleFactor(x: number, y: number): Complex {
  const excess = Math.expm1(-2 * Math.PI * y);
  // Both parts have period 1 in x.
  turn.to(Math.PI * (x - Math.round(x)), 0);
  const weight = 2 * (1 + excess) * turn.sin;
  const re = weight * turn.sin - excess;
  const im = -weight * turn.cos;
  return complex(Math.log(hypot(re, im)), Math.atan2(im, re));
}

/** log Γ(x + iy) for y ≥ 0, where Stirling's series does not hold as it stands. */
function nearAxis(x: number, y: number): Complex {
  if (x >= 0) {
    const plain = plainLogGamma(x, y);
    return plain.re * plain.re + plain.im * plain.im > MIN_PLAIN_LOG * MIN_PLAIN_LOG ? plain : smallLogGamma(x, y);
  }
  const factor = logOfPoleFactor(x, y);
  const mirror = plainLogGamma(1 - x, y);
  const plain = complex(
    2 * LOG_SQRT_TWO_PI.hi - Math.PI * y - mirror.re - factor.re,
    Math.PI * (x - 0.5) + mirror.im - factor.im,
  );
  return cAbs(plain) < MIN_PLAIN_LOG ? preciseLeftHalf(x, y, factor) : plain;
}

function preciseLeftHalf(x: number, y: number, factor: Complex): Complex {
  const { re, im } = preciseRightHalf(twoSum(1, -x), y);
  return complex(
    ddAddNumber(ddSub(ddMulNumber(LOG_SQRT_TWO_PI, 2), ddAdd(ddMulNumber(DD_PI, y), re)), -factor.re).hi,
    ddAddNumber(ddAdd(ddMul(DD_PI, twoSum(x, -0.5)), im), -factor.im).hi,
  );
}

function smallLogGamma(x: number, y: number): Complex {
  const nearest = Math.round(x);
  if ((nearest === 1 || nearest === 2) && hypot(x - nearest, y) < LOG_GAMMA_RADIUS)
    return cMul(complex(x - nearest, y), complexHorner(LOG_GAMMA_TAYLOR[nearest - 1], x - nearest, y));
  const { re, im } = preciseRightHalf(dd(x), y);
  return complex(re.hi, im.hi);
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
  if (z.re >= 0) {
    const { log, divisor } = gammaInParts(dd(z.re), z.im);
    return timesComplexExp(cDiv(complex(1), divisor), log);
  }
  const y = Math.abs(z.im);
  const { log, divisor } = gammaInParts(twoSum(1, -z.re), -y);
  const value = timesComplexExp(cDiv(cScale(divisor, Math.PI), scaledSinPi(z.re, y)), {
    re: ddNeg(ddAdd(log.re, ddMulNumber(DD_PI, y))),
    im: ddNeg(log.im),
  });
  return z.im < 0 ? conjugated(value) : value;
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
  const { re: x, im: y } = z;
  if (y === 0 && (x > 0 || isGammaPole(x))) return complex(logGamma(x), y);
  if (!(x * x + y * y < HUGE)) return cMul(z, cSub(cLog(z), complex(1)));
  const size = Math.abs(y);
  const value = isStirling(x, y) && (x > 0 || size >= CLEAR_OF_POLES) ? plainLogGamma(x, size) : nearAxis(x, size);
  if (isBelowAxis(z)) value.im = -value.im;
  return value;
}

/** ψ(x + iy) for x ≥ 0, by DLMF 5.11.2. */
function digammaRightHalf(x: number, y: number): Complex {
  const fromRoot = x - DIGAMMA_ROOT.hi - DIGAMMA_ROOT.lo;
  if (hypot(fromRoot, y) < DIGAMMA_RADIUS)
    return cMul(complex(fromRoot, y), complexHorner(DIGAMMA_TAYLOR, fromRoot, y));
  let shift = 0;
  while (!isStirling(x + shift, y)) shift++;
  const inverse = cDiv(complex(1), complex(x + shift, y));
  const square = cMul(inverse, inverse);
  let sum = cAdd(cScale(inverse, 0.5), cMul(square, complexHorner(DIGAMMA_SERIES, square.re, square.im)));
  for (let k = shift - 1; k >= 0; k--) sum = cAdd(sum, cDiv(complex(1), complex(x + k, y)));
  return cSub(cLog(complex(x + shift, y)), sum);
}

/**
 * The digamma function ψ(z) = Γ′(z)/Γ(z) of a complex argument.
 * @param z Any complex number.
 * @returns On the real axis, the value of `digamma`, with its poles.
 * @example digammaComplex({ re: 1, im: 1 }).re // 0.094650320622477
 * @see DLMF §5.2
 */
export function digammaComplex(z: Complex | number): Complex {
  z = complexArgument('z', z);
  const { re: x, im: y } = z;
  if (y === 0) return complex(digamma(x), y);
  if (!isFiniteComplex(z)) return x === -Infinity || Number.isNaN(x + y) ? complex(NaN, NaN) : cLog(z);
  if (x >= 0) return digammaRightHalf(x, y);
  // ψ(z) = ψ(1 − z) − π cot πz, where cos πz is e^(π|y|) times this.
  const excess = Math.expm1(-2 * Math.PI * Math.abs(y)) / 2;
  const cotangent = cDiv(complex(cosPi(x) * (1 + excess), sinPi(x) * excess), scaledSinPi(x, Math.abs(y)));
  return cSub(digammaRightHalf(1 - x, -y), cScale(y < 0 ? conjugated(cotangent) : cotangent, Math.PI));
}
