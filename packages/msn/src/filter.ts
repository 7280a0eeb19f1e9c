/** Smooth cutoffs that damp the Gibbs oscillations of a series (Gorman n.d., §6.4). */
import { checkChoice, checkObject, checkPositive, finiteVector } from '@abscissa/linalg/internal';

const raisedCosine = (eta: number): number => (1 + Math.cos(Math.PI * eta)) / 2;

/** Each filter, as a function of a coefficient's place η in [0, 1). */
const FILTERS = {
  fejer: (eta: number): number => 1 - eta,
  lanczos: (eta: number): number => (eta === 0 ? 1 : Math.sin(Math.PI * eta) / (Math.PI * eta)),
  'raised-cosine': raisedCosine,
  'sharpened-cosine'(eta: number): number {
    const c = raisedCosine(eta);
    return c ** 4 * (35 + c * (-84 + c * (70 - 20 * c)));
  },
  exponential: (eta: number, order: number): number => Number.EPSILON ** (eta ** order),
};

/** The shape of the cutoff that `spectralFilter` applies. */
export interface FilterOptions {
  /**
   * In rising order of accuracy away from a jump: `'fejer'`, `'lanczos'`, `'raised-cosine'`, `'sharpened-cosine'`. The
   * default, `'exponential'`, has any `order`.
   */
  filter?: keyof typeof FILTERS;
  /** The positive order p of the exponential filter ε^(η^p); the others have fixed orders. Default 8. */
  order?: number;
}

/**
 * Damps the Gibbs oscillations of a series, by a factor σ that falls smoothly from 1 to 0.
 * @param coefficients Those of a Chebyshev or Fourier series, from the lowest frequency.
 * @param options The filter, and its order.
 * @returns Coefficient k times σ(k / length).
 * @throws `NOT_FINITE` for NaN or infinity; `INVALID_ARGUMENT` for an unknown filter.
 * @example spectralFilter([4, 4, 4, 4], { filter: 'fejer' }) // [4, 3, 2, 1]
 */
export function spectralFilter(coefficients: ArrayLike<number>, { filter, order }?: FilterOptions): Float64Array;
export function spectralFilter(coefficients: ArrayLike<number>, options: FilterOptions = {}): Float64Array {
  const { filter = 'exponential', order } = checkObject('options', options);
  const series = finiteVector('coefficients', coefficients);
  const sigma = FILTERS[checkChoice('filter', filter, Object.keys(FILTERS) as (keyof typeof FILTERS)[])];
  const p = checkPositive('order', order ?? 8);
  return series.map((value, k) => value * sigma(k / series.length, p));
}
