/** Assertions shared by this package's tests. */
import type { Complex } from '@abscissa/linalg/internal';

/** Throws unless |got − want| ≤ tolerance·scale. */
export function assertClose(got: number, want: number, tolerance: number, scale: number = Math.abs(want)): void {
  if (got !== want && !(Math.abs(got - want) <= tolerance * scale)) throw new Error(`got ${got}, want ${want}`);
}

/** The same by modulus. */
export function assertComplexClose(
  got: Complex,
  want: Complex,
  tolerance: number,
  scale = Math.hypot(want.re, want.im),
): void {
  if (!(Math.hypot(got.re - want.re, got.im - want.im) <= tolerance * scale))
    throw new Error(`got ${JSON.stringify(got)}, want ${JSON.stringify(want)}`);
}

/** The error of `got` in units of 2⁻⁵², relative to the amplitude where there is one and otherwise to the value. */
export function errorInUnits(got: number | Complex, want: number | Complex, amplitude?: number): number {
  const [u, v] = [got, want].map((value) => (typeof value === 'number' ? { re: value, im: 0 } : value));
  return Math.hypot(u.re - v.re, u.im - v.im) / (amplitude ?? Math.hypot(v.re, v.im)) / Number.EPSILON;
}
