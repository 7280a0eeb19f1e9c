/** The elementary functions, for real or complex arguments. */
import { type Complex, cExp, cLog } from '../core/complex.js';
import {
  cAcos,
  cAcosh,
  cAsin,
  cAsinh,
  cAtan,
  cAtanh,
  cCos,
  cCosh,
  cPow,
  cSin,
  cSinh,
  cSqrt,
  cTan,
  cTanh,
} from '../core/complex-elementary.js';
import { type ComplexLike, operand } from './operand.js';

/**
 * The exponential.
 * @param z Any real or complex number.
 * @returns e to the power z. A part overflows only if its own value does.
 * @throws `INVALID_ARGUMENT` for what is neither a number nor `{ re, im }`.
 * @example
 * import { exp } from '@abscissa/linalg/complex';
 * exp({ re: 1, im: 1 }) // { re: 1.4686939399159, im: 2.2873552871788 }
 */
export function exp(z: ComplexLike): Complex {
  return cExp(operand('z', z));
}

/**
 * The principal natural logarithm.
 * @param z Any number. The plane is cut along the negative real axis; there the sign of a zero part picks the side.
 * @returns A value with its imaginary part in [−π, π]. At zero the real part is −Infinity.
 * @throws `INVALID_ARGUMENT` for what is neither a number nor `{ re, im }`.
 * @example
 * import { log } from '@abscissa/linalg/complex';
 * log(-2) // { re: 0.6931471805599, im: 3.1415926535898 }
 */
export function log(z: ComplexLike): Complex {
  return cLog(operand('z', z));
}

/**
 * The principal square root.
 * @param z Any number. The plane is cut along the negative real axis; there the sign of a zero part picks the side.
 * @returns The root whose real part is not negative.
 * @throws `INVALID_ARGUMENT` for what is neither a number nor `{ re, im }`.
 * @example
 * import { sqrt } from '@abscissa/linalg/complex';
 * sqrt(-4) // { re: 0, im: 2 }
 */
export function sqrt(z: ComplexLike): Complex {
  return cSqrt(operand('z', z));
}

/**
 * The principal power, exp(w·log z).
 * @param z The base, with the cut of `log`.
 * @param w The exponent. Small whole ones are taken by multiplication, so that i² is exactly −1.
 * @returns z to the power w. Anything to the power 0 is 1.
 * @throws `INVALID_ARGUMENT` for what is neither a number nor `{ re, im }`.
 * @example
 * import { pow } from '@abscissa/linalg/complex';
 * pow({ re: 0, im: 1 }, { re: 0, im: 1 }).re // 0.20787957635076
 */
export function pow(z: ComplexLike, w: ComplexLike): Complex {
  return cPow(operand('z', z), operand('w', w));
}

/**
 * The sine.
 * @param z An angle in radians.
 * @returns sin z, which grows exponentially away from the real axis.
 * @throws `INVALID_ARGUMENT` for what is neither a number nor `{ re, im }`.
 * @example
 * import { sin } from '@abscissa/linalg/complex';
 * sin({ re: 1, im: 1 }) // { re: 1.2984575814160, im: 0.6349639147847 }
 */
export function sin(z: ComplexLike): Complex {
  return cSin(operand('z', z));
}

/**
 * The cosine.
 * @param z An angle in radians.
 * @returns cos z, which grows exponentially away from the real axis.
 * @throws `INVALID_ARGUMENT` for what is neither a number nor `{ re, im }`.
 * @example
 * import { cos } from '@abscissa/linalg/complex';
 * cos({ re: 1, im: 1 }) // { re: 0.8337300251311, im: -0.9888977057629 }
 */
export function cos(z: ComplexLike): Complex {
  return cCos(operand('z', z));
}

/**
 * The tangent.
 * @param z An angle in radians.
 * @returns tan z, which tends to ±i away from the real axis.
 * @throws `INVALID_ARGUMENT` for what is neither a number nor `{ re, im }`.
 * @example
 * import { tan } from '@abscissa/linalg/complex';
 * tan({ re: 1, im: 1 }) // { re: 0.2717525853195, im: 1.0839233273387 }
 */
export function tan(z: ComplexLike): Complex {
  return cTan(operand('z', z));
}

/**
 * The hyperbolic sine.
 * @param z Any real or complex number.
 * @returns sinh z, accurate near zero too.
 * @throws `INVALID_ARGUMENT` for what is neither a number nor `{ re, im }`.
 * @example
 * import { sinh } from '@abscissa/linalg/complex';
 * sinh({ re: 1, im: 1 }) // { re: 0.6349639147847, im: 1.2984575814160 }
 */
export function sinh(z: ComplexLike): Complex {
  return cSinh(operand('z', z));
}

/**
 * The hyperbolic cosine.
 * @param z Any real or complex number.
 * @returns cosh z. A part overflows only if its own value does.
 * @throws `INVALID_ARGUMENT` for what is neither a number nor `{ re, im }`.
 * @example
 * import { cosh } from '@abscissa/linalg/complex';
 * cosh({ re: 1, im: 1 }) // { re: 0.8337300251311, im: 0.9888977057629 }
 */
export function cosh(z: ComplexLike): Complex {
  return cCosh(operand('z', z));
}

/**
 * The hyperbolic tangent.
 * @param z Any real or complex number.
 * @returns tanh z, which tends to ±1 away from the imaginary axis.
 * @throws `INVALID_ARGUMENT` for what is neither a number nor `{ re, im }`.
 * @example
 * import { tanh } from '@abscissa/linalg/complex';
 * tanh({ re: 1, im: 1 }) // { re: 1.0839233273387, im: 0.2717525853195 }
 */
export function tanh(z: ComplexLike): Complex {
  return cTanh(operand('z', z));
}

/**
 * The principal inverse sine.
 * @param z Any number. The plane is cut on the real axis beyond ±1; there the sign of a zero part picks the side.
 * @returns A value with its real part in [−π/2, π/2].
 * @throws `INVALID_ARGUMENT` for what is neither a number nor `{ re, im }`.
 * @example
 * import { asin } from '@abscissa/linalg/complex';
 * asin(2) // { re: 1.5707963267949, im: 1.3169578969248 }
 */
export function asin(z: ComplexLike): Complex {
  return cAsin(operand('z', z));
}

/**
 * The principal inverse cosine.
 * @param z Any number. The plane is cut on the real axis beyond ±1; there the sign of a zero part picks the side.
 * @returns A value with its real part in [0, π].
 * @throws `INVALID_ARGUMENT` for what is neither a number nor `{ re, im }`.
 * @example
 * import { acos } from '@abscissa/linalg/complex';
 * acos(2) // { re: 0, im: -1.3169578969248 }
 */
export function acos(z: ComplexLike): Complex {
  return cAcos(operand('z', z));
}

/**
 * The principal inverse tangent.
 * @param z Any number. The plane is cut on the imaginary axis beyond ±i; there the sign of a zero part picks the side.
 * @returns A value with its real part in [−π/2, π/2]. At ±i the imaginary part is infinite.
 * @throws `INVALID_ARGUMENT` for what is neither a number nor `{ re, im }`.
 * @example
 * import { atan } from '@abscissa/linalg/complex';
 * atan({ re: 1, im: 1 }) // { re: 1.0172219678979, im: 0.4023594781085 }
 */
export function atan(z: ComplexLike): Complex {
  return cAtan(operand('z', z));
}

/**
 * The principal inverse hyperbolic sine.
 * @param z Any number. The plane is cut on the imaginary axis beyond ±i; there the sign of a zero part picks the side.
 * @returns A value with its imaginary part in [−π/2, π/2].
 * @throws `INVALID_ARGUMENT` for what is neither a number nor `{ re, im }`.
 * @example
 * import { asinh } from '@abscissa/linalg/complex';
 * asinh({ re: 1, im: 1 }) // { re: 1.0612750619050, im: 0.6662394324925 }
 */
export function asinh(z: ComplexLike): Complex {
  return cAsinh(operand('z', z));
}

/**
 * The principal inverse hyperbolic cosine.
 * @param z Any number. The plane is cut on the real axis below 1; there the sign of a zero part picks the side.
 * @returns A value whose real part is not negative, with its imaginary part in [−π, π].
 * @throws `INVALID_ARGUMENT` for what is neither a number nor `{ re, im }`.
 * @example
 * import { acosh } from '@abscissa/linalg/complex';
 * acosh(-2) // { re: 1.3169578969248, im: 3.1415926535898 }
 */
export function acosh(z: ComplexLike): Complex {
  return cAcosh(operand('z', z));
}

/**
 * The principal inverse hyperbolic tangent.
 * @param z Any number. The plane is cut on the real axis beyond ±1; there the sign of a zero part picks the side.
 * @returns A value with its imaginary part in [−π/2, π/2]. At ±1 the real part is infinite.
 * @throws `INVALID_ARGUMENT` for what is neither a number nor `{ re, im }`.
 * @example
 * import { atanh } from '@abscissa/linalg/complex';
 * atanh(2) // { re: 0.5493061443341, im: 1.5707963267949 }
 */
export function atanh(z: ComplexLike): Complex {
  return cAtanh(operand('z', z));
}
