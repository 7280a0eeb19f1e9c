/**
 * Airy functions of a complex argument: the Maclaurin series near 0, and beyond it K of orders ⅓ and ⅔ (DLMF §9.6) at
 * ξ = (2/3) z^(3/2), which is formed in double-double. The other sectors are DLMF 9.2.11 and 9.2.12.
 */

import {
  type Complex,
  cAbs,
  cAdd,
  cExp,
  cMul,
  complex,
  cScale,
  cSqrt,
  dd,
  ddAdd,
  ddDivNumber,
  ddMulNumber,
  ddSub,
} from '@abscissa/linalg/internal';
import { airy as realAiry } from '../bessel/airy.js';
import { complexArgument } from '../support/arguments.js';
import { conjugated, halfTurns, preciseRoot } from '../support/complex.js';
import { AI_NODES, BI_NODES } from '../tables/airy.js';
import { smallOrderWaves } from './small-order.js';
import { combine, wave } from './waves.js';

/** The series cancel little within this |z|. */
const SERIES_RADIUS = 1.2;
/** Past this |z|, ξ overflows. */
const MAX_SIZE = 1e190;

/** e^(−2πi/3). */
export const CLOCKWISE: Complex = { re: -0.5, im: -0.8660254037844386 };

/** The solution of y″ = zy with this value and slope at 0, or its derivative. */
function bySeries(z: Complex, [start, startSlope]: readonly number[], derivative: boolean): Complex {
  const square = cMul(z, z);
  const cube = cMul(square, z);
  const sum = (first: number, second: number): Complex => {
    let total = complex(1);
    for (let k = 27; k > 0; k -= 3)
      total = cAdd(complex(1), cScale(cMul(total, cube), 1 / ((k + first) * (k + second))));
    return total;
  };
  if (derivative) return cAdd(cScale(cMul(square, sum(0, 2)), start / 2), cScale(sum(0, -2), startSlope));
  return cAdd(cScale(sum(0, -1), start), cScale(cMul(z, sum(0, 1)), startSlope));
}

/** e^ξ Ai(z) or e^ξ Ai′(z), which vary slowly, for |arg z| ≤ 2π/3. */
export function airyAmplitude(z: Complex, derivative: boolean): Complex {
  const root = cSqrt(z);
  const power = cMul(z, root);
  const xi = complex(power.re / 1.5, (z.im < 0 ? -1 : 1) * Math.abs(power.im / 1.5));
  if (cAbs(z) <= SERIES_RADIUS) return cMul(bySeries(z, AI_NODES[AI_NODES.length >> 1], derivative), cExp(xi));
  const nu = derivative ? 2 / 3 : 1 / 3;
  // In the left half-plane K is continued by DLMF 10.34.2.
  const side = z.im < 0 ? -1 : 1;
  const scaled =
    xi.re >= 0
      ? combine(smallOrderWaves, nu, xi, complex(0), complex(1), xi)
      : combine(smallOrderWaves, nu, cScale(xi, -1), complex(0, -side * Math.PI), halfTurns(-side * nu), xi);
  return cScale(cMul(scaled, derivative ? z : root), (derivative ? -1 : 1) / (Math.PI * Math.sqrt(3)));
}

/** Ai or Bi, or a derivative, for Im z > 0. */
function inUpperHalf(z: Complex, second: boolean, derivative: boolean): Complex {
  if (cAbs(z) <= SERIES_RADIUS) return bySeries(z, (second ? BI_NODES : AI_NODES)[AI_NODES.length >> 1], derivative);
  if (!(cAbs(z) < MAX_SIZE)) return !second && z.im < Math.sqrt(3) * z.re ? complex(0) : complex(NaN, NaN);
  const root = preciseRoot({ re: dd(z.re), im: dd(z.im) });
  const xi = {
    re: ddDivNumber(ddSub(ddMulNumber(root.re, z.re), ddMulNumber(root.im, z.im)), 1.5),
    im: ddDivNumber(ddAdd(ddMulNumber(root.re, z.im), ddMulNumber(root.im, z.re)), 1.5),
  };
  const part = (weight: Complex, rotation: Complex, sign: number): Complex => {
    const amplitude = airyAmplitude(cMul(rotation, z), derivative);
    return wave(derivative ? cMul(rotation, weight) : weight, amplitude, xi, sign, complex(0));
  };
  // Bi is i·Ai + 2e^(−πi/6) Ai(z·CLOCKWISE).
  const weight = second ? complex(0, 1) : complex(1);
  if (z.im >= -Math.sqrt(3) * z.re) {
    const decaying = part(weight, complex(1), -1);
    return second ? cAdd(decaying, part(complex(Math.sqrt(3), -1), CLOCKWISE, 1)) : decaying;
  }
  const sixth = complex(0.5, -CLOCKWISE.im);
  const growing = part(second ? complex(-CLOCKWISE.im, -0.5) : sixth, CLOCKWISE, 1);
  return cAdd(growing, part(cMul(weight, conjugated(sixth)), conjugated(CLOCKWISE), -1));
}

function airy(z: Complex, second: boolean, derivative: boolean): Complex {
  if (z.im === 0) return complex(realAiry(z.re, second, derivative ? 0 : 1, derivative ? 1 : 0), z.im);
  return z.im < 0 ? conjugated(inUpperHalf(conjugated(z), second, derivative)) : inUpperHalf(z, second, derivative);
}

/**
 * The Airy function Ai(z) of a complex argument.
 * @param z Any complex number.
 * @returns On the real axis, the value of `airyAi`. Infinite parts on overflow, and NaN past |z| = 10¹⁶, where the
 *   phase is lost.
 * @example airyAiComplex({ re: 1, im: 1 }).re // 0.060458308371838
 * @see DLMF §9.2
 */
export function airyAiComplex(z: Complex | number): Complex {
  z = complexArgument('z', z);
  return airy(z, false, false);
}

/**
 * The Airy function Bi(z) of a complex argument.
 * @param z Any complex number.
 * @returns On the real axis, the value of `airyBi`. Infinite parts on overflow, and NaN past |z| = 10¹⁶, where the
 *   phase is lost.
 * @example airyBiComplex({ re: 1, im: 1 }).re // 0.716658073382769
 */
export function airyBiComplex(z: Complex | number): Complex {
  z = complexArgument('z', z);
  return airy(z, true, false);
}

/**
 * The derivative of the Airy function Ai at a complex argument.
 * @param z Any complex number.
 * @returns On the real axis, the value of `airyAiPrime`. Infinite parts on overflow, and NaN past |z| = 10¹⁶, where the
 *   phase is lost.
 * @example airyAiPrimeComplex({ re: 1, im: 1 }).re // -0.130627953499648
 */
export function airyAiPrimeComplex(z: Complex | number): Complex {
  z = complexArgument('z', z);
  return airy(z, false, true);
}

/**
 * The derivative of the Airy function Bi at a complex argument.
 * @param z Any complex number.
 * @returns On the real axis, the value of `airyBiPrime`. Infinite parts on overflow, and NaN past |z| = 10¹⁶, where the
 *   phase is lost.
 * @example airyBiPrimeComplex({ re: 1, im: 1 }).re // 0.075662844174966
 */
export function airyBiPrimeComplex(z: Complex | number): Complex {
  z = complexArgument('z', z);
  return airy(z, true, true);
}
