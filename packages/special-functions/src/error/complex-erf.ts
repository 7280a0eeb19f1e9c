/** The error functions of a complex argument: series near 0 and the imaginary axis, and elsewhere the rule for the Faddeeva function. */

import { type Complex, cMul, complex, cScale, cSub } from '@abscissa/linalg/internal';
import { complexArgument } from '../support/arguments.js';
import { SQRT_PI } from '../tables/constants.js';
import { dawson, erf, erfc, timesExpOfSquare } from './erf.js';
import { erfSeries, poleWeight, ruleSum, timesComplexGaussian } from './faddeeva.js';

/** erf is its series within this |z|, where 1 − erfc would cancel. */
const SERIES_RADIUS = 1;
/** Where |x|(1 + |y|) is below this, the real part of 1 − erfc would cancel too. */
const BESIDE_AXIS = 0.25;

/** erf(iy) plus the integral of its derivative from iy to x + iy, by the series of e^(−t² − 2ity) in t. */
function besideImaginaryAxis(x: number, y: number): Complex {
  // The terms are real and imaginary in turn.
  let even = 1;
  let odd = -2 * x * y;
  let re = 0;
  let im = odd / 2;
  for (let k = 2; Math.abs(even) + Math.abs(odd) > 1e-17; k += 2) {
    even = (2 * x * (y * odd - x * even)) / k;
    odd = (-2 * x * (y * even + x * odd)) / (k + 1);
    re += even / (k + 1);
    im += odd / (k + 2);
  }
  return complex(
    timesExpOfSquare((2 / SQRT_PI) * x * (1 + re), y, 1),
    timesExpOfSquare((2 / SQRT_PI) * (dawson(y) + x * im), y, 1),
  );
}

/** erfc(x + iy) = e^(−z²) w(iz) for x, y ≥ 0, where w(iz) is the conjugate of w(y + ix). */
function complementInFirstQuadrant(x: number, y: number, isBesideOne: boolean): Complex {
  const sum = ruleSum(y, x);
  const wave = timesComplexGaussian(complex(sum.re, -sum.im), x, y);
  // The correction is at most 2e^(−4πx), and the two Gaussians that go with it cancel.
  if (y * y - x * x + 4 * Math.PI * x > 42 + x + y || (isBesideOne && 4 * Math.PI * x > 40)) return wave;
  const pole = poleWeight(y, x);
  return complex(wave.re + pole.re, wave.im - pole.im);
}

/**
 * The error function of a complex argument, (2/√π) ∫ e^(−t²) dt from 0 to z.
 * @param z Any complex number.
 * @returns Infinite parts where it overflows, far along the imaginary axis. `faddeeva` stays in range there.
 * @example erfComplex({ re: 1, im: 1 }).re // 1.3161512816979477
 * @see DLMF §7.2
 */
export function erfComplex(z: Complex | number): Complex {
  z = complexArgument('z', z);
  const { re: x, im: y } = z;
  if (y === 0) return complex(erf(x), y);
  if (x === 0) return complex(x, Math.abs(y) === Infinity ? y : timesExpOfSquare((2 / SQRT_PI) * dawson(y), y, 1));
  if (x * x + y * y < SERIES_RADIUS)
    return cMul(cScale(z, 2 / SQRT_PI), erfSeries(complex((y - x) * (y + x), -2 * x * y)));
  if (Math.abs(x) * (1 + Math.abs(y)) < BESIDE_AXIS) return besideImaginaryAxis(x, y);
  const { re, im } = complementInFirstQuadrant(Math.abs(x), Math.abs(y), true);
  return complex(x < 0 ? re - 1 : 1 - re, y < 0 ? im : -im);
}

/**
 * The complementary error function 1 − erf(z) of a complex argument, to relative accuracy however small.
 * @param z Any complex number.
 * @returns Zero on underflow, and infinite parts on overflow. `faddeeva` stays in range there.
 * @example erfcComplex({ re: 1, im: 1 }).im // -0.1904534692378347
 */
export function erfcComplex(z: Complex | number): Complex {
  z = complexArgument('z', z);
  const { re: x, im: y } = z;
  if (y === 0) return complex(erfc(x), -y);
  if (x === 0 || x * x + y * y < SERIES_RADIUS / 4) return cSub(complex(1), erfComplex(z));
  const { re, im } = complementInFirstQuadrant(Math.abs(x), Math.abs(y), x < 0);
  return complex(x < 0 ? 2 - re : re, y < 0 ? -im : im);
}
