import { refuse } from '../core/checks.js';
import type { Complex } from '../core/complex.js';
/** A real number, or anything with the numeric fields `re` and `im`, such as a value of complex.js or math.js. */
export type ComplexLike = number | Readonly<Complex>;

/** The argument as a plain complex number. NaN and infinity pass, as they do in `Math`. */
export function operand(name: string, z: ComplexLike): Complex {
  if (typeof z === 'number') return { re: z, im: 0 };
  if (typeof z?.re !== 'number' || typeof z.im !== 'number') refuse(name, z, 'a number or { re, im }');
  return { re: z.re, im: z.im };
}

export function realOperand(name: string, x: number): number {
  return typeof x === 'number' ? x : refuse(name, x, 'a number');
}
