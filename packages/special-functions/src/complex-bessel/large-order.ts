/**
 * I and K in the first quadrant for orders from 50: Debye's expansions (DLMF §10.41), and near the turning point w = iν
 * Olver's in Airy functions (DLMF §10.20). Both share the exponent η = s + ν log(w/(ν + s)), where s = √(ν² + w²).
 */

import {
  type Complex,
  cAbs,
  cAdd,
  cDiv,
  cExp,
  cLog,
  cMul,
  complex,
  cScale,
  cSqrt,
  cSub,
  DD_PI,
  dd,
  ddAdd,
  ddAddNumber,
  ddMul,
  ddMulNumber,
  ddSub,
  twoProduct,
  twoSum,
} from '@abscissa/linalg/internal';
import { TURNING_REGION } from '../bessel/debye.js';
import { complexHorner, conjugated, preciseRoot } from '../support/complex.js';
import { complexLogFor, type PreciseComplex } from '../support/complex-exponential.js';
import { DEBYE } from '../tables/bessel-large-order.js';
import { OLVER_A_TAYLOR, OLVER_B_TAYLOR } from '../tables/bessel-turning-point.js';
import { SQRT_TWO_PI } from '../tables/constants.js';
import { airyAmplitude, CLOCKWISE } from './airy.js';
import type { Waves } from './waves.js';

/** Within this |s/ν| the distance from the turning point is a series, since its closed form cancels. */
const SERIES_RADIUS = 0.1;

/** Σ rows[k](u)·stepᵏ. */
function expansion(rows: readonly (readonly number[])[], u: Complex, step: Complex): Complex {
  return rows.reduceRight((sum, row) => cAdd(cMul(sum, step), complexHorner(row, u.re, u.im)), complex(0));
}

function debyeAmplitudes(nu: number, s: Complex): [Complex, Complex] {
  const step = cDiv(complex(1), s);
  const t = cScale(step, nu);
  const square = cMul(t, t);
  let [even, odd, power] = [complex(0), complex(0), complex(1)];
  // The terms are at most about k!·(growth/2)ᵏ.
  const growth = 0.75 * cAbs(step) * (cAbs(square) + 1);
  for (let k = 1, bound = 1; k + 1 < DEBYE.length && bound > 1e-17; k += 2) {
    power = cMul(power, step);
    odd = cAdd(odd, cMul(power, complexHorner(DEBYE[k], square.re, square.im)));
    power = cMul(power, step);
    even = cAdd(even, cMul(power, complexHorner(DEBYE[k + 1], square.re, square.im)));
    bound *= growth * growth * k * (k + 1);
  }
  const scale = cScale(cSqrt(step), 1 / SQRT_TWO_PI);
  return [
    cMul(scale, cAdd(complex(1), cAdd(even, odd))),
    cMul(cScale(scale, Math.PI), cAdd(complex(1), cSub(even, odd))),
  ];
}

/** `distance` is η − iπν/2, which is −(2/3) ν ζ^(3/2). */
function olverWaves(nu: number, s: Complex, distance: Complex, exponent: PreciseComplex): Waves {
  const sigma = cScale(s, 1 / nu);
  const square = cMul(sigma, sigma);
  // (3/2)(atanh σ − σ)/σ³, whose powers have no cut here.
  const ratio =
    cAbs(sigma) < SERIES_RADIUS
      ? complexHorner(
          [3, 5, 7, 9, 11, 13, 15, 17].map((k) => 1.5 / k),
          square.re,
          square.im,
        )
      : cDiv(cScale(distance, -1.5 / nu), cMul(square, sigma));
  const log = cLog(ratio);
  const zeta = cMul(square, cExp(cScale(log, 2 / 3)));
  const cubeRoot = Math.cbrt(nu);
  const scale = cScale(cExp(cScale(log, 1 / 6)), Math.SQRT2 / cubeRoot);
  const step = complex(1 / (nu * nu));
  const a = cMul(scale, cAdd(complex(1), cMul(step, expansion(OLVER_A_TAYLOR, zeta, step))));
  const b = cMul(cScale(scale, 1 / (nu * cubeRoot)), expansion(OLVER_B_TAYLOR, zeta, step));
  const amplitude = (weight: Complex, rotation: Complex): Complex => {
    const point = cMul(rotation, cScale(zeta, cubeRoot * cubeRoot));
    return cMul(
      weight,
      cAdd(cMul(a, airyAmplitude(point, false)), cMul(cMul(b, rotation), airyAmplitude(point, true))),
    );
  };
  const isPastStokesLine = zeta.im < -Math.sqrt(3) * zeta.re && zeta.re < 0;
  return {
    growing: isPastStokesLine
      ? amplitude(complex(0.5, CLOCKWISE.im), conjugated(CLOCKWISE))
      : amplitude(complex(1), complex(1)),
    decaying: amplitude(complex(-Math.PI * CLOCKWISE.im, -Math.PI / 2), CLOCKWISE),
    exponent,
    isPastStokesLine,
  };
}

export function largeOrderWaves(nu: number, x: number, y: number): Waves {
  const root = preciseRoot({
    re: ddAdd(ddMul(twoSum(nu, -y), twoSum(nu, y)), twoProduct(x, x)),
    im: twoProduct(2 * x, y),
  });
  const above = complexLogFor(nu, dd(x), dd(y));
  const below = complexLogFor(nu, ddAddNumber(root.re, nu), root.im);
  const exponent = {
    re: ddAdd(root.re, ddMulNumber(ddSub(above.re, below.re), nu)),
    im: ddAdd(root.im, ddMulNumber(ddSub(above.im, below.im), nu)),
  };
  const s = complex(root.re.hi, root.im.hi);
  const distance = complex(exponent.re.hi, ddSub(exponent.im, ddMulNumber(DD_PI, nu / 2)).hi);
  if (cAbs(distance) < TURNING_REGION) return olverWaves(nu, s, distance, exponent);
  const [growing, decaying] = debyeAmplitudes(nu, s);
  return { growing, decaying, exponent, isPastStokesLine: distance.im > 0 && distance.re > -distance.im };
}
