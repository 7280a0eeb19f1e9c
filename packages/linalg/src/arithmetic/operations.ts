/** Arithmetic on complex numbers. A real operand has no imaginary part, so it never changes the sign of a zero. */
import { type Complex, cAbs, cAdd, cScale } from '../core/complex.js';
import { cProduct, cQuotient } from '../core/complex-elementary.js';
import { type ComplexLike, operand, realOperand } from './operand.js';

/**
 * A complex number from its parts.
 * @param re The real part.
 * @param im The imaginary part. Default 0.
 * @returns A plain object, as all functions here return.
 * @throws `INVALID_ARGUMENT` for what is not a number.
 * @example
 * import { complex } from '@abscissa/linalg/complex';
 * complex(3, 4) // { re: 3, im: 4 }
 */
export function complex(re: number, im = 0): Complex {
  return { re: realOperand('re', re), im: realOperand('im', im) };
}

/**
 * A complex number from its modulus and angle.
 * @param radius The distance from zero. A negative one points the other way.
 * @param angle In radians, anticlockwise from the positive real axis.
 * @returns radius·(cos angle + i sin angle).
 * @throws `INVALID_ARGUMENT` for what is not a number.
 * @example
 * import { polar } from '@abscissa/linalg/complex';
 * polar(2, Math.PI / 6) // { re: 1.7320508075689, im: 1.0000000000000 }
 */
export function polar(radius: number, angle: number): Complex {
  const re = realOperand('radius', radius) * Math.cos(realOperand('angle', angle));
  return { re, im: angle === 0 ? angle : radius * Math.sin(angle) };
}

/**
 * The sum of two real or complex numbers.
 * @param a The first term.
 * @param b The second term.
 * @returns a + b.
 * @throws `INVALID_ARGUMENT` for what is neither a number nor `{ re, im }`.
 * @example
 * import { add } from '@abscissa/linalg/complex';
 * add(1, { re: 2, im: 3 }) // { re: 3, im: 3 }
 */
export function add(a: ComplexLike, b: ComplexLike): Complex {
  const { re, im } = cAdd(operand('a', a), operand('b', b));
  if (typeof a === 'number') return { re, im: typeof b === 'number' ? 0 : b.im };
  return { re, im: typeof b === 'number' ? a.im : im };
}

/**
 * The difference of two real or complex numbers.
 * @param a What is subtracted from.
 * @param b What is subtracted.
 * @returns a − b.
 * @throws `INVALID_ARGUMENT` for what is neither a number nor `{ re, im }`.
 * @example
 * import { subtract } from '@abscissa/linalg/complex';
 * subtract(1, { re: 2, im: 3 }) // { re: -1, im: -3 }
 */
export function subtract(a: ComplexLike, b: ComplexLike): Complex {
  return add(a, typeof b === 'number' ? -b : cScale(operand('b', b), -1));
}

/**
 * The product of two real or complex numbers.
 * @param a The first factor.
 * @param b The second factor.
 * @returns ab. A part overflows only if its own value does.
 * @throws `INVALID_ARGUMENT` for what is neither a number nor `{ re, im }`.
 * @example
 * import { multiply } from '@abscissa/linalg/complex';
 * multiply({ re: 1, im: 2 }, { re: 3, im: 4 }) // { re: -5, im: 10 }
 */
export function multiply(a: ComplexLike, b: ComplexLike): Complex {
  if (typeof a === 'number') return typeof b === 'number' ? complex(a * b) : cScale(operand('b', b), a);
  return typeof b === 'number' ? cScale(operand('a', a), b) : cProduct(operand('a', a), operand('b', b));
}

/**
 * The quotient of two real or complex numbers.
 * @param a The dividend.
 * @param b The divisor.
 * @returns a/b, without needless overflow or underflow. Division by zero gives an infinite part, and 0/0 NaN.
 * @throws `INVALID_ARGUMENT` for what is neither a number nor `{ re, im }`.
 * @example
 * import { divide } from '@abscissa/linalg/complex';
 * divide({ re: -5, im: 10 }, { re: 3, im: 4 }) // { re: 1, im: 2 }
 */
export function divide(a: ComplexLike, b: ComplexLike): Complex {
  const dividend = operand('a', a);
  if (typeof b !== 'number' || b === 0) return cQuotient(dividend, operand('b', b));
  return { re: dividend.re / b, im: typeof a === 'number' ? 0 : dividend.im / b };
}

/**
 * The mirror image in the real axis.
 * @param z Any real or complex number.
 * @returns z with the sign of its imaginary part changed, also where that is zero.
 * @throws `INVALID_ARGUMENT` for what is neither a number nor `{ re, im }`.
 * @example
 * import { conjugate } from '@abscissa/linalg/complex';
 * conjugate({ re: 1, im: 2 }) // { re: 1, im: -2 }
 */
export function conjugate(z: ComplexLike): Complex {
  const { re, im } = operand('z', z);
  return { re, im: -im };
}

/**
 * The modulus, or distance from zero.
 * @param z Any real or complex number.
 * @returns |z|, with neither overflow nor underflow in the squares.
 * @throws `INVALID_ARGUMENT` for what is neither a number nor `{ re, im }`.
 * @example
 * import { abs } from '@abscissa/linalg/complex';
 * abs({ re: 3, im: 4 }) // 5
 */
export function abs(z: ComplexLike): number {
  return cAbs(operand('z', z));
}

/**
 * The angle from the positive real axis.
 * @param z Any real or complex number.
 * @returns Radians in [−π, π]. On the negative real axis it is π, or −π where the imaginary part is −0.
 * @throws `INVALID_ARGUMENT` for what is neither a number nor `{ re, im }`.
 * @example
 * import { arg } from '@abscissa/linalg/complex';
 * arg(-1) // 3.141592653589793
 */
export function arg(z: ComplexLike): number {
  const { re, im } = operand('z', z);
  return Math.atan2(im, re);
}
