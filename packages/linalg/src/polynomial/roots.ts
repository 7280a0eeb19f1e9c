import { checkLength, checkLimit, finiteVector, refuse } from '../core/checks.js';
import { type ComplexVector, complex, hypot } from '../core/complex.js';
import { type ComplexVectorLike, isComplex } from '../storage/paired.js';
import { identityPermutation } from '../storage/shape.js';
import { aberthRoots } from './aberth.js';
import { Polynomial } from './evaluate.js';

/** The time grows as the square of the degree, and is some seconds here. */
const MAX_DEGREE = 10000;

/**
 * Makes the roots of a real polynomial exactly real or exactly conjugate. Those furthest from the axis go
 * first, and each takes for its partner the root that is closest to its mirror image.
 */
function symmetrize(p: Polynomial, { re, im }: ComplexVector): void {
  const slant = re.map((x, i) => Math.abs(im[i]) / hypot(x, im[i]));
  const isFree = new Uint8Array(re.length).fill(1);
  const isRoot = (x: number, y: number): boolean => x !== 0 && p.evaluate(complex(x, y), true).vanishes;
  for (const i of identityPermutation(re.length).sort((j, k) => slant[k] - slant[j])) {
    if (!isFree[i]) continue;
    isFree[i] = 0;
    let partner = -1;
    for (let j = 0, nearest = Infinity; j < re.length; j++) {
      const distance = isFree[j] ? Math.abs(re[j] - re[i]) + Math.abs(im[j] + im[i]) : Infinity;
      if (distance < nearest) [partner, nearest] = [j, distance];
    }
    // A root is real if rounding cannot tell it from the axis. The test halfway keeps a real neighbour from passing for it.
    if (partner < 0 || slant[i] <= 4 * Number.EPSILON || (isRoot(re[i], 0) && isRoot(re[i], im[i] / 2))) {
      im[i] = 0;
    } else {
      isFree[partner] = 0;
      re[partner] = re[i];
      im[partner] = -im[i];
    }
  }
}

/**
 * All roots of a polynomial, each to the relative accuracy that its own condition allows, however far apart their
 * sizes are. A root of multiplicity m comes m times, with about 32/m digits.
 * @param coefficients Ascending, as for `horner`: real, or `{ re, im }`. Zeros at the end lower the degree.
 * @returns The roots, by real part and then imaginary part. Those of a real polynomial are exactly real or exactly
 *   conjugate.
 * @throws `INVALID_ARGUMENT` if all coefficients are zero; `NOT_FINITE` for NaN, infinity, or a root beyond
 *   10^±307; `LIMIT_EXCEEDED` past degree 10,000.
 * @example polynomialRoots([6, -5, 1]).re // [2, 3]
 */
export function polynomialRoots(coefficients: ArrayLike<number> | ComplexVectorLike): ComplexVector {
  const re = isComplex(coefficients)
    ? finiteVector('coefficients.re', coefficients.re)
    : finiteVector('coefficients', coefficients);
  const im = isComplex(coefficients) ? finiteVector('coefficients.im', coefficients.im) : new Float64Array(re.length);
  checkLength('coefficients.im', im, re.length);
  let degree = re.length - 1;
  while (degree >= 0 && re[degree] === 0 && im[degree] === 0) degree--;
  if (degree < 0) refuse('coefficients', re, 'other than all zero');
  checkLimit('the degree', degree, MAX_DEGREE);
  const zeros = re.findIndex((part, k) => part !== 0 || im[k] !== 0);
  const p = new Polynomial({ re: re.subarray(zeros, degree + 1), im: im.subarray(zeros, degree + 1) });
  const found = aberthRoots(p);
  if (im.every((part) => part === 0)) symmetrize(p, found);
  const [x, y] = [found.re, found.im].map((part) => Float64Array.from({ length: degree }, (_, k) => part[k] ?? 0));
  const order = identityPermutation(degree).sort((i, j) => x[i] - x[j] || y[i] - y[j]);
  return { re: Float64Array.from(order, (k) => x[k]), im: Float64Array.from(order, (k) => y[k]) };
}
