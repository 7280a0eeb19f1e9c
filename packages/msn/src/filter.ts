/** Smooth cutoffs that damp the Gibbs oscillations of a series (Gorman's thesis, §6.4). */
import { checkChoice, checkPositive, finiteVector } from '@abscissa/linalg/internal';

const raisedCosine = (eta: number): number => (1 + Math.cos(Math.PI * eta)) / 2;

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

export interface FilterOptions {
  /** Default `'exponential'`. */
  filter?: keyof typeof FILTERS;
  /** The order p of the exponential filter ε^(η^p); the others have fixed orders. Default 8. */
  order?: number;
}

/**
 * Coefficient k times σ(k / length), for a filter σ that falls smoothly from 1 to 0.
 * @example spectralFilter([4, 4, 4, 4], { filter: 'fejer' }) // [4, 3, 2, 1]
 */
export function spectralFilter(
  coefficients: ArrayLike<number>,
  { filter = 'exponential', order }: FilterOptions = {},
): Float64Array {
  const series = finiteVector('coefficients', coefficients);
  const sigma = FILTERS[checkChoice('filter', filter, Object.keys(FILTERS) as (keyof typeof FILTERS)[])];
  const p = checkPositive('order', order ?? 8);
  return series.map((value, k) => value * sigma(k / series.length, p));
}
