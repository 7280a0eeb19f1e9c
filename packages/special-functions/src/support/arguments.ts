/** The conversion of arguments that every public function begins with. */
import { type Complex, checkObject, refuse } from '@abscissa/linalg/internal';

function convert(name: string, value: number): number {
  try {
    return +value;
  } catch {
    return refuse(name, value, 'a number, or convertible to one');
  }
}

/**
 * The argument as `Math.sin` would take it. What `Math.sin` answers with a TypeError (a BigInt, a Symbol, an object
 * with no primitive value) is refused. The conversion is apart, so that this check inlines to nothing.
 */
export function real(name: string, value: number): number {
  return typeof value === 'number' ? value : convert(name, value);
}

/** A complex argument, each part converted by `real`. A number, or a string for one, lies on the real axis. */
export function complexArgument(name: string, value: Complex | number): Complex {
  if (typeof value === 'number' || typeof value === 'string') return { re: +value, im: 0 };
  const { re, im } = checkObject(name, value);
  if (typeof re === 'number' && typeof im === 'number') return value;
  return { re: real(`${name}.re`, re), im: real(`${name}.im`, im) };
}
