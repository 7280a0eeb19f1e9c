import {
  checkChoice,
  checkFinite,
  checkFunction,
  checkInteger,
  checkObject,
  checkSize,
  isTyped,
  refuse,
} from '@abscissa/linalg/internal';

/** The Legendre tables are free of underflow up to here, and a grid of this degree has 18 million points. */
const MAX_DEGREE = 3000;

/**
 * `'Y'`: the real spherical harmonics, cos mφ for m ≥ 0 and sin |m|φ for m < 0, orthonormal and without the
 * Condon–Shortley phase. `'Z'`: the same with the Legendre order ||m| − 1|, which suits the components of a vector
 * field (Molina and Slevinsky 2018, (5) and (9)).
 */
export type Basis = 'Y' | 'Z';

/** The functions that an expansion on the sphere is in. */
export interface HarmonicOptions {
  /** `'Y'`, the default, for a scalar field, and `'Z'` for a component of a vector field. */
  basis?: Basis;
}

/** The order of the Legendre functions that go with the longitudinal order m; also their least degree. */
export function legendreOrder(basis: Basis, m: number): number {
  return basis === 'Y' ? Math.abs(m) : Math.abs(Math.abs(m) - 1);
}

/**
 * The coefficients of an expansion on the sphere, for degrees l and orders |m| up to `degree`.
 * @example HarmonicCoefficients.generate(2, (l, m) => l + m).get(2, -1) // 1
 */
export class HarmonicCoefficients {
  private constructor(
    /** The highest degree l that is stored. */
    readonly degree: number,
    /** The functions that the coefficients multiply. */
    readonly basis: Basis,
    /** Coefficient (l, m) is `data[(m + degree) * (degree + 1) + l]`. */
    readonly data: Float64Array,
  ) {}

  /**
   * An expansion that is zero, to be filled through `data`.
   * @param degree The highest degree, from 0 to 3000.
   * @param options The `basis`, by default `'Y'`.
   * @throws `INVALID_ARGUMENT` or `LIMIT_EXCEEDED` for another degree.
   */
  static zeros(degree: number, { basis }?: HarmonicOptions): HarmonicCoefficients;
  static zeros(degree: number, options: HarmonicOptions = {}): HarmonicCoefficients {
    const { basis = 'Y' } = checkObject('options', options);
    checkSize('degree', degree, 0, MAX_DEGREE);
    checkChoice('basis', basis, ['Y', 'Z']);
    return new HarmonicCoefficients(degree, basis, new Float64Array((2 * degree + 1) * (degree + 1)));
  }

  /**
   * The expansion whose coefficients a function gives.
   * @param degree The highest degree, from 0 to 3000.
   * @param coefficient Called once for each function of the basis, with its degree and order.
   * @param options The `basis`, by default `'Y'`.
   * @throws `NOT_FINITE` for a coefficient that is not finite; `INVALID_ARGUMENT` or `LIMIT_EXCEEDED` for another
   *   degree.
   */
  static generate(
    degree: number,
    coefficient: (l: number, m: number) => number,
    options?: HarmonicOptions,
  ): HarmonicCoefficients {
    checkFunction('coefficient', coefficient);
    const result = HarmonicCoefficients.zeros(degree, options);
    for (let m = -degree; m <= degree; m++) {
      const series = ofOrder(result, m);
      for (let l = legendreOrder(result.basis, m); l <= degree; l++) {
        const value = coefficient(l, m);
        series[l] = Number.isFinite(value) ? value : checkFinite(`coefficient(${l}, ${m})`, value);
      }
    }
    return result;
  }

  /**
   * One coefficient, which is zero beyond `degree`.
   * @param l The degree, a whole number.
   * @param m The order, negative for a sine. In the `'Y'` basis l is at least |m|; in `'Z'`, at least the distance of
   *   |m| from 1.
   * @throws `INVALID_ARGUMENT` where the basis has no such function.
   */
  get(l: number, m: number): number {
    if (legendreOrder(this.basis, checkInteger('m', m)) > checkInteger('l', l, 0)) {
      refuse('m', m, `an order of the ${this.basis} basis at degree ${l}`);
    }
    return Math.max(l, Math.abs(m)) > this.degree ? 0 : ofOrder(this, m)[l];
  }
}

/** A view of the coefficients of order m, indexed by degree. */
export function ofOrder({ degree, data }: HarmonicCoefficients, m: number): Float64Array {
  return data.subarray((m + degree) * (degree + 1), (m + degree + 1) * (degree + 1));
}

export function checkCoefficients(name: string, value: HarmonicCoefficients): HarmonicCoefficients {
  const { degree, basis, data } = checkObject(name, value);
  const isShaped =
    Number.isInteger(degree) &&
    degree >= 0 &&
    isTyped(data, 'Float64Array') &&
    data.length === (2 * degree + 1) * (degree + 1);
  if (!isShaped || (basis !== 'Y' && basis !== 'Z')) refuse(name, value, 'HarmonicCoefficients');
  return value;
}
