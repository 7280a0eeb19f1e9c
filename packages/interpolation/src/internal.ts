/** What the packages built on this one share with it. Not part of the public interface. */
export { createApproximant, type Interval } from './approximant/approximant.js';
export { readColumn, readNodes, spanOf } from './approximant/data.js';
export { plateauCut } from './chebyshev/chop.js';
export { chebyshevSum } from './chebyshev/clenshaw.js';
export {
  antidifferentiate,
  coefficientsFromValues,
  differentiate,
  integralOfUnit,
  valuesFromCoefficients,
} from './chebyshev/coefficients.js';
export { chebyshevKind, fromUnit } from './chebyshev/points.js';
export { createSeries } from './chebyshev/series.js';
