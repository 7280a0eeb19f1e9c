/**
 * The Faddeeva function, by the trapezoidal and midpoint rules with a correction for the pole
 * (Chiarella and Reichel 1968; Matta and Reichel 1971). Of the two, the one whose nodes are farther from z is used.
 */

import { type Complex, cAdd, cDiv, complex, cScale, cSub, ddSub, twoProduct } from '@abscissa/linalg/internal';
import { complexArgument } from '../support/arguments.js';
import { timesComplexExp } from '../support/complex-exponential.js';
import { exactSquare, timesExp } from '../support/exponential.js';
import { cosPi, sinPi } from '../support/trigonometric.js';
import { SQRT_PI } from '../tables/constants.js';
import { GAUSSIAN_SAMPLES } from '../tables/error.js';
import { dawson, erfcx } from './erf.js';

/** The rules err by e^(−(π/STEP)²) = 7e-18. */
const STEP = 0.5;
/** From here the first term of the asymptotic series is exact to rounding. */
const FIRST_TERM_ONLY = 1e9;

/** e^(−z²). */
function gaussian(x: number, y: number): Complex {
  if (Math.abs(x) > 30 + Math.abs(y) * 1.01) return complex(0);
  const re = ddSub(twoProduct(y, y), twoProduct(x, x));
  return timesComplexExp(complex(1), { re, im: twoProduct(-2 * x, y) });
}

function inFirstQuadrant(x: number, y: number): Complex {
  if (x + y > FIRST_TERM_ONLY) return x + y === Infinity ? complex(0) : cDiv(complex(0, 1 / SQRT_PI), complex(x, y));
  const offset = (x / STEP) % 1;
  const trapezoidal = offset > 0.25 && offset < 0.75;
  let re = 0;
  let im = 0;
  for (let k = GAUSSIAN_SAMPLES.length - (trapezoidal ? 2 : 1); k >= 0; k -= 2) {
    // The nodes ±t together, in a form whose real part has no cancellation.
    const t = (k * STEP) / 2;
    const weight = ((k === 0 ? 0.5 : 1) * GAUSSIAN_SAMPLES[k]) / (((x - t) ** 2 + y * y) * ((x + t) ** 2 + y * y));
    re += weight * (x * x + y * y + t * t);
    im += weight * ((x - t) * (x + t) + y * y);
  }
  const sum = complex((2 * STEP * y * re) / Math.PI, (2 * STEP * x * im) / Math.PI);
  if (y >= Math.PI / STEP) return sum;
  const size = (trapezoidal ? -1 : 1) * Math.exp((2 * Math.PI * y) / STEP);
  const divisor = complex(1 + size * cosPi(2 * offset), -size * sinPi(2 * offset));
  return cAdd(sum, cDiv(cScale(gaussian(x, y), 2), divisor));
}

/**
 * The Faddeeva function w(z) = e^(−z²) erfc(−iz). Its real part is the Voigt profile.
 * @param z Any complex number.
 * @returns Infinite parts where it overflows, far down in the lower half-plane.
 * @example faddeeva({ re: 1, im: 1 }).re // 0.3047442052569126
 * @see DLMF 7.2.3
 */
export function faddeeva(z: Complex): Complex {
  z = complexArgument('z', z);
  const { re: x, im: y } = z;
  if (x === 0) return complex(erfcx(y), x);
  if (y === 0) return complex(timesExp(1, exactSquare(x, -1)), (2 / SQRT_PI) * dawson(x));
  const { re, im } = inFirstQuadrant(Math.abs(x), Math.abs(y));
  if (y > 0) return complex(re, x < 0 ? -im : im);
  return cSub(cScale(gaussian(x, y), 2), complex(re, x < 0 ? im : -im));
}
