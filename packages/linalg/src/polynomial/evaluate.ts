/** A complex polynomial by Horner's rule, plain or compensated (Graillat and Ménissier-Morain 2012), at any scale. */

import { type Complex, type ComplexVector, cAbs, complex, hypot } from '../core/complex.js';
import { cQuotient } from '../core/complex-elementary.js';
import { sumError } from '../core/sum.js';
import { unitScale } from '../core/vector.js';
import { productError } from '../precision/double-double.js';

/** The sums are rescaled when they pass this size or its reciprocal. */
const RANGE = 2 ** 200;

/** A complex sum, with what rounding has taken from it. */
class HornerSum {
  re = 0;
  im = 0;
  lostRe = 0;
  lostIm = 0;

  add(re: number, im: number, precise: boolean): void {
    const sumRe = this.re + re;
    const sumIm = this.im + im;
    if (precise) {
      this.lostRe += sumError(this.re, re, sumRe);
      this.lostIm += sumError(this.im, im, sumIm);
    }
    this.re = sumRe;
    this.im = sumIm;
  }

  multiply(x: number, y: number, precise: boolean): void {
    const { re, im, lostRe, lostIm } = this;
    this.re = re * x;
    this.im = re * y;
    if (precise) {
      this.lostRe = lostRe * x - lostIm * y + productError(re, x, re * x) - productError(im, y, im * y);
      this.lostIm = lostRe * y + lostIm * x + productError(re, y, re * y) + productError(im, x, im * x);
    }
    this.add(-im * y, im * x, precise);
  }

  get total(): Complex {
    return complex(this.re + this.lostRe, this.im + this.lostIm);
  }
}

/** A polynomial whose first and last coefficients are not zero. */
export class Polynomial {
  readonly degree: number;
  /** The larger part of each coefficient, by magnitude. */
  readonly sizes: Float64Array;

  constructor(private readonly coefficients: ComplexVector) {
    this.degree = coefficients.re.length - 1;
    this.sizes = coefficients.re.map((re, k) => Math.max(Math.abs(re), Math.abs(coefficients.im[k])));
  }

  /**
   * The slope z·p′/p, and whether p is within the rounding errors of its sum. The sums carry a power of two of their
   * own, so no root is too large or too small.
   */
  evaluate(z: Complex, precise: boolean): { slope: Complex; vanishes: boolean } {
    const { sizes, degree } = this;
    const { re, im } = this.coefficients;
    const radius = cAbs(z);
    const unit = radius > 1 / RANGE && radius < RANGE ? 1 : unitScale(Math.max(Math.abs(z.re), Math.abs(z.im)));
    const step = Math.round(Math.log2(unit));
    const x = z.re * unit;
    const y = z.im * unit;
    const modulus = hypot(x, y);
    const value = new HornerSum();
    const slope = new HornerSum();
    let bound = 0;
    // The sums are 2^exponent times their true values. That factor is applied in two halves, which do not overflow.
    let exponent = 0;
    let half = 1;
    let rest = 1;
    for (let k = degree; k >= 0; k--) {
      slope.add(value.re, value.im, precise);
      slope.lostRe += value.lostRe;
      slope.lostIm += value.lostIm;
      slope.multiply(x, y, precise);
      value.multiply(x, y, precise);
      bound *= modulus;
      exponent += step;
      const total = bound + sizes[k] * half * rest;
      if (step !== 0 || !(total > 1 / RANGE && total < RANGE)) {
        const change = -Math.round(Math.max(Math.log2(bound), Math.log2(sizes[k]) + exponent));
        const factor = bound === 0 ? 0 : 2 ** change;
        slope.multiply(factor, 0, precise);
        value.multiply(factor, 0, precise);
        bound *= factor;
        exponent += change;
        half = 2 ** Math.min(1023, exponent >> 1);
        rest = 2 ** Math.min(1023, exponent - (exponent >> 1));
      }
      value.add(re[k] * half * rest, im[k] * half * rest, precise);
      bound += sizes[k] * half * rest;
    }
    const rounding = 2 * (degree + 2) * Number.EPSILON * (precise ? Number.EPSILON : 1);
    return { slope: cQuotient(slope.total, value.total), vanishes: cAbs(value.total) <= rounding * bound };
  }
}
